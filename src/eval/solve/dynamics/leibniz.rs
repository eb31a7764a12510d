//! Derivatives as Leibniz wrote them, in the equations of a `solve`: `dy/dt`, `d^2y/dx^2`, `\frac{dy}{dx}`, `d/dt(…)`.
//! None of their names may have a value.

use super::occurrences::Occurrence;
use crate::base::Result;
use crate::eval::call::Call;
use crate::eval::solve::capitals::is_free_capital;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind, Operator};

type Factors = [(Operator, Expr)];

/// A name with its exponent.
type Raised<'e> = (&'e str, usize);

/// The derivative of a name that these factors start with, and how many of them it takes.
pub fn quotient(c: &Call, factors: &Factors) -> Option<(Occurrence, usize)> {
    let (above, by, order, bar) = fraction(c, factors)?;
    let [(name, 1)] = above[..] else { return None };
    let name = Symbol::named(name).or(is_free_capital(c, name).then(|| Symbol::quoted(name)))?;
    let span = factors[0].1.span.to(factors[bar].1.span);
    Some((Occurrence { order, by: Some(by), ..Occurrence::bare(name, span) }, bar + 1))
}

/// The call of `diff` for the operator that these factors start with, and how many of them it takes: the brackets
/// after it, or else all the rest.
pub fn operator(c: &Call, factors: &Factors) -> Result<Option<(Expr, usize)>> {
    let [(Operator::Times, first), (operator, next), ..] = factors else { return Ok(None) };
    let (operand, by, order, length) = match (&unsigned(first).kind, operator, next.as_call()) {
        (Kind::Name(d), Operator::Over, Some((below, [operand]))) if d == "d" && c.host.target(below).is_none() => {
            let Some(by) = below.strip_prefix('d').and_then(Symbol::named) else { return Ok(None) };
            (operand.clone(), by, 1, 2)
        }
        (Kind::Product(own), Operator::Times, _) => {
            let is_alone = |(above, .., bar): &(Vec<Raised>, _, _, usize)| above.is_empty() && bar + 1 == own.len();
            let Some((_, by, order, _)) = fraction(c, own).filter(is_alone) else { return Ok(None) };
            let rest = if next.grouped { &factors[1..2] } else { &factors[1..] };
            (Expr::new(Kind::Product(rest.to_vec()), next.span)?, by, order, 1 + rest.len())
        }
        _ => return Ok(None),
    };
    let span = first.span.to(factors[length - 1].1.span);
    let arguments = vec![operand, Expr::leaf(Kind::Indeterminate(by), span), Expr::integer(order, span)];
    let mut signed = first.clone();
    *unsigned_mut(&mut signed) = Expr::built_in("diff", arguments, span)?;
    Ok(Some((signed, length)))
}

/// For dᵏ…/dxᵏ at the start of these factors: the names after the upper d, then x, k, and the place of the divisor.
fn fraction<'e>(c: &Call, factors: &'e Factors) -> Option<(Vec<Raised<'e>>, Symbol, usize, usize)> {
    let bar = factors.iter().take(3).position(|(operator, _)| *operator != Operator::Times)?;
    let ([(_, first), others @ ..], (Operator::Over, bottom)) = (&factors[..bar], &factors[bar]) else { return None };
    let top = std::iter::once(unsigned(first)).chain(others.iter().map(|(_, factor)| factor));
    let above = top.map(|factor| spelled(c, factor)).collect::<Option<Vec<_>>>()?.concat();
    let ([("d", order), rest @ ..], [("d", 1), (by, times)]) = (&above[..], &spelled(c, bottom)?[..]) else {
        return None;
    };
    (order == times && *order > 0).then_some((rest.to_vec(), Symbol::named(by)?, *order, bar))
}

/// A minus sign binds to the first factor, as in `-dy/dx`.
fn unsigned(expr: &Expr) -> &Expr {
    if let Kind::Negate(inner) = &expr.kind { inner } else { expr }
}

pub fn unsigned_mut(expr: &mut Expr) -> &mut Expr {
    if matches!(expr.kind, Kind::Negate(_)) { expr.children_mut().swap_remove(0) } else { expr }
}

/// The names in a product of powers. `dx^2` is d and x², as it is in LaTeX.
fn spelled<'e>(c: &Call, expr: &'e Expr) -> Option<Vec<Raised<'e>>> {
    match &expr.kind {
        Kind::Name(name) => Some(match name.strip_prefix('d') {
            Some(_) if c.host.is_assigned(name) => return None,
            Some(rest) if !rest.is_empty() => vec![("d", 1), (rest, 1)],
            _ => vec![(name, 1)],
        }),
        Kind::Power(base, exponent) => {
            let (mut names, Kind::Number(Scalar::Integer(k))) = (spelled(c, base)?, &exponent.kind) else {
                return None;
            };
            names.last_mut().filter(|_| base.as_name().is_some())?.1 = usize::try_from(k).ok()?;
            Some(names)
        }
        Kind::Product(factors) if factors.iter().all(|(operator, _)| *operator == Operator::Times) => {
            let each: Option<Vec<_>> = factors.iter().map(|(_, factor)| spelled(c, factor)).collect();
            Some(each?.concat())
        }
        _ => None,
    }
}
