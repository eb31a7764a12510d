//! The normal forms as a person finds them: the smallest entry is the pivot, and Euclid's algorithm runs on whole rows
//! and columns. Outside Z/n nothing holds the entries down, so this is for small matrices.

use super::Principal;
use crate::base::{Control, Result};
use crate::matrix::{Matrix, Reduction, RowOp};
use crate::ring::Ring;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Row,
    Column,
}

/// One operation on the way to the Smith form.
#[derive(Clone, Debug, PartialEq)]
pub struct SmithStep<E> {
    /// The place on the diagonal that it serves.
    pub pivot: usize,
    /// For `Column`, the rows of `op` are columns.
    pub line: Line,
    pub op: RowOp<E>,
}

type Place = (usize, usize);
type Steps<R> = Vec<SmithStep<<R as Ring>::Elem>>;

/// The first of the smallest nonzero entries at these places.
fn smallest<R: Principal>(a: &Matrix<R>, places: impl Iterator<Item = Place>) -> Option<Place> {
    places.filter(|&(i, j)| !a.is_zero_at(i, j)).min_by_key(|&place| a.ring.size(&a[place]))
}

fn normalise<R: Principal>(state: &mut Reduction<R>, pivot: Place, ctl: &Control) -> Result<()> {
    let factor = state.matrix.ring.normaliser(&state.matrix[pivot], ctl)?;
    state.apply(pivot, RowOp::Scale { row: pivot.0, factor }, ctl)
}

/// Leaves remainders below the pivot. True if they are all zero.
fn divide_below<R: Principal>(state: &mut Reduction<R>, pivot: Place, ctl: &Control) -> Result<bool> {
    if R::FINITE {
        normalise(state, pivot, ctl)?;
    }
    let (ring, divisor, mut below) =
        (state.matrix.ring.clone(), state.matrix[pivot].clone(), pivot.0 + 1..state.matrix.rows);
    state.subtract_from(below.clone(), pivot, |entry| ring.nearest_quotient(entry, &divisor, ctl), ctl)?;
    Ok(below.all(|i| state.matrix.is_zero_at(i, pivot.1)))
}

/// The Hermite form, with the swaps, additions and scalings by units that lead to it.
pub fn hermite_steps<R: Principal>(a: &Matrix<R>, ctl: &Control) -> Result<Reduction<R>> {
    let (mut state, task) = (Reduction::new(a), ctl.task(a.cols));
    for col in 0..a.cols {
        task.advance(1)?;
        let pivot @ (top, _) = (state.pivots.len(), col);
        while let Some((row, _)) = smallest(&state.matrix, (top..a.rows).map(|i| (i, col))) {
            state.apply(pivot, RowOp::Swap(top, row), ctl)?;
            if divide_below(&mut state, pivot, ctl)? {
                normalise(&mut state, pivot, ctl)?;
                let divisor = state.matrix[pivot].clone();
                state.subtract_from(0..top, pivot, |entry| a.ring.quotient(entry, &divisor, ctl), ctl)?;
                state.pivots.push(col);
                break;
            }
        }
    }
    Ok(state)
}

/// A reduction that works on columns too, as the rows of the transpose.
struct BothWays<R: Principal> {
    state: Reduction<R>,
    steps: Steps<R>,
}

impl<R: Principal> BothWays<R> {
    fn on<T>(&mut self, line: Line, work: impl FnOnce(&mut Reduction<R>) -> Result<T>) -> Result<T> {
        let turn = |a: &mut Matrix<R>| match line {
            Line::Row => {}
            Line::Column => *a = a.transpose(),
        };
        turn(&mut self.state.matrix);
        let result = work(&mut self.state);
        turn(&mut self.state.matrix);
        self.steps.extend(self.state.ops.drain(..).map(|((pivot, _), op)| SmithStep { pivot, line, op }));
        result
    }
}

/// The Smith form, and the steps that lead to it.
pub fn smith_steps<R: Principal>(a: &Matrix<R>, ctl: &Control) -> Result<(Matrix<R>, Steps<R>)> {
    let (mut work, mut k) = (BothWays { state: Reduction::new(a), steps: Vec::new() }, 0);
    let corner = |k: usize| (k..a.rows).flat_map(move |i| (k..a.cols).map(move |j| (i, j)));
    while let Some((i, j)) = smallest(&work.state.matrix, corner(k)) {
        let pivot = (k, k);
        work.on(Line::Row, |state| state.apply(pivot, RowOp::Swap(k, i), ctl))?;
        work.on(Line::Column, |state| state.apply(pivot, RowOp::Swap(k, j), ctl))?;
        let divide = |state: &mut Reduction<R>| divide_below(state, pivot, ctl);
        if !work.on(Line::Row, divide)? || !work.on(Line::Column, divide)? {
            continue;
        }
        work.on(Line::Row, |state| normalise(state, pivot, ctl))?;
        // An entry that the pivot does not divide is brought into its row, where it leaves a smaller remainder.
        let (matrix, mut source) = (&work.state.matrix, None);
        for place in corner(k + 1) {
            if source.is_none() && a.ring.exact_quotient(&matrix[place], &matrix[pivot], ctl)?.is_none() {
                source = Some(place.0);
            }
        }
        match source {
            Some(source) => {
                work.on(Line::Row, |state| {
                    state.apply(pivot, RowOp::Add { row: k, source, factor: a.ring.one() }, ctl)
                })?;
                work.on(Line::Column, divide)?;
            }
            None => k += 1,
        }
    }
    Ok((work.state.matrix, work.steps))
}
