//! Proofs for matrices of every size, by algebra in letters that do not commute.
//!
//! `search` may be clever, since it is not trusted. It hands a `Derivation` to `checker`, and only that makes a
//! `Theorem`. The two share the data of `term` and `derivation`, and no code that rewrites.

mod arguments;
mod checker;
mod derivation;
pub mod families;
mod formulas;
pub mod linear_equations;
mod named_laws;
mod search;
mod term;
#[cfg(test)]
mod tests;
mod unfolding;
pub mod working;

pub use checker::Theorem;
pub use derivation::{Goal, Problem};
pub use search::Effort;
pub use term::{Exponent, Function, Index, Name, Shape, Size, Term};

use crate::base::{Control, Result};

/// The goal as a theorem, if a derivation is found with this effort and passes the checker.
pub fn derive(problem: &Problem, effort: Effort, ctl: &Control) -> Result<Option<Theorem>> {
    let attempt = |divides| match (arguments::Arguer { effort, divides, ctl }).argue(problem)? {
        Some(argument) => checker::check(problem, argument, ctl),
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
