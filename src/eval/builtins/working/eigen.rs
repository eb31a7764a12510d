//! The working of eigenvalues, and of the forms that they give.

use super::{Call, begin, square_in_a_field, workings};
use crate::base::Result;
use crate::explain::{self, Page};
use crate::scalar::AnyMatrix;

pub fn eigenspace(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, value) = (c.square(0)?, c.scalar(1)?);
    let [a, value] = begin(page, [&a, &AnyMatrix::scalar(&value, 1, c.ctl)?])?;
    explain::spectrum::eigenvectors::eigenspace(page, &a, &value.entry(0, 0))
}

workings! {
    eigenvalues: square_in_a_field => explain::spectrum::eigenvalues::eigenvalues,
    eigenvectors: square_in_a_field => explain::spectrum::eigenvectors::eigenvectors,
    diagonalize: square_in_a_field => explain::spectrum::eigenvectors::diagonalize,
    jordan: square_in_a_field => explain::spectrum::eigenvectors::jordan,
}
