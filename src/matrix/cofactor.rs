//! Cofactors and expansion along a line, by their definitions. The classical adjoint is `cofactors` transposed.

use super::{Det, Matrix};
use crate::base::{Control, Result, limits};
use crate::ring::Ring;

/// A row or a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Row(usize),
    Col(usize),
}

impl Line {
    pub fn places(self, n: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..n).map(move |k| match self {
            Line::Row(i) => (i, k),
            Line::Col(j) => (k, j),
        })
    }
}

/// Whether the cofactor at (i, j) carries a minus sign.
pub fn is_odd(i: usize, j: usize) -> bool {
    (i + j) % 2 == 1
}

pub fn cofactor<R: Ring>(a: &Matrix<R>, i: usize, j: usize, det: Det<R>, ctl: &Control) -> Result<R::Elem> {
    Ok(a.ring.signed(is_odd(i, j), det(&a.minor(i, j), ctl)?))
}

/// The sum over a line of each entry times its cofactor.
pub fn expand<R: Ring>(a: &Matrix<R>, line: Line, det: Det<R>, ctl: &Control) -> Result<R::Elem> {
    let task = ctl.task(a.rows);
    let term = |(i, j)| {
        let term = a.ring.mul(&a[(i, j)], &cofactor(a, i, j, det, ctl)?, ctl);
        task.advance(1).and(term)
    };
    a.ring.sum(line.places(a.rows).filter(|&(i, j)| !a.is_zero_at(i, j)).map(term), ctl)
}

/// Along the first row, all the way down.
pub fn det_recursive<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<R::Elem> {
    limits::check_factorial(a.rows, limits::FACTORIAL_SIZE)?;
    match a.rows {
        0 => Ok(a.ring.one()),
        1 => Ok(a[(0, 0)].clone()),
        _ => expand(a, Line::Row(0), det_recursive, ctl),
    }
}

#[cfg(test)]
pub fn cofactors<R: Ring>(a: &Matrix<R>, det: Det<R>, ctl: &Control) -> Result<Matrix<R>> {
    Matrix::build(&a.ring, a.rows, a.cols, ctl, |i, j| cofactor(a, i, j, det, ctl))
}
