//! Sums and products that have no operator.

use super::{Builtin, Value};
use crate::eval::operators;
use crate::scalar::with_matrix;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::original(
        "transpose",
        &[1],
        &["transpose(A)"],
        "The rows of A as columns, also written A' or A^T.",
        ["transpose([1, 2])", "[1; 2]"],
        |c| operators::transpose(&c.value(0)?, c.ctl),
    )
    .ring(&[0]),
    Builtin::original(
        "sum",
        &[1],
        &["sum(A)"],
        "The sum of all the entries.",
        ["sum([1, 2; 3, 4])", "10"],
        |c| with_matrix!(&*c.matrix(0)?, a => Ok(Value::element(a, a.sum(c.ctl)?))),
    )
    .ring(&[0]),
    Builtin::original(
        "prod",
        &[1],
        &["prod(A)"],
        "The product of all the entries.",
        ["prod([1, 2; 3, 4])", "24"],
        |c| with_matrix!(&*c.matrix(0)?, a => Ok(Value::element(a, a.prod(c.ctl)?))),
    )
    .ring(&[0]),
    Builtin::original(
        "dot",
        &[2],
        &["dot(u, v)"],
        "The dot product of two vectors, each a row or a column.",
        ["dot([1, 2], [x; y])", "x + 2*y"],
        |c| {
            let u = c.vector(0, None)?;
            let v = c.vector(1, Some(u.rows() * u.cols()))?;
            Ok(u.dot(&v, c.ctl)?.into())
        },
    )
    .ring(&[0, 1])
    .worked(crate::eval::steps::dot),
    Builtin::original(
        "hadamard",
        &[2],
        &["hadamard(A, B)"],
        "The product entry by entry.",
        ["hadamard([1, 2], [3, 4])", "[3, 8]"],
        |c| {
            let (a, b) = c.alike()?;
            c.result(a.hadamard(&b, c.ctl)?)
        },
    )
    .ring(&[0, 1]),
    Builtin::original(
        "trace",
        &[1],
        &["trace(A)"],
        "The sum of the diagonal.",
        ["trace([1, 2; 3, 4])", "5"],
        |c| with_matrix!(&*c.square(0)?, a => Ok(Value::element(a, a.trace(c.ctl)?))),
    )
    .ring(&[0]),
];
