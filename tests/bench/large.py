"""Sparse matrices and a lattice, each from a file by a whole process, against LinBox, FLINT and fplll."""

import functools
import importlib
import itertools
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from answers import Result
from ours import next_line, peak_megabytes, running
from timing import THREADS, output_of, timed

MOST_MEGABYTES = 200
PRIME = 65521
Entries = dict[tuple[int, int], int]


@dataclass(frozen=True)
class Table:
    rows: int
    cols: int
    entries: Entries

    def triples(self) -> str:
        return "".join(f"{i + 1} {j + 1} {value}\n" for (i, j), value in sorted(self.entries.items()))

    def market(self) -> str:
        head = f"%%MatrixMarket matrix coordinate integer general\n{self.rows} {self.cols} {len(self.entries)}\n"
        return head + self.triples()

    def dense(self) -> list[list[int]]:
        return [[self.entries.get((i, j), 0) for j in range(self.cols)] for i in range(self.rows)]


def laplacian(side: int) -> Table:
    entries: Entries = {}
    for k in range(side * side):
        for other in [k + 1] * (k % side + 1 < side) + [k + side] * (k + side < side * side):
            entries[k, other] = entries[other, k] = -1
            for end in (k, other):
                entries[end, end] = entries.get((end, end), 0) + 1
    return Table(side * side, side * side, entries)


def grounded(table: Table) -> Table:
    """Without its last row and column."""
    size = table.rows - 1
    return Table(size, size, {place: value for place, value in table.entries.items() if max(place) < size})


def boundary(simplices: list[tuple[int, ...]]) -> Table:
    """A row for each simplex, whose vertices rise, and a column for each face."""
    faces = sorted({own[:k] + own[k + 1 :] for own in simplices for k in range(len(own))})
    places = {face: j for j, face in enumerate(faces)}
    rows = enumerate(sorted(simplices))
    entries = {(i, places[own[:k] + own[k + 1 :]]): (-1) ** k for i, own in rows for k in range(len(own))}
    return Table(len(simplices), len(faces), entries)


def chessboard() -> Table:
    placings = itertools.product(itertools.combinations(range(7), 4), itertools.permutations(range(7), 4))
    return boundary([tuple(7 * i + j for i, j in zip(rows, cols, strict=True)) for rows, cols in placings])


def klein(side: int = 180) -> Table:
    def vertex(i: int, j: int) -> int:
        return (-j % side) if i == side else i * side + j % side

    corners = [((i, j), (i + a, j + 1 - a), (i + 1, j + 1)) for i in range(side) for j in range(side) for a in (0, 1)]
    return boundary([tuple(sorted(vertex(*corner) for corner in triangle)) for triangle in corners])


def parity() -> Table:
    rng = random.Random("parity")
    return Table(10000, 20000, {(i, j): 1 for j in range(20000) for i in rng.sample(range(10000), 3)})


def knapsack() -> Table:
    rng = random.Random("knapsack")
    return Table(80, 81, {(i, 0): rng.getrandbits(1000) for i in range(80)} | {(i, i + 1): 1 for i in range(80)})


LINBOX = r"""
#include <fstream>
#include <givaro/modular.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/algorithms/gauss.h>
#include <linbox/solutions/rank.h>
int main(int, char **arguments) {
    using Field = Givaro::Modular<double>;
    Field field(atoi(arguments[2]));
    std::ifstream file(arguments[1]);
    LinBox::MatrixStream<Field> stream(field, file);
    LinBox::SparseMatrix<Field, LinBox::SparseMatrixFormat::SparseSeq> a(stream);
    size_t rank;
    std::cout << LinBox::rankInPlace(rank, a, LinBox::Method::SparseElimination());
}
"""


@functools.cache
def linbox_program() -> Path | None:
    program = Path(__file__).parents[2] / "target/linbox-rank"
    if not program.exists():
        flags = subprocess.run(
            ["pkg-config", "--cflags", "--libs", "linbox"], capture_output=True, text=True, check=False
        )
        if flags.returncode:
            return None
        output_of(
            ["g++", "-O3", "-march=native", "-w", "-x", "c++", "-", "-o", str(program), *flags.stdout.split()], LINBOX
        )
    return program


def linbox(modulus: int, table: Table, folder: Path) -> Result | None:
    program, file = linbox_program(), folder / "a.sms"
    file.write_text(f"{table.rows} {table.cols} M\n{table.triples()}0 0 0\n")
    if program is None:
        return None
    milliseconds, printed = timed(lambda: output_of([str(program), str(file), str(modulus)], ""))
    return Result(milliseconds, printed.split())


def flint_det(table: Table, _folder: Path) -> Result | None:
    try:
        library = importlib.import_module("flint")
    except ImportError:
        return None
    library.ctx.threads = THREADS
    milliseconds, det = timed(library.fmpz_mat(table.dense()).det)
    return Result(milliseconds, [str(det)])


def fplll(table: Table, _folder: Path) -> Result | None:
    """A reduced basis is not unique, so the answer is the determinant of its Gram matrix, by Cauchy and Binet."""
    if not shutil.which("fplll"):
        return None
    basis = "[" + "".join("[" + " ".join(map(str, row)) + "]" for row in table.dense()) + "]"
    milliseconds, _ = timed(lambda: output_of(["fplll"], basis))
    return Result(milliseconds, [str(1 + sum(table.entries[i, 0] ** 2 for i in range(table.rows)))])


@dataclass(frozen=True)
class Large:
    name: str
    table: Callable[[], Table]
    code: str
    # What makes of R the answer that is compared.
    answer: str
    peer: str
    run_peer: Callable[[Table, Path], Result | None]
    target: float


def rank(name: str, table: Callable[[], Table], modulus: int, target: float) -> Large:
    peer = functools.partial(linbox, modulus)
    return Large(f"rank mod {modulus}, {name}", table, f"rank(A mod {modulus})", "R", "LinBox", peer, target)


ROWS = [
    rank("Laplacian of a 100×100 grid", lambda: laplacian(100), PRIME, 0.5),
    rank("boundary of the 7×7 chessboard complex", chessboard, PRIME, 0.5),
    rank("10,000×20,000 with three ones in a column", parity, 2, 0.5),
    rank("boundary of a Klein bottle of 64,800 triangles", klein, PRIME, 0.1),
    # The surface has one factor 2, and all the others are 1.
    Large(
        "Smith form of that boundary", klein, "smith(A)", "sum(R) - 1", "LinBox", functools.partial(linbox, PRIME), 0.25
    ),
    Large(
        "spanning trees of a 32×32 grid, by det",
        lambda: grounded(laplacian(32)),
        "det(A)",
        "R",
        "FLINT",
        flint_det,
        0.05,
    ),
    Large("lll of an 80×81 knapsack of 1000 bits", knapsack, "lll(A)", "det(R*R')", "fplll", fplll, 1),
]


def measure(row: Large, binary: Path) -> tuple[Result, Result | None]:
    """Ours, and the peer's."""
    table = row.table()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "a.mtx")
        file.write_text(table.market())
        lines = [f'A = load("{file}")', f"R = {row.code}"]
        milliseconds, _ = timed(lambda: output_of([str(binary), "--threads", str(THREADS)], "\n".join([*lines, ""])))
        with running(binary, [*lines, row.answer], "plain") as process:
            own = Result(milliseconds, re.findall(r"\S+", next_line(process)), peak_megabytes(process.pid))
        peer = row.run_peer(table, Path(folder))
    if peer is None:
        print(f"{row.peer} is not installed: skipped for {row.name}", file=sys.stderr)
    return own, peer
