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
        Terminal::of_kind("xterm", home, BINARY, arguments)
    }

    fn of_kind(kind: &str, home: &Path, program: &str, arguments: &[&str]) -> Terminal {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(project("tests/cases")).env_remove("NO_COLOR").env("TERM", kind);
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

/// Runs `test` with a function that returns once no thread of the program has work.
#[cfg(target_os = "linux")]
fn with_watched_prompt(test: impl FnOnce(&mut Terminal, &dyn Fn())) {
    let home = tempfile::tempdir().unwrap();
    let shell = ["-c", "echo $$; exec \"$0\" --color never --threads 2", BINARY];
    let mut terminal = Terminal::of_kind("xterm", home.path(), "sh", &shell);
    let tasks = format!("/proc/{}/task", terminal.until("\r\n"));
    let is_running = |task: std::io::Result<std::fs::DirEntry>| {
        task.and_then(|task| std::fs::read_to_string(task.path().join("stat"))).is_ok_and(|stat| stat.contains(") R "))
    };
    let is_at_rest = || !std::fs::read_dir(&tasks).unwrap().any(is_running);
    terminal.until(READY);
    test(&mut terminal, &|| crate::eventually("the program rests", is_at_rest));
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
        assert_eq!(terminal.enter("2spee\t"), "18");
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

/// 2^756839 − 1 is prime, which takes hours to confirm.
#[cfg(target_os = "linux")]
#[test]
fn previews_and_stopped_work_leave_the_prompt_idle() {
    with_watched_prompt(|terminal, comes_to_rest| {
        terminal.enter("A = [1 2; 3 4] mod (2^756839 - 1);");
        terminal.keys("rank(A) + 1 + 1 + 1\x03").until(READY);
        comes_to_rest();
        terminal.keys("rank(A)\r").until("(Ctrl-C stops)");
        terminal.keys("\x03").until(READY);
        comes_to_rest();
    });
}

/// Each thread of the pool is stopped in a gcd of numbers with millions of digits.
#[cfg(target_os = "linux")]
#[test]
fn stopped_work_does_not_hold_the_pool() {
    with_watched_prompt(|terminal, comes_to_rest| {
        terminal.enter("A = 3^(2*10^7)*I(9); C = I(9)/7^(10^7);");
        terminal.keys("A*C;\r").until("%, ");
        terminal.until("%, ");
        terminal.keys("\x03").until(READY);
        assert!(terminal.enter("sum(ones(200)*ones(200))").ends_with("8000000"));
        comes_to_rest();
    });
}

#[test]
fn a_dumb_terminal_gets_plain_text_and_loses_no_statement() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::of_kind("dumb", home.path(), BINARY, &[]);
    let mut shown = terminal.until("\n> ");
    shown += &terminal.keys("1 + \x03").until("> ");
    shown += &terminal.keys("sum([1 2\r3 4])\r").until("10\r\n> ");
    shown += &terminal.keys("rank([1] mod (2^756839 - 1))\r").until("(Ctrl-C stops)");
    shown += &terminal.keys("\x03").until("interrupted\r\n> ");
    shown += &terminal.keys("6*7\r").until("42\r\n> ");
    assert!(!shown.contains('\x1b') && !shown.contains("interrupted"), "{shown:?}");
    terminal.keys("\x04");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn the_prompt_stays_out_of_redirected_output() {
    for kind in ["dumb", "xterm"] {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Terminal::of_kind(kind, home.path(), "sh", &["-c", "exec \"$0\" > ~/values", BINARY]);
        terminal.until("> ");
        terminal.keys("6*7\r");
        crate::eventually("the value is written", || read(&home.path().join("values")).contains("42"));
        assert_eq!(read(&home.path().join("values")), "42\n");
    }
}

#[test]
fn help_and_usage_errors_obey_the_choice_of_colour() {
    let home = tempfile::tempdir().unwrap();
    let is_coloured =
        |words: &[&str]| Terminal::of_kind("xterm", home.path(), "env", words).0.exp_eof().unwrap().contains('\x1b');
    for flag in ["--help", "--nope"] {
        assert!(is_coloured(&[BINARY, flag]) && is_coloured(&["NO_COLOR=1", BINARY, "--color", "always", flag]));
        assert!(!is_coloured(&[BINARY, "--color", "never", flag]) && !is_coloured(&[BINARY, flag, "--color=never"]));
        assert!(!is_coloured(&["NO_COLOR=1", BINARY, flag]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_stray_byte_in_the_history_loses_nothing() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("ringmat/history");
    std::fs::create_dir(home.path().join("ringmat")).unwrap();
    std::fs::write(&path, b"#V2\n1\n2 \xD7 \xCE\xBB\n3\n").unwrap();
    let mut terminal = Terminal::at_prompt(home.path(), "never");
    assert!(terminal.enter("2 + 2").contains("save it as UTF-8"));
    assert_eq!(terminal.enter("ans"), "4");
    assert_eq!(std::fs::read(&path).unwrap(), b"#V2\n1\n2 \xD7 \xCE\xBB\n3\n");
}

#[test]
fn a_completed_path_opens_whatever_it_holds() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("O'Neil (2)")).unwrap();
    std::fs::write(home.path().join(r"O'Neil (2)/cost $5 `a` \b.csv"), "1,2").unwrap();
    std::fs::write(home.path().join("O'Neil (2)/run $1.rmat"), "7").unwrap();
    let mut terminal = Terminal::at_prompt(home.path(), "never");
    assert_eq!(terminal.enter("sum(load(\"~/O\tco\t\"))"), "3");
    assert_eq!(terminal.enter(":run ~/O\tru\t"), "7");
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

#[test]
fn a_tall_working_waits_for_a_key_and_the_preview_can_be_hidden() {
    with_prompt(|terminal| {
        let first =
            terminal.keys("steps rref([2, 3, 5, 7; 3, 1, 4, 1; 5, 9, 2, 6; 5, 3, 5, 8])\r").until("(a key goes on");
        assert!(first.contains("Clear the entries") && !first.contains("That brings"), "{first}");
        assert!(terminal.keys("q").until(READY).contains("That brings"));
        assert_eq!(terminal.enter(":preview off"), "the preview is off");
        assert!(!terminal.keys("6*7\r").until(READY).contains('→'));
    });
}
