//! Matrices over a ring that has a finite basis over Z or Z/n, such as Z[i], Z[√2, √3] or GF(p^d).
//!
//! A matrix is given flat: each entry is spread over as many columns as it has coordinates.

mod split;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

pub use split::{adjoint, charpoly, det};

use super::methods::Domain;
use super::{Elimination, Methods};
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::ring::{Integers, Residues};

/// The ring of the coordinates.
pub trait GroundRing: Methods<Elem = BigInt> {
    /// The reduced echelon form times a common denominator, its pivots, and that denominator. A modulus must be prime.
    fn reduced(a: &Matrix<Self>, ctl: &Control) -> Result<(Matrix<Self>, Vec<usize>, BigInt)>;
}

impl GroundRing for Integers {
    fn reduced(a: &Matrix<Self>, ctl: &Control) -> Result<(Matrix<Self>, Vec<usize>, BigInt)> {
        let done = Integers::fraction_free(a, ctl)?;
        let d = done.denominator();
        Ok((done.matrix, done.pivots, d))
    }
}

impl GroundRing for Residues {
    fn reduced(a: &Matrix<Self>, ctl: &Control) -> Result<(Matrix<Self>, Vec<usize>, BigInt)> {
        let done = Residues::echelon(a, ctl)?.result;
        Ok((done.rref, done.pivots, 1.into()))
    }
}

/// A commutative ring by its multiplication table: the flat square matrix of the products of two basis elements.
/// Basis element 0 is 1.
pub struct Algebra<R: GroundRing>(pub Matrix<R>);

impl<R: GroundRing> Algebra<R> {
    pub fn degree(&self) -> usize {
        self.0.rows()
    }

    /// A row for the coordinates of each entry.
    fn by_entries(&self, a: &Matrix<R>) -> Matrix<R> {
        Matrix::new(a.ring(), a.entries().len() / self.degree(), self.degree(), a.entries().to_vec())
    }

    /// The regular representation: each row of A times each basis element, flat. So flat X times this is flat X·A.
    fn regular(&self, a: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
        let (d, products) = (self.degree(), R::matrix_product(&self.by_entries(a), &self.0, ctl)?);
        let entry = |i: usize, j: usize| Ok(products[((i / d * a.cols() + j) / d, i % d * d + j % d)].clone());
        Matrix::build(a.ring(), a.rows() * d, a.cols(), ctl, entry)
    }

    pub fn product(&self, a: &Matrix<R>, b: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
        R::matrix_product(a, &self.regular(b, ctl)?, ctl)
    }

    /// X and a nonzero number d with X·A = d·I, if there are such. The ring need not be a field.
    pub fn inverse(&self, a: &Matrix<R>, ctl: &Control) -> Result<Option<(Matrix<R>, BigInt)>> {
        let (n, size) = (a.rows(), a.cols());
        let identity = Matrix::from_fn(a.ring(), size, n, |i, j| u8::from(i == j * self.degree()).into());
        let (rref, pivots, d) = R::reduced(&self.regular(a, ctl)?.transpose().augment(&identity), ctl)?;
        Ok(pivots.into_iter().eq(0..size).then(|| (rref.block(0..size, size..size + n).transpose(), d)))
    }

    /// In a field, the reduced echelon form times a common denominator, its pivots, and that denominator.
    ///
    /// The rows of the regular representation span the same space as those of A. So its form is that of A,
    /// represented likewise: each pivot is an identity block.
    pub fn echelon(&self, a: &Matrix<R>, ctl: &Control) -> Result<(Matrix<R>, Vec<usize>, BigInt)> {
        let (degree, (rref, pivots, d)) = (self.degree(), R::reduced(&self.regular(a, ctl)?, ctl)?);
        let rref = Matrix::from_fn(a.ring(), a.rows(), a.cols(), |i, j| rref[(i * degree, j)].clone());
        Ok((rref, pivots.iter().step_by(degree).map(|j| j / degree).collect(), d))
    }
}
