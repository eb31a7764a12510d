//! Matrices made by picking, rearranging or pairing entries.

use crate::base::{Control, Result};
use crate::matrix::cofactor::Line;
use crate::scalar::AnyMatrix;

/// 0..count without k.
fn all_but(k: usize, count: usize) -> Vec<usize> {
    (0..count).filter(|&other| other != k).collect()
}

impl AnyMatrix {
    /// It has one row or one column, or is `[]`.
    pub fn is_vector(&self) -> bool {
        self.rows() == 1 || self.cols() == 1 || self.shape() == (0, 0)
    }

    /// For a square matrix: upper or lower.
    pub fn is_triangular(&self) -> bool {
        let below = || (0..self.rows()).flat_map(|i| (0..i).map(move |j| (i, j)));
        below().all(|(i, j)| self.entry(i, j).is_zero()) || below().all(|(i, j)| self.entry(j, i).is_zero())
    }

    /// The entries in these rows and columns, in the order given.
    pub fn submatrix(&self, rows: &[usize], cols: &[usize], ctl: &Control) -> Result<AnyMatrix> {
        if let AnyMatrix::Sparse(a) = self {
            return AnyMatrix::from_sparse(a.submatrix(rows, cols, ctl)?, ctl);
        }
        AnyMatrix::build(&self.ring(), rows.len(), cols.len(), ctl, |i, j| self.entry(rows[i], cols[j]))
    }

    /// These rows, in the order given.
    pub fn in_rows(&self, rows: &[usize], ctl: &Control) -> Result<AnyMatrix> {
        self.submatrix(rows, &Vec::from_iter(0..self.cols()), ctl)
    }

    pub fn delete_row(&self, i: usize, ctl: &Control) -> Result<AnyMatrix> {
        self.in_rows(&all_but(i, self.rows()), ctl)
    }

    pub fn delete_col(&self, j: usize, ctl: &Control) -> Result<AnyMatrix> {
        self.columns(&all_but(j, self.cols()), ctl)
    }

    /// The submatrix without row i and column j.
    pub fn minor(&self, i: usize, j: usize, ctl: &Control) -> Result<AnyMatrix> {
        self.submatrix(&all_but(i, self.rows()), &all_but(j, self.cols()), ctl)
    }

    /// With the entries of a vector in place of a row or a column.
    pub fn replace(&self, line: Line, v: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        let of_vector = |k: usize| v.entry(k / v.cols(), k % v.cols());
        AnyMatrix::build(&self.ring().join(&v.ring())?, self.rows(), self.cols(), ctl, |i, j| match line {
            Line::Row(row) if row == i => of_vector(j),
            Line::Col(col) if col == j => of_vector(i),
            Line::Row(_) | Line::Col(_) => self.entry(i, j),
        })
    }

    /// The same entries in row order, of which there must be `rows` times `cols`.
    pub fn reshaped(&self, rows: usize, cols: usize, ctl: &Control) -> Result<AnyMatrix> {
        let at = |k: usize| self.entry(k / self.cols(), k % self.cols());
        AnyMatrix::build(&self.ring(), rows, cols, ctl, |i, j| at(i * cols + j))
    }

    /// The Kronecker product: each entry times the whole of `b`, as a block.
    pub fn kron(&self, b: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        if let Some(product) = crate::linear::sparse::arithmetic::kron(self, b, ctl)? {
            return Ok(product);
        }
        let (m, n) = b.shape();
        crate::base::limits::check_shape(self.rows().saturating_mul(m), self.cols().saturating_mul(n))?;
        let (rows, cols) = (0..self.rows() * m, 0..self.cols() * n);
        let spread = |a: &AnyMatrix, f: fn(usize, usize) -> usize| {
            a.submatrix(
                &Vec::from_iter(rows.clone().map(|i| f(i, m))),
                &Vec::from_iter(cols.clone().map(|j| f(j, n))),
                ctl,
            )
        };
        spread(self, |k, size| k / size)?.hadamard(&spread(b, |k, size| k % size)?, ctl)
    }

    /// The cross product of two vectors of three entries, in the shape of the first.
    pub fn cross(&self, other: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        let [u, v] = [self, other].map(|vector| Vec::from_iter(vector.scalars()));
        let minor = |i: usize, j: usize| u[i].mul(&v[j], ctl)?.sub(&u[j].mul(&v[i], ctl)?, ctl);
        AnyMatrix::from_scalars(self.rows(), self.cols(), &[minor(1, 2)?, minor(2, 0)?, minor(0, 1)?], ctl)
    }
}
