//! The big-integer operations at which num-bigint is slow, handed to dashu from the size where that wins.
//!
//! num-bigint has a binary gcd, quadratic parsing and no FFT product. A conversion is one linear copy.

use dashu_int::ops::{ExtendedGcd, Gcd};
use dashu_int::{IBig, UBig, Word};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Both operands must have this many bits for dashu's product or quotient to repay the copies.
const LARGE_BITS: u64 = 16_000;

/// The 32-bit parts in one of dashu's words, whose size depends on the machine.
const HALVES: usize = Word::BITS as usize / 32;

fn to_dashu(a: &BigInt) -> UBig {
    let mut words: Vec<Word> = vec![0; a.iter_u32_digits().len().div_ceil(HALVES)];
    a.iter_u32_digits().enumerate().for_each(|(k, half)| words[k / HALVES] |= Word::from(half) << (32 * (k % HALVES)));
    UBig::from_words(&words)
}

fn from_dashu(sign: Sign, a: &UBig) -> BigInt {
    let words = a.as_words();
    BigInt::new(sign, (0..words.len() * HALVES).map(|k| (words[k / HALVES] >> (32 * (k % HALVES))) as u32).collect())
}

pub fn mul(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < LARGE_BITS {
        return a * b;
    }
    from_dashu(a.sign() * b.sign(), &(to_dashu(a) * to_dashu(b)))
}

/// The quotient, rounded towards zero, and the remainder. `b` is not zero.
pub fn div_rem(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if b.bits().min(a.bits().saturating_sub(b.bits())) < LARGE_BITS {
        return a.div_rem(b);
    }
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
        _ => from_dashu(Sign::Plus, &Gcd::gcd(to_dashu(a), to_dashu(b))),
    }
}

/// The inverse of `a` mod `n`, for `a` in 0..n and n ≥ 2.
pub fn inverse_mod(a: &BigInt, n: &BigInt) -> Option<BigInt> {
    if a.is_zero() {
        return None;
    }
    let (gcd, x, _): (UBig, IBig, IBig) = to_dashu(a).gcd_ext(to_dashu(n));
    let (sign, magnitude) = x.into_parts();
    let sign = if sign == dashu_int::Sign::Negative { Sign::Minus } else { Sign::Plus };
    gcd.is_one().then(|| modulo(&from_dashu(sign, &magnitude), n))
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
    let digits = digits(a);
    let (length, kept) = (digits.len(), (most / 4).min(30));
    match length > most {
        true => format!("{}…{} ({length} digits)", &digits[..kept], &digits[length - kept..]),
        false => digits,
    }
}

/// Short enough for a message.
pub fn brief(a: &BigInt) -> String {
    format!("{}{}", if a.is_negative() { "-" } else { "" }, shortened(a, 80))
}
