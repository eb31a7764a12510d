//! Indices and slices of matrices and tuples.

use super::call::Pending;
use super::evaluator::Evaluator;
use crate::base::{Error, Result, prose};
use crate::scalar::AnyMatrix;
use crate::syntax::{Expr, Kind, Row};
use crate::value::places::Places;
use crate::value::{Tuple, Value, operators};

impl Evaluator<'_> {
    fn places(&mut self, index: &Expr, count: usize, noun: &str) -> Result<Places> {
        if let Kind::Whole = index.kind {
            return Ok(Places { all: (0..count).collect(), is_one: false });
        }
        let outer = self.end.replace(count);
        let value = self.fixed(index, "an index");
        self.end = outer;
        Places::of(&value?, count, noun).map_err(|error| error.at(index.span))
    }

    /// The rows and the columns that `A[i, j]` or `v[i]` names.
    pub fn selection(&mut self, a: &AnyMatrix, indices: &[Expr]) -> Result<[Places; 2]> {
        Ok(match (indices, a.shape()) {
            ([i, j], (rows, cols)) => [self.places(i, rows, "row")?, self.places(j, cols, "column")?],
            ([k], (1, cols)) => [Places::one(0), self.places(k, cols, "position")?],
            ([k], (rows, 1)) => [self.places(k, rows, "position")?, Places::one(0)],
            _ => {
                return Err(Error::new(format!("one index is not enough for a {} matrix", a.size())).hint(prose!(
                    "write ",
                    ["A[i, j]"],
                    " for an entry, ",
                    ["A[i, :]"],
                    " for a row, or ",
                    ["A[:, j]"],
                    " for a column"
                )));
            }
        })
    }

    pub fn indexed(&mut self, base: &Expr, indices: &[Expr], pending: Pending) -> Result<Value> {
        let whole = self.meant(base, pending)?;
        // Whoever takes part of a basis knows that it is a matrix.
        match if whole.is_subspace() { whole.plain().clone() } else { self.taken_plain(whole.clone()) } {
            Value::Matrix(a) => match self.selection(&a, indices)? {
                [i, j] if i.is_one && j.is_one => Ok(a.entry(i.all[0], j.all[0]).into()),
                [i, j] => {
                    let bar = whole.bar().filter(|_| !i.is_one && j.all.iter().copied().eq(0..a.cols()));
                    Ok(Value::matrix(a.submatrix(&i.all, &j.all, self.ctl)?, self.ctl)?.with_bar(bar))
                }
            },
            Value::Tuple(tuple) => self.parts(&tuple, indices),
            // Only its value tells `(1/x)[1, 2]` from `(A*B)[1, 2]`.
            scalar @ Value::Scalar(_) if base.grouped && indices.len() == 2 => {
                match self.literal(base, &[Row::Entries(indices.to_vec(), base.span)], pending)? {
                    Value::Matrix(row) if row.shape() == (1, 2) => {
                        operators::multiply(&scalar, &Value::Matrix(row), self.ctl)
                    }
                    _ => Err(not_indexable(&scalar)),
                }
            }
            other => Err(not_indexable(&other)),
        }
    }

    fn parts(&mut self, tuple: &Tuple, indices: &[Expr]) -> Result<Value> {
        let [index] = indices else {
            return Err(Error::new("a tuple takes one index").hint(prose!(
                "write ",
                ["T[1][i, j]"],
                " for an entry of its first part"
            )));
        };
        match self.places(index, tuple.parts().len(), "part")? {
            Places { all, is_one: true } => Ok(tuple.parts()[all[0]].value.clone()),
            Places { all, .. } => Value::tuple(all.into_iter().map(|k| tuple.parts()[k].clone()).collect()),
        }
    }
}

pub fn not_indexable(value: &Value) -> Error {
    match value {
        Value::Identity(_) => crate::value::sizeless_identity(),
        Value::Tuple(_) => {
            Error::new("the parts of a tuple cannot be changed").hint(prose!("unpack it, as in ", ["P, D = T"]))
        }
        _ => Error::new(format!("only a matrix has entries, and this is {}", value.description()))
            .hint("to multiply by a matrix, write * before its ["),
    }
}
