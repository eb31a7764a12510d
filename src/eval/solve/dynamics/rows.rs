//! Each equation as rows that are linear in the values of the unknowns, with constant coefficients.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::occurrences::{Equation, Occurrence};
use super::roles::Roles;
use super::unknowns::{Differentiation, Unknowns, one_variable};
use crate::base::{Control, Error, Result, unless_refused};
use crate::eval::call::{Call, Scoped};
use crate::eval::solve::capitals::sizes_in;
use crate::eval::solve::equations::{Written, stated};
use crate::linear::basic::equations::System;
use crate::linear::dynamics::{Place, Row, Time};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind};
use crate::value::Value;

/// No recurrence reaches further back.
const MOST_SHIFT: usize = 1000;

const WHAT_IS_SOLVED: &str = "solve takes linear equations with constant coefficients";

/// The rows, and the length of the unknowns if they are columns. They are scalars where that gives a law for each.
pub fn of(c: &mut Call, equations: &[Equation], roles: &Roles) -> Result<(Vec<Row>, Option<usize>)> {
    let mut places = Vec::new();
    for equation in equations {
        places.push(equation.occurrences.iter().map(|found| place(c, found, roles)).collect::<Result<Vec<_>>>()?);
    }
    let read = |c: &mut Call, length: Option<usize>| {
        let (rows, notes) = c.aside(|c| {
            let each = equations.iter().zip(&places).map(|(equation, places)| {
                evaluating(c, equation, places, roles, length, |c| rows(c, equation, places, roles))
            });
            each.collect::<Result<Vec<_>>>()
        });
        rows.map(|rows| (Vec::from_iter(rows.into_iter().flatten()), length, notes))
    };
    let fits = |(rows, length, _): &(Vec<Row>, Option<usize>, _)| {
        rows.iter().filter(|row| row.is_law()).count() == roles.names.len() * length.unwrap_or(1)
    };
    let is_settled = |found: &Result<_>| found.as_ref().map_or_else(|error| !error.is_refusal(), fits);
    let mut found = read(c, None);
    if !is_settled(&found) {
        let mut sizes = BTreeSet::new();
        for (equation, places) in equations.iter().zip(&places) {
            evaluating(c, equation, places, roles, None, |c| sizes_of(c, equation, roles, &mut sizes))?;
        }
        for size in sizes.into_iter().rev().filter(|&size| size > 0) {
            let other = read(c, Some(size));
            if is_settled(&other) {
                found = other;
                break;
            } else if found.is_err() && size > 1 {
                found = other;
            }
        }
    }
    let (rows, length, notes) = found?;
    c.host.state().notes.append(notes);
    Ok((rows, length))
}

/// Those of the matrices in an equation, and of its sides while the unknowns are scalars.
fn sizes_of(c: &mut Call, equation: &Equation, roles: &Roles, sizes: &mut BTreeSet<usize>) -> Result<()> {
    let stand_ins = Vec::from_iter((0..equation.occurrences.len()).map(Equation::stand_in));
    let unknowns = Vec::from_iter(roles.names.iter().map(|x| x.name()).chain(stand_ins.iter().map(String::as_str)));
    for side in &equation.sides {
        sizes_in(c, side, &unknowns, sizes)?;
        sizes_in(c, side, &[], sizes)?;
    }
    Ok(())
}

fn place(c: &mut Call, found: &Occurrence, Roles { names, time, .. }: &Roles) -> Result<Place> {
    let (x, name, refuse) = (time.letter(), found.name.name(), |why: String| Error::new(why).at(found.span));
    if found.by.is_some_and(|by| by != x) || found.name == x {
        return Err(one_variable(x).at(found.span));
    }
    let point = match found.argument.as_ref().map(|argument| c.host.eval(argument, None)).transpose()? {
        None => Scalar::indeterminate(x),
        Some(Value::Scalar(point)) if names.iter().all(|y| !point.symbols().contains(y)) => point,
        Some(_) => return Err(refuse(format!("the argument of {name} must be a scalar that holds no unknown"))),
    };
    if !point.symbols().contains(&x) {
        if matches!(time, Time::Discrete(_)) && point.is_constant() && point.as_integer().is_none() {
            return Err(refuse(format!("the terms of {name} are counted by integers")));
        }
        return Ok(Place::Fixed(found.order, point));
    }
    let shift = point.sub(&Scalar::indeterminate(x), c.ctl)?;
    match (time, shift.as_integer().and_then(ToPrimitive::to_i64)) {
        (Time::Continuous(_), Some(0)) => Ok(Place::Running(found.order as i64)),
        (Time::Discrete(_), Some(shift)) if shift.unsigned_abs() <= MOST_SHIFT as u64 => Ok(Place::Running(shift)),
        (Time::Continuous(_), _) => Err(refuse(format!("the argument of {name} must be {x}, or a point without it"))),
        (Time::Discrete(_), _) => {
            Err(refuse(format!("the argument of {name} must be {x} plus an integer up to {MOST_SHIFT}, or a point")))
        }
    }
}

/// What `work` gives while the names in this equation stand for unknowns of this length.
fn evaluating<T>(
    c: &mut Call,
    equation: &Equation,
    places: &[Place],
    roles: &Roles,
    length: Option<usize>,
    work: impl FnOnce(&mut Call) -> Result<T>,
) -> Result<T> {
    let (mut unknowns, mut values) = (Unknowns::new(&roles.names, length, roles.time), Vec::new());
    for (k, (found, place)) in equation.occurrences.iter().zip(places).enumerate() {
        values.push((Equation::stand_in(k), unknowns.value(found.name, place, c.ctl)?));
    }
    if let Time::Continuous(_) = roles.time {
        for &name in &roles.names {
            values.push((name.name().into(), unknowns.value(name, &Place::Running(0), c.ctl)?));
        }
    }
    let locals = c.host.bind(values);
    let (result, _) = c.scoped(|state| &mut state.differentiation, Some(Differentiation::Total(unknowns)), work);
    c.host.unbind(locals);
    result
}

fn rows(c: &mut Call, equation: &Equation, places: &[Place], roles: &Roles) -> Result<Vec<Row>> {
    let (x, [left, right], ctl) = (roles.time.letter(), &equation.sides, c.ctl);
    let one = Written { equations: vec![(left, right)], ..Written::default() };
    let differences = stated(c.host, &one, ctl)?.differences;
    let whole = linear(c, &differences, roles).and_then(|rows| {
        rows.into_iter()
            .map(|row| constant(without_common_factor(row, roles.time, ctl)?, x))
            .collect::<Result<Vec<_>>>()
    });
    if whole.as_ref().is_err_and(Error::is_refusal) {
        mark_term(c, equation, roles)?;
    }
    let mut rows = whole.map_err(|error| error.at(equation.span()))?;
    let all = Vec::from_iter(rows.iter().flat_map(|row| &row.terms).map(|(_, place, _)| place).chain(places));
    if all.is_empty() {
        return Err(Error::new("this equation holds no unknown function").at(equation.span()));
    }
    let is_running = |place: &&Place| place.step().is_some();
    if !all.iter().all(is_running)
        && (all.iter().any(is_running) || differences.iter().any(|a| a.symbols().contains(&x)))
    {
        return Err(Error::new(format!("this mixes a value at a point with {x}"))
            .hint("a condition is an equation of its own, between values at points")
            .at(equation.span()));
    }
    let earliest = all.iter().filter_map(|place| place.step()).min().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.earliest = earliest);
    Ok(rows)
}

/// Refuses the first term that is not linear with constant coefficients, if there is one.
fn mark_term(c: &mut Call, equation: &Equation, roles: &Roles) -> Result<()> {
    let terms = |side: &Expr| if matches!(side.kind, Kind::Sum(_)) { side.children().count() } else { 0 };
    let mut varying = Ok(());
    for term in equation.sides.iter().flat_map(|side| side.children().take(terms(side)).chain([side])) {
        let mut entries = Vec::new();
        c.host.eval(term, None)?.each_scalar(&mut |a| {
            entries.push(a.clone());
            Ok(())
        })?;
        let rows = linear(c, &entries, roles).map_err(|error| error.at(term.span))?;
        let checked = rows.into_iter().try_for_each(|row| constant(row, roles.time.letter()).map(drop));
        varying = varying.and(checked.map_err(|error| error.at(term.span)));
    }
    varying
}

/// The rows that make these zero.
fn linear(c: &mut Call, differences: &[Scalar], roles: &Roles) -> Result<Vec<Row>> {
    let (ctl, letters) = (c.ctl, BTreeSet::from_iter(differences.iter().flat_map(Scalar::symbols)));
    let Some(Differentiation::Total(unknowns)) = &c.host.state().differentiation else { return Ok(Vec::new()) };
    if let Some(name) = roles.names.iter().find(|x| letters.contains(x) && !unknowns.meanings.contains_key(x)) {
        return Err(Error::new(match roles.time {
            Time::Continuous(_) => format!("{} stands for a column and for a scalar here", name.name()),
            Time::Discrete(_) => format!("{} is a sequence, and needs an index here", name.name()),
        }));
    }
    let held = Vec::from_iter(unknowns.among(letters));
    let Some(System { a, b, .. }) = unless_refused(System::new(differences, &[], held.clone(), ctl))? else {
        return Err(Error::new("this is not linear in the unknowns").hint(WHAT_IS_SOLVED));
    };
    let row = |i: usize| {
        let meanings = held.iter().map(|y| &unknowns.meanings[y]).enumerate();
        let terms = meanings.map(|(k, (unknown, place))| (*unknown, place.clone(), a.entry(i, k)));
        Row { terms: terms.filter(|(.., c)| !c.is_zero()).collect(), right: b.entry(i, 0), earliest: 0 }
    };
    Ok((0..a.rows()).map(row).collect())
}

fn constant(row: Row, x: Symbol) -> Result<Row> {
    if row.terms.iter().any(|(.., c)| c.symbols().contains(&x)) {
        return Err(Error::new(format!("this has varying coefficients: they hold {x}")).hint(WHAT_IS_SOLVED));
    }
    Ok(row)
}

/// A law divided by its first coefficient, if that varies. A differential equation holds at the zeros of the divisor
/// too, by continuity. A recurrence need not, so it is divided only by a power, which has none.
fn without_common_factor(mut row: Row, time: Time, ctl: &Control) -> Result<Row> {
    let x = time.letter();
    let first = row.terms.first().map(|(.., c)| c.clone());
    let Some(mut factor) = first.filter(|c| row.is_law() && c.symbols().contains(&x)) else { return Ok(row) };
    if matches!(time, Time::Discrete(_)) && !time.advanced(&factor, ctl)?.div(&factor, ctl)?.is_constant() {
        return Ok(row);
    }
    // Its other letters stay in the law, since they may make it zero everywhere.
    if factor.symbols().iter().any(|y| *y != x && !y.is_pi()) {
        let at = |point: u8| unless_refused(factor.substitute(x, &Scalar::integer(point), ctl));
        let Some(value) = [at(0)?, at(1)?].into_iter().flatten().find(|a| !a.is_zero()) else { return Ok(row) };
        factor = factor.div(&value, ctl)?;
    }
    for a in row.terms.iter_mut().map(|(.., c)| c).chain([&mut row.right]) {
        *a = a.div(&factor, ctl)?;
    }
    Ok(row)
}
