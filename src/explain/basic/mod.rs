//! Arithmetic, determinants, elimination and systems.

pub mod adjoint;
pub mod board;
pub mod chain;
pub mod determinant;
pub mod echelon;
pub mod elimination;
pub mod modular;
pub mod operation;
pub mod permutation;
pub mod product;
pub mod reduction;
pub mod systems;
pub mod varieties;
