//! An environment under a front end that has no terminal, disk or clock.

mod practice;

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::*;
use crate::base::parallel::WorkerTeam;
use crate::base::{Control, Error, Memory, Result};
use crate::files::{Draft, Storage};
use crate::render::diagnostic::StatementPlace;
use crate::render::{Format, Printable, Style, render};

/// Keeps a line for each thing that it is given.
#[derive(Default)]
struct Log {
    lines: Mutex<Vec<String>>,
    /// While it is held, showing anything is interrupted, and goes on regardless.
    snag: Mutex<()>,
}

impl Log {
    fn add(&self, line: String) {
        self.lines.lock().unwrap().push(line);
    }

    fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.lines.lock().unwrap())
    }
}

impl FrontEnd for Log {
    fn show(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Flow> {
        if self.snag.try_lock().is_err() {
            ctl.stop();
            drop(self.snag.lock());
        }
        let kind = match item {
            Printable::Text(_) => "answer",
            Printable::Code(_) => "source",
            _ => "result",
        };
        let text = render(item, &self.page_style(manner.format), manner.view, ctl)?;
        self.add(format!("{kind} {}", text.trim_end()));
        Ok(Ok(()))
    }

    fn note(&self, _: &str) {
        self.add("note".into());
    }

    fn error(&self, error: &Error, origin: Option<StatementPlace>) {
        self.add(format!("error in line {}: {}", origin.unwrap().passage.line, error.message()));
    }

    fn clock(&self) -> Duration {
        Duration::ZERO
    }

    fn time(&self, _: Duration) {
        self.add("time".into());
    }

    fn page_style(&self, format: Format) -> Style {
        Style { format, ..Style::default() }
    }

    fn pause(&self) -> Flow {
        self.add("pause".into());
        Ok(())
    }

    fn begin_work(&self, _: &Control) {}

    fn end_work(&self, _: &Control) {}
}

/// Files in memory.
#[derive(Default)]
struct Shelf(Mutex<BTreeMap<PathBuf, String>>);

impl Storage for Shelf {
    fn open(&self, path: &Path) -> Result<Box<dyn Read>> {
        let text = self.0.lock().unwrap().get(path).cloned().ok_or_else(|| Error::new("not on the shelf"))?;
        Ok(Box::new(Cursor::new(text)))
    }

    fn replace(&self, path: &Path, draft: Draft, _: &Control) -> Result<()> {
        let mut text = String::new();
        (draft.write)(&mut |line| {
            text.extend([line, "\n"]);
            Ok(())
        })?;
        self.0.lock().unwrap().insert(path.into(), text);
        Ok(())
    }

    fn make_folder(&self, _: &Path) -> std::io::Result<()> {
        Ok(())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.into()
    }

    fn home(&self) -> Option<PathBuf> {
        None
    }

    fn piped(&self, _: &Path) -> Option<Result<Box<dyn Read>>> {
        None
    }
}

fn logged_runner() -> (Runner, Arc<Log>) {
    let log = Arc::new(Log::default());
    let settings = Settings { format: Format::Plain, ..Settings::default() };
    (Runner::new(log.clone(), Arc::new(Shelf::default()), settings, Memory::default()), log)
}

fn cell(runner: &mut Runner, text: &str) -> Flow {
    runner.entry(Some("<cell>"), text.into(), &mut WorkerTeam::default())
}

#[test]
fn each_kind_of_output_reaches_the_front_end_in_order() {
    let (mut runner, log) = logged_runner();
    let script = "n = 3\nrank([1, 2; 2, k])\n:digits\n:time on\napprox(1/n, 2)\n:time off\n1/0\n7";
    assert_eq!(cell(&mut runner, script), Err(Stop::Failed));
    let expected = ["result 2", "note", "answer off", "result 0.33", "time", "error in line 7: division by zero"];
    assert_eq!(log.take(), expected);
}

#[test]
fn every_file_is_in_the_storage_of_the_front_end() {
    let (mut runner, log) = logged_runner();
    let shelf = Arc::new(Shelf(Mutex::new([("m.csv".into(), "1,2\n3,4".into())].into())));
    runner.storage = shelf.clone();
    let script = "A = load(\"m.csv\")\nplot(A, \"a.svg\")\n:save a\n:clear\n:run a\ndet(A)\nload(\"Cargo.toml\")";
    assert_eq!(runner.script(&Script::named("s"), script.as_bytes()), Err(Stop::Failed));
    assert_eq!(log.take(), ["result -2", "error in line 7: not on the shelf"]);
    assert!(shelf.0.lock().unwrap()[Path::new("a.svg")].contains("<svg"));
}

#[test]
fn a_presentation_pauses_between_a_statement_and_its_result() {
    let (mut runner, log) = logged_runner();
    runner.settings.echo = true;
    runner.settings.present = true;
    assert_eq!(cell(&mut runner, "6*7"), Ok(()));
    assert_eq!(log.take(), ["source > 6*7", "pause", "result 42"]);
}

#[test]
fn a_stopped_entry_shows_nothing_and_keeps_the_variables() {
    let (mut runner, log) = logged_runner();
    assert_eq!(cell(&mut runner, "n = 3"), Ok(()));
    runner.ctl.stop();
    assert_eq!(cell(&mut runner, "n = 4"), Err(Stop::Interrupted));
    runner.ctl = Control::default();
    assert_eq!(cell(&mut runner, "n"), Ok(()));
    assert_eq!(log.take(), ["result 3"]);
}

#[test]
fn an_entry_that_is_left_behind_keeps_what_its_earlier_statements_did() {
    let (mut runner, log) = logged_runner();
    let _held = log.snag.lock();
    assert_eq!(cell(&mut runner, "m = 2; n = 3\nm + n\nn = 4"), Err(Stop::Interrupted));
    let kept = runner.environment.variables().map(|(name, variable)| format!("{name} = {}", variable.value.brief()));
    assert_eq!(Vec::from_iter(kept), ["m = 2", "n = 3"]);
}

#[test]
fn commands_work_with_the_memory_past_its_limit() {
    let (mut runner, log) = logged_runner();
    assert_eq!(cell(&mut runner, "m = 2; n = 3"), Ok(()));
    runner.ctl = Control::new(Memory { limit: 1 << 20, in_use: || 2 << 20 });
    assert_eq!(cell(&mut runner, "m + n"), Err(Stop::Failed));
    assert_eq!(log.take(), ["error in line 1: this needs too much memory: the limit is 1 MiB"]);
    assert_eq!(cell(&mut runner, ":clear m\n:vars\n:clear\n:vars"), Ok(()));
    assert_eq!(log.take(), ["answer n = 3", "answer no variables or functions yet"]);
    for format in ["table", "latex", "markdown", "json"] {
        assert_eq!(cell(&mut runner, &format!(":format {format}\n:help clear\nquit")), Err(Stop::Quit));
        assert!(log.take().concat().contains("Forget a variable"));
    }
}

#[test]
fn completion_needs_no_line_editor() {
    let (mut runner, _) = logged_runner();
    assert_eq!(cell(&mut runner, "speed = 9"), Ok(()));
    assert_eq!(complete::names("√2 + 2spee", &runner.environment), ["speed"]);
    assert_eq!(complete::names(":format pl", &runner.environment), ["plain"]);
    assert_eq!(complete::partial_path("load(“my fi"), Some("my fi"));
}
