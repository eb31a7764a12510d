//! What the reader of a result must also be told.

use num_bigint::BigInt;
use num_traits::Signed;

use super::conditions;
use crate::base::{Control, Result, words};
use crate::ring::Monomial;
use crate::scalar::Scalar;
use crate::scalar::spelling::{self, Shortened};

const IN_A_NOTE: Shortened = Shortened { digits: 200, terms: 120 };

/// Each remark and each assumption is kept once.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    remarks: Vec<String>,
    /// The factors that are taken to be nonzero.
    assumed: Vec<Scalar>,
}

impl Notes {
    pub fn remark(&mut self, remark: impl Into<String>) {
        let remark = remark.into();
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// Takes these to be nonzero. A number needs no assuming.
    pub fn assume(&mut self, nonzero: &[Scalar], ctl: &Control) -> Result<()> {
        self.assume_factors(conditions::factors(nonzero, ctl)?);
        Ok(())
    }

    /// Takes this to be positive for the real values of its letters that are meant. A sum of squares needs no assuming.
    pub fn assume_positive(&mut self, a: &Scalar) {
        let is_square =
            |(monomial, c): &(Monomial, BigInt)| c.is_positive() && monomial.powers().all(|(_, k)| k % 2 == 0);
        let (top, bottom) = a.as_quotient();
        let is_rational = matches!(a, Scalar::Polynomial(..) | Scalar::Fraction(..));
        if !is_rational || !top.terms().iter().chain(bottom.terms()).all(is_square) {
            self.remark(format!("assuming {} > 0", spelling::spell(a, &IN_A_NOTE)));
        }
    }

    pub(super) fn assume_factors(&mut self, factors: impl IntoIterator<Item = Scalar>) {
        for factor in factors {
            if !self.assumed.contains(&factor) {
                self.assumed.push(factor);
            }
        }
    }

    pub fn assumed(&self) -> &[Scalar] {
        &self.assumed
    }

    pub fn is_empty(&self) -> bool {
        self.remarks.is_empty() && self.assumed.is_empty()
    }

    pub fn append(&mut self, other: Notes) {
        self.extend(other.remarks);
        self.assume_factors(other.assumed);
    }

    /// The remarks, and then one line for all that is assumed.
    pub fn into_lines(mut self) -> Vec<String> {
        if !self.assumed.is_empty() {
            let nonzero = self.assumed.iter().map(|factor| format!("{} ≠ 0", spelling::spell(factor, &IN_A_NOTE)));
            self.remarks.push(format!("assuming {}", words::list(nonzero, "and")));
        }
        self.remarks
    }
}

impl Extend<String> for Notes {
    fn extend<I: IntoIterator<Item = String>>(&mut self, remarks: I) {
        for remark in remarks {
            self.remark(remark);
        }
    }
}
