//! The way in and out of each ring.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::Scalar;
use super::rings::no_residue;
use crate::algebraic::{Algebraic, NUMBERS, QuotientRing};
use crate::base::{Control, Error, Result};
use crate::closed::{Atom, Closed};
use crate::ring::{Field, Fraction, Fractions, Integers, Poly, Polynomials, Quotients, Rationals, Residues, Ring};

/// A ring that the calculator's values live in.
pub trait Dynamic: Ring {
    /// The element as a scalar of the lowest kind that holds it.
    fn scalar(&self, a: Self::Elem) -> Scalar;

    /// The image of `a` in this ring, which `join` or `reduced` chose for it.
    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<Self::Elem>;
}

fn outside(a: &Scalar, ring: &str) -> Error {
    Error::new(format!("{} is not {ring}", a.brief()))
}

impl Dynamic for Integers {
    fn scalar(&self, a: BigInt) -> Scalar {
        Scalar::Integer(a)
    }

    fn embed(&self, a: &Scalar, _: &Control) -> Result<BigInt> {
        a.as_integer().cloned().ok_or_else(|| outside(a, "an integer"))
    }
}

impl Dynamic for Rationals {
    fn scalar(&self, a: BigRational) -> Scalar {
        if a.denom().is_one() { Scalar::Integer(a.into_raw().0) } else { Scalar::Rational(a) }
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<BigRational> {
        match a {
            Scalar::Rational(a) => Ok(a.clone()),
            _ => Integers.embed(a, ctl).map(BigRational::from),
        }
    }
}

impl Dynamic for Residues {
    fn scalar(&self, a: BigInt) -> Scalar {
        Scalar::Residue(a, self.clone())
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<BigInt> {
        match a {
            Scalar::Integer(a) | Scalar::Residue(a, _) => Ok(self.0.reduce(a.clone())),
            Scalar::Rational(a) => self.div(&self.0.reduce(a.numer().clone()), a.denom(), ctl),
            _ => Err(outside(a, "a number")),
        }
    }
}

impl Dynamic for Polynomials {
    fn scalar(&self, a: Poly) -> Scalar {
        match (a.as_constant(), self.modulus()) {
            (Some(c), Some(n)) => Scalar::Residue(c.clone(), Residues(n.clone())),
            (Some(c), None) => Scalar::Integer(c.clone()),
            (None, _) => Scalar::Polynomial(a, self.clone()),
        }
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<Poly> {
        let (n, d) = a.as_quotient();
        match a {
            Scalar::Closed(_) => Err(outside(a, "a polynomial")),
            Scalar::Polynomial(_, ring) if ring == self => Ok(n),
            _ if d.is_one() => Ok(self.reduce(&n)),
            _ => divide_polynomials(self, &self.reduce(&n), &self.reduce(&d), ctl),
        }
    }
}

impl Dynamic for Fractions {
    fn scalar(&self, a: Fraction) -> Scalar {
        match (a.numerator().as_constant(), a.denominator().as_constant()) {
            (_, Some(d)) if d.is_one() => self.0.scalar(a.numerator().clone()),
            (Some(n), Some(d)) => Scalar::Rational(BigRational::new_raw(n.clone(), d.clone())),
            _ => Scalar::Fraction(a, self.clone()),
        }
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<Fraction> {
        match a {
            Scalar::Fraction(a, ring) if ring == self => Ok(a.clone()),
            Scalar::Rational(_) if self.0.modulus().is_none() => {
                let (n, d) = a.as_quotient();
                Ok(Fraction::as_given(n, d))
            }
            Scalar::Fraction(..) | Scalar::Rational(_) => {
                let (n, d) = a.as_quotient();
                match (self.0.reduce(&d), self.0.modulus()) {
                    (d, Some(p)) if d.is_zero() => {
                        Err(Error::new(format!("the denominator of {} is zero mod {p}, and has no inverse", a.brief())))
                    }
                    (d, _) => self.ratio(&self.0.reduce(&n), &d, ctl),
                }
            }
            _ => self.0.embed(a, ctl).map(Fraction::from),
        }
    }
}

/// a/b among polynomials that have no fractions.
pub(super) fn divide_polynomials(ring: &Polynomials, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
    ring.divide_by_regular(a, b, ctl)?.ok_or_else(|| {
        Error::new(format!("cannot divide by {}: it is not a unit", ring.scalar(b.clone()).brief()))
            .hint("fractions of polynomials exist over Q and mod a prime, not mod a composite")
    })
}

impl Dynamic for Algebraic {
    fn scalar(&self, a: Fraction) -> Scalar {
        if !a.holds(&|x| !self.is_letter(x)) {
            return self.formal().scalar(a);
        }
        let ring = self.with_indeterminates(a.holds(&|x| self.is_letter(x)));
        Scalar::Algebraic(a, ring)
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<Fraction> {
        if let Scalar::Algebraic(a, _) = a { Ok(a.clone()) } else { self.formal().embed(a, ctl) }
    }
}

impl Dynamic for Closed {
    fn scalar(&self, a: Fraction) -> Scalar {
        if Atom::within(&a).is_empty() { NUMBERS.scalar(a) } else { Scalar::Closed(a) }
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<Fraction> {
        match a {
            Scalar::Closed(a) => Ok(a.clone()),
            _ if a.ring().moduli().is_some() => Err(no_residue()),
            _ => NUMBERS.embed(a, ctl),
        }
    }
}

impl Dynamic for QuotientRing {
    fn scalar(&self, a: Fraction) -> Scalar {
        let ring = self.with_indeterminates(a.holds(&|x| self.is_letter(x)));
        Scalar::Quotient(a, ring)
    }

    fn embed(&self, a: &Scalar, ctl: &Control) -> Result<Fraction> {
        let (top, bottom) = match a {
            Scalar::Quotient(a, ring) if ring.relations == self.relations => return Ok(a.clone()),
            Scalar::Closed(_) => return Err(no_residue()),
            _ => a.as_quotient(),
        };
        let top = self.element(&top, ctl)?;
        if bottom.is_one() { Ok(top) } else { divide_by_unit(self, &top, &self.element(&bottom, ctl)?, ctl) }
    }
}

pub(super) fn divide_by_unit(ring: &QuotientRing, a: &Fraction, b: &Fraction, ctl: &Control) -> Result<Fraction> {
    let Some(inverse) = ring.unit_inverse(b, ctl)? else {
        let shown = ring.scalar(b.clone()).brief();
        return Err(Error::new(format!("cannot divide by {shown}: it is not a unit, so it has no inverse")));
    };
    ring.mul(a, &inverse, ctl)
}
