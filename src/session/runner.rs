//! Runs passages of text, from a script or the prompt, and decides what of them is shown.

use std::collections::BTreeSet;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::Sheet;
use super::agenda::Agenda;
use super::comments::Listing;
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
    /// Only the comments of a script are shown, with its pictures, and as much of its answers as this says.
    pub sheet: Option<Sheet>,
}

impl Settings {
    fn shows(&self, item: &Printable) -> bool {
        use Printable::{Comment, Gap, Markup, NewPage, Picture};
        self.sheet.is_none() || matches!(item, Comment(_) | Gap | NewPage | Picture(_) | Markup(_))
    }

    /// How a value is printed that asks for nothing else.
    pub(super) fn view(&self) -> View {
        self.digits.map_or(View::Exact, |count| View::Decimal(Digits { count, keeps_whole: true }))
    }
}

/// The passages of a script as its lines arrive, each with the format of the saved file that it is part of.
pub fn passages(script: &Script, bytes: impl Read) -> impl Iterator<Item = Result<(Passage, Option<u8>)>> {
    let name = script.name.as_deref().unwrap_or("the input");
    let (mut lines, mut scanner) = (Some(Lines::new(bytes, name, limits::STATEMENT_BYTES)), Scanner::default());
    let mut saved_format = None;
    std::iter::from_fn(move || {
        loop {
            match lines.as_mut()?.next_line() {
                Ok(Some(line)) => {
                    saved_format = save::format_named_by(&line).or(saved_format);
                    if let Some(passage) = scanner.push(&line) {
                        return Some(Ok((passage, saved_format)));
                    }
                }
                end => {
                    lines = None;
                    return end.map(|_| scanner.finish().map(|passage| (passage, saved_format))).transpose();
                }
            }
        }
    })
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
    pub(super) listing: Listing,
    pub(super) agenda: Agenda,
    /// The runner of a lesson or of practice, which goes on once the open question is settled.
    pub(super) waiting: Option<Box<Runner>>,
    /// The variables of the last lesson that the user has not yet been told are not theirs.
    pub(super) lesson_names: BTreeSet<String>,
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
            listing: Listing::default(),
            agenda: Agenda::default(),
            waiting: None,
            lesson_names: BTreeSet::new(),
        }
    }

    /// The error is that the file cannot be run at all.
    pub fn file(&mut self, path: &Path) -> Result<Flow> {
        let (file, identity) = (self.storage.open(path)?, self.storage.identity(path));
        if self.running.contains(&identity) {
            return Err(Error::new(format!("{} runs itself, and would never end", path.display())));
        }
        if self.running.len() + self.agenda.depth >= limits::NESTING {
            return Err(limits::too_deep());
        }
        self.running.push(identity);
        let script =
            Script { folder: path.parent().unwrap_or(path).into(), ..Script::named(&path.display().to_string()) };
        let flow = self.script(&script, file);
        self.running.pop();
        Ok(flow)
    }

    /// Each statement is answered as soon as it is complete, except in a sheet or a class, which is read ahead.
    pub fn script(&mut self, script: &Script, bytes: impl Read) -> Flow {
        if self.settings.sheet.is_some() || self.agenda.is_under_way {
            return self.schedule(script, bytes);
        }
        for passage in passages(script, bytes) {
            let (passage, saved_format) = match passage {
                Ok(read) => read,
                Err(error) => return self.fail(&error, None),
            };
            self.show_source(script, &passage, false)?;
            passage.pieces.iter().try_for_each(|piece| self.piece(script, &passage, piece, saved_format))?;
        }
        Ok(())
    }

    pub(super) fn echoes(&self, script: &Script) -> bool {
        script.name.is_some()
            && self.settings.sheet.is_none()
            && (self.settings.echo || self.settings.format == Format::Markdown)
    }

    /// Runs one statement of a passage, and reports its error.
    pub fn piece(&mut self, script: &Script, passage: &Passage, piece: &Piece, saved_format: Option<u8>) -> Flow {
        match self.statement(script, passage, piece, saved_format) {
            Ok(flow) => flow?,
            Err(error) => {
                self.fail(&error.at(piece.span), Some(StatementPlace { file: script.name.as_deref(), passage }))?
            }
        }
        if let Some(see) = script.after_statement {
            see(self);
        }
        Ok(())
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
        if script.name.is_none() {
            self.note_lesson_names(passage.text.get(piece.span.start..piece.span.end).unwrap_or_default());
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
        let flow = self.show_outcome(&report, &outcome, script, is_silent, whole);
        if self.settings.time && !self.ctl.is_stopped() {
            self.front_end.time(elapsed);
        }
        match (flow?, outcome) {
            (Ok(()), Ok(Outcome::Asked)) => self.after_asking(script),
            (Ok(()), Ok(_)) => Ok(self.resume_if_settled(script)),
            (Ok(()), Err(error)) => Err(error),
            (stopped, _) => Ok(stopped),
        }
    }

    pub(super) fn show_outcome(
        &mut self,
        report: &Report,
        outcome: &Result<Outcome>,
        script: &Script,
        is_silent: bool,
        whole: bool,
    ) -> Result<Flow> {
        let storage = self.storage.clone();
        let shows_assignments = script.name.is_none() || self.echoes(script);
        let (said, posed, line);
        let outcome = match outcome {
            Ok(Outcome::Shown(Shown::Picture(picture, None))) if self.settings.sheet == Some(Sheet::Questions) => {
                posed = Ok(Outcome::Shown(Shown::Picture(picture.without_findings(), None)));
                &posed
            }
            _ => outcome,
        };
        let result = match outcome {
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
            Ok(Outcome::Shown(Shown::Line(parts))) => {
                line = crate::render::Comment::prose(None, parts.iter().cloned());
                Some(Printable::Comment(&line))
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
        self.report(report, result, is_silent, whole)
    }

    fn report(&mut self, report: &Report, result: Option<Printable>, silent: bool, whole: bool) -> Result<Flow> {
        let steps = (!report.steps.is_empty()).then_some(Printable::Steps(&report.steps));
        let result = match result {
            Some(Printable::Value(None, value)) if steps.is_some() => Some(Printable::Worked(&report.steps, value)),
            other => other,
        };
        let items = steps.into_iter().chain(report.verdicts.iter().map(Printable::Verdict)).chain(result);
        let usual = self.settings.view();
        let view = report.view.as_ref().unwrap_or(&usual);
        let manner = Manner { format: self.settings.format, view, whole, names: SessionNames::of(&self.environment) };
        for item in items.filter(|item| !silent && self.settings.shows(item)) {
            self.listing.follow(item);
            if let stopped @ Err(_) = self.front_end.show(item, manner, &self.ctl)? {
                return Ok(stopped);
            }
        }
        let notes =
            Vec::from_iter(report.notes.iter().filter(|_| self.settings.sheet.is_none()).map(ToString::to_string));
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
        self.try_to_show(item).unwrap_or(Err(Stop::Interrupted))
    }

    pub(super) fn try_to_show(&self, item: Printable) -> Result<Flow> {
        let manner = Manner {
            format: self.settings.format,
            view: &View::Exact,
            whole: false,
            names: SessionNames::of(Environment::blank()),
        };
        if self.settings.shows(&item) { self.front_end.show(item, manner, &self.ctl) } else { Ok(Ok(())) }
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
