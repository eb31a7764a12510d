//! Sums, products and powers, by their definitions.

use num_bigint::BigUint;

use super::Matrix;
use crate::base::{Control, Result, limits};
use crate::ring::Ring;

impl<R: Ring> Matrix<R> {
    fn entrywise(
        &self,
        other: &Self,
        ctl: &Control,
        f: impl Fn(&R::Elem, &R::Elem) -> Result<R::Elem>,
    ) -> Result<Self> {
        Matrix::build(&self.ring, self.rows, self.cols, ctl, |i, j| f(&self[(i, j)], &other[(i, j)]))
    }

    pub fn add(&self, other: &Self, ctl: &Control) -> Result<Self> {
        self.entrywise(other, ctl, |a, b| self.ring.add(a, b, ctl))
    }

    pub fn sub(&self, other: &Self, ctl: &Control) -> Result<Self> {
        self.entrywise(other, ctl, |a, b| self.ring.sub(a, b, ctl))
    }

    pub fn hadamard(&self, other: &Self, ctl: &Control) -> Result<Self> {
        self.entrywise(other, ctl, |a, b| self.ring.mul(a, b, ctl))
    }

    pub fn scale(&self, c: &R::Elem, ctl: &Control) -> Result<Self> {
        let nonzero = self.entries.iter().filter(|a| !self.ring.is_zero(a)).count();
        ctl.reserve(nonzero.saturating_mul((self.ring.bits(c) / 8) as usize))?;
        self.map(&self.ring, ctl, |a| self.ring.mul(c, a, ctl))
    }

    /// Entry (i, j) is the dot product of row i and column j.
    pub fn mul(&self, other: &Self, ctl: &Control) -> Result<Self> {
        let entry = |i, j| self.ring.dot(self.row(i).iter().zip(other.col(j)), ctl);
        Matrix::build_parallel(&self.ring, self.rows, other.cols, ctl, entry)
    }

    #[cfg(test)]
    pub fn sum(&self, ctl: &Control) -> Result<R::Elem> {
        self.ring.sum(self.entries.iter().cloned().map(Ok), ctl)
    }

    pub fn diagonal(&self) -> impl Iterator<Item = &R::Elem> {
        (0..self.rows.min(self.cols)).map(|i| &self[(i, i)])
    }

    pub fn trace(&self, ctl: &Control) -> Result<R::Elem> {
        self.ring.sum(self.diagonal().cloned().map(Ok), ctl)
    }

    /// By repeated squaring, with `mul` as the product.
    pub fn pow(
        &self,
        exponent: &BigUint,
        mul: fn(&Self, &Self, &Control) -> Result<Self>,
        ctl: &Control,
    ) -> Result<Self> {
        let Some(top) = exponent.bits().checked_sub(1) else { return Matrix::identity(&self.ring, self.rows, ctl) };
        let (mut power, task) = (self.clone(), ctl.task(top as usize));
        for bit in (0..top).rev() {
            // Some eigenvalue is at least |trace|/n, so the trace foretells how far the entries must still grow.
            let growth = self.ring.bits(&power.trace(ctl)?) as f64 - (self.rows as f64).log2() - 1.0;
            if growth > 0.0 && self.rows > 0 {
                limits::check_bits(growth * ((bit + 1) as f64).exp2())?;
            }
            power = mul(&power, &power, ctl)?;
            if exponent.bit(bit) {
                power = mul(&power, self, ctl)?;
            }
            task.advance(1)?;
        }
        Ok(power)
    }

    /// The value at this matrix of the polynomial with these (exponent, coefficient) terms, by Horner's rule.
    /// The exponents fall.
    pub fn substituted_into(
        &self,
        terms: &[(u32, R::Elem)],
        mul: fn(&Self, &Self, &Control) -> Result<Self>,
        ctl: &Control,
    ) -> Result<Self> {
        let mut value = Matrix::scalar(&self.ring, self.rows, &self.ring.zero(), ctl)?;
        for (k, (exponent, c)) in terms.iter().enumerate() {
            value = value.add(&Matrix::scalar(&self.ring, self.rows, c, ctl)?, ctl)?;
            let gap = exponent - terms.get(k + 1).map_or(0, |next| next.0);
            if gap > 0 {
                value = mul(&value, &self.pow(&gap.into(), mul, ctl)?, ctl)?;
            }
        }
        Ok(value)
    }
}
