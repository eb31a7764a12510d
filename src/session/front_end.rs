//! What an environment asks of whatever shows it to the user.

use std::time::Duration;

use crate::base::{Control, Error, Result};
use crate::render::diagnostic::StatementPlace;
use crate::render::{Format, Printable, SessionNames, Style};
use crate::scalar::View;

/// Why running ends early.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// An error, already reported.
    Failed,
    Interrupted,
    /// `:quit`, or the reader has left.
    Quit,
    /// The front end can show nothing more.
    Unwritable,
}

pub type Flow = std::result::Result<(), Stop>;

/// How the environment and the statement ask for an item to be shown. Colour and room are the front end's to choose.
#[derive(Clone, Copy)]
pub struct Manner<'a> {
    pub format: Format,
    pub view: &'a View,
    /// Shorten nothing.
    pub whole: bool,
    pub names: SessionNames,
}

/// Work that was stopped may linger on its own thread while the next begins. It gives out no more notes, errors or
/// times, and the calls that it still makes carry its stopped `Control`.
pub trait FrontEnd: Send + Sync {
    /// A result, a script's own line under `--echo`, or, as `Printable::Text`, the answer of a command. The error is that
    /// rendering was stopped or passed a limit, and counts as the statement's.
    fn show(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Flow>;

    fn note(&self, text: &str);

    fn error(&self, error: &Error, origin: Option<StatementPlace>);

    /// The time since any fixed moment.
    fn clock(&self) -> Duration;

    /// What the last statement took, printing left out.
    fn time(&self, elapsed: Duration);

    /// The style in which a command lays out its answer.
    fn page_style(&self, format: Format) -> Style;

    /// Holds a presentation until the user asks for the statement just shown.
    fn pause(&self) -> Flow;

    /// How to go on after a pause, unless that can be seen.
    fn advice_on_pauses(&self) -> Option<&str> {
        Some("any key runs the statement shown; q leaves the lesson")
    }

    /// A question has been opened, after all that was shown so far.
    fn opened_question(&self) {}

    /// Work begins that may take long, and shows nothing before `end_work`. `ctl` tells its progress.
    fn begin_work(&self, ctl: &Control);

    fn end_work(&self, ctl: &Control);
}
