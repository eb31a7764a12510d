//! Matrices made by choosing and arranging entries, with no arithmetic.

use std::ops::Range;

use super::Matrix;
use crate::base::{Control, Result};
use crate::ring::{self, Ring};

impl<R: Ring> Matrix<R> {
    /// c on the diagonal, 0 elsewhere.
    pub fn scalar(ring: &R, n: usize, c: &R::Elem, ctl: &Control) -> Result<Self> {
        let zero = ring.zero();
        Matrix::build(ring, n, n, ctl, |i, j| Ok(if i == j { c } else { &zero }.clone()))
    }

    pub fn identity(ring: &R, n: usize, ctl: &Control) -> Result<Self> {
        Matrix::scalar(ring, n, &ring.one(), ctl)
    }

    pub fn transpose(&self) -> Self {
        Matrix::from_fn(&self.ring, self.cols, self.rows, |i, j| self[(j, i)].clone())
    }

    pub fn submatrix(&self, rows: &[usize], cols: &[usize]) -> Self {
        Matrix::from_fn(&self.ring, rows.len(), cols.len(), |i, j| self[(rows[i], cols[j])].clone())
    }

    pub fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Self {
        Matrix::from_fn(&self.ring, rows.len(), cols.len(), |i, j| self[(rows.start + i, cols.start + j)].clone())
    }

    /// [self | right].
    pub fn augment(&self, right: &Self) -> Self {
        let entry = |i, j: usize| j.checked_sub(self.cols).map_or_else(|| &self[(i, j)], |j| &right[(i, j)]).clone();
        Matrix::from_fn(&self.ring, self.rows, self.cols + right.cols, entry)
    }

    pub fn replace_row(&self, k: usize, row: &[R::Elem]) -> Self {
        Matrix::from_fn(&self.ring, self.rows, self.cols, |i, j| if i == k { &row[j] } else { &self[(i, j)] }.clone())
    }

    pub fn replace_col(&self, k: usize, col: &[R::Elem]) -> Self {
        self.transpose().replace_row(k, col).transpose()
    }

    pub fn delete_row(&self, k: usize) -> Self {
        Matrix::from_fn(&self.ring, self.rows - 1, self.cols, |i, j| self[(i + usize::from(i >= k), j)].clone())
    }

    pub fn delete_col(&self, k: usize) -> Self {
        Matrix::from_fn(&self.ring, self.rows, self.cols - 1, |i, j| self[(i, j + usize::from(j >= k))].clone())
    }

    /// The submatrix without row i and column j.
    pub fn minor(&self, i: usize, j: usize) -> Self {
        self.delete_row(i).delete_col(j)
    }

    /// Row k of the result is row p[k].
    #[cfg(test)]
    pub fn permute(&self, p: &super::Permutation) -> Self {
        Matrix::from_fn(&self.ring, self.rows, self.cols, |i, j| self[(p[i], j)].clone())
    }

    /// The first place, in row order, where two matrices of one shape differ.
    pub fn first_difference(&self, other: &Self, ctl: &Control) -> Result<Option<(usize, usize)>> {
        let at = ring::first_difference(&self.ring, &self.entries, &other.entries, ctl)?;
        Ok(at.map(|at| (at / self.cols, at % self.cols)))
    }

    /// Puts `block` in these rows and columns.
    pub fn overwrite(&mut self, rows: &[usize], cols: &[usize], block: &Self) {
        for (i, &row) in rows.iter().enumerate() {
            for (j, &col) in cols.iter().enumerate() {
                self[(row, col)] = block[(i, j)].clone();
            }
        }
    }

    pub fn swap_rows(&mut self, i: usize, k: usize) {
        (0..self.cols).for_each(|j| self.entries.swap(i * self.cols + j, k * self.cols + j));
    }

    pub fn swap_cols(&mut self, j: usize, k: usize) {
        self.entries.chunks_mut(self.cols).for_each(|row| row.swap(j, k));
    }
}
