//! The one checker. It replays a derivation from the axioms: those by which `form` multiplies out, the definitions in
//! `entries`, those in `laws`, induction, and that a one-sided inverse of a square matrix is its inverse.

mod entries;
mod form;
mod induction;
mod laws;

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;

use self::form::{Expanded, require};
pub use self::laws::Axiom;
use super::derivation::{Argument, Chain, Citation, Goal, Problem, Reason};
use super::term::Term;
use crate::base::{Control, Error, Result, unless_refused};

/// A goal that follows from its hypotheses in every commutative ring where the divisors are units.
#[derive(Debug)]
pub struct Theorem {
    argument: Argument,
    divisors: BTreeSet<BigInt>,
}

impl Theorem {
    pub(super) fn argument(&self) -> &Argument {
        &self.argument
    }

    /// The denominator of every fraction that was written.
    pub fn divisors(&self) -> &BTreeSet<BigInt> {
        &self.divisors
    }
}

/// `None` unless every link holds and the last chain reaches the goal.
pub fn check(problem: &Problem, argument: impl Into<Argument>, ctl: &Control) -> Result<Option<Theorem>> {
    let argument = argument.into();
    Ok(unless_refused(divisors(problem, &argument, ctl))?.map(|divisors| Theorem { argument, divisors }))
}

fn divisors(problem: &Problem, argument: &Argument, ctl: &Control) -> Result<BTreeSet<BigInt>> {
    let ([first, second], parts) = match argument {
        Argument::Chains(chains) => {
            let mut checker = Checker { problem, divisors: BTreeSet::new(), ctl };
            return checker.derivation(chains).map(|()| checker.divisors);
        }
        Argument::Induction(count, parts) => (present(problem.by_induction(count))?, parts),
        Argument::Lemma(sides, parts) => (problem.by_lemma(sides), parts),
    };
    Ok(&divisors(&first, &parts[0], ctl)? | &divisors(&second, &parts[1], ctl)?)
}

struct Checker<'a> {
    problem: &'a Problem,
    divisors: BTreeSet<BigInt>,
    ctl: &'a Control,
}

impl Checker<'_> {
    fn derivation(&mut self, chains: &[Chain]) -> Result<()> {
        for (k, chain) in chains.iter().enumerate() {
            self.chain(chain, &chains[..k])?;
        }
        let last = present(chains.last())?;
        match &self.problem.goal {
            Goal::Equal([left, right]) => require(last.first == *left && last.last() == right),
            Goal::Invertible(x) => require(self.inverses(last)?.contains(&x)),
        }
    }

    fn chain(&mut self, chain: &Chain, earlier: &[Chain]) -> Result<()> {
        let mut from = &chain.first;
        self.form(from)?;
        for link in &chain.links {
            match &link.reason {
                Reason::Expansion => self.same(from, &link.to)?,
                Reason::Entries => self.same_entries(from, &link.to)?,
                Reason::Rewriting(citation, context) => {
                    // A sum would capture the indices of what is put under it.
                    let captures = |node: &&Term| matches!(node, Term::Over(..)) && node.nodes().contains(&&Term::Hole);
                    require(!context.nodes().iter().any(captures))?;
                    let [left, right] = self.cited(citation, earlier)?;
                    require(self.form(&left)?.shape == self.form(&right)?.shape)?;
                    // from + C[right] = to + C[left], and C[left] = C[right].
                    let before = Term::Sum(vec![from.clone(), context.filled(&right)]);
                    let after = Term::Sum(vec![link.to.clone(), context.filled(&left)]);
                    if self.form(&before)? != self.form(&after)? {
                        require(before.has_entries() || after.has_entries())?;
                        self.same_entries(&before, &after)?;
                    }
                }
            }
            from = &link.to;
        }
        Ok(())
    }

    fn cited(&mut self, citation: &Citation, earlier: &[Chain]) -> Result<[Term; 2]> {
        match citation {
            Citation::Hypothesis(k) => present(self.problem.hypotheses.get(*k).cloned()),
            Citation::Lemma(k) => present(earlier.get(*k)).map(|lemma| [lemma.first.clone(), lemma.last().clone()]),
            Citation::Reversal(k) => {
                let [x, y] = self.inverses(present(earlier.get(*k))?)?;
                Ok([y.times(x), Term::one(x.shape())])
            }
            Citation::Axiom(law) => {
                if let Axiom::InverseOnRight(x) | Axiom::InverseOnLeft(x) = law {
                    self.assumed_invertible(x)?;
                }
                present(law.sides())
            }
        }
    }

    /// X and Y, if the chain shows X·Y = I for square matrices of one size, or for scalars.
    fn inverses<'c>(&mut self, chain: &'c Chain) -> Result<[&'c Term; 2]> {
        let (Term::Product(_), [x, y]) = (&chain.first, chain.first.parts()) else { return present(None) };
        let form = self.form(x)?;
        require(form.is_square() && form.shape == self.form(y)?.shape && *chain.last() == Term::one(form.shape))?;
        Ok([x, y])
    }

    /// A matrix has an inverse if its transpose has.
    fn assumed_invertible(&mut self, x: &Term) -> Result<()> {
        let form = self.form(x)?;
        for assumed in &self.problem.invertible {
            let assumed = self.form(assumed)?;
            if assumed == form || assumed.transposed() == form {
                return Ok(());
            }
        }
        require(false)
    }

    fn same(&mut self, left: &Term, right: &Term) -> Result<()> {
        require(self.form(left)? == self.form(right)?)
    }

    fn same_entries(&mut self, left: &Term, right: &Term) -> Result<()> {
        require(self.form(left)?.shape == self.form(right)?.shape && entries::are_equal(left, right, self.ctl)?)
    }

    /// Multiplying out only adds and multiplies numbers, so it makes no denominator with a new prime.
    fn form(&mut self, term: &Term) -> Result<Expanded> {
        for node in term.nodes() {
            if let Term::Number(c) = node
                && !c.denom().is_one()
            {
                self.divisors.insert(c.denom().clone());
            }
        }
        Expanded::of(term, self.ctl)
    }
}

fn present<T>(found: Option<T>) -> Result<T> {
    found.ok_or_else(|| Error::new("the derivation cites what is not there"))
}
