//! Row reductions that `steps` makes, that hold a slip, and that follow the hints.

use fastrand::Rng;

use super::marks::{RINGS, mark, matrix};
use crate::eval::{Environment, Finding};
use crate::explain::Step;
use crate::ring::testing::ctl;
use crate::value::Value;

fn deficient(rng: &mut Rng, ring: (&str, &str)) -> String {
    let (rows, cols) = (rng.usize(2..=4), rng.usize(3..=5));
    let rank = rng.usize(1..=rows);
    format!("{}*{}", matrix(rng, ring, rows, rank), matrix(rng, ring, rank, cols))
}

#[test]
fn the_chain_of_steps_is_right_and_a_slip_is_found_at_its_step() {
    let (rng, mut found) = (&mut Rng::with_seed(1), 0);
    for ring in RINGS[..4].repeat(8) {
        let environment = &mut Environment::default();
        let steps = environment.run_with(&format!("steps rref({})", deficient(rng, ring)), ctl()).0.steps;
        let drawn = |step: &Step| {
            if let Step::Rows { result, .. } = step { Some(format!("({})", result.matrix)) } else { None }
        };
        let mut chain = Vec::from_iter(steps.iter().filter_map(drawn));
        if chain.len() < 2 {
            continue;
        }
        let (finding, text) = mark(environment, &chain.join(" ~ "));
        assert_eq!(finding, Finding::Right, "{chain:?}: {text}");
        let k = rng.usize(1..chain.len());
        let place = format!("X[{}, {}]", rng.usize(1..=2), rng.usize(1..=3));
        let slip = format!("X = {}; {place} = {place} + 1; rref(X) == rref({})", chain[k], chain[0]);
        if environment.value(&slip) == Value::Boolean(false) {
            chain[k] = "X".into();
            let (finding, text) = mark(environment, &chain.join(" ~ "));
            assert!(finding == Finding::Wrong && text.contains(&format!("at step {k},")), "{chain:?}: {text}");
            found += 1;
        }
    }
    assert!(found > 10, "{found}");
}

#[test]
fn the_hints_lead_from_any_position_to_the_reduced_form() {
    let rng = &mut Rng::with_seed(2);
    for ring in RINGS.repeat(8) {
        let (environment, a) = (&mut Environment::default(), deficient(rng, ring));
        environment.value(&format!("A = {a}; reduce A; R1 <-> R2, R2 += {}*R1", ring.0));
        for count in 0.. {
            let Some(op) = environment.board.as_ref().unwrap().hint(ctl()).unwrap() else { break };
            assert!(count < 100, "{a}");
            environment.value(&op.typed(ctl()).unwrap());
        }
        let Value::Matrix(end) = environment.value("B = ans; B") else { panic!("{a}") };
        let claim = if ring.1 == " mod 12" { "nullspace(A) == nullspace(B)" } else { "B == rref(A)" };
        assert!(end.is_echelon() && environment.value(claim) == Value::Boolean(true), "{a}");
    }
}

#[test]
fn the_board_keeps_count_of_a_determinant() {
    let rng = &mut Rng::with_seed(3);
    for ring in RINGS.repeat(2) {
        let environment = &mut Environment::default();
        let moves = "C1 <-> C3, R2 <- 7R2 - R1 + 2R3; C2 /= 7, R1 *= -1; C3 -= 2C1";
        environment.value(&format!("A = {}; reduce det(A); {moves}", matrix(rng, ring, 3, 3)));
        let factor = environment.board.as_ref().unwrap().now.factor.clone();
        assert_eq!(environment.value(&format!("det(A) == ({factor})*det(ans)")), Value::Boolean(true));
    }
}
