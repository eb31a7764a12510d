//! Matrices of numbers that are mostly zeros. `None` leaves the work to the dense methods.

pub mod arithmetic;
mod lifting;
mod modular;
mod rational;
mod smith;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::base::{Control, Result, limits};
use crate::linear::is_composite;
use crate::matrix::sparse::elimination::{Eliminated, SparsePivot};
use crate::ring::Ring;
use crate::scalar::sparse::{LEAST_SPARSE, SPARSITY, SparseScalars};
use crate::scalar::{AnyMatrix, AnyRing, CompactScalar, CompactScalars, Scalar};

/// A null space of no higher dimension is found with any pivots, and a vector at a time over Q.
const FEW: usize = 32;

type Pivots = Vec<SparsePivot<CompactScalar>>;

/// Whether it is stored as sparse, or a sample of its entries says that it could be.
fn looks_sparse(a: &AnyMatrix) -> bool {
    const SAMPLE: usize = 8 * SPARSITY;
    let mut rng = fastrand::Rng::with_seed(0);
    let mut is_nonzero = |_: &usize| !a.entry(rng.usize(..a.rows()), rng.usize(..a.cols())).is_zero();
    a.is_sparse()
        || a.ring().has_sparse_matrices()
            && a.area() >= LEAST_SPARSE
            && (0..SAMPLE).filter(&mut is_nonzero).nth(SAMPLE / SPARSITY).is_none()
}

fn operand<'a>(a: &'a AnyMatrix, ctl: &Control) -> Result<Option<Cow<'a, SparseScalars>>> {
    looks_sparse(a).then(|| a.to_sparse(&a.ring(), ctl)).transpose()
}

fn is_modular(a: &SparseScalars) -> bool {
    a.ring().any().modulus().is_some()
}

pub fn rank(a: &AnyMatrix, ctl: &Control) -> Result<Option<usize>> {
    let Some(a) = operand(a, ctl)?.filter(|_| !is_composite(&a.ring())) else { return Ok(None) };
    let (a, _) = a.into_owned().trimmed();
    if is_modular(&a) { modular::rank(&a, ctl) } else { rational::rank(&a, ctl) }.map(Some)
}

pub fn det(a: &AnyMatrix, ctl: &Control) -> Result<Option<Scalar>> {
    let Some(a) = operand(a, ctl)? else { return Ok(None) };
    match a.nonzero_rows().count() < a.shape().0 {
        true => Ok(a.ring().scalar(&a.ring().zero())),
        false if is_modular(&a) => modular::det(&a, ctl).map(|det| a.ring().scalar(&det)),
        false => rational::det(&a, ctl),
    }
    .map(Some)
}

pub fn smith(a: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let Some(own) = operand(a, ctl)?.filter(|_| !matches!(a.ring(), AnyRing::Rationals(_))) else { return Ok(None) };
    AnyMatrix::diagonal_of(&smith::diagonal(own.into_owned(), ctl)?, a.shape(), &a.ring(), ctl).map(Some)
}

/// One X with A·X = B if there is any, and a basis of the null space of A: those that the reduced echelon form gives.
pub fn solutions(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<(Option<AnyMatrix>, AnyMatrix)>> {
    let (ring, n) = (a.ring().join(&b.ring())?, a.cols());
    // The null space of a wide matrix is mostly zeros, whatever the matrix is.
    let is_wide = n > SPARSITY * a.rows() && limits::check_shape(n, n).is_err();
    if !(is_wide || looks_sparse(a)) || !ring.has_sparse_matrices() || is_composite(&ring) {
        return Ok(None);
    }
    let minus = b.scale(&Scalar::integer(-1), ctl)?;
    let both = AnyMatrix::from_blocks(&ring, (a.rows(), n + b.cols()), &[((0, 0), a), ((0, n), &minus)], ctl)?;
    let both = both.to_sparse(&ring, ctl)?;
    let basis = if is_modular(&both) { Some(modular::kernel(&both, ctl)?) } else { lifting::kernel(&both, ctl)? };
    let Some(basis) = basis else { return Ok(None) };
    let free = basis.nonzero_rows().take_while(|row| (row[row.len() - 1].col as usize) < n).count();
    let part = |rows: std::ops::Range<usize>| {
        AnyMatrix::from_sparse(basis.submatrix(&Vec::from_iter(rows), &Vec::from_iter(0..n), ctl)?.transpose(), ctl)
    };
    let count = basis.shape().0;
    Ok(Some(((count == free + b.cols()).then(|| part(free..count)).transpose()?, part(0..free)?)))
}

/// The signed product of the pivots of a square matrix, and the matrix whose determinant is the other factor of its own.
/// `None` if a line has become zero.
fn split_det(done: Eliminated<CompactScalars>, ctl: &Control) -> Result<Option<(CompactScalar, SparseScalars)>> {
    let (n, (rest, [rows, cols])) = (done.rest.shape().0, done.rest.trimmed());
    if done.pivots.len() + rows.len().min(cols.len()) < n {
        return Ok(None);
    }
    let mut images = vec![0; n];
    let places = done.pivots.iter().map(|pivot| (pivot.entry.row, pivot.entry.col)).chain(rows.into_iter().zip(cols));
    places.for_each(|(i, j)| images[i as usize] = j as usize);
    let mut is_odd = false;
    for i in 0..n {
        while images[i] != i {
            let other = images[i];
            images.swap(i, other);
            is_odd = !is_odd;
        }
    }
    let product = rest.ring().product(done.pivots.into_iter().map(|pivot| Ok(pivot.entry.value)), ctl)?;
    Ok(Some((rest.ring().signed(is_odd, product), rest)))
}
