//! The search for a derivation. It is bounded by work, so its outcome is the same on every machine.
//!
//! The hypotheses and the laws of the atoms at hand become rewriting rules. These are completed to a degree that rises
//! round by round, until they reduce the difference of the two sides to zero. Between rounds they are applied inside
//! traces and determinants, which gives rules for scalars.

mod algebra;
mod chains;
mod functions;
mod instances;
mod inverse;
mod lines;
mod polynomial;
mod rules;
mod writing;

use std::collections::BTreeSet;

use self::algebra::{Algebra, Halt, Work};
use self::polynomial::Polynomial;
use self::rules::{FactId, Multiple, Provenance, Rules};
use super::checker::Axiom;
use super::derivation::{Citation, Derivation, Goal, Problem};
use super::term::{Function, Term};
use crate::base::{Arrange, Control, Result};

const ROUNDS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub enum Effort {
    /// Enough for most claims that are true, and little to lose on a false one.
    Brief,
    Full,
}

/// With `divides`, it may divide by any integer.
pub fn find(problem: &Problem, effort: Effort, divides: bool, ctl: &Control) -> Result<Option<Derivation>> {
    let allowance = match effort {
        Effort::Brief => 12_000,
        Effort::Full => 120_000,
    };
    // A completion that runs on for ever in one order of the words may be short in another.
    let orders = if problem.invertible.is_empty() { &[false][..] } else { &[false, true] };
    let mut found = Vec::new();
    for &heavy_inverses in orders {
        let mut algebra = Algebra::new(allowance, ctl);
        algebra.heavy_inverses = heavy_inverses;
        match Search::new(problem, algebra, divides).run() {
            Ok(derivation) => found.extend(derivation),
            Err(Halt::Spent) => {}
            Err(Halt::Failed(error)) => return Err(error),
        }
    }
    Ok(found.into_iter().min_by_key(|derivation| chains::length(derivation)))
}

struct Search<'a> {
    problem: &'a Problem,
    rules: Rules<'a>,
    /// The instances that have been added.
    laws: Vec<Axiom>,
    atoms_with_laws: usize,
    /// The facts about traces and determinants that have been added.
    met: BTreeSet<Polynomial>,
    /// Facts that may yet show a one-sided inverse.
    reversible: Vec<FactId>,
}

/// Two terms, and the multiples of facts that add up to their difference.
type Bridge = ([Term; 2], Vec<Multiple>);

impl<'a> Search<'a> {
    fn new(problem: &'a Problem, mut algebra: Algebra<'a>, divides: bool) -> Self {
        algebra.transposes = problem.terms().any(|term| term.applies(Function::Transpose));
        // A letter that a hypothesis defines is to be replaced, as it would be on paper.
        for (letter, value) in problem.hypotheses.iter().flat_map(|[left, right]| [(left, right), (right, left)]) {
            if let Term::Letter(name, _) = letter
                && !value.nodes().contains(&letter)
            {
                algebra.heavy.insert(name, 2 * value.nodes().len() as u64);
            }
        }
        let (laws, met, reversible) = Default::default();
        Search { problem, rules: Rules::new(algebra, divides), laws, atoms_with_laws: 0, met, reversible }
    }

    fn run(&mut self) -> Work<Option<Derivation>> {
        let Some((sides, multiples)) = self.rounds()? else { return Ok(None) };
        chains::shortest(&mut self.rules, &sides, &multiples)
    }

    fn applies(&self, function: Function) -> bool {
        self.problem.terms().any(|term| term.applies(function))
    }

    fn has_determinants(&self) -> bool {
        self.applies(Function::Det) || self.applies(Function::Adjoint)
    }

    /// Reads the problem, letters first, so that each comes before its transpose.
    fn start(&mut self) -> Work<()> {
        let nodes = self.problem.terms().flat_map(Term::nodes);
        let mut letters = Vec::from_iter(nodes.filter(|node| matches!(node, Term::Letter(..))));
        letters.arrange_by_key(|letter| letter.to_string());
        letters.dedup();
        for term in letters.into_iter().chain(self.problem.terms()) {
            self.rules.algebra.read(term)?;
        }
        for (k, sides) in self.problem.hypotheses.iter().enumerate() {
            let fact = self.cite(Citation::Hypothesis(k), sides)?;
            self.reversible.push(fact);
            let zero = self.rules.facts[fact].zero.clone();
            if self.rules.algebra.transposes && zero.shape.is_some() {
                let transposed = self.rules.algebra.apply(Function::Transpose, &zero)?;
                self.rules.add(transposed, Provenance::Linear(Function::Transpose, self.rules.whole(fact)));
            }
            if zero.is_square_matrix() && self.has_determinants() {
                sides.iter().try_for_each(|side| self.rules.algebra.read(&side.under(Function::Det)).map(drop))?;
            }
        }
        for x in &self.problem.invertible {
            let inverse = self.rules.algebra.read(&x.under(Function::Inverse))?;
            if self.rules.algebra.transposes && x.shape().is_some() && matches!(self.problem.goal, Goal::Invertible(_))
            {
                self.rules.algebra.apply(Function::Transpose, &inverse)?;
            }
        }
        if let Goal::Invertible(x) = &self.problem.goal
            && x.shape().is_some()
            && self.has_determinants()
        {
            self.rules.algebra.read(&x.under(Function::Adjoint))?;
        }
        Ok(())
    }

    fn rounds(&mut self) -> Work<Option<Bridge>> {
        self.start()?;
        let factors = if self.has_determinants() { self.square_factors()? } else { Vec::new() };
        for round in 0..ROUNDS {
            // The plainest means come first, since the first derivation found is the one that is shown.
            if round == 1 {
                self.reversals()?;
            }
            if round == 2 {
                self.single_entries()?;
            }
            if let Some(found) = self.complete(round + 3)? {
                return Ok(Some(found));
            }
            if self.applies(Function::Trace) && round > 0 {
                self.traces_of_rules(round == 2)?;
            }
            if round < 4 {
                self.equal_products(&factors)?;
            }
            for _ in 0..2 {
                self.rewrite_arguments()?;
                if let Some(found) = self.complete(0)? {
                    return Ok(Some(found));
                }
            }
            if let Some(found) = self.inverse()? {
                return Ok(Some(found));
            }
            if round > 3 && self.rules.next_degree().is_none() && !self.applies(Function::Trace) {
                break;
            }
        }
        Ok(None)
    }

    /// Completes the rules up to this degree, or until they make the two sides of the goal equal.
    fn complete(&mut self, degree: usize) -> Work<Option<Bridge>> {
        self.laws_of_new_atoms()?;
        let mut goal = match &self.problem.goal {
            Goal::Equal(sides) => Some((sides, self.difference(sides)?)),
            Goal::Invertible(_) => None,
        };
        let mut is_changed = true;
        loop {
            let next = self.rules.next_degree();
            if let Some((sides, rest)) = &mut goal
                && (rest.is_zero() || is_changed && next != Some(0))
            {
                (*rest, is_changed) = (self.rules.reduce(rest.clone())?.0, false);
                // Reduced afresh, the difference takes the direct way.
                if rest.is_zero()
                    && let Some(found) = self.joined((*sides).clone())?
                {
                    return Ok(Some(found));
                }
            }
            if next.is_none_or(|next| next > degree) {
                return Ok(None);
            }
            is_changed |= self.rules.advance()?;
        }
    }

    fn difference(&mut self, [left, right]: &[Term; 2]) -> Work<Polynomial> {
        Ok(self.rules.algebra.read(left)?.minus(&self.rules.algebra.read(right)?))
    }

    fn joined(&mut self, sides: [Term; 2]) -> Work<Option<Bridge>> {
        let difference = self.difference(&sides)?;
        let (rest, taken) = self.rules.reduce(difference)?;
        Ok(rest.is_zero().then_some((sides, taken)))
    }

    fn inverse(&mut self) -> Work<Option<Bridge>> {
        let Goal::Invertible(x) = &self.problem.goal else { return Ok(None) };
        let p = self.rules.algebra.read(x)?;
        for on_left in [false, true] {
            if let Some(y) = inverse::find(&self.rules, &p, on_left)? {
                let y = self.rules.algebra.written(&y);
                return self.joined([if on_left { y.times(x) } else { x.times(&y) }, Term::one(p.shape)]);
            }
        }
        Ok(None)
    }
}
