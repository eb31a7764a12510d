//! Runs passages of text, from a script or the prompt, and prints what they give.

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use console::{Key, Term};

use super::arguments::Arguments;
use super::progress;
use super::replace::replace;
use super::streams::{self, Look};
use crate::base::{Control, Error, Memory, Result, limits, words};
use crate::eval::shown::Shown;
use crate::eval::{Outcome, Report, Session};
use crate::files::{self, Lines};
use crate::render::diagnostic::{self, Origin};
use crate::render::picture;
use crate::render::{self, Format, Item, Names, Style};
use crate::scalar::View;
use crate::scalar::decimal::Digits;
use crate::syntax::{self, Passage, Piece, Scanner, Statement};

const CHUNK_BYTES: usize = 1 << 16;

/// Why running ends early.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// An error, already reported.
    Failed,
    Interrupted,
    /// `:quit`, or a closed pipe.
    Quit,
    /// Standard output cannot be written.
    Unwritable,
}

pub type Flow = std::result::Result<(), Stop>;

/// Where statements come from.
pub struct Script {
    /// `None` for the prompt.
    pub name: Option<String>,
    /// What its paths are relative to.
    pub folder: PathBuf,
}

impl Script {
    pub fn named(name: &str) -> Script {
        Script { name: Some(name.into()), folder: PathBuf::new() }
    }
}

#[derive(Clone)]
pub struct Runner {
    pub session: Session,
    pub look: Look,
    pub memory: Memory,
    pub ctl: Control,
    pub echo: bool,
    pub present: bool,
    pub time: bool,
    /// The significant digits of every result, if they are not printed exactly.
    pub digits: Option<usize>,
    keep_going: bool,
    /// Whether there has been an error.
    pub failed: bool,
    /// The files being run, outermost first.
    running: Vec<PathBuf>,
    /// Whether the last thing shown was a comment, or nothing has been shown since a blank line.
    in_prose: bool,
}

impl Runner {
    pub fn new(arguments: &Arguments, memory: Memory) -> Runner {
        let mut session = Session::default();
        arguments.seed.into_iter().for_each(|seed| session.seed(seed));
        Runner {
            session,
            look: Look::new(arguments.format, arguments.color, arguments.ascii),
            memory,
            ctl: Control::new(memory),
            echo: arguments.echo || arguments.present,
            present: arguments.present,
            time: arguments.time,
            digits: arguments.digits.map(|count| count as usize),
            keep_going: arguments.keep_going,
            failed: false,
            running: Vec::new(),
            in_prose: true,
        }
    }

    /// The error is that the file cannot be run at all.
    pub fn file(&mut self, path: &Path) -> Result<Flow> {
        let (file, identity) = (files::open(path)?, path.canonicalize().unwrap_or_else(|_| path.into()));
        if self.running.contains(&identity) {
            return Err(Error::new(format!("{} runs itself, and would never end", path.display())));
        }
        if self.running.len() == limits::NESTING {
            return Err(limits::too_deep());
        }
        self.running.push(identity);
        let script = Script { name: Some(path.display().to_string()), folder: path.parent().unwrap_or(path).into() };
        let flow = self.script(&script, file);
        self.running.pop();
        Ok(flow)
    }

    /// Each statement is answered as soon as it is complete.
    pub fn script(&mut self, script: &Script, bytes: impl Read) -> Flow {
        let name = script.name.as_deref().unwrap_or("the input");
        let (mut lines, mut scanner) = (Lines::new(bytes, name, limits::STATEMENT_BYTES), Scanner::default());
        loop {
            match lines.next_line() {
                Ok(Some(line)) => scanner.push(&line).map_or(Ok(()), |passage| self.passage(script, &passage))?,
                Ok(None) => return scanner.finish().map_or(Ok(()), |passage| self.passage(script, &passage)),
                Err(error) => return self.fail(&error, None),
            }
        }
    }

    fn echoes(&self, script: &Script) -> bool {
        script.name.is_some() && (self.echo || self.look.format == Format::Markdown)
    }

    fn passage(&mut self, script: &Script, passage: &Passage) -> Flow {
        if self.echoes(script) {
            self.show_source(passage)?;
        }
        for piece in &passage.pieces {
            match self.statement(script, passage, piece) {
                Ok(flow) => flow?,
                Err(error) => {
                    self.fail(&error.at(piece.span), Some(Origin { file: script.name.as_deref(), passage }))?
                }
            }
        }
        Ok(())
    }

    fn show_source(&mut self, passage: &Passage) -> Flow {
        let item = match passage.comment() {
            _ if !passage.pieces.is_empty() => Item::Code(passage.text.trim_end()),
            Some(comment) if passage.line == 1 && comment.starts_with('!') => return Ok(()),
            Some(comment) => Item::Comment(comment),
            None => Item::Gap,
        };
        // In Markdown, prose right after a formula would run into it.
        if matches!(item, Item::Comment(_)) && !self.in_prose && self.look.format == Format::Markdown {
            self.show(Item::Gap)?;
        }
        self.in_prose = passage.pieces.is_empty();
        self.show(item)?;
        if self.present && !self.in_prose { wait_for_key() } else { Ok(()) }
    }

    /// The error is the statement's own, not yet reported.
    fn statement(&mut self, script: &Script, passage: &Passage, piece: &Piece) -> Result<Flow> {
        let (started, ctl) = (Instant::now(), self.ctl.clone());
        let statement = progress::during(&ctl, || syntax::parse(&passage.text, piece, &ctl))?;
        if let Statement::Command { name, argument } = &statement {
            return self.command(name, argument, script);
        }
        let whole = matches!(statement, Statement::Show(_));
        let (report, outcome) = progress::during(&ctl, || self.session.execute(statement, &script.folder, &ctl));
        let elapsed = started.elapsed();
        let style = Style { whole, names: Names::of(&self.session), ..self.look.stdout() };
        let shows_assignments = script.name.is_none() || self.echoes(script);
        let said;
        let result = match &outcome {
            Ok(Outcome::Assigned(name, value)) if shows_assignments => Some(Item::Value(Some(name), value)),
            Ok(Outcome::Unpacked(all)) if shows_assignments => Some(Item::Value(None, all)),

            Ok(Outcome::Shown(Shown::Picture(picture, Some(path)))) => {
                let source = picture::file(picture, path, &ctl)?;
                replace(path, "plot", |first| first.contains(picture::SIGNATURE), &ctl, |out| out(&source))?;
                said = format!("saved to {}", path.display());
                script.name.is_none().then_some(Item::Text(&said))
            }
            Ok(Outcome::Defined(head)) if script.name.is_none() => {
                said = format!("{head} is defined");
                Some(Item::Text(&said))
            }
            _ => outcome.as_ref().ok().and_then(Item::result),
        };
        let flow = self.report(&report, result, piece.silent, &style);
        if self.time && !ctl.is_stopped() {
            streams::to_stderr(&format!("time: {}\n", duration(elapsed)));
        }
        match flow? {
            Ok(()) => outcome.map(|_| Ok(())),
            stopped => Ok(stopped),
        }
    }

    fn report(&self, report: &Report, result: Option<Item>, silent: bool, style: &Style) -> Result<Flow> {
        let steps = (!report.steps.is_empty()).then_some(Item::Steps(&report.steps));
        let result = match result {
            Some(Item::Value(None, value)) if steps.is_some() => Some(Item::Worked(&report.steps, value)),
            other => other,
        };
        let items = steps.into_iter().chain(report.verdicts.iter().map(Item::Verdict)).chain(result);
        let usual = self.digits.map_or(View::Exact, |count| View::Decimal(Digits { count, keeps_whole: true }));
        for item in items.filter(|_| !silent) {
            if let stopped @ Err(_) = self.print(item, style, report.view.as_ref().unwrap_or(&usual))? {
                return Ok(stopped);
            }
        }
        report.notes.iter().for_each(|note| self.note(note));
        Ok(Ok(()))
    }

    pub fn note(&self, text: &str) {
        if !self.ctl.is_stopped() {
            streams::to_stderr(&diagnostic::note(text, &self.look.stderr()));
        }
    }

    /// For what needs no computing to render.
    pub fn show(&self, item: Item) -> Flow {
        self.print(item, &self.look.stdout(), &View::Exact).unwrap_or(Err(Stop::Interrupted))
    }

    /// A short text appears whole or not at all. A long one is passed on as it is made.
    fn print(&self, item: Item, style: &Style, view: &View) -> Result<Flow> {
        let (mut pending, mut flow, mut begun) = (String::new(), Ok(()), false);
        let mut sink = |piece: &str| {
            pending += piece;
            if pending.len() >= CHUNK_BYTES {
                // The line of progress shares a terminal with the text.
                if style.width.is_some() && !self.ctl.is_stopped() {
                    progress::clear();
                }
                (flow, begun) = (self.write(&std::mem::take(&mut pending)), true);
            }
            flow.map_err(|_| Error::interrupted())
        };
        match progress::during(&self.ctl, || render::write(item, style, view, &self.ctl, &mut sink)) {
            _ if flow.is_err() => Ok(flow),
            Ok(()) => Ok(self.write(&pending)),
            Err(error) if begun => self.write("\n").map_or_else(|stop| Ok(Err(stop)), |()| Err(error)),
            Err(error) => Err(error),
        }
    }

    /// In parts, so that Ctrl-C is heard during a long output.
    pub fn write(&self, text: &str) -> Flow {
        for part in text.as_bytes().chunks(CHUNK_BYTES) {
            if self.ctl.is_stopped() {
                return Err(Stop::Interrupted);
            }
            match streams::to_stdout(part) {
                Ok(()) => {}
                Err(error) if error.kind() == ErrorKind::BrokenPipe => return Err(Stop::Quit),
                Err(error) => {
                    let error = Error::new(format!("cannot write the output: {}", words::reason(&error)));
                    streams::to_stderr(&diagnostic::error(&error, None, &self.look.stderr()));
                    return Err(Stop::Unwritable);
                }
            }
        }
        Ok(())
    }

    /// Reports an error, and says whether to go on.
    pub fn fail(&mut self, error: &Error, origin: Option<Origin>) -> Flow {
        if self.ctl.is_stopped() {
            return Err(Stop::Interrupted);
        }
        streams::to_stderr(&diagnostic::error(error, origin, &self.look.stderr()));
        self.failed = true;
        if self.keep_going { Ok(()) } else { Err(Stop::Failed) }
    }
}

/// With no terminal there is nobody to wait for. `q` ends the presentation.
fn wait_for_key() -> Flow {
    let terminal = [Term::stderr(), Term::stdout()].into_iter().find(Term::is_term);
    match terminal.map(|terminal| terminal.read_key_raw()) {
        Some(Ok(Key::CtrlC)) => Err(Stop::Interrupted),
        Some(Ok(Key::Char('q' | '\u{4}'))) => Err(Stop::Quit),
        _ => Ok(()),
    }
}

fn duration(elapsed: Duration) -> String {
    match elapsed.as_secs_f64() {
        seconds if seconds < 10.0 => format!("{:.3} ms", 1000.0 * seconds),
        seconds => format!("{seconds:.2} s"),
    }
}
