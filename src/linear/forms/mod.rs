//! Normal forms, similarity and quadratic forms.

pub mod cholesky;
pub mod cyclic;
pub mod frobenius;
pub mod lattices;
pub mod normal_forms;
pub mod polynomial_forms;
pub mod quadratic;
pub mod signature;
pub mod similarity;
