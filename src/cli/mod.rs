//! The flags, and the pipe, the prompt and the kernel as front ends of a session. No other code touches a terminal,
//! a disk or a clock.

mod arguments;
mod disk;
mod entry;
#[cfg(feature = "jupyter")]
mod kernel;
#[cfg(not(feature = "jupyter"))]
#[path = "no_kernel.rs"]
mod kernel;
mod paths;
mod pipe;
mod progress;
mod prompt;
mod replace;
mod sheets;
mod signals;
mod streams;
mod terminal;

use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::Arc;

use clap::CommandFactory;

pub use self::disk::Disk;

use self::arguments::{Arguments, Input};
use self::streams::Look;
use self::terminal::Terminal;
use crate::base::{Memory, limits, parallel};
use crate::session::{Flow, Runner, Stop};

pub fn main(memory_in_use: fn() -> usize) -> ExitCode {
    let (arguments, inputs) = Arguments::read();
    let memory = Memory { limit: arguments.max_memory.unwrap_or(limits::MEMORY_BYTES), in_use: memory_in_use };
    parallel::set_threads(arguments.threads.unwrap_or(0).into());
    signals::install();
    let work = move || {
        let is_attended =
            arguments.settings().present || (arguments.interactive || inputs.is_empty()) && io::stdin().is_terminal();
        let terminal = Terminal { look: Look::new(arguments.color, arguments.ascii), is_attended };
        let mut runner = Runner::new(Arc::new(terminal), Arc::new(Disk), arguments.settings(), memory);
        runner.pictures.clone_from(&arguments.pictures);
        if let Some(seed) = arguments.seed {
            runner.environment.seed(seed);
        }
        let flow = run(&mut runner, terminal, &arguments, inputs);
        if flow == Err(Stop::Interrupted) {
            signals::end_as_interrupted();
        }
        let status = u8::from(runner.failed || flow == Err(Stop::Unwritable));
        // Freeing millions of entries one by one would only delay the exit.
        std::mem::forget(runner);
        status
    };
    match parallel::spawn(work).map(|thread| thread.join()) {
        Ok(status) => ExitCode::from(status.unwrap_or(1)),
        Err(error) => {
            streams::to_stderr(&format!("error: {}\n", error.message()));
            ExitCode::FAILURE
        }
    }
}

fn run(runner: &mut Runner, terminal: Terminal, arguments: &Arguments, inputs: Vec<Input>) -> Flow {
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "ringmat", &mut script);
        return terminal.write(&String::from_utf8_lossy(&script), &runner.ctl);
    }
    if arguments.install_kernel {
        return match kernel::install(arguments.kernel_flags()) {
            Ok(folder) => terminal.write(&format!("installed the kernel in {}\n", folder.display()), &runner.ctl),
            Err(error) => runner.fail(&error, None),
        };
    }
    if let Some(connection_file) = &arguments.kernel {
        // `jupyter run` appends the names of its scripts. It prints outputs as they come, and can take none back.
        let shows_progress = inputs.is_empty();
        return kernel::serve(runner.clone(), connection_file, shows_progress)
            .or_else(|error| runner.fail(&error, None));
    }
    if runner.settings.sheet.is_some() || arguments.versions.is_some() {
        return sheets::print(runner, terminal, arguments, inputs);
    }
    let stays = arguments.interactive || inputs.is_empty();
    let prompts = stays && io::stdin().is_terminal();
    match pipe::run(runner, inputs) {
        // After a failed script, the prompt is the place to look into it.
        Ok(()) | Err(Stop::Failed) if prompts => prompt::run(runner, terminal.look),
        Ok(()) if stays => pipe::standard_input(runner),
        flow => flow,
    }
}
