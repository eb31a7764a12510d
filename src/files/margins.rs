//! The title, header and labels around a table's numbers.
//!
//! Each is skipped with a note. Whatever is not plainly one of them is left in, to be refused as a faulty number,
//! so that a slip in the data cannot drop part of the matrix.

use super::Source;
use super::numbers::looks_numeric;
use super::records::Record;
use crate::base::{Error, Result};

/// The first row and column of numbers, past any title, header row and label columns.
pub fn margins(
    source: &Source,
    records: &[Record],
    separator: Option<u8>,
    notes: &mut Vec<String>,
) -> Result<(usize, usize)> {
    let Some(last) = records.iter().rev().find(|record| record.has_number()) else {
        return Err(Error::new(format!("{} holds no numbers", source.name)));
    };
    let is_label = |cell: &str| !cell.is_empty() && !looks_numeric(cell);
    // A title such as `Exercise 3` may seem to hold a number. It is told from a row with a slip in it by a header
    // after it, or else by its length and a blank line; where rows have no labels, either of those will do.
    let is_title = |k: usize| {
        let (record, Some(next)) = (&records[k], records.get(k + 1)) else { return false };
        let (odd_length, set_apart) = (record.filled() != last.filled(), next.line > record.line + 1);
        let stands_out = if is_label(last.cell(0)) {
            odd_length && set_apart
        } else {
            odd_length || set_apart && separator.is_none()
        };
        is_label(record.cell(0)) && (stands_out || odd_length && !next.has_number())
    };
    let mut first_row = (0..records.len()).take_while(|&k| !records[k].has_number() || is_title(k)).count();
    let blank_cols = (0..).take_while(|&column| records.iter().all(|record| record.cell(column).is_empty())).count();
    let is_label_column = |rows: &[Record], column: usize| rows.iter().all(|record| is_label(record.cell(column)));
    // A header may be numbers if the corner is empty: years above labels, or pandas's 0, 1, 2 both across and down.
    let (header, below) = (&records[first_row], &records[first_row + 1..]);
    let numbered = counts(header.cells.iter().skip(1), 0) && counts(below.iter().map(|record| record.cell(0)), 0);
    if !below.is_empty() && header.cell(blank_cols).is_empty() && (numbered || is_label_column(below, blank_cols)) {
        first_row += 1;
    }
    for (k, record) in records[..first_row].iter().enumerate() {
        let what = if record.filled() > 1 && k + 1 == first_row && !record.has_number() || record.cell(0).is_empty() {
            "a header row"
        } else {
            "a title"
        };
        notes.push(format!("skipped line {} of {} as {what}", record.line, source.name));
    }
    let rows = &records[first_row..];
    let mut labels = (blank_cols..).take_while(|&column| is_label_column(rows, column)).count();
    if labels == 0 && has_row_numbers(source, &records[..first_row], rows, blank_cols, separator)? {
        labels = 1;
    }
    if first_row == 0 && rows.len() > 1 && header.cells.len() > 2 && counts(header.cells.iter(), 0) {
        notes.push(format!(
            "line {} of {} counts from 0 like a header, and was read as a row",
            header.line, source.name
        ));
    }
    if labels > 0 {
        let is_header = |above: &Record| !above.cell(blank_cols + labels).is_empty();
        if !records[..first_row].last().is_some_and(is_header) {
            refuse_years(source, rows, blank_cols + labels)?;
        }
        let totals = rows.iter().filter(|record| is_total(record.cell(blank_cols)));
        let note = |line| format!("line {line} of {} is labelled as a total, and was read as a row", source.name);
        notes.extend(totals.map(|record| note(record.line)));
    }
    notes.extend(
        (blank_cols..blank_cols + labels).map(|k| format!("skipped column {} of {} as labels", k + 1, source.name)),
    );
    Ok((first_row, blank_cols + labels))
}

/// `region,2025,2026` above other labelled rows is a header to most readers, but has the form of a row.
fn refuse_years(source: &Source, rows: &[Record], first_col: usize) -> Result<()> {
    let holds_years = |record: &Record| {
        let is_year = |cell: &str| cell.parse().is_ok_and(|year: u32| (1800..=2100).contains(&year));
        record.cells.iter().skip(first_col).filter(|cell| !cell.is_empty()).all(is_year)
    };
    if !holds_years(&rows[0]) || rows[1..].iter().all(holds_years) {
        return Ok(());
    }
    Err(source
        .fault(rows[0].line, first_col + 1, "this line is ambiguous: it may be a header of years, or the first row")
        .hint("remove the line to skip it, or put a header of words above it to keep it"))
}

fn is_total(label: &str) -> bool {
    let words = ["total", "totals", "subtotal", "sum"];
    label.split(|c: char| !c.is_alphabetic()).any(|word| words.iter().any(|total| word.eq_ignore_ascii_case(total)))
}

fn counts<'a>(cells: impl Iterator<Item = &'a str>, from: usize) -> bool {
    cells.zip(from..).all(|(cell, k)| cell == k.to_string())
}

/// pandas and R put row numbers in a first `column` that the header passes over, or leaves empty.
fn has_row_numbers(
    source: &Source,
    above: &[Record],
    rows: &[Record],
    column: usize,
    separator: Option<u8>,
) -> Result<bool> {
    let Some(header) = above.last().filter(|header| header.filled() + 1 == rows[0].filled()) else { return Ok(false) };
    if header.cell(column).is_empty() {
        return Ok(true);
    }
    let counting = (0..2).any(|from| counts(rows.iter().map(|record| record.cell(column)), from));
    match counting && header.filled() > 1 && header.line + 1 == rows[0].line {
        true if separator.is_none() => Err(source
            .fault(
                rows[0].line,
                column + 1,
                "this column is ambiguous: it may number the rows, as the line above is one word short",
            )
            .hint("remove the line above to keep the column, or save the table without row numbers")),
        numbered => Ok(numbered),
    }
}
