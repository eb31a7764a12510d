//! Matrices of numbers of one word at most, stored in few bits each, and the methods that work on them as they are.

mod bits;
mod finite;
#[cfg(test)]
mod tests;

use std::ops::Range;

use ndarray::Array2;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub use finite::Finite;

use super::kernel::{Float, Kernel, flat, shaped};
use super::modular;
use crate::base::{Control, Result, limits, parallel};
use crate::matrix::Matrix;
use crate::ring::{Integers, Residues, Ring};

/// A ring whose small elements can be packed.
pub trait Packable: Ring<Elem = BigInt> {
    fn to_word(&self, a: &BigInt) -> Option<i64>;
    fn of_word(&self, word: i64) -> BigInt;
}

impl Packable for Integers {
    fn to_word(&self, a: &BigInt) -> Option<i64> {
        a.to_i64()
    }

    fn of_word(&self, word: i64) -> BigInt {
        word.into()
    }
}

/// A residue has no sign, so it may use all 64 bits.
impl Packable for Residues {
    fn to_word(&self, a: &BigInt) -> Option<i64> {
        a.to_u64().filter(|_| self.0.value().bits() <= 64).map(u64::cast_signed)
    }

    fn of_word(&self, word: i64) -> BigInt {
        word.cast_unsigned().into()
    }
}

/// Each row starts a new word, and the bits past its end are zero.
#[derive(Clone, Debug)]
pub struct Packed {
    rows: usize,
    cols: usize,
    /// The bits in an entry: a power of two, which grows when an entry needs it. One bit holds 0 or 1, and more
    /// hold a number with its sign.
    width: usize,
    /// The words in a row.
    stride: usize,
    words: Vec<u64>,
}

/// Entries that are packed at one time.
const RUN: usize = 256;
/// Entries of a factor that are unpacked at one time.
const TILE: usize = 1 << 21;

fn width_for(entries: &[i64]) -> usize {
    let (any, sizes) = entries.iter().fold((0, 0), |(any, sizes), a| (any | a, sizes | a ^ a >> 63));
    if any & !1 == 0 { 1 } else { (65 - sizes.leading_zeros() as usize).next_power_of_two().max(2) }
}

impl Packed {
    pub fn zeros(rows: usize, cols: usize, ctl: &Control) -> Result<Packed> {
        limits::check_shape(rows, cols)?;
        Packed::of_width(rows, cols, 1, ctl)
    }

    fn of_width(rows: usize, cols: usize, width: usize, ctl: &Control) -> Result<Packed> {
        let stride = (cols * width).div_ceil(64);
        ctl.reserve(rows * stride * size_of::<u64>())?;
        Ok(Packed { rows, cols, width, stride, words: vec![0; rows * stride] })
    }

    /// The entries are asked for in row order. `None` as soon as `f` gives that, for an entry that does not fit.
    pub fn try_from_fn(
        (rows, cols): (usize, usize),
        ctl: &Control,
        mut f: impl FnMut(usize, usize) -> Option<i64>,
    ) -> Result<Option<Packed>> {
        let (mut packed, mut run) = (Packed::zeros(rows, cols, ctl)?, [0; RUN]);
        for (i, start) in (0..rows).flat_map(|i| (0..cols).step_by(RUN).map(move |start| (i, start))) {
            let run = &mut run[..RUN.min(cols - start)];
            for (k, place) in run.iter_mut().enumerate() {
                let Some(entry) = f(i, start + k) else { return Ok(None) };
                *place = entry;
            }
            packed.set_run(i, start, run, ctl)?;
        }
        Ok(Some(packed))
    }

    pub fn from_fn(shape: (usize, usize), ctl: &Control, mut f: impl FnMut(usize, usize) -> i64) -> Result<Packed> {
        Packed::try_from_fn(shape, ctl, |i, j| Some(f(i, j))).map(|packed| packed.expect("every entry was given"))
    }

    /// `None` if an entry does not fit.
    pub fn of<R: Packable>(a: &Matrix<R>, ctl: &Control) -> Result<Option<Packed>> {
        Packed::try_from_fn((a.rows(), a.cols()), ctl, |i, j| a.ring().to_word(&a[(i, j)]))
    }

    pub fn unpacked<R: Packable>(&self, ring: &R) -> Matrix<R> {
        let entry = |k| ring.of_word(self.get(k / self.cols, k % self.cols));
        Matrix::new(ring, self.rows, self.cols, parallel::fill(self.rows * self.cols, entry))
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    fn row_words(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride..][..self.stride]
    }

    #[inline]
    pub fn get(&self, i: usize, j: usize) -> i64 {
        let at = j * self.width;
        let word = (self.words[i * self.stride + at / 64] >> (at % 64)).cast_signed();
        if self.width == 1 { word & 1 } else { word << (64 - self.width) >> (64 - self.width) }
    }

    pub fn set(&mut self, i: usize, j: usize, entry: i64, ctl: &Control) -> Result<()> {
        self.widen(width_for(&[entry]), ctl)?;
        self.put(i, j, entry);
        Ok(())
    }

    /// Puts `block` in these rows and columns. A failure changes nothing.
    pub fn overwrite(&mut self, rows: &[usize], cols: &[usize], block: &Packed, ctl: &Control) -> Result<()> {
        self.widen(block.width, ctl)?;
        for (i, &row) in rows.iter().enumerate() {
            for (j, &col) in cols.iter().enumerate() {
                self.put(row, col, block.get(i, j));
            }
        }
        Ok(())
    }

    /// For an entry that fits the width.
    #[inline]
    fn put(&mut self, i: usize, j: usize, entry: i64) {
        let (at, mask) = (j * self.width, u64::MAX >> (64 - self.width));
        let word = &mut self.words[i * self.stride + at / 64];
        *word = *word & !(mask << (at % 64)) | (entry.cast_unsigned() & mask) << (at % 64);
    }

    /// For entries from a column that starts a word, up to another such or to the end of the row.
    fn set_run(&mut self, i: usize, start: usize, entries: &[i64], ctl: &Control) -> Result<()> {
        self.widen(width_for(entries), ctl)?;
        let (width, mask) = (self.width, u64::MAX >> (64 - self.width));
        for (word, run) in self.words[i * self.stride + start * width / 64..].iter_mut().zip(entries.chunks(64 / width))
        {
            *word = run.iter().enumerate().fold(0, |word, (k, a)| word | (a.cast_unsigned() & mask) << (k * width));
        }
        ctl.poll()
    }

    fn widen(&mut self, width: usize, ctl: &Control) -> Result<()> {
        if width > self.width {
            let mut wider = Packed::of_width(self.rows, self.cols, width, ctl)?;
            for i in (0..self.rows).filter(|&i| self.row_words(i).iter().any(|&word| word != 0)) {
                (0..self.cols).for_each(|j| wider.put(i, j, self.get(i, j)));
            }
            *self = wider;
        }
        Ok(())
    }

    pub fn transpose(&self) -> Packed {
        let (rows, cols, stride) = (self.cols, self.rows, (self.rows * self.width).div_ceil(64));
        let (per_word, mask) = (64 / self.width, u64::MAX >> (64 - self.width));
        let word = |k: usize| {
            let (i, first) = (k / stride, k % stride * per_word);
            let placed = |j| (self.get(j, i).cast_unsigned() & mask) << ((j - first) * self.width);
            (first..cols.min(first + per_word)).fold(0, |word, j| word | placed(j))
        };
        Packed { rows, cols, width: self.width, stride, words: parallel::fill(rows * stride, word) }
    }

    /// [self | right].
    pub fn augment(&self, right: &Packed, ctl: &Control) -> Result<Packed> {
        let mut both = Packed::of_width(self.rows, self.cols + right.cols, self.width, ctl)?;
        for i in 0..self.rows {
            both.words[i * both.stride..][..self.stride].copy_from_slice(self.row_words(i));
        }
        both.widen(right.width, ctl)?;
        for i in 0..self.rows {
            ctl.poll()?;
            (0..right.cols).for_each(|j| both.put(i, self.cols + j, right.get(i, j)));
        }
        Ok(both)
    }

    /// The first place, in row order, where two matrices of one shape differ.
    pub fn first_difference(&self, other: &Packed) -> Option<(usize, usize)> {
        let rows = (0..self.rows).filter(|&i| self.width != other.width || self.row_words(i) != other.row_words(i));
        rows.flat_map(|i| (0..self.cols).map(move |j| (i, j))).find(|&(i, j)| self.get(i, j) != other.get(i, j))
    }

    /// The bits in the largest entry, without its sign.
    fn widest(&self) -> u64 {
        let sizes = |i| (0..self.cols).fold(0, |sizes, j| sizes | self.get(i, j).unsigned_abs());
        (64 - (0..self.rows).fold(0, |all, i| all | sizes(i)).leading_zeros()).into()
    }

    fn to_array<E>(&self, ctl: &Control, f: impl Fn(i64) -> E) -> Result<Array2<E>> {
        self.block(0..self.rows, 0..self.cols, ctl, f)
    }

    fn block<E>(
        &self,
        rows: Range<usize>,
        cols: Range<usize>,
        ctl: &Control,
        f: impl Fn(i64) -> E,
    ) -> Result<Array2<E>> {
        ctl.reserve(rows.len() * cols.len() * size_of::<E>())?;
        let mut entries = Vec::with_capacity(rows.len() * cols.len());
        rows.clone().for_each(|i| entries.extend(cols.clone().map(|j| f(self.get(i, j)))));
        Ok(shaped(rows.len(), cols.len(), entries))
    }

    fn from_array<E: Copy>(a: &Array2<E>, ctl: &Control, f: impl Fn(E) -> i64) -> Result<Packed> {
        let (entries, cols) = (flat(a), a.ncols());
        Packed::from_fn(a.dim(), ctl, |i, j| f(entries[i * cols + j]))
    }

    /// The product in a kernel, for which only `most` entries of each factor are unpacked at a time.
    fn product<K: Kernel>(
        &self,
        other: &Packed,
        kernel: K,
        (elem, value): (impl Fn(i64) -> K::Elem, impl Fn(K::Elem) -> i64),
        most: usize,
        ctl: &Control,
    ) -> Result<Packed> {
        let (rows, inner, cols) = (self.rows, self.cols, other.cols);
        let side = (most / inner.max(1)).min(most.isqrt()).max(1).next_multiple_of(64);
        let (mut c, tiles) = (Packed::zeros(rows, cols, ctl)?, rows.div_ceil(side) * cols.div_ceil(side));
        // A single tile reports its own progress.
        let task = (tiles > 1).then(|| ctl.task(tiles));
        for left in (0..cols).step_by(side) {
            let b = other.block(0..inner, left..cols.min(left + side), ctl, &elem)?;
            for top in (0..rows).step_by(side) {
                let a = self.block(top..rows.min(top + side), 0..inner, ctl, &elem)?;
                for (i, line) in (top..).zip(flat(&modular::product(kernel, a, b.view(), ctl)?).chunks(b.ncols())) {
                    c.set_run(i, left, &Vec::from_iter(line.iter().map(|&entry| value(entry))), ctl)?;
                }
                task.iter().try_for_each(|task| task.advance(1))?;
            }
        }
        Ok(c)
    }

    /// The product over Z, if its sums are small enough to be exact in `f64`.
    pub fn integer_product(&self, other: &Packed, ctl: &Control) -> Result<Option<Packed>> {
        let is_exact = (self.widest() + other.widest()) as f64 + (self.cols as f64).log2() <= 52.0;
        is_exact.then(|| self.product(other, Float::exact(), (|a| a as f64, |a| a as i64), TILE, ctl)).transpose()
    }
}
