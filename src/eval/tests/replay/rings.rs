//! The working of random matrices over every ring.

use fastrand::Rng;

use super::{Replay, assert_same};
use crate::base::Result;
use crate::eval::tests::environment;
use crate::explain::Formula;
use crate::ring::testing::{Sample, on_every_ring};
use crate::scalar::Stored;
use crate::value::Value;

/// How a working shows its value.
#[derive(Clone, Copy)]
enum Ends {
    InTheValue,
    WithEntries(&'static str),
    WithTheAdjoint,
    InTheValueOrBesideI,
    InTheSolution,
    Otherwise,
}

const WORKINGS: [(&str, Ends); 26] = [
    ("det(A)", Ends::InTheValue),
    ("det_leibniz(A)", Ends::InTheValue),
    ("det_recursive(A)", Ends::InTheValue),
    ("det_gauss(A)", Ends::InTheValue),
    ("expand_row(A, rows(A))", Ends::InTheValue),
    ("expand_col(A, 1)", Ends::InTheValue),
    ("det_term(A, transposition(1, rows(A), rows(A)))", Ends::InTheValue),
    ("sign(transposition(1, rows(A), 5))", Ends::InTheValue),
    ("cofactor(A, 1, rows(A))", Ends::InTheValue),
    ("charpoly(A)", Ends::InTheValue),
    ("rref([A, X])", Ends::InTheValue),
    ("A*[X, A]", Ends::WithEntries("C")),
    ("X[1]*A", Ends::WithEntries("C")),
    ("cofactors(A)", Ends::WithEntries("C")),
    ("cramer(A, X)", Ends::WithEntries("x")),
    ("adjoint(A)", Ends::WithTheAdjoint),
    ("inv(A)", Ends::InTheValueOrBesideI),
    ("solve([A, X], X)", Ends::InTheSolution),
    ("dot(X, A*X)", Ends::InTheValue),
    ("cross([1; X[1]; 3], [A[1, 1]; 2; X[1]])", Ends::InTheValue),
    ("smith([A, X])", Ends::InTheValue),
    ("hermite([A, X])", Ends::InTheValue),
    ("colspace([X, A])", Ends::Otherwise),
    ("solve(A, X)", Ends::InTheSolution),
    ("rank([X, A])", Ends::Otherwise),
    ("nullspace(A)", Ends::Otherwise),
];

#[test]
fn every_step_is_true() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        let (sizes, mut checks) =
            (if r.as_any().has_indeterminates() { &[1, 2, 3, 3][..] } else { &[1, 2, 3, 4, 5] }, 0);
        for &n in sizes {
            let environment = &mut environment(r, rng, n, n);
            for (code, ends) in WORKINGS {
                let (replay, value) = Replay::of(environment, code);
                checks += replay.checks;
                let Some(value) = value else { continue };
                match (ends, &value, &replay.last) {
                    (Ends::InTheValueOrBesideI, Value::Matrix(inverse), Some(Value::Matrix(last)))
                        if last.cols() == 2 * n =>
                    {
                        assert_same(&Value::Matrix(last.clone()), &environment.value(&format!("[I, ({inverse})]")));
                    }
                    (Ends::InTheValue | Ends::InTheValueOrBesideI, _, last) => {
                        assert_same(last.as_ref().unwrap(), &value)
                    }
                    (Ends::WithEntries(letter), Value::Matrix(a), _) => replay.assert_entries(letter, a),
                    (Ends::WithTheAdjoint, ..) => {
                        assert_same(&replay.value(&Formula::name("A").under("adj")).unwrap(), &value)
                    }
                    (Ends::InTheSolution, ..) => replay.assert_solution(&value),
                    _ => assert!(replay.steps > 0),
                }
            }
        }
        assert!(checks > 100);
        Ok(())
    }
    on_every_ring!(check);
}
