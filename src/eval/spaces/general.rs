//! The user's formulas on a general vector: a combination whose weights are fresh indeterminates.

use std::collections::BTreeSet;

use crate::base::{Control, Error, Result};
use crate::eval::call::{Generality, Scoped};
use crate::linear::Property;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A column of `count` weights, numbered on from `first`.
pub fn general_weights(c: &mut impl Scoped, first: usize, count: usize, ctl: &Control) -> Result<AnyMatrix> {
    fresh_column(c, "weight", first, count, ctl)
}

/// Those that a set is described in, which are never those of a vector that it is asked about.
pub fn own_weights(c: &mut impl Scoped, count: usize, ctl: &Control) -> Result<AnyMatrix> {
    fresh_column(c, "element", 0, count, ctl)
}

fn fresh_column(c: &mut impl Scoped, label: &str, first: usize, count: usize, ctl: &Control) -> Result<AnyMatrix> {
    ctl.reserve(count.saturating_mul(Symbol::BYTES))?;
    // This may itself be part of a function that is being tried on a general vector.
    let outer =
        c.statement_state().generality.iter().flat_map(|outer| &outer.weights).copied().collect::<BTreeSet<_>>();
    let all = (1..).map(|k| Symbol::fresh(&format!("{label} {k}"))).filter(|x| !outer.contains(x));
    AnyMatrix::from_scalars(count, 1, &Vec::from_iter(all.skip(first).take(count).map(Scalar::indeterminate)), ctl)
}

/// What `work` gives for general real values of the `weights`. If that may not hold for all their values, the refusal
/// says that it cannot decide the `question`.
pub fn in_general<S: Scoped, T>(
    c: &mut S,
    question: &str,
    weights: BTreeSet<Symbol>,
    work: impl FnOnce(&mut S) -> Result<T>,
) -> Result<T> {
    let state = c.statement_state();
    let all = state.generality.iter().flat_map(|outer| &outer.weights).chain(&weights).copied().collect();
    let generality = Some(Generality { weights: all, doubt: None });
    let ((result, notes), generality) =
        c.scoped(|state| &mut state.generality, generality, |c| c.aside(|c| c.with_divisors(work)));
    let doubt = generality.and_then(|own| own.doubt);
    let undecided = |why: &str| Error::new(format!("cannot decide {question}: {why}"));
    if let Some(what) = doubt {
        return Err(undecided(&format!("it puts its argument through {what}, which may treat some vectors apart")));
    }
    let (value, divisors) = match result {
        Err(error) if error.is_refusal() => return Err(undecided("it has no value on a general vector")),
        result => result?,
    };
    let varies = |a: &Scalar| !a.symbols().is_disjoint(&weights);
    if notes.assumed().iter().chain(&divisors).any(varies) {
        return Err(undecided("it divides by something that is zero for some vectors"));
    }
    if [Property::Integer, Property::Positive].iter().any(|&property| notes.conditions.with(property).any(varies)) {
        return Err(undecided("it has a value only for some vectors"));
    }
    Ok(value)
}
