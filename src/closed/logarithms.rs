//! The principal logarithm of a constant, and the inverses of cos, sin and tan.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::atom::is_exponential;
use super::enclosure::{self, Point};
use super::functions::{abs, check_depth, cos, floor, imag, is_positive, is_real, real, sign};
use super::roots::sqrt;
use super::{Atom, Closed, Form, half, im, is_algebraic, monomial, pi, scaled, symbol};
use crate::algebraic::{self, as_rational, integer};
use crate::base::{Control, Error, Result};
use crate::factor;
use crate::ring::{Field, Fraction, Ring};

/// An angle is recognised as a multiple of π if it has no larger denominator.
const MOST_DENOMINATOR: i64 = 360;

/// For an algebraic number with a rational power: that power, and its exponent.
pub(super) fn as_radical(a: &Fraction, ctl: &Control) -> Result<Option<(BigRational, usize)>> {
    if let Some(q) = as_rational(a) {
        return Ok(Some((q, 1)));
    }
    let f = algebraic::minpoly(a, ctl)?;
    let degree = f.len() - 1;
    Ok(f[1..degree].iter().all(BigInt::is_zero).then(|| (BigRational::new(-&f[0], f[degree].clone()), degree)))
}

/// The imaginary part lies in (−π, π].
pub fn log(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    check_depth(a)?;
    if Closed.is_zero(a) {
        return Err(Error::new("0 has no logarithm"));
    }
    if is_positive(a, ctl)? {
        return of_positive(a, ctl);
    }
    Closed.add(&of_positive(&abs(a, ctl)?, ctl)?, &Closed.mul(&arg(a, ctl)?, &im(), ctl)?, ctl)
}

/// That of a root of a rational is a combination of those of primes, and that of a single term the sum over its factors.
fn of_positive(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    let atom = |a: Fraction| Atom::interned(Form::Log(a)).value();
    if is_algebraic(a) {
        let Some((power, degree)) = as_radical(a, ctl)? else { return Ok(atom(a.clone())) };
        let mut terms = Vec::new();
        for (part, sign) in [(power.numer(), 1), (power.denom(), -1)] {
            for (prime, exponent) in factor::partly(part.magnitude(), ctl)? {
                let weight = BigRational::new(BigInt::from(exponent) * sign, degree.into());
                terms.push(scaled(&atom(integer(prime)), &weight, ctl));
            }
        }
        return Closed.sum(terms, ctl);
    }
    for (part, sign) in [(a.numerator(), 1i32), (a.denominator(), -1)] {
        for (x, k) in part.monomial_content().powers() {
            let (own, k) = (symbol(x), BigInt::from(i64::from(k) * i64::from(sign)));
            let logarithm = match Atom::of(x).map(|atom| &atom.form) {
                _ if is_algebraic(&own) || !is_positive(&own, ctl)? => continue,
                Some(Form::Exp(exponential)) => real(&exponential.exponent, ctl)?,
                Some(Form::Root(radicand)) => scaled(&of_positive(radicand, ctl)?, &half(), ctl)?,
                _ => atom(own.clone()),
            };
            let rest = Closed.mul(a, &Closed.integer_power(&own, &-&k, ctl)?, ctl)?;
            return Closed.add(&Closed.mul(&logarithm, &integer(k), ctl)?, &of_positive(&rest, ctl)?, ctl);
        }
    }
    Ok(atom(a.clone()))
}

/// The angle of a constant that is not zero, in (−π, π].
pub fn arg(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if Closed.is_zero(a) {
        return Err(Error::new("0 has no direction, and so no angle"));
    }
    let angle = acos(&Closed.div(&real(a, ctl)?, &abs(a, ctl)?, ctl)?, ctl)?;
    Ok(Closed.signed(sign(&imag(a, ctl)?, ctl)?.is_lt(), angle))
}

/// √(1 − a²).
fn other_side(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    sqrt(&Closed.sub(&integer(1), &Closed.mul(a, a, ctl)?, ctl)?, ctl)
}

fn is_within_one(a: &Fraction, ctl: &Control) -> Result<bool> {
    Ok(is_real(a, ctl)? && sign(&Closed.sub(&integer(1), &abs(a, ctl)?, ctl)?, ctl)?.is_ge())
}

fn right_angle(ctl: &Control) -> Result<Fraction> {
    scaled(&pi(), &half(), ctl)
}

pub fn acos(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    check_depth(a)?;
    if !is_within_one(a, ctl)? {
        return Closed.sub(&right_angle(ctl)?, &asin(a, ctl)?, ctl);
    }
    match with_cosine(a, ctl)? {
        Some(angle) => Ok(angle),
        None => angle("acos", a, [a, &other_side(a, ctl)?], ctl),
    }
}

pub fn asin(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    check_depth(a)?;
    if !is_within_one(a, ctl)? {
        let unit = Closed.add(&Closed.mul(a, &im(), ctl)?, &other_side(a, ctl)?, ctl)?;
        return Closed.div(&log(&unit, ctl)?, &im(), ctl);
    }
    match with_cosine(a, ctl)? {
        Some(complement) => Closed.sub(&right_angle(ctl)?, &complement, ctl),
        None if sign(a, ctl)?.is_lt() => Ok(Closed.neg(&asin(&Closed.neg(a), ctl)?)),
        None => angle("asin", a, [&other_side(a, ctl)?, a], ctl),
    }
}

pub fn atan(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    check_depth(a)?;
    if !is_real(a, ctl)? {
        let (one, turned) = (integer(1), Closed.mul(a, &im(), ctl)?);
        let gap = Closed.sub(
            &log(&Closed.sub(&one, &turned, ctl)?, ctl)?,
            &log(&Closed.add(&one, &turned, ctl)?, ctl)?,
            ctl,
        )?;
        return scaled(&Closed.mul(&gap, &im(), ctl)?, &half(), ctl);
    }
    if sign(a, ctl)?.is_lt() {
        return Ok(Closed.neg(&atan(&Closed.neg(a), ctl)?));
    }
    // cos 2θ = 2/(1 + tan²θ) − 1.
    let secant_squared = Closed.add(&integer(1), &Closed.mul(a, a, ctl)?, ctl)?;
    if let Some(twice) =
        with_cosine(&Closed.sub(&Closed.div(&integer(2), &secant_squared, ctl)?, &integer(1), ctl)?, ctl)?
    {
        return scaled(&twice, &half(), ctl);
    }
    let cosine = Closed.inverse(&sqrt(&secant_squared, ctl)?, ctl)?;
    angle("atan", a, [&cosine, &Closed.mul(a, &cosine, ctl)?], ctl)
}

fn angle(
    function: &'static str,
    argument: &Fraction,
    [cosine, sine]: [&Fraction; 2],
    ctl: &Control,
) -> Result<Fraction> {
    let unit = Closed.add(cosine, &Closed.mul(sine, &im(), ctl)?, ctl)?;
    Ok(Atom::interned(Form::Angle { function, argument: argument.clone(), unit }).value())
}

/// The angle from 0 to π with this cosine, if it is a rational multiple of π, or one more than an angle that the cosine
/// was made from. Floating point guesses the multiple, and an exact comparison decides.
fn with_cosine(a: &Fraction, ctl: &Control) -> Result<Option<Fraction>> {
    let mut starts = vec![integer(0)];
    for product in a.numerator().collect(is_exponential).into_keys().filter(|product| !product.is_one()).take(2) {
        let exponential = Atom::bare(&monomial(&product)).and_then(Atom::exponential);
        starts.extend(exponential.map(|exponential| imag(&exponential.exponent, ctl)).transpose()?);
    }
    let estimate = |a: &Fraction| enclosure::estimate(a, Point::First, ctl).map(|z| z.re);
    let wanted = estimate(a)?.clamp(-1.0, 1.0).acos();
    for start in starts {
        let Some(q) = as_small_ratio((wanted - estimate(&start)?) / std::f64::consts::PI) else { continue };
        let guess = Closed.add(&start, &scaled(&pi(), &q, ctl)?, ctl)?;
        let agrees = cos(&guess, ctl).and_then(|cosine| Closed.equal(&cosine, a, ctl));
        let is_in_range = || Ok::<_, Error>(guess == pi() || floor(&Closed.div(&guess, &pi(), ctl)?, ctl)?.is_zero());
        if if_decided(agrees)? && is_in_range()? {
            return Ok(Some(guess));
        }
    }
    Ok(None)
}

/// False if the test was refused or met a limit.
pub(super) fn if_decided(test: Result<bool>) -> Result<bool> {
    match test {
        Err(error) if !error.is_interruption() => Ok(false),
        test => test,
    }
}

/// The fraction with a small denominator that x is near, if there is one.
pub(super) fn as_small_ratio(x: f64) -> Option<BigRational> {
    let near =
        |d: i64| Some(((x * d as f64).round(), d)).filter(|(n, _)| (x * d as f64 - n).abs() < 1e-7 && n.abs() < 1e15);
    (1..=MOST_DENOMINATOR).find_map(near).map(|(n, d)| BigRational::new((n as i64).into(), d.into()))
}
