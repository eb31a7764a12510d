//! The fastest sure method for each ring. Each equals a generic one in `matrix`, and is tested against it.
//!
//! `kernel` is arithmetic mod one word; `modular` is linear algebra on a kernel; `integer` and `interpolate`
//! rebuild results over Z and Z[…] from it; `wide` serves a larger modulus; `methods` chooses among them.
//! `packed` stores small numbers and works on them so, and `algebra` serves the rings with a finite basis.

pub mod algebra;
mod coefficients;
pub mod forms;
pub mod integer;
mod interpolate;
pub mod kernel;
mod methods;
pub mod modular;
pub mod packed;
mod pivots;
#[cfg(test)]
mod tests;
mod wide;

pub use methods::{integer_inverse, unit_inverse};

use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::ring::{Field, Ring};

/// What every ring can do.
pub trait Methods: Ring {
    fn matrix_product(a: &Matrix<Self>, b: &Matrix<Self>, ctl: &Control) -> Result<Matrix<Self>>;
    fn det(a: &Matrix<Self>, ctl: &Control) -> Result<Self::Elem>;
    fn adjoint(a: &Matrix<Self>, ctl: &Control) -> Result<Matrix<Self>>;
}

/// What a ring of numbers adds.
pub trait Numeric: Methods {
    /// The coefficients of det(tI − A), from tⁿ down.
    fn charpoly(a: &Matrix<Self>, ctl: &Control) -> Result<Vec<Self::Elem>>;
}

/// A result that holds wherever the last of `pivots` is nonzero. The earlier ones may be factors of it.
pub struct Assuming<T, E> {
    pub result: T,
    pub pivots: Vec<E>,
}

pub struct Echelon<F: Field> {
    pub rref: Matrix<F>,
    pub pivots: Vec<usize>,
}

/// What division adds. `matrix_inverse` also serves a composite modulus.
pub trait Elimination: Methods + Field {
    fn matrix_inverse(a: &Matrix<Self>, ctl: &Control) -> Result<Option<Matrix<Self>>>;
    fn echelon(a: &Matrix<Self>, ctl: &Control) -> Result<Assuming<Echelon<Self>, Self::Elem>>;
    fn rank(a: &Matrix<Self>, ctl: &Control) -> Result<Assuming<usize, Self::Elem>>;
    /// By row reduction, whatever would be faster.
    fn det_gauss(a: &Matrix<Self>, ctl: &Control) -> Result<Self::Elem>;
}
