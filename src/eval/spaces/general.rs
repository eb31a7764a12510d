//! A function of the user's on a general vector: a combination whose weights are fresh indeterminates.

use std::collections::BTreeSet;

use crate::base::{Error, Result};
use crate::eval::call::{Call, Generality, Scoped};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A column of `count` weights, numbered on from `first`.
pub fn general_weights(c: &mut Call, first: usize, count: usize) -> Result<AnyMatrix> {
    c.ctl.reserve(count.saturating_mul(Symbol::BYTES))?;
    // This call may itself be part of a function that is being tried on a general vector.
    let first = first + c.host.state().generality.as_ref().map_or(0, |outer| outer.weights.len());
    let weight = |k: usize| Scalar::indeterminate(Symbol::fresh(&format!("weight {}", first + k + 1)));
    AnyMatrix::from_scalars(count, 1, &Vec::from_iter((0..count).map(weight)), c.ctl)
}

/// What `work` gives for general values of the `weights`. It is refused if that may not hold for all their values.
pub fn in_general<T>(
    c: &mut Call,
    name: &str,
    weights: BTreeSet<Symbol>,
    work: impl FnOnce(&mut Call) -> Result<T>,
) -> Result<T> {
    let state = c.host.state();
    let all = state.generality.iter().flat_map(|outer| &outer.weights).chain(&weights).copied().collect();
    let generality = Some(Generality { weights: all, doubt: None });
    let ((result, notes), generality) =
        c.scoped(|state| &mut state.generality, generality, |c| c.aside(|c| c.with_divisors(work)));
    let doubt = generality.and_then(|own| own.doubt);
    let undecided = |why: &str| Error::new(format!("cannot decide whether {name} is linear: {why}"));
    if let Some(what) = doubt {
        return Err(undecided(&format!("it puts its argument through {what}, which may treat some vectors apart")));
    }
    let (value, divisors) = match result {
        Err(error) if error.is_refusal() => return Err(undecided("it has no value on a general vector")),
        result => result?,
    };
    if notes.assumed().iter().chain(&divisors).any(|factor| !factor.symbols().is_disjoint(&weights)) {
        return Err(undecided("it divides by something that is zero for some vectors"));
    }
    Ok(value)
}
