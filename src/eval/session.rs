//! Variables and functions, and the statements that read and change them.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;

use super::evaluator::Evaluator;
use super::prove::Verdict;
use super::value::Value;
use super::{compare, indexing, names};
use crate::base::{Control, Error, Result, Span};
use crate::explain::Step;
use crate::scalar::{Dynamic, Scalar, with_matrix};
use crate::syntax::{Claim, Expr, Kind, Statement};

#[derive(Debug)]
pub struct Function {
    pub parameters: Vec<String>,
    pub body: Expr,
    /// The whole definition, as it was written.
    pub source: String,
}

/// A clone shares its values with the original, and so is cheap.
#[derive(Clone, Debug, Default)]
pub struct Session {
    variables: BTreeMap<String, Value>,
    pub(super) functions: BTreeMap<String, Arc<Function>>,
    pub(super) rng: Rng,
}

/// What a statement shows besides its outcome, even if it then fails.
#[derive(Debug, Default)]
pub struct Report {
    pub notes: Vec<String>,
    pub steps: Vec<Step>,
    pub verdicts: Vec<Verdict>,
}

#[derive(Debug)]
pub enum Outcome {
    Nothing,
    Value(Value),
    Assigned(String, Value),
    /// A function, by its name and parameters.
    Defined(String),
}

/// The one change that a statement makes, once nothing can fail.
enum Change {
    None,
    Answer(Value),
    Variable(String, Value),
    Entry(String, (usize, usize), Scalar),
    Function(String, Function),
}

impl Session {
    pub const ANSWER: &str = "ans";

    pub fn seed(&mut self, seed: u64) {
        self.rng = Rng::with_seed(seed);
    }

    pub fn variable(&self, name: &str) -> Option<&Value> {
        self.variables.get(name)
    }

    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.variables.iter().map(|(name, value)| (name.as_str(), value))
    }

    pub fn functions(&self) -> impl Iterator<Item = (&str, &Function)> {
        self.functions.iter().map(|(name, function)| (name.as_str(), &**function))
    }

    /// Forgets the variable and the function of this name. False if there is neither.
    pub fn clear(&mut self, name: &str) -> bool {
        self.variables.remove(name).is_some() | self.functions.remove(name).is_some()
    }

    pub fn clear_all(&mut self) {
        *self = Session { rng: self.rng.clone(), ..Session::default() };
    }

    /// The value of `expr`, with nothing changed. `None` if it fails, or holds only under a note.
    pub fn peek(&self, expr: &Expr, ctl: &Control) -> Option<Value> {
        let mut evaluator = Evaluator::new(self, None, ctl);
        evaluator.value(expr).ok().filter(|_| evaluator.report.notes.is_empty())
    }

    /// Runs anything but a command. Paths are relative to `folder`. A statement that fails changes nothing.
    pub fn execute(&mut self, statement: Statement, folder: &Path, ctl: &Control) -> (Report, Result<Outcome>) {
        let mut evaluator = Evaluator::new(self, Some(folder), ctl);
        let change = evaluator.statement(statement).and_then(|change| ctl.poll().map(|()| change));
        let Evaluator { report, rng, .. } = evaluator;
        let outcome = change.and_then(|change| self.commit(change, ctl)).inspect(|_| self.rng = rng);
        (report, outcome)
    }

    fn commit(&mut self, change: Change, ctl: &Control) -> Result<Outcome> {
        Ok(match change {
            Change::None => Outcome::Nothing,
            Change::Answer(value) => {
                self.variables.insert(Self::ANSWER.into(), value.clone());
                Outcome::Value(value)
            }
            Change::Variable(name, value) => {
                self.variables.insert(name.clone(), value.clone());
                Outcome::Assigned(name, value)
            }
            Change::Entry(name, place, entry) => {
                let Some(Value::Matrix(matrix)) = self.variables.get_mut(&name) else { return Ok(Outcome::Nothing) };
                with_matrix!(Arc::make_mut(matrix), a => a[place] = a.ring().embed(&entry, ctl)?);
                Outcome::Assigned(name, Value::Matrix(matrix.clone()))
            }
            Change::Function(name, function) => {
                let head = format!("{name}({})", function.parameters.join(", "));
                self.functions.insert(name, Arc::new(function));
                Outcome::Defined(head)
            }
        })
    }
}

impl Evaluator<'_> {
    fn statement(&mut self, statement: Statement) -> Result<Change> {
        match statement {
            Statement::Value(expr) | Statement::Show(expr) => Ok(Change::Answer(self.value(&expr)?)),
            Statement::Steps(expr) => Ok(Change::Answer(self.steps(&expr)?)),
            Statement::Assign { name, value } => Ok(Change::Variable(name, self.value(&value)?)),
            Statement::SetEntry { name, name_span, indices, value } => {
                self.set_entry(name, name_span, &indices, &value)
            }
            Statement::Define { name, name_span, parameters, body, source } => {
                if names::is_reserved(&name) {
                    let comparison = crate::base::words::clipped(&source.replacen('=', "==", 1), 60);
                    return Err(Error::new(format!("{name} is a built-in function, and cannot be redefined"))
                        .hint(format!("to compare, write {comparison}"))
                        .at(name_span));
                }
                Ok(Change::Function(name, Function { parameters, body, source }))
            }
            Statement::Assert(Claim::Value(claim)) => self.assert(&claim).map(|()| Change::None),
            Statement::Assert(Claim::Proof(proof)) => {
                self.prove(&proof)?;
                self.report.verdicts.retain(|verdict| !verdict.is_proved());
                match self.report.verdicts.is_empty() {
                    true => Ok(Change::None),
                    false => Err(Error::new("assertion failed: the claim was disproved").at(proof.claim.span)),
                }
            }
            Statement::Prove(proof) => self.prove(&proof).map(|()| Change::None),
            Statement::Command { name, .. } => Err(Error::new(format!("the command :{name} cannot be used here"))),
        }
    }

    fn set_entry(&mut self, name: String, name_span: Span, indices: &[Expr], value: &Expr) -> Result<Change> {
        let a = match self.session.variable(&name) {
            Some(Value::Matrix(a)) => a,
            Some(other) => return Err(indexing::not_indexable(other).at(name_span)),
            None => {
                let error = Error::new(format!("{name} has no value yet, so it has no entries to change"));
                return Err(error.hint(format!("start with, for example, {name} = zeros(3, 3)")).at(name_span));
            }
        };
        let place = indexing::entry(a, &self.indices(indices)?).map_err(|error| error.at(name_span))?;
        let entry = match self.value(value)? {
            Value::Scalar(entry) => entry,
            other => {
                return Err(Error::new(format!("an entry must be a scalar, and this is {}", other.description()))
                    .at(value.span));
            }
        };
        let (own, old) = (a.ring(), a.entry(place.0, place.1).ring());
        let ring = own.join(&entry.ring()).map_err(|error| error.at(value.span))?;
        let entry = entry.image(&ring, self.ctl).map_err(|error| error.at(value.span))?;
        // In place, unless the matrix moves to another ring: up to hold the new entry, or down without the old.
        if ring == own && old.join(&entry.ring())? == entry.ring() {
            return Ok(Change::Entry(name, place, entry));
        }
        let mut changed = a.image(&ring, self.ctl)?;
        with_matrix!(&mut changed, a => a[place] = a.ring().embed(&entry, self.ctl)?);
        Ok(Change::Variable(name, Value::matrix(changed, self.ctl)?))
    }

    fn assert(&mut self, claim: &Expr) -> Result<()> {
        let failure = |why: &str| Error::new(format!("assertion failed: {why}")).at(claim.span);
        let Kind::Compare { left, right, equal } = &claim.kind else {
            return match self.value(claim)? {
                Value::Boolean(true) => Ok(()),
                Value::Boolean(false) => Err(failure("this is false")),
                other => Err(Error::new(format!("assert needs true or false, and this is {}", other.description()))
                    .hint("compare with == or !=")
                    .at(claim.span)),
            };
        };
        let (left, right) = (self.eval(left, None)?, self.eval(right, None)?);
        match (compare::difference(&left, &right, self.ctl).map_err(|error| error.at(claim.span))?, equal) {
            (None, true) | (Some(_), false) => Ok(()),
            (None, false) => Err(failure("the sides are equal").hint(format!("both are {}", left.brief()))),
            (Some(difference), true) => {
                let error = failure("the sides differ")
                    .hint(format!("left:  {}", left.brief()))
                    .hint(format!("right: {}", right.brief()));
                Err(difference.describe(&left, &right).into_iter().fold(error, Error::hint))
            }
        }
    }
}
