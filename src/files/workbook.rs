//! A sheet of an `.xlsx` workbook, as a table.

use std::fmt::Display;
use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};
use zip::ZipArchive;

use super::delimited::Table;
use super::records::Record;
use super::separator::Evidence;
use super::{Loaded, Source};
use crate::base::{Error, Result, limits, words};

/// The sheet of this name, or the first.
pub fn read(source: &Source, bytes: &[u8], sheet: Option<&str>) -> Result<Loaded> {
    let damaged = |why: &dyn Display| {
        Error::new(format!("cannot read {} as a workbook: {why}", source.name)).hint("save the sheet as .xlsx or CSV")
    };
    // The sizes that an archive states may be false, so its parts are measured.
    let (mut archive, mut size) = (ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?, 0);
    for k in 0..archive.len() {
        size += source.bytes(archive.by_index(k).map_err(|error| damaged(&error))?, size)?.len();
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let names = workbook.sheet_names();
    let Some(name) = names.iter().find(|name| sheet.is_none_or(|sheet| sheet.to_lowercase() == name.to_lowercase()))
    else {
        let (sheet, names) = (sheet.unwrap_or("at all"), words::list(&names, "and"));
        return Err(Error::new(format!("{} has no sheet {sheet}; it has {names}", source.name)));
    };
    let mut cells = workbook.worksheet_cells_reader(name).map_err(|error| damaged(&error))?;
    let mut records = Vec::<Record>::new();
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|error| damaged(&error))? {
        source.ctl.poll()?;
        let (line, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            let error = source.fault(line, column + 1, "this formula has not been calculated");
            return Err(error.hint("open the workbook in a spreadsheet, and save it"));
        }
        let Some(text) = text(&cell.value) else {
            let error = source.fault(line, column + 1, "this number has more digits than a workbook keeps");
            return Err(error.hint("type it as text, after an apostrophe"));
        };
        if text.is_empty() {
            continue;
        }
        limits::check_shape(records.len(), column)?;
        let mut record = records.pop_if(|record| record.line == line).unwrap_or_else(|| Record::new(line));
        if column < record.len() || records.last().is_some_and(|above| above.line > line) {
            return Err(damaged(&"its cells are out of order"));
        }
        (record.len()..column).for_each(|_| record.push(""));
        record.push(&text);
        records.push(record);
    }
    let width = records.iter().map(Record::len).max().unwrap_or(0);
    limits::check_shape(records.len(), width)?;
    records.iter_mut().for_each(|record| (record.len()..width).for_each(|_| record.push("")));
    let mut loaded =
        Table { source, records: &records, text: "", separator: '\t', evidence: Evidence::Header }.read()?;
    if sheet.is_none() && names.len() > 1 {
        loaded.notes.push(format!("read {name}, the first sheet of {}", source.name));
    }
    Ok(loaded)
}

/// A workbook keeps a binary fraction, and the shortest decimal that gives it is the one that was typed. That is `None`
/// for an integer too long to have been kept. With an exponent, the point cannot be taken for a mark of thousands.
fn text(value: &DataRef) -> Option<String> {
    Some(match value {
        DataRef::Float(x) if x.fract() != 0.0 => format!("{x:e}"),
        DataRef::Float(x) if x.abs() >= 2f64.powi(53) && x.to_string().trim_matches(['-', '0']).len() > 15 => {
            return None;
        }
        DataRef::Float(x) => x.to_string(),
        DataRef::Int(n) => n.to_string(),
        DataRef::String(text) => text.trim().replace(' ', "\u{a0}"),
        DataRef::SharedString(text) => text.trim().replace(' ', "\u{a0}"),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "a date or time".into(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    })
}
