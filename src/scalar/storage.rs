//! A matrix of integers or residues, which is packed where it is large and its entries are small.

use std::borrow::Cow;

use num_bigint::BigInt;

use crate::base::{Control, Result, limits};
use crate::fast::packed::{Packable, Packed};
use crate::matrix::Matrix;

/// Packing is not worth its while for fewer entries.
pub const LEAST_PACKED: usize = 1024;

type Place = (usize, usize);

/// Unpacking can take 256 times the room, so only `plain` and `overwrite` do it, within the memory limit.
#[derive(Clone, Debug)]
pub enum MatrixStorage<R: Packable> {
    Plain(Matrix<R>),
    Packed(R, Packed),
}

impl<R: Packable> From<Matrix<R>> for MatrixStorage<R> {
    fn from(matrix: Matrix<R>) -> Self {
        MatrixStorage::Plain(matrix)
    }
}

impl<R: Packable> MatrixStorage<R> {
    pub fn new(ring: &R, packed: Packed) -> Self {
        match packed.shape() {
            (rows, cols) if rows * cols < LEAST_PACKED => MatrixStorage::Plain(packed.unpacked(ring)),
            _ => MatrixStorage::Packed(ring.clone(), packed),
        }
    }

    /// As `Matrix::build`, and packed for as long as the entries fit.
    pub fn build(
        ring: &R,
        (rows, cols): Place,
        ctl: &Control,
        f: &mut dyn FnMut(usize, usize) -> Result<BigInt>,
    ) -> Result<Self> {
        limits::check_shape(rows, cols)?;
        if rows * cols < LEAST_PACKED {
            return Ok(Matrix::build(ring, rows, cols, ctl, f)?.into());
        }
        let mut packed = Packed::zeros(rows, cols, ctl)?;
        for first in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
            let entry = ctl.poll().and_then(|()| f(first.0, first.1))?;
            let Some(word) = ring.to_word(&entry) else {
                let plain = Matrix::build(ring, rows, cols, ctl, |i, j| match (i, j).cmp(&first) {
                    std::cmp::Ordering::Less => Ok(ring.of_word(packed.get(i, j))),
                    std::cmp::Ordering::Equal => Ok(entry.clone()),
                    std::cmp::Ordering::Greater => f(i, j),
                });
                return plain.map(MatrixStorage::Plain);
            };
            packed.set(first.0, first.1, word, ctl)?;
        }
        Ok(MatrixStorage::new(ring, packed))
    }

    pub fn ring(&self) -> &R {
        match self {
            MatrixStorage::Plain(matrix) => matrix.ring(),
            MatrixStorage::Packed(ring, _) => ring,
        }
    }

    pub fn rows(&self) -> usize {
        self.shape().0
    }

    pub fn cols(&self) -> usize {
        self.shape().1
    }

    fn shape(&self) -> Place {
        match self {
            MatrixStorage::Plain(matrix) => (matrix.rows(), matrix.cols()),
            MatrixStorage::Packed(_, packed) => packed.shape(),
        }
    }

    pub fn entry(&self, place: Place) -> BigInt {
        match self {
            MatrixStorage::Plain(matrix) => matrix[place].clone(),
            MatrixStorage::Packed(ring, packed) => ring.of_word(packed.get(place.0, place.1)),
        }
    }

    pub fn transpose(&self) -> Self {
        match self {
            MatrixStorage::Plain(matrix) => MatrixStorage::Plain(matrix.transpose()),
            MatrixStorage::Packed(ring, packed) => MatrixStorage::Packed(ring.clone(), packed.transpose()),
        }
    }

    /// Unpacked if need be, and not kept so.
    pub fn plain(&self, ctl: &Control) -> Result<Cow<'_, Matrix<R>>> {
        match self {
            MatrixStorage::Plain(matrix) => Ok(Cow::Borrowed(matrix)),
            MatrixStorage::Packed(ring, packed) => {
                Matrix::<R>::reserve(self.rows(), self.cols(), ctl)?;
                Ok(Cow::Owned(packed.unpacked(ring)))
            }
        }
    }

    /// `None` if an entry does not fit in a word.
    pub fn packed(&self, ctl: &Control) -> Result<Option<Cow<'_, Packed>>> {
        match self {
            MatrixStorage::Plain(matrix) => Ok(Packed::of(matrix, ctl)?.map(Cow::Owned)),
            MatrixStorage::Packed(_, packed) => Ok(Some(Cow::Borrowed(packed))),
        }
    }

    /// Puts `block` in these rows and columns. A failure changes nothing.
    pub fn overwrite(&mut self, rows: &[usize], cols: &[usize], block: &Self, ctl: &Control) -> Result<()> {
        match self {
            MatrixStorage::Plain(matrix) => matrix.overwrite(rows, cols, &*block.plain(ctl)?),
            MatrixStorage::Packed(_, packed) if let Some(words) = block.packed(ctl)? => {
                packed.overwrite(rows, cols, &words, ctl)?
            }
            MatrixStorage::Packed(..) => {
                let mut matrix = self.plain(ctl)?.into_owned();
                matrix.overwrite(rows, cols, &*block.plain(ctl)?);
                *self = MatrixStorage::Plain(matrix);
            }
        }
        Ok(())
    }
}

impl<R: Packable> PartialEq for MatrixStorage<R> {
    fn eq(&self, other: &Self) -> bool {
        let mut places = (0..self.rows()).flat_map(|i| (0..self.cols()).map(move |j| (i, j)));
        self.ring() == other.ring()
            && self.shape() == other.shape()
            && places.all(|place| self.entry(place) == other.entry(place))
    }
}
