//! Operations on rows of `f64` residues. Each is a struct, which `pulp` compiles once for each instruction set.

use pulp::{Simd, WithSimd};

use super::Float;

pub struct Scale<'a> {
    pub kernel: Float,
    pub row: &'a mut [f64],
    pub factor: f64,
}

impl WithSimd for Scale<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for entry in self.row {
            *entry = self.kernel.reduce(*entry * self.factor);
        }
    }
}

pub struct Dot<'a> {
    pub kernel: Float,
    pub a: &'a [f64],
    pub b: &'a [f64],
}

impl WithSimd for Dot<'_> {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        let mut total = 0.0;
        for (a, b) in self.a.chunks(self.kernel.capacity).zip(self.b.chunks(self.kernel.capacity)) {
            let ((a_vectors, a_rest), (b_vectors, b_rest)) = (S::as_simd_f64s(a), S::as_simd_f64s(b));
            let mut sums = simd.splat_f64s(0.0);
            for (&a, &b) in a_vectors.iter().zip(b_vectors) {
                sums = simd.mul_add_e_f64s(a, b, sums);
            }
            let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
            total = self.kernel.reduce(total + rest + simd.reduce_sum_f64s(sums));
        }
        total
    }
}

/// out −= Σ factors[i]·rows[i·stride..].
pub struct SubCombination<'a> {
    pub kernel: Float,
    pub out: &'a mut [f64],
    pub factors: &'a [f64],
    pub rows: &'a [f64],
    pub stride: usize,
}

/// Rows read side by side. The processor can fetch ahead in about so many.
const ROWS_AT_ONCE: usize = 16;

impl WithSimd for SubCombination<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let SubCombination { kernel, out, factors, rows, stride } = self;
        let (group, lanes) = (kernel.capacity.min(ROWS_AT_ONCE), S::F64_LANES);
        let mut room = kernel.capacity;
        for first in (0..factors.len()).step_by(group) {
            let is_last = first + group >= factors.len();
            let reduces = is_last || room < 2 * group;
            room = if reduces { kernel.capacity } else { room - group };
            let factors = &factors[first..factors.len().min(first + group)];
            let pass = Pass { simd, kernel, factors, rows: &rows[first * stride..], stride, reduces };
            let mut done = 0;
            while out.len() - done >= 8 * lanes {
                done += pass.stretch::<8>(out, done);
            }
            if out.len() - done >= 4 * lanes {
                done += pass.stretch::<4>(out, done);
            }
            if out.len() - done >= 2 * lanes {
                done += pass.stretch::<2>(out, done);
            }
            if out.len() - done >= lanes {
                done += pass.stretch::<1>(out, done);
            }
            for (j, out) in out.iter_mut().enumerate().skip(done) {
                let sum: f64 = factors.iter().enumerate().map(|(i, factor)| factor * pass.rows[i * stride + j]).sum();
                *out = kernel.reduce(*out - sum);
            }
        }
    }
}

/// One group of rows.
struct Pass<'a, S> {
    simd: S,
    kernel: Float,
    factors: &'a [f64],
    rows: &'a [f64],
    stride: usize,
    reduces: bool,
}

impl<S: Simd> Pass<'_, S> {
    /// Updates `N` vectors of `out` from `start` on, in registers, and returns their length.
    #[inline(always)]
    fn stretch<const N: usize>(&self, out: &mut [f64], start: usize) -> usize {
        let (simd, length) = (self.simd, N * S::F64_LANES);
        let out = S::as_mut_simd_f64s(&mut out[start..][..length]).0;
        let mut sums: [S::f64s; N] = std::array::from_fn(|k| out[k]);
        for (i, &factor) in self.factors.iter().enumerate() {
            let (factor, row) =
                (simd.splat_f64s(factor), S::as_simd_f64s(&self.rows[i * self.stride + start..][..length]).0);
            for (sum, &entry) in sums.iter_mut().zip(row) {
                *sum = simd.negate_mul_add_e_f64s(factor, entry, *sum);
            }
        }
        for (out, sum) in out.iter_mut().zip(sums) {
            *out = if self.reduces { self.kernel.reduce_all(simd, sum) } else { sum };
        }
        length
    }
}
