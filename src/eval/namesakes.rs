//! The name of the user's function, standing alone: after `f(x) = x^2`, the f of `diff(f, x)`.

use super::call::Host;
use super::environment::Function;
use super::evaluator::Evaluator;
use crate::base::{Error, Result, Span, prose};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Pattern};
use crate::value::Value;

impl Function {
    /// `f(x, y)`.
    pub fn head(&self) -> String {
        match self.has_patterns() {
            true => self.source.split('=').next().unwrap_or_default().trim().into(),
            false => format!("{}({})", self.name, self.parameters.join(", ")),
        }
    }

    pub fn has_patterns(&self) -> bool {
        self.patterns.iter().any(|pattern| *pattern != Pattern::Name)
    }

    fn is_no_value(&self) -> Error {
        let Function { name, .. } = self;
        let error = Error::new(format!("{name} is your function, and has no value here"));
        error.hint(prose!("write ", ["{}", self.head()], ", or `{name}` for an indeterminate"))
    }
}

impl<'a> Evaluator<'a> {
    /// The function that an unassigned name stands for.
    pub(super) fn namesake(&self, name: &str) -> Option<&'a Function> {
        let function = self.environment.functions.get(name)?;
        let has_value = self.is_assigned(name) || ["I", "im", "end", "H"].contains(&name);
        (!has_value && !self.state.letters.here.keeps_letters).then_some(function)
    }

    /// In arithmetic or a literal, a function's name may as well be meant as a letter.
    pub(super) fn check_operands(&self, expr: &Expr) -> Result<()> {
        let is_arithmetic = matches!(
            expr.kind,
            Kind::Sum(_) | Kind::Product(_) | Kind::Negate(_) | Kind::Power(..) | Kind::Transpose(_) | Kind::Matrix(_)
        );
        if !is_arithmetic || self.environment.functions.is_empty() {
            return Ok(());
        }
        let found = expr.children().find_map(|operand| Some((self.namesake(operand.as_name()?)?, operand.span)));
        found.map_or(Ok(()), |(function, span)| Err(function.is_no_value().at(span)))
    }

    /// f(x), if that is a scalar, and f is no operator on functions such as `D(p) = diff(p, x)`.
    pub(super) fn at_its_letters(&mut self, function: &'a Function, span: Span) -> Result<Value> {
        let first = *self.first_namesake.get_or_insert(function);
        if first.parameters.len() == function.parameters.len() && first.parameters != function.parameters {
            return Err(Error::new(format!(
                "{} and {} are written in different letters",
                first.head(),
                function.head()
            ))
            .hint("give each its argument"));
        }
        let is_parameter = |part: &Expr| function.parameters.iter().any(|own| part.as_name() == Some(own));
        let varies_a_parameter = |part: &Expr| {
            let Some((builtin, arguments)) =
                part.as_call().and_then(|(name, all)| Some((self.environment.builtin(name)?, all)))
            else {
                return false;
            };
            let is_other_letter = |&k: &usize| k > 0 && arguments.get(k).is_some_and(|letter| !is_parameter(letter));
            builtin.letters.iter().any(is_other_letter) && arguments[0].find(&is_parameter).is_some()
        };
        let letter = |name: &String| Some(Scalar::indeterminate(Symbol::named(name)?).into());
        let letters = function.parameters.iter().map(letter).collect::<Option<Vec<_>>>();
        let letters = letters.filter(|_| {
            !function.has_patterns()
                && function.body.find(&varies_a_parameter).is_none()
                && !function.applies_a_parameter()
        });
        match letters.map(|letters| self.apply(&function.name, letters, span, None)).transpose()? {
            Some(value @ Value::Scalar(_)) => Ok(value),
            _ => Err(function.is_no_value().hint(prose!("the matrix of a linear map T is ", ["matrix(T, B)"]))),
        }
    }
}
