//! What the equations differentiate besides bare names: `diff(2y, t)`, `(exp(t)*y)'`, `L(y)`. Only evaluating them shows it.

use std::collections::BTreeSet;

use super::hiding;
use super::occurrences::{Equation, calls, letter, unprimed};
use super::unknowns::Differentiation;
use crate::base::{Control, Result, unless_refused};
use crate::eval::call::{Call, Scoped, Target};
use crate::eval::solve::capitals::is_free_capital;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::syntax::{Expr, Kind};
use crate::value::Value;

/// One derivative of an expression with letters.
pub struct Derivative {
    /// `None` for a prime.
    pub by: Option<Symbol>,
    /// Whether the expression holds that letter.
    pub holds_variable: bool,
    /// Its other letters, and those of them in which it is linear.
    pub letters: BTreeSet<Symbol>,
    pub linear: BTreeSet<Symbol>,
    pub is_of_matrix: bool,
}

impl Derivative {
    pub fn of(e: &Value, by: Option<Symbol>, ctl: &Control) -> Result<Option<Derivative>> {
        let is_of_matrix = match e {
            Value::Scalar(_) => false,
            Value::Matrix(_) => true,
            _ => return Ok(None),
        };
        let mut letters = e.symbols();
        let holds_variable = by.is_some_and(|x| letters.remove(&x));
        letters.retain(|x| !x.is_pi());
        let mut linear = letters.clone();
        e.each_scalar(&mut |a| {
            for x in &a.symbols() & &letters {
                if a.derivative(x, ctl)?.symbols().contains(&x) {
                    linear.remove(&x);
                }
            }
            Ok(())
        })?;
        Ok(Some(Derivative { by, holds_variable, letters, linear, is_of_matrix }))
    }
}

/// Each derivative that the equations take, with these names and all free capitals for letters. It leaves no trace.
pub fn derivatives(c: &mut Call, equations: &[Equation], names: &[Symbol]) -> Result<Vec<Derivative>> {
    let mut hidden = BTreeSet::from_iter(names.iter().copied());
    equations.iter().flat_map(|equation| &equation.sides).for_each(|side| letters_to_hide(c, side, &mut hidden));

    let visit_all = |c: &mut Call| {
        equations.iter().try_for_each(|equation| {
            let found = equation.occurrences.iter().enumerate();
            let stand_ins = found.map(|(k, own)| (Equation::stand_in(k), Scalar::indeterminate(own.name).into()));
            c.host.bind(stand_ins.collect());
            equation.sides.iter().try_for_each(|side| visit(c, side))
        })
    };
    let rng = c.host.state().rng.clone();
    let quietly = |c: &mut Call| c.aside(|c| c.with_divisors(|c| hiding(c, &Vec::from_iter(hidden), visit_all))).0;
    let survey = Some(Differentiation::Surveyed(Vec::new()));
    let (visited, surveyed) =
        c.scoped(|state| &mut state.differentiation, survey, |c| c.scoped(|state| &mut state.rng, rng, quietly).0);
    visited.map(|_| if let Some(Differentiation::Surveyed(all)) = surveyed { all } else { Vec::new() })
}

/// The free capitals, and what is written as the variable of a derivative.
fn letters_to_hide(c: &Call, expr: &Expr, hidden: &mut BTreeSet<Symbol>) {
    let is_capital = |name: &&str| is_free_capital(c, name) && c.host.target(name).is_none();
    hidden.extend(expr.as_name().filter(is_capital).map(Symbol::quoted));
    if calls(c, expr, &["diff"]) {
        hidden.extend(expr.children().nth(1).and_then(|by| letter(c, by)));
    }
    expr.children().for_each(|part| letters_to_hide(c, part, hidden));
}

fn may_differentiate(c: &Call, expr: &Expr) -> bool {
    let target = expr.as_call().and_then(|(name, _)| c.host.target(name));
    matches!(target, Some(Target::Defined(..)))
        || calls(c, expr, &["diff"])
        || unprimed(expr).is_some_and(|inner| inner.as_name().is_none())
}

/// Evaluates the parts that may differentiate. One may be refused, since the shapes of the unknowns are still open.
fn visit(c: &mut Call, expr: &Expr) -> Result<()> {
    let is_whole = match expr.kind {
        Kind::Comprehension(_) | Kind::Where(..) => expr.find(&|part| may_differentiate(c, part)).is_some(),
        _ => may_differentiate(c, expr),
    };
    if calls(c, expr, &["solve", "dsolve"]) || is_whole && unless_refused(c.host.eval(expr, None))?.is_some() {
        return Ok(());
    }
    expr.children().try_for_each(|part| visit(c, part))
}
