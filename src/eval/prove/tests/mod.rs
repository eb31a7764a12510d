//! Verdicts against known answers, and against plain evaluation.

use fastrand::Rng;

use crate::base::words;
use crate::eval::{Environment, Outcome, Verdict};
use crate::ring::testing::ctl;
use crate::value::Value;

/// `None` if it is undecided.
fn verdict(claim: &str) -> Option<Verdict> {
    match Environment::default().run_with(&format!("prove {claim}"), ctl()) {
        (mut report, Ok(_)) => report.verdicts.pop(),
        (_, Err(error)) => {
            assert!(error.message().starts_with("undecided"), "{claim}: {}", error.message());
            None
        }
    }
}

#[test]
fn nine_in_ten_questions_of_a_first_course_are_decided_and_none_wrongly() {
    let questions = Vec::from_iter(include_str!("questions.txt").lines().filter(|line| !line.starts_with('#')));
    let mut decided = 0;
    for (answer, claim) in questions.iter().filter_map(|line| line.split_once(' ')) {
        if let Some(verdict) = verdict(claim) {
            assert_eq!(verdict.is_upheld().to_string(), answer, "{claim}");
            decided += 1;
        }
    }
    assert!(questions.len() == 60 && decided >= 54, "{decided}");
}

const HYPOTHESES: [&str; 10] = [
    "A == A",
    "A' == A",
    "A' == -A",
    "A^2 == A",
    "A^2 == 0",
    "A'*A == I",
    "A*B == B*A",
    "A*B == -B*A",
    "A*B == I",
    "A' == A and B^2 == I",
];

fn matrix(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return ["A", "A", "B", "A'", "I(n)"][rng.usize(..5)].into();
    }
    let (x, y) = (matrix(rng, depth - 1), matrix(rng, depth - 1));
    match rng.u8(..9) {
        0 => format!("({x} + {y})"),
        1 => format!("(-{x})"),
        2 => format!("({x})'"),
        3 => format!("inv({x})"),
        4 => format!("adjoint({x})"),
        5 => x,
        _ => format!("({x}*{y})"),
    }
}

/// `None` where an inverse does not exist.
fn truth(environment: &Environment, claim: &str) -> Option<bool> {
    let outcome = environment.clone().run_with(claim, ctl()).1;
    if let Ok(Outcome::Value(Value::Boolean(truth))) = outcome { Some(truth) } else { None }
}

/// Sessions in which A and B are n×n and meet the hypothesis, found by chance alone.
fn witnesses(hypothesis: &str, n: usize, modulus: &str, rng: &mut Rng) -> Vec<Environment> {
    let mut draw = || {
        let mut literal = || {
            let mut row = || words::joined((0..n).map(|_| [0, 0, 0, 1, 1, -1][rng.usize(..6)]), ", ");
            words::joined((0..n).map(|_| row()), "; ")
        };
        let (a, b, mut environment) = (literal(), literal(), Environment::default());
        let b = if rng.u8(..3) == 0 { format!("A' + {}I", rng.u8(..2)) } else { format!("[{b}]") };
        environment.run_with(&format!("n = {n}; A = [{a}] {modulus}; B = {b} {modulus}"), ctl()).1.unwrap();
        (truth(&environment, hypothesis) == Some(true)).then_some(environment)
    };
    (0..300).filter_map(|_| draw()).take(6).collect()
}

/// Its sides agree on these witnesses, so it is true or nearly so.
fn plausible_claim(witnesses: &[Environment], rng: &mut Rng) -> Option<String> {
    let function = ["", "", "trace", "det"][rng.usize(..4)];
    let left = matrix(rng, 2);
    let rights = (0..40).map(|_| matrix(rng, 2)).filter(|right| *right != left);
    let mut claims = rights.map(|right| format!("{function}({left}) == {function}({right})"));
    claims.find(|claim| witnesses.iter().rev().all(|witness| truth(witness, claim) == Some(true)))
}

#[test]
fn random_claims_that_are_proved_hold_and_their_counterexamples_are_real() {
    let rounds = std::env::var("RINGMAT_FUZZ").map_or(1, |times| times.parse().unwrap());
    let (rng, mut checked, mut refuted) = (&mut Rng::with_seed(21), [0, 0], 0);
    for hypothesis in HYPOTHESES {
        let rings = ["", "mod 2"].map(|modulus| [1, 2, 3].map(|n| witnesses(hypothesis, n, modulus, rng)).concat());
        for round in 0..8 * rounds {
            let some = if round % 4 == 0 { &rings[0][..1] } else { &rings[0][..rings[0].len().min(12)] };
            let Some(claim) = plausible_claim(some, rng) else { continue };
            let question = format!("{claim} for A, B: nxn if {hypothesis}");
            let Some(verdict) = verdict(&question) else { continue };
            if verdict.is_upheld() {
                for ring in 0..if verdict.headline.to_string().contains(" unit") { 1 } else { 2 } {
                    let truths = Vec::from_iter(rings[ring].iter().filter_map(|witness| truth(witness, &claim)));
                    assert!(!truths.contains(&false), "{question}");
                    checked[ring] += truths.len();
                }
                continue;
            }
            let mut environment = Environment::default();
            for (name, value) in verdict.counterexample.iter().filter(|(name, _)| !name.ends_with("side")) {
                environment.run_with(&format!("{name} = {}", value.brief()), ctl()).1.unwrap();
            }
            assert_eq!(
                [truth(&environment, hypothesis), truth(&environment, &claim)],
                [Some(true), Some(false)],
                "{question}"
            );
            refuted += 1;
        }
    }
    println!("{checked:?} evaluations of what was proved, and {refuted} counterexamples");
    assert!(checked[0] > 100 && checked[1] > 100 && refuted > 10);
}

/// A side with entries, sums over an index, or powers with a letter.
fn indexed(rng: &mut Rng, kind: u8) -> String {
    let mut factor = || ["A", "B", "A'", "A*B", "(A + B)", "I(n)"][rng.usize(..6)];
    let (x, y) = (factor(), factor());
    match (kind, rng.u8(..4)) {
        (0, 0) => format!("({x})[i, j]"),
        (0, 1) => format!("({x}*{y})[j, i]"),
        (0, 2) => format!("sum(({x})[i, l]*({y})[l, j] for l in 1..n)"),
        (0, _) => format!("dot(row({x}, j), col({y}, i))"),
        (_, 0) => format!("({x})^k*{y}"),
        (_, 1) => format!("{y}*({x})^k"),
        (_, 2) => format!("(({x})^k)'*{y}"),
        _ => format!("({x})^(k + 1)"),
    }
}

#[test]
fn what_is_proved_of_entries_and_exponents_holds_at_each_size_and_exponent() {
    let (rng, mut checked, mut proved) = (&mut Rng::with_seed(22), [0, 0], [0, 0]);
    for hypothesis in ["A == A", "A' == A", "A' == -A", "A*B == B*A"] {
        let rings = ["", "mod 2"].map(|modulus| [1, 2, 3].map(|n| witnesses(hypothesis, n, modulus, rng)).concat());
        for round in 0..12 {
            let kind = round % 2;
            let (ranges, values) = [("i, j: 1..n", "i in 1..n, j in 1..n"), ("k: 0..", "k in 0..3")][usize::from(kind)];
            let holds = |claim: &str, witness| truth(witness, &format!("all({claim} for {values})"));
            // What holds at size 1 is often false beyond it.
            let some = if round % 3 == 0 { &rings[0][..3] } else { &rings[0][..] };
            let left = indexed(rng, kind);
            let rights = (0..60).map(|_| indexed(rng, kind)).filter(|right| *right != left);
            let mut claims = rights.map(|right| format!("{left} == {right}"));
            let Some(claim) = claims.find(|claim| some.iter().rev().all(|own| holds(claim, own) == Some(true))) else {
                continue;
            };
            let question = format!("{claim} for A, B: nxn, {ranges} if {hypothesis}");
            let Some(verdict) = verdict(&question).filter(Verdict::is_upheld) else { continue };
            proved[usize::from(kind)] += 1;
            for ring in 0..if verdict.headline.to_string().contains(" unit") { 1 } else { 2 } {
                assert!(rings[ring].iter().all(|witness| holds(&claim, witness) == Some(true)), "{question}");
                checked[ring] += rings[ring].len();
            }
        }
    }
    assert!(proved.iter().all(|&count| count >= 4) && checked[1] > 50, "{proved:?} {checked:?}");
}
