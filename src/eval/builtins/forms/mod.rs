//! Normal forms, similarity and quadratic forms.

pub mod normal_forms;
pub mod quadratic;
pub mod similarity;
