//! Sums and products that have no operator.

use crate::base::Result;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Combine;
use crate::eval::working;
use crate::explain;
use crate::explain::Page;
use crate::scalar::Scalar;
use crate::syntax::{Kind, Layout};
use crate::value::{operators, sets};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "transpose",
        &[1],
        &["transpose(A)"],
        "The rows of A as columns, also written A' or A^T.",
        ["transpose([1, 2])", "[1; 2]"],
        |c| operators::transpose(&c.value(0)?, c.ctl),
    )
    .sparse()
    .ring(&[0]),
    Builtin::new(
        "sum",
        &[1],
        &["sum(A)", "sum(e for k in v)"],
        "The sum of all the entries, or of the scalars or matrices e.",
        ["sum([1, 2; 3, 4])", "10"],
        |c| match folded(c, 0, |a, b, ctl| sets::add([a, b], false, &|_| false, ctl)) {
            Some(sum) => sum,
            None => Ok(c.matrix(0)?.sum(c.ctl)?.into()),
        },
    )
    .sparse()
    .ring(&[0]),
    Builtin::new(
        "prod",
        &[1],
        &["prod(A)", "prod(e for k in v)"],
        "The product of all the entries, or of the scalars or matrices e, from left to right.",
        ["prod([1, 2; 3, 4])", "24"],
        |c| match folded(c, 1, operators::multiply) {
            Some(product) => product,
            None => Ok(c.matrix(0)?.prod(c.ctl)?.into()),
        },
    )
    .ring(&[0]),
    Builtin::new(
        "dot",
        &[2],
        &["dot(u, v)"],
        "The dot product of two vectors, each a row or a column.",
        ["dot([1, 2], [x; y])", "x + 2*y"],
        |c| {
            let u = c.vector(0, None)?;
            let v = c.vector(1, Some(u.area()))?;
            Ok(u.dot(&v, c.ctl)?.into())
        },
    )
    .ring(&[0, 1])
    .worked(work_dot),
    Builtin::new(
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
    .sparse()
    .ring(&[0, 1]),
    Builtin::new("trace", &[1], &["trace(A)"], "The sum of the diagonal.", ["trace([1, 2; 3, 4])", "5"], |c| {
        Ok(c.square(0)?.trace(c.ctl)?.into())
    })
    .sparse()
    .also(&["tr"])
    .ring(&[0]),
];

/// The values of `e for k in v` combined, if the argument is written so.
fn folded(c: &mut Call, empty: u8, combine: Combine) -> Option<Result<Value>> {
    let Kind::Comprehension(all) = &c.arguments[0].kind else { return None };
    let whole = (all.layout == Layout::Row).then(|| c.host.folded(all, c.pending(0), combine))?;
    Some(whole.map(|whole| whole.unwrap_or(Scalar::integer(empty).into())))
}

fn work_dot(c: &mut Call, page: &mut Page) -> Result<()> {
    let u = c.vector(0, None)?;
    let [u, v] = working::begin(page, [&u, &*c.vector(1, Some(u.area()))?])?;
    explain::basic::product::dot(page, &u, &v)
}
