//! CSV, TSV and space-separated text.

use super::commas::{Body, refuse_grouped_thousands};
use super::margins::{Margins, margins};
use super::records::{Record, has_more_entries, records};
use super::{Source, numbers, separator};
use crate::base::{Result, limits, words};
use crate::scalar::{AnyMatrix, Scalar};

pub fn read(source: &Source, text: &str, notes: &mut Vec<String>) -> Result<AnyMatrix> {
    refuse_octave_types(source, text)?;
    let declared = separator::declared(text);
    let separator = declared.map_or_else(|| separator::guessed(text, source.ctl), Ok)?;
    if has_more_entries(text, separator, limits::ENTRIES) {
        return Err(limits::too_many_entries(source.name));
    }
    let all = records(source, text, separator)?;
    let Margins { first_row, columns, width, has_header } = margins(source, &all, separator, notes)?;
    let rows = &all[first_row..];
    if declared.is_none() && separator == ',' && !has_header {
        separator::refuse_split_decimals(source, rows, &columns)?;
    }
    let point = Body { source, rows, columns: columns.clone(), separator, has_header }.decimal_mark(notes)?;
    if declared.is_none() && [',', ' '].contains(&separator) {
        refuse_grouped_thousands(source, text, rows, separator)?;
    }
    limits::check_shape(rows.len(), columns.len())?;
    let first = rows[0].len().min(width);
    let check_length = |record: &Record| {
        let here = record.len().min(width);
        if here != first {
            let cause = format!("this row has {}, but line {} has {first}", words::count(here, "cell"), rows[0].line);
            let error = source.fault(record.line, here.min(first) + 1, cause).hint("all rows must be equally long");
            return Err(match (separator, here.min(first), width) {
                (',' | ' ', 1, 2) => error.hint("if each line is one number, put the line sep=; first"),
                _ => error,
            });
        }
        Ok(())
    };
    let shape = (rows.len(), (columns.start..columns.end.min(first)).len());
    let mut entry =
        |i: usize, j: usize| check_length(&rows[i]).and_then(|()| number(source, &rows[i], columns.start + j, point));
    let matrix = AnyMatrix::collected(shape, source.ctl, &mut entry)?;
    rows.iter().try_for_each(check_length).map(|()| matrix)
}

/// Octave's text files tell in comments what their numbers mean. Only one full matrix is a plain table.
fn refuse_octave_types(source: &Source, text: &str) -> Result<()> {
    let types = text.lines().zip(1..).filter_map(|(line, number)| Some((line.strip_prefix("# type: ")?, number)));
    match types.enumerate().find(|&(k, (kind, _))| k > 0 || !["matrix", "scalar"].contains(&kind)) {
        Some((_, (_, line))) => Err(source
            .fault(line, 1, "this Octave file holds more than one full matrix, or another type")
            .hint("write one matrix with csvwrite")),
        None => Ok(()),
    }
}

fn number(source: &Source, record: &Record, column: usize, point: char) -> Result<Scalar> {
    let (cell, fault) = (record.cell(column), |cause: &str| source.fault(record.line, column + 1, cause));
    match numbers::with_point(cell, point).map_or(Ok(None), |plain| numbers::parse(&plain, source.ctl)) {
        Ok(Some(number)) => Ok(number),
        Ok(None) if cell.is_empty() => Err(fault("the cell is empty").hint("write 0 if the entry is zero")),
        Ok(None) => {
            let error = fault(&format!("{} is not a number", words::clipped(cell, 30)))
                .hint("a cell holds an integer, a decimal or a fraction, such as -3, 2.5e-1 or 1/2");
            Err(match column == 0 && cell.starts_with(char::is_numeric) && cell.contains(char::is_alphabetic) {
                true => error.hint("if this column holds labels, leave its cell empty in a header row"),
                false => error,
            })
        }
        Err(error) if error.is_interruption() => Err(error),
        Err(error) => Err(fault(&error.message())),
    }
}
