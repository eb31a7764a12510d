//! What a comma between digits means in one file: a separator, a decimal point, or too doubtful to read.

use super::Source;
use super::numbers::{could_group, looks_numeric};
use super::records::{Record, is_comment};
use crate::base::{Result, words};

/// Where `mark`, a comma or a space, separates cells, `1,234` is two. That is in doubt if a cell starts with zeros,
/// as in `1,000` and `1 000`, or if every line could be one number with commas.
pub fn refuse_grouped_thousands(source: &Source, text: &str, rows: &[Record], mark: char) -> Result<()> {
    let lines = || {
        text.lines()
            .zip(1..)
            .skip(rows[0].line - 1)
            .filter(|(line, _)| line.contains(char::is_numeric) && !is_comment(line))
    };
    let all_could = mark == ','
        && lines().all(|(line, _)| could_group(line.trim(), ','))
        && rows.iter().any(|record| record.cell(0).len() < 3);
    for (line, number) in lines() {
        let cells = || line.trim().split(mark);
        for ((left, right), column) in cells().zip(cells().skip(1)).zip(1..) {
            let group = right.split(['.', ',']).next().unwrap_or_default();
            if group.len() == 3
                && (all_could || group.starts_with('0'))
                && could_group(&format!("{},{group}", left.trim()), ',')
            {
                let both = words::clipped(&format!("{}{mark}{right}", left.trim()), 30);
                return Err(source
                    .fault(number, column, format_args!("{both} is ambiguous: it may be one number or two"))
                    .hint("close the gap for one number, or put a further space in it for two"));
            }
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
    if let Some(place) = find(&|cell| has_comma(cell) && cell.contains('/')) {
        return refuse(place, "its comma may be a decimal point or separate two cells");
    }
    match find(&|cell| has_comma(cell) && !could_group(cell, ',')) {
        Some(_) => Ok(true),
        None => refuse(with_comma, "its comma may be a decimal point or separate thousands"),
    }
}
