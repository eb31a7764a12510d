//! Functions of a matrix, limits, and the solutions of differential equations and recurrences.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::{Builtin, Call, Value, working};
use crate::base::{Error, Result, unless_refused};
use crate::closed::Atom;
use crate::eval::call::Evolution;
use crate::eval::{Part, operators};
use crate::linear::General;
use crate::linear::functions::{self, Function};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind, Operator};

/// It is given once in a run.
pub const NOT_BY_ENTRIES: &str = "this is the function of the whole matrix; map(…, A) applies one to each entry";

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "expm",
        &[1],
        &["expm(A)"],
        "exp(A), the exponential of a square matrix.",
        ["expm([0, t; 0, 0])", "[1, t; 0, 1]"],
        of_matrix,
    )
    .worked(working::dynamics::function),
    Builtin::new(
        "logm",
        &[1],
        &["logm(A)"],
        "log(A), the principal logarithm of a square matrix.",
        ["logm([1, 2; 0, 1])", "[0, 2; 0, 0]"],
        of_matrix,
    )
    .worked(working::dynamics::function),
    Builtin::new(
        "sqrtm",
        &[1],
        &["sqrtm(A)"],
        "sqrt(A), the principal square root of a square matrix.",
        ["sqrtm([5, 4; 4, 5])", "[2, 1; 1, 2]"],
        of_matrix,
    )
    .worked(working::dynamics::function),
    Builtin::new(
        "limit",
        &[1, 2],
        &["limit(e)", "limit(e, n)"],
        "The limit as a letter grows without bound, entry by entry.",
        ["limit([1/2, 1/4; 1/2, 3/4]^n)", "[1/3, 1/3; 2/3, 2/3]"],
        limit,
    )
    .worked(working::dynamics::limit),
];

/// The function of a matrix that the call names, if there is one.
pub fn function(c: &Call) -> Result<Option<Function>> {
    Ok(Some(match c.builtin.name() {
        "exp" | "expm" => Function::Exp,
        "log" | "logm" => Function::Log,
        "sqrt" | "sqrtm" => Function::Power(Scalar::integer(2).inverse(c.ctl)?),
        "cos" => Function::Cos,
        "sin" => Function::Sin,
        "cosh" => Function::Cosh,
        "sinh" => Function::Sinh,
        _ => return Ok(None),
    }))
}

/// For a call whose argument is no scalar.
pub fn of_matrix(c: &mut Call) -> Result<Value> {
    let by_entries = |error: Error| error.hint("map(cos, A) applies a function to each entry");
    let given = c.value(0)?;
    let Some(f) = function(c)? else { return Err(by_entries(c.needs(0, "a scalar", &given))) };
    if let Value::Identity(_) | Value::Scalar(_) = given {
        return given.map(c.ctl, |a| f.taylor(a, 0, c.ctl));
    }
    let a = c.square(0).map_err(by_entries)?;
    c.note((!c.builtin.name().ends_with('m')).then(|| NOT_BY_ENTRIES.into()));
    c.noted(|notes, ctl| functions::of_matrix(&f, &a, notes, ctl))
}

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

fn limit(c: &mut Call) -> Result<Value> {
    if let Some(value) = limit_of_power(c)? {
        return Ok(value);
    }
    let (e, ctl, nonzero) = (c.value(0)?, c.ctl, RefCell::new(Vec::new()));
    let x = growing_letter(c, &e)?;
    let limit = e.map(ctl, |a| a.limit(x, &mut nonzero.borrow_mut(), ctl));
    c.noting(|notes, ctl| notes.assume(&nonzero.take(), ctl))?;
    limit
}

/// c1, c2, …, but for those that the equations hold and those that name a variable.
pub fn constants(c: &Call, evolution: &Evolution, count: usize) -> Vec<Symbol> {
    let unassigned = (1u64..).map(|k| format!("c{k}")).filter(|name| !c.host.is_assigned(name));
    let is_new = |x: &Symbol| !evolution.letters.contains(x) && !evolution.names.contains(x);
    unassigned.map(|name| Symbol::quoted(&name)).filter(is_new).take(count).collect()
}

/// A tuple with each unknown function.
pub fn solutions(c: &mut Call, evolution: &Evolution) -> Result<Value> {
    let (ctl, found) = (c.ctl, c.noting(|notes, ctl| evolution.problem.solve(notes, ctl))?);
    let free = constants(c, evolution, found.modes.cols());
    let all = General { particular: found.particular, kernel: found.modes }.with_parameters(free.into_iter(), ctl)?;
    let part = |(j, name): (usize, &Symbol)| {
        let value = match evolution.length {
            Some(length) => Value::matrix(all.in_rows(&Vec::from_iter(j * length..(j + 1) * length), ctl)?, ctl)?,
            None => all.entry(j, 0).into(),
        };
        Ok(Part { label: Some(name.to_string()), value })
    };
    Value::tuple(evolution.names.iter().enumerate().map(part).collect::<Result<_>>()?)
}
