//! Growing vectors of residues mod a number past one word, laid out for dot products.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use smallvec::SmallVec;

use crate::base::{Control, Result};
use crate::fast::kernel::Sum;
use crate::ring::{Residues, Ring};

/// With more words than this, a product of two residues is better left to Karatsuba's method.
const MOST_WORDS: usize = 48;

/// A number, from its lowest word up.
type Words = SmallVec<[u64; 24]>;

#[derive(Clone)]
pub enum Vector {
    /// Plane s holds word s of each entry.
    Planes(Vec<Vec<u64>>),
    Whole(Vec<BigInt>),
}

impl Vector {
    pub fn push(&mut self, entry: &BigInt) {
        match self {
            Vector::Planes(planes) => {
                let mut words = entry.iter_u64_digits();
                planes.iter_mut().for_each(|plane| plane.push(words.next().unwrap_or(0)));
            }
            Vector::Whole(entries) => entries.push(entry.clone()),
        }
    }
}

/// Z/n, with n ready to divide by. num-bigint would allocate several times for each remainder.
pub struct Wide<'a> {
    pub ring: &'a Residues,
    /// n, shifted up to fill its top word.
    divisor: Vec<u64>,
    shift: u32,
}

impl<'a> Wide<'a> {
    pub fn new(ring: &'a Residues) -> Self {
        let shift = (ring.0.value().bits().wrapping_neg() % 64) as u32;
        Wide { ring, divisor: (ring.0.value() << shift).to_u64_digits().1, shift }
    }

    pub fn vector<'e>(&self, entries: impl IntoIterator<Item = &'e BigInt>) -> Vector {
        let mut vector = match self.divisor.len() {
            words @ ..=MOST_WORDS => Vector::Planes(vec![Vec::new(); words]),
            _ => Vector::Whole(Vec::new()),
        };
        entries.into_iter().for_each(|entry| vector.push(entry));
        vector
    }

    /// Whether so many dot products of about this length are worth sharing between threads.
    pub fn is_long(&self, count: usize, length: usize) -> bool {
        count * (length + 50) * self.divisor.len().pow(2) > 30_000
    }

    /// By long division. A quotient word guessed from the top words is at most two too large (Knuth).
    fn remainder(&self, mut x: Words) -> BigInt {
        let (size, joined) = (self.divisor.len(), |high: u64, low: u64| u128::from(high) << 64 | u128::from(low));
        x.resize(x.len().max(size) + 1, 0);
        for k in (0..x.len()).rev() {
            x[k] = (joined(x[k], if k > 0 { x[k - 1] } else { 0 }) << self.shift >> 64) as u64;
        }
        for low in (0..x.len() - size).rev() {
            let part = &mut x[low..=low + size];
            let guess = (joined(part[size], part[size - 1]) / u128::from(self.divisor[size - 1])).min(u64::MAX.into());
            let mut owed = 0;
            for (word, &d) in part.iter_mut().zip(&self.divisor) {
                let taken = guess * u128::from(d) + owed;
                let (left, borrow) = word.overflowing_sub(taken as u64);
                (*word, owed) = (left, (taken >> 64) + u128::from(borrow));
            }
            while owed > part[size].into() {
                let mut carry = 0;
                for (word, &d) in part.iter_mut().zip(&self.divisor) {
                    let sum = u128::from(*word) + u128::from(d) + carry;
                    (*word, carry) = (sum as u64, sum >> 64);
                }
                owed -= carry;
            }
            part[size] = 0;
        }
        let words = x[..=size].windows(2).map(|pair| (joined(pair[1], pair[0]) >> self.shift) as u64);
        let halves: SmallVec<[u32; 24]> = words.flat_map(|word| [word as u32, (word >> 32) as u32]).collect();
        BigUint::from_slice(&halves).into()
    }

    pub fn mul(&self, a: &BigInt, b: &BigInt, ctl: &Control) -> Result<BigInt> {
        match self.divisor.len() {
            ..=MOST_WORDS => Ok(self.remainder((a * b).iter_u64_digits().collect())),
            _ => self.ring.mul(a, b, ctl),
        }
    }

    /// As far as both vectors reach.
    pub fn dot(&self, a: &Vector, b: &Vector, ctl: &Control) -> Result<BigInt> {
        let (a, b) = match (a, b) {
            (Vector::Planes(a), Vector::Planes(b)) => (a, b),
            (Vector::Whole(a), Vector::Whole(b)) => return self.ring.dot(a.iter().zip(b), ctl),
            _ => unreachable!("the modulus decides the layout"),
        };
        let (size, mut sum, mut words) = (a.len(), Sum::default(), Words::new());
        for place in 0..=2 * size {
            for s in (place + 1).saturating_sub(size)..size.min(place + 1) {
                sum.add_products(&a[s], &b[place - s]);
            }
            words.push(sum.take_word());
        }
        ctl.poll().map(|()| self.remainder(words))
    }

    /// from − a·b.
    pub fn sub_dot(&self, from: &BigInt, a: &Vector, b: &Vector, ctl: &Control) -> Result<BigInt> {
        let difference = from - self.dot(a, b, ctl)?;
        Ok(if difference.is_negative() { difference + self.ring.0.value() } else { difference })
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
            assert_eq!(Wide::new(&ring).remainder(x.iter_u64_digits().collect()), &x % ring.0.value());
        }
    }
}
