"""Runs one row on one of the other systems."""

import ctypes
import ctypes.util
import importlib
import importlib.util
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import answers
from answers import Result
from recipes import RECIPES
from rows import DIGITS, FLINT, GIAC, M4RI, MAXIMA, PARI, Matrix, Row, cubic, hilbert
from timing import FAR, MOMENT, PLACES, POINT, RUNS, THREADS, literal, output_of, polynomial, timed, whole_process


def is_installed(name: str) -> bool:
    if name == FLINT:
        return importlib.util.find_spec("flint") is not None
    if name == M4RI:
        return ctypes.util.find_library("m4ri") is not None
    return shutil.which({PARI: "gp", MAXIMA: "maxima", GIAC: "giac"}[name]) is not None


def flint(row: Row, matrices: list[Matrix]) -> Result:
    library = importlib.import_module("flint")
    library.ctx.threads = THREADS
    if row.coefficients:
        coefficients = [int(c) for c in matrices[0][0]]
        f = library.nmod_poly(coefficients, row.modulus) if row.modulus else library.fmpz_poly(coefficients)
        milliseconds, (_, powers) = timed(f.factor)
        return Result(milliseconds, answers.factors((answers.from_coefficients(f.coeffs()), k) for f, k in powers))
    if row.entry is hilbert:
        operands = [library.fmpq_mat.hilbert(row.size, row.size)]
    else:
        operands = [library.fmpz_mat([[int(entry) for entry in cells] for cells in matrix]) for matrix in matrices]
    if row.operation in RECIPES:
        return RECIPES[row.operation](library, operands[0])
    if row.modulus >= 2**64:
        operands = [library.fmpz_mod_mat(operand, library.fmpz_mod_ctx(row.modulus)) for operand in operands]
    elif row.modulus:
        operands = [library.nmod_mat(operand, row.modulus) for operand in operands]
    if row.operation == "rref":
        operands = [library.fmpq_mat(operands[0])]
    name = {"product": "__mul__", "square": "__mul__", "smith": "snf", "hermite": "hnf"}.get(row.operation)
    others = operands if row.operation == "square" else operands[1:]
    milliseconds, value = timed(getattr(operands[0], name or row.operation), lambda: others)
    value = value[0] if isinstance(value, tuple) else value
    if row.has_polynomial_answer():
        return Result(milliseconds, [answers.from_coefficients(value.coeffs())])
    return Result(milliseconds, [str(part) for part in (value.entries() if hasattr(value, "entries") else [value])])


def pari(row: Row, matrices: list[Matrix]) -> Result:
    if row.operation == "start":
        return whole_process(["gp", "-q", "-f"], f"matdet({literal(matrices[0])})\n")
    reduced = f"*Mod(1, {row.modulus})" if row.modulus else "*w^0" if row.extension else ""
    texts = [f"({polynomial(matrices)})"] if row.coefficients else [f"Mat({literal(matrix)})" for matrix in matrices]
    lines = [f"w = {row.extension.pari};"] if row.extension else []
    lines += [f"{name} = {text}{reduced};" for name, text in zip("AB", texts, strict=False)]
    # The adjoint is timed as the inverse, which is PARI's quickest way to it.
    code = {
        "det": "matdet(A)",
        "product": "A*B",
        "square": "A^2",
        "charpoly": "charpoly(A)",
        "minpoly": "minpoly(A)",
        "inv": "A^-1",
        "adjoint": "A^-1",
        "solve": "matsolve(A, B)",
        "rank": "matrank(A)",
        "factor": "factor(A)",
        "smith": "matsnf(A)",
        "invariants": "matfrobenius(A, 1)",
        "frobenius": "matfrobenius(A, 2)",
        "qr": "matqr(A)",
    }[row.operation]
    lines += [f"T = getwalltime(); R = {code}; print(getwalltime() - T);"] * RUNS
    if row.operation == "qr":
        # To round each digit correctly takes more than the timed run has. Our R has a positive diagonal.
        lines += ["default(realprecision, 100);", "R = matqr(A); S = matdiagonal(vector(#A, k, sign(R[2][k, k])));"]
    finish = {
        "adjoint": "R*matdet(A)",
        "smith": "matdiagonal(Vecrev(R))",
        "invariants": "matdiagonal(concat(vector(#A - #R, k, 1), Vecrev(R)))",
        "frobenius": "R[1]",
        "qr": "matconcat([R[1]*S; S*R[2]])",
    }.get(row.operation, "R")
    lines.append(f"R = liftall({f'subst(R, x, {FAR})' if row.entry is cubic else finish});")
    lines.append('foreach(if(type(R) == "t_MAT", concat(Vec(R~)), [R]), entry, print(entry))')
    settings = ["parisize=1G", "parisizemax=8G", "threadsizemax=2G", f"nbthreads={THREADS}"]
    command = ["gp", "-q", "-f", *(word for setting in settings for word in ("-D", setting))]
    printed = output_of(command, "\n".join(lines) + "\n").splitlines()
    milliseconds, answer = min(map(float, printed[:RUNS])), printed[RUNS:]
    if row.coefficients:
        answer = answers.factors(zip(map(answers.polynomial, answer[::2]), answer[1::2], strict=True))
    elif row.has_polynomial_answer():
        answer = [answers.polynomial(entry) for entry in answer]
    elif row.operation in DIGITS:
        answer = [str(answers.rounded(entry, DIGITS[row.operation])) for entry in answer]
    return Result(milliseconds, answer)


def m4ri(row: Row, matrices: list[Matrix]) -> Result:
    """M4RI has several methods for each operation, and the quickest counts."""
    library, libc = (ctypes.CDLL(ctypes.util.find_library(name)) for name in ("m4ri", "c"))

    def pointer(function: Any, *arguments: object) -> ctypes.c_void_p:
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    def entries(matrix: ctypes.c_void_p) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            stream = pointer(libc.fopen, bytes(Path(folder, "rows")), b"w")
            for i in range(row.size):
                library.mzd_fprint_row(stream, matrix, i)
            libc.fclose(stream)
            return list(Path(folder, "rows").read_text().translate(str.maketrans(" ", "0", "[]:|\n")))

    texts = ["".join(map("".join, matrix)).encode() for matrix in matrices]
    a, *others = (pointer(library.mzd_from_str, row.size, row.size, text) for text in texts)
    if row.operation == "product":
        methods = [library.mzd_mul, library.mzd_mul_m4rm]
        runs = [timed(pointer, [method, None, a, others[0], 0].copy) for method in methods]
        return Result(min(milliseconds for milliseconds, _ in runs), entries(runs[0][1]))
    methods = [library.mzd_echelonize, library.mzd_echelonize_m4ri, library.mzd_echelonize_pluq]
    milliseconds, rank = min(timed(method, lambda: [pointer(library.mzd_copy, None, a), 0, 0]) for method in methods)
    return Result(milliseconds, [str(rank)])


def maxima(_row: Row, matrices: list[Matrix]) -> Result:
    rows = ",".join("[" + ",".join(cells) + "]" for cells in matrices[0])
    timed = 'T: elapsed_real_time()$ R: newdet(A)$ print("@", 1000*(elapsed_real_time() - T))$\n'
    point = ",".join(f"{name}={value}" for name, value in POINT.items())
    script = f'display2d: false$ linel: 10000$ A: matrix({rows})$\n{timed * RUNS}print("@", sublis([{point}], ratdisrep(R)))$\n'
    words = re.findall(r"@\s+(\S+)", output_of(["maxima", "--very-quiet"], script))
    return Result(min(map(float, words[:RUNS])), words[RUNS:])


def giac(row: Row, matrices: list[Matrix]) -> Result:
    rows = ",".join("[" + ",".join(cells) + "]" for cells in matrices[0])
    code, (letter, value) = {"exp": "exp(t*A)", "power": "matpow(A, n)"}[row.operation], MOMENT[row.operation]
    # `time` gives the processor time and the elapsed time, or only one number for a long run.
    timed = f'print("@" + string(1000*max(time({code})))):;\n'
    entries = f"re(evalf(subst(flatten(R), {letter} = {value}), 60))"
    script = f'A := [{rows}]:;\n{timed * RUNS}R := {code}:;\nDigits := 60:;\nprint("@" + string({entries})):;\n'
    # Giac prints on standard error, and leaves a file where it runs.
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(["giac"], input=script, capture_output=True, text=True, check=True, cwd=folder)
    *times, printed = re.findall(r"(?m)^@(.*)", done.stderr)
    answer = [str(round(Fraction(entry), PLACES)) for entry in printed.strip("[]").split(",")]
    return Result(min(map(float, times)), answer)


PEERS: dict[str, Callable[[Row, list[Matrix]], Result]] = {
    FLINT: flint,
    PARI: pari,
    MAXIMA: maxima,
    M4RI: m4ri,
    GIAC: giac,
}
