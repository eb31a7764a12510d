//! The Hermite form, a row at a time (Kannan and Bachem).
//!
//! After each row the work so far is the Hermite form of the rows so far. That is unique, and its entries are bounded
//! by minors, so nothing explodes on the way.

use super::{Principal, Row, hermite_steps, mix, subtract};
use crate::base::{Control, Result};
use crate::matrix::Matrix;

/// A way to find the Hermite form, for the methods that rest on one.
pub type Hermite<R> = fn(&Matrix<R>, &Control) -> Result<Matrix<R>>;

/// The nonzero rows of a Hermite form.
struct HermiteRows<R: Principal> {
    ring: R,
    /// Each with the column of its pivot.
    rows: Vec<(usize, Row<R>)>,
}

impl<R: Principal> HermiteRows<R> {
    fn insert(&mut self, mut row: Row<R>, ctl: &Control) -> Result<()> {
        let (ring, mut changed, mut from) = (&self.ring, Vec::new(), 0);
        while let Some(col) = (from..row.len()).find(|&col| !ring.is_zero(&row[col])) {
            match self.rows.binary_search_by_key(&col, |&(pivot, _)| pivot) {
                Ok(i) => {
                    let (row, source) = (&mut row[col..], &mut self.rows[i].1[col..]);
                    subtract(ring, row, &ring.quotient(&row[0], &source[0], ctl)?, source, ctl)?;
                    if !ring.is_zero(&row[0]) {
                        mix(ring, &ring.bezout(&source[0], &row[0], ctl)?.1, source, row, ctl)?;
                        changed.push(i);
                    }
                }
                Err(i) => {
                    let unit = ring.normaliser(&row[col], ctl)?;
                    let row = row.iter().map(|entry| ring.mul(&unit, entry, ctl)).collect::<Result<_>>()?;
                    self.rows.insert(i, (col, row));
                    changed.push(i);
                    break;
                }
            }
            from = col + 1;
        }
        changed.first().zip(changed.last()).map_or(Ok(()), |(&first, &last)| self.reduce(first, last, ctl))
    }

    /// Reduces the entries above the pivots again, after a change to rows from `first` to `last`. Going upwards, each
    /// row is reduced by rows that are reduced already.
    fn reduce(&mut self, first: usize, last: usize, ctl: &Control) -> Result<()> {
        for i in (0..=last).rev() {
            let (above, below) = self.rows.split_at_mut(first.max(i + 1));
            for (col, source) in below {
                let (row, source) = (&mut above[i].1[*col..], &source[*col..]);
                if !self.ring.is_zero(&row[0]) {
                    subtract(&self.ring, row, &self.ring.quotient(&row[0], &source[0], ctl)?, source, ctl)?;
                }
            }
        }
        Ok(())
    }
}

/// The form of the matrix of this shape that has these rows, over a ring without zero divisors. A triangular matrix is
/// quickest from its last row up.
pub fn hermite_of_rows<R: Principal>(
    ring: &R,
    rows: impl Iterator<Item = Row<R>>,
    (m, n): (usize, usize),
    ctl: &Control,
) -> Result<Matrix<R>> {
    let (mut basis, task) = (HermiteRows { ring: ring.clone(), rows: Vec::new() }, ctl.task(m));
    for row in rows {
        basis.insert(row, ctl)?;
        task.advance(1)?;
    }
    let mut entries: Vec<_> = basis.rows.into_iter().flat_map(|(_, row)| row).collect();
    entries.resize(m * n, ring.zero());
    Ok(Matrix::new(ring, m, n, entries))
}

/// The row form, of A's shape, with normal pivots and remainders above them. Mod a composite number more than one
/// matrix may answer to that, and this is the one that `hermite_steps` reaches.
pub fn hermite<R: Principal>(a: &Matrix<R>, ctl: &Control) -> Result<Matrix<R>> {
    if R::FINITE {
        return Ok(hermite_steps(a, ctl)?.matrix);
    }
    hermite_of_rows(&a.ring, (0..a.rows).map(|i| a.row(i).to_vec()), (a.rows, a.cols), ctl)
}

/// An invertible U, and H = U·A.
pub fn hermite_transform<R: Principal>(a: &Matrix<R>, ctl: &Control) -> Result<(Matrix<R>, Matrix<R>)> {
    hermite_transform_by(hermite, a, ctl)
}

/// The form of [A | I] is [H | U]. Where many U would do, this one is reduced by the relations between the rows, so
/// minors of A bound it too. The columns of I are taken backwards: a new relation then has a pivot of its own.
pub fn hermite_transform_by<R: Principal>(
    hermite: Hermite<R>,
    a: &Matrix<R>,
    ctl: &Control,
) -> Result<(Matrix<R>, Matrix<R>)> {
    let (m, n) = (a.rows, a.cols);
    let backwards = |b: &Matrix<R>| Matrix::from_fn(&a.ring, m, m, |i, j| b[(i, b.cols - 1 - j)].clone());
    let both = hermite(&a.augment(&backwards(&Matrix::identity(&a.ring, m, ctl)?)), ctl)?;
    Ok((backwards(&both), both.block(0..m, 0..n)))
}
