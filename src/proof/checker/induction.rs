//! Induction on a count.

use crate::proof::derivation::{Goal, Problem};
use crate::proof::term::{Name, Term};

/// X⁰ is the identity.
fn at_zero(term: &Term, k: Name) -> Term {
    match term {
        Term::Count(own) if *own == k => Term::integer(0),
        Term::Iterate(base, own) if *own == k => Term::one(base.shape()),
        _ => term.map(|part| at_zero(part, k)),
    }
}

/// Xᵏ⁺¹ is Xᵏ·X.
fn at_next(term: &Term, k: Name) -> Term {
    let next = term.map(|part| at_next(part, k));
    match &next {
        Term::Count(own) if *own == k => Term::Sum(vec![next, Term::integer(1)]),
        Term::Iterate(base, own) if *own == k => next.times(base),
        _ => next,
    }
}

impl Problem {
    /// The equation at 0, and at k + 1 with itself at k for the last hypothesis. What is assumed of one k says nothing
    /// of another, and is left out.
    pub fn by_induction(&self, k: Name) -> Option<[Problem; 2]> {
        let Goal::Equal(sides) = &self.goal else { return None };
        let is_free = |term: &Term| !term.counts().contains(&k);
        let hypotheses = Vec::from_iter(self.hypotheses.iter().filter(|own| own.iter().all(is_free)).cloned());
        let invertible = Vec::from_iter(self.invertible.iter().filter(|own| is_free(own)).cloned());
        let base = Problem { hypotheses, invertible, goal: Goal::Equal(sides.each_ref().map(|side| at_zero(side, k))) };
        let mut step = Problem { goal: Goal::Equal(sides.each_ref().map(|side| at_next(side, k))), ..base.clone() };
        step.hypotheses.push(sides.clone());
        Some([base, step])
    }
}
