//! Row operations as data, and a matrix together with the operations that led to it.

use super::Matrix;
use crate::base::{Control, Result};
use crate::ring::Ring;

#[derive(Clone, Debug, PartialEq)]
pub enum RowOp<E> {
    Swap(usize, usize),
    Scale {
        row: usize,
        factor: E,
    },
    /// row += factor·source.
    Add {
        row: usize,
        source: usize,
        factor: E,
    },
    /// A new last row, numbered `row`: factor·source.
    Append {
        row: usize,
        source: usize,
        factor: E,
    },
}

impl<E> RowOp<E> {
    pub fn factor(&self) -> Option<&E> {
        match self {
            RowOp::Swap(..) => None,
            RowOp::Scale { factor, .. } | RowOp::Add { factor, .. } | RowOp::Append { factor, .. } => Some(factor),
        }
    }

    pub fn map<T>(&self, f: impl FnOnce(&E) -> T) -> RowOp<T> {
        match *self {
            RowOp::Swap(i, k) => RowOp::Swap(i, k),
            RowOp::Scale { row, ref factor } => RowOp::Scale { row, factor: f(factor) },
            RowOp::Add { row, source, ref factor } => RowOp::Add { row, source, factor: f(factor) },
            RowOp::Append { row, source, ref factor } => RowOp::Append { row, source, factor: f(factor) },
        }
    }
}

impl<R: Ring> Matrix<R> {
    pub fn apply(&mut self, op: &RowOp<R::Elem>, ctl: &Control) -> Result<()> {
        ctl.poll()?;
        match *op {
            RowOp::Swap(i, k) => self.swap_rows(i, k),
            RowOp::Scale { row, ref factor } => {
                for j in 0..self.cols {
                    self[(row, j)] = self.ring.mul(factor, &self[(row, j)], ctl)?;
                }
            }
            RowOp::Add { row, source, ref factor } => {
                for j in 0..self.cols {
                    if !self.is_zero_at(source, j) {
                        let multiple = self.ring.mul(factor, &self[(source, j)], ctl)?;
                        self[(row, j)] = self.ring.add(&self[(row, j)], &multiple, ctl)?;
                    }
                }
            }
            RowOp::Append { row, source, ref factor } => {
                self.entries.resize(self.entries.len() + self.cols, self.ring.zero());
                self.rows += 1;
                self.apply(&RowOp::Add { row, source, factor: factor.clone() }, ctl)?;
            }
        }
        Ok(())
    }
}

/// A row and a column.
type Place = (usize, usize);

/// An elimination: where it has got to, and how.
pub struct Reduction<R: Ring> {
    pub matrix: Matrix<R>,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// Each operation, with the place of the pivot that it served.
    pub ops: Vec<(Place, RowOp<R::Elem>)>,
}

impl<R: Ring> Reduction<R> {
    pub(super) fn new(a: &Matrix<R>) -> Self {
        Reduction { matrix: a.clone(), pivots: Vec::new(), ops: Vec::new() }
    }

    /// Applies and records `op`, unless it would change nothing.
    pub(super) fn apply(&mut self, pivot: Place, op: RowOp<R::Elem>, ctl: &Control) -> Result<()> {
        let ring = &self.matrix.ring;
        let idle = match &op {
            RowOp::Swap(i, k) => i == k,
            RowOp::Scale { factor, .. } => *factor == ring.one(),
            RowOp::Add { factor, .. } | RowOp::Append { factor, .. } => ring.is_zero(factor),
        };
        if !idle {
            self.matrix.apply(&op, ctl)?;
            self.ops.push((pivot, op));
        }
        Ok(())
    }

    /// From each of `rows`, takes the pivot's row times `multiple(its entry in the pivot's column)`.
    pub(super) fn subtract_from(
        &mut self,
        rows: impl Iterator<Item = usize>,
        (source, col): Place,
        multiple: impl Fn(&R::Elem) -> Result<R::Elem>,
        ctl: &Control,
    ) -> Result<()> {
        for row in rows {
            let factor = self.matrix.ring.neg(&multiple(&self.matrix[(row, col)])?);
            self.apply((source, col), RowOp::Add { row, source, factor }, ctl)?;
        }
        Ok(())
    }

    pub fn swaps(&self) -> usize {
        self.ops.iter().filter(|(_, op)| matches!(op, RowOp::Swap(..))).count()
    }

    /// The determinant of a square matrix that was made triangular by swaps and additions alone.
    pub fn det(&self, ctl: &Control) -> Result<R::Elem> {
        let ring = &self.matrix.ring;
        Ok(ring.signed(self.swaps() % 2 == 1, ring.product(self.matrix.diagonal().cloned().map(Ok), ctl)?))
    }
}
