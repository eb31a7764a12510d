//! The interactive prompt.

mod complete;
mod helper;
mod hint;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use self::helper::Helper;
use super::runner::{Flow, Runner, Script, Stop};
use super::{signals, streams};
use crate::base::{Control, Error};
use crate::render::Role;

/// How long stopped work gets to wind down before it is left behind.
const GRACE: Duration = Duration::from_millis(150);
const HISTORY_ENTRIES: usize = 10_000;
const LONGEST_IN_HISTORY: usize = 1 << 20;

pub fn run(runner: &mut Runner) -> Flow {
    let mut editor = match editor(runner) {
        Ok(editor) => editor,
        Err(error) => return runner.fail(&Error::new(format!("cannot start the prompt: {error}")), None),
    };
    let mut history = history_file();
    if let Some(path) = &history {
        // A first run has no history yet.
        let _ = editor.load_history(path);
    }
    greet(runner);
    // An error at the prompt has been seen and dealt with, so it does not decide the exit status.
    let failed_before = runner.failed;
    loop {
        (runner.ctl, runner.failed) = (Control::new(runner.memory), failed_before);
        signals::aim_at(&runner.ctl);
        editor.set_helper(Some(Helper::new(runner)));
        let entry = match editor.readline("> ") {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let _ = runner.fail(&Error::new("the terminal sent text that is not UTF-8"), None);
                continue;
            }
            Err(error) => return runner.fail(&Error::new(format!("cannot read from the terminal: {error}")), None),
        };
        if entry.len() <= LONGEST_IN_HISTORY && editor.add_history_entry(entry.trim()).unwrap_or(false) {
            // The first failure is reported, and after it the history is kept in memory alone.
            history.take_if(|path| {
                editor
                    .append_history(path)
                    .inspect_err(|error| runner.note(&format!("the history is not being saved: {error}")))
                    .is_err()
            });
        }
        match evaluate(runner, entry) {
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

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("ringmat");
    // If this fails, so does the first save, which says so.
    let _ = std::fs::create_dir_all(&folder);
    Some(folder.join("history"))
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

/// Runs an entry on a copy of the runner, in a thread of its own. One operation on huge integers cannot be stopped
/// halfway, so after Ctrl-C such a thread is left behind: it prints nothing more, and ends at its next poll.
fn evaluate(runner: &mut Runner, entry: String) -> Flow {
    let (mut worker, (sender, receiver)) = (runner.clone(), mpsc::channel());
    let work = move || {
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
            Err(RecvTimeoutError::Timeout) if stopped => return Err(Stop::Interrupted),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return runner
                    .fail(&Error::new("an internal fault ended this entry; the variables are as before it"), None);
            }
        }
    }
}
