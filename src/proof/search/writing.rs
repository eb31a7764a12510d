//! Polynomials as terms again, written as a reader would have them.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::algebra::{Algebra, Atom};
use super::polynomial::{AtomId, Polynomial, Product};
use crate::base::Arrange;
use crate::proof::term::{Function, Term};

impl Algebra<'_> {
    /// The atoms as factors, with a run of one atom as its power.
    pub fn factors(&self, ids: &[AtomId]) -> Vec<Term> {
        let run = |run: &[AtomId]| {
            let base = match self.atom(run[0]) {
                Atom::Opaque(term) => term.clone(),
                Atom::Size(n) => Term::Size(*n),
                Atom::Apply(function, p) => Term::Apply(*function, self.written(p).into()),
                Atom::Raised(p, exponent) => Term::Raised(self.written(p).into(), *exponent),
            };
            if run.len() > 1 { Term::Power(base.into(), run.len() as u32) } else { base }
        };
        ids.chunk_by(|a, b| a == b).map(run).collect()
    }

    /// The longest words come first, unless that would start with a minus.
    pub fn summands(&self, p: &Polynomial) -> Vec<Term> {
        let summand = |(m, c): (&Product, &BigRational)| {
            let mut factors = Vec::from_iter((!c.is_one()).then(|| Term::Number(c.clone())));
            factors.extend(self.factors(&m.scalars).into_iter().rev());
            factors.extend(self.factors(&m.word));
            factors.extend((m.word.is_empty() && p.shape.is_some()).then(|| Term::one(p.shape)));
            Term::product(factors)
        };
        let mut terms = Vec::from_iter(&p.terms);
        terms.arrange_by_key(|(m, _)| (std::cmp::Reverse(m.word.len()), &m.word));
        if terms.first().is_some_and(|(_, c)| c.is_negative()) {
            terms.arrange_by_key(|(m, _)| (m.word.len(), &m.word));
        }
        terms.into_iter().map(summand).collect()
    }

    pub fn written(&self, p: &Polynomial) -> Term {
        if let Some(spelling) = self.spellings.get(p) {
            return spelling.clone();
        }
        let mut summands = self.summands(p);
        if summands.len() > 1 { Term::Sum(summands) } else { summands.pop().unwrap_or(Term::zero(p.shape)) }
    }
}

/// With each transpose moved in as far as it goes, and this one transposed if `flips`.
pub fn transposes_inside(term: &Term, flips: bool) -> Term {
    match term {
        Term::Apply(Function::Transpose, inner) => transposes_inside(inner, !flips),
        Term::Product(parts) if flips => {
            let (scalars, matrices): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.shape().is_none());
            let ordered = scalars.into_iter().chain(matrices.into_iter().rev());
            Term::Product(ordered.map(|part| transposes_inside(part, part.shape().is_some())).collect())
        }
        _ if term.is_opaque() => {
            if flips {
                term.under(Function::Transpose)
            } else {
                term.clone()
            }
        }
        Term::Zero(rows, cols) if flips => Term::Zero(*cols, *rows),
        _ => term.map(|part| transposes_inside(part, flips)),
    }
}

/// Whether two lines differ at most in the order of their terms.
pub fn look_alike(a: &Term, b: &Term) -> bool {
    let summands = |line: &Term| {
        let parts = if let Term::Sum(parts) = line { &parts[..] } else { std::slice::from_ref(line) };
        let mut texts = Vec::from_iter(parts.iter().map(Term::to_string));
        texts.arrange();
        texts
    };
    summands(a) == summands(b)
}

/// Without idle factors, and with the numbers of a product or a trace in front.
pub fn tidied(term: &Term) -> Term {
    let term = if term.is_opaque() { term.clone() } else { term.map(tidied) };
    let (mut c, mut factors) = (BigRational::one(), Vec::new());
    match &term {
        Term::Apply(Function::Trace, inner) => match (&**inner, inner.parts()) {
            (Term::Product(_), [c @ Term::Number(_), rest @ ..]) => {
                return c.times(&Term::product(rest.to_vec()).under(Function::Trace));
            }
            _ => return term,
        },
        Term::Product(parts) => {
            for factor in parts
                .iter()
                .flat_map(|part| if let Term::Product(own) = part { &own[..] } else { std::slice::from_ref(part) })
            {
                match factor {
                    Term::Number(own) => c *= own,
                    Term::Identity(_) => {}
                    other => factors.push(other.clone()),
                }
            }
        }
        _ => return term,
    }
    if term.shape().is_some() && factors.iter().all(|factor| factor.shape().is_none()) {
        factors.push(Term::one(term.shape()));
    }
    Term::product((!c.is_one()).then_some(Term::Number(c)).into_iter().chain(factors).collect())
}
