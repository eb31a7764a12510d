//! The limit of a closed form as one letter grows without bound.

use std::cmp::Ordering;

use super::enclosure::enclosed;
use super::functions::{conj, sign};
use super::{Atom, Closed, Form, calculus, is_constant, monomial};
use crate::algebraic::enclosure::Precision;
use crate::algebraic::integer;
use crate::base::{Control, Error, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Ring, Symbol};

/// coefficient·x^degree·exponential, where a step of 1 in x multiplies the exponential by `ratio`.
struct Growth {
    coefficient: Fraction,
    degree: u32,
    exponential: Monomial,
    ratio: Fraction,
}

pub fn grows() -> Error {
    Error::new("no limit: this grows without bound")
}

pub fn oscillates() -> Error {
    Error::new("no limit: this oscillates")
}

/// How the absolute values of two constants compare.
pub fn compare_sizes(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Ordering> {
    let mut precision = Precision::new(128, ctl);
    let mut square =
        |a| Ok::<_, Error>(enclosed(a, &mut precision)?.map(|z| z.re.mul(&z.re, 128).add(&z.im.mul(&z.im, 128))));
    if let Some(order) = square(a)?.zip(square(b)?).and_then(|(a, b)| a.sub(&b).sign()) {
        return Ok(order);
    }
    let square = |a: &Fraction| Closed.mul(a, &conj(a, ctl)?, ctl);
    sign(&Closed.sub(&square(a)?, &square(b)?, ctl)?, ctl)
}

impl Growth {
    fn outgrows(&self, other: &Growth, ctl: &Control) -> Result<Ordering> {
        let sizes =
            if self.ratio == other.ratio { Ordering::Equal } else { compare_sizes(&self.ratio, &other.ratio, ctl)? };
        Ok(sizes.then(self.degree.cmp(&other.degree)))
    }
}

/// The terms of p that grow fastest. One with delta ends, and is not among them.
fn leading(p: &Poly, x: Symbol, ctl: &Control) -> Result<Vec<Growth>> {
    let mut fastest: Vec<Growth> = Vec::new();
    for (exponential, factor) in p.collect(|y| Atom::of(y).is_some_and(|atom| atom.letters.contains(&x))) {
        let function = monomial(&exponential);
        if Atom::within(&function).iter().any(|atom| matches!(atom.form, Form::Delta(..))) {
            continue;
        }
        let Some(ratio) = calculus::ratio_of_steps(&function, x, ctl)? else {
            return Err(Error::new(format!(
                "cannot decide this limit: it needs powers and exponentials that are linear in {x}"
            )));
        };
        if !is_constant(&ratio) {
            return Err(
                Error::new("this limit depends on the values of the other letters").hint("give them values with subs")
            );
        }
        let (degree, coefficient) = factor.coefficients(x).pop_last().unwrap_or_default();
        let term = Growth { coefficient: coefficient.into(), degree, exponential, ratio };
        match fastest.first().map(|first| term.outgrows(first, ctl)).transpose()? {
            Some(Ordering::Less) => {}
            Some(Ordering::Greater) => fastest = vec![term],
            Some(Ordering::Equal) | None => fastest.push(term),
        }
    }
    Ok(fastest)
}

/// The limit. What the answer takes to be nonzero goes into `nonzero`, even if there is none.
pub fn limit(a: &Fraction, x: Symbol, nonzero: &mut Vec<Fraction>, ctl: &Control) -> Result<Fraction> {
    let (top, bottom) = (leading(a.numerator(), x, ctl)?, leading(a.denominator(), x, ctl)?);
    let [below] = &bottom[..] else {
        return Err(Error::new("cannot decide this limit: its denominator oscillates"));
    };
    nonzero.push(below.coefficient.clone());
    let Some(first) = top.first() else { return Ok(integer(0)) };
    let turning = top.iter().find(|term| term.exponential != below.exponential);
    let (cause, refusal) = match (first.outgrows(below, ctl)?, turning) {
        (Ordering::Less, _) => return Ok(integer(0)),
        (Ordering::Equal, None) => return Closed.div(&first.coefficient, &below.coefficient, ctl),
        (Ordering::Equal, Some(turning)) => (turning, oscillates()),
        (Ordering::Greater, _) => (first, grows()),
    };
    nonzero.push(cause.coefficient.clone());
    Err(refusal)
}
