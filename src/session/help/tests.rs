//! Every example in the help is run, and the reference page is what the tables say.

use std::path::Path;

use super::*;
use crate::eval::Environment;
use crate::eval::Outcome;
use crate::eval::shown::Shown;
use crate::render::Comment;
use crate::render::{Format, Printable, render};
use crate::ring::testing::ctl;

#[test]
fn examples_print_what_the_help_says() {
    let style = Style { format: Format::Plain, ..Style::default() };
    for [code, expected] in
        builtins::all().map(|builtin| &builtin.example).chain(TOPICS.iter().flat_map(|topic| topic.examples))
    {
        let (report, outcome) =
            Environment::default().run_with(&code.replace("m.csv", "tests/cases/files/plain.csv"), ctl());
        let outcome = outcome.unwrap();
        let line = match &outcome {
            Outcome::Shown(Shown::Line(parts)) => Some(Comment::prose(None, parts.iter().cloned())),
            _ => None,
        };
        let value = line.as_ref().map(Printable::Comment).or(Printable::result(&outcome));
        let items = [Printable::Steps(&report.steps)]
            .into_iter()
            .chain(report.verdicts.iter().map(Printable::Verdict))
            .chain(value);
        let view = report.view.clone().unwrap_or_default();
        let printed = items.map(|item| render(item, &style, &view, ctl()).unwrap()).collect::<String>();
        match expected.strip_suffix('…') {
            Some(start) => assert!(printed.starts_with(start), "{code} gave {printed}"),
            None => assert_eq!(printed.trim_end(), *expected, "{code}"),
        }
    }
}

#[test]
fn every_subject_has_help_that_fits_the_page() {
    for subject in subjects().chain([""]) {
        let text = text(subject, &Style::default()).unwrap();
        assert!(text.lines().all(|line| wrap::width(line) <= 80), "{text}");
    }
}

fn reference() -> String {
    let mut page = "# Functions\n\n<!-- Generated from src/eval/builtins: RINGMAT_UPDATE=1 cargo test reference_page -->\n\n\
                    Names match in any letter case. A vector may be a row or a column, and a permutation is a vector that \
                    holds 1..n.\nThe last column says whether `prove` may use the function; \
                    [proofs.md](proofs.md) gives the conditions on those marked \"limited\".\n"
        .to_owned();
    for group in GROUPS {
        page += &format!("\n## {}\n\n| function | meaning | example | prove |\n|---|---|---|---|\n", group.name);
        for builtin in group.functions {
            let forms = words::joined(builtin.forms.iter().map(|form| format!("`{form}`")), ", ");
            let (meaning, [code, result]) = (description(builtin).replace('*', "\\*"), builtin.example);
            let provable = match builtin.in_proofs {
                builtins::InProofs::Sound => "yes",
                builtins::InProofs::Limited => "limited",
                builtins::InProofs::Refused => "no",
            };
            let gives =
                if result.is_empty() { String::new() } else { format!(" gives `{}`", result.replace('\n', "` and `")) };
            page += &format!("| {forms} | {meaning} | `{code}`{gives} | {provable} |\n");
        }
    }
    page += "\n## commands\n\n| command | meaning |\n|---|---|\n";
    page.extend(
        COMMANDS.iter().map(|command| format!("| `{}` | {} |\n", command.usage().replace('|', "\\|"), command.summary)),
    );
    page += "\n## laws\n\n| law | statement |\n|---|---|\n";
    page.extend(LAWS.iter().map(|law| format!("| `{}` | `{}` |\n", law.name, statement(law))));
    page
}

#[test]
fn reference_page_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/functions.md");
    if std::env::var_os("RINGMAT_UPDATE").is_some() {
        std::fs::write(&path, reference()).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == reference(), "run RINGMAT_UPDATE=1 cargo test reference_page");
}
