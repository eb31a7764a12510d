//! The search for a whole argument: by entries, by rewriting, by induction, and with lemmas on powers. Like `search`,
//! it is not trusted.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::checker::check;
use super::derivation::{Argument, Chain, Citation, Goal, Link, Problem, Reason};
use super::search::{self, Effort};
use super::term::{Function, Index, Size, Term};
use crate::base::{Control, Result};

const MOST_LEMMAS: usize = 8;

#[derive(Clone, Copy)]
pub struct Arguer<'a> {
    pub effort: Effort,
    pub divides: bool,
    pub ctl: &'a Control,
}

type Method<'m> = &'m dyn Fn(&Problem) -> Result<Option<Argument>>;

impl Arguer<'_> {
    pub fn argue(self, problem: &Problem) -> Result<Option<Argument>> {
        let brief = Arguer { effort: Effort::Brief, ..self };
        if problem.terms().all(|term| term.counts().is_empty()) {
            return self.directly(problem);
        }
        if let Some(argument) = brief.simply(problem)? {
            return Ok(Some(argument));
        }
        if let Effort::Brief = self.effort {
            return Ok(None);
        }
        let mut lemmas = Vec::new();
        for sides in likely_lemmas(problem).into_iter().take(MOST_LEMMAS) {
            let [own, _] = problem.by_lemma(&sides);
            if brief.directly(&own)?.is_none() && brief.by_induction(&own, &|step| brief.directly(step))?.is_some() {
                lemmas.push(sides);
            }
        }
        let singly = lemmas.chunks(1).filter(|_| lemmas.len() > 1);
        for some in singly.chain([&lemmas[..]]) {
            let with_them = |problem: &Problem| self.with_lemmas(problem, some);
            if let Some(argument) =
                with_them(problem)?.map_or_else(|| self.by_induction(problem, &with_them), |own| Ok(Some(own)))?
            {
                return Ok(Some(argument));
            }
        }
        Ok(None)
    }

    /// With no lemma.
    fn simply(self, problem: &Problem) -> Result<Option<Argument>> {
        match self.directly(problem)? {
            None => self.by_induction(problem, &|step| self.directly(step)),
            found => Ok(found),
        }
    }

    fn directly(self, problem: &Problem) -> Result<Option<Argument>> {
        let has_entries = problem.terms().any(Term::has_entries);
        if let (Goal::Equal(sides), true) = (&problem.goal, has_entries) {
            for chain in guesses(problem, sides, self.divides) {
                if check(problem, vec![chain.clone()], self.ctl)?.is_some() {
                    return Ok(Some(vec![chain].into()));
                }
            }
        }
        Ok(search::find(problem, self.effort, self.divides, self.ctl)?.map(Argument::Chains))
    }

    fn by_induction(self, problem: &Problem, for_step: Method) -> Result<Option<Argument>> {
        let Goal::Equal(sides) = &problem.goal else { return Ok(None) };
        for k in BTreeSet::from_iter(sides.iter().flat_map(Term::counts)) {
            if let Some([base, step]) = problem.by_induction(k)
                && let Some(base) = self.simply(&base)?
                && let Some(step) = for_step(&step)?
            {
                return Ok(Some(Argument::Induction(k, [base, step].into())));
            }
        }
        Ok(None)
    }

    fn with_lemmas(self, problem: &Problem, lemmas: &[[Term; 2]]) -> Result<Option<Argument>> {
        let Some((sides, others)) = lemmas.split_first() else { return self.directly(problem) };
        let [own, rest] = problem.by_lemma(sides);
        let brief = Arguer { effort: Effort::Brief, ..self };
        let Some(rest) = self.with_lemmas(&rest, others)? else { return Ok(None) };
        let own = brief.by_induction(&own, &|step| brief.directly(step))?;
        Ok(own.map(|own| Argument::Lemma(sides.clone(), [own, rest].into())))
    }
}

/// What may be true of the powers in a problem: their transposes and determinants, what they commute with, and their inverses.
fn likely_lemmas(problem: &Problem) -> Vec<[Term; 2]> {
    let nodes = BTreeSet::from_iter(problem.terms().flat_map(Term::nodes));
    let mut lemmas = Vec::new();
    for &power in &nodes {
        let Term::Iterate(x, k) = power else { continue };
        let raised = |y: Term| Term::Iterate(y.into(), k);
        for function in [Function::Transpose, Function::Det] {
            if x.shape().is_some() && problem.terms().any(|term| term.applies(function)) && !x.applies(function) {
                lemmas.push([power.under(function), raised(x.under(function))]);
            }
        }
        if problem.invertible.contains(x) {
            lemmas.push([power.times(&raised(x.under(Function::Inverse))), Term::one(x.shape())]);
        }
        let is_other = |y: &&&Term| matches!(y, Term::Letter(_, shape @ Some(_)) if *shape == x.shape()) && ***y != **x;
        let others = nodes.iter().filter(is_other).filter(|_| matches!(**x, Term::Letter(..)));
        lemmas.extend(others.map(|y| [power.times(y), y.times(power)]));
    }
    lemmas
}

/// Chains for an equation of entries: one with no hypothesis, and those that use one of them once.
fn guesses(problem: &Problem, sides: &[Term; 2], divides: bool) -> Vec<Chain> {
    let nodes = BTreeSet::from_iter(sides.iter().flat_map(Term::nodes));
    let bases = Vec::from_iter(
        nodes.iter().filter_map(|node| if let Term::Basis(i, n) = node { Some((*i, *n)) } else { None }),
    );
    let mut chains = vec![Chain::single(sides.clone(), Reason::Entries)];
    for (k, [left, right]) in problem.hypotheses.iter().enumerate() {
        let citing = |context: Term| Reason::Rewriting(Citation::Hypothesis(k), context.into());
        for x in nodes.iter().filter_map(|node| if let Term::Iterate(x, _) = node { Some(x) } else { None }) {
            for (from, to, sign) in [(&sides[0], right, 1), (&sides[1], left, -1)] {
                let context = Term::integer(sign).times(&Term::Hole.times(x));
                let links = vec![
                    Link { to: to.times(x), reason: citing(context) },
                    Link { to: sides[1].clone(), reason: Reason::Entries },
                ];
                chains.push(match sign {
                    1 => Chain { first: from.clone(), links },
                    _ => Chain::single(sides.clone(), links[0].reason.clone()),
                });
            }
        }
        let mut contexts = vec![Term::Hole, Term::Hole.under(Function::Trace)];
        if let Some((rows, cols)) = left.shape() {
            let within = |size: Size| {
                bases.iter().filter(move |(_, own)| *own == size).map(|(i, _)| *i).chain([Index::Fixed(1)])
            };
            let stand_in = Term::Letter("", left.shape());
            for at in within(rows).flat_map(|i| within(cols).map(move |j| [i, j])) {
                contexts.push(with_hole(&stand_in.entry(at), &stand_in));
            }
        }
        let factors = [(1, 1), (-1, 1), (1, 2), (-1, 2)].into_iter().filter(|&(_, below)| divides || below == 1);
        for c in factors.map(|(above, below)| Term::Number(BigRational::new(above.into(), below.into()))) {
            chains.extend(contexts.iter().map(|context| Chain::single(sides.clone(), citing(c.times(context)))));
        }
    }
    chains
}

fn with_hole(term: &Term, stand_in: &Term) -> Term {
    if term == stand_in { Term::Hole } else { term.map(|part| with_hole(part, stand_in)) }
}
