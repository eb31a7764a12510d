//! Rectangles that are proven to hold a number. They pick roots, and decide signs and digits.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::{Generator, Kind};
use crate::base::memo::Memoized;
use crate::base::{Control, Error, Result, limits};
use crate::ring::{Fraction, Monomial, Symbol, big};

/// All that lies within `radius` of `mid`, in units of 2^-bits. A part that is plainly zero stays exactly so.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Interval {
    pub mid: BigInt,
    pub radius: BigInt,
}

impl Interval {
    pub fn ends(&self) -> [BigInt; 2] {
        [&self.mid - &self.radius, &self.mid + &self.radius]
    }

    pub fn is_zero(&self) -> bool {
        self.mid.is_zero() && self.radius.is_zero()
    }

    /// How all of it compares with 0, unless that varies.
    pub fn sign(&self) -> Option<Ordering> {
        (self.is_zero() || self.mid.magnitude() > self.radius.magnitude()).then(|| self.mid.cmp(&BigInt::ZERO))
    }

    pub fn add(&self, other: &Interval) -> Interval {
        Interval { mid: &self.mid + &other.mid, radius: &self.radius + &other.radius }
    }

    pub fn sub(&self, other: &Interval) -> Interval {
        Interval { mid: &self.mid - &other.mid, radius: &self.radius + &other.radius }
    }

    pub fn times(&self, c: &BigInt) -> Interval {
        Interval { mid: big::mul(&self.mid, c), radius: (&self.radius * c).abs() }
    }

    /// Σ c·x. Each term's radius counts as the power of two above the largest, which spares a product.
    fn combination<'a>(terms: impl Iterator<Item = (&'a BigInt, &'a Interval)>) -> Interval {
        let (mut mid, mut inexact, mut bits) = (BigInt::ZERO, 0u64, 0);
        for (c, x) in terms.filter(|(_, x)| !x.is_zero()) {
            mid += big::mul(c, &x.mid);
            if !x.radius.is_zero() {
                (inexact, bits) = (inexact + 1, bits.max(c.bits() + x.radius.bits()));
            }
        }
        Interval { mid, radius: BigInt::from(inexact) << bits }
    }

    /// Each of the two roundings loses less than a unit.
    pub fn rounded(&self, round: impl Fn(&BigInt) -> BigInt) -> Interval {
        if self.is_zero() { self.clone() } else { Interval { mid: round(&self.mid), radius: round(&self.radius) + 2 } }
    }

    pub fn mul(&self, other: &Interval, bits: u64) -> Interval {
        let radius = self.mid.abs() * &other.radius + (other.mid.abs() + &other.radius) * &self.radius;
        Interval { mid: big::mul(&self.mid, &other.mid), radius }.rounded(|n| n >> bits)
    }

    /// `None` if the divisor may be zero.
    pub fn over(&self, other: &Interval, bits: u64) -> Option<Interval> {
        other.sign().filter(|sign| sign.is_ne())?;
        let size = other.mid.abs();
        let spread = (self.mid.abs() * &other.radius + &size * &self.radius) << bits;
        let radius = big::div_rem(&spread, &big::mul(&size, &(&size - &other.radius))).0 + 2;
        let quotient = Interval { mid: big::div_rem(&(&self.mid << bits), &other.mid).0, radius };
        Some(if self.is_zero() { self.clone() } else { quotient })
    }

    /// For a number that is known not to be negative.
    pub fn sqrt(&self, bits: u64) -> Interval {
        let [low, high] = self.ends().map(|end| (end.max(BigInt::ZERO) << bits).sqrt());
        Interval { mid: (&low + &high) >> 1, radius: ((high - low) >> 1) + 2 }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Enclosure {
    pub re: Interval,
    pub im: Interval,
}

impl Enclosure {
    pub fn real(re: Interval) -> Enclosure {
        Enclosure { re, im: Interval::default() }
    }

    pub fn may_be_zero(&self) -> bool {
        [&self.re, &self.im].iter().all(|part| part.sign().is_none_or(Ordering::is_eq))
    }

    pub fn add(&self, other: &Enclosure) -> Enclosure {
        Enclosure { re: self.re.add(&other.re), im: self.im.add(&other.im) }
    }

    pub fn sub(&self, other: &Enclosure) -> Enclosure {
        Enclosure { re: self.re.sub(&other.re), im: self.im.sub(&other.im) }
    }

    pub fn times(&self, c: &BigInt) -> Enclosure {
        Enclosure { re: self.re.times(c), im: self.im.times(c) }
    }

    /// Σ c·z.
    pub fn combination<'a>(
        weights: impl IntoIterator<Item = &'a BigInt> + Clone,
        values: &'a [impl Borrow<Enclosure>],
    ) -> Enclosure {
        Enclosure {
            re: Interval::combination(weights.clone().into_iter().zip(values.iter().map(|z| &z.borrow().re))),
            im: Interval::combination(weights.into_iter().zip(values.iter().map(|z| &z.borrow().im))),
        }
    }

    /// For guesses only.
    pub fn estimate(&self, bits: i32) -> Complex64 {
        let [re, im] = [&self.re, &self.im].map(|part| part.mid.to_f64().unwrap_or(f64::NAN));
        Complex64::new(re, im) / 2f64.powi(bits)
    }
}

/// A product of generators, to some bits. The entries of a column of eigenvectors are sums of the same few.
#[derive(PartialEq, Eq, Hash)]
struct EnclosureOf(Monomial, u64);

impl Memoized for EnclosureOf {
    type Answer = Arc<Enclosure>;

    fn bytes(&self, value: &Arc<Enclosure>) -> usize {
        [&value.re, &value.im].iter().map(|part| (part.mid.bits() + part.radius.bits()) as usize / 8).sum()
    }
}

/// Evaluates numbers in units of 2^-bits. What cancellation loses shows in the radius.
pub struct Precision<'a> {
    pub bits: u64,
    pub ctl: &'a Control,
    /// The powers of each generator, from the first.
    powers: FxHashMap<Symbol, Vec<Enclosure>>,
}

impl<'a> Precision<'a> {
    pub fn new(bits: u64, ctl: &'a Control) -> Self {
        Precision { bits, ctl, powers: FxHashMap::default() }
    }

    pub fn one(&self) -> Interval {
        Interval { mid: BigInt::one() << self.bits, radius: BigInt::ZERO }
    }

    pub fn mul(&self, a: &Enclosure, b: &Enclosure) -> Enclosure {
        let mul = |x: &Interval, y| x.mul(y, self.bits);
        Enclosure { re: mul(&a.re, &b.re).sub(&mul(&a.im, &b.im)), im: mul(&a.re, &b.im).add(&mul(&a.im, &b.re)) }
    }

    /// `None` if the divisor may be zero.
    pub fn div(&self, a: &Enclosure, b: &Enclosure) -> Option<Enclosure> {
        let (top, bottom) = match b.im.is_zero() {
            true => (a.clone(), b.re.clone()),
            false => {
                let conjugate = Enclosure { re: b.re.clone(), im: Interval::default().sub(&b.im) };
                (self.mul(a, &conjugate), self.mul(b, &conjugate).re)
            }
        };
        Some(Enclosure { re: top.re.over(&bottom, self.bits)?, im: top.im.over(&bottom, self.bits)? })
    }

    pub fn knows(&self, x: Symbol) -> bool {
        self.powers.contains_key(&x)
    }

    /// Gives a value to a symbol that is no generator.
    pub fn assign(&mut self, x: Symbol, value: Enclosure) {
        self.powers.insert(x, vec![value]);
    }

    /// For a number, which holds no indeterminate without a value.
    pub fn of(&mut self, a: &Fraction) -> Result<Enclosure> {
        let terms = a.numerator().terms();
        let values = terms.iter().map(|(monomial, _)| self.monomial(monomial)).collect::<Result<Vec<_>>>()?;
        self.ctl.poll()?;
        let sum = Enclosure::combination(terms.iter().map(|(_, c)| c), &values);
        if a.denominator().is_one() {
            return Ok(sum);
        }
        let d = a.denominator().norm();
        let [re, im] = [sum.re, sum.im].map(|part| part.rounded(|n| big::div_rem(n, &d).0));
        Ok(Enclosure { re, im })
    }

    /// The value at a number of the polynomial with these coefficients, from the constant up.
    pub fn polynomial(&mut self, coefficients: &[Fraction], at: &Fraction) -> Result<Enclosure> {
        let at = self.of(at)?;
        coefficients.iter().rev().try_fold(Enclosure::default(), |value, c| Ok(self.mul(&value, &at).add(&self.of(c)?)))
    }

    fn monomial(&mut self, monomial: &Monomial) -> Result<Arc<Enclosure>> {
        let question = EnclosureOf(monomial.clone(), self.bits);
        if let Some(known) = question.recall() {
            return Ok(known);
        }
        self.ctl.poll()?;
        let mut product = None;
        for (x, k) in monomial.powers() {
            let power = self.power(x, k as usize)?;
            product = Some(product.map_or_else(|| power.clone(), |product| self.mul(&product, &power)));
        }
        let value = Arc::new(product.unwrap_or_else(|| Enclosure::real(self.one())));
        if monomial.powers().all(|(x, _)| Generator::of(x).is_some()) {
            question.remember(value.clone());
        }
        Ok(value)
    }

    fn power(&mut self, x: Symbol, k: usize) -> Result<Enclosure> {
        let mut powers = match self.powers.remove(&x) {
            Some(powers) => powers,
            None => vec![self.generator(x)?],
        };
        while powers.len() < k {
            self.ctl.poll()?;
            powers.push(self.mul(&powers[powers.len() - 1], &powers[0]));
        }
        Ok(self.powers.entry(x).or_insert(powers)[k - 1].clone())
    }

    fn generator(&mut self, x: Symbol) -> Result<Enclosure> {
        let generator = Generator::of(x).ok_or_else(|| Error::new(format!("{x} is an indeterminate, not a number")))?;
        Ok(match &generator.kind {
            Kind::Surd(n) if n.is_negative() => Enclosure { re: Interval::default(), im: self.one() },
            Kind::Surd(n) => Enclosure::real(self.one().times(n).sqrt(self.bits)),
            Kind::Root(roots, k) => {
                let (re, im) = roots.approximation(*k, self.bits, self.ctl)?;
                let radius = if *k < roots.real_count() { 0 } else { 2 };
                Enclosure {
                    re: Interval { mid: re, radius: 2.into() },
                    im: Interval { mid: im, radius: radius.into() },
                }
            }
            Kind::Sqrt { is_reciprocal: true, .. } => self.reciprocal(generator.upright())?,
            Kind::Sqrt { radicand, is_real, .. } => {
                let z = self.of(&radicand.clone().into())?;
                if *is_real { Enclosure::real(z.re.sqrt(self.bits)) } else { self.complex_sqrt(&z) }
            }
        })
    }

    /// One over a real generator, with as many more bits as it takes to tell that from zero.
    fn reciprocal(&self, generator: &Generator) -> Result<Enclosure> {
        refine(self.bits, self.ctl, |finer| {
            let quotient = finer.one().over(&finer.generator(generator.symbol)?.re, finer.bits);
            Ok(quotient.map(|quotient| Enclosure::real(quotient.rounded(|n| n >> (finer.bits - self.bits)))))
        })
    }

    /// √z = √((|z| + x)/2) ± i·√((|z| − x)/2), with the sign of y.
    pub fn complex_sqrt(&self, z: &Enclosure) -> Enclosure {
        let size = z.re.mul(&z.re, self.bits).add(&z.im.mul(&z.im, self.bits)).sqrt(self.bits);
        let [re, im] = [size.add(&z.re), size.sub(&z.re)].map(|twice| twice.rounded(|n| n >> 1).sqrt(self.bits));
        let im = match z.im.sign() {
            Some(Ordering::Greater) => im,
            Some(Ordering::Less) => Interval::default().sub(&im),
            Some(Ordering::Equal) | None => Interval { radius: im.mid + im.radius, mid: BigInt::ZERO },
        };
        Enclosure { re, im }
    }
}

/// Doubles the precision, from `bits`, until `decide` gives an answer. The caller knows that it will.
pub fn refine<T>(
    mut bits: u64,
    ctl: &Control,
    mut decide: impl FnMut(&mut Precision) -> Result<Option<T>>,
) -> Result<T> {
    loop {
        limits::check_bits(bits as f64)?;
        if let Some(answer) = decide(&mut Precision::new(bits, ctl))? {
            return Ok(answer);
        }
        bits *= 2;
    }
}

/// Which of `count` numbers are zero, given that exactly `zeros` of them are: the others show that they are not.
pub fn vanishing(
    count: usize,
    zeros: usize,
    value: &dyn Fn(usize, &mut Precision) -> Result<Enclosure>,
    ctl: &Control,
) -> Result<Vec<usize>> {
    let mut left = Vec::from_iter(0..count);
    refine(64, ctl, |precision| {
        if left.len() > zeros {
            let kept = left.iter().map(|&k| Ok(value(k, precision)?.may_be_zero().then_some(k)));
            left = kept.filter_map(Result::transpose).collect::<Result<_>>()?;
        }
        match left.len().cmp(&zeros) {
            Ordering::Less => Err(Error::new("a root could not be identified, which is a fault in ringmat")),
            order => Ok(order.is_eq().then(|| left.clone())),
        }
    })
}
