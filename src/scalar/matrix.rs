//! A matrix over any of the rings, and its moves between them.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;

use super::CompactScalar;
use super::sparse::{self, SparseScalars};
use super::storage::{LEAST_PACKED, MatrixStorage};
use super::{AnyRing, Dynamic, Printer, Scalar, with_ring};
use crate::algebraic::{Algebraic, QuotientRing};
use crate::base::{Control, Result};
use crate::closed::Closed;
use crate::fast::packed::{Packable, Packed};
use crate::matrix::Matrix;
use crate::ring::{Fractions, Integers, Polynomials, Rationals, Residues, Symbol};
use crate::scalar::spelling::{self, Notation};

#[derive(Clone, Debug)]
pub enum AnyMatrix {
    Integers(MatrixStorage<Integers>),
    Rationals(Matrix<Rationals>),
    Residues(MatrixStorage<Residues>),
    Polynomials(Matrix<Polynomials>),
    Fractions(Matrix<Fractions>),
    Algebraic(Matrix<Algebraic>),
    Quotient(Matrix<QuotientRing>),
    Closed(Matrix<Closed>),
    /// Of integers, rationals or residues.
    Sparse(SparseScalars),
}

impl PartialEq for AnyMatrix {
    fn eq(&self, other: &AnyMatrix) -> bool {
        match (self, other) {
            (AnyMatrix::Integers(a), AnyMatrix::Integers(b)) => a == b,
            (AnyMatrix::Residues(a), AnyMatrix::Residues(b)) => a == b,
            _ => self.ring() == other.ring() && self.shape() == other.shape() && self.nonzeros().eq(other.nonzeros()),
        }
    }
}

/// Evaluates `$body` with `$a` bound to what an `AnyMatrix` holds: a `Matrix`, a `MatrixStorage` or a `SparseMatrix`.
macro_rules! with_contents {
    ($matrix:expr, $a:ident => $body:expr, sparse $sparse:pat => $if_sparse:expr) => {
        with_contents!($matrix, $a => $body, storage $a => $body, sparse $sparse => $if_sparse)
    };
    ($matrix:expr, $a:ident => $body:expr, storage $storage:ident => $if_storage:expr, sparse $sparse:pat => $if_sparse:expr) => {
        match $matrix {
            AnyMatrix::Integers($storage) => $if_storage,
            AnyMatrix::Residues($storage) => $if_storage,
            AnyMatrix::Rationals($a) => $body,
            AnyMatrix::Polynomials($a) => $body,
            AnyMatrix::Fractions($a) => $body,
            AnyMatrix::Algebraic($a) => $body,
            AnyMatrix::Quotient($a) => $body,
            AnyMatrix::Closed($a) => $body,
            AnyMatrix::Sparse($sparse) => $if_sparse,
        }
    };
}

/// Evaluates `$body` with `$a` bound to the concrete matrix, unpacked within the memory limit.
macro_rules! with_matrix {
    ($matrix:expr, $ctl:expr, $a:ident => $body:expr) => {
        $crate::scalar::with_ring!($matrix.ring(), ring => {
            let $a = &*$matrix.over(&ring, $ctl)?;
            $body
        })
    };
}

/// Evaluates `$body` with `$a` and `$b` bound to two `AnyMatrix` values, moved to their common ring.
macro_rules! with_pair {
    ($left:expr, $right:expr, $ctl:expr, ($a:ident, $b:ident) => $body:expr) => {
        $crate::scalar::with_ring!($left.ring().join(&$right.ring())?, ring => {
            let ($a, $b) = (&*$left.over(&ring, $ctl)?, &*$right.over(&ring, $ctl)?);
            $body
        })
    };
}
pub(crate) use {with_matrix, with_pair};

/// A ring that has its variant in `AnyMatrix`.
pub trait Stored: Dynamic {
    fn wrap(matrix: Matrix<Self>) -> AnyMatrix;
    /// `None` for a matrix over another ring.
    fn unwrap<'a>(&self, matrix: &'a AnyMatrix, ctl: &Control) -> Result<Option<Cow<'a, Matrix<Self>>>>;
    fn as_any(&self) -> AnyRing;
}

macro_rules! stored {
    ($($ring:ty => $variant:ident),*: $plain:expr) => {$(
        impl Stored for $ring {
            fn wrap(matrix: Matrix<Self>) -> AnyMatrix {
                AnyMatrix::$variant(matrix.into())
            }

            fn unwrap<'a>(&self, matrix: &'a AnyMatrix, ctl: &Control) -> Result<Option<Cow<'a, Matrix<Self>>>> {
                let AnyMatrix::$variant(matrix) = matrix else { return Ok(None) };
                (matrix.ring() == self).then(|| $plain(matrix, ctl)).transpose()
            }

            fn as_any(&self) -> AnyRing {
                AnyRing::$variant(self.clone())
            }
        }
    )*};
}
stored!(Integers => Integers, Residues => Residues: MatrixStorage::plain);
stored!(
    Rationals => Rationals, Polynomials => Polynomials, Fractions => Fractions, Algebraic => Algebraic,
    QuotientRing => Quotient, Closed => Closed: |matrix, _| Ok(Cow::Borrowed(matrix))
);

impl<R: Stored> From<Matrix<R>> for AnyMatrix {
    fn from(matrix: Matrix<R>) -> Self {
        R::wrap(matrix)
    }
}

impl From<MatrixStorage<Integers>> for AnyMatrix {
    fn from(matrix: MatrixStorage<Integers>) -> Self {
        AnyMatrix::Integers(matrix)
    }
}

impl From<MatrixStorage<Residues>> for AnyMatrix {
    fn from(matrix: MatrixStorage<Residues>) -> Self {
        AnyMatrix::Residues(matrix)
    }
}

impl AnyMatrix {
    /// The matrix with these entries in row order, over the smallest ring that holds them.
    pub fn from_scalars(rows: usize, cols: usize, entries: &[Scalar], ctl: &Control) -> Result<AnyMatrix> {
        let ring = AnyRing::common(entries.iter().map(Scalar::ring))?;
        AnyMatrix::build(&ring, rows, cols, ctl, |i, j| entries[i * cols + j].clone())
    }

    /// `from_scalars` for entries that come one by one. They are packed at once, for as long as they are all small
    /// integers, or all residues.
    pub fn collected(
        (rows, cols): (usize, usize),
        ctl: &Control,
        f: &mut dyn FnMut(usize, usize) -> Result<Scalar>,
    ) -> Result<AnyMatrix> {
        let (mut packed, mut common) = (Packed::zeros(rows, cols, ctl)?, None);
        let mut next = |k: usize| ctl.poll().and_then(|()| f(k / cols, k % cols));
        for k in 0..rows * cols {
            let entry = next(k)?;
            let ring = common.get_or_insert_with(|| entry.ring());
            let word = match (&entry, &*ring) {
                (Scalar::Integer(a), AnyRing::Integers(ring)) => ring.to_word(a),
                (Scalar::Residue(a, own), AnyRing::Residues(ring)) if own == ring => ring.to_word(a),
                _ => None,
            };
            let Some(word) = word else {
                ctl.reserve(rows * cols * size_of::<Scalar>())?;
                let (earlier, mut entries) = (AnyMatrix::from_words(ring, packed), Vec::with_capacity(rows * cols));
                entries.extend(earlier.scalars().take(k).chain([entry]));
                (k + 1..rows * cols).try_for_each(|k| next(k).map(|entry| entries.push(entry)))?;
                return AnyMatrix::from_scalars(rows, cols, &entries, ctl);
            };
            packed.set(k / cols, k % cols, word, ctl)?;
        }
        Ok(AnyMatrix::from_words(&common.unwrap_or(AnyRing::INTEGERS), packed))
    }

    /// The images in `ring` of the scalars `f(i, j)`.
    pub fn build(
        ring: &AnyRing,
        rows: usize,
        cols: usize,
        ctl: &Control,
        mut f: impl FnMut(usize, usize) -> Scalar,
    ) -> Result<AnyMatrix> {
        AnyMatrix::of_images(ring, (rows, cols), ctl, &mut f)
    }

    /// Apart from `build`, so that it is compiled once and not for each `f`.
    fn of_images(
        ring: &AnyRing,
        shape: (usize, usize),
        ctl: &Control,
        f: &mut dyn FnMut(usize, usize) -> Scalar,
    ) -> Result<AnyMatrix> {
        Ok(match ring {
            AnyRing::Integers(r) => {
                AnyMatrix::Integers(MatrixStorage::build(r, shape, ctl, &mut |i, j| r.embed(&f(i, j), ctl))?)
            }
            AnyRing::Residues(r) => {
                AnyMatrix::Residues(MatrixStorage::build(r, shape, ctl, &mut |i, j| r.embed(&f(i, j), ctl))?)
            }
            _ => with_ring!(ring, r => Matrix::build(r, shape.0, shape.1, ctl, |i, j| r.embed(&f(i, j), ctl))?.into()),
        })
    }

    /// Over Z, or over Z/n if `ring` is that and the words are its residues.
    pub fn from_words(ring: &AnyRing, packed: Packed) -> AnyMatrix {
        if let AnyRing::Residues(ring) = ring {
            return AnyMatrix::Residues(MatrixStorage::new(ring, packed));
        }
        AnyMatrix::Integers(MatrixStorage::new(&Integers, packed))
    }

    /// This matrix over `ring`, packed, if both are of integers or residues that fit in a word.
    pub fn words(&self, ring: &AnyRing, ctl: &Control) -> Result<Option<Cow<'_, Packed>>> {
        let modulus = ring.modulus().and_then(|n| u64::try_from(n.value()).ok());
        let reduced = |packed: Option<Cow<Packed>>, residue: &dyn Fn(i64) -> u64| {
            let each = |a: Cow<Packed>| Packed::from_fn(a.shape(), ctl, |i, j| residue(a.get(i, j)).cast_signed());
            packed.map(|a| each(a).map(Cow::Owned)).transpose()
        };
        match (self, ring, modulus) {
            (AnyMatrix::Sparse(_), AnyRing::Integers(_), _) | (AnyMatrix::Sparse(_), AnyRing::Residues(_), Some(_)) => {
                Ok(sparse::packed(&*self.to_sparse(ring, ctl)?, ctl)?.map(Cow::Owned))
            }
            (AnyMatrix::Integers(a), AnyRing::Integers(_), _) => a.packed(ctl),
            (AnyMatrix::Residues(a), AnyRing::Residues(ring), Some(_)) if a.ring() == ring => a.packed(ctl),
            (AnyMatrix::Residues(a), AnyRing::Residues(_), Some(n)) => {
                reduced(a.packed(ctl)?, &|a| a.cast_unsigned() % n)
            }
            (AnyMatrix::Integers(a), AnyRing::Residues(_), Some(n)) => {
                // For a negative a, !a is −1 − a.
                reduced(a.packed(ctl)?, &|a| if a < 0 { n - 1 - !a.cast_unsigned() % n } else { a.cast_unsigned() % n })
            }
            _ => Ok(None),
        }
    }

    pub fn ring(&self) -> AnyRing {
        with_contents!(self, a => a.ring().as_any(), sparse a => a.ring().any().clone())
    }

    pub fn shape(&self) -> (usize, usize) {
        with_contents!(self, a => (a.rows(), a.cols()), sparse a => a.shape())
    }

    pub fn rows(&self) -> usize {
        self.shape().0
    }

    pub fn cols(&self) -> usize {
        self.shape().1
    }

    /// `2×3`.
    pub fn size(&self) -> String {
        format!("{}×{}", self.rows(), self.cols())
    }

    pub fn entry(&self, i: usize, j: usize) -> Scalar {
        with_contents!(self, a => a.ring().scalar(a[(i, j)].clone()), storage a => a.ring().scalar(a.entry((i, j))),
            sparse a => a.ring().scalar(a.get((i, j)).unwrap_or(&CompactScalar::Word(0))))
    }

    /// The entries in row order.
    pub fn scalars(&self) -> impl Iterator<Item = Scalar> {
        (0..self.area()).map(|k| self.entry(k / self.cols(), k % self.cols()))
    }

    /// The same as a list, within the memory limit.
    pub fn listed(&self, ctl: &Control) -> Result<Vec<Scalar>> {
        crate::base::limits::check_shape(self.rows(), self.cols())?;
        ctl.reserve(self.area() * size_of::<Scalar>())?;
        Ok(self.scalars().collect())
    }

    pub fn symbols(&self) -> BTreeSet<Symbol> {
        let symbolic = self.ring().has_indeterminates();
        self.scalars().take_while(|_| symbolic).flat_map(|entry| entry.symbols()).collect()
    }

    /// The indeterminates of its entries and of its modulus, which a fresh name must avoid.
    pub fn taken_symbols(&self) -> BTreeSet<Symbol> {
        &self.symbols() | &self.ring().bound_symbols()
    }

    /// This matrix over `ring`, copied only if it lies in another or is packed.
    pub fn over<R: Stored>(&self, ring: &R, ctl: &Control) -> Result<Cow<'_, Matrix<R>>> {
        if let Some(same) = ring.unwrap(self, ctl)? {
            return Ok(same);
        }
        Matrix::build(ring, self.rows(), self.cols(), ctl, |i, j| ring.embed(&self.entry(i, j), ctl)).map(Cow::Owned)
    }

    pub fn image(&self, ring: &AnyRing, ctl: &Control) -> Result<AnyMatrix> {
        if self.is_sparse() && ring.has_sparse_matrices() {
            return Ok(AnyMatrix::Sparse(self.to_sparse(ring, ctl)?.into_owned()));
        }
        if self.area() >= LEAST_PACKED
            && let Some(packed) = self.words(ring, ctl)?
        {
            return Ok(AnyMatrix::from_words(ring, packed.into_owned()));
        }
        if self.ring() == *ring {
            return Ok(self.clone());
        }
        AnyMatrix::build(ring, self.rows(), self.cols(), ctl, |i, j| self.entry(i, j))
    }

    /// The same matrix over the smallest ring that holds its entries. It keeps its modulus.
    pub fn lowered(self, ctl: &Control) -> Result<AnyMatrix> {
        let own = self.ring();
        let mut needed = own.least();
        for entry in self.values() {
            if needed == own {
                break;
            }
            needed = needed.join(&entry.ring())?;
        }
        if needed == own { Ok(self) } else { self.image(&needed, ctl) }
    }

    pub fn transpose(&self) -> AnyMatrix {
        with_contents!(self, a => a.transpose().into(), sparse a => AnyMatrix::Sparse(a.transpose()))
    }

    /// Puts `block`, whose entries lie in this ring, in these rows and columns. A failure changes nothing.
    pub fn overwrite(&mut self, rows: &[usize], cols: &[usize], block: &AnyMatrix, ctl: &Control) -> Result<()> {
        with_contents!(self, a => a.overwrite(rows, cols, &*block.over(a.ring(), ctl)?), storage a => {
            let ring = a.ring().to_owned();
            let entry = &mut |i, j| ring.embed(&block.entry(i, j), ctl);
            a.overwrite(rows, cols, &MatrixStorage::build(&ring, block.shape(), ctl, entry)?, ctl)?
        }, sparse a => {
            let changed = a.with_block(rows, cols, &*block.to_sparse(a.ring().any(), ctl)?, ctl)?;
            *self = AnyMatrix::from_sparse(changed, ctl)?
        });
        Ok(())
    }

    /// One line, without the modulus: `[1, 2; 3, 4]`.
    pub fn spell(&self, notation: &dyn Notation) -> String {
        Printer::collect(notation, |printer, out| printer.matrix(self, out))
    }

    /// One line, with the modulus.
    pub fn written(&self, notation: &dyn Notation) -> String {
        spelling::with_modulus(self.spell(notation), &self.ring(), notation)
    }

    /// Short enough for a message.
    pub fn brief(&self) -> String {
        let small = (self.area() <= 64).then(|| self.written(&spelling::BRIEF));
        small.filter(|text| text.len() <= 300).unwrap_or_else(|| format!("a {} matrix", self.size()))
    }
}

impl fmt::Display for AnyMatrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written(&spelling::Plain))
    }
}
