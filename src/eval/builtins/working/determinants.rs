//! The working of determinants, permutations and cofactors.

use super::{Call, check_size, matrix, square};
use crate::base::limits::{FACTORIAL_STEPS_SIZE, STEPS_SIZE};
use crate::base::{Error, Result};
use crate::eval::builtins::polynomials::unused_indeterminate;
use crate::explain::{self, Page};
use crate::matrix::cofactor::Line;

pub fn det(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    explain::basic::determinant::by_hand(page, &a)
}

pub fn det_leibniz(c: &mut Call, page: &mut Page) -> Result<()> {
    check_size(&*c.square(0)?, FACTORIAL_STEPS_SIZE)?;
    let a = square(c, page)?;
    explain::basic::permutation::leibniz(page, &a)
}

pub fn det_recursive(c: &mut Call, page: &mut Page) -> Result<()> {
    check_size(&*c.square(0)?, FACTORIAL_STEPS_SIZE)?;
    let a = square(c, page)?;
    explain::basic::determinant::recursive(page, &a)
}

pub fn det_term(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    let p = c.permutation(1, Some(a.rows()))?;
    page.given("p", &*c.matrix(1)?);
    explain::basic::permutation::term(page, &a, &p)
}

pub fn sign(c: &mut Call, page: &mut Page) -> Result<()> {
    let p = c.permutation(0, None)?;
    if p.len() > STEPS_SIZE {
        return Err(Error::limit("the working is too long to read", format_args!("a permutation of {STEPS_SIZE}")));
    }
    page.given("p", &*c.matrix(0)?);
    explain::basic::permutation::sign(page, &p);
    Ok(())
}

pub fn expand_row(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    explain::basic::determinant::along(page, &a, Line::Row(c.row(1, &a)?))
}

pub fn expand_col(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    explain::basic::determinant::along(page, &a, Line::Col(c.col(1, &a)?))
}

pub fn charpoly(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    explain::spectrum::eigenvalues::charpoly(page, &a, unused_indeterminate(c, &a)?)
}

pub fn minor(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = matrix(c, page)?;
    explain::basic::adjoint::strike(page, &a, c.row(1, &a)?, c.col(2, &a)?);
    Ok(())
}

pub fn cofactor(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.count() == 1 {
        return cofactors(c, page);
    }
    let a = square(c, page)?;
    explain::basic::adjoint::cofactor(page, &a, c.row(1, &a)?, c.col(2, &a)?)
}

pub fn cofactors(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    explain::basic::adjoint::cofactors(page, &a).map(drop)
}

pub fn adjoint(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square(c, page)?;
    explain::basic::adjoint::adjoint(page, &a).map(drop)
}
