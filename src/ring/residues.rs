//! Z/n, for any n ≥ 2. An element is an integer in 0..n.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Field, Modulus, Ring, big};
use crate::base::{Control, Result};

#[derive(Clone, Debug, PartialEq)]
pub struct Residues(pub Modulus);

impl Ring for Residues {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        if a.is_zero() { BigInt::ZERO } else { self.0.value() - a }
    }

    fn add(&self, a: &BigInt, b: &BigInt, _: &Control) -> Result<BigInt> {
        let sum = a + b;
        Ok(if sum >= *self.0.value() { sum - self.0.value() } else { sum })
    }

    fn mul(&self, a: &BigInt, b: &BigInt, _: &Control) -> Result<BigInt> {
        Ok(self.0.reduce(big::mul(a, b)))
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a BigInt, &'a BigInt)>, ctl: &Control) -> Result<BigInt> {
        ctl.poll()?;
        Ok(self.0.reduce(pairs.into_iter().map(|(a, b)| big::mul(a, b)).sum()))
    }
}

impl Field for Residues {
    fn inverse(&self, a: &BigInt, _: &Control) -> Result<BigInt> {
        self.0.inverse(a)
    }
}
