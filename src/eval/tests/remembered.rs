//! A remembered call must do all that evaluating it again would.

use crate::base::{Control, Memory};
use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;

const FIBONACCI: &str = "f(n) = if(n < 2, n, f(n - 1) + f(n - 2))";

fn shown(code: &str) -> String {
    let mut environment = Environment::default();
    environment.seed(1);
    environment.value(code).brief()
}

#[test]
fn overlapping_calls_are_evaluated_once() {
    crate::base::parallel::spawn(deep_recursions).unwrap().join().unwrap();
}

fn deep_recursions() {
    assert_eq!(shown(&format!("{FIBONACCI}; f(90)")), "2880067194370816120");
    assert_eq!(shown("c(n, k) = if(k == 0 or k == n, 1, c(n - 1, k - 1) + c(n - 1, k)); c(40, 20)"), "137846528820");
    let paths = "p(A, i, j) = if(i == 1 or j == 1, A[i, j], p(A, i - 1, j) + p(A, i, j - 1))";
    assert_eq!(shown(&format!("{paths}; [p(k*ones(21), 21, 21) for k in 1..2]")), "[137846528820, 275693057640]");
    assert_eq!(shown(&format!("{FIBONACCI}; T(v) = f(90)*v; is_linear(T, vectors(2))")), "true");
}

#[test]
fn a_call_sees_no_name_of_its_caller() {
    assert_eq!(shown("k = 5; g(n) = n*k; h(n) = g(n); f(n) = [h(n) + k for k in 1..2]; f(1)"), "[6, 7]");
}

#[test]
fn a_random_call_is_drawn_again() {
    assert_eq!(shown("g(n) = random(1, n, 0, 10^9); h(n) = g(n); f(n) = h(n) == h(n); f(2)"), "false");
}

#[test]
fn a_modulus_is_part_of_a_call() {
    let functions = "g(n) = 2^n; h(n) = g(n)";
    assert_eq!(shown(&format!("{functions}; f(n) = [lift(h(n) mod 7), lift(h(n) mod 5), h(n)]; f(9)")), "[1, 2, 512]");
    // The second quotient fails on the early residue, and must know that it was one.
    assert_eq!(shown(&format!("{functions}; f(n) = [lift(h(n) mod 6), lift(h(n)/2 mod 6)]; f(9)")), "[2, 4]");
}

#[test]
fn notes_that_were_set_aside_come_again() {
    let code = "g(n) = rank([k]); h(n) = g(n); T(v) = h(1)*v; f(n) = [dim(colspace(T, vectors(2))), h(1)]; f(0)";
    let (report, outcome) = Environment::default().run_with(code, ctl());
    assert!(outcome.is_ok());
    assert_eq!(report.notes, ["assuming k ≠ 0".into()]);
}

#[test]
fn a_divisor_that_cancels_is_a_case_each_time() {
    let count = |question: &str| {
        let code = format!("g(n) = n*k/k; h(n) = g(n); f(n) = h(n); cases(rank({question}))");
        match Environment::default().run_with(&code, ctl()).1 {
            Ok(Outcome::Shown(crate::eval::shown::Shown::Cases(all))) => all.len(),
            other => panic!("{other:?}"),
        }
    };
    assert_eq!([count("[max(f(1), 0), 1]"), count("[max(f(1), 0), f(1)]")], [1, 2]);
}

#[test]
fn a_proof_sees_its_own_values_in_each_call() {
    let code = "g(n) = A[n, 1]; h(n) = g(n); f(n) = h(n); assert prove f(i) == A[i, 1] for A: 2x2, i: 1..2";
    assert!(Environment::default().run_with(code, ctl()).1.is_ok());
}

#[test]
fn calls_are_forgotten_as_memory_grows() {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static IN_USE: AtomicUsize = AtomicUsize::new(0);
    let ctl = Control::new(Memory { limit: 100_000, in_use: || IN_USE.fetch_add(97, Relaxed) % 90_000 });
    let (_, outcome) = Environment::default().run_with(&format!("{FIBONACCI}; f(15)"), &ctl);
    assert!(matches!(outcome, Ok(Outcome::Value(value)) if value.brief() == "610"));
}

#[test]
fn steps_draws_its_random_operands_once() {
    for code in ["e^(t*diag(random(1, 2)))", "span(random(3, 1)) + span(random(3, 1))"] {
        assert_eq!(shown(&format!("steps {code}")), shown(code));
        assert_eq!(shown(&format!("steps {code}; random(2)")), shown(&format!("{code}; random(2)")));
    }
}
