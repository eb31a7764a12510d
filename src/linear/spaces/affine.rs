//! A point plus a subspace: what the solutions of a linear problem make.

use std::collections::BTreeSet;

use super::Family;
use crate::base::{Control, Result, limits};
use crate::linear::{self, General, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

#[derive(Clone)]
pub struct Affine {
    /// One vector.
    pub point: Family,
    pub directions: Family,
}

impl Affine {
    /// The entries of the member that has this column of weights for its directions.
    pub fn entries_at(&self, weights: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        self.directions.entries.mul(weights, ctl)?.add(&self.point.entries, ctl)
    }
    /// All the values of one vector as its `free` letters vary, with a direction for each. `None` unless it is linear
    /// in them.
    pub fn swept_by(vector: &Family, free: &BTreeSet<Symbol>, ctl: &Control) -> Result<Option<Affine>> {
        if free.is_empty() {
            return Ok(Some(Affine { point: vector.clone(), directions: vector.chosen(&[], ctl)? }));
        }
        let (rows, places) = (vector.entries.rows(), Vec::from_iter(free.iter().copied()));
        limits::check_shape(rows, places.len() + 1)?;
        ctl.reserve(rows * (places.len() + 1) * size_of::<Scalar>())?;
        let zero = Scalar::integer(0).image(&vector.entries.ring().least(), ctl)?;
        let (mut point, mut directions) = (vec![zero.clone(); rows], vec![zero; rows * places.len()]);
        let task = ctl.task(rows);
        for (i, entry) in vector.entries.scalars().enumerate() {
            task.advance(1)?;
            let Some(terms) = entry.collect(&|x| free.contains(&x), ctl)? else { return Ok(None) };
            for (monomial, c) in terms {
                match monomial.powers().next().map(|(x, _)| places.binary_search(&x)) {
                    None => point[i] = c,
                    Some(Ok(j)) if monomial.degree() == 1 => directions[i * places.len() + j] = c,
                    Some(_) => return Ok(None),
                }
            }
        }
        let family = |cols, entries| AnyMatrix::from_scalars(rows, cols, entries, ctl).map(|a| vector.with_entries(a));
        Ok(Some(Affine { point: family(1, &point)?, directions: family(places.len(), &directions)? }))
    }

    pub fn of_subspace(directions: Family, ctl: &Control) -> Result<Affine> {
        Ok(Affine { point: directions.zero(ctl)?, directions })
    }

    /// The way from its point to that of the other.
    pub fn offset(&self, other: &Affine, ctl: &Control) -> Result<Family> {
        Ok(self.point.with_entries(other.point.entries.sub(&self.point.entries, ctl)?))
    }

    /// What it shares with the other, if anything.
    pub fn intersection(&self, other: &Affine, notes: &mut Notes, ctl: &Control) -> Result<Option<Affine>> {
        let both = self.directions.followed_by(&other.directions, ctl)?;
        let offset = self.offset(other, ctl)?;
        self.assume_distinct_terms(&other.directions.followed_by(&offset, ctl)?, notes, ctl)?;
        let a = both.followed_by(&offset, ctl)?.flat(ctl)?.matrix;
        let (left, right) = (a.columns(&Vec::from_iter(0..both.count()), ctl)?, a.column(both.count(), ctl)?);
        let Some(General { particular, kernel }) = linear::solve(&left, &right, notes, ctl)? else { return Ok(None) };
        let along =
            |weights: AnyMatrix| self.directions.combined(&weights.top_rows(self.directions.count(), ctl)?, ctl);
        let point = self.point.with_entries(self.point.entries.add(&along(particular)?.entries, ctl)?);
        Ok(Some(Affine { point, directions: along(kernel)?.generators("intersect", notes, ctl)? }))
    }

    /// Whether the other lies in it. The two have the same variables, and vectors of as many entries.
    pub fn holds(&self, other: &Affine, notes: &mut Notes, ctl: &Control) -> Result<bool> {
        let needed = self.offset(other, ctl)?.followed_by(&other.directions, ctl)?;
        Ok(needed.entries.is_zero() || self.reaches(&needed, notes, ctl)?)
    }

    /// Whether each of these vectors is a combination of its directions.
    pub fn reaches(&self, vectors: &Family, notes: &mut Notes, ctl: &Control) -> Result<bool> {
        self.assume_distinct_terms(vectors, notes, ctl)?;
        self.directions.spans(vectors, "a solution set", notes, ctl)
    }

    /// What it takes for the functions in its directions and in these vectors to stay as independent as they look.
    pub fn assume_distinct_terms(&self, vectors: &Family, notes: &mut Notes, ctl: &Control) -> Result<()> {
        if self.directions.variables.is_empty() {
            return Ok(());
        }
        self.directions.followed_by(vectors, ctl)?.assume_distinct_terms(notes, ctl)
    }
}
