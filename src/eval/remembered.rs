//! The calls that one of the user's functions makes of another, remembered until the statement ends.
//!
//! A body sees its parameters and the environment, which a statement cannot change. So unless it draws random numbers, a call
//! has one value, and adds the same to the state each time.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::call::{Pending, Scoped};
use super::evaluator::Evaluator;
use crate::base::{Control, Memory, Result};
use crate::linear::{Conditions, Notes};
use crate::scalar::{AnyMatrix, AnyModulus, Scalar};
use crate::syntax::Expr;
use crate::value::Value;

/// A larger matrix is known by its address, so that passing it on costs nothing.
const MOST_COMPARED: usize = 256;
/// Everything is forgotten once memory has grown by this part of its limit.
const PARTS_OF_MEMORY: usize = 16;

/// All that the value of a call depends on.
#[derive(PartialEq)]
struct Invocation {
    /// The address of the function's body.
    body: usize,
    arguments: Vec<Argument>,
    pending: Option<AnyModulus>,
    records_divisors: bool,
}

struct Argument(Value, Conditions);

/// The value of a call, and what it added to the state.
#[derive(Clone)]
struct Effect {
    value: Value,
    notes: Notes,
    divisors: Vec<Scalar>,
    reduced_early: bool,
}

#[derive(Default)]
pub struct Remembered {
    effects: FxHashMap<Invocation, Effect>,
    /// The least memory that has been in use since the first of those.
    least_in_use: usize,
    /// How many calls have begun.
    begun: usize,
    /// Set for `steps`, whose working and value make the same calls.
    pub keeps_all: bool,
}

impl Remembered {
    /// `before` is the memory that was in use when the call began.
    fn insert(&mut self, invocation: Invocation, effect: Effect, before: usize, ctl: &Control) {
        let Memory { limit, in_use } = ctl.memory();
        self.least_in_use = if self.effects.is_empty() { before } else { before.min(self.least_in_use) };
        if in_use().saturating_sub(self.least_in_use) > limit / PARTS_OF_MEMORY {
            self.effects = FxHashMap::default();
        } else {
            self.effects.insert(invocation, effect);
        }
    }
}

impl Evaluator<'_> {
    /// The value of the body of a function, whose parameters are the locals.
    pub(super) fn recalled(&mut self, body: &Expr, pending: Pending) -> Result<Value> {
        self.remembered.begun += 1;
        if self.calls < 2 && !self.remembered.keeps_all || self.is_watched() {
            return self.meant(body, pending);
        }
        let invocation = Invocation {
            body: std::ptr::from_ref(body).addr(),
            arguments: self
                .locals
                .iter()
                .map(|local| Argument(local.value.clone(), local.conditions.clone()))
                .collect(),
            pending: pending.cloned(),
            records_divisors: self.state.divisors.is_some(),
        };
        if let Some(effect) = self.remembered.effects.get(&invocation) {
            let Effect { value, notes, divisors, reduced_early } = effect.clone();
            self.enter(notes, divisors, reduced_early);
            return Ok(value);
        }
        let begun = self.remembered.begun;
        let seed = self.state.rng.get_seed();
        let in_use = (self.ctl.memory().in_use)();
        let effect = self.effect(body, pending)?;
        let value = effect.value.clone();
        // A call that makes no other cannot multiply the work, and there may be millions of those.
        let is_worth_it = self.remembered.begun > begun || self.remembered.keeps_all;
        if is_worth_it && self.state.rng.get_seed() == seed && self.state.request.is_none() {
            self.remembered.insert(invocation, effect, in_use, self.ctl);
        }
        Ok(value)
    }

    /// Whether something follows each operation of this call: a proof, a differential equation, or a test of linearity
    /// whose general vector is in an argument.
    fn is_watched(&self) -> bool {
        let is_general = self.state.generality.as_ref().is_some_and(|generality| {
            self.locals.iter().any(|local| !local.value.symbols().is_disjoint(&generality.weights))
        });
        is_general || self.state.guard.is_some() || !self.quantified.is_empty() || self.state.differentiation.is_some()
    }

    /// Evaluates a body on a blank state, to see what it adds. That is entered even if it fails.
    fn effect(&mut self, body: &Expr, pending: Pending) -> Result<Effect> {
        let blank = self.state.divisors.as_ref().map(|_| Vec::new());
        let outer_reduced = std::mem::take(&mut self.reduced_early);
        let ((value, notes), divisors) =
            self.scoped(|state| &mut state.divisors, blank, |this| this.aside(|this| this.meant(body, pending)));
        let (divisors, reduced_early) =
            (divisors.unwrap_or_default(), std::mem::replace(&mut self.reduced_early, outer_reduced));
        self.enter(notes.clone(), divisors.clone(), reduced_early);
        Ok(Effect { value: value?, notes, divisors, reduced_early })
    }

    fn enter(&mut self, notes: Notes, divisors: Vec<Scalar>, reduced_early: bool) {
        self.state.notes.append(notes);
        for divisor in divisors {
            self.state.record_divisor(divisor);
        }
        self.reduced_early |= reduced_early;
    }
}

impl Eq for Invocation {}

impl Hash for Invocation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.body.hash(state);
        for Argument(value, _) in &self.arguments {
            hash_value(value, state);
        }
    }
}

impl PartialEq for Argument {
    fn eq(&self, other: &Argument) -> bool {
        self.1 == other.1
            && match (&self.0, &other.0) {
                (Value::Matrix(a), Value::Matrix(b)) if is_large(a) => Arc::ptr_eq(a, b),
                (a, b) => a == b,
            }
    }
}

fn is_large(a: &AnyMatrix) -> bool {
    a.area() > MOST_COMPARED
}

fn hash_value(value: &Value, state: &mut impl Hasher) {
    match value {
        Value::Scalar(a) | Value::Identity(a) => hash_scalar(a, state),
        Value::Matrix(a) if is_large(a) => Arc::as_ptr(a).hash(state),
        Value::Matrix(a) => a.scalars().for_each(|entry| hash_scalar(&entry, state)),
        Value::Boolean(truth) => truth.hash(state),
        Value::Known(known) => hash_value(&known.plain, state),
        Value::Tuple(tuple) => tuple.values().for_each(|part| hash_value(part, state)),
        Value::Space(space) => Arc::as_ptr(space).hash(state),
        Value::Set(set) => set.builder.source.hash(state),
    }
}

fn hash_scalar(a: &Scalar, state: &mut impl Hasher) {
    if let Some(whole) = a.as_integer() {
        return whole.hash(state);
    }
    let (top, bottom) = a.as_quotient();
    (top.terms(), bottom.terms()).hash(state);
}
