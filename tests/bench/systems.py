"""Polynomial systems, each solved to 15 digits by a whole process, against Singular's solve.lib."""

import itertools
import math
import random
import re
from dataclasses import dataclass
from pathlib import Path

from answers import Result
from timing import output_of, timed

DIGITS = 15
TARGET = 1


@dataclass(frozen=True)
class System:
    name: str
    unknowns: list[str]
    polynomials: list[str]


def katsura(n: int) -> System:
    names = [f"x{k}" for k in range(n + 1)]
    span = range(-n, n + 1)
    sums = [[f"x{abs(j)}*x{abs(m - j)}" for j in span if abs(m - j) <= n] for m in range(n)]
    total = "+".join(f"x{abs(j)}" for j in span) + "-1"
    return System(f"Katsura-{n}", names, [total, *("+".join(terms) + f"-x{m}" for m, terms in enumerate(sums))])


def cyclic(n: int) -> System:
    names = [f"x{k}" for k in range(n)]
    sums = ["+".join("*".join((2 * names)[k : k + length]) for k in range(n)) for length in range(1, n)]
    return System(f"cyclic-{n}", names, [*sums, "*".join(names) + "-1"])


def quadrics() -> System:
    rng, names = random.Random("quadrics"), ["x", "y", "z"]
    monomials = ["*".join(pair) for pair in itertools.combinations_with_replacement([*names, "1"], 2)]
    polynomials = ["+".join(f"({rng.randint(-9, 9)})*{monomial}" for monomial in monomials) for _ in names]
    return System("three random quadrics", names, polynomials)


SYSTEMS = [katsura(5), cyclic(5), quadrics()]


def number(text: str) -> complex:
    """ringmat writes 1 - 2*im, and Singular (1-i*2)."""
    text = re.sub(r"i\*([\d.]+(?:e[-+]?\d+)?)", r"\1j", re.sub(r"[ ()]", "", text).replace("*im", "j"))
    return complex(re.sub(r"im?", "j", text))


def ours(binary: Path, system: System) -> Result:
    equations = ", ".join(f"{polynomial} = 0" for polynomial in system.polynomials)
    script = f"approx(solve({equations}), {DIGITS})\n"
    milliseconds, printed = timed(lambda: output_of([str(binary), "-f", "plain"], script))
    return Result(milliseconds, re.findall(r"= ([^,)]+)", printed))


def singular(system: System) -> Result:
    script = f"""LIB "solve.lib"; ring r = 0, ({",".join(system.unknowns)}), dp;
        ideal j = {",".join(system.polynomials)};
        def s = solve(j, {DIGITS}, 0, "nodisplay"); setring s; int k, l;
        for (k = 1; k <= size(SOL); k++) {{ for (l = 1; l <= size(SOL[k]); l++) {{ "@", SOL[k][l]; }} }}
        quit;"""
    milliseconds, printed = timed(lambda: output_of(["Singular", "-q"], script))
    return Result(milliseconds, re.findall(r"(?m)^@ (.*)", printed))


def agree(system: System, own: Result, peer: Result) -> bool:
    """There are as many solutions, and each of the peer's lies at one of ours."""
    n = len(system.unknowns)
    first, second = (
        [[number(text) for text in run.answer[k : k + n]] for k in range(0, len(run.answer), n)] for run in (own, peer)
    )

    def is_ours(point: list[complex]) -> bool:
        return any(math.hypot(*(abs(a - b) for a, b in zip(point, other, strict=True))) < 1e-9 for other in first)

    return len(first) == len(second) > 0 and all(map(is_ours, second))
