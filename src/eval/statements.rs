//! Each kind of statement, up to the change that it makes.

use super::advice::readings;
use super::call::{Host, Output};
use super::environment::{Change, Environment, Function};
use super::evaluator::Evaluator;
use super::letters::Letters;
use super::solve::inequalities;
use super::vocabulary::Vocabulary;
use crate::base::{Error, Result};
use crate::explain::Page;
use crate::scalar::View;
use crate::syntax::{BoardAction, Claim, Expr, Kind, Relation, Statement};
use crate::value::{Value, compare};

impl<'a> Evaluator<'a> {
    /// Settles what the letters of a statement are, and refuses text that has two readings.
    pub(super) fn read(&mut self, statement: &Statement) -> Result<()> {
        let is_saved = self.state.saved_format.is_some();
        if !is_saved {
            statement.expressions().into_iter().try_for_each(|expr| readings::check(expr, self.environment))?;
        }
        if !matches!(statement, Statement::Define { .. }) {
            self.state.letters = Letters::of(&Vocabulary::of_statement(statement, self.environment), self.environment)?;
        }
        self.state.letters.may_meet |= is_saved;
        Ok(())
    }

    /// A fresh evaluator for the statement, if this one has found out what had to be known from its start.
    pub(super) fn needs_again(&self) -> Option<Evaluator<'a>> {
        let (integers, letters) = (self.needed_integers(), &self.state.letters);
        let e_is_number = letters.e_is_number || letters.has_raised_e && self.indeterminates.contains("e");
        if integers == self.integers.known && e_is_number == letters.e_is_number {
            return None;
        }
        let mut again = Evaluator::new(self.environment, self.folder, self.ctl);
        (again.integers.known, again.state.saved_format) = (integers, self.state.saved_format);
        again.state.letters = letters.clone();
        again.state.letters.e_is_number = e_is_number;
        Some(again)
    }

    /// `statement`, with the way of printing that it asks for.
    pub(super) fn viewed(&mut self, statement: &Statement) -> Result<Change> {
        if let Statement::Value(expr) | Statement::Show(expr) | Statement::Steps(expr) = statement
            && let Output::Shown(shows) = self.output(expr)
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
            if matches!(self.output(expr), Output::Digits | Output::Factors));
        if matches!(statement, Statement::Value(expr) if matches!(self.output(expr), Output::Angle)) {
            self.report.view = Some(View::Angle);
        }
        let change = self.statement(statement)?;
        match &change {
            Change::Answer(value) if is_viewed => self.grant(value, false)?,
            Change::Variable(_, value) | Change::Variables(value) if is_viewed => self.grant(value, true)?,
            _ => self.state.request(None),
        }
        Ok(change)
    }

    pub(super) fn output(&self, expr: &Expr) -> Output {
        match self.environment.outermost(expr) {
            Some(builtin)
                if builtin.takes_equations() && expr.as_call().is_some_and(|(_, all)| inequalities::are_posed(all)) =>
            {
                Output::Shown(inequalities::shown)
            }
            builtin => builtin.map_or(Output::Value, |own| own.output),
        }
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Result<Change> {
        match statement {
            Statement::Value(expr) | Statement::Show(expr) => Ok(Change::Answer(self.value(expr)?)),
            Statement::Steps(expr) => Ok(Change::Answer(self.steps(expr)?.simplest(&Default::default(), self.ctl)?)),
            Statement::Assign { name, value } => match self.as_move(name, value) {
                Some(own) => self.at_board(&BoardAction::Moves(vec![own])),
                None => {
                    let standard = self.standard_space(value);
                    Ok(Change::Variable(name.clone(), self.value(standard.as_ref().unwrap_or(value))?))
                }
            },
            Statement::Assume(conditions) => self.assume(conditions),
            Statement::Board(action) => self.at_board(action),
            Statement::Draw(assignment, condition) => self.draw(assignment, condition),
            Statement::Check(work) => self.check(work).map(|()| Change::None),
            Statement::Assert(Claim::Work(work)) => {
                self.check(work)?;
                self.assert_upheld("the work was not marked right")
            }
            Statement::Unpack { names, value } => self.unpack(names.clone(), value),
            Statement::Legend(definitions) => self.apply_legend(definitions),
            Statement::SetEntries { name, name_span, indices, value } => {
                self.set_entries(name.clone(), *name_span, indices, value)
            }
            Statement::Define { name, name_span, parameters, patterns, body, source } => {
                let (name, parameters, body, source) = (name.clone(), parameters.clone(), body.clone(), source.clone());
                let keeps_letters =
                    self.state.saved_format.is_some_and(|format| format <= Environment::FORMAT_WITH_LETTERS);
                let function = Function { name, parameters, patterns: patterns.clone(), body, source, keeps_letters };
                if self.state.saved_format.is_none() {
                    self.check_definition(&function).map_err(|error| error.at(*name_span))?;
                }
                Ok(Change::Function(function))
            }
            Statement::Assert(Claim::Value(claim)) => self.assert(claim).map(|()| Change::None),
            Statement::Assert(Claim::Proof(proof)) => {
                self.prove(proof)?;
                self.assert_upheld("the claim was disproved").map_err(|error| error.at(proof.claim.span))
            }
            Statement::Prove(proof) => self.prove(proof).map(|()| Change::None),
            Statement::Question(_) => Err(Error::new("a question cannot be used here")),
            Statement::Command { name, .. } => Err(Error::new(format!("the command :{name} cannot be used here"))),
        }
    }

    /// Only the verdicts that go against the assertion are reported.
    fn assert_upheld(&mut self, why: &str) -> Result<Change> {
        self.report.verdicts.retain(|verdict| !verdict.is_upheld());
        if self.report.verdicts.is_empty() {
            Ok(Change::None)
        } else {
            Err(Error::new(format!("assertion failed: {why}")))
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
