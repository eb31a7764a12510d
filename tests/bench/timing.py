"""What the runs of every system share."""

import random
import subprocess
import time
from collections.abc import Callable
from typing import Any

from answers import Result
from rows import Matrix

THREADS = 2
RUNS = 3
# A polynomial in x is compared by its value here, which is so large that it fixes every coefficient.
FAR = 2**4096
# The generic determinant is compared by its value at one random point.
POINT = {f"a{i}{j}": random.Random(10 * i + j).randrange(2**40) for i in range(1, 10) for j in range(1, 10)}

# A function of a matrix is compared by its value where its letter is this, to so many decimal places.
MOMENT = {"exp": ("t", "1/3"), "power": ("n", "7")}
PLACES = 20


def timed(work: Callable[..., Any], operands: Callable[[], list[Any]] = list) -> tuple[float, Any]:
    """The best time, and the value. Making the operands is not counted."""
    times = []
    for _ in range(RUNS):
        value, given = None, operands()
        start = time.perf_counter()
        value = work(*given)
        times.append(1000 * (time.perf_counter() - start))
    return min(times), value


def literal(matrix: Matrix) -> str:
    return "[" + ";".join(",".join(row) for row in matrix) + "]"


def polynomial(matrices: list[Matrix]) -> str:
    return "+".join(f"({c})*x^{k}" for k, c in enumerate(matrices[0][0]) if c != "0")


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
