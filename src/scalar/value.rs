//! The dynamic scalar, and its arithmetic: move both operands to a common ring, compute there, move down again.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::embed::{divide_by_unit, divide_polynomials};
use super::tree::Sum;
use super::{AnyRing, Dynamic, with_ring};
use crate::algebraic::{Algebraic, QuotientRing};
use crate::base::{Control, Error, Result, prose};
use crate::closed::{self, Closed};
use crate::ring::{
    Field, Fraction, Fractions, Monomial, Poly, Polynomials, Rationals, Residues, Ring, Symbol, fold_balanced,
};

/// Always of the lowest kind that holds the value: a `Rational` is no integer, a `Polynomial` no constant.
#[derive(Clone, Debug, PartialEq)]
pub enum Scalar {
    Integer(BigInt),
    Rational(BigRational),
    Residue(BigInt, Residues),
    /// Over Z or Z/n.
    Polynomial(Poly, Polynomials),
    /// A fraction of polynomials, or a polynomial over Q.
    Fraction(Fraction, Fractions),
    /// Anything that holds an irrational number.
    Algebraic(Fraction, Algebraic),
    /// Anything under a polynomial modulus.
    Quotient(Fraction, QuotientRing),
    /// Anything that holds an exponential, a logarithm, an angle, or a root of what is not algebraic.
    Closed(Fraction),
}

/// `$op` of the ring common to `$a` and `$b`.
macro_rules! in_common_ring {
    ($a:expr, $op:ident, $b:expr, $ctl:expr) => {
        with_ring!($a.ring().join(&$b.ring())?, r => {
            Ok(r.scalar(r.$op(&r.embed($a, $ctl)?, &r.embed($b, $ctl)?, $ctl)?))
        })
    };
}

impl Scalar {
    pub fn integer(a: impl Into<BigInt>) -> Scalar {
        Scalar::Integer(a.into())
    }

    pub fn indeterminate(x: Symbol) -> Scalar {
        Scalar::Polynomial(Poly::indeterminate(x), Polynomials::OVER_Z)
    }

    /// The polynomial in x with these coefficients, from the constant up.
    pub fn polynomial(x: Symbol, coefficients: impl IntoIterator<Item = Scalar>, ctl: &Control) -> Result<Scalar> {
        let power = |k| Polynomials::OVER_Z.scalar(Poly::term(Monomial::power(x, k), BigInt::one()));
        let terms = coefficients.into_iter().zip(0..).map(|(c, k)| c.mul(&power(k), ctl));
        Ok(fold_balanced(terms, |a, b| a.add(b, ctl), ctl)?.unwrap_or(Scalar::integer(0)))
    }

    pub fn ring(&self) -> AnyRing {
        match self {
            Scalar::Integer(_) => AnyRing::INTEGERS,
            Scalar::Rational(_) => AnyRing::Rationals(Rationals),
            Scalar::Residue(_, ring) => AnyRing::Residues(ring.clone()),
            Scalar::Polynomial(_, ring) => AnyRing::Polynomials(ring.clone()),
            Scalar::Fraction(_, ring) => AnyRing::Fractions(ring.clone()),
            Scalar::Algebraic(_, ring) => AnyRing::Algebraic(ring.clone()),
            Scalar::Quotient(_, ring) => AnyRing::Quotient(ring.clone()),
            Scalar::Closed(_) => AnyRing::Closed(Closed),
        }
    }

    pub fn as_integer(&self) -> Option<&BigInt> {
        if let Scalar::Integer(a) = self { Some(a) } else { None }
    }

    /// Numerator and denominator, as polynomials with integer coefficients. The numerator may hold generators, so
    /// only `part` makes a scalar of any of it.
    pub fn as_quotient(&self) -> (Poly, Poly) {
        match self {
            Scalar::Integer(a) | Scalar::Residue(a, _) => (Poly::constant(a.clone()), Poly::one()),
            Scalar::Rational(a) => (Poly::constant(a.numer().clone()), Poly::constant(a.denom().clone())),
            Scalar::Polynomial(p, _) => (p.clone(), Poly::one()),
            Scalar::Fraction(f, _) | Scalar::Algebraic(f, _) | Scalar::Quotient(f, _) | Scalar::Closed(f) => {
                (f.numerator().clone(), f.denominator().clone())
            }
        }
    }

    /// The terms above and below the line, together.
    pub fn terms(&self) -> usize {
        match self {
            Scalar::Integer(_) | Scalar::Rational(_) | Scalar::Residue(..) => 1,
            Scalar::Polynomial(p, _) => p.len(),
            Scalar::Fraction(f, _) | Scalar::Algebraic(f, _) | Scalar::Quotient(f, _) | Scalar::Closed(f) => {
                f.numerator().len() + f.denominator().len()
            }
        }
    }

    pub fn is_zero(&self) -> bool {
        self.as_whole().is_some_and(BigInt::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.as_whole().is_some_and(BigInt::is_one)
    }

    /// The integer that this is written as, under any modulus.
    fn as_whole(&self) -> Option<&BigInt> {
        match self {
            Scalar::Integer(a) | Scalar::Residue(a, _) => Some(a),
            Scalar::Quotient(f, _) => f.numerator().as_constant().filter(|_| f.denominator().is_one()),
            Scalar::Rational(_)
            | Scalar::Polynomial(..)
            | Scalar::Fraction(..)
            | Scalar::Algebraic(..)
            | Scalar::Closed(_) => None,
        }
    }

    /// The bits in all its numbers.
    pub fn bits(&self) -> usize {
        let (top, bottom) = self.as_quotient();
        top.terms().iter().chain(bottom.terms()).map(|(_, c)| c.bits() as usize).sum()
    }

    pub fn has_denominator(&self) -> bool {
        match self {
            Scalar::Integer(_) | Scalar::Residue(..) | Scalar::Polynomial(..) => false,
            Scalar::Rational(_) | Scalar::Fraction(..) => true,
            Scalar::Algebraic(f, _) | Scalar::Quotient(f, _) | Scalar::Closed(f) => !f.denominator().is_one(),
        }
    }

    /// Has an indeterminate in its denominator.
    pub fn is_proper_fraction(&self) -> bool {
        matches!(self, Scalar::Fraction(f, _) | Scalar::Algebraic(f, _) | Scalar::Quotient(f, _) | Scalar::Closed(f) if !f.is_polynomial())
    }

    pub fn is_polynomial(&self) -> bool {
        !self.is_proper_fraction() && !matches!(self, Scalar::Closed(_))
    }

    /// The indeterminates that can vary: not those of a modulus.
    pub fn symbols(&self) -> BTreeSet<Symbol> {
        match self {
            Scalar::Polynomial(p, _) => p.symbols(),
            Scalar::Fraction(f, _) => f.symbols(),
            Scalar::Algebraic(f, ring) => ring.letters(f),
            Scalar::Quotient(f, ring) => ring.letters(f),
            Scalar::Closed(f) => closed::letters(f),
            Scalar::Integer(_) | Scalar::Rational(_) | Scalar::Residue(..) => BTreeSet::new(),
        }
    }

    /// The image in `ring`, as the lowest kind that holds it.
    pub fn image(&self, ring: &AnyRing, ctl: &Control) -> Result<Scalar> {
        with_ring!(ring, r => Ok(r.scalar(r.embed(self, ctl)?)))
    }

    pub fn neg(&self) -> Scalar {
        match self {
            Scalar::Integer(a) => Scalar::Integer(-a),
            Scalar::Rational(a) => Scalar::Rational(-a),
            Scalar::Residue(a, ring) => ring.scalar(ring.neg(a)),
            Scalar::Polynomial(a, ring) => ring.scalar(ring.neg(a)),
            Scalar::Fraction(a, ring) => ring.scalar(ring.neg(a)),
            Scalar::Algebraic(a, ring) => Scalar::Algebraic(ring.neg(a), ring.clone()),
            Scalar::Quotient(a, ring) => Scalar::Quotient(ring.neg(a), ring.clone()),
            Scalar::Closed(a) => Scalar::Closed(Closed.neg(a)),
        }
    }

    /// Whether this is written as a minus sign before one term, and what it is without that sign.
    pub fn sign_and_size(self) -> (bool, Scalar) {
        let minus = match &self {
            Scalar::Closed(_) => matches!(&Sum::of(&self, 2).terms[..], [term] if term.negative),
            _ => matches!(self.as_quotient().0.terms(), [(_, c)] if c.is_negative()),
        };
        (minus, if minus { self.neg() } else { self })
    }

    pub fn add(&self, other: &Scalar, ctl: &Control) -> Result<Scalar> {
        in_common_ring!(self, add, other, ctl)
    }

    pub fn sub(&self, other: &Scalar, ctl: &Control) -> Result<Scalar> {
        in_common_ring!(self, sub, other, ctl)
    }

    pub fn mul(&self, other: &Scalar, ctl: &Control) -> Result<Scalar> {
        in_common_ring!(self, mul, other, ctl)
    }

    pub fn div(&self, other: &Scalar, ctl: &Control) -> Result<Scalar> {
        let common = self.ring().join(&other.ring())?;
        match common.with_quotients() {
            AnyRing::Polynomials(r) => {
                Ok(r.scalar(divide_polynomials(&r, &r.embed(self, ctl)?, &r.embed(other, ctl)?, ctl)?))
            }
            AnyRing::Algebraic(r) => self.div_in(&r, other, ctl),
            AnyRing::Quotient(r) => Ok(r.scalar(divide_by_unit(&r, &r.embed(self, ctl)?, &r.embed(other, ctl)?, ctl)?)),
            AnyRing::Closed(r) => self.div_in(&r, other, ctl),
            AnyRing::Fractions(r) => self.div_in(&r, other, ctl),
            AnyRing::Residues(r) => self.div_in(&r, other, ctl),
            AnyRing::Integers(_) | AnyRing::Rationals(_) => self.div_in(&Rationals, other, ctl),
        }
    }

    fn div_in<F: Field + Dynamic>(&self, field: &F, other: &Scalar, ctl: &Control) -> Result<Scalar> {
        Ok(field.scalar(field.div(&field.embed(self, ctl)?, &field.embed(other, ctl)?, ctl)?))
    }

    pub fn inverse(&self, ctl: &Control) -> Result<Scalar> {
        Scalar::integer(1).div(self, ctl)
    }

    pub fn pow(&self, exponent: &BigInt, ctl: &Control) -> Result<Scalar> {
        if exponent.is_negative() {
            return self.inverse(ctl)?.pow(&-exponent, ctl);
        }
        with_ring!(self.ring(), r => Ok(r.scalar(r.pow(&r.embed(self, ctl)?, exponent.magnitude(), ctl)?)))
    }

    /// Equality after moving to a common ring.
    pub fn equals(&self, other: &Scalar, ctl: &Control) -> Result<bool> {
        with_ring!(self.ring().join(&other.ring())?, r => r.equal(&r.embed(self, ctl)?, &r.embed(other, ctl)?, ctl))
    }

    /// The same value without its modulus. Residues are read as the integers 0..n−1.
    pub fn lift(&self, ctl: &Control) -> Result<Scalar> {
        if self.ring().moduli().is_none() {
            return Ok(self.clone());
        }
        let (n, d) = self.as_quotient();
        Polynomials::OVER_Z.scalar(n).div(&Polynomials::OVER_Z.scalar(d), ctl)
    }

    /// The ring that `as_quotient`'s polynomials belong to.
    pub fn polynomials(&self) -> Polynomials {
        Polynomials::new(self.ring().modulus().cloned())
    }

    /// A part of the numerator or the denominator, under the same moduli. A part of what is reduced is reduced.
    pub fn part(&self, p: Poly) -> Scalar {
        match self.ring() {
            AnyRing::Algebraic(ring) => ring.scalar(p.into()),
            AnyRing::Quotient(ring) => ring.scalar(p.into()),
            AnyRing::Closed(ring) => ring.scalar(p.into()),
            AnyRing::Integers(_)
            | AnyRing::Rationals(_)
            | AnyRing::Residues(_)
            | AnyRing::Polynomials(_)
            | AnyRing::Fractions(_) => self.polynomials().scalar(p),
        }
    }

    /// Refuses to treat a constant of a quotient ring as a variable.
    pub fn check_free(&self, x: Symbol) -> Result<()> {
        match self.ring().moduli().filter(|_| self.ring().bound_symbols().contains(&x)) {
            Some(modulus) => Err(Error::new(format!("{x} is bound by the modulus {modulus}, and cannot vary"))
                .hint(prose!(["lift(…)"], " drops the modulus, and leaves a polynomial"))),
            None => Ok(()),
        }
    }

    /// The value at x = `value`.
    pub fn substitute(&self, x: Symbol, value: &Scalar, ctl: &Control) -> Result<Scalar> {
        self.at(&[(x, value.clone())].into(), ctl)
    }
}
