//! Sums and products that keep to sparse storage.

use num_bigint::BigUint;

use crate::base::{Control, Result, limits};
use crate::linear::basic::packed::Operation;
use crate::ring::Ring;
use crate::scalar::{AnyMatrix, Scalar};

/// A dense product is about so many times faster for each pair of entries.
const DENSE_GAIN: f64 = 200.0;

pub fn entrywise(a: &AnyMatrix, operation: Operation, b: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    if !(a.is_sparse() && b.is_sparse()) {
        return Ok(None);
    }
    let ring = a.ring().join(&b.ring())?;
    let (a, b) = (a.to_sparse(&ring, ctl)?, b.to_sparse(&ring, ctl)?);
    let result = a.zip(&b, ctl, &|x, y| match operation {
        Operation::Add => a.ring().add(x, y, ctl),
        Operation::Sub => a.ring().sub(x, y, ctl),
        Operation::Mul => a.ring().mul(x, y, ctl),
    });
    AnyMatrix::from_sparse(result?, ctl).map(Some)
}

pub fn scale(a: &AnyMatrix, c: &Scalar, ctl: &Control) -> Result<Option<AnyMatrix>> {
    if !a.is_sparse() || !c.ring().has_sparse_matrices() {
        return Ok(None);
    }
    let a = a.to_sparse(&a.ring().join(&c.ring())?, ctl)?;
    let (ring, c) = (a.ring(), a.ring().of(c, ctl)?);
    AnyMatrix::from_sparse(a.map(ring, ctl, &|entry| ring.mul(&entry.value, &c, ctl))?, ctl).map(Some)
}

pub fn product(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    if !(a.is_sparse() || b.is_sparse()) {
        return Ok(None);
    }
    let ring = a.ring().join(&b.ring())?;
    let could_be_dense = !a.is_vast() && !b.is_vast() && limits::check_shape(a.rows(), b.cols()).is_ok();
    if could_be_dense && !ring.has_sparse_matrices() {
        return Ok(None);
    }
    let all_pairs = a.area() as f64 * b.cols() as f64;
    let (a, b) = (a.to_sparse(&ring, ctl)?, b.to_sparse(&ring, ctl)?);
    if could_be_dense && DENSE_GAIN * a.products_with(&b) > all_pairs {
        return Ok(None);
    }
    AnyMatrix::from_sparse(a.mul(&b, ctl)?, ctl).map(Some)
}

pub fn power(a: &AnyMatrix, exponent: &BigUint, ctl: &Control) -> Result<AnyMatrix> {
    let one = AnyMatrix::scalar(&Scalar::integer(1).image(&a.ring(), ctl)?, a.rows(), ctl)?;
    let task = ctl.task(exponent.bits() as usize);
    (0..exponent.bits()).rev().try_fold(one, |power, bit| {
        let square = task.advance(1).and_then(|()| power.mul(&power, ctl))?;
        if exponent.bit(bit) { square.mul(a, ctl) } else { Ok(square) }
    })
}

pub fn kron(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let ring = a.ring().join(&b.ring())?;
    if !ring.has_sparse_matrices() {
        return Ok(None);
    }
    let area = a.area().saturating_mul(b.area());
    let (a, b) = (a.to_sparse(&ring, ctl)?, b.to_sparse(&ring, ctl)?);
    let is_dense = a.entries().len().saturating_mul(b.entries().len()) > area / crate::scalar::sparse::SPARSITY;
    (!is_dense || area > limits::ENTRIES).then(|| AnyMatrix::from_sparse(a.kron(&b, ctl)?, ctl)).transpose()
}
