//! Where unknown functions stand in the equations of a `solve`: `y''`, `diff(y, t)`, `y'(0)`, `f(n - 1)`.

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
    /// The letter that `diff` names.
    pub by: Option<Symbol>,
    pub argument: Option<&'e Expr>,
    /// The argument of `y'(0)` is read as a factor, and so needs a 1 in its place.
    pub is_argument_apart: bool,
}

/// No equation has a higher order.
const MOST_ORDER: usize = 1000;

impl Call<'_> {
    /// All in `expr` that is differentiated, or called and is no function. With `unknowns`, their bare names too.
    pub(super) fn occurrences<'e>(
        &self,
        expr: &'e Expr,
        unknowns: &[Symbol],
        found: &mut Vec<Occurrence<'e>>,
    ) -> Result<()> {
        if let Some(own) =
            self.occurrence(expr).filter(|own| own.order > 0 || own.argument.is_some() || unknowns.contains(&own.name))
        {
            if own.order > MOST_ORDER {
                return Err(Error::limit("the order of this derivative is too high", MOST_ORDER).at(expr.span));
            }
            found.push(own);
            return Ok(());
        }
        let Kind::Product(factors) = &expr.kind else {
            return expr.children().try_for_each(|part| self.occurrences(part, unknowns, found));
        };
        let mut factors = factors.iter().peekable();
        while let Some((_, factor)) = factors.next() {
            self.occurrences(factor, unknowns, found)?;
            let primed = found
                .last_mut()
                .filter(|last| last.node.span.end == factor.span.end && last.node.cue() == Some(&Cue::Prime));
            let Some(primed) = primed else { continue };
            match factors.next_if(|(operator, next)| {
                *operator == Operator::Times && next.span.start == factor.span.end && starts_in_brackets(next)
            }) {
                Some((_, next)) if next.grouped => (primed.argument, primed.is_argument_apart) = (Some(next), true),
                Some((_, next)) => {
                    return Err(Error::new("this is not linear in the unknowns").at(factor.span.to(next.span)));
                }
                None => {}
            }
        }
        Ok(())
    }

    /// A name, a call of one that is no function, or a derivative of either.
    fn occurrence<'e>(&self, node: &'e Expr) -> Option<Occurrence<'e>> {
        let plain = |name: &str, argument| {
            let is_free =
                !matches!(self.host.assigned(name), Some(Value::Matrix(_) | Value::Tuple(_) | Value::Space(_)));
            let name = Symbol::named(name).filter(|_| is_free)?;
            Some(Occurrence { node, name, order: 0, by: None, argument, is_argument_apart: false })
        };
        match &node.kind {
            Kind::Name(name) => plain(name, None),
            Kind::Transpose(inner) if node.cue() == Some(&Cue::Prime) => self
                .occurrence(inner)
                .filter(|own| own.argument.is_none())
                .map(|own| Occurrence { node, order: own.order + 1, ..own }),
            Kind::Call { name, arguments } => match (self.host.target(name), &arguments[..]) {
                (None, [argument]) => plain(name, Some(argument)),
                (Some(Target::Builtin(builtin)), [inner, by, times @ ..]) if builtin.name() == "diff" => {
                    let (own, by) = (self.occurrence(inner)?, by.as_symbol()?);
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

/// As `(0)^2` does.
fn starts_in_brackets(expr: &Expr) -> bool {
    expr.grouped
        || expr.children().next().is_some_and(|first| first.span.start == expr.span.start && starts_in_brackets(first))
}
