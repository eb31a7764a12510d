"""Runs one row on ringmat."""

import json
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import answers
from answers import Result
from rows import DIGITS, Matrix, Row, cubic, generic
from statements import NEAR, Statement
from timing import FAR, MOMENT, PLACES, POINT, RUNS, THREADS, literal, output_of, polynomial, whole_process

SEED = ["--seed", "1"]
CODE = {
    "product": "A*B",
    "square": "A^2",
    "solve": "solve(A, B)",
    "invariants": "smith(t*I - A)",
    "exp": "exp(t*A)",
    "power": "A^n",
    **{name: f"approx({name}(A), {digits})" for name, digits in DIGITS.items()},
}
# What makes of R the value that is compared. A Frobenius basis is not unique, so that is checked.
FINISH = {
    "signature": ["R = [R[1], R[2], R[3]]"],
    "frobenius": ["P, R = R", "assert A*P == P*R and det(P) != 0"],
    **{name: [f"R = round(subs(R, {letter}, {value}), {PLACES})"] for name, (letter, value) in MOMENT.items()},
}


def definitions(row: Row, matrices: list[Matrix]) -> list[str]:
    modulus = row.extension.modulus if row.extension else row.modulus
    reduced = f" mod {modulus}" if modulus else ""
    if row.drawn:
        texts = [f"random({row.size}, {cols}, 0, {row.modulus - 1})" for cols in row.widths()]
    elif row.coefficients:
        texts = [f"({polynomial(matrices)})"]
    else:
        texts = [literal(matrix).replace("w", row.extension.ours if row.extension else "w") for matrix in matrices]
    return [f"{name} = {text}{reduced}" for name, text in zip("AB", texts, strict=False)]


def drawn(binary: Path, row: Row) -> list[Matrix]:
    """The matrices that `random` makes for this row, to hand to the peers."""
    script = "\n".join([*definitions(row, []), *"AB"[: len(row.widths())], ""])
    lines = output_of([str(binary), *SEED, "--format", "json"], script).splitlines()
    return [json.loads(line)["rows"] for line in lines[-len(row.widths()) :]]


@contextmanager
def running(binary: Path, lines: list[str], style: str) -> Iterator["subprocess.Popen[str]"]:
    """A process that runs these lines, and then waits for more."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "row.rmat")
        script.write_text("\n".join([*lines, ""]))
        command = [str(binary), *SEED, "--threads", str(THREADS), "--format", style, str(script), "-"]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
            yield process


def next_line(process: "subprocess.Popen[str]") -> str:
    line = process.stdout.readline() if process.stdout else ""
    if not line:
        raise RuntimeError(process.communicate()[1])
    return line


def peak_megabytes(pid: int) -> int:
    status = Path(f"/proc/{pid}/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) * 1024 // 10**6 if found else 0


def exchange(process: "subprocess.Popen[str]", code: str) -> tuple[float, str]:
    """The time until the answer to one more line has been read, and that answer."""
    start = time.perf_counter()
    print(code, file=process.stdin, flush=True)
    text = next_line(process).strip()
    return 1000 * (time.perf_counter() - start), text


def as_answer(text: str, operation: str) -> list[str]:
    """From what `factor` or `approx` printed."""
    if operation == "factor":
        powers = re.findall(r"\(([^()]*)\)(?:\^(\d+))?", text) or [(text, "")]
        return answers.factors((answers.polynomial(f), k or 1) for f, k in powers)
    if operation == "eigenvalues":
        return sorted(map(answers.polynomial, text.strip("[]").split("; ")))
    matrices = re.findall(r"\[(.*?)\]", text)
    parts = [[[Fraction(entry) for entry in row.split(", ")] for row in rows.split("; ")] for rows in matrices]
    if operation == "qr":
        return [str(entry) for part in parts for row in part for entry in row]
    return answers.decomposition(parts[::2], parts[1])


def printed(binary: Path, row: Row, lines: list[str], code: str) -> Result:
    """`factor` and `approx` are ways of printing, so the time runs until the answer has been read."""
    with running(binary, [*lines, "0"], "plain") as process:
        next_line(process)
        milliseconds, text = exchange(process, code)
        return Result(milliseconds, as_answer(text.split(" mod ")[0], row.operation), peak_megabytes(process.pid))


def assigned(binary: Path, row: Row, lines: list[str], code: str, runs: int) -> Result:
    """The time is that of an assignment, by ringmat's own clock."""
    lines = [*lines, "R = 0", f":clear R\n:time on\nR = {code}\n:time off\n" * runs, *FINISH.get(row.operation, [])]
    values = POINT if row.entry is generic else {"x": FAR} if row.entry is cubic else {}
    lines += [f"R = subs(R, {name}, {value})" for name, value in values.items()]
    with running(binary, [*lines, "R"], "json") as process:
        value = json.loads(next_line(process))
        megabytes = peak_megabytes(process.pid)
        errors = process.communicate()[1]
    answer = [entry for cells in value["rows"] for entry in cells] if "rows" in value else [value["value"]]
    if row.has_polynomial_answer():
        answer = [answers.polynomial(entry) for entry in answer]
    times = [float(number) * {"ms": 1, "s": 1000}[unit] for number, unit in re.findall(r"time: (\S+) (\w+)", errors)]
    return Result(min(times), answer, megabytes)


def best_of_processes(once: Callable[[], Result]) -> Result:
    """Each run has a process of its own, as ringmat remembers the roots and exponentials that it has met."""
    return min((once() for _ in range(RUNS)), key=lambda result: result.milliseconds)


def run(binary: Path, row: Row, matrices: list[Matrix]) -> Result:
    if row.operation == "start":
        return whole_process([str(binary)], f"det({literal(matrices[0])})\n")
    lines, code = definitions(row, matrices), CODE.get(row.operation, f"{row.operation}(A)")
    if row.operation == "factor" or row.operation in DIGITS:
        return best_of_processes(lambda: printed(binary, row, lines, code))
    if row.operation in MOMENT:
        return best_of_processes(lambda: assigned(binary, row, lines, code, 1))
    return assigned(binary, row, lines, code, RUNS)


def run_statement(binary: Path, statement: Statement) -> Result:
    """The time runs until the value has been read. The answer is whether the claim holds of it."""

    def once() -> Result:
        with running(binary, [NEAR, "0"], "plain") as process:
            next_line(process)
            milliseconds = exchange(process, statement.code)[0]
            megabytes = peak_megabytes(process.pid)
            return Result(milliseconds, [exchange(process, statement.claim)[1]], megabytes)

    return best_of_processes(once)
