//! Sheets, their keys and their versions, which must agree with one another.

use crate::{files, ringmat, run};

const SHEET: &str = "tests/cases/files/sheet.rmat";

fn printed(flags: &[&str]) -> String {
    let ran = run(ringmat(&["-f", "plain"]).args(flags).arg(crate::project(SHEET)), "");
    assert_eq!((ran.status, &*ran.stderr), (Some(0), ""));
    ran.stdout
}

#[test]
fn a_version_is_the_sheet_of_its_seed() {
    let all = printed(&["--sheet", "--seed", "7", "--versions", "3"]);
    let pages = Vec::from_iter(all.split("\u{c}\n"));
    assert_eq!(pages.len(), 3);
    for (page, k) in pages.into_iter().zip(1..) {
        assert_eq!(page, format!("Version {k}\n\n{}", printed(&["--sheet", "--seed", &(6 + k).to_string()])));
    }
}

#[test]
fn a_key_and_practice_pose_the_questions_of_the_sheet() {
    let (sheet, path) = (printed(&["--sheet"]), crate::project(SHEET));
    let second = sheet.lines().find(|line| line.starts_with("2. Solve")).unwrap();
    assert!(!sheet.contains("1397") && !sheet.contains("det("));
    assert!(printed(&["--key"]).contains(second) && printed(&["--key=steps"]).contains(second));
    let script = format!(":practice {}\n:reveal", path.display());
    assert!(run(&mut ringmat(&["-f", "plain", "--seed", "1"]), script).stdout.contains(second));
}

#[test]
fn every_topic_is_built_in_and_has_a_key_in_every_format() {
    let topics = files("docs/practice", "rmat");
    let line = |path: &std::path::PathBuf| format!(":practice {}\n", path.file_stem().unwrap().display());
    for format in ["table", "plain", "latex", "markdown", "json"] {
        let ran = run(&mut ringmat(&["--key=steps", "-f", format]), String::from_iter(topics.iter().map(line)));
        assert_eq!((ran.status, &*ran.stderr), (Some(0), ""));
        assert_eq!(ran.stdout.matches("Solution:").count(), topics.len(), "{format}");
    }
}
