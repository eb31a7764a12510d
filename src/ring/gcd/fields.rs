//! The finite fields in which a gcd's images are taken. Their operations cannot fail, unlike those of `Ring`,
//! which keeps the formulas of interpolation legible.

use fastrand::Rng;
use num_bigint::{BigInt, Sign};
use num_modular::{ModularCoreOps, ModularUnaryOps};
use num_traits::ToPrimitive;

use super::dense;
use crate::base::{Control, Result};
use crate::ring::Modulus;

pub trait Finite {
    /// `Default` is zero.
    type Elem: Clone + Default + Ord;

    fn image(&self, a: &BigInt) -> Self::Elem;
    /// The integer in 0..p that stands for `a`, if `a` lies in the prime field.
    fn lift(&self, a: &Self::Elem) -> Option<BigInt>;
    fn random(&self, rng: &mut Rng) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;

    fn one(&self) -> Self::Elem {
        self.image(&1.into())
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }
}

/// Z/p for a prime of one word.
#[derive(Clone, Copy)]
pub struct WordField(pub u64);

impl Finite for WordField {
    type Elem = u64;

    fn image(&self, a: &BigInt) -> u64 {
        let rest = (a.magnitude() % self.0).to_u64().unwrap_or(0);
        if a.sign() == Sign::Minus { rest.negm(&self.0) } else { rest }
    }

    fn lift(&self, a: &u64) -> Option<BigInt> {
        Some((*a).into())
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.0)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.0 - b))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if a >= b { a - b } else { self.0 - (b - a) }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a.mulm(*b, &self.0)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        a.invm(&self.0)
    }
}

impl Finite for Modulus {
    type Elem = BigInt;

    fn image(&self, a: &BigInt) -> BigInt {
        self.reduce(a.clone())
    }

    fn lift(&self, a: &BigInt) -> Option<BigInt> {
        Some(a.clone())
    }

    fn random(&self, rng: &mut Rng) -> BigInt {
        self.reduce(rng.u64(..).into())
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.reduce(a + b)
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.reduce(a - b)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.reduce(a * b)
    }

    fn inverse(&self, a: &BigInt) -> Option<BigInt> {
        Modulus::inverse(self, a).ok()
    }
}

/// GF(p^k), as polynomials mod an irreducible one: a small prime field has too few points to choose from.
pub struct Extension {
    prime: WordField,
    irreducible: Vec<u64>,
}

impl Extension {
    /// Fields of this size make an unlucky point rare.
    pub const LEAST_SIZE: u64 = 1 << 22;

    pub fn new(prime: WordField, rng: &mut Rng, ctl: &Control) -> Result<Extension> {
        let degree = Self::LEAST_SIZE.ilog(prime.0) as usize + 1;
        'search: loop {
            let irreducible = (0..degree).map(|_| prime.random(rng)).chain([1]).collect();
            let (field, z) = (Extension { prime, irreducible }, vec![0, 1]);
            // Ben-Or's test: a factor of degree i would also divide z^(p^i) − z.
            let mut power = z.clone();
            for _ in 0..degree / 2 {
                power = field.pow(&power, prime.0);
                let shared = dense::gcd(&prime, field.irreducible.clone(), field.sub(&power, &z), ctl)?;
                if shared.is_none_or(|shared| shared.len() > 1) {
                    continue 'search;
                }
            }
            return Ok(field);
        }
    }

    fn degree(&self) -> usize {
        self.irreducible.len() - 1
    }

    fn each(&self, a: &[u64], b: &[u64], f: fn(&WordField, &u64, &u64) -> u64) -> Vec<u64> {
        let at = |p: &[u64], k: usize| p.get(k).copied().unwrap_or(0);
        dense::trimmed((0..a.len().max(b.len())).map(|k| f(&self.prime, &at(a, k), &at(b, k))).collect())
    }
}

impl Finite for Extension {
    type Elem = Vec<u64>;

    fn image(&self, a: &BigInt) -> Vec<u64> {
        dense::trimmed(vec![self.prime.image(a)])
    }

    fn lift(&self, a: &Vec<u64>) -> Option<BigInt> {
        (a.len() < 2).then(|| a.first().copied().unwrap_or(0).into())
    }

    fn random(&self, rng: &mut Rng) -> Vec<u64> {
        dense::trimmed((0..self.degree()).map(|_| self.prime.random(rng)).collect())
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        self.each(a, b, WordField::add)
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        self.each(a, b, WordField::sub)
    }

    /// With p below 2^22 and a degree below 24, no sum here nears 2^64, so reduction can wait.
    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let (p, degree) = (self.prime.0, self.degree());
        let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
        for (i, x) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
        while product.len() > degree {
            let factor = p - product.pop().unwrap_or(0) % p;
            let start = product.len() - degree;
            product[start..].iter_mut().zip(&self.irreducible).for_each(|(sum, y)| *sum += factor * y);
        }
        product.iter_mut().for_each(|sum| *sum %= p);
        dense::trimmed(product)
    }

    fn inverse(&self, a: &Vec<u64>) -> Option<Vec<u64>> {
        (!a.is_empty()).then(|| self.pow(a, self.prime.0.pow(self.degree() as u32) - 2))
    }
}
