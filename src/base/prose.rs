//! Text for the reader, in which code and mathematics are parts of their own.

use std::convert::Infallible;
use std::fmt;

/// A part of a sentence. Each layer has its own mathematics `M`, and the lowest have none.
#[derive(Clone, Debug, PartialEq)]
pub enum Phrase<M = Infallible> {
    Words(String),
    /// What can be typed as it stands, but for any `…`.
    Code(String),
    Math(M),
}

/// A hint, a note or a verdict.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose(pub Vec<Phrase>);

/// A piece of code in some `prose!`. The tests of cures run them all.
#[cfg(test)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CodeTemplate {
    pub format: &'static str,
    pub place: (&'static str, u32),
}

#[cfg(test)]
inventory::collect!(CodeTemplate);

#[cfg(test)]
thread_local! {
    /// Those that this thread has filled in.
    pub static FILLED: std::cell::RefCell<Vec<CodeTemplate>> = Default::default();
}

/// Puts format strings together. One in square brackets is code, and one with arguments stands in round ones otherwise:
/// `prose!("write ", ["{}[1]", name], (" for {}", what))`.
macro_rules! prose {
    (@ [$code:literal $(, $argument:expr)*]) => {{
        #[cfg(test)]
        {
            use $crate::base::{CodeTemplate, FILLED};
            const OWN: CodeTemplate = CodeTemplate { format: $code, place: (file!(), line!()) };
            inventory::submit!(OWN);
            FILLED.with_borrow_mut(|all| if !all.contains(&OWN) { all.push(OWN) });
        }
        $crate::base::Phrase::Code(std::fmt::format(format_args!($code $(, $argument)*)))
    }};
    (@ ($words:literal $(, $argument:expr)*)) => {
        $crate::base::Phrase::Words(std::fmt::format(format_args!($words $(, $argument)*)))
    };
    (@ $words:literal) => {
        $crate::base::prose!(@ ($words))
    };
    ($($part:tt),+ $(,)?) => {
        $crate::base::Prose(vec![$($crate::base::prose!(@ $part)),+])
    };
}
pub(crate) use prose;

impl<T: Into<String>> From<T> for Prose {
    fn from(words: T) -> Self {
        Prose(vec![Phrase::Words(words.into())])
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|phrase| match phrase {
            Phrase::Words(text) | Phrase::Code(text) => f.write_str(text),
            Phrase::Math(never) => match *never {},
        })
    }
}
