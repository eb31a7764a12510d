//! The language: values, variables, operators, the table of built-ins and `prove`. The mathematics is in `linear`.
//!
//! `value` and the operators come first. `call` is what a built-in sees of its caller, `builtins` uses only those, and the
//! evaluator uses the table.

mod advice;
mod assignment;
mod blocks;
pub mod builtins;
mod call;
mod compare;
mod constants;
mod defined;
mod evaluator;
mod hosting;
mod indexing;
mod integers;
mod lists;
mod loops;
mod modulo;
mod names;
mod operators;
mod places;
pub mod prove;
mod readings;
mod remembered;
mod session;
pub mod shown;
mod solve;
mod steps;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod tuple;
mod value;
mod views;

pub use names::Callee;
pub use prove::Verdict;
pub use session::{Outcome, Report, Session, Variable};
pub use tuple::{Part, Tuple};
pub use value::Value;
