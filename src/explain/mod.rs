//! Worked steps, as data that every format can render and a test can replay.
//!
//! Each function here does what a person would do on paper, and arrives at the value that `linear` finds by its own
//! methods. Scalars carry their ring, but a modulus is stated once, at the start.

pub mod basic;
pub mod conditions;
pub mod dynamics;
pub mod forms;
mod formula;
pub mod hints;
mod naming;
mod parts;
mod sentence;
pub mod spaces;
pub mod spectrum;
mod visit;

pub use basic::operation::Operation;
pub use formula::{Binary, Figure, Formula, Unary};
use naming::Operand;
pub use naming::{NamesInUse, Spelling};
pub use sentence::listed;
pub use sentence::{Phrase, Phrases};
pub(crate) use sentence::{phrases, say};

use crate::base::{Control, Result};
use crate::matrix::Permutation;
use crate::ring::Polynomials;
use crate::scalar::{AnyMatrix, AnyModulus, AnyRing, Dynamic, Scalar};

#[derive(Clone, Debug)]
pub enum Step {
    Text(Vec<Phrase>),
    /// Chains of equal formulas, set one under another. A formula that looks the same as the one before it is not
    /// shown.
    Equations(Vec<Vec<Formula>>),
    /// Operations on the matrix of the last such step, and their result. The first of a run has none.
    Rows {
        ops: Vec<Operation>,
        result: Figure,
        /// The result is the value that follows the working, so it is not drawn here as well.
        is_value: bool,
    },
    /// A formula, and then a line for each that equals it, with the reason.
    Reasoned(Formula, Vec<(Formula, Vec<Phrase>)>),
    /// The terms of the Leibniz sum.
    Terms(Vec<Term>),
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
    operands: Vec<Operand>,
    pub spellings: Vec<Spelling>,
    /// What the inner product of the working integrates, if it does.
    pub integrals: Option<spaces::products::Integrals>,
}

impl<'a> Page<'a> {
    pub fn new(ctl: &'a Control) -> Self {
        Page { steps: Vec::new(), ctl, operands: Vec::new(), spellings: Vec::new(), integrals: None }
    }

    pub fn state_modulus(&mut self, ring: &AnyRing) {
        let polynomials = match ring.moduli() {
            None => return,
            Some(AnyModulus::Integer(_)) => Vec::new(),
            Some(AnyModulus::Ideal(ideal)) => {
                ideal.relations.iter().map(|relation| relation.polynomial.clone()).collect()
            }
        };
        let integer = ring.modulus().map(|n| n.to_string().phrases());
        let polynomials = polynomials.into_iter().map(|p| Polynomials::OVER_Z.scalar(p).phrases());
        say!(self, "All arithmetic is mod ", listed(integer.into_iter().chain(polynomials)), ".");
    }

    fn equation(&mut self, chain: impl IntoIterator<Item = Formula>) {
        self.equations([chain.into_iter().collect()]);
    }

    fn equations(&mut self, chains: impl IntoIterator<Item = Vec<Formula>>) {
        let chains = Vec::from_iter(chains);
        self.steps.extend((!chains.is_empty()).then_some(Step::Equations(chains)));
    }

    /// Writes `letter = a`, for an operand.
    fn define(&mut self, letter: &'static str, a: &AnyMatrix) {
        self.given(letter, a);
        self.equation([Formula::name(letter), Formula::matrix(a)]);
    }

    /// Adds a member to the equation that was just written.
    fn carry_on(&mut self, member: Formula) {
        if let Some(Step::Equations(chains)) = self.steps.last_mut()
            && let Some(chain) = chains.last_mut()
        {
            chain.push(member);
        }
    }

    /// Writes `start = … = sum`, where `start` ends in a sum with these signed terms, and returns the sum.
    fn add_up(&mut self, start: Vec<Formula>, terms: Vec<(bool, Scalar)>) -> Result<Scalar> {
        let (rest, sum) = added(terms, self.ctl)?;
        self.equation(start.into_iter().chain(rest));
        Ok(sum)
    }
}

/// The last members of an equation that adds up these signed terms, and the sum.
fn added(terms: Vec<(bool, Scalar)>, ctl: &Control) -> Result<(Vec<Formula>, Scalar)> {
    let add =
        |sum: Scalar, (minus, term): &(bool, Scalar)| if *minus { sum.sub(term, ctl) } else { sum.add(term, ctl) };
    let sum = terms.iter().try_fold(Scalar::integer(0), add)?;
    let terms = Vec::from_iter(terms.into_iter().filter(|(_, term)| !term.is_zero()));
    // With indeterminates, the terms written out are mostly the sum over again.
    let numeric = terms.len() > 1 && terms.iter().all(|(_, term)| !term.ring().has_indeterminates());
    let signed = |(minus, term): (bool, Scalar)| {
        let (negative, size) = term.sign_and_size();
        (minus != negative, size.into())
    };
    let written = numeric.then(|| Formula::Sum(terms.into_iter().map(signed).collect()));
    Ok((written.into_iter().chain([sum.clone().into()]).collect(), sum))
}
