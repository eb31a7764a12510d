//! Numbers to a count of significant digits, each correctly rounded.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::spelling::Plain;
use super::tree::{Base, Sum, Summand};
use crate::algebraic::enclosure::{Interval, Precision, refine};
use crate::algebraic::{Generator, NUMBERS, as_rational, complex};
use crate::base::{Control, Error, Result, limits, unless_refused};
use crate::closed::{self, functions};
use crate::ring::{Fraction, Integers, Poly, Quotients, Ring, big};
use crate::scalar::{Scalar, Text, View};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digits {
    pub count: usize,
    /// Whether an integer keeps all its digits.
    pub keeps_whole: bool,
}

/// A positive number d.ddd·10^exponent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    digits: String,
    exponent: i64,
    pub is_exact: bool,
}

impl Decimal {
    /// |n|/d for a nonzero n, with halves away from zero. With it comes how the true size compares with the result.
    fn rounded(n: &BigInt, d: &BigInt, count: usize, ctl: &Control) -> Result<(Decimal, Ordering)> {
        let ten = |k: i64| Integers.pow(&10.into(), &k.max(0).unsigned_abs().into(), ctl);
        // The estimate is right, or one too low.
        let mut exponent = ((big::log2(n) - big::log2(d)) / std::f64::consts::LOG2_10 - 0.5).floor() as i64;
        loop {
            let shift = count as i64 - 1 - exponent;
            let (top, bottom) = (big::mul(&n.abs(), &ten(shift)?), big::mul(d, &ten(-shift)?));
            let (whole, rest) = big::div_rem(&top, &bottom);
            let goes_up = &rest * 2 >= bottom;
            let digits = big::digits(&(whole + u8::from(goes_up)));
            if digits.len() <= count {
                let side = if goes_up { Ordering::Less } else { rest.cmp(&BigInt::ZERO) };
                return Ok((Decimal { digits, exponent, is_exact: side.is_eq() }, side));
            }
            exponent += 1;
        }
    }

    /// The digits with their point, and the power of ten if it is below 10⁻⁴, or too large for the digits.
    pub fn parts(&self) -> (String, Option<i64>) {
        let is_fixed = (-4..self.digits.len() as i64).contains(&self.exponent);
        let before = if is_fixed { self.exponent + 1 } else { 1 };
        let padded = "0".repeat((1 - before).max(0) as usize) + &self.digits;
        let (whole, fraction) = padded.split_at(before.max(1) as usize);
        let fraction = if self.is_exact { fraction.trim_end_matches('0') } else { fraction };
        let point = if fraction.is_empty() { "" } else { "." };
        (format!("{whole}{point}{fraction}"), (!is_fixed).then_some(self.exponent))
    }

    fn term(self, negative: bool) -> Summand {
        let is_one = self.is_exact && self.parts() == ("1".into(), None);
        Summand { negative, top: Vec::from_iter((!is_one).then(|| Base::Decimal(self).into())), bottom: Vec::new() }
    }
}

impl Digits {
    pub const USUAL: usize = 6;

    pub fn checked(count: &BigInt) -> Result<usize> {
        match count.to_usize() {
            Some(count @ 1..=limits::DECIMAL_DIGITS) => Ok(count),
            _ if count.is_positive() => Err(Error::limit("that is too many digits", limits::DECIMAL_DIGITS)),
            _ => Err(Error::new("the number of significant digits must be at least 1")),
        }
    }

    /// `None` for zero.
    fn rational(self, a: &BigRational, ctl: &Control) -> Result<Option<Summand>> {
        Ok(match a {
            _ if a.is_zero() => None,
            _ if self.keeps_whole && a.is_integer() => Some(Summand::ratio(a.numer(), a.denom())),
            _ => Some(Decimal::rounded(a.numer(), a.denom(), self.count, ctl)?.0.term(a.is_negative())),
        })
    }

    /// The digits that all of an interval rounds to, provided that nothing in it is written exactly.
    fn settled(self, part: &Interval, bits: u64, ctl: &Control) -> Result<Option<Summand>> {
        let (Some(sign), [low, high]) = (part.sign(), part.ends()) else { return Ok(None) };
        let may_be_whole = self.keeps_whole && (&low - 1u8) >> bits != &high >> bits;
        let [low, high] = [low, high].map(|end| Decimal::rounded(&end, &(BigInt::one() << bits), self.count, ctl));
        let (low, high) = (low?, high?);
        Ok((low == high && !low.0.is_exact && !may_be_whole).then(|| low.0.term(sign.is_lt())))
    }

    /// The real or the imaginary part. No enclosure settles a part that is zero, a short decimal or a tie, so one
    /// that stays in doubt is found exactly: if it is not rational, it is none of those.
    fn part(self, a: &Fraction, imaginary: bool, is_algebraic: bool, ctl: &Control) -> Result<Option<Summand>> {
        let (wanted, size) = ((self.count as f64 * std::f64::consts::LOG2_10) as u64 + 24, NUMBERS.formal().bits(a));
        let (patience, mut is_irrational) = (4 * (wanted + size), false);
        // Long terms mostly cancel. A round precision lets the entries of a matrix share their enclosures.
        let may_cancel = is_algebraic && a.numerator().len() > 1;
        let start = if may_cancel { (wanted + size.min(2048)).next_multiple_of(256) } else { wanted };
        let decide = |precision: &mut Precision| {
            let z = if is_algebraic { Some(precision.of(a)?) } else { closed::enclosure::enclosed(a, precision)? };
            let Some(z) = z else { return Ok(None) };
            let part = if imaginary { z.im } else { z.re };
            if part.is_zero() {
                return Ok(Some(None));
            }
            if let Some(term) = self.settled(&part, precision.bits, ctl)? {
                return Ok(Some(Some(term)));
            }
            if precision.bits >= patience && !is_irrational {
                let exactly = match is_algebraic {
                    true => [complex::real, complex::imag],
                    false => [functions::real, functions::imag],
                };
                match as_rational(&exactly[usize::from(imaginary)](a, ctl)?) {
                    Some(exact) => return self.rational(&exact, ctl).map(Some),
                    None => is_irrational = true,
                }
            }
            Ok(None)
        };
        // A closed form may be rational in a way that nothing shows, so its refinement must end.
        if is_algebraic { refine(start, ctl, decide) } else { closed::enclosure::refine(start, ctl, decide) }
    }

    /// The number p/d.
    pub(super) fn sum(self, p: &Poly, d: &BigInt, ctl: &Control) -> Result<Sum> {
        self.constant(&NUMBERS.formal().ratio(p, &Poly::constant(d.clone()), ctl)?, ctl)
    }

    pub(super) fn constant(self, a: &Fraction, ctl: &Control) -> Result<Sum> {
        let terms = match as_rational(a) {
            Some(a) => Vec::from_iter(self.rational(&a, ctl)?),
            None => {
                let has_real_generators = !a.holds(&|x| !Generator::of(x).is_some_and(Generator::is_real));
                let is_algebraic = has_real_generators || !a.holds(&|x| Generator::of(x).is_none());
                let is_real =
                    has_real_generators || !is_algebraic && unless_refused(functions::is_real(a, ctl))? == Some(true);
                let mut imaginary = if is_real { None } else { self.part(a, true, is_algebraic, ctl)? };
                imaginary.iter_mut().for_each(|term| term.top.push(Base::Imaginary.into()));
                self.part(a, false, is_algebraic, ctl)?.into_iter().chain(imaginary).collect()
            }
        };
        Ok(Sum { terms, omitted: 0 })
    }
}

/// A real number in floating point, for drawing only. One too small to take a scale from is 0.
pub fn estimate(a: &Scalar, ctl: &Control) -> Result<f64> {
    let tree = View::Decimal(Digits { count: 17, keeps_whole: false }).tree(a, 1, ctl)?;
    let x: f64 = Text::of(&tree, &Plain).text.parse().unwrap_or(f64::NAN);
    Ok(if x.abs() < 1e-100 { 0.0 } else { x })
}
