//! The inverse, and linear systems.

use std::sync::Arc;

use super::Release::V0_1;
use super::{Builtin, Call, Value};
use crate::base::{Error, Result, words};
use crate::eval::steps;
use crate::linear::{self, General};
use crate::ring::Symbol;
use crate::scalar::AnyMatrix;

pub const INVERSE: &[Builtin] = &[Builtin::original(
    "inv",
    &[1],
    &["inv(A)"],
    "The inverse, also written A^-1. Mod n it exists exactly when det(A) is a unit.",
    ["inv([3, 3; 2, 5] mod 26)", "[15, 17; 20, 9] mod 26"],
    |c| {
        let a = c.square(0)?;
        c.result(linear::inverse(&a, c.ctl)?)
    },
)
.reducing(&[0])
.also(&[("inverse", V0_1)])
.worked(steps::inv)];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::original(
        "solve",
        &[2],
        &["solve(A, b)"],
        "Every X with A*X == b: the one solution, or the general one in parameters t1, t2, ….",
        ["solve([1, 1; 2, 2], [1; 2])", "[-t1 + 1; t1]"],
        |c| {
            let a = c.matrix(0)?;
            let b = right_side(c, &a)?;
            let general = c.noting(|notes, ctl| linear::solve(&a, &b, notes, ctl))?;
            in_parameters(c, general.ok_or_else(linear::no_solution)?, [&a, &b])
        },
    )
    .worked(steps::solve),
    Builtin::original(
        "cramer",
        &[2],
        &["cramer(A, b)"],
        "The solution of A*X == b by Cramer's rule, for an invertible A.",
        ["cramer([2, 1; 1, 3], [3; 5])", "[4/5; 7/5]"],
        cramer,
    )
    .worked(steps::cramer),
    Builtin::original(
        "nullspace",
        &[1],
        &["nullspace(A)"],
        "A matrix whose columns generate all x with A*x == 0. Over a field they are a basis.",
        ["nullspace([1, 2; 2, 4])", "[-2; 1]"],
        |c| {
            let a = c.matrix(0)?;
            let kernel = c.noting(|notes, ctl| linear::nullspace(&a, notes, ctl))?;
            c.result(kernel)
        },
    )
    .worked(steps::nullspace),
];

/// The second argument, with a row for each row of `a`. A row vector of that length stands for a column.
pub fn right_side(c: &mut Call, a: &AnyMatrix) -> Result<Arc<AnyMatrix>> {
    match c.matrix_or_identity(1, a.rows())? {
        b if b.rows() == a.rows() => Ok(b),
        b if b.shape() == (1, a.rows()) => Ok(Arc::new(b.transpose())),
        b => {
            let rows = words::count(a.rows(), "row");
            Err(c.fault(
                1,
                Error::new(format!(
                    "a {} system needs a right-hand side of {rows}, and this one is {}",
                    a.size(),
                    b.size()
                )),
            ))
        }
    }
}

/// With the parameters t1, t2, …, but for those that the system holds and those that name a variable.
pub fn in_parameters(c: &Call, general: General, [a, b]: [&AnyMatrix; 2]) -> Result<Value> {
    let held = &a.symbols() | &b.symbols();
    let unassigned = (1u64..).map(|k| format!("t{k}")).filter(|name| c.evaluator.session.variable(name).is_none());
    let fresh = unassigned.filter_map(|name| Symbol::named(&name)).filter(|t| !held.contains(t));
    c.result(general.with_parameters(fresh, c.ctl)?)
}

fn cramer(c: &mut Call) -> Result<Value> {
    let a = c.square(0)?;
    let b = right_side(c, &a)?;
    c.result(linear::cramer(&a, &b, c.ctl)?)
}
