//! Arithmetic mod a number of one word, or in a small field, on whole rows and blocks at a time.

mod float;
mod float_product;
mod float_rows;
mod lanes;
mod logs;
#[cfg(test)]
mod tests;
mod word;
mod word_product;
mod word_rows;

use ndarray::{ArrayView2, ArrayViewMut2, Axis};

pub use float::Float;
pub use lanes::Lanes;
pub use logs::Logs;
pub use word::{Word, WordSum};

use crate::base::{Control, Result, parallel};

/// A modulus with its arithmetic. The rows of every block are contiguous.
pub trait Kernel: Copy + Send + Sync {
    /// `Default` is zero, the one element that is sure to have a single representation.
    type Elem: Copy + Default + PartialEq + Send + Sync;

    /// Blocks up to this wide are eliminated row by row, not by products.
    const PANEL: usize;
    /// A block of this many products is worth sharing between threads.
    const SHARED: usize;

    /// The number of elements.
    fn modulus(self) -> u64;
    /// From a number below the modulus.
    fn elem(self, a: u64) -> Self::Elem;
    /// The number below the modulus.
    fn value(self, a: Self::Elem) -> u64;
    fn neg(self, a: Self::Elem) -> Self::Elem;
    fn mul(self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    fn scale(self, row: &mut [Self::Elem], factor: Self::Elem);
    fn dot(self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;

    /// out −= Σ factors[i]·(row i), where row i starts at `rows[i * stride]`.
    fn sub_combination(self, out: &mut [Self::Elem], factors: &[Self::Elem], rows: &[Self::Elem], stride: usize);

    /// c −= a·b, on one thread.
    fn sub_block_product(self, c: ArrayViewMut2<Self::Elem>, a: ArrayView2<Self::Elem>, b: ArrayView2<Self::Elem>);

    fn is_zero(a: Self::Elem) -> bool {
        a == Self::Elem::default()
    }

    fn inverse(self, a: Self::Elem) -> Option<Self::Elem> {
        let (mut rest, mut next) = (self.modulus(), self.value(a));
        // Euclid's multipliers of a alternate in sign, so their sizes and a flag are enough.
        let (mut size, mut next_size, mut negative) = (0, 1, true);
        while next != 0 {
            (size, next_size, negative) = (next_size, size + rest / next * next_size, !negative);
            (rest, next) = (next, rest % next);
        }
        (rest == 1).then(|| self.elem(if negative { self.modulus() - size } else { size }))
    }

    /// c −= a·b, in pieces that threads can share and between which an interruption is heard.
    fn sub_product(
        self,
        c: ArrayViewMut2<Self::Elem>,
        a: ArrayView2<Self::Elem>,
        b: ArrayView2<Self::Elem>,
        ctl: &Control,
    ) -> Result<()> {
        let work = c.len().saturating_mul(a.ncols());
        let piece = if work < Self::SHARED {
            work
        } else {
            work.div_ceil(parallel::threads()).clamp(Self::SHARED / 2, 1 << 26)
        };
        let task = ctl.task(work);
        in_pieces(self, c, a, b, piece + piece / 4, &|work| task.advance(work))
    }
}

fn in_pieces<K: Kernel>(
    kernel: K,
    c: ArrayViewMut2<K::Elem>,
    a: ArrayView2<K::Elem>,
    b: ArrayView2<K::Elem>,
    piece: usize,
    done: &(dyn Fn(usize) -> Result<()> + Sync),
) -> Result<()> {
    let ((rows, cols), work) = (c.dim(), c.len().saturating_mul(a.ncols()));
    if work <= piece || rows.max(cols) < 32 {
        if work > 0 {
            kernel.sub_block_product(c, a, b);
        }
        return done(work);
    }
    let (axis, half) = if rows > cols { (Axis(0), rows / 12 * 6) } else { (Axis(1), cols / 16 * 8) };
    let (c1, c2) = c.split_at(axis, half);
    let (a1, a2) = if rows > cols { a.split_at(axis, half) } else { (a, a) };
    let (b1, b2) = if rows > cols { (b, b) } else { b.split_at(axis, half) };
    let first = || in_pieces(kernel, c1, a1, b1, piece, done);
    let (first, second) = parallel::join(true, first, || in_pieces(kernel, c2, a2, b2, piece, done));
    first.and(second)
}

const CONTIGUOUS: &str = "blocks are cut from arrays in row order";

pub fn row<'a, E>(a: &'a ArrayView2<E>, i: usize) -> &'a [E] {
    a.row(i).to_slice().expect(CONTIGUOUS)
}

pub fn row_mut<'a, E>(a: &'a mut ArrayViewMut2<E>, i: usize) -> &'a mut [E] {
    a.row_mut(i).into_slice().expect(CONTIGUOUS)
}

/// All the entries of an array in row order.
pub fn flat<E>(a: &ndarray::Array2<E>) -> &[E] {
    a.as_slice().expect(CONTIGUOUS)
}

pub fn shaped<E>(rows: usize, cols: usize, entries: Vec<E>) -> ndarray::Array2<E> {
    ndarray::Array2::from_shape_vec((rows, cols), entries).expect("one entry for each place")
}
