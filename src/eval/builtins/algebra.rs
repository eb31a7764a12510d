//! Sums and products that have no operator.

use super::Purity::Ring;
use super::{Builtin, Value};
use crate::eval::operators;
use crate::ring::Ring as _;
use crate::scalar::with_matrix;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        &["transpose(A)"],
        "The rows of A as columns, also written A' or A^T.",
        ["transpose([1, 2])", "[1; 2]"],
        Ring,
        |c| operators::transpose(&c.value(0)?, c.ctl),
    ),
    Builtin::new(
        &["sum(A)"],
        "The sum of all the entries.",
        ["sum([1, 2; 3, 4])", "10"],
        Ring,
        |c| with_matrix!(&*c.matrix(0)?, a => Ok(Value::element(a, a.sum(c.ctl)?))),
    ),
    Builtin::new(
        &["prod(A)"],
        "The product of all the entries.",
        ["prod([1, 2; 3, 4])", "24"],
        Ring,
        |c| with_matrix!(&*c.matrix(0)?, a => Ok(Value::element(a, a.prod(c.ctl)?))),
    ),
    Builtin::new(
        &["dot(u, v)"],
        "The dot product of two vectors, each a row or a column.",
        ["dot([1, 2], [x; y])", "x + 2*y"],
        Ring,
        |c| {
            let u = c.vector(0, None)?;
            let v = c.vector(1, Some(u.rows() * u.cols()))?;
            Ok(u.dot(&v, c.ctl)?.into())
        },
    ),
    Builtin::new(
        &["hadamard(A, B)"],
        "The product entry by entry.",
        ["hadamard([1, 2], [3, 4])", "[3, 8]"],
        Ring,
        |c| {
            let (a, b) = c.alike()?;
            c.result(a.hadamard(&b, c.ctl)?)
        },
    ),
    Builtin::new(
        &["trace(A)"],
        "The sum of the diagonal.",
        ["trace([1, 2; 3, 4])", "5"],
        Ring,
        |c| with_matrix!(&*c.square(0)?, a => Ok(Value::element(a, a.trace(c.ctl)?))),
    ),
];
