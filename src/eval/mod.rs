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

mod defined;
mod evaluator;
mod hosting;
mod indexing;
mod integers;
mod letters;
mod lists;
mod loops;
mod meaning;
mod modulo;
mod names;
mod namesakes;
mod operators;
mod places;
pub mod prove;
mod readings;
mod remembered;
mod session;
mod sets;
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
mod vocabulary;

pub use meaning::{Meaning, SetLetters};
pub use names::Callee;
pub use prove::Verdict;
pub use session::{Origin, Outcome, Report, Session, Variable};
pub use tuple::{Part, Tuple};
pub use value::Value;
