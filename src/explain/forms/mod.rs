//! Normal forms, similarity and quadratic forms.

pub mod cholesky;
pub mod normal_forms;
pub mod similarity;
pub mod squares;
