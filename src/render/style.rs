//! How output should look: its format, its colours, its alphabet and its room.

use super::Names;
use crate::eval::builtins;
use crate::syntax::tokens::{KEYWORDS, Token, tokens};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Format {
    #[default]
    Table,
    Plain,
    Latex,
    Markdown,
    Json,
    Csv,
    Mtx,
}

impl Format {
    pub const ALL: [Format; 7] =
        [Format::Table, Format::Plain, Format::Latex, Format::Markdown, Format::Json, Format::Csv, Format::Mtx];

    pub fn name(self) -> &'static str {
        match self {
            Format::Table => "table",
            Format::Plain => "plain",
            Format::Latex => "latex",
            Format::Markdown => "markdown",
            Format::Json => "json",
            Format::Csv => "csv",
            Format::Mtx => "mtx",
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub format: Format,
    pub color: bool,
    pub ascii: bool,
    /// The columns of the terminal. `None` in a pipe, where no value is broken or shortened.
    pub width: Option<usize>,
    /// Shorten nothing, on a terminal too.
    pub whole: bool,
    /// A browser will set the math, and would hang on a huge formula.
    pub in_browser: bool,
    pub names: Names,
}

/// What a piece of text is, from which its colour follows.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Frame,
    Name,
    Function,
    Keyword,
    Number,
    Comment,
    /// A pivot, or a matching bracket.
    Marked,
    Heading,
    Faint,
    Success,
    Failure,
}

impl Style {
    pub fn paint(&self, role: Role, text: &str) -> String {
        if !self.color || text.is_empty() {
            return text.into();
        }
        // The codes of ANSI: 1 is bold, 2 faint, 31 to 36 are colours, and 94 is bright blue.
        let code = match role {
            Role::Frame => "94",
            Role::Name => "36",
            Role::Function => "94",
            Role::Keyword => "35",
            Role::Number => "33",
            Role::Comment => "32",
            Role::Marked => "1;33",
            Role::Heading => "1",
            Role::Faint => "2",
            Role::Success => "1;32",
            Role::Failure => "1;31",
        };
        let (on, off) = (format!("\x1b[{code}m"), "\x1b[0m");
        format!("{on}{}{off}", text.replace(off, &format!("{off}{on}")))
    }

    /// Whether a large value is cut short, which also keeps its text small.
    pub fn shortens(&self) -> bool {
        !self.whole
            && match self.format {
                Format::Table => self.width.is_some(),
                Format::Latex | Format::Markdown => self.in_browser,
                Format::Plain | Format::Json | Format::Csv | Format::Mtx => false,
            }
    }

    pub(super) fn is_ascii(&self) -> bool {
        self.ascii || self.format == Format::Plain
    }

    /// `fancy`, unless the output must be ASCII.
    pub fn pick<'a>(&self, fancy: &'a str, ascii: &'a str) -> &'a str {
        if self.is_ascii() { ascii } else { fancy }
    }

    /// The text with its mathematical signs in ASCII, if the output must be.
    pub fn spelled(&self, text: &str) -> String {
        const SIGNS: [(char, &str); 10] = [
            ('≈', "~"),
            ('°', " degrees"),
            ('×', "x"),
            ('≠', "!="),
            ('…', "..."),
            ('−', "-"),
            ('·', "*"),
            ('←', "<-"),
            ('↔', "<->"),
            ('→', "->"),
        ];
        match self.is_ascii() && !text.is_ascii() {
            true => SIGNS.iter().fold(text.into(), |text: String, (sign, ascii)| text.replace(*sign, ascii)),
            false => text.into(),
        }
    }

    /// A scalar's text with its indeterminates coloured.
    pub fn mathematics(&self, text: &str) -> String {
        if !self.color {
            return text.into();
        }
        let painted = tokens(text).map(|(token, span)| match (token, &text[span.start..span.end]) {
            (Token::Word, "mod") => self.paint(Role::Keyword, "mod"),
            (Token::Word, word) if crate::ring::Symbol::is_name(word) => self.paint(Role::Name, word),
            (_, other) => other.into(),
        });
        painted.collect()
    }

    /// Source code with its colours. The token that starts at `marked` stands out.
    pub fn code(&self, text: &str, marked: Option<usize>) -> String {
        let painted = tokens(text).map(|(token, span)| {
            let (piece, before) = (&text[span.start..span.end], &text[..span.start]);
            let role = match token {
                _ if marked == Some(span.start) => Role::Marked,
                Token::Word if KEYWORDS.contains(&piece) || before.trim_start() == ":" => Role::Keyword,
                Token::Word if text[span.end..].starts_with('(') && builtins::find(piece).is_some() => Role::Function,
                Token::Word => Role::Name,
                Token::Number => Role::Number,
                Token::Text | Token::Comment => Role::Comment,
                _ => return piece.into(),
            };
            self.paint(role, piece)
        });
        painted.collect()
    }
}
