//! Answers that depend on the values of letters.

pub mod cases;
pub mod substitution;
