//! The `Ring` trait and its refinements, and a file for each ring.

pub mod big;
mod dense;
mod finite;
mod fractions;
mod gcd;
pub mod groebner;
mod integers;
mod modulus;
mod poly;
pub mod primes;
mod quotients;
mod rationals;
mod residues;
pub mod sparse;
mod symbol;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use std::fmt::Debug;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

pub use dense::{Dense, Powers, squarefree_parts};
pub use finite::{Extension, ImageField, WordField};
pub use fractions::{Fraction, Fractions};
pub use integers::Integers;
pub use modulus::Modulus;
pub use poly::{Monomial, Poly, Polynomials};
pub use quotients::{Part, Quotients};
pub use rationals::Rationals;
pub use residues::Residues;

pub use symbol::Symbol;

use crate::base::{Control, Result};

/// A commutative ring with unity, as the paper assumes it: membership (`Elem`), +, ×, 0, 1 and negation.
///
/// A ring is a value, since Z/n carries its n. Every operation leaves zero in its one form, so `is_zero` only
/// looks. Other elements may have several forms: `==` compares those, and `equal` the elements. An operation fails on
/// an interruption or a limit, and never guesses. The provided methods follow from the required ones.
pub trait Ring: Clone + Debug + PartialEq + Send + Sync {
    type Elem: Clone + Debug + PartialEq + Send + Sync + 'static;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;

    /// A ring whose elements have several forms must override this.
    fn equal(&self, a: &Self::Elem, b: &Self::Elem, _: &Control) -> Result<bool> {
        Ok(a == b)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem> {
        self.add(a, &self.neg(b), ctl)
    }

    /// −a if `odd`, else a.
    fn signed(&self, odd: bool, a: Self::Elem) -> Self::Elem {
        if odd { self.neg(&a) } else { a }
    }

    fn sum(&self, terms: impl IntoIterator<Item = Result<Self::Elem>>, ctl: &Control) -> Result<Self::Elem> {
        Ok(fold_balanced(terms, |a, b| self.add(a, b, ctl), ctl)?.unwrap_or_else(|| self.zero()))
    }

    fn product(&self, factors: impl IntoIterator<Item = Result<Self::Elem>>, ctl: &Control) -> Result<Self::Elem> {
        Ok(fold_balanced(factors, |a, b| self.mul(a, b, ctl), ctl)?.unwrap_or_else(|| self.one()))
    }

    /// The sum of the products of the pairs.
    fn dot<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Elem, &'a Self::Elem)>,
        ctl: &Control,
    ) -> Result<Self::Elem> {
        self.sum(pairs.into_iter().map(|(a, b)| self.mul(a, b, ctl)), ctl)
    }

    /// out −= Σ factors[i]·(row i), where row i starts at `rows[i * stride]`: the inner loop of `Dense`.
    fn sub_combination(
        &self,
        out: &mut [Self::Elem],
        factors: &[Self::Elem],
        rows: &[Self::Elem],
        stride: usize,
        ctl: &Control,
    ) -> Result<()> {
        for (j, out) in out.iter_mut().enumerate() {
            let pairs = factors.iter().enumerate().map(|(i, factor)| (factor, &rows[i * stride + j]));
            let mut pairs = pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b));
            let sum = match pairs.next() {
                None => continue,
                Some((a, b)) if factors.len() == 1 => self.mul(a, b, ctl)?,
                Some(first) => self.dot(std::iter::once(first).chain(pairs), ctl)?,
            };
            *out = self.sub(out, &sum, ctl)?;
        }
        Ok(())
    }

    fn pow(&self, a: &Self::Elem, exponent: &BigUint, ctl: &Control) -> Result<Self::Elem> {
        square_and_multiply(self, a, exponent, ctl)
    }

    /// The bits in the largest number within `a`, or 0 where numbers cannot grow. A power of `a` grows by about
    /// this much a factor, which lets a hopeless power be refused early.
    fn bits(&self, _a: &Self::Elem) -> u64 {
        0
    }

    /// How awkward `a` is as a pivot: 0 for ±1, 1 for other numbers, more for anything with an indeterminate.
    fn awkwardness(&self, a: &Self::Elem) -> usize {
        usize::from(*a != self.one() && *a != self.neg(&self.one()))
    }
}

/// A ring without zero divisors in which any two elements have a greatest common divisor.
pub trait GcdDomain: Ring {
    /// Normalised: never negative, or with leading coefficient 1.
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;

    /// a/b, where b is known to divide a.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;

    /// gcd(a, d) for each a.
    fn gcds_with(&self, items: &[&Self::Elem], d: &Self::Elem, ctl: &Control) -> Result<Vec<Self::Elem>> {
        items.iter().map(|a| self.gcd(a, d, ctl)).collect()
    }

    fn lcm(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem> {
        self.mul(a, &self.div_exact(b, &self.gcd(a, b, ctl)?, ctl)?, ctl)
    }
}

/// A ring whose nonzero elements can be inverted. Z/n is one for prime n; for other n, `inverse` refuses a
/// non-unit, so a modulus mistaken for a prime cannot give a wrong answer.
pub trait Field: Ring {
    fn inverse(&self, a: &Self::Elem, ctl: &Control) -> Result<Self::Elem>;

    fn div(&self, a: &Self::Elem, b: &Self::Elem, ctl: &Control) -> Result<Self::Elem> {
        self.mul(a, &self.inverse(b, ctl)?, ctl)
    }
}

/// A field of p^k elements.
pub trait FiniteField: Field {
    /// The prime p.
    fn characteristic(&self) -> BigInt;
    /// The k.
    fn degree(&self) -> usize;
    /// Any element, each about as often as another.
    fn random(&self, rng: &mut Rng) -> Self::Elem;

    fn size(&self) -> BigUint {
        self.characteristic().magnitude().pow(self.degree() as u32)
    }
}

/// The first place at which two lists differ, within the shorter.
pub fn first_difference<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], ctl: &Control) -> Result<Option<usize>> {
    for (at, (a, b)) in a.iter().zip(b).enumerate() {
        if !ring.equal(a, b, ctl)? {
            return Ok(Some(at));
        }
    }
    Ok(None)
}

/// Combines neighbours of equal weight, as a binary counter carries. Operands then stay alike in size, which
/// turns the quadratic cost of a long sum of polynomials into n log n.
pub fn fold_balanced<T>(
    items: impl IntoIterator<Item = Result<T>>,
    combine: impl Fn(&T, &T) -> Result<T>,
    ctl: &Control,
) -> Result<Option<T>> {
    fold(&mut items.into_iter(), &combine, ctl)
}

/// Compiled once for each T, not for each caller.
fn fold<T>(
    items: &mut dyn Iterator<Item = Result<T>>,
    combine: &dyn Fn(&T, &T) -> Result<T>,
    ctl: &Control,
) -> Result<Option<T>> {
    let mut partial: Vec<T> = Vec::new();
    for (k, item) in items.enumerate() {
        ctl.poll()?;
        let mut item = item?;
        for earlier in partial.drain(partial.len() - k.trailing_ones() as usize..).rev() {
            item = combine(&earlier, &item)?;
        }
        partial.push(item);
    }
    let last = partial.pop();
    last.map(|last| partial.iter().rev().try_fold(last, |later, earlier| combine(earlier, &later))).transpose()
}

fn square_and_multiply<R: Ring>(ring: &R, a: &R::Elem, exponent: &BigUint, ctl: &Control) -> Result<R::Elem> {
    let mut power = ring.one();
    for bit in (0..exponent.bits()).rev() {
        ctl.poll()?;
        power = ring.mul(&power, &power, ctl)?;
        if exponent.bit(bit) {
            power = ring.mul(&power, a, ctl)?;
        }
    }
    Ok(power)
}
