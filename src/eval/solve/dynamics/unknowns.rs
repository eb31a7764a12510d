//! Unknown functions as indeterminates: one for each derivative, shift or value at a point. `diff` and the prime follow
//! the chain rule through them, wherever they are called from.

use std::collections::{BTreeMap, BTreeSet};

use super::survey::Derivative;
use crate::base::{Control, Error, Result};
use crate::eval::call::StatementState;
use crate::linear::Property;
use crate::linear::dynamics::{Place, Time};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::Value;

/// No equation has a higher order.
const MOST_ORDER: usize = 1000;

pub fn check_order(order: usize) -> Result<()> {
    if order > MOST_ORDER { Err(Error::limit("the order of this derivative is too high", MOST_ORDER)) } else { Ok(()) }
}

pub fn one_variable(x: Symbol) -> Error {
    Error::new(format!("these equations must have one variable, which is no unknown, and that is {x}"))
}

/// What a derivative does while the equations of a `solve` are evaluated.
pub enum Differentiation {
    /// The unknowns are still sought. It is partial, and is written down here.
    Surveyed(Vec<Derivative>),
    Total(Unknowns),
}

pub struct Unknowns {
    names: Vec<Symbol>,
    /// The entries of each, if they are columns.
    length: Option<usize>,
    time: Time,
    /// For each indeterminate so far, the scalar unknown and the place that it stands for.
    pub meanings: BTreeMap<Symbol, (usize, Place)>,
}

/// The derivative of this order, where it is not the partial one.
pub fn derivative(
    state: &mut StatementState,
    e: &Value,
    x: Symbol,
    order: usize,
    ctl: &Control,
) -> Result<Option<Value>> {
    if let Some(differentiation) = &mut state.differentiation {
        return differentiation.derivative(e, x, order, ctl);
    }
    let letters = e.symbols();
    let is_of_y = x.name() == "x" && letters.iter().all(|y| y.name() == "y");
    if order > 0 && !letters.contains(&x) && (x == Symbol::t() || is_of_y) {
        // Outside an equation, `diff(y, t)` is 0. The value remembers that, lest it be put into one.
        state.notes.conditions.insert_letters(Property::Constant, letters.into_iter().filter(|y| y.is_main()));
    }
    Ok(None)
}

impl Differentiation {
    fn derivative(&mut self, e: &Value, x: Symbol, order: usize, ctl: &Control) -> Result<Option<Value>> {
        match self {
            Differentiation::Surveyed(all) => {
                all.extend(Derivative::of(e, Some(x), ctl)?);
                Ok(None)
            }
            // The derivative by an unknown is partial, as in Hamilton's equations.
            Differentiation::Total(unknowns) if unknowns.meanings.contains_key(&x) || !unknowns.are_in(e) => Ok(None),
            Differentiation::Total(unknowns) if unknowns.time == Time::Continuous(x) => {
                check_order(order)?;
                (0..order).try_fold(e.clone(), |e, _| unknowns.total_derivative(&e, ctl)).map(Some)
            }
            Differentiation::Total(unknowns) => Err(one_variable(unknowns.time.letter())),
        }
    }

    /// The value of `e'`, where that is no transpose: for a scalar, and for a column that holds an unknown.
    pub fn primed(&mut self, e: &Value, ctl: &Control) -> Result<Option<Value>> {
        let is_scalar = matches!(e, Value::Scalar(_));
        match self {
            _ if !is_scalar && !matches!(e, Value::Matrix(a) if a.cols() == 1) => Ok(None),
            Differentiation::Surveyed(all) => {
                all.extend(Derivative::of(e, None, ctl)?);
                Ok(is_scalar.then(|| e.clone()))
            }
            Differentiation::Total(unknowns) => match unknowns.time {
                Time::Continuous(_) if is_scalar || unknowns.are_in(e) => unknowns.total_derivative(e, ctl).map(Some),
                _ => Ok(None),
            },
        }
    }

    /// Refuses an unknown in the arguments of a built-in that would take it for a mere letter.
    pub fn check_arguments<'v>(&self, builtin: &str, mut arguments: impl Iterator<Item = &'v Value>) -> Result<()> {
        match self {
            Differentiation::Total(unknowns) if builtin != "diff" && arguments.any(|e| unknowns.are_in(e)) => Err(
                Error::new(format!("this is not linear in the unknowns as it is written: one stands inside {builtin}"))
                    .hint("an unknown and its derivatives may only be added, and multiplied by constants"),
            ),
            _ => Ok(()),
        }
    }
}

impl Unknowns {
    pub fn new(names: &[Symbol], length: Option<usize>, time: Time) -> Unknowns {
        Unknowns { names: names.to_vec(), length, time, meanings: BTreeMap::new() }
    }

    /// The scalar or the column that this unknown is at a place.
    pub fn value(&mut self, name: Symbol, place: &Place, ctl: &Control) -> Result<Value> {
        let j = self.names.iter().position(|&own| own == name).unwrap_or(0);
        let Some(length) = self.length else { return Ok(self.indeterminate(j, place.clone()).into()) };
        let entries = Vec::from_iter((0..length).map(|k| self.indeterminate(j * length + k, place.clone())));
        Value::matrix(AnyMatrix::from_scalars(length, 1, &entries, ctl)?, ctl)
    }

    /// It is named as it is written, which is how a message shows it. So a scalar function is its own letter, and a
    /// variable or a function of the user's that holds that letter holds the unknown.
    fn indeterminate(&mut self, unknown: usize, place: Place) -> Scalar {
        let name = match self.length {
            Some(length) => format!("{}[{}]", self.names[unknown / length].name(), unknown % length + 1),
            None => self.names[unknown].name().into(),
        };
        let primed = |order: usize| format!("{name}{}", "'".repeat(order));
        let x = Symbol::quoted(&match (&place, self.time) {
            (Place::Running(0), Time::Discrete(n)) => format!("{name}({n})"),
            (&Place::Running(k), Time::Discrete(n)) => {
                format!("{name}({n} {} {})", if k < 0 { '-' } else { '+' }, k.abs())
            }
            (&Place::Running(order), Time::Continuous(_)) => primed(order as usize),
            (Place::Fixed(order, point), _) => format!("{}({point})", primed(*order)),
        });
        self.meanings.insert(x, (unknown, place));
        Scalar::indeterminate(x)
    }

    pub fn among(&self, letters: BTreeSet<Symbol>) -> impl Iterator<Item = Symbol> {
        letters.into_iter().filter(|x| self.meanings.contains_key(x))
    }

    fn are_in(&self, e: &Value) -> bool {
        self.among(e.symbols()).next().is_some()
    }

    /// ∂e/∂t + Σ ∂e/∂y·y′.
    fn total_derivative(&mut self, e: &Value, ctl: &Control) -> Result<Value> {
        let mut rates = Vec::new();
        for y in Vec::from_iter(self.among(e.symbols())) {
            if let (unknown, Place::Running(order)) = self.meanings[&y] {
                check_order(order as usize + 1)?;
                rates.push((y, self.indeterminate(unknown, Place::Running(order + 1))));
            }
        }
        e.map(ctl, |a| {
            let partial = a.derivative(self.time.letter(), ctl)?;
            rates.iter().try_fold(partial, |sum, (y, rate)| sum.add(&a.derivative(*y, ctl)?.mul(rate, ctl)?, ctl))
        })
    }
}
