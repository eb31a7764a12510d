//! Equality and order of values, and where two values differ.

use super::{Meaning, Value, sets};
use crate::base::{Control, Error, Result, prose};
use crate::closed::signs::Signs;
use crate::linear::{Notes, Property};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Relation;

pub enum Difference {
    /// Scalars, booleans or tuples.
    Whole,
    Shape,
    /// The first entry that differs.
    Entry(usize, usize),
}

/// The signs of left − right for which the relation holds.
pub fn allowed(relation: Relation) -> Signs {
    match relation {
        Relation::Equal => Signs::ZERO,
        Relation::Unequal => Signs::NONZERO,
        Relation::Less => Signs::NEGATIVE,
        Relation::AtMost => Signs::NOT_NEGATIVE.negated(),
        Relation::Greater => Signs::POSITIVE,
        Relation::AtLeast => Signs::NOT_NEGATIVE,
    }
}

/// What the answer assumes goes into `notes`.
pub fn holds(left: &Value, relation: Relation, right: &Value, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    let order = || match (left.plain(), right.plain()) {
        (Value::Scalar(a), Value::Scalar(b)) => a.compare(b, ctl),
        (Value::Scalar(_), other) | (other, _) => {
            Err(Error::new(format!("{} is not a real number, and only those have an order", other.description())))
        }
    };
    Ok(match relation {
        Relation::Equal => are_equal(left, right, notes, ctl)?,
        Relation::Unequal => !are_equal(left, right, notes, ctl)?,
        _ if let Some(holds) = sets::related([left, right], relation, notes, ctl)? => holds,
        _ if let (Value::Scalar(a), Value::Scalar(b)) = (left.plain(), right.plain())
            && let Some((_, signs)) = a.assumed_gap(b, ctl)?
            && (signs.lies_in(allowed(relation)) || signs.and(allowed(relation)) == Signs::NONE) =>
        {
            signs.lies_in(allowed(relation))
        }
        Relation::Less => order()?.is_lt(),
        Relation::AtMost => order()?.is_le(),
        Relation::Greater => order()?.is_gt(),
        Relation::AtLeast => order()?.is_ge(),
    })
}

/// Sides with letters that differ may yet agree at some point, which `subs` must then refuse.
fn are_equal(left: &Value, right: &Value, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    let Some(place) = noted_difference(left, right, notes, ctl)? else { return Ok(true) };
    match place.scalar_of(left).zip(place.scalar_of(right)) {
        Some((a, b)) if a.ring().has_indeterminates() || b.ring().has_indeterminates() => {
            notes.conditions.insert(Property::Difference, a.sub(&b, ctl)?)
        }
        None if matches!(place, Difference::Whole) => {
            notes.conditions.insert_letters(Property::General, &left.symbols() | &right.symbols())
        }
        _ => {}
    }
    Ok(false)
}

/// A 1×1 matrix is compared with a scalar by its entry.
pub fn comparable([left, right]: [Value; 2]) -> [Value; 2] {
    let like = |side: &Value, other: &Value| match (side, other) {
        (Value::Matrix(a), Value::Scalar(_)) if a.shape() == (1, 1) => a.entry(0, 0).into(),
        _ => side.clone(),
    };
    [like(&left, &right), like(&right, &left)]
}

/// The entries of a vector, or a scalar by itself.
fn as_items(value: &Value) -> Option<Vec<Scalar>> {
    match value.plain() {
        Value::Matrix(v) if v.is_vector() || v.shape() == (0, 0) => Some(v.scalars().collect()),
        Value::Scalar(a) if !a.is_zero() => Some(vec![a.clone()]),
        Value::Tuple(tuple) if tuple.values().all(|part| matches!(part, Value::Scalar(_))) => Some(value.scalars()),
        _ => None,
    }
}

/// Whether each number stands as often in one list as in the other.
fn are_same_items(left: Vec<Scalar>, mut right: Vec<Scalar>, ctl: &Control) -> Result<bool> {
    if left.len() != right.len() {
        return Ok(false);
    }
    'items: for a in left {
        // Most equal numbers look so, and it takes a field to compare the others.
        let alike = right.iter().position(|b| *b == a);
        for k in alike.into_iter().chain(0..right.len()) {
            ctl.poll()?;
            if Some(k) == alike || a.equals(&right[k], ctl)? {
                right.remove(k);
                continue 'items;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// `None` if the values are equal in their common ring.
pub fn difference(left: &Value, right: &Value, ctl: &Control) -> Result<Option<Difference>> {
    noted_difference(left, right, &mut Notes::default(), ctl)
}

fn noted_difference(left: &Value, right: &Value, notes: &mut Notes, ctl: &Control) -> Result<Option<Difference>> {
    let as_a_whole = |are_equal: bool| Ok((!are_equal).then_some(Difference::Whole));
    if let Some(are_equal) = super::solutions::are_equal([left, right], ctl)? {
        return as_a_whole(are_equal);
    }
    if let Some(are_equal) = sets::related([left, right], Relation::Equal, notes, ctl)? {
        return as_a_whole(are_equal);
    }
    if [left, right].iter().any(|side| side.meaning() == Some(&Meaning::Numbers))
        && let Some((a, b)) = as_items(left).zip(as_items(right))
    {
        return as_a_whole(are_same_items(a, b, ctl)?);
    }
    let (left, right) = (left.plain(), right.plain());
    match (left, right) {
        (Value::Tuple(_), Value::Matrix(_) | Value::Scalar(_)) if left.as_entries().is_some() => {
            noted_difference(&left.laid_like(right, ctl)?, right, notes, ctl)
        }
        (Value::Matrix(_) | Value::Scalar(_), Value::Tuple(_)) if right.as_entries().is_some() => {
            noted_difference(left, &right.laid_like(left, ctl)?, notes, ctl)
        }
        (Value::Boolean(a), Value::Boolean(b)) => Ok((a != b).then_some(Difference::Whole)),
        (Value::Scalar(a), Value::Scalar(b)) | (Value::Identity(a), Value::Identity(b)) => {
            Ok((!a.equals(b, ctl)?).then_some(Difference::Whole))
        }
        (Value::Matrix(a), Value::Matrix(b)) => between(a, b, ctl),
        (Value::Tuple(a), Value::Tuple(b)) if a.parts().len() != b.parts().len() => Ok(Some(Difference::Shape)),
        (Value::Tuple(a), Value::Tuple(b)) => {
            let differences = a.values().zip(b.values()).map(|(a, b)| noted_difference(a, b, notes, ctl));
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
                    error.hint(super::two_meanings_of_i())
                }
                Some(_) => error.hint(prose!(
                    "compare a matrix with 0 or c*I, or compare its entry ",
                    ["A[1, 1]"],
                    " with a scalar"
                )),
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
    pub fn scalar_of(&self, side: &Value) -> Option<Scalar> {
        match (self, side.plain()) {
            (&Difference::Entry(i, j), Value::Matrix(a)) => Some(a.entry(i, j)),
            (&Difference::Entry(i, j), Value::Identity(_)) if i != j => Some(Scalar::integer(0)),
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
