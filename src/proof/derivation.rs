//! What is to be proved, and the chains of equalities that are offered for it.

use super::checker::Axiom;
use super::term::{Name, Term};

#[derive(Clone, Debug)]
pub struct Problem {
    pub hypotheses: Vec<[Term; 2]>,
    /// The square matrices and the scalars that are assumed to have inverses.
    pub invertible: Vec<Term>,
    pub goal: Goal,
}

#[derive(Clone, Debug)]
pub enum Goal {
    Equal([Term; 2]),
    Invertible(Term),
}

/// A whole proof.
#[derive(Clone, Debug)]
pub enum Argument {
    Chains(Derivation),
    /// On a count: for the two problems of `Problem::by_induction`.
    Induction(Name, Box<[Argument; 2]>),
    /// For this equation, and then for the goal with that as one more hypothesis.
    Lemma([Term; 2], Box<[Argument; 2]>),
}

impl From<Derivation> for Argument {
    fn from(chains: Derivation) -> Self {
        Argument::Chains(chains)
    }
}

/// The last chain reaches the goal, and those before it are lemmas.
pub type Derivation = Vec<Chain>;

#[derive(Clone, Debug)]
pub struct Chain {
    pub first: Term,
    pub links: Vec<Link>,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub to: Term,
    pub reason: Reason,
}

#[derive(Clone, Debug)]
pub enum Reason {
    /// The two terms are the same when multiplied out.
    Expansion,
    /// Their entries are the same sums of products.
    Entries,
    /// They differ by as much as this context changes when one side of the equation replaces the other in its holes.
    Rewriting(Citation, Box<Term>),
}

/// An equation that a link relies on.
#[derive(Clone, Debug, PartialEq)]
pub enum Citation {
    Hypothesis(usize),
    /// The two ends of an earlier chain.
    Lemma(usize),
    /// Y·X = I, where this earlier chain shows X·Y = I for square matrices.
    Reversal(usize),
    Axiom(Axiom),
}

impl Problem {
    /// The problems of `Argument::Lemma`.
    pub fn by_lemma(&self, sides: &[Term; 2]) -> [Problem; 2] {
        let hypotheses = [&self.hypotheses[..], std::slice::from_ref(sides)].concat();
        [Problem { goal: Goal::Equal(sides.clone()), ..self.clone() }, Problem { hypotheses, ..self.clone() }]
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let goal = match &self.goal {
            Goal::Equal(sides) => &sides[..],
            Goal::Invertible(x) => std::slice::from_ref(x),
        };
        goal.iter().chain(self.hypotheses.iter().flatten()).chain(&self.invertible)
    }
}

impl Chain {
    pub fn single([first, to]: [Term; 2], reason: Reason) -> Chain {
        Chain { first, links: vec![Link { to, reason }] }
    }

    pub fn last(&self) -> &Term {
        self.links.last().map_or(&self.first, |link| &link.to)
    }
}
