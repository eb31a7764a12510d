//! The language: variables, statements, the table of built-ins and `prove`. The mathematics is in `linear`.
//!
//! `call` is what a built-in sees of its caller. `solve`, `spaces` and `sets` read its arguments as equations, maps and sets,
//! `builtins` uses only those, and the evaluator uses the table.

mod advice;
mod application;
mod assignment;
mod assumptions;
mod board;
pub mod builtins;
mod call;
mod spaces;

mod checking;
mod defined;
mod describing;
mod draws;
mod environment;
mod evaluator;
mod holes;
mod hosting;
mod indexing;
mod integers;
mod letters;
mod loops;
mod marks;
mod modulo;
mod names;
mod namesakes;
pub mod prove;
mod questions;
mod remembered;
mod responses;
mod sets;
pub mod shown;
mod solve;
mod standard;
mod statements;
mod steps;

mod spelling;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod verdict;
mod views;
mod vocabulary;
mod working;

pub use environment::{Environment, Origin, Outcome, Report, Variable};
pub use holes::Filling;
pub use names::Callee;
pub use verdict::{Finding, Verdict};
