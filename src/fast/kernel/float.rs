//! Residues mod n ≤ 2^26, held in `f64` (the method of FFLAS).
//!
//! Integers below 2^53 are exact in `f64`, so many products can be added before one reduction, in vector
//! registers. An element is an integer of size at most n/2 + 2.

use ndarray::{ArrayView2, ArrayViewMut2};
use pulp::Arch;

use super::{Kernel, float_product};

/// Adding and subtracting this rounds a number below 2^51 to the nearest integer.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub struct Float {
    pub(super) modulus: f64,
    pub(super) reciprocal: f64,
    /// How many products may be added to an element with the sum still exact.
    pub(super) capacity: usize,
    pub(super) arch: Arch,
}

impl Float {
    pub const MOST: u64 = 1 << 26;

    pub fn new(modulus: u64) -> Float {
        let size = modulus / 2 + 2;
        // The cap keeps a quotient below 2^51 for the smallest moduli.
        let capacity = (((1 << 53) - 2 * modulus) / (size * size)).min(1 << 20) as usize;
        Float { modulus: modulus as f64, reciprocal: 1.0 / modulus as f64, capacity, arch: Arch::new() }
    }

    /// Plain integer sums of products, with no reduction. The caller keeps them below 2^53.
    pub fn exact() -> Float {
        Float { modulus: 0.0, reciprocal: 0.0, capacity: 1 << 20, arch: Arch::new() }
    }

    /// For |a| ≤ 2^53 − n. The computed quotient is within 1/2 + 2/n of a/n, and the rest is exact.
    #[inline(always)]
    pub fn reduce(self, a: f64) -> f64 {
        a - (a * self.reciprocal + ROUNDER - ROUNDER) * self.modulus
    }

    /// `sub_combination` on a stretch of `out` short enough to stay in the first cache.
    #[inline(always)]
    fn sub_combination_short(self, out: &mut [f64], factors: &[f64], rows: &[f64], stride: usize) {
        let length = out.len();
        let row = |i: usize| &rows[i * stride..][..length];
        let (mut next, mut added) = (0, 0);
        while next < factors.len() {
            if factors[next] == 0.0 {
                next += 1;
                continue;
            }
            if added + 4 > self.capacity {
                out.iter_mut().for_each(|sum| *sum = self.reduce(*sum));
                added = 0;
            }
            if let Some(&[f0, f1, f2, f3]) = factors[next..].first_chunk() {
                let (r0, r1, r2, r3) = (row(next), row(next + 1), row(next + 2), row(next + 3));
                for j in 0..length {
                    out[j] -= (f0 * r0[j] + f1 * r1[j]) + (f2 * r2[j] + f3 * r3[j]);
                }
                (next, added) = (next + 4, added + 4);
            } else {
                let factor = factors[next];
                out.iter_mut().zip(row(next)).for_each(|(sum, a)| *sum -= factor * a);
                (next, added) = (next + 1, added + 1);
            }
        }
        out.iter_mut().for_each(|sum| *sum = self.reduce(*sum));
    }
}

impl Kernel for Float {
    type Elem = f64;

    const PANEL: usize = 32;

    fn modulus(self) -> u64 {
        self.modulus as u64
    }

    fn elem(self, a: u64) -> f64 {
        self.reduce(a as i64 as f64)
    }

    fn value(self, a: f64) -> u64 {
        let a = a as i64;
        (a + (self.modulus as i64 & a >> 63)) as u64
    }

    fn neg(self, a: f64) -> f64 {
        -a
    }

    fn mul(self, a: f64, b: f64) -> f64 {
        self.reduce(a * b)
    }

    fn scale(self, row: &mut [f64], factor: f64) {
        self.arch.dispatch(
            #[inline(always)]
            || row.iter_mut().for_each(|a| *a = self.reduce(*a * factor)),
        );
    }

    fn dot(self, a: &[f64], b: &[f64]) -> f64 {
        const LANES: usize = 8;
        self.arch.dispatch(
            #[inline(always)]
            || {
                let mut total = 0.0;
                for (a, b) in a.chunks(self.capacity).zip(b.chunks(self.capacity)) {
                    let ((a_runs, a_rest), (b_runs, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
                    let mut sums = [0.0; LANES];
                    for (a, b) in a_runs.iter().zip(b_runs) {
                        (0..LANES).for_each(|lane| sums[lane] += a[lane] * b[lane]);
                    }
                    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
                    total = self.reduce(total + rest + sums.iter().sum::<f64>());
                }
                total
            },
        )
    }

    fn sub_combination(self, out: &mut [f64], factors: &[f64], rows: &[f64], stride: usize) {
        const STRETCH: usize = 1024;
        if factors.is_empty() {
            return;
        }
        self.arch.dispatch(
            #[inline(always)]
            || {
                for (k, out) in out.chunks_mut(STRETCH).enumerate() {
                    self.sub_combination_short(out, factors, &rows[k * STRETCH..], stride);
                }
            },
        );
    }

    fn sub_block_product(self, c: ArrayViewMut2<f64>, a: ArrayView2<f64>, b: ArrayView2<f64>) {
        self.arch.dispatch(float_product::SubProduct {
            kernel: self,
            c: c.reborrow(),
            a: a.reborrow(),
            b: b.reborrow(),
        });
    }
}
