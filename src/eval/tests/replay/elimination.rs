//! Elimination of integer matrices is what a person would write.

use fastrand::Rng;
use num_bigint::BigInt;

use super::Replay;
use crate::eval::Environment;
use crate::explain::Figure;
use crate::scalar::Scalar;

fn largest(tableau: &Figure) -> BigInt {
    tableau
        .matrix
        .scalars()
        .filter_map(|a| a.as_integer().map(|a| a.magnitude().clone().into()))
        .max()
        .unwrap_or_default()
}

#[test]
fn integers_stay_whole_and_small_and_the_tableaux_few() {
    let mut rng = Rng::with_seed(5);
    for round in 0..60 {
        let (m, n, bound) = (rng.usize(1..=6), rng.usize(1..=6), [2, 4, 9][round % 3]);
        let mut row = |n: usize| {
            let common = [1, 1, 2, 6][rng.usize(..4)];
            Vec::from_iter((0..n).map(|_| (common * rng.i32(-bound..=bound)).to_string())).join(", ")
        };
        let mut matrix = |n| format!("[{}]", Vec::from_iter((0..m).map(|_| row(n))).join("; "));
        let environment = &mut Environment::default();
        environment.value(&format!("A = {}; B = {}; S = {}; 0", matrix(n), matrix(1), matrix(m)));
        for code in ["solve(A, B)", "inv(S)", "rref(A)", "rank(A)", "nullspace(A)"] {
            let (replay, value) = Replay::of(environment, code);
            let Some((last, before)) = replay.tableaux.split_last() else { continue };
            assert!(before.len() < 3 * m + 2);
            assert!(before.iter().all(|tableau| !tableau.matrix.scalars().any(|a| a.has_denominator())));
            // A row with no common factor divides a row of minors, which Hadamard's inequality bounds. Two such rows
            // combine, and a row may keep a small factor or the one that it was given.
            let minor = BigInt::from((m as f64).sqrt().ceil() as i32 * 6 * bound).pow(m as u32);
            assert!(before.iter().all(|tableau| largest(tableau) <= 2 * minor.pow(2)));
            match (code, value) {
                ("solve(A, B)", Some(value)) => replay.assert_solution(&value),
                ("rank(A)", Some(value)) => {
                    let starts = (0..m).filter_map(|i| (0..n).position(|j| !last.matrix.entry(i, j).is_zero()));
                    let starts = Vec::from_iter(starts);
                    assert!(starts.is_sorted_by(|a, b| a < b) && !last.matrix.scalars().any(|a| a.has_denominator()));
                    assert_eq!(value, Scalar::integer(starts.len()).into());
                }
                _ => {}
            }
        }
    }
}
