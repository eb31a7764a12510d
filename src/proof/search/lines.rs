//! The lines of one chain: the order of its moves, and the way in and out of its two ends.

use super::algebra::{Algebra, Work};
use super::polynomial::Polynomial;
use super::writing::{look_alike, tidied, transposes_inside};
use crate::proof::derivation::{Chain, Citation, Link, Reason};
use crate::proof::term::{Function, Term};

/// More moves than this are left in the order in which they were found.
const MOST_ARRANGED: usize = 60;

/// One use of an equation, which takes `change` from the line before.
#[derive(Clone)]
pub struct Move {
    pub citation: Citation,
    /// The left side of the equation.
    pub left: Term,
    pub context: Term,
    pub change: Polynomial,
}

impl Move {
    /// Two uses of one equation, as one.
    fn with(self, other: Move) -> Move {
        Move { context: Term::Sum(vec![self.context, other.context]), change: self.change.plus(&other.change), ..self }
    }

    /// Adds it to the list, where it merges with a use of its equation in the same place, or cancels that.
    pub fn join(mut self, moves: &mut Vec<Move>) {
        let is_alike =
            |old: &Move| old.change.terms.keys().eq(self.change.terms.keys()) && old.citation == self.citation;
        if let Some(place) = moves.iter().position(is_alike) {
            self = moves.remove(place).with(self);
        }
        if !self.change.is_zero() {
            moves.push(self);
        }
    }
}

/// By how many terms a move lengthens the line, and then how few of the line's terms it touches.
fn growth(line: &Polynomial, change: &Polynomial) -> (isize, isize) {
    change.terms.iter().fold((0, 0), |(longer, apart), (m, c)| match line.terms.get(m) {
        Some(own) => (longer - isize::from(own == c), apart - 1),
        None => (longer + 1, apart),
    })
}

/// Each line takes the move that leaves it shortest, and with that the other uses of the same equation that apply to it.
pub fn arranged(algebra: &Algebra, mut line: Polynomial, mut moves: Vec<Move>) -> Work<Vec<Move>> {
    let mut done: Vec<Move> = Vec::new();
    while !moves.is_empty() {
        let choices = &moves[..if moves.len() > MOST_ARRANGED { 1 } else { moves.len() }];
        algebra.spend(line.terms.len() + choices.iter().map(|each| each.change.terms.len()).sum::<usize>())?;
        let order = |&k: &usize| {
            let (longer, apart) = growth(&line, &choices[k].change);
            (apart == 0, longer, apart)
        };
        let mut next = moves.remove((0..choices.len()).min_by_key(order).unwrap_or(0));
        let applies = |other: &Move| other.citation == next.citation && growth(&line, &other.change).1 < 0;
        for other in Vec::from_iter(moves.extract_if(.., |other| applies(other))) {
            next = next.with(other);
        }
        line = line.minus(&next.change);
        if let Some(last) = done.pop_if(|last| last.citation == next.citation) {
            next = last.with(next);
        }
        done.extend((!next.change.is_zero()).then_some(next));
    }
    Ok(done)
}

/// The lines that lead from a term to its polynomial, which is not among them.
fn unfolding(algebra: &mut Algebra, term: &Term) -> Work<Vec<Term>> {
    let mut lines = vec![term.clone(), transposes_inside(term, false)];
    if let Term::Sum(parts) = &lines[1] {
        let parts = parts.iter().map(|part| algebra.read(part)).collect::<Work<Vec<_>>>()?;
        let summands = Vec::from_iter(parts.iter().flat_map(|part| algebra.summands(part)));
        // Terms that are about to cancel are shown first.
        if summands.len() > algebra.read(term)?.terms.len().max(1) {
            lines.push(Term::Sum(summands));
        }
    }
    Ok(lines)
}

/// The line with its traces turned so that the equation of this move can be seen in them, if it is used in any.
fn turned(algebra: &mut Algebra, line: &Polynomial, next: &Move) -> Work<Option<Term>> {
    if !next.context.surrounds_hole(Function::Trace) || next.context.surrounds_hole(Function::Det) {
        return Ok(None);
    }
    let shown = tidied(&next.context.filled(&next.left));
    let rest = line.clone().minus(&algebra.read(&shown)?);
    let mut summands = algebra.summands(&rest);
    summands.extend(if let Term::Sum(parts) = shown { parts } else { vec![shown] });
    Ok(if summands.len() > 1 { Some(Term::Sum(summands)) } else { summands.pop() })
}

pub fn chain(algebra: &mut Algebra, [left, right]: &[Term; 2], moves: Vec<Move>) -> Work<Chain> {
    let expansion = |to| Link { to, reason: Reason::Expansion };
    let mut line = algebra.read(left)?;
    let mut links = Vec::from_iter(unfolding(algebra, left)?.into_iter().map(expansion));
    links.push(expansion(algebra.written(&line)));
    for each in arranged(algebra, line.clone(), moves)? {
        if let Some(turned) = turned(algebra, &line, &each)? {
            links.pop_if(|link| matches!(link.reason, Reason::Expansion));
            links.push(expansion(turned));
        }
        line = line.minus(&each.change);
        links.push(Link { to: algebra.written(&line), reason: Reason::Rewriting(each.citation, each.context.into()) });
    }
    links.extend(unfolding(algebra, right)?.into_iter().rev().map(expansion));
    let mut chain = Chain { first: left.clone(), links: Vec::new() };
    for link in links {
        let is_idle = matches!(link.reason, Reason::Expansion) && look_alike(chain.last(), &link.to);
        match chain.links.last_mut() {
            Some(last) if is_idle => last.to = link.to,
            None if is_idle => {}
            _ => chain.links.push(link),
        }
    }
    if chain.links.is_empty() {
        chain.links.push(expansion(right.clone()));
    }
    Ok(chain)
}
