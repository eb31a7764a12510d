//! The working of everything that is found by row reduction over a field.

use super::{Figure, Formula, Page, Step, parts, say};
use crate::base::{Result, words};
use crate::matrix::gauss::{self, Goal};
use crate::matrix::{Reduction, RowOp, systems};
use crate::scalar::{AnyMatrix, Scalar, Scalars};

/// Draws `start`, then the matrix after each swap, each scaling, and each run of additions that clears a column.
pub(super) fn replay(page: &mut Page, start: &AnyMatrix, done: &Reduction<Scalars>, bar: Option<usize>) -> Result<()> {
    let mut matrix = start.dynamic();
    page.steps.push(Step::Rows { ops: Vec::new(), result: Figure { bar, ..Figure::of(start) } });
    let is_addition = |op: &RowOp<_>| matches!(op, RowOp::Add { .. });
    for run in done.ops.chunk_by(|a, b| a.0 == b.0 && is_addition(&a.1) && is_addition(&b.1)) {
        run.iter().try_for_each(|(_, op)| matrix.apply(op, page.ctl))?;
        let (ops, result) = (run.iter().map(|(_, op)| op.clone()).collect(), Figure::of(&matrix.stored(page.ctl)?));
        page.steps.push(Step::Rows { ops, result: Figure { bar, ..result.marked([run[0].0]) } });
    }
    if done.ops.is_empty() {
        say!(page, "It has that form already.");
    }
    if done.ops.iter().any(|(_, op)| op.factor().is_some_and(Scalar::is_proper_fraction)) {
        say!(page, "This working holds where none of its denominators is zero.");
    }
    Ok(())
}

/// Eliminates in the first `cols` columns, and draws a bar after them if there are more.
fn reduce(page: &mut Page, a: &AnyMatrix, cols: usize, goal: Goal) -> Result<Reduction<Scalars>> {
    let done = gauss::eliminate(&a.dynamic(), cols, goal, page.ctl)?;
    replay(page, a, &done, (cols < a.cols()).then_some(cols))?;
    Ok(done)
}

pub fn rref(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    say!(page, "Column by column: find a pivot, scale it to 1, and clear the rest of its column.");
    reduce(page, a, a.cols(), Goal::Reduced).map(drop)
}

pub fn rank(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    say!(page, "Row operations keep the rank. Bring the matrix to echelon form, and count the pivots.");
    let Reduction { matrix, pivots, .. } = reduce(page, a, a.cols(), Goal::Triangular)?;
    if pivots.iter().enumerate().any(|(i, &j)| matrix[(i, j)].ring().has_indeterminates()) {
        say!(page, "A polynomial is a pivot only where its value is not zero.");
    }
    match pivots.len() {
        0 => say!(page, "There is no pivot, so the rank is 0."),
        1 => say!(page, format!("The one pivot is in column {}, so the rank is 1.", pivots[0] + 1)),
        rank => say!(
            page,
            format!(
                "The pivots are in columns {}, so the rank is {rank}.",
                words::list(pivots.iter().map(|j| j + 1), "and")
            )
        ),
    }
    Ok(())
}

pub fn det(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    triangular_det(page, a, &gauss::eliminate(&a.dynamic(), a.cols(), Goal::Triangular, page.ctl)?)
}

/// `done` made `a` triangular by swaps and additions.
pub(super) fn triangular_det(page: &mut Page, a: &AnyMatrix, done: &Reduction<Scalars>) -> Result<()> {
    say!(
        page,
        "Make the matrix triangular. Adding a multiple of one row to another keeps the determinant, and a swap negates it."
    );
    replay(page, a, done, None)?;
    let swaps = match done.swaps() {
        0 => String::new(),
        swaps => format!(", with the sign of {}", words::count(swaps, "swap")),
    };
    say!(page, format!("The determinant is now the product of the diagonal{swaps}."));
    let sign = (done.swaps() > 0).then(|| Formula::integer(-1).power(done.swaps() as i64));
    let diagonal = done.matrix.diagonal().cloned().map(Formula::from);
    let det = done.det(page.ctl)?;
    page.equation([Formula::name("A").under("det"), Formula::product(sign.into_iter().chain(diagonal)), det.into()]);
    Ok(())
}

pub fn inverse(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let n = a.rows();
    say!(page, "Reduce [A | I] until its left half is I. Its right half is then the inverse.");
    let done = reduce(
        page,
        &parts::beside(a, &AnyMatrix::scalar(&Scalar::integer(1), n, page.ctl)?, page.ctl)?,
        n,
        Goal::Reduced,
    )?;
    if done.pivots.len() < n {
        say!(page, "The left half has a row of zeros, so it cannot become I.");
    }
    Ok(())
}

/// The working of A·X = B. With no columns in B, that of the nullspace.
pub fn solve(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    let (unknowns, letter) = (a.cols(), Formula::unknown_letter(a, b));
    match b.cols() {
        0 => {
            say!(page, format!("The nullspace holds the {letter} with A{letter} = 0. Bring A to reduced echelon form."))
        }
        _ => say!(page, "Bring the augmented matrix [A | b] to reduced echelon form."),
    }
    let Reduction { matrix, pivots, .. } = reduce(page, &parts::beside(a, b, page.ctl)?, unknowns, Goal::Reduced)?;
    if let Some((i, j)) = systems::contradiction(&matrix, pivots.len()) {
        say!(page, format!("Row {} says that 0 equals ", i + 1), Formula::from(matrix[(i, j)].clone()), ".");
        return Ok(());
    }
    let (free, unknown) = (systems::free_columns(&pivots, unknowns), |j: usize| Formula::indexed(letter, &[j]));
    match free.len() {
        0 => say!(page, "Every column of A has a pivot, so there is just one solution."),
        count => {
            let (columns, verb, those) = if count == 1 {
                ("Column", "has", "that unknown is")
            } else {
                ("Columns", "have", "those unknowns are")
            };
            say!(
                page,
                format!(
                    "{columns} {} {verb} no pivot, so {those} free.",
                    words::list(free.iter().map(|j| j + 1), "and")
                )
            );
        }
    }
    if b.cols() > 1 {
        say!(page, "Each column after the bar gives one column of the solution.");
        return Ok(());
    }
    for (i, &pivot) in pivots.iter().enumerate() {
        let constant = (unknowns..matrix.cols())
            .filter(|&j| !matrix.is_zero_at(i, j))
            .map(|j| Formula::from(matrix[(i, j)].clone()));
        let multiples = free.iter().filter(|&&j| !matrix.is_zero_at(i, j));
        let multiples = multiples.map(|&j| Formula::multiple(matrix[(i, j)].neg(), unknown(j)));
        page.equation([unknown(pivot), Formula::sum(constant.map(|term| (false, term)).chain(multiples))]);
    }
    match (free.is_empty(), b.cols()) {
        (true, _) => {}
        (false, 0) => {
            say!(page, "Each free unknown in turn is set to 1 and the others to 0. That gives the columns of a basis.")
        }
        (false, _) => say!(page, "Each free unknown becomes a parameter."),
    }
    Ok(())
}
