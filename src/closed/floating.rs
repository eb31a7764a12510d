//! A function of one real letter in floating point, for drawing it. Nothing is decided here.
//!
//! Each value is held as its complex logarithm, so that exp(x)/(exp(x) + 1) does not overflow at x = 1000.

use std::collections::BTreeMap;
use std::f64::consts::{LN_2, PI};

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{FromPrimitive, Signed, ToPrimitive};

use super::enclosure::{self, Point};
use super::{Atom, Form, symbol};
use crate::algebraic::enclosure::{Enclosure, Interval, Precision};
use crate::base::{Arrange, Control, Result};
use crate::ring::{Fraction, Poly, Symbol};

/// A larger value is given as this.
pub const LARGEST: f64 = 1e200;
/// The relative error of a term, for each unit of its logarithm.
const ROUNDING: f64 = 1e-14;
/// The precision of a second try, where the terms of a sum cancel.
const BITS: i32 = 512;

const LOG_OF_ZERO: Complex64 = Complex64::new(f64::NEG_INFINITY, 0.0);

pub struct Floating {
    function: Fraction,
    letter: Symbol,
    /// The logarithms of the symbols that are constants.
    constants: BTreeMap<Symbol, Complex64>,
    /// The other atoms, each after those inside it.
    atoms: Vec<&'static Atom>,
}

/// The logarithms of the symbols at one point.
struct Logarithms {
    of_symbols: BTreeMap<Symbol, Complex64>,
    /// Whether some sum has kept fewer than five digits.
    has_cancelled: bool,
}

fn log_of_integer(n: &BigInt) -> Complex64 {
    let excess = n.bits().saturating_sub(62);
    let size = (n.abs() >> excess).to_f64().unwrap_or(0.0).ln() + excess as f64 * LN_2;
    Complex64::new(size, if n.is_negative() { PI } else { 0.0 })
}

impl Logarithms {
    /// The terms are added in units of the largest. An imaginary part that rounding could have made is dropped.
    fn of_polynomial(&mut self, p: &Poly) -> Complex64 {
        let terms = p.terms().iter().map(|(monomial, c)| {
            monomial.powers().fold(log_of_integer(c), |log, (x, k)| log + self.of_symbols[&x] * f64::from(k))
        });
        let terms = Vec::from_iter(terms.filter(|log| log.re != f64::NEG_INFINITY));
        let Some(unit) = terms.iter().map(|log| log.re).reduce(f64::max) else { return LOG_OF_ZERO };
        let sum: Complex64 = terms.iter().map(|log| (log - unit).exp()).sum();
        let noise: f64 = terms.iter().map(|log| ROUNDING * (1.0 + log.norm()) * (log.re - unit).exp()).sum();
        self.has_cancelled |= sum.norm() < 1e5 * noise;
        Complex64::new(sum.re, if sum.im.abs() <= noise { 0.0 } else { sum.im }).ln() + unit
    }

    fn of(&mut self, a: &Fraction) -> Complex64 {
        self.of_polynomial(a.numerator()) - self.of_polynomial(a.denominator())
    }

    /// With its angle in (−π, π], and a negative number kept on the upper side of the cut.
    fn principal(&mut self, a: &Fraction) -> Complex64 {
        let log = self.of(a);
        let (sine, cosine) = log.im.sin_cos();
        Complex64::new(log.re, if sine.abs() < ROUNDING { 0.0 } else { sine }.atan2(cosine))
    }

    fn of_atom(&mut self, atom: &Atom, x: f64) -> Complex64 {
        match &atom.form {
            Form::Exp(exponential) => {
                // Rounding must not give ix a real part, or sin(x) would grow.
                let z = self.of(&exponential.exponent).exp();
                let [re, im] = [z.re, z.im].map(|part| if part.abs() < ROUNDING * z.norm() { 0.0 } else { part });
                let exponent = Complex64::new(re, im);
                let powers = exponential.powers.iter().filter(|_| x != 0.0);
                powers.fold(exponent, |log, power| log + self.principal(&power.base) * x)
            }
            Form::Root(radicand) => self.principal(radicand) / 2.0,
            Form::Delta(_, k) if k.to_f64() == Some(x) => Complex64::ZERO,
            Form::Delta(..) => LOG_OF_ZERO,
            // These are constants.
            Form::Log(_) | Form::Angle { .. } | Form::Radical(..) | Form::Part(..) => f64::NAN.into(),
        }
    }
}

impl Floating {
    /// The function must have no other letter.
    pub fn new(function: Fraction, letter: Symbol, ctl: &Control) -> Result<Floating> {
        let (mut constants, mut atoms) = (BTreeMap::new(), Vec::new());
        for x in Atom::all_symbols(&function).into_iter().filter(|&x| x != letter) {
            match Atom::of(x).filter(|atom| !atom.letters.is_empty() || atom.exponential().is_some()) {
                Some(atom) => atoms.push(atom),
                None => _ = constants.insert(x, enclosure::estimate(&symbol(x), Point::Real, ctl)?.ln()),
            }
        }
        atoms.arrange_by_key(|atom| atom.depth);
        Ok(Floating { function, letter, constants, atoms })
    }

    /// Whether the letter stands for an integer.
    pub fn is_sequence(&self) -> bool {
        self.atoms.iter().any(|atom| !atom.integers().is_empty())
    }

    /// `None` where the function is not defined, or not real.
    pub fn at(&self, x: f64, ctl: &Control) -> Result<Option<f64>> {
        ctl.poll()?;
        let mut logs = Logarithms { of_symbols: self.constants.clone(), has_cancelled: false };
        logs.of_symbols.insert(self.letter, Complex64::from(x).ln());
        for atom in &self.atoms {
            let log = logs.of_atom(atom, x);
            logs.of_symbols.insert(atom.symbol, log);
        }
        let mut log = logs.of(&self.function);
        let is_moderate = logs.of_symbols.values().all(|log| log.re < 200.0 && log.im.abs() < 1e15);
        if logs.has_cancelled && is_moderate && self.has_enclosures() {
            let Some(value) = self.enclosed(x, ctl)? else { return Ok(None) };
            log = value.ln();
        }
        if log.re == f64::NEG_INFINITY {
            return Ok(Some(0.0));
        }
        let is_real = log.re.is_finite() && log.im.sin().abs() < 1e-9;
        Ok(is_real.then(|| log.re.exp().min(LARGEST).copysign(log.im.cos())))
    }

    fn has_enclosures(&self) -> bool {
        let is_plain = |atom: &&Atom| atom.exponential().is_some_and(|exponential| exponential.powers.is_empty());
        self.atoms.iter().all(|atom| is_plain(atom) || atom.radicand().is_some())
    }

    /// The value by interval arithmetic, which (x − 1)^30 needs once it is multiplied out.
    fn enclosed(&self, x: f64, ctl: &Control) -> Result<Option<Complex64>> {
        let Some(mid) = BigInt::from_f64(x * 2f64.powi(BITS)) else { return Ok(None) };
        let mut precision = Precision::new(BITS as u64, ctl);
        precision.assign(self.letter, Enclosure::real(Interval { mid, radius: BigInt::ZERO }));
        let Some(mut value) = enclosure::enclosed(&self.function, &mut precision)? else { return Ok(None) };
        for part in [&mut value.re, &mut value.im] {
            if part.mid.abs() <= part.radius {
                // A wide interval says nothing. It comes of a root of a negative number, which lies on the cut.
                if part.radius.bits() > 3 * BITS as u64 / 4 {
                    return Ok(None);
                }
                part.mid = BigInt::ZERO;
            }
        }
        Ok(Some(value.estimate(BITS)))
    }
}
