//! The n of Z/n.

mod primality;

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::big;
use super::primes::is_prime;
use crate::base::{Error, Result};

/// An integer n ≥ 2, cheap to clone. It is never factored, and is tested for primality only on demand.
#[derive(Clone, Debug)]
pub struct Modulus(Arc<(BigInt, OnceLock<bool>)>);

impl Modulus {
    pub fn new(n: BigInt) -> Result<Self> {
        if n < BigInt::from(2) {
            return Err(Error::new(format!("a modulus must be at least 2, and this is {}", big::brief(&n))));
        }
        Ok(Modulus(Arc::new((n, OnceLock::new()))))
    }

    pub fn value(&self) -> &BigInt {
        &self.0.0
    }

    /// Certain below 2^64. Above, the Baillie–PSW test, which no known composite passes.
    pub fn is_prime(&self) -> bool {
        *self.0.1.get_or_init(|| match self.value().to_u64() {
            Some(word) => is_prime(word),
            None if (2u32..1000).any(|small| (self.value() % small).is_zero()) => false,
            None => primality::baillie_psw(self.value()),
        })
    }

    pub fn reduce(&self, a: BigInt) -> BigInt {
        if a.is_negative() || a >= *self.value() { big::modulo(&a, self.value()) } else { a }
    }

    /// The integer nearest to 0 that a reduced residue stands for.
    pub fn centred(&self, a: BigInt) -> BigInt {
        if &a * 2 > *self.value() { a - self.value() } else { a }
    }

    pub fn divides(&self, other: &Modulus) -> bool {
        self.reduce(other.value().clone()).is_zero()
    }

    /// The inverse of any integer that has one.
    pub fn inverse(&self, a: &BigInt) -> Result<BigInt> {
        big::inverse_mod(&self.reduce(a.clone()), self.value()).ok_or_else(|| {
            let shown = big::brief(a);
            Error::new(format!("cannot divide by {shown} mod {self}: {}", self.why_no_unit(a)))
        })
    }

    pub fn why_no_unit(&self, a: &BigInt) -> String {
        let shared = big::gcd(a, self.value());
        if shared == *self.value() {
            return format!("it is zero mod {self}, and zero has no inverse");
        }
        let shared = big::brief(&shared);
        format!("it shares the factor {shared} with {self}, so it is not a unit and has no inverse")
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.value() == other.value()
    }
}

/// For messages: a very long modulus is shortened.
impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&big::brief(self.value()))
    }
}
