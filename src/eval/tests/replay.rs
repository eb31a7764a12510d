//! Replays every step of a working, and confirms that it is true and leads to the value.

use std::collections::HashMap;

use fastrand::Rng;

use super::session;
use crate::base::Result;
use crate::eval::{Outcome, Value, compare, operators};
use crate::explain::{Figure, Formula, Step};
use crate::matrix::{RowOp, leibniz};
use crate::ring::testing::{Sample, ctl, on_every_ring};
use crate::scalar::{AnyMatrix, Scalar, Stored, with_matrix};

#[derive(Default)]
struct Replay {
    /// What each label was last said to equal.
    labels: HashMap<String, Value>,
    /// The rows of the matrix being reduced.
    rows: Vec<Vec<Scalar>>,
    last: Option<Value>,
    checks: usize,
}

fn matrix(figure: &Figure) -> Value {
    Value::matrix(figure.matrix.clone(), ctl()).unwrap()
}

fn assert_same(a: &Value, b: &Value) {
    assert!(compare::difference(a, b, ctl()).unwrap().is_none(), "{} is not {}", a.brief(), b.brief());
}

impl Replay {
    /// `None` if it rests on a label that has no value yet.
    fn value(&self, formula: &Formula) -> Option<Value> {
        let binary = |a, b, op: fn(&Value, &Value, &_) -> Result<Value>| {
            Some(op(&self.value(a)?, &self.value(b)?, ctl()).unwrap())
        };
        Some(match formula {
            Formula::Scalar(a) => a.clone().into(),
            Formula::Matrix(figure) => matrix(figure),
            Formula::Det(figure) => {
                with_matrix!(&figure.matrix, a => Value::element(a, leibniz::det(a, ctl()).unwrap()))
            }
            Formula::Name("I", _) => Value::Identity(Scalar::integer(1)),
            Formula::Name(..) | Formula::Call(..) => self.labels.get(&format!("{formula:?}"))?.clone(),
            Formula::Sum(terms) => {
                let signed = |(minus, term): &(bool, Formula)| {
                    self.value(term).map(|term| if *minus { operators::negate(&term, ctl()).unwrap() } else { term })
                };
                terms.iter().map(signed).reduce(|a, b| Some(operators::add(&a?, false, &b?, ctl()).unwrap()))??
            }
            Formula::Product(factors) => factors
                .iter()
                .map(|factor| self.value(factor))
                .reduce(|a, b| Some(operators::multiply(&a?, &b?, ctl()).unwrap()))??,
            Formula::Quotient(top, bottom) => binary(top, bottom, operators::divide)?,
            Formula::Power(base, k) => operators::power(&self.value(base)?, &(*k).into(), ctl()).unwrap(),
            Formula::Transpose(inner) => operators::transpose(&self.value(inner)?, ctl()).unwrap(),
        })
    }

    fn equation(&mut self, chain: &[Formula]) {
        // A minor's label is used again for the minors of other minors, so a drawn determinant gives it anew.
        let anew = matches!(chain, [Formula::Name(..), Formula::Det(_), ..]);
        let values: Vec<_> = chain[usize::from(anew)..].iter().filter_map(|formula| self.value(formula)).collect();
        values.windows(2).for_each(|pair| assert_same(&pair[0], &pair[1]));
        self.checks += values.len().saturating_sub(1);
        if let Some(value) = values.first() {
            self.labels.insert(format!("{:?}", chain[0]), value.clone());
            self.last = Some(value.clone());
        }
    }

    fn apply(&mut self, op: &RowOp<Scalar>) {
        let times = |row: &[Scalar], c: &Scalar| Vec::from_iter(row.iter().map(|entry| entry.mul(c, ctl()).unwrap()));
        match op {
            RowOp::Swap(i, k) => self.rows.swap(*i, *k),
            RowOp::Scale { row, factor } => {
                assert!(factor.inverse(ctl()).is_ok());
                self.rows[*row] = times(&self.rows[*row], factor);
            }
            RowOp::Append { source, factor, .. } => self.rows.push(times(&self.rows[*source], factor)),
            RowOp::Add { row, source, factor } => {
                let sums = self.rows[*row].iter().zip(times(&self.rows[*source], factor));
                self.rows[*row] = sums.map(|(a, b)| a.add(&b, ctl()).unwrap()).collect();
            }
        }
    }

    fn step(&mut self, step: &Step) {
        match step {
            Step::Text(_) => {}
            Step::Equation(chain) => self.equation(chain),
            Step::Terms(terms) => {
                for term in terms {
                    assert_eq!(term.odd, term.permutation.inversions().count() % 2 == 1);
                    self.equation(&[term.product.clone().signed(term.odd), term.value.clone().into()]);
                }
            }
            Step::Rows { ops, result } => {
                let (rows, cols) = result.matrix.shape();
                if ops.is_empty() {
                    self.rows = (0..rows).map(|i| (0..cols).map(|j| result.matrix.entry(i, j)).collect()).collect();
                }
                ops.iter().for_each(|op| self.apply(op));
                let replayed = AnyMatrix::from_scalars(rows, cols, &self.rows.concat(), ctl()).unwrap();
                assert_same(&Value::matrix(replayed, ctl()).unwrap(), &matrix(result));
                (self.last, self.checks) = (Some(matrix(result)), self.checks + ops.len());
            }
        }
    }

    /// The matrix whose entries the working labelled with this letter.
    fn assert_entries(&self, letter: &'static str, value: &AnyMatrix) {
        for (k, entry) in value.scalars().enumerate() {
            let place = [k / value.cols(), k % value.cols()];
            // The unknowns are y where the system holds an x.
            let labels = if letter == "x" {
                ["x", "y"].map(|x| Formula::indexed(x, &place[..1])).to_vec()
            } else {
                vec![Formula::indexed(letter, &place)]
            };
            assert_same(&labels.iter().find_map(|label| self.value(label)).unwrap(), &entry.into());
        }
    }
}

/// How a working shows its value.
#[derive(Clone, Copy)]
enum Ends {
    InTheValue,
    WithEntries(&'static str),
    WithTheAdjoint,
    InTheValueOrBesideI,
    Otherwise,
}

const WORKINGS: [(&str, Ends); 19] = [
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
    ("solve([A, X], X)", Ends::Otherwise),
    ("nullspace(A)", Ends::Otherwise),
];

#[test]
fn every_step_is_true() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        let (sizes, mut checks) =
            (if r.as_any().has_indeterminates() { &[1, 2, 3, 3][..] } else { &[1, 2, 3, 4, 5] }, 0);
        for &n in sizes {
            let session = &mut session(r, rng, n, n);
            for (code, ends) in WORKINGS {
                let ((report, outcome), mut replay) =
                    (session.run_with(&format!("steps {code}"), ctl()), Replay::default());
                report.steps.iter().for_each(|step| replay.step(step));
                checks += replay.checks;
                let Ok(Outcome::Value(value)) = outcome else {
                    assert!(session.run_with(code, ctl()).1.is_err(), "only the working of {code} failed");
                    continue;
                };
                match (ends, &value, &replay.last) {
                    (Ends::InTheValueOrBesideI, Value::Matrix(inverse), Some(Value::Matrix(last)))
                        if last.cols() == 2 * n =>
                    {
                        assert_same(&Value::Matrix(last.clone()), &session.value(&format!("[I, ({inverse})]")));
                    }
                    (Ends::InTheValue | Ends::InTheValueOrBesideI, _, last) => {
                        assert_same(last.as_ref().unwrap(), &value)
                    }
                    (Ends::WithEntries(letter), Value::Matrix(a), _) => replay.assert_entries(letter, a),
                    (Ends::WithTheAdjoint, ..) => {
                        assert_same(&replay.value(&Formula::name("A").under("adj")).unwrap(), &value)
                    }
                    _ => assert!(!report.steps.is_empty()),
                }
            }
        }
        assert!(checks > 100);
        Ok(())
    }
    on_every_ring!(check);
}
