//! The big-integer operations at which num-bigint is slow, handed to dashu from the size where that wins.
//!
//! num-bigint has a binary gcd, quadratic parsing and no FFT product. A conversion is one linear copy.
//!
//! None of these takes a `Control`. Each long one is built from products and quotients, and between those a thread
//! whose work was given up leaves.

mod euclid;

use std::f64::consts::LOG10_2;

use dashu_int::ops::{ExtendedGcd, Gcd};
use dashu_int::{IBig, UBig, Word};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::base::parallel;

/// Both operands must have this many bits for dashu's product or quotient to repay the copies.
const LARGE_BITS: u64 = 16_000;

/// From here on Euclid's algorithm by halves beats dashu's, which is quadratic.
const HALVING_BITS: u64 = 1 << 20;

/// The 32-bit parts in one of dashu's words, whose size depends on the machine.
const HALVES: usize = Word::BITS as usize / 32;

#[allow(clippy::modulo_one, reason = "a word may have one half")]
fn to_dashu(a: &BigInt) -> UBig {
    let mut words: Vec<Word> = vec![0; a.iter_u32_digits().len().div_ceil(HALVES)];
    a.iter_u32_digits().enumerate().for_each(|(k, half)| words[k / HALVES] |= Word::from(half) << (32 * (k % HALVES)));
    UBig::from_words(&words)
}

#[allow(clippy::modulo_one, clippy::unnecessary_cast, reason = "a word may have one half")]
fn from_dashu(sign: Sign, a: &UBig) -> BigInt {
    let words = a.as_words();
    BigInt::new(sign, (0..words.len() * HALVES).map(|k| (words[k / HALVES] >> (32 * (k % HALVES))) as u32).collect())
}

pub fn mul(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < LARGE_BITS {
        return a * b;
    }
    parallel::leave_if_dismissed();
    from_dashu(a.sign() * b.sign(), &(to_dashu(a) * to_dashu(b)))
}

/// The quotient, rounded towards zero, and the remainder. `b` is not zero.
pub fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if b.bits().min(a.bits().saturating_sub(b.bits())) < LARGE_BITS {
        return a.div_rem(b);
    }
    parallel::leave_if_dismissed();
    let (quotient, rest) = dashu_int::ops::DivRem::div_rem(to_dashu(a), to_dashu(b));
    (from_dashu(a.sign() * b.sign(), &quotient), from_dashu(a.sign(), &rest))
}

/// The remainder in 0..n.
pub fn modulo(a: &BigInt, n: &BigInt) -> BigInt {
    let rest = div_rem(a, n).1;
    if rest.is_negative() { rest + n } else { rest }
}

pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    match (a.magnitude().to_u64(), b.magnitude().to_u64()) {
        (Some(x), Some(y)) => Integer::gcd(&x, &y).into(),
        (Some(1), _) | (_, Some(1)) => BigInt::one(),
        (Some(2..), None) => gcd(a, &(b % a)),
        (None, Some(2..)) => gcd(&(a % b), b),
        _ if a.bits().min(b.bits()) > HALVING_BITS => {
            let ([a, b], _) = euclid::shrunk([a.abs(), b.abs()], Default::default(), HALVING_BITS);
            gcd(&a, &b)
        }
        _ => {
            parallel::leave_if_dismissed();
            from_dashu(Sign::Plus, &Gcd::gcd(to_dashu(a), to_dashu(b)))
        }
    }
}

/// The inverse of `a` mod `n`, for `a` in 0..n and n ≥ 2.
pub fn inverse_mod(a: &BigInt, n: &BigInt) -> Option<BigInt> {
    if a.is_zero() {
        return None;
    }
    // Each of the pair is its cofactor times a, mod n.
    let ([u, v], [s, t]) = euclid::shrunk([n.clone(), a.clone()], [BigInt::ZERO, BigInt::one()], HALVING_BITS);
    let (gcd, x, y) = to_dashu(&u).gcd_ext(to_dashu(&v));
    let signed = |x: IBig| {
        let (sign, magnitude) = x.into_parts();
        from_dashu(if sign == dashu_int::Sign::Negative { Sign::Minus } else { Sign::Plus }, &magnitude)
    };
    gcd.is_one().then(|| modulo(&(mul(&signed(x), &s) + mul(&signed(y), &t)), n))
}

/// Reads ASCII digits, with no sign.
pub fn parse(digits: &str) -> Option<BigInt> {
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    match digits.parse::<u64>() {
        Ok(small) => Some(small.into()),
        Err(_) => Some(from_dashu(Sign::Plus, &digits.parse().ok()?)),
    }
}

/// The decimal digits of |a|.
pub fn digits(a: &BigInt) -> String {
    a.magnitude().to_u64().map_or_else(|| to_dashu(a).to_string(), |small| small.to_string())
}

/// log₂|a|, to about twelve digits; −∞ for 0.
pub fn log2(a: &BigInt) -> f64 {
    let mut words = a.iter_u64_digits();
    let lower = words.len().saturating_sub(2);
    let top = words.by_ref().rev().take(2).fold(0.0, |top, word| top * 2f64.powi(64) + word as f64);
    top.log2() + 64.0 * lower as f64
}

/// The digits of |a|, with the middle left out if there are more than `most`.
pub fn shortened(a: &BigInt, most: usize) -> String {
    // The last `cut` digits are surely not among the first `most`, and need not all be found.
    let (kept, cut) = ((most / 4).min(30), ((log2(a) * LOG10_2) as usize).saturating_sub(most.saturating_add(2)));
    let head = if cut == 0 { digits(a) } else { digits(&div_rem(a, &power_of_ten(cut)).0) };
    let length = head.len() + cut;
    if length <= most {
        return head;
    }
    format!("{}…{:0>kept$} ({length} digits)", &head[..kept], digits(&(a % power_of_ten(kept))))
}

fn power_of_ten(k: usize) -> BigInt {
    if k < 20 {
        return 10u64.pow(k as u32).into();
    }
    let root = power_of_ten(k / 2);
    mul(&root, &root) * if k % 2 == 1 { 10 } else { 1 }
}

/// Short enough for a message.
pub fn brief(a: &BigInt) -> String {
    format!("{}{}", if a.is_negative() { "-" } else { "" }, shortened(a, 80))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shortened_number_keeps_its_ends_and_its_length() {
        for (k, offset) in (0..120).chain([20_000]).flat_map(|k| [(k, -1), (k, 0), (k, 7)]) {
            let a: BigInt = BigInt::from(10).pow(k) + offset;
            let all = a.to_string();
            let ends = || format!("{}…{} ({} digits)", &all[..10], &all[all.len() - 10..], all.len());
            assert_eq!(shortened(&-a, 40), if all.len() > 40 { ends() } else { all.clone() });
        }
    }
}
