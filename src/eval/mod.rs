//! Values, variables, operators, built-ins and `prove`. Ring and method are picked here, once for each operation.

mod blocks;
pub mod builtins;
mod call;
mod compare;
mod evaluator;
mod indexing;
mod linear;
mod names;
mod operators;
pub mod prove;
mod session;
mod steps;
mod systems;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod value;

pub use prove::Verdict;
pub use session::{Outcome, Report, Session};
pub use value::Value;
