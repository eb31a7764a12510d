//! Row reduction, and the row operations one at a time.

use crate::base::Result;
use crate::eval::builtins::spaces::vectors;
use crate::eval::builtins::{Builtin, Call};
use crate::eval::call::{Asked, Judge};
use crate::eval::{marks, working};
use crate::explain::basic::board::Exercise;
use crate::explain::{self, Page};
use crate::linear;
use crate::matrix::RowOp;
use crate::scalar::Scalar;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "rref",
        &[1],
        &["rref(A)"],
        "The reduced row echelon form, over a field. Integers count as rationals.",
        ["rref([1, 2, 3; 4, 5, 6])", "[1, 0, -1; 0, 1, 2]"],
        |c| {
            let a = c.matrix(0)?;
            let (rref, _) = c.noting(|notes, ctl| linear::rref(&a, "rref", notes, ctl))?;
            c.result(rref)
        },
    )
    .on_board(Exercise::Matrix)
    .judged(Judge::Unique(marks::unique::reduced_echelon))
    .in_cases(Asked::Rref)
    .on_rows()
    .worked(work_rref),
    Builtin::new(
        "ref",
        &[1],
        &["ref(A)"],
        "A row echelon form, over a field. No row is scaled, and rows swap only for a zero pivot.",
        ["ref([2, 1; 6, 8])", "[2, 1; 0, 5]"],
        |c| {
            let a = c.matrix(0)?;
            c.noted(|notes, ctl| linear::basic::subspaces::echelon_form(&a, notes, ctl))
        },
    )
    .on_board(Exercise::Matrix)
    .judged(Judge::Choice(marks::unique::echelon))
    .on_rows()
    .worked(work_echelon_form),
    Builtin::new(
        "rank",
        &[1],
        &["rank(A)"],
        "The number of independent rows, over a field.",
        ["rank([1, 1; 1, -1] mod 2)", "1"],
        |c| {
            let a = c.matrix(0)?;
            vectors::note_entries_as_functions(c, &a)?;
            Ok(Scalar::integer(c.noting(|notes, ctl| linear::rank(&a, "rank", notes, ctl))?).into())
        },
    )
    .sparse()
    .on_board(Exercise::Matrix)
    .judged(Judge::OfSets)
    .in_cases(Asked::Rank)
    .worked(|c, page| working::in_a_field(c, page).and_then(|a| explain::basic::elimination::rank(page, &a))),
    Builtin::new(
        "det_gauss",
        &[1],
        &["det_gauss(A)"],
        "The determinant by row reduction, over a field.",
        ["det_gauss([0, 1; 1, 0])", "-1"],
        |c| Ok(linear::det_gauss(&*c.square(0)?, c.ctl)?.into()),
    )
    .on_board(Exercise::Determinant)
    .worked(|c, page| working::square_in_a_field(c, page).and_then(|a| explain::basic::elimination::det(page, &a))),
    Builtin::new(
        "swap_rows",
        &[3],
        &["swap_rows(A, i, j)"],
        "A with rows i and j swapped.",
        ["swap_rows([1, 2; 3, 4], 1, 2)", "[3, 4; 1, 2]"],
        |c| {
            let a = c.matrix(0)?;
            let op = RowOp::Swap(c.row(1, &a)?, c.row(2, &a)?);
            c.result(linear::row_operation(&a, &op, c.ctl)?)
        },
    )
    .on_rows()
    .ring(&[0]),
    Builtin::new(
        "scale_row",
        &[3],
        &["scale_row(A, i, c)"],
        "A with row i multiplied by c.",
        ["scale_row([1, 2; 3, 4], 2, 1/3)", "[1, 2; 1, 4/3]"],
        |c| {
            let a = c.matrix(0)?;
            let op = RowOp::Scale { row: c.row(1, &a)?, factor: c.scalar(2)? };
            c.result(linear::row_operation(&a, &op, c.ctl)?)
        },
    )
    .on_rows()
    .ring(&[0, 2]),
    Builtin::new(
        "add_row",
        &[4],
        &["add_row(A, i, j, c)"],
        "A with c times row j added to row i.",
        ["add_row([1, 2; 3, 4], 2, 1, -3)", "[1, 2; 0, -2]"],
        |c| {
            let a = c.matrix(0)?;
            let op = RowOp::Add { row: c.row(1, &a)?, source: c.row(2, &a)?, factor: c.scalar(3)? };
            c.result(linear::row_operation(&a, &op, c.ctl)?)
        },
    )
    .on_rows()
    .ring(&[0, 3]),
];

fn work_echelon_form(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, bar) = c.augmented(0)?;
    working::in_a_field(c, page)?;
    explain::basic::echelon::unscaled(page, &a, bar)
}

fn work_rref(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, bar) = c.augmented(0)?;
    working::in_a_field(c, page)?;
    explain::basic::elimination::rref(page, &a, bar)
}
