//! What a formula of a working comes to.

use super::{Replay, is_unknown, label, matrix, matrix_det, scalar, vector, whole};
use crate::base::Result;
use crate::explain::{Binary, Formula, Unary};
use crate::linear::spaces::orthogonal::{inner, norm};
use crate::ring::testing::{ctl, symbol};
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::{Value, operators};

impl Replay {
    /// `None` if it rests on a label that has no value yet.
    pub fn value(&self, formula: &Formula) -> Option<Value> {
        let binary = |a, b, op: fn(&Value, &Value, &_) -> Result<Value>| {
            Some(op(&self.value(a)?, &self.value(b)?, ctl()).unwrap())
        };
        Some(match formula {
            Formula::Scalar(a) => a.clone().into(),
            Formula::Signs(_) | Formula::Summation(_) | Formula::Raised(_) | Formula::Subscripted(_) => return None,
            Formula::Integral(parts) | Formula::Difference(parts) => {
                let [f, x, from, to] = parts.each_ref().map(|part| scalar(&self.value(part).unwrap()));
                let x = x.as_indeterminate().unwrap();
                let f = if let Formula::Integral(_) = formula { f.integral(x, ctl()).unwrap().0 } else { f };
                let [from, to] = [from, to].map(|end| f.substitute(x, &end, ctl()).unwrap());
                to.sub(&from, ctl()).unwrap().into()
            }
            Formula::Matrix(figure) => matrix(figure),
            Formula::Det(figure) => matrix_det(&figure.matrix),
            Formula::Name("I", _) => Value::Identity(Scalar::integer(1)),
            // A free unknown stands for itself.
            Formula::Name(letter, indices) if is_unknown(formula) && indices.len() == 1 => {
                let free = || Scalar::indeterminate(symbol(&format!("{letter}90{}", indices[0]))).into();
                self.labels.get(&label(formula)).cloned().unwrap_or_else(free)
            }
            Formula::Column(entries) => {
                let entries: Vec<_> =
                    entries.iter().map(|entry| Some(scalar(&self.value(entry)?))).collect::<Option<_>>()?;
                Value::matrix(AnyMatrix::from_scalars(entries.len(), 1, &entries, ctl()).unwrap(), ctl()).unwrap()
            }
            Formula::Name(..) | Formula::Call(..) => self.labels.get(&label(formula))?.clone(),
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
            Formula::Binary(link, parts) => {
                let [left, right] = &**parts;
                let pair = || self.value(left).zip(self.value(right));
                match link {
                    Binary::Quotient => binary(left, right, operators::divide)?,
                    Binary::Dot => pair().map(|(u, v)| vector(&u).dot(vector(&v), ctl()).unwrap())?.into(),
                    Binary::Inner => pair().map(|(u, v)| inner(vector(&u), vector(&v), ctl()).unwrap())?.into(),
                    Binary::Cross => pair().map(|(u, v)| whole(vector(&u).cross(vector(&v), ctl())))?,
                    Binary::PlusMinus => {
                        pair().map(|(a, b)| operators::add(&a, self.takes_minus, &b, ctl()).unwrap())?
                    }
                    Binary::Comma
                    | Binary::Entry
                    | Binary::OwnSum
                    | Binary::OwnMultiple
                    | Binary::Augmented
                    | Binary::Equal
                    | Binary::Unequal => {
                        return None;
                    }
                }
            }
            Formula::Power(base, k) => operators::power(&self.value(base)?, &(*k).into(), ctl()).unwrap(),
            Formula::Unary(mark, inner) => {
                let inner = self.value(inner)?;
                match mark {
                    Unary::Transpose => operators::transpose(&inner, ctl()).unwrap(),
                    Unary::ConjugateTranspose => whole(vector(&inner).hermitian(ctl())),
                    Unary::Norm => norm(vector(&inner), ctl()).unwrap().into(),
                    Unary::Root => scalar(&inner).sqrt(ctl()).unwrap().into(),
                }
            }
        })
    }
}
