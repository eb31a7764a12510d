//! The block product mod a number too large for `f64`, as three or six exact products in `f64`.
//!
//! With entries cut into digits aᵢ and bᵢ in base B, Karatsuba's identity gives
//! a·b = Σᵢ aᵢbᵢ·(B²ⁱ − Σⱼ≠ᵢ Bⁱ⁺ʲ) + Σᵢ<ⱼ (aᵢ + aⱼ)(bᵢ + bⱼ)·Bⁱ⁺ʲ.
//! Vector registers do six such products sooner than the scalar multiplier does one.

use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis};
use pulp::{Arch, Simd, WithSimd};

use super::{Float, Kernel, Word, flat, row, row_mut};

/// From here to twice this, the low bits of an `f64` are the integer that was added to it.
const OFFSET: f64 = (1u64 << 52) as f64;

/// One digit of an entry, or the sum of two.
#[derive(Clone, Copy)]
struct Slice {
    shifts: [u32; 2],
    masks: [u64; 2],
}

/// Fills `out` with the `digits` of each entry.
struct Plane<'a> {
    digits: Slice,
    matrix: ArrayView2<'a, u64>,
    out: ArrayViewMut2<'a, f64>,
}

impl WithSimd for Plane<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) {
        let Slice { shifts, masks } = self.digits;
        for i in 0..self.matrix.nrows() {
            for (out, &a) in row_mut(&mut self.out, i).iter_mut().zip(row(&self.matrix, i)) {
                let sum = (a >> shifts[0] & masks[0]) + (a >> shifts[1] & masks[1]);
                *out = f64::from_bits(OFFSET.to_bits() | sum) - OFFSET;
            }
        }
    }
}

/// c −= a·b.
pub fn sub_product(kernel: Word, c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: ArrayView2<u64>) {
    match (kernel.modulus() - 1).ilog2() + 1 {
        length @ ..=44 => by_digits(kernel, length.div_ceil(2), [(0, 0), (0, 1), (1, 1)], c, a, b),
        length => by_digits(kernel, length.div_ceil(3), [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)], c, a, b),
    }
}

/// With digits of `bits` bits, and all the `pairs` i ≤ j of their places.
fn by_digits<const N: usize>(
    kernel: Word,
    bits: u32,
    pairs: [(u32, u32); N],
    mut c: ArrayViewMut2<u64>,
    a: ArrayView2<u64>,
    b: ArrayView2<u64>,
) {
    let power = |k: u32| (0..k).fold(1, |power, _| kernel.mul(power, 1 << bits));
    let weights = pairs.map(|(i, j)| {
        let others = (0..=pairs[N - 1].0).filter(|&k| i == j && k != i);
        others.fold(power(i + j), |weight, k| kernel.sub(weight, power(i + k)))
    });
    // So many products of two sums of digits stay below 2^52.
    let (depth, mask, arch) = (1 << (50 - 2 * bits), (1 << bits) - 1, Arch::new());
    for (a, b) in a.axis_chunks_iter(Axis(1), depth).zip(b.axis_chunks_iter(Axis(0), depth)) {
        let (mut left, mut right) = (Array2::zeros(a.dim()), Array2::zeros(b.dim()));
        let products = pairs.map(|(i, j)| {
            let digits = Slice { shifts: [i * bits, j * bits], masks: [mask, if i == j { 0 } else { mask }] };
            arch.dispatch(Plane { digits, matrix: a.reborrow(), out: left.view_mut() });
            arch.dispatch(Plane { digits, matrix: b.reborrow(), out: right.view_mut() });
            let mut product = Array2::from_elem(c.dim(), -OFFSET);
            Float::exact().sub_block_product(product.view_mut(), left.view(), right.view());
            product
        });
        for i in 0..c.nrows() {
            let line = row_mut(&mut c, i);
            let parts = products.each_ref().map(|product| &flat(product)[i * line.len()..][..line.len()]);
            kernel.sub_weighted(line, weights, |k, j| parts[k][j].to_bits() % (1 << 52));
        }
    }
}
