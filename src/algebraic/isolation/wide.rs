//! Complex floating point that neither overflows nor underflows.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

/// The exponent moves in steps of this many bits, so numbers of like size mostly share it and add as plain doubles.
const STEP: i64 = 400;
const UP: f64 = power_of_two(STEP);
const DOWN: f64 = power_of_two(-STEP);
const MOST: f64 = power_of_two(STEP / 2);
const LEAST: f64 = power_of_two(-STEP / 2);

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// mantissa·2^(STEP·steps). Each operation is off by less than 2⁻⁵⁰ of the modulus of its result.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    mantissa: Complex64,
    steps: i64,
}

impl Wide {
    pub const ZERO: Wide = Wide { mantissa: Complex64::ZERO, steps: i64::MIN / (4 * STEP) };
    pub const ONE: Wide = Wide { mantissa: Complex64::ONE, steps: 0 };

    /// mantissa·2^exponent, for a mantissa of ordinary size.
    pub fn new(mantissa: Complex64, exponent: i64) -> Wide {
        Wide::normal(mantissa * power_of_two(exponent.rem_euclid(STEP)), exponent.div_euclid(STEP))
    }

    /// The number with this angle and this log₂ of its modulus.
    pub fn polar(log2: f64, angle: f64) -> Wide {
        Wide::new(Complex64::from_polar((log2 - log2.floor()).exp2(), angle), log2.floor() as i64)
    }

    #[inline]
    fn normal(mut mantissa: Complex64, mut steps: i64) -> Wide {
        loop {
            match mantissa.l1_norm() {
                LEAST..=MOST => return Wide { mantissa, steps },
                0.0 => return Wide::ZERO,
                size if size > MOST => (mantissa, steps) = (mantissa * DOWN, steps + 1),
                _ => (mantissa, steps) = (mantissa * UP, steps - 1),
            }
        }
    }

    /// A mantissa of about 60 bits before the point, and its exponent.
    pub fn parts(self) -> (Complex64, i64) {
        if self.mantissa == Complex64::ZERO {
            return (self.mantissa, 0);
        }
        let shift = 60 - self.mantissa.l1_norm().log2() as i64;
        (self.mantissa * power_of_two(shift), STEP * self.steps - shift)
    }

    /// log₂ of the modulus; −∞ for 0.
    pub fn log2(self) -> f64 {
        self.mantissa.norm_sqr().log2() / 2.0 + (STEP * self.steps) as f64
    }

    /// |re| + |im|.
    #[inline]
    pub fn size(self) -> Wide {
        Wide { mantissa: self.mantissa.l1_norm().into(), ..self }
    }

    #[inline]
    pub fn is_smaller_than(self, other: Wide) -> bool {
        (self.steps, self.mantissa.l1_norm()) < (other.steps, other.mantissa.l1_norm())
    }

    /// 0 for 0, which can only spoil a guess: no bound rests on such a quotient.
    #[inline]
    pub fn inverse(self) -> Wide {
        match self.mantissa.norm_sqr() {
            0.0 => Wide::ZERO,
            square => Wide::normal(self.mantissa.conj() * square.recip(), -self.steps),
        }
    }
}

impl Add for Wide {
    type Output = Wide;

    #[inline]
    fn add(self, other: Wide) -> Wide {
        match self.steps - other.steps {
            0 => Wide::normal(self.mantissa + other.mantissa, self.steps),
            1 => Wide::normal(self.mantissa + other.mantissa * DOWN, self.steps),
            -1 => Wide::normal(self.mantissa * DOWN + other.mantissa, other.steps),
            2.. => self,
            _ => other,
        }
    }
}

impl Sub for Wide {
    type Output = Wide;

    #[inline]
    fn sub(self, other: Wide) -> Wide {
        self.add(Wide { mantissa: -other.mantissa, ..other })
    }
}

impl Mul for Wide {
    type Output = Wide;

    #[inline]
    fn mul(self, other: Wide) -> Wide {
        Wide::normal(self.mantissa * other.mantissa, self.steps + other.steps)
    }
}
