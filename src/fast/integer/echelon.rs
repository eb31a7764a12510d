//! Rank and reduced echelon form over Q: a prime suggests the pivots, and an exact check confirms them.

use num_bigint::BigInt;
use num_traits::Zero;

use super::limbs::Limbs;
use super::{Ints, crt, solve};
use crate::base::{Control, Result};
use crate::fast::kernel::Float;
use crate::fast::{Methods, modular};
use crate::matrix::bareiss::{self, FractionFree};
use crate::matrix::gauss::Goal;
use crate::matrix::systems;
use crate::ring::Integers;

/// The reduced echelon form, over a common denominator.
pub fn echelon(a: &Ints, ctl: &Control) -> Result<FractionFree<Integers>> {
    let limbs = Limbs::new(a, ctl)?;
    // A prime misleads only if it divides a certain minor. After several in a row, the input was made for it.
    for p in crt::primes().step_by(101).take(8).map(Float::new) {
        let image = modular::Echelon::new(p, limbs.image(p), ctl)?;
        if let Some(confirmed) = confirm(a, &image.order, image.pivots, ctl)? {
            return Ok(confirmed);
        }
    }
    bareiss::eliminate(a, Goal::Reduced, ctl)
}

/// The first rows of `order` are independent on the pivot columns. Solving for the other columns gives the echelon
/// form if the result has its staircase shape and also accounts for the remaining rows.
fn confirm(a: &Ints, order: &[usize], pivots: Vec<usize>, ctl: &Control) -> Result<Option<FractionFree<Integers>>> {
    let (free, (rows, others)) = (systems::free_columns(&pivots, a.cols()), order.split_at(pivots.len()));
    let (d, x) = match free.is_empty() || rows.is_empty() {
        true => (BigInt::from(1), a.submatrix(rows, &free)),
        false => solve(&a.submatrix(rows, &pivots), &a.submatrix(rows, &free), ctl)?,
    };
    let staircase = (0..pivots.len()).all(|i| (0..free.len()).all(|k| free[k] > pivots[i] || x[(i, k)].is_zero()));
    if !staircase
        || Integers::matrix_product(&a.submatrix(others, &pivots), &x, ctl)?
            != a.submatrix(others, &free).scale(&d, ctl)?
    {
        return Ok(None);
    }
    let matrix = systems::rref_from_parts(&x, &pivots, a.rows(), &d);
    Ok(Some(FractionFree { matrix, pivots, minors: vec![d], odd: false }))
}

/// Taken on the tall side, which has the fewer free columns to solve for: none at full rank.
pub fn rank(a: &Ints, ctl: &Control) -> Result<usize> {
    if a.cols() > a.rows() {
        return rank(&a.transpose(), ctl);
    }
    Ok(echelon(a, ctl)?.pivots.len())
}
