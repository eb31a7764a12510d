//! Residues mod any n below 2^64. Products are added in three words and reduced once.

use ndarray::{ArrayView2, ArrayViewMut2};
use num_modular::Normalized2by1Divisor;

use super::{Kernel, row, row_mut};

#[derive(Clone, Copy)]
pub struct Word {
    modulus: u64,
    /// Divides by the modulus shifted up to fill its word.
    divisor: Normalized2by1Divisor<u64>,
    shift: u32,
    /// How many products fit in two words.
    capacity: usize,
}

#[derive(Clone, Copy, Default)]
struct Sum {
    low: u128,
    high: u64,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (low, carry) = self.low.overflowing_add(term);
        *self = Sum { low, high: self.high + u64::from(carry) };
    }
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Word {
    pub fn new(modulus: u64) -> Word {
        let shift = modulus.leading_zeros();
        let capacity = (u128::MAX / wide(modulus, modulus)).min(1 << 20) as usize;
        Word { modulus, divisor: Normalized2by1Divisor::<u64>::new(modulus << shift), shift, capacity }
    }

    /// For `a` whose upper word is below the modulus.
    #[inline(always)]
    fn reduce_short(self, a: u128) -> u64 {
        self.divisor.div_rem_2by1(a << (self.shift & 63)).1 >> self.shift
    }

    /// `sum.high` is below the modulus, as a sum of fewer than 2^64 products is below 2^64·n².
    #[inline(always)]
    fn reduce(self, sum: Sum) -> u64 {
        let upper = self.reduce_short(u128::from(sum.high) << 64 | sum.low >> 64);
        self.reduce_short(u128::from(upper) << 64 | u128::from(sum.low as u64))
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.modulus & u64::from(borrow).wrapping_neg())
    }

    /// a·b and a·c. Two independent sums keep the multiplier busy.
    #[inline(always)]
    fn dot_pair(self, a: &[u64], b: &[u64], c: &[u64]) -> [u64; 2] {
        let mut sums = [Sum::default(); 2];
        if self.capacity < 16 {
            for ((&x, &y), &z) in a.iter().zip(b).zip(c) {
                sums[0].add(wide(x, y));
                sums[1].add(wide(x, z));
            }
        } else {
            for ((a, b), c) in a.chunks(self.capacity).zip(b.chunks(self.capacity)).zip(c.chunks(self.capacity)) {
                let add = |(s, t), ((&x, &y), &z)| (s + wide(x, y), t + wide(x, z));
                let (s, t) = a.iter().zip(b).zip(c).fold((0, 0), add);
                sums[0].add(s);
                sums[1].add(t);
            }
        }
        [self.reduce(sums[0]), self.reduce(sums[1])]
    }
}

impl Kernel for Word {
    type Elem = u64;

    const PANEL: usize = 16;

    fn modulus(self) -> u64 {
        self.modulus
    }

    fn elem(self, a: u64) -> u64 {
        a
    }

    fn value(self, a: u64) -> u64 {
        a
    }

    fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_short(wide(a, b))
    }

    fn scale(self, row: &mut [u64], factor: u64) {
        row.iter_mut().for_each(|a| *a = self.mul(*a, factor));
    }

    fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = Sum::default();
        a.iter().zip(b).for_each(|(&x, &y)| sum.add(wide(x, y)));
        self.reduce(sum)
    }

    fn sub_combination(self, out: &mut [u64], factors: &[u64], rows: &[u64], stride: usize) {
        if factors.is_empty() {
            return;
        }
        for (j, out) in out.iter_mut().enumerate() {
            let mut sum = Sum::default();
            factors.iter().enumerate().for_each(|(i, &factor)| sum.add(wide(factor, rows[i * stride + j])));
            *out = self.sub(*out, self.reduce(sum));
        }
    }

    fn sub_block_product(self, mut c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: ArrayView2<u64>) {
        const WIDTH: usize = 16;
        let ((rows, cols), inner) = (c.dim(), a.ncols());
        let mut columns = vec![0; WIDTH * inner];
        for left in (0..cols).step_by(WIDTH) {
            let right = cols.min(left + WIDTH);
            for k in 0..inner {
                row(&b, k)[left..right].iter().enumerate().for_each(|(j, &entry)| columns[j * inner + k] = entry);
            }
            for i in 0..rows {
                let line = row(&a, i);
                for (outs, pair) in row_mut(&mut c, i)[left..right].chunks_mut(2).zip(columns.chunks(2 * inner)) {
                    let dots = self.dot_pair(line, &pair[..inner], &pair[inner..]);
                    outs.iter_mut().zip(dots).for_each(|(out, dot)| *out = self.sub(*out, dot));
                }
            }
        }
    }
}
