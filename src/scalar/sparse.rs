//! The choice between sparse and dense storage, and the moves between them. Answers never depend on it.

use std::borrow::Cow;

use super::{AnyMatrix, AnyRing, CompactScalar, CompactScalars, Scalar};
use crate::base::{Control, Result, limits};
use crate::fast::packed::Packed;
use crate::matrix::sparse::{SparseEntry, SparseMatrix};

pub type SparseScalars = SparseMatrix<CompactScalars>;

/// A matrix with fewer entries is dense.
pub const LEAST_SPARSE: usize = 128 * 128;
/// So is one with more than one nonzero entry among this many, if it is within the limit.
pub const SPARSITY: usize = 32;

impl AnyRing {
    /// Whether its matrices may be stored as sparse ones.
    pub fn has_sparse_matrices(&self) -> bool {
        matches!(self, AnyRing::Integers(_) | AnyRing::Rationals(_) | AnyRing::Residues(_))
    }
}

/// `None` if an entry is no word.
pub fn packed(a: &SparseScalars, ctl: &Control) -> Result<Option<Packed>> {
    let mut packed = Packed::zeros(a.shape().0, a.shape().1, ctl)?;
    for entry in a.entries() {
        let CompactScalar::Word(word) = entry.value else { return Ok(None) };
        packed.set(entry.row as usize, entry.col as usize, word, ctl)?;
    }
    Ok(Some(packed))
}

pub fn dense(a: &SparseScalars, ctl: &Control) -> Result<AnyMatrix> {
    let (ring, (rows, cols)) = (a.ring(), a.shape());
    if (*ring.any() == AnyRing::INTEGERS || ring.word_modulus().is_some())
        && let Some(packed) = packed(a, ctl)?
    {
        return Ok(AnyMatrix::from_words(ring.any(), packed));
    }
    let mut entries = a.entries().iter().peekable();
    AnyMatrix::build(ring.any(), rows, cols, ctl, |i, j| {
        entries.next_if(|entry| entry.place() == (i, j)).map_or(Scalar::integer(0), |entry| ring.scalar(&entry.value))
    })
}

impl AnyMatrix {
    /// Stored as suits it.
    pub fn from_sparse(a: SparseScalars, ctl: &Control) -> Result<AnyMatrix> {
        let area = a.shape().0.saturating_mul(a.shape().1);
        let is_sparse = area > limits::ENTRIES || area >= LEAST_SPARSE && a.entries().len() <= area / SPARSITY;
        if is_sparse && a.ring().any().has_sparse_matrices() { Ok(AnyMatrix::Sparse(a)) } else { dense(&a, ctl) }
    }

    /// With the images of these scalars at their places, which are distinct, and zeros elsewhere.
    pub fn from_entries(
        ring: &AnyRing,
        shape: (usize, usize),
        entries: &mut dyn Iterator<Item = ((usize, usize), Scalar)>,
        ctl: &Control,
    ) -> Result<AnyMatrix> {
        if !ring.has_sparse_matrices() {
            limits::check_shape(shape.0, shape.1)?;
        }
        AnyMatrix::from_sparse(gathered(ring, shape, entries, ctl)?, ctl)
    }

    /// With each block at its top left place, and zeros elsewhere.
    pub fn from_blocks(
        ring: &AnyRing,
        shape: (usize, usize),
        blocks: &[((usize, usize), &AnyMatrix)],
        ctl: &Control,
    ) -> Result<AnyMatrix> {
        let mut entries = (blocks.iter())
            .flat_map(|&((top, left), block)| block.nonzeros().map(move |((i, j), a)| ((top + i, left + j), a)));
        AnyMatrix::from_entries(ring, shape, &mut entries, ctl)
    }

    /// The number of its places, or as near as a `usize` gets.
    pub fn area(&self) -> usize {
        self.rows().saturating_mul(self.cols())
    }

    /// Whether it has too many places for any walk through all of them.
    pub fn is_vast(&self) -> bool {
        self.area() > limits::ENTRIES
    }

    pub fn is_sparse(&self) -> bool {
        matches!(self, AnyMatrix::Sparse(_))
    }

    /// The entries that are not zero, with their places, in row order.
    pub fn nonzeros(&self) -> Box<dyn Iterator<Item = ((usize, usize), Scalar)> + '_> {
        if let AnyMatrix::Sparse(a) = self {
            return Box::new(a.entries().iter().map(|entry| (entry.place(), a.ring().scalar(&entry.value))));
        }
        let places = (0..self.rows()).flat_map(|i| (0..self.cols()).map(move |j| (i, j)));
        Box::new(places.map(|(i, j)| ((i, j), self.entry(i, j))).filter(|(_, entry)| !entry.is_zero()))
    }

    /// Its entries, where their places do not matter. Of a vast matrix, one zero stands for all.
    pub fn values(&self) -> Box<dyn Iterator<Item = Scalar> + '_> {
        match self {
            AnyMatrix::Sparse(a) if self.is_vast() => {
                let zero = (a.entries().len() < self.area()).then(|| a.ring().scalar(&CompactScalar::Word(0)));
                Box::new(self.nonzeros().map(|(_, entry)| entry).chain(zero))
            }
            _ => Box::new(self.scalars()),
        }
    }

    pub fn to_sparse(&self, ring: &AnyRing, ctl: &Control) -> Result<Cow<'_, SparseScalars>> {
        match self {
            AnyMatrix::Sparse(a) if a.ring().any() == ring => Ok(Cow::Borrowed(a)),
            AnyMatrix::Sparse(a) => image(a, &CompactScalars::new(ring), ctl).map(Cow::Owned),
            _ => gathered(ring, self.shape(), &mut self.nonzeros(), ctl).map(Cow::Owned),
        }
    }

    pub fn to_dense(&self, ctl: &Control) -> Result<Cow<'_, AnyMatrix>> {
        if let AnyMatrix::Sparse(a) = self { dense(a, ctl).map(Cow::Owned) } else { Ok(Cow::Borrowed(self)) }
    }
}

pub fn image(a: &SparseScalars, ring: &CompactScalars, ctl: &Control) -> Result<SparseScalars> {
    a.map(ring, ctl, &|entry| ring.image(a.ring(), &entry.value, ctl))
}

fn gathered(
    ring: &AnyRing,
    shape: (usize, usize),
    entries: &mut dyn Iterator<Item = ((usize, usize), Scalar)>,
    ctl: &Control,
) -> Result<SparseScalars> {
    let ring = CompactScalars::new(ring);
    SparseMatrix::collect(
        &ring,
        shape,
        &mut entries.map(|((i, j), a)| Ok(SparseEntry::new(i, j, ring.of(&a, ctl)?))),
        ctl,
    )
}
