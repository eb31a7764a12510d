//! The limit of a closed form as one letter grows without bound.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::enclosure::enclosed;
use super::functions::{conj, sign};
use super::{Atom, Closed, Form, calculus, is_constant, monomial, roots, signs};
use crate::algebraic::enclosure::Precision;
use crate::algebraic::integer;
use crate::base::{Control, Error, Result};
use crate::ring::{Field, Fraction, Poly, Ring, Symbol};

/// coefficient·x^degree·exponential, where a step of 1 in x multiplies the exponential by `ratio`.
struct Growth {
    coefficient: Fraction,
    degree: u32,
    exponential: Fraction,
    ratio: Fraction,
}

/// All the terms with one exponential: a coefficient for each degree.
struct Terms {
    coefficients: BTreeMap<u32, Fraction>,
    exponential: Fraction,
    ratio: Fraction,
}

pub fn grows() -> Error {
    Error::new("no limit: this grows without bound")
}

pub fn oscillates() -> Error {
    Error::new("no limit: this oscillates")
}

fn depends_on_letters() -> Error {
    Error::new("this limit depends on the values of the other letters")
        .hint("give them values with subs")
        .hint(signs::cure())
}

/// The same for values with letters, as far as the assumptions tell.
fn compare_assumed_sizes(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Ordering> {
    let square = |a: &Fraction| Closed.mul(a, &conj(a, ctl)?, ctl);
    let (a, b) = (square(a)?, square(b)?);
    let gap = match roots::exponential_factor(&Closed.div(&a, &b, ctl)?, ctl)? {
        Some((exponent, factor)) if factor == integer(1) => exponent,
        _ => Closed.sub(&a, &b, ctl)?,
    };
    let are_real = signs::known(&a, ctl)?.and(signs::known(&b, ctl)?).is_some();
    signs::known(&gap, ctl)?.filter(|_| are_real).and_then(signs::Signs::only).ok_or_else(depends_on_letters)
}

/// How two absolute values compare.
pub fn compare_sizes(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Ordering> {
    if !is_constant(a) || !is_constant(b) {
        return compare_assumed_sizes(a, b, ctl);
    }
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

/// p as a sum of polynomials in x times exponentials that are 1 at x = 0. A term with delta ends, and is left out.
fn by_exponentials(p: &Poly, x: Symbol, ctl: &Control) -> Result<Vec<Terms>> {
    let mut all: Vec<Terms> = Vec::new();
    for (atoms, factor) in p.collect(|y| Atom::of(y).is_some_and(|atom| atom.letters.contains(&x))) {
        let function = monomial(&atoms);
        if Atom::within(&function).iter().any(|atom| matches!(atom.form, Form::Delta(..))) {
            continue;
        }
        let Some(ratio) = calculus::ratio_of_steps(&function, x, ctl)? else {
            return Err(Error::new(format!(
                "cannot decide this limit: it needs powers and exponentials that are linear in {x}"
            )));
        };
        if !is_constant(&ratio) && signs::oracle(ctl).is_none() {
            return Err(depends_on_letters());
        }
        let at_zero = calculus::at(&function, &[(x, integer(0))].into(), ctl)?;
        let exponential = Closed.div(&function, &at_zero, ctl)?;
        let mut place = 0;
        while place < all.len() && !is_same(&all[place].exponential, &exponential, ctl)? {
            place += 1;
        }
        if place == all.len() {
            all.push(Terms { coefficients: BTreeMap::new(), exponential, ratio });
        }
        for (degree, c) in factor.coefficients(x) {
            let sum = all[place].coefficients.entry(degree).or_insert_with(|| integer(0));
            *sum = Closed.add(sum, &Closed.mul(&c.into(), &at_zero, ctl)?, ctl)?;
        }
    }
    Ok(all)
}

/// For two exponentials that are 1 at the same point.
fn is_same(a: &Fraction, b: &Fraction, ctl: &Control) -> Result<bool> {
    Ok(a == b || is_constant(&Closed.div(a, b, ctl)?))
}

/// The terms of p that grow fastest.
fn leading(p: &Poly, x: Symbol, ctl: &Control) -> Result<Vec<Growth>> {
    let mut fastest: Vec<Growth> = Vec::new();
    for Terms { coefficients, exponential, ratio } in by_exponentials(p, x, ctl)? {
        let Some((degree, coefficient)) = coefficients.into_iter().rfind(|(_, c)| !Closed.is_zero(c)) else { continue };
        let term = Growth { coefficient, degree, exponential, ratio };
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
    // The exponentials differ from each other, so if the first is the one below, a second is not.
    let turning = top.get(usize::from(is_same(&first.exponential, &below.exponential, ctl)?));
    let (cause, refusal) = match (first.outgrows(below, ctl)?, turning) {
        (Ordering::Less, _) => return Ok(integer(0)),
        (Ordering::Equal, None) => return Closed.div(&first.coefficient, &below.coefficient, ctl),
        (Ordering::Equal, Some(turning)) => (turning, oscillates()),
        (Ordering::Greater, _) => (first, grows()),
    };
    nonzero.push(cause.coefficient.clone());
    Err(refusal)
}
