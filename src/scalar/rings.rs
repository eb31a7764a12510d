//! The rings as one enum, and the one place that finds a common ring.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::AnyModulus;
use crate::algebraic::{Algebraic, Ideal, NUMBERS, QuotientRing};
use crate::base::{Control, Error, Result, prose};
use crate::closed::Closed;
use crate::ring::{Fractions, Integers, Modulus, Polynomials, Rationals, Residues, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub enum AnyRing {
    Integers(Integers),
    Rationals(Rationals),
    Residues(Residues),
    Polynomials(Polynomials),
    Fractions(Fractions),
    Algebraic(Algebraic),
    Quotient(QuotientRing),
    Closed(Closed),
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
            $crate::scalar::AnyRing::Algebraic($r) => $body,
            $crate::scalar::AnyRing::Quotient($r) => $body,
            $crate::scalar::AnyRing::Closed($r) => $body,
        }
    };
}
pub(crate) use with_ring;

/// What a ring has for numbers.
#[derive(Clone, Debug, PartialEq)]
pub enum Coefficients {
    Integers,
    Rationals,
    Algebraic,
    /// Closed forms, with letters or without.
    Closed,
    Residues(Modulus),
    /// Polynomials mod others, and perhaps mod an integer.
    Quotient(Arc<Ideal>),
}

/// What a ring builds on its coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Numbers,
    Polynomials,
    Fractions,
}

impl Coefficients {
    pub fn modulus(&self) -> Option<AnyModulus> {
        match self {
            Coefficients::Integers | Coefficients::Rationals | Coefficients::Algebraic | Coefficients::Closed => None,
            Coefficients::Residues(n) => Some(AnyModulus::Integer(n.clone())),
            Coefficients::Quotient(ideal) => Some(AnyModulus::Ideal(ideal.clone())),
        }
    }

    fn join(self, other: Coefficients) -> Result<Coefficients> {
        use Coefficients::{Algebraic, Closed, Integers, Quotient, Rationals, Residues};
        match (self, other) {
            (Integers, other) | (other, Integers) => Ok(other),
            (Rationals, other) | (other, Rationals) => Ok(other),
            (Algebraic, Algebraic) => Ok(Algebraic),
            (Closed, Closed | Algebraic) | (Algebraic, Closed) => Ok(Closed),
            (Closed, Residues(_) | Quotient(_)) | (Residues(_) | Quotient(_), Closed) => Err(no_residue()),
            (Algebraic, Residues(_) | Quotient(_)) | (Residues(_) | Quotient(_), Algebraic) => Err(no_reduction()),
            (Residues(m), Residues(n)) => AnyModulus::Integer(m).join(AnyModulus::Integer(n)).map(Into::into),
            (Residues(n), Quotient(ideal)) | (Quotient(ideal), Residues(n)) => {
                AnyModulus::Ideal(ideal).join(AnyModulus::Integer(n)).map(Into::into)
            }
            (Quotient(a), Quotient(b)) => AnyModulus::Ideal(a).join(AnyModulus::Ideal(b)).map(Into::into),
        }
    }
}

impl From<AnyModulus> for Coefficients {
    fn from(modulus: AnyModulus) -> Coefficients {
        match modulus {
            AnyModulus::Integer(n) => Coefficients::Residues(n),
            AnyModulus::Ideal(ideal) => Coefficients::Quotient(ideal),
        }
    }
}

fn no_reduction() -> Error {
    Error::new("an irrational or complex number has no value under mod: nothing says which root is meant").hint(prose!(
        ["roots(x^2 - 2 mod 7)"],
        " lists the square roots of 2 there, and ",
        ["mod (7, x^2 + 1)"],
        " adds a root of -1"
    ))
}

pub(super) fn no_residue() -> Error {
    Error::new("exp, cos, log, roots and powers with a letter have no value under mod").hint(prose!(
        "drop the modulus with ",
        ["lift(…)"],
        "; if an exponent holds a letter, give that a value with subs first"
    ))
}

impl AnyRing {
    pub const INTEGERS: AnyRing = AnyRing::Integers(Integers);

    pub fn coefficients(&self) -> Coefficients {
        let or_residues = |ring: &Polynomials, plain| ring.modulus().cloned().map_or(plain, Coefficients::Residues);
        match self {
            AnyRing::Integers(_) => Coefficients::Integers,
            AnyRing::Rationals(_) => Coefficients::Rationals,
            AnyRing::Residues(Residues(n)) => Coefficients::Residues(n.clone()),
            AnyRing::Polynomials(ring) => or_residues(ring, Coefficients::Integers),
            AnyRing::Fractions(Fractions(ring)) => or_residues(ring, Coefficients::Rationals),
            AnyRing::Algebraic(_) => Coefficients::Algebraic,
            AnyRing::Closed(_) => Coefficients::Closed,
            AnyRing::Quotient(ring) => Coefficients::Quotient(ring.ideal().clone()),
        }
    }

    fn level(&self) -> Level {
        match self {
            AnyRing::Integers(_) | AnyRing::Rationals(_) | AnyRing::Residues(_) => Level::Numbers,
            AnyRing::Polynomials(_) => Level::Polynomials,
            AnyRing::Fractions(_) | AnyRing::Closed(_) => Level::Fractions,
            AnyRing::Algebraic(Algebraic { has_indeterminates, .. })
            | AnyRing::Quotient(QuotientRing { has_indeterminates, .. }) => {
                if *has_indeterminates {
                    Level::Fractions
                } else {
                    Level::Numbers
                }
            }
        }
    }

    /// The smallest ring with these parts. Mod a composite there are no fractions: a quotient enters only if its
    /// denominator is a unit.
    fn of(coefficients: Coefficients, level: Level) -> AnyRing {
        let has_letters = level != Level::Numbers;
        match (coefficients, level) {
            (Coefficients::Algebraic, _) => AnyRing::Algebraic(NUMBERS.with_indeterminates(has_letters)),
            (Coefficients::Closed, _) => AnyRing::Closed(Closed),
            (Coefficients::Quotient(ideal), _) => {
                AnyRing::Quotient(QuotientRing::new(&ideal).with_indeterminates(has_letters))
            }
            (Coefficients::Integers, Level::Numbers) => AnyRing::INTEGERS,
            (Coefficients::Rationals, Level::Numbers) => AnyRing::Rationals(Rationals),
            (Coefficients::Residues(n), Level::Numbers) => AnyRing::Residues(Residues(n)),
            (Coefficients::Integers, Level::Polynomials) => AnyRing::Polynomials(Polynomials::OVER_Z),
            (Coefficients::Integers | Coefficients::Rationals, Level::Polynomials | Level::Fractions) => {
                AnyRing::Fractions(Fractions(Polynomials::OVER_Z))
            }
            (Coefficients::Residues(n), Level::Fractions) if n.is_prime() => {
                AnyRing::Fractions(Fractions(Polynomials::new(Some(n))))
            }
            (Coefficients::Residues(n), Level::Polynomials | Level::Fractions) => {
                AnyRing::Polynomials(Polynomials::new(Some(n)))
            }
        }
    }

    /// The integer among its moduli.
    pub fn modulus(&self) -> Option<&Modulus> {
        match self {
            AnyRing::Integers(_) | AnyRing::Rationals(_) | AnyRing::Algebraic(_) | AnyRing::Closed(_) => None,
            AnyRing::Residues(Residues(n)) => Some(n),
            AnyRing::Polynomials(ring) | AnyRing::Fractions(Fractions(ring)) => ring.modulus(),
            AnyRing::Quotient(ring) => ring.ideal().ring.modulus(),
        }
    }

    /// All that follows `mod` when one of its values is written.
    pub fn moduli(&self) -> Option<AnyModulus> {
        self.coefficients().modulus()
    }

    /// The indeterminates of a polynomial modulus. They name constants of the ring, and cannot vary.
    pub fn bound_symbols(&self) -> BTreeSet<Symbol> {
        match self.moduli() {
            Some(AnyModulus::Ideal(ideal)) => ideal.bound.clone(),
            Some(AnyModulus::Integer(_)) | None => BTreeSet::new(),
        }
    }

    /// Those of a modulus do not count. A closed form counts even if it is constant, as π does.
    pub fn has_indeterminates(&self) -> bool {
        self.level() != Level::Numbers
    }

    /// The smallest ring with the same moduli.
    pub fn least(&self) -> AnyRing {
        self.moduli().map_or(AnyRing::INTEGERS, |modulus| AnyRing::of(modulus.into(), Level::Numbers))
    }

    /// The smallest ring that holds both.
    pub fn join(&self, other: &AnyRing) -> Result<AnyRing> {
        if self == other {
            return Ok(self.clone());
        }
        Ok(AnyRing::of(self.coefficients().join(other.coefficients())?, self.level().max(other.level())))
    }

    pub fn common(rings: impl IntoIterator<Item = AnyRing>) -> Result<AnyRing> {
        rings.into_iter().try_fold(AnyRing::INTEGERS, |common, ring| common.join(&ring))
    }

    /// The smallest field that holds this ring; the ring itself if it has zero divisors and there is none.
    pub fn with_quotients(&self) -> AnyRing {
        match (self.coefficients(), self.level()) {
            (Coefficients::Integers, Level::Numbers) => AnyRing::Rationals(Rationals),
            (_, Level::Numbers) => self.clone(),
            (coefficients, Level::Polynomials | Level::Fractions) => AnyRing::of(coefficients, Level::Fractions),
        }
    }

    /// Where this ring's elements land under a further modulus.
    pub fn modulo(&self, modulus: &AnyModulus, ctl: &Control) -> Result<AnyRing> {
        match self.coefficients() {
            Coefficients::Algebraic => return Err(no_reduction()),
            Coefficients::Closed => return Err(no_residue()),
            Coefficients::Integers
            | Coefficients::Rationals
            | Coefficients::Residues(_)
            | Coefficients::Quotient(_) => {}
        }
        let both = self.moduli().map_or_else(|| Ok(modulus.clone()), |own| own.then(modulus, ctl))?;
        Ok(AnyRing::of(both.into(), self.level()))
    }
}
