//! Quadratic forms and Hermitian matrices: their signature, and their triangular factors.

use std::sync::Arc;

use crate::base::{Error, Result, unless_refused, words};
use crate::eval::builtins::spaces::maps;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::{Asked, Judge};
use crate::eval::{marks, working};
use crate::explain::{self, Formula, Page};
use crate::linear::Notes;
use crate::linear::forms::cholesky::{self, check_symmetric};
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
    .judged(Judge::Equal)
    .in_cases(Asked::Signature)
    .also(&["definiteness"])
    .worked(work_signature),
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
    .judged(Judge::Unique(|c, answer| marks::parts::cholesky(&*form_or_square(c)?, answer, c.ctl)))
    .worked(work_cholesky),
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
    .judged(Judge::Unique(|c, answer| marks::parts::ldl(&*form_or_square(c)?, answer, c.ctl)))
    .worked(work_ldl),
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

/// Opens the working on a matrix, or on a quadratic form, whose matrix is then worked out.
pub fn open_form(c: &mut Call, page: &mut Page) -> Result<AnyMatrix> {
    let [a] = working::begin(page, [&*form_or_square(c)?])?;
    page.given("A", &a);
    if let Some(form) = form(c)? {
        explain::forms::squares::matrix(page, &form)?;
    }
    Ok(a)
}

pub fn work_matrix(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.function(0).is_some() {
        return maps::work_matrix(c, page);
    }
    if form(c)?.is_none() {
        return Err(Error::new("steps has no working to show for this")
            .hint("it covers the matrix of a linear map, and that of a quadratic form"));
    }
    open_form(c, page).map(drop)
}

fn work_signature(c: &mut Call, page: &mut Page) -> Result<()> {
    let [a] = working::begin(page, [&*hermitian(c)?])?;
    if let Value::Scalar(q) = c.value(0)? {
        page.given_as(&Formula::name("Q"), q.into());
    }
    let variables = form(c)?.map(|form| form.variables);
    c.noting(|notes, _| explain::forms::squares::signature(page, &a, variables.as_deref(), &notes.conditions))
}

fn work_cholesky(c: &mut Call, page: &mut Page) -> Result<()> {
    hermitian(c)?;
    let a = open_form(c, page)?;
    explain::forms::cholesky::cholesky(page, &a)
}

fn work_ldl(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = form_or_square(c)?;
    c.noting(|notes, ctl| check_symmetric(&a, notes, ctl))?;
    let a = open_form(c, page)?;
    explain::forms::cholesky::ldl(page, &a)
}
