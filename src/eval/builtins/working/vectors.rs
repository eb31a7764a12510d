//! The working of products of vectors, and of orthogonality.

use std::sync::Arc;

use super::{Call, begin, matrix, printed, workings};
use crate::base::Result;
use crate::eval::builtins::orthogonal::{columns, projected};
use crate::eval::builtins::products;
use crate::eval::builtins::systems::right_side;
use crate::explain::{self, Page};
use crate::scalar::AnyMatrix;

pub fn dot(c: &mut Call, page: &mut Page) -> Result<()> {
    let u = c.vector(0, None)?;
    let [u, v] = begin(page, [&u, &*c.vector(1, Some(u.rows() * u.cols()))?])?;
    explain::basic::product::dot(page, &u, &v)
}

pub fn cross(c: &mut Call, page: &mut Page) -> Result<()> {
    let [u, v] = begin(page, [&*c.vector(0, Some(3))?, &*c.vector(1, Some(3))?])?;
    explain::basic::product::cross(page, &u, &v)
}

/// The first argument, unless the call is refused: for a modulus, a length that is no number, or a matrix that is not
/// symmetric. No working leads to those.
pub(super) fn accepted(c: &mut Call, page: &mut Page) -> Result<Arc<AnyMatrix>> {
    let a = matrix(c, page)?;
    c.run().map(|_| a)
}

pub fn gram_schmidt(c: &mut Call, page: &mut Page) -> Result<()> {
    if products::is_general(c)? {
        return super::spaces::gram_schmidt(c, page);
    }
    let [a] = begin(page, [&*columns(c)?])?;
    c.run().and_then(|_| explain::spaces::orthogonal::gram_schmidt(page, &a))
}

pub fn proj(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.count() > 2 || products::is_general(c)? {
        return super::spaces::proj(c, page);
    }
    let (v, a) = projected(c)?;
    let [v, a] = begin(page, [&v, &a])?;
    explain::spaces::orthogonal::proj(page, &v, &a)
}

pub fn lstsq(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = accepted(c, page)?;
    let [a, b] = begin(page, [&a, &*right_side(c, &a)?])?;
    explain::spaces::orthogonal::lstsq(page, &a, &b, printed(c)?.as_deref())
}

workings! {

    qr: accepted => explain::spaces::orthogonal::qr,
    singular_values: accepted => explain::spectrum::spectral::singular_values,
    svd: accepted => explain::spectrum::spectral::svd,
}
