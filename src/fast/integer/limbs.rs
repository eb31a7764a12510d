//! An integer matrix cut into small digits once, so that each image mod a prime is one pass of vector arithmetic.

use ndarray::Array2;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::{Ints, bounds};
use crate::base::{Control, Result};
use crate::fast::kernel::{Float, Kernel, shaped};

/// A digit is then no larger than an element mod a prime above 2^23.
const DIGIT_BITS: u64 = 22;

pub fn residue(a: &BigInt, p: Float) -> f64 {
    if let Some(small) = a.to_i32() {
        return p.reduce(small.into());
    }
    let size = p.elem((a.magnitude() % p.modulus()).to_u64().unwrap_or(0));
    if a.is_negative() { -size } else { size }
}

pub struct Limbs<'a> {
    matrix: &'a Ints,
    /// Plane k holds digit k of every entry, with the entry's sign.
    planes: Vec<f64>,
    depth: usize,
    /// Entries far longer than the others, which are reduced one by one.
    outliers: Vec<usize>,
}

impl<'a> Limbs<'a> {
    pub fn new(matrix: &'a Ints, ctl: &Control) -> Result<Self> {
        let (entries, count) = (matrix.entries(), matrix.entries().len());
        let depth = bounds::widest(entries).min(bounds::ordinary(entries)).div_ceil(DIGIT_BITS) as usize;
        ctl.reserve(depth.saturating_mul(count * size_of::<f64>()))?;
        let (mut planes, mut outliers) = (vec![0.0; depth * count], Vec::new());
        for (at, entry) in entries.iter().enumerate() {
            if entry.bits() > depth as u64 * DIGIT_BITS {
                outliers.push(at);
                continue;
            }
            let sign = if entry.is_negative() { -1 } else { 1 };
            let (mut words, mut held, mut held_bits) = (entry.iter_u32_digits(), 0u64, 0);
            for k in 0..entry.bits().div_ceil(DIGIT_BITS) as usize {
                if held_bits < DIGIT_BITS {
                    held |= u64::from(words.next().unwrap_or(0)) << held_bits;
                    held_bits += 32;
                }
                planes[k * count + at] = f64::from(sign * (held % (1 << DIGIT_BITS)) as i32);
                (held, held_bits) = (held >> DIGIT_BITS, held_bits - DIGIT_BITS);
            }
        }
        Ok(Limbs { matrix, planes, depth, outliers })
    }

    /// For one of `crt::primes`.
    pub fn image(&self, p: Float) -> Array2<f64> {
        let (entries, base) = (self.matrix.entries(), f64::from(1 << DIGIT_BITS));
        let weights: Vec<_> = std::iter::successors(Some(-1.0), |&w| Some(p.mul(w, base))).take(self.depth).collect();
        let mut image = vec![0.0; entries.len()];
        p.sub_combination(&mut image, &weights, &self.planes, entries.len());
        self.outliers.iter().for_each(|&at| image[at] = residue(&entries[at], p));
        shaped(self.matrix.rows(), self.matrix.cols(), image)
    }
}
