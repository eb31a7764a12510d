//! Bases of the column and row spaces, the LU decomposition and its echelon form.

use crate::base::{Control, Result};
use crate::linear::spaces::Family;
use crate::linear::{Notes, is_composite, rref, with_field};
use crate::matrix::lu::Lu;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// The columns of A that are no combination of those before them.
pub fn colspace(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    Ok(Family::of_columns(a.clone()).generators("colspace", notes, ctl)?.entries)
}

/// The nonzero rows of the reduced echelon form, or mod a composite some rows of A.
pub fn rowspace(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    if is_composite(&a.ring()) {
        return Ok(colspace(&a.transpose(), notes, ctl)?.transpose());
    }
    let (rref, pivots) = rref(a, "rowspace", notes, ctl)?;
    rref.top_rows(pivots.len(), ctl)
}

/// P, L and U for general values of any letters, and the pivots that were divided by.
fn eliminated(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<([AnyMatrix; 3], Vec<Scalar>)> {
    let ([p, l, u], pivots) = with_field!(a, what, ctl, a => {
        let Lu { p, l, reduction } = crate::matrix::lu::lu(a, ctl)?;
        Ok(([p, l, reduction.matrix].map(AnyMatrix::from), reduction.pivots))
    })?;
    // Only a pivot with a row below it is divided by.
    let places = pivots.into_iter().enumerate().take(a.rows().saturating_sub(1));
    let divisors = Vec::from_iter(places.map(|(i, j)| u.entry(i, j)));
    Ok(([p, l, u], divisors))
}

/// P, L and U, with P·A = L·U.
pub fn lu(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 3]> {
    let ([p, l, u], divisors) = eliminated(a, "lu", ctl)?;
    let stays_right = |point: &Substitution| l.at(point, ctl).and_then(|_| Ok(u.at(point, ctl)?.is_echelon()));
    notes.assume_unless(a, &divisors, &stays_right, ctl)?;
    Ok([p, l, u])
}

/// The echelon form that swaps and subtractions lead to. It is right where it stays one, with the row space of A.
pub fn echelon_form(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    let ([_, _, u], divisors) = eliminated(a, "ref", ctl)?;
    let stays_right = |point: &Substitution| {
        let (mut further, there) = (Notes::default(), u.at(point, ctl)?);
        let (ours, _) = rref(&there, "ref", &mut further, ctl)?;
        let (theirs, _) = rref(&a.at(point, ctl)?, "ref", &mut further, ctl)?;
        Ok(there.is_echelon() && further.is_empty() && ours.first_difference(&theirs, ctl)?.is_none())
    };
    notes.assume_unless(a, &divisors, &stays_right, ctl)?;
    Ok(u)
}
