//! CSV, TSV and space-separated text.

use super::commas::{has_decimal_commas, refuse_grouped_thousands};
use super::margins::margins;
use super::records::{Record, has_more_entries, records, separator};
use super::{Loaded, Source, numbers};
use crate::base::{Result, limits, words};
use crate::scalar::{AnyMatrix, Scalar};

pub fn read(source: &Source, text: &str) -> Result<Loaded> {
    refuse_octave_types(source, text)?;
    let separator = separator(text);
    if has_more_entries(text, separator, limits::ENTRIES) {
        return Err(limits::too_many_entries(source.name));
    }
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
    if let Some(b',') | None = separator
        && !text.starts_with("sep=")
    {
        refuse_grouped_thousands(source, text, rows, separator.map_or(' ', char::from))?;
    }
    // In a single row or column, `1,2;3,4` might have been meant as a ringmat literal is.
    if decimal_comma && separator == Some(b';') && rows.len().min(width - first_col) == 1 {
        notes.push(format!("the commas in {} were read as decimal points", source.name));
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
