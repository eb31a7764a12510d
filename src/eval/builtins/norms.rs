//! The sizes of a vector or a matrix.

use super::Builtin;
use super::orthogonal::check;
use crate::linear::orthogonal;

pub const FUNCTIONS: &[Builtin] = &[Builtin::new(
    "norm",
    &[1],
    &["norm(v)"],
    "The length of a vector, or the Frobenius norm of a matrix.",
    ["norm([1, 2, 2])", "3"],
    |c| {
        let a = c.matrix(0)?;
        check(c, &[&a])?;
        Ok(orthogonal::norm(&a, c.ctl)?.into())
    },
)];
