//! A claim and its hypotheses, evaluated on given integers like any other statement.

use num_rational::BigRational;

use super::Conjecture;
use super::ranges::{Ranges, Sizing, as_case, index_cases, interned};
use super::samples::Sampler;
use super::survey::Survey;
use crate::base::{Control, Error, Result, unless_refused};
use crate::eval::call::{Scoped, WholeMatrices};
use crate::eval::evaluator::Evaluator;
use crate::eval::prove::cases::Case;
use crate::proof::families::SmallMatrix;
use crate::proof::{Name, Shape, Size};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::{Expr, Kind, Relation};
use crate::value::compare::comparable;
use crate::value::{Value, compare, operators};

/// A matrix of more entries is no example to check by hand.
const MOST_ENTRIES: usize = 1000;

/// So many values of an exponent are tried.
const EXPONENTS: usize = 4;

/// For each letter, its value if it has one yet.
pub type Sample = Vec<Option<SmallMatrix>>;

pub enum Tested {
    Refuted(Case),
    /// On this many samples, the largest of which had this size.
    Held(usize, usize),
    /// The claim or a hypothesis had no value on any sample.
    Meaningless(Error),
    /// Why not.
    Untried(String),
}

/// The claim or a hypothesis.
struct Assertion<'e> {
    expr: &'e Expr,
    /// The letters that it names.
    letters: Vec<usize>,
    has_had_value: bool,
    first_error: Option<Error>,
    /// At this size.
    refusals: usize,
}

pub struct ClaimTest<'e, 'a> {
    evaluator: &'e mut Evaluator<'a>,
    /// One that stands twice is a real part and then an imaginary one.
    letters: Vec<(Name, Shape)>,
    /// The hypotheses, and last the claim.
    parts: Vec<Assertion<'e>>,
    /// Small numbers that the hypotheses hold, which may well be entries or eigenvalues.
    pub numbers: Vec<i64>,
    /// The sizes and indices.
    pub fixed: Case,
    pub evaluations: usize,
    held: usize,
}

/// The entries of `left − right`, where a scalar beside a matrix is 0.
pub fn differences(sides: [Value; 2], ctl: &Control) -> Result<Vec<Scalar>> {
    let difference = match comparable(sides) {
        [other, Value::Scalar(zero)] | [Value::Scalar(zero), other] if zero.is_zero() => other,
        [left, right] => operators::add(&left, true, &right, ctl)?,
    };
    match difference {
        Value::Matrix(a) => a.listed(ctl),
        Value::Scalar(a) | Value::Identity(a) => Ok(vec![a]),
        other => Err(other.no_arithmetic()),
    }
}

/// How many to try at one of so many sizes. There are few 1×1 matrices, and those past 3×3 are slow to solve for.
fn samples(entries: usize, sizes: usize, survey: &Survey) -> usize {
    let total = match (survey.degree, survey.is_costly) {
        (Survey::HIGH.., _) => 100,
        (_, true) => 800,
        (_, false) => 2400,
    };
    let share = total / sizes.max(4);
    let scaled = if entries == 1 { share / 2 } else { share * 81 / entries.max(9).pow(2) };
    scaled.max(10)
}

impl<'a> Evaluator<'a> {
    /// As `==` judges it, except that a 1×1 matrix may stand against a scalar.
    fn equated(&mut self, left: &Expr, right: &Expr) -> Result<(bool, [Value; 2])> {
        let outcome = self.compared(left, Relation::Equal, right);
        let sides = match &outcome {
            Ok((_, sides)) => sides.clone(),
            Err(error) if error.is_refusal() => [self.eval(left, None)?, self.eval(right, None)?],
            Err(_) => return outcome,
        };
        let is_mixed = sides.iter().any(|side| matches!(side, Value::Matrix(_)));
        match comparable(sides) {
            sides @ [Value::Scalar(_), Value::Scalar(_)] if is_mixed => {
                Ok((compare::holds(&sides[0], Relation::Equal, &sides[1], &mut self.state.notes, self.ctl)?, sides))
            }
            _ => outcome,
        }
    }

    /// Looks for a counterexample, from the smallest sizes up.
    pub(super) fn test(&mut self, question: &Conjecture) -> Result<Tested> {
        let whole = question.survey.reads_lines.then(WholeMatrices::default);
        let each = |this: &mut Self| match this.test_each_size(question, false)? {
            Tested::Held(count, largest) if question.is_complex() => Ok(match this.test_each_size(question, true)? {
                Tested::Held(more, _) => Tested::Held(count + more, largest),
                refuted @ Tested::Refuted(_) => refuted,
                _ => Tested::Held(count, largest),
            }),
            tested => Ok(tested),
        };
        self.scoped(|state| &mut state.whole_matrices, whole, each).0
    }

    fn test_each_size(&mut self, question: &Conjecture, is_complex: bool) -> Result<Tested> {
        let Conjecture { ranges, survey, .. } = question;
        if let Some(function) = survey.untestable {
            return Ok(Tested::Untried(format!("numbers in place of the letters are no test of {function}")));
        }
        if let Some(x) = survey.formal.iter().find(|x| ranges.declares(x)) {
            return Ok(Tested::Untried(format!("{x} has a range, and is also an indeterminate here")));
        }
        let (sizings, ctl) =
            (ranges.sizings(if survey.has_exponentials || is_complex { 3 } else { usize::MAX }), self.ctl);
        let (mut trial, mut largest, task) = (ClaimTest::new(self, question, is_complex), 0, ctl.task(sizings.len()));
        let roomy = Vec::from_iter(ranges.sizes.iter().map(|&letter| (letter, 3)));
        if survey.reads_lines && trial.entries(&roomy) <= MOST_ENTRIES {
            let (shapes, cases) = (trial.shapes(&roomy), trial.cases(ranges, &roomy)?);
            Sampler::new(&mut trial, shapes).rehearse(&cases)?;
        }
        for sizing in &sizings {
            let (shapes, entries) = (trial.shapes(sizing), trial.entries(sizing));
            if entries > MOST_ENTRIES {
                return Ok(Tested::Untried("the matrices are too large".into()));
            }
            for part in &mut trial.parts {
                part.refusals = 0;
            }
            let cases = trial.cases(ranges, sizing)?;
            if cases.is_empty() {
                continue;
            }
            let (before, most) = (trial.held, samples(entries, sizings.len(), survey));
            if let Some(counterexample) = Sampler::new(&mut trial, shapes).refute(&cases, most)? {
                return Ok(Tested::Refuted(counterexample));
            }
            if trial.held > before {
                largest = sizing.iter().map(|(_, n)| *n).fold(largest, usize::max);
            }
            task.advance(1)?;
        }
        let error = trial.parts.into_iter().filter(|part| !part.has_had_value).find_map(|part| part.first_error);
        Ok(error.map_or(Tested::Held(trial.held, largest), Tested::Meaningless))
    }
}

impl<'e, 'a> ClaimTest<'e, 'a> {
    fn new(evaluator: &'e mut Evaluator<'a>, question: &'e Conjecture, is_complex: bool) -> Self {
        let (environment, Conjecture { proof, ranges, survey }) = (evaluator.environment, question);
        let is_free = |name: &&String| {
            let is_number = match name.as_str() {
                "e" => evaluator.state.letters.e_is_number,
                "i" => !evaluator.state.letters.here.i_is_letter,
                _ => false,
            };
            let has_meaning = is_number
                || ranges.declares(name)
                || environment.variable(name).is_some()
                || environment.callee(name).is_some();
            Symbol::named(name).is_some_and(|x| !x.is_pi() && !survey.formal.contains(x.name())) && !has_meaning
        };
        let mut letters = ranges.letters.clone();
        letters.extend(survey.names.iter().filter(is_free).map(|name| (interned(name), None)));
        if is_complex {
            letters.extend_from_within(..);
        }
        let part = |expr| {
            let names = Survey::of([expr], environment).names;
            let letters = (0..letters.len()).filter(|&k| names.contains(letters[k].0)).collect();
            Assertion { expr, letters, has_had_value: false, first_error: None, refusals: 0 }
        };
        let parts = proof.hypotheses.iter().map(|(hypothesis, _)| hypothesis).chain([&proof.claim]).map(part).collect();
        let numbers = Survey::of(proof.hypotheses.iter().map(|(hypothesis, _)| hypothesis), environment).numbers;
        ClaimTest {
            evaluator,
            letters,
            parts,
            numbers: Vec::from_iter(numbers),
            fixed: Case::new(),
            evaluations: 0,
            held: 0,
        }
    }

    pub fn ctl(&self) -> &'a Control {
        self.evaluator.ctl
    }

    /// Of each letter. A scalar is 1×1.
    fn shapes(&self, sizing: &Sizing) -> Vec<(usize, usize)> {
        let size = |n: Size| match n {
            Size::Fixed(n) => n,
            Size::Letter(letter) => sizing.iter().find(|(own, _)| *own == letter).map_or(1, |(_, n)| *n),
        };
        self.letters.iter().map(|(_, shape)| shape.map_or((1, 1), |(rows, cols)| (size(rows), size(cols)))).collect()
    }

    /// The square of the longest side.
    fn entries(&self, sizing: &Sizing) -> usize {
        self.shapes(sizing).iter().map(|(rows, cols)| rows.max(cols).saturating_pow(2)).max().unwrap_or(1)
    }

    /// These sizes, with each value of the indices. A range such as 2..n is empty for some sizes.
    fn cases(&mut self, ranges: &Ranges, sizing: &Sizing) -> Result<Vec<Case>> {
        self.evaluator.bind(&as_case(sizing));
        let indices = unless_refused(index_cases(self.evaluator, &ranges.indices, 720))?.unwrap_or_default().1;
        let mut cases = Vec::from_iter(indices.into_iter().map(|case| [as_case(sizing), case].concat()));
        for &(name, first) in &ranges.exponents {
            let with = |case: &Case| {
                Vec::from_iter((first..first + EXPONENTS).map(|k| [case.clone(), as_case(&vec![(name, k)])].concat()))
            };
            cases = cases.iter().flat_map(with).take(720).collect();
        }
        Ok(cases)
    }

    /// Evaluates every part, whether or not the hypotheses hold, only to see the shapes inside it.
    pub fn rehearse(&mut self, values: &Sample) -> Result<()> {
        self.bind(values)?;
        for part in self.parts.iter().flat_map(|part| part.expr.conjuncts()) {
            let sides = part.as_equation().map_or(vec![part], |(left, right)| vec![left, right]);
            for side in sides {
                unless_refused(self.evaluator.quietly(|this| this.eval(side, None)))?;
            }
        }
        Ok(())
    }

    /// Whether some part seems to have no value at this size.
    pub fn is_hopeless(&self) -> bool {
        self.parts.iter().any(|part| !part.has_had_value && part.refusals > 50)
    }

    fn claim(&self) -> usize {
        self.parts.len() - 1
    }

    /// The hypotheses that lack only this letter.
    pub fn completed_by(&self, letter: usize, values: &Sample) -> Vec<usize> {
        let is_due = |own: &[usize]| own.contains(&letter) && own.iter().all(|&k| k == letter || values[k].is_some());
        (0..self.claim()).filter(|&k| is_due(&self.parts[k].letters)).collect()
    }

    fn bind(&mut self, values: &Sample) -> Result<Case> {
        let mut case = self.fixed.clone();
        for (k, ((name, shape), grid)) in self.letters.iter().zip(values).enumerate() {
            let Some(SmallMatrix { rows, cols, entries }) = grid else { continue };
            let entry = |i: usize, j: usize| Scalar::integer(entries[i * cols + j]);
            let value = match shape {
                Some(_) => {
                    Value::matrix(AnyMatrix::build(&AnyRing::INTEGERS, *rows, *cols, self.ctl(), entry)?, self.ctl())?
                }
                None => entry(0, 0).into(),
            };
            let is_imaginary = self.letters[..k].iter().any(|(own, _)| own == name);
            let value =
                if is_imaginary { operators::multiply(&Scalar::im().into(), &value, self.ctl())? } else { value };
            match case.iter_mut().find(|(own, _)| own == name) {
                Some((_, real)) => *real = operators::add(real, false, &value, self.ctl())?,
                None => case.push((name.to_string(), value)),
            }
        }
        self.evaluator.bind(&case);
        Ok(case)
    }

    /// Whether a part is true, and its sides if it has two. `None` if it has no value, or only under an assumption.
    fn truth(&mut self, k: usize) -> Result<Option<(bool, Option<[Value; 2]>)>> {
        self.evaluations += 1;
        let (part, evaluator) = (&mut self.parts[k], &mut *self.evaluator);
        let mut evaluate = || match (part.expr.as_equation(), &part.expr.kind) {
            (Some((left, right)), _) => evaluator.equated(left, right).map(|(truth, sides)| (truth, Some(sides))),
            (_, Kind::Compare { left, right, relation }) => {
                evaluator.compared(left, *relation, right).map(|(truth, sides)| (truth, Some(sides)))
            }
            _ => evaluator.condition(part.expr).map(|truth| (truth, None)),
        };
        let outcome = evaluate().map_err(|error| error.at(part.expr.span));
        let is_plain = std::mem::take(&mut evaluator.state.notes).assumed().is_empty();
        match outcome {
            Err(error) if error.is_refusal() => {
                part.first_error.get_or_insert(error);
                part.refusals += 1;
                Ok(None)
            }
            outcome => {
                part.has_had_value = true;
                Ok(Some(outcome?).filter(|_| is_plain))
            }
        }
    }

    pub fn meets(&mut self, hypotheses: &[usize], values: &Sample) -> Result<bool> {
        if !hypotheses.is_empty() {
            self.bind(values)?;
        }
        for &k in hypotheses {
            if !matches!(self.truth(k)?, Some((true, _))) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// By how much each entry misses, in those of these hypotheses that are equations of rational numbers.
    pub fn errors(&mut self, hypotheses: &[usize], values: &Sample) -> Result<Option<Vec<BigRational>>> {
        self.bind(values)?;
        let mut errors = Vec::new();
        for &k in hypotheses {
            if self.parts[k].expr.as_equation().is_some() {
                let Some((_, Some(sides))) = self.truth(k)? else { return Ok(None) };
                errors.extend(unless_refused(differences(sides, self.ctl()))?.into_iter().flatten());
            }
        }
        if errors.iter().all(Scalar::is_number) && self.letters.iter().skip(1).any(|own| own.0 == self.letters[0].0) {
            let parts = errors.iter().flat_map(|a| [a.real(self.ctl()), a.imag(self.ctl())]);
            errors = parts.collect::<Result<_>>()?;
        }
        let rational = |a: Scalar| match a {
            Scalar::Integer(a) => Some(a.into()),
            Scalar::Rational(a) => Some(a),
            _ => None,
        };
        Ok(errors.into_iter().map(rational).collect())
    }

    /// For values that meet each hypothesis that has a letter.
    pub fn refutes(&mut self, values: &Sample) -> Result<bool> {
        let others = Vec::from_iter((0..self.claim()).filter(|&k| self.parts[k].letters.is_empty()));
        if !self.meets(&others, values)? {
            return Ok(false);
        }
        self.bind(values)?;
        let truth = self.truth(self.claim())?.map(|(truth, _)| truth);
        self.held += usize::from(truth == Some(true));
        Ok(truth == Some(false))
    }

    /// The values and the two sides, if every hypothesis is true for them and the claim is false.
    pub fn counterexample(&mut self, values: &Sample) -> Result<Option<Case>> {
        if !self.meets(&Vec::from_iter(0..self.claim()), values)? {
            return Ok(None);
        }
        let mut shown = self.bind(values)?;
        let Some((false, sides)) = self.truth(self.claim())? else { return Ok(None) };
        let rows =
            sides.iter().flatten().find_map(|side| if let Value::Matrix(a) = side { Some(a.rows()) } else { None });
        for (name, side) in ["left side", "right side"].into_iter().zip(sides.into_iter().flatten()) {
            let side = match side {
                Value::Identity(c) => Value::matrix(AnyMatrix::scalar(&c, rows.unwrap_or(1), self.ctl())?, self.ctl())?,
                side => side,
            };
            shown.push((name.into(), side));
        }
        if shown.is_empty() {
            shown.push(("claim".into(), Value::Boolean(false)));
        }
        Ok(Some(shown))
    }
}
