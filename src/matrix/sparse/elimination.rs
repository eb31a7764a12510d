//! Gaussian elimination that keeps the entries few. Markowitz's rule picks a pivot whose row and column are short.

use super::{SparseEntry, SparseLine, SparseMatrix};
use crate::base::{Control, Result, limits};
use crate::ring::Field;

/// Which entries may be pivots: by their value, and by whether they are alone in their row and in their column.
pub type Admission<'a, E> = &'a dyn Fn(&E, [bool; 2]) -> bool;

pub struct Strategy<'a, E> {
    pub admits: Admission<'a, E>,
    /// The columns are taken from the left, as for an echelon form. Every entry must then be admitted.
    pub is_in_order: bool,
    /// How many times faster a dense method is for each product. The elimination stops where that would win.
    pub dense_gain: usize,
    pub keeps: Kept,
}

/// What is recorded of each step besides its pivot.
#[derive(Clone, Copy, PartialEq)]
pub enum Kept {
    Nothing,
    Rows,
    RowsAndMultiples,
}

pub struct SparsePivot<E> {
    pub entry: SparseEntry<E>,
    /// The rest of its row, over the pivot.
    pub others: SparseLine<E>,
    /// The rest of its column. Each of those rows lost its entry there times `others`.
    pub below: SparseLine<E>,
}

pub struct Eliminated<R: Field> {
    pub pivots: Vec<SparsePivot<R::Elem>>,
    /// What the other rows have become, each in its place.
    pub rest: SparseMatrix<R>,
}

/// Rows or columns by their length. One whose length has changed since is passed over.
#[derive(Default)]
struct ByLength {
    buckets: Vec<Vec<u32>>,
    lowest: usize,
}

impl ByLength {
    /// Longer lines are not told apart.
    const LONGEST: usize = 4096;

    fn push(&mut self, line: u32, length: usize) {
        let length = length.min(Self::LONGEST);
        if length > 0 {
            if self.buckets.len() <= length {
                self.buckets.resize(length + 1, Vec::new());
            }
            self.buckets[length].push(line);
            self.lowest = self.lowest.min(length);
        }
    }

    fn shortest(&mut self, length: impl Fn(usize) -> usize) -> Option<usize> {
        loop {
            match self.buckets.get(self.lowest)?.last() {
                None => self.lowest += 1,
                Some(&line) if length(line as usize).min(Self::LONGEST) == self.lowest => return Some(line as usize),
                Some(_) => self.drop_shortest(),
            }
        }
    }

    fn drop_shortest(&mut self) {
        self.buckets[self.lowest].pop();
    }
}

/// The columns of what is not yet eliminated.
struct Columns {
    /// The rows that have had an entry in each. Some may have lost it, or stand twice.
    rows: Vec<Vec<u32>>,
    lengths: Vec<u32>,
}

impl Columns {
    fn gain(&mut self, row: u32, col: u32) {
        self.rows[col as usize].push(row);
        self.lengths[col as usize] += 1;
    }
}

struct Active<'a, R: Field> {
    ring: &'a R,
    strategy: &'a Strategy<'a, R::Elem>,
    rows: Vec<SparseLine<R::Elem>>,
    cols: Columns,
    queues: [ByLength; 2],
    /// The rows and the columns that are not zero.
    live: [usize; 2],
    next_col: usize,
    spare: SparseLine<R::Elem>,
}

/// The number of products that a pivot takes, and its place.
type Candidate = (u64, usize, usize);

fn position<E>(line: &SparseLine<E>, at: u32) -> std::result::Result<usize, usize> {
    line.binary_search_by_key(&at, |entry| entry.0)
}

impl<R: Field> Active<'_, R> {
    fn candidate(&self, i: usize, j: usize, value: &R::Elem) -> Option<Candidate> {
        let (across, down) = (self.rows[i].len() as u64, u64::from(self.cols.lengths[j]));
        (self.strategy.admits)(value, [across == 1, down == 1]).then_some(((across - 1) * (down - 1), i, j))
    }

    /// Leaves in the list of a column just the rows that have an entry there.
    fn tidy(&mut self, j: usize) {
        let holders = &mut self.cols.rows[j];
        if holders.len() > self.cols.lengths[j] as usize {
            holders.retain(|&i| position(&self.rows[i as usize], j as u32).is_ok());
            holders.sort_unstable();
            holders.dedup();
        }
    }

    fn best_in_column(&mut self, j: usize) -> Option<Candidate> {
        self.tidy(j);
        let each = self.cols.rows[j].iter().filter_map(|&i| {
            let row = &self.rows[i as usize];
            self.candidate(i as usize, j, &row[position(row, j as u32).ok()?].1)
        });
        each.min()
    }

    fn in_shortest_row(&mut self) -> Option<Candidate> {
        loop {
            let i = self.queues[0].shortest(|i| self.rows[i].len())?;
            match self.rows[i].iter().filter_map(|(j, value)| self.candidate(i, *j as usize, value)).min() {
                None => self.queues[0].drop_shortest(),
                best => return best,
            }
        }
    }

    fn in_shortest_column(&mut self) -> Option<Candidate> {
        loop {
            let j = self.queues[1].shortest(|j| self.cols.lengths[j] as usize)?;
            match self.best_in_column(j) {
                None => self.queues[1].drop_shortest(),
                best => return best,
            }
        }
    }

    fn choose(&mut self) -> Option<Candidate> {
        if self.strategy.is_in_order {
            self.next_col += self.cols.lengths[self.next_col..].iter().position(|&length| length > 0)?;
            return self.best_in_column(self.next_col);
        }
        match self.in_shortest_row() {
            free @ Some((0, ..)) => free,
            by_row => by_row.into_iter().chain(self.in_shortest_column()).min_by_key(|candidate| candidate.0),
        }
    }

    /// Takes `factor` times `others` from row i.
    fn subtract(&mut self, i: u32, factor: &R::Elem, others: &SparseLine<R::Elem>, ctl: &Control) -> Result<()> {
        let (ring, row, minus) = (self.ring, &mut self.rows[i as usize], self.ring.neg(factor));
        // A far longer row is not worth copying.
        let is_in_place = 16 * others.len() < row.len();
        let mut old = std::mem::take(&mut self.spare);
        if !is_in_place {
            std::mem::swap(&mut old, row);
            row.reserve_exact(old.len() + others.len());
        }
        let mut earlier = old.drain(..).peekable();
        for (j, other) in others {
            let found = if is_in_place {
                position(row, *j)
            } else {
                while let Some(entry) = earlier.next_if(|entry| entry.0 <= *j) {
                    row.push(entry);
                }
                row.last().filter(|last| last.0 == *j).map(|_| row.len() - 1).ok_or(row.len())
            };
            let term = ring.mul(&minus, other, ctl)?;
            match found {
                Ok(k) => {
                    row[k].1 = ring.add(&row[k].1, &term, ctl)?;
                    if ring.is_zero(&row[k].1) {
                        row.remove(k);
                        self.cols.lengths[*j as usize] -= 1;
                    }
                }
                Err(_) if ring.is_zero(&term) => {}
                Err(k) => {
                    row.insert(k, (*j, term));
                    self.cols.gain(i, *j);
                }
            }
        }
        row.extend(earlier);
        if row.capacity() > 4 * row.len() + 16 {
            row.shrink_to(2 * row.len());
        }
        self.spare = old;
        Ok(())
    }

    fn step(&mut self, i: usize, j: usize, ctl: &Control) -> Result<SparsePivot<R::Elem>> {
        self.tidy(j);
        let (ring, keeps) = (self.ring, self.strategy.keeps);
        let (mut others, holders) = (std::mem::take(&mut self.rows[i]), std::mem::take(&mut self.cols.rows[j]));
        let value = others.remove(others.partition_point(|entry| (entry.0 as usize) < j)).1;
        if !others.is_empty() && (holders.len() > 1 || keeps != Kept::Nothing) {
            let inverse = ring.inverse(&value, ctl)?;
            for (_, other) in &mut others {
                *other = ring.mul(other, &inverse, ctl)?;
            }
        }
        let mut below = SparseLine::new();
        for k in holders.into_iter().filter(|&k| k as usize != i) {
            ctl.poll()?;
            let row = &mut self.rows[k as usize];
            let factor = row.remove(row.partition_point(|entry| (entry.0 as usize) < j)).1;
            self.subtract(k, &factor, &others, ctl)?;
            self.queues[0].push(k, self.rows[k as usize].len());
            self.live[0] -= usize::from(self.rows[k as usize].is_empty());
            below.extend((keeps == Kept::RowsAndMultiples).then_some((k, factor)));
        }
        self.cols.lengths[j] = 0;
        for &(col, _) in &others {
            let length = &mut self.cols.lengths[col as usize];
            *length -= 1;
            self.queues[1].push(col, *length as usize);
            self.live[1] -= usize::from(*length == 0);
        }
        self.live = self.live.map(|count| count - 1);
        let others = if keeps == Kept::Nothing { SparseLine::new() } else { others };
        Ok(SparsePivot { entry: SparseEntry::new(i, j, value), others, below })
    }
}

/// Takes pivots for as long as the strategy allows. Each must be a unit, unless it is alone in its row or its column and
/// nothing is kept.
pub fn eliminate<R: Field>(a: &SparseMatrix<R>, strategy: &Strategy<R::Elem>, ctl: &Control) -> Result<Eliminated<R>> {
    let (ring, (m, n)) = (a.ring(), a.shape());
    ctl.reserve(32 * (m + n) + size_of_val(a.entries()))?;
    let (mut rows, mut cols) = (vec![Vec::new(); m], Columns { rows: vec![Vec::new(); n], lengths: vec![0; n] });
    for row in a.nonzero_rows() {
        ctl.poll()?;
        rows[row[0].row as usize] = row.iter().map(|entry| (entry.col, entry.value.clone())).collect();
        row.iter().for_each(|entry| cols.gain(entry.row, entry.col));
    }
    let mut queues: [ByLength; 2] = Default::default();
    (0..m).rev().for_each(|i| queues[0].push(i as u32, rows[i].len()));
    (0..n).rev().for_each(|j| queues[1].push(j as u32, cols.lengths[j] as usize));
    let live = [a.nonzero_rows().count(), cols.lengths.iter().filter(|&&length| length > 0).count()];
    let mut active = Active { ring, strategy, rows, cols, queues, live, next_col: 0, spare: Vec::new() };
    let (mut pivots, task) = (Vec::new(), ctl.task(live[0].min(live[1])));
    while let Some((products, i, j)) = active.choose() {
        task.advance(1)?;
        let area = active.live[0].saturating_mul(active.live[1]);
        if area <= limits::ENTRIES && products.saturating_mul(strategy.dense_gain as u64) >= area as u64 {
            break;
        }
        pivots.push(active.step(i, j, ctl)?);
    }
    let mut entries = (active.rows.into_iter().zip(0..))
        .flat_map(|(line, row)| line.into_iter().map(move |(col, value)| Ok(SparseEntry { row, col, value })));
    Ok(Eliminated { pivots, rest: SparseMatrix::collect(ring, (m, n), &mut entries, ctl)? })
}
