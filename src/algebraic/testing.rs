//! Quotient rings and algebraic numbers, for the tests that run over every ring.

use std::sync::LazyLock;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::One;

use super::{Adjoined, Algebraic, Generator, Ideal, QuotientRing, Relation, Relations, integer, radicals, roots};
use crate::ring::testing::{Sample, ctl, modulus, symbol};
use crate::ring::{Field, Fraction, Monomial, Poly, Polynomials, Ring};

/// Polynomials in z with these coefficients, from the constant up, mod n if that is not 0.
pub fn quotient(n: u32, coefficients: &[i32]) -> QuotientRing {
    let (ring, z) = (Polynomials::new((n > 0).then(|| modulus(n))), symbol("z"));
    let terms = (0..).zip(coefficients).map(|(k, &c)| (Monomial::power(z, k), c.into())).collect();
    QuotientRing::new(&Ideal::new(ring.clone(), vec![Relation::new(&ring, z, ring.gather(terms))]))
}

/// Mod c² + s² − 1.
pub fn rotations() -> QuotientRing {
    let (ring, square) = (Polynomials::OVER_Z, |name| (Monomial::power(symbol(name), 2), BigInt::one()));
    let circle = ring.gather(vec![square("c"), square("s"), (Monomial::default(), (-1).into())]);
    QuotientRing::new(&Ideal::new(ring.clone(), vec![Relation::new(&ring, symbol("c"), circle)]))
}

/// A sum of two products of these parts, and of x if the ring has indeterminates.
fn combination<G: Relations>(ring: &Adjoined<G>, mut parts: Vec<Fraction>, rng: &mut Rng) -> Fraction {
    parts.extend(ring.has_indeterminates.then(|| Poly::indeterminate(symbol("x")).into()));
    let mut term = || {
        let factors = Vec::from_iter((0..rng.usize(..3)).map(|_| Ok(parts[rng.usize(..parts.len())].clone())));
        let c = ring.element(&Poly::constant(rng.i32(-3..=3).into()), ctl())?;
        ring.mul(&c, &ring.product(factors, ctl())?, ctl())
    };
    ring.sum([term(), term()], ctl()).unwrap()
}

impl Sample for QuotientRing {
    fn sample(&self, rng: &mut Rng) -> Fraction {
        combination(self, self.ideal().bound.iter().map(|&x| Poly::indeterminate(x).into()).collect(), rng)
    }
}

/// The numbers come from one field in which each has one form, so that tests may compare them as they are held.
impl Sample for Algebraic {
    fn sample(&self, rng: &mut Rng) -> Fraction {
        static CUBIC: LazyLock<Fraction> =
            LazyLock::new(|| roots::roots(&[-1, 1, 0, 2].map(integer), ctl()).unwrap().remove(0).0);
        if self.has_indeterminates {
            return combination(self, vec![radicals::sqrt(&integer(2), ctl()).unwrap()], rng);
        }
        let sum = combination(self, vec![Generator::im().number(), CUBIC.clone()], rng);
        if rng.u8(..4) == 0 { self.div(&sum, &integer(2), ctl()).unwrap() } else { sum }
    }
}
