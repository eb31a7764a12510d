//! The working of products of vectors, and of orthogonality.

use super::{Call, begin};
use crate::base::Result;
use crate::explain::{self, Page};

pub fn dot(c: &mut Call, page: &mut Page) -> Result<()> {
    let u = c.vector(0, None)?;
    let [u, v] = begin(page, [&u, &*c.vector(1, Some(u.rows() * u.cols()))?])?;
    explain::product::dot(page, &u, &v)
}

pub fn cross(c: &mut Call, page: &mut Page) -> Result<()> {
    let [u, v] = begin(page, [&*c.vector(0, Some(3))?, &*c.vector(1, Some(3))?])?;
    explain::product::cross(page, &u, &v)
}
