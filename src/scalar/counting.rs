//! Rounding real numbers, and the numbers that count.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Scalar;
use crate::base::{Control, Error, Result, limits};
use crate::ring::{big, fold_balanced};

impl Scalar {
    /// The nearest multiple of 10^−places, with halves away from zero.
    pub fn round(&self, places: &BigInt, ctl: &Control) -> Result<Scalar> {
        if self.sign(ctl)?.is_lt() {
            return Ok(self.neg().round(places, ctl)?.neg());
        }
        let (scale, half) = (Scalar::integer(10).pow(places, ctl)?, Scalar::integer(2).inverse(ctl)?);
        Scalar::Integer(self.mul(&scale, ctl)?.add(&half, ctl)?.floor(ctl)?).div(&scale, ctl)
    }

    /// This, times this less 1, and so on for `count` factors.
    fn falling(&self, count: usize, ctl: &Control) -> Result<Scalar> {
        let task = ctl.task(count);
        let factors = (0..count).map(|k| task.advance(1).and_then(|()| self.sub(&Scalar::integer(k), ctl)));
        Ok(fold_balanced(factors, |a, b| a.mul(b, ctl), ctl)?.unwrap_or(Scalar::integer(1)))
    }

    pub fn factorial(n: &BigInt, ctl: &Control) -> Result<Scalar> {
        if n.is_negative() {
            return Err(Error::new(format!("{} has no factorial: it is negative", big::brief(n))));
        }
        Scalar::Integer(n.clone()).falling(factors_within_limit(n)?, ctl)
    }

    /// n(n − 1)…(n − k + 1)/k!, for any scalar n. It is 0 for a negative k.
    pub fn binomial(&self, k: &BigInt, ctl: &Control) -> Result<Scalar> {
        let k = self.as_integer().filter(|n| !n.is_negative()).map_or(k.clone(), |n| (n - k).min(k.clone()));
        if k.is_negative() {
            return Scalar::integer(0).image(&self.ring(), ctl);
        }
        let top = self.falling(factors_within_limit(&k)?, ctl)?;
        top.image(&self.ring(), ctl)?.div(&Scalar::factorial(&k, ctl)?, ctl)
    }
}

/// n, unless n! has too many digits by the bound n! > (n/e)^n.
fn factors_within_limit(n: &BigInt) -> Result<usize> {
    let count = n.to_usize().unwrap_or(usize::MAX);
    limits::check_bits(count as f64 * (count.max(1) as f64 / std::f64::consts::E).log2()).map(|()| count)
}
