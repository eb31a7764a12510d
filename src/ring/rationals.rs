//! Q. `BigRational` holds the numbers; its own operators go unused, since each pays for a slow gcd.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Field, Integers, Quotients, Ring, big, quotients};
use crate::base::{Control, Result, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rationals;

impl Rationals {
    /// The exact value of an unsigned decimal such as `12`, `.5`, `3.` or `2.5e-3`; `None` for other text.
    pub fn parse_decimal(text: &str, ctl: &Control) -> Result<Option<BigRational>> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let decimals = if whole.is_empty() { decimals } else { decimals.trim_end_matches('0') };
        let digits = [whole, decimals].concat();
        limits::check_digits(digits.trim_start_matches('0').len().max(exponent.len()))?;
        let size = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
        let (Some(digits), Some(size)) = (big::parse(&digits), big::parse(size)) else { return Ok(None) };
        let shift = if exponent.starts_with(['-', '−']) { -size } else { size } - decimals.len();
        if digits.is_zero() || shift.is_zero() {
            return Ok(Some(digits.into()));
        }
        let scale = Integers.pow(&10.into(), shift.magnitude(), ctl)?;
        match shift.is_negative() {
            true => Rationals.ratio(&digits, &scale, ctl).map(Some),
            false => Ok(Some(Integers.mul(&digits, &scale, ctl)?.into())),
        }
    }
}

impl Ring for Rationals {
    type Elem = BigRational;

    fn zero(&self) -> BigRational {
        BigRational::zero()
    }

    fn one(&self) -> BigRational {
        BigRational::one()
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn add(&self, a: &BigRational, b: &BigRational, ctl: &Control) -> Result<BigRational> {
        quotients::add(self, a, b, ctl)
    }

    fn mul(&self, a: &BigRational, b: &BigRational, ctl: &Control) -> Result<BigRational> {
        quotients::mul(self, a, b, ctl)
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    /// By parts: `BigRational`'s `==` recurses along a continued fraction, which overflows the stack on long ones.
    fn equal(&self, a: &BigRational, b: &BigRational, _: &Control) -> Result<bool> {
        Ok(self.parts(a) == self.parts(b))
    }

    fn pow(&self, a: &BigRational, exponent: &BigUint, ctl: &Control) -> Result<BigRational> {
        quotients::pow(self, a, exponent, ctl)
    }

    fn bits(&self, a: &BigRational) -> u64 {
        a.numer().bits().max(a.denom().bits())
    }
}

impl Field for Rationals {
    fn inverse(&self, a: &BigRational, _: &Control) -> Result<BigRational> {
        quotients::inverse(self, a)
    }
}

impl Quotients for Rationals {
    type Base = Integers;

    fn base(&self) -> &Integers {
        &Integers
    }

    fn parts<'a>(&self, a: &'a BigRational) -> (&'a BigInt, &'a BigInt) {
        (a.numer(), a.denom())
    }

    fn coprime(&self, n: BigInt, d: BigInt) -> Result<BigRational> {
        Ok(if d.is_negative() { BigRational::new_raw(-n, -d) } else { BigRational::new_raw(n, d) })
    }
}
