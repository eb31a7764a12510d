//! What only complex numbers have: roots, conjugates, and for the real ones an order.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Coefficients, Dynamic, Scalar};
use crate::algebraic::surds::Search;
use crate::algebraic::{self, Generator, NUMBERS, complex, radicals};
use crate::base::{Control, Error, Result, limits, prose};
use crate::closed::signs::{self, Signs};
use crate::closed::{Closed, functions, logarithms, roots};
use crate::ring::{Fraction, Ring, Symbol, big};

impl Scalar {
    pub fn im() -> Scalar {
        NUMBERS.scalar(Generator::im().number())
    }

    pub fn as_rational(&self) -> Option<BigRational> {
        match self {
            Scalar::Integer(a) => Some(a.clone().into()),
            Scalar::Rational(a) => Some(a.clone()),
            Scalar::Residue(..)
            | Scalar::Polynomial(..)
            | Scalar::Fraction(..)
            | Scalar::Algebraic(..)
            | Scalar::Quotient(..)
            | Scalar::Closed(_) => None,
        }
    }

    /// Whether this is an algebraic number: it has no indeterminate and no modulus.
    pub fn is_number(&self) -> bool {
        !self.ring().has_indeterminates() && self.ring().moduli().is_none()
    }

    /// Whether this is a complex number, which π and closed forms without a letter are too.
    pub fn is_constant(&self) -> bool {
        self.is_number() || self.ring().moduli().is_none() && self.symbols().iter().all(|x| x.is_pi())
    }

    /// The complex number that `what` needs.
    pub fn constant(&self, what: &str, ctl: &Control) -> Result<Fraction> {
        if self.is_constant() { Closed.embed(self, ctl) } else { self.number(what, ctl) }
    }

    /// A function of closed forms, applied to this.
    pub fn through(&self, f: fn(&Fraction, &Control) -> Result<Fraction>, ctl: &Control) -> Result<Scalar> {
        Ok(Closed.scalar(f(&Closed.embed(self, ctl)?, ctl)?))
    }

    /// The algebraic number that `what` needs.
    pub fn number(&self, what: &str, ctl: &Control) -> Result<Fraction> {
        let error = || Error::new(format!("{what} needs a number, and {} is none", self.brief()));
        match self.ring().moduli() {
            Some(_) => Err(error().hint(prose!(
                "a value under mod has no size, sign or principal root; ",
                ["lift(…)"],
                " drops the modulus"
            ))),
            None if self.is_number() => NUMBERS.embed(self, ctl),
            None if self.is_constant() => Err(Error::new(format!(
                "{what} needs an algebraic number, and {} is not known to be one",
                self.brief()
            ))),
            None => Err(error().hint("give its indeterminates values with subs")),
        }
    }

    pub fn is_real(&self, ctl: &Control) -> Result<bool> {
        Ok(self.as_rational().is_some() || self.is_constant() && functions::is_real(&Closed.embed(self, ctl)?, ctl)?)
    }

    fn real_number(&self, ctl: &Control) -> Result<Fraction> {
        match self.is_real(ctl)? {
            true => Closed.embed(self, ctl),
            false => {
                let error = Error::new(format!("{} is not a real number, and only those have an order", self.brief()));
                Err(if self.is_constant() || self.ring().moduli().is_some() {
                    error
                } else {
                    error.hint("give its letters values with subs").hint(signs::cure())
                })
            }
        }
    }

    /// For values with letters that are known to be real: their difference, and the signs that it may have.
    pub fn assumed_gap(&self, other: &Scalar, ctl: &Control) -> Result<Option<(Scalar, Signs)>> {
        let known =
            |a: &Scalar| if a.ring().moduli().is_none() { signs::known(&Closed.embed(a, ctl)?, ctl) } else { Ok(None) };
        if signs::oracle(ctl).is_none() || self.is_constant() && other.is_constant() || known(other)?.is_none() {
            return Ok(None);
        }
        let gap = self.sub(other, ctl)?;
        Ok(known(&gap)?.map(|signs| (gap, signs)))
    }

    /// The order of two real numbers, which need share no field. Anything else is refused.
    pub fn compare(&self, other: &Scalar, ctl: &Control) -> Result<Ordering> {
        match (self, other, self.as_rational().zip(other.as_rational())) {
            (Scalar::Integer(a), Scalar::Integer(b), _) => Ok(a.cmp(b)),
            (.., Some((a, b))) => Ok(big::mul(a.numer(), b.denom()).cmp(&big::mul(b.numer(), a.denom()))),
            (.., None) if let Some((gap, signs)) = self.assumed_gap(other, ctl)? => {
                signs.only().ok_or_else(|| signs::needed(&gap.brief()))
            }
            (.., None) => {
                let (a, b) = (self.real_number(ctl)?, other.real_number(ctl)?);
                match self.is_number() && other.is_number() {
                    true => complex::compare(&a, &b, ctl),
                    false => functions::sign(&Closed.sub(&a, &b, ctl)?, ctl),
                }
            }
        }
    }

    /// How a real number compares with 0. Anything else is refused.
    pub fn sign(&self, ctl: &Control) -> Result<Ordering> {
        self.compare(&Scalar::integer(0), ctl)
    }

    /// The greatest integer that is not above a real number. Anything else is refused.
    pub fn floor(&self, ctl: &Control) -> Result<BigInt> {
        match self.as_rational().map(BigRational::into_raw) {
            Some((n, d)) => Ok(big::div_rem(&(&n - big::modulo(&n, &d)), &d).0),
            None if self.is_number() => complex::floor(&self.real_number(ctl)?, ctl),
            None => functions::floor(&self.real_number(ctl)?, ctl),
        }
    }

    /// The principal root.
    pub fn sqrt(&self, ctl: &Control) -> Result<Scalar> {
        match self.ring().has_indeterminates() && self.ring().moduli().is_none() {
            true => self.through(roots::sqrt, ctl),
            false => Ok(NUMBERS.scalar(radicals::sqrt(&self.number("a square root", ctl)?, ctl)?)),
        }
    }

    /// The root of a square length, in which the letters are real.
    pub fn length(&self, ctl: &Control) -> Result<Scalar> {
        self.through(roots::length, ctl)
    }

    /// One over `length`.
    pub fn reciprocal_sqrt(&self, ctl: &Control) -> Result<Scalar> {
        if self.ring().has_indeterminates() {
            return self.length(ctl)?.inverse(ctl);
        }
        Ok(NUMBERS.scalar(radicals::reciprocal_sqrt(&self.number("a square root", ctl)?, ctl)?))
    }

    /// Of a positive number times the exponential of something real, where the letters are real.
    pub fn real_logarithm(&self, ctl: &Control) -> Result<Option<Scalar>> {
        let Scalar::Closed(form) = self else { return Ok(None) };
        let Some(parts) = roots::exponential_factor(form, ctl)? else { return Ok(None) };
        let [exponent, factor] = <[_; 2]>::from(parts).map(|part| Closed.scalar(part));
        if !factor.is_real(ctl)? || factor.sign(ctl)?.is_le() || !exponent.conj(ctl)?.equals(&exponent, ctl)? {
            return Ok(None);
        }
        factor.through(logarithms::log, ctl)?.add(&exponent, ctl).map(Some)
    }

    /// A power whose exponent is no integer.
    pub fn power(&self, exponent: &Scalar, ctl: &Control) -> Result<Scalar> {
        match exponent {
            Scalar::Rational(q) if !self.ring().has_indeterminates() => self.rational_power(q, ctl),
            _ => Ok(Closed.scalar(functions::power(&Closed.embed(self, ctl)?, &Closed.embed(exponent, ctl)?, ctl)?)),
        }
    }

    /// A power of the principal root of an algebraic number.
    fn rational_power(&self, exponent: &BigRational, ctl: &Control) -> Result<Scalar> {
        let base = self.number("a fractional power", ctl)?;
        let n = exponent.denom().to_u32().ok_or_else(limits::too_large_a_field)?;
        if n % 2 == 1 && self.is_real(ctl)? && self.sign(ctl)?.is_lt() {
            let size = self.neg().rational_power(exponent, ctl)?;
            let base =
                if self.as_integer().is_some() { self.neg().brief() } else { format!("({})", self.neg().brief()) };
            let (real, sign) = if exponent.numer().is_odd() { (size.neg(), "-") } else { (size, "") };
            return Err(Error::new(format!(
                "an odd root of a negative number has two readings: {}, which is real, and the principal one, which is not",
                real.brief()
            ))
            .hint(prose!("write ", ["{sign}{base}^({exponent})"], " for the real one; ", ["roots(…)"], " lists them all")));
        }
        NUMBERS.scalar(radicals::root(&base, n, ctl)?).pow(exponent.numer(), ctl)
    }

    /// Indeterminates are taken to be real.
    fn complex_part(
        &self,
        what: &str,
        [part, of_closed]: [fn(&Fraction, &Control) -> Result<Fraction>; 2],
        ctl: &Control,
    ) -> Result<Scalar> {
        match self.ring().moduli() {
            Some(modulus) => {
                Err(Error::new(format!("{what} has no meaning mod {modulus}: it belongs to complex numbers")))
            }
            None if matches!(self, Scalar::Closed(_)) => self.through(of_closed, ctl),
            None => Ok(NUMBERS.scalar(part(&NUMBERS.embed(self, ctl)?, ctl)?)),
        }
    }

    pub fn conj(&self, ctl: &Control) -> Result<Scalar> {
        match self.ring().coefficients() {
            Coefficients::Integers | Coefficients::Rationals => Ok(self.clone()),
            Coefficients::Algebraic | Coefficients::Closed | Coefficients::Residues(_) | Coefficients::Quotient(_) => {
                self.complex_part("a conjugate", [complex::conj, functions::conj], ctl)
            }
        }
    }

    pub fn real(&self, ctl: &Control) -> Result<Scalar> {
        self.complex_part("a real part", [complex::real, functions::real], ctl)
    }

    pub fn imag(&self, ctl: &Control) -> Result<Scalar> {
        self.complex_part("an imaginary part", [complex::imag, functions::imag], ctl)
    }

    pub fn abs(&self, ctl: &Control) -> Result<Scalar> {
        if let Some((_, signs)) = self.assumed_gap(&Scalar::integer(0), ctl)? {
            return match (signs.may_be_negative(), signs.may_be_positive()) {
                (true, true) => Err(signs::needed(&self.brief())),
                (is_negative, _) => Ok(if is_negative { self.neg() } else { self.clone() }),
            };
        }
        self.constant("abs", ctl)
            .map_err(|error| if self.ring().moduli().is_none() { error.hint(signs::cure()) } else { error })?;
        if self.is_real(ctl)? {
            return Ok(if self.sign(ctl)?.is_lt() { self.neg() } else { self.clone() });
        }
        self.mul(&self.conj(ctl)?, ctl)?.sqrt(ctl)
    }

    /// The monic minimal polynomial of a number over Q.
    pub fn minpoly(&self, x: Symbol, ctl: &Control) -> Result<Scalar> {
        let f = algebraic::minpoly(&self.number("minpoly", ctl)?, ctl)?;
        let lead = Scalar::Integer(f[f.len() - 1].clone());
        Scalar::polynomial(x, f.into_iter().map(Scalar::Integer), ctl)?.div(&lead, ctl)
    }

    /// The same value, written as a sum of square roots wherever `search` finds it to be one.
    pub fn simplest(&self, search: &mut Search, ctl: &Control) -> Result<Scalar> {
        match self {
            Scalar::Algebraic(a, ring) => Ok(ring.scalar(search.simplest(a, ctl)?)),
            _ => Ok(self.clone()),
        }
    }
}
