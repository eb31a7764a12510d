//! What is read from an echelon form: the rank, bases, a determinant and an inverse.

use super::reduction::{self, Elimination, Goal, Tableau};
use super::systems::{ONE_SOLUTION, Unknowns};
use crate::base::{Result, words};
use crate::explain::{Binary, Figure, Formula, Page, Step, listed, parts, phrases, say};
use crate::matrix::systems::free_columns;
use crate::scalar::{AnyMatrix, Scalar};

/// Longer pivots are not spelled out again in a sentence.
const MOST_TERMS: usize = 12;

/// Eliminates in the first `cols` columns, and draws a bar after them if there are more.
pub fn reduce(page: &mut Page, a: &AnyMatrix, cols: usize, goal: Goal) -> Result<Elimination> {
    let done = reduction::eliminate(a, cols, goal, page.ctl)?;
    reduction::draw(page, &done.tableaux, Some(cols))?;
    state_assumptions(page, &done.assumed);
    Ok(done)
}

pub fn state_assumptions(page: &mut Page, pivots: &[Scalar]) {
    let nonzero = |pivot: &Scalar| Formula::from(pivot.clone()).with(Binary::Unequal, Formula::integer(0));
    match pivots.iter().map(Scalar::terms).sum() {
        0 => {}
        1..=MOST_TERMS => {
            say!(page, "No pivot may be zero, so this working holds where ", listed(pivots.iter().map(nonzero)), ".")
        }
        _ => say!(page, "This working holds where none of its pivots is zero."),
    }
}

/// Draws tableaux whose last is the value, and so leaves that one to be printed after the working. Returns how the
/// sentence that names the form should start.
pub fn draw_up_to_value(page: &mut Page, tableaux: &[Tableau], bar: Option<usize>) -> Result<&'static str> {
    let (before, last) = tableaux.split_at(tableaux.len().saturating_sub(1));
    reduction::draw(page, before, bar)?;
    if !before.is_empty() {
        say!(page, "One step remains:");
    }
    reduction::draw(page, last, bar)?;
    if let Some(Step::Rows { is_value, .. }) = page.steps.last_mut() {
        *is_value = true;
    }
    Ok(if before.is_empty() { "The matrix is already in" } else { "That brings the matrix to" })
}

/// `1, 2 and 4`, for columns that count from 0.
pub fn numbered(cols: &[usize]) -> String {
    words::list(cols.iter().map(|j| j + 1), "and")
}

/// A sentence without its full stop.
pub fn pivot_columns(pivots: &[usize]) -> String {
    match pivots.len() {
        0 => "There is no pivot column".into(),
        1 => format!("The only pivot column is column {}", numbered(pivots)),
        _ => format!("The pivot columns are {}", numbered(pivots)),
    }
}

/// `bar` is the number of columns before the bar of an augmented matrix.
pub fn rref(page: &mut Page, a: &AnyMatrix, bar: Option<usize>) -> Result<()> {
    let done = reduction::eliminate(a, a.cols(), Goal::Reduced, page.ctl)?;
    if done.tableaux.len() > 1 {
        say!(page, "Clear the entries below and above each pivot, and scale the pivots to 1.");
    }
    let start = draw_up_to_value(page, &done.tableaux, bar)?;
    say!(page, format!("{start} reduced echelon form. {}.", pivot_columns(&done.pivots)));
    match bar.map(|bar| (bar, free_columns(&done.pivots, bar))) {
        None => {}
        Some((bar, _)) if done.pivots.last().is_some_and(|&last| last >= bar) => {
            say!(page, "A pivot stands after the bar, so the system has no solution.");
        }
        Some((_, free)) if free.is_empty() => say!(page, ONE_SOLUTION),
        Some((_, free)) => {
            let unknowns = Unknowns::lettered(Formula::unknown_letter(&[a]), a.cols());
            say!(
                page,
                "No pivot stands after the bar, so the system has solutions, in which ",
                unknowns.are_free(&free),
                "."
            );
        }
    }
    state_assumptions(page, &done.assumed);
    Ok(())
}

/// Brings `a` to echelon form, after a sentence that gives the reason. Returns the pivot columns.
pub fn echelon(page: &mut Page, reason: &str, a: &AnyMatrix) -> Result<Vec<usize>> {
    say!(page, format!("{reason} Bring the matrix to echelon form."));
    Ok(reduce(page, a, a.cols(), Goal::Echelon)?.pivots)
}

pub fn rank(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let pivots = echelon(page, "The rank is the number of pivots.", a)?;
    say!(page, format!("{}, so the rank is {}.", pivot_columns(&pivots), pivots.len()));
    Ok(())
}

pub fn colspace(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let pivots = echelon(page, "Row operations keep the relations among the columns.", a)?;
    let conclusion = match pivots.len() {
        0 => "The column space is {0}, and its basis has no vectors.",
        1 => "That column of $A itself, not of its echelon form, is a basis of the column space.",
        _ => "Those columns of $A itself, not of its echelon form, are a basis of the column space.",
    };
    say!(page, format!("{}. {conclusion}", pivot_columns(&pivots)));
    let marks = parts::places(a.rows(), a.cols()).filter(|(_, j)| pivots.contains(j));
    if !pivots.is_empty() && pivots.len() < a.cols() {
        page.equation([Formula::name("A"), Formula::Matrix(Figure::of(a).marked(marks))]);
    }
    Ok(())
}

pub fn det(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    triangular_det(page, &reduction::eliminate(a, a.cols(), Goal::Echelon, page.ctl)?.tableaux)
}

/// The last of the tableaux is triangular.
pub fn triangular_det(page: &mut Page, tableaux: &[Tableau]) -> Result<()> {
    let (ctl, ops) = (page.ctl, || tableaux.iter().flat_map(|tableau| &tableau.ops));
    let stretches = Vec::from_iter(ops().filter_map(|op| op.stretch().cloned()));
    let swaps = ops().filter(|op| op.is_swap()).count();
    let rules = [
        Some("adding a multiple of one row to another keeps the determinant"),
        (swaps > 0).then_some("a swap negates it"),
        (!stretches.is_empty()).then_some("scaling a row scales it by the same factor"),
    ];
    if tableaux.len() > 1 {
        say!(page, format!("Make the matrix triangular: {}.", words::joined(rules.iter().flatten(), "; ")));
    }
    reduction::draw(page, tableaux, None)?;
    if ops().any(|op| op.op.factor().is_some_and(Scalar::is_proper_fraction)) {
        say!(page, "This working holds where none of its denominators is zero.");
    }
    let swapped = (swaps > 0)
        .then(|| format!(" There {} {}.", if swaps == 1 { "was" } else { "were" }, words::count(swaps, "swap")));
    let scaled = (!stretches.is_empty()).then(|| {
        let rows = if stretches.len() == 1 { " A row was" } else { " Rows were" };
        phrases![rows, " multiplied by ", listed(stretches.clone()), ", so divide to undo that."]
    });
    say!(page, "The determinant of a triangular matrix is the product of its diagonal.", swapped, scaled);
    let product = |all: &[Scalar]| all.iter().try_fold(Scalar::integer(1), |product, a| product.mul(a, ctl));
    let written = |all: &[Scalar]| Vec::from_iter(all.iter().cloned().map(Formula::from));
    let diagonal = Vec::from_iter(tableaux.last().into_iter().flat_map(|last| last.matrix.diagonal().cloned()));
    let sign = (swaps > 0).then(|| Formula::integer(-1).power(swaps as i64));
    let (mut top, det) = (Formula::product(sign.into_iter().chain(written(&diagonal))), product(&diagonal)?);
    if !stretches.is_empty() {
        top = top.over(Formula::product(written(&stretches)));
    }
    let det = if swaps % 2 == 1 { det.neg() } else { det }.div(&product(&stretches)?, ctl)?;
    page.equation([Formula::name("A").under("det"), top, det.into()]);
    Ok(())
}

pub fn inverse(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (n, both) = (a.rows(), Formula::name("A").with(Binary::Augmented, Formula::name("I")));
    say!(page, "Reduce ", both, " until its left half is $I.");
    match reduce(page, &a.beside(&[a.clone(), parts::identity(n, page.ctl)?], page.ctl)?, n, Goal::Reduced)?.impossible
    {
        Some(i) => say!(page, format!("Row {} of the left half is zero, so that half cannot become $I.", i + 1)),
        None => say!(page, "The left half is $I, so the right half is ", Formula::name("A").power(-1), "."),
    }
    Ok(())
}
