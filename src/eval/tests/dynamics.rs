//! Functions of planted Jordan forms, and solutions of equations, by what defines them.

use fastrand::Rng;

use super::spectra::{assert_all, chain, direct_sum};
use crate::eval::Environment;

/// The companion matrices of eigenvalues of each kind.
const ZERO: &str = "[0]";
const FOUR: &str = "[4]";
const GOLDEN: &str = "[0, 1; 1, 1]";
const COMPLEX: &str = "[1, -2; 2, 1]";
const CUBIC: &str = "[0, 0, 2; 1, 0, 0; 0, 1, 0]";

/// Each block is a companion matrix, and the length of its chain.
const REGULAR: [&[(&str, usize)]; 5] =
    [&[(FOUR, 3), (FOUR, 1)], &[(GOLDEN, 2)], &[(COMPLEX, 2)], &[(FOUR, 2), (COMPLEX, 1)], &[(CUBIC, 1)]];
const SINGULAR: [&[(&str, usize)]; 2] = [&[(ZERO, 3), (FOUR, 1)], &[(ZERO, 2), (ZERO, 1), (GOLDEN, 1)]];

/// An environment in which A is similar to those blocks.
fn planted(blocks: &[(&str, usize)]) -> Environment {
    let mut environment = Environment::default();
    environment.seed(20);
    let blocks = Vec::from_iter(blocks.iter().map(|&(companion, length)| chain(companion, length)));
    assert_all(
        &mut environment,
        &format!("{}; U = random_unimodular(rows(B)); A = U*B*inv(U)", direct_sum(&blocks)),
        &[],
    );
    environment
}

#[test]
fn the_exponential_solves_its_equation() {
    for blocks in REGULAR.iter().chain(&SINGULAR) {
        let claims = ["diff(E, t) == A*E", "subs(E, t, 0) == I", "conj(E) == E"];
        assert_all(&mut planted(blocks), "E = exp(t*A)", &claims);
    }
}

#[test]
fn the_formula_for_a_power_is_the_product() {
    for blocks in REGULAR.iter().chain(&SINGULAR) {
        assert_all(&mut planted(blocks), "F = A^n", &["[k for k in 0..8 if subs(F, n, k) == A^k] == [0..8]"]);
    }
}

#[test]
fn roots_and_logarithms_are_undone() {
    for blocks in &REGULAR[..4] {
        assert_all(&mut planted(blocks), "R = sqrt(A)", &["R^2 == A"]);
    }
    for blocks in [REGULAR[0], &[(COMPLEX, 1)], &[(FOUR, 2), ("[3]", 1)]] {
        assert_all(&mut planted(blocks), "L = log(A)", &["exp(L) == A"]);
    }
}

#[test]
fn a_solution_satisfies_its_equation_and_its_conditions() {
    let rng = &mut Rng::with_seed(20);
    for round in 0..12 {
        let [a, b, c, d] = [(); 4].map(|()| rng.i8(-2..=2));
        let force = ["t^2", "exp(t)", "cos(t)", "t*exp(-t) + 1"][round % 4];
        let setup = format!("Y = solve(y'' + {a}*y' + {b}*y = {force}, y(0) = {c}, y'(0) = {d})[1]; V = diff(Y, t)");
        let claim = format!("diff(V, t) + {a}*V + {b}*Y == {force} and subs([Y, V], t, 0) == [{c}, {d}]");
        assert_all(&mut Environment::default(), &setup, &[&claim]);

        let setup = format!("A = [{a}, {b}; {c}, {d}]; X = solve(x' = A*x + [{force}; 0], x(0) = [1; 2])[1]");
        let claim = format!("diff(X, t) == A*X + [{force}; 0] and subs(X, t, 0) == [1; 2]");
        assert_all(&mut Environment::default(), &setup, &[&claim]);

        // Without its last term, a recurrence could not meet two conditions.
        let b = if b == 0 { 3 } else { b };
        let force = ["n", "2^n", "(-1)^n", "1"][round % 4];
        let setup = format!("F = solve(f(n + 2) = {a}*f(n + 1) + {b}*f(n) + {force}, f(0) = {c}, f(1) = {d})[1]");
        let step = format!("subs(F, n, k + 2) == subs({a}*subs(F, n, k + 1) + {b}*F + {force}, n, k)");
        let claim = format!("subs(F, n, 0) == {c} and subs(F, n, 1) == {d} and [k for k in 0..4 if {step}] == [0..4]");
        assert_all(&mut Environment::default(), &setup, &[&claim]);
    }
}

#[test]
fn a_system_of_recurrences_gives_its_terms_from_the_start() {
    let rng = &mut Rng::with_seed(26);
    for _ in 0..12 {
        let [p, q, r, s] = [(); 4].map(|()| rng.i64(-1..=1));
        let (mut a, mut b) = (vec![rng.i64(0..5), rng.i64(0..5)], vec![rng.i64(0..5)]);
        let laws = format!("a(n + 2) = {p}*a(n + 1) + {q}*b(n), b(n + 1) = {r}*a(n + 1) + {s}*b(n) + n");
        let setup = format!("a, b = solve({laws}, a(0) = {}, a(1) = {}, b(0) = {})", a[0], a[1], b[0]);
        for n in 0..5 {
            a.push(p * a[n + 1] + q * b[n]);
            b.push(r * a[n + 1] + s * b[n] + n as i64);
        }
        let claim = format!("[subs(a, n, k) for k in 0..6] == {a:?} and [subs(b, n, k) for k in 0..5] == {b:?}");
        assert_all(&mut Environment::default(), &setup, &[&claim]);
    }
}
