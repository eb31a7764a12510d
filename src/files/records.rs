//! A table's text, as records of cells without its comments and rules.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use super::labels::is_label;
use super::numbers::{self, is_figure, is_number};
use super::{Source, complex};
use crate::base::{Arrange, Result, limits};

/// The cells of one line, packed in one string.
#[derive(Default)]
pub struct Record {
    pub line: usize,
    /// A Markdown rule stands under it.
    pub ruled: bool,
    /// A blank line does.
    pub set_apart: bool,
    /// The first character of its line.
    pub opener: char,
    text: String,
    ends: Vec<u32>,
}

impl Record {
    pub fn new(line: usize) -> Record {
        Record { line, ..Record::default() }
    }

    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len() as u32);
    }

    pub fn with_cells(&self, cells: impl Iterator<Item = impl AsRef<str>>) -> Record {
        let mut record = Record { text: String::new(), ends: Vec::new(), ..*self };
        cells.for_each(|cell| record.push(cell.as_ref()));
        record
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Empty past the last.
    pub fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before] as usize)..end as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    pub fn contains(&self, mark: char) -> bool {
        self.text.contains(mark)
    }

    /// How many cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub fn has_number(&self) -> bool {
        self.cells().any(|cell| !cell.is_empty() && !is_label(cell))
    }

    /// Whether it has as many cells as `row`, and numbers after the first wherever that has them.
    fn is_shaped_like(&self, row: &Record) -> bool {
        let is_entry = |cell: &str| is_number(cell) || complex::parts(cell).is_some();
        let mut numeric = (1..row.len()).filter(|&k| is_entry(row.cell(k))).peekable();
        let is_as_long = self.len() == row.len() || self.filled() == row.filled();
        is_as_long && (numeric.peek().is_some() || is_entry(self.cell(0))) && numeric.all(|k| is_entry(self.cell(k)))
    }
}

struct Splitter<'a> {
    source: &'a Source<'a>,
    /// ' ' stands for any run of spaces. A no-break or thin space groups thousands, so it is none of them.
    separator: char,
    parser: Reader,
}

impl Splitter<'_> {
    /// Takes a line off `text`, and any lines that a quoted cell draws in.
    fn record(&mut self, text: &mut &str, line: usize) -> Result<Record> {
        let (mut record, separator) = (Record::new(line), self.separator);
        let mut after_figure = false;
        record.opener = text.chars().next().unwrap_or_default();
        self.parser.reset();
        loop {
            if record.len() % 4096 == 0 {
                self.source.ctl.poll()?;
            }
            *text = text.trim_start_matches(|c: char| c.is_whitespace() && c != '\n' && (c != separator || c == ' '));
            if text.is_empty() || text.starts_with('\n') || after_figure && text.starts_with("# ") {
                (separator != ' ').then(|| record.push(""));
                break;
            }
            let (field, unquoted) = self.field(text);
            let (written, rest) = (field.trim(), &text[field.len()..]);
            let is_quoted = written.len() > 1 && written.starts_with('"') && written.ends_with('"');
            let remarked = written.contains('#').then(|| written.split_once(" # ")).flatten();
            if let Some((number, _)) =
                remarked.filter(|(cell, _)| !is_quoted && is_number(cell.trim_matches(['"', ' '])))
            {
                record.push(number.trim_matches(['"', ' ']));
                break;
            }
            match written.strip_prefix('“').and_then(|inner| inner.strip_suffix('”')) {
                // In quotes a space binds, as a no-break space does.
                _ if is_quoted => record.push(&unquoted.trim().replace(' ', "\u{a0}")),
                _ if field.contains('\n') => {
                    let error = self.source.fault(line, record.len() + 1, "this quote is not closed on its line");
                    return Err(error.hint("add the closing quote, or remove this one"));
                }
                inner => record.push(inner.unwrap_or(written).trim()),
            }
            after_figure = separator == ' ' && is_figure(record.cell(record.len() - 1));
            *text = rest;
            let Some(next) = rest.strip_prefix(separator) else { break };
            *text = next;
        }
        *text = text.split_once('\n').map_or("", |(_, rest)| rest);
        Ok(record)
    }

    /// The field that `text` starts with, as it is written and without its quotes.
    fn field<'t>(&mut self, text: &'t str) -> (&'t str, String) {
        let (mut length, mut unquoted, mut part) = (0, Vec::new(), [0; 64]);
        loop {
            let (outcome, read, written) = self.parser.read_field(&text.as_bytes()[length..], &mut part);
            length += read;
            unquoted.extend(if text.starts_with('"') { &part[..written] } else { &[] });
            if outcome != ReadFieldResult::OutputFull {
                let mark = usize::from(matches!(outcome, ReadFieldResult::Field { .. }) && read > 0);
                return (&text[..length - mark], String::from_utf8(unquoted).unwrap_or_default());
            }
        }
    }

    /// A line that starts with `#`, if it is a row like `row`, as `#2,5,6` is among labelled rows.
    fn hashed_row(&mut self, line: &str, number: usize, row: &Record) -> Result<Option<Record>> {
        let record = self.record(&mut { line }, number).ok().filter(|record| record.is_shaped_like(row));
        let Some(record) = record.filter(|_| !line.trim_start().starts_with("##")) else { return Ok(None) };
        let first = record.cell(0).trim_start_matches('#');
        let has_labels = !is_number(row.cell(0)) && complex::parts(row.cell(0)).is_none();
        if first.is_empty()
            || !has_labels && (is_figure(first) || first.starts_with(' ') || first.contains(char::is_numeric))
        {
            return Ok(None);
        }
        if has_labels && first.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Some(record));
        }
        Err((self.source)
            .fault(number, 1, "this line is ambiguous: it may be a comment, or a row whose first cell starts with #")
            .hint("start a comment with ##, or put quotes around a label"))
    }
}

pub fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('#') && !numbers::is_spreadsheet_error(line.trim_start())
}

/// `|---|--:|`, or with a `corner` of `+`, `+---+---+`.
fn is_rule(line: &str, corner: char) -> bool {
    line.contains(corner) && line.contains(['-', '=']) && line.chars().all(|c| "|+-=: \t".contains(c))
}

/// The number of the line under a Markdown table's header. A later line of dashes may be a row of missing numbers.
pub fn markdown_rule(text: &str) -> Option<usize> {
    let mut barred = text.lines().zip(1..).filter(|(line, _)| line.contains('|') && !is_comment(line));
    barred.nth(1).filter(|(line, _)| is_rule(line, '|')).map(|(_, number)| number)
}

/// The lines that hold anything but separators, rules and comments.
pub fn records(source: &Source, mut text: &str, separator: char) -> Result<Vec<Record>> {
    let parser = ReaderBuilder::new().delimiter(separator as u8).terminator(Terminator::Any(b'\n')).build();
    let mut splitter = Splitter { source, separator, parser };
    let rule = markdown_rule(text).filter(|_| separator == '|');
    let (mut records, mut hashed, mut number, mut entries) = (Vec::<Record>::new(), Vec::new(), 0, 0);
    while let Some((line, rest)) = text.split_once('\n') {
        source.ctl.poll()?;
        number += 1;
        if let Some(header) = records.last_mut().filter(|above| above.line + 1 == number) {
            header.ruled = rule == Some(number);
        }
        if rule == Some(number) || separator == '|' && line.starts_with('+') && is_rule(line, '+') || is_comment(line) {
            hashed.extend(line.contains(char::is_numeric).then_some((line, number)));
            text = rest;
            continue;
        }
        let start = text;
        let mut record = splitter.record(&mut text, number)?;
        number += start[..start.len() - text.len()].matches('\n').count().saturating_sub(1);
        if rule.is_some() {
            let outer_bar = usize::from(line.trim_start().starts_with('|'));
            record = record.with_cells(record.cells().skip(outer_bar).map(without_emphasis));
        } else if separator == ' ' && record.len() == 1 && is_spaced_row(record.cell(0)) && line.contains(' ') {
            // A line that is one quotation is a spreadsheet's single column.
            record = record.with_cells(record.cell(0).split_whitespace());
        }
        record.set_apart = text.lines().next().is_some_and(|next| next.trim().is_empty());
        // In a single column, pandas writes a missing value as two quotes.
        let is_hole = separator == ' ' && record.len() > 0;
        // A spreadsheet puts quotes around a comment that holds a separator.
        let is_remark = rule.is_none() && is_comment(record.cell(0)) && !record.cells().skip(1).any(complex::has_digit);
        if (is_hole || !record.text.is_empty()) && !is_remark {
            entries += record.filled();
            records.push(record);
        }
        // Labels may be as many as the entries.
        if entries > 4 * limits::ENTRIES {
            return Err(limits::too_many_entries(source.name));
        }
    }
    let Some(last) = records.last() else { return Ok(records) };
    for record in records.iter().filter(|record| record.contains('\n')) {
        for inner in record.cells().filter(|cell| cell.contains('\n')).flat_map(str::lines) {
            let inner = splitter.record(&mut &*inner.replace('\u{a0}', " "), record.line);
            if inner.is_ok_and(|inner| inner.is_shaped_like(last)) {
                return Err(source
                    .fault(record.line, 1, "this quote is ambiguous: it may hold a label, or draw in a row by mistake")
                    .hint("close the quote on its line"));
            }
        }
    }
    let hashed = hashed.into_iter().filter_map(|(line, number)| splitter.hashed_row(line, number, last).transpose());
    let hashed: Vec<_> = hashed.collect::<Result<_>>()?;
    records.extend(hashed);
    records.arrange_by_key(|record| record.line);
    Ok(records)
}

fn is_spaced_row(cell: &str) -> bool {
    !is_number(cell) && !cell.is_empty() && !cell.contains('\n') && cell.split_whitespace().all(is_number)
}

/// Markdown's `**1**`, `` `1` `` and `$1$`.
fn without_emphasis(cell: &str) -> &str {
    let unwrapped = |mark| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|inner: &&str| !inner.is_empty());
    ["***", "**", "*", "__", "_", "`", "$"].into_iter().find_map(unwrapped).map_or(cell, str::trim)
}
