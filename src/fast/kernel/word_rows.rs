//! Combinations of long rows of word residues, by the vector products of 32 by 32 bits.
//!
//! With an entry cut as x = x₀ + 2³²·x₁, and f′ = 2³²·f mod n, f·x ≡ f·x₀ + f′·x₁. With f and f′ cut into three
//! digits, that is six short products, and hundreds of them add up within a word.

use pulp::{Simd, WithSimd};

use super::{Kernel, Word};

const DIGIT_BITS: u32 = 22;
/// The three sums of two products for each of so many rows stay below 2^63 together.
const MOST_ROWS: usize = 112;
/// Entries whose sums are kept at one time.
const RUN: usize = 512;
/// Rows read side by side.
const GROUP: usize = 4;

/// out −= Σ factors[i]·rows[i·stride..].
pub struct SubCombination<'a> {
    pub kernel: Word,
    pub out: &'a mut [u64],
    pub factors: &'a [u64],
    pub rows: &'a [u64],
    pub stride: usize,
}

impl WithSimd for SubCombination<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let SubCombination { kernel, out, factors, rows, stride } = self;
        let digits = |f: u64| [0, 1, 2].map(|k| (f >> (k * DIGIT_BITS)) % (1 << DIGIT_BITS));
        let shift = (1 << 32) % kernel.modulus();
        let weights = [0, 1, 2].map(|k| (1 << (k * DIGIT_BITS)) % kernel.modulus());
        for (from, out) in (0..).step_by(RUN).zip(out.chunks_mut(RUN)) {
            let n = out.len();
            for (first, factors) in (0..).step_by(MOST_ROWS).zip(factors.chunks(MOST_ROWS)) {
                let mut sums = vec![0; 3 * n];
                let (s0, rest) = sums.split_at_mut(n);
                let (s1, s2) = rest.split_at_mut(n);
                for (i, group) in (first..).step_by(GROUP).zip(factors.chunks(GROUP)) {
                    // A short group is filled up with its last row, times zero.
                    let (mut lines, mut cut) = ([&rows[..0]; GROUP], [[[0; 3]; 2]; GROUP]);
                    for r in 0..GROUP {
                        let f = group.get(r).copied().unwrap_or(0);
                        lines[r] = &rows[(i + r.min(group.len() - 1)) * stride + from..][..n];
                        cut[r] = [digits(f), digits(kernel.mul(f, shift))];
                    }
                    add_group(s0, s1, s2, lines, cut);
                }
                kernel.sub_weighted(out, weights, |k, j| sums[k * n + j]);
            }
        }
    }
}

#[inline(always)]
fn add_group(s0: &mut [u64], s1: &mut [u64], s2: &mut [u64], lines: [&[u64]; GROUP], cut: [[[u64; 3]; 2]; GROUP]) {
    let [a, b, c, d] = lines;
    let entries = a.iter().zip(b).zip(c).zip(d);
    for (((s0, s1), s2), (((&a, &b), &c), &d)) in s0.iter_mut().zip(s1).zip(s2).zip(entries) {
        for (k, sum) in [s0, s1, s2].into_iter().enumerate() {
            for (x, [low, high]) in [a, b, c, d].into_iter().zip(&cut) {
                *sum += x % (1 << 32) * low[k] + (x >> 32) * high[k];
            }
        }
    }
}
