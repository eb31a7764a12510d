//! Elimination without fractions (Bareiss). After k steps every entry is a minor of order k + 1, so each division
//! by the previous pivot is exact, and the last pivot is the minor on the pivot rows and columns.

use super::Matrix;
use super::gauss::{Goal, best_pivot};
use crate::base::{Control, Result, parallel};
use crate::ring::GcdDomain;

pub struct FractionFree<R: GcdDomain> {
    /// For `Goal::Reduced`, the reduced echelon form times `denominator()`.
    pub matrix: Matrix<R>,
    pub pivots: Vec<usize>,
    /// The pivots as they were met. The result holds wherever the last is nonzero.
    pub minors: Vec<R::Elem>,
    pub odd: bool,
}

impl<R: GcdDomain> FractionFree<R> {
    fn new(a: &Matrix<R>) -> Self {
        FractionFree { matrix: a.clone(), pivots: Vec::new(), minors: Vec::new(), odd: false }
    }

    pub fn denominator(&self) -> R::Elem {
        self.minors.last().cloned().unwrap_or_else(|| self.matrix.ring.one())
    }

    /// Makes the entry in `row` and `col` the next pivot.
    fn step(&mut self, row: usize, col: usize, goal: Goal, ctl: &Control) -> Result<()> {
        let (top, previous, a) = (self.pivots.len(), self.denominator(), &mut self.matrix);
        a.swap_rows(top, row);
        self.odd ^= row != top;
        let (ring, pivot_row, cols) = (&a.ring, a.row(top).to_vec(), a.cols);
        let large = a.entries.len() > 200;
        parallel::chunks(&mut a.entries, cols, large, |i, row| {
            if i == top || (i < top && goal == Goal::Triangular) {
                return Ok(());
            }
            let factor = ring.neg(&row[col]);
            for j in if i < top { 0..cols } else { col..cols } {
                let minor = ring.dot([(&pivot_row[col], &row[j]), (&factor, &pivot_row[j])], ctl)?;
                row[j] = ring.div_exact(&minor, &previous, ctl)?;
            }
            Ok(())
        })?;
        self.pivots.push(col);
        self.minors.push(pivot_row[col].clone());
        Ok(())
    }
}

pub fn eliminate<R: GcdDomain>(a: &Matrix<R>, goal: Goal, ctl: &Control) -> Result<FractionFree<R>> {
    let (mut state, task) = (FractionFree::new(a), ctl.task(a.cols));
    for col in 0..a.cols {
        if let Some(row) = best_pivot(&state.matrix, state.pivots.len(), col) {
            state.step(row, col, goal, ctl)?;
        }
        task.advance(1)?;
    }
    Ok(state)
}

/// The pivots of an elimination that may also swap columns, and so takes a constant wherever there is one.
/// Their number is the rank.
pub fn rank_minors<R: GcdDomain>(a: &Matrix<R>, ctl: &Control) -> Result<Vec<R::Elem>> {
    let mut state = FractionFree::new(a);
    for top in 0..a.rows.min(a.cols) {
        let candidates = (top..a.cols).filter_map(|col| Some((best_pivot(&state.matrix, top, col)?, col)));
        let Some((row, col)) = candidates.min_by_key(|&place| a.ring.awkwardness(&state.matrix[place])) else { break };
        state.matrix.swap_cols(top, col);
        state.step(row, top, Goal::Triangular, ctl)?;
    }
    Ok(state.minors)
}

pub fn det<R: GcdDomain>(a: &Matrix<R>, ctl: &Control) -> Result<R::Elem> {
    let done = eliminate(a, Goal::Triangular, ctl)?;
    Ok(if done.pivots.len() < a.rows { a.ring.zero() } else { a.ring.signed(done.odd, done.denominator()) })
}
