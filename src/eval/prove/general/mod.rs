//! Claims with hypotheses, inverses, or sizes that are letters. Each is proved, disproved, or refused as undecided.

mod algebra;
mod entries;
mod indices;
mod ranges;
mod reader;
mod samples;
mod scope;
mod survey;
mod trial;

use self::algebra::Translation;
use self::ranges::Ranges;
use self::scope::Scope;
use self::survey::Survey;
use self::trial::Tested;
use super::Decision;
use crate::base::{Error, Result, limits, prose, unless_refused, words};
use crate::eval::call::Scoped;
use crate::eval::evaluator::Evaluator;
use crate::explain::{Formula, Step, phrases};
use crate::proof::Effort;
use crate::syntax::{Kind, Proof, Range, Relation};

const BY_ENTRIES: &str =
    "Give each entry an indeterminate of its own, and multiply out. The two sides agree, entry by entry";

const LEAST_LARGE_SIZE: usize = 7;

struct Conjecture<'p> {
    proof: &'p Proof,
    ranges: Ranges<'p>,
    /// Of the claim and the hypotheses together.
    survey: Survey,
}

impl Conjecture<'_> {
    /// Whether its letters range over the complex numbers.
    fn is_complex(&self) -> bool {
        self.survey.conjugates && !self.proof.is_over_reals
    }

    /// Whether, at its fixed sizes, the entries are few enough to be indeterminates. Fractions of them grow much faster.
    fn suits_entries(&self) -> bool {
        let n = self.ranges.largest_fixed_size();
        if self.survey.inverts || self.survey.divides { n <= 4 && self.survey.degree * n * n <= 100 } else { n <= 30 }
    }
}

impl Evaluator<'_> {
    fn question<'p>(&mut self, proof: &'p Proof) -> Result<Conjecture<'p>> {
        self.quantified.clear();
        let parts = proof.hypotheses.iter().map(|(hypothesis, _)| hypothesis).chain([&proof.claim]);
        let (ranges, survey) = (Ranges::new(self, &proof.declarations)?, Survey::of(parts, self.environment));
        // A hypothesis gives its letters values, which the letter of a characteristic polynomial does not have.
        for (hypothesis, _) in &proof.hypotheses {
            let own = Survey::of([hypothesis], self.environment);
            let is_free = |x: &str| !ranges.declares(x) && self.environment.variable(x).is_none();
            if let Some(x) = survey.formal.difference(&own.formal).find(|&&x| own.names.contains(x) && is_free(x)) {
                let cause = format!(
                    "{x} is ambiguous: it is a scalar in this hypothesis, and elsewhere the letter of a polynomial"
                );
                return Err(Error::new(cause).hint("take another letter for the scalar").at(hypothesis.span));
            }
        }
        Ok(Conjecture { proof, ranges, survey })
    }

    /// Whether the comparison of polynomials may be enough.
    pub(super) fn is_at_one_size(&self, proof: &Proof) -> bool {
        proof.hypotheses.is_empty()
            && self.size_letters(&proof.declarations).is_empty()
            && !proof.declarations.iter().any(|own| matches!(own.range, Range::Counts(_)))
            && (proof.declarations.is_empty() || !Survey::of([&proof.claim], self.environment).conjugates)
    }

    /// The notes of trial values are not the user's.
    fn quietly<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scoped(|state| &mut state.request, None, |this| this.aside(work).0).0
    }

    /// The cheaper means come first.
    pub(super) fn decide_in_general(&mut self, proof: &Proof) -> Result<Decision> {
        let question = self.question(proof)?;
        let translation = self.translate(&question)?;
        let brief = translation.derive(Effort::Brief, self.ctl)?;
        // Fixed shapes can make assumptions impossible in ways that the algebra does not see, and samples do.
        let may_be_void = question.ranges.sizes.is_empty()
            && question.ranges.exponents.is_empty()
            && (!proof.hypotheses.is_empty() || question.survey.inverts);
        if let Some(derived) = brief.clone().filter(|_| !may_be_void) {
            return self.conclude(&question, &translation, derived, false);
        }
        let is_all_read = translation.lack.is_none() && translation.scope.hypotheses.len() == proof.hypotheses.len();
        let tested = match self.quietly(|this| this.test(&question))? {
            Tested::Refuted(counterexample) => return Ok(Decision::Fails(counterexample)),
            Tested::Meaningless(error) if !is_all_read && brief.is_none() => return Err(error),
            tested => tested,
        };
        let is_unmet = may_be_void && matches!(tested, Tested::Held(0, _) | Tested::Meaningless(_));
        if let Some(derived) = if brief.is_some() { brief } else { translation.derive(Effort::Full, self.ctl)? } {
            return self.conclude(&question, &translation, derived, is_unmet);
        }
        if question.ranges.sizes.is_empty()
            && question.suits_entries()
            && let Some(mut scope) = self.quietly(|this| this.prove_by_entries(&question, &Vec::new()))?
        {
            scope.include(translation.scope.clone());
            let ending = if proof.hypotheses.is_empty() { "." } else { ", wherever the hypotheses hold." };
            let found = (scope, vec![Step::Text(phrases![BY_ENTRIES, ending])]);
            return self.conclude(&question, &translation, found, is_unmet);
        }
        Err(self.undecided(&question, &translation, tested)?.at(proof.claim.span))
    }

    fn conclude(
        &mut self,
        question: &Conjecture,
        translation: &Translation,
        found: (Scope, Vec<Step>),
        is_unmet: bool,
    ) -> Result<Decision> {
        let ((scope, steps), proof) = (found, question.proof);
        if proof.is_worked {
            let shifted = question.ranges.exponents.iter().filter(|(_, first)| *first > 0);
            let shift = |&(k, first): &(&'static str, usize)| {
                let sum = Formula::sum([(false, Formula::name(k)), (false, Formula::integer(first as i64))]);
                Step::Text(phrases!["Write ", sum, " in place of ", Formula::name(k), ", which then starts at 0."])
            };
            self.report.steps = shifted.map(shift).chain(steps).collect();
        }
        if translation.is_contradictory(self.ctl)? {
            self.note(["no real matrices meet these assumptions, so any claim follows from them"]);
        } else if is_unmet {
            self.note(["no sample met these assumptions; if nothing meets them, any claim follows from them"]);
        }
        let idle = proof.hypotheses.iter().enumerate().filter(|(k, _)| !scope.hypotheses.contains(k));
        self.note(idle.map(|(_, (_, text))| format!("the proof does not use {}", words::clipped(text, 60))));
        Ok(Decision::Holds(scope.words(question, self.environment)))
    }

    /// At a size where a determinant has too many terms to write out, the laws and samples come before the entries.
    pub(super) fn decide_if_large(&mut self, proof: &Proof) -> Result<Option<Decision>> {
        let Some(question) = unless_refused(self.question(proof))? else { return Ok(None) };
        if question.ranges.largest_fixed_size() < LEAST_LARGE_SIZE || question.survey.inverts {
            return Ok(None);
        }
        let Some(translation) = unless_refused(self.translate(&question))? else { return Ok(None) };
        let derived = translation.derive(Effort::Brief, self.ctl)?;
        let plain = derived.filter(|(scope, _)| scope.proviso().is_empty() && scope.inverted.is_empty());
        if let Some(derived) = plain {
            return self.conclude(&question, &translation, derived, false).map(Some);
        }
        let is_past_entries = question.ranges.largest_fixed_size() > limits::FACTORIAL_SIZE;
        match is_past_entries.then(|| self.quietly(|this| this.test(&question))).transpose()? {
            Some(Tested::Refuted(counterexample)) => Ok(Some(Decision::Fails(counterexample))),
            _ => Ok(None),
        }
    }

    /// For a claim at one size that the comparison of polynomials refused.
    pub(super) fn decide_after(&mut self, proof: &Proof, refusal: Error) -> Result<Decision> {
        let Some(question) = unless_refused(self.question(proof))? else { return Err(refusal) };
        if question.survey.inverts || proof.claim.as_operation("and").is_some() {
            return self.decide_in_general(proof);
        }
        let has_matrices = proof.declarations.iter().any(|each| matches!(each.range, Range::Matrices(..)));
        if !has_matrices || matches!(proof.claim.kind, Kind::Equation(..)) {
            return Err(refusal);
        }
        match self.quietly(|this| this.test(&question))? {
            Tested::Refuted(counterexample) => Ok(Decision::Fails(counterexample)),
            Tested::Held(count @ 1.., _) => Err(refusal
                .hint(format!("it is undecided: it held on {}, which is no proof", words::count(count, "sample")))),
            _ => Err(refusal),
        }
    }

    /// The working for an equation that holds entry by entry: a derivation, if there is a plain one.
    pub(super) fn explain_identity(&mut self, proof: &Proof) -> Result<()> {
        let question = self.question(proof)?;
        let translation = unless_refused(self.translate(&question))?;
        let derived = translation.map(|translation| translation.derive(Effort::Brief, self.ctl)).transpose()?.flatten();
        let plain = derived.filter(|(scope, _)| scope.proviso().is_empty() && scope.inverted.is_empty());
        self.report.steps = plain.map_or(vec![Step::Text(phrases![BY_ENTRIES, "."])], |(_, steps)| steps);
        Ok(())
    }

    /// The refusal, with what was tried.
    fn undecided(&mut self, question: &Conjecture, translation: &Translation, tested: Tested) -> Result<Error> {
        let mut error =
            Error::new("undecided: neither a proof nor a counterexample was found").hint(match &translation.lack {
                Some(lack) => format!("the algebra of a proof has no laws for {lack}"),
                None => "a bounded search did not derive it from the laws that hold in every commutative ring".into(),
            });
        let hypotheses = question.proof.hypotheses.iter().enumerate();
        for (_, (hypothesis, text)) in hypotheses.filter(|(k, _)| !translation.scope.hypotheses.contains(k)) {
            error = error.hint(format!("the algebra could not use the hypothesis {}", words::clipped(text, 60)));
            if let Kind::Compare { relation: Relation::Unequal, .. } = hypothesis.kind {
                error =
                    error.hint(prose!("to say that a matrix or a scalar has an inverse, write ", ["invertible(A)"]));
            }
        }
        let proved = self.quietly(|this| this.sizes_proved(question))?;
        if !proved.is_empty() {
            error = error.hint(format!("entry by entry, it is proved for {}", words::list(proved, "and")));
        }
        let kind = if question.proof.hypotheses.is_empty() { "" } else { " that meet the hypotheses" };
        Ok(error.hint(match tested {
            Tested::Held(count @ 1.., largest) => {
                let sizes = if largest > 0 { format!(", at sizes up to {largest}") } else { String::new() };
                format!(
                    "it held on {} of small integers{kind}{sizes}, which is no proof",
                    words::count(count, "sample")
                )
            }
            Tested::Untried(why) => format!("no counterexample was sought, since {why}"),
            _ => "no small integers were found that meet its assumptions".into(),
        }))
    }

    /// The small sizes at which the entries prove it, as far as their polynomials are short.
    fn sizes_proved(&mut self, question: &Conjecture) -> Result<Vec<String>> {
        let Conjecture { ranges, survey, .. } = question;
        let cost = survey.degree * if survey.inverts || survey.divides { 3 } else { 1 };
        let mut proved = Vec::new();
        for (n, most) in [(1, 40), (2, 12), (3, 6)] {
            let sizing = Vec::from_iter(ranges.sizes.iter().map(|&letter| (letter, n)));
            if sizing.is_empty() || ranges.largest_fixed_size() > 3 || cost > most {
                break;
            }
            let Some(scope) = self.prove_by_entries(question, &sizing)? else { break };
            proved.push(format!("{} = {n}{}", ranges.sizes.join(" = "), scope.proviso()));
        }
        Ok(proved)
    }
}
