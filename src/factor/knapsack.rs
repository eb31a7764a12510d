//! Van Hoeij's search for the subsets of p-adic factors whose products lie over Z.
//!
//! The map g ↦ f·g′/g turns products into sums, and takes a true factor to a polynomial with small integer
//! coefficients. So each coefficient gives a knapsack mod p^k, of which the true subsets are short solutions. Its bits
//! are fed to a lattice a few at a time, as Hart, van Hoeij and Novocin do, which keeps every entry within an `f64`.

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::hensel::Lifted;
use super::lattice::Lattice;
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{Dense, Integers, Residues, Ring, big};

/// The bits fed between two reductions.
const STEP: u64 = 20;

type Factors = Vec<Vec<BigInt>>;

/// Gives the factors if each class of p-adic factors makes one. The class of highest degree comes last.
type Attempt<'a> = &'a dyn Fn(&[Vec<usize>]) -> Result<Option<Factors>>;

/// A row holds `weight`·u for a combination u of the p-adic factors, and then its sum in each knapsack. The row of
/// each true subset is in the lattice, with no entry above `weight`.
pub struct Knapsack<'a> {
    f: &'a [BigInt],
    unused: &'a [usize],
    lattice: Lattice,
    weight: f64,
    ctl: &'a Control,
}

impl<'a> Knapsack<'a> {
    /// For an f whose constant term is a unit mod p, and the places of its factors among those lifted.
    pub fn new(f: &'a [BigInt], unused: &'a [usize], ctl: &'a Control) -> Self {
        let (count, weight) = (unused.len(), (unused.len() + 1).next_power_of_two() as f64);
        let row = |i| (0..count).map(|j| if i == j { weight } else { 0.0 }).collect();
        Knapsack { f, unused, lattice: Lattice { rows: (0..count).map(row).collect() }, weight, ctl }
    }

    /// `None` if it needs a higher power of p. Unless it `persists`, a few knapsacks with nothing new show that.
    pub fn solve(&mut self, lifted: &Lifted, persists: bool, attempt: Attempt) -> Result<Option<Factors>> {
        if let Some(factors) = self.conclude(lifted, attempt)? {
            return Ok(Some(factors));
        }
        let (ring, ctl, modulus) = (Residues(lifted.modulus.clone()), self.ctl, lifted.modulus.value());
        let factors = self.unused.iter().map(|&i| &lifted.factors[i]);
        // The coefficients are smallest near the ends, and reversing every polynomial swaps those.
        let reversed = |g: &[BigInt]| Vec::from_iter(g.iter().rev().cloned());
        let mut ends = [
            LogDerivatives::new(&ring, self.f.to_vec(), factors.clone().cloned(), ctl)?,
            LogDerivatives::new(&ring, reversed(self.f), factors.map(|g| reversed(g)), ctl)?,
        ];
        let (task, mut idle) = (ctl.task(self.unused.len()), 0);
        for _ in 2..self.f.len() {
            let end = &mut ends[usize::from(ends[1].bound < ends[0].bound)];
            // Below this many bits, rounding would drown the knapsack.
            let bits = (modulus.bits() - 1).saturating_sub(end.bound);
            if bits < 2 * self.weight.log2() as u64 + 12 || (idle > 8 && !persists) {
                break;
            }
            let fractions = end.advance(&ring, ctl)?.into_iter().map(|c| big::div_rem(&(c << bits), modulus).0);
            let (fractions, mut left) = (Vec::from_iter(fractions), bits);
            while left > 0 && !self.is_solved(&fractions, bits) {
                let before = self.lattice.rows.len();
                left -= self.feed(&fractions, left, left == bits)?;
                self.lattice.reduce(self.weight * (self.lattice.rows[0].len() as f64).sqrt(), ctl)?;
                task.advance(before.saturating_sub(self.lattice.rows.len()))?;
                if let Some(factors) = self.conclude(lifted, attempt)? {
                    return Ok(Some(factors));
                }
            }
            idle = if left == bits { idle + 1 } else { 0 };
        }
        Ok(None)
    }

    fn combination(&self, row: &[f64]) -> impl Iterator<Item = i64> {
        row[..self.unused.len()].iter().map(|entry| (entry / self.weight) as i64)
    }

    /// Whether every row already has a small sum, to judge by the last word, so that this knapsack has no more to say.
    fn is_solved(&self, fractions: &[BigInt], bits: u64) -> bool {
        let spare = 64u64.saturating_sub(bits);
        let words: Vec<_> = fractions.iter().map(|c| (window(c, 0, 64) << spare) as i64).collect();
        self.lattice.rows.iter().all(|row| {
            let sum = self.combination(row).zip(&words).fold(0i64, |sum, (u, &c)| sum.wrapping_add(u.wrapping_mul(c)));
            (sum >> spare).unsigned_abs() <= 2 * self.combination(row).map(i64::unsigned_abs).sum::<u64>()
        })
    }

    /// Appends to each sum some of the `left` bits that it lacks, and returns how many.
    ///
    /// After t bits the sum is Σ u·⌊2^t·c/p^k⌋ mod 2^t. For a true subset, each rounding adds less than 1 and the
    /// true coefficient at most 1.
    fn feed(&mut self, fractions: &[BigInt], left: u64, is_new: bool) -> Result<u64> {
        if is_new {
            self.lattice.add_dimension();
        }
        let last = self.lattice.rows[0].len() - 1;
        let size = |row: &Vec<f64>| row[last].abs() + self.combination(row).map(|u| u.abs() as f64).sum::<f64>();
        let room = 50.0 - self.lattice.rows.iter().map(size).fold(1.0, f64::max).log2();
        let step = left.min(room as u64).min(if is_new { STEP + self.weight.log2() as u64 } else { STEP });
        if step == 0 {
            let what = format!("the {} factors of this polynomial mod a prime are too many to join", self.unused.len());
            return Err(Error::limit(what, "some hundreds"));
        }
        let digits: Vec<_> = fractions.iter().map(|c| window(c, left - step, step) as f64 / self.weight).collect();
        for row in &mut self.lattice.rows {
            row[last] = row[last] * (1u64 << step) as f64 + row.iter().zip(&digits).map(|(a, b)| a * b).sum::<f64>();
        }
        Ok(step)
    }

    /// Tries the classes of p-adic factors that no row tells apart, once they are as few as the rows. A true subset is
    /// a union of classes, so a class that makes a factor makes an irreducible one.
    fn conclude(&self, lifted: &Lifted, attempt: Attempt) -> Result<Option<Factors>> {
        let mut classes: FxHashMap<Vec<i64>, Vec<usize>> = FxHashMap::default();
        for (j, &i) in self.unused.iter().enumerate() {
            classes.entry(self.lattice.rows.iter().map(|row| row[j] as i64).collect()).or_default().push(i);
        }
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.arrange_by_key(|class| class.iter().map(|&i| lifted.factors[i].len() - 1).sum::<usize>());
        if classes.len() <= self.lattice.rows.len() { attempt(&classes) } else { Ok(None) }
    }
}

/// `count` bits of c, from bit `low` up.
fn window(c: &BigInt, low: u64, count: u64) -> u64 {
    let word = |k| u128::from(c.iter_u64_digits().nth(k as usize).unwrap_or(0));
    ((word(low / 64 + 1) << 64 | word(low / 64)) >> (low % 64) & ((1 << count) - 1)) as u64
}

/// The coefficients of f·g′/g for each p-adic factor g, from the constant up.
struct LogDerivatives {
    f: Vec<BigInt>,
    series: Vec<Series>,
    /// For a true factor, the next coefficient is below 2 to this power.
    bound: u64,
}

struct Series {
    g: Vec<BigInt>,
    derivative: Vec<BigInt>,
    /// 1/g(0).
    inverse: BigInt,
    known: Vec<BigInt>,
}

impl LogDerivatives {
    fn new(
        ring: &Residues,
        f: Vec<BigInt>,
        factors: impl Iterator<Item = Vec<BigInt>>,
        ctl: &Control,
    ) -> Result<LogDerivatives> {
        let series = |g: Vec<BigInt>| {
            let (derivative, inverse) = (Dense(Integers).derivative(&g, ctl)?, ring.0.inverse(&g[0])?);
            ctl.poll().map(|()| Series { g, derivative, inverse, known: Vec::new() })
        };
        Ok(LogDerivatives { series: factors.map(series).collect::<Result<_>>()?, bound: bound(&f, 0), f })
    }

    /// The next coefficient of each, from (f·g′/g)·g = f·g′.
    fn advance(&mut self, ring: &Residues, ctl: &Control) -> Result<Vec<BigInt>> {
        let j = self.series[0].known.len();
        self.bound = bound(&self.f, j + 1);
        let next = |Series { g, derivative, inverse, known }: &mut Series| {
            let whole = ring.dot(derivative.iter().zip(self.f[..=j].iter().rev()), ctl)?;
            let earlier = ring.dot(g[1..].iter().zip(known.iter().rev()), ctl)?;
            known.push(ring.mul(&(whole - earlier), inverse, ctl)?);
            Ok(known[j].clone())
        };
        self.series.iter_mut().map(next).collect()
    }
}

/// Bits enough for the coefficient of x^j in f·g′/g, for any factor g of f.
///
/// That is a sum over the roots α of g, of Σ fᵢ·α^(i − j − 1) over i > j, which is also minus the sum over i ≤ j. In size
/// the first grows with |α| and the second falls, so the greater of the two at any one radius bounds both.
fn bound(f: &[BigInt], j: usize) -> u64 {
    let nonzero = f.iter().zip(0..).filter(|(c, _)| !c.is_zero());
    let terms: Vec<_> = nonzero.map(|(c, i)| (c.bits() as f64, f64::from(i) - j as f64 - 1.0)).collect();
    let (lower, upper) = terms.split_at(terms.partition_point(|term| term.1 < 0.0));
    let largest = |terms: &[(f64, f64)], radius: f64| terms.iter().map(|(c, k)| c + k * radius).fold(0.0, f64::max);
    let (mut radius, mut stride, mut best) = (0.0, largest(&terms, 0.0), f64::INFINITY);
    while stride * f.len() as f64 > 0.5 {
        let (falling, growing) = (largest(lower, radius), largest(upper, radius));
        best = best.min(falling.max(growing));
        stride /= 2.0;
        radius += if falling > growing { stride } else { -stride };
    }
    (best + 2.0 * (f.len() as f64).log2()) as u64 + 2
}
