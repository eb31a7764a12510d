//! The built program, used from outside: through files, pipes and a terminal.

mod docs;
mod handouts;
#[cfg(unix)]
mod prompt;
mod saving;
mod scripts;
mod sheets;
mod streams;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_ringmat");

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files of a folder of the project with this extension. There is at least one.
fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let all = std::fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut found: Vec<_> = all.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    found.sort();
    assert!(!found.is_empty(), "no .{extension} files in {folder}");
    found
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

/// The program with all its streams piped.
fn ringmat(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).env_remove("NO_COLOR").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let (mut child, input) = (command.spawn().unwrap(), input.as_ref());
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may rightly stop reading early.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { status: output.status.code(), stdout, stderr }
}

/// Waits for what is sure to happen. The patience only keeps a failure from hanging the tests.
#[cfg(unix)]
fn eventually(what: &str, holds: impl Fn() -> bool) {
    for _ in 0..6000 {
        if holds() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    panic!("it never happens that {what}");
}

#[cfg(unix)]
fn send_signal(name: &str, process: impl std::fmt::Display) {
    Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).status().unwrap();
}

/// What a script that must succeed prints in `plain`.
fn plain(folder: &Path, script: &str) -> String {
    let ran = run(ringmat(&["-f", "plain"]).current_dir(folder), script);
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    ran.stdout
}

/// The message of a script that must fail.
fn refusal(folder: &Path, script: &str) -> String {
    let ran = run(ringmat(&[]).current_dir(folder), script);
    assert_eq!(ran.status, Some(1), "{}", ran.stdout);
    ran.stderr
}
