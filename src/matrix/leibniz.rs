//! The determinant by its definition: a signed product for each permutation.

use super::{Matrix, Permutation};
use crate::base::{Control, Result, limits};
use crate::ring::Ring;

/// The entry in column p[i] of each row i.
pub fn factors<'a, R: Ring>(a: &'a Matrix<R>, p: &'a Permutation) -> impl Iterator<Item = &'a R::Elem> {
    p.iter().enumerate().map(|(i, &j)| &a[(i, j)])
}

pub fn term<R: Ring>(a: &Matrix<R>, p: &Permutation, ctl: &Control) -> Result<R::Elem> {
    let product = factors(a, p).try_fold(a.ring.one(), |product, factor| a.ring.mul(&product, factor, ctl))?;
    Ok(a.ring.signed(p.is_odd(), product))
}

pub fn det<R: Ring>(a: &Matrix<R>, ctl: &Control) -> Result<R::Elem> {
    limits::check_factorial(a.rows, limits::FACTORIAL_SIZE)?;
    let task = ctl.task((1..=a.rows).product());
    a.ring.sum(Permutation::all(a.rows).map(|p| task.advance(1).and_then(|()| term(a, &p, ctl))), ctl)
}
