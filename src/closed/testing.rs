//! Random closed forms.

use fastrand::Rng;

use super::functions::{cos, exp, power};
use super::roots::sqrt;
use super::{Closed, symbol};
use crate::algebraic::integer;
use crate::ring::testing::{Sample, ctl};
use crate::ring::{Fraction, Ring, Symbol};

impl Sample for Closed {
    fn sample(&self, rng: &mut Rng) -> Fraction {
        let x = symbol(Symbol::quoted("x"));
        let form = match rng.u8(..8) {
            0 => exp(&x, ctl()),
            1 => cos(&x, ctl()),
            2 => sqrt(&x, ctl()),
            3 => power(&integer(2), &x, ctl()),
            4 => exp(&integer(1), ctl()),
            _ => Ok(integer(0)),
        };
        let term = self.mul(&form.unwrap(), &integer(rng.i8(-2..=2)), ctl()).unwrap();
        self.add(&term, &integer(rng.i8(-2..=2)), ctl()).unwrap()
    }
}
