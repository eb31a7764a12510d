//! The Baillie–PSW test. On a long number it takes minutes, so it is built on `big`, whose products are fast and
//! can be left.

use num_bigint::BigInt;
use num_integer::Integer;
use num_modular::ModularSymbols;
use num_traits::{One, ToPrimitive, Zero};

use crate::base::parallel;
use crate::ring::big;

/// For an odd n above 1000.
pub fn baillie_psw(n: &BigInt) -> bool {
    is_strong_probable_prime(n) && n.sqrt().pow(2) != *n && is_lucas_probable_prime(n)
}

/// a·b − c mod n.
fn product_less(a: &BigInt, b: &BigInt, c: u64, n: &BigInt) -> BigInt {
    parallel::leave_if_dismissed();
    big::modulo(&(big::mul(a, b) - c), n)
}

/// The bits of d from the top, and s, where m = d·2^s with d odd.
fn split(m: &BigInt) -> (impl Iterator<Item = bool>, u64) {
    let s = m.trailing_zeros().unwrap_or(0);
    ((s..m.bits()).rev().map(|k| m.bit(k)), s)
}

/// With n − 1 = d·2^s: 2^d = 1, or 2^(d·2^r) = −1 for some r < s.
fn is_strong_probable_prime(n: &BigInt) -> bool {
    let minus_one = n - 1;
    let (d, s) = split(&minus_one);
    let power = d.fold(BigInt::one(), |x, bit| product_less(&x, &(&x << u8::from(bit)), 0, n));
    power.is_one()
        || std::iter::successors(Some(power), |x| Some(product_less(x, x, 0, n)))
            .take(s as usize)
            .any(|x| x == minus_one)
}

/// The extra strong test, on the Lucas sequences of x² − Px + 1 for the least P whose discriminant is no square mod n.
/// With n + 1 = d·2^s: U(d) = 0 and V(d) = ±2, or V(d·2^r) = 0 for some r < s − 1. As n is no square, there is such a P.
fn is_lucas_probable_prime(n: &BigInt) -> bool {
    // For odd n, the Jacobi symbol (D/n) depends only on n mod 4D.
    let symbol = |p: u64| (p * p - 4).jacobi(&n.mod_floor(&(4 * (p * p - 4)).into()).to_u64().unwrap_or(1));
    let Some(p) = (3..).find(|&p| symbol(p) != 1).filter(|&p| symbol(p) == -1) else { return false };
    let above = n + 1;
    let (d, s) = split(&above);
    // V(2k) = V(k)² − 2 and V(2k + 1) = V(k)·V(k + 1) − P.
    let (v, next) = d.fold((BigInt::from(2), BigInt::from(p)), |(v, next), bit| {
        let odd = product_less(&v, &next, p, n);
        if bit { (odd, product_less(&next, &next, 2, n)) } else { (product_less(&v, &v, 2, n), odd) }
    });
    // D·U(k) = 2·V(k + 1) − P·V(k).
    (v == 2.into() || v == n - 2) && (2u8 * next - p * &v).is_multiple_of(n)
        || std::iter::successors(Some(v), |v| Some(product_less(v, v, 2, n))).take(s as usize - 1).any(|v| v.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::primes::is_prime;

    /// The first range holds composites that pass each half alone, and 1093² is a square that passes the first.
    #[test]
    fn agrees_with_a_test_that_is_certain() {
        for n in (1001..40_000).chain(u64::MAX - 2000..u64::MAX).chain([1093 * 1093]).filter(|n| n % 2 == 1) {
            assert_eq!(baillie_psw(&n.into()), is_prime(n), "{n}");
        }
    }

    /// Every 2^p − 1 with p prime passes the first half.
    #[test]
    fn finds_the_mersenne_primes() {
        let found = (60..700).filter(|&p| is_prime(p) && baillie_psw(&((BigInt::one() << p) - 1)));
        assert_eq!(Vec::from_iter(found), [61, 89, 107, 127, 521, 607]);
    }
}
