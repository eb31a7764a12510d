//! Replays every step of a working, and confirms that it is true and leads to the value.

mod elimination;
mod questions;
mod rings;
mod spectra;
mod values;

use std::collections::HashMap;

use crate::base::Result;
use crate::eval::{Environment, Outcome};
use crate::explain::{Binary, Figure, Formula, Operation, Phrase, Step};
use crate::matrix::RowOp;
use crate::ring::testing::ctl;
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::{Value, compare};

/// The letters that the unknowns of a system may have.
const UNKNOWNS: [&str; 2] = ["x", "y"];

#[derive(Default)]
struct Replay {
    /// What each label was last said to equal.
    labels: HashMap<String, Value>,
    /// The rows of the matrix being reduced.
    rows: Vec<Vec<Scalar>>,
    /// Those of the last reduction, from its first.
    tableaux: Vec<Figure>,
    /// Each parameter of the result, and the unknown that it was said to be.
    parameters: Vec<(Scalar, Scalar)>,
    /// The values that the free unknowns were last said to take, for the vectors that come next.
    choices: Vec<(usize, Scalar)>,
    /// The determinant that was last worked out, if it is a polynomial.
    polynomial: Option<Scalar>,
    /// Which way a ± is read.
    takes_minus: bool,
    last: Option<Value>,
    steps: usize,
    checks: usize,
}

fn whole(a: Result<AnyMatrix>) -> Value {
    Value::matrix(a.unwrap(), ctl()).unwrap()
}

fn matrix(figure: &Figure) -> Value {
    whole(Ok(figure.matrix.clone()))
}

fn matrix_det(a: &AnyMatrix) -> Value {
    crate::linear::basic::definitions::det_leibniz(a, ctl()).unwrap().into()
}

fn label(formula: &Formula) -> String {
    format!("{formula:?}")
}

fn assert_same(a: &Value, b: &Value) {
    assert!(compare::difference(a, b, ctl()).unwrap().is_none(), "{} is not {}", a.brief(), b.brief());
}

fn vector(value: &Value) -> &AnyMatrix {
    if let Value::Matrix(a) = value.plain() { a } else { panic!("{} is no matrix", value.brief()) }
}

fn scalar(value: &Value) -> Scalar {
    if let Value::Scalar(a) = value { a.clone() } else { panic!("{} is no scalar", value.brief()) }
}

fn is_unknown(formula: &Formula) -> bool {
    matches!(formula, Formula::Name(letter, _) if UNKNOWNS.contains(letter))
}

impl Replay {
    /// Replays the working of `code`, which must be refused exactly when `code` alone is. Also gives the value.
    /// The labels of a tuple mean its parts from the start, and so does A if it is the first argument.
    fn of(environment: &mut Environment, code: &str) -> (Replay, Option<Value>) {
        let ((report, outcome), mut replay) =
            (environment.run_with(&format!("steps {code}"), ctl()), Replay::default());
        let mut known = |name: &str, value: Value| replay.labels.insert(format!("Name({name:?}, [])"), value);
        if let Ok(Outcome::Value(Value::Tuple(tuple))) = &outcome {
            tuple.parts().iter().for_each(|part| drop(known(part.label.as_deref().unwrap_or(""), part.value.clone())));
        }
        if code.ends_with("(A)") {
            known("A", environment.value("A"));
        }
        // This shows only if the test fails.
        println!("{code} for A = {}", environment.value("A").brief());
        report.steps.iter().for_each(|step| replay.step(step));
        replay.steps = report.steps.len();
        match (outcome, environment.run_with(code, ctl()).1) {
            (Ok(Outcome::Value(value)), Ok(_)) => (replay, Some(value.into_plain())),
            (Err(error), Err(alone)) if error.message() == alone.message() => (replay, None),
            (with, without) => panic!("{:?} with steps, and {:?} without", with.err(), without.err()),
        }
    }

    fn equation(&mut self, chain: &[Formula]) {
        // A minor's label is used again for the minors of other minors, so a drawn determinant gives it anew.
        let anew = matches!(chain, [Formula::Name(..), Formula::Det(_), ..] | [Formula::Name("N", _), ..])
            || is_unknown(&chain[0]);
        if matches!(chain, [_, Formula::Binary(Binary::Quotient, parts), ..] if matches!(parts[0], Formula::Binary(Binary::PlusMinus, _)))
        {
            return self.roots(chain);
        }
        if let (Some((j, entry)), [_, Formula::Matrix(v)]) = (self.choices.pop(), chain) {
            assert_same(&v.matrix.entry(j, 0).into(), &entry.into());
            self.assert_solves(&v.matrix);
        }
        let values: Vec<_> = chain[usize::from(anew)..].iter().filter_map(|formula| self.value(formula)).collect();
        values.windows(2).for_each(|pair| assert_same(&pair[0], &pair[1]));
        self.checks += values.len().saturating_sub(1);
        if let Some(value) = values.first() {
            self.labels.insert(label(&chain[0]), value.clone());
            self.last = Some(value.clone());
        }
        if let (Formula::Call("det", inner), Some(Value::Scalar(det))) = (&chain[0], values.last())
            && let (Formula::Sum(_), Some(Value::Matrix(a))) = (&**inner, self.value(inner))
        {
            assert_same(&matrix_det(&a), &det.clone().into());
            self.polynomial = Some(det.clone());
        }
        if let (Formula::Name(_, indices), Some(Value::Matrix(x))) = (&chain[0], values.first())
            && is_unknown(&chain[0])
            && indices.is_empty()
        {
            self.assert_solves(x);
        }
    }

    /// Each reading of the quadratic formula is a root of the characteristic polynomial.
    fn roots(&mut self, chain: &[Formula]) {
        let t = *scalar(&self.value(&chain[0]).unwrap()).symbols().first().unwrap();
        for takes_minus in [false, true] {
            self.takes_minus = takes_minus;
            let [written, short] = [1, 2].map(|k| self.value(&chain[k]).unwrap());
            assert_same(&written, &short);
            assert!(self.polynomial.as_ref().unwrap().substitute(t, &scalar(&short), ctl()).unwrap().is_zero());
        }
    }

    /// `x` solves the system that the last reduction started from, if that has one right-hand side or none.
    fn assert_solves(&mut self, x: &AnyMatrix) {
        let Some(Figure { matrix: start, bar, .. }) = self.tableaux.first() else { return };
        if bar.unwrap_or(start.cols()) == x.rows() && start.cols() <= x.rows() + 1 {
            let longer = Vec::from_iter(x.scalars().chain([Scalar::integer(-1)]).take(start.cols()));
            let rest = start.mul(&AnyMatrix::from_scalars(longer.len(), 1, &longer, ctl()).unwrap(), ctl()).unwrap();
            assert!(rest.scalars().all(|entry| entry.is_zero()), "{x} does not solve {start}");
            self.checks += 1;
        }
    }

    /// The unknowns come to `value`, once each parameter is read as the working said.
    fn assert_solution(&self, value: &Value) {
        let Value::Matrix(value) = value else { panic!("{} is no solution", value.brief()) };
        // Where there is no field, the unknowns are not written one by one.
        if !crate::linear::has_field(&value.ring(), ctl()).unwrap() {
            return;
        }
        let read = |entry: Scalar, (t, x): &(Scalar, Scalar)| {
            entry.substitute(*t.symbols().first().unwrap(), x, ctl()).unwrap()
        };
        let found = |letter: &&'static str| {
            let said = |i| self.value(&Formula::indexed(letter, &[i])).map(|x| scalar(&x)).unwrap();
            value
                .scalars()
                .enumerate()
                .all(|(i, entry)| self.parameters.iter().fold(entry, read).equals(&said(i), ctl()).unwrap())
        };
        assert!(UNKNOWNS.iter().any(found), "the working does not come to {value}");
    }

    fn sentence(&mut self, phrases: &[Phrase]) {
        for phrase in phrases {
            let Phrase::Math(Formula::Binary(link @ (Binary::Equal | Binary::Unequal), sides)) = phrase else {
                continue;
            };
            match &**sides {
                [Formula::Scalar(t), x] if is_unknown(x) => {
                    self.parameters.push((t.clone(), scalar(&self.value(x).unwrap())))
                }
                [x @ Formula::Name(_, j), Formula::Scalar(entry)] if is_unknown(x) && j.len() == 1 => {
                    self.choices.insert(0, (j[0] - 1, entry.clone()));
                }
                // A system whose solutions are being described.
                [Formula::Product(factors), Formula::Scalar(_)] if factors.last().is_some_and(is_unknown) => {}
                // A contradiction, which is quoted as one.
                [Formula::Scalar(zero), Formula::Scalar(side)] if zero.is_zero() => assert!(!side.is_zero()),
                [left, right] => {
                    let (Some(left), Some(right)) = (self.value(left), self.value(right)) else { continue };
                    let is_equal = match (&left, &right) {
                        (Value::Matrix(a), Value::Scalar(zero)) if zero.is_zero() => a.scalars().all(|a| a.is_zero()),
                        _ => compare::difference(&left, &right, ctl()).unwrap().is_none(),
                    };
                    assert_eq!(is_equal, *link == Binary::Equal, "{sides:?}");
                    self.checks += 1;
                }
            }
        }
    }

    fn turn(&mut self) {
        let cols = self.rows.first().map_or(0, Vec::len);
        self.rows = (0..cols).map(|j| self.rows.iter().map(|row| row[j].clone()).collect()).collect();
    }

    fn operate(&mut self, Operation { op, scale, on_columns }: &Operation, target: usize) {
        on_columns.then(|| self.turn());
        scale.iter().for_each(|factor| self.apply(&RowOp::Scale { row: target, factor: factor.clone() }));
        self.apply(op);
        on_columns.then(|| self.turn());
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
            Step::Text(phrases) => self.sentence(phrases),
            Step::Equations(chains) => chains.iter().for_each(|chain| self.equation(chain)),
            Step::Reasoned(..) => panic!("only a proof gives reasons, and its checker replays them"),
            Step::Terms(terms) => {
                for term in terms {
                    assert_eq!(term.odd, term.permutation.inversions().count() % 2 == 1);
                    self.equation(&[term.product.clone().signed(term.odd), term.value.clone().into()]);
                }
            }
            Step::Rows { ops, result, .. } => {
                let (rows, cols) = result.matrix.shape();
                if ops.is_empty() {
                    self.rows = (0..rows).map(|i| (0..cols).map(|j| result.matrix.entry(i, j)).collect()).collect();
                    self.tableaux.clear();
                    self.labels.retain(|label, _| UNKNOWNS.iter().all(|x| !label.starts_with(&format!("Name({x:?}"))));
                }
                self.tableaux.push(result.clone());
                ops.iter().for_each(|op| self.operate(op, op.target()));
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
            assert_same(labels.iter().find_map(|name| self.labels.get(&label(name))).unwrap(), &entry.into());
        }
    }
}
