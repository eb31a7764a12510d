//! Worked steps, as data that every format can render and a test can replay.
//!
//! Each function here reports what an algorithm of `matrix` did: its recorded row operations, or the terms of its
//! sum. Scalars carry their ring, but a modulus is stated once, at the start.

pub mod adjoint;
pub mod determinant;
pub mod elimination;
mod formula;
pub mod modular;
mod parts;
pub mod permutation;
pub mod product;

pub use formula::{Figure, Formula, Phrase};

use crate::base::{Control, Result};
use crate::matrix::{Permutation, RowOp};
use crate::scalar::{AnyRing, Scalar};

#[derive(Clone, Debug)]
pub enum Step {
    Text(Vec<Phrase>),
    /// Formulas that are all equal. One that looks the same as the one before it is not shown.
    Equation(Vec<Formula>),
    /// Row operations on the matrix of the last such step, and their result. The first of a run has none.
    Rows {
        ops: Vec<RowOp<Scalar>>,
        result: Figure,
    },
    /// The terms of the Leibniz sum.
    Terms(Vec<Term>),
}

impl Step {
    pub fn each_scalar(&self, visit: &mut dyn FnMut(&Scalar)) {
        match self {
            Step::Text(phrases) => phrases.iter().for_each(|phrase| match phrase {
                Phrase::Words(_) => {}
                Phrase::Math(formula) => formula.each_scalar(visit),
            }),
            Step::Equation(chain) => chain.iter().for_each(|formula| formula.each_scalar(visit)),
            Step::Rows { ops, result } => {
                ops.iter().filter_map(RowOp::factor).for_each(&mut *visit);
                result.matrix.scalars().for_each(|a| visit(&a));
            }
            Step::Terms(terms) => terms.iter().for_each(|term| {
                term.product.each_scalar(visit);
                visit(&term.value);
            }),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Term {
    pub permutation: Permutation,
    pub odd: bool,
    pub product: Formula,
    /// The product with its sign.
    pub value: Scalar,
}

/// The page on which the working is written.
pub struct Page<'a> {
    pub steps: Vec<Step>,
    pub ctl: &'a Control,
}

/// Writes a sentence of text and formulas.
macro_rules! say {
    ($page:expr, $($part:expr),+ $(,)?) => {
        $page.steps.push($crate::explain::Step::Text(vec![$($crate::explain::Phrase::from($part)),+]))
    };
}
pub(crate) use say;

impl<'a> Page<'a> {
    pub fn new(ctl: &'a Control) -> Self {
        Page { steps: Vec::new(), ctl }
    }

    pub fn state_modulus(&mut self, ring: &AnyRing) {
        if let Some(n) = ring.modulus() {
            say!(self, format!("All arithmetic is mod {n}."));
        }
    }

    fn equation(&mut self, chain: impl IntoIterator<Item = Formula>) {
        self.steps.push(Step::Equation(chain.into_iter().collect()));
    }

    /// Writes `start = … = sum`, where `start` ends in a sum with these signed terms, and returns the sum.
    fn add_up(&mut self, start: Vec<Formula>, terms: Vec<(bool, Scalar)>) -> Result<Scalar> {
        let add = |sum: Scalar, (minus, term): &(bool, Scalar)| {
            if *minus { sum.sub(term, self.ctl) } else { sum.add(term, self.ctl) }
        };
        let sum = terms.iter().try_fold(Scalar::integer(0), add)?;
        // With indeterminates, the terms written out are mostly the sum over again.
        let numeric = terms.len() > 1 && terms.iter().all(|(_, term)| !term.ring().has_indeterminates());
        let written =
            numeric.then(|| Formula::Sum(terms.into_iter().map(|(minus, term)| (minus, term.into())).collect()));
        self.equation(start.into_iter().chain(written).chain([sum.clone().into()]));
        Ok(sum)
    }
}
