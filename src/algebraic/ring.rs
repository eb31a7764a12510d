//! The ring of algebraic numbers, or a quotient ring, with or without further indeterminates.

use std::collections::BTreeSet;
use std::sync::Arc;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::One;

use super::{Given, Ideal, Relations, Towers, complex};
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{Field, FiniteField, Fraction, Fractions, Poly, Quotients, Residues, Ring, Symbol, fold_balanced};

/// An element is a quotient of reduced polynomials. Below the line stands an integer, or something that holds a letter.
/// Over a field the two are coprime there. With zero divisors there is no gcd, and the denominator holds no generator.
#[derive(Clone, Debug, PartialEq)]
pub struct Adjoined<G> {
    pub relations: G,
    pub has_indeterminates: bool,
}

/// A number is reduced in the field of its own generators. So it is zero, or rational, only if it looks it, but two
/// equal numbers may be written in different generators.
pub type Algebraic = Adjoined<Towers>;

pub type QuotientRing = Adjoined<Given>;

pub static NUMBERS: Algebraic = Adjoined { relations: Towers, has_indeterminates: false };

impl QuotientRing {
    pub fn new(ideal: &Arc<Ideal>) -> QuotientRing {
        Adjoined { relations: Given(ideal.clone()), has_indeterminates: false }
    }

    pub fn ideal(&self) -> &Arc<Ideal> {
        &self.relations.0
    }

    /// A combination of the reduced monomials.
    pub fn random_element(&self, rng: &mut Rng, coefficient: &dyn Fn(&mut Rng) -> BigInt) -> Fraction {
        let terms = self.ideal().basis().into_iter().map(|monomial| (monomial, coefficient(rng)));
        self.ideal().ring.gather(terms.collect()).into()
    }
}

impl<G: Relations> Adjoined<G> {
    pub fn with_indeterminates(&self, has_indeterminates: bool) -> Self {
        Adjoined { relations: self.relations.clone(), has_indeterminates }
    }

    /// The same elements, with no relation among the generators.
    pub fn formal(&self) -> Fractions {
        Fractions(self.relations.polynomials())
    }

    pub fn is_letter(&self, x: Symbol) -> bool {
        self.relations.is_letter(x)
    }

    /// The indeterminates of `a` that may vary.
    pub fn letters(&self, a: &Fraction) -> BTreeSet<Symbol> {
        a.symbols().into_iter().filter(|&x| self.is_letter(x)).collect()
    }

    /// In lowest terms. Mod a composite the denominator is always 1, and there is no gcd to take.
    pub(super) fn ratio(&self, top: Poly, bottom: &Poly, ctl: &Control) -> Result<Fraction> {
        if bottom.is_one() { Ok(top.into()) } else { self.formal().ratio(&top, bottom, ctl) }
    }

    fn holds_generator(&self, p: &Poly) -> bool {
        p.holds(&|x| !self.is_letter(x))
    }

    /// top/bottom, reduced.
    pub(super) fn settled(&self, mut top: Poly, bottom: &Poly, ctl: &Control) -> Result<Fraction> {
        let ring = self.relations.polynomials();
        let mut scale = BigInt::one();
        self.relations.reduce(&mut top, &mut scale, ctl)?;
        let mut bottom = ring.scale(bottom, &scale);
        if bottom.as_constant().is_some() {
            return self.ratio(top, &bottom, ctl);
        }
        let mut scale = BigInt::one();
        self.relations.reduce(&mut bottom, &mut scale, ctl)?;
        let top = ring.scale(&top, &scale);
        if (self.holds_generator(&top) || self.holds_generator(&bottom)) && self.relations.make_a_field(ctl)? {
            return self.lowest_terms(&top, &bottom, ctl);
        }
        self.ratio(top, &bottom, ctl)
    }

    /// top/bottom, for reduced polynomials over a field.
    pub fn lowest(&self, top: &Poly, bottom: &Poly, ctl: &Control) -> Result<Fraction> {
        match bottom.as_constant().is_none() && (self.holds_generator(top) || self.holds_generator(bottom)) {
            true => self.lowest_terms(top, bottom, ctl),
            false => self.ratio(top.clone(), bottom, ctl),
        }
    }

    /// The image of a formal result.
    pub fn reduced(&self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        self.settled(a.numerator().clone(), a.denominator(), ctl)
    }

    /// The image of a polynomial with integer coefficients. A few vast powers are found by squaring.
    pub fn element(&self, p: &Poly, ctl: &Control) -> Result<Fraction> {
        let p = self.formal().0.reduce(p);
        let mut relations = self.relations.fixed().iter();
        let is_vast = |x, degree: u32| p.degree(x) as usize > 2 * degree as usize + 64 * p.len();
        let Some(relation) = relations.find(|relation| is_vast(relation.generator, relation.degree)) else {
            return self.settled(p, &Poly::one(), ctl);
        };
        let x = self.settled(Poly::indeterminate(relation.generator), &Poly::one(), ctl)?;
        let term = |(k, part): (u32, Poly)| self.mul(&self.element(&part, ctl)?, &self.pow(&x, &k.into(), ctl)?, ctl);
        self.sum(p.coefficients(relation.generator).into_iter().map(term), ctl)
    }

    /// `None` for anything but a unit.
    pub fn unit_inverse(&self, a: &Fraction, ctl: &Control) -> Result<Option<Fraction>> {
        if self.is_zero(a) {
            return Ok(None);
        }
        let holds_letter = a.numerator().holds(&|x| self.is_letter(x));
        if holds_letter && self.relations.make_a_field(ctl)? {
            return self.normalised(a.denominator(), a.numerator(), ctl).map(Some);
        }
        let inverse = self.relations.inverse(a.numerator(), ctl)?;
        inverse.map(|inverse| self.mul(&inverse, &a.denominator().clone().into(), ctl)).transpose()
    }

    fn formal_sum(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        match a.denominator().is_one() && b.denominator().is_one() {
            true => Ok(self.formal().0.add(a.numerator(), b.numerator(), ctl)?.into()),
            false => self.formal().add(a, b, ctl),
        }
    }
}

/// A sum or a product is reduced once, at its end: the whole may need a far smaller field than its parts do.
impl<G: Relations> Ring for Adjoined<G> {
    type Elem = Fraction;

    fn zero(&self) -> Fraction {
        Poly::default().into()
    }

    fn one(&self) -> Fraction {
        Poly::one().into()
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        self.formal().neg(a)
    }

    fn equal(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<bool> {
        if G::ARE_FIXED { Ok(a == b) } else { complex::equal(a, b, ctl) }
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator().is_zero()
    }

    fn add(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        let sum = self.formal_sum(a, b, ctl)?;
        let are_polynomials = a.is_polynomial() && b.is_polynomial();
        let is_reduced = G::ARE_FIXED || [a, b].iter().any(|term| term.numerator().as_constant().is_some());
        if are_polynomials && is_reduced { Ok(sum) } else { self.reduced(&sum, ctl) }
    }

    fn mul(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        let ring = self.formal().0;
        let bottom = ring.mul(a.denominator(), b.denominator(), ctl)?;
        self.settled(ring.mul(a.numerator(), b.numerator(), ctl)?, &bottom, ctl)
    }

    fn sum(&self, terms: impl IntoIterator<Item = Result<Fraction>>, ctl: &Control) -> Result<Fraction> {
        // Denominators that are formally coprime may share a factor, and would swell.
        let plus = |a: &Fraction, b: &Fraction| match a.is_polynomial() || b.is_polynomial() {
            true => self.formal_sum(a, b, ctl),
            false => self.add(a, b, ctl),
        };
        let sum = fold_balanced(terms, plus, ctl)?;
        sum.map_or_else(|| Ok(self.zero()), |sum| self.reduced(&sum, ctl))
    }

    fn product(&self, factors: impl IntoIterator<Item = Result<Fraction>>, ctl: &Control) -> Result<Fraction> {
        let times = |a: &Fraction, b: &Fraction| match (a.numerator().len(), b.numerator().len()) {
            (1, 1) if !G::ARE_FIXED => self.formal().mul(a, b, ctl),
            _ => self.mul(a, b, ctl),
        };
        // Single terms multiply to a single term, so they go first and can wait.
        let mut factors = factors.into_iter().collect::<Result<Vec<_>>>()?;
        factors.arrange_by_key(|factor| factor.numerator().len() > 1);
        let others = factors.split_off(factors.partition_point(|factor| factor.numerator().len() <= 1));
        let single = fold_balanced(factors.into_iter().map(Ok), times, ctl)?.unwrap_or_else(|| self.one());
        let all = [self.reduced(&single, ctl)].into_iter().chain(others.into_iter().map(Ok));
        Ok(fold_balanced(all, |a, b| self.mul(a, b, ctl), ctl)?.unwrap_or(single))
    }

    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Fraction, &'a Fraction)>,
        ctl: &Control,
    ) -> Result<Fraction> {
        let (formal, nonzero) =
            (self.formal(), pairs.into_iter().filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)));
        let (left, right): (Vec<_>, Vec<_>) = nonzero.unzip();
        let (left, d) = formal.over_common_denominator(left.into_iter(), ctl)?;
        let (right, e) = formal.over_common_denominator(right.into_iter(), ctl)?;
        self.settled(formal.0.dot(left.iter().zip(&right), ctl)?, &formal.0.mul(&d, &e, ctl)?, ctl)
    }

    fn awkwardness(&self, a: &Fraction) -> usize {
        match self.formal().awkwardness(a) {
            simple @ (0 | 1) => simple,
            size if self.has_indeterminates && !self.letters(a).is_empty() => size + (1 << 20),
            size => size,
        }
    }
}

/// A quotient ring passes as a field here whatever its modulus, as Z/n does: a non-unit is refused.
impl<G: Relations> Field for Adjoined<G> {
    fn inverse(&self, a: &Fraction, ctl: &Control) -> Result<Fraction> {
        self.unit_inverse(a, ctl)?.ok_or_else(|| match self.is_zero(a) {
            true => Error::division_by_zero(),
            false => Error::new("cannot divide by an element that is not a unit of this ring"),
        })
    }
}

/// For a quotient ring that `Ideal::is_field` passed, with a prime among its moduli.
impl FiniteField for QuotientRing {
    fn characteristic(&self) -> BigInt {
        self.formal().0.modulus().map(|p| p.value().clone()).unwrap_or_default()
    }

    fn degree(&self) -> usize {
        self.ideal().dimension()
    }

    fn random(&self, rng: &mut Rng) -> Fraction {
        let prime = self.formal().0.modulus().cloned().map(Residues);
        self.random_element(rng, &|rng| prime.as_ref().map(|prime| prime.random(rng)).unwrap_or_default())
    }
}
