//! The rings as one enum: a scalar and a matrix of any of them, their common ring, and how they are written.

mod calculus;
mod closed_tree;
mod counting;
pub mod decimal;
mod dynamic;
mod embed;
mod held;
mod matrix;
mod modulus;
mod numbers;
mod pen;

mod rings;
pub mod spelling;
mod terms;
pub mod tree;
mod value;
mod view;

pub use calculus::Substitution;
pub use dynamic::Scalars;
pub use embed::Dynamic;
pub use held::LEAST_PACKED;
pub use matrix::{AnyMatrix, Stored};
pub(crate) use matrix::{with_matrix, with_pair};
pub use modulus::AnyModulus;
pub use pen::{Pen, Sink, collected};
pub(crate) use rings::with_ring;
pub use rings::{AnyRing, Coefficients};
pub use value::Scalar;
pub use view::View;
