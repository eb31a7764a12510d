//! Hermite and Smith forms over a principal ideal ring, and the minimal polynomial over a field.

mod by_hand;
mod hermite;
mod krylov;
mod principal;
mod smith;
#[cfg(test)]
pub mod tests;

pub use by_hand::{Line, SmithStep, hermite_steps, smith_steps};
pub use hermite::{Hermite, hermite, hermite_of_rows, hermite_transform, hermite_transform_by};
pub use krylov::minpoly;
pub use principal::Principal;
pub use smith::{smith, smith_by, smith_transform, smith_transform_by};

use super::Matrix;
use crate::base::{Control, Result, parallel};
use crate::ring::Ring;

type Row<R> = Vec<<R as Ring>::Elem>;

/// row −= factor·source.
pub fn subtract<R: Ring>(
    ring: &R,
    row: &mut [R::Elem],
    factor: &R::Elem,
    source: &[R::Elem],
    ctl: &Control,
) -> Result<()> {
    if ring.is_zero(factor) {
        return Ok(());
    }
    ctl.poll()?;
    ring.sub_combination(row, std::slice::from_ref(factor), source, 0, ctl)
}

/// A product that pays nothing for the zeros of `a`, which fill most of a Hermite form.
pub fn sparse_product<R: Ring>(a: &Matrix<R>, b: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
    let (ring, task) = (&a.ring, ctl.task(a.rows));
    let mut product = Matrix::build(ring, a.rows, b.cols, ctl, |_, _| Ok(ring.zero()))?;
    parallel::chunks(&mut product.entries, b.cols, a.rows > 32, |i, row| {
        a.row(i)
            .iter()
            .enumerate()
            .try_for_each(|(k, factor)| subtract(ring, row, &ring.neg(factor), b.row(k), ctl))?;
        task.advance(1)
    })?;
    Ok(product)
}

/// Replaces x by s·x + t·y, and y by u·x + v·y.
fn mix<R: Ring>(
    ring: &R,
    [s, t, u, v]: &[R::Elem; 4],
    x: &mut [R::Elem],
    y: &mut [R::Elem],
    ctl: &Control,
) -> Result<()> {
    for (x, y) in x.iter_mut().zip(y).filter(|(x, y)| !ring.is_zero(x) || !ring.is_zero(y)) {
        (*x, *y) = (ring.dot([(s, &*x), (t, &*y)], ctl)?, ring.dot([(u, &*x), (v, &*y)], ctl)?);
    }
    Ok(())
}
