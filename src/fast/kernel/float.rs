//! Residues mod n ≤ 2^26, held in `f64` (the method of FFLAS).
//!
//! Integers below 2^53 are exact in `f64`, so many products can be added before one reduction, in vector
//! registers. An element is an integer of size at most n/2 + 2.

use ndarray::{ArrayView2, ArrayViewMut2};
use pulp::{Arch, Simd};

use super::float_rows::{Dot, Scale, SubCombination};
use super::{Kernel, float_product};

/// Adding and subtracting this rounds a number below 2^51 to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub struct Float {
    modulus: f64,
    reciprocal: f64,
    /// How many products may be added to an element with the sum still exact.
    pub(super) capacity: usize,
    arch: Arch,
}

impl Float {
    pub const MOST: u64 = 1 << 26;

    pub fn new(modulus: u64) -> Float {
        Float::with_arch(modulus, Arch::new())
    }

    pub(super) fn with_arch(modulus: u64, arch: Arch) -> Float {
        let size = modulus / 2 + 2;
        // The cap keeps a quotient below 2^51 for the smallest moduli.
        let capacity = (((1 << 53) - 2 * modulus) / (size * size)).min(1 << 20) as usize;
        Float { modulus: modulus as f64, reciprocal: 1.0 / modulus as f64, capacity, arch }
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

    /// `reduce` on a vector.
    #[inline(always)]
    pub(super) fn reduce_all<S: Simd>(self, simd: S, a: S::f64s) -> S::f64s {
        let rounder = simd.splat_f64s(ROUNDER);
        let quotient = simd.sub_f64s(simd.mul_add_e_f64s(a, simd.splat_f64s(self.reciprocal), rounder), rounder);
        simd.mul_add_e_f64s(quotient, simd.splat_f64s(-self.modulus), a)
    }
}

impl Kernel for Float {
    type Elem = f64;

    const PANEL: usize = 32;
    const SHARED: usize = 1 << 18;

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
        self.arch.dispatch(Scale { kernel: self, row, factor });
    }

    fn dot(self, a: &[f64], b: &[f64]) -> f64 {
        self.arch.dispatch(Dot { kernel: self, a, b })
    }

    fn sub_combination(self, out: &mut [f64], factors: &[f64], rows: &[f64], stride: usize) {
        if !factors.is_empty() {
            self.arch.dispatch(SubCombination { kernel: self, out, factors, rows, stride });
        }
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
