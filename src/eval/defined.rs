//! A call of one of the user's functions.

use std::mem::replace;

use super::call::{Binder, Pending};
use super::environment::Function;
use super::evaluator::{Evaluator, Local, MOST_CALLS, calls_too_deep};
use super::{builtins, vocabulary};
use crate::base::{Control, Error, Result, Span, Surroundings, prose, words};
use crate::linear::polynomials;
use crate::linear::spaces::Shape;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{BUILT_IN, Expr, Pattern};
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

    /// A function of several scalars also takes them as one vector, so that maps compose as in `S(T(x, y))`. One of a
    /// vector of names also takes its entries.
    fn parameters(
        &mut self,
        (name, function): (&str, &Function),
        arguments: &[Expr],
        pending: Pending,
    ) -> Result<Vec<Local>> {
        let (count, names) = (function.patterns.len(), &function.parameters);
        if arguments.len() == names.len()
            && (!function.has_patterns()
                || count == 1
                    && names.len() > 1
                    && matches!(function.patterns[0], Pattern::Entries(1, _) | Pattern::Entries(_, 1)))
        {
            let bind = |(name, argument): (&String, &Expr)| {
                let pending = pending.filter(|_| self.environment.meets_only_arithmetic(&function.body, name));
                self.bound(name, Binder::Parameter, argument, pending)
            };
            return names.iter().zip(arguments).map(bind).collect();
        }
        let wrong_count =
            Error::new(format!("{name} takes {}, not {}", words::count(count, "argument"), arguments.len()));
        let quoted = |error: Error| error.hint(format!("it is {}", words::clipped(&function.source, 70)));
        let as_one = [Pattern::Entries(count, 1)];
        let are_scalars = !function.has_patterns() && names.iter().all(|name| !name.starts_with(char::is_uppercase));
        let patterns = match arguments.len() {
            given if given == count => &function.patterns[..],
            1 if are_scalars => &as_one,
            _ => return Err(quoted(wrong_count)),
        };
        let mut locals = Vec::new();
        for (pattern, argument) in patterns.iter().zip(arguments) {
            let whole = self.bound("", Binder::Parameter, argument, None)?;
            let Some(parts) = taken_apart(pattern, &whole.value, self.ctl)? else {
                let misfit = format!("this is {}, which does not fit the pattern of {name}", whole.value.description());
                return Err(quoted(if arguments.len() == count {
                    Error::new(misfit).at(argument.span)
                } else {
                    wrong_count
                }));
            };
            let named = names[locals.len()..].iter().zip(parts);
            locals.extend(named.map(|(name, value)| Local { name: name.clone(), value, ..whole.clone() }));
        }
        Ok(locals)
    }
}

/// The value of each name of a pattern, if `whole` fits it. A row is the same as a column.
pub(super) fn taken_apart(pattern: &Pattern, whole: &Value, ctl: &Control) -> Result<Option<Vec<Value>>> {
    let entries = match (pattern, whole.laid(false, ctl)?) {
        (Pattern::Name, _) => return Ok(Some(vec![whole.clone()])),
        (&Pattern::Entries(n, cols), Value::Identity(c)) if n == cols => AnyMatrix::scalar(&c, n, ctl)?.listed(ctl)?,
        (&Pattern::Entries(rows, cols), Value::Matrix(a))
            if Shape::Matrix(rows, cols).fits(Shape::Matrix(a.rows(), a.cols())) =>
        {
            a.listed(ctl)?
        }
        (Pattern::Coefficients(x, degrees), Value::Scalar(p)) => {
            let terms = polynomials::terms(&p, *x, ctl)?.filter(|terms| terms.iter().all(|(k, _)| degrees.contains(k)));
            let Some(terms) = terms else { return Ok(None) };
            let zero = Scalar::integer(0).image(&p.ring().least(), ctl)?;
            degrees.iter().map(|k| terms.iter().find(|(own, _)| own == k).map_or(&zero, |(_, c)| c).clone()).collect()
        }
        _ => return Ok(None),
    };
    Ok(Some(entries.into_iter().map(Value::from).collect()))
}
