//! Polynomials and derivatives.

pub mod arithmetic;
pub mod diff;
