//! Scripts that nobody types: files, `-e` and standard input.

use std::path::Path;

use super::arguments::Input;
use super::disk;
use crate::session::{Flow, Runner, Script};

pub fn run(runner: &mut Runner, inputs: Vec<Input>) -> Flow {
    inputs.into_iter().try_for_each(|input| match input {
        Input::Code(code) => runner.script(&Script::named("<-e>"), code.as_encoded_bytes()),
        Input::File(path) if path == Path::new("-") => standard_input(runner),
        Input::File(path) => file(runner, &path),
    })
}

pub fn standard_input(runner: &mut Runner) -> Flow {
    runner.script(&Script::named("<stdin>"), disk::take_stdin())
}

fn file(runner: &mut Runner, path: &Path) -> Flow {
    runner.file(path).unwrap_or_else(|error| {
        let is_code = path.to_string_lossy().contains(['(', '[', '+', '*', '^']);
        runner.fail(&if is_code { error.hint("to run code, put -e before it") } else { error }, None)
    })
}
