//! The limit as a letter grows.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::{Call, Value};
use crate::base::{Error, Result, unless_refused};
use crate::closed::Atom;
use crate::eval::operators;
use crate::linear::functions;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind, Operator};

/// The matrix of numbers and the letter of `A^n`.
pub fn as_power(c: &mut Call, expr: &Expr) -> Result<Option<(AnyMatrix, Symbol)>> {
    let Kind::Power(base, exponent) = &expr.kind else { return Ok(None) };
    let letter = exponent.as_name().filter(|name| !c.host.is_assigned(name)).and_then(Symbol::named);
    let Some(n) = letter.filter(|&n| n != Symbol::t() && !n.is_pi()) else { return Ok(None) };
    Ok(match unless_refused(c.host.eval(base, None))? {
        Some(Value::Matrix(a)) if a.rows() == a.cols() && a.scalars().all(|entry| entry.is_number()) => {
            Some(((*a).clone(), n))
        }
        _ => None,
    })
}

/// The limit of `A^n`, or of that times constants, without the formula for Aⁿ. `None` for anything else.
fn limit_of_power(c: &mut Call) -> Result<Option<Value>> {
    let expr = &c.arguments[0];
    let factors = match &expr.kind {
        Kind::Product(all) if all.iter().all(|(operator, _)| *operator == Operator::Times) => expr.children().collect(),
        _ => vec![expr],
    };
    let mut powers = Vec::new();
    for (k, factor) in factors.iter().enumerate() {
        powers.extend(as_power(c, factor)?.map(|power| (k, power)));
    }
    let [(place, (a, n))] = &powers[..] else { return Ok(None) };
    if c.count() > 1 && c.arguments[1].as_symbol() != Some(*n) {
        return Ok(None);
    }
    let mut product = Value::from(Scalar::integer(1));
    for (k, factor) in factors.iter().enumerate() {
        let value = match k == *place {
            true if factors.len() == 1 => Some(c.result(functions::limit_of_powers(a, c.ctl)?)?),
            true => unless_refused(functions::limit_of_powers(a, c.ctl))?.map(|limit| c.result(limit)).transpose()?,
            false => Some(c.host.eval(factor, None)?).filter(|value| !value.symbols().contains(n)),
        };
        let Some(value) = value else { return Ok(None) };
        product = operators::multiply(&product, &value, c.ctl)?;
    }
    Ok(Some(product))
}

/// The letter that is named, or the only one, or else the only one of n, k and t that stands in an exponent.
pub fn growing_letter(c: &mut Call, e: &Value) -> Result<Symbol> {
    let mut letters = e.symbols();
    if c.count() > 1 {
        return c.variable(1, &letters);
    }
    letters.retain(|x| !x.is_pi());
    if letters.len() > 1 {
        let mut inside: BTreeSet<Symbol> = BTreeSet::new();
        e.each_scalar(&mut |a| {
            if let Scalar::Closed(form) = a {
                inside.extend(Atom::within(form).into_iter().flat_map(|atom| &atom.letters));
            }
            Ok(())
        })?;
        letters.retain(|x| inside.contains(x) && matches!(x.name(), "n" | "k" | "t"));
        if letters.len() != 1 {
            return Err(Error::new("limit must be told which letter grows").hint("name it, as in limit(k/n, n)"));
        }
    }
    Ok(letters.pop_first().unwrap_or_else(Symbol::t))
}

pub fn limit(c: &mut Call) -> Result<Value> {
    if let Some(value) = limit_of_power(c)? {
        return Ok(value);
    }
    let (e, ctl, nonzero) = (c.value(0)?, c.ctl, RefCell::new(Vec::new()));
    let x = growing_letter(c, &e)?;
    let counts = BTreeSet::from_iter(matches!(x.name(), "n" | "k" | "m").then_some(x));
    let sequence = e.map(ctl, |a| a.at_integers(&counts, ctl))?;
    c.note((sequence != e).then(|| format!("{x} is taken to be an integer")));
    let limit = sequence.map(ctl, |a| a.limit(x, &mut nonzero.borrow_mut(), ctl));
    c.noting(|notes, ctl| notes.assume(&nonzero.take(), ctl))?;
    limit
}
