//! A call of one of the user's functions.

use std::mem::replace;

use super::call::{Binder, Pending};
use super::environment::Function;
use super::evaluator::{Evaluator, Local, MOST_CALLS, calls_too_deep};
use super::{builtins, vocabulary};
use crate::base::{Error, Result, Span, Surroundings, prose, words};
use crate::syntax::{BUILT_IN, Expr};
use crate::value::Value;

impl Evaluator<'_> {
    /// A built-in yields to the user's function of its name, unless the definition looks like a claim: `det(A) = 5`.
    pub(super) fn check_definition(&mut self, function: &Function) -> Result<()> {
        let Function { name, parameters, body, .. } = function;
        let compare =
            || prose!("to compare, write ", ["{}", words::clipped(&function.source.replacen('=', "==", 1), 60)]);
        if name.eq_ignore_ascii_case("array") {
            return Err(
                Error::new(format!("{name} is how NumPy writes a matrix, and cannot be redefined")).hint(compare())
            );
        }
        let Some(builtin) = builtins::find(name) else { return Ok(()) };

        let is_used = |parameter: &String| body.mentions(parameter);
        let why = match parameters.iter().find(|parameter| self.environment.variable(parameter).is_some()) {
            Some(variable) => format!("{variable} is a variable"),
            None if !parameters.iter().any(is_used) => "the right side uses no parameter".into(),
            None => {
                self.note([format!("{name} is now your function; the built-in one is {BUILT_IN}{}", builtin.name())]);
                return Ok(());
            }
        };
        Err(Error::new(format!("{name} is a built-in function, and this looks like no definition: {why}"))
            .hint(compare()))
    }

    /// Evaluates `body` on the body of a user's function, with its parameters bound. An error inside is placed at
    /// the call, since the definition may lie in other text.
    pub fn inside<T>(
        &mut self,
        (name, function): (&str, &Function),
        arguments: &[Expr],
        span: Span,
        pending: Pending,
        body: impl FnOnce(&mut Self, &Expr) -> Result<T>,
    ) -> Result<T> {
        if self.calls == MOST_CALLS {
            return Err(calls_too_deep());
        }
        let locals = self.parameters((name, function), arguments, pending)?;
        if self.calls == 0 && !function.keeps_letters {
            self.check_reach(function, &locals)?;
        }
        let reading = self.state.letters.inside(function);
        let outer =
            (replace(&mut self.locals, locals), self.end.take(), replace(&mut self.state.letters.here, reading));
        self.calls += 1;
        let value = body(self, &function.body);
        self.calls -= 1;
        (self.locals, self.end, self.state.letters.here) = outer;
        let named = || format!("this happened inside {}", words::clipped(&function.source, 70));
        value.map_err(|error| error.inside(Surroundings::Function, named).moved_to(span))
    }

    /// After `p = x^2; f(x) = p`, f(2) would be x².
    fn check_reach(&self, function: &Function, parameters: &[Local]) -> Result<()> {
        let is_another_value = |local: &&Local| matches!(&local.value, Value::Scalar(a) if a.as_indeterminate().is_none_or(|x| x.name() != local.name));
        let given = Vec::from_iter(parameters.iter().filter(is_another_value).map(|local| local.name.as_str()));
        let bound = Vec::from_iter(function.parameters.iter().map(String::as_str));
        vocabulary::unreached(&function.body, &given, &bound, self.environment)
            .map_or(Ok(()), |found| Err(vocabulary::is_not_reached(found)))
    }

    /// A function of several scalars also takes them as one vector, so that maps compose as in `S(T(x, y))`.
    fn parameters(
        &mut self,
        (name, function): (&str, &Function),
        arguments: &[Expr],
        pending: Pending,
    ) -> Result<Vec<Local>> {
        let count = function.parameters.len();

        if arguments.len() == count {
            let bind = |(name, argument): (&String, &Expr)| {
                let pending = pending.filter(|_| self.environment.meets_only_arithmetic(&function.body, name));
                self.bound(name, Binder::Parameter, argument, pending)
            };
            return function.parameters.iter().zip(arguments).map(bind).collect();
        }
        if let [argument] = arguments
            && function.parameters.iter().all(|name| !name.starts_with(char::is_uppercase))
            && let whole = self.bound("", Binder::Parameter, argument, None)?
            && let Value::Matrix(v) = whole.value.laid(false, self.ctl)?
            && [(1, count), (count, 1)].contains(&(v.rows(), v.cols()))
        {
            let entries = function.parameters.iter().zip(v.scalars());
            return Ok(entries
                .map(|(name, entry)| Local { name: name.clone(), value: entry.into(), ..whole.clone() })
                .collect());
        }
        Err(Error::new(format!("{name} takes {}, not {}", words::count(count, "argument"), arguments.len()))
            .hint(format!("it is {}", words::clipped(&function.source, 70))))
    }
}
