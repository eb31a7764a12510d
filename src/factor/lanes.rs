//! Factors and roots mod a prime of one word, on the quickest kernel for it.

use std::fmt;

use super::finite;
use crate::base::{Arrange, Control, Result};
use crate::fast::kernel::{Float, Kernel, Lanes, Word};
use crate::ring::{Dense, Powers};

/// The monic irreducible factors of f mod a prime.
pub fn mod_word(f: &[u64], p: u64, ctl: &Control) -> Result<Powers<Vec<u64>>> {
    if p <= Float::MOST { Lanes(Float::new(p)).factors(f, ctl) } else { Lanes(Word::new(p)).factors(f, ctl) }
}

/// The distinct roots of f mod a prime, rising. The zero polynomial is given none.
pub fn roots_mod_word(f: &[u64], p: u64, ctl: &Control) -> Result<Vec<u64>> {
    if p <= Float::MOST { Lanes(Float::new(p)).roots(f, ctl) } else { Lanes(Word::new(p)).roots(f, ctl) }
}

impl<K: Kernel<Elem: fmt::Debug + 'static>> Lanes<K> {
    fn factors(self, f: &[u64], ctl: &Control) -> Result<Powers<Vec<u64>>> {
        let factors = finite::over_finite_field(&self, &self.list(f.iter().copied()), ctl)?;
        Ok(factors.into_iter().map(|(g, k)| (g.into_iter().map(|c| self.0.value(c)).collect(), k)).collect())
    }

    fn roots(self, f: &[u64], ctl: &Control) -> Result<Vec<u64>> {
        let roots = finite::distinct_roots(&Dense(self), &self.list(f.iter().copied()), ctl)?;
        let mut roots: Vec<_> = roots.into_iter().map(|root| self.0.value(root)).collect();
        roots.arrange();
        Ok(roots)
    }
}
