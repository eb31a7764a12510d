//! `Matrix` and the algorithms that are written once, against `Ring`.
//!
//! Indices count from 0 here, as in the paper. Callers check shapes and ranges first, in the user's terms.

mod algebra;
pub mod bareiss;
pub mod berkowitz;
pub mod cofactor;
pub mod forms;
pub mod gauss;
pub mod howell;
pub mod leibniz;
pub mod lu;
pub mod matchings;
pub mod minors;
mod parts;
mod permutation;
mod row_ops;
pub mod sparse;
pub mod systems;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod theorems;

use std::ops::{Index, IndexMut};

pub use permutation::Permutation;
pub use row_ops::{Reduction, RowOp};

use crate::base::{Control, Result, limits, parallel};
use crate::ring::Ring;

/// A matrix carries its ring and shape even when it has no entries.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<R: Ring> {
    ring: R,
    rows: usize,
    cols: usize,
    /// In row order.
    entries: Vec<R::Elem>,
}

/// A way to find a determinant, for the definitions that rest on one.
pub type Det<R> = fn(&Matrix<R>, &Control) -> Result<<R as Ring>::Elem>;

impl<R: Ring> Matrix<R> {
    pub fn new(ring: &R, rows: usize, cols: usize, entries: Vec<R::Elem>) -> Self {
        assert_eq!(entries.len(), rows * cols);
        Matrix { ring: ring.clone(), rows, cols, entries }
    }

    /// For a matrix no larger than one that exists already; `build` is for the others.
    pub fn from_fn(ring: &R, rows: usize, cols: usize, mut f: impl FnMut(usize, usize) -> R::Elem) -> Self {
        let mut entries = Vec::with_capacity(rows * cols);
        (0..rows).for_each(|i| entries.extend((0..cols).map(|j| f(i, j))));
        Matrix::new(ring, rows, cols, entries)
    }

    /// Checks that a matrix of this shape is within the limits.
    pub fn reserve(rows: usize, cols: usize, ctl: &Control) -> Result<()> {
        limits::check_shape(rows, cols)?;
        ctl.reserve(rows * cols * size_of::<R::Elem>())
    }

    pub fn build(
        ring: &R,
        rows: usize,
        cols: usize,
        ctl: &Control,
        mut f: impl FnMut(usize, usize) -> Result<R::Elem>,
    ) -> Result<Self> {
        Self::reserve(rows, cols, ctl)?;
        let mut entries = Vec::with_capacity(rows * cols);
        for i in 0..rows {
            for j in 0..cols {
                ctl.poll()?;
                entries.push(f(i, j)?);
            }
        }
        Ok(Matrix::new(ring, rows, cols, entries))
    }

    /// `build` for costly entries: on all threads once the matrix is past classroom size.
    pub fn build_parallel(
        ring: &R,
        rows: usize,
        cols: usize,
        ctl: &Control,
        f: impl Fn(usize, usize) -> Result<R::Elem> + Sync,
    ) -> Result<Self> {
        Self::reserve(rows, cols, ctl)?;
        let task = ctl.task(rows * cols);
        let entry = |k| task.advance(1).and_then(|()| f(k / cols, k % cols));
        Ok(Matrix::new(ring, rows, cols, parallel::map(rows * cols, rows * cols > 64, entry)?))
    }

    pub fn map<S: Ring>(&self, ring: &S, ctl: &Control, f: impl Fn(&R::Elem) -> Result<S::Elem>) -> Result<Matrix<S>> {
        Matrix::build(ring, self.rows, self.cols, ctl, |i, j| f(&self[(i, j)]))
    }

    pub fn ring(&self) -> &R {
        &self.ring
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    pub fn entries(&self) -> &[R::Elem] {
        &self.entries
    }

    pub fn row(&self, i: usize) -> &[R::Elem] {
        &self.entries[i * self.cols..][..self.cols]
    }

    pub fn col(&self, j: usize) -> impl Iterator<Item = &R::Elem> + Clone {
        (0..self.rows).map(move |i| &self[(i, j)])
    }

    pub fn is_zero_at(&self, i: usize, j: usize) -> bool {
        self.ring.is_zero(&self[(i, j)])
    }
}

impl<R: Ring> Index<(usize, usize)> for Matrix<R> {
    type Output = R::Elem;

    fn index(&self, (i, j): (usize, usize)) -> &R::Elem {
        &self.entries[i * self.cols + j]
    }
}

impl<R: Ring> IndexMut<(usize, usize)> for Matrix<R> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut R::Elem {
        &mut self.entries[i * self.cols + j]
    }
}
