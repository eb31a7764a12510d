//! A matrix of integers or residues, which is packed where it is large and its entries are small.

use std::borrow::Cow;
use std::ops::{Deref, Index, IndexMut};
use std::sync::OnceLock;

use num_bigint::BigInt;

use crate::base::{Control, Result, limits};
use crate::fast::packed::{Packable, Packed};
use crate::matrix::Matrix;

/// Packing is not worth its while for fewer entries.
pub const LEAST_PACKED: usize = 1024;

type Place = (usize, usize);

/// It passes for a `Matrix`, which is unpacked on first use and then kept. Its own methods unpack nothing.
#[derive(Clone, Debug)]
pub enum Held<R: Packable> {
    Plain(Matrix<R>),
    Packed(Box<Words<R>>),
}

#[derive(Clone, Debug)]
pub struct Words<R: Packable> {
    ring: R,
    packed: Packed,
    /// The entry that was last lent out for writing. It overrides the packed one.
    written: Option<(Place, BigInt)>,
    unpacked: OnceLock<Matrix<R>>,
}

impl<R: Packable> Words<R> {
    fn unpack(&self) -> Matrix<R> {
        let mut matrix = self.packed.unpacked(&self.ring);
        self.written.iter().for_each(|(place, entry)| matrix[*place] = entry.clone());
        matrix
    }
}

impl<R: Packable> From<Matrix<R>> for Held<R> {
    fn from(matrix: Matrix<R>) -> Self {
        Held::Plain(matrix)
    }
}

impl<R: Packable> Held<R> {
    pub fn new(ring: &R, packed: Packed) -> Self {
        match packed.shape() {
            (rows, cols) if rows * cols < LEAST_PACKED => Held::Plain(packed.unpacked(ring)),
            _ => Held::Packed(Words { ring: ring.clone(), packed, written: None, unpacked: OnceLock::new() }.into()),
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
                return plain.map(Held::Plain);
            };
            packed.set(first.0, first.1, word, ctl)?;
        }
        Ok(Held::new(ring, packed))
    }

    pub fn ring(&self) -> &R {
        match self {
            Held::Plain(matrix) => matrix.ring(),
            Held::Packed(words) => &words.ring,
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
            Held::Plain(matrix) => (matrix.rows(), matrix.cols()),
            Held::Packed(words) => words.packed.shape(),
        }
    }

    pub fn entry(&self, place: Place) -> BigInt {
        match self {
            Held::Plain(matrix) => matrix[place].clone(),
            Held::Packed(words) => match &words.written {
                Some((written, entry)) if *written == place => entry.clone(),
                _ => words.ring.of_word(words.packed.get(place.0, place.1)),
            },
        }
    }

    pub fn transposed(&self) -> Self {
        let Held::Packed(words) = self else { return self.transpose().into() };
        let written = words.written.clone().map(|((i, j), entry)| ((j, i), entry));
        let (ring, packed) = (words.ring.clone(), words.packed.transpose());
        Held::Packed(Words { ring, packed, written, unpacked: OnceLock::new() }.into())
    }

    /// Unpacked within the memory limit, and not kept.
    pub fn plain(&self, ctl: &Control) -> Result<Cow<'_, Matrix<R>>> {
        match self {
            Held::Packed(words) if words.unpacked.get().is_none() => {
                Matrix::<R>::reserve(self.rows(), self.cols(), ctl).map(|()| Cow::Owned(words.unpack()))
            }
            _ => Ok(Cow::Borrowed(self)),
        }
    }

    /// `None` if an entry does not fit in a word.
    pub fn packed(&self, ctl: &Control) -> Result<Option<Cow<'_, Packed>>> {
        let Held::Packed(words) = self else { return Ok(Packed::of(self, ctl)?.map(Cow::Owned)) };
        let mut packed = Cow::Borrowed(&words.packed);
        if let Some(((i, j), entry)) = &words.written {
            let Some(word) = words.ring.to_word(entry) else { return Ok(None) };
            packed.to_mut().set(*i, *j, word, ctl)?;
        }
        Ok(Some(packed))
    }
}

impl<R: Packable> Deref for Held<R> {
    type Target = Matrix<R>;

    fn deref(&self) -> &Matrix<R> {
        match self {
            Held::Plain(matrix) => matrix,
            Held::Packed(words) => words.unpacked.get_or_init(|| words.unpack()),
        }
    }
}

impl<R: Packable> Index<Place> for Held<R> {
    type Output = BigInt;

    fn index(&self, place: Place) -> &BigInt {
        &(**self)[place]
    }
}

impl<R: Packable> IndexMut<Place> for Held<R> {
    /// Packs the entry that was written before. If it does not fit, or the matrix has been unpacked anyway, the matrix
    /// is plain from now on.
    fn index_mut(&mut self, place: Place) -> &mut BigInt {
        let old = self.entry(place);
        if let Held::Packed(words) = self {
            let Words { ring, packed, written, unpacked } = &mut **words;
            let fits = written.as_ref().is_none_or(|((i, j), entry)| {
                ring.to_word(entry).is_some_and(|word| packed.set(*i, *j, word, &Control::default()).is_ok())
            });
            if !fits || unpacked.get().is_some() {
                *self = Held::Plain(words.unpacked.take().unwrap_or_else(|| words.unpack()));
            }
        }
        match self {
            Held::Plain(matrix) => &mut matrix[place],
            Held::Packed(words) => &mut words.written.insert((place, old)).1,
        }
    }
}

impl<R: Packable> PartialEq for Held<R> {
    fn eq(&self, other: &Self) -> bool {
        let mut places = (0..self.rows()).flat_map(|i| (0..self.cols()).map(move |j| (i, j)));
        self.ring() == other.ring()
            && self.shape() == other.shape()
            && places.all(|place| self.entry(place) == other.entry(place))
    }
}
