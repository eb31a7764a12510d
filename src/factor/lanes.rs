//! Z/p for a prime of one word, with the vector arithmetic of a kernel under every product of polynomials.

use std::fmt;

use fastrand::Rng;
use num_bigint::BigInt;

use super::finite;
use crate::base::{Control, Error, Result};
use crate::fast::kernel::{Float, Kernel, Word};
use crate::ring::{Dense, Field, FiniteField, Powers, Ring};

/// The monic irreducible factors of f mod a prime.
pub fn mod_word(f: &[u64], p: u64, ctl: &Control) -> Result<Powers<Vec<u64>>> {
    if p <= Float::MOST { Lanes(Float::new(p)).factors(f, ctl) } else { Lanes(Word::new(p)).factors(f, ctl) }
}

/// The distinct roots of f mod a prime, rising. The zero polynomial is given none.
pub fn roots_mod_word(f: &[u64], p: u64, ctl: &Control) -> Result<Vec<u64>> {
    if p <= Float::MOST { Lanes(Float::new(p)).roots(f, ctl) } else { Lanes(Word::new(p)).roots(f, ctl) }
}

/// A kernel may hold one residue in two ways, so these elements are compared only by `equal` and `is_zero`.
#[derive(Clone, Copy)]
pub struct Lanes<K>(pub K);

impl<K: Kernel<Elem: fmt::Debug + 'static>> Lanes<K> {
    pub fn list(self, f: impl IntoIterator<Item = u64>) -> Vec<K::Elem> {
        Dense(self).trimmed(f.into_iter().map(|c| self.0.elem(c % self.0.modulus())).collect())
    }

    fn factors(self, f: &[u64], ctl: &Control) -> Result<Powers<Vec<u64>>> {
        let factors = finite::over_finite_field(&self, &self.list(f.iter().copied()), ctl)?;
        Ok(factors.into_iter().map(|(g, k)| (g.into_iter().map(|c| self.0.value(c)).collect(), k)).collect())
    }

    fn roots(self, f: &[u64], ctl: &Control) -> Result<Vec<u64>> {
        let roots = finite::distinct_roots(&Dense(self), &self.list(f.iter().copied()), ctl)?;
        let mut roots: Vec<_> = roots.into_iter().map(|root| self.0.value(root)).collect();
        roots.sort_unstable();
        Ok(roots)
    }
}

impl<K: Kernel> fmt::Debug for Lanes<K> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Z/{}", self.0.modulus())
    }
}

impl<K: Kernel> PartialEq for Lanes<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0.modulus() == other.0.modulus()
    }
}

impl<K: Kernel<Elem: fmt::Debug + 'static>> Ring for Lanes<K> {
    type Elem = K::Elem;

    fn zero(&self) -> K::Elem {
        K::Elem::default()
    }

    fn one(&self) -> K::Elem {
        self.0.elem(1)
    }

    fn neg(&self, a: &K::Elem) -> K::Elem {
        self.0.neg(*a)
    }

    fn add(&self, a: &K::Elem, b: &K::Elem, _: &Control) -> Result<K::Elem> {
        let (a, b) = (self.0.value(*a), self.0.value(*b));
        let gap = self.0.modulus() - b;
        Ok(self.0.elem(if a >= gap { a - gap } else { a + b }))
    }

    fn mul(&self, a: &K::Elem, b: &K::Elem, _: &Control) -> Result<K::Elem> {
        Ok(self.0.mul(*a, *b))
    }

    fn equal(&self, a: &K::Elem, b: &K::Elem) -> bool {
        self.0.value(*a) == self.0.value(*b)
    }

    fn sub_combination(
        &self,
        out: &mut [K::Elem],
        factors: &[K::Elem],
        rows: &[K::Elem],
        stride: usize,
        _: &Control,
    ) -> Result<()> {
        self.0.sub_combination(out, factors, rows, stride);
        Ok(())
    }
}

impl<K: Kernel<Elem: fmt::Debug + 'static>> Field for Lanes<K> {
    fn inverse(&self, a: &K::Elem, _: &Control) -> Result<K::Elem> {
        self.0.inverse(*a).ok_or_else(Error::division_by_zero)
    }
}

impl<K: Kernel<Elem: fmt::Debug + 'static>> FiniteField for Lanes<K> {
    fn characteristic(&self) -> BigInt {
        self.0.modulus().into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Rng) -> K::Elem {
        self.0.elem(rng.u64(..self.0.modulus()))
    }
}
