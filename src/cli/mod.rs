//! Flags, scripts, commands and the prompt: the only code that touches the terminal.

mod arguments;
mod commands;
mod help;
mod lessons;
mod progress;
mod prompt;
mod replace;
mod runner;
mod save;
mod signals;
mod streams;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;

use self::arguments::{Arguments, Input};
use self::runner::{Flow, Runner, Script, Stop};
use crate::base::{Error, Memory, limits, parallel};

pub fn main(memory_in_use: fn() -> usize) -> ExitCode {
    let (arguments, inputs) = Arguments::read();
    let memory = Memory { limit: arguments.max_memory.unwrap_or(limits::MEMORY_BYTES), in_use: memory_in_use };
    parallel::set_threads(arguments.threads.unwrap_or(0).into());
    signals::install();
    let work = move || {
        let mut runner = Runner::new(&arguments, memory);
        let flow = run(&mut runner, &arguments, inputs);
        let status = match flow {
            Err(Stop::Interrupted) => signals::INTERRUPTED,
            _ => u8::from(runner.failed || flow == Err(Stop::Unwritable)),
        };
        // Freeing millions of entries one by one would only delay the exit.
        std::mem::forget(runner);
        status
    };
    match spawn(work).map(|thread| thread.join()) {
        Ok(status) => ExitCode::from(status.unwrap_or(1)),
        Err(error) => {
            streams::to_stderr(&format!("error: {}\n", error.message()));
            ExitCode::FAILURE
        }
    }
}

/// A thread with the stack that the deepest statement needs.
fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> crate::base::Result<std::thread::JoinHandle<T>> {
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(work);
    thread.map_err(|error| Error::new(format!("cannot start a thread: {}", crate::base::words::reason(&error))))
}

fn run(runner: &mut Runner, arguments: &Arguments, inputs: Vec<Input>) -> Flow {
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "ringmat", &mut script);
        return runner.write(&String::from_utf8_lossy(&script));
    }
    let stays = arguments.interactive || inputs.is_empty();
    let prompts = stays && io::stdin().is_terminal();
    for input in inputs {
        let flow = match input {
            Input::Code(code) => runner.script(&Script::named("<-e>"), code.as_encoded_bytes()),
            Input::File(path) if path == Path::new("-") => {
                runner.script(&Script::named("<stdin>"), crate::files::take_stdin())
            }
            Input::File(path) => runner.file(&path).unwrap_or_else(|error| {
                let is_code = path.to_string_lossy().contains(['(', '[', '+', '*', '^']);
                runner.fail(&if is_code { error.hint("to run code, put -e before it") } else { error }, None)
            }),
        };
        match flow {
            // After a failed script, the prompt is the place to look into it.
            Err(Stop::Failed) if prompts => break,
            flow => flow?,
        }
    }
    match (prompts, stays) {
        (true, _) => prompt::run(runner),
        (false, true) => runner.script(&Script::named("<stdin>"), crate::files::take_stdin()),
        (false, false) => Ok(()),
    }
}
