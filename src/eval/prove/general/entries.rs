//! A proof at one size, entry by entry. Each entry is an indeterminate, and the hypotheses that are linear in those are
//! solved and put in. What then remains of the claim goes to the algebra, with the other hypotheses.
//!
//! With inverses the sides are fractions. In lowest terms a denominator divides a product of what was inverted, since
//! Z[…] has unique factors. So it is a unit, and only the numerators count.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Conjecture;
use super::ranges::{Sizing, as_case};
use super::scope::Scope;
use super::survey::Survey;
use super::trial::differences;
use crate::base::{Control, Result, unless_refused};
use crate::eval::call::Guard;
use crate::eval::evaluator::Evaluator;
use crate::eval::prove::cases::{Quantifier, cases};
use crate::proof::linear_equations::{self, Affine};
use crate::proof::{self, Effort, Goal, Problem, Term};
use crate::ring::{Monomial, Poly, Polynomials, Symbol};
use crate::scalar::{Dynamic, Scalar};
use crate::syntax::Expr;

/// No more of them go to the algebra.
const MOST_TERMS: usize = 2000;

impl Evaluator<'_> {
    /// What the proof relies on, if there is one.
    pub(super) fn prove_by_entries(&mut self, question: &Conjecture, sizing: &Sizing) -> Result<Option<Scope>> {
        let (sizes, mut scope, mut has_case) = (as_case(sizing), Scope::default(), false);
        self.bind(&sizes);
        let Some(quantifiers) = unless_refused(Quantifier::all(self, &question.proof.declarations))? else {
            return Ok(None);
        };
        let (count, cases) = cases(&quantifiers)?;
        let task = self.ctl.task(count);
        for case in cases {
            self.bind(sizes.iter().chain(&case));
            match self.ruled_out_by(question)? {
                Some(hypothesis) => scope.hypotheses.extend([hypothesis]),
                None if self.holds_by_entries(question, &mut scope)? => has_case = true,
                None => return Ok(None),
            }
            task.advance(1)?;
        }
        Ok(has_case.then_some(scope))
    }

    /// What `work` gives and what it relied on, unless the guard refuses it.
    fn under_guard<T>(
        &mut self,
        survey: &Survey,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<(T, Guard)>> {
        let (outcome, guard) = self.guarded_by(Guard::inverting(survey.inverts || survey.divides), work);
        // A verdict could not name what a stored fraction divides by.
        let mut stored = guard.assigned.iter().filter_map(|name| self.environment.variable(name));
        let is_whole = stored.all(|value| Guard::default().check_value(value).is_ok());
        Ok(unless_refused(outcome)?.filter(|_| is_whole).map(|value| (value, guard)))
    }

    /// The polynomials that are zero exactly where an equation holds. `subs` speaks of a letter as itself, and so does
    /// not mix with hypotheses or inverses, which speak of its value.
    fn conditions(&mut self, equation: &Expr, survey: &Survey, allows_subs: bool) -> Result<Option<Vec<Poly>>> {
        let Some((left, right)) = equation.as_equation() else { return Ok(None) };
        let found =
            self.under_guard(survey, |this| differences([this.eval(left, None)?, this.eval(right, None)?], this.ctl))?;
        let is_sound = |guard: &Guard| guard.formal.is_empty() || allows_subs && guard.check_roles().is_ok();
        let numerators =
            |entries: Vec<Scalar>| entries.iter().map(|a| a.as_quotient().0).filter(|p| !p.is_zero()).collect();
        Ok(found.filter(|(_, guard)| is_sound(guard)).map(|(entries, _)| numerators(entries)))
    }

    fn holds_by_entries(&mut self, question: &Conjecture, scope: &mut Scope) -> Result<bool> {
        let Conjecture { proof, survey, ranges } = question;
        let allows_subs = proof.hypotheses.is_empty() && !ranges.sizes.is_empty() && !survey.inverts && !survey.divides;
        let (mut goals, mut given) = (Vec::new(), Vec::new());
        for claim in proof.claim.conjuncts() {
            let Some(conditions) = self.conditions(claim, survey, allows_subs)? else { return Ok(false) };
            goals.extend(conditions);
        }
        for (k, (hypothesis, _)) in proof.hypotheses.iter().enumerate() {
            if let Some(conditions) = self.conditions(hypothesis, survey, false)? {
                given.extend(conditions);
                scope.hypotheses.insert(k);
            }
        }
        follow(goals, given, scope, self.ctl)
    }
}

/// Whether the goals are zero wherever the given polynomials are.
fn follow(goals: Vec<Poly>, given: Vec<Poly>, scope: &mut Scope, ctl: &Control) -> Result<bool> {
    if goals.is_empty() {
        return Ok(true);
    }
    let (linear, others): (Vec<_>, Vec<_>) = given.into_iter().partition(|p| p.total_degree() == 1);
    let row = |p: &Poly| {
        Affine::from_iter(p.terms().iter().map(|(m, c)| (m.powers().next().map(|(x, _)| x), c.clone().into())))
    };
    let Some(solved) = linear_equations::solve(linear.iter().map(row).collect(), ctl)? else { return Ok(false) };
    let mut point = BTreeMap::new();
    for (x, value) in &solved.values {
        point.insert(*x, scalar(value, ctl)?);
    }
    scope.divisors.extend(solved.divisors);
    let put_in = |all: Vec<Poly>| {
        let each = all.into_iter().map(|p| Ok(Polynomials::OVER_Z.scalar(p).at(&point, ctl)?.as_quotient().0));
        each.filter(|p| !p.as_ref().is_ok_and(Poly::is_zero)).collect::<Result<Vec<_>>>()
    };
    let (goals, others) = (put_in(goals)?, put_in(others)?);
    if !goals.is_empty()
        && (others.is_empty() || goals.iter().chain(&others).map(Poly::len).sum::<usize>() > MOST_TERMS)
    {
        return Ok(false);
    }
    let hypotheses = Vec::from_iter(others.iter().take(MOST_TERMS).map(equation));
    for goal in &goals {
        let problem =
            Problem { hypotheses: hypotheses.clone(), invertible: Vec::new(), goal: Goal::Equal(equation(goal)) };
        let Some(theorem) = proof::derive(&problem, Effort::Full, ctl)? else { return Ok(false) };
        scope.divisors.extend(theorem.divisors().iter().cloned());
    }
    Ok(true)
}

fn scalar(value: &Affine<Symbol>, ctl: &Control) -> Result<Scalar> {
    let term = |x: Option<Symbol>, c: &BigRational| {
        let c = Scalar::integer(c.numer().clone()).div(&Scalar::integer(c.denom().clone()), ctl)?;
        x.map_or(Ok(c.clone()), |x| c.mul(&Scalar::indeterminate(x), ctl))
    };
    value.iter().try_fold(Scalar::integer(0), |sum, (x, c)| sum.add(&term(*x, c)?, ctl))
}

fn equation(p: &Poly) -> [Term; 2] {
    let term = |(m, c): &(Monomial, BigInt)| {
        let powers = m.powers().map(|(x, k)| Term::Power(Term::Letter(x.name(), None).into(), k));
        Term::Product(std::iter::once(Term::integer(c.clone())).chain(powers).collect())
    };
    [Term::Sum(p.terms().iter().map(term).collect()), Term::integer(0)]
}
