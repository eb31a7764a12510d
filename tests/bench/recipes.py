"""FLINT's ways to the answers for which it has no one function. Each takes the library, and an integer matrix."""

import itertools
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import answers
from answers import Numbers, Result
from rows import DIGITS
from timing import timed

# To round each digit correctly takes more bits than the 53 of a timed run.
BITS = 400


def rounded(ball: Any, operation: str) -> Fraction:
    return answers.rounded(ball.mid().str(60, radius=False), DIGITS[operation])


def eigenvalues(library: Any, a: Any) -> Result:
    milliseconds = timed(lambda: a.charpoly().complex_roots())[0]
    with library.ctx.workprec(BITS):
        roots = [root for root, times in a.charpoly().complex_roots() for _ in range(times)]
        parts = ([rounded(part, "eigenvalues") for part in (z.real, z.imag)] for z in roots)
        return Result(milliseconds, sorted(map(answers.from_coefficients, parts)))


def gram_schmidt(library: Any, a: Any) -> Result:
    """Eliminating AᵀA beside Aᵀ without fractions leaves each vector, times the pivot before its own."""
    n, transposed = a.ncols(), a.transpose()
    both = [left + right for left, right in zip((transposed * a).tolist(), transposed.tolist(), strict=True)]
    milliseconds, (*_, upper) = timed(library.fmpz_mat(both).fflu)
    pivots = [1, *(upper[k, k] for k in range(n))]
    entries = (library.fmpq(upper[k, n + i], pivots[k]) for i in range(a.nrows()) for k in range(n))
    return Result(milliseconds, [str(entry) for entry in entries])


def signature(_library: Any, a: Any) -> Result:
    """By Descartes' rule of signs."""
    milliseconds, polynomial = timed(a.charpoly)
    coefficients = polynomial.coeffs()
    zero = next(k for k, c in enumerate(coefficients) if c != 0)
    positive = sum(c * d < 0 for c, d in itertools.pairwise(c for c in coefficients if c != 0))
    return Result(milliseconds, [str(count) for count in (positive, a.nrows() - positive - zero, zero)])


def eigenpairs(library: Any, symmetric: Any) -> list[tuple[Any, Any]]:
    """The eigenvalues, rising, each with a real column of length 1."""
    values, vectors = library.acb_mat(symmetric).eig(right=True)
    pairs = []
    for value, vector in zip(values, vectors.transpose().tolist(), strict=True):
        largest = max(vector, key=lambda z: abs(z).mid())
        real = [(z / largest).real for z in vector]
        length = library.arb(sum(x * x for x in real)).sqrt()
        pairs.append((value.real, library.arb_mat([[x / length] for x in real])))
    return sorted(pairs, key=lambda pair: pair[0].mid())


def beside(columns: list[Any], operation: str) -> Numbers:
    return [[rounded(column[i, 0], operation) for column in columns] for i in range(columns[0].nrows())]


def diagonal(values: list[Any], operation: str) -> Numbers:
    return [[rounded(value, operation) * (i == k) for k in range(len(values))] for i, value in enumerate(values)]


def spectral(library: Any, a: Any) -> Result:
    milliseconds = timed(lambda: library.acb_mat(a).eig(right=True))[0]
    with library.ctx.workprec(BITS):
        pairs = eigenpairs(library, a)
        q, d = beside([v for _, v in pairs], "spectral"), diagonal([value for value, _ in pairs], "spectral")
    return Result(milliseconds, answers.decomposition([q], d))


def svd(library: Any, a: Any) -> Result:
    gram = a.transpose() * a
    milliseconds = timed(lambda: library.acb_mat(gram).eig(right=True))[0]
    with library.ctx.workprec(BITS):
        pairs = [(square.sqrt(), v) for square, v in reversed(eigenpairs(library, gram))]
        u = beside([library.arb_mat(a) * v / value for value, v in pairs], "svd")
        s, v = diagonal([value for value, _ in pairs], "svd"), beside([v for _, v in pairs], "svd")
    return Result(milliseconds, answers.decomposition([u, v], s))


RECIPES: dict[str, Callable[[Any, Any], Result]] = {
    recipe.__name__: recipe for recipe in (eigenvalues, gram_schmidt, signature, spectral, svd)
}
