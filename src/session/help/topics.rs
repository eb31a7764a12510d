//! Help on the parts of the language that are not functions.

pub struct Topic {
    /// The first is its title.
    pub names: &'static [&'static str],
    pub text: &'static str,
    /// Code, and what it prints in `plain`.
    pub examples: &'static [[&'static str; 2]],
}

pub const TOPICS: &[Topic] = &[
    Topic {
        names: &["numbers", "values", "true", "false"],
        text: "Everything is exact: integers of any size, rationals, algebraic numbers, residues, polynomials, their \
               fractions, and closed forms such as cos(t) and 2^n. A decimal is the rational that it spells. A \
               comparison gives true or false.",
        examples: &[["0.1 + 1/5", "3/10"], ["(x^2 - 1)/(x - 1)", "x + 1"]],
    },
    Topic {
        names: &["decimals", "digits"],
        text: "approx(e) prints 6 significant digits, and approx(e, d) prints d. :digits d prints every result that \
               way, until :digits off. The values, and ans, stay exact.",
        examples: &[["approx(2/3)", "0.666667"], ["approx(sqrt(2), 12)", "1.41421356237"]],
    },
    Topic {
        names: &["radicals", "where", "legend"],
        text: "sqrt(2), 2^(1/3) and root(p, k), the kth root of a polynomial, are exact numbers. A table gives long \
               ones short names, and defines those after the word where. That can be typed too: the names last for \
               one expression.",
        examples: &[["1/(1 + sqrt(2))", "-1 + sqrt(2)"], ["r^3 - r where r = root(t^3 - t - 1, 1)", "1"]],
    },
    Topic {
        names: &["complex", "im", "i", "H"],
        text: "i and im are the imaginary unit. i is a letter in backquotes, where a call names it as one, and beside \
               the letter j or the entries g and h. A^H is the conjugate transpose, \
               and A' does not conjugate. In a conjugate or an inner product, indeterminates count as real.",
        examples: &[["(1 + 2i)*(1 - 2i)", "5"], ["[1, im]^H", "[1; -im]"]],
    },
    Topic {
        names: &["matrices", "literals"],
        text: "Entries are separated by commas or by spaces, and rows by ; or a line break. Matrices inside a \
               literal are blocks, and [A | b] augments. Rows and columns count from 1. Matrices can be pasted from \
               LaTeX, NumPy, SymPy, Sage, Maxima, MATLAB and ringmat's own tables.",
        examples: &[["A = [1 2; 3 4]; [A, I]", "[1, 2, 1, 0; 3, 4, 0, 1]"], ["A = [[1, 2], [3, 4]]; A[2, 1]", "3"]],
    },
    Topic {
        names: &["slices", "ranges", "end"],
        text: "1..5 is the row from 1 to 5. An index is a number, a vector of numbers, or : for all, and end is the \
               last place. A slice can be assigned to.",
        examples: &[
            ["A = reshape(1..6, 2, 3); A[:, 2..end]", "[2, 3; 5, 6]"],
            ["A = I(2); A[1, :] = [7, 8]; A", "[7, 8; 0, 1]"],
        ],
    },
    Topic {
        names: &["comprehensions", "for", "in"],
        text: "[e for k in v] is a row, and [e for i in u, j in v] a matrix with a row for each i. sum and prod take \
               the same without the square brackets. A last if c keeps only the values for which c is true.",
        examples: &[
            ["[i*j for i in 1..2, j in 1..3]", "[1, 2, 3; 2, 4, 6]"],
            ["sum(k^2 for k in 1..4 if k != 2)", "26"],
        ],
    },
    Topic {
        names: &["tuples"],
        text: "A tuple holds several values, with labels or without. T[1] is its first part, and P, D = T unpacks it. \
               One of scalars is a vector wherever one is wanted. Braces around vectors or matrices make a tuple.",
        examples: &[
            ["2(1, 2) + (3, 4)", "(5, 8)"],
            ["q, r = divide(17, 5); (r, [q, q])", "(2, [3, 3])"],
            ["P, D = diagonalize([4, 1; 2, 3]); D", "[2, 0; 0, 5]"],
        ],
    },
    Topic {
        names: &["equations"],
        text: "solve takes linear equations, polynomial ones, and inequalities in one letter. A closing over R or over Z keeps \
               the real or the integer solutions. The unknowns are the indeterminates, or those in a last argument such \
               as [x, y]. A free unknown stands for itself. Linear differential equations and recurrences go there too, \
               with their conditions.",
        examples: &[
            ["solve(x + y = 3, x - y = 1)", "(x = 2, y = 1)"],
            ["solve(x + y = k, [x, y])", "(x = -y + k, y = y)"],
            ["solve(x^2 = 4)", "((x = -2,), (x = 2,))"],
            ["solve(k^2 > 1)", "k < -1 or k > 1"],
            ["solve(y' = 2y, y(0) = 3)", "(y = 3*exp(2*t),)"],
        ],
    },
    Topic {
        names: &["assume", "assumptions"],
        text: "assume k > 0 holds for the rest of the run, and so do != 0, in R and in Z. abs, sqrt, norm, limit, \
               signature, solve and cases use a sign where it follows from the assumptions. :vars lists them, and \
               :clear k drops those on k.",
        examples: &[["assume t > 0; norm([3t; 4t])", "5*t"]],
    },
    Topic {
        names: &["sets", "conditions"],
        text: "A null space or a column space is a subspace, and what solve gives is a solution set: ==, <=, +, in and dim \
               ask about the set. In a product or under an index, each is its matrix. An answer with letters keeps what \
               it assumes, and subs refuses a point at which that fails.\nBraces describe a set by a condition or a formula. \
               is_subspace tests one, and one with linear equations is a subspace or a solution set.",
        examples: &[
            ["dim({(x, y, z) : x + y = z})", "2"],
            ["is_subspace({p in P2 : p(1) = 0})", "true"],
            ["A = [1, 2; 2, 4]; dim(kernel(A) + image(A))", "2"],
            ["solve([1, 1 | 2]) == [1 + s; 1 - s]", "true"],
        ],
    },
    Topic {
        names: &["operators"],
        text: "From tightest to loosest: A[i, j], A' and 5!; ^; a sign; *, /, A\\b and juxtaposition (2x); + and -; \
               1..5; mod; ==, !=, <, <=, > and >=. What people read in two ways, such as 1/2x, is refused. A \
               statement that ends in ; prints nothing, and # starts a comment.",
        examples: &[["-2^2 + 2(x + 1)", "2*x - 2"]],
    },
    Topic {
        names: &["names", "variables", "ans", "I"],
        text: "A = e assigns, A[i, j] = e changes an entry, and f(x, y) = e defines a function. ans is the last \
               value. An unassigned lower-case or Greek letter, with any digits or a subscript such as _x after it, is \
               an indeterminate; in backquotes any name is. I is the identity of whatever size fits.",
        examples: &[["f(A) = det(A - lambda*I); f([2, 0; 0, 3])", "lambda^2 - 5*lambda + 6"], ["x = 3; x*`x`", "3*x"]],
    },
    Topic {
        names: &["mod", "rings"],
        text: "e mod n is the value of e, reduced; n may be prime or composite, a polynomial, or a tuple of \
               polynomials and an integer. Powers are reduced as they are computed. To work inside Z/n, reduce first.",
        examples: &[
            ["3^(10^30) mod 7", "4 mod 7"],
            ["rank([1, 1; 1, -1] mod 2)", "1"],
            ["x^2 mod (2, x^2 + x + 1)", "x + 1 mod (2, x^2 + x + 1)"],
        ],
    },
    Topic {
        names: &["reduce"],
        text: "reduce M puts a matrix on the board, and so do reduce solve(…), reduce inv(A) and reduce det(A). Then \
               type row operations: R2 <- R2 - 4R1, R2 /= 3, R1 <-> R2. :undo takes a line back, :hint names a good \
               next operation, and :board prints all the work.",
        examples: &[["reduce [1, 2; 3, 4]; R2 <- R2 - 3R1", "[1, 2; 0, -2]"]],
    },
    Topic {
        names: &["check"],
        text: "check QUESTION = ANSWER marks your answer, in any right form, and says what fails in a wrong one. The \
               answer none claims that there is none. check M1 ~ M2 ~ M3 follows a row reduction, and finds its \
               first slip.",
        examples: &[
            ["check nullspace([1, 2]) = [4; -2]", "Right."],
            ["check [1, 2; 3, 4] ~ [1, 2; 0, -2]", "Right: step 1 is R2 <- R2 - 3*R1."],
        ],
    },
    Topic {
        names: &["ask", "questions", "until", "sheets"],
        text: "ask e opens a question, whose answer is e. :answer a marks yours, :hint gives the next step, and :reveal \
               the whole working. :practice has questions on many topics.\nTo write your own, draw the numbers with \
               A = e until c, word the question in a comment, where {@ A @} stands for the value of A, and then ask. The \
               flags --sheet, --key and --versions print such a script for a class.",
        examples: &[
            ["ask det([4, 1; 2, 3]); :answer 10", "Right."],
            ["A = random(2, 2) until det(A) == 1; det(A)", "1"],
        ],
    },
    Topic {
        names: &["steps"],
        text: "steps e prints the working of the outermost operation of e, and then its value. It covers products, \
               determinants, cofactors, inverses, elimination and systems, eigenvalues and the Jordan form, \
               projections and least squares, lu, qr and svd, the Hermite and Smith forms, spaces, maps and \
               quadratic forms, functions of a matrix, differential equations, recurrences and proofs.",
        examples: &[["steps det([1, 2; 3, 4])", "det(A) = det([1, 2; 3, 4]) = 1*4 - 2*3 = 4 - 6 = -2\n-2"]],
    },
    Topic {
        names: &["prove", "for", "all", "unique"],
        text: "prove EQUATION for A, B: 3x3, v: 1x3, c: scalar, i: 1..3, p: perm(3) decides the equation for every \
               commutative ring at once, or gives a counterexample. It may use only +, - and * and what is built \
               from them.\nA size may be a letter, as in A: mxn, and then stands for every size. After if come \
               hypotheses: equations, and invertible(A). Writing inv(A) assumes that too. Such a claim is proved by \
               algebra, disproved by small integer matrices, or refused as undecided. steps prove prints the \
               derivation. A capital with no range takes the shape that fits. With i: 1..n a claim may name entries, \
               and with k: 0.. powers A^k.\nprove NAME(n) proves one of the :laws, and prove all(n) each of them. prove unique(f, n) \
               checks that f is linear in each row and zero on equal adjacent rows, and so a multiple of det.",
        examples: &[
            ["prove A'' == A for A: 2x3", "Proved: A'' == A in every commutative ring, for all 2x3 matrices A."],
            [
                "prove (I - A)^2 == I - A for A: nxn if A^2 == A",
                "Proved: (I - A)^2 == I - A in every commutative ring, for every size, for all nxn matrices A, if A^2 == A.",
            ],
        ],
    },
    Topic {
        names: &["assert"],
        text: "assert e is silent when e is true, and an error otherwise. assert prove … fails on a counterexample.",
        examples: &[["assert det(I(2)) == 1; 7", "7"]],
    },
];
