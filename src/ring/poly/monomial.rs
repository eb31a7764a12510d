//! Products of powers of indeterminates.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::ring::Symbol;

/// The nonzero exponents, by falling symbol. The derived order is then lexicographic, and so survives
/// multiplication.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[(Symbol, u32); 3]>);

/// One copy of memory, where the derived clone would push each factor.
impl Clone for Monomial {
    fn clone(&self) -> Self {
        Monomial(SmallVec::from_slice(&self.0))
    }
}

/// From powers of distinct symbols, in any order.
impl FromIterator<(Symbol, u32)> for Monomial {
    fn from_iter<I: IntoIterator<Item = (Symbol, u32)>>(powers: I) -> Self {
        Monomial(powers.into_iter().filter(|&(_, k)| k > 0).collect()).sorted()
    }
}

impl Monomial {
    /// Apart from `from_iter`, so that the sort is compiled once.
    fn sorted(mut self) -> Monomial {
        self.0.sort_unstable_by(|a, b| b.cmp(a));
        self
    }

    pub fn power(x: Symbol, exponent: u32) -> Monomial {
        [(x, exponent)].into_iter().collect()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn powers(&self) -> impl Iterator<Item = (Symbol, u32)> + '_ {
        self.0.iter().copied()
    }

    pub fn exponent(&self, x: Symbol) -> u32 {
        self.0.binary_search_by(|(y, _)| x.cmp(y)).map_or(0, |at| self.0[at].1)
    }

    pub fn degree(&self) -> u64 {
        self.powers().map(|(_, k)| u64::from(k)).sum()
    }

    /// The factors whose symbols pass `keep`.
    pub fn part(&self, keep: impl Fn(Symbol) -> bool) -> Monomial {
        Monomial(self.powers().filter(|&(x, _)| keep(x)).collect())
    }

    /// The caller has checked the degree of the product against its limit.
    pub fn times(&self, other: &Monomial) -> Monomial {
        let (mut a, mut b) = (&self.0[..], &other.0[..]);
        let mut product = SmallVec::with_capacity(a.len() + b.len());
        while let (Some(&(x, j)), Some(&(y, k))) = (a.first(), b.first()) {
            let (factor, from_a, from_b) = match x.cmp(&y) {
                Ordering::Greater => ((x, j), 1, 0),
                Ordering::Less => ((y, k), 0, 1),
                Ordering::Equal => ((x, j + k), 1, 1),
            };
            product.push(factor);
            (a, b) = (&a[from_a..], &b[from_b..]);
        }
        product.extend_from_slice(a);
        product.extend_from_slice(b);
        Monomial(product)
    }

    pub fn divided_by(&self, other: &Monomial) -> Option<Monomial> {
        let divides = other.powers().all(|(x, k)| self.exponent(x) >= k);
        divides.then(|| self.powers().map(|(x, k)| (x, k - other.exponent(x))).collect())
    }

    pub fn gcd(&self, other: &Monomial) -> Monomial {
        self.powers().map(|(x, k)| (x, k.min(other.exponent(x)))).collect()
    }
}
