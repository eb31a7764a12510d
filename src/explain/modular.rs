//! The working of row reduction mod a composite, where Euclid's algorithm stands in for division.

use super::elimination::{replay, triangular_det};
use super::{Formula, Page, say};
use crate::base::Result;
use crate::matrix::{Matrix, Reduction, howell};
use crate::ring::Residues;
use crate::scalar::{AnyMatrix, Dynamic, Scalars};

pub fn det(page: &mut Page, a: &Matrix<Residues>) -> Result<()> {
    triangular_det(page, &a.clone().into(), &dynamic(&howell::triangular(a, page.ctl)?))
}

fn dynamic(done: &Reduction<Residues>) -> Reduction<Scalars> {
    let scalar = |factor: &_| done.matrix.ring().scalar(Clone::clone(factor));
    Reduction {
        matrix: AnyMatrix::from(done.matrix.clone()).dynamic(),
        pivots: done.pivots.clone(),
        ops: done.ops.iter().map(|(pivot, op)| (*pivot, op.map(scalar))).collect(),
    }
}

/// The working of A·X = B. With no columns in B, that of the nullspace.
pub fn solve(page: &mut Page, a: &Matrix<Residues>, b: &Matrix<Residues>) -> Result<()> {
    let solver = howell::Solver::new(a, page.ctl)?;
    say!(
        page,
        "Write each column of A as a row, with a row of I beside it. Every row then reads (Ax | x), and row operations keep that true."
    );
    say!(
        page,
        "Bring the rows to echelon form. Where no pivot is a unit, subtract as Euclid does; a multiple that kills a pivot becomes a new row."
    );
    replay(page, &solver.start.clone().into(), &dynamic(&solver.reduction), Some(a.rows()))?;
    let (sources, kernel) = solver.right_parts();
    if b.cols() > 0 {
        let Some(multiples) = solver.multiples(b, page.ctl)? else {
            say!(page, "No combination of the left parts gives b.");
            return Ok(());
        };
        say!(page, "A combination of the left parts gives b. The same combination of the right parts is a solution.");
        let values = solver.reduction.matrix.block(0..solver.image_rows(), 0..a.rows()).transpose();
        let particular = sources.mul(&multiples, page.ctl)?;
        for k in 0..b.cols() {
            let column = |m: &Matrix<Residues>, j: usize| Formula::matrix(&m.block(0..m.rows(), j..j + 1).into());
            for (name, parts, whole) in [("b", &values, b), ("x", &sources, &particular)] {
                let term =
                    |i| (false, Formula::from(a.ring().scalar(multiples[(i, k)].clone())).times(column(parts, i)));
                let combination = (parts.cols() > 0).then(|| Formula::sum((0..parts.cols()).map(term)));
                let name = if b.cols() == 1 { Formula::name(name) } else { Formula::indexed(name, &[k]) };
                page.equation([name].into_iter().chain(combination).chain([column(whole, k)]));
            }
        }
    }
    match (kernel.cols(), b.cols()) {
        (0, _) => say!(page, "No row has a zero left part beside a nonzero right part, so only x = 0 has Ax = 0."),
        (_, 0) => say!(page, "Beside each zero left part stands an x with Ax = 0. Those generate the nullspace."),
        _ => say!(page, "Beside each zero left part stands an x with Ax = 0. Any multiples of those may be added."),
    }
    Ok(())
}
