//! The examples in the README, the docs and `--help`, and the names that the docs cite.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use regex::Regex;

use crate::{BINARY, files, project, read, ringmat, run};

fn pages() -> Vec<PathBuf> {
    files("docs", "md").into_iter().chain([project("README.md")]).collect()
}

/// The fenced blocks of one language, joined.
fn blocks(page: &str, language: &str) -> String {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// Standard output and standard error as one text, as a terminal shows them.
fn interleaved(mut command: Command, folder: &Path) -> String {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command.current_dir(folder).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop((command, child.stdin.take()));
    let mut text = String::new();
    reader.read_to_string(&mut text).unwrap();
    child.wait().unwrap();
    text
}

fn shell(line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("ringmat() {{ '{BINARY}' \"$@\"; }}; {line}")]);
    command
}

/// The `ringmat` blocks of a page are one sitting at the prompt, which `--echo` reproduces.
#[test]
fn transcripts_are_what_the_program_prints() {
    for page in pages() {
        let (transcript, mut script, mut depth) = (blocks(&read(&page), "ringmat"), String::new(), 0);
        for line in transcript.lines() {
            if let Some(typed) = line.strip_prefix(if depth > 0 { "  " } else { "> " }) {
                script.extend([typed, "\n"]);
                depth += typed.matches(['[', '(']).count() as isize - typed.matches([']', ')']).count() as isize;
            }
        }
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("marks.csv"), blocks(&read(&page), "csv")).unwrap();
        let printed = interleaved(ringmat(&["--echo", "--keep-going", "-e", &script]), folder.path());
        // At the prompt an error names no file.
        let printed = Vec::from_iter(printed.lines().filter(|line| !line.starts_with(" --> ")));
        assert_eq!(printed, Vec::from_iter(transcript.lines()), "{page:?}");
    }
}

#[cfg(unix)]
#[test]
fn shell_examples_are_what_the_program_prints() {
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        for example in format!("\n{}", blocks(&read(&page), "console")).split("\n$ ").skip(1) {
            let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
            assert_eq!(interleaved(shell(line), folder.path()).trim(), expected.trim(), "{line}");
        }
    }
}

#[cfg(unix)]
#[test]
fn examples_in_the_flag_help_run() {
    let help = run(&mut ringmat(&["--help"]), "").stdout;
    let examples = Vec::from_iter(help.lines().filter(|line| line.starts_with("  ringmat -")));
    assert!(examples.len() > 3);
    for example in examples {
        let output = shell(example.trim().split("   ").next().unwrap()).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{example}");
    }
}

#[test]
fn links_lead_somewhere() {
    let link = Regex::new(r"\]\(([\w./-]+)(#[\w-]+)?\)").unwrap();
    for page in pages() {
        for found in link.captures_iter(&read(&page)) {
            assert!(page.with_file_name(&found[1]).exists(), "{page:?} links to {}", &found[1]);
        }
    }
}

#[test]
fn the_map_of_the_paper_names_exactly_the_tested_theorems() {
    let names = |pattern: &str, path: &str| -> std::collections::BTreeSet<String> {
        Regex::new(pattern).unwrap().captures_iter(&read(&project(path))).map(|found| found[1].into()).collect()
    };
    assert_eq!(
        names(r"`theorems::(\w+)`", "docs/paper.md"),
        names(r"(?m)^    (\w+)\(g\) \{", "src/matrix/theorems.rs")
    );
}
