//! Scripts that are read ahead: a sheet, which numbers its questions, and a class, which waits at each.
//!
//! A class is a lesson or practice. It has a runner and variables of its own, and hands only its questions to the user's.

use std::collections::VecDeque;
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use super::runner::passages;
use super::{Flow, Runner, Script, Settings, Stop};
use crate::base::{Control, Result, words};
use crate::eval::Environment;
use crate::render::markdown;
use crate::syntax::Passage;

/// A passage, and where it comes from.
struct Entry {
    name: Option<String>,
    folder: PathBuf,
    /// How many scripts it is inside.
    depth: usize,
    passage: Passage,
    saved_format: Option<u8>,
}

#[derive(Clone)]
enum Task {
    Show {
        entry: Arc<Entry>,
        opens_question: bool,
    },
    /// One of its statements.
    Run(Arc<Entry>, usize),
    /// Brings back the variables that a script inside another put aside.
    Restore(Arc<Environment>),
}

#[derive(Clone, Default)]
pub struct Agenda {
    tasks: VecDeque<Task>,
    /// A script that is run now goes before the other tasks.
    pub is_under_way: bool,
    pub depth: usize,
    /// It stops at each question.
    waits: bool,
    has_just_asked: bool,
    /// How many questions have had a number, if they get one.
    pub numbered: Option<usize>,
}

impl Agenda {
    pub fn next_number(&mut self) -> String {
        let count = self.numbered.get_or_insert(0);
        *count += 1;
        format!("{count}.")
    }
}

/// Which passages open a question: the first line of the last paragraph of comments before each `ask`. Code does not end
/// a paragraph. An `ask` with no words of its own is a further part of the question before it.
fn openings(all: &[(Passage, Option<u8>)], ctl: &Control) -> Vec<bool> {
    let mut opens = vec![false; all.len()];
    let (mut paragraph, mut has_ended, mut is_part) = (None, true, false);
    for (k, (passage, _)) in all.iter().enumerate() {
        match passage.comment() {
            _ if passage.asks(ctl) => {
                paragraph.take().or((!is_part).then_some(k)).into_iter().for_each(|first| opens[first] = true);
                (has_ended, is_part) = (true, true);
            }
            _ if !passage.pieces.is_empty() => {}
            Some(comment) if markdown::is_heading(comment) || passage.line == 1 && comment.starts_with('!') => {
                (paragraph, has_ended, is_part) = (None, true, false);
            }
            Some(comment) if has_ended && !comment.is_empty() => (paragraph, has_ended) = (Some(k), false),
            Some(_) => {}
            None => has_ended = true,
        }
    }
    opens
}

impl Runner {
    pub(super) fn schedule(&mut self, script: &Script, bytes: impl Read) -> Flow {
        let all = match passages(script, bytes).collect::<Result<Vec<_>>>() {
            Ok(all) => all,
            Err(error) => return self.fail(&error, None),
        };
        let opens = openings(&all, &self.ctl);
        for ((passage, saved_format), opens) in all.into_iter().zip(opens).rev() {
            let (name, folder, depth) = (script.name.clone(), script.folder.clone(), self.agenda.depth + 1);
            let entry = Arc::new(Entry { name, folder, depth, passage, saved_format });
            let tasks = &mut self.agenda.tasks;
            (0..entry.passage.pieces.len()).rev().for_each(|k| tasks.push_front(Task::Run(entry.clone(), k)));
            tasks.push_front(Task::Show { entry, opens_question: opens && self.agenda.numbered.is_some() });
        }
        if self.agenda.is_under_way { Ok(()) } else { self.work_through() }
    }

    fn work_through(&mut self) -> Flow {
        self.agenda.is_under_way = true;
        let mut flow = Ok(());
        while flow.is_ok()
            && !(std::mem::take(&mut self.agenda.has_just_asked) && self.agenda.waits)
            && let Some(task) = self.agenda.tasks.pop_front()
        {
            flow = self.run_task(task);
        }
        (self.agenda.is_under_way, self.agenda.depth) = (false, 0);
        flow
    }

    fn run_task(&mut self, task: Task) -> Flow {
        let script =
            |entry: &Entry| Script { name: entry.name.clone(), folder: entry.folder.clone(), after_statement: None };
        match task {
            Task::Show { entry, opens_question } => self.show_source(&script(&entry), &entry.passage, opens_question),
            Task::Run(entry, k) => {
                self.agenda.depth = entry.depth;
                self.piece(&script(&entry), &entry.passage, &entry.passage.pieces[k], entry.saved_format)
            }
            Task::Restore(outer) => {
                let (rng, question) = (self.environment.rng.clone(), self.environment.question.take());
                self.environment = Environment { rng, question, ..Environment::clone(&outer) };
                Ok(())
            }
        }
    }

    /// Runs what `start` schedules, with no variables to begin with. Inside a sheet or a class, that becomes part of it.
    pub(super) fn hold_class(
        &mut self,
        settings: Settings,
        (waits, is_numbered): (bool, bool),
        script: &Script,
        start: impl FnOnce(&mut Runner) -> Result<Flow>,
    ) -> Result<Flow> {
        if self.agenda.is_under_way {
            self.agenda.tasks.push_front(Task::Restore(self.environment.clone().into()));
            self.environment.clear_all();
            return start(self);
        }
        let mut class = Runner::new(self.front_end.clone(), self.storage.clone(), settings, self.memory);
        (class.ctl, class.pictures) = (self.ctl.clone(), self.pictures.clone());
        class.environment.rng = self.environment.rng.clone();
        class.agenda = Agenda { is_under_way: true, waits, numbered: is_numbered.then_some(0), ..Agenda::default() };
        let flow = start(&mut class)?;
        self.failed |= class.failed;
        Ok(flow.and_then(|()| self.go_on_with(class, script)))
    }

    fn go_on_with(&mut self, mut class: Runner, script: &Script) -> Flow {
        (class.ctl, class.front_end) = (self.ctl.clone(), self.front_end.clone());
        (class.settings.format, class.settings.digits) = (self.settings.format, self.settings.digits);
        let flow = class.work_through();
        self.failed |= class.failed;
        self.environment.rng = class.environment.rng.clone();
        let is_presented = class.settings.present;
        if is_presented {
            self.lesson_names = class.environment.variables.keys().cloned().collect();
            self.lesson_names.remove(Environment::ANSWER);
        }
        self.waiting = None;
        if let Some(question) = class.environment.question.take() {
            self.environment.question = Some(question);
            if script.name.is_none() {
                self.note("reply with :answer …, or try :hint or :reveal");
            }
            self.waiting = (flow.is_ok() && class.agenda.waits).then(|| class.into());
        } else if script.name.is_none() && flow.is_ok() && class.settings.sheet.is_some() {
            self.note("that was the last question; :practice poses more");
        }
        if flow == Err(Stop::Quit) && is_presented { Ok(()) } else { flow }
    }

    /// The names of a lesson stand in the transcript like the user's own. Each gets this note once.
    pub(super) fn note_lesson_names(&mut self, typed: &str) {
        let names = typed.split(|c: char| !c.is_alphanumeric() && c != '_');
        let met = Vec::from_iter(names.filter(|name| self.lesson_names.remove(*name)));
        if !met.is_empty() {
            self.note(&format!(
                "this is not the lesson's {}: a lesson has variables of its own",
                words::list(met, "or")
            ));
        }
    }

    /// A new question ends the wait for an earlier one.
    pub(super) fn after_asking(&mut self, script: &Script) -> Result<Flow> {
        (self.waiting, self.agenda.has_just_asked) = (None, self.agenda.is_under_way);
        self.front_end.opened_question();
        self.show_key(script)
    }

    pub(super) fn resume_if_settled(&mut self, script: &Script) -> Flow {
        let is_settled = self.environment.question.as_ref().is_some_and(|question| question.is_settled);
        match self.waiting.take_if(|_| is_settled) {
            Some(class) => self.go_on_with(*class, script),
            None => Ok(()),
        }
    }
}
