//! Runs each case in `tests/cases/*.txt` as a test of its own, named `file:line: its first statement`. So
//! `cargo test --test cases determinants` runs one file, and `cargo test --test cases 'determinants.txt:12:'` one case.
//!
//! A case is a block of lines between blank lines, run as a fresh process in that folder:
//!
//! ```text
//! > line      a line of the script on standard input
//! $ args      the arguments, in place of `--format plain`
//! ! regex     the exit status is 1 and standard error matches; otherwise the status is 0
//! ~ regex     standard error matches
//! # text      a comment
//! other       a line of standard output, where `...` stands for any text
//! ```

use std::io::Write;
use std::path::Path;
use std::process::{Command, ExitCode, Output, Stdio};

use libtest_mimic::{Arguments, Failed, Trial};
use regex::Regex;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
/// The characters of a statement that a test's name shows.
const TITLE_LENGTH: usize = 60;

#[derive(Default)]
struct Case {
    /// As it stands in the file.
    text: String,
    script: String,
    arguments: Option<String>,
    status: i32,
    stdout: Vec<String>,
    stderr_patterns: Vec<String>,
}

impl Case {
    /// `None` for a block of comments alone.
    fn read(block: &[&str]) -> Option<Case> {
        let lines = Vec::from_iter(block.iter().copied().filter(|line| !line.starts_with('#')));
        let mut case = Case { text: block.join("\n"), ..Case::default() };
        for &line in &lines {
            match line.split_at_checked(2) {
                Some(("> ", code)) => case.script.extend([code, "\n"]),
                Some(("$ ", words)) => case.arguments = Some(words.into()),
                Some(("~ ", pattern)) => case.stderr_patterns.push(pattern.into()),
                Some(("! ", pattern)) => {
                    case.stderr_patterns.push(pattern.into());
                    case.status = 1;
                }
                _ => case.stdout.push(line.into()),
            }
        }
        (!lines.is_empty()).then_some(case)
    }

    fn title(&self) -> String {
        let first = self.script.lines().next().or(self.arguments.as_deref());
        first.unwrap_or_default().chars().take(TITLE_LENGTH).collect()
    }

    fn run(&self) -> Result<Output, Failed> {
        let arguments = self.arguments.as_deref().unwrap_or("--format plain");
        let mut child = Command::new(env!("CARGO_BIN_EXE_ringmat"))
            .args(shlex::split(arguments).ok_or("the arguments have an open quote")?)
            .current_dir(FOLDER)
            .env_remove("NO_COLOR")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let mut stdin = child.stdin.take().ok_or("standard input is no pipe")?;
        std::thread::scope(|scope| {
            // The program may rightly stop reading early.
            scope.spawn(move || stdin.write_all(self.script.as_bytes()));
            Ok(child.wait_with_output()?)
        })
    }

    fn check(&self) -> Result<(), Failed> {
        let output = self.run()?;
        let status = output.status.code();
        let stdout = String::from_utf8(output.stdout)?;
        let stderr = String::from_utf8(output.stderr)?;
        let literal_parts = Vec::from_iter(self.stdout.join("\n").split("...").map(regex::escape));
        let wanted = Regex::new(&format!("(?s)^{}$", literal_parts.join(".*")))?;
        let mut holds = status == Some(self.status) && wanted.is_match(stdout.trim_end_matches('\n'));
        for pattern in &self.stderr_patterns {
            holds &= Regex::new(&format!("(?i){pattern}"))?.is_match(&stderr);
        }
        if holds { Ok(()) } else { Err(format!("{}\n-- gave status {status:?}\n{stdout}{stderr}", self.text).into()) }
    }
}

fn trials(path: &Path) -> Vec<Trial> {
    let file = path.file_name().unwrap().display();
    let text = std::fs::read_to_string(path).unwrap();
    let lines = Vec::from_iter(text.lines());
    let mut trials = Vec::new();
    let mut line = 1;
    for block in lines.split(|line| line.is_empty()) {
        if let Some(case) = Case::read(block) {
            trials.push(Trial::test(format!("{file}:{line}: {}", case.title()), move || case.check()));
        }
        line += block.len() + 1;
    }
    assert!(!trials.is_empty(), "{file} holds no case");
    trials
}

fn main() -> ExitCode {
    let entries = std::fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path());
    let mut paths = Vec::from_iter(entries.filter(|path| path.extension().is_some_and(|own| own == "txt")));
    paths.sort();
    assert!(!paths.is_empty(), "{FOLDER} holds no file of cases");
    let all = paths.iter().flat_map(|path| trials(path)).collect();
    libtest_mimic::run(&Arguments::from_args(), all).exit_code()
}
