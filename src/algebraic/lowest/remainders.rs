//! The sure way to cancel over any field with generators: the primitive remainder sequence, one letter at a time.

use num_bigint::BigInt;
use num_traits::One;

use crate::algebraic::{Adjoined, Relations};
use crate::base::{Control, Error, Result};
use crate::ring::{Fraction, Monomial, Poly, Ring, Symbol};

/// a and b divided by their gcd, up to a common number.
pub fn cofactors<G: Relations>(ring: &Adjoined<G>, a: &Poly, b: &Poly, ctl: &Control) -> Result<(Poly, Poly)> {
    let euclid = Euclid { ring, ctl };
    let gcd = euclid.gcd(a, b)?;
    ring.cross_multiplied(&euclid.quotient(a, &gcd)?, &euclid.quotient(b, &gcd)?, ctl)
}

/// Polynomials are reduced, and all results but `quotient` are up to a number.
struct Euclid<'a, G> {
    ring: &'a Adjoined<G>,
    ctl: &'a Control,
}

impl<G: Relations> Euclid<'_, G> {
    fn gcd(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        if a.is_zero() || b.is_zero() {
            return Ok(if a.is_zero() { b } else { a }.clone());
        }
        let [Some(x), Some(_)] = [a, b].map(|p| self.ring.letters(&p.clone().into()).pop_first()) else {
            return Ok(Poly::one());
        };
        let (a_content, mut a) = self.split_content(a, x)?;
        let (b_content, mut b) = self.split_content(b, x)?;
        while !b.is_zero() {
            let rest = self.pseudo_remainder(a, &b, x)?;
            a = b;
            b = if rest.is_zero() { rest } else { self.split_content(&rest, x)?.1 };
        }
        self.product([(&self.gcd(&a_content, &b_content)?, &a)])
    }

    /// The content of a nonzero p as a polynomial in x, and its primitive part with a rational lead, which keeps the
    /// numbers of a sequence small.
    fn split_content(&self, p: &Poly, x: Symbol) -> Result<(Poly, Poly)> {
        let mut content = Poly::default();
        for part in p.coefficients(x).values() {
            content = self.gcd(&content, part)?;
        }
        let primitive = self.quotient(p, &content)?;
        let lead = self.ring.by_letters(primitive.numerator()).pop().unwrap_or_default().1;
        let monic = self.quotient(primitive.numerator(), &lead)?;
        Ok((content, monic.numerator().clone()))
    }

    fn pseudo_remainder(&self, mut a: Poly, b: &Poly, x: Symbol) -> Result<Poly> {
        let formal = self.ring.relations.polynomials();
        let (degree, lead) = (b.degree(x), b.leading_coefficient(x));
        while !a.is_zero() && a.degree(x) >= degree {
            let shift = Poly::term(Monomial::power(x, a.degree(x) - degree), BigInt::one());
            let factor = formal.neg(&formal.mul(&a.leading_coefficient(x), &shift, self.ctl)?);
            a = self.product([(&a, &lead), (b, &factor)])?;
        }
        Ok(a)
    }

    /// The sum of the products of the pairs.
    fn product<'p>(&self, pairs: impl IntoIterator<Item = (&'p Poly, &'p Poly)>) -> Result<Poly> {
        let formal = self.ring.relations.polynomials().dot(pairs, self.ctl)?;
        Ok(self.ring.element(&formal, self.ctl)?.numerator().clone())
    }

    /// a/b exactly, where b divides a.
    fn quotient(&self, a: &Poly, b: &Poly) -> Result<Fraction> {
        let (ring, ctl) = (self.ring, self.ctl);
        let (lead, number) = ring.by_letters(b).pop().ok_or_else(Error::division_by_zero)?;
        let inverse = ring.number_inverse(&number, ctl)?;
        let monic = ring.mul(&b.clone().into(), &inverse, ctl)?;
        let mut rest = Fraction::from(a.clone());
        let mut terms = Vec::new();
        while let Some((monomial, c)) = ring.by_letters(rest.numerator()).pop() {
            ctl.poll()?;
            let shift = monomial
                .divided_by(&lead)
                .ok_or_else(|| Error::new("a gcd did not divide, which is a fault in ringmat"))?;
            let term =
                ring.mul(&ring.ratio(c, rest.denominator(), ctl)?, &Poly::term(shift, BigInt::one()).into(), ctl)?;
            rest = ring.sub(&rest, &ring.mul(&term, &monic, ctl)?, ctl)?;
            terms.push(Ok(term));
        }
        ring.mul(&ring.sum(terms, ctl)?, &inverse, ctl)
    }
}
