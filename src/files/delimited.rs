//! CSV, TSV and space-separated text.

use std::borrow::Cow;

use super::cells::without_broken_quotes;
use super::commas::{Body, refuse_grouped_thousands};
use super::complex::{self, Numbers};
use super::margins::{Margins, margins};
use super::records::{Record, has_more_entries, records};
use super::{Contents, Source, numbers, separator};
use crate::base::{Result, limits, words};
use crate::scalar::{AnyMatrix, Scalar};

/// One reading of a file.
struct Table {
    contents: Contents,
    notes: Vec<String>,
    /// Some entry is complex, and more than a bare `i`.
    is_plainly_complex: bool,
}

pub fn read(source: &Source, text: &str, notes: &mut Vec<String>) -> Result<Contents> {
    refuse_octave_types(source, text)?;
    let table = likeliest(source, text)?;
    notes.extend(table.notes);
    Ok(table.contents)
}

/// A bare `i` is a label where the table is sound that way, unless another entry shows that the table is complex.
fn likeliest(source: &Source, text: &str) -> Result<Table> {
    let real = table(source, text, Numbers::Real);
    let looks_complex = complex::has_unit_after_digit(text);
    let may_be_complex = match &real {
        Ok(_) => looks_complex,
        Err(error) => error.is_refusal() && complex::has_unit(text),
    };
    if !may_be_complex {
        return real;
    }
    let text = complex::closed_up(text);
    let complex = table(source, &text, Numbers::Complex).or_else(|error| match error.is_refusal() {
        true => table(source, &text, Numbers::ComplexWithDigits).map_err(|_| error),
        false => Err(error),
    });
    match complex {
        Ok(table) if table.is_plainly_complex || real.is_err() => Ok(table),
        Err(error) if !error.is_refusal() || real.is_err() && looks_complex => Err(error),
        _ => real,
    }
}

fn table(source: &Source, text: &str, numbers: Numbers) -> Result<Table> {
    let mut notes = Vec::new();
    let unbroken = without_broken_quotes(text);
    let figures = if numbers == Numbers::Real { unbroken } else { Cow::from(complex::without_units(&unbroken)) };
    let declared = separator::declared(text);
    let mut separator = declared.map_or_else(|| separator::guessed(&figures, source.ctl), Ok)?;
    // Between spaces a quotation cannot hold rows, so its lines have their say after all.
    if separator == ' ' && declared.is_none() && numbers == Numbers::Real && figures != text {
        separator = separator::guessed(text, source.ctl)?;
    }
    if has_more_entries(&figures, separator, limits::ENTRIES) {
        return Err(limits::too_many_entries(source.name));
    }
    let written = records(source, text, separator, &mut notes)?;
    let stand_ins = (numbers != Numbers::Real)
        .then(|| Vec::from_iter(written.iter().map(|record| record.replaced(|cell| numbers.stand_in(cell)))));
    let all = stand_ins.as_ref().unwrap_or(&written);
    let Margins { first_row, columns, width, has_header } = margins(source, all, separator, &mut notes)?;
    let rows = &all[first_row..];
    if declared.is_none() && separator == ',' && !has_header {
        separator::refuse_split_decimals(source, rows, &columns)?;
    }
    let point = Body { source, rows, columns: columns.clone(), separator, has_header }.decimal_mark(&mut notes)?;
    if declared.is_none() && [',', ' '].contains(&separator) {
        refuse_grouped_thousands(source, &figures, rows, separator)?;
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
    let part = |k: usize| {
        let mut entry = |i: usize, j: usize| {
            check_length(&rows[i])?;
            let (record, column) = (&written[first_row + i], columns.start + j);
            let cell = record.cell(column);
            match (cell != rows[i].cell(column)).then(|| complex::parts(cell)).flatten() {
                Some(parts) => number(source, record, column, &parts[k], point),
                None => number(source, record, column, [cell, "0"][k], point),
            }
        };
        AnyMatrix::collected(shape, source.ctl, &mut entry)
    };
    let real = part(0)?;
    rows.iter().try_for_each(check_length)?;
    if numbers == Numbers::Real {
        return Ok(Table { contents: Contents::Numbers { real, imaginary: None }, notes, is_plainly_complex: false });
    }
    let rows = &written[first_row..];
    if separator == ' ' {
        refuse_split_sums(source, rows)?;
    }
    let is_plain = |cell: &str| complex::has_digit(cell) && complex::parts(cell).is_some();
    let is_plainly_complex = rows.iter().any(|record| columns.clone().any(|k| is_plain(record.cell(k))));
    let imaginary = Some(part(1)?).filter(|part| part.scalars().any(|entry| !entry.is_zero()));
    Ok(Table { contents: Contents::Numbers { real, imaginary }, notes, is_plainly_complex })
}

/// Between spaces, `1 +2i` is more likely one number than two.
fn refuse_split_sums(source: &Source, rows: &[Record]) -> Result<()> {
    for record in rows {
        for column in 1..record.len() {
            let (left, right) = (record.cell(column - 1), record.cell(column));
            let is_imaginary = || complex::parts(right).is_some_and(|[real, _]| real == "0");
            if right.starts_with('+') && numbers::is_number(left) && is_imaginary() {
                let both = words::clipped(&format!("{left} {right}"), 30);
                return Err(source
                    .fault(record.line, column, format_args!("{both} is ambiguous: it may be one number or two"))
                    .hint("close the gap for one number, or leave out the + for two"));
            }
        }
    }
    Ok(())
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

/// `text` is the cell in this column, or one part of it.
fn number(source: &Source, record: &Record, column: usize, text: &str, point: char) -> Result<Scalar> {
    let (cell, fault) = (record.cell(column), |cause: &str| source.fault(record.line, column + 1, cause));
    match numbers::with_point(text, point).map_or(Ok(None), |plain| numbers::parse(&plain, source.ctl)) {
        Ok(Some(number)) => Ok(number),
        Ok(None) if cell.is_empty() => Err(fault("the cell is empty").hint("write 0 if the entry is zero")),
        Ok(None) => {
            let error = fault(&format!("{} is not a number", words::clipped(cell, 30))).hint(
                "a cell holds an integer, a decimal, a fraction or a complex number, such as -3, 2.5e-1, 1/2 or 1+2i",
            );
            Err(match column == 0 && cell.starts_with(char::is_numeric) && cell.contains(char::is_alphabetic) {
                true => error.hint("if this column holds labels, leave its cell empty in a header row"),
                false => error,
            })
        }
        Err(error) if error.is_interruption() => Err(error),
        Err(error) => Err(fault(&error.message())),
    }
}
