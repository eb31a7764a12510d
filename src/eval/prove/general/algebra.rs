//! A question as problems for the algebra: one for each part of the claim and each value of the indices.

use super::Conjecture;
use super::ranges::index_cases;
use super::reader::{Reading, TermReader};
use super::scope::Scope;
use crate::base::{Control, Result};
use crate::eval::evaluator::Evaluator;
use crate::eval::prove::cases::Case;
use crate::explain::Step;
use crate::proof::{self, Effort, Goal, Problem, Term, working};

/// The values of the indices that the hypotheses are tried on, and how many of those may remain.
const MOST_SIFTED: usize = 720;
const MOST_CASES: usize = 32;

#[derive(Default)]
pub struct Translation {
    problems: Vec<Problem>,
    is_worked: bool,
    pub scope: Scope,
    /// What the algebra has no laws for, if that leaves a part of the claim without a problem.
    pub lack: Option<String>,
}

impl Evaluator<'_> {
    pub(super) fn translate(&mut self, question: &Conjecture) -> Result<Translation> {
        let ranges = &question.ranges;
        let fixed = Vec::from_iter(ranges.indices.iter().copied().filter(|range| !ranges.depends_on_size(range)));
        let (count, cases) = index_cases(self, &fixed, MOST_SIFTED)?;
        let (mut translation, mut open) = (Translation::default(), Vec::new());
        for case in cases {
            self.bind(&case);
            match self.ruled_out_by(question)? {
                Some(hypothesis) => translation.scope.hypotheses.extend([hypothesis]),
                None => open.push(case),
            }
        }
        self.quantified.clear();
        let is_worked = question.proof.is_worked;
        translation.is_worked = is_worked;
        let reading = Reading {
            is_complex: question.is_complex(),
            i_is_unit: question.is_complex() && !self.state.letters.here.i_is_letter,
            keeps_identity: is_worked && question.proof.hypotheses.is_empty(),
        };
        // With no values, the indices are opaque.
        for case in if count > MOST_SIFTED || open.len() > MOST_CASES { vec![Case::new()] } else { open } {
            translation.read(question, TermReader::new(self.environment, ranges, &case, reading, self.ctl))?;
        }
        Ok(translation)
    }
}

impl Translation {
    /// A hypothesis that the algebra cannot state is left out, which only makes the theorem stronger.
    fn read(&mut self, question: &Conjecture, mut reader: TermReader) -> Result<()> {
        let (mut goals, mut hypotheses, mut stated) = (Vec::new(), Vec::new(), Vec::new());
        for claim in question.proof.claim.conjuncts() {
            match reader.claim(claim)? {
                Some(goal) => goals.push(goal),
                None => self.lack = reader.lack.clone().or(Some("this claim".into())),
            }
        }
        for (k, (hypothesis, _)) in question.proof.hypotheses.iter().enumerate() {
            match reader.on_indices(hypothesis).map_or_else(|| reader.claim(hypothesis), |goal| Ok(Some(goal)))? {
                Some(Goal::Equal(sides)) => hypotheses.push(sides),
                Some(Goal::Invertible(x)) => {
                    reader.assume_invertible(&x);
                    stated.push(x);
                }
                None => continue,
            }
            self.scope.hypotheses.insert(k);
        }
        hypotheses.extend(reader.conjugates_of(&hypotheses));
        let TermReader { mut invertible, divisors, inverts_unnamed, reading, .. } = reader;
        let inverted = invertible.iter().filter(|x| !stated.contains(x)).map(Term::to_string).collect();
        self.scope.include(Scope { inverted, inverts_unnamed, divisors, ..Scope::default() });
        if reading.is_complex {
            invertible.extend(Vec::from_iter(invertible.iter().map(Term::conjugated)));
        }
        let problem = |goal| Problem { hypotheses: hypotheses.clone(), invertible: invertible.clone(), goal };
        self.problems.extend(goals.into_iter().map(problem));
        Ok(())
    }

    /// If every problem has a checked derivation: what those rely on, and their working.
    pub fn derive(&self, effort: Effort, ctl: &Control) -> Result<Option<(Scope, Vec<Step>)>> {
        if self.lack.is_some() {
            return Ok(None);
        }
        let (mut scope, mut steps) = (self.scope.clone(), Vec::new());
        for problem in &self.problems {
            let Some(theorem) = proof::derive(problem, effort, ctl)? else { return Ok(None) };
            scope.divisors.extend(theorem.divisors().iter().cloned());
            if self.is_worked {
                steps.extend(working::steps(problem, &theorem, ctl)?);
            }
        }
        Ok(Some((scope, steps)))
    }

    /// Whether, for each value of the indices, the assumptions soon lead to I = 0, from which anything follows.
    pub fn is_contradictory(&self, ctl: &Control) -> Result<bool> {
        for problem in &self.problems {
            let Some(assumed) = problem.hypotheses.iter().flatten().chain(&problem.invertible).next() else {
                return Ok(false);
            };
            let shape = assumed.shape().map(|(rows, _)| (rows, rows));
            let absurd = Problem { goal: Goal::Equal([Term::one(shape), Term::zero(shape)]), ..problem.clone() };
            if proof::derive(&absurd, Effort::Brief, ctl)?.is_none() {
                return Ok(false);
            }
        }
        Ok(!self.problems.is_empty() || self.lack.is_none())
    }
}
