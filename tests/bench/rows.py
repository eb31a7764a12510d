"""The rows of the benchmark: an operation, its seeded matrices, and the ratio to reach."""

import random
from collections.abc import Callable
from dataclasses import dataclass

# Entries are text that ringmat, PARI/GP and Maxima all read.
Matrix = list[list[str]]
Entry = Callable[[random.Random, int, int], object]

FLINT, PARI, MAXIMA = "FLINT", "PARI/GP", "Maxima"


def small(rng: random.Random, _i: int, _j: int) -> int:
    return rng.randint(-100, 100)


def wide(rng: random.Random, _i: int, _j: int) -> int:
    return rng.randint(-(2**256), 2**256)


def hilbert(_rng: random.Random, i: int, j: int) -> str:
    return f"1/{i + j + 1}"


def cubic(rng: random.Random, _i: int, _j: int) -> str:
    return "+".join(f"({rng.randint(-9, 9)})*x^{k}" for k in range(4))


def generic(_rng: random.Random, i: int, j: int) -> str:
    return f"a{i + 1}{j + 1}"


@dataclass(frozen=True)
class Row:
    name: str
    operation: str
    size: int
    peer: str
    target: float | None = None
    entry: Entry = small
    modulus: int = 0
    # This many rows are repeats of others.
    repeats: int = 0
    able: tuple[str, ...] = (FLINT, PARI)

    def matrices(self) -> list[Matrix]:
        rng = random.Random(self.name)

        def entry(i: int, j: int) -> object:
            return rng.randrange(self.modulus) if self.modulus else self.entry(rng, i, j)

        def matrix(cols: int) -> Matrix:
            rows = [[str(entry(i, j)) for j in range(cols)] for i in range(self.size - self.repeats)]
            return rows + rows[: self.repeats]

        widths = {"product": [self.size, self.size], "solve": [self.size, 1]}.get(self.operation, [self.size])
        return [matrix(cols) for cols in widths]


ROWS = [
    Row("det over Z, 100×100", "det", 100, FLINT, 1),
    Row("det over Z, 500×500", "det", 500, FLINT, 0.5),
    Row("det over Z, 60×60, 256-bit entries", "det", 60, FLINT, 1, wide),
    Row("det of the 100×100 Hilbert matrix", "det", 100, FLINT, 1, hilbert),
    Row("det mod 1000003, 1000×1000", "det", 1000, FLINT, 0.5, modulus=1000003),
    Row("det mod 2^61 − 1, 500×500", "det", 500, FLINT, 1, modulus=2**61 - 1),
    Row("det mod 2^32, 200×200", "det", 200, FLINT, 1, modulus=2**32, able=(FLINT,)),
    Row("product mod 1000003, 1000×1000", "product", 1000, FLINT, 0.33, modulus=1000003),
    Row("product over Z, 1000×1000", "product", 1000, FLINT, 0.5),
    Row("charpoly over Z, 200×200", "charpoly", 200, FLINT, 0.75),
    Row("inverse over Z, 200×200", "inv", 200, PARI, 0.75),
    Row("adjoint over Z, 200×200", "adjoint", 200, PARI, 0.5, able=(PARI,)),
    Row("det over Z[x], 30×30, degree 3", "det", 30, PARI, 0.25, cubic, able=(PARI,)),
    Row("det of generic(a, 9)", "det", 9, MAXIMA, 1, generic, able=(MAXIMA,)),
    Row("start, a 2×2 det, exit", "start", 2, PARI, 0.5, able=(PARI,)),
    # Beside the rows with targets, to show that there is no cliff.
    Row("solve over Z, 300×300", "solve", 300, FLINT),
    Row("rank over Z, 300×300 of rank 290", "rank", 300, FLINT, repeats=10),
    Row("rref over Z, 200×200 of rank 150", "rref", 200, FLINT, repeats=50, able=(FLINT,)),
    Row("det over Z, 300×300, singular", "det", 300, FLINT, repeats=1),
    Row("det over Z, 200×200, 256-bit entries", "det", 200, PARI, entry=wide),
    Row("product over Z, 200×200, 256-bit entries", "product", 200, FLINT, entry=wide),
    Row("inverse of the 100×100 Hilbert matrix", "inv", 100, FLINT, entry=hilbert),
    Row("inverse mod 1000003, 500×500", "inv", 500, FLINT, modulus=1000003),
    Row("product mod 2^61 − 1, 500×500", "product", 500, FLINT, modulus=2**61 - 1),
    Row("charpoly mod 2^61 − 1, 300×300", "charpoly", 300, FLINT, modulus=2**61 - 1),
    Row("det mod 2^127 − 1, 200×200", "det", 200, FLINT, modulus=2**127 - 1),
]
