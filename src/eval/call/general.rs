//! A function of the user's on a general vector: a combination whose weights are fresh indeterminates.

use std::collections::BTreeSet;

use super::Call;
use super::host::Generality;
use crate::base::{Error, Result};
use crate::linear::{Conditions, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

impl Call<'_> {
    /// What `work` gives, and the notes that it made, which are not passed on.
    pub fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> (Result<T>, Notes) {
        let outer = std::mem::take(&mut self.host.state().notes);
        let result = work(self);
        (result, std::mem::replace(&mut self.host.state().notes, outer))
    }

    /// What `work` gives, and the conditions that it adds, which are not passed on.
    pub fn with_conditions<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Conditions)> {
        let outer = std::mem::take(&mut self.host.state().notes.conditions);
        let result = work(self);
        let own = std::mem::replace(&mut self.host.state().notes.conditions, outer);
        result.map(|result| (result, own))
    }

    /// A column of `count` weights, numbered on from `first`.
    pub(super) fn general_weights(&mut self, first: usize, count: usize) -> Result<AnyMatrix> {
        self.ctl.reserve(count.saturating_mul(Symbol::BYTES))?;
        // This call may itself be part of a function that is being tried on a general vector.
        let first = first + self.host.state().generality.as_ref().map_or(0, |outer| outer.weights.len());
        let weight = |k: usize| Scalar::indeterminate(Symbol::fresh(&format!("weight {}", first + k + 1)));
        AnyMatrix::from_scalars(count, 1, &Vec::from_iter((0..count).map(weight)), self.ctl)
    }

    /// What `work` gives for general values of the `weights`. It is refused if that may not hold for all their values.
    pub(super) fn in_general<T>(
        &mut self,
        name: &str,
        weights: BTreeSet<Symbol>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let state = self.host.state();
        let all = state.generality.iter().flat_map(|outer| &outer.weights).chain(&weights).copied().collect();
        let outer = state.generality.replace(Generality { weights: all, doubt: None });
        let (result, notes) = self.aside(|c| c.with_divisors(work));
        let doubt = std::mem::replace(&mut self.host.state().generality, outer).and_then(|own| own.doubt);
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
}
