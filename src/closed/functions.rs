//! exp, cos, sin, powers, conjugates, and the order of real constants.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::enclosure::{self, enclosed};
use super::ring::Integers;
use super::{
    Atom, Closed, Exponential, FORMAL, Form, Power, calculus, exponential, half, im, is_algebraic, is_constant,
    logarithms, pi, roots, scaled, varies,
};
use crate::algebraic::enclosure::Precision;
use crate::algebraic::{Generator, angles, as_rational, complex, integer, radicals};
use crate::base::memo::Memoized;
use crate::base::{Control, Error, Result, limits, prose};
use crate::ring::{Field, Fraction, Ring, Symbol};

/// Constants and roots may stand inside each other this deep.
const MOST_DEPTH: usize = 40;

pub(super) fn check_depth(a: &Fraction) -> Result<()> {
    match Atom::within(a).iter().any(|atom| atom.depth >= MOST_DEPTH) {
        true => Err(Error::limit("functions are nested too deeply", format_args!("{MOST_DEPTH} levels"))),
        false => Ok(()),
    }
}

pub fn exp(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    check_depth(a)?;
    let is_nested = |x| Atom::of(x).is_some_and(|atom| !atom.letters.is_empty() && atom.radicand().is_none());
    if Atom::all_symbols(a).into_iter().any(is_nested) {
        return Err(Error::new("exp, cos, sin and powers cannot be nested where a letter stands inside")
            .hint("an argument is a number, a polynomial or a fraction, with square roots in it or not"));
    }
    Closed.reduced(&Exponential::of(a.clone()).value(&Integers::new(), ctl)?, ctl)
}

/// cos a, or else sin a.
fn circular(a: &Fraction, is_cosine: bool, ctl: &Control) -> Result<Fraction> {
    // Alone, either needs a smaller field than exp(ia) does.
    if let Some(q) = as_rational(&FORMAL.div(a, &pi(), ctl)?) {
        return if is_cosine { angles::cos(&q, ctl) } else { angles::sin(&q, ctl) };
    }
    let turned = Closed.mul(a, &im(), ctl)?;
    if is_cosine { cosh(&turned, ctl) } else { Closed.div(&sinh(&turned, ctl)?, &im(), ctl) }
}

pub fn cos(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    circular(a, true, ctl)
}

pub fn sin(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    circular(a, false, ctl)
}

pub fn tan(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    match cos(a, ctl)? {
        cosine if Closed.is_zero(&cosine) => Err(Error::new("tan has a pole here, where the cosine is zero")),
        cosine => Closed.div(&sin(a, ctl)?, &cosine, ctl),
    }
}

pub fn cosh(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    scaled(&Closed.add(&exp(a, ctl)?, &exp(&Closed.neg(a), ctl)?, ctl)?, &half(), ctl)
}

pub fn sinh(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    scaled(&Closed.sub(&exp(a, ctl)?, &exp(&Closed.neg(a), ctl)?, ctl)?, &half(), ctl)
}

pub fn tanh(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    Closed.div(&sinh(a, ctl)?, &cosh(a, ctl)?, ctl)
}

/// A power of the principal root of a constant that is not zero.
pub(super) fn principal_root(a: &Fraction, q: &BigRational, ctl: &Control) -> Result<Fraction> {
    let root = match q.denom().to_u32() {
        Some(1) => a.clone(),
        Some(2) => roots::sqrt(a, ctl)?,
        Some(n) if is_algebraic(a) && (n % 2 == 0 || as_rational(a).is_none() || is_positive(a, ctl)?) => {
            radicals::root(a, n, ctl)?
        }
        _ => return Err(limits::too_large_a_field()),
    };
    Closed.integer_power(&root, q.numer(), ctl)
}

/// A positive constant takes any exponent. With any other base, the letters of the exponent stand for integers.
pub fn power(base: &Fraction, exponent: &Fraction, ctl: &Control) -> Result<Fraction> {
    let q = as_rational(exponent);
    if let Some(q) = q.as_ref().filter(|q| q.is_integer() || q.denom().to_u32() == Some(2)) {
        return principal_root(base, q, ctl);
    }
    if is_constant(base) && is_positive(base, ctl)? {
        return exp(&Closed.mul(&logarithms::log(base, ctl)?, exponent, ctl)?, ctl);
    }
    let Some((constant, slopes)) = as_linear(exponent) else {
        let error = Error::new("only a positive number takes this exponent");
        return Err(error.hint(prose!(
            "any other base takes an integer, a half, or letters with integer coefficients, as in ",
            ["(-1)^(2n + 1)"]
        )));
    };
    if Closed.is_zero(base) {
        return match &slopes[..] {
            [(_, slope)] if *slope == 1.into() && constant.is_zero() => delta(exponent),
            _ => Err(Error::new("0 takes only a single letter for its exponent, and then it is 1 at 0 and 0 after")),
        };
    }
    let each =
        slopes.iter().map(|(letter, slope)| exponential::power(&Closed.integer_power(base, slope, ctl)?, *letter, ctl));
    Closed.product(each.chain([Closed.integer_power(base, &constant, ctl)]), ctl)
}

/// The constant and the coefficient of each letter, if they are all integers.
fn as_linear(a: &Fraction) -> Option<(BigInt, Vec<(Symbol, BigInt)>)> {
    let (mut constant, mut slopes) = (BigInt::ZERO, Vec::new());
    for (product, c) in a.numerator().terms() {
        match Vec::from_iter(product.powers())[..] {
            [] => constant.clone_from(c),
            [(x, 1)] if varies(x) && Atom::of(x).is_none() => slopes.push((x, c.clone())),
            _ => return None,
        }
    }
    a.denominator().is_one().then_some((constant, slopes))
}

/// 1 where a is zero, and 0 at any other integer.
pub fn delta(a: &Fraction) -> Result<Fraction> {
    match as_linear(a).as_ref().map(|(constant, slopes)| (constant, &slopes[..])) {
        Some((constant, [])) => Ok(integer(u8::from(constant.is_zero()))),
        Some((constant, [(n, slope)])) if (constant % slope).is_zero() => {
            Ok(Atom::interned(Form::Delta(*n, -constant / slope)).value())
        }
        Some((_, [_])) => Ok(integer(0)),
        _ => Err(Error::new("delta needs integers, with one letter at most")),
    }
}

/// Letters are taken to be real, and what stands under a root of them not to be negative unless it plainly is.
pub fn conj(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    calculus::mapped(a, &|x| conjugate(x, ctl), ctl)
}

/// The conjugate of a constant atom. Each level of nested cosines holds the one below twice.
#[derive(PartialEq, Eq, Hash)]
struct ConjugateOf(Symbol);

impl Memoized for ConjugateOf {
    type Answer = Option<Fraction>;
}

/// `None` if the symbol is real.
pub(super) fn conjugate(x: Symbol, ctl: &Control) -> Result<Option<Fraction>> {
    match Atom::of(x) {
        Some(atom) if atom.letters.is_empty() => ConjugateOf(x).answer(|| found_conjugate(x, ctl)),
        _ => found_conjugate(x, ctl),
    }
}

fn found_conjugate(x: Symbol, ctl: &Control) -> Result<Option<Fraction>> {
    let image = match (Generator::of(x), Atom::of(x).map(|atom| &atom.form)) {
        (Some(generator), _) => complex::conj(&generator.number(), ctl)?,
        (_, Some(Form::Exp(Exponential { exponent, powers }))) => {
            let power = |power: &Power| Ok(Power { base: conj(&power.base, ctl)?, ..power.clone() });
            let powers = powers.iter().map(power).collect::<Result<_>>()?;
            Exponential { exponent: conj(exponent, ctl)?, powers }.value(&Integers::new(), ctl)?
        }
        (_, Some(Form::Radical(a, n))) => roots::radical(&complex::conj(a, ctl)?, *n, ctl)?,
        (_, Some(Form::Root(radicand))) if roots::is_never_positive(radicand) => Closed.neg(&super::symbol(x)),
        (_, Some(Form::Root(radicand))) => match conj(radicand, ctl)? {
            image if Closed.equal(&image, radicand, ctl)? => return Ok(None),
            image => roots::sqrt(&image, ctl)?,
        },
        (_, Some(Form::Log(_) | Form::Angle { .. } | Form::Delta(..) | Form::Part(..)) | None) => return Ok(None),
    };
    Ok((image != super::symbol(x)).then_some(image))
}

pub fn real(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    scaled(&Closed.add(a, &conj(a, ctl)?, ctl)?, &half(), ctl)
}

pub fn imag(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    real(&Closed.div(a, &im(), ctl)?, ctl)
}

/// For a constant.
pub fn is_real(a: &Fraction, ctl: &Control) -> Result<bool> {
    if is_algebraic(a) {
        return complex::is_real(a, ctl);
    }
    match enclosure::at_a_glance(a, ctl)?.and_then(|z| z.im.sign()) {
        Some(sign) => Ok(sign.is_eq()),
        None => Ok(has_real_ratio(a, ctl)? || Closed.equal(a, &conj(a, ctl)?, ctl)?),
    }
}

/// Whether conjugation multiplies both sides of a quotient by one ratio of two terms. That spares their long products.
fn has_real_ratio(a: &Fraction, ctl: &Control) -> Result<bool> {
    if a.is_polynomial() {
        return Ok(false);
    }
    let groups = a.denominator().collect(|x| Generator::of(x).is_none()).into_iter();
    let terms = groups.map(|(product, c)| FORMAL.mul(&super::monomial(&product), &c.into(), ctl));
    let [top, bottom] = [a.numerator(), a.denominator()].map(|p| Fraction::from(p.clone()));
    let (mirrored, below) = (conj(&bottom, ctl)?, terms.collect::<Result<Vec<_>>>()?);
    let first = conj(&below[0], ctl)?;
    for term in &below {
        if !may_be_equal([&bottom, &first], [&mirrored, term], ctl)? {
            continue;
        }
        let is_turned = |side: &Fraction, mirrored: &Fraction| {
            Closed.dot([(side, &first), (mirrored, &Closed.neg(term))], ctl).map(|gap| Closed.is_zero(&gap))
        };
        if is_turned(&bottom, &mirrored)? {
            return is_turned(&top, &conj(&top, ctl)?);
        }
    }
    Ok(false)
}

/// Whether some digits leave it open that two products of constants are equal.
fn may_be_equal(left: [&Fraction; 2], right: [&Fraction; 2], ctl: &Control) -> Result<bool> {
    let precision = &mut Precision::new(256, ctl);
    let mut product = |[a, b]: [&Fraction; 2]| {
        let factors = enclosed(a, precision)?.zip(enclosed(b, precision)?);
        Ok::<_, Error>(factors.map(|(a, b)| precision.mul(&a, &b)))
    };
    Ok(product(left)?.zip(product(right)?).is_none_or(|(left, right)| left.sub(&right).may_be_zero()))
}

/// For a real constant. One that does not look like zero is known not to be.
pub fn sign(a: &Fraction, ctl: &Control) -> Result<Ordering> {
    match as_rational(a) {
        Some(q) => Ok(q.numer().cmp(&BigInt::ZERO)),
        None => enclosure::refine(64, ctl, |precision| Ok(enclosed(a, precision)?.and_then(|z| z.re.sign()))),
    }
}

/// For any constant.
pub fn is_positive(a: &Fraction, ctl: &Control) -> Result<bool> {
    Ok(is_real(a, ctl)? && sign(a, ctl)?.is_gt())
}

/// For a real constant.
pub fn floor(a: &Fraction, ctl: &Control) -> Result<BigInt> {
    let nearest = enclosure::refine(64, ctl, |precision| {
        let (bits, z) = (precision.bits, enclosed(a, precision)?);
        Ok(z.filter(|z| z.re.radius.bits() + 2 < bits).map(|z| (z.re.mid + (BigInt::from(1) << (bits - 1))) >> bits))
    })?;
    let is_below = sign(&Closed.sub(a, &integer(nearest.clone()), ctl)?, ctl)?.is_lt();
    Ok(nearest - u8::from(is_below))
}

/// For a constant.
pub fn abs(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if is_real(a, ctl)? {
        return Ok(Closed.signed(sign(a, ctl)?.is_lt(), a.clone()));
    }
    roots::sqrt(&Closed.mul(a, &conj(a, ctl)?, ctl)?, ctl)
}
