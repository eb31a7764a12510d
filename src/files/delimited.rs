//! CSV, TSV and space-separated text.
//!
//! A row or column is skipped only if it holds no number at all, and always with a note. Whatever else is not a
//! number is an error, so that a slip in the data cannot shift or drop part of the matrix.

use super::numbers::{self, could_group, looks_numeric};
use super::{Loaded, Source};
use crate::base::{Error, Result, limits, words};
use crate::matrix::AnyMatrix;
use crate::ring::Scalar;

/// The cells of one line, packed in one string.
struct Record {
    line: usize,
    cells: csv::StringRecord,
}

impl Record {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    fn has_number(&self) -> bool {
        self.cells.iter().any(looks_numeric)
    }
}

pub fn read(source: &Source, text: &str) -> Result<Loaded> {
    let separator = separator(text);
    let all = records(source, text, separator)?;
    let mut notes = Vec::new();
    let (first_row, mut first_col) = margins(source, &all, separator, &mut notes)?;
    let rows = &all[first_row..];
    // A spreadsheet pads every row out to the range that was ever used.
    let is_blank = |column: &usize| all.iter().all(|record| record.cell(*column).is_empty());
    let padded = rows.iter().map(|record| record.cells.len()).max().unwrap_or(0);
    let width = padded - (0..padded).rev().take_while(is_blank).count();
    first_col += (first_col..width).take_while(is_blank).count();
    let decimal_comma = has_decimal_commas(source, rows, first_col, separator)?;
    if separator == Some(b',') && !text.starts_with("sep=") {
        refuse_grouped_thousands(source, text, rows)?;
    }
    limits::check_shape(rows.len(), width - first_col)?;
    source.ctl.reserve(rows.len() * width * size_of::<Scalar>())?;
    let mut entries = Vec::with_capacity(rows.len() * (width - first_col));
    for record in rows {
        source.ctl.poll()?;
        let (here, first) = (record.cells.len().min(width), rows[0].cells.len().min(width));
        if here != first {
            let cause = format!("this row has {}, but line {} has {first}", words::count(here, "cell"), rows[0].line);
            return Err(source.fault(record.line, here.min(first) + 1, cause).hint("all rows must be equally long"));
        }
        for column in first_col..first {
            entries.push(number(source, record, column, decimal_comma)?);
        }
    }
    let matrix = AnyMatrix::from_scalars(rows.len(), entries.len() / rows.len(), &entries, source.ctl)?;
    Ok(Loaded { matrix, notes })
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with('#') && !numbers::is_spreadsheet_error(line.trim_start())
}

/// Judged on the last line that holds a digit, since a title may hold any punctuation. `None` is spaces.
fn separator(text: &str) -> Option<u8> {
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

/// The lines that hold anything but separators and comments.
fn records(source: &Source, text: &str, separator: Option<u8>) -> Result<Vec<Record>> {
    let mut records = Vec::new();
    let mut keep = |line: usize, cells: &mut dyn Iterator<Item = &str>| {
        let unquoted = |cell: &str| cell.trim().trim_matches(['"', '“', '”']).trim().to_owned();
        let cells: csv::StringRecord = cells.map(unquoted).collect();
        if !cells.as_slice().is_empty() && !cells.as_slice().starts_with("sep=") {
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

/// The first row and column of numbers, past any title, header row and label columns.
fn margins(
    source: &Source,
    records: &[Record],
    separator: Option<u8>,
    notes: &mut Vec<String>,
) -> Result<(usize, usize)> {
    let Some(last) = records.iter().rev().find(|record| record.has_number()) else {
        return Err(Error::new(format!("{} holds no numbers", source.name)));
    };
    let is_label = |cell: &str| !cell.is_empty() && !looks_numeric(cell);
    let filled = |record: &Record| record.cells.iter().filter(|cell| !cell.is_empty()).count();
    // A title such as `Exercise 3` may seem to hold a number. It is told from a row with a slip in it by a header
    // after it, or else by its length and a blank line; where rows have no labels, either of those will do.
    let is_title = |k: usize| {
        let (record, Some(next)) = (&records[k], records.get(k + 1)) else { return false };
        let (odd_length, set_apart) = (filled(record) != filled(last), next.line > record.line + 1);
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
    let counts = |cells: &mut dyn Iterator<Item = &str>| cells.zip(0..).all(|(cell, k)| cell == k.to_string());
    let numbered = counts(&mut header.cells.iter().skip(1)) && counts(&mut below.iter().map(|record| record.cell(0)));
    if !below.is_empty() && header.cell(blank_cols).is_empty() && (numbered || is_label_column(below, blank_cols)) {
        first_row += 1;
    }
    for (k, record) in records[..first_row].iter().enumerate() {
        let what = if filled(record) > 1 && k + 1 == first_row && !record.has_number() || record.cell(0).is_empty() {
            "a header row"
        } else {
            "a title"
        };
        notes.push(format!("skipped line {} of {} as {what}", record.line, source.name));
    }
    let rows = &records[first_row..];
    let mut labels = (blank_cols..).take_while(|&column| is_label_column(rows, column)).count();
    // pandas and R write row numbers under an empty corner.
    let header = records[..first_row].last().filter(|header| filled(header) + 1 == filled(last));
    if labels == 0 && header.is_some_and(|header| separator.is_some() && header.cell(blank_cols).is_empty()) {
        labels = 1;
    }
    notes.extend(
        (blank_cols..blank_cols + labels).map(|k| format!("skipped column {} of {} as labels", k + 1, source.name)),
    );
    Ok((first_row, blank_cols + labels))
}

/// Between commas, `1,234` is two cells. That is in doubt if every line could be one such number, or if a cell
/// starts with zeros, as in `1,000`.
fn refuse_grouped_thousands(source: &Source, text: &str, rows: &[Record]) -> Result<()> {
    let lines = || {
        text.lines()
            .zip(1..)
            .skip(rows[0].line - 1)
            .filter(|(line, _)| line.contains(char::is_numeric) && !is_comment(line))
    };
    let all_could =
        lines().all(|(line, _)| could_group(line.trim(), ',')) && rows.iter().any(|record| record.cell(0).len() < 3);
    for (line, number) in lines() {
        let pairs = line.split(',').zip(line.split(',').skip(1)).map(|(left, right)| (left.trim(), right.trim_end()));
        let mut suspects =
            pairs.zip(1..).filter(|((_, right), _)| right.len() == 3 && (all_could || right.starts_with('0')));
        if let Some(((left, right), column)) =
            suspects.find(|((left, right), _)| could_group(&format!("{left},{right}"), ','))
        {
            return Err(source
                .fault(number, column, format_args!("{left},{right} is ambiguous: it may be one number or two"))
                .hint("for one number remove the comma; for two put a space after it, or sep=, on the first line"));
        }
    }
    Ok(())
}

/// Whether commas in cells are decimal points. `1,234` alone does not say; a `0,5` elsewhere in the file does.
fn has_decimal_commas(source: &Source, rows: &[Record], first_col: usize, separator: Option<u8>) -> Result<bool> {
    let find = |test: &dyn Fn(&str) -> bool| {
        rows.iter()
            .find_map(|record| (first_col..record.cells.len()).find(|&k| test(record.cell(k))).map(|k| (record, k)))
    };
    let refuse = |(record, column): (&Record, usize), why: &str| {
        let cause = format!("{} is ambiguous: {why}", words::clipped(record.cell(column), 30));
        Err(source
            .fault(record.line, column + 1, cause)
            .hint("save the numbers with a decimal point and no thousands separator"))
    };
    let has_comma = |cell: &str| cell.contains(',') && looks_numeric(cell);
    let Some(with_comma) = find(&has_comma) else {
        // Semicolons go with decimal commas, and there a point groups thousands.
        let grouped = find(&|cell| could_group(cell, '.')).filter(|_| separator == Some(b';'));
        return match grouped.filter(|_| find(&|cell| cell.contains('.') && !could_group(cell, '.')).is_none()) {
            Some(place) => refuse(place, "between semicolons its point may separate thousands"),
            None => Ok(false),
        };
    };
    if find(&|cell| cell.contains('.') && looks_numeric(cell)).is_some() {
        return refuse(with_comma, "the file has both commas and points in its numbers");
    }
    match find(&|cell| has_comma(cell) && !could_group(cell, ',')) {
        Some(_) => Ok(true),
        None => refuse(with_comma, "its comma may be a decimal point or separate thousands"),
    }
}

fn number(source: &Source, record: &Record, column: usize, decimal_comma: bool) -> Result<Scalar> {
    let (cell, fault) = (record.cell(column), |cause: &str| source.fault(record.line, column + 1, cause));
    let parsed = match decimal_comma {
        true => numbers::parse(&cell.replace(',', "."), source.ctl),
        false => numbers::parse(cell, source.ctl),
    };
    match parsed {
        Ok(Some(number)) => Ok(number),
        Ok(None) if cell.is_empty() => Err(fault("the cell is empty").hint("write 0 if the entry is zero")),
        Ok(None) => Err(fault(&format!("{} is not a number", words::clipped(cell, 30)))
            .hint("a cell holds an integer, a decimal or a fraction, such as -3, 2.5e-1 or 1/2")),
        Err(error) if error.is_interruption() => Err(error),
        Err(error) => Err(fault(error.message())),
    }
}
