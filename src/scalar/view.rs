//! The ways of printing a value that leave the value as it is.

use super::Scalar;
use crate::base::{Control, Result};
use crate::scalar::tree::Sum;

#[derive(Clone, Debug, Default)]
pub enum View {
    #[default]
    Exact,
}

impl View {
    pub fn is_exact(&self) -> bool {
        matches!(self, View::Exact)
    }

    pub(super) fn tree(&self, a: &Scalar, most: usize, _: &Control) -> Result<Sum> {
        match self {
            View::Exact => Ok(Sum::of(a, most)),
        }
    }
}
