//! What the line editor asks of the calculator: completions, hints, colours, and whether the input is finished.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use super::{hint, tab};
use crate::base::Memory;
use crate::eval::Environment;
use crate::render::Style;
use crate::scalar::TextRole;
use crate::session::{Runner, complete};
use crate::syntax::Scanner;
use crate::syntax::tokens::{Token, tokens};

/// A longer entry is left uncoloured and without hints, so that typing in a pasted matrix stays quick.
const LONGEST_DECORATED: usize = 4000;

pub struct Helper {
    session: Environment,
    style: Style,
    memory: Memory,
    has_preview: bool,
    /// False for the last drawing of a line, which stays on the screen.
    editing: Cell<bool>,
}

impl Helper {
    pub fn new(runner: &Runner, style: Style) -> Helper {
        Helper {
            session: runner.environment.clone(),
            style,
            memory: runner.memory,
            has_preview: !runner.settings.hides_preview,
            editing: Cell::new(true),
        }
    }
}

impl rustyline::Helper for Helper {}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(tab::candidates(&line[..cursor], &self.session))
    }
}

/// Shown after the line, and never inserted into it.
pub struct Aside(String);

impl rustyline::hint::Hint for Aside {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Aside;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Aside> {
        let line = Some(line).filter(|line| line.len() <= LONGEST_DECORATED)?;
        let preview = || {
            self.has_preview.then(|| hint::preview(line, &self.session, self.memory))?.map(|value| format!("→ {value}"))
        };
        let unfinished = Some(line).filter(|line| line.ends_with('\n')).and_then(Scanner::missing_closer);
        let unfinished = unfinished.map(|closer| format!("the entry goes on until its {closer}; Ctrl-C cancels it"));
        let text = unfinished.or_else(|| complete::signature(&line[..cursor], &self.session)).or_else(preview)?;
        Some(Aside(self.style.spelled(&format!("   {text}"))))
    }
}

/// Where the partner is of the bracket just before the cursor, or else of the one under it.
fn partner(line: &str, cursor: usize) -> Option<usize> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (token, span) in tokens(line) {
        match token {
            Token::Open(closer) => open.push((closer, span)),
            Token::Close(closer) => pairs.extend(
                open.pop().filter(|open| open.0 == closer).iter().flat_map(|open| [(open.1, span), (span, open.1)]),
            ),
            _ => {}
        }
    }
    let before = pairs.iter().find(|(bracket, _)| bracket.end == cursor);
    before.or(pairs.iter().find(|(bracket, _)| bracket.start == cursor)).map(|(_, partner)| partner.start)
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        match line.len() <= LONGEST_DECORATED {
            true => self.style.code(line, partner(line, cursor).filter(|_| self.editing.get())).into(),
            false => line.into(),
        }
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.style.paint(TextRole::Frame, prompt).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.style.paint(TextRole::Faint, hint).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.editing.set(kind != CmdKind::ForcedRefresh);
        self.style.color && line.len() <= LONGEST_DECORATED
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if Scanner::missing_closer(context.input()).is_none() {
            ValidationResult::Valid(None)
        } else {
            ValidationResult::Incomplete
        })
    }
}
