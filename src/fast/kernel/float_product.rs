//! The block product in `f64`, on which nearly every fast method rests.
//!
//! A piece of b is packed into strips two vectors wide, which stay in the second cache. Six rows of a meet one
//! strip in twelve vector registers, and the sums are reduced on their way back into c.

use ndarray::{ArrayView2, ArrayViewMut2};
use pulp::{Simd, WithSimd};

use super::float::Float;
use super::{row, row_mut};

const ROWS: usize = 6;
const MOST_DEPTH: usize = 256;
/// Entries of b packed at one time.
const PACKED: usize = 32 * 1024;

/// c −= a·b.
pub struct SubProduct<'a> {
    pub kernel: Float,
    pub c: ArrayViewMut2<'a, f64>,
    pub a: ArrayView2<'a, f64>,
    pub b: ArrayView2<'a, f64>,
}

impl WithSimd for SubProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let SubProduct { kernel, mut c, a, b } = self;
        let ((rows, cols), inner, strip) = (c.dim(), a.ncols(), 2 * S::F64_LANES);
        let depth = inner.div_ceil(inner.div_ceil(kernel.capacity.min(MOST_DEPTH)));
        let width = (PACKED / depth).min(cols).next_multiple_of(strip);
        let mut packed = vec![[simd.splat_f64s(0.0); 2]; depth * width / strip];
        for left in (0..cols).step_by(width) {
            let right = cols.min(left + width);
            for start in (0..inner).step_by(depth) {
                let end = inner.min(start + depth);
                for k in start..end {
                    for (s, run) in row(&b, k)[left..right].chunks(strip).enumerate() {
                        packed[s * depth + k - start] = load(simd, run);
                    }
                }
                for top in (0..rows).step_by(ROWS) {
                    // Past the last row, that row is computed again and dropped.
                    let lines: [&[f64]; ROWS] = std::array::from_fn(|i| &row(&a, (top + i).min(rows - 1))[start..end]);
                    for (s, col) in (left..right).step_by(strip).enumerate() {
                        let sums = tile(simd, &lines, &packed[s * depth..][..end - start]);
                        for (i, sums) in (top..rows).zip(sums) {
                            subtract(simd, kernel, &mut row_mut(&mut c, i)[col..right.min(col + strip)], sums);
                        }
                    }
                }
            }
        }
    }
}

/// Up to two vectors of entries, padded with zeros.
#[inline(always)]
fn load<S: Simd>(simd: S, run: &[f64]) -> [S::f64s; 2] {
    if let &[low, high] = S::as_simd_f64s(run).0 {
        return [low, high];
    }
    let (low, high) = run.split_at(run.len().min(S::F64_LANES));
    [simd.partial_load_f64s(low), simd.partial_load_f64s(high)]
}

#[inline(always)]
fn tile<S: Simd>(simd: S, lines: &[&[f64]; ROWS], strip: &[[S::f64s; 2]]) -> [[S::f64s; 2]; ROWS] {
    let mut sums = [[simd.splat_f64s(0.0); 2]; ROWS];
    let [l0, l1, l2, l3, l4, l5] = *lines;
    let n = strip.len();
    let lines = [&l0[..n], &l1[..n], &l2[..n], &l3[..n], &l4[..n], &l5[..n]];
    for (k, &[low, high]) in strip.iter().enumerate() {
        for (sums, line) in sums.iter_mut().zip(lines) {
            let factor = simd.splat_f64s(line[k]);
            *sums = [simd.mul_add_e_f64s(factor, low, sums[0]), simd.mul_add_e_f64s(factor, high, sums[1])];
        }
    }
    sums
}

/// out = reduce(out − sums).
#[inline(always)]
fn subtract<S: Simd>(simd: S, kernel: Float, out: &mut [f64], sums: [S::f64s; 2]) {
    let [low, high] = load(simd, out);
    let values =
        [kernel.reduce_all(simd, simd.sub_f64s(low, sums[0])), kernel.reduce_all(simd, simd.sub_f64s(high, sums[1]))];
    if let [low, high] = S::as_mut_simd_f64s(out).0 {
        [*low, *high] = values;
    } else {
        let (low, high) = out.split_at_mut(out.len().min(S::F64_LANES));
        simd.partial_store_f64s(low, values[0]);
        simd.partial_store_f64s(high, values[1]);
    }
}
