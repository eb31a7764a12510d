//! Equations that people read in two ways, which are refused with a spelling for each.

use std::collections::BTreeSet;

use super::occurrences::{Equation, has_meaning, unprimed};
use super::roles::Roles;
use crate::base::{Control, Error, Result, prose};
use crate::closed::Atom;
use crate::eval::call::{Call, Scoped};
use crate::eval::solve::capitals::{is_free_capital, sizes_in, unassigned_capitals};
use crate::eval::solve::equations::Written;
use crate::linear::Property;
use crate::linear::dynamics::{Problem, Time};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind};
use crate::value::Value;

/// The letters that books take for variables and unknowns, and seldom for constants.
const COORDINATES: [&str; 4] = ["x", "y", "z", "t"];
/// Those that they take for a variable as often as for a constant of the forcing.
const PARAMETERS: [&str; 5] = ["s", "theta", "phi", "tau", "xi"];

/// Refuses a letter that was read as a constant, and may as well be meant for the variable or for another unknown.
pub fn check_constants(problem: &Problem, roles: &Roles, ctl: &Control) -> Result<()> {
    let Time::Continuous(t) = problem.time else { return Ok(()) };
    let (in_coefficients, in_forcing) = (problem.coefficients.symbols(), problem.forcing.symbols());
    let mut in_conditions = problem.values.symbols();
    in_conditions.extend(problem.samples.iter().flat_map(|sample| sample.point.symbols()));
    let mut constants = &(&in_coefficients | &in_forcing) - &in_conditions;
    constants.retain(|x| *x != t && !x.is_pi());
    let y = roles.names[0].name();
    for &x in &constants {
        let (name, is_coefficient) = (Symbol::greek_name(x.name()).unwrap_or(x.name()), in_coefficients.contains(&x));
        let is_coordinate = COORDINATES.contains(&name);
        let may_be_variable = match (in_forcing.contains(&t), is_coefficient) {
            (true, _) => false,
            (false, true) => name == "theta",
            (false, false) => PARAMETERS.contains(&name) || is_argument(problem, x, constants.len() == 1, ctl)?,
        };
        if !roles.is_named && (is_coordinate || may_be_variable) {
            return Err(Error::new(format!("it is unclear whether {x} is the variable or a constant")).hint(format!(
                "put {y}({x}) after the equations if it is the variable, and {y}({t}) if it is a constant"
            )));
        }
        if !roles.is_listed && is_coordinate && !is_coefficient && t == Symbol::t() {
            return Err(Error::new(format!("it is unclear whether {x} is an unknown or a constant")).hint(format!(
                "give it an equation if it is an unknown, and put {y}({t}) after the equations if it is a constant"
            )));
        }
    }
    Ok(())
}

/// Whether the forcing holds x inside exp, cos or sin, or is a curve in x and no other letter.
fn is_argument(problem: &Problem, x: Symbol, is_alone: bool, ctl: &Control) -> Result<bool> {
    for a in problem.forcing.scalars() {
        let atoms = if let Scalar::Closed(form) = &a { Atom::within(form) } else { Vec::new() };
        if atoms.iter().any(|atom| atom.exponential().is_some() && atom.letters.contains(&x))
            || is_alone && a.derivative(x, ctl)?.symbols().contains(&x)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Refuses `solve(f' = 0)` where f is a known function, and nothing but that prime makes it an unknown.
pub fn check_known(c: &Call, equations: &[Equation]) -> Result<()> {
    let all = || equations.iter().flat_map(|equation| &equation.occurrences);
    for found in all().filter(|found| found.order > 0 && found.by.is_none()) {
        let name = found.name.name();
        let is_known = has_meaning(c, name) && c.host.assigned(name).is_none_or(|value| !value.symbols().is_empty());
        let is_bare = equations.iter().flat_map(|equation| &equation.sides).any(|side| side.mentions(name));
        if is_known && !is_bare && all().all(|other| other.name != found.name || other.order == found.order) {
            return Err(Error::new(format!("it is unclear whether this is your {name}, or an unknown function"))
                .hint(prose!(
                    "for an unknown, write dsolve in place of solve; the derivative of a formula p is ",
                    ["diff(p, x)"]
                ))
                .at(found.span));
        }
    }
    Ok(())
}

/// Refuses `(x + y)'(0)` and `L(y)(0)`, which would be read as products.
pub fn check_points(equation: &Equation, names: &[Symbol]) -> Result<()> {
    let is_unknown = |part: &Expr| {
        let stands_in = |name: &str| (0..equation.occurrences.len()).any(|k| Equation::stand_in(k) == name);
        part.as_name().is_some_and(|name| names.iter().any(|y| y.name() == name) || stands_in(name))
    };
    let is_at_point = |(left, right): (&Expr, &Expr)| {
        let is_point = matches!(right.kind, Kind::Number(_) | Kind::Name(_)) && right.grouped;
        is_point && left.span.end == right.span.start && left.find(&is_unknown).is_some()
    };
    let has_point = |part: &Expr| {
        matches!(part.kind, Kind::Product(_)) && part.children().zip(part.children().skip(1)).any(is_at_point)
    };
    match equation.sides.iter().find_map(|side| side.find(&has_point)) {
        Some(product) => Err(Error::new("it is unclear whether this is a product or a value at a point")
            .hint(prose!("put * between factors, and a point after each unknown, as in ", ["solve(y' = y, 2y(0) = 1)"]))
            .at(product.span)),
        None => Ok(()),
    }
}

/// Refuses a variable that was computed by differentiating a letter of these equations, as `d = diff(y, t) + y` is.
pub fn check_variables(c: &mut Call, written: &Written) -> Result<()> {
    let (mut variables, mut letters) = (Vec::new(), BTreeSet::new());
    let mut parts = Vec::from_iter(written.equations.iter().flat_map(|&(left, right)| [left, right]));
    while let Some(part) = parts.pop() {
        parts.extend(part.children());
        match part.as_name().filter(|name| c.host.is_assigned(name)) {
            Some(name) => variables.push((name, part, c.aside(|c| c.host.eval(part, None)))),
            None => letters.extend(part.as_symbol().or_else(|| Symbol::named(part.as_call()?.0))),
        }
    }
    letters.extend(variables.iter().flat_map(|(.., (value, _))| value).flat_map(Value::symbols));
    for (name, part, (_, notes)) in variables {
        let mut constants = notes.conditions.with(Property::Constant).filter_map(Scalar::as_indeterminate);
        if let Some(y) = constants.find(|y| letters.contains(y) && !c.has_clause()) {
            return Err(Error::new(format!("{name} was computed with {y} for a constant, and not for a function"))
                .hint(prose!(
                    "write the derivative inside the equation, or in a function such as ",
                    ["L(f) = diff(f, t) + f"]
                ))
                .at(part.span));
        }
    }
    Ok(())
}

/// Refuses a transposed capital where a book would mean its derivative: with no matrix in sight, or in equations
/// that all look like X' = A*X or X' - A*X = 0.
pub fn check_transposes(c: &mut Call, written: &Written) -> Result<()> {
    let sides = Vec::from_iter(written.equations.iter().flat_map(|&(left, right)| [left, right]));
    let is_capital = |part: &Expr| part.as_name().is_some_and(|name| is_free_capital(c, name));
    let is_primed = |part: &Expr| unprimed(part).is_some_and(is_capital);
    let Some(primed) = sides.iter().find_map(|side| side.find(&is_primed)).filter(|_| !c.has_clause()) else {
        return Ok(());
    };
    let is_rate = |&(left, right): &(&Expr, &Expr)| match (&left.kind, &right.kind) {
        (Kind::Sum(terms), Kind::Number(zero)) => zero.is_zero() && is_primed(&terms[0].1),
        _ => is_primed(left) && (right.find(&is_capital).is_some() || right.mentions("t")),
    };
    if !written.equations.iter().all(is_rate) {
        let (mut capitals, mut sizes) = (BTreeSet::new(), BTreeSet::new());
        sides.iter().for_each(|side| unassigned_capitals(c, side, &mut capitals));
        let capitals = Vec::from_iter(capitals);
        sides.iter().try_for_each(|side| sizes_in(c, side, &capitals, &mut sizes))?;
        if !sizes.is_empty() {
            return Ok(());
        }
    }
    Err(Error::new("it is unclear whether this is a derivative or a transpose")
        .hint(prose!("for the derivative, write dsolve in place of solve; for the transpose, write ", ["A^T"]))
        .at(primed.span))
}

/// Adds to a refusal how to write what a book means for a derivative, and ringmat reads as something else.
pub fn with_hints_on_derivatives(c: &Call, mut error: Error) -> Error {
    let is_free = |expr: &Expr| expr.as_symbol().is_some_and(|x| !c.host.is_assigned(x.name()));
    let is_raised = |part: &Expr| matches!(&part.kind, Kind::Power(base, k) if is_free(base) && k.grouped && matches!(k.kind, Kind::Number(_)));
    let is_primed_list = |part: &Expr| {
        unprimed(part).is_some_and(|inner| matches!(inner.kind, Kind::Matrix(_)) && inner.children().any(is_free))
    };
    let holds = |test: &dyn Fn(&Expr) -> bool| c.arguments.iter().any(|all| all.find(test).is_some());
    if holds(&is_raised) {
        error =
            error.hint(prose!("an exponent in brackets is a power too; the fourth derivative is ", ["diff(y, t, 4)"]));
    }
    if holds(&is_primed_list) && c.evolution.is_none() {
        error = error
            .hint(prose!("a prime after a column is a derivative in dsolve, as in ", ["dsolve([x; y]' = [y; x])"]));
    }
    error
}
