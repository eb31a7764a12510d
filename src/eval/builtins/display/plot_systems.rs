//! The systems that `plot` draws: `x' = A*x` for a column x, or an equation for each of two letters.

use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Call, Value};
use crate::plot::{self, Picture};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Cue, Expr, Kind};

fn under_prime(expr: &Expr) -> Option<&Expr> {
    let Kind::Transpose(inner) = &expr.kind else { return None };
    (expr.cue() == Some(&Cue::Prime)).then_some(inner)
}

/// The name and the right side of `x' = …`.
fn as_rate(expr: &Expr) -> Option<(&str, &Expr)> {
    let (left, right) = expr.as_equation()?;
    let name = under_prime(left)?.as_name()?;
    (!has_derivative(right, name)).then_some((name, right))
}

fn has_derivative(expr: &Expr, name: &str) -> bool {
    expr.find(&|part| under_prime(part).and_then(Expr::as_name) == Some(name)).is_some()
}

/// Whether an equation takes the derivative of what can only be a function: a name that has no value.
fn is_differential(c: &Call, expr: &Expr) -> bool {
    let is_derivative = |part: &Expr| {
        let under_diff = part.as_call().filter(|(name, _)| *name == "diff").and_then(|(_, inner)| inner.first());
        under_prime(part).or(under_diff).and_then(Expr::as_name).is_some_and(|x| !c.host.is_assigned(x))
    };
    as_rate(expr).is_some() || expr.as_equation().is_some() && expr.find(&is_derivative).is_some()
}

fn no_system() -> Error {
    Error::new("plot draws a system of first order in two unknowns, with each derivative alone on the left").hint(
        prose!(
            "write it as in ",
            ["plot(x' = y, y' = -x)"],
            " or ",
            ["plot(x' = A*x)"],
            ", with no conditions and no range"
        ),
    )
}

/// The right sides, with the unknowns hiding any variables of their names.
fn evaluated(c: &mut Call, unknowns: Vec<(String, Value)>, sides: &[&Expr]) -> Result<Vec<Value>> {
    let outer = c.host.bind(unknowns);
    let values = sides.iter().map(|side| c.host.eval(side, None)).collect();
    c.host.unbind(outer);
    values
}

/// `None` if the arguments hold no differential equation.
pub fn portrait(c: &mut Call, arguments: &[Expr]) -> Result<Option<Picture>> {
    let equations = Vec::from_iter(arguments.iter().flat_map(|argument| argument.as_list().unwrap_or(vec![argument])));
    if !equations.iter().any(|equation| is_differential(c, equation)) {
        return Ok(None);
    }
    let rates = equations.iter().map(|equation| as_rate(equation).ok_or_else(|| no_system().at(equation.span)));
    let (letters, rates) = match rates.collect::<Result<Vec<_>>>()?[..] {
        // Without a matrix in it, x' = -x is an equation for one function.
        [(x, right)] if right.find(&|part| may_be_matrix(c, part, x)).is_some() => {
            let letters = [1, 2].map(|i| Symbol::quoted(&format!("{x}{i}")));
            let column = AnyMatrix::from_scalars(2, 1, &letters.map(Scalar::indeterminate), c.ctl)?;
            match &evaluated(c, vec![(x.into(), Value::matrix(column, c.ctl)?)], &[right])?[..] {
                [Value::Matrix(v)] if v.shape() == (2, 1) => (letters, [v.entry(0, 0), v.entry(1, 0)]),
                _ => return Err(no_system().at(right.span)),
            }
        }
        [(x, first), (y, second)] if x != y && !has_derivative(first, y) && !has_derivative(second, x) => {
            let unknowns = [x, y].map(|name| (name.into(), Scalar::indeterminate(Symbol::quoted(name)).into()));
            match &evaluated(c, unknowns.into(), &[first, second])?[..] {
                [Value::Scalar(p), Value::Scalar(q)] => ([x, y].map(Symbol::quoted), [p.clone(), q.clone()]),
                _ => return Err(no_system().at(first.span.to(second.span))),
            }
        }
        _ => return Err(no_system()),
    };
    plot::portrait(letters, &rates, c.ctl).map(Some)
}

fn may_be_matrix(c: &Call, part: &Expr, unknown: &str) -> bool {
    match &part.kind {
        Kind::Name(name) if name == unknown => false,
        Kind::Name(name) => name == "I" || !matches!(c.host.assigned(name), None | Some(Value::Scalar(_))),
        kind => matches!(kind, Kind::Matrix(_) | Kind::Call { .. } | Kind::Comprehension(_)),
    }
}
