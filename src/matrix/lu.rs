//! P·A = L·U over a field, for any shape and rank.

use super::{Matrix, Reduction, RowOp};
use crate::base::{Control, Result};
use crate::ring::Field;

pub struct Lu<F: Field> {
    pub p: Matrix<F>,
    pub l: Matrix<F>,
    /// Its matrix is U, in echelon form.
    pub reduction: Reduction<F>,
}

/// Rows swap only for a zero pivot, with the first row that serves.
pub fn lu<F: Field>(a: &Matrix<F>, ctl: &Control) -> Result<Lu<F>> {
    let (field, mut reduction, task) = (&a.ring, Reduction::new(a), ctl.task(a.cols));
    for col in 0..a.cols {
        task.advance(1)?;
        let top = reduction.pivots.len();
        let Some(row) = (top..a.rows).find(|&i| !reduction.matrix.is_zero_at(i, col)) else { continue };
        reduction.apply((top, col), RowOp::Swap(top, row), ctl)?;
        if top + 1 < a.rows {
            let inverse = field.inverse(&reduction.matrix[(top, col)], ctl)?;
            reduction.subtract_from(top + 1..a.rows, (top, col), |entry| field.mul(entry, &inverse, ctl), ctl)?;
        }
        reduction.pivots.push(col);
    }
    // L holds each multiple that was taken away. A later swap moves it with its row.
    let (mut p, mut l) = (Matrix::identity(field, a.rows, ctl)?, Matrix::scalar(field, a.rows, &field.zero(), ctl)?);
    for (_, op) in &reduction.ops {
        if let RowOp::Swap(i, k) = *op {
            p.swap_rows(i, k);
            l.swap_rows(i, k);
        } else if let RowOp::Add { row, source, factor } = op {
            l[(*row, *source)] = field.neg(factor);
        }
    }
    (0..a.rows).for_each(|i| l[(i, i)] = field.one());
    Ok(Lu { p, l, reduction })
}
