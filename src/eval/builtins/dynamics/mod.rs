//! Functions of a matrix, and limits.

pub mod functions;
pub mod limit;
