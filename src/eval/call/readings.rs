//! A call whose lists of vectors can be read in two ways. It is answered only if the two agree, or if one makes no sense.

use super::{Call, Scoped};
use crate::base::{Result, unless_refused};
use crate::eval::letters;
use crate::ring::Symbol;
use crate::value::{Value, compare};

impl Call<'_> {
    pub(super) fn in_each_reading(&mut self) -> Result<Value> {
        let usual =
            (self.builtin.run)(self).and_then(|value| self.check_letter_i().and_then(|()| self.with_own_bar(value)));
        let Some(doubt) = self.doubt.filter(|_| usual.as_ref().map_or_else(|error| error.is_refusal(), |_| true))
        else {
            return usual;
        };
        self.is_read_otherwise = true;
        let (other, notes) = self.aside(self.builtin.run);
        self.is_read_otherwise = false;
        let Some(other) = unless_refused(other)? else { return usual };
        self.host.state().notes.conditions.append(&notes.conditions);
        match usual {
            Ok(usual) if matches!(unless_refused(compare::difference(&usual, &other, self.ctl))?, Some(None)) => {
                Ok(usual)
            }
            Ok(_) => Err(doubt.refusal()),
            Err(_) => Ok(other),
        }
    }

    /// For what has no value, and so no two answers to compare.
    pub fn check_one_reading(&self) -> Result<()> {
        self.doubt.map_or(Ok(()), |doubt| Err(doubt.refusal()))
    }

    /// Whoever asks about the letter i in a value that has the imaginary unit has taken the one for the other.
    fn check_letter_i(&self) -> Result<()> {
        let names_i = self
            .builtin
            .letters
            .iter()
            .filter_map(|&k| self.arguments.get(k))
            .any(|letter| letter.as_name() == Some("i"));
        match self.values.first() {
            Some(Some(first))
                if names_i
                    && self.host.is_letter("i")
                    && first.has_imaginary_unit()
                    && !first.symbols().contains(&Symbol::quoted("i")) =>
            {
                Err(letters::two_meanings_of_i())
            }
            _ => Ok(()),
        }
    }

    fn with_own_bar(&mut self, value: Value) -> Result<Value> {
        Ok(if self.builtin.keeps_bar { value.with_bar(self.meant(0)?.bar()) } else { value })
    }
}
