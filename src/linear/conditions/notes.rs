//! What the reader of a result must also be told.

use std::collections::BTreeSet;

use super::{Conditions, Property};
use crate::base::{Control, Prose, Result, prose};
use crate::linear::conditions;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// What adds to this answer alone, each once.
    remarks: Vec<Prose>,
    pub reminders: BTreeSet<Reminder>,
    /// Where the answer holds. They stay with its value.
    pub conditions: Conditions,
}

/// A note on notation, which is given once in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reminder {
    Prime,
    WholeMatrix,
}

impl Reminder {
    pub fn prose(self) -> Prose {
        match self {
            Reminder::Prime => {
                prose!("' transposes and does not conjugate; for the conjugate transpose, write A† or ", ["A^H"])
            }
            Reminder::WholeMatrix => {
                prose!("this is the function of the whole matrix; ", ["map(…, A)"], " applies one to each entry")
            }
        }
    }
}

impl Notes {
    pub fn remark(&mut self, remark: impl Into<Prose>) {
        let remark = remark.into();
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }

    /// Takes these to be nonzero. A number needs no assuming.
    pub fn assume(&mut self, nonzero: &[Scalar], ctl: &Control) -> Result<()> {
        self.assume_factors(conditions::factors(nonzero, ctl)?);
        Ok(())
    }

    pub fn assume_factors(&mut self, factors: impl IntoIterator<Item = Scalar>) {
        factors.into_iter().for_each(|factor| self.conditions.insert(Property::Nonzero, factor));
    }

    /// Says what the conjugate of this takes for granted.
    pub fn take_as_real(&mut self, a: &AnyMatrix) {
        if a.ring().has_indeterminates() {
            a.scalars().for_each(|entry| self.conditions.assume_real(&entry));
        }
    }

    /// The factors that are taken to be nonzero.
    pub fn assumed(&self) -> Vec<Scalar> {
        self.conditions.with(Property::Nonzero).cloned().collect()
    }

    pub fn is_empty(&self) -> bool {
        self.remarks.is_empty() && self.reminders.is_empty() && self.conditions.is_empty()
    }

    pub fn append(&mut self, other: Notes) {
        self.extend(other.remarks);
        self.reminders.extend(other.reminders);
        self.conditions.append(&other.conditions);
    }

    /// The remarks, and then the conditions. The answer shows by itself that the `evident` letters are integers.
    pub fn lines(&self, evident: &BTreeSet<Symbol>) -> Vec<Prose> {
        self.remarks.iter().cloned().chain(self.conditions.lines(evident).into_iter().map(Prose::from)).collect()
    }
}

impl<T: Into<Prose>> Extend<T> for Notes {
    fn extend<I: IntoIterator<Item = T>>(&mut self, remarks: I) {
        for remark in remarks {
            self.remark(remark);
        }
    }
}
