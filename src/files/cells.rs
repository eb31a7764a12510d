//! Lines cut into cells, with their quotes and padding taken off.

use std::borrow::Cow;

use super::Source;
use super::numbers::{is_figure, is_number};
use super::records::is_comment;
use crate::base::Result;

const QUOTES: [char; 3] = ['"', '“', '”'];

/// The separator ' ' stands for any run of blanks. A no-break or thin space groups thousands, so it is none of them.
pub fn separates(separator: char, c: char) -> bool {
    c == separator || separator == ' ' && c.is_ascii_whitespace()
}

/// The line with `0` for each quoted figure and `q` for other quoted text, so that only true separators are left.
pub fn masked(line: &str) -> Cow<'_, str> {
    let (mut rest, mut masked) = (line, String::new());
    while let Some((before, inside)) = rest.split_once(['"', '“'])
        && let Some((quoted, after)) = closed(inside)
    {
        masked.extend([before, if is_figure(quoted) { "0" } else { "q" }]);
        rest = after;
    }
    if masked.is_empty() { line.into() } else { (masked + rest).into() }
}

/// The text before and after the quote that closes one just opened. A doubled quote closes nothing.
fn closed(inside: &str) -> Option<(&str, &str)> {
    let mut quotes = inside.match_indices(['"', '”']);
    loop {
        let (at, quote) = quotes.next()?;
        let after = &inside[at + quote.len()..];
        if quote != "\"" || !after.starts_with('"') {
            return Some((&inside[..at], after));
        }
        quotes.next();
    }
}

/// Whether the quotation before `after` is a whole cell, as a spreadsheet writes one. Two stray quotes make none.
fn fills_cell(quoted: &str, after: &str, separators: &[char]) -> bool {
    let after = after.trim_start_matches(' ');
    !quoted.ends_with(separators) && (after.is_empty() || after.starts_with('\n') || after.starts_with(separators))
}

/// The text with `q` for each line of a quoted cell that has several, so that they have no say in the layout.
pub fn without_broken_quotes(text: &str) -> Cow<'_, str> {
    const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
    let (mut plain, mut copied, mut at) = (String::new(), 0, 0);
    let mut starts_line = true;
    while let Some(found) = text[at..].find(['"', '\n']) {
        let (before, rest) = text[at..].split_at(found);
        if rest.starts_with('\n') || starts_line && is_comment(before) {
            at = rest.find('\n').map_or(text.len(), |end| at + found + end + 1);
            starts_line = true;
            continue;
        }
        let before = before.trim_matches(' ');
        let starts_cell = before.ends_with(SEPARATORS) || starts_line && before.is_empty();
        (at, starts_line) = (at + found + 1, false);
        if !starts_cell {
            continue;
        }
        let Some((quoted, after)) = closed(&text[at..]) else { break };
        if !fills_cell(quoted, after, &SEPARATORS) && quoted.contains('\n') {
            continue;
        }
        if quoted.contains('\n') {
            plain.extend([&text[copied..at - 1], "q", &"\nq".repeat(quoted.matches('\n').count())]);
            copied = text.len() - after.len();
        }
        at = text.len() - after.len();
    }
    if copied == 0 { text.into() } else { (plain + &text[copied..]).into() }
}

/// What is left to read of a text, from the start of a line.
pub struct Cells<'a> {
    rest: &'a str,
    separator: char,
    number: usize,
}

impl<'a> Cells<'a> {
    pub fn new(text: &'a str, separator: char) -> Self {
        Cells { rest: text, separator, number: 1 }
    }

    pub fn line(&self) -> Option<&'a str> {
        self.rest.lines().next()
    }

    pub fn number(&self) -> usize {
        self.number
    }

    pub fn skip_line(&mut self) {
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.number += 1;
    }

    /// Hands over the cells of the next line, and of any lines that a quoted cell draws in.
    pub fn read(&mut self, source: &Source, mut take: impl FnMut(&str)) -> Result<()> {
        let separator = self.separator;
        let is_padding = |c: char| c.is_whitespace() && c != '\n' && (c != separator || c == ' ');
        let mut after_number = false;
        for column in 1usize.. {
            if column % 4096 == 0 {
                source.ctl.poll()?;
            }
            self.rest = self.rest.trim_start_matches(is_padding);
            if separator == ' ' && (self.at_line_end() || after_number && self.rest.starts_with("# ")) {
                break;
            }
            let quoted = self.quoted(source, column)?;
            let end = self.rest.find(|c| c == '\n' || separates(separator, c)).unwrap_or(self.rest.len());
            let (bare, rest) = self.rest.split_at(end);
            let before_remark =
                bare.contains('#').then(|| bare.split_once(" # ")).flatten().map(|(cell, _)| cell.trim());
            let before_remark = before_remark.filter(|cell| quoted.is_some() && cell.is_empty() || is_number(cell));
            let bare = before_remark.unwrap_or(bare.trim());
            let cell: Cow<str> = match quoted {
                None => bare.into(),
                // A line that is one quotation is a spreadsheet's single column.
                Some(row) if separator == ' ' && column == 1 && self.at_line_end() && is_spaced_row(row) => {
                    row.split_whitespace().for_each(&mut take);
                    break;
                }
                // In quotes a space binds, as a no-break space does.
                Some(quoted) if bare.is_empty() => quoted.trim().replace(' ', "\u{a0}").into(),
                Some(quoted) => format!("{quoted}\"{bare}").into(),
            };
            take(cell.trim_matches(QUOTES).trim());
            self.rest = rest;
            after_number = separator == ' ' && is_figure(&cell);
            if before_remark.is_some() || self.at_line_end() {
                break;
            }
            self.rest = &rest[1..];
        }
        self.skip_line();
        Ok(())
    }

    fn at_line_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('\n')
    }

    /// Takes the quotation that starts here. It may hold line breaks, and if it is a whole cell, even what could be a row.
    fn quoted(&mut self, source: &Source, column: usize) -> Result<Option<&'a str>> {
        let Some(inside) = self.rest.strip_prefix(['"', '“']) else { return Ok(None) };
        let could_be_row =
            |line: &str| line.split(|c| separates(self.separator, c)).skip(1).any(|cell| is_number(cell.trim()));
        let is_sound = |quoted: &str| {
            !quoted.contains('\n')
                || !quoted.lines().any(could_be_row) && (self.separator != ' ' || !quoted.lines().any(is_number))
        };
        match closed(inside).filter(|(quoted, after)| {
            is_sound(quoted) || self.separator != ' ' && fills_cell(quoted, after, &[self.separator])
        }) {
            Some((quoted, after)) => {
                self.number += quoted.matches('\n').count();
                self.rest = after;
                Ok(Some(quoted))
            }
            None if self.separator == ' ' => Ok(None),
            None => Err(source
                .fault(self.number, column, "this quote is not closed on its line")
                .hint("add the closing quote, or remove this one")),
        }
    }
}

fn is_spaced_row(text: &str) -> bool {
    !is_number(text.trim()) && !text.trim().is_empty() && text.split_whitespace().all(is_number)
}
