//! What a call may take for granted of its letters.

use super::Call;
use crate::base::{Error, Result, unless_refused};
use crate::linear::Property;
use crate::linear::conditions::signs::Assumptions;
use crate::ring::Symbol;
use crate::scalar::Scalar;

impl Call<'_> {
    /// The assumptions, and the signs under which the values that have been read were found.
    pub fn in_force(&mut self) -> Assumptions {
        let mut carried = self.host.state().notes.conditions.clone();
        carried.retain(|own| matches!(own.property, Property::Positive | Property::NotNegative));
        let mut all = self.host.assumptions().clone();
        all.0.append(&carried);
        all
    }

    pub fn are_assumed_real(&self, letters: &[Symbol]) -> bool {
        let real = self.host.assumptions().real_letters();
        letters.iter().all(|x| real.contains(x))
    }

    pub fn are_assumed_integers(&self, letters: &[Symbol]) -> bool {
        let integers = self.host.assumptions().0.integers();
        letters.iter().all(|x| integers.contains(x))
    }

    /// A value may have been simplified by a bound on x, which says nothing of what happens as x grows.
    pub fn check_may_grow(&mut self, x: Symbol) -> Result<()> {
        let (known, ctl) = (self.in_force(), self.ctl);
        let mut is_bounded = known.pieces(x, &[], ctl)?.last().is_some_and(|(last, _)| last.high.is_some());
        for bound in known.0.with(Property::Positive).chain(known.0.with(Property::NotNegative)) {
            if bound.symbols().contains(&x) && bound.symbols().len() > 1 {
                is_bounded |= known.signs(&bound.derivative(x, ctl)?, ctl)?.may_be_negative();
            }
        }
        if is_bounded { Err(beyond(x, "limit")) } else { Ok(()) }
    }

    /// Likewise for the ends of an integral over x.
    pub fn check_ends(&mut self, x: Symbol, ends: [&Scalar; 2]) -> Result<()> {
        let (known, ctl) = (self.in_force(), self.ctl);
        let bounds = known.0.with(Property::Positive).chain(known.0.with(Property::NotNegative));
        for (bound, end) in bounds.filter(|own| own.symbols().contains(&x)).flat_map(|own| ends.map(|end| (own, end))) {
            let there = unless_refused(bound.substitute(x, end, ctl))?;
            if there.is_some_and(|there| there.neg().is_positive(ctl).unwrap_or(false)) {
                return Err(beyond(x, "integral"));
            }
        }
        Ok(())
    }
}

fn beyond(x: Symbol, what: &str) -> Error {
    Error::new(format!("this {what} leaves the values that are assumed of {x}"))
        .hint(format!("drop the assumption with :clear {x}, and find again what was found under it"))
}
