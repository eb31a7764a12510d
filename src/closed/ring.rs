//! The ring of closed forms, and the products of atoms that it rewrites.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashSet;

use super::atom::is_exponential;
use super::{
    Atom, Exponential, FORMAL, Form, OVER_NUMBERS, POLYNOMIALS, calculus, monomial, quotients, relations, zero,
};
use crate::algebraic::{Generator, Kind, integer};
use crate::base::{Control, Error, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Quotients, Ring, Symbol, fold_balanced};

/// Equal elements may differ in form, but zero has one: an operation fails where it cannot decide whether its result is
/// zero. The ring has zero divisors, such as 1 + (−1)ⁿ, which `inverse` refuses.
#[derive(Clone, Debug, PartialEq)]
pub struct Closed;

/// Letters that stand for integers.
pub(super) type Integers = BTreeSet<Symbol>;

pub(super) fn integers<'a>(all: impl IntoIterator<Item = &'a Poly>) -> Integers {
    all.into_iter().flat_map(Atom::among).flat_map(Atom::integers).collect()
}

impl Closed {
    /// The image of a formal result.
    pub fn reduced(&self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        self.settled(a.numerator(), a.denominator(), &Integers::new(), ctl)
    }

    /// The same value, where these letters stand for integers.
    pub fn at_integers(&self, a: &Fraction, letters: &BTreeSet<Symbol>, ctl: &Control) -> Result<Fraction> {
        self.settled(a.numerator(), a.denominator(), letters, ctl)
    }

    /// top/bottom, where these letters stand for integers as well as those that its atoms take for such.
    pub(super) fn settled(&self, top: &Poly, bottom: &Poly, known: &Integers, ctl: &Control) -> Result<Fraction> {
        let (top, bottom) = rewritten(top, bottom, known, ctl)?;
        if bottom.is_zero() {
            return Err(Error::division_by_zero());
        }
        if top.is_zero() {
            return Ok(self.zero());
        }
        zero::certify(&top, ctl)?;
        quotients::lowest_terms(top, bottom, ctl)
    }
}

/// The same quotient, with reduced polynomials above and below the line.
pub(super) fn rewritten(top: &Poly, bottom: &Poly, known: &Integers, ctl: &Control) -> Result<(Poly, Poly)> {
    let (mut top, mut bottom, mut known) = (top.clone(), bottom.clone(), known.clone());
    loop {
        known.extend(integers([&top, &bottom]));
        let (above, below) = (rewritten_once(&top, &known, ctl)?, rewritten_once(&bottom, &known, ctl)?);
        let is_done = above.is_none() && below.is_none();
        let in_numbers = |changed: Option<Fraction>, p: &Poly| match changed {
            Some(changed) => Ok(changed),
            None => with_numbers_reduced(p, ctl),
        };
        let (above, below) = (in_numbers(above, &top)?, in_numbers(below, &bottom)?);
        top = POLYNOMIALS.mul(above.numerator(), below.denominator(), ctl)?;
        bottom = POLYNOMIALS.mul(below.numerator(), above.denominator(), ctl)?;
        if is_done {
            return Ok((top, bottom));
        }
    }
}

/// Whether p holds several roots of polynomials, which may lie in a far larger field than any one of them.
pub(super) fn has_several_roots(p: &Poly) -> bool {
    Generator::within(p).iter().filter(|generator| matches!(generator.kind, Kind::Root(..))).count() > 1
}

/// The coefficient of each product of atoms is reduced in a field of its own. So Σ c(r)·exp(r·t), over the roots r of a
/// polynomial, needs no splitting field, and conjugate terms keep conjugate forms.
fn with_numbers_reduced(p: &Poly, ctl: &Control) -> Result<Fraction> {
    if !has_several_roots(p) {
        return OVER_NUMBERS.element(p, ctl);
    }
    let term = |(product, coefficient): (Monomial, Poly)| {
        let number = OVER_NUMBERS.element(&coefficient, ctl)?;
        let top = POLYNOMIALS.mul(number.numerator(), monomial(&product).numerator(), ctl)?;
        Ok(Fraction::as_given(top, number.denominator().clone()))
    };
    super::formal_sum(p.collect(|x| Atom::of(x).is_some()).into_iter().map(term), ctl)
}

/// p with each product of atoms rewritten, or `None` if all are reduced.
fn rewritten_once(p: &Poly, integers: &Integers, ctl: &Control) -> Result<Option<Fraction>> {
    let atoms = Atom::among(p);
    if atoms.is_empty() {
        return Ok(None);
    }
    if let Some((atom, value)) = relations::among(&atoms, ctl)? {
        return calculus::formally(p, &|x| Ok((x == atom).then(|| value.clone())), ctl).map(Some);
    }
    let (mut kept, mut changed) = (Vec::new(), Vec::new());
    let symbols = FxHashSet::from_iter(atoms.iter().map(|atom| atom.symbol));
    for (product, coefficient) in p.collect(|x| symbols.contains(&x)) {
        ctl.poll()?;
        match rewritten_term(&product, &coefficient, integers, ctl)? {
            Some(term) => changed.push(Ok(term)),
            None => kept.extend(coefficient.terms().iter().map(|(rest, c)| (rest.times(&product), c.clone()))),
        }
    }
    if changed.is_empty() {
        return Ok(None);
    }
    changed.push(Ok(POLYNOMIALS.gather(kept).into()));
    super::formal_sum(changed, ctl).map(Some)
}

/// A reduced term has at most one exponential that varies and one that does not, no square of a root, and beside
/// δ(n, k) nothing that depends on n.
fn rewritten_term(
    product: &Monomial,
    coefficient: &Poly,
    integers: &Integers,
    ctl: &Control,
) -> Result<Option<Fraction>> {
    let atoms = Vec::from_iter(product.powers().filter_map(|(x, k)| Some((Atom::of(x)?, k))));
    let rest =
        |keep: &dyn Fn(Symbol) -> bool| FORMAL.mul(&monomial(&product.part(keep)), &coefficient.clone().into(), ctl);
    for &(atom, k) in &atoms {
        let others = || rest(&|x| x != atom.symbol);
        match &atom.form {
            _ if let Some((radicand, n)) = atom.as_root().filter(|(_, n)| k >= *n) => {
                let factors = [
                    others(),
                    FORMAL.pow(radicand, &(k / n).into(), ctl),
                    FORMAL.pow(&atom.value(), &(k % n).into(), ctl),
                ];
                return FORMAL.product(factors, ctl).map(Some);
            }
            Form::Delta(n, at) if k > 1 || super::letters(&others()?).contains(n) => {
                let there = calculus::at(&others()?, &[(*n, integer(at.clone()))].into(), ctl)?;
                return FORMAL.mul(&there, &atom.value(), ctl).map(Some);
            }
            _ => {}
        }
    }
    let exponentials = Vec::from_iter(atoms.iter().filter(|(atom, _)| atom.exponential().is_some()).copied());
    let is_apart = |[(a, _), (b, _)]: &[(&Atom, u32); 2]| a.letters.is_empty() != b.letters.is_empty();
    let is_single = exponentials.iter().all(|(_, k)| *k == 1)
        && (exponentials.len() < 2 || exponentials.as_array().is_some_and(is_apart));
    if is_single && exponentials.iter().all(|(atom, _)| atom.letters.is_disjoint(integers)) {
        return Ok(None);
    }
    let merged = Exponential::product(&exponentials, integers, ctl)?;
    if merged == monomial(&product.part(is_exponential)) {
        return Ok(None);
    }
    FORMAL.mul(&merged, &rest(&|x| !is_exponential(x))?, ctl).map(Some)
}

impl Ring for Closed {
    type Elem = Fraction;

    fn zero(&self) -> Fraction {
        integer(0)
    }

    fn one(&self) -> Fraction {
        integer(1)
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        FORMAL.neg(a)
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator().is_zero()
    }

    fn equal(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<bool> {
        if a == b {
            return Ok(true);
        }
        if super::is_algebraic(a) && super::is_algebraic(b) {
            return OVER_NUMBERS.equal(a, b, ctl);
        }
        // The letters that are integers on one side are so on both, even if what says so cancels.
        let known = integers([a, b].into_iter().flat_map(|side| [side.numerator(), side.denominator()]));
        let crossed = |a: &Fraction, b: &Fraction| POLYNOMIALS.mul(a.numerator(), b.denominator(), ctl);
        let gap = POLYNOMIALS.sub(&crossed(a, b)?, &crossed(b, a)?, ctl)?;
        Ok(self.is_zero(&self.settled(&gap, &Poly::one(), &known, ctl)?))
    }

    fn add(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        self.reduced(&FORMAL.add(a, b, ctl)?, ctl)
    }

    fn mul(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        let top = POLYNOMIALS.mul(a.numerator(), b.numerator(), ctl)?;
        self.settled(&top, &POLYNOMIALS.mul(a.denominator(), b.denominator(), ctl)?, &Integers::new(), ctl)
    }

    /// Reduced once, at the end, unless denominators would swell.
    fn sum(&self, terms: impl IntoIterator<Item = Result<Fraction>>, ctl: &Control) -> Result<Fraction> {
        let plus = |a: &Fraction, b: &Fraction| match a.is_polynomial() || b.is_polynomial() {
            true => FORMAL.add(a, b, ctl),
            false => self.add(a, b, ctl),
        };
        self.reduced(&fold_balanced(terms, plus, ctl)?.unwrap_or_else(|| self.zero()), ctl)
    }

    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Fraction, &'a Fraction)>,
        ctl: &Control,
    ) -> Result<Fraction> {
        let (left, right): (Vec<_>, Vec<_>) =
            pairs.into_iter().filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)).unzip();
        let (left, d) = FORMAL.over_common_denominator(left.into_iter(), ctl)?;
        let (right, e) = FORMAL.over_common_denominator(right.into_iter(), ctl)?;
        let top = POLYNOMIALS.dot(left.iter().zip(&right), ctl)?;
        self.settled(&top, &POLYNOMIALS.mul(&d, &e, ctl)?, &Integers::new(), ctl)
    }

    fn awkwardness(&self, a: &Fraction) -> usize {
        match FORMAL.awkwardness(a) {
            size if super::is_constant(a) => size,
            size => size + (1 << 20),
        }
    }
}

impl Field for Closed {
    fn inverse(&self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        if self.is_zero(a) {
            return Err(Error::division_by_zero());
        }
        zero::check_divisor(a.numerator(), ctl)?;
        quotients::lowest_terms(a.denominator().clone(), a.numerator().clone(), ctl)
    }
}

impl Closed {
    pub fn integer_power(&self, a: &Fraction, k: &BigInt, ctl: &Control) -> Result<Fraction> {
        let base = if k.is_negative() { self.inverse(a, ctl)? } else { a.clone() };
        match Atom::within(&base).is_empty() {
            true => OVER_NUMBERS.pow(&base, k.magnitude(), ctl),
            false => self.pow(&base, k.magnitude(), ctl),
        }
    }
}
