//! `--sheet`, `--key` and `--versions`. Nothing is printed until all of it is made, so that no half passes for the whole.

use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::arguments::{Arguments, Input};
use super::terminal::Terminal;
use super::{disk, pipe};
use crate::base::{Control, Error, Result, words};
use crate::render::diagnostic::StatementPlace;
use crate::render::{self, Format, Printable, Style};
use crate::session::{Flow, FrontEnd, Manner, Runner, Script, Stop};

pub fn print(runner: &mut Runner, terminal: Terminal, arguments: &Arguments, mut inputs: Vec<Input>) -> Flow {
    let is_piped = |input: &Input| matches!(input, Input::File(path) if path == Path::new("-"));
    if inputs.is_empty() && io::stdin().is_terminal() {
        return runner.fail(&Error::new("a sheet is made from a script").hint("name its file"), None);
    }
    inputs.extend(inputs.is_empty().then(|| Input::File("-".into())));
    let mut piped = Vec::new();
    if inputs.iter().any(is_piped)
        && let Err(error) = disk::take_stdin().read_to_end(&mut piped)
    {
        return runner.fail(&Error::new(format!("cannot read standard input: {}", words::reason(&error))), None);
    }
    let run = |own: &mut Runner| {
        inputs.iter().try_for_each(|input| match is_piped(input) {
            true => own.script(&Script::named("<stdin>"), &piped[..]),
            false => pipe::run(own, vec![input.clone()]),
        })
    };
    let draft = Arc::new(Draft { terminal, text: Mutex::default() });
    runner.front_end = draft.clone();
    let (count, first_seed) = (arguments.versions.unwrap_or(1), arguments.seed.unwrap_or(1));
    let task = runner.ctl.task(count.try_into().unwrap_or(usize::MAX));
    terminal.begin_work(&runner.ctl);
    let flow = (0..count).try_for_each(|k| {
        let seed = first_seed.wrapping_add(k);
        let flow = runner.version(arguments.versions.map(|_| k + 1), seed, run);
        if flow == Err(Stop::Failed) {
            terminal.note(&format!("that was with the seed {seed}; nothing has been printed"));
        }
        flow.and_then(|()| task.advance(1).or_else(|error| runner.clone().fail(&error, None)))
    });
    terminal.end_work(&runner.ctl);
    drop(task);
    runner.failed |= flow == Err(Stop::Failed);
    flow.and_then(|()| terminal.write(&draft.text.lock().unwrap_or_else(PoisonError::into_inner), &runner.ctl))
}

/// The terminal, but for the output, which it keeps back. The whole is one piece of work.
struct Draft {
    terminal: Terminal,
    text: Mutex<String>,
}

impl FrontEnd for Draft {
    fn show(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Flow> {
        let style = Style { whole: true, names: manner.names, ..self.page_style(manner.format) };
        let mut text = self.text.lock().unwrap_or_else(PoisonError::into_inner);
        let mut keep = |piece: &str| {
            if text.len() + piece.len() > text.capacity() {
                ctl.reserve(text.len() + piece.len())?;
            }
            text.push_str(piece);
            Ok(())
        };
        render::write(item, &style, manner.view, ctl, &mut keep).map(Ok)
    }

    fn note(&self, text: &str) {
        self.terminal.note(text);
    }

    fn error(&self, error: &Error, origin: Option<StatementPlace>) {
        self.terminal.end_work(&Control::default());
        self.terminal.error(error, origin);
    }

    fn clock(&self) -> Duration {
        self.terminal.clock()
    }

    fn time(&self, elapsed: Duration) {
        self.terminal.time(elapsed);
    }

    fn page_style(&self, format: Format) -> Style {
        self.terminal.page_style(format)
    }

    fn pause(&self) -> Flow {
        Ok(())
    }

    fn begin_work(&self, _: &Control) {}

    fn end_work(&self, _: &Control) {}
}
