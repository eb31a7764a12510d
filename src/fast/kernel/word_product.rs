//! The block product mod a number too large for `f64`, as three or six exact products in `f64`.
//!
//! With entries cut into digits aᵢ and bᵢ in base B, Karatsuba's identity gives
//! a·b = Σᵢ aᵢbᵢ·(B²ⁱ − Σⱼ≠ᵢ Bⁱ⁺ʲ) + Σᵢ<ⱼ (aᵢ + aⱼ)(bᵢ + bⱼ)·Bⁱ⁺ʲ.
//! Vector registers do six such products sooner than the scalar multiplier does one.

use ndarray::{Array2, ArrayView2, ArrayViewMut2, Axis};
use pulp::{Arch, Simd, WithSimd};

use super::word::{Word, wide};
use super::{Float, Kernel, flat, row, row_mut, shaped};

/// From here to twice this, the low bits of an `f64` are the integer that was added to it.
const OFFSET: f64 = (1u64 << 52) as f64;

/// One digit of an entry, or the sum of two.
#[derive(Clone, Copy)]
struct Digits {
    shifts: [u32; 2],
    masks: [u64; 2],
}

struct Plane<'a> {
    digits: Digits,
    matrix: ArrayView2<'a, u64>,
}

impl WithSimd for Plane<'_> {
    type Output = Array2<f64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Array2<f64> {
        let (Digits { shifts, masks }, (rows, cols)) = (self.digits, self.matrix.dim());
        let mut plane = vec![0.0; rows * cols];
        for (i, line) in plane.chunks_mut(cols).enumerate() {
            for (out, &a) in line.iter_mut().zip(row(&self.matrix, i)) {
                let sum = (a >> shifts[0] & masks[0]) + (a >> shifts[1] & masks[1]);
                *out = f64::from_bits(OFFSET.to_bits() | sum) - OFFSET;
            }
        }
        shaped(rows, cols, plane)
    }
}

/// c −= a·b.
pub fn sub_product(kernel: Word, mut c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: ArrayView2<u64>) {
    let length = (kernel.modulus() - 1).ilog2() + 1;
    let count = if length <= 44 { 2 } else { 3 };
    let bits = length.div_ceil(count);
    // So many products of two sums of digits stay below 2^52.
    let depth = 1 << (50 - 2 * bits);
    let power = |k: u32| (0..k).fold(1, |power, _| kernel.mul(power, 1 << bits));
    let weight = |i, j| match i == j {
        true => (0..count).filter(|&k| k != i).fold(power(2 * i), |weight, k| kernel.sub(weight, power(i + k))),
        false => power(i + j),
    };
    let (arch, mask, cols) = (Arch::new(), (1 << bits) - 1, c.ncols());
    for (a, b) in a.axis_chunks_iter(Axis(1), depth).zip(b.axis_chunks_iter(Axis(0), depth)) {
        let (mut sums, mut product) = (vec![0u128; c.len()], Array2::zeros(c.dim()));
        for (i, j) in (0..count).flat_map(|i| (i..count).map(move |j| (i, j))) {
            let digits = Digits { shifts: [i * bits, j * bits], masks: [mask, if i == j { 0 } else { mask }] };
            let plane = |matrix| arch.dispatch(Plane { digits, matrix });
            product.fill(-OFFSET);
            Float::exact().sub_block_product(
                product.view_mut(),
                plane(a.reborrow()).view(),
                plane(b.reborrow()).view(),
            );
            let weight = weight(i, j);
            sums.iter_mut().zip(flat(&product)).for_each(|(sum, p)| *sum += wide(p.to_bits() % (1 << 52), weight));
        }
        for (i, sums) in sums.chunks(cols).enumerate() {
            let line = row_mut(&mut c, i).iter_mut().zip(sums);
            line.for_each(|(out, &sum)| *out = kernel.sub(*out, kernel.reduce_short(sum)));
        }
    }
}
