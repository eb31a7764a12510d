//! How output should look: its format, its colours, its alphabet and its room.

use super::SessionNames;
use crate::eval::builtins;
use crate::scalar::{Text, TextRole};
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
    pub names: SessionNames,
}

impl Style {
    pub fn paint(&self, role: TextRole, text: &str) -> String {
        if !self.color || text.is_empty() {
            return text.into();
        }
        // The codes of ANSI: 1 is bold, 2 faint, 31 to 36 are colours, and 94 is bright blue.
        let code = match role {
            TextRole::Frame => "94",
            TextRole::Name => "36",
            TextRole::Function => "94",
            TextRole::Keyword => "35",
            TextRole::Number => "33",
            TextRole::Comment => "32",
            TextRole::Marked => "1;33",
            TextRole::Heading => "1",
            TextRole::Faint => "2",
            TextRole::Success => "1;32",
            TextRole::Failure => "1;31",
            TextRole::Gap => return text.into(),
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

    /// With the colours of its roles.
    pub fn painted(&self, Text { text, roles, .. }: &Text) -> String {
        let (mut painted, mut done) = (String::new(), 0);
        for (at, role) in roles.iter().filter(|_| self.color) {
            painted.extend([&text[done..at.start], &self.paint(*role, &text[at.clone()])]);
            done = at.end;
        }
        painted + &text[done..]
    }

    /// Source code with its colours. The token that starts at `marked` stands out.
    pub fn code(&self, text: &str, marked: Option<usize>) -> String {
        let painted = tokens(text).map(|(token, span)| {
            let (piece, before) = (&text[span.start..span.end], &text[..span.start]);
            let role = match token {
                _ if marked == Some(span.start) => TextRole::Marked,
                Token::Word if KEYWORDS.contains(&piece) || before.trim_start() == ":" => TextRole::Keyword,
                Token::Word if text[span.end..].starts_with('(') && builtins::find(piece).is_some() => {
                    TextRole::Function
                }
                Token::Word => TextRole::Name,
                Token::Number => TextRole::Number,
                Token::Text | Token::Comment => TextRole::Comment,
                _ => return piece.into(),
            };
            self.paint(role, piece)
        });
        painted.collect()
    }
}
