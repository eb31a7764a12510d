//! Numbers, truth values, roots and closed forms.

pub mod algebraic;
pub mod closed;
pub mod logic;
pub mod numbers;
