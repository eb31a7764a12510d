//! The determinant and its parts by the paper's definitions, for a square matrix.

use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::linear::det;
use crate::matrix::cofactor::{self, Line};
use crate::matrix::{Permutation, leibniz};
use crate::scalar::{AnyMatrix, Dynamic, Scalar, with_matrix};

pub fn det_leibniz(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    with_matrix!(a, ctl, a => Ok(a.ring().scalar(leibniz::det(a, ctl)?)))
}

pub fn det_term(a: &AnyMatrix, p: &Permutation, ctl: &Control) -> Result<Scalar> {
    with_matrix!(a, ctl, a => Ok(a.ring().scalar(leibniz::term(a, p, ctl)?)))
}

pub fn det_recursive(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    with_matrix!(a, ctl, a => Ok(a.ring().scalar(cofactor::det_recursive(a, ctl)?)))
}

pub fn expand(a: &AnyMatrix, line: Line, ctl: &Control) -> Result<Scalar> {
    with_matrix!(a, ctl, a => Ok(a.ring().scalar(cofactor::expand(a, line, Methods::det, ctl)?)))
}

pub fn cofactor(a: &AnyMatrix, i: usize, j: usize, ctl: &Control) -> Result<Scalar> {
    let det = det(&a.minor(i, j, ctl)?, ctl)?;
    Ok(if cofactor::is_odd(i, j) { det.neg() } else { det })
}
