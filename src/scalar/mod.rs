//! The rings as one enum: a scalar and a matrix of any of them, their common ring, and how they are written.

mod calculus;
mod compact;
mod counting;
mod dynamic;
mod embed;
mod matrix;
mod modulus;
mod numbers;
mod print;
mod rings;
pub mod sparse;
mod storage;
mod value;

pub use calculus::Substitution;
pub use compact::{CompactScalar, CompactScalars};
pub use dynamic::Scalars;
pub use embed::Dynamic;
pub use matrix::{AnyMatrix, Stored};
pub(crate) use matrix::{with_matrix, with_pair};
pub use modulus::AnyModulus;
pub use print::printer::{Printer, Sink, collected};
pub use print::text::{Text, TextRole};
pub use print::view::View;
pub use print::{decimal, spelling, tree};
pub(crate) use rings::with_ring;
pub use rings::{AnyRing, Coefficients};
pub use storage::LEAST_PACKED;
pub use value::Scalar;
