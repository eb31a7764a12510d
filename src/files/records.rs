//! A table's text, as records of cells without its comments and rules.

use super::Source;
use super::cells::{Cells, masked, separates};
use super::complex;
use super::labels::is_label;
use super::numbers::{self, is_number};
use crate::base::{Arrange, Result, words};

/// The cells of one line, packed in one string.
#[derive(Default)]
pub struct Record {
    pub line: usize,
    /// A Markdown rule stands under it.
    pub ruled: bool,
    /// A blank line does.
    pub set_apart: bool,
    text: String,
    ends: Vec<u32>,
}

impl Record {
    fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len() as u32);
    }

    /// With another text for each cell that `replacement` has one for.
    pub fn replaced(&self, replacement: impl Fn(&str) -> Option<String>) -> Record {
        let mut record = Record { text: String::new(), ends: Vec::new(), ..*self };
        for cell in self.cells() {
            record.push(replacement(cell).as_deref().unwrap_or(cell));
        }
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

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.cell(column))
    }

    pub fn contains(&self, mark: char) -> bool {
        self.text.contains(mark)
    }

    /// Those inside its quoted cells.
    pub fn line_breaks(&self) -> usize {
        self.text.matches('\n').count()
    }

    /// How many cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub fn has_number(&self) -> bool {
        self.cells().any(|cell| !cell.is_empty() && !is_label(cell))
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

/// Whether the table is sure to have more than `most` entries, told from its plain numbers without storing a cell.
/// The longest line may be a header, and one number of each line may count the rows.
pub fn has_more_entries(text: &str, separator: char, most: usize) -> bool {
    let is_gap = |byte: &u8| separates(separator, char::from(*byte));
    let is_plain = |cell: &&[u8]| {
        cell.iter().any(u8::is_ascii_digit)
            && cell.iter().all(|byte| byte.is_ascii_digit() || b"+-./eE ".contains(byte))
    };
    let (mut total, mut longest) = (0, 0);
    text.len() > 2 * most
        && text.lines().filter(|line| !is_comment(line)).any(|line| {
            let numbers = line.as_bytes().split(is_gap).filter(is_plain).count();
            let entries = numbers - usize::from(numbers > 1);
            (total, longest) = (total + entries, longest.max(entries));
            longest.max(total - longest) > most
        })
}

/// The lines that hold anything but separators, rules and comments.
pub fn records(source: &Source, text: &str, separator: char, notes: &mut Vec<String>) -> Result<Vec<Record>> {
    let rule = markdown_rule(text).filter(|_| separator == '|');
    let (mut records, mut remarks, mut cells) = (Vec::<Record>::new(), Vec::new(), Cells::new(text, separator));
    while let Some(line) = cells.line() {
        source.ctl.poll()?;
        let mut record = Record { line: cells.number(), ..Record::default() };
        let is_the_rule = rule == Some(record.line);
        if is_the_rule && let Some(header) = records.last_mut().filter(|above| above.line + 1 == record.line) {
            header.ruled = true;
        }
        if is_the_rule || separator == '|' && line.starts_with('+') && is_rule(line, '+') || line.starts_with("sep=") {
            cells.skip_line();
            continue;
        }
        if is_comment(line) {
            if line.contains(char::is_numeric) {
                remarks.push((record.line, line));
            }
            cells.skip_line();
            continue;
        }
        let mut outer_bar = rule.is_some() && line.trim_start().starts_with('|');
        cells.read(source, |cell| match rule {
            Some(_) if std::mem::take(&mut outer_bar) => {}
            Some(_) => record.push(without_emphasis(cell)),
            None => record.push(cell),
        })?;
        // In a single column, pandas writes a missing value as two quotes.
        let is_hole = separator == ' ' && line.trim_start().starts_with("\"\"");
        // A spreadsheet puts quotes around a comment that holds a separator.
        let is_remark = rule.is_none() && is_comment(record.cell(0)) && !masked(line).contains(char::is_numeric);
        record.set_apart = cells.line().is_some_and(|next| next.trim().is_empty());
        if (is_hole || !record.text.is_empty()) && !is_remark && !record.text.starts_with("sep=") {
            records.push(record);
        }
    }
    let Some(last) = records.last() else { return Ok(records) };
    let (mut hashed, mut skipped) = (Vec::new(), Vec::new());
    for (number, line) in remarks {
        source.ctl.poll()?;
        let may_be_label = separator != ' ' && !line.trim_start().starts_with("# ");
        if may_be_label && let Some(row) = hashed_row(source, number, line, separator, last)? {
            hashed.push(row);
        } else if [line, line.trim_start().trim_start_matches('#')]
            .iter()
            .any(|line| is_shaped_like(source, line, separator, last))
        {
            skipped.push(number);
        }
    }
    notes.extend(skipped_rows(source, &skipped));
    let quotes_a_row = |record: &&Record| {
        let mut inner = record.cells().filter(|cell| cell.contains('\n')).flat_map(str::lines);
        record.contains('\n') && inner.any(|line| is_shaped_like(source, line, separator, last))
    };
    if let Some(record) = records.iter().find(quotes_a_row) {
        notes.push(format!(
            "the quotes in line {} of {} hold what looks like a row, and were read as one cell; remove them to keep it",
            record.line, source.name
        ));
    }
    records.extend(hashed);
    records.arrange_by_key(|record| record.line);
    Ok(records)
}

/// Whether the line has as many cells as `row`, and numbers wherever that has them.
fn is_shaped_like(source: &Source, line: &str, separator: char, row: &Record) -> bool {
    let is_entry = |cell: &str| is_number(cell) || complex::parts(cell).is_some();
    let mut record = Record::default();
    let is_read = Cells::new(line, separator).read(source, |cell| record.push(cell)).is_ok();
    let mut numeric = (0..row.len()).filter(|&k| is_entry(row.cell(k))).peekable();
    let is_as_long = record.len() == row.len() || record.filled() == row.filled();
    is_read && is_as_long && numeric.peek().is_some() && numeric.all(|k| is_entry(record.cell(k)))
}

/// The note on the comments in these lines, which have the shape of rows.
fn skipped_rows(source: &Source, lines: &[usize]) -> Option<String> {
    const MOST_LISTED: usize = 5;
    let more = (lines.len() > MOST_LISTED).then(|| format!("{} more", lines.len() - MOST_LISTED));
    let listed = words::list(lines.iter().take(MOST_LISTED).map(usize::to_string).chain(more), "and");
    let (noun, role) = match lines {
        [] => return None,
        [_] => ("line", "a comment, though it has"),
        _ => ("lines", "comments, though they have"),
    };
    Some(format!(
        "skipped {noun} {listed} of {} as {role} the shape of a row; to keep a row, remove its # or put its label in quotes",
        source.name
    ))
}

/// Markdown's `**1**`, `` `1` `` and `$1$`.
fn without_emphasis(cell: &str) -> &str {
    let unwrapped = |mark| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|inner: &&str| !inner.is_empty());
    ["***", "**", "*", "__", "_", "`", "$"].into_iter().find_map(unwrapped).map_or(cell, str::trim)
}

/// A line that starts with `#` and no space, if it is a row like `row`. Among labelled rows `#2,5,6` is one, and among
/// others it is a comment. `#Ada,5,6` and `#WERT!,5,6` may be either.
fn hashed_row(source: &Source, number: usize, line: &str, separator: char, row: &Record) -> Result<Option<Record>> {
    let mut record = Record { line: number, ..Record::default() };
    let is_read = Cells::new(line, separator).read(source, |cell| record.push(cell)).is_ok();
    let is_alike = record.len() == row.len() || record.filled() == row.filled();
    if !is_read || !is_alike || !record.cells().skip(1).any(is_number) {
        return Ok(None);
    }
    let first = record.cell(0).trim_start_matches('#');
    match is_number(row.cell(0)) {
        true if is_number(first) => return Ok(None),
        false if first.starts_with(char::is_numeric) => return Ok(Some(record)),
        _ => {}
    }
    Err(source
        .fault(number, 1, "this line is ambiguous: it may be a comment, or a row whose first cell starts with #")
        .hint("put a space after the # of a comment, or quotes around a label"))
}
