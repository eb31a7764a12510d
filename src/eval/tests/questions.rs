//! Quadratic forms, similarity and Markov chains, against answers that were planted.

use fastrand::Rng;

use super::holds;
use crate::base::words::joined;
use crate::eval::Environment;

/// For each field: what follows a value to put it there, and numbers that differ in it.
const FIELDS: [(&str, &[&str]); 5] = [
    ("", &["0", "1", "-2", "1/2"]),
    ("", &["0", "√2", "1 - √2"]),
    (" mod 2", &["0", "1"]),
    (" mod 7", &["0", "1", "3"]),
    (" mod (2, z^2 + z + 1)", &["0", "1", "z", "z + 1"]),
];

fn pick<'a>(rng: &mut Rng, all: &[&'a str]) -> &'a str {
    all[rng.usize(..all.len())]
}

fn literal(n: usize, mut entry: impl FnMut(usize, usize) -> String) -> String {
    format!("[{}]", joined((0..n).map(|i| joined((0..n).map(|j| entry(i, j)), ", ")), "; "))
}

/// Lower triangular, with a unit diagonal.
fn unit_triangle(n: usize, numbers: &[&str], rng: &mut Rng) -> String {
    literal(n, |i, j| if j < i { pick(rng, numbers).into() } else { u8::from(i == j).to_string() })
}

fn invertible(n: usize, numbers: &[&str], rng: &mut Rng) -> String {
    format!("{}*{}'", unit_triangle(n, numbers, rng), unit_triangle(n, numbers, rng))
}

fn environment(code: &str) -> Environment {
    let mut environment = Environment::default();
    environment.value(&format!("{code}; 0"));
    environment
}

#[test]
fn congruence_keeps_the_signature() {
    let rng = &mut Rng::with_seed(41);
    for round in 0..45 {
        let numbers = [&["0", "0", "1", "-1"][..], &["0", "1", "√2"], &["0", "-1", "im"]][round % 3];
        let kinds = Vec::from_iter((0..1 + round % 5).map(|_| rng.usize(..3)));
        let diagonal =
            joined(kinds.iter().map(|&kind| pick(rng, [&["1", "3 - √2"][..], &["-1", "-1/2"], &["0"]][kind])), ", ");
        let p = invertible(kinds.len(), numbers, rng);
        let counts = joined((0..3).map(|kind| kinds.iter().filter(|&&own| own == kind).count()), ", ");
        holds(
            &mut environment(&format!("P = {p}; A = P^H*diag({diagonal})*P")),
            &format!("signature(A) == ({counts})"),
        );
    }
}

#[test]
fn triangular_factors_multiply_back() {
    let rng = &mut Rng::with_seed(42);
    for round in 0..30 {
        let (n, numbers) = (1 + round % 4, [&["0", "1", "-2", "1/2"][..], &["0", "1", "√2"], &["1", "im"]][round % 3]);
        let pivots = joined((0..n).map(|_| pick(rng, &["0", "1", "2", "9/4"])), ", ");
        let lower = unit_triangle(n, numbers, rng);
        let environment =
            &mut environment(&format!("M = {lower}; A = M*diag({pivots})*M^H; L, D = ldl(A); C = cholesky(A)"));
        for claim in ["L*D*L^H == A", "C*C^H == A", "diag(L) == ones(rows(A), 1)", "C == L*map(sqrt, D)"] {
            holds(environment, claim);
        }
        holds(environment, &format!("D == diag({pivots})"));
    }
}

/// The companion matrices of the polynomials with these roots, down a diagonal.
fn blocks(roots: &[Vec<&str>]) -> String {
    let n: usize = roots.iter().map(Vec::len).sum();
    let (mut code, mut start) = (format!("F = zeros({n})"), 1);
    for own in roots {
        let (p, end) = (joined(own.iter().map(|root| format!("(t - ({root}))")), "*"), start + own.len() - 1);
        code += &format!("; F[{start}..{end}, {start}..{end}] = companion({p}, t)");
        start = end + 1;
    }
    code
}

#[test]
fn planted_invariant_factors_are_found() {
    let rng = &mut Rng::with_seed(43);
    for round in 0..40 {
        let (modulus, numbers) = FIELDS[round % FIELDS.len()];
        // Each factor has the roots of the one before it, and the sizes fall on both sides of the cut-off for unit vectors.
        let mut roots = vec![vec![pick(rng, numbers)]];
        for _ in 0..round % 4 + 1 {
            let more = Vec::from_iter((0..rng.usize(..2)).map(|_| pick(rng, numbers)));
            roots.push([roots[roots.len() - 1].clone(), more].concat());
        }
        let n = roots.iter().map(Vec::len).sum();
        let [u, v] = [(); 2].map(|()| invertible(n, &["0", "0", "1", "-1"], rng));
        let merged = blocks(&[roots.concat()]);
        let environment = &mut environment(&format!(
            "{merged}; G = F{modulus}; {}; F = F{modulus}; U = {u}; V = {v}; A = U*F*inv(U); P, R = frobenius(A)",
            blocks(&roots)
        ));
        for claim in ["R == F", "A*P == P*R", "det(P) != 0", "similar(A, V*F*inv(V))", "similar(A, G) == false"] {
            holds(environment, claim);
        }
    }
}

#[test]
fn a_steady_state_is_a_fixed_probability_vector() {
    let rng = &mut Rng::with_seed(44);
    for round in 0..30 {
        let weights =
            literal(1 + round % 5, |i, j| pick(rng, if i == j { &["1", "2"] } else { &["0", "0", "0", "3"] }).into());
        let environment = &mut environment(&format!(
            "W = {weights}; n = rows(W); A = W*inv(diag(ones(1, n)*W)); S = steady_state(A)"
        ));
        for claim in ["A*S == S", "ones(1, n)*S == ones(1, cols(S))", "min(S) >= 0", "rank(S) == nullity(A - I)"] {
            holds(environment, claim);
        }
    }
}
