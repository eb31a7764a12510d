//! Functions of a matrix, and limits.

use super::limit;
use crate::base::{Control, Error, Result, prose};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::{self, Page};
use crate::linear::Reminder;
use crate::linear::dynamics::functions::{self, Function};
use crate::scalar::Scalar;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "expm",
        &[1],
        &["expm(A)"],
        "exp(A), the exponential of a square matrix.",
        ["expm([0, t; 0, 0])", "[1, t; 0, 1]"],
        of_matrix,
    )
    .of_matrices(|_| Ok(Function::Exp))
    .worked(work_function),
    Builtin::new(
        "logm",
        &[1],
        &["logm(A)"],
        "log(A), the principal logarithm of a square matrix.",
        ["logm([1, 2; 0, 1])", "[0, 2; 0, 0]"],
        of_matrix,
    )
    .of_matrices(|_| Ok(Function::Log))
    .worked(work_function),
    Builtin::new(
        "sqrtm",
        &[1],
        &["sqrtm(A)"],
        "sqrt(A), the principal square root of a square matrix.",
        ["sqrtm([5, 4; 4, 5])", "[2, 1; 1, 2]"],
        of_matrix,
    )
    .judged(Judge::Unique(marks::unique::square_root))
    .of_matrices(square_root)
    .worked(work_function),
    Builtin::new(
        "limit",
        &[1, 2],
        &["limit(e)", "limit(e, n)"],
        "The limit as a letter grows without bound, entry by entry.",
        ["limit([1/2, 1/4; 1/2, 3/4]^n)", "[1/3, 1/3; 2/3, 2/3]"],
        limit::limit,
    )
    .naming(&[1])
    .worked(super::limit::work_limit),
];

pub fn square_root(ctl: &Control) -> Result<Function> {
    Scalar::integer(2).inverse(ctl).map(Function::Power)
}

/// The function of a matrix that the call names, if there is one.
fn function(c: &Call) -> Result<Option<Function>> {
    c.builtin.of_matrices.map(|function| function(c.ctl)).transpose()
}

/// For a call whose argument is no scalar.
pub fn of_matrix(c: &mut Call) -> Result<Value> {
    let by_entries = |error: Error| error.hint(prose!(["map(cos, A)"], " applies a function to each entry"));
    let given = c.value(0)?;
    let Some(f) = function(c)? else { return Err(by_entries(c.needs(0, "a scalar", &given))) };
    if let Value::Identity(_) | Value::Scalar(_) = given {
        return given.map(c.ctl, |a| f.taylor(a, 0, c.ctl));
    }
    let a = c.square(0).map_err(by_entries)?;
    c.host.state().notes.reminders.extend((!c.builtin.name().ends_with('m')).then_some(Reminder::WholeMatrix));
    c.noted(|notes, ctl| functions::of_matrix(&f, &a, notes, ctl))
}

pub fn work_function(c: &mut Call, page: &mut Page) -> Result<()> {
    let (Value::Matrix(_), Some(f)) = (c.value(0)?, function(c)?) else {
        return Err(working::only_for("this function of a square matrix"));
    };
    c.run()?;
    let a = working::square(c, page)?;
    explain::dynamics::functions::of_matrix(page, &f, &a)
}
