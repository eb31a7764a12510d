//! Properties of whole statements, over every ring. Single cases are in `tests/cases`.

mod axioms;
mod board;
mod cures;
mod dynamics;
mod equations;
mod everyday;
mod marks;
mod names;
mod naming;
mod numbers;
mod questions;
mod remembered;
mod replay;
mod sets;
mod shortcuts;
mod spaces;
mod spectra;
mod stored;
mod substitution;

use fastrand::Rng;

use super::{Environment, Outcome};
use crate::base::Result;
use crate::matrix::berkowitz;
use crate::matrix::testing::{deficient, random};
use crate::ring::Symbol;
use crate::ring::testing::{Sample, ctl, on_every_field, on_every_ring};
use crate::scalar::{AnyMatrix, Scalar, Stored};
use crate::value::Value;

/// An environment with a matrix A, of full rank or less, and a column x.
fn environment<R: Sample + Stored>(r: &R, rng: &mut Rng, rows: usize, cols: usize) -> Environment {
    let a =
        if rng.u8(..3) == 0 { deficient(r, rng, rows, cols, rows.min(cols) - 1) } else { random(r, rng, rows, cols) };
    let mut environment = Environment::default();
    environment.value(&format!("A = {}; X = {}; 0", AnyMatrix::from(a), AnyMatrix::from(random(r, rng, cols, 1))));
    environment
}

fn holds(environment: &mut Environment, claim: &str) {
    assert_eq!(environment.value(claim), Value::Boolean(true), "{claim} for {}", environment.value("A").brief());
}

#[test]
fn an_inverse_exists_exactly_when_the_determinant_has_one() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        for n in [1, 2, 3].repeat(6) {
            let environment = &mut environment(r, rng, n, n);
            let [invertible, unit, by_cramer] =
                ["inv(A)", "1/det(A)", "cramer(A, X)"].map(|code| environment.run_with(code, ctl()).1.is_ok());
            assert_eq!([invertible, by_cramer], [unit; 2]);
            if invertible {
                for claim in ["A*inv(A) == I", "A^-2*A*A == I", "cramer(A, X) == solve(A, X)", "solve(A, A*X) == X"] {
                    holds(environment, claim);
                }
            }
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn rank_plus_nullity_and_general_solutions() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        for (rows, cols) in [(1, 3), (3, 1), (2, 2), (2, 4), (4, 2), (3, 3)].repeat(2) {
            let environment = &mut environment(r, rng, rows, cols);
            for claim in [
                "N = nullspace(A); rank(A) + cols(N) == cols(A)",
                "A*N == zeros(rows(A), cols(N))",
                "rank(N) == cols(N)",
                "rank(A') == rank(A)",
                "B = A*[X, 2X]; A*solve(A, B) == B",
            ] {
                holds(environment, claim);
            }
        }
        Ok(())
    }
    on_every_field!(check);
}

/// The left side may reduce a power early; the right side is handed the exact value.
#[test]
fn mod_is_the_exact_value_reduced() {
    fn expression(rng: &mut Rng, depth: usize) -> String {
        if depth == 0 {
            return ["2", "3", "4", "6", "7", "x", "(1/2)", "(x + 2)", "(x*y)"][rng.usize(..9)].into();
        }
        let [a, b] = [(); 2].map(|()| expression(rng, depth - 1));
        match rng.u8(..6) {
            0 => format!("det([{a}, 1; 2, {b}]^{})", rng.i8(-1..3)),
            1 => format!("({a})^{}", rng.i8(-2..4)),
            2 => format!("{}(({a})^2, 2^3)", ["f", "g"][rng.usize(..2)]),
            _ => format!("({a} {} {b})", ["+", "-", "*", "/"][rng.usize(..4)]),
        }
    }
    const MODULI: [&str; 8] = ["4", "6", "7", "x^2", "(x^2 - 4)", "(y^2 + x)", "(2, x^2 + x + 1)", "(4, x^2 + 1)"];
    const FUNCTIONS: &str = "f(u, k) = trace(inv([u, 1; k, 3])) + u^2; g(u, k) = rank([u; k]) + 3^k";
    let (rng, mut compared) = (&mut Rng::with_seed(31), 0);
    for _ in 0..1500 {
        let (environment, code, n) =
            (&mut Environment::default(), expression(rng, 3), MODULI[rng.usize(..MODULI.len())]);
        if let Ok(Outcome::Value(expected)) =
            environment.run_with(&format!("{FUNCTIONS}; E = {code}; E mod {n}"), ctl()).1
        {
            assert_eq!(environment.value(&format!("{code} mod {n}")), expected, "{code} mod {n}");
            compared += 1;
        }
    }
    assert!(compared > 500);
}

/// A proved equation must hold on random values mod 6, and a counterexample must really be one.
#[test]
fn verdicts_on_random_equations_are_borne_out() {
    fn side(rng: &mut Rng, depth: usize) -> String {
        if depth == 0 {
            return ["A", "B", "A", "I(2)"][rng.usize(..4)].into();
        }
        let [a, b] = [(); 2].map(|()| side(rng, depth - 1));
        [
            format!("({a})'"),
            format!("adj({a})"),
            format!("({a}*{b})"),
            format!("({a} + {b})"),
            format!("(trace({a})*{b})"),
        ][rng.usize(..5)]
        .clone()
    }
    let (rng, mut proved) = (&mut Rng::with_seed(32), 0);
    for _ in 0..600 {
        let equation = format!("{0}({1}) == {0}({2})", ["det", "trace"][rng.usize(..2)], side(rng, 2), side(rng, 1));
        let environment = &mut Environment::default();
        environment.seed(rng.u64(..));
        let verdict = environment.run_with(&format!("prove {equation} for A, B: 2x2"), ctl()).0.verdicts.remove(0);
        let values = match &verdict.counterexample[..] {
            [] => "A = random(2) mod 6; B = random(2) mod 6".into(),
            [(_, a), (_, b), ..] => format!("A = {}; B = {}", a.brief(), b.brief()),
            _ => panic!("a counterexample gives both matrices"),
        };
        assert_eq!(
            environment.value(&format!("{values}; {equation}")),
            Value::Boolean(verdict.is_upheld()),
            "{equation}"
        );
        proved += usize::from(verdict.is_upheld());
    }
    assert!((5..595).contains(&proved));
}

#[test]
fn charpoly_agrees_with_berkowitz() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        for n in 0..5 {
            let (a, t) = (random(r, rng, n, n), Symbol::t());
            let horner = |p: Scalar, c| p.mul(&Scalar::indeterminate(t), ctl())?.add(&r.scalar(c), ctl());
            let expected = berkowitz::charpoly(&a, ctl())?.into_iter().try_fold(Scalar::integer(0), horner)?;
            assert_eq!(crate::linear::charpoly(&a.into(), t, ctl())?, expected);
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn an_element_is_its_scalar_embedded() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        for a in (0..12).map(|_| r.sample(rng)) {
            assert_eq!(r.embed(&r.scalar(a.clone()), ctl())?, a);
        }
        Ok(())
    }
    on_every_ring!(check);
}
