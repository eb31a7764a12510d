//! Where unknown functions stand in the equations of a `solve`: `y''`, `diff(y, t)`, `y'(0)`, `f(n - 1)`, `a[n + 1]`.

use super::{Call, Target};
use crate::base::{Error, Result};
use crate::eval::value::Value;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Cue, Expr, Kind, Operator};

#[derive(Clone)]
pub(super) struct Occurrence<'e> {
    pub node: &'e Expr,
    pub name: Symbol,
    /// How often it is differentiated.
    pub order: usize,
    /// The letter that it is differentiated by, if that is named.
    pub by: Option<Symbol>,
    pub argument: Option<&'e Expr>,
    /// What belongs to it and is read as other factors, as the ends of `y'(0)` and `dy/dt` are. Each needs a 1 in its place.
    pub apart: Vec<&'e Expr>,
}

/// No equation has a higher order.
const MOST_ORDER: usize = 1000;

impl Occurrence<'_> {
    fn within_limit(self) -> Result<Self> {
        if self.order > MOST_ORDER {
            return Err(Error::limit("the order of this derivative is too high", MOST_ORDER).at(self.node.span));
        }
        Ok(self)
    }
}

impl Call<'_> {
    /// All in `expr` that is differentiated, or called and is no function. With `unknowns`, their bare names too.
    pub(super) fn occurrences<'e>(
        &self,
        expr: &'e Expr,
        unknowns: &[Symbol],
        found: &mut Vec<Occurrence<'e>>,
    ) -> Result<()> {
        if let Some(own) = self
            .occurrence(expr, unknowns)
            .filter(|own| own.order > 0 || own.argument.is_some() || unknowns.contains(&own.name))
        {
            found.push(own.within_limit()?);
            return Ok(());
        }
        let Kind::Product(factors) = &expr.kind else {
            return expr.children().try_for_each(|part| self.occurrences(part, unknowns, found));
        };
        let mut rest = &factors[..];
        while let [(_, factor), later @ ..] = rest {
            if let Some(derivative) = self.leibniz(rest) {
                rest = &later[derivative.apart.len()..];
                found.push(derivative.within_limit()?);
                continue;
            }
            rest = later;
            self.occurrences(factor, unknowns, found)?;
            let primed = found
                .last_mut()
                .filter(|last| last.node.span.end == factor.span.end && last.node.cue() == Some(&Cue::Prime));
            let Some(primed) = primed else { continue };
            match later.first().filter(|(operator, next)| {
                *operator == Operator::Times && next.span.start == factor.span.end && starts_in_brackets(next)
            }) {
                Some((_, next)) if next.grouped => {
                    (primed.argument, primed.apart, rest) = (Some(next), vec![next], &later[1..])
                }
                Some((_, next)) => {
                    return Err(Error::new("this is not linear in the unknowns").at(factor.span.to(next.span)));
                }
                None => {}
            }
        }
        Ok(())
    }

    /// The unassigned capitals that are functions, and no matrices: those that are called or differentiated. One prime
    /// alone is a transpose, except in `dsolve`.
    pub(super) fn capital_functions(&self, expr: &Expr, found: &mut Vec<Symbol>) {
        let is_dsolve = self.builtin.name() == "dsolve";
        let name = match (expr.as_call(), unprimed(expr)) {
            (Some(("diff", [inner, ..])), _) => inner.as_name(),
            (Some((name, [_])), _) => Some(name),
            (_, Some(inner)) => unprimed(inner).or(is_dsolve.then_some(inner)).and_then(Expr::as_name),
            _ => None,
        };
        found.extend(
            name.filter(|name| self.is_free_capital(name) && self.host.target(name).is_none()).map(Symbol::quoted),
        );
        expr.children().for_each(|part| self.capital_functions(part, found));
    }

    /// For an equation whose left side a book may mean as a derivative.
    pub(super) fn note_on_transpose(&self, left: &Expr) -> Option<String> {
        let name = unprimed(left)?.as_name().filter(|name| self.is_free_capital(name) && self.clauses.is_empty())?;
        Some(format!("{name}' is read as the transpose; for the derivative, write dsolve in place of solve"))
    }

    /// Adds to a refusal how to write what a book means for a derivative, and ringmat reads as something else.
    pub fn with_hints_on_derivatives(&self, mut error: Error) -> Error {
        let is_free = |expr: &Expr| expr.as_symbol().is_some_and(|x| !self.host.is_assigned(x.name()));
        let is_raised = |part: &Expr| matches!(&part.kind, Kind::Power(base, k) if is_free(base) && k.grouped && matches!(k.kind, Kind::Number(_)));
        let is_primed_whole = |part: &Expr| {
            unprimed(part).is_some_and(|inner| {
                matches!(inner.kind, Kind::Matrix(_) | Kind::Sum(_) | Kind::Product(_)) && inner.children().any(is_free)
            })
        };
        let holds = |test: &dyn Fn(&Expr) -> bool| self.arguments.iter().any(|all| all.find(test).is_some());
        if holds(&is_raised) {
            error = error.hint("an exponent in brackets is a power too; the fourth derivative is diff(y, t, 4)");
        }
        if holds(&is_primed_whole) {
            error = error.hint("a prime is a derivative only after a name, as in solve([x'; y'] = [y; x])");
        }
        error
    }

    /// A name, a call of one that is no function, or a derivative of either. A capital must be among the `unknowns`.
    fn occurrence<'e>(&self, node: &'e Expr, unknowns: &[Symbol]) -> Option<Occurrence<'e>> {
        let plain = |name: &str, argument| {
            let is_free =
                !matches!(self.host.assigned(name), Some(Value::Matrix(_) | Value::Tuple(_) | Value::Space(_)));
            let known = unknowns.iter().copied().find(|x| x.name() == name);
            let name = Symbol::named(name).or(known).filter(|_| is_free)?;
            Some(Occurrence { node, name, order: 0, by: None, argument, apart: Vec::new() })
        };
        match &node.kind {
            Kind::Name(name) => plain(name, None),
            Kind::Index(base, indices) => match (base.as_name()?, &indices[..]) {
                (name, [index]) if !self.host.is_assigned(name) && is_arithmetic(index) => plain(name, Some(index)),
                _ => None,
            },
            Kind::Transpose(inner) if node.cue() == Some(&Cue::Prime) => self
                .occurrence(inner, unknowns)
                .filter(|own| own.argument.is_none())
                .map(|own| Occurrence { node, order: own.order + 1, ..own }),
            Kind::Call { name, arguments } => match (self.host.target(name), &arguments[..]) {
                (None, [argument]) => plain(name, Some(argument)),
                (Some(Target::Builtin(builtin)), [inner, by, times @ ..]) if builtin.name() == "diff" => {
                    let (own, by) = (self.occurrence(inner, unknowns)?, by.as_symbol()?);
                    let times = match times {
                        [] => 1,
                        [Expr { kind: Kind::Number(Scalar::Integer(k)), .. }] => usize::try_from(k).ok()?,
                        _ => return None,
                    };
                    let is_derivative = own.name != by
                        && (own.order > 0 || own.argument.is_some() || !self.host.is_assigned(own.name.name()));
                    is_derivative.then(|| Occurrence {
                        node,
                        order: own.order.saturating_add(times),
                        by: Some(by),
                        ..own
                    })
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// As the index of a sequence is, and a matrix to multiply by is not.
fn is_arithmetic(index: &Expr) -> bool {
    matches!(index.kind, Kind::Number(_) | Kind::Name(_) | Kind::Sum(_) | Kind::Negate(_))
}

/// As `(0)^2` does.
fn starts_in_brackets(expr: &Expr) -> bool {
    expr.grouped
        || expr.children().next().is_some_and(|first| first.span.start == expr.span.start && starts_in_brackets(first))
}

/// What a prime stands after.
fn unprimed(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Transpose(inner) if expr.cue() == Some(&Cue::Prime) => Some(inner),
        _ => None,
    }
}
