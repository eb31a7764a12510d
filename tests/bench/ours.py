"""Runs one row on ringmat."""

import json
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import answers
from answers import Result
from rows import Matrix, Row, cubic, generic
from timing import FAR, POINT, RUNS, THREADS, literal, output_of, polynomial, whole_process

SEED = ["--seed", "1"]
CODE = {
    "product": "A*B",
    "square": "A^2",
    "solve": "solve(A, B)",
    "eigenvalues": "approx(eigenvalues(A), 15)",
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


def printed(binary: Path, row: Row, lines: list[str], code: str) -> Result:
    """`factor` and `approx` are ways of printing, so the time runs until the answer has been read."""
    with running(binary, [*lines, "0"], "plain") as process:
        next_line(process)
        start = time.perf_counter()
        print(code, file=process.stdin, flush=True)
        text = next_line(process).strip().split(" mod ")[0]
        milliseconds = 1000 * (time.perf_counter() - start)
        megabytes = peak_megabytes(process.pid)
    if row.operation == "eigenvalues":
        return Result(milliseconds, sorted(map(answers.polynomial, text.strip("[]").split("; "))), megabytes)
    powers = re.findall(r"\(([^()]*)\)(?:\^(\d+))?", text) or [(text, "")]
    return Result(milliseconds, answers.factors((answers.polynomial(f), k or 1) for f, k in powers), megabytes)


def run(binary: Path, row: Row, matrices: list[Matrix]) -> Result:
    if row.operation == "start":
        return whole_process([str(binary)], f"det({literal(matrices[0])})\n")
    lines, code = definitions(row, matrices), CODE.get(row.operation, f"{row.operation}(A)")
    if row.operation in ("factor", "eigenvalues"):
        # Each run has a process of its own, as ringmat remembers the roots that it has found.
        return min((printed(binary, row, lines, code) for _ in range(RUNS)), key=lambda result: result.milliseconds)
    lines += ["R = 0", f":clear R\n:time on\nR = {code}\n:time off\n" * RUNS]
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
