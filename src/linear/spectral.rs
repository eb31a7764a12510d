//! Orthonormal eigenvectors, and singular values.

use super::Notes;
use super::eigen::{Eigenspace, all_eigenvalues, assembled, eigenspaces, kernel};
use super::orthogonal::{gram_schmidt, unit_columns};
use super::quadratic::check_mirrored;
use crate::base::{Control, Error, Result};
use crate::scalar::{AnyMatrix, Scalar};

fn orthonormal(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    unit_columns(&gram_schmidt(a, &mut Notes::default(), ctl)?, ctl)
}

/// The eigenspaces of a Hermitian matrix, which are orthogonal to each other, each with an orthonormal basis.
fn orthonormal_eigenspaces(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Vec<Eigenspace>> {
    let mut spaces = eigenspaces(a, all_eigenvalues(a, what, ctl)?, ctl)?;
    for space in &mut spaces {
        space.basis = orthonormal(&space.basis, ctl)?;
    }
    Ok(spaces)
}

/// Q and D, with A = Q·D·Qᴴ.
pub fn spectral(a: &AnyMatrix, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    check_mirrored(a, &a.hermitian(ctl)?, "spectral", "diagonalize(A) and svd(A) take other matrices", ctl)?;
    assembled(a, orthonormal_eigenspaces(a, "spectral", ctl)?, ctl)
}

/// The smaller of AᴴA and AAᴴ.
pub(super) fn gram(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<AnyMatrix> {
    if a.ring().has_indeterminates() && !a.scalars().all(|entry| entry.is_constant()) {
        return Err(Error::new(format!(
            "{what} needs a matrix of numbers: it takes square roots, and puts them in order"
        ))
        .hint("give the indeterminates values with subs"));
    }
    let adjoint = a.hermitian(ctl)?;
    if a.rows() < a.cols() { a.mul(&adjoint, ctl) } else { adjoint.mul(a, ctl) }?.lowered(ctl)
}

/// Falling.
pub fn singular_values(a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    let mut values = Vec::new();
    for (square, times) in all_eigenvalues(&gram(a, "singular_values", ctl)?, "singular_values", ctl)?.iter().rev() {
        values.extend(vec![square.sqrt(ctl)?; *times as usize]);
    }
    Ok(values)
}

/// U, S and V, with A = U·S·Vᴴ. Each eigenvector v of AᴴA, for σ² > 0, gives u = A·v/σ, and the null space of Aᴴ
/// completes U. A wide matrix goes by its conjugate transpose, whose AᴴA is smaller.
pub fn svd(a: &AnyMatrix, ctl: &Control) -> Result<[AnyMatrix; 3]> {
    if a.rows() < a.cols() {
        let [v, s, u] = svd(&a.hermitian(ctl)?, ctl)?;
        return Ok([u, s.transpose(), v]);
    }
    let (gram, mut left, mut right, mut values) = (gram(a, "svd", ctl)?, Vec::new(), Vec::new(), Vec::new());
    for Eigenspace { value, multiplicity, basis } in orthonormal_eigenspaces(&gram, "svd", ctl)?.into_iter().rev() {
        if !value.is_zero() {
            let sigma = value.sqrt(ctl)?;
            left.push(a.mul(&basis, ctl)?.scale(&sigma.inverse(ctl)?, ctl)?);
            values.extend(vec![sigma; multiplicity]);
        }
        right.push(basis);
    }
    left.push(orthonormal(&kernel(&a.hermitian(ctl)?, ctl)?, ctl)?);
    Ok([a.beside(&left, ctl)?, AnyMatrix::diagonal_of(&values, a.shape(), &a.ring(), ctl)?, gram.beside(&right, ctl)?])
}
