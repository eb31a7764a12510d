//! Fractions of polynomials, over Q or a prime modulus.
//!
//! A polynomial over Q is held here too, as an integer polynomial over a constant. Its arithmetic then pays for one
//! gcd a polynomial, not one a coefficient.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::{Field, Poly, Polynomials, Quotients, Ring, Symbol, quotients};
use crate::base::{Control, Result};

/// In lowest terms. The first printed coefficient of the denominator is positive, or 1 mod p.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl Fraction {
    /// For a ring that has its own idea of lowest terms.
    pub fn as_given(numerator: Poly, denominator: Poly) -> Fraction {
        Fraction { numerator, denominator }
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// All that stand above or below the line.
    pub fn symbols(&self) -> BTreeSet<Symbol> {
        self.numerator.degrees().into_keys().chain(self.denominator.degrees().into_keys()).collect()
    }

    pub fn holds(&self, is_wanted: &dyn Fn(Symbol) -> bool) -> bool {
        self.numerator.holds(is_wanted) || self.denominator.holds(is_wanted)
    }

    pub fn is_polynomial(&self) -> bool {
        self.denominator.as_constant().is_some()
    }
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Fraction { numerator, denominator: Poly::one() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fractions(pub Polynomials);

impl Ring for Fractions {
    type Elem = Fraction;

    fn zero(&self) -> Fraction {
        self.0.zero().into()
    }

    fn one(&self) -> Fraction {
        self.0.one().into()
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction { numerator: self.0.neg(&a.numerator), denominator: a.denominator.clone() }
    }

    fn add(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        quotients::add(self, a, b, ctl)
    }

    fn mul(&self, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
        quotients::mul(self, a, b, ctl)
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_zero()
    }

    fn pow(&self, a: &Fraction, exponent: &BigUint, ctl: &Control) -> Result<Fraction> {
        quotients::pow(self, a, exponent, ctl)
    }

    fn bits(&self, a: &Fraction) -> u64 {
        self.0.bits(&a.numerator).max(self.0.bits(&a.denominator))
    }

    fn awkwardness(&self, a: &Fraction) -> usize {
        self.0.awkwardness(&a.numerator).max(self.0.awkwardness(&a.denominator).min(2))
    }
}

impl Field for Fractions {
    fn inverse(&self, a: &Fraction, _: &Control) -> Result<Fraction> {
        quotients::inverse(self, a)
    }
}

impl Quotients for Fractions {
    type Base = Polynomials;

    fn base(&self) -> &Polynomials {
        &self.0
    }

    fn parts<'a>(&self, a: &'a Fraction) -> (&'a Poly, &'a Poly) {
        (&a.numerator, &a.denominator)
    }

    fn coprime(&self, n: Poly, d: Poly) -> Result<Fraction> {
        let unit = self.0.normalising_unit(&d)?;
        Ok(Fraction { numerator: self.0.scale(&n, &unit), denominator: self.0.scale(&d, &unit) })
    }
}
