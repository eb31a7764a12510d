//! Finite fields: Z/p for a prime of any size or of one word, and small extensions of the latter.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint, Sign};
use num_modular::{ModularCoreOps, ModularUnaryOps};
use num_traits::ToPrimitive;

use super::{Dense, Field, FiniteField, GcdDomain, Powers, Residues, Ring};
use crate::base::{Control, Error, Result};

/// A finite field in which polynomials over Z have images that can be read back.
pub trait ImageField: FiniteField {
    fn image(&self, a: &BigInt) -> Self::Elem;
    /// The integer in 0..p that stands for `a`, if `a` lies in the prime field.
    fn lift(&self, a: &Self::Elem) -> Option<BigInt>;

    /// `pow` for an exponent of one word.
    fn power(&self, a: &Self::Elem, exponent: u64, ctl: &Control) -> Result<Self::Elem> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.one()) };
        (0..top).rev().try_fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power, ctl)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, a, ctl) } else { Ok(square) }
        })
    }
}

impl<F: FiniteField> Dense<F> {
    /// Monic squarefree parts whose product is f up to a constant.
    pub fn squarefree_finite(&self, f: &[F::Elem], ctl: &Control) -> Result<Powers<Vec<F::Elem>>> {
        let (mut f, mut scale, mut parts) = (self.monic(f, ctl)?, 1, Vec::new());
        while f.len() > 1 {
            // `left` holds, once each, the factors whose exponent is at least k and no multiple of p.
            let mut repeated = self.gcd(&f, &self.derivative(&f, ctl)?, ctl)?;
            let (mut left, mut k) = (self.div_exact(&f, &repeated, ctl)?, 1);
            while left.len() > 1 {
                let further = self.gcd(&repeated, &left, ctl)?;
                if further.len() < left.len() {
                    parts.push((self.div_exact(&left, &further, ctl)?, k * scale));
                }
                (repeated, left, k) = (self.div_exact(&repeated, &further, ctl)?, further, k + 1);
            }
            // What remains is a pth power, and c^(q/p) is the pth root of c.
            let Some(p) = self.0.characteristic().to_u32().filter(|_| repeated.len() > 1) else { break };
            let root = self.0.size() / p;
            f = repeated.iter().step_by(p as usize).map(|c| self.0.pow(c, &root, ctl)).collect::<Result<_>>()?;
            scale *= p;
        }
        Ok(parts)
    }
}

/// The modulus must be prime.
impl FiniteField for Residues {
    fn characteristic(&self) -> BigInt {
        self.0.value().clone()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Rng) -> BigInt {
        self.0.reduce(BigUint::new((0..self.0.value().bits() / 32 + 2).map(|_| rng.u32(..)).collect()).into())
    }
}

impl ImageField for Residues {
    fn image(&self, a: &BigInt) -> BigInt {
        self.0.reduce(a.clone())
    }

    fn lift(&self, a: &BigInt) -> Option<BigInt> {
        Some(a.clone())
    }
}

/// Z/p for a prime of one word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WordField(pub u64);

impl Ring for WordField {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.0 - a }
    }

    fn add(&self, a: &u64, b: &u64, ctl: &Control) -> Result<u64> {
        self.sub(a, &(self.0 - b), ctl)
    }

    fn sub(&self, a: &u64, b: &u64, _: &Control) -> Result<u64> {
        Ok(if a >= b { a - b } else { self.0 - (b - a) })
    }

    fn mul(&self, a: &u64, b: &u64, _: &Control) -> Result<u64> {
        Ok(a.mulm(*b, &self.0))
    }

    /// The upper and the lower words of the products are added apart, and reduced once.
    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a u64, &'a u64)>, _: &Control) -> Result<u64> {
        let products = pairs.into_iter().map(|(&a, &b)| u128::from(a) * u128::from(b));
        let (high, low) = products.fold((0, 0), |(high, low), c| (high + (c >> 64), low + u128::from(c as u64)));
        let p = u128::from(self.0);
        Ok(((((high + (low >> 64)) % p) << 64 | u128::from(low as u64)) % p) as u64)
    }

    /// Here a product costs less than a test for zero.
    fn sub_combination(
        &self,
        out: &mut [u64],
        factors: &[u64],
        rows: &[u64],
        stride: usize,
        ctl: &Control,
    ) -> Result<()> {
        for (j, out) in out.iter_mut().enumerate() {
            let sum = match factors {
                [factor] => self.mul(factor, &rows[j], ctl)?,
                _ => self.dot(factors.iter().enumerate().map(|(i, factor)| (factor, &rows[i * stride + j])), ctl)?,
            };
            *out = self.sub(out, &sum, ctl)?;
        }
        Ok(())
    }
}

impl Field for WordField {
    fn inverse(&self, a: &u64, _: &Control) -> Result<u64> {
        a.invm(&self.0).ok_or_else(Error::division_by_zero)
    }
}

impl FiniteField for WordField {
    fn characteristic(&self) -> BigInt {
        self.0.into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.u64(..self.0)
    }
}

impl ImageField for WordField {
    fn image(&self, a: &BigInt) -> u64 {
        let rest = (a.magnitude() % self.0).to_u64().unwrap_or(0);
        if a.sign() == Sign::Minus { self.neg(&rest) } else { rest }
    }

    fn lift(&self, a: &u64) -> Option<BigInt> {
        Some((*a).into())
    }
}

/// GF(p^k), as polynomials mod an irreducible one: a small prime field has too few points to choose from.
#[derive(Clone, Debug, PartialEq)]
pub struct Extension {
    polys: Dense<WordField>,
    irreducible: Vec<u64>,
}

impl Extension {
    /// Fields of this size make an unlucky point rare.
    pub const LEAST_SIZE: u64 = 1 << 22;

    /// For a prime below `LEAST_SIZE`.
    pub fn new(prime: WordField, rng: &mut Rng, ctl: &Control) -> Result<Extension> {
        let (degree, polys) = (Self::LEAST_SIZE.ilog(prime.0) as usize + 1, Dense(prime));
        'search: loop {
            let irreducible = (0..degree).map(|_| prime.random(rng)).chain([1]).collect();
            let (field, z) = (Extension { polys: polys.clone(), irreducible }, polys.x());
            // Ben-Or's test: a factor of degree i would also divide z^(p^i) − z.
            let mut power = z.clone();
            for _ in 0..degree / 2 {
                power = field.power(&power, prime.0, ctl)?;
                if polys.gcd(&field.irreducible, &polys.sub(&power, &z, ctl)?, ctl)?.len() > 1 {
                    continue 'search;
                }
            }
            return Ok(field);
        }
    }

    fn prime(&self) -> WordField {
        self.polys.0
    }
}

impl Ring for Extension {
    type Elem = Vec<u64>;

    fn zero(&self) -> Vec<u64> {
        Vec::new()
    }

    fn one(&self) -> Vec<u64> {
        vec![1]
    }

    fn neg(&self, a: &Vec<u64>) -> Vec<u64> {
        self.polys.neg(a)
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>, ctl: &Control) -> Result<Vec<u64>> {
        self.polys.add(a, b, ctl)
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>, ctl: &Control) -> Result<Vec<u64>> {
        self.polys.sub(a, b, ctl)
    }

    /// With p below 2^22 and a degree below 24, no sum here nears 2^64, so reduction can wait.
    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>, _: &Control) -> Result<Vec<u64>> {
        let (p, degree) = (self.prime().0, self.degree());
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
        Ok(self.polys.trimmed(product))
    }
}

impl Field for Extension {
    fn inverse(&self, a: &Vec<u64>, ctl: &Control) -> Result<Vec<u64>> {
        if a.is_empty() {
            return Err(Error::division_by_zero());
        }
        Ok(self.polys.half_xgcd(a, &self.irreducible, ctl)?.1)
    }
}

impl FiniteField for Extension {
    fn characteristic(&self) -> BigInt {
        self.prime().characteristic()
    }

    fn degree(&self) -> usize {
        self.irreducible.len() - 1
    }

    fn random(&self, rng: &mut Rng) -> Vec<u64> {
        self.polys.trimmed((0..self.degree()).map(|_| self.prime().random(rng)).collect())
    }
}

impl ImageField for Extension {
    fn image(&self, a: &BigInt) -> Vec<u64> {
        self.polys.trimmed(vec![self.prime().image(a)])
    }

    fn lift(&self, a: &Vec<u64>) -> Option<BigInt> {
        (a.len() < 2).then(|| a.first().copied().unwrap_or(0).into())
    }
}
