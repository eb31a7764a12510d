//! Quadratic forms and Hermitian matrices: their signature, and their triangular factors.

use std::sync::Arc;

use super::{Builtin, Call, Value, working};
use crate::base::{Result, unless_refused, words};
use crate::linear::Notes;
use crate::linear::forms::cholesky;
use crate::linear::forms::quadratic::QuadraticForm;
use crate::linear::forms::signature::{self, Signature};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Kind;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "signature",
        &[1],
        &["signature(A)", "signature(q)"],
        "How many eigenvalues of a Hermitian matrix or a quadratic form are positive, negative and zero. A note names its kind.",
        ["signature(x^2 + 4x*y + y^2)", "(positive = 1, negative = 1, zero = 0)"],
        |c| {
            let (a, variables) = (hermitian(c)?, in_its_variables(c)?);
            let (found, _) = c.noting(|notes, ctl| signature::signature(&a, &notes.conditions, ctl))?;
            c.note([format!("{}{variables}", found.name())]);
            counts(found)
        },
    )
    .also(&["definiteness"])
    .worked(working::signature),
    Builtin::new(
        "cholesky",
        &[1],
        &["cholesky(A)"],
        "The lower triangular L with A == L*L^H, for a positive definite or semidefinite A.",
        ["cholesky([4, 2; 2, 3])", "[2, 0; 1, sqrt(2)]"],
        |c| {
            let a = form_or_square(c)?;
            c.noted(|notes, ctl| cholesky::cholesky(&a, notes, ctl))
        },
    )
    .worked(working::cholesky),
    Builtin::new(
        "ldl",
        &[1],
        &["ldl(A)"],
        "(L, D) with A == L*D*L^H. L is lower triangular with a unit diagonal, and D is diagonal.",
        ["ldl([4, 2; 2, 3])", "(L = [1, 0; 1/2, 1], D = [4, 0; 0, 2])"],
        |c| {
            let a = form_or_square(c)?;
            c.matrices(["L", "D"], |notes, ctl| cholesky::ldl(&a, notes, ctl))
        },
    )
    .worked(working::ldl),
];

/// The only argument as a quadratic form, if it is a scalar, or the 1×1 matrix that `v'*A*v` gives.
pub fn form(c: &mut Call) -> Result<Option<QuadraticForm>> {
    // A literal may be a pasted list of rows, which has no value by itself.
    let is_list = matches!(&c.arguments[0].kind, Kind::Matrix(rows) if rows.len() != 1 || rows[0].len() != 1);
    if c.count() > 1 || is_list || c.is_in_proof() {
        return Ok(None);
    }
    let q = match c.exact(0)? {
        Value::Scalar(q) => q,
        Value::Matrix(a) if a.shape() == (1, 1) => {
            // With one letter, as in [k^2], it is a matrix with a parameter.
            let held = unless_refused(QuadraticForm::of(&a.entry(0, 0), &mut Notes::default(), c.ctl))?;
            if held.is_none_or(|form| form.variables.len() < 2) {
                return Ok(None);
            }
            a.entry(0, 0)
        }
        _ => return Ok(None),
    };
    c.noting(|notes, ctl| QuadraticForm::of(&q, notes, ctl)).map(Some).map_err(|error| c.fault(0, error))
}

/// What follows the name of a form's kind. x² + y² is positive definite in x and y, and only semidefinite in x, y and z.
pub fn in_its_variables(c: &mut Call) -> Result<String> {
    Ok(form(c)?.map_or(String::new(), |form| format!(", as a form in {}", words::list(form.variables, "and"))))
}

/// The only argument: a square matrix, or a quadratic form for its matrix.
pub fn form_or_square(c: &mut Call) -> Result<Arc<AnyMatrix>> {
    match form(c)? {
        Some(form) => Ok(Arc::new(form.matrix)),
        None => c.square(0),
    }
}

/// The same, unless it is not Hermitian.
pub fn hermitian(c: &mut Call) -> Result<Arc<AnyMatrix>> {
    let (a, name) = (form_or_square(c)?, c.builtin.name());
    c.noting(|notes, ctl| signature::check_hermitian(&a, name, notes, ctl)).map(|()| a)
}

pub fn counts(Signature { positive, negative, zero }: Signature) -> Result<Value> {
    let parts = [("positive", positive), ("negative", negative), ("zero", zero)];
    Value::labelled(parts.map(|(label, count)| (label, Scalar::integer(count).into())))
}
