//! What the reader of a result must also be told.

use num_bigint::BigInt;
use num_traits::Signed;

use super::conditions;
use crate::base::{Control, Result, words};
use crate::closed::{Atom, Closed, roots};
use crate::ring::Monomial;
use crate::scalar::spelling::{self, Shortened};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

const IN_A_NOTE: Shortened = Shortened { digits: 200, terms: 120 };

/// Each remark and each assumption is kept once.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    remarks: Vec<String>,
    /// The factors that are taken to be nonzero.
    assumed: Vec<Scalar>,
    /// What is taken to be positive, and its factors, which then need no assuming.
    positive: Vec<Scalar>,
    implied: Vec<Scalar>,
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

    /// Says what the conjugate of this takes for granted.
    pub fn take_as_real(&mut self, a: &AnyMatrix) {
        if a.ring().has_indeterminates() {
            a.scalars().for_each(|entry| self.take_scalar_as_real(&entry));
        }
    }

    pub fn take_scalar_as_real(&mut self, a: &Scalar) {
        if a.symbols().iter().any(|x| !x.is_pi()) {
            self.remark("the indeterminates are taken to be real");
        }
        let Scalar::Closed(form) = a else { return };
        for radicand in Atom::all_symbols(form).into_iter().filter_map(|x| Atom::of(x)?.radicand()) {
            if roots::is_never_positive(radicand) {
                continue;
            }
            let radicand = Closed.scalar(radicand.clone());
            if !radicand.is_constant() && !is_sum_of_squares(&radicand) {
                self.remark(format!("assuming {} is not negative", spelling::spell(&radicand, &IN_A_NOTE)));
            }
        }
    }

    /// Takes this to be positive for the real values of its letters that are meant. A sum of squares needs no assuming.
    /// False if, with what is taken to be positive already, it plainly cannot be.
    pub fn assume_positive(&mut self, a: &Scalar, ctl: &Control) -> Result<bool> {
        let mut a = a.clone();
        for known in &self.positive {
            let simpler = [a.mul(known, ctl)?, a.div(known, ctl)?].into_iter().find(|other| other.terms() < a.terms());
            a = simpler.unwrap_or(a);
        }
        if roots::is_never_positive(&Closed.embed(&a, ctl)?) {
            return Ok(false);
        }
        if !a.is_constant() && !is_sum_of_squares(&a) && !self.positive.contains(&a) {
            self.implied.extend(conditions::factors(std::slice::from_ref(&a), ctl)?);
            self.positive.push(a);
        }
        Ok(true)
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
        self.remarks.is_empty() && self.assumed.is_empty() && self.positive.is_empty()
    }

    pub fn append(&mut self, other: Notes) {
        self.extend(other.remarks);
        self.assume_factors(other.assumed);
        self.positive.extend(Vec::from_iter(other.positive.into_iter().filter(|a| !self.positive.contains(a))));
        self.implied.extend(Vec::from_iter(other.implied.into_iter().filter(|a| !self.implied.contains(a))));
    }

    /// The remarks, and then one line for all that is assumed.
    pub fn into_lines(mut self) -> Vec<String> {
        let written = |a: &Scalar, claim: &str| format!("{} {claim}", spelling::spell(a, &IN_A_NOTE));
        let nonzero = self.assumed.iter().filter(|factor| !self.implied.contains(factor));
        let positive = self.positive.iter().map(|a| written(a, "> 0"));
        let all = Vec::from_iter(positive.chain(nonzero.map(|factor| written(factor, "≠ 0"))));
        if !all.is_empty() {
            self.remarks.push(format!("assuming {}", words::list(all, "and")));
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

fn is_sum_of_squares(a: &Scalar) -> bool {
    let is_square = |(monomial, c): &(Monomial, BigInt)| c.is_positive() && monomial.powers().all(|(_, k)| k % 2 == 0);
    let (top, bottom) = a.as_quotient();
    matches!(a, Scalar::Polynomial(..) | Scalar::Fraction(..))
        && top.terms().iter().chain(bottom.terms()).all(is_square)
}
