//! The one way in which part of a statement runs in a mode of its own.

use super::{Call, StatementState};
use crate::base::Result;
use crate::linear::{Conditions, Notes};
use crate::scalar::Scalar;

pub trait Scoped: Sized {
    fn statement_state(&mut self) -> &mut StatementState;

    /// Runs `work` with `inner` in the place of one `part` of the state, and gives what became of that too.
    fn scoped<P, T>(
        &mut self,
        part: fn(&mut StatementState) -> &mut P,
        inner: P,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, P) {
        let outer = std::mem::replace(part(self.statement_state()), inner);
        let result = work(self);
        (result, std::mem::replace(part(self.statement_state()), outer))
    }

    /// What `work` gives, and the notes that it made, which are not passed on.
    fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> (Result<T>, Notes) {
        self.scoped(|state| &mut state.notes, Notes::default(), work)
    }

    /// What `work` gives, and the conditions that it adds. They are passed on only with a refusal, which holds under them.
    fn with_conditions<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Conditions)> {
        let (result, own) = self.scoped(|state| &mut state.notes.conditions, Conditions::default(), work);
        result.inspect_err(|_| self.statement_state().notes.conditions.append(&own)).map(|result| (result, own))
    }

    /// What `work` gives, and all with a letter that it divided by.
    fn with_divisors<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Vec<Scalar>)> {
        let (result, divisors) = self.scoped(|state| &mut state.divisors, Some(Vec::new()), work);
        Ok((result?, divisors.unwrap_or_default()))
    }
}

impl Scoped for Call<'_> {
    fn statement_state(&mut self) -> &mut StatementState {
        self.host.state()
    }
}
