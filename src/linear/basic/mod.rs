//! Arithmetic, determinants, elimination and systems.

pub mod arithmetic;
pub mod definitions;
pub mod determinant;
pub mod echelon;
pub mod equations;
pub mod exercises;
pub mod fields;
pub mod packed;
pub mod parts;
pub mod shape;
mod staircase;
pub mod subspaces;
pub mod systems;
