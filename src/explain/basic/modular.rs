//! The working of row reduction mod a composite, where Euclid's algorithm stands in for division.

use super::elimination;
use super::reduction::{self, Tableau};
use crate::base::{Control, Result};
use crate::explain::{Binary, Formula, Page, say};
use crate::matrix::{Matrix, Reduction, howell};
use crate::ring::Residues;
use crate::scalar::{AnyMatrix, Dynamic};

pub fn det(page: &mut Page, a: &Matrix<Residues>) -> Result<()> {
    elimination::triangular_det(page, &tableaux(a, &howell::triangular(a, page.ctl)?, page.ctl)?)
}

fn tableaux(start: &Matrix<Residues>, done: &Reduction<Residues>, ctl: &Control) -> Result<Vec<Tableau>> {
    let ops = done.ops.iter().map(|(pivot, op)| (*pivot, op.map(|factor| start.ring().scalar(factor.clone())).into()));
    reduction::recorded(&AnyMatrix::from(start.clone()), ops.collect(), ctl)
}

/// The working of A·X = B. With no columns in B, that of the nullspace. `letter` is for the unknowns.
pub fn solve(page: &mut Page, letter: &'static str, a: &Matrix<Residues>, b: &Matrix<Residues>) -> Result<()> {
    let solver = howell::Solver::new(a, page.ctl)?;
    let x = Formula::name(letter);
    let (image, zero) = (Formula::name("A").times(x.clone()), Formula::integer(0));
    let (row, is_null) = (image.clone().with(Binary::Augmented, x.clone()), image.equals(zero.clone()));
    say!(
        page,
        "Write each column of $A as a row, with a row of $I beside it. Every row then reads ",
        row,
        ", and row operations keep that true."
    );
    say!(
        page,
        "Bring the rows to echelon form. Where no pivot is a unit, subtract as Euclid does; a multiple that kills a pivot becomes a new row."
    );
    reduction::draw(page, &tableaux(&solver.start, &solver.reduction, page.ctl)?, Some(a.rows()))?;
    let (sources, kernel) = solver.right_parts();
    if b.cols() > 0 {
        let Some(multiples) = solver.multiples(b, page.ctl)? else {
            say!(page, "No combination of the left parts gives $b.");
            return Ok(());
        };
        say!(page, "A combination of the left parts gives $b. The same combination of the right parts is a solution.");
        let values = solver.reduction.matrix.block(0..solver.image_rows(), 0..a.rows()).transpose();
        let particular = sources.mul(&multiples, page.ctl)?;
        for k in 0..b.cols() {
            let column = |m: &Matrix<Residues>, j: usize| Formula::matrix(&m.block(0..m.rows(), j..j + 1).into());
            for (name, parts, whole) in [("b", &values, b), (letter, &sources, &particular)] {
                let term =
                    |i| (false, Formula::from(a.ring().scalar(multiples[(i, k)].clone())).times(column(parts, i)));
                let combination = (parts.cols() > 0).then(|| Formula::sum((0..parts.cols()).map(term)));
                let name = if b.cols() == 1 { Formula::name(name) } else { Formula::indexed(name, &[k]) };
                page.equation([name].into_iter().chain(combination).chain([column(whole, k)]));
            }
        }
    }
    match (kernel.cols(), b.cols()) {
        (0, _) => say!(
            page,
            "No row has a zero left part beside a nonzero right part, so only ",
            x.equals(zero),
            " has ",
            is_null,
            ": the null space is {0}."
        ),
        (_, 0) => say!(
            page,
            "Beside each zero left part stands a vector ",
            x,
            " with ",
            is_null,
            ". Those generate the null space."
        ),
        _ => say!(
            page,
            "Beside each zero left part stands a vector ",
            x,
            " with ",
            is_null,
            ". Any multiples of those may be added."
        ),
    }
    Ok(())
}
