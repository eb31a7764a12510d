//! Proofs for matrices of every size, by algebra in letters that do not commute.
//!
//! `search` may be clever, since it is not trusted. It hands a `Derivation` to `checker`, and only that makes a
//! `Theorem`. The two share the data of `term` and `derivation`, and no code that rewrites.

mod checker;
mod derivation;
pub mod families;
pub mod linear_equations;
mod search;
mod term;
#[cfg(test)]
mod tests;
pub mod working;

pub use checker::Theorem;
pub use derivation::{Goal, Problem};
pub use search::Effort;
pub use term::{Exponent, Function, Name, Shape, Size, Term};

use crate::base::{Control, Result};

/// The goal as a theorem, if a derivation is found with this effort and passes the checker.
pub fn derive(problem: &Problem, effort: Effort, ctl: &Control) -> Result<Option<Theorem>> {
    let attempt = |divides| match search::find(problem, effort, divides, ctl)? {
        Some(derivation) => checker::check(problem, derivation, ctl),
        None => Ok(None),
    };
    // Division makes the search stronger and the theorem weaker, so it is kept only if it seems needed.
    match attempt(true)? {
        Some(theorem) if !theorem.divisors().is_empty() => {
            let stronger = attempt(false)?.filter(|other| other.divisors().len() < theorem.divisors().len());
            Ok(stronger.or(Some(theorem)))
        }
        found => Ok(found),
    }
}
