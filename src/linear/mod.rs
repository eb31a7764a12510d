//! Each operation on dynamic matrices, by topic. It picks the ring and the method, and words the refusal.

pub mod basic;
pub mod conditions;
pub mod dynamics;
pub mod forms;
pub mod polynomials;
pub mod spaces;
mod sparse;
pub mod spectrum;
pub mod varieties;

pub use basic::determinant::{adjoint, charpoly, check_square, cramer, det, inverse};
pub use basic::echelon::{det_gauss, rank, row_operation, rref};
pub use basic::fields::{check_field, has_field, is_composite, no_field};
pub(crate) use basic::fields::{with_field, with_quotients};
pub use basic::systems::{General, no_columns, no_solution, nullspace, solve};
pub use conditions::notes::{Notes, Reminder};
pub use conditions::{Conditions, Property};
