//! The order of the real numbers.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Scalar;
use crate::base::{Control, Error, Result};
use crate::ring::big;

impl Scalar {
    pub fn as_rational(&self) -> Option<BigRational> {
        match self {
            Scalar::Integer(a) => Some(a.clone().into()),
            Scalar::Rational(a) => Some(a.clone()),
            Scalar::Residue(..) | Scalar::Polynomial(..) | Scalar::Fraction(..) => None,
        }
    }

    fn real(&self) -> Result<BigRational> {
        self.as_rational()
            .ok_or_else(|| Error::new(format!("{} is not a real number, and only those have an order", self.brief())))
    }

    /// How a real number compares with 0. Anything else is refused.
    pub fn sign(&self, ctl: &Control) -> Result<Ordering> {
        ctl.poll()?;
        Ok(self.real()?.numer().cmp(&BigInt::ZERO))
    }

    /// The greatest integer that is not above a real number. Anything else is refused.
    pub fn floor(&self, ctl: &Control) -> Result<BigInt> {
        ctl.poll()?;
        let (n, d) = self.real()?.into_raw();
        Ok(big::div_rem(&(&n - big::modulo(&n, &d)), &d).0)
    }
}
