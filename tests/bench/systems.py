"""Runs one row on one system, and brings its answer to a common form: a list of strings."""

import importlib
import importlib.util
import json
import random
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from rows import FLINT, MAXIMA, PARI, Matrix, Row, cubic, generic, hilbert

THREADS = 2
RUNS = 3
# A polynomial in x is compared by its value here, which is so large that it fixes every coefficient.
FAR = 2**4096
# The generic determinant is compared by its value at one random point.
POINT = {f"a{i}{j}": random.Random(10 * i + j).randrange(2**40) for i in range(1, 10) for j in range(1, 10)}


@dataclass
class Result:
    milliseconds: float
    answer: list[str]
    megabytes: int = 0


def is_installed(name: str) -> bool:
    if name == FLINT:
        return importlib.util.find_spec("flint") is not None
    return shutil.which({PARI: "gp", MAXIMA: "maxima"}[name]) is not None


def literal(matrix: Matrix) -> str:
    return "[" + ";".join(",".join(row) for row in matrix) + "]"


def output_of(command: list[str], script: str) -> str:
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout


def whole_process(command: list[str], script: str) -> Result:
    """The best of more runs than elsewhere, since each is so short."""
    times = []
    for _ in range(10 * RUNS):
        start = time.perf_counter()
        answer = output_of(command, script)
        times.append(1000 * (time.perf_counter() - start))
    return Result(min(times), answer.split())


def peak_megabytes(pid: int) -> int:
    status = Path(f"/proc/{pid}/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) * 1024 // 10**6 if found else 0


def ringmat(binary: Path, row: Row, matrices: list[Matrix]) -> Result:
    if row.operation == "start":
        return whole_process([str(binary)], f"det({literal(matrices[0])})\n")
    reduced = f" mod {row.modulus}" if row.modulus else ""
    lines = [f"{name} = {literal(matrix)}{reduced}" for name, matrix in zip("AB", matrices, strict=False)]
    code = {"product": "A*B", "solve": "solve(A, B)"}.get(row.operation, f"{row.operation}(A)")
    lines += ["R = 0", f":clear R\n:time on\nR = {code}\n:time off\n" * RUNS]
    if row.operation == "charpoly":
        lines.append("R = [" + ", ".join(f"coeff(R, t, {k})" for k in range(row.size + 1)) + "]")
    values = POINT if row.entry is generic else {"x": FAR} if row.entry is cubic else {}
    lines += [f"R = subs(R, {name}, {value})" for name, value in values.items()]
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "row.rmat")
        script.write_text("\n".join([*lines, "R\n"]))
        # The last argument keeps the process alive until its memory has been read.
        command = [str(binary), "--threads", str(THREADS), "--format", "json", str(script), "-"]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
            line = process.stdout.readline() if process.stdout else ""
            megabytes = peak_megabytes(process.pid)
            errors = process.communicate()[1]
    if process.returncode:
        raise RuntimeError(errors)
    value = json.loads(line)
    answer = [entry for cells in value["rows"] for entry in cells] if "rows" in value else [value["value"]]
    times = [float(number) * {"ms": 1, "s": 1000}[unit] for number, unit in re.findall(r"time: (\S+) (\w+)", errors)]
    return Result(min(times), answer, megabytes)


def flint(row: Row, matrices: list[Matrix]) -> Result:
    library = importlib.import_module("flint")
    library.ctx.threads = THREADS
    if row.entry is hilbert:
        operands = [library.fmpq_mat.hilbert(row.size, row.size)]
    else:
        operands = [library.fmpz_mat([[int(entry) for entry in cells] for cells in matrix]) for matrix in matrices]
    if row.modulus >= 2**64:
        operands = [library.fmpz_mod_mat(operand, library.fmpz_mod_ctx(row.modulus)) for operand in operands]
    elif row.modulus:
        operands = [library.nmod_mat(operand, row.modulus) for operand in operands]
    if row.operation == "rref":
        operands = [library.fmpq_mat(operands[0])]
    method = getattr(operands[0], "__mul__" if row.operation == "product" else row.operation)
    times = []
    for _ in range(RUNS):
        value = None
        start = time.perf_counter()
        value = method(*operands[1:])
        times.append(1000 * (time.perf_counter() - start))
    value = value[0] if isinstance(value, tuple) else value
    parts = getattr(value, "entries", None) or getattr(value, "coeffs", None)
    return Result(min(times), [str(part) for part in (parts() if parts else [value])])


def pari(row: Row, matrices: list[Matrix]) -> Result:
    if row.operation == "start":
        return whole_process(["gp", "-q", "-f"], f"matdet({literal(matrices[0])})\n")
    reduced = f"*Mod(1, {row.modulus})" if row.modulus else ""
    lines = [f"{name} = Mat({literal(matrix)}){reduced};" for name, matrix in zip("AB", matrices, strict=False)]
    # The adjoint is timed as the inverse, which is PARI's quickest way to it.
    code = {
        "det": "matdet(A)",
        "product": "A*B",
        "charpoly": "charpoly(A)",
        "inv": "A^-1",
        "adjoint": "A^-1",
        "solve": "matsolve(A, B)",
        "rank": "matrank(A)",
    }[row.operation]
    lines += [f"T = getwalltime(); R = {code}; print(getwalltime() - T);"] * RUNS
    finish = {"charpoly": "Vecrev(R)", "adjoint": "R*matdet(A)"}.get(row.operation, "R")
    lines.append(f"R = liftall({f'subst(R, x, {FAR})' if row.entry is cubic else finish});")
    lines.append('foreach(if(type(R) == "t_MAT", concat(Vec(R~)), Vec(R)), entry, print(entry))')
    settings = ["parisize=1G", "parisizemax=8G", "threadsizemax=2G", f"nbthreads={THREADS}"]
    words = output_of(
        ["gp", "-q", "-f", *(word for setting in settings for word in ("-D", setting))], "\n".join(lines) + "\n"
    ).split()
    return Result(min(map(float, words[:RUNS])), words[RUNS:])


def maxima(_row: Row, matrices: list[Matrix]) -> Result:
    rows = ",".join("[" + ",".join(cells) + "]" for cells in matrices[0])
    timed = 'T: elapsed_real_time()$ R: newdet(A)$ print("@", 1000*(elapsed_real_time() - T))$\n'
    point = ",".join(f"{name}={value}" for name, value in POINT.items())
    script = f'display2d: false$ linel: 10000$ A: matrix({rows})$\n{timed * RUNS}print("@", sublis([{point}], ratdisrep(R)))$\n'
    words = re.findall(r"@\s+(\S+)", output_of(["maxima", "--very-quiet"], script))
    return Result(min(map(float, words[:RUNS])), words[RUNS:])


PEERS: dict[str, Callable[[Row, list[Matrix]], Result]] = {FLINT: flint, PARI: pari, MAXIMA: maxima}
