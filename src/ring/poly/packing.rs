//! Monomials as keys for one product or quotient: packed in one integer where their exponents fit.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Monomial, Poly};
use crate::base::Arrange;
use crate::ring::Symbol;

/// Keys order and multiply as their monomials do.
pub trait Keys {
    type Key: Ord + Hash + Clone;

    fn key(&self, monomial: &Monomial) -> Self::Key;
    fn monomial(&self, key: Self::Key) -> Monomial;
    fn times(a: &Self::Key, b: &Self::Key) -> Self::Key;

    fn keys(&self, p: &Poly) -> Vec<Self::Key> {
        p.terms().iter().map(|(monomial, _)| self.key(monomial)).collect()
    }
}

pub struct Unpacked;

impl Keys for Unpacked {
    type Key = Monomial;

    fn key(&self, monomial: &Monomial) -> Monomial {
        monomial.clone()
    }

    fn monomial(&self, key: Monomial) -> Monomial {
        key
    }

    fn times(a: &Monomial, b: &Monomial) -> Monomial {
        a.times(b)
    }
}

/// A field of bits for each indeterminate, wide enough for its degree in the result.
pub struct Packed {
    shifts: FxHashMap<Symbol, u32>,
    /// For each bit, the symbol whose field holds it and where that field starts.
    owners: Vec<(Symbol, u32)>,
}

impl Packed {
    pub fn new(degrees: &FxHashMap<Symbol, u32>) -> Option<Packed> {
        let mut fields: Vec<_> = degrees.iter().map(|(&x, degree)| (x, u32::BITS - degree.leading_zeros())).collect();
        if fields.iter().map(|&(_, width)| width as usize).sum::<usize>() > u128::BITS as usize {
            return None;
        }
        fields.arrange();
        let mut packed = Packed { shifts: FxHashMap::default(), owners: Vec::new() };
        for (x, width) in fields {
            let shift = packed.owners.len() as u32;
            packed.shifts.insert(x, shift);
            packed.owners.extend((0..width).map(|_| (x, shift)));
        }
        Some(packed)
    }
}

impl Keys for Packed {
    type Key = u128;

    fn key(&self, monomial: &Monomial) -> u128 {
        monomial.powers().map(|(x, k)| u128::from(k) << self.shifts[&x]).sum()
    }

    fn monomial(&self, mut key: u128) -> Monomial {
        let top_field = || {
            let (x, shift) = self.owners[key.checked_ilog2()? as usize];
            let exponent = key >> shift;
            key -= exponent << shift;
            Some((x, exponent as u32))
        };
        std::iter::from_fn(top_field).collect()
    }

    fn times(a: &u128, b: &u128) -> u128 {
        a + b
    }
}
