"""Small statements that have no peer, and should each take under a second."""

from dataclasses import dataclass

MOST_MILLISECONDS = 1000


@dataclass(frozen=True)
class Statement:
    name: str
    code: str
    # What holds of the right answer, and is found by other means.
    claim: str


STATEMENTS = [
    Statement(
        "det of the U of a 4×4 SVD",
        "U, S, V = svd([1, 2, 3, 4; 0, 1, 5, 2; 3, 1, 0, 1; 2, 2, 1, 7]); det(U)",
        "ans == round(det(round(U, 20)))",
    ),
    Statement(
        "det of the Q of a 4×4 spectral decomposition",
        "Q, D = spectral([4, 1, 2, 0; 1, 3, 0, 1; 2, 0, 5, 1; 0, 1, 1, 2]); det(Q)",
        "ans == round(det(round(Q, 20)))",
    ),
    Statement(
        "det of the eigenvectors of a 3×3 matrix with √2 and √3",
        "P, D = diagonalize([2, 2, 1/2; √3, 1/2, 2; -√2, 0, 1]); det(P)",
        "near(ans, 10) == near(det(near(P, 40)), 10)",
    ),
    Statement(
        "rref of a 3×4 matrix with three letters, √2, √3 and i",
        "rref([a, √2, 1, 1; √3, b, 1, 0; 1, im, c, 2])",
        "subs(ans, (a = 5, b = 7, c = 11)) == rref([5, √2, 1, 1; √3, 7, 1, 0; 1, im, 11, 2])",
    ),
    Statement("minpoly of generic(a, 4)", "minpoly(generic(a, 4))", "ans == det_leibniz(t*I - generic(a, 4))"),
    Statement(
        "a difference of equal products of cube roots",
        "u = (24201 + 253*sqrt(9165))^(1/3); 2^(2/3)*3^(1/3)*u^2 - 12^(1/3)*u^2",
        "ans == 0",
    ),
    Statement(
        "the 90th Fibonacci number, by its recursion",
        "f(n) = if(n < 2, n, f(n - 1) + f(n - 2)); f(90)",
        "ans == 2880067194370816120",
    ),
]

# For the claims: a complex number or matrix, rounded to so many places.
NEAR = "near(z, k) = round(real(z), k) + im*round(imag(z), k)"
