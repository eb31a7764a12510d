//! Runs passages of text, from a script or the prompt, and decides what of them is shown.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::{Flow, FrontEnd, Manner, Stop, pictures, save};
use crate::base::{Control, Error, Memory, Result, limits};
use crate::eval::shown::Shown;
use crate::eval::{self, Environment, Outcome, Report};
use crate::files::{Folder, Lines, Storage};
use crate::render::diagnostic::StatementPlace;
use crate::render::{Format, Printable, SessionNames, Style, markdown};
use crate::scalar::View;
use crate::scalar::decimal::Digits;
use crate::syntax::{self, Passage, Piece, Scanner, Statement};

/// Where statements come from.
pub struct Script<'a> {
    /// `None` for the prompt, where assignments and commands are confirmed.
    pub name: Option<String>,
    /// What its paths are relative to.
    pub folder: PathBuf,
    /// Sees the runner as each statement leaves it, so that a front end can keep what was finished.
    pub after_statement: Option<&'a dyn Fn(&Runner)>,
}

impl Script<'_> {
    pub fn named(name: &str) -> Self {
        Script { name: Some(name.into()), folder: PathBuf::new(), after_statement: None }
    }

    pub(super) fn folder_in<'a>(&'a self, storage: &'a dyn Storage) -> Folder<'a> {
        Folder { storage, path: &self.folder }
    }
}

/// What flags set, and commands change.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub format: Format,
    /// The significant digits of every result, if they are not printed exactly.
    pub digits: Option<usize>,
    /// Show a script's comments, statements and assignments too.
    pub echo: bool,
    /// Pause after each statement that is echoed.
    pub present: bool,
    pub time: bool,
    pub keep_going: bool,
    /// The prompt shows no value beside the line being typed.
    pub hides_preview: bool,
}

#[derive(Clone)]
pub struct Runner {
    pub environment: Environment,
    pub settings: Settings,
    pub memory: Memory,
    pub ctl: Control,
    pub front_end: Arc<dyn FrontEnd>,
    pub storage: Arc<dyn Storage>,
    /// The folder for the pictures of a handout, if they are not embedded in it.
    pub pictures: Option<PathBuf>,
    /// Whether there has been an error.
    pub failed: bool,
    /// The files being run, outermost first.
    running: Vec<PathBuf>,
    /// Whether the last thing shown was a comment, or nothing has been shown since a blank line.
    in_prose: bool,
    /// Whether the comments have opened a block of Markdown's math or code.
    in_block: bool,
}

impl Runner {
    pub fn new(front_end: Arc<dyn FrontEnd>, storage: Arc<dyn Storage>, settings: Settings, memory: Memory) -> Runner {
        Runner {
            environment: Environment::default(),
            settings,
            memory,
            ctl: Control::new(memory),
            front_end,
            storage,
            pictures: None,
            failed: false,
            running: Vec::new(),
            in_prose: true,
            in_block: false,
        }
    }

    /// The error is that the file cannot be run at all.
    pub fn file(&mut self, path: &Path) -> Result<Flow> {
        let (file, identity) = (self.storage.open(path)?, self.storage.identity(path));
        if self.running.contains(&identity) {
            return Err(Error::new(format!("{} runs itself, and would never end", path.display())));
        }
        if self.running.len() == limits::NESTING {
            return Err(limits::too_deep());
        }
        self.running.push(identity);
        let script =
            Script { folder: path.parent().unwrap_or(path).into(), ..Script::named(&path.display().to_string()) };
        let flow = self.script(&script, file);
        self.running.pop();
        Ok(flow)
    }

    /// Each statement is answered as soon as it is complete.
    pub fn script(&mut self, script: &Script, bytes: impl Read) -> Flow {
        let name = script.name.as_deref().unwrap_or("the input");
        let (mut lines, mut scanner) = (Lines::new(bytes, name, limits::STATEMENT_BYTES), Scanner::default());
        let mut saved_format = None;
        loop {
            match lines.next_line() {
                Ok(Some(line)) => {
                    saved_format = save::format_named_by(&line).or(saved_format);
                    scanner.push(&line).map_or(Ok(()), |passage| self.passage(script, &passage, saved_format))?
                }
                Ok(None) => {
                    return scanner.finish().map_or(Ok(()), |passage| self.passage(script, &passage, saved_format));
                }
                Err(error) => return self.fail(&error, None),
            }
        }
    }

    fn echoes(&self, script: &Script) -> bool {
        script.name.is_some() && (self.settings.echo || self.settings.format == Format::Markdown)
    }

    fn passage(&mut self, script: &Script, passage: &Passage, saved_format: Option<u8>) -> Flow {
        if self.echoes(script) {
            self.show_source(passage)?;
        }
        for piece in &passage.pieces {
            match self.statement(script, passage, piece, saved_format) {
                Ok(flow) => flow?,
                Err(error) => {
                    self.fail(&error.at(piece.span), Some(StatementPlace { file: script.name.as_deref(), passage }))?
                }
            }
            if let Some(see) = script.after_statement {
                see(self);
            }
        }
        Ok(())
    }

    fn show_source(&mut self, passage: &Passage) -> Flow {
        let item = match passage.comment() {
            _ if !passage.pieces.is_empty() => Printable::Code(passage.text.trim_end()),
            Some(comment) if passage.line == 1 && comment.starts_with('!') => return Ok(()),
            Some(comment) if self.in_block && self.settings.format == Format::Markdown => {
                Printable::Markup(comment.strip_prefix(' ').unwrap_or(comment))
            }
            Some(comment) => Printable::Comment(comment),
            None => Printable::Gap,
        };
        // In Markdown, prose right after a formula would run into it.
        if matches!(item, Printable::Comment(_)) && !self.in_prose && self.settings.format == Format::Markdown {
            self.show(Printable::Gap)?;
        }
        self.in_prose = passage.pieces.is_empty();
        self.in_block = self.in_prose && self.in_block != passage.comment().is_some_and(markdown::is_edge_of_block);
        self.show(item)?;
        if self.settings.present && !self.in_prose { self.front_end.pause() } else { Ok(()) }
    }

    /// The error is the statement's own, not yet reported.
    fn statement(
        &mut self,
        script: &Script,
        passage: &Passage,
        piece: &Piece,
        saved_format: Option<u8>,
    ) -> Result<Flow> {
        let started = self.front_end.clock();
        let statement = self.working(|_, ctl| syntax::parse(&passage.text, piece, ctl))?;
        if let Statement::Command { name, argument } = &statement {
            return self.command(name, argument, script);
        }
        self.perform(statement, script, piece.silent, saved_format, started)
    }

    /// Runs anything but a command, and shows what it gives.
    pub(super) fn perform(
        &mut self,
        statement: Statement,
        script: &Script,
        is_silent: bool,
        saved_format: Option<u8>,
        started: Duration,
    ) -> Result<Flow> {
        let (whole, storage) = (matches!(statement, Statement::Show(_)), self.storage.clone());
        let origin = eval::Origin { folder: script.folder_in(&*storage), saved_format };
        let (report, outcome) = self.working(|environment, ctl| environment.execute(statement, origin, ctl));
        let elapsed = self.front_end.clock().saturating_sub(started);
        let shows_assignments = script.name.is_none() || self.echoes(script);
        let said;
        let result = match &outcome {
            Ok(Outcome::Assigned(name, value)) if shows_assignments => Some(Printable::Value(Some(name), value)),
            Ok(Outcome::Unpacked(all)) if shows_assignments => Some(Printable::Value(None, all)),
            Ok(Outcome::Shown(Shown::Picture(picture, Some(path)))) => {
                pictures::save(picture, &*storage, path, &self.ctl)?;
                said = format!("saved to {}", path.display());
                script.name.is_none().then_some(Printable::Text(&said))
            }
            Ok(Outcome::Shown(Shown::Picture(picture, None)))
                if let Some(folder) = &self.pictures
                    && self.settings.format == Format::Markdown
                    && !is_silent =>
            {
                said = markdown::image(&pictures::save_in(picture, &*storage, folder, &self.ctl)?);
                Some(Printable::Markup(&said))
            }
            Ok(Outcome::Defined(head)) if script.name.is_none() => {
                said = format!("{head} is defined");
                Some(Printable::Text(&said))
            }
            Ok(_)
                if !report.drawing.is_empty()
                    && matches!(self.settings.format, Format::Table | Format::Latex | Format::Markdown) =>
            {
                Some(Printable::Steps(&report.drawing))
            }
            _ => outcome.as_ref().ok().and_then(Printable::result),
        };
        let flow = self.report(&report, result, is_silent, whole);
        if self.settings.time && !self.ctl.is_stopped() {
            self.front_end.time(elapsed);
        }
        match flow? {
            Ok(()) => outcome.map(|_| Ok(())),
            stopped => Ok(stopped),
        }
    }

    fn report(&self, report: &Report, result: Option<Printable>, silent: bool, whole: bool) -> Result<Flow> {
        let steps = (!report.steps.is_empty()).then_some(Printable::Steps(&report.steps));
        let result = match result {
            Some(Printable::Value(None, value)) if steps.is_some() => Some(Printable::Worked(&report.steps, value)),
            other => other,
        };
        let items = steps.into_iter().chain(report.verdicts.iter().map(Printable::Verdict)).chain(result);
        let usual =
            self.settings.digits.map_or(View::Exact, |count| View::Decimal(Digits { count, keeps_whole: true }));
        let view = report.view.as_ref().unwrap_or(&usual);
        let manner = Manner { format: self.settings.format, view, whole, names: SessionNames::of(&self.environment) };
        for item in items.filter(|_| !silent) {
            if let stopped @ Err(_) = self.front_end.show(item, manner, &self.ctl)? {
                return Ok(stopped);
            }
        }
        let notes = Vec::from_iter(report.notes.iter().map(ToString::to_string));
        notes.iter().for_each(|note| self.note(note));
        Ok(notes.iter().try_for_each(|note| self.put_in_handout("Note", note)))
    }

    fn put_in_handout(&self, kind: &str, text: &str) -> Flow {
        if self.settings.format == Format::Markdown {
            self.show(Printable::Markup(&markdown::remark(kind, text)))
        } else {
            Ok(())
        }
    }

    pub fn note(&self, text: &str) {
        if !self.ctl.is_stopped() {
            self.front_end.note(text);
        }
    }

    /// For what needs no computing to render.
    pub(super) fn show(&self, item: Printable) -> Flow {
        let manner =
            Manner { format: self.settings.format, view: &View::Exact, whole: false, names: SessionNames::default() };
        self.front_end.show(item, manner, &self.ctl).unwrap_or(Err(Stop::Interrupted))
    }

    pub(super) fn page_style(&self) -> Style {
        self.front_end.page_style(self.settings.format)
    }

    /// Runs `work`, which shows nothing, while the front end may show its progress.
    pub(super) fn working<T>(&mut self, work: impl FnOnce(&mut Environment, &Control) -> T) -> T {
        self.front_end.begin_work(&self.ctl);
        let result = work(&mut self.environment, &self.ctl);
        self.front_end.end_work(&self.ctl);
        result
    }

    /// Reports an error, and says whether to go on.
    pub fn fail(&mut self, error: &Error, origin: Option<StatementPlace>) -> Flow {
        if self.ctl.is_stopped() {
            return Err(Stop::Interrupted);
        }
        self.front_end.error(error, origin);
        self.failed = true;
        if self.settings.keep_going { self.put_in_handout("Error", &error.message()) } else { Err(Stop::Failed) }
    }
}
