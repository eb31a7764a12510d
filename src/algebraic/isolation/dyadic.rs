//! Exact complex numbers over a power of two, and the value of a polynomial at one, to a given error.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{ToPrimitive, Zero};

use super::wide::Wide;
use crate::base::{Control, Result, limits};
use crate::ring::big;

/// (re + im·i)·2^unit.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub re: BigInt,
    pub im: BigInt,
    pub unit: i64,
}

/// ⌊a·2^bits⌋.
pub fn shifted(a: &BigInt, bits: i64) -> BigInt {
    if bits < 0 { a >> -bits } else { a << bits }
}

impl Dyadic {
    pub fn integer(a: &BigInt) -> Dyadic {
        Dyadic { re: a.clone(), ..Dyadic::default() }
    }

    /// Each part rounded down to a multiple of 2^unit, which moves the number by less than 1.5 such units.
    pub fn rounded(&self, unit: i64) -> Dyadic {
        Dyadic { re: shifted(&self.re, self.unit - unit), im: shifted(&self.im, self.unit - unit), unit }
    }

    pub fn conjugate(&self) -> Dyadic {
        Dyadic { re: self.re.clone(), im: -&self.im, unit: self.unit }
    }

    pub fn plus(&self, other: &Dyadic) -> Dyadic {
        let (fine, coarse) = if self.unit < other.unit { (self, other) } else { (other, self) };
        let Dyadic { re, im, unit } = coarse.rounded(fine.unit);
        Dyadic { re: re + &fine.re, im: im + &fine.im, unit }
    }

    pub fn minus(&self, other: &Dyadic) -> Dyadic {
        self.plus(&Dyadic { re: -&other.re, im: -&other.im, unit: other.unit })
    }

    pub fn times(&self, other: &Dyadic) -> Dyadic {
        Dyadic {
            re: big::mul(&self.re, &other.re) - big::mul(&self.im, &other.im),
            im: big::mul(&self.re, &other.im) + big::mul(&self.im, &other.re),
            unit: self.unit + other.unit,
        }
    }

    /// The quotient by a number that is not zero, to within 3·2^unit.
    pub fn over(&self, other: &Dyadic, unit: i64) -> Dyadic {
        let (top, bottom) = match other.im.is_zero() {
            true => (self.clone(), other.clone()),
            false => (self.times(&other.conjugate()), other.times(&other.conjugate())),
        };
        let top = top.rounded(unit + bottom.unit);
        Dyadic { re: big::div_rem(&top.re, &bottom.re).0, im: big::div_rem(&top.im, &bottom.re).0, unit }
    }

    pub fn rough(&self) -> Wide {
        let top = self.rounded(self.unit + self.re.bits().max(self.im.bits()) as i64 - 62);
        let float = |part: BigInt| part.to_i64().unwrap_or(0) as f64;
        Wide::new(Complex64::new(float(top.re), float(top.im)), top.unit)
    }

    /// f at this number, to within 2^error. The coefficients rise.
    ///
    /// In Horner's rule, what is lost at the coefficient of zᵏ is later multiplied by zᵏ. So that step is rounded to
    /// a unit |z|ᵏ times finer than its share of the error, and it loses less than three such units.
    pub fn substituted_into(&self, f: &[BigInt], error: i64, ctl: &Control) -> Result<Dyadic> {
        let size = self.rough().log2().max(self.unit as f64);
        let share = error as f64 - (4.0 * f.len() as f64).log2();
        let unit = |k: usize| (share - k as f64 * size).floor() as i64;
        let longest = f.iter().enumerate().map(|(k, a)| a.bits() as i64 - unit(k)).max().unwrap_or(0).max(0);
        limits::check_bits(longest as f64)?;
        ctl.reserve(2 * longest as usize)?;
        let mut value = Dyadic::default();
        for (k, a) in f.iter().enumerate().rev() {
            ctl.poll()?;
            value = value.times(self).rounded(unit(k));
            value.re += shifted(a, -value.unit);
        }
        Ok(value)
    }
}

impl From<Wide> for Dyadic {
    fn from(a: Wide) -> Dyadic {
        let (mantissa, unit) = a.parts();
        Dyadic { re: (mantissa.re as i64).into(), im: (mantissa.im as i64).into(), unit }
    }
}

/// A number of which many differences are taken.
#[derive(Clone)]
pub struct Point {
    pub exact: Dyadic,
    pub rough: Wide,
    /// A rough difference below this has lost too many digits.
    close: Wide,
}

impl Point {
    pub fn new(exact: Dyadic) -> Point {
        let rough = exact.rough();
        Point { exact, rough, close: rough * Wide::new(Complex64::ONE, -4) }
    }

    /// Off by less than 2⁻⁴⁴ of itself.
    pub fn minus(&self, other: &Point) -> Wide {
        let difference = self.rough - other.rough;
        if difference.is_smaller_than(self.close) { self.exact.minus(&other.exact).rough() } else { difference }
    }
}

/// The derivative of f, over `divisor`, which must divide it.
pub fn derivative(f: &[BigInt], divisor: usize) -> Vec<BigInt> {
    f.iter().enumerate().skip(1).map(|(k, a)| a * k / divisor).collect()
}
