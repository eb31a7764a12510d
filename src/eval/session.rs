//! Variables and functions, and the statements that read and change them.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;

use super::advice::{Advice, Written};
use super::call::Host;
use super::letters::Letters;
use super::vocabulary::Vocabulary;
use super::{compare, readings};
use crate::files::Folder;
use crate::linear::Conditions;

use super::evaluator::Evaluator;
use super::prove::Verdict;
use super::shown::Shown;
use super::value::Value;
use crate::base::{Control, Error, Result};
use crate::explain::{Page, Step};
use crate::scalar::{AnyMatrix, View};
use crate::syntax::{Claim, Expr, Kind, Relation, Statement};

#[derive(Debug)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<String>,
    pub body: Expr,
    /// The whole definition, as it was written.
    pub source: String,
    /// It comes from a file of a format in which e, i and the names of functions are letters.
    pub keeps_letters: bool,
}

/// A value, and where it holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub value: Value,
    pub conditions: Conditions,
}

/// A clone shares its values with the original, and so is cheap.
#[derive(Clone, Debug, Default)]
pub struct Session {
    pub(super) variables: BTreeMap<String, Variable>,
    pub(super) functions: BTreeMap<String, Arc<Function>>,
    pub(super) rng: Rng,
    pub(super) advice: Advice,
}

/// Where a statement stands.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    /// What its paths are relative to.
    pub folder: Folder<'a>,
    /// The format of the saved file that it is part of.
    pub saved_format: Option<u8>,
}

/// What a statement shows besides its outcome, even if it then fails.
#[derive(Debug, Default)]
pub struct Report {
    pub notes: Vec<String>,
    pub steps: Vec<Step>,
    pub verdicts: Vec<Verdict>,
    /// How the statement asked for its value to be printed.
    pub view: Option<View>,
}

#[derive(Debug)]
pub enum Outcome {
    Nothing,
    Value(Value),
    Assigned(String, Value),
    /// A tuple of what was assigned, labelled with the names.
    Unpacked(Value),
    /// A function, by its name and parameters.
    Defined(String),
    Shown(Shown),
}

/// The one change that a statement makes, once nothing can fail.
pub(super) enum Change {
    None,
    Answer(Value),
    Variable(String, Value),
    /// A tuple, with the name of a variable as the label of each part.
    Variables(Value),
    /// A block in the ring of the matrix, for these rows and columns of it.
    Entries(String, [Vec<usize>; 2], AnyMatrix),
    Function(Function),
    Shown(Shown),
}

impl Session {
    pub const ANSWER: &str = "ans";
    /// The last format of saved files in which e, i and the names of functions are letters.
    pub const FORMAT_WITH_LETTERS: u8 = 3;

    pub fn seed(&mut self, seed: u64) {
        self.rng = Rng::with_seed(seed);
    }

    pub fn variable(&self, name: &str) -> Option<&Value> {
        self.variables.get(name).map(|variable| &variable.value)
    }

    pub fn variables(&self) -> impl Iterator<Item = (&str, &Variable)> {
        self.variables.iter().map(|(name, variable)| (name.as_str(), variable))
    }

    pub fn functions(&self) -> impl Iterator<Item = (&str, &Function)> {
        self.functions.iter().map(|(name, function)| (name.as_str(), &**function))
    }

    /// Forgets the variable and the function of this name. False if there is neither.
    pub fn clear(&mut self, name: &str) -> bool {
        self.variables.remove(name).is_some() | self.functions.remove(name).is_some()
    }

    pub fn clear_all(&mut self) {
        *self = Session { rng: self.rng.clone(), advice: self.advice.clone(), ..Session::default() };
    }

    /// The next statement does not continue a paste, as the first of a notebook's cell does not.
    #[cfg(feature = "jupyter")]
    pub fn end_paste(&mut self) {
        self.advice.row = None;
    }

    /// The value of `expr`, with nothing changed. `None` if it fails, or holds only under a note.
    pub fn peek(&self, expr: &Expr, ctl: &Control) -> Option<Value> {
        readings::check(expr, self).ok()?;
        let mut evaluator = Evaluator::new(self, None, ctl);
        evaluator.ledger.letters = Letters::of(&Vocabulary::of_expression(expr, &[], self), self).ok()?;
        let value = evaluator.value(expr).ok()?;
        let is_settled = evaluator.needs_again().is_none() && evaluator.ledger.request.is_none();
        (is_settled && evaluator.ledger.notes.lines(&value.evident_integers()).is_empty()).then_some(value)
    }

    /// Runs anything but a command. A statement that fails changes nothing.
    pub fn execute(&mut self, statement: Statement, origin: Origin, ctl: &Control) -> (Report, Result<Outcome>) {
        let written = Written::of(&statement);
        let mut evaluator = Evaluator::new(self, Some(origin.folder), ctl);
        evaluator.ledger.saved_format = origin.saved_format;
        let mut change = evaluator.read(&statement).and_then(|()| evaluator.viewed(&statement));
        while let Some(again) = evaluator.needs_again() {
            evaluator = again;
            change = evaluator.viewed(&statement);
        }
        drop(statement);
        let Evaluator { mut report, mut ledger, .. } = evaluator;
        ledger.notes.conditions.forget_internal();
        let evident = match &change {
            Ok(Change::Answer(value) | Change::Variable(_, value) | Change::Variables(value)) => {
                value.evident_integers()
            }
            _ => ledger.notes.conditions.integers(),
        };
        // What a saved file restores has had its notes.
        let is_restored = origin.saved_format.is_some() && matches!(change, Ok(Change::Variable(..)));
        report.notes = if is_restored { Vec::new() } else { ledger.notes.lines(&evident) };
        let outcome =
            change.and_then(|change| ctl.poll().and_then(|()| self.commit(change, ledger.notes.conditions, ctl)));
        if outcome.is_ok() {
            self.rng = ledger.rng;
        }
        self.advice.after(written, &outcome, &mut report.notes);
        (report, outcome)
    }

    fn commit(&mut self, change: Change, conditions: Conditions, ctl: &Control) -> Result<Outcome> {
        let stored = |value: &Value| Variable { value: value.clone(), conditions: conditions.clone() };
        Ok(match change {
            Change::None => Outcome::Nothing,
            Change::Shown(shown) => Outcome::Shown(shown),
            Change::Answer(value) => {
                self.variables.insert(Self::ANSWER.into(), stored(&value));
                Outcome::Value(value)
            }
            Change::Variable(name, value) => {
                self.variables.insert(name.clone(), stored(&value));
                Outcome::Assigned(name, value)
            }
            Change::Variables(all) => {
                if let Value::Tuple(tuple) = &all {
                    let named =
                        tuple.parts().iter().filter_map(|part| Some((part.label.clone()?, stored(&part.value))));
                    self.variables.extend(named);
                }
                Outcome::Unpacked(all)
            }
            Change::Entries(name, [rows, cols], block) => {
                let Some(Variable { value: Value::Matrix(matrix), conditions: own }) = self.variables.get_mut(&name)
                else {
                    return Ok(Outcome::Nothing);
                };
                Arc::make_mut(matrix).overwrite(&rows, &cols, &block, ctl)?;
                *own = conditions;
                Outcome::Assigned(name, Value::Matrix(matrix.clone()))
            }
            Change::Function(function) => {
                let head = function.head();
                self.functions.insert(function.name.clone(), Arc::new(function));
                Outcome::Defined(head)
            }
        })
    }
}

impl<'a> Evaluator<'a> {
    /// Settles what the letters of a statement are, and refuses text that has two readings.
    fn read(&mut self, statement: &Statement) -> Result<()> {
        let is_saved = self.ledger.saved_format.is_some();
        if !is_saved {
            statement.expressions().into_iter().try_for_each(|expr| readings::check(expr, self.session))?;
        }
        if !matches!(statement, Statement::Define { .. }) {
            self.ledger.letters = Letters::of(&Vocabulary::of_statement(statement, self.session), self.session)?;
        }
        self.ledger.letters.may_meet |= is_saved;
        Ok(())
    }

    /// A fresh evaluator for the statement, if this one has found out what had to be known from its start.
    fn needs_again(&self) -> Option<Evaluator<'a>> {
        let (integers, letters) = (self.needed_integers(), &self.ledger.letters);
        let e_is_number = letters.e_is_number || letters.has_raised_e && self.indeterminates.contains("e");
        if integers == self.integers.known && e_is_number == letters.e_is_number {
            return None;
        }
        let mut again = Evaluator::new(self.session, self.folder, self.ctl);
        (again.integers.known, again.ledger.saved_format) = (integers, self.ledger.saved_format);
        again.ledger.letters = letters.clone();
        again.ledger.letters.e_is_number = e_is_number;
        Some(again)
    }

    /// `statement`, with the way of printing that it asks for.
    fn viewed(&mut self, statement: &Statement) -> Result<Change> {
        if let Statement::Value(expr) | Statement::Show(expr) | Statement::Steps(expr) = statement
            && let Some(shows) = self.session.outermost(expr).and_then(|builtin| builtin.shows)
        {
            let (mut change, mut page) = (Change::None, Page::new(self.ctl));
            self.outermost_call(expr, &mut |call| {
                if let Statement::Steps(_) = statement {
                    super::steps::work(call, &mut page)?;
                }
                shows(call).map(|shown| change = Change::Shown(shown))
            })?;
            self.report_working(page, expr, None)?;
            return Ok(change);
        }
        let is_viewed = matches!(statement,
            Statement::Value(expr) | Statement::Show(expr) | Statement::Assign { value: expr, .. } | Statement::Unpack { value: expr, .. }
            if self.session.outermost(expr).is_some_and(|builtin| builtin.is_view));
        if matches!(statement, Statement::Value(expr) if self.session.outermost(expr).is_some_and(|builtin| builtin.name() == "angle"))
        {
            self.report.view = Some(View::Angle);
        }
        let change = self.statement(statement)?;
        match &change {
            Change::Answer(value) if is_viewed => self.grant(value, false)?,
            Change::Variable(_, value) | Change::Variables(value) if is_viewed => self.grant(value, true)?,
            _ => self.ledger.request(None),
        }
        Ok(change)
    }

    fn statement(&mut self, statement: &Statement) -> Result<Change> {
        match statement {
            Statement::Value(expr) | Statement::Show(expr) => Ok(Change::Answer(self.value(expr)?)),
            Statement::Steps(expr) => Ok(Change::Answer(self.steps(expr)?.simplest(&Default::default(), self.ctl)?)),
            Statement::Assign { name, value } => Ok(Change::Variable(name.clone(), self.value(value)?)),
            Statement::Unpack { names, value } => self.unpack(names.clone(), value),
            Statement::Legend(definitions) => self.apply_legend(definitions),
            Statement::SetEntries { name, name_span, indices, value } => {
                self.set_entries(name.clone(), *name_span, indices, value)
            }
            Statement::Define { name, name_span, parameters, body, source } => {
                let (name, parameters, body, source) = (name.clone(), parameters.clone(), body.clone(), source.clone());
                let keeps_letters =
                    self.ledger.saved_format.is_some_and(|format| format <= Session::FORMAT_WITH_LETTERS);
                let function = Function { name, parameters, body, source, keeps_letters };
                if self.ledger.saved_format.is_none() {
                    self.check_definition(&function).map_err(|error| error.at(*name_span))?;
                }
                Ok(Change::Function(function))
            }
            Statement::Assert(Claim::Value(claim)) => self.assert(claim).map(|()| Change::None),
            Statement::Assert(Claim::Proof(proof)) => {
                self.prove(proof)?;
                self.report.verdicts.retain(|verdict| !verdict.is_proved());
                match self.report.verdicts.is_empty() {
                    true => Ok(Change::None),
                    false => Err(Error::new("assertion failed: the claim was disproved").at(proof.claim.span)),
                }
            }
            Statement::Prove(proof) => self.prove(proof).map(|()| Change::None),
            Statement::Command { name, .. } => Err(Error::new(format!("the command :{name} cannot be used here"))),
        }
    }

    fn assert(&mut self, claim: &Expr) -> Result<()> {
        let failure = |why: &str| Error::new(format!("assertion failed: {why}")).at(claim.span);
        let Kind::Compare { left, right, relation } = &claim.kind else {
            return match self.value(claim)? {
                Value::Boolean(true) => Ok(()),
                Value::Boolean(false) => Err(failure("this is false")),
                other => Err(Error::new(format!("assert needs true or false, and this is {}", other.description()))
                    .hint("compare with == or !=")
                    .at(claim.span)),
            };
        };
        let (false, [left, right]) = self.compared(left, *relation, right)? else { return Ok(()) };
        let here = |error: Error| error.at(claim.span);
        let sides =
            |why| failure(why).hint(format!("left:  {}", left.brief())).hint(format!("right: {}", right.brief()));
        Err(match (compare::difference(&left, &right, self.ctl).map_err(here)?, relation) {
            (None, _) => failure("the sides are equal").hint(format!("both are {}", left.brief())),
            (Some(difference), Relation::Equal) => {
                difference.describe(&left, &right).into_iter().fold(sides("the sides differ"), Error::hint)
            }
            (Some(_), _) => sides("the sides are the other way round"),
        })
    }
}
