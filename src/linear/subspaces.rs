//! Bases of the column and row spaces, and the LU decomposition.

use super::echelon::assumption;
use super::{Notes, rref, with_field};
use crate::base::{Control, Result};
use crate::matrix::lu::Lu;
use crate::scalar::{AnyMatrix, Dynamic};

/// The columns of A that hold pivots.
pub fn colspace(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    a.columns(&rref(a, "colspace", notes, ctl)?.1, ctl)
}

/// The nonzero rows of the reduced echelon form.
pub fn rowspace(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    let (rref, pivots) = rref(a, "rowspace", notes, ctl)?;
    rref.top_rows(pivots.len(), ctl)
}

/// P, L and U, with P·A = L·U.
pub fn lu(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 3]> {
    with_field!(a, "lu", ctl, a => {
        let Lu { p, l, reduction } = crate::matrix::lu::lu(a, ctl)?;
        // Only a pivot with a row below it is divided by.
        let divisors = reduction.pivots.iter().enumerate().take(a.rows().saturating_sub(1));
        let divisors: Vec<_> = divisors.map(|place| a.ring().scalar(reduction.matrix[(place.0, *place.1)].clone())).collect();
        notes.extend(assumption(&divisors, ctl)?);
        Ok([p.into(), l.into(), reduction.matrix.into()])
    })
}
