//! The prompt, through a real pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::{BINARY, project, read};

/// Sent by the line editor as it starts to read a line.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn start(home: &Path, arguments: &[&str]) -> Terminal {
        let mut command = Command::new(BINARY);
        command.args(arguments).current_dir(project("tests/cases")).env_remove("NO_COLOR").env("TERM", "xterm");
        command.env("HOME", home).env("XDG_DATA_HOME", home);
        Terminal(spawn_command(command, Some(60_000)).unwrap())
    }

    fn at_prompt(home: &Path, color: &str) -> Terminal {
        let mut terminal = Terminal::start(home, &["--color", color]);
        assert!(terminal.until(READY).contains("Try "));
        terminal
    }

    /// What was printed before `text`.
    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// What is printed between Enter and the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.keys(keys).keys("\r").until("\x1b[?2004l");
        self.until(READY).replace('\r', "").trim().into()
    }

    fn status(mut self) -> i32 {
        self.0.exp_eof().unwrap();
        let WaitStatus::Exited(_, status) = self.0.process().wait().unwrap() else { panic!("killed by a signal") };
        status
    }
}

fn with_prompt(test: impl FnOnce(&mut Terminal)) {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::at_prompt(home.path(), "never");
    test(&mut terminal);
    terminal.keys("\x04");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn answers_shows_assignments_and_lives_through_errors() {
    with_prompt(|terminal| {
        assert_eq!(terminal.enter("det([1 2; 3 4] - t*I)"), "t^2 - 5*t - 2");
        assert_eq!(terminal.enter("k = 6*7"), "k = 42");
        assert!(terminal.enter("k = 1/0").starts_with("error: division by zero"));
        assert!(terminal.enter("k = 2^(10^12)").contains("limit"));
        assert_eq!(terminal.enter("k"), "42");
    });
}

#[test]
fn continues_inside_brackets_and_takes_a_paste() {
    with_prompt(|terminal| {
        assert_eq!(terminal.enter("det([1 2\r3 4])"), "-2");
        assert_eq!(terminal.enter("det([1\t2\ra\t4])"), "-2*a + 4");
        terminal.keys("det(B\r").until("until its )");
        terminal.keys("\x03").until(READY);
        assert_eq!(terminal.enter("\x1b[200~A = [1\t2\r3\t4];\rtrace(A)\x1b[201~"), "5");
        assert_eq!(terminal.enter("\x1b[200~det(┌      ┐\r│ 2  0 │ mod 5\r│ 0  4 │\r└      ┘)\x1b[201~"), "3 mod 5");
    });
}

#[test]
fn tab_completes_each_kind_of_name() {
    with_prompt(|terminal| {
        assert_eq!(terminal.enter("charp\t[5])"), "t - 5");
        terminal.enter("speed = 9");
        assert_eq!(terminal.enter("2spe\t"), "18");
        assert_eq!(terminal.enter(":for\t pl\t"), "");
        assert!(terminal.enter("prove multip\t").starts_with("Proved (multiplicative)"));
        assert_eq!(terminal.enter("load(\"files/pla\t\")"), "[1, 2; 3, 4]");
        assert_eq!(terminal.enter(":run files/note\t"), "-2");
    });
}

#[test]
fn hints_at_a_signature_and_previews_a_result() {
    with_prompt(|terminal| {
        terminal.keys("1 + add_row([1, ").until("add_row(A, i, j, c)");
        terminal.keys("\x03").until(READY);
        // A preview gives up on a busy machine, and each further key tries again.
        terminal.keys(&format!("111*111{}", " ".repeat(30))).until("12321");
        terminal.keys("\x03").until(READY);
        assert!(terminal.enter("ans").contains("no value yet"));
    });
}

#[test]
fn colours_the_line_and_its_matching_bracket() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::at_prompt(home.path(), "auto");
    terminal.keys("det([1])").until("\x1b[94mdet\x1b[0m\x1b[1;33m(\x1b[0m");
}

#[test]
fn ctrl_c_stops_long_work_and_keeps_the_variables() {
    with_prompt(|terminal| {
        terminal.enter("k = 5");
        // The second is a single gcd, which polls nothing.
        for work in ["k = adjoint(random(900))", "k = (3^8000000 + 1)/(7^4000000 + 2)"] {
            terminal.keys(work).keys("\r").until("(Ctrl-C stops)");
            terminal.keys("\x03").until("interrupted");
            terminal.until(READY);
            assert_eq!(terminal.enter("k"), "5");
        }
    });
}

#[test]
fn a_huge_result_is_shortened_until_it_is_asked_for() {
    with_prompt(|terminal| {
        assert!(terminal.enter("10^5000").contains("(5001 digits)"));
        assert_eq!(terminal.enter(":show ans").len(), 5001);
    });
}

#[test]
fn history_is_saved_as_it_grows_and_opens_again() {
    let home = tempfile::tempdir().unwrap();
    let mut first = Terminal::at_prompt(home.path(), "never");
    first.enter("sum([1 2\r3 4])");
    assert_eq!(Terminal::at_prompt(home.path(), "never").enter("\x1b[A"), "10");
}

#[cfg(target_os = "linux")]
#[test]
fn opens_the_history_of_every_release() {
    for path in crate::files("tests/saved", "history") {
        let home = tempfile::tempdir().unwrap();
        std::fs::create_dir(home.path().join("ringmat")).unwrap();
        std::fs::write(home.path().join("ringmat/history"), read(&path)).unwrap();
        assert_eq!(Terminal::at_prompt(home.path(), "never").enter("\x10\x10"), "-2");
    }
}

#[test]
fn a_presentation_waits_for_a_key_before_each_statement() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(home.path(), &["--color", "never", "--present", "-e", "# Guess!\n6*7\n8*9"]);
    terminal.until("# Guess!\r\n> 6*7\r\n");
    terminal.keys(" ").until("42\r\n> 8*9\r\n");
    assert!(!terminal.keys("q").0.exp_eof().unwrap().contains("72"));
}
