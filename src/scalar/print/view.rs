//! The ways of printing a value that leave the value as it is.

use rustc_hash::FxHashMap;

use super::closed_tree::Speller;
use super::decimal::Digits;
use super::tree::{Base, Sum};
use crate::base::{Control, Result};
use crate::closed::Closed;
use crate::scalar::{Dynamic, Scalar};

#[derive(Clone, Debug, Default)]
pub enum View {
    #[default]
    Exact,
    /// Exact, and in a table also in degrees.
    Angle,
    Decimal(Digits),
    /// For the exact tree of each scalar in the value, that of its factors.
    Factored(FxHashMap<Sum, Sum>),
}

impl View {
    pub fn is_exact(&self) -> bool {
        matches!(self, View::Exact | View::Angle)
    }

    pub(super) fn tree(&self, a: &Scalar, most: usize, ctl: &Control) -> Result<Sum> {
        let is_closed = matches!(a, Scalar::Closed(_));
        if let (View::Decimal(digits), Scalar::Algebraic(number, ring)) = (self, a)
            && !ring.has_indeterminates
        {
            return digits.constant(number, ctl);
        }
        match self {
            View::Decimal(digits)
                if a.ring().moduli().is_none() && (is_closed || a.symbols().iter().any(|x| x.is_pi())) =>
            {
                Speller { most, digits: Some(*digits), ctl }.fraction(&Closed.embed(a, ctl)?)
            }
            View::Exact | View::Angle if is_closed => {
                Speller { most, digits: None, ctl }.fraction(&Closed.embed(a, ctl)?)
            }
            View::Decimal(digits) if a.ring().modulus().is_none() => {
                Sum::by_coefficients(a, most, &|p, d| digits.sum(p, d, ctl))
            }
            View::Exact | View::Angle | View::Decimal(_) => Ok(Sum::of(a, most)),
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
