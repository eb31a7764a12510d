//! What the normal forms ask of a ring: division with remainder, and one chosen generator for each ideal.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::base::{Control, Result};
use crate::matrix::howell;
use crate::ring::{Dense, Field, GcdDomain, Integers, Residues, Ring, big};

/// A principal ideal ring with Euclid's algorithm. Of the elements that generate one ideal, one is *normal*: a positive
/// integer, a divisor of n, or a monic polynomial. No argument below is zero, except a dividend.
pub trait Principal: Ring {
    /// Z/n, where entries cannot grow, but a pivot must be made normal before it divides.
    const FINITE: bool = false;

    type Size: Ord;

    /// A remainder is smaller than its divisor.
    fn size(&self, a: &Self::Elem) -> Self::Size;

    /// The unit u for which u·a is normal.
    fn normaliser(&self, a: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;

    /// For a normal b, the q that leaves in a − q·b the one remainder that a Hermite form allows.
    fn quotient(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;

    /// The q that leaves the smallest remainder. b need be normal only in a finite ring.
    fn nearest_quotient(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem> {
        self.quotient(a, b, ctl)
    }

    /// For a normal a, the normal gcd g of a and b, and [s, t, −b/g, a/g]: a matrix of determinant 1 that takes (a, b)
    /// to (g, 0).
    fn bezout(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<(Self::Elem, [Self::Elem; 4])>;

    /// a/b, if the normal b divides a.
    fn exact_quotient(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Option<Self::Elem>> {
        let quotient = self.quotient(a, b, ctl)?;
        Ok(self.equal(&self.mul(&quotient, b, ctl)?, a, ctl)?.then_some(quotient))
    }
}

impl Principal for Integers {
    type Size = BigInt;

    fn size(&self, a: &BigInt) -> BigInt {
        a.abs()
    }

    fn normaliser(&self, a: &BigInt, _: &Control) -> Result<BigInt> {
        Ok(a.signum())
    }

    fn quotient(&self, a: &BigInt, b: &BigInt, _: &Control) -> Result<BigInt> {
        if !a.is_negative() && a < b {
            return Ok(BigInt::ZERO);
        }
        let (quotient, rest) = big::div_rem(a, b);
        Ok(if rest.is_negative() { quotient - 1 } else { quotient })
    }

    fn nearest_quotient(&self, a: &BigInt, b: &BigInt, _: &Control) -> Result<BigInt> {
        let (quotient, rest) = a.div_rem(b);
        Ok(if rest.abs() * 2 > b.abs() { quotient + rest.signum() * b.signum() } else { quotient })
    }

    fn bezout(&self, a: &BigInt, b: &BigInt, ctl: &Control) -> Result<(BigInt, [BigInt; 4])> {
        let gcd = GcdDomain::gcd(self, a, b, ctl)?;
        let (a, b) = (self.div_exact(a, &gcd, ctl)?, self.div_exact(b, &gcd, ctl)?);
        let t = big::inverse_mod(&big::modulo(&b, &a), &a).unwrap_or_default();
        let t = if &t * 2 > a { t - &a } else { t };
        let s = self.div_exact(&(BigInt::one() - self.mul(&t, &b, ctl)?), &a, ctl)?;
        Ok((gcd, [s, t, -b, a]))
    }
}

/// A divisor of n divides a residue exactly when it divides the integer that stands for it.
impl Principal for Residues {
    const FINITE: bool = true;

    type Size = (BigInt, BigInt);

    fn size(&self, a: &BigInt) -> (BigInt, BigInt) {
        (big::gcd(a, self.0.value()), a.clone())
    }

    /// The Howell form of [a] is reached by that one scaling.
    fn normaliser(&self, a: &BigInt, _: &Control) -> Result<BigInt> {
        Ok(if a.is_zero() { BigInt::one() } else { howell::unit_to_divisor(a, &self.0) })
    }

    fn quotient(&self, a: &BigInt, b: &BigInt, ctl: &Control) -> Result<BigInt> {
        Integers.quotient(a, b, ctl)
    }

    fn bezout(&self, a: &BigInt, b: &BigInt, ctl: &Control) -> Result<(BigInt, [BigInt; 4])> {
        let (gcd, matrix) = Integers.bezout(a, b, ctl)?;
        Ok((gcd, matrix.map(|entry| self.0.reduce(entry))))
    }
}

impl<F: Field> Principal for Dense<F> {
    type Size = (usize, usize, u64);

    /// The degree decides. Among equals, a person would take the simplest.
    fn size(&self, a: &Self::Elem) -> Self::Size {
        (a.len(), a.last().map_or(0, |lead| self.0.awkwardness(lead)), self.bits(a))
    }

    fn normaliser(&self, a: &Self::Elem, ctl: &Control) -> Result<Self::Elem> {
        a.last().into_iter().map(|lead| self.0.inverse(lead, ctl)).collect()
    }

    fn quotient(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem> {
        if a.len() < b.len() { Ok(self.zero()) } else { Ok(self.div_rem(a, b, ctl)?.0) }
    }

    fn bezout(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<(Self::Elem, [Self::Elem; 4])> {
        let (gcd, s, t) = self.xgcd(a, b, ctl)?;
        let matrix = [s, t, self.neg(&self.quotient(b, &gcd, ctl)?), self.quotient(a, &gcd, ctl)?];
        Ok((gcd, matrix))
    }
}
