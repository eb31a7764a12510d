//! What a name means.

use super::builtins::{self, Builtin};
use super::call::{Call, Pending};
use super::environment::{Environment, Function, Variable};
use super::evaluator::Evaluator;
use crate::base::{Result, Span};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{BUILT_IN, Expr, Kind};
use crate::value::Value;

/// What a call runs.
#[derive(Clone, Copy)]
pub enum Callee<'s> {
    Builtin(&'static Builtin),
    Defined(&'s Function),
}

impl Environment {
    /// The one place that looks a function up. The user's own hides a built-in.
    pub fn callee(&self, name: &str) -> Option<Callee<'_>> {
        match name.strip_prefix(BUILT_IN) {
            Some(name) => builtins::find(name).map(Callee::Builtin),
            None => self.function(name).map(Callee::Defined).or_else(|| builtins::find(name).map(Callee::Builtin)),
        }
    }

    /// The built-in that a call of this name runs, if it runs one.
    pub fn builtin(&self, name: &str) -> Option<&'static Builtin> {
        if let Some(Callee::Builtin(builtin)) = self.callee(name) { Some(builtin) } else { None }
    }

    /// By its exact name, or else by the only name that differs from it in letter case alone. No i(t) stands for I(n).
    pub(super) fn function(&self, name: &str) -> Option<&Function> {
        let only_alike = || match &self.functions_like(name)[..] {
            [only] if self.variable(name).is_none() && name != "I" => self.functions.get(only),
            _ => None,
        };
        self.functions.get(name).or_else(only_alike).map(|function| &**function)
    }

    /// The names of the functions that are `name` in any case. They are found a letter at a time, not by a search of all.
    fn functions_like(&self, name: &str) -> Vec<String> {
        let mut found = Vec::from_iter((!self.functions.is_empty()).then(String::new));
        for letter in name.chars() {
            let mut cases = vec![letter.to_ascii_lowercase(), letter.to_ascii_uppercase()];
            cases.dedup();
            found = found.iter().flat_map(|start| cases.iter().map(move |case| format!("{start}{case}"))).collect();
            found.retain(|start| {
                self.functions.range(start.clone()..).next().is_some_and(|(own, _)| own.starts_with(start))
            });
        }
        found.retain(|own| self.functions.contains_key(own));
        found
    }
}

impl Evaluator<'_> {
    /// The value that the user has given this name, here or in the environment.
    pub fn assigned(&self, name: &str) -> Option<&Value> {
        self.local(name).map(|local| &local.value).or_else(|| self.environment.variable(name)).map(Value::plain)
    }

    pub fn is_assigned(&self, name: &str) -> bool {
        self.assigned(name).is_some()
    }

    /// The one place that looks a value up. A name has a meaning of its own only where no variable has it.
    pub fn name(&mut self, name: &str, span: Span) -> Result<Value> {
        if let Some((value, varies, conditions)) =
            self.local(name).map(|local| (local.value.clone(), local.varies, local.conditions.clone()))
        {
            self.state.notes.conditions.append(&conditions);
            if let Some(guard) = self.state.guard.as_mut().filter(|_| varies) {
                guard.set_varies(true);
            }
            return Ok(value);
        }
        if let Some(Variable { value, conditions }) = self.environment.variables.get(name) {
            self.check_still_assumed(name, conditions).map_err(|error| error.at(span))?;
            self.state.notes.conditions.append(conditions);
            if let Some(guard) = &mut self.state.guard {
                guard.assigned.insert(name.into());
            }
            return Ok(value.clone());
        }
        if let Some(function) = self.namesake(name) {
            return self.at_its_letters(function, span);
        }
        if let Some(number) = self.number_named(name)? {
            return Ok(number.into());
        }
        if let Some(x) = Symbol::named(name) {
            self.note_look_alike(x);
            return Ok(self.indeterminate(x));
        }
        match (name.strip_prefix(BUILT_IN).unwrap_or(name), self.end, identity_size(name)) {
            ("I", ..) => Ok(Value::Identity(Scalar::integer(1))),
            ("im", ..) => Ok(Scalar::im().into()),
            ("end", Some(last), _) => Ok(Scalar::integer(last).into()),
            (.., Some(n)) => Value::matrix(AnyMatrix::scalar(&Scalar::integer(1), n, self.ctl)?, self.ctl),
            _ => Err(self.unknown_name(name)),
        }
    }

    pub fn indeterminate(&mut self, x: Symbol) -> Value {
        self.state.guard.iter_mut().for_each(|guard| guard.record_use(x));
        Scalar::indeterminate(x).into()
    }

    /// `λ` and `lambda` are two names, though pasted LaTeX and most readers make them one.
    fn note_look_alike(&mut self, x: Symbol) {
        if self.indeterminates.insert(x.name()) && x.name().len() > 1 && !x.is_pi() {
            let in_use = |other: &String| self.is_assigned(other) || self.indeterminates.contains(other.as_str());
            let other = Symbol::look_alikes(x.name()).into_iter().find(in_use);
            self.note(other.map(|other| format!("{x} and {other} are different names")));
        }
    }

    pub fn call(&mut self, name: &str, arguments: &[Expr], span: Span, pending: Pending) -> Result<Value> {
        if let [argument] = arguments
            && self.is_applied(name, argument)
        {
            return Ok(self.function_value(&Expr::leaf(Kind::Name(name.into()), span), Some(argument))?.into());
        }
        match self.environment.callee(name) {
            Some(Callee::Builtin(builtin)) => {
                let ctl = self.ctl;
                Call::new(self, builtin, arguments, pending, ctl)?.run()
            }
            Some(Callee::Defined(function)) => {
                self.inside((name, function), arguments, span, pending, |this, body| this.recalled(body, pending))
            }
            None => Err(self.unknown_function(name, arguments.len())),
        }
    }
}

/// 3 for `I_3`, and for the `I3` that `I₃` and LaTeX's `I_3` are read as.
fn identity_size(name: &str) -> Option<usize> {
    let digits = name.strip_prefix("I_").or(name.strip_prefix('I'))?;
    digits.parse().ok()
}
