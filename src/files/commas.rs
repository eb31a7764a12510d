//! What a comma between digits means in one file: a separator, a decimal point, or too doubtful to read.

use super::Source;
use super::numbers::{could_group, looks_numeric};
use super::records::{Record, is_comment};
use crate::base::{Result, words};

/// Between commas, `1,234` is two cells. That is in doubt if every line could be one such number, or if a cell
/// starts with zeros, as in `1,000`.
pub fn refuse_grouped_thousands(source: &Source, text: &str, rows: &[Record]) -> Result<()> {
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
pub fn has_decimal_commas(source: &Source, rows: &[Record], first_col: usize, separator: Option<u8>) -> Result<bool> {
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
