//! Row reduction mod any n. Where a column holds no unit, Euclid's algorithm on the rows leaves the gcd of its
//! entries; n is never factored.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::systems::Solutions;
use super::{Matrix, Reduction, RowOp};
use crate::base::{Arrange, Control, Result};
use crate::ring::{Modulus, Residues, Ring, big};

/// Clears `col` below the next pivot's place. False if there is no pivot: the column is zero from there down.
fn clear_below(state: &mut Reduction<Residues>, col: usize, ctl: &Control) -> Result<bool> {
    let (ring, top, rows) = (state.matrix.ring.clone(), state.pivots.len(), state.matrix.rows);
    loop {
        let a = &state.matrix;
        let mut nonzero: Vec<_> = (top..rows).filter(|&i| !a.is_zero_at(i, col)).collect();
        nonzero.arrange_by_key(|&i| &a[(i, col)]);
        let Some(&smallest) = nonzero.first() else { return Ok(false) };
        let unit = nonzero.iter().find_map(|&i| Some((i, big::inverse_mod(&a[(i, col)], ring.0.value())?)));
        state.apply((top, col), RowOp::Swap(top, unit.as_ref().map_or(smallest, |unit| unit.0)), ctl)?;
        let pivot = state.matrix[(top, col)].clone();
        let multiple = |entry: &BigInt| match &unit {
            Some((_, inverse)) => ring.mul(entry, inverse, ctl),
            None => Ok(entry / &pivot),
        };
        state.subtract_from(top + 1..rows, (top, col), multiple, ctl)?;
        if unit.is_some() || nonzero.len() == 1 {
            return Ok(true);
        }
    }
}

/// An echelon form, by swaps and additions alone.
pub fn triangular(a: &Matrix<Residues>, ctl: &Control) -> Result<Reduction<Residues>> {
    let (mut state, task) = (Reduction::new(a), ctl.task(a.cols));
    for col in 0..a.cols {
        if clear_below(&mut state, col, ctl)? {
            state.pivots.push(col);
        }
        task.advance(1)?;
    }
    Ok(state)
}

/// A unit u with u·a = gcd(a, n), for a nonzero a.
pub(super) fn unit_to_divisor(a: &BigInt, n: &Modulus) -> BigInt {
    let divisor = big::gcd(a, n.value());
    let step = n.value() / &divisor;
    let mut unit = big::inverse_mod(&(a / &divisor), &step).unwrap_or_else(BigInt::one);
    // Every unit mod a divisor of n is the image of one mod n, so the search ends.
    while !big::gcd(&unit, n.value()).is_one() {
        unit += &step;
    }
    unit
}

/// The Howell form: each pivot divides n, entries above it are smaller, and the rows that start at or after any
/// column generate all the combinations that do. For that, each row's multiple with a vanished pivot joins the rows.
pub fn form(a: &Matrix<Residues>, ctl: &Control) -> Result<Reduction<Residues>> {
    let (n, mut state, task) = (&a.ring.0, Reduction::new(a), ctl.task(a.cols));
    for col in 0..a.cols {
        task.advance(1)?;
        if !clear_below(&mut state, col, ctl)? {
            continue;
        }
        let top = state.pivots.len();
        let factor = unit_to_divisor(&state.matrix[(top, col)], n);
        state.apply((top, col), RowOp::Scale { row: top, factor }, ctl)?;
        let pivot = state.matrix[(top, col)].clone();
        state.subtract_from(0..top, (top, col), |entry| Ok(entry / &pivot), ctl)?;
        let factor = n.value() / &pivot;
        if state.matrix.row(top).iter().any(|entry| !(entry % &pivot).is_zero()) {
            state.apply((top, col), RowOp::Append { row: state.matrix.rows, source: top, factor }, ctl)?;
        }
        state.pivots.push(col);
    }
    Ok(state)
}

/// A is invertible exactly when [A | I] reduces to [I | A⁻¹].
pub fn inverse(a: &Matrix<Residues>, ctl: &Control) -> Result<Option<Matrix<Residues>>> {
    let (n, identity) = (a.rows, Matrix::identity(&a.ring, a.rows, ctl)?);
    let reduced = form(&a.augment(&identity), ctl)?.matrix;
    Ok((reduced.block(0..n, 0..n) == identity).then(|| reduced.block(0..n, n..2 * n)))
}

/// The Howell form of [Aᵀ | I]. Each of its rows reads (A·x | x).
pub struct Solver {
    pub start: Matrix<Residues>,
    pub reduction: Reduction<Residues>,
    equations: usize,
}

impl Solver {
    pub fn new(a: &Matrix<Residues>, ctl: &Control) -> Result<Solver> {
        let start = a.transpose().augment(&Matrix::identity(&a.ring, a.cols, ctl)?);
        Ok(Solver { reduction: form(&start, ctl)?, start, equations: a.rows })
    }

    /// How many rows have a nonzero left part. Those parts generate the values of A·x.
    pub fn image_rows(&self) -> usize {
        self.reduction.pivots.partition_point(|&col| col < self.equations)
    }

    /// Column k holds the multiples of the image rows whose left parts add up to column k of b, if there are any.
    pub fn multiples(&self, b: &Matrix<Residues>, ctl: &Control) -> Result<Option<Matrix<Residues>>> {
        let (ring, rows, mut rest) = (&b.ring, &self.reduction.matrix, b.clone());
        let mut multiples = Vec::new();
        for (i, &col) in self.reduction.pivots[..self.image_rows()].iter().enumerate() {
            for k in 0..b.cols {
                ctl.poll()?;
                let multiple = &rest[(col, k)] / &rows[(i, col)];
                for j in col..b.rows {
                    rest[(j, k)] = ring.sub(&rest[(j, k)], &ring.mul(&multiple, &rows[(i, j)], ctl)?, ctl)?;
                }
                multiples.push(multiple);
            }
        }
        Ok(rest.entries.iter().all(BigInt::is_zero).then(|| Matrix::new(ring, self.image_rows(), b.cols, multiples)))
    }

    /// The right parts of the image rows, and of the rows after them, as columns.
    pub fn right_parts(&self) -> (Matrix<Residues>, Matrix<Residues>) {
        let Reduction { matrix, pivots, .. } = &self.reduction;
        let part = |rows| matrix.block(rows, self.equations..matrix.cols).transpose();
        (part(0..self.image_rows()), part(self.image_rows()..pivots.len()))
    }

    pub fn solve(&self, b: &Matrix<Residues>, ctl: &Control) -> Result<Solutions<Residues>> {
        let (sources, kernel) = self.right_parts();
        let particular = self.multiples(b, ctl)?.map(|multiples| sources.mul(&multiples, ctl)).transpose()?;
        Ok(Solutions { particular, kernel })
    }
}
