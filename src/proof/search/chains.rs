//! From the facts that a search used to a short derivation. A fact with a short history is written out where it is
//! used, and any other becomes a lemma.

use std::collections::BTreeMap;

use super::algebra::{Halt, Work};
use super::lines::{self, Move};
use super::polynomial::Polynomial;
use super::rules::{FactId, Multiple, Provenance, Rules};
use crate::proof::derivation::{Chain, Citation, Derivation};
use crate::proof::term::{Function, Term};

/// The work that one way of writing a derivation may take.
const ALLOWANCE: usize = 400_000;

/// What it takes to read: a line counts as much as a dozen symbols.
pub fn length(chains: &[Chain]) -> usize {
    let lines =
        chains.iter().flat_map(|chain| [&chain.first].into_iter().chain(chain.links.iter().map(|link| &link.to)));
    lines.map(|line| 12 + line.nodes().len()).sum()
}

/// The sides differ by the sum of the multiples.
pub fn shortest(rules: &mut Rules, sides: &[Term; 2], multiples: &[Multiple]) -> Work<Option<Derivation>> {
    let mut found = Vec::new();
    for most_moves in [2, 6, 24] {
        rules.algebra.allowance.set(ALLOWANCE);
        let mut writer = Writer { rules, most_moves, chains: Vec::new(), known: BTreeMap::new() };
        match writer.sum(multiples).and_then(|moves| writer.chain(sides, moves)) {
            Ok(_) => found.push(writer.chains),
            Err(Halt::Spent) => {}
            Err(failure) => return Err(failure),
        }
        if found.last().is_some_and(|chains| chains.len() == 1) {
            break;
        }
    }
    Ok(found.into_iter().min_by_key(|chains| length(chains)))
}

struct Writer<'r, 'a> {
    rules: &'r mut Rules<'a>,
    /// A fact that takes more is a lemma.
    most_moves: usize,
    chains: Derivation,
    known: BTreeMap<FactId, Vec<Move>>,
}

impl Writer<'_, '_> {
    /// Adds a chain, and returns its number.
    fn chain(&mut self, sides: &[Term; 2], moves: Vec<Move>) -> Work<usize> {
        self.chains.push(lines::chain(&mut self.rules.algebra, sides, moves)?);
        Ok(self.chains.len() - 1)
    }

    fn sum(&mut self, multiples: &[Multiple]) -> Work<Vec<Move>> {
        let mut moves = Vec::new();
        for multiple in multiples {
            for inner in self.fact(multiple.fact)? {
                let algebra = &self.rules.algebra;
                algebra.spend(moves.len() / 8 + inner.context.nodes().len())?;
                let mut factors = vec![Term::Number(multiple.c.clone())];
                factors.extend(algebra.factors(&multiple.left.scalars));
                factors.extend(algebra.factors(&multiple.left.word));
                factors.push(inner.context);
                factors.extend(algebra.factors(&multiple.right.word));
                factors.extend(multiple.shape.map(|(_, cols)| Term::Identity(cols)));
                let change = multiple.of(&inner.change, algebra)?;
                Move { context: Term::Product(factors), change, ..inner }.join(&mut moves);
            }
        }
        Ok(moves)
    }

    /// The moves whose changes add up to this fact.
    fn fact(&mut self, fact: FactId) -> Work<Vec<Move>> {
        if let Some(moves) = self.known.get(&fact) {
            return Ok(moves.clone());
        }
        let zero = self.rules.facts[fact].zero.clone();
        let citing = |citation, left| vec![Move { citation, left, context: Term::Hole, change: zero.clone() }];
        let moves = match self.rules.facts[fact].origin.clone() {
            Provenance::Cited(citation, left) => citing(citation, left),
            Provenance::Sum(multiples) => match self.sum(&multiples)? {
                moves if moves.len() <= self.most_moves => moves,
                moves => {
                    let sides = self.as_equation(&zero);
                    citing(Citation::Lemma(self.chain(&sides, moves)?), sides[0].clone())
                }
            },
            Provenance::Linear(function, multiple) => {
                let mut moves = Vec::new();
                for inner in self.sum(&[multiple])? {
                    let change = self.rules.algebra.apply(function, &inner.change)?;
                    Move { context: inner.context.under(function), change, ..inner }.join(&mut moves);
                }
                moves
            }
            Provenance::Inside(function, start, multiples) => self.inside(function, start, &multiples)?,
            Provenance::Reversal([x, y], multiples) => {
                let moves = self.sum(&multiples)?;
                citing(Citation::Reversal(self.chain(&[x.times(&y), Term::one(zero.shape)], moves)?), y.times(&x))
            }
        };
        self.known.insert(fact, moves.clone());
        Ok(moves)
    }

    /// The leading term on the left, and the others on the right.
    fn as_equation(&self, zero: &Polynomial) -> [Term; 2] {
        let mut lead = Polynomial::zero(zero.shape);
        lead.terms.extend(zero.lead().map(|(m, c)| (m.clone(), c.clone())));
        [self.rules.algebra.written(&lead), self.rules.algebra.written(&lead.minus(zero))]
    }

    /// A move with context C takes X to X − C[left] + C[right], and so f(X) to f of that.
    fn inside(&mut self, function: Function, mut x: Polynomial, multiples: &[Multiple]) -> Work<Vec<Move>> {
        let (inner, mut moves) = (self.sum(multiples)?, Vec::new());
        let algebra = &mut self.rules.algebra;
        for each in lines::arranged(algebra, x.clone(), inner)? {
            let argument =
                Term::Sum(vec![algebra.written(&x), each.context.filled(&each.left).negated(), each.context]);
            let before = algebra.apply(function, &x)?;
            x = x.minus(&each.change);
            let change = before.minus(&algebra.apply(function, &x)?);
            moves.push(Move { context: argument.under(function), change, ..each });
        }
        Ok(moves)
    }
}
