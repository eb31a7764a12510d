//! `prove`: decides an equation for every commutative ring at once.
//!
//! Z[x₁, …, xₖ] maps to any commutative ring, with the xᵢ going wherever one likes, and such a map respects +, −
//! and ×. So an equation built from those holds everywhere exactly when it holds for fresh indeterminates over Z.
//! `Guard` keeps everything else out. What that method cannot take goes to `general`.

mod cases;
mod counterexample;
mod general;
mod inference;
pub mod laws;
#[cfg(test)]
mod tests;

use self::cases::{Quantifier, cases};
use super::call::{Binder, Guard, Scoped};
use super::evaluator::{Evaluator, Local};
use super::verdict::{Finding, Verdict};
use crate::base::{Error, Phrase, Prose, Result, words};
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Proof, Relation};
use crate::value::{Value, compare};

enum Decision {
    /// What the proof covers, in words.
    Holds(String),
    Fails(Vec<(String, Value)>),
}

/// Where the names of a proof are seen.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Also in the functions that the equation calls, as if they had been assigned.
    Everywhere,
    /// In the equation alone: the user did not choose these names.
    Equation,
}

fn on_one_line(text: &str) -> String {
    words::clipped(&words::joined(text.split_whitespace(), " "), 200)
}

fn headline(outcome: &str, claim: &str, rest: &str) -> Prose {
    let [outcome, rest] = [format!("{outcome}: "), format!(" {rest}")].map(Phrase::Words);
    Prose(vec![outcome, Phrase::Code(on_one_line(claim)), rest])
}

impl Decision {
    /// `label` names a law.
    fn verdict(self, label: &str, claim: &str) -> Verdict {
        let label = if label.is_empty() { String::new() } else { format!(" ({label})") };
        match self {
            Decision::Holds(scope) => Verdict {
                finding: Finding::Proved,
                headline: headline(&format!("Proved{label}"), claim, &format!("{scope}.")),
                counterexample: Vec::new(),
            },
            Decision::Fails(counterexample) => Verdict {
                finding: Finding::Disproved,
                headline: headline(&format!("Disproved{label}"), claim, "fails here:"),
                counterexample,
            },
        }
    }
}

impl Evaluator<'_> {
    /// What `work` gives, and what the guard has seen it rely on.
    fn guarded_by<T>(&mut self, guard: Guard, work: impl FnOnce(&mut Self) -> T) -> (T, Guard) {
        let (result, guard) = self.scoped(|state| &mut state.guard, Some(guard), work);
        (result, guard.unwrap_or_default())
    }

    /// Adds the verdicts to the report.
    pub fn prove(&mut self, proof: &Proof) -> Result<()> {
        let proof = &self.with_inferred_ranges(proof);
        if let Kind::Name(_) | Kind::Call { .. } = proof.claim.kind
            && proof.declarations.is_empty()
            && proof.hypotheses.is_empty()
            && proof.claim.as_operation("and").is_none()
        {
            return self.prove_law(&proof.claim).map_err(|error| error.at(proof.claim.span));
        }
        let decision = match self.is_at_one_size(proof) {
            true => self.decide_at_one_size(proof)?,
            false => self.decide_in_general(proof)?,
        };
        let mut verdict = decision.verdict("", &proof.source);
        if !verdict.is_upheld() {
            let hypotheses = words::list(proof.hypotheses.iter().map(|(_, text)| on_one_line(text)), "and");
            let although = if hypotheses.is_empty() { hypotheses } else { format!(", although {hypotheses}") };
            let mut given = verdict.counterexample.iter().filter(|(name, _)| !name.ends_with(" side"));
            let place = match given.any(|(_, value)| value.has_imaginary_unit()) {
                true => "for these complex values, and for no real ones that were tried",
                false => "here",
            };
            verdict.headline = headline("Disproved", &proof.source, &format!("fails {place}{although}:"));
        }
        self.report.verdicts.push(verdict);
        Ok(())
    }

    fn decide_at_one_size(&mut self, proof: &Proof) -> Result<Decision> {
        if let Some(decision) = self.decide_if_large(proof)? {
            return Ok(decision);
        }
        match self.decide(proof, Reach::Everywhere) {
            Err(refusal) if refusal.is_refusal() => self.decide_after(proof, refusal),
            Ok(Decision::Holds(scope)) if proof.is_worked => {
                self.explain_identity(proof).map(|()| Decision::Holds(scope))
            }
            decision => decision,
        }
    }

    fn decide(&mut self, proof: &Proof, reach: Reach) -> Result<Decision> {
        let (left, right) = sides(&proof.claim)?;
        let quantifiers = Quantifier::all(self, &proof.declarations)?;
        let (outer, mut guard) = (self.locals.len(), Guard::default());
        let (count, cases) = cases(&quantifiers)?;
        let task = self.ctl.task(count);
        for case in cases {
            let evaluate = |this: &mut Self, case: &[(String, Value)]| {
                let bound = |binder| case.iter().map(move |(name, value)| Local::new(name, value.clone(), binder));
                match reach {
                    Reach::Everywhere => this.quantified = bound(Binder::Proof).collect(),
                    Reach::Equation => this.locals.extend(bound(Binder::Parameter)),
                }
                let sides = this.eval(left, None).and_then(|left| Ok([left, this.eval(right, None)?]));
                this.locals.truncate(outer);
                sides
            };
            let values;
            (values, guard) = self.guarded_by(guard, |this| evaluate(this, &case));
            let (values, here) = (values?, |error: Error| error.at(proof.claim.span));
            guard.check_roles().map_err(here)?;
            if let Some(difference) = compare::difference(&values[0], &values[1], self.ctl).map_err(here)? {
                if reach == Reach::Everywhere {
                    refuse_double_meaning(&case, &values).map_err(here)?;
                }
                let (ctl, assigned) = (self.ctl, self.integer_variables(&guard));
                let found =
                    counterexample::find(case, assigned, &values, &difference, ctl, |case| evaluate(self, case));
                return found.map(Decision::Fails).map_err(here);
            }
            task.advance(1)?;
        }
        Ok(Decision::Holds(scope(&quantifiers, &guard)))
    }

    /// The user's variables that the equation read and that hold integers.
    fn integer_variables(&self, guard: &Guard) -> Vec<(String, Value)> {
        let read =
            guard.assigned.iter().filter_map(|name| Some((name.clone(), self.environment.variable(name)?.clone())));
        read.filter(|(_, value)| matches!(value, Value::Scalar(Scalar::Integer(_)))).collect()
    }
}

/// A stored polynomial or a `charpoly` may hold an indeterminate that has the name of a quantified value. The two
/// are not the same, which would refute an equation that the user means as true.
fn refuse_double_meaning(case: &[(String, Value)], sides: &[Value; 2]) -> Result<()> {
    match sides.iter().flat_map(Value::symbols).find(|x| case.iter().any(|(name, _)| name == x.name())) {
        Some(x) => Err(Error::new(format!(
            "{x} is ambiguous: it has a range after for, and is also an indeterminate in this equation"
        ))
        .hint("leave it out of the list, since an indeterminate stands for any scalar already; or rename it")),
        None => Ok(()),
    }
}

fn sides(claim: &Expr) -> Result<(&Expr, &Expr)> {
    let Kind::Compare { left, right, relation: relation @ (Relation::Equal | Relation::Unequal) } = &claim.kind else {
        return Err(Error::new("prove needs an equation, written with ==")
            .hint("or the name of a law; :laws lists them")
            .at(claim.span));
    };
    if *relation == Relation::Unequal {
        return Err(Error::new("prove cannot use !=: in the ring where 1 = 0, any two values are equal")
            .hint("prove the equation with == instead, and read the counterexample")
            .at(claim.span));
    }
    Ok((left, right))
}

fn scope(quantifiers: &[Quantifier], guard: &Guard) -> String {
    let mut scope = "in every commutative ring".to_owned();
    if !quantifiers.is_empty() {
        scope += &format!(", for {}", words::list(quantifiers.iter().map(Quantifier::description), "and"));
    }
    if !guard.assigned.is_empty() {
        scope += &format!(", with {} as assigned", words::list(&guard.assigned, "and"));
    }
    if !guard.formal.is_empty() {
        scope += &format!(", where no other value holds {}", words::list(&guard.formal, "or"));
    }
    scope
}
