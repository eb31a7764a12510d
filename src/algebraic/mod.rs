//! Root isolation and algebraic numbers.

pub mod isolation;
