//! Lowest terms over a field that has generators.
//!
//! Clearing the generators from a denominator would multiply it by its conjugates, whose zeros are no poles. So they
//! stay, and a gcd over the field cancels what is common. The first printed coefficient of the denominator is then made
//! rational, which leaves one form for each fraction.

mod primes;
mod remainders;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{Adjoined, Relations};
use crate::base::{Control, Error, Result};
use crate::ring::{Fraction, GcdDomain, Monomial, Poly, Ring, big};

impl<G: Relations> Adjoined<G> {
    /// top/bottom, for reduced polynomials over a field, of which `bottom` is not zero.
    pub(super) fn lowest_terms(&self, top: &Poly, bottom: &Poly, ctl: &Control) -> Result<Fraction> {
        if top.is_zero() {
            return Ok(self.zero());
        }
        let (top, bottom) = self.cancelled(top, bottom, ctl)?;
        self.normalised(&top, &bottom, ctl)
    }

    /// The same quotient, of polynomials with no common factor.
    fn cancelled(&self, top: &Poly, bottom: &Poly, ctl: &Control) -> Result<(Poly, Poly)> {
        let ring = self.relations.polynomials();
        let shared = top.monomial_content().gcd(&bottom.monomial_content()).part(|x| self.is_letter(x));
        let shared = Poly::term(shared, BigInt::one());
        let (top, bottom) = (ring.div_exact(top, &shared, ctl)?, ring.div_exact(bottom, &shared, ctl)?);
        if self.by_letters(&bottom).len() == 1 || self.by_letters(&top).len() == 1 {
            return Ok((top, bottom));
        }
        match primes::cofactors(self, &top, &bottom, ctl)? {
            Some(cofactors) => Ok(cofactors),
            None => remainders::cofactors(self, &top, &bottom, ctl),
        }
    }

    /// top/bottom for coprime polynomials, scaled so that the first printed coefficient of `bottom` is a positive
    /// integer, or 1 under a modulus, and no integer divides both.
    pub(super) fn normalised(&self, top: &Poly, bottom: &Poly, ctl: &Control) -> Result<Fraction> {
        let ring = self.relations.polynomials();
        let lead = self.first_printed(bottom);
        let (top, bottom) = match lead.as_constant() {
            Some(c) if c.is_one() || c.is_positive() && ring.modulus().is_none() => (top.clone(), bottom.clone()),
            Some(_) | None => {
                let inverse = self.number_inverse(&lead, ctl)?;
                let scaled = |p: &Poly| self.mul(&p.clone().into(), &inverse, ctl);
                self.cross_multiplied(&scaled(top)?, &scaled(bottom)?, ctl)?
            }
        };
        if ring.modulus().is_some() {
            return Ok(Fraction::as_given(top, bottom));
        }
        let content = Poly::constant(big::gcd(&top.content(), &bottom.content()));
        Ok(Fraction::as_given(ring.div_exact(&top, &content, ctl)?, ring.div_exact(&bottom, &content, ctl)?))
    }

    /// Polynomials whose quotient is a/b, for an a and a b with integers below the line.
    fn cross_multiplied(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<(Poly, Poly)> {
        let ring = self.relations.polynomials();
        Ok((ring.mul(a.numerator(), b.denominator(), ctl)?, ring.mul(b.numerator(), a.denominator(), ctl)?))
    }

    fn number_inverse(&self, number: &Poly, ctl: &Control) -> Result<Fraction> {
        self.relations.inverse(number, ctl)?.ok_or_else(Error::division_by_zero)
    }

    /// Each monomial in the letters, rising, with the number that multiplies it.
    fn by_letters(&self, p: &Poly) -> Vec<(Monomial, Poly)> {
        let letters = self.letters(&p.clone().into());
        p.collect(|x| letters.contains(&x)).into_iter().collect()
    }

    fn first_printed(&self, p: &Poly) -> Poly {
        let parts = self.by_letters(p);
        let first = Monomial::as_printed(parts.iter().map(|(monomial, _)| monomial), 1).pop();
        parts.into_iter().find(|(monomial, _)| Some(monomial) == first.as_ref()).unwrap_or_default().1
    }
}
