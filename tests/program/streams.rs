//! Pipes, flags, exit codes, and input too large to stand in a case file.

use std::io::{BufRead, BufReader, Read, Write};

use crate::{plain, project, refusal, ringmat, run};

#[test]
fn each_statement_of_a_pipe_is_answered_at_once() {
    let mut child = ringmat(&["-f", "plain"]).spawn().unwrap();
    let (mut stdin, mut answers) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (question, answer) in [("1\n", "1"), ("[ans,\n2]\r", "[1, 2]"), ("\nans'\n", "[1; 2]")] {
        stdin.write_all(question.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = ringmat(&["-e", "ones(999)", "-e", "1/0"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_gets_one_line() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let ran = run(ringmat(&["--keep-going"]).stdout(full), "1\n2\n");
    assert_eq!(
        (ran.status, ran.stderr.as_str()),
        (Some(1), "error: cannot write the output: no space left on device\n")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_a_script_and_a_shell_loop_around_it() {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    let script = r#"for k in 1 2; do "$0" -e $k -e 'adjoint(random(900))'; done"#;
    // A shell cannot take back a signal that it was started to ignore, as in a background job.
    let mut shell = std::process::Command::new("env");
    shell
        .args(["--default-signal=INT", "bash", "-c", script, crate::BINARY])
        .stdout(std::process::Stdio::piped())
        .process_group(0);
    let mut shell = shell.spawn().unwrap();
    let mut lines = BufReader::new(shell.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "1");
    // A terminal sends it to the whole group.
    crate::send_signal("INT", format!("-{}", shell.id()));
    assert!(lines.next().is_none());
    assert_eq!(shell.wait().unwrap().signal(), Some(2));
}

#[test]
fn csv_and_mtx_read_back_equal() {
    let folder = tempfile::tempdir().unwrap();
    let written = ["[0, 1, 2; 3, 4, 5]", "[1, 234; -5, 678]", "[-1, 234]", "[2024/25, 1; 2026/27, 2]", "[1; 234]"];
    let computed = ["random(3)/7", "random(4, 2)/800 + im*random(4, 2)/3", "im*I(5)", "zeros(2, 3)", "[-10^40]"];
    for (matrix, format) in written.iter().chain(&computed).flat_map(|matrix| [(matrix, "csv"), (matrix, "mtx")]) {
        let file = run(&mut ringmat(&["--seed", "1", "-f", format, "-e", matrix]), "").stdout;
        std::fs::write(folder.path().join("m"), &file).unwrap();
        let ran = run(ringmat(&["--seed", "1"]).current_dir(&folder), format!("load(\"m\") == {matrix}"));
        assert_eq!((&*ran.stdout, &*ran.stderr), ("true\n", ""), "{file}");
    }
}

#[test]
fn bad_flags_exit_with_2() {
    for flags in
        [&["--nope"][..], &["-f", "xml"], &["--threads", "0"], &["--max-memory", "lots"], &["--seed", "-1"], &["-e"]]
    {
        assert_eq!(run(&mut ringmat(flags), "").status, Some(2), "{flags:?}");
    }
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    let coloured = |flags: &[&str]| run(&mut ringmat(flags), "[x]\n1/0").stdout.contains('\x1b');
    assert!(!coloured(&[]) && coloured(&["--color", "always"]) && !coloured(&["--color", "always", "-f", "json"]));
}

#[test]
fn a_seed_repeats_and_threads_change_nothing() {
    let draw = |flags: &[&str]| run(&mut ringmat(flags), "det(random(90))").stdout;
    assert_eq!(draw(&["--seed", "1", "--threads", "1"]), draw(&["--seed", "1", "--threads", "3"]));
    assert_ne!(draw(&["--seed", "1"]), draw(&["--seed", "2"]));
    assert_ne!(draw(&[]), draw(&[]));
}

#[test]
fn binary_junk_gets_a_short_message() {
    for junk in [&b"\x7fELF\x02\x01\x01\0\0\0"[..], b"\xff\xd8\xff\xe0\x1b[2J\x01\x02", &[0; 5000]] {
        let ran = run(&mut ringmat(&[]), junk);
        assert!(ran.status == Some(1) && ran.stderr.len() < 300 && !ran.stderr.contains('\x1b'), "{ran:?}");
    }
}

#[test]
fn nesting_stops_at_200_and_length_is_not_nesting() {
    let here = &project(".");
    for (open, close) in
        [("(", ")"), ("[", "]"), ("-", ""), ("1^", ""), ("1 + 1*(", ")"), ("transpose([", "])"), ("", " mod 7")]
    {
        let nested = |depth: usize| format!("{}1{}", open.repeat(depth), close.repeat(depth));
        assert!(!plain(here, &nested(200 / open.matches(['(', '[']).count().max(1))).is_empty());
        for depth in [201, 100_000] {
            let message = refusal(here, &nested(depth));
            assert!(message.contains("limit is 200") && message.len() < 400, "{message}");
        }
    }
    assert_eq!(plain(here, &vec!["x"; 100_000].join(" + ")), "100000*x\n");
    assert_eq!(plain(here, &format!("sum([{}])", "1 2\n".repeat(50_000))), "150000\n");
}

/// If two rules of the grammar parsed the same bracket, each level would double the time.
#[test]
fn an_error_deep_inside_brackets_is_found() {
    for (open, close) in [
        ("f(", ")"),
        ("[1 + ", "]"),
        ("[1, ", "]"),
        ("A[", "]"),
        ("[1 -", "]"),
        ("f (", ")"),
        ("\\frac{", "}{2}"),
        ("${", "}$"),
    ] {
        assert!(refusal(&project("."), &format!("{}1 ?{}", open.repeat(90), close.repeat(90))).starts_with("error"));
    }
}

#[test]
fn an_error_on_a_huge_line_shows_its_surroundings() {
    let message = refusal(&project("."), &format!("{0}1/0 + {0}1", "1 + ".repeat(20_000)));
    assert!(message.contains(":1:80001") && message.contains("1/0") && message.len() < 300, "{message}");
}

#[test]
fn an_overlong_statement_is_refused_and_the_next_one_runs() {
    let row = format!("{}\n", " ".repeat(1 << 20));
    let ran = run(&mut ringmat(&["--keep-going"]), format!("[{}]\n7\n", row.repeat(33)));
    assert!(ran.stderr.contains("32 MiB") && ran.stdout == "7\n", "{ran:?}");
}
