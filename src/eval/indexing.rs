//! Indices: from the user's count, which starts at 1, to a place in a matrix.

use num_traits::ToPrimitive;

use super::value::Value;
use crate::base::{Error, Result, Span};
use crate::scalar::{AnyMatrix, Scalar};

/// The place, from 0, of the `noun` (a row, a column, …) with this number among `count`.
pub fn place(index: &Value, count: usize, noun: &str) -> Result<usize> {
    let Value::Scalar(Scalar::Integer(number)) = index else {
        return Err(Error::new(format!(
            "the number of a {noun} must be an integer, and this is {}",
            index.description()
        )));
    };
    number.to_usize().and_then(|number| number.checked_sub(1)).filter(|&place| place < count).ok_or_else(|| {
        let range = if count == 0 { "there are none".into() } else { format!("they count from 1 to {count}") };
        Error::new(format!("there is no {noun} {}: {range}", index.brief()))
    })
}

/// The entry that `A[i, j]` or `v[i]` names.
pub fn entry(a: &AnyMatrix, indices: &[(Value, Span)]) -> Result<(usize, usize)> {
    let at = |k: usize, count, noun| place(&indices[k].0, count, noun).map_err(|error| error.at(indices[k].1));
    match (indices.len(), a.shape()) {
        (2, (rows, cols)) => Ok((at(0, rows, "row")?, at(1, cols, "column")?)),
        (_, (1, cols)) => Ok((0, at(0, cols, "position")?)),
        (_, (rows, 1)) => Ok((at(0, rows, "position")?, 0)),
        _ => Err(Error::new(format!("one index is not enough for a {} matrix", a.size()))
            .hint("write A[i, j] for an entry, or row(A, i) for a row")),
    }
}

pub fn not_indexable(value: &Value) -> Error {
    match value {
        Value::Identity(_) => super::value::sizeless_identity(),
        _ => Error::new(format!("only a matrix has entries, and this is {}", value.description()))
            .hint("to multiply by a matrix, write * before its ["),
    }
}
