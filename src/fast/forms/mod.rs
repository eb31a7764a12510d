//! Hermite and Smith forms and minimal polynomials over Z, by modular methods.

mod lattice;
pub mod lll;
mod minimal;
#[cfg(test)]
mod tests;

pub use lattice::hermite;
pub use minimal::{minpoly, minpoly_mod};

use crate::base::{Control, Result};
use crate::matrix::{Matrix, forms};
use crate::ring::Integers;

type Ints = Matrix<Integers>;

/// U and H.
pub fn hermite_transform(a: &Ints, ctl: &Control) -> Result<(Ints, Ints)> {
    forms::hermite_transform_by(hermite, a, ctl)
}

pub fn smith(a: &Ints, ctl: &Control) -> Result<Ints> {
    forms::smith_by(hermite, a, ctl)
}

/// U, S and V.
pub fn smith_transform(a: &Ints, ctl: &Control) -> Result<(Ints, Ints, Ints)> {
    forms::smith_transform_by(hermite, a, ctl)
}
