//! The front of the solver: from equations as they are written to a problem for `linear`, and back to a value.

pub mod capitals;
pub mod dynamics;
pub mod equations;
pub mod inequalities;
pub mod polynomials;
