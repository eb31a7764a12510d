//! The subspaces of a matrix, and its LU decomposition.

use super::maps;
use crate::base::Result;
use crate::eval::builtins::{Builtin, Call, Meaning, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::basic::board::Exercise;
use crate::explain::{self, Page};
use crate::linear;
use crate::scalar::{AnyMatrix, Scalar};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "pivots",
        &[1],
        &["pivots(A)"],
        "A row of the numbers of the pivot columns.",
        ["pivots([1, 2, 0; 2, 4, 1])", "[1, 3]"],
        |c| {
            let a = c.matrix(0)?;
            Ok(Value::indices(&c.noting(|notes, ctl| linear::rref(&a, "pivots", notes, ctl))?.1))
        },
    )
    .on_board(Exercise::Matrix)
    .judged(Judge::Unique(marks::unique::entries))
    .worked(|c, page| working::in_a_field(c, page).and_then(|a| explain::basic::echelon::pivots(page, &a))),
    Builtin::new(
        "nullity",
        &[1],
        &["nullity(A)"],
        "The dimension of the null space: the columns less the rank.",
        ["nullity([1, 2, 0; 2, 4, 1])", "1"],
        |c| {
            let a = c.matrix(0)?;
            Ok(Scalar::integer(a.cols() - c.noting(|notes, ctl| linear::rank(&a, "nullity", notes, ctl))?).into())
        },
    ).sparse()
    .on_board(Exercise::Matrix)
    .judged(Judge::OfSets),
    Builtin::new(
        "colspace",
        &[1, 2],
        &["colspace(A)", "colspace(T, V)"],
        "The column space. As a matrix, it is the pivot columns of A. For your linear function T, the subspace that it takes V to.",
        ["colspace([1, 2, 0; 2, 4, 1])", "[1, 0; 2, 1]"],
        |c| {
            if super::maps::is_of_map(c) {
                return super::maps::image(c);
            }
            let a = c.matrix(0)?;
            Ok(c.noted(|notes, ctl| linear::basic::subspaces::colspace(&a, notes, ctl))?.known_as(Meaning::Columns))
        },
    )
    .on_board(Exercise::Matrix)
    .judged(Judge::Set(marks::sets::meant))
    .also(&["columnspace", "image"]).of_vectors().worked(work_colspace),
    Builtin::new(
        "rowspace",
        &[1],
        &["rowspace(A)"],
        "The row space. As a matrix, it is the nonzero rows of rref(A).",
        ["rowspace([1, 2; 2, 4])", "[1, 2]"],
        |c| {
            let a = c.matrix(0)?;
            Ok(c.noted(|notes, ctl| linear::basic::subspaces::rowspace(&a, notes, ctl))?.known_as(Meaning::Rows))
        },
    )
    .on_board(Exercise::Matrix)
    .judged(Judge::Set(marks::sets::meant))
    .worked(work_rowspace),
    Builtin::new(
        "lu",
        &[1],
        &["lu(A)"],
        "(P, L, U) with P*A == L*U, for any shape and rank. L has a unit diagonal and U is in echelon form. Rows swap only for a zero pivot.",
        ["lu([2, 1; 6, 8])", "(P = [1, 0; 0, 1], L = [1, 0; 3, 1], U = [2, 1; 0, 5])"],
        |c| {
            let a = c.matrix(0)?;
            c.matrices(["P", "L", "U"], |notes, ctl| linear::basic::subspaces::lu(&a, notes, ctl))
        },
    )
    .on_board(Exercise::Matrix)
    .judged(Judge::Choice(marks::parts::lu))
    .worked(|c, page| working::in_a_field(c, page).and_then(|a| explain::forms::normal_forms::lu(page, &a))),
];

fn work_colspace(c: &mut Call, page: &mut Page) -> Result<()> {
    if maps::is_of_map(c) {
        return super::maps::work_image(c, page);
    }
    work_spanned(c, page, "column", explain::basic::elimination::colspace)
}

fn work_rowspace(c: &mut Call, page: &mut Page) -> Result<()> {
    work_spanned(c, page, "row", explain::basic::echelon::rowspace)
}

/// The space that each `line` of a matrix lies in. Over a field, `work` finds a basis.
fn work_spanned(
    c: &mut Call,
    page: &mut Page,
    line: &str,
    work: fn(&mut Page, &AnyMatrix) -> Result<()>,
) -> Result<()> {
    if !linear::is_composite(&c.matrix(0)?.ring()) {
        let a = working::in_a_field(c, page)?;
        return work(page, &a);
    }
    working::matrix(c, page).and_then(|_| c.run())?;
    explain::say!(
        page,
        format!("Mod a composite there need be no basis. Keep each {line} that is no combination of those before it.")
    );
    Ok(())
}
