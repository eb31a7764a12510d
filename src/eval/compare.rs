//! Equality and order of values, and where two values differ.

use super::lists;
use super::value::Value;
use crate::base::{Control, Error, Result};
use crate::linear::Notes;
use crate::scalar::AnyMatrix;
use crate::syntax::Relation;

pub enum Difference {
    /// Scalars, booleans or tuples.
    Whole,
    Shape,
    /// The first entry that differs.
    Entry(usize, usize),
}

pub fn holds(left: &Value, relation: Relation, right: &Value, ctl: &Control) -> Result<bool> {
    let order = || match (left, right) {
        (Value::Scalar(a), Value::Scalar(b)) => a.compare(b, ctl),
        (Value::Scalar(_), other) | (other, _) => {
            Err(Error::new(format!("{} is not a real number, and only those have an order", other.description())))
        }
    };
    Ok(match relation {
        Relation::Equal => difference(left, right, ctl)?.is_none(),
        Relation::Unequal => difference(left, right, ctl)?.is_some(),
        Relation::Less => order()?.is_lt(),
        Relation::AtMost => order()?.is_le(),
        Relation::Greater => order()?.is_gt(),
        Relation::AtLeast => order()?.is_ge(),
    })
}

/// `None` if the values are equal in their common ring.
pub fn difference(left: &Value, right: &Value, ctl: &Control) -> Result<Option<Difference>> {
    match (left, right) {
        (Value::Boolean(a), Value::Boolean(b)) => Ok((a != b).then_some(Difference::Whole)),
        (Value::Scalar(a), Value::Scalar(b)) | (Value::Identity(a), Value::Identity(b)) => {
            Ok((!a.equals(b, ctl)?).then_some(Difference::Whole))
        }
        (Value::Matrix(a), Value::Matrix(b)) => between(a, b, ctl),
        (Value::Space(_), _) | (_, Value::Space(_)) => {
            let are_equal = lists::related(left, Relation::Equal, right, &mut Notes::default(), ctl)?;
            Ok((!are_equal).then_some(Difference::Whole))
        }
        (Value::Tuple(a), Value::Tuple(b)) if a.parts().len() != b.parts().len() => Ok(Some(Difference::Shape)),
        (Value::Tuple(a), Value::Tuple(b)) => {
            let differences = a.values().zip(b.values()).map(|(a, b)| difference(a, b, ctl));
            Ok(differences.collect::<Result<Vec<_>>>()?.iter().any(Option::is_some).then_some(Difference::Whole))
        }
        (Value::Matrix(a), Value::Identity(c)) | (Value::Identity(c), Value::Matrix(a)) if a.rows() == a.cols() => {
            between(a, &AnyMatrix::scalar(c, a.rows(), ctl)?, ctl)
        }
        (Value::Matrix(_), Value::Identity(_)) | (Value::Identity(_), Value::Matrix(_)) => Ok(Some(Difference::Shape)),
        // Zero is the one scalar that means the same as a matrix, entry by entry or as a multiple of I.
        (Value::Matrix(a), Value::Scalar(zero)) | (Value::Scalar(zero), Value::Matrix(a)) if zero.is_zero() => {
            between(a, &AnyMatrix::diagonal_of(&[], a.shape(), &zero.ring(), ctl)?, ctl)
        }
        (Value::Identity(c), Value::Scalar(zero)) | (Value::Scalar(zero), Value::Identity(c)) if zero.is_zero() => {
            Ok((!c.equals(zero, ctl)?).then_some(Difference::Whole))
        }
        _ => {
            let error = Error::new(format!("cannot compare {} with {}", left.description(), right.description()));
            Err(match left.ring().and(right.ring()) {
                Some(_) if [left, right].iter().any(|side| matches!(side, Value::Identity(_))) => {
                    error.hint(super::value::TWO_MEANINGS_OF_I)
                }
                Some(_) => error.hint("compare a matrix with 0 or c*I, or compare its entry A[1, 1] with a scalar"),
                None => error,
            })
        }
    }
}

pub fn between(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<Difference>> {
    if a.shape() != b.shape() {
        return Ok(Some(Difference::Shape));
    }
    Ok(a.first_difference(b, ctl)?.map(|(i, j)| Difference::Entry(i, j)))
}

impl Difference {
    /// The scalar of one side at the place where the sides differ.
    pub fn scalar_of(&self, side: &Value) -> Option<crate::scalar::Scalar> {
        match (self, side) {
            (&Difference::Entry(i, j), Value::Matrix(a)) => Some(a.entry(i, j)),
            (&Difference::Entry(i, j), Value::Identity(_)) if i != j => Some(crate::scalar::Scalar::integer(0)),
            (Difference::Entry(..) | Difference::Whole, Value::Scalar(a) | Value::Identity(a)) => Some(a.clone()),
            _ => None,
        }
    }

    /// Where two matrices differ, in words.
    pub fn describe(&self, left: &Value, right: &Value) -> Option<String> {
        match self {
            Difference::Whole => None,
            Difference::Shape => Some(format!("the shapes differ: {} and {}", left.description(), right.description())),
            Difference::Entry(i, j) => {
                let (a, b) = (self.scalar_of(left)?.brief(), self.scalar_of(right)?.brief());
                Some(format!("the first difference is at [{}, {}]: {a} on the left and {b} on the right", i + 1, j + 1))
            }
        }
    }
}
