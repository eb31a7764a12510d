//! The working of quadratic forms, similarity, steady states and norms is true, and arrives at the value.

use super::spectra::{OTHERS, SQUARE, parts, with};
use super::{Replay, assert_same, matrix, scalar, vector, whole};
use crate::explain::{Formula, Step};
use crate::ring::testing::ctl;

const HERMITIAN: [&str; 14] = [
    "[]",
    "[-3]",
    "zeros(2, 2)",
    "[4, 2; 2, 3]",
    "[1, 2; 2, 1]",
    "[0, 1, 2; 1, 0, 3; 2, 3, 0]",
    "[1, 1, 1; 1, 1, 1; 1, 1, 2]",
    "[1, 1, 0, 2; 1, 1, 1, 0; 0, 1, 0, -1; 2, 0, -1, 4]",
    "[0, 0, 1; 0, 5, 0; 1, 0, 0]",
    "[2, sqrt(2); sqrt(2), 3]",
    "[2, im, 1; -im, 2, 0; 1, 0, 3]",
    "[0, 0, 0; 0, 0, 1 + im; 0, 1 - im, 0]",
    "[k, 1; 1, -k]",
    "[1, 2; 2, 3] mod 5",
];

#[test]
fn the_squares_add_up_to_the_form_and_have_its_signature() {
    for a in HERMITIAN {
        let environment = &mut with(a);
        let (report, _) = environment.run_with("steps signature(A)", ctl());
        let (_, Some(value)) = Replay::of(environment, "signature(A)") else { continue };
        let forms = report.steps.iter().filter_map(|step| match step {
            Step::Equations(chains) => Replay::default().value(&chains[0][1]),
            _ => None,
        });
        Vec::from_iter(forms).windows(2).for_each(|pair| assert_same(&pair[0], &pair[1]));
        let [positive, negative] = [0, 1].map(|k| scalar(parts(&value)[k]));
        let counts = match vector(&environment.value("A")).is_zero() {
            true => "The form is zero".into(),
            false => format!("{positive} positive and {negative} negative"),
        };
        assert!(format!("{:?}", report.steps).contains(&counts), "{:?}", report.steps);
    }
}

#[test]
fn the_entries_that_are_worked_out_are_those_of_the_factors() {
    for a in HERMITIAN {
        let environment = &mut with(a);
        if let (replay, Some(value)) = Replay::of(environment, "ldl(A)") {
            replay.assert_listed("L", vector(parts(&value)[0]), |i, j| i == j);
            replay.assert_listed("D", vector(parts(&value)[1]), |_, _| false);
        }
        if let (replay, Some(value)) = Replay::of(environment, "cholesky(A)") {
            replay.assert_listed("L", vector(&value), |_, _| false);
        }
    }
    // A is assigned, so the working takes another letter.
    let (replay, value) = Replay::of(&mut with("0"), "matrix(x^2 + 3x*y - k*z^2 + 2y*z)");
    let value = value.unwrap();
    for (i, j) in [(0, 0), (0, 1), (1, 1), (1, 2), (2, 2)] {
        assert_same(&replay.value(&Formula::indexed("M", &[i, j])).unwrap(), &vector(&value).entry(i, j).into());
    }
}

#[test]
fn the_chains_are_the_columns_of_p() {
    for a in SQUARE {
        let environment = &mut with(a);
        if let (replay, Some(value)) = Replay::of(environment, "frobenius(A)") {
            replay.assert_columns(&["v"], 0, vector(parts(&value)[0]));
            assert!(replay.checks > 0);
        }
        for other in ["A'", "A + I", "diag(diag(A))"] {
            Replay::of(environment, &format!("similar(A, {other})"));
        }
    }
}

#[test]
fn the_scaled_vectors_are_the_steady_states() {
    for a in ["[0.5, 0.3; 0.5, 0.7]", "[1, 1/2, 0; 0, 0, 0; 0, 1/2, 1]", "[1 - a, b; a, 1 - b]", "I(2)"] {
        let (replay, value) = Replay::of(&mut with(a), "steady_state(A)");
        replay.assert_columns(&["q"], 0, vector(&value.unwrap()));
    }
    let (replay, value) = Replay::of(&mut with("[0.5, 0.5; 0.3, 0.7]"), "steady_state(A)");
    replay.assert_columns(&["q"], 0, &vector(&value.unwrap()).transpose());
}

#[test]
fn reductions_and_norms_arrive_at_their_values() {
    for a in OTHERS.iter().chain(&SQUARE[1..8]) {
        let environment = &mut with(a);
        let (replay, value) = Replay::of(environment, "ref(A)");
        assert_same(&matrix(replay.tableaux.last().unwrap()), &value.unwrap());
        let (replay, value) = Replay::of(environment, "rowspace(A)");
        let value = value.unwrap();
        assert_same(&whole(replay.tableaux.last().unwrap().matrix.top_rows(vector(&value).rows(), ctl())), &value);
        let (replay, value) = Replay::of(environment, "pinv(A)");
        if let Some(said) = replay.value(&Formula::name("A").under("pinv")) {
            assert_same(&said, &value.unwrap());
        }
        for code in ["norm(A)", "cond(A)", "cond(A, 1)"] {
            if let (replay, Some(value)) = Replay::of(environment, code) {
                assert_same(&replay.last.unwrap(), &value);
            }
        }
        for code in ["pivots(A)", "norm(A, 1)", "norm(A, 2)", "norm(A, inf)"] {
            Replay::of(environment, code);
        }
    }
}
