//! Conjugates, real and imaginary parts, signs and order, all decided exactly.
//!
//! Enclosures settle what is not equal. Exact arithmetic, which may need a larger field, is kept for what may be.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use super::enclosure::{Enclosure, Precision, refine};
use super::isolation::Roots;
use super::{Generator, Kind, NUMBERS, as_rational, integer, radicals, rational};
use crate::base::{Control, Result};
use crate::ring::{Field, Fraction, Ring};

/// The precisions that are tried before exact arithmetic.
const TRIED: [u64; 3] = [64, 512, 4096];

impl Generator {
    /// `None` if it is real.
    fn conjugate(&self, ctl: &Control) -> Result<Option<Fraction>> {
        match &self.kind {
            Kind::Surd(n) => Ok(n.is_negative().then(|| NUMBERS.neg(&self.number()))),
            Kind::Root(roots, k) => {
                Ok((*k >= roots.real_count()).then(|| Generator::root(roots, roots.conjugate(*k)).number()))
            }
            Kind::Sqrt { is_real: true, .. } => Ok(None),
            // The radicand is off the branch cut, so its conjugate's root is the root's conjugate.
            Kind::Sqrt { radicand, .. } => radicals::sqrt(&conj(&radicand.clone().into(), ctl)?, ctl).map(Some),
        }
    }
}

/// Indeterminates are taken to be real.
pub fn conj(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    Generator::replace(a, &|generator| generator.conjugate(ctl), ctl)
}

pub fn real(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if let Some(Kind::Root(roots, k)) = Generator::bare(a).map(|root| &root.kind)
        && let Some(part) = roots.rational_real_part(*k, ctl)?
    {
        return rational(&part);
    }
    NUMBERS.div(&NUMBERS.add(a, &conj(a, ctl)?, ctl)?, &integer(2), ctl)
}

pub fn imag(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    NUMBERS.div(&NUMBERS.sub(a, &real(a, ctl)?, ctl)?, &Generator::im().number(), ctl)
}

/// What `decide` says of a − b at the first of a few precisions at which it says anything.
fn at_a_glance<T>(
    a: &Fraction,
    b: &Fraction,
    decide: impl Fn(Enclosure) -> Option<T>,
    ctl: &Control,
) -> Result<Option<T>> {
    for bits in TRIED {
        let mut precision = Precision::new(bits, ctl);
        if let Some(answer) = decide(precision.of(a)?.sub(&precision.of(b)?)) {
            return Ok(Some(answer));
        }
    }
    Ok(None)
}

pub fn equal(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<bool> {
    if a == b || [a, b].iter().any(|c| Generator::closure(c.symbols()).is_empty()) {
        return Ok(a == b);
    }
    let are_numbers = [a, b].iter().all(|c| NUMBERS.letters(c).is_empty());
    if are_numbers && at_a_glance(a, b, |gap| (!gap.may_be_zero()).then_some(()), ctl)?.is_some() {
        return Ok(false);
    }
    Ok(NUMBERS.is_zero(&NUMBERS.sub(a, b, ctl)?))
}

pub fn is_real(a: &Fraction, ctl: &Control) -> Result<bool> {
    match at_a_glance(a, &integer(0), |z| z.im.sign(), ctl)? {
        Some(sign) => Ok(sign.is_eq()),
        None => equal(a, &conj(a, ctl)?, ctl),
    }
}

/// For two real numbers.
pub fn compare(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Ordering> {
    if equal(a, b, ctl)? {
        return Ok(Ordering::Equal);
    }
    refine(64, ctl, |precision| Ok(precision.of(a)?.re.sub(&precision.of(b)?.re).sign()))
}

/// For a real number that is irrational, and so lies strictly between two integers.
pub fn floor(a: &Fraction, ctl: &Control) -> Result<BigInt> {
    refine(64, ctl, |precision| {
        let [low, high] = precision.of(a)?.re.ends().map(|end| end >> precision.bits);
        Ok((low == high).then_some(low))
    })
}

/// The order of `roots`, for two different numbers that are not real: by real and then imaginary part.
fn order_off_the_line(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Ordering> {
    let kinds = [a, b].map(|c| Generator::bare(c).map(|generator| &generator.kind));
    let real_parts = match kinds {
        [Some(Kind::Root(f, j)), Some(Kind::Root(g, k))] => Roots::compare(f, *j, g, *k, ctl)?,
        _ => match at_a_glance(a, b, |gap| gap.re.sign(), ctl)? {
            Some(order) => order,
            None => compare(&real(a, ctl)?, &real(b, ctl)?, ctl)?,
        },
    };
    if real_parts.is_ne() {
        return Ok(real_parts);
    }
    refine(64, ctl, |precision| Ok(precision.of(a)?.im.sub(&precision.of(b)?.im).sign()))
}

/// Puts different numbers in the order of `roots`.
pub fn sorted<T>(items: Vec<(Fraction, T)>, ctl: &Control) -> Result<Vec<(Fraction, T)>> {
    let mut lists: [Vec<(Fraction, T)>; 2] = [Vec::new(), Vec::new()];
    for item in items {
        let real = is_real(&item.0, ctl)?;
        let list = &mut lists[usize::from(!real)];
        let (mut low, mut high) = (0, list.len());
        while low < high {
            let (middle, a) = ((low + high) / 2, &item.0);
            let b = &list[middle].0;
            let order = match as_rational(a).zip(as_rational(b)) {
                Some((a, b)) => a.cmp(&b),
                None if real => compare(a, b, ctl)?,
                None => order_off_the_line(a, b, ctl)?,
            };
            (low, high) = if order.is_lt() { (low, middle) } else { (middle + 1, high) };
        }
        list.insert(low, item);
    }
    Ok(lists.into_iter().flatten().collect())
}
