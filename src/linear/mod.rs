//! Each operation on dynamic matrices, a topic a file. It picks the ring and the method, and words the refusal.

mod arithmetic;
mod assumptions;
pub mod cases;
pub mod conditions;
pub mod definitions;
mod determinant;
pub mod division;
mod echelon;
pub mod eigen;
pub mod equations;
pub mod exercises;
pub mod factoring;
mod fields;
pub mod forms;
pub mod jordan;
mod lifting;
mod notes;
pub mod orthogonal;
mod packed;
mod parts;
pub mod polynomials;
pub mod roots;
mod shape;
pub mod spectral;
pub mod subspaces;
mod systems;
pub mod vectors;

pub use determinant::{adjoint, charpoly, check_square, cramer, det, inverse};
pub use echelon::{det_gauss, rank, row_operation, rref};
pub use fields::{check_field, has_field, is_composite, no_field};
pub(crate) use fields::{with_field, with_quotients};
pub use notes::Notes;
pub use systems::{General, no_columns, no_solution, nullspace, solve};
