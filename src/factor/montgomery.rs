//! Montgomery's arithmetic mod an odd n of a few words, with no division and no allocation.

use num_bigint::{BigInt, BigUint};
use smallvec::{SmallVec, smallvec};

use crate::ring::big;

/// The words of a·R mod n, lowest first, where R is the first power of 2^64 above n.
pub type Residue = SmallVec<[u64; 8]>;

pub struct Montgomery<'a> {
    pub n: &'a BigInt,
    words: Vec<u64>,
    /// −1/n mod 2^64.
    inverse: u64,
}

/// a ± b in place, by `step`. Returns the carry out.
#[inline(always)]
fn ripple(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut carry = false;
    a.iter_mut().zip(b).for_each(|(a, &b)| (*a, carry) = step(*a, b, carry));
    carry
}

/// For a number below 2n, whose top bit is given apart.
#[inline(always)]
fn reduce(a: &mut [u64], top: bool, n: &[u64]) {
    let borrowed = ripple(a, n, u64::borrowing_sub);
    add_if(a, borrowed && !top, n);
}

/// With no branch, which would be guessed wrong half the time.
#[inline(always)]
fn add_if(a: &mut [u64], condition: bool, n: &[u64]) {
    let mask = u64::from(condition).wrapping_neg();
    ripple(a, n, |a, b, carry| a.carrying_add(b & mask, carry));
}

impl<'a> Montgomery<'a> {
    pub fn new(n: &'a BigInt) -> Self {
        let words: Vec<_> = n.iter_u64_digits().collect();
        // Each step of Newton's method doubles the bits that are right.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(words[0]))));
        Montgomery { n, words, inverse: inverse.wrapping_neg() }
    }

    /// About the nanoseconds of one product, with the sums that go with it.
    pub fn cost(&self) -> u64 {
        (3 * self.words.len().pow(2) / 2 + 15) as u64
    }

    pub fn residue(&self, a: BigInt) -> Residue {
        let mut residue: Residue = big::modulo(&(a << (64 * self.words.len())), self.n).iter_u64_digits().collect();
        residue.resize(self.words.len(), 0);
        residue
    }

    /// gcd(a, n), which the unit R does not change.
    pub fn gcd(&self, a: &Residue) -> BigInt {
        big::gcd(&BigUint::new(a.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()).into(), self.n)
    }

    /// Lets `fill` write a result over zeros, given a, b and n. For the usual lengths its loops are unrolled.
    #[inline(always)]
    fn build(&self, a: &[u64], b: &[u64], fill: impl Fn(&mut [u64], [&[u64]; 3]) + Copy) -> Residue {
        #[inline(always)]
        fn short(length: usize, [a, b, n]: [&[u64]; 3], fill: impl Fn(&mut [u64], [&[u64]; 3])) -> Residue {
            let mut words = [0; 8];
            fill(&mut words[..length], [&a[..length], &b[..length], &n[..length]]);
            Residue::from_buf_and_len(words, length)
        }
        let operands = [a, b, &self.words];
        match self.words.len() {
            2 => short(2, operands, fill),
            3 => short(3, operands, fill),
            4 => short(4, operands, fill),
            5 => short(5, operands, fill),
            length => {
                let mut words = smallvec![0; length];
                fill(&mut words, operands);
                words
            }
        }
    }

    pub fn add(&self, a: &Residue, b: &Residue) -> Residue {
        self.build(
            a,
            b,
            #[inline(always)]
            |sum, [a, b, n]| {
                sum.copy_from_slice(a);
                let top = ripple(sum, b, u64::carrying_add);
                reduce(sum, top, n);
            },
        )
    }

    pub fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        self.build(
            a,
            b,
            #[inline(always)]
            |difference, [a, b, n]| {
                difference.copy_from_slice(a);
                let borrowed = ripple(difference, b, u64::borrowing_sub);
                add_if(difference, borrowed, n);
            },
        )
    }

    /// Each word of a adds its multiple of b, and the multiple of n that lets the sum drop its lowest word.
    pub fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.build(
            a,
            b,
            #[inline(always)]
            |sum, [a, b, n]| {
                let (sum, b, mut top) = (&mut sum[..n.len()], &b[..n.len()], false);
                for &word in a {
                    let (low, mut carry) = word.carrying_mul(b[0], sum[0]);
                    let multiple = low.wrapping_mul(self.inverse);
                    let mut other_carry = multiple.carrying_mul(n[0], low).1;
                    for j in 1..n.len() {
                        let low;
                        (low, carry) = word.carrying_mul_add(b[j], sum[j], carry);
                        (sum[j - 1], other_carry) = multiple.carrying_mul_add(n[j], low, other_carry);
                    }
                    (sum[n.len() - 1], top) = carry.carrying_add(other_carry, top);
                }
                reduce(sum, top, n);
            },
        )
    }
}
