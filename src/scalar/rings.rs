//! The rings as one enum, the one place that finds a common ring, and the way in and out of each.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::Scalar;
use crate::base::{Control, Error, Result};
use crate::ring::{
    Field, Fraction, Fractions, Integers, Modulus, Poly, Polynomials, Quotients, Rationals, Residues, Ring,
};

#[derive(Clone, Debug, PartialEq)]
pub enum AnyRing {
    Integers(Integers),
    Rationals(Rationals),
    Residues(Residues),
    Polynomials(Polynomials),
    Fractions(Fractions),
}

/// Evaluates `$body` with `$r` bound to the concrete ring inside an `AnyRing`.
macro_rules! with_ring {
    ($ring:expr, $r:ident => $body:expr) => {
        match $ring {
            $crate::scalar::AnyRing::Integers($r) => $body,
            $crate::scalar::AnyRing::Rationals($r) => $body,
            $crate::scalar::AnyRing::Residues($r) => $body,
            $crate::scalar::AnyRing::Polynomials($r) => $body,
            $crate::scalar::AnyRing::Fractions($r) => $body,
        }
    };
}
pub(crate) use with_ring;

impl AnyRing {
    pub const INTEGERS: AnyRing = AnyRing::Integers(Integers);

    pub fn modulus(&self) -> Option<&Modulus> {
        match self {
            AnyRing::Integers(_) | AnyRing::Rationals(_) => None,
            AnyRing::Residues(Residues(n)) => Some(n),
            AnyRing::Polynomials(ring) | AnyRing::Fractions(Fractions(ring)) => ring.modulus(),
        }
    }

    pub fn has_indeterminates(&self) -> bool {
        matches!(self, AnyRing::Polynomials(_) | AnyRing::Fractions(_))
    }

    fn has_quotients(&self) -> bool {
        matches!(self, AnyRing::Rationals(_) | AnyRing::Fractions(_))
    }

    /// The smallest ring with these features. Mod a composite there are no fractions: a quotient enters only if
    /// its denominator is a unit.
    fn with(indeterminates: bool, quotients: bool, modulus: Option<&Modulus>) -> AnyRing {
        let polynomials = || Polynomials::new(modulus.cloned());
        match (indeterminates, modulus) {
            (false, Some(n)) => AnyRing::Residues(Residues(n.clone())),
            (false, None) if quotients => AnyRing::Rationals(Rationals),
            (false, None) => AnyRing::INTEGERS,
            (true, _) if quotients && modulus.is_none_or(Modulus::is_prime) => {
                AnyRing::Fractions(Fractions(polynomials()))
            }
            (true, _) => AnyRing::Polynomials(polynomials()),
        }
    }

    /// The smallest ring that holds both.
    pub fn join(&self, other: &AnyRing) -> Result<AnyRing> {
        if let (Some(m), Some(n)) = (self.modulus(), other.modulus())
            && m != n
        {
            return Err(Error::new(format!("the moduli {m} and {n} do not mix"))
                .hint("reduce both mod a common divisor, or lift(…) one of them to the integers"));
        }
        Ok(AnyRing::with(
            self.has_indeterminates() || other.has_indeterminates(),
            self.has_quotients() || other.has_quotients(),
            self.modulus().or(other.modulus()),
        ))
    }

    pub fn common(rings: impl IntoIterator<Item = AnyRing>) -> Result<AnyRing> {
        rings.into_iter().try_fold(AnyRing::INTEGERS, |common, ring| common.join(&ring))
    }

    /// The smallest field that holds this ring; the ring itself if its modulus is composite and there is none.
    pub fn with_quotients(&self) -> AnyRing {
        AnyRing::with(self.has_indeterminates(), true, self.modulus())
    }

    /// Where this ring's elements land mod n.
    pub fn reduced(&self, n: &Modulus) -> Result<AnyRing> {
        match self.modulus() {
            Some(m) if !n.divides(m) => Err(Error::new(format!(
                "a value mod {m} cannot be reduced mod {n}, since the modulus {n} does not divide {m}"
            ))
            .hint(format!("lift(…) mod {n} reduces the integers that stand for it"))),
            _ => Ok(AnyRing::with(self.has_indeterminates(), self.has_quotients(), Some(n))),
        }
    }
}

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
