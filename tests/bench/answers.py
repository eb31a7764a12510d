"""The common form of an answer, whichever system printed it: a list of strings."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

# The ways of writing the one indeterminate or generator that a row has.
GENERATOR = re.compile(r"sqrt\(2\)|\b(?:im|I|t|w|x)\b")

Numbers = list[list[Fraction]]


@dataclass
class Result:
    milliseconds: float
    answer: list[str]
    megabytes: int = 0


def from_coefficients(coefficients: Iterable[object]) -> str:
    """From the constant up."""
    return " ".join(f"{k}:{c}" for k, c in enumerate(map(str, coefficients)) if c != "0")


def polynomial(text: str) -> str:
    """From a sum of terms such as `3*sqrt(2)/4`, `-1.5e-7*im` and `3/4*x^2`."""
    coefficients: dict[int, Fraction] = {}
    for term in GENERATOR.sub("x", text).replace(" - ", " + -").split(" + "):
        power, c = 0, Fraction(-1 if term.startswith("-") else 1)
        for operator, factor in re.findall(r"([*/]?)([^*/]+)", term.removeprefix("-")):
            if factor.startswith("x"):
                power += int(factor[2:] or 1)
            else:
                c = c / Fraction(factor) if operator == "/" else c * Fraction(factor)
        coefficients[power] = coefficients.get(power, 0) + c
    return from_coefficients(coefficients.get(k, 0) for k in range(max(coefficients) + 1))


def factors(powers: Iterable[tuple[str, object]]) -> list[str]:
    return sorted(f"({factor})^{exponent}" for factor, exponent in powers)


def rounded(text: str, digits: int) -> Fraction:
    """To so many significant digits. A peer computes with hundreds of bits, and what it leaves of a zero is dropped."""
    value = Decimal(text.replace(" ", ""))
    return Fraction(f"{value:.{digits - 1}e}") if abs(value) > Decimal("1e-40") else Fraction(0)


def decomposition(vectors: list[Numbers], values: Numbers) -> list[str]:
    """Column k of all the `vectors` may change its sign at once, so its first entry that is not zero is made positive."""
    columns = zip(*(row for matrix in vectors for row in matrix), strict=True)
    signed = ([-x for x in column] if next(filter(None, column)) < 0 else column for column in columns)
    return [str(x) for line in [*signed, *values] for x in line]
