//! Minors, cofactors and the classical adjoint.

use crate::base::Result;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::{self, Page};
use crate::linear;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "minor",
        &[3],
        &["minor(A, i, j)"],
        "The submatrix without row i and column j. Many books mean its determinant: write det(minor(A, i, j)).",
        ["minor([1, 2, 3; 4, 5, 6; 7, 8, 9], 1, 2)", "[4, 6; 7, 9]"],
        |c| {
            let a = c.matrix(0)?;
            let (i, j) = (c.row(1, &a)?, c.col(2, &a)?);
            c.result(a.minor(i, j, c.ctl)?)
        },
    )
    .judged(Judge::Unique(marks::unique::minor))
    .ring(&[0])
    .worked(work_minor),
    Builtin::new(
        "cofactor",
        &[1, 3],
        &["cofactor(A, i, j)", "cofactor(A)"],
        "The determinant of minor(A, i, j), negated when i + j is odd. With A alone, the same as cofactors(A).",
        ["cofactor([1, 2; 3, 4], 1, 2)", "-3"],
        |c| {
            if c.count() == 1 {
                return cofactors(c);
            }
            let a = c.square(0)?;
            let (i, j) = (c.row(1, &a)?, c.col(2, &a)?);
            Ok(linear::basic::definitions::cofactor(&a, i, j, c.ctl)?.into())
        },
    )
    .judged(Judge::Unique(marks::unique::cofactors))
    .ring(&[0])
    .worked(work_cofactor),
    Builtin::new(
        "cofactors",
        &[1],
        &["cofactors(A)"],
        "The matrix of all the cofactors.",
        ["cofactors([1, 2; 3, 4])", "[4, -3; -2, 1]"],
        cofactors,
    )
    .judged(Judge::Unique(marks::unique::cofactors))
    .ring(&[0])
    .worked(work_cofactors),
    Builtin::new(
        "adjoint",
        &[1],
        &["adjoint(A)"],
        "The classical adjoint: the transpose of cofactors(A). A singular matrix has one too.",
        ["adjoint([a, b; c, d])", "[d, -b; -c, a]"],
        |c| Value::matrix(linear::adjoint(&*c.square(0)?, c.ctl)?, c.ctl),
    )
    .judged(Judge::Unique(marks::unique::cofactors))
    .ring(&[0])
    .also(&["adj", "adjugate"])
    .worked(work_adjoint),
];

fn cofactors(c: &mut Call) -> Result<Value> {
    Value::matrix(linear::adjoint(&*c.square(0)?, c.ctl)?.transpose(), c.ctl)
}

fn work_minor(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::matrix(c, page)?;
    explain::basic::adjoint::strike(page, &a, c.row(1, &a)?, c.col(2, &a)?);
    Ok(())
}

fn work_cofactor(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.count() == 1 {
        return work_cofactors(c, page);
    }
    let a = working::square(c, page)?;
    explain::basic::adjoint::cofactor(page, &a, c.row(1, &a)?, c.col(2, &a)?)
}

fn work_cofactors(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    explain::basic::adjoint::cofactors(page, &a).map(drop)
}

fn work_adjoint(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    explain::basic::adjoint::adjoint(page, &a).map(drop)
}
