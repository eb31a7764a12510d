//! Factoring, over each kind of coefficient.
//!
//! Dense polynomials are lists of coefficients from the constant up. Random choices are seeded, and decide only how
//! long an answer takes.

mod curves;
mod cyclotomic;
mod finite;
mod hensel;
mod knapsack;
mod lanes;
mod lattice;
mod modulo;
mod montgomery;
mod multivariate;
mod numbers;
mod recombine;
mod stages;
#[cfg(test)]
mod tests;
mod univariate;

pub use finite::over_finite_field;
pub use lanes::{mod_word, roots_mod_word};
pub use multivariate::polynomial;
pub use numbers::{integer, partly};
pub use univariate::over_integers;

use crate::base::limits::DENSE_DEGREE;
use crate::base::{Error, Result};

/// Every method is dense in each indeterminate.
fn check_degree(degree: usize) -> Result<()> {
    if degree > DENSE_DEGREE {
        return Err(Error::limit(
            format_args!("degree {degree} is too high to factor"),
            format_args!("degree {DENSE_DEGREE}"),
        ));
    }
    Ok(())
}
