//! The working of the unscaled echelon form, the pivots, the row space and the pseudoinverse.

use super::elimination::{draw_up_to_value, echelon, pivot_columns, reduce, state_assumptions};
use super::reduction::{self, Goal};
use crate::base::{Result, words};
use crate::explain::spaces::vectors::{self, Geometry, Named};
use crate::explain::{Formula, Page, say};
use crate::linear::inverse;
use crate::matrix::lu::lu;
use crate::scalar::AnyMatrix;

/// `bar` is the number of columns before the bar of an augmented matrix.
pub fn unscaled(page: &mut Page, a: &AnyMatrix, bar: Option<usize>) -> Result<()> {
    let ctl = page.ctl;
    let done = lu(&a.dynamic(ctl)?, ctl)?.reduction;
    let tableaux = reduction::recorded(a, done.ops.into_iter().map(|(pivot, op)| (pivot, op.into())).collect(), ctl)?;
    if tableaux.len() > 1 {
        say!(
            page,
            "Clear below each pivot by subtracting multiples of its row. Swap rows only where a pivot would be 0."
        );
    }
    let start = draw_up_to_value(page, &tableaux, bar)?;
    say!(page, format!("{start} echelon form. {}.", pivot_columns(&done.pivots)));
    let pivots = done.pivots.iter().enumerate().map(|(i, &j)| done.matrix[(i, j)].clone());
    state_assumptions(page, &Vec::from_iter(pivots.filter(|pivot| pivot.ring().has_indeterminates())));
    Ok(())
}

pub fn pivots(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let pivots = echelon(page, "Every echelon form has its pivots in the same columns.", a)?;
    say!(page, format!("{}.", pivot_columns(&pivots)));
    Ok(())
}

pub fn rowspace(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    say!(page, "Row operations keep the row space. Bring the matrix to reduced echelon form.");
    match reduce(page, a, a.cols(), Goal::Reduced)?.pivots.len() {
        0 => say!(page, "Every row is zero, so the row space is {0}, and its basis has no vectors."),
        1 => say!(page, "The one nonzero row is a basis of the row space."),
        rank => say!(page, format!("The {rank} nonzero rows are independent, so they are a basis of the row space.")),
    }
    Ok(())
}

/// Works out the pseudoinverse of a matrix with independent columns, or else independent rows.
fn of_full_rank(page: &mut Page, geometry: Geometry, a: &Named, is_tall: bool) -> Result<Named> {
    let (ctl, name) = (page.ctl, a.name.clone().under("pinv"));
    let adjoint = geometry.adjoint(a, ctl)?;
    let [left, right] = if is_tall { [&adjoint, a] } else { [a, &adjoint] };
    let undone = left.name.clone().times(right.name.clone()).power(-1);
    let ordered = |inverse: Formula, adjoint: Formula| match is_tall {
        true => inverse.times(adjoint),
        false => adjoint.times(inverse),
    };
    let lines = if is_tall { "The columns of " } else { "The rows of " };
    let rule = name.clone().equals(ordered(undone.clone(), adjoint.name.clone()));
    say!(page, lines, a.name.clone(), " are independent, so ", rule, ".");
    let inverse = inverse(&vectors::multiply(page, left, right)?.value, ctl)?;
    page.equation([undone, Formula::matrix(&inverse)]);
    let value = if is_tall { inverse.mul(&adjoint.value, ctl)? } else { adjoint.value.mul(&inverse, ctl)? };
    page.equation([name.clone(), ordered(Formula::matrix(&inverse), adjoint.drawn()), Formula::matrix(&value)]);
    Ok(Named { name, value })
}

pub fn pinv(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (ctl, given) = (page.ctl, Named::new("A", a));
    let geometry = Geometry::of(&[a], ctl)?;
    say!(page, "The formula for the pseudoinverse depends on the rank. Reduce $A.");
    let done = reduce(page, a, a.cols(), Goal::Reduced)?;
    let rank = done.pivots.len();
    if rank == 0 {
        say!(page, "$A is zero, and so is its pseudoinverse, which has the shape of its transpose.");
    } else if a.shape() == (rank, rank) {
        say!(page, "$A is invertible, so its pseudoinverse is its inverse.");
        super::elimination::inverse(page, a)?;
    } else if rank == a.rows().min(a.cols()) {
        of_full_rank(page, geometry, &given, rank == a.cols())?;
    } else {
        let c = Named::new("C", &a.columns(&done.pivots, ctl)?);
        let r = Named::new("R", &done.matrix.stored(ctl)?.top_rows(rank, ctl)?);
        say!(
            page,
            format!("There {} only {}. ", if rank == 1 { "is" } else { "are" }, words::count(rank, "pivot")),
            "So write ",
            given.name.clone().equals(c.name.clone().times(r.name.clone())),
            ", with the pivot columns of $A in $C and the nonzero reduced rows in $R."
        );
        page.equations([c.definition(), r.definition()]);
        let (c, r) = (of_full_rank(page, geometry, &c, true)?, of_full_rank(page, geometry, &r, false)?);
        say!(page, "Multiply the two in the opposite order.");
        let product = Formula::matrix(&r.value.mul(&c.value, ctl)?);
        page.equation([
            given.name.under("pinv"),
            r.name.clone().times(c.name.clone()),
            r.drawn().times(c.drawn()),
            product,
        ]);
    }
    Ok(())
}
