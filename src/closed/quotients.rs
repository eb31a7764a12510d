//! Quotients of closed forms in lowest terms, over a denominator that is real wherever it can be.

use num_bigint::BigInt;

use super::atom::is_exponential;
use super::lattice::Lattice;
use super::ring::{Integers, has_several_roots, rewritten};
use super::zero::at_other_root;
use super::{Atom, Closed, Exponential, FORMAL, OVER_NUMBERS, POLYNOMIALS, calculus, functions, im};
use crate::algebraic::{Generator, integer};
use crate::base::{Control, Result};
use crate::ring::{Field, Fraction, Poly, Quotients, Ring, big};

/// A denominator with more square roots is not tried without them.
const MOST_ROOTS: usize = 3;

/// For reduced polynomials, of which neither is zero.
pub(super) fn lowest_terms(top: Poly, bottom: Poly, ctl: &Control) -> Result<Fraction> {
    let plain = cancelled(top, bottom, ctl)?;
    with_roots_cancelled(without_roots_below(&plain, ctl)?.unwrap_or(plain), ctl)
}

/// √r/r is 1/√r.
fn with_roots_cancelled(mut a: Fraction, ctl: &Control) -> Result<Fraction> {
    if a.is_polynomial() {
        return Ok(a);
    }
    for (x, _) in a.numerator().monomial_content().powers() {
        let Some(radicand) = Atom::of(x).and_then(Atom::radicand).filter(|r| r.denominator().is_one()) else {
            continue;
        };
        let root = Poly::indeterminate(x);
        let parts = POLYNOMIALS.divide(a.numerator(), &root, ctl)?.zip(POLYNOMIALS.divide(
            a.denominator(),
            radicand.numerator(),
            ctl,
        )?);
        if let Some((top, bottom)) = parts.filter(|(_, bottom)| bottom.degree(x) == 0) {
            a = FORMAL.coprime(top, POLYNOMIALS.mul(&bottom, &root, ctl)?)?;
        }
    }
    Ok(a)
}

/// Clearing the roots from a denominator invents poles, unless all that they were cleared with cancels again. That
/// finds the common factors which only g² = r shows.
fn without_roots_below(a: &Fraction, ctl: &Control) -> Result<Option<Fraction>> {
    let roots = |p: &Poly| Vec::from_iter(Atom::among(p).into_iter().filter(|atom| atom.radicand().is_some()));
    let (mut top, mut bottom) = (a.numerator().clone(), a.denominator().clone());
    if roots(&bottom).is_empty() || roots(&bottom).len() > MOST_ROOTS {
        return Ok(None);
    }
    while let Some(root) = roots(&bottom).into_iter().max_by_key(|atom| atom.depth) {
        let other = at_other_root(&bottom, root.symbol);
        let [above, below] = [&top, &bottom].map(|p| POLYNOMIALS.mul(p, &other, ctl));
        (top, bottom) = rewritten(&above?, &below?, &Integers::new(), ctl)?;
        if bottom.is_zero() || top.is_zero() {
            return Ok(None);
        }
    }
    let cleared = cancelled(top, bottom, ctl)?;
    let (below, before) = (cleared.denominator(), a.denominator());
    let is_no_worse = below.as_constant().is_some()
        || roots(cleared.numerator()).is_empty()
        || POLYNOMIALS.divide(&POLYNOMIALS.scale(before, &below.content()), below, ctl)?.is_some();
    Ok(is_no_worse.then_some(cleared))
}

fn cancelled(top: Poly, bottom: Poly, ctl: &Control) -> Result<Fraction> {
    let formally = |top: Poly, bottom: Poly| {
        // A gcd needs all the coefficients in one field.
        if bottom.as_constant().is_none() && [&top, &bottom].into_iter().any(has_several_roots) {
            return OVER_NUMBERS.reduced(&FORMAL.ratio(&top, &bottom, ctl)?, ctl);
        }
        OVER_NUMBERS.lowest(&top, &bottom, ctl)
    };
    let groups = Vec::from_iter(bottom.collect(is_exponential));
    if let [(shared, rest)] = &groups[..] {
        if shared.is_one() {
            return formally(top, bottom);
        }
        let factors = shared.powers().filter_map(|(x, k)| Some((Atom::of(x)?.exponential()?, -BigInt::from(k))));
        let inverse = Exponential::combination(factors, ctl)?.value(&Integers::new(), ctl)?;
        let [above, below] =
            [(&top, inverse.numerator()), (rest, inverse.denominator())].map(|(p, q)| POLYNOMIALS.mul(p, q, ctl));
        let (top, bottom) = rewritten(&above?, &below?, &Integers::new(), ctl)?;
        return formally(top, bottom);
    }
    let Some(lattice) = Lattice::of(Atom::among(&bottom).into_iter().chain(Atom::among(&top)), ctl)? else {
        return formally(top, bottom);
    };
    let (top, bottom) = (lattice.lift(&top), lattice.lift(&bottom));
    let lowest = formally(top.polynomial, bottom.polynomial)?;
    // About its middle, a sum of exp(iθ) may be one of cosines and sines.
    let middle =
        |k: usize| if lattice.turns(k) { i64::from(lowest.denominator().degree(lattice.symbols[k])) } else { 0 };
    let below = Vec::from_iter((0..lattice.symbols.len()).map(|k| -middle(k)));
    let above = Vec::from_iter((0..below.len()).map(|k| below[k] + 2 * (top.shift[k] - bottom.shift[k])));
    let (top, bottom) =
        (lattice.lower(lowest.numerator(), &above, ctl)?, lattice.lower(lowest.denominator(), &below, ctl)?);
    let phase = phase(bottom.numerator(), ctl)?;
    let crossed = |a: &Fraction, b: &Fraction| {
        POLYNOMIALS.mul(&POLYNOMIALS.mul(a.numerator(), b.denominator(), ctl)?, &phase, ctl)
    };
    let (top, bottom) = rewritten(&crossed(&top, &bottom)?, &crossed(&bottom, &top)?, &Integers::new(), ctl)?;
    if Atom::among(&bottom).iter().all(|atom| atom.exponential().is_none()) {
        return formally(top, bottom);
    }
    let content = big::gcd(&top.content(), &bottom.content());
    let [top, bottom] = [top, bottom].map(|p| POLYNOMIALS.map_coefficients(&p, |c| c / &content));
    Ok(Fraction::as_given(top, bottom))
}

/// A number whose product with p is real, if there is one. Where p̄ = w·p, that is 1 + w, or else i.
fn phase(p: &Poly, ctl: &Control) -> Result<Poly> {
    let is_simple = |x| Generator::of(x).is_none_or(Generator::is_surd);
    if !Atom::all_symbols(&p.clone().into()).into_iter().all(is_simple) {
        return Ok(Poly::one());
    }
    let conjugate = OVER_NUMBERS.reduced(&calculus::formally(p, &|x| functions::conjugate(x, ctl), ctl)?, ctl)?;
    let by_terms = |p: &Poly| p.collect(|x| Generator::of(x).is_none());
    let Some((product, own)) = by_terms(p).pop_first() else { return Ok(Poly::one()) };
    let Some(other) = by_terms(conjugate.numerator()).remove(&product) else { return Ok(Poly::one()) };
    let w = OVER_NUMBERS.div(&FORMAL.ratio(&other, conjugate.denominator(), ctl)?, &own.into(), ctl)?;
    if OVER_NUMBERS.mul(&w, &p.clone().into(), ctl)? != conjugate {
        return Ok(Poly::one());
    }
    let sum = OVER_NUMBERS.add(&w, &integer(1), ctl)?;
    Ok(if Closed.is_zero(&sum) { im() } else { sum }.numerator().clone())
}
