//! The evaluator as the host of a built-in.

use std::collections::BTreeSet;

use super::advice::readings;
use super::call::{Binder, Call, Combine, Host, Pending, Scoped, StatementState, Target};
use super::environment::{Environment, Function};
use super::evaluator::{Evaluator, Local};
use super::letters::Letters;
use super::names::Callee;
use super::vocabulary::{self, Vocabulary};
use crate::base::{Result, Span};
use crate::files::Folder;
use crate::linear::conditions::signs::Assumptions;
use crate::ring::Symbol;
use crate::scalar::AnyModulus;
use crate::syntax::{Comprehension, Expr, Kind, Pattern};
use crate::value::{DescribedSet, Value};

impl Evaluator<'_> {
    /// An expression that has this value, for as long as the local that it may add is kept.
    pub(super) fn standing_for(&mut self, value: Value, span: Span) -> Expr {
        // Any condition so far may belong to it.
        let conditions = self.state.notes.conditions.clone();
        if let (Value::Scalar(a), true) = (&value, conditions.is_empty()) {
            return Expr::leaf(Kind::Number(a.clone()), span);
        }
        // No text can spell this name.
        let stand_in = format!("<{}>", self.locals.len());
        self.locals.push(Local { conditions, ..Local::new(&stand_in, value, Binder::Parameter) });
        Expr::leaf(Kind::Name(stand_in), span)
    }
}

impl Scoped for Evaluator<'_> {
    fn statement_state(&mut self) -> &mut StatementState {
        &mut self.state
    }
}

impl Host for Evaluator<'_> {
    fn state(&mut self) -> &mut StatementState {
        &mut self.state
    }

    fn folder(&self) -> Option<Folder<'_>> {
        self.folder
    }

    fn binding(&self, name: &str) -> Option<(&Value, Binder)> {
        let local = self.local(name).map(|local| (local.value.plain(), local.binder));
        local.or_else(|| Some((self.environment.variable(name)?.plain(), Binder::Assignment)))
    }

    fn target(&self, name: &str) -> Option<Target> {
        self.environment.callee(name).map(|callee| match callee {
            Callee::Builtin(builtin) => Target::Builtin(builtin),
            Callee::Defined(function) => Target::Defined(function.patterns.len()),
        })
    }

    fn is_letter(&self, name: &str) -> bool {
        Symbol::is_name(name)
            && !self.is_assigned(name)
            && self.namesake(name).is_none()
            && matches!(self.number_named(name), Ok(None))
    }

    fn letters_of(&self, function: &str) -> BTreeSet<Symbol> {
        let Some(Function { body, parameters, .. }) = self.environment.function(function) else {
            return BTreeSet::new();
        };
        let own = Vocabulary::of_expression(body, parameters, self.environment);
        let others = vocabulary::reached(&own, self.environment).into_iter().map(|(_, other)| other);
        others.chain([own]).flat_map(|each| each.letters(self.environment)).collect()
    }

    fn definition(&self, function: &str) -> Option<(Vec<String>, Expr)> {
        self.environment.function(function).map(|own| (own.parameters.clone(), own.body.clone()))
    }

    fn assumptions(&self) -> &Assumptions {
        &self.environment.assumptions
    }

    fn patterns(&self, function: &str) -> &[Pattern] {
        self.environment.function(function).map_or(&[], |own| &own.patterns)
    }

    fn standard_space(&self, expr: &Expr) -> Option<Expr> {
        Evaluator::standard_space(self, expr)
    }

    fn check_current(&self, set: &DescribedSet) -> Result<()> {
        self.environment.check_current(set)
    }

    fn eval(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        Evaluator::eval(self, expr, pending)
    }

    fn meant(&mut self, expr: &Expr, pending: Pending) -> Result<Value> {
        Evaluator::meant(self, expr, pending)
    }

    fn fixed(&mut self, expr: &Expr, what: &str) -> Result<Value> {
        Evaluator::fixed(self, expr, what)
    }

    fn standalone(&mut self, expr: &Expr) -> Result<Value> {
        let environment = Environment::blank();
        let mut evaluator = Evaluator::new(environment, None, self.ctl);
        readings::check(expr, environment)?;
        evaluator.state.letters = Letters::of(&Vocabulary::of_expression(expr, &[], environment), environment)?;
        let value = evaluator.value(expr)?;
        self.state.notes.append(evaluator.state.notes);
        Ok(value)
    }

    fn condition(&mut self, expr: &Expr) -> Result<bool> {
        Evaluator::condition(self, expr)
    }

    fn modulus(&mut self, expr: &Expr) -> Result<AnyModulus> {
        Evaluator::modulus(self, expr)
    }

    fn folded(&mut self, all: &Comprehension, pending: Pending, combine: Combine) -> Result<Option<Value>> {
        Evaluator::folded(self, all, pending, combine)
    }

    fn apply(&mut self, name: &str, arguments: Vec<Value>, span: Span, pending: Pending) -> Result<Value> {
        let outer = self.locals.len();
        let written = Vec::from_iter(arguments.into_iter().map(|value| self.standing_for(value, span)));
        let value = self.call(name, &written, span, pending);
        self.locals.truncate(outer);
        value.map(Value::into_plain)
    }

    fn bind_as(&mut self, binder: Binder, names: Vec<(String, Value)>) -> usize {
        let outer = self.locals.len();
        self.locals.extend(names.into_iter().map(|(name, value)| Local::new(&name, value, binder)));
        outer
    }

    fn unbind(&mut self, outer: usize) {
        self.locals.truncate(outer);
    }

    fn outermost_call(&mut self, expr: &Expr, work: &mut dyn FnMut(&mut Call) -> Result<()>) -> Result<bool> {
        let Kind::Call { name, arguments } = &expr.kind else { return Ok(false) };
        let ctl = self.ctl;
        let is_call = match self.environment.callee(name) {
            Some(Callee::Builtin(builtin)) => Call::new(self, builtin, arguments, None, ctl)
                .and_then(|mut call| work(&mut call).and_then(|()| call.check_one_reading()))
                .map(|()| true),
            Some(Callee::Defined(function)) => {
                self.inside((name, function), arguments, expr.span, None, |this, body| this.outermost_call(body, work))
            }
            None => Err(self.unknown_function(name, arguments.len())),
        };
        is_call.map_err(|error| error.at(expr.span))
    }
}
