//! Z/p for a prime of one word, as a field with the vector arithmetic of a kernel under its sums of products.

use std::fmt;

use fastrand::Rng;
use num_bigint::BigInt;

use super::Kernel;
use crate::base::{Control, Error, Result};
use crate::ring::{Dense, Field, FiniteField, Ring};

/// A kernel may hold one residue in two ways, so these elements are compared only by `equal` and `is_zero`.
#[derive(Clone, Copy)]
pub struct Lanes<K>(pub K);

impl<K: Kernel<Elem: fmt::Debug + 'static>> Lanes<K> {
    pub fn list(self, f: impl IntoIterator<Item = u64>) -> Vec<K::Elem> {
        Dense(self).trimmed(f.into_iter().map(|c| self.0.elem(c % self.0.modulus())).collect())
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

    fn equal(&self, a: &K::Elem, b: &K::Elem, _: &Control) -> Result<bool> {
        Ok(self.0.value(*a) == self.0.value(*b))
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
