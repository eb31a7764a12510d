//! The working of quadratic forms, similarity, steady states and norms.

use super::vectors::accepted;
use super::{Call, Value, begin, check_size, in_a_field, matrix, square_in_a_field, workings};
use crate::base::{Error, Result, limits};
use crate::eval::builtins::norms::{is_of_general_vector, measured};
use crate::eval::builtins::quadratic::{form, form_or_square, hermitian};
use crate::eval::builtins::similarity::{monic, squares};
use crate::explain::{self, Formula, Page, say};
use crate::linear;
use crate::linear::forms::cholesky::check_symmetric;
use crate::linear::spaces::norms::Norm;
use crate::scalar::AnyMatrix;

/// Opens the working on a matrix, or on a quadratic form, whose matrix is then worked out.
fn open_form(c: &mut Call, page: &mut Page) -> Result<AnyMatrix> {
    let [a] = begin(page, [&*form_or_square(c)?])?;
    page.given("A", &a);
    if let Some(form) = form(c)? {
        explain::forms::squares::matrix(page, &form)?;
    }
    Ok(a)
}

pub fn matrix_of_form(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.function(0).is_some() {
        return super::spaces::matrix_of_map(c, page);
    }
    if form(c)?.is_none() {
        return Err(Error::new("steps has no working to show for this")
            .hint("it covers the matrix of a linear map, and that of a quadratic form"));
    }
    open_form(c, page).map(drop)
}

pub fn spectral(c: &mut Call, page: &mut Page) -> Result<()> {
    check_size(&*form_or_square(c)?, limits::STEPS_SIZE)?;
    c.run()?;
    let a = open_form(c, page)?;
    explain::spectrum::spectral::spectral(page, &a)
}

pub fn signature(c: &mut Call, page: &mut Page) -> Result<()> {
    let [a] = begin(page, [&*hermitian(c)?])?;
    if let Value::Scalar(q) = c.value(0)? {
        page.given_as(&Formula::name("Q"), q.into());
    }
    let variables = form(c)?.map(|form| form.variables);
    c.noting(|notes, _| explain::forms::squares::signature(page, &a, variables.as_deref(), &notes.conditions))
}

pub fn cholesky(c: &mut Call, page: &mut Page) -> Result<()> {
    hermitian(c)?;
    let a = open_form(c, page)?;
    explain::forms::cholesky::cholesky(page, &a)
}

pub fn ldl(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = form_or_square(c)?;
    c.noting(|notes, ctl| check_symmetric(&a, notes, ctl))?;
    let a = open_form(c, page)?;
    explain::forms::cholesky::ldl(page, &a)
}

pub fn companion(c: &mut Call, page: &mut Page) -> Result<()> {
    let (coefficients, x) = monic(c)?;
    begin(page, [&AnyMatrix::from_scalars(1, coefficients.len(), &coefficients, c.ctl)?])?;
    explain::forms::similarity::companion(page, &coefficients, x)
}

pub fn similar(c: &mut Call, page: &mut Page) -> Result<()> {
    let [a, b] = squares(c)?;
    let [a, b] = begin(page, [&a, &b])?;
    linear::check_field(&a.ring(), "similar", c.ctl)?;
    if a.shape() != b.shape() {
        say!(page, "Similar matrices have the same size, and these do not.");
        return Ok(());
    }
    explain::forms::similarity::similar(page, &a.lowered(c.ctl)?, &b.lowered(c.ctl)?)
}

pub fn echelon_form(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, bar) = c.augmented(0)?;
    in_a_field(c, page)?;
    explain::basic::echelon::unscaled(page, &a, bar)
}

pub fn norm(c: &mut Call, page: &mut Page) -> Result<()> {
    if is_of_general_vector(c)? {
        return super::spaces::norm(c, page);
    }
    let (a, kind) = measured(c, Norm::Frobenius)?;
    matrix(c, page).and_then(|_| c.run())?;
    explain::spaces::norms::norm(page, &a, kind)
}

pub fn cond(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, kind) = measured(c, Norm::Power(2))?;
    let Value::Scalar(value) = matrix(c, page).and_then(|_| c.run())? else { return Ok(()) };
    explain::spaces::norms::cond(page, &a, kind, value)
}

workings! {
    frobenius: square_in_a_field => explain::forms::similarity::frobenius,
    steady_state: accepted => explain::dynamics::markov::steady_state,
    pivots: in_a_field => explain::basic::echelon::pivots,
    pinv: accepted => explain::basic::echelon::pinv,
    describe: matrix => explain::spectrum::describe::describe,
}
