//! The theorems on subspaces and maps, for each kind of vector over each kind of field.

use fastrand::Rng;

use super::spectra::assert_all;
use crate::eval::Environment;

/// How the four coordinates of `c` make a vector, and the whole space of such.
const KINDS: [(&str, &str); 3] = [
    ("c", "vectors(4)"),
    ("c[1] + c[2]*x + c[3]*x^2 + c[4]*x^3", "polynomials(3)"),
    ("reshape(c, 2, 2)", "matrices(2, 2)"),
];
/// An element that joins the integers, and the unit of the field.
const FIELDS: [(&str, &str); 4] =
    [("1/2", "1"), ("√2", "1"), ("1", "(1 mod 3)"), ("(g mod (2, g^2 + g + 1))", "(1 mod (2, g^2 + g + 1))")];

/// Runs `check` with `e(c)` as the vector with coordinates c, `V` as the space, and a source of matrices over the field.
fn in_every_setting(check: impl Fn(&mut Environment, &mut dyn FnMut(usize, usize) -> String)) {
    let mut rng = Rng::with_seed(18);
    for ((vector, space), (element, unit)) in KINDS.into_iter().flat_map(|kind| FIELDS.map(|field| (kind, field))) {
        for _ in 0..3 {
            let environment = &mut Environment::default();
            environment.seed(rng.u64(..));
            assert_all(environment, &format!("e(c) = {vector}; V = {space}; one = {unit}"), &[]);
            let mut matrix = |rows, cols| {
                let mut entry = |_| format!("{} + {}*{element}", rng.i8(-1..=1), rng.i8(0..=1));
                let entries = Vec::from_iter((0..rows * cols).map(&mut entry));
                format!("one*reshape([{}], {rows}, {cols})", entries.join(", "))
            };
            check(environment, &mut matrix);
        }
    }
}

/// The vectors whose coordinates are the columns of a matrix.
fn listed(name: &str, count: usize) -> String {
    format!("({})", String::from_iter((1..=count).map(|j| format!("e({name}[:, {j}]), "))))
}

#[test]
fn the_dimensions_of_a_sum_and_an_intersection_add_up() {
    in_every_setting(|environment, matrix| {
        let spans = format!("U = span({}); W = span({})", listed("A", 3), listed("B", 2));
        let setup = format!("A = {}*{}; B = {}; {spans}", matrix(4, 2), matrix(2, 3), matrix(4, 2));
        let claims = [
            "dim(U) == rank(A) and dim(U + W) == rank([A, B])",
            "dim(U + W) + dim(intersect(U, W)) == dim(U) + dim(W)",
            "intersect(U, W) <= U and intersect(U, W) <= W and U <= U + W and U + V == V",
            "(e(B[:, 1]) in U) == (rank([A, B[:, 1]]) == rank(A))",
            "independent(basis(U, W)) and span(basis(U, V)) == V",
        ];
        assert_all(environment, &setup, &claims);
    });
}

#[test]
fn a_map_has_its_planted_matrix_in_every_basis() {
    in_every_setting(|environment, matrix| {
        let map = format!("M = {}*{}; T(v) = e(M*coords(v, V))", matrix(4, 3), matrix(3, 4));
        let lower = format!("L = {}; L = [if(i > j, L[i, j], one*delta(i, j)) for i in 1..4, j in 1..4]", matrix(4, 4));
        let setup = format!("{map}; {lower}; P = L*random_unimodular(4); B = {}; c = {}", listed("P", 4), matrix(4, 1));
        let claims = [
            "is_linear(T, V) and matrix(T, V) == M",
            "dim(image(T, V)) == rank(M) and dim(kernel(T, V)) + dim(image(T, V)) == 4",
            "sum(if(T(v) == 0, 0, 1) for v in basis(kernel(T, V))) == 0",
            "sum(coords(e(c), B)[k]*B[k] for k in 1..4) == e(c)",
            "coords(B, V) == P and P*matrix(T, B) == M*P and matrix(T, B, V) == M*P",
        ];
        assert_all(environment, &setup, &claims);
    });
}

#[test]
fn gram_schmidt_gives_the_polynomials_of_legendre() {
    // Bonnet's recurrence, for the monic ones.
    let setup = "ip(f, g) = integrate(f*g, x, -1, 1); L = gram_schmidt(polynomials(7), ip)";
    let claims = Vec::from_iter((1..7).map(|n| format!("L[{n} + 2] == x*L[{n} + 1] - {n}^2/(4*{n}^2 - 1)*L[{n}]")));
    assert_all(&mut Environment::default(), setup, &Vec::from_iter(claims.iter().map(String::as_str)));
}

#[test]
fn a_projection_leaves_what_lies_in_the_complement() {
    let environment = &mut Environment::default();
    environment.seed(3);
    for product in ["u^H*G*v", "v^H*G*u"].repeat(4) {
        let gram = "C = random_unimodular(3) + im*diag(1, 0, 0); G = C^H*C + I";
        let setup = format!("{gram}; ip(u, v) = {product}; U = span(random(3, 2) + im*random(3, 2)); v = random(3, 1)");
        let claims = [
            "proj(v, U, ip) in U and v - proj(v, U, ip) in complement(U, vectors(3), ip)",
            "sum(abs(ip(u, v - proj(v, U, ip))[1]) for u in basis(U)) == 0",
            "U + complement(U, ip) == vectors(3)",
        ];
        assert_all(environment, &setup, &claims);
    }
}
