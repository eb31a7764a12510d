//! From the p-adic factors of f to its factors over Z: each of these is the product of a subset of those.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::hensel::{Lifted, Lifting};
use super::knapsack::Knapsack;
use super::univariate::{exact_quotient, primitive};
use crate::base::{Control, Result};
use crate::ring::{Dense, Residues, Ring, big};

/// The subsets of one size are all tried if they are no more than this.
const SUBSETS: usize = 300;

/// The irreducible factors of a primitive squarefree f.
///
/// Factors are mostly far below their bound, and the lattice is sound at any precision, so that starts low.
pub fn factors(f: &[BigInt], mut lifting: Lifting, ctl: &Control) -> Result<Vec<Vec<BigInt>>> {
    // Mignotte's bound: a factor, scaled to lead as f does, has coefficients whose sizes add up to at most 2^n·‖f‖.
    let most_bits = f.len() as u64 + f.iter().map(BigInt::magnitude).sum::<BigUint>().bits();
    let rounded = |bits: u64| if (2 * most_bits / 3..most_bits).contains(&bits) { most_bits } else { bits };
    let is_sure = |lifted: &Lifted| lifted.modulus.value().bits() > most_bits + 1;
    let first_bits = f[f.len() - 1].bits() + 3 * lifting.count() as u64 + 80;
    let mut lifted = lifting.lift(rounded(first_bits.min(most_bits)))?;
    let mut search = SubsetSearch::new(f, &lifted, (0..lifted.factors.len()).collect(), most_bits, ctl);
    if search.by_subsets(is_sure(&lifted))? {
        return Ok(search.finish());
    }
    let SubsetSearch { rest, unused, mut found, .. } = search;
    let mut knapsack = Knapsack::new(&rest, &unused, ctl);
    loop {
        let attempt = |classes: &[Vec<usize>]| {
            SubsetSearch::new(&rest, &lifted, unused.clone(), most_bits, ctl).by_classes(classes)
        };
        if let Some(mut factors) = knapsack.solve(&lifted, is_sure(&lifted), &attempt)? {
            found.append(&mut factors);
            return Ok(found);
        }
        lifted = lifting.lift(rounded(2 * lifted.modulus.value().bits()))?;
    }
}

struct SubsetSearch<'a> {
    lifted: &'a Lifted,
    most_bits: u64,
    /// The values at 0 and 1 of each p-adic factor.
    values: Vec<[BigInt; 2]>,
    found: Vec<Vec<BigInt>>,
    /// f over the factors found, its values times its leading coefficient, and its p-adic factors.
    rest: Vec<BigInt>,
    rest_values: [BigInt; 2],
    unused: Vec<usize>,
    ctl: &'a Control,
}

fn values(f: &[BigInt]) -> [BigInt; 2] {
    [f[0].clone(), f.iter().sum()].map(|value| value * &f[f.len() - 1])
}

impl<'a> SubsetSearch<'a> {
    fn new(f: &[BigInt], lifted: &'a Lifted, unused: Vec<usize>, most_bits: u64, ctl: &'a Control) -> Self {
        let (rest_values, values) = (values(f), lifted.factors.iter().map(|g| values(g)).collect());
        SubsetSearch { lifted, most_bits, values, found: Vec::new(), rest: f.to_vec(), rest_values, unused, ctl }
    }

    fn finish(mut self) -> Vec<Vec<BigInt>> {
        self.found.push(self.rest);
        self.found
    }

    /// Tries ever larger subsets while they are few. True if what is left is then known to be irreducible.
    ///
    /// Unless the precision makes a failure sure, a pair might hide two factors, so only single ones are tried.
    fn by_subsets(&mut self, is_sure: bool) -> Result<bool> {
        for size in 1.. {
            let count = self.unused.len();
            if 2 * size > count {
                break;
            }
            if size > 1 && (!is_sure || num_integer::binomial(count, size) > SUBSETS) {
                return Ok(false);
            }
            for subset in subsets(&self.unused, size) {
                if 2 * size <= self.unused.len() && subset.iter().all(|i| self.unused.contains(i)) {
                    self.take(&subset)?;
                }
            }
        }
        Ok(is_sure || self.unused.len() == 1)
    }

    /// The factors, if each class makes one. The last is what the others leave.
    fn by_classes(mut self, classes: &[Vec<usize>]) -> Result<Option<Vec<Vec<BigInt>>>> {
        for class in &classes[..classes.len() - 1] {
            if !self.take(class)? {
                return Ok(None);
            }
        }
        Ok(Some(self.finish()))
    }

    /// Divides out the product of a subset, if that is a factor over Z.
    fn take(&mut self, subset: &[usize]) -> Result<bool> {
        let (modulus, ctl) = (&self.lifted.modulus, self.ctl);
        let (ring, lead) = (Residues(modulus.clone()), modulus.reduce(self.rest[self.rest.len() - 1].clone()));
        let least = |c: BigInt| modulus.centred(c);
        ctl.poll()?;
        // The value of a factor divides that of the product, which rules out nearly every subset.
        for (at, whole) in self.rest_values.iter().enumerate().filter(|(_, whole)| !whole.is_zero()) {
            let value = least(subset.iter().try_fold(lead.clone(), |c, &i| ring.mul(&c, &self.values[i][at], ctl))?);
            if value.is_zero() || !big::div_rem(whole, &value).1.is_zero() {
                return Ok(false);
            }
        }
        let polys = Dense(ring);
        let product = polys.product(subset.iter().map(|&i| Ok(self.lifted.factors[i].clone())), ctl)?;
        let factor = primitive(&Vec::from_iter(polys.scale(&product, &lead, ctl)?.into_iter().map(least)), ctl)?.1;
        let Some(rest) = exact_quotient(&self.rest, &factor, self.most_bits, ctl)? else { return Ok(false) };
        (self.rest_values, self.rest) = (values(&rest), rest);
        self.unused.retain(|i| !subset.contains(i));
        self.found.push(factor);
        Ok(true)
    }
}

fn subsets(items: &[usize], size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending_at =
        |k: usize| subsets(&items[..k], size - 1).into_iter().map(move |rest| [rest, vec![items[k]]].concat());
    (size - 1..items.len()).flat_map(ending_at).collect()
}
