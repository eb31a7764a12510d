//! Growing vectors of residues mod a number past one word, laid out for dot products.

use num_bigint::{BigInt, BigUint};
use num_modular::Normalized2by1Divisor;
use smallvec::{SmallVec, smallvec};

use crate::base::{Control, Result};
use crate::fast::kernel::WordSum;
use crate::ring::{Residues, Ring};

/// With more words than this, a product of two residues is better left to Karatsuba's method.
const MOST_WORDS: usize = 48;

/// A residue, from its lowest word up. Those that are missing are zero. A short one needs no allocation.
pub type Entry = SmallVec<[u64; 4]>;
/// A sum of products, likewise.
type Long = SmallVec<[u64; 12]>;

pub fn entry(a: &BigInt) -> Entry {
    a.iter_u64_digits().collect()
}

pub fn integer(a: &[u64]) -> BigInt {
    BigUint::new(a.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()).into()
}

pub fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

/// a += factor·b, and what is carried out of as many words as b has.
#[inline]
fn add_multiple(a: &mut [u64], factor: u64, b: &[u64]) -> u64 {
    a.iter_mut().zip(b).fold(0, |carry, (a, &b)| {
        let high;
        (*a, high) = factor.carrying_mul_add(b, *a, carry);
        high
    })
}

/// a −= factor·b, and what is owed.
#[inline]
fn sub_multiple(a: &mut [u64], factor: u64, b: &[u64]) -> u64 {
    a.iter_mut().zip(b).fold(0, |owed, (a, &b)| {
        let (low, high) = factor.carrying_mul(b, owed);
        let borrow;
        (*a, borrow) = a.overflowing_sub(low);
        high + u64::from(borrow)
    })
}

#[derive(Clone)]
pub enum Vector {
    /// Plane s holds word s of each entry.
    Planes(Vec<Vec<u64>>),
    Whole(Vec<BigInt>),
}

impl Vector {
    pub fn push(&mut self, entry: &[u64]) {
        match self {
            Vector::Planes(planes) => {
                planes.iter_mut().enumerate().for_each(|(s, plane)| plane.push(entry.get(s).copied().unwrap_or(0)));
            }
            Vector::Whole(entries) => entries.push(integer(entry)),
        }
    }
}

/// Z/n, with n ready to divide by. num-bigint would allocate several times for each remainder.
pub struct Wide<'a> {
    ring: &'a Residues,
    modulus: Entry,
    /// n, shifted up to fill its top word, and that word.
    divisor: Entry,
    top: Normalized2by1Divisor<u64>,
    shift: u32,
}

impl<'a> Wide<'a> {
    pub fn new(ring: &'a Residues) -> Self {
        let shift = (ring.0.value().bits().wrapping_neg() % 64) as u32;
        let divisor = entry(&(ring.0.value() << shift));
        let top = Normalized2by1Divisor::<u64>::new(divisor[divisor.len() - 1]);
        Wide { ring, modulus: entry(ring.0.value()), divisor, top, shift }
    }

    pub fn vector<E: AsRef<[u64]>>(&self, entries: impl IntoIterator<Item = E>) -> Vector {
        let mut vector = self.empty();
        entries.into_iter().for_each(|entry| vector.push(entry.as_ref()));
        vector
    }

    pub fn empty(&self) -> Vector {
        match self.divisor.len() {
            words @ ..=MOST_WORDS => Vector::Planes(vec![Vec::new(); words]),
            _ => Vector::Whole(Vec::new()),
        }
    }

    /// Whether so many dot products of about this length are worth sharing between threads.
    pub fn is_long(&self, count: usize, length: usize) -> bool {
        count * (length + 30) * self.divisor.len().pow(2) > 200_000
    }

    /// By long division. A quotient word guessed from the top words is at most two too large (Knuth).
    fn remainder(&self, x: &mut Long) -> Entry {
        let (divisor, joined) = (&self.divisor[..], |high: u64, low: u64| u128::from(high) << 64 | u128::from(low));
        let size = divisor.len();
        x.resize(x.len().max(size) + 1, 0);
        let x = &mut x[..];
        for k in (0..x.len()).rev() {
            x[k] = (joined(x[k], if k > 0 { x[k - 1] } else { 0 }) << (self.shift % 64) >> 64) as u64;
        }
        for low in (0..x.len() - size).rev() {
            let (part, high) = (low..low + size, std::mem::take(&mut x[low + size]));
            let leading = joined(high, x[low + size - 1]);
            let guess = if high < divisor[size - 1] { self.top.div_rem_2by1(leading).0 } else { u64::MAX };
            let mut owed = sub_multiple(&mut x[part.clone()], guess, divisor);
            while owed > high {
                owed -= add_multiple(&mut x[part.clone()], 1, divisor);
            }
        }
        let mut rest = Entry::from_slice(&x[..size]);
        rest.iter_mut()
            .zip(&x[1..])
            .for_each(|(word, &next)| *word = (joined(next, *word) >> (self.shift % 64)) as u64);
        rest
    }

    pub fn mul(&self, a: &[u64], b: &[u64], ctl: &Control) -> Result<Entry> {
        if self.divisor.len() > MOST_WORDS {
            return Ok(entry(&self.ring.mul(&integer(a), &integer(b), ctl)?));
        }
        let mut product: Long = smallvec![0; a.len() + b.len()];
        for (k, &word) in a.iter().enumerate() {
            product[k + b.len()] = add_multiple(&mut product[k..], word, b);
        }
        Ok(self.remainder(&mut product))
    }

    /// As far as both vectors reach.
    pub fn dot(&self, a: &Vector, b: &Vector, ctl: &Control) -> Result<Entry> {
        let (a, b) = match (a, b) {
            (Vector::Planes(a), Vector::Planes(b)) => (a, b),
            (Vector::Whole(a), Vector::Whole(b)) => return Ok(entry(&self.ring.dot(a.iter().zip(b), ctl)?)),
            _ => unreachable!("the modulus decides the layout"),
        };
        let (size, mut sum) = (a.len(), WordSum::default());
        let mut words: Long = smallvec![0; 2 * size + 1];
        for (place, word) in words.iter_mut().enumerate() {
            for s in (place + 1).saturating_sub(size)..size.min(place + 1) {
                sum.add_products(&a[s], &b[place - s]);
            }
            *word = sum.take_word();
        }
        ctl.poll().map(|()| self.remainder(&mut words))
    }

    /// from − a·b.
    pub fn sub_dot(&self, mut from: Entry, a: &Vector, b: &Vector, ctl: &Control) -> Result<Entry> {
        let mut dot = self.dot(a, b, ctl)?;
        [&mut from, &mut dot].into_iter().for_each(|words| words.resize(self.modulus.len(), 0));
        if sub_multiple(&mut from, 1, &dot) > 0 {
            add_multiple(&mut from, 1, &self.modulus);
        }
        Ok(from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::testing::modulus;

    /// Words of all ones and all zeros make the guessed quotients too large.
    #[test]
    fn remainders_agree_with_num_bigint() {
        let rng = &mut fastrand::Rng::with_seed(33);
        let mut number = |words| {
            let mut word = || [0, 1, 1 << 63, u64::MAX - 1, u64::MAX, rng.u64(..)][rng.usize(..6)];
            (0..words).fold(BigInt::ZERO, |high, _| (high << 64) + word())
        };
        for k in 0..4000 {
            let (ring, x) = (Residues(modulus(number(2 + k % 3) + 2)), number(k % 10));
            assert_eq!(integer(&Wide::new(&ring).remainder(&mut x.iter_u64_digits().collect())), &x % ring.0.value());
        }
    }
}
