//! A value that is taken for a function of its letter: `p(1)`, `p(-x)`, `p'(0)`.

use super::call::{Binder, Host};
use super::environment::Function;
use super::evaluator::Evaluator;
use crate::base::{Error, Result, prose};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Operator};
use crate::value::Value;

/// The parameters that stand for functions.
pub const FUNCTION_NAMES: [&str; 5] = ["f", "g", "h", "p", "q"];

impl Function {
    /// Whether it takes the value or the derivative of a parameter, and so works on functions.
    pub(super) fn applies_a_parameter(&self) -> bool {
        let is_function = |name: &str| FUNCTION_NAMES.contains(&name) && self.parameters.iter().any(|own| own == name);
        let applies = |part: &Expr| match (part.as_call(), part.unprimed()) {
            (Some((name, _)), _) => is_function(name),
            (_, (base, primes)) => primes > 0 && base.as_name().is_some_and(is_function),
        };
        self.body.find(&applies).is_some()
    }
}

impl Evaluator<'_> {
    /// Whether this is the element of a set of functions, or a parameter with the name of a function.
    fn is_function(&self, name: &str) -> bool {
        let is_named_so = FUNCTION_NAMES.contains(&name) && !self.state.letters.here.keeps_letters;
        self.state.guard.is_none()
            && matches!(self.binding(name), Some((Value::Scalar(_), binder))
                if binder == Binder::Set || is_named_so && matches!(binder, Binder::Parameter))
    }

    /// Whether `name(argument)` is a value of what the name holds. A variable is taken so only at a number.
    pub(super) fn is_applied(&self, name: &str, argument: &Expr) -> bool {
        let is_number = |name: &Expr| {
            let name = name.as_name().unwrap_or_default();
            self.assigned(name)
                .map_or(["pi", "π", "im", "i"].contains(&name), |value| value.symbols().iter().all(|x| x.is_pi()))
        };
        let holds_one = matches!(self.assigned(name), Some(Value::Scalar(a)) if a.symbols().iter().any(|x| !x.is_pi()));
        let is_free = self.state.guard.is_none() && self.environment.callee(name).is_none();
        !argument.mentions(name)
            && (self.is_function(name) || holds_one && is_free && argument.names().into_iter().all(is_number))
    }

    pub(super) fn is_derivative(&self, expr: &Expr) -> bool {
        matches!(expr.unprimed(), (base, 1..) if base.as_name().is_some_and(|name| self.is_function(name)))
    }

    /// The factors with each `p'(0)` as one, if there is any. The grammar takes that for a product, as `A'(u + v)` is.
    pub(super) fn with_derivatives_applied(
        &mut self,
        factors: &[(Operator, Expr)],
    ) -> Result<Option<Vec<(Operator, Expr)>>> {
        // A power or a prime after the bracket belongs to the value.
        fn bracket(expr: &Expr) -> Option<&Expr> {
            if expr.grouped {
                Some(expr)
            } else {
                bracket(expr.children().next().filter(|_| matches!(expr.kind, Kind::Power(..)))?)
            }
        }
        let is_call = |two: &[(Operator, Expr)]| {
            let (primed, (base, primes)) = (&two[0].1, two[0].1.unprimed());
            let argument = bracket(&two[1].1)
                .filter(|argument| primes > 0 && !primed.grouped && argument.span.start == primed.span.end);
            base.as_name().zip(argument).is_some_and(|(name, argument)| self.is_applied(name, argument))
        };
        let places = Vec::from_iter((1..factors.len()).filter(|&k| is_call(&factors[k - 1..=k])));
        if places.is_empty() {
            return Ok(None);
        }
        let mut applied = factors.to_vec();
        for k in places.into_iter().rev() {
            let (_, mut rest) = applied.remove(k);
            let mut argument = &mut rest;
            while !argument.grouped {
                argument = argument.children_mut().swap_remove(0);
            }
            *argument =
                Expr::leaf(Kind::Number(self.function_value(&applied[k - 1].1, Some(argument))?), argument.span);
            applied[k - 1].1 = rest;
        }
        Ok(Some(applied))
    }

    /// The derivative that `primed` is of a name, at the argument if there is one.
    pub(super) fn function_value(&mut self, primed: &Expr, argument: Option<&Expr>) -> Result<Scalar> {
        let ((base, primes), ctl) = (primed.unprimed(), self.ctl);
        let name = base.as_name().unwrap_or_default();
        let (value, conditions) = super::call::Scoped::with_conditions(self, |this| this.name(name, base.span))?;
        let Value::Scalar(mut f) = value.into_plain() else { return Err(self.unknown_function(name, 1)) };
        let x = self.letter_of(name, &f)?;
        for _ in 0..primes {
            f = f.derivative(x, ctl)?;
        }
        let point = match argument.map(|argument| self.eval(argument, None)).transpose()? {
            None => Default::default(),
            Some(Value::Scalar(a)) => [(x, a)].into(),
            Some(other) => {
                return Err(Error::new(format!("{name} takes a scalar here, and this is {}", other.description()))
                    .hint(prose!(
                        "a polynomial of a matrix is ",
                        ["subs(p, x, A)"],
                        ", and a product is written with *"
                    )));
            }
        };
        self.state.notes.conditions.append(&conditions.at(&point, ctl)?);
        f.at(&point, ctl)
    }

    /// The letter that `f` is a function of. A constant is one of a letter that it does not hold.
    fn letter_of(&self, name: &str, f: &Scalar) -> Result<Symbol> {
        let mut letters = Vec::from_iter(f.symbols().into_iter().filter(|x| !x.is_pi() && !x.is_fresh()));
        let is_parameter = self.is_function(name);
        // Among the coefficients a1, a2, … of a general vector.
        letters.retain(|x| !is_parameter || x.is_main() || Symbol::split(x.name()).1.is_empty());
        for is_likely in [Symbol::is_main, Symbol::is_latin_unknown] {
            if letters.iter().any(|&x| is_likely(x)) {
                letters.retain(|&x| is_likely(x));
            }
        }
        match letters[..] {
            [] => Ok(Symbol::fresh("argument")),
            [x] if !is_parameter || x.is_main() || ["n", "s"].contains(&x.name()) => Ok(x),
            _ => {
                Err(Error::new(format!("it is not clear which letter {name} is a function of, as it is {}", f.brief()))
                    .hint(prose!("name the letter, as in ", ["subs(p, x, 1)"], "; a product is written with *")))
            }
        }
    }
}
