//! Sets by a condition or a formula, and the axioms that a set may meet.
//!
//! An axiom holds if it is an identity in general elements, and fails if a small witness is found, on which it is
//! evaluated afresh. With neither, nothing is said.

pub mod axioms;
pub mod closure;
mod conditions;
mod elements;
mod functions;
pub mod members;
pub mod structures;
mod vectors;

use self::elements::Element;
use super::call::{Binder, Call, Host, Scoped, StatementState};
use crate::base::{Control, Result};
use crate::linear::Notes;
use crate::value::{DescribedSet, Value};

/// All that a set needs for its conditions to be evaluated.
pub struct Context<'c> {
    pub host: &'c mut dyn Host,
    pub ctl: &'c Control,
}

impl Scoped for Context<'_> {
    fn statement_state(&mut self) -> &mut StatementState {
        self.host.state()
    }
}

impl Call<'_> {
    pub fn context(&mut self) -> Context<'_> {
        Context { host: self.host, ctl: self.ctl }
    }
}

impl Context<'_> {
    fn notes(&mut self) -> &mut Notes {
        &mut self.host.state().notes
    }

    /// What `work` gives while these names have these values.
    fn with<T>(
        &mut self,
        binder: Binder,
        names: Vec<(String, Value)>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.host.bind_as(binder, names);
        let result = work(self);
        self.host.unbind(outer);
        result
    }

    /// What `attempt` gives, unless it is refused. Only then are its notes kept.
    fn tried<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        let (result, notes) = self.aside(attempt);
        let found = crate::base::unless_refused(result)?;
        self.notes().append(if found.is_some() { notes } else { Notes::default() });
        Ok(found)
    }
}

/// The subspace or the solution set that a description gives, if it gives one.
pub fn as_flat(c: &mut Context, set: &DescribedSet) -> Result<Option<Value>> {
    match Element::of(c, set)? {
        Some(element) => vectors::VectorSet::new(c, set, element)?.as_flat(c),
        None => functions::FunctionSet::new(c, set).map(|_| None),
    }
}

/// Refuses a variable that holds a letter which the set binds, since the members would leave it as it is.
pub fn check_reach(captured: &[(String, Value)], bound: &[&str]) -> Result<()> {
    for (name, value) in captured.iter().filter(|(name, _)| !bound.contains(&name.as_str())) {
        if let Some(x) = bound.iter().find(|&&x| value.symbols().iter().any(|held| held.name() == x)) {
            return Err(crate::base::Error::new(format!(
                "{name} holds the letter {x}, which the {x} of this set does not reach"
            ))
            .hint(format!("write the value of {name} in its place, or define {name} as a function of its letters")));
        }
    }
    Ok(())
}
