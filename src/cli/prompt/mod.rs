//! The interactive prompt.

mod dumb;
mod helper;
mod hint;
mod history;
mod tab;

use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use self::helper::Helper;
use self::history::History;
use super::signals;
use super::streams::{self, Look};
use crate::base::parallel::WorkerTeam;
use crate::base::{Control, Error};
use crate::scalar::TextRole;
use crate::session::{Flow, Runner, Stop};

const HISTORY_ENTRIES: usize = 10_000;
const PROMPT: &str = "> ";

pub fn run(runner: &mut Runner, look: Look) -> Flow {
    let mut editor = match editor(look) {
        Ok(editor) => editor,
        Err(error) => return runner.fail(&Error::new(format!("cannot start the prompt: {error}")), None),
    };
    let mut history = History::open(&mut editor);
    let mut team = WorkerTeam::default();
    greet(look);
    // An error at the prompt has been seen and dealt with, so it does not decide the exit status.
    let failed_before = runner.failed;
    loop {
        // Ctrl-C while an entry is typed must not stop it once it is entered.
        signals::aim_at(&Control::default(), || ());
        editor.set_helper(Some(Helper::new(runner, look.editing())));
        let typed = if streams::is_dumb() { dumb::read() } else { editor.readline(PROMPT) };
        runner.ctl = Control::new(runner.memory);
        runner.failed = failed_before;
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
        match runner.entry(None, entry, &mut team) {
            Ok(()) | Err(Stop::Failed) => {}
            Err(Stop::Interrupted) => streams::to_stderr("\ninterrupted\n"),
            Err(stop) => {
                runner.failed = failed_before;
                return Err(stop);
            }
        }
    }
}

fn editor(look: Look) -> rustyline::Result<Editor<Helper, FileHistory>> {
    let config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)?
        .completion_type(CompletionType::List)
        .color_mode(if look.editing().color { ColorMode::Forced } else { ColorMode::Disabled })
        // With the values going to a file, the editing still belongs on the terminal.
        .behavior(if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm });
    Editor::with_config(config.build())
}

fn greet(look: Look) {
    let style = look.stderr();
    let [name, example, help, lesson] = [
        style.paint(TextRole::Heading, concat!("ringmat ", env!("CARGO_PKG_VERSION"))),
        style.code("steps det([1 2; 3 4] - t*I)", None),
        style.code(":help", None),
        style.code(":lesson", None),
    ];
    streams::to_stderr(&format!(
        "{name}: exact matrices over any commutative ring. Ctrl-D leaves.\nTry {example}, or {help}, or {lesson}.\n"
    ));
}
