//! The prompt on a terminal that knows no escape codes. The terminal edits each line itself.

use std::io;

use console::Term;
use rustyline::error::ReadlineError;

use super::PROMPT;
use crate::base::Control;
use crate::cli::signals;
use crate::syntax::Scanner;

/// Lines, until their brackets are closed.
pub fn read() -> rustyline::Result<String> {
    // A read goes on through Ctrl-C, for which the terminal drops the line being typed. The earlier ones go here.
    let watch = || {
        let ctl = Control::default();
        signals::aim_at(&ctl, || show(&format!("\n{PROMPT}")));
        ctl
    };
    let (mut entry, mut scanner, mut ctl) = (String::new(), Scanner::default(), watch());
    show(PROMPT);
    loop {
        let mut line = String::new();
        if io::stdin().read_line(&mut line)? == 0 {
            show("\n");
            return if entry.is_empty() || ctl.is_stopped() { Err(ReadlineError::Eof) } else { Ok(entry) };
        }
        if ctl.is_stopped() {
            (entry, scanner, ctl) = (String::new(), Scanner::default(), watch());
        }
        entry += &line;
        if scanner.push(line.trim_end_matches(['\n', '\r'])).is_some() {
            return Ok(entry);
        }
    }
}

/// Never into a file or a pipe.
fn show(text: &str) {
    let terminal = [Term::stdout(), Term::stderr()].into_iter().find(Term::is_term);
    let _ = terminal.map(|terminal| terminal.write_str(text));
}
