//! The pieces of a matrix that a working points at.

use crate::base::{Control, Result};
use crate::scalar::{AnyMatrix, Scalar};

pub fn identity(n: usize, ctl: &Control) -> Result<AnyMatrix> {
    AnyMatrix::scalar(&Scalar::integer(1), n, ctl)
}

/// Every row and column, in row order.
pub fn places(rows: usize, cols: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |i| (0..cols).map(move |j| (i, j)))
}

/// A row or a column, as a column.
pub fn upright(v: &AnyMatrix) -> AnyMatrix {
    if v.cols() == 1 { v.clone() } else { v.transpose() }
}
