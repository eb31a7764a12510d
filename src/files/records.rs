//! A table's text, cut into cells.

use super::Source;
use super::numbers::{self, looks_numeric};
use crate::base::{Error, Result};

/// The cells of one line, packed in one string.
pub struct Record {
    pub line: usize,
    pub cells: csv::StringRecord,
}

impl Record {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    /// How many cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(looks_numeric)
    }
}

pub fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('#') && !numbers::is_spreadsheet_error(line.trim_start())
}

/// Judged on the last line that holds a digit, since a title may hold any punctuation. `None` is spaces.
pub fn separator(text: &str) -> Option<u8> {
    if let Some(&[declared]) = text.lines().next().and_then(|line| line.strip_prefix("sep=")).map(str::as_bytes) {
        return Some(declared);
    }
    let last = text.lines().rev().find(|line| !is_comment(line) && line.contains(char::is_numeric))?;
    let unquoted = last.trim().split('"').step_by(2).collect::<Vec<_>>().join("q");
    let found = [b'\t', b';', b'|', b','].into_iter().find(|&mark| unquoted.contains(char::from(mark)));
    // In `0,5 1,5` the spaces separate and the commas are decimal.
    let spaced_numbers = |cell: &str| cell.split_whitespace().filter(|word| looks_numeric(word)).count() > 1;
    let no_comma_and_space = !unquoted.contains(", ") && !unquoted.contains(" ,");
    found.filter(|&mark| !(mark == b',' && no_comma_and_space && unquoted.split(',').any(spaced_numbers)))
}

/// Whether the table is sure to have more than `most` entries, told from its plain numbers without storing a cell.
/// The longest line may be a header, and one number of each line may count the rows.
pub fn has_more_entries(text: &str, separator: Option<u8>, most: usize) -> bool {
    let is_gap = |byte: &u8| separator.map_or(byte.is_ascii_whitespace(), |mark| *byte == mark);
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

/// The lines that hold anything but separators and comments.
pub fn records(source: &Source, text: &str, separator: Option<u8>) -> Result<Vec<Record>> {
    let mut records = Vec::new();
    let mut keep = |line: usize, cells: &mut dyn Iterator<Item = &str>| {
        let unquoted = |cell: &str| cell.trim().trim_matches(['"', '“', '”']).trim().to_owned();
        let mut cells = cells.peekable();
        // In a single column, pandas writes a missing value as two quotes.
        let is_hole = cells.peek() == Some(&"\"\"") && separator.is_none();
        let cells: csv::StringRecord = cells.map(unquoted).collect();
        if (is_hole || !cells.as_slice().is_empty()) && !cells.as_slice().starts_with("sep=") {
            records.push(Record { line, cells });
        }
        source.ctl.poll()
    };
    let Some(separator) = separator else {
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !is_comment(line)) {
            // A no-break or thin space between digits groups thousands, so it does not separate cells.
            let is_gap = |c: char| c.is_ascii_whitespace();
            keep(number, &mut line.split(is_gap).filter(|cell| !cell.trim().is_empty()))?;
        }
        return Ok(records);
    };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut cells, mut line, mut counted) = (csv::StringRecord::new(), 1, 0);
    while reader
        .read_record(&mut cells)
        .map_err(|_| Error::new(format!("{} is not a table of numbers", source.name)))?
    {
        // The reader's position is that of any blank lines before the record.
        let from = cells.position().map_or(0, |position| position.byte() as usize);
        let start = from + text.as_bytes()[from..].iter().take_while(|&&byte| byte == b'\n').count();
        line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
        counted = start;
        let is_data = cells.iter().skip(1).any(looks_numeric) && !cells[0].starts_with("# ");
        if !is_comment(&cells[0]) || is_data {
            keep(line, &mut cells.iter())?;
        }
    }
    Ok(records)
}
