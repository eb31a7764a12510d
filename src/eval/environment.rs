//! Variables and functions, and the statements that read and change them.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use fastrand::Rng;

use super::advice::{Advice, Written, readings};
use super::evaluator::Evaluator;
use super::letters::Letters;
use super::questions::OpenQuestion;
use super::shown::Shown;
use super::verdict::Verdict;
use super::vocabulary::Vocabulary;
use crate::base::{Control, Prose, Result};
use crate::explain::Step;
use crate::explain::basic::board::Board;
use crate::files::Folder;
use crate::linear::Conditions;
use crate::linear::conditions::signs::Assumptions;
use crate::scalar::{AnyMatrix, View};
use crate::syntax::BoardAction;
use crate::syntax::{Expr, Pattern, Statement};
use crate::value::Value;

#[derive(Debug)]
pub struct Function {
    pub name: String,
    /// The names in all its patterns.
    pub parameters: Vec<String>,
    /// One for each argument.
    pub patterns: Vec<Pattern>,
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
pub struct Environment {
    pub variables: BTreeMap<String, Variable>,
    pub functions: BTreeMap<String, Arc<Function>>,
    pub assumptions: Assumptions,
    pub rng: Rng,
    pub advice: Advice,
    pub board: Option<Board>,
    pub question: Option<OpenQuestion>,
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
    pub notes: Vec<Prose>,
    pub steps: Vec<Step>,
    pub verdicts: Vec<Verdict>,
    /// What stands in place of its value in the formats that draw.
    pub drawing: Vec<Step>,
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
    /// A question is open.
    Asked,
    /// One line, which answers a command.
    Said(String),
}

/// The one change that a statement makes, once nothing can fail.
pub enum Change {
    None,
    Answer(Value),
    Variable(String, Value),
    /// A tuple, with the name of a variable as the label of each part.
    Variables(Value),
    /// A block in the ring of the matrix, for these rows and columns of it.
    Entries(String, [Vec<usize>; 2], AnyMatrix),
    Function(Function),
    Assumptions(Assumptions),
    Shown(Shown),
    Said(String),
    /// Its matrix becomes the answer too.
    Board(Board),
}

impl Environment {
    pub const ANSWER: &str = "ans";
    /// The last format of saved files in which e, i and the names of functions are letters.
    pub const FORMAT_WITH_LETTERS: u8 = 3;

    /// With no variable or function.
    pub fn blank() -> &'static Environment {
        static BLANK: LazyLock<Environment> = LazyLock::new(Environment::default);
        &BLANK
    }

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

    /// Forgets the variable and the function of this name, and what is assumed of the letter. False if there is nothing.
    pub fn clear(&mut self, name: &str) -> bool {
        let assumed = self.assumptions.0.letters().into_iter().find(|x| x.name() == name);
        assumed.inspect(|&x| self.assumptions.0.forget(x)).is_some()
            | self.variables.remove(name).is_some()
            | self.functions.remove(name).is_some()
    }

    pub fn clear_all(&mut self) {
        *self = Environment { rng: self.rng.clone(), advice: self.advice.clone(), ..Environment::default() };
    }

    /// The next statement does not continue a paste, as the first of a notebook's cell does not.
    #[cfg(feature = "jupyter")]
    pub fn end_paste(&mut self) {
        self.advice.row = None;
    }

    /// The value of `expr`, with nothing changed. `None` if it fails, or holds only under a note.
    pub fn peek(&self, expr: &Expr, ctl: &Control) -> Option<Value> {
        readings::check(expr, self).ok()?;
        let ctl = &self.knowing(ctl);
        let mut evaluator = Evaluator::new(self, None, ctl);
        evaluator.state.letters = Letters::of(&Vocabulary::of_expression(expr, &[], self), self).ok()?;
        let value = evaluator.value(expr).ok()?;
        let is_settled = evaluator.needs_again().is_none() && evaluator.state.request.is_none();
        evaluator.state.notes.conditions = self.beyond_assumptions(&evaluator.state.notes.conditions, ctl);
        (is_settled && evaluator.state.notes.lines(&value.evident_integers()).is_empty()).then_some(value)
    }

    /// Runs anything but a command. A statement that fails changes nothing.
    pub fn execute(&mut self, statement: Statement, origin: Origin, ctl: &Control) -> (Report, Result<Outcome>) {
        match statement {
            Statement::Question(action) => self.at_question(action, origin, ctl),
            Statement::Board(BoardAction::PutUp(_)) => {
                let (report, outcome) = self.evaluate(statement, origin, ctl);
                self.question.iter_mut().for_each(|question| question.is_on_board |= outcome.is_ok());
                (report, outcome)
            }
            _ => self.evaluate(statement, origin, ctl),
        }
    }

    fn evaluate(&mut self, statement: Statement, origin: Origin, ctl: &Control) -> (Report, Result<Outcome>) {
        let (written, ctl) = (Written::of(&statement), &self.knowing(ctl));
        let mut evaluator = Evaluator::new(self, Some(origin.folder), ctl);
        evaluator.state.saved_format = origin.saved_format;
        let mut change = evaluator.read(&statement).and_then(|()| evaluator.viewed(&statement));
        while let Some(again) = evaluator.needs_again() {
            evaluator = again;
            change = evaluator.viewed(&statement);
        }
        drop(statement);
        let Evaluator { mut report, mut state, .. } = evaluator;
        state.notes.conditions.forget_internal();
        let evident = match &change {
            Ok(Change::Answer(value) | Change::Variable(_, value) | Change::Variables(value)) => {
                value.evident_integers()
            }
            _ => state.notes.conditions.integers(),
        };
        // What a saved file restores has had its notes.
        let is_restored = origin.saved_format.is_some() && matches!(change, Ok(Change::Variable(..)));
        if !is_restored {
            let mut said = state.notes.clone();
            said.conditions = self.beyond_assumptions(&said.conditions, ctl);
            let lines = said.lines(&evident);
            report.notes = [self.advice.remind(state.notes.reminders), lines].concat();
        }
        let outcome =
            change.and_then(|change| ctl.poll().and_then(|()| self.commit(change, state.notes.conditions, ctl)));
        if outcome.is_ok() {
            self.rng = state.rng;
        }
        self.advice.after(written, &outcome, &mut report.notes);
        (report, outcome)
    }

    fn commit(&mut self, change: Change, conditions: Conditions, ctl: &Control) -> Result<Outcome> {
        let stored = |value: &Value| Variable { value: value.clone(), conditions: conditions.clone() };
        Ok(match change {
            Change::None => Outcome::Nothing,
            Change::Assumptions(all) => {
                self.assumptions = all;
                Outcome::Nothing
            }
            Change::Shown(shown) => Outcome::Shown(shown),
            Change::Said(text) => Outcome::Said(text),
            Change::Board(board) => {
                let value = Value::matrix(board.now.matrix.clone(), ctl)?.with_bar(board.bar);
                self.variables.insert(Self::ANSWER.into(), stored(&value));
                self.board = Some(board);
                Outcome::Value(value)
            }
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
