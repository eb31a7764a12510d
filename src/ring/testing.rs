//! Random elements of every ring, for property tests.

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;

pub trait Sample: Ring {
    /// Zero and other small values come up often, since that is where methods branch.
    fn sample(&self, rng: &mut Rng) -> Self::Elem;
}

pub fn ctl() -> &'static Control {
    static CONTROL: std::sync::LazyLock<Control> = std::sync::LazyLock::new(Control::default);
    &CONTROL
}

pub fn symbol(name: &str) -> Symbol {
    Symbol::named(name).unwrap()
}

pub fn modulus(n: impl Into<BigInt>) -> Modulus {
    Modulus::new(n.into()).unwrap()
}

/// A signed integer of up to this many bits.
pub fn integer(rng: &mut Rng, bits: u64) -> BigInt {
    let words = bits.div_ceil(32);
    let sign = if rng.bool() { num_bigint::Sign::Plus } else { num_bigint::Sign::Minus };
    BigInt::new(sign, (0..words).map(|_| rng.u32(..)).collect()) / (BigInt::from(1) << (32 * words - bits))
}

pub fn polynomial(ring: &Polynomials, rng: &mut Rng, names: &[&str], terms: usize, degree: u32, bits: u64) -> Poly {
    let mut term = || (names.iter().map(|name| (symbol(name), rng.u32(..=degree))).collect(), integer(rng, bits));
    ring.gather((0..terms).map(|_| term()).collect())
}

impl Sample for Integers {
    fn sample(&self, rng: &mut Rng) -> BigInt {
        if rng.u8(..8) == 0 { integer(rng, 100) } else { rng.i32(-4..=4).into() }
    }
}

impl Sample for Rationals {
    fn sample(&self, rng: &mut Rng) -> BigRational {
        BigRational::new(Integers.sample(rng), rng.i32(1..7).into())
    }
}

impl Sample for Residues {
    fn sample(&self, rng: &mut Rng) -> BigInt {
        self.0.reduce(Integers.sample(rng))
    }
}

impl Sample for Polynomials {
    fn sample(&self, rng: &mut Rng) -> Poly {
        let terms = rng.usize(..4);
        polynomial(self, rng, &["x", "a"], terms, 1, 3)
    }
}

impl Sample for Fractions {
    fn sample(&self, rng: &mut Rng) -> Fraction {
        let (n, d) = (self.0.sample(rng), polynomial(&self.0, rng, &["x"], 2, 1, 2));
        if d.is_zero() || rng.bool() { n.into() } else { self.ratio(&n, &d, ctl()).unwrap() }
    }
}

/// Calls `$check(&ring, &mut rng)` on each ring, with a fixed seed.
macro_rules! on_rings {
    ($check:ident: $($ring:expr),* $(,)?) => {$(
        $check(&$ring, &mut fastrand::Rng::with_seed(17)).unwrap();
    )*};
}

/// A field of each kind, and a modulus for each kernel.
macro_rules! on_every_field {
    ($check:ident) => {{
        use $crate::ring::testing::modulus;
        use $crate::ring::{Fractions, Polynomials, Rationals, Residues};
        $crate::ring::testing::on_rings!($check:
            Rationals,
            Residues(modulus(2)),
            Residues(modulus(7)),
            Residues(modulus((1u64 << 61) - 1)),
            Residues(modulus(i128::MAX)),
            Fractions(Polynomials::OVER_Z),
            Fractions(Polynomials::new(Some(modulus(3)))),
            $crate::algebraic::NUMBERS.clone(),
            $crate::algebraic::testing::quotient(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
            $crate::algebraic::testing::quotient(0, &[1, 0, 2]),
        );
    }};
}

macro_rules! on_every_ring {
    ($check:ident) => {{
        use $crate::ring::testing::modulus;
        use $crate::ring::{Integers, Polynomials, Residues};
        $crate::ring::testing::on_every_field!($check);
        $crate::ring::testing::on_rings!($check:
            Integers,
            Residues(modulus(12)),
            Residues(modulus(1u64 << 32)),
            Residues(modulus(6u128.pow(40))),
            Polynomials::OVER_Z,
            Polynomials::new(Some(modulus(4))),
            Polynomials::new(Some(modulus(5))),
            $crate::algebraic::NUMBERS.with_indeterminates(true),
            $crate::algebraic::testing::quotient(0, &[0, 0, 1]),
            $crate::algebraic::testing::quotient(6, &[5, 0, 1]),
            $crate::algebraic::testing::quotient(3, &[1, 0, 1]).with_indeterminates(true),
            $crate::algebraic::testing::rotations(),
            $crate::closed::Closed,
        );
    }};
}
pub(crate) use {on_every_field, on_every_ring, on_rings};
