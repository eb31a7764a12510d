//! The ways of printing a value that leave the value as it is.

use rustc_hash::FxHashMap;

use super::Scalar;
use super::decimal::Digits;
use super::tree::{Base, Sum};
use crate::base::{Control, Result};

#[derive(Clone, Debug, Default)]
pub enum View {
    #[default]
    Exact,
    Decimal(Digits),
    /// For the exact tree of each scalar in the value, that of its factors.
    Factored(FxHashMap<Sum, Sum>),
}

impl View {
    pub fn is_exact(&self) -> bool {
        matches!(self, View::Exact)
    }

    pub(super) fn tree(&self, a: &Scalar, most: usize, ctl: &Control) -> Result<Sum> {
        match self {
            View::Decimal(digits) if a.ring().modulus().is_none() => {
                Sum::by_coefficients(a, most, &|p, d| digits.sum(p, d, ctl))
            }
            View::Exact | View::Decimal(_) => Ok(Sum::of(a, most)),
            View::Factored(known) => {
                Ok(known.get(&Sum::of(a, usize::MAX)).cloned().unwrap_or_else(|| Sum::of(a, most)))
            }
        }
    }

    /// Whether what is printed differs from the value.
    pub fn rounds(&self, a: &Scalar, ctl: &Control) -> Result<bool> {
        let mut rounded = false;
        if let View::Decimal(_) = self {
            let mut visit = |base: &Base| rounded |= matches!(base, Base::Decimal(decimal) if !decimal.is_exact);
            self.tree(a, usize::MAX, ctl)?.each_base(&mut visit);
        }
        Ok(rounded)
    }
}
