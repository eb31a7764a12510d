//! Rectangles that are proven to hold a constant, or the value of a closed form at a fixed point.

use std::hash::BuildHasher;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;
use rustc_hash::FxBuildHasher;

use super::{Atom, Form, series};
use crate::algebraic::Generator;
use crate::algebraic::enclosure::{Enclosure, Interval, Precision};
use crate::base::{Control, Error, Result};
use crate::ring::{Fraction, Symbol};

/// No constant is found to more bits than this.
pub const MOST_BITS: u64 = 1 << 20;

/// Where the letters are, by their names alone.
#[derive(Clone, Copy, Hash, PartialEq)]
pub enum Point {
    First,
    Second,
    /// Each is real, and near 1.
    Real,
}

/// Doubles the precision, from `bits`, until `decide` gives an answer or the limit is met.
pub fn refine<T>(
    mut bits: u64,
    ctl: &Control,
    mut decide: impl FnMut(&mut Precision) -> Result<Option<T>>,
) -> Result<T> {
    while bits <= MOST_BITS {
        if let Some(answer) = decide(&mut Precision::new(bits, ctl))? {
            return Ok(answer);
        }
        bits *= 2;
    }
    Err(Error::limit("cannot decide this, as a constant would need too many digits", "2^20 bits"))
}

/// For a constant. `None` if this precision is too low to bound it.
pub fn enclosed(a: &Fraction, precision: &mut Precision) -> Result<Option<Enclosure>> {
    at(a, Point::First, precision)
}

pub(super) fn at_a_glance(a: &Fraction, ctl: &Control) -> Result<Option<Enclosure>> {
    enclosed(a, &mut Precision::new(128, ctl))
}

/// The value, off by far less than a rounding of its size or of 1.
pub fn estimate(a: &Fraction, point: Point, ctl: &Control) -> Result<Complex64> {
    refine(128, ctl, |precision| Ok(at(a, point, precision)?.and_then(|z| rounded(&z, precision.bits))))
}

/// Likewise the change from the first point to the second.
pub(super) fn change(a: &Fraction, ctl: &Control) -> Result<Complex64> {
    refine(128, ctl, |first| {
        let ends = at(a, Point::First, first)?.zip(at(a, Point::Second, &mut Precision::new(first.bits, ctl))?);
        Ok(ends.and_then(|(from, to)| rounded(&to.sub(&from), first.bits)))
    })
}

fn rounded(z: &Enclosure, bits: u64) -> Option<Complex64> {
    let float = |n: &BigInt| {
        let excess = n.bits().saturating_sub(62);
        (n >> excess).to_f64().unwrap_or(0.0) * (excess as f64 - bits as f64).exp2()
    };
    (z.re.radius.bits().max(z.im.radius.bits()) + 60 < bits).then(|| Complex64::new(float(&z.re.mid), float(&z.im.mid)))
}

/// One precision serves one point only, since it keeps the value of each symbol.
fn at(a: &Fraction, point: Point, precision: &mut Precision) -> Result<Option<Enclosure>> {
    for x in a.symbols() {
        if Generator::of(x).is_none() && !precision.knows(x) {
            let Some(value) = of_symbol(x, point, precision)? else { return Ok(None) };
            precision.assign(x, value);
        }
    }
    if a.is_polynomial() {
        return precision.of(a).map(Some);
    }
    let (top, bottom) = (precision.of(&a.numerator().clone().into())?, precision.of(&a.denominator().clone().into())?);
    Ok(precision.div(&top, &bottom))
}

fn of_symbol(x: Symbol, point: Point, precision: &mut Precision) -> Result<Option<Enclosure>> {
    let (bits, ctl) = (precision.bits, precision.ctl);
    let Some(atom) = Atom::of(x) else {
        return Ok(Some(if x.is_pi() { Enclosure::real(series::pi(bits, ctl)?) } else { of_letter(x, point, bits) }));
    };
    let inner = match &atom.form {
        Form::Exp(exponential) if exponential.powers.is_empty() => &exponential.exponent,
        Form::Log(a) | Form::Angle { unit: a, .. } | Form::Root(a) | Form::Radical(a, _) | Form::Part(_, a) => a,
        Form::Exp(_) | Form::Delta(..) => return Err(Error::new("a power with a letter in its exponent is no number")),
    };
    let Some(z) = at(inner, point, precision)? else { return Ok(None) };
    if let Form::Radical(_, n) = atom.form {
        let Some(Enclosure { re, im }) = series::log(&z, bits, ctl)? else { return Ok(None) };
        let [re, im] = [re, im].map(|part| part.rounded(|whole| whole / n));
        return series::exp(&Enclosure { re, im }, bits, ctl);
    }
    Ok(match atom.form.name() {
        "exp" => series::exp(&z, bits, ctl)?,
        "log" => series::log(&Enclosure::real(z.re), bits, ctl)?,
        // Only spelling asks about the real point, and a radicand that is real there need not look so.
        "sqrt" if point == Point::Real && z.im.sign().is_none() => series::sqrt(&Enclosure::real(z.re), bits),
        "sqrt" => series::sqrt(&z, bits).or_else(|| Some(precision.complex_sqrt(&z))),
        "real" => Some(Enclosure::real(z.re)),
        "imag" => Some(Enclosure::real(z.im)),
        "abs" => Some(Enclosure::real(z.re.mul(&z.re, bits).add(&z.im.mul(&z.im, bits)).sqrt(bits))),
        _ => series::log(&z, bits, ctl)?.map(|logarithm| Enclosure::real(logarithm.im)),
    })
}

fn of_letter(x: Symbol, point: Point, bits: u64) -> Enclosure {
    let mut rng = fastrand::Rng::with_seed(FxBuildHasher.hash_one((x.name(), point)));
    let exact = |units: u64| Interval { mid: BigInt::from(units) << (bits - 48), radius: BigInt::ZERO };
    match point {
        Point::Real => Enclosure::real(exact((1 << 48) + rng.u64(..1 << 40))),
        Point::First | Point::Second => {
            Enclosure { re: exact(rng.u64(1 << 47..1 << 49)), im: exact(rng.u64(1 << 46..1 << 48)) }
        }
    }
}
