//! The limit as a letter grows.

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::base::{Control, Error, Result, prose, unless_refused};
use crate::closed::Atom;
use crate::eval::builtins::{Call, Value};
use crate::eval::call::Scoped;
use crate::eval::working;
use crate::explain::{self, Page};
use crate::linear::dynamics::functions;
use crate::linear::dynamics::markov::{self, Rounded};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind, Operator};
use crate::value::operators;

/// The matrix of numbers and the letter of `A^n`.
pub fn as_power(c: &mut Call, expr: &Expr) -> Result<Option<(AnyMatrix, Symbol)>> {
    let Kind::Power(base, exponent) = &expr.kind else { return Ok(None) };
    let letter = match exponent.as_name().and_then(|name| c.host.assigned(name)) {
        Some(value) => value.as_indeterminate(),
        None => exponent.as_symbol(),
    };
    let Some(n) = letter.filter(|&n| n != Symbol::t() && !n.is_pi()) else { return Ok(None) };
    Ok(match unless_refused(c.host.eval(base, None))? {
        Some(Value::Matrix(a)) if a.rows() == a.cols() && a.scalars().all(|entry| entry.is_number()) => {
            Some(((*a).clone(), n))
        }
        _ => None,
    })
}

/// The limit of `A^n`, or of that times constants, without the formula for Aⁿ, and its letter. `None` for anything else.
fn limit_of_power(c: &mut Call) -> Result<Option<(Value, Symbol)>> {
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
    Ok(Some((product, *n)))
}

/// The letter that is named, or the only one, or else the only one of n, k and t that stands in an exponent.
fn growing_letter(c: &mut Call, e: &Value) -> Result<Symbol> {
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
            return Err(
                Error::new("limit must be told which letter grows").hint(prose!("name it, as in ", ["limit(k/n, n)"]))
            );
        }
    }
    let is_counter = |name: &str| matches!(name, "n" | "k" | "m" | "t");
    let is_set = |part: &Expr| part.as_name().is_some_and(|name| is_counter(name) && c.host.is_assigned(name));
    match (letters.pop_first(), c.arguments[0].find(&is_set).and_then(Expr::as_name)) {
        (Some(x), set) if set.is_none() || is_counter(x.name()) => Ok(x),
        (_, Some(name)) => Err(Error::new(format!("{name} has a value, so limit must be told which letter grows"))
            .hint(prose!("name it, as in ", ["limit(1/n, n)"], ", which hides a variable of that name"))),
        _ => {
            Err(Error::new("this holds no letter that could grow")
                .hint(prose!("write one, as in ", ["limit(1/2^n, n)"])))
        }
    }
}

/// The letter that the call names, if a variable with another kind of value has its name. The call hides that.
fn hidden_letter(c: &Call) -> Option<Symbol> {
    let name = c.arguments.get(1)?.as_name()?;
    Symbol::named(name).filter(|_| c.host.assigned(name).is_some_and(|value| value.as_indeterminate().is_none()))
}

/// What `work` gives while the letter that grows is a letter.
pub fn growing<T>(c: &mut Call, work: impl FnOnce(&mut Call, Option<Symbol>) -> Result<T>) -> Result<T> {
    let hidden = hidden_letter(c);
    let outer = c.host.bind(Vec::from_iter(hidden.map(|x| (x.name().into(), Scalar::indeterminate(x).into()))));
    let result = work(c, hidden);
    c.host.unbind(outer);
    result
}

pub fn limit(c: &mut Call) -> Result<Value> {
    growing(c, |c, hidden| {
        let arguments = c.arguments;
        check_powers(c, &arguments[0])?;
        let (found, mut notes) = c.aside(|c| limit_of_power(c)?.map_or_else(|| limit_of_formula(c, hidden), Ok));
        // What was taken for granted of the letter that grows is no condition on the limit.
        found.iter().for_each(|(_, x)| notes.conditions.forget(*x));
        c.host.state().notes.append(notes);
        found.map(|(limit, _)| limit)
    })
}

/// The limit entry by entry, and its letter.
fn limit_of_formula(c: &mut Call, hidden: Option<Symbol>) -> Result<(Value, Symbol)> {
    let (e, ctl, nonzero) = (c.value(0)?, c.ctl, RefCell::new(Vec::new()));
    let x = growing_letter(c, &e)?;
    c.check_may_grow(x)?;
    if hidden.is_some() && !e.symbols().contains(&x) && !c.arguments[0].mentions(x.name()) {
        return Err(Error::new(format!("this holds no {x}, and may have been computed with the value of {x}"))
            .hint(prose!("write the formula inside limit, as in ", ["limit(1/2^n, n)"])));
    }
    let counts = BTreeSet::from_iter(matches!(x.name(), "n" | "k" | "m").then_some(x));
    let sequence = e.map(ctl, |a| a.at_integers(&counts, ctl))?;
    c.note((sequence != e).then(|| format!("{x} is taken to be an integer")));
    let only = if let Value::Tuple(unknowns) = &sequence
        && let [only] = unknowns.parts()
    {
        &only.value
    } else {
        &sequence
    };
    if let Value::Matrix(states) = &only.laid(false, ctl)?
        && let Some(p) = unless_refused(markov::transition(states, x, ctl))?.flatten()
    {
        check_chain(&p, "P", ctl)?;
    }
    let limit = sequence.map(ctl, |a| a.limit(x, &mut nonzero.borrow_mut(), ctl));
    c.noting(|notes, ctl| notes.assume(&nonzero.take(), ctl))?;
    Ok((limit?, x))
}

/// Checks each matrix that is written with the growing letter for its exponent.
fn check_powers(c: &mut Call, expr: &Expr) -> Result<()> {
    if let (Some((p, n)), Some(base)) = (c.aside(|c| as_power(c, expr)).0?, expr.children().next())
        && c.arguments.get(1).is_none_or(|named| named.as_symbol() == Some(n))
    {
        return check_chain(&p, base.as_name().unwrap_or("P"), c.ctl);
    }
    expr.children().try_for_each(|part| check_powers(c, part))
}

/// Refuses a chain whose decimals are rounded. Its powers lose or gain a little at each step, and so in the end all.
fn check_chain(p: &AnyMatrix, name: &str, ctl: &Control) -> Result<()> {
    let Some(rounded) = Rounded::of(p, ctl)? else { return Ok(()) };
    let fate = match functions::limit_of_powers(p, ctl) {
        Ok(limit) if limit.is_zero() => "tend to the zero matrix",
        Ok(_) => "tend to a matrix that rounding has changed",
        Err(error) if error.is_refusal() => "have no limit",
        Err(error) => return Err(error),
    };
    let cause =
        format!("this looks like a chain with rounded decimals: {}, so as it stands its powers {fate}", rounded.fault);
    Err(rounded.cured(Error::new(cause), name))
}

pub fn work_limit(c: &mut Call, page: &mut Page) -> Result<()> {
    let arguments = c.arguments;
    let Some((a, _)) = growing(c, |c, _| as_power(c, &arguments[0]))? else {
        return Err(working::only_for("the limit of the powers of a matrix of numbers"));
    };
    working::begin(page, [&a])?;
    explain::dynamics::functions::limit(page, &a)
}
