//! Building matrices, their parts and arithmetic, determinants, elimination and linear systems.

pub mod algebra;
pub mod build;
pub mod cofactors;
pub mod determinant;
pub mod elimination;
pub mod entrywise;
pub mod inverse;
pub mod parts;
pub mod permutations;
pub mod shape;
pub mod systems;
