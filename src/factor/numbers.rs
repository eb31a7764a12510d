//! Integers: trial division and perfect powers, and then a bounded search for divisors.

use num_bigint::{BigInt, BigUint};
use num_modular::ModularPow;
use num_traits::{One, ToPrimitive, Zero};

use super::curves::{self, Effort};
use crate::base::memo::Memoized;
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::primes::{is_prime, prime_factors};
use crate::ring::{ImageField, Integers, Modulus, Powers, Ring, WordField, big};

/// How hard to try.
struct Resolve {
    /// Trial division goes at least this far.
    trial: u64,
    /// The test of primality cannot be interrupted, so a longer number is not given it.
    prime_bits: u64,
    microseconds: u64,
}

/// The prime factors of n, rising. 0 and 1 have none. Past 2^64, a prime is one by the Baillie–PSW test.
pub fn integer(n: &BigUint, ctl: &Control) -> Result<Powers<BigUint>> {
    completely(n, &Resolve { trial: 1 << 16, prime_bits: 13_300, microseconds: 5_000_000 }, ctl)
}

fn completely(n: &BigUint, resolve: &Resolve, ctl: &Control) -> Result<Powers<BigUint>> {
    let mut rest = BigInt::from(n.clone());
    let small = trial_division(&mut rest, resolve.trial, ctl)?;
    let parts = [small, split(rest, resolve, ctl)?].concat();
    let Some(CoprimePart { base, .. }) = parts.iter().find(|part| !part.is_prime) else { return Ok(powers(parts)) };
    let shown = big::brief(base);
    Err(match base.bits() > resolve.prime_bits {
        true => Error::limit(format_args!("the factor {shown} is too long to split or to test"), "4000 digits"),
        false => Error::limit(
            format_args!("the composite factor {shown} is too hard to split"),
            "a search for primes of about 20 digits",
        ),
    })
}

/// n as powers of pairwise coprime numbers, rising, none a perfect power. They are its primes if n is below 2^64, or
/// if a moment's search finds those.
pub fn partly(n: &BigUint, ctl: &Control) -> Result<Powers<BigUint>> {
    const BRIEFLY: Resolve = Resolve { trial: 1 << 11, prime_bits: 600, microseconds: 3_000 };
    let mut rest = BigInt::from(n.clone());
    let small = trial_division(&mut rest, BRIEFLY.trial, ctl)?;
    // What stays of a longer number is too long to read in any case.
    let microseconds = if rest.bits() > 256 { BRIEFLY.microseconds / 16 } else { BRIEFLY.microseconds };
    let search = || split(rest.clone(), &Resolve { microseconds, ..BRIEFLY }, ctl);
    let large = if rest.bits() > 64 { PartsOf(rest.clone()).answer(search) } else { search() };
    Ok(powers([small, large?].concat()))
}

/// Pivots are quotients of successive minors, so each minor is searched twice.
#[derive(PartialEq, Eq, Hash)]
struct PartsOf(BigInt);

impl Memoized for PartsOf {
    type Answer = Vec<CoprimePart>;

    fn bytes(&self, _: &Self::Answer) -> usize {
        self.0.bits() as usize / 4
    }
}

#[derive(Clone)]
struct CoprimePart {
    base: BigInt,
    exponent: u32,
    is_prime: bool,
}

fn powers(parts: Vec<CoprimePart>) -> Powers<BigUint> {
    let mut powers: Vec<_> = parts.into_iter().map(|part| (part.base.into_parts().1, part.exponent)).collect();
    powers.arrange();
    powers
}

/// Pairwise coprime parts of what trial division left.
fn split(rest: BigInt, resolve: &Resolve, ctl: &Control) -> Result<Vec<CoprimePart>> {
    let (mut effort, mut pending, mut parts) =
        (Effort::new(resolve.microseconds, ctl), vec![(rest, 1)], Vec::<CoprimePart>::new());
    while let Some((n, k)) = pending.pop() {
        ctl.poll()?;
        if n.bits() < 2 {
            continue;
        }
        let shared = parts.iter().map(|part| big::gcd(&part.base, &n)).enumerate().find(|(_, g)| !g.is_one());
        if let Some((i, g)) = shared {
            let CoprimePart { base, exponent, .. } = parts.swap_remove(i);
            pending.extend([(big::div_rem(&base, &g).0, exponent), (big::div_rem(&n, &g).0, k), (g, k + exponent)]);
        } else if let Some(word) = n.to_u64() {
            let part = |(p, times): (u64, u32)| CoprimePart { base: p.into(), exponent: k * times, is_prime: true };
            parts.extend(prime_factors(word).into_iter().map(part));
        } else if let Some((root, times)) = as_power(&n, resolve.trial, ctl)? {
            pending.push((root, k * times));
        } else {
            let is_prime = n.bits() <= resolve.prime_bits && Modulus::new(n.clone())?.is_prime();
            match if is_prime { None } else { curves::divisor(&n, &mut effort)? } {
                Some(divisor) => pending.extend([(big::div_rem(&n, &divisor).0, k), (divisor, k)]),
                None => parts.push(CoprimePart { base: n, exponent: k, is_prime }),
            }
        }
    }
    Ok(parts)
}

/// Divides out small primes until n fits a word. It goes past `bound` while primes keep turning up, as in a factorial.
fn trial_division(n: &mut BigInt, mut bound: u64, ctl: &Control) -> Result<Vec<CoprimePart>> {
    let (mut primes, mut parts) = ((2..1 << 21).filter(|&p| is_prime(p)).peekable(), Vec::new());
    while n.bits() > 64 && primes.peek().is_some_and(|&p| p <= bound) {
        ctl.poll()?;
        // One pass over n serves three primes.
        let batch: Vec<u64> = primes.by_ref().take(3).collect();
        let rest = WordField(batch.iter().product()).image(n);
        for p in batch.into_iter().filter(|&p| rest.is_multiple_of(p)) {
            parts.push(CoprimePart { base: p.into(), exponent: remove(n, &p.into(), ctl)?, is_prime: true });
            bound = bound.max(2 * p);
        }
    }
    Ok(parts)
}

/// Divides n by d as often as it goes, and says how often: by d once, by d² as often as that goes, and by d again.
fn remove(n: &mut BigInt, d: &BigInt, ctl: &Control) -> Result<u32> {
    let divide = |n: &mut BigInt| {
        let (quotient, rest) = big::div_rem(n, d);
        rest.is_zero().then(|| *n = quotient).is_some()
    };
    ctl.poll()?;
    if !divide(n) {
        return Ok(0);
    }
    let pairs = if 2 * d.bits() - 1 > n.bits() { 0 } else { remove(n, &big::mul(d, d), ctl)? };
    Ok(1 + 2 * pairs + u32::from(divide(n)))
}

/// A root of n and its prime exponent, if it has one, where no prime up to `least` divides n.
fn as_power(n: &BigInt, least: u64, ctl: &Control) -> Result<Option<(BigInt, u32)>> {
    for k in (2..=n.bits() / u64::from(least.ilog2())).filter(|&k| is_prime(k)) {
        ctl.poll()?;
        // Mod a prime q = m·k + 1, the mth power of a kth power is 0 or 1. Few other numbers pass that often.
        let is_residue = |m: u64| WordField(m * k + 1).image(n).powm(m, &(m * k + 1)) <= 1;
        if (least..).filter(|m| is_prime(m * k + 1)).take(12).all(is_residue) {
            let root = n.nth_root(k as u32);
            if Integers.pow(&root, &k.into(), ctl)? == *n {
                return Ok(Some((root, k as u32)));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_the_part_that_is_left() {
        let hard = BigUint::from((1u64 << 61) - 1) * ((1u128 << 89) - 1);
        for (prime_bits, cause) in [(200, "too hard"), (100, "too long")] {
            let resolve = Resolve { trial: 100, prime_bits, microseconds: 100 };
            let error = completely(&(&hard * 12u32), &resolve, &Control::default()).unwrap_err();
            assert!(error.message().contains(&format!("factor {hard} is {cause}")), "{}", error.message());
        }
    }
}
