//! Standard output and standard error: what each is attached to, and writing that cannot panic.

use std::io::{self, Write};

use clap::ColorChoice;
use console::Term;

use crate::render::{Format, Style};

/// How the user wants output to look.
#[derive(Clone, Copy)]
pub struct Look {
    ascii: bool,
    stdout: Stream,
    stderr: Stream,
}

#[derive(Clone, Copy)]
struct Stream {
    is_terminal: bool,
    color: bool,
}

impl Look {
    pub fn new(color: ColorChoice, ascii: bool) -> Look {
        let unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) || is_dumb();
        let stream = |term: Term| {
            let shows_color = switch_on_escape_codes(&term);
            Stream {
                is_terminal: term.is_term(),
                color: color == ColorChoice::Always || color == ColorChoice::Auto && shows_color && !unwanted,
            }
        };
        Look { ascii, stdout: stream(Term::stdout()), stderr: stream(Term::stderr()) }
    }

    /// The width is read each time, since a window can be resized.
    fn style(&self, stream: Stream, term: fn() -> Term) -> Style {
        let width =
            stream.is_terminal.then(|| term().size_checked().map_or(80, |(_, columns)| usize::from(columns).max(20)));
        Style { color: stream.color, ascii: self.ascii, width, ..Style::default() }
    }

    /// For the line being edited, whatever the format of the values.
    pub fn editing(&self) -> Style {
        self.style(self.stdout, Term::stdout)
    }

    /// Only the `table` format is coloured: the others are for programs.
    pub fn stdout(&self, format: Format) -> Style {
        Style { format, color: self.stdout.color && format == Format::Table, ..self.editing() }
    }

    pub fn stderr(&self) -> Style {
        self.style(self.stderr, Term::stderr)
    }
}

/// Whether this is a terminal that now obeys them. A Windows console prints them as text until its ANSI mode is on,
/// which `console` sees to when it is asked about colours.
fn switch_on_escape_codes(term: &Term) -> bool {
    if cfg!(windows) { term.features().colors_supported() } else { term.is_term() }
}

/// Whether the terminal says that it knows no escape codes, or is another on which rustyline will not edit.
pub fn is_dumb() -> bool {
    std::env::var("TERM")
        .is_ok_and(|term| ["dumb", "cons25", "emacs"].iter().any(|name| name.eq_ignore_ascii_case(&term)))
}

pub fn to_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

/// There is nowhere left to report a failure of this.
pub fn to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
