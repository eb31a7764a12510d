//! Whole scripts: those in `tests/scripts`, which assert their own results, and the lessons.

use crate::{files, read, ringmat, run};

#[test]
fn every_script_passes_its_assertions() {
    for path in files("tests/scripts", "rmat") {
        assert!(read(&path).contains("assert "), "{path:?} asserts nothing");
        let ran = run(ringmat(&[]).arg(&path), "");
        assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    }
}

#[test]
fn every_lesson_is_built_in_and_runs_in_every_format() {
    let (listing, elsewhere) = (run(&mut ringmat(&["-e", ":lesson"]), "").stdout, tempfile::tempdir().unwrap());
    for path in files("docs/lessons", "rmat") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(listing.contains(name));
        for format in ["table", "plain", "latex", "markdown", "json"] {
            let from_file = run(ringmat(&["--echo", "-f", format]).arg(&path), "");
            let built_in = run(ringmat(&["-f", format, "-e", &format!(":lesson {name}")]).current_dir(&elsewhere), "");
            // The board, `signature` and `independent` give part of their answers in notes.
            let is_expected = |line: &str| {
                ["quadratic_forms", "row_reduction", "subspaces", "vector_spaces"].contains(&&*name)
                    && line.starts_with("note: ")
            };
            let remarks = Vec::from_iter(from_file.stderr.lines().filter(|line| !is_expected(line)));
            assert_eq!((from_file.status, remarks), (Some(0), Vec::new()), "{name}");
            assert!(built_in.stdout.ends_with(&from_file.stdout), "{name} in {format}");
            if format == "json" {
                assert!(from_file.stdout.lines().all(|line| serde_json::from_str::<serde_json::Value>(line).is_ok()));
            }
        }
    }
}
