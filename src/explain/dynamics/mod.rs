//! Functions of a matrix, Markov chains, differential equations and recurrences.

pub mod equations;
pub mod forcing;
pub mod functions;
pub mod markov;
mod oscillations;
