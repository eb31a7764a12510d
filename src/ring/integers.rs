//! Z.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::{GcdDomain, Ring, big, square_and_multiply};
use crate::base::{Control, Result, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Integers;

impl Ring for Integers {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn add(&self, a: &BigInt, b: &BigInt, _: &Control) -> Result<BigInt> {
        Ok(a + b)
    }

    fn mul(&self, a: &BigInt, b: &BigInt, ctl: &Control) -> Result<BigInt> {
        let bits = a.bits() + b.bits();
        if bits > 4096 {
            limits::check_bits(big::log2(a) + big::log2(b))?;
            ctl.reserve(bits as usize / 8)?;
        }
        Ok(big::mul(a, b))
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a BigInt, &'a BigInt)>, ctl: &Control) -> Result<BigInt> {
        ctl.poll()?;
        pairs.into_iter().try_fold(BigInt::ZERO, |sum, (a, b)| Ok(sum + self.mul(a, b, ctl)?))
    }

    fn pow(&self, a: &BigInt, exponent: &BigUint, ctl: &Control) -> Result<BigInt> {
        if a.bits() > 1 {
            limits::check_bits(big::log2(a) * exponent.to_f64().unwrap_or(f64::INFINITY))?;
        }
        square_and_multiply(self, a, exponent, ctl)
    }

    fn bits(&self, a: &BigInt) -> u64 {
        a.bits()
    }
}

impl GcdDomain for Integers {
    fn gcd(&self, a: &BigInt, b: &BigInt, ctl: &Control) -> Result<BigInt> {
        ctl.poll()?;
        Ok(big::gcd(a, b))
    }

    fn div_exact(&self, a: &BigInt, b: &BigInt, _: &Control) -> Result<BigInt> {
        Ok(if b.is_one() { a.clone() } else { big::div_rem(a, b).0 })
    }

    /// One long gcd serves all: g = gcd(product of the items, d) is a multiple of each gcd(a, d), so gcd(a, d) =
    /// gcd(a, g), and g is seldom more than a few small primes.
    fn gcds_with(&self, items: &[&BigInt], d: &BigInt, ctl: &Control) -> Result<Vec<BigInt>> {
        let times = |product: BigInt, a: &&BigInt| ctl.poll().map(|()| big::div_rem(&big::mul(&product, a), d).1);
        let shared = big::gcd(&items.iter().try_fold(BigInt::one(), times)?, d);
        items.iter().map(|a| self.gcd(a, &shared, ctl)).collect()
    }
}
