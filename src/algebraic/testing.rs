//! Quotient rings and algebraic numbers, for the tests that run over every ring.

use std::sync::LazyLock;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::One;

use super::{Adjoined, Generator, Ideal, NUMBERS, Relation, integer, radicals, roots};
use crate::ring::testing::{Sample, ctl, modulus, symbol};
use crate::ring::{Field, Fraction, Monomial, Poly, Polynomials, Ring};

/// Polynomials in z with these coefficients, from the constant up, mod n if that is not 0.
pub fn quotient(n: u32, coefficients: &[i32]) -> Adjoined {
    let (ring, z) = (Polynomials::new((n > 0).then(|| modulus(n))), symbol("z"));
    let terms = (0..).zip(coefficients).map(|(k, &c)| (Monomial::power(z, k), c.into())).collect();
    Adjoined::quotient(&Ideal::new(ring.clone(), vec![Relation::new(&ring, z, ring.gather(terms))]))
}

/// Mod c² + s² − 1.
pub fn rotations() -> Adjoined {
    let (ring, square) = (Polynomials::OVER_Z, |name| (Monomial::power(symbol(name), 2), BigInt::one()));
    let circle = ring.gather(vec![square("c"), square("s"), (Monomial::default(), (-1).into())]);
    Adjoined::quotient(&Ideal::new(ring.clone(), vec![Relation::new(&ring, symbol("c"), circle)]))
}

pub fn with_indeterminates(ring: &Adjoined) -> Adjoined {
    Adjoined { has_indeterminates: true, ..ring.clone() }
}

/// The numbers come from one field in which each has one form, so that tests may compare them as they are held.
impl Sample for Adjoined {
    fn sample(&self, rng: &mut Rng) -> Fraction {
        let mut parts: Vec<Fraction> = match &self.ideal {
            Some(ideal) => ideal.bound.iter().map(|&x| Poly::indeterminate(x).into()).collect(),
            None if self.has_indeterminates => vec![radicals::sqrt(&integer(2), ctl()).unwrap()],
            None => {
                static CUBIC: LazyLock<Fraction> =
                    LazyLock::new(|| roots::roots(&[-1, 1, 0, 2].map(integer), ctl()).unwrap().remove(0).0);
                vec![Generator::im().number(), CUBIC.clone()]
            }
        };
        parts.extend(self.has_indeterminates.then(|| Poly::indeterminate(symbol("x")).into()));
        let mut term = || {
            let factors = Vec::from_iter((0..rng.usize(..3)).map(|_| Ok(parts[rng.usize(..parts.len())].clone())));
            let c = self.element(&Poly::constant(rng.i32(-3..=3).into()), ctl())?;
            self.mul(&c, &self.product(factors, ctl())?, ctl())
        };
        let sum = self.sum([term(), term()], ctl()).unwrap();
        if *self == NUMBERS && rng.u8(..4) == 0 { self.div(&sum, &integer(2), ctl()).unwrap() } else { sum }
    }
}
