//! The working of eigenvalues, and of the forms that they give.

use std::sync::Arc;

use super::{Call, begin, in_a_field, square};
use crate::base::Result;
use crate::explain::{self, Page};
use crate::scalar::AnyMatrix;

fn square_in_a_field(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = square(c, page)?;
    in_a_field(c, a)
}

pub fn eigenvalues(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square_in_a_field(c, page)?;
    explain::eigenvalues::eigenvalues(page, &a)
}

pub fn eigenvectors(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square_in_a_field(c, page)?;
    explain::eigenvectors::eigenvectors(page, &a)
}

pub fn eigenspace(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, value) = (c.square(0)?, c.scalar(1)?);
    let [a, value] = begin(page, [&a, &AnyMatrix::scalar(&value, 1, c.ctl)?])?;
    explain::eigenvectors::eigenspace(page, &a, &value.entry(0, 0))
}

pub fn diagonalize(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square_in_a_field(c, page)?;
    explain::eigenvectors::diagonalize(page, &a)
}

pub fn jordan(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = square_in_a_field(c, page)?;
    explain::eigenvectors::jordan(page, &a)
}
