//! Subspaces and solution sets against their definitions.

use fastrand::Rng;

use super::{environment, holds};
use crate::base::Result;
use crate::eval::Environment;
use crate::ring::testing::{Sample, on_every_field};
use crate::scalar::Stored;
use crate::value::Value;

#[test]
fn the_spaces_of_a_matrix_fit_together() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        for (rows, cols) in [(1, 3), (3, 1), (2, 2), (2, 3), (3, 3)] {
            let environment = &mut environment(r, rng, rows, cols);
            for claim in [
                "N = nullspace(A); C = colspace(A); dim(N) + dim(C) == cols(A)",
                "rowspace(A) == colspace(A')",
                "C == colspace([A, A*X]) and A*X in C and C + C == C",
                "S = solve(A, A*X); X in S and dim(S) == dim(N)",
                "S == X + N and S - X == N and solve([A | A*X]) == S",
            ] {
                holds(environment, claim);
            }
        }
        Ok(())
    }
    on_every_field!(check);
}

#[test]
fn membership_mod_a_composite_agrees_with_enumeration() {
    let rng = &mut Rng::with_seed(27);
    for n in [4, 6, 6, 8, 9, 12] {
        let ([a, b, c, d], [x, y]) = ([(); 4].map(|()| rng.i32(0..n)), [(); 2].map(|()| rng.i32(0..n)));
        let image = |u: i32, v: i32| [(a * u + b * v) % n, (c * u + d * v) % n];
        let points = Vec::from_iter((0..n).flat_map(|u| (0..n).map(move |v| (u, v))));
        let mut environment = Environment::default();
        environment.value(&format!(
            "A = [{a}, {b}; {c}, {d}] mod {n}; (N, C, S) = (kernel(A), image(A), solve(A, A*[{x}; {y}])); 0"
        ));
        for &(u, v) in &points {
            let is_image = points.iter().any(|&(p, q)| image(p, q) == [u, v]);
            for (set, truth) in [("N", image(u, v) == [0, 0]), ("C", is_image), ("S", image(u, v) == image(x, y))] {
                let question = format!("[{u}; {v}] in {set}");
                assert_eq!(
                    environment.value(&question),
                    Value::Boolean(truth),
                    "{question} for {a}, {b}, {c}, {d} mod {n}"
                );
            }
        }
    }
}
