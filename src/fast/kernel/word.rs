//! Residues mod any n below 2^64. Products are added in three words and reduced once.

use ndarray::{ArrayView2, ArrayViewMut2};
use num_modular::Normalized2by1Divisor;

use super::{Kernel, row, word_product, word_rows};

/// Neighbouring entries of a row that are updated together.
const RUN: usize = 2;

#[derive(Clone, Copy)]
pub struct Word {
    modulus: u64,
    /// Divides by the modulus shifted up to fill its word.
    divisor: Normalized2by1Divisor<u64>,
    shift: u32,
}

/// A number of three words.
#[derive(Clone, Copy, Default)]
pub struct WordSum {
    low: u128,
    high: u64,
}

impl WordSum {
    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (low, carry) = self.low.overflowing_add(term);
        *self = WordSum { low, high: self.high + u64::from(carry) };
    }

    #[inline]
    pub fn add_products(&mut self, a: &[u64], b: &[u64]) {
        a.iter().zip(b).for_each(|(&x, &y)| self.add(wide(x, y)));
    }

    /// Gives up the lowest word, and moves the others down.
    pub fn take_word(&mut self) -> u64 {
        let word = self.low as u64;
        *self = WordSum { low: u128::from(self.high) << 64 | self.low >> 64, high: 0 };
        word
    }
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Word {
    pub fn new(modulus: u64) -> Word {
        let shift = modulus.leading_zeros();
        Word { modulus, divisor: Normalized2by1Divisor::<u64>::new(modulus << shift), shift }
    }

    /// For `a` whose upper word is below the modulus.
    #[inline(always)]
    fn reduce_short(self, a: u128) -> u64 {
        self.divisor.div_rem_2by1(a << (self.shift & 63)).1 >> self.shift
    }

    /// `sum.high` is below the modulus, as a sum of fewer than 2^64 products is below 2^64·n².
    #[inline(always)]
    fn reduce(self, sum: WordSum) -> u64 {
        let upper = u128::from(sum.high) << 64 | sum.low >> 64;
        let upper = if upper < self.modulus.into() { upper as u64 } else { self.reduce_short(upper) };
        self.reduce_short(u128::from(upper) << 64 | u128::from(sum.low as u64))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(self.modulus & u64::from(borrow).wrapping_neg())
    }

    /// out[j] −= Σ weights[k]·part(k, j), where the parts add up to less than 2^63.
    #[inline(always)]
    pub(super) fn sub_weighted<const N: usize>(
        self,
        out: &mut [u64],
        weights: [u64; N],
        part: impl Fn(usize, usize) -> u64,
    ) {
        // The weights are negated and shifted for the divisor once, not each sum.
        let weights = weights.map(|weight| self.neg(weight) << self.shift);
        for (j, out) in out.iter_mut().enumerate() {
            let sum = (0..N).fold(u128::from(*out << self.shift), |sum, k| sum + wide(part(k, j), weights[k]));
            // Left to itself the compiler moves the last steps into vector registers, which costs more than it saves.
            *out = std::hint::black_box(self.divisor.div_rem_2by1(sum).1) >> self.shift;
        }
    }

    /// `sub_combination` on a few entries, whose sums stay in registers.
    #[inline(always)]
    fn sub_from_run<const N: usize>(self, run: &mut [u64; N], factors: &[u64], rows: &[u64], stride: usize) {
        let mut sums = [WordSum::default(); N];
        for (i, &factor) in factors.iter().enumerate() {
            sums.iter_mut().zip(&rows[i * stride..][..N]).for_each(|(sum, &entry)| sum.add(wide(factor, entry)));
        }
        run.iter_mut().zip(sums).for_each(|(out, sum)| *out = self.sub(*out, self.reduce(sum)));
    }
}

impl Kernel for Word {
    type Elem = u64;

    const PANEL: usize = 16;
    const SHARED: usize = 1 << 14;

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
        let mut sum = WordSum::default();
        sum.add_products(a, b);
        self.reduce(sum)
    }

    fn sub_combination(self, out: &mut [u64], factors: &[u64], rows: &[u64], stride: usize) {
        if factors.is_empty() {
            return;
        }
        if out.len() >= 16 && factors.len() >= 4 {
            return pulp::Arch::new().dispatch(word_rows::SubCombination { kernel: self, out, factors, rows, stride });
        }
        let (runs, rest) = out.as_chunks_mut::<RUN>();
        for (k, run) in runs.iter_mut().enumerate() {
            self.sub_from_run(run, factors, &rows[RUN * k..], stride);
        }
        for (j, entry) in (RUN * runs.len()..).zip(rest) {
            self.sub_from_run(std::array::from_mut(entry), factors, &rows[j..], stride);
        }
    }

    fn sub_block_product(self, mut c: ArrayViewMut2<u64>, a: ArrayView2<u64>, b: ArrayView2<u64>) {
        let ((rows, cols), inner) = (c.dim(), a.ncols());
        if rows.min(cols).min(inner) >= 12 {
            return word_product::sub_product(self, c, a, b);
        }
        for (j, column) in b.columns().into_iter().enumerate() {
            let column = column.to_vec();
            (0..rows).for_each(|i| c[(i, j)] = self.sub(c[(i, j)], self.dot(row(&a, i), &column)));
        }
    }
}
