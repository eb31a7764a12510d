"""The rows of the benchmark: an operation, its seeded matrices, and the ratio to reach."""

import functools
import math
import random
from collections.abc import Callable
from dataclasses import dataclass

# Entries are text that ringmat, PARI/GP and Maxima all read. A polynomial is one row of coefficients, from the constant.
Matrix = list[list[str]]
Entry = Callable[[random.Random, int, int], object]

FLINT, PARI, MAXIMA, M4RI, GIAC = "FLINT", "PARI/GP", "Maxima", "M4RI", "Giac"
# The operations that are printed in decimals, and to how many digits.
DIGITS = {"eigenvalues": 15, "qr": 15, "spectral": 10, "svd": 10}


def small(rng: random.Random, _i: int, _j: int) -> int:
    return rng.randint(-100, 100)


def digit(rng: random.Random, _i: int, _j: int) -> int:
    return rng.randint(-9, 9)


def wide(rng: random.Random, _i: int, _j: int) -> int:
    return rng.randint(-(2**256), 2**256)


def hilbert(_rng: random.Random, i: int, j: int) -> str:
    return f"1/{i + j + 1}"


def cubic(rng: random.Random, _i: int, _j: int) -> str:
    return "+".join(f"({rng.randint(-9, 9)})*x^{k}" for k in range(4))


def generic(_rng: random.Random, i: int, j: int) -> str:
    return f"a{i + 1}{j + 1}"


def tridiagonal(_rng: random.Random, i: int, j: int) -> int:
    return {0: 2, 1: -1}.get(abs(i - j), 0)


def quadratic(rng: random.Random, i: int, j: int) -> str:
    return f"{small(rng, i, j)}{small(rng, i, j):+}*w"


def byte(rng: random.Random, _i: int, _j: int) -> str:
    return "+".join(f"w^{k}" for k in range(8) if rng.getrandbits(1)) or "0"


def symmetric(rng: random.Random, n: int) -> list[list[int]]:
    lower = [[digit(rng, i, j) for j in range(i + 1)] for i in range(n)]
    return [[lower[max(i, j)][min(i, j)] for j in range(n)] for i in range(n)]


def turning(rng: random.Random, n: int) -> list[list[int]]:
    """Blocks with distinct eigenvalues a ± b·i, hidden by row operations and their inverses on the columns."""
    a = [[0] * n for _ in range(n)]
    pairs = rng.sample([(real, imaginary) for real in range(-9, 10) for imaginary in range(1, 10)], n // 2)
    for k, (real, imaginary) in zip(range(0, n, 2), pairs, strict=True):
        a[k][k : k + 2], a[k + 1][k : k + 2] = [real, -imaginary], [imaginary, real]
    for _ in range(3 * n):
        (i, j), factor = rng.sample(range(n), 2), rng.choice([-1, 1])
        a[i] = [own + factor * other for own, other in zip(a[i], a[j], strict=True)]
        for row in a:
            row[j] -= factor * row[i]
    return a


def times(f: list[int], g: list[int]) -> list[int]:
    return [sum(c * g[k - i] for i, c in enumerate(f) if 0 <= k - i < len(g)) for k in range(len(f) + len(g) - 1)]


def four_factors(rng: random.Random) -> list[int]:
    return functools.reduce(times, ([small(rng, 0, 0) for _ in range(50)] + [1] for _ in range(4)))


def swinnerton_dyer(_rng: random.Random) -> list[int]:
    """With f(x + √p) = u + v·√p, the next polynomial is u² − p·v²."""
    f = [0, 1]
    for p in (2, 3, 5, 7, 11, 13):
        u, v = [0] * len(f), [0] * len(f)
        for n, c in enumerate(f):
            for k in range(n + 1):
                (v if k % 2 else u)[n - k] += c * math.comb(n, k) * p ** (k // 2)
        f = [a - p * b for a, b in zip(times(u, u), times(v, v), strict=True)]
    return f


def roots_of_one(_rng: random.Random) -> list[int]:
    return [-1] + [0] * 719 + [1]


def monic(rng: random.Random) -> list[int]:
    return [rng.randrange(1000003) for _ in range(1000)] + [1]


@dataclass(frozen=True)
class Extension:
    """What the w in an entry stands for."""

    ours: str
    pari: str
    modulus: str = ""


AES = "x^8 + x^4 + x^3 + x + 1"
GAUSSIAN = Extension("im", "I")
ROOT_TWO = Extension("sqrt(2)", "Mod(x, x^2 - 2)")
BYTES = Extension("x", f"ffgen(Mod(1, 2)*({AES}))", f"(2, {AES})")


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
    # The peers that --all-peers adds.
    able: tuple[str, ...] = (FLINT, PARI)
    extension: Extension | None = None
    # The operand is this polynomial, and no matrix.
    coefficients: Callable[[random.Random], list[int]] | None = None
    # The operand is this matrix, whose entries depend on each other.
    whole: Callable[[random.Random, int], list[list[int]]] | None = None
    # ringmat makes the matrices with `random`, so that its memory is not that of parsing them.
    drawn: bool = False
    most_megabytes: int | None = None

    def widths(self) -> list[int]:
        return {"product": [self.size, self.size], "solve": [self.size, 1]}.get(self.operation, [self.size])

    def has_polynomial_answer(self) -> bool:
        return self.extension is not None or self.operation in ("charpoly", "minpoly", "invariants")

    def matrices(self) -> list[Matrix]:
        rng = random.Random(self.name)
        if self.coefficients:
            return [[[str(c) for c in self.coefficients(rng)]]]
        if self.whole:
            return [[[str(entry) for entry in row] for row in self.whole(rng, self.size)]]

        def entry(i: int, j: int) -> object:
            return rng.randrange(self.modulus) if self.modulus else self.entry(rng, i, j)

        def matrix(cols: int) -> Matrix:
            rows = [[str(entry(i, j)) for j in range(cols)] for i in range(self.size - self.repeats)]
            return rows + rows[: self.repeats]

        return [matrix(cols) for cols in self.widths()]


# For the rows of decompositions, normal forms and functions of a matrix.
Form = functools.partial(Row, entry=digit, able=(), most_megabytes=200)

ROWS = [
    Row("det over Z, 100×100", "det", 100, FLINT, 1),
    Row("det over Z, 500×500", "det", 500, FLINT, 0.5),
    Row("det over Z, 60×60, 256-bit entries", "det", 60, FLINT, 1, wide),
    Row("det of the 100×100 Hilbert matrix", "det", 100, FLINT, 1, hilbert),
    Row("det mod 1000003, 1000×1000", "det", 1000, FLINT, 0.5, modulus=1000003, most_megabytes=400),
    Row("det mod 2^61 − 1, 500×500", "det", 500, FLINT, 1, modulus=2**61 - 1),
    Row("det mod 2^32, 200×200", "det", 200, FLINT, 1, modulus=2**32, able=(FLINT,)),
    Row("product mod 1000003, 1000×1000", "product", 1000, FLINT, 0.33, modulus=1000003, most_megabytes=400),
    Row("product over Z, 1000×1000", "product", 1000, FLINT, 0.5, most_megabytes=400),
    Row("charpoly over Z, 200×200", "charpoly", 200, FLINT, 0.75),
    Row("inverse over Z, 200×200", "inv", 200, PARI, 0.75),
    Row("adjoint over Z, 200×200", "adjoint", 200, PARI, 0.5, able=(PARI,)),
    Row("det over Z[x], 30×30, degree 3", "det", 30, PARI, 0.25, cubic, able=(PARI,)),
    Row("det of generic(a, 9)", "det", 9, MAXIMA, 1, generic, able=(MAXIMA,)),
    Row("start, a 2×2 det, exit", "start", 2, PARI, 0.5, able=(PARI,)),
    Row("product mod 2, 4000×4000", "product", 4000, M4RI, 1.5, modulus=2, able=(), drawn=True, most_megabytes=150),
    Row("rank mod 2, 4000×4000", "rank", 4000, M4RI, 1.5, modulus=2, able=(), drawn=True, most_megabytes=150),
    Row("square mod 1000003, 1000×1000", "square", 1000, FLINT, modulus=1000003, drawn=True, most_megabytes=80),
    Row("det mod 2^127 − 1, 200×200", "det", 200, FLINT, 1, modulus=2**127 - 1),
    Row("charpoly mod 2^61 − 1, 300×300", "charpoly", 300, FLINT, 0.75, modulus=2**61 - 1),
    Row("inverse of the tridiagonal (−1, 2, −1), 400×400", "inv", 400, FLINT, 1, tridiagonal),
    Row("factor a product of four of degree 50", "factor", 200, FLINT, 1, coefficients=four_factors),
    Row("factor the Swinnerton-Dyer polynomial of degree 64", "factor", 64, FLINT, 2, coefficients=swinnerton_dyer),
    Row("factor x^720 − 1", "factor", 720, PARI, 1, coefficients=roots_of_one),
    Row("factor mod 1000003, degree 1000", "factor", 1000, FLINT, 1, modulus=1000003, coefficients=monic),
    Row("eigenvalues to 15 digits, 100×100", "eigenvalues", 100, FLINT, 1, able=()),
    Row("minpoly over Z, 100×100", "minpoly", 100, FLINT, 0.5),
    Row("Smith form, 100×100", "smith", 100, FLINT, 1),
    Row("Hermite form, 200×200", "hermite", 200, FLINT, 1, able=()),
    Row("det over Z[i], 100×100", "det", 100, PARI, 0.1, quadratic, able=(), extension=GAUSSIAN),
    Row("inverse over Q(√2), 40×40", "inv", 40, PARI, 0.1, quadratic, able=(), extension=ROOT_TWO),
    Row("inverse over GF(256), 300×300", "inv", 300, PARI, 0.1, byte, able=(), extension=BYTES),
    Form("Gram–Schmidt, 100×100", "gram_schmidt", 100, FLINT, 2),
    Form("QR to 15 digits, 100×100", "qr", 100, PARI, 3),
    Form("spectral decomposition to 10 digits, 50×50", "spectral", 50, FLINT, 1, whole=symmetric),
    Form("SVD to 10 digits, 30×30", "svd", 30, FLINT, 2),
    Form("Smith form of t·I − A, 40×40", "invariants", 40, PARI, 0.1),
    Form("Frobenius form with its basis, 40×40", "frobenius", 40, PARI, 0.1),
    Form("signature, 200×200", "signature", 200, FLINT, 1, whole=symmetric),
    Form("exp(t·A), 20×20 with eigenvalues a ± b·i", "exp", 20, GIAC, 0.5, whole=turning),
    Form("A^n, 20×20 with eigenvalues a ± b·i", "power", 20, GIAC, 0.5, whole=turning),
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
    Row("inverse mod 2^127 − 1, 200×200", "inv", 200, FLINT, modulus=2**127 - 1),
    Row("charpoly mod 2^127 − 1, 200×200", "charpoly", 200, FLINT, modulus=2**127 - 1),
    Row("det mod 2^521 − 1, 200×200", "det", 200, FLINT, modulus=2**521 - 1),
]
