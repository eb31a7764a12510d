//! The choice of method, a file for each ring.

mod integers;
mod polynomials;
mod quotients;
mod residues;

pub use polynomials::unit_inverse;
pub use quotients::integer_inverse;

use super::Methods;
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::matrix::bareiss::FractionFree;
use crate::ring::GcdDomain;

/// What a domain provides to its field of quotients, which clears denominators and works here.
pub trait Domain: Methods + GcdDomain {
    /// d and X with A·X = d·I, where d = 0 only if A is singular. The determinant and the adjoint always serve.
    fn scaled_inverse(a: &Matrix<Self>, ctl: &Control) -> Result<(Self::Elem, Matrix<Self>)>;
    /// Whether a gcd with d is so cheap that nothing is gained by taking many together.
    fn is_short(d: &Self::Elem) -> bool;
    /// The reduced echelon form over a common denominator.
    fn fraction_free(a: &Matrix<Self>, ctl: &Control) -> Result<FractionFree<Self>>;
    /// The rank, and the pivots whose last must be nonzero for it to hold.
    fn rank_minors(a: &Matrix<Self>, ctl: &Control) -> Result<(usize, Vec<Self::Elem>)>;
}
