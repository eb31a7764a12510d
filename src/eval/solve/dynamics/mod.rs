//! The arguments of `solve` where they are differential equations or recurrences, with their conditions.
//!
//! `occurrences` rewrites the notations of a book, such as `y'(0)` and `a_n`, into names. `roles` settles which letters
//! are the unknowns and which is the variable. `rows` then evaluates the equations, with the unknowns as indeterminates
//! that `diff` knows.

mod answer;
mod doubts;
mod leibniz;
mod occurrences;
mod roles;
mod rows;
mod subscripts;
mod survey;
mod unknowns;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use self::answer::{constants, solutions};
pub use self::doubts::with_hints_on_derivatives;
use self::occurrences::Equation;
use self::roles::Roles;
pub use self::unknowns::{Differentiation, derivative};
use super::equations::Written;
use crate::base::{Error, Result, prose};
use crate::eval::call::{Arguments, Call};
use crate::linear::dynamics::{Problem, Time};
use crate::ring::Symbol;
use crate::scalar::Scalar;

pub struct Evolution {
    pub names: Vec<Symbol>,
    /// The entries of each, if they are columns. Those are the unknowns of the problem, one name after another.
    pub length: Option<usize>,
    pub problem: Problem,
    /// All the letters of the equations, but for the unknowns.
    pub letters: BTreeSet<Symbol>,
}

/// What the arguments state, if an unknown in them is differentiated or shifted.
pub fn evolution(c: &mut Call) -> Result<Option<Arc<Evolution>>> {
    if c.evolution.is_none()
        && let Some(written) = Written::of(c.arguments)?
    {
        c.evolution = stated(c, &written)?.map(Arc::new);
    }
    if c.evolution.is_none() && is_dsolve(c) {
        return Err(Error::new("no unknown is differentiated or shifted here")
            .hint(prose!(
                "write the derivative in the equation, as in ",
                ["dsolve(y' = 2y)"],
                "; solve takes other equations"
            ))
            .hint("if a variable has the name of the unknown, list the unknown after the equations"));
    }
    Ok(c.evolution.clone())
}

fn is_dsolve(c: &Call) -> bool {
    c.builtin.arguments == Arguments::Evolutions
}

fn stated(c: &mut Call, written: &Written) -> Result<Option<Evolution>> {
    doubts::check_variables(c, written)?;
    let mut equations = occurrences::rewritten(c, written)?;
    let Some(roles) = Roles::of(c, written, &mut equations)? else {
        return doubts::check_transposes(c, written).map(|()| None);
    };
    if let Some(extra) = written.moduli.first().or(c.clauses.first().as_ref()) {
        return Err(
            Error::new("a differential equation or a recurrence takes no modulus and no closing words").at(extra.span)
        );
    }
    if !is_dsolve(c) && !roles.is_listed {
        doubts::check_known(c, &equations)?;
    }
    equations.iter().try_for_each(|equation| doubts::check_points(equation, &roles.names))?;
    let hidden = Vec::from_iter(roles.names.iter().copied().chain([roles.time.letter()]));
    let evolution = hiding(c, &hidden, |c| read(c, &equations, &roles))?;
    doubts::check_constants(&evolution.problem, &roles, c.ctl)?;
    Ok(Some(evolution))
}

fn read(c: &mut Call, equations: &[Equation], roles: &Roles) -> Result<Evolution> {
    let (rows, length) = rows::of(c, equations, roles)?;
    let (names, time, each) = (roles.names.clone(), roles.time, length.unwrap_or(1));
    let letters = rows.iter().flat_map(|row| row.letters()).collect();
    let problem = Problem::new(rows, names.len() * each, time, c.ctl)?;
    if let (Time::Continuous(t), Some(j)) = (time, problem.orders.iter().position(|&order| order == 0)) {
        return Err(Error::new(format!("no equation says how {} changes with {t}", names[j / each].name())));
    }
    Ok(Evolution { names, length, problem, letters })
}

/// What `work` gives with each of these names standing for its indeterminate.
fn hiding<T>(c: &mut Call, names: &[Symbol], work: impl FnOnce(&mut Call) -> Result<T>) -> Result<T> {
    let letter = |&x: &Symbol| (x.name().into(), Scalar::indeterminate(x).into());
    let outer = c.host.bind(names.iter().map(letter).collect());
    let result = work(c);
    c.host.unbind(outer);
    result
}
