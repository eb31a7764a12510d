//! The letters that stand for integers. A letter is one throughout its statement, so sin(πn) is 0 even if the power that
//! makes n one comes later. That statement is then evaluated again.

use std::collections::BTreeSet;

use super::evaluator::Evaluator;
use crate::base::{Error, Result};
use crate::closed::Atom;
use crate::linear::Property;
use crate::ring::Symbol;
use crate::scalar::{AnyRing, Scalar};
use crate::value::Value;

#[derive(Default)]
pub struct Integers {
    /// Those that an earlier evaluation of the statement found.
    pub known: BTreeSet<Symbol>,
    /// The letters that stand beside π in an exponential, whose value may change if they are integers.
    in_angles: BTreeSet<Symbol>,
}

impl Value {
    pub fn is_closed(&self) -> bool {
        let mut found = false;
        self.each_ring(&mut |ring| found |= matches!(ring, AnyRing::Closed(_)));
        found
    }

    fn atoms(&self) -> Vec<&'static Atom> {
        let mut all = Vec::new();
        if self.is_closed() {
            self.any_scalar(&mut |a| {
                all.extend(if let Scalar::Closed(form) = a { Atom::within(form) } else { Vec::new() });
                false
            });
        }
        all
    }

    /// The letters that it shows to be integers, as (−1)ⁿ does. The variable of a recurrence needs no mention either.
    pub(super) fn evident_integers(&self) -> BTreeSet<Symbol> {
        let variables = self.set_letters().into_iter().flat_map(|letters| letters.variables.iter().copied());
        self.atoms().into_iter().flat_map(Atom::integers).chain(variables).collect()
    }
}

impl Evaluator<'_> {
    /// The integers that the statement has turned out to need from its start.
    pub(super) fn needed_integers(&self) -> BTreeSet<Symbol> {
        &self.integers.known | &(&self.state.notes.conditions.integers() & &self.integers.in_angles)
    }

    /// The value under the conditions of the statement.
    pub(super) fn under_conditions(&mut self, value: Value) -> Result<Value> {
        let (ctl, atoms) = (self.ctl, value.atoms());
        if atoms.is_empty() {
            return Ok(value);
        }
        let conditions = &mut self.state.notes.conditions;
        let mut has_integers = false;
        for atom in atoms {
            has_integers |= !atom.integers().is_empty();
            conditions.insert_letters(Property::Integer, atom.integers());
            if atom.exponential().is_some_and(|own| own.exponent.symbols().contains(&Symbol::pi())) {
                self.integers.in_angles.extend(&atom.letters);
            }
        }
        let mut value = value;
        if has_integers && conditions.with(Property::NotNegative).next().is_some() {
            value = value.carried(ctl, &|a| conditions.within_bounds(a, ctl))?;
        }
        for x in &self.integers.known & &value.symbols() {
            let at_integers = value.carried(ctl, &|a| a.at_integers(&[x].into(), ctl))?;
            if at_integers != value && !matches!(Symbol::split(x.name()).0, "k" | "m" | "n") {
                return Err(Error::new(format!(
                    "{x} stands in a sine or cosine here, and also in an exponent that only an integer can be"
                ))
                .hint(format!(
                    "for a sequence, write k, m or n in place of {x}; for real {x}, the base must be a positive number"
                )));
            }
            value = at_integers;
        }
        Ok(value)
    }
}
