//! Linear systems: their solutions, read from a reduced echelon form, and Cramer's rule.

use super::{Det, Matrix};
use crate::base::{Control, Result};
use crate::ring::Ring;

/// All the X with A·X = B: `particular` plus any combinations of the columns of `kernel`.
pub struct Solutions<R: Ring> {
    pub particular: Option<Matrix<R>>,
    pub kernel: Matrix<R>,
}

/// The columns, below `cols`, that hold no pivot.
pub fn free_columns(pivots: &[usize], cols: usize) -> Vec<usize> {
    (0..cols).filter(|col| pivots.binary_search(col).is_err()).collect()
}

/// The reduced echelon form, of `rows` rows, that has `pivot` as each pivot and `free` in its other columns.
pub fn rref_from_parts<R: Ring>(free: &Matrix<R>, pivots: &[usize], rows: usize, pivot: &R::Elem) -> Matrix<R> {
    Matrix::from_fn(&free.ring, rows, pivots.len() + free.cols, |i, j| match pivots.binary_search(&j) {
        Ok(row) if row == i => pivot.clone(),
        Err(before) if i < pivots.len() => free[(i, j - before)].clone(),
        _ => free.ring.zero(),
    })
}

/// From [A | B] with A's part, of `unknowns` columns, in reduced echelon form.
pub fn solutions<R: Ring>(rref: &Matrix<R>, pivots: &[usize], unknowns: usize, ctl: &Control) -> Result<Solutions<R>> {
    let ring = &rref.ring;
    let pivots = &pivots[..pivots.partition_point(|&col| col < unknowns)];
    let free = free_columns(pivots, unknowns);
    let kernel = Matrix::build(ring, unknowns, free.len(), ctl, |x, k| {
        Ok(match pivots.binary_search(&x) {
            Ok(row) => ring.neg(&rref[(row, free[k])]),
            Err(_) if x == free[k] => ring.one(),
            Err(_) => ring.zero(),
        })
    })?;
    let value =
        |x, k| Ok(pivots.binary_search(&x).map_or_else(|_| ring.zero(), |row| rref[(row, unknowns + k)].clone()));
    let consistent = contradiction(rref, pivots.len()).is_none();
    let particular = consistent.then(|| Matrix::build(ring, unknowns, rref.cols - unknowns, ctl, value)).transpose()?;
    Ok(Solutions { particular, kernel })
}

/// The first nonzero entry below the `rank` pivot rows: its row says that 0 equals it.
pub fn contradiction<R: Ring>(rref: &Matrix<R>, rank: usize) -> Option<(usize, usize)> {
    (rank..rref.rows).flat_map(|i| (0..rref.cols).map(move |j| (i, j))).find(|&(i, j)| !rref.is_zero_at(i, j))
}

/// A with column i replaced by column k of b.
pub fn cramer_matrix<R: Ring>(a: &Matrix<R>, b: &Matrix<R>, i: usize, k: usize) -> Matrix<R> {
    a.replace_col(i, &b.col(k).cloned().collect::<Vec<_>>())
}

/// det(A) times the solution of A·X = B.
pub fn cramer_numerators<R: Ring>(a: &Matrix<R>, b: &Matrix<R>, det: Det<R>, ctl: &Control) -> Result<Matrix<R>> {
    Matrix::build_parallel(&a.ring, a.cols, b.cols, ctl, |i, k| det(&cramer_matrix(a, b, i, k), ctl))
}
