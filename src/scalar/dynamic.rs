//! The dynamic scalars as a ring, so that one copy of an algorithm serves small matrices over every ring.

use super::{AnyMatrix, AnyRing, Dynamic, Scalar, with_ring};
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::ring::{Field, Ring};

/// The scalars that mix with those of a ring, which gives 0 and 1 their modulus. Each operation finds its own
/// common ring, so a quotient of integers is a rational, and `inverse` refuses whatever is no unit.
#[derive(Clone, Debug, PartialEq)]
pub struct Scalars(pub AnyRing);

impl Ring for Scalars {
    type Elem = Scalar;

    fn zero(&self) -> Scalar {
        with_ring!(&self.0, r => r.scalar(r.zero()))
    }

    fn one(&self) -> Scalar {
        with_ring!(&self.0, r => r.scalar(r.one()))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        a.neg()
    }

    fn add(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
        a.add(b, ctl)
    }

    fn sub(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
        a.sub(b, ctl)
    }

    fn mul(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
        a.mul(b, ctl)
    }

    fn equal(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<bool> {
        a.equals(b, ctl)
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    fn awkwardness(&self, a: &Scalar) -> usize {
        match a.ring().has_indeterminates() {
            true => 2 + a.terms(),
            false => usize::from(!a.is_one() && !a.neg().is_one()),
        }
    }
}

impl Field for Scalars {
    fn inverse(&self, a: &Scalar, ctl: &Control) -> Result<Scalar> {
        a.inverse(ctl)
    }

    fn div(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
        a.div(b, ctl)
    }
}

impl AnyMatrix {
    /// The same matrix, with each entry a scalar of its own lowest kind.
    pub fn dynamic(&self, ctl: &Control) -> Result<Matrix<Scalars>> {
        Ok(Matrix::new(&Scalars(self.ring()), self.rows(), self.cols(), self.listed(ctl)?))
    }
}

impl Matrix<Scalars> {
    /// The same matrix over the smallest ring that holds its entries. It keeps its modulus.
    pub fn stored(&self, ctl: &Control) -> Result<AnyMatrix> {
        let ring = AnyRing::common(self.entries().iter().chain([&self.ring().one()]).map(Scalar::ring))?;
        AnyMatrix::build(&ring, self.rows(), self.cols(), ctl, |i, j| self[(i, j)].clone())
    }
}
