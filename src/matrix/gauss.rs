//! Gaussian elimination over a field, as it is done by hand.

use super::{Matrix, Reduction, RowOp};
use crate::base::{Control, Result};
use crate::ring::{Field, Ring};

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Zeros below the pivots, by swaps and additions alone.
    Triangular,
    /// Pivots of 1, with zeros above them too.
    Reduced,
}

/// The row, from `top` down, with the least awkward nonzero entry in `col`.
pub fn best_pivot<R: Ring>(a: &Matrix<R>, top: usize, col: usize) -> Option<usize> {
    (top..a.rows).filter(|&i| !a.is_zero_at(i, col)).min_by_key(|&i| a.ring.awkwardness(&a[(i, col)]))
}

/// Takes pivots from the first `cols` columns.
pub fn eliminate<F: Field>(a: &Matrix<F>, cols: usize, goal: Goal, ctl: &Control) -> Result<Reduction<F>> {
    let (field, mut state, task) = (&a.ring, Reduction::new(a), ctl.task(cols));
    for col in 0..cols {
        task.advance(1)?;
        let top = state.pivots.len();
        let Some(row) = best_pivot(&state.matrix, top, col) else { continue };
        state.apply((top, col), RowOp::Swap(top, row), ctl)?;
        let inverse = field.inverse(&state.matrix[(top, col)], ctl)?;
        if goal == Goal::Reduced {
            state.apply((top, col), RowOp::Scale { row: top, factor: inverse }, ctl)?;
            state.subtract_from((0..a.rows).filter(|&i| i != top), (top, col), |entry| Ok(entry.clone()), ctl)?;
        } else {
            state.subtract_from(top + 1..a.rows, (top, col), |entry| field.mul(entry, &inverse, ctl), ctl)?;
        }
        state.pivots.push(col);
    }
    Ok(state)
}

impl<F: Field> Reduction<F> {
    /// After `Goal::Reduced`, which divides each row by its pivot: the minor on the pivots, up to its sign.
    pub fn product_of_pivots(&self, ctl: &Control) -> Result<F::Elem> {
        let field = &self.matrix.ring;
        let scales = self.ops.iter().filter(|(_, op)| matches!(op, RowOp::Scale { .. }));
        field.inverse(&field.product(scales.filter_map(|(_, op)| op.factor().cloned()).map(Ok), ctl)?, ctl)
    }
}
