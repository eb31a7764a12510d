//! A session's output on the standard streams: results on one, and notes, errors and progress on the other.

use std::io::ErrorKind;
use std::time::Duration;

use console::{Key, Term};

use super::progress;
use super::streams::{self, Look};
use crate::base::{Control, Error, Result, words};
use crate::render::diagnostic::{self, StatementPlace};
use crate::render::{self, Format, Printable, Style};
use crate::session::{Flow, FrontEnd, Manner, Stop};

const CHUNK_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub struct Terminal {
    pub look: Look,
    /// Someone sits at the keyboard, and a tall working waits for them.
    pub is_attended: bool,
}

impl Terminal {
    /// Shows a working that is taller than the screen a step at a time. `ends` are those of its steps.
    fn page(&self, text: &str, ends: &[usize], ctl: &Control) -> Flow {
        let (screen, mut shown) = (Term::stdout(), 0);
        if text.lines().count() < usize::from(screen.size().0) {
            return self.write(text, ctl);
        }
        for &end in ends.iter().filter(|&&end| text[..end].ends_with('\n') && !text[end..].trim().is_empty()) {
            if text[shown..end].trim().is_empty() {
                continue;
            }
            self.write(&text[shown..end], ctl)?;
            shown = end;
            self.write("(a key goes on; q shows the rest)", ctl)?;
            let key = self.pause();
            let _ = screen.clear_line();
            match key {
                Err(Stop::Quit) => break,
                other => other?,
            }
        }
        self.write(&text[shown..], ctl)
    }

    /// In parts, so that Ctrl-C is heard during a long output.
    pub fn write(&self, text: &str, ctl: &Control) -> Flow {
        for part in text.as_bytes().chunks(CHUNK_BYTES) {
            if ctl.is_stopped() {
                return Err(Stop::Interrupted);
            }
            match streams::to_stdout(part) {
                Ok(()) => {}
                Err(error) if error.kind() == ErrorKind::BrokenPipe => return Err(Stop::Quit),
                Err(error) => {
                    self.error(&Error::new(format!("cannot write the output: {}", words::reason(&error))), None);
                    return Err(Stop::Unwritable);
                }
            }
        }
        Ok(())
    }
}

impl FrontEnd for Terminal {
    /// A short text appears whole or not at all. A long one is passed on as it is made.
    fn show(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Flow> {
        let style = Style { whole: manner.whole, names: manner.names, ..self.look.stdout(manner.format) };
        let mut pending = String::new();
        let mut flow = Ok(());
        let mut begun = false;
        let is_paged = self.is_attended && style.width.is_some() && matches!(item, Printable::Steps(_));
        let mut ends = Vec::new();
        let mut sink = |piece: &str| {
            pending += piece;
            ends.extend((is_paged && piece == render::END_OF_STEP).then_some(pending.len()));
            if pending.len() >= CHUNK_BYTES {
                // The line of progress shares a terminal with the text.
                if style.width.is_some() {
                    self.end_work(ctl);
                }
                flow = self.write(&std::mem::take(&mut pending), ctl);
                begun = true;
            }
            flow.map_err(|_| Error::interrupted())
        };
        self.begin_work(ctl);
        let rendered = render::write(item, &style, manner.view, ctl, &mut sink);
        self.end_work(ctl);
        match rendered {
            _ if flow.is_err() => Ok(flow),
            Ok(()) if is_paged && !begun => Ok(self.page(&pending, &ends, ctl)),
            Ok(()) => Ok(self.write(&pending, ctl)),
            Err(error) if begun => self.write("\n", ctl).map_or_else(|stop| Ok(Err(stop)), |()| Err(error)),
            Err(error) => Err(error),
        }
    }

    fn note(&self, text: &str) {
        streams::to_stderr(&diagnostic::note(text, &self.look.stderr()));
    }

    fn error(&self, error: &Error, origin: Option<StatementPlace>) {
        streams::to_stderr(&diagnostic::error(error, origin, &self.look.stderr()));
    }

    fn clock(&self) -> Duration {
        progress::clock()
    }

    fn time(&self, elapsed: Duration) {
        streams::to_stderr(&diagnostic::time(elapsed));
    }

    fn page_style(&self, format: Format) -> Style {
        self.look.stdout(format)
    }

    /// With no terminal there is nobody to wait for. `q` ends the presentation.
    fn pause(&self) -> Flow {
        let terminal = [Term::stderr(), Term::stdout()].into_iter().find(Term::is_term);
        match terminal.map(|terminal| terminal.read_key_raw()) {
            Some(Ok(Key::CtrlC)) => Err(Stop::Interrupted),
            Some(Ok(Key::Char('q' | '\u{4}'))) => Err(Stop::Quit),
            _ => Ok(()),
        }
    }

    // Stopped work has had its line taken away, and must leave that of the next work alone.
    fn begin_work(&self, ctl: &Control) {
        if !ctl.is_stopped() {
            progress::start(ctl);
        }
    }

    fn end_work(&self, ctl: &Control) {
        if !ctl.is_stopped() {
            progress::clear();
        }
    }
}
