//! Matrices that hold only their nonzero entries.

pub mod elimination;
pub mod kernel;

use std::cmp::Ordering;

use crate::base::{Control, Result, limits};
use crate::ring::Ring;

#[derive(Clone, Debug, PartialEq)]
pub struct SparseEntry<E> {
    pub row: u32,
    pub col: u32,
    pub value: E,
}

type EntryMap<'a, E> = &'a dyn Fn(&SparseEntry<E>) -> Result<E>;
type Combination<'a, E> = &'a dyn Fn(&E, &E) -> Result<E>;

impl<E> SparseEntry<E> {
    pub fn new(row: usize, col: usize, value: E) -> Self {
        SparseEntry { row: row as u32, col: col as u32, value }
    }

    pub fn place(&self) -> (usize, usize) {
        (self.row as usize, self.col as usize)
    }
}

/// The nonzero entries of a vector, by rising position.
pub type SparseLine<E> = Vec<(u32, E)>;

#[derive(Clone, Debug, PartialEq)]
pub struct SparseMatrix<R: Ring> {
    ring: R,
    shape: (usize, usize),
    /// In row order.
    entries: Vec<SparseEntry<R::Elem>>,
}

/// The sum of the terms at each position.
pub fn summed<R: Ring>(ring: &R, mut terms: Vec<(u32, R::Elem)>, ctl: &Control) -> Result<SparseLine<R::Elem>> {
    terms.sort_by_key(|term| term.0);
    let mut line = SparseLine::new();
    for (at, term) in terms {
        match line.last_mut() {
            Some((last, sum)) if *last == at => *sum = ring.add(sum, &term, ctl)?,
            _ => line.push((at, term)),
        }
    }
    line.retain(|(_, sum)| !ring.is_zero(sum));
    ctl.poll().map(|()| line)
}

impl<R: Ring> SparseMatrix<R> {
    pub fn zeros(ring: &R, shape: (usize, usize)) -> Result<Self> {
        limits::check_sparse(shape, 0).map(|()| SparseMatrix { ring: ring.clone(), shape, entries: Vec::new() })
    }

    /// From entries at distinct places, in any order.
    pub fn collect(
        ring: &R,
        shape: (usize, usize),
        entries: &mut dyn Iterator<Item = Result<SparseEntry<R::Elem>>>,
        ctl: &Control,
    ) -> Result<Self> {
        let mut all = SparseMatrix::zeros(ring, shape)?;
        for entry in entries {
            all.push(entry?, ctl)?;
        }
        Ok(all.finished())
    }

    /// Adds an entry at a new place. `finished` must follow the last.
    pub fn push(&mut self, entry: SparseEntry<R::Elem>, ctl: &Control) -> Result<()> {
        if !self.ring.is_zero(&entry.value) {
            let count = self.entries.len();
            limits::check_sparse(self.shape, count + 1)?;
            if count == self.entries.capacity() {
                let more = 16 + count / 2;
                ctl.reserve(more * size_of_val(&entry))?;
                self.entries.reserve_exact(more);
            }
            self.entries.push(entry);
        }
        if self.entries.len().is_multiple_of(64) { ctl.poll() } else { Ok(()) }
    }

    pub fn finished(mut self) -> Self {
        self.entries.sort_unstable_by_key(|entry| u64::from(entry.row) << 32 | u64::from(entry.col));
        self.entries.shrink_to_fit();
        self
    }

    pub fn ring(&self) -> &R {
        &self.ring
    }

    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    pub fn entries(&self) -> &[SparseEntry<R::Elem>] {
        &self.entries
    }

    pub fn row(&self, i: usize) -> &[SparseEntry<R::Elem>] {
        let rest = &self.entries[self.entries.partition_point(|entry| (entry.row as usize) < i)..];
        &rest[..rest.iter().take_while(|entry| entry.row as usize == i).count()]
    }

    pub fn nonzero_rows(&self) -> impl Iterator<Item = &[SparseEntry<R::Elem>]> {
        self.entries.chunk_by(|a, b| a.row == b.row)
    }

    pub fn get(&self, place: (usize, usize)) -> Option<&R::Elem> {
        self.entries.binary_search_by_key(&place, SparseEntry::place).ok().map(|k| &self.entries[k].value)
    }

    pub fn transpose(&self) -> Self {
        let flipped = |own: &SparseEntry<R::Elem>| SparseEntry { row: own.col, col: own.row, value: own.value.clone() };
        let entries = self.entries.iter().map(flipped).collect();
        SparseMatrix { ring: self.ring.clone(), shape: (self.shape.1, self.shape.0), entries }.finished()
    }

    /// With the value that `f` gives in place of each nonzero entry.
    pub fn map(&self, ring: &R, ctl: &Control, f: EntryMap<'_, R::Elem>) -> Result<Self> {
        let image = |own: &SparseEntry<R::Elem>| Ok(SparseEntry { value: f(own)?, row: own.row, col: own.col });
        SparseMatrix::collect(ring, self.shape, &mut self.entries.iter().map(image), ctl)
    }

    /// `f` of the two entries at each place where one is not zero.
    pub fn zip(&self, other: &Self, ctl: &Control, f: Combination<'_, R::Elem>) -> Result<Self> {
        let (mut left, mut right) = (self.entries.iter().peekable(), other.entries.iter().peekable());
        let zero = self.ring.zero();
        let next = || {
            let order = match (left.peek(), right.peek()) {
                (Some(a), Some(b)) => a.place().cmp(&b.place()),
                (a, _) => a.map_or(Ordering::Greater, |_| Ordering::Less),
            };
            let (a, b) = (left.next_if(|_| order.is_le()), right.next_if(|_| order.is_ge()));
            let (i, j) = a.or(b)?.place();
            let [a, b] = [a, b].map(|entry| entry.map_or(&zero, |entry| &entry.value));
            Some(f(a, b).map(|value| SparseEntry::new(i, j, value)))
        };
        SparseMatrix::collect(&self.ring, self.shape, &mut std::iter::from_fn(next), ctl)
    }

    /// The products of two entries that `mul` would take.
    pub fn products_with(&self, other: &Self) -> f64 {
        let start = |i: u32| other.entries.partition_point(|entry| entry.row < i);
        self.entries.iter().map(|entry| (start(entry.col + 1) - start(entry.col)) as f64).sum()
    }

    pub fn mul(&self, other: &Self, ctl: &Control) -> Result<Self> {
        let mut product = SparseMatrix::zeros(&self.ring, (self.shape.0, other.shape.1))?;
        let task = ctl.task(self.entries.len());
        for row in self.nonzero_rows() {
            let mut terms = Vec::new();
            for a in row {
                task.advance(1)?;
                for b in other.row(a.col as usize) {
                    terms.push((b.col, self.ring.mul(&a.value, &b.value, ctl)?));
                }
            }
            for (col, value) in summed(&self.ring, terms, ctl)? {
                product.push(SparseEntry { row: row[0].row, col, value }, ctl)?;
            }
        }
        Ok(product.finished())
    }

    pub fn kron(&self, other: &Self, ctl: &Control) -> Result<Self> {
        let (m, n) = other.shape;
        let shape = (self.shape.0.saturating_mul(m), self.shape.1.saturating_mul(n));
        limits::check_sparse(shape, self.entries.len().saturating_mul(other.entries.len()))?;
        let mut entries = self.entries.iter().flat_map(|a| other.entries.iter().map(move |b| (a, b))).map(|(a, b)| {
            let ((i, j), (k, l)) = (a.place(), b.place());
            Ok(SparseEntry::new(i * m + k, j * n + l, self.ring.mul(&a.value, &b.value, ctl)?))
        });
        SparseMatrix::collect(&self.ring, shape, &mut entries, ctl)
    }

    /// The entries in these rows and columns, in the order given.
    pub fn submatrix(&self, rows: &[usize], cols: &[usize], ctl: &Control) -> Result<Self> {
        let mut part = SparseMatrix::zeros(&self.ring, (rows.len(), cols.len()))?;
        let mut targets = Vec::from_iter(cols.iter().enumerate().map(|(j, &col)| (col as u32, j as u32)));
        targets.sort_unstable();
        for (i, &row) in rows.iter().enumerate() {
            ctl.poll()?;
            for entry in self.row(row) {
                let first = targets.partition_point(|target| target.0 < entry.col);
                for &(_, j) in targets[first..].iter().take_while(|target| target.0 == entry.col) {
                    part.push(SparseEntry::new(i, j as usize, entry.value.clone()), ctl)?;
                }
            }
        }
        Ok(part.finished())
    }

    /// With `block` in these rows and columns, which are distinct.
    pub fn with_block(&self, rows: &[usize], cols: &[usize], block: &Self, ctl: &Control) -> Result<Self> {
        let [sorted_rows, sorted_cols] = [rows, cols].map(|all| {
            let mut sorted = all.to_vec();
            sorted.sort_unstable();
            sorted
        });
        let is_covered = |(i, j)| sorted_rows.binary_search(&i).is_ok() && sorted_cols.binary_search(&j).is_ok();
        let kept = self.entries.iter().filter(|entry| !is_covered(entry.place())).cloned();
        let placed = |own: &SparseEntry<R::Elem>| {
            SparseEntry::new(rows[own.row as usize], cols[own.col as usize], own.value.clone())
        };
        SparseMatrix::collect(&self.ring, self.shape, &mut kept.chain(block.entries.iter().map(placed)).map(Ok), ctl)
    }

    /// Without its zero rows and columns, and the places of those that are left.
    pub fn trimmed(mut self) -> (Self, [Vec<u32>; 2]) {
        let (mut rows, mut numbers) = (Vec::new(), vec![0u32; self.shape.1]);
        self.entries.iter().for_each(|entry| numbers[entry.col as usize] = 1);
        let cols = Vec::from_iter((0..self.shape.1 as u32).filter(|&j| numbers[j as usize] == 1));
        cols.iter().zip(0..).for_each(|(&j, number)| numbers[j as usize] = number);
        for entry in &mut self.entries {
            if rows.last() != Some(&entry.row) {
                rows.push(entry.row);
            }
            (entry.row, entry.col) = (rows.len() as u32 - 1, numbers[entry.col as usize]);
        }
        self.shape = (rows.len(), cols.len());
        (self, [rows, cols])
    }
}
