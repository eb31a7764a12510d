//! Matrices made by picking, rearranging or pairing entries.

use crate::base::{Control, Result};
use crate::scalar::{AnyMatrix, with_matrix};

impl AnyMatrix {
    /// It has one row or one column, or is `[]`.
    pub fn is_vector(&self) -> bool {
        self.rows() == 1 || self.cols() == 1 || self.shape() == (0, 0)
    }

    /// The entries in these rows and columns, in the order given.
    pub fn submatrix(&self, rows: &[usize], cols: &[usize], ctl: &Control) -> Result<AnyMatrix> {
        AnyMatrix::build(&self.ring(), rows.len(), cols.len(), ctl, |i, j| self.entry(rows[i], cols[j]))
    }

    /// Puts `block`, whose entries lie in this ring, in these rows and columns. A failure changes nothing.
    pub fn overwrite(&mut self, rows: &[usize], cols: &[usize], block: &AnyMatrix, ctl: &Control) -> Result<()> {
        let places = rows.iter().flat_map(|&i| cols.iter().map(move |&j| (i, j)));
        with_matrix!(self, a => {
            let block = block.over(a.ring(), ctl)?;
            places.zip(block.entries()).for_each(|(place, entry)| a[place] = entry.clone());
        });
        Ok(())
    }

    /// The same entries in row order, of which there must be `rows` times `cols`.
    pub fn reshaped(&self, rows: usize, cols: usize, ctl: &Control) -> Result<AnyMatrix> {
        let at = |k: usize| self.entry(k / self.cols(), k % self.cols());
        AnyMatrix::build(&self.ring(), rows, cols, ctl, |i, j| at(i * cols + j))
    }

    /// The Kronecker product: each entry times the whole of `b`, as a block.
    pub fn kron(&self, b: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        let (m, n) = b.shape();
        crate::base::limits::check_shape(self.rows() * m, self.cols() * n)?;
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
