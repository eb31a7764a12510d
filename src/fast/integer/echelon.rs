//! Rank and reduced echelon form over Q: a prime suggests the pivots, and an exact check confirms them.

use num_bigint::BigInt;

use super::limbs::Limbs;
use super::{Ints, crt, solve};
use crate::base::{Control, Result};
use crate::fast::kernel::Float;
use crate::fast::modular;
use crate::fast::pivots::confirm;
use crate::matrix::bareiss::{self, FractionFree};
use crate::matrix::gauss::Goal;
use crate::ring::Integers;

/// The reduced echelon form, over a common denominator.
pub fn echelon(a: &Ints, ctl: &Control) -> Result<FractionFree<Integers>> {
    let limbs = Limbs::new(a, ctl)?;
    // A prime misleads only if it divides a certain minor. After several in a row, the input was made for it.
    for p in crt::primes().step_by(101).take(8).map(Float::new) {
        let image = modular::Echelon::new(p, limbs.image(p), ctl)?;
        if let Some(confirmed) = confirm(a, &image.order, image.pivots, solve_unless_empty, ctl)? {
            return Ok(confirmed);
        }
    }
    bareiss::eliminate(a, Goal::Reduced, ctl)
}

/// With nothing to solve for, no determinant is needed either.
fn solve_unless_empty(a: &Ints, b: &Ints, ctl: &Control) -> Result<(BigInt, Ints)> {
    if b.entries().is_empty() { Ok((BigInt::from(1), b.clone())) } else { solve(a, b, ctl) }
}

/// Taken on the tall side, which has the fewer free columns to solve for: none at full rank.
pub fn rank(a: &Ints, ctl: &Control) -> Result<usize> {
    if a.cols() > a.rows() {
        return rank(&a.transpose(), ctl);
    }
    Ok(echelon(a, ctl)?.pivots.len())
}
