//! The title, header and labels around a table's numbers.
//!
//! Each is skipped with a note. Whatever is not plainly one of them is left in, to be refused as a faulty number,
//! so that a slip in the data cannot drop part of the matrix.

use std::collections::BTreeSet;

use std::ops::Range;

use super::Source;
use super::labels::{are_labels, are_last_labels, is_label, is_wordy, is_year};
use super::numbers::is_number;
use super::records::Record;
use crate::base::{Error, Result};

/// Where the numbers are.
pub struct Margins {
    pub first_row: usize,
    pub columns: Range<usize>,
    /// With the labels, and without the empty columns that a spreadsheet pads every row with.
    pub width: usize,
    pub has_header: bool,
}

fn column(rows: &[Record], k: usize) -> impl Iterator<Item = &str> + Clone {
    rows.iter().map(move |record| record.cell(k))
}

pub fn margins(source: &Source, records: &[Record], separator: char, notes: &mut Vec<String>) -> Result<Margins> {
    let is_blank = |k: &usize| column(records, *k).all(str::is_empty);
    let longest = |records: &[Record]| records.iter().map(Record::len).max().unwrap_or(0);
    let blank_cols = (0..longest(records)).take_while(is_blank).count();
    let first_row = first_row(source, records, separator, blank_cols)?;
    let (above, rows) = records.split_at(first_row);
    for (k, record) in above.iter().enumerate() {
        let is_header = record.filled() > 1 && k + 1 == first_row && !record.has_number();
        let what = if is_header || record.ruled || record.cell(0).is_empty() { "a header row" } else { "a title" };
        notes.push(format!("skipped line {} of {} as {what}", record.line, source.name));
    }
    let is_headed = |k: usize| above.last().is_some_and(|header| !header.cell(k).is_empty());
    let width = longest(rows) - (0..longest(rows)).rev().take_while(is_blank).count();
    let labels_from = |start: usize| start + (start..width).take_while(|&k| are_labels(column(rows, k))).count();
    let mut start = labels_from(blank_cols);
    let end = width - (start + 1..width).rev().take_while(|&k| are_last_labels(column(rows, k), is_headed(k))).count();
    // Under a header, a column that counts the rows is no part of the matrix if labels stand between them.
    let counts_labels =
        is_headed(start + 1) && counts_rows(rows, start) && (start + 2..end).contains(&labels_from(start + 1));
    if start == blank_cols
        && (counts_labels || has_row_numbers(source, above, rows, blank_cols, separator, end < width)?)
    {
        start = labels_from(start + 1);
    }
    let columns = start + (start..end).take_while(is_blank).count()..end;
    if columns.is_empty() {
        return Err(no_numbers(source));
    }
    let top = &rows[0];
    if separator == ' ' && above.is_empty() && columns == (1..2) {
        refuse_numbered_title(source, rows)?;
    }
    if above.is_empty() && separator != ' ' && rows.len() > 1 && is_numbering(top.cells().take(end)) {
        return Err(ambiguous(source, top, "a header that numbers the columns")
            .hint("remove the line to skip it, or write its 0 as +0 to keep it"));
    }
    let labels = (blank_cols..start).chain(end..width);
    if labels.clone().next().is_some() && !is_headed(start) {
        refuse_years(source, rows, &columns)?;
    }
    let sums_up = |k: &usize| labels.clone().any(|column| is_total(rows[*k].cell(column), k + 1 == rows.len()));
    if let Some(k) = (0..rows.len()).filter(|_| rows.len() > 1).find(sums_up) {
        return Err(ambiguous(source, &rows[k], "the total of other rows")
            .hint("remove the line to skip it, or change its label to keep it"));
    }
    notes.extend(labels.map(|k| format!("skipped column {} of {} as labels", k + 1, source.name)));
    Ok(Margins { first_row, has_header: is_headed(end - 1) && end > 1, columns, width })
}

fn ambiguous(source: &Source, record: &Record, other: &str) -> Error {
    source.fault(record.line, 1, format_args!("this line is ambiguous: it may be {other}, or a row of the matrix"))
}

fn no_numbers(source: &Source) -> Error {
    Error::new(format!("{} holds no numbers", source.name))
}

/// Past any titles and header.
fn first_row(source: &Source, records: &[Record], separator: char, blank_cols: usize) -> Result<usize> {
    let last = records.iter().rposition(Record::has_number).ok_or_else(|| no_numbers(source))?;
    if let Some(k) = records[..last].iter().position(|record| record.ruled) {
        return refuse_ruled_row(source, &records[k]).map(|()| k + 1);
    }
    let last = &records[last];
    // A title such as `Exercise 3` may seem to hold a number. It is told from a row with a slip in it by a header
    // after it, or else by its length and a blank line; where rows have no labels, either of those will do.
    let is_title = |k: usize| {
        let (record, Some(next)) = (&records[k], records.get(k + 1)) else { return false };
        // The lines that a quoted label draws in set nothing apart.
        let drawn_in =
            if record.filled() > 1 { record.cells().map(|cell| cell.matches('\n').count()).sum() } else { 0 };
        let odd_length = record.filled() != last.filled();
        let set_apart = next.line > record.line + drawn_in + 1;
        let stands_out = if is_label(last.cell(0)) || is_wordy(last.cell(0)) {
            odd_length && set_apart
        } else {
            odd_length || set_apart && separator == ' '
        };
        let is_phrase =
            record.filled() == 1 && odd_length && is_wordy(record.cell(0)) && !record.cell(0).contains([',', ';']);
        let is_dated = set_apart && is_year(record.cell(0)) && is_wordy(record.cell(1)) && is_number(last.cell(1));
        is_phrase || is_dated || is_label(record.cell(0)) && (stands_out || odd_length && !next.has_number())
    };
    let first = (0..records.len()).take_while(|&k| !records[k].has_number() || is_title(k)).count();
    // Under a whole header, a labelled line whose numbers are missing or spoilt is a row, and no second header.
    let is_spoilt_row = |k: &usize| {
        let (header, record) = (&records[k - 1], &records[*k]);
        let has_figure = |record: &Record| record.cells().skip(1).flat_map(str::split_whitespace).any(is_number);
        (header.filled(), record.len()) == (last.filled(), last.len())
            && [header, record, last].iter().all(|record| is_label(record.cell(0)))
            && (record.filled() == 1 || has_figure(record) && !has_figure(header))
    };
    let first = (1..first).find(is_spoilt_row).unwrap_or(first);
    let Some((header, below)) = records[first..].split_first() else { return Err(no_numbers(source)) };
    // A header may be numbers if the corner is empty: years above labels, or pandas's 0, 1, 2 both across and down.
    let numbered = counts(header.cells().skip(1), 0) && counts(column(below, 0), 0);
    let is_header =
        !below.is_empty() && header.cell(blank_cols).is_empty() && (numbered || are_labels(column(below, blank_cols)));
    Ok(first + usize::from(is_header))
}

/// A Markdown table must have a header, so one without is often written with its first row in that place.
fn refuse_ruled_row(source: &Source, header: &Record) -> Result<()> {
    let mut numbers = header.cells().filter(|cell| is_number(cell)).peekable();
    if numbers.peek().is_none() || header.cell(0).is_empty() || is_label(header.cell(0)) && numbers.all(is_year) {
        return Ok(());
    }
    Err(ambiguous(source, header, "a header of numbers")
        .hint("empty its cells to skip it, or remove the rule under it to keep it"))
}

/// `Exercise 3` and a blank line above `Ada 5` is a title to most readers, but has the form of a row.
fn refuse_numbered_title(source: &Source, rows: &[Record]) -> Result<()> {
    let [top, middle @ .., _] = rows else { return Ok(()) };
    let is_double_spaced = !middle.is_empty() && middle.iter().all(|record| record.set_apart);
    if !top.set_apart || is_double_spaced {
        return Ok(());
    }
    Err(ambiguous(source, top, "a title")
        .hint("put # before it to skip it, or remove the blank line under it to keep it"))
}

/// `region,2025,2026` above other labelled rows is a header to most readers, but has the form of a row.
fn refuse_years(source: &Source, rows: &[Record], columns: &Range<usize>) -> Result<()> {
    let holds_years =
        |record: &Record| columns.clone().map(|k| record.cell(k)).filter(|cell| !cell.is_empty()).all(is_year);
    if !holds_years(&rows[0]) || rows[1..].iter().all(holds_years) {
        return Ok(());
    }
    Err(ambiguous(source, &rows[0], "a header of years")
        .hint("remove the line to skip it, or put a header of words above it to keep it"))
}

/// `Total fat` is a row like any other, unless it `is_last`.
fn is_total(label: &str, is_last: bool) -> bool {
    let mut words = label.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(str::to_lowercase);
    let is_sum = |word: &str| ["total", "totals", "subtotal", "sum"].contains(&word);
    words.clone().any(|word| is_sum(&word)) && (is_last || words.all(|word| is_sum(&word) || word == "grand"))
}

/// pandas heads columns that have no names with 0, 1, 2 and so on.
pub fn is_numbering<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().nth(2).is_some() && counts(cells, 0)
}

fn counts_rows(rows: &[Record], k: usize) -> bool {
    (0..2).any(|from| counts(column(rows, k), from))
}

fn counts<'a>(cells: impl Iterator<Item = &'a str>, from: usize) -> bool {
    cells.zip(from..).all(|(cell, k)| cell == k.to_string())
}

/// pandas and R put row numbers in a first column k that the header passes over, or leaves empty. A header that is
/// one cell short may instead be a title, or pass over a last column of labels.
fn has_row_numbers(
    source: &Source,
    above: &[Record],
    rows: &[Record],
    k: usize,
    separator: char,
    has_last_labels: bool,
) -> Result<bool> {
    let Some(header) = above.last().filter(|header| header.filled() + 1 == rows[0].filled()) else { return Ok(false) };
    if header.cell(k).is_empty() {
        return Ok(true);
    }
    // A frame that was filtered or sorted keeps its row numbers. Its header is quoted or indented, and a title is not.
    let is_of_frame =
        header.opener == '"' || header.opener == ' ' && rows[0].opener != ' ' || separator != ' ' && !has_last_labels;
    let mut seen = BTreeSet::new();
    let may_be_kept =
        is_of_frame && column(rows, k).all(|cell| cell.parse().is_ok_and(|number: u32| seen.insert(number)));
    let is_counting = counts_rows(rows, k);
    match (is_counting || may_be_kept) && header.filled() > 1 && header.line + 1 == rows[0].line {
        true if !is_counting || separator == ' ' || has_last_labels => Err(source
            .fault(
                rows[0].line,
                k + 1,
                "this column is ambiguous: it may number the rows, as the line above is one cell short",
            )
            .hint("remove the line above to keep the column, or save the table without row numbers")),
        numbered => Ok(numbered),
    }
}
