//! What follows from the pivots of a whole elimination: the null space, and the solution of a system.

use super::elimination::SparsePivot;
use super::{SparseEntry, SparseLine, SparseMatrix, summed};
use crate::base::{Control, Result, limits};
use crate::ring::Field;

/// A row for each of the columns without a pivot: the null vector that is 1 there, and 0 at the other such.
pub fn basis<R: Field>(
    ring: &R,
    cols: usize,
    pivots: &[SparsePivot<R::Elem>],
    ctl: &Control,
) -> Result<SparseMatrix<R>> {
    ctl.reserve(64 * cols)?;
    let (mut is_free, mut unknowns) = (vec![true; cols], vec![SparseLine::new(); cols]);
    pivots.iter().for_each(|pivot| is_free[pivot.entry.col as usize] = false);
    (0..cols).filter(|&j| is_free[j]).zip(0..).for_each(|(j, k)| unknowns[j].push((k, ring.one())));
    let (shape, task, mut count) = ((cols - pivots.len(), cols), ctl.task(pivots.len()), 0);
    for pivot in pivots.iter().rev() {
        task.advance(1)?;
        let mut terms = Vec::new();
        for (j, weight) in &pivot.others {
            let minus = ring.neg(weight);
            for (k, value) in &unknowns[*j as usize] {
                terms.push((*k, ring.mul(&minus, value, ctl)?));
            }
        }
        let own = summed(ring, terms, ctl)?;
        count += own.len();
        limits::check_sparse(shape, count)?;
        unknowns[pivot.entry.col as usize] = own;
    }
    let mut entries = (unknowns.into_iter().zip(0..))
        .flat_map(|(line, col)| line.into_iter().map(move |(row, value)| Ok(SparseEntry { row, col, value })));
    SparseMatrix::collect(ring, shape, &mut entries, ctl)
}

/// The basis with the span of a few independent rows in which each ends in a 1, further right than the one before, and
/// the others are 0 there. Of a null space, it is the one that the reduced echelon form gives.
pub fn canonical<R: Field>(a: &SparseMatrix<R>, ctl: &Control) -> Result<SparseMatrix<R>> {
    let ring = a.ring();
    let line = |row: &[SparseEntry<R::Elem>]| Vec::from_iter(row.iter().map(|own| (own.col, own.value.clone())));
    let scaled = |line: &SparseLine<R::Elem>, c: &R::Elem| {
        line.iter().map(|(j, value)| Ok((*j, ring.mul(value, c, ctl)?))).collect::<Result<Vec<_>>>()
    };
    let mut lines = Vec::from_iter(a.nonzero_rows().map(line));
    for k in (0..lines.len()).rev() {
        let longest = (0..=k).max_by_key(|&i| lines[i].last().map(|last| last.0)).unwrap_or(k);
        lines.swap(longest, k);
        let Some((end, last)) = lines[k].last().cloned() else { continue };
        lines[k] = scaled(&lines[k], &ring.inverse(&last, ctl)?)?;
        for i in (0..lines.len()).filter(|&i| i != k) {
            if let Ok(at) = lines[i].binary_search_by_key(&end, |entry| entry.0) {
                let mut terms = scaled(&lines[k], &ring.neg(&lines[i][at].1))?;
                terms.append(&mut lines[i]);
                lines[i] = summed(ring, terms, ctl)?;
            }
        }
    }
    let mut entries = (lines.into_iter().zip(0..))
        .flat_map(|(line, row)| line.into_iter().map(move |(col, value)| Ok(SparseEntry { row, col, value })));
    SparseMatrix::collect(ring, a.shape(), &mut entries, ctl)
}

/// The x that makes the rows of the pivots equal to `side`, and is 0 in each column without a pivot.
/// Each pivot must have been replaced by its inverse.
pub fn solve<R: Field>(
    ring: &R,
    cols: usize,
    pivots: &[SparsePivot<R::Elem>],
    mut side: Vec<R::Elem>,
    ctl: &Control,
) -> Result<Vec<R::Elem>> {
    let mut x = vec![ring.zero(); cols];
    for SparsePivot { entry, below, .. } in pivots {
        let own = ring.mul(&side[entry.row as usize], &entry.value, ctl)?;
        let minus = ring.neg(&own);
        for (i, factor) in below {
            side[*i as usize] = ring.add(&side[*i as usize], &ring.mul(factor, &minus, ctl)?, ctl)?;
        }
        x[entry.col as usize] = own;
    }
    for SparsePivot { entry, others, .. } in pivots.iter().rev() {
        let mut known = ring.zero();
        for (j, weight) in others {
            known = ring.add(&known, &ring.mul(weight, &x[*j as usize], ctl)?, ctl)?;
        }
        x[entry.col as usize] = ring.sub(&x[entry.col as usize], &known, ctl)?;
    }
    ctl.poll().map(|()| x)
}
