//! The interactive prompt.

#[path = "../../session/complete.rs"]
mod complete;
mod dumb;
mod helper;
mod hint;
mod history;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use self::helper::Helper;
use self::history::History;
use super::runner::{Flow, Runner, Script, Stop};
use super::{signals, streams};
use crate::base::parallel::Crew;
use crate::base::{Control, Error};
use crate::render::Role;

/// How long stopped work gets to wind down before it is left behind.
const GRACE: Duration = Duration::from_millis(150);
const HISTORY_ENTRIES: usize = 10_000;
const PROMPT: &str = "> ";

pub fn run(runner: &mut Runner) -> Flow {
    let mut editor = match editor(runner) {
        Ok(editor) => editor,
        Err(error) => return runner.fail(&Error::new(format!("cannot start the prompt: {error}")), None),
    };
    let (mut history, mut crew) = (History::open(&mut editor), Crew::default());
    greet(runner);
    // An error at the prompt has been seen and dealt with, so it does not decide the exit status.
    let failed_before = runner.failed;
    loop {
        // Ctrl-C while an entry is typed must not stop it once it is entered.
        signals::aim_at(&Control::default(), || ());
        editor.set_helper(Some(Helper::new(runner)));
        let typed = if streams::is_dumb() { dumb::read() } else { editor.readline(PROMPT) };
        (runner.ctl, runner.failed) = (Control::new(runner.memory), failed_before);
        signals::aim_at(&runner.ctl, || ());
        let entry = match typed {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let _ = runner.fail(&Error::new("the terminal sent text that is not UTF-8"), None);
                continue;
            }
            Err(error) => return runner.fail(&Error::new(format!("cannot read from the terminal: {error}")), None),
        };
        if let Err(error) = history.add(&mut editor, &entry) {
            runner.note(&format!("the history is not being saved: {error}"));
        }
        match evaluate(runner, &mut crew, entry) {
            Ok(()) | Err(Stop::Failed) => {}
            Err(Stop::Interrupted) => streams::to_stderr("\ninterrupted\n"),
            Err(stop) => {
                runner.failed = failed_before;
                return Err(stop);
            }
        }
    }
}

fn editor(runner: &Runner) -> rustyline::Result<Editor<Helper, FileHistory>> {
    let config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)?
        .completion_type(CompletionType::List)
        .color_mode(if runner.look.editing().color { ColorMode::Forced } else { ColorMode::Disabled })
        // With the values going to a file, the editing still belongs on the terminal.
        .behavior(if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm });
    Editor::with_config(config.build())
}

fn greet(runner: &Runner) {
    let style = runner.look.stderr();
    let [name, example, help, lesson] = [
        style.paint(Role::Heading, concat!("ringmat ", env!("CARGO_PKG_VERSION"))),
        style.code("steps det([1 2; 3 4] - t*I)", None),
        style.code(":help", None),
        style.code(":lesson", None),
    ];
    streams::to_stderr(&format!(
        "{name}: exact matrices over any commutative ring. Ctrl-D leaves.\nTry {example}, or {help}, or {lesson}.\n"
    ));
}

/// Runs an entry on a copy of the runner, in a thread of its own. Arithmetic on huge integers does not poll, so after
/// Ctrl-C such a thread is left behind and its crew dismissed: it prints nothing more, and ends within one product.
fn evaluate(runner: &mut Runner, crew: &mut Crew, entry: String) -> Flow {
    let (mut worker, own, (sender, receiver)) = (runner.clone(), crew.clone(), mpsc::channel());
    let work = move || {
        own.join();
        let flow = worker.script(&Script { name: None, folder: PathBuf::new() }, entry.as_bytes());
        // Nobody is listening if this thread was left behind.
        let _ = sender.send((worker, flow));
    };
    if let Err(error) = super::spawn(work) {
        return runner.fail(&error, None);
    }
    loop {
        let stopped = runner.ctl.is_stopped();
        match receiver.recv_timeout(if stopped { GRACE } else { GRACE / 5 }) {
            Ok((worker, flow)) => {
                *runner = worker;
                return flow;
            }
            Err(RecvTimeoutError::Timeout) if stopped => {
                std::mem::take(crew).dismiss();
                return Err(Stop::Interrupted);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return runner
                    .fail(&Error::new("an internal fault ended this entry; the variables are as before it"), None);
            }
        }
    }
}
