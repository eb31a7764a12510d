//! Bytes to text, and data files to matrices.

mod commas;
mod complex;
mod delimited;
mod fence;
mod labels;
mod lines;
mod literal;
mod margins;
mod market;
mod numbers;
mod records;
mod separator;
mod storage;
#[cfg(test)]
mod tests;
mod workbook;

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use crate::base::{Control, Error, Result, limits, words};
use crate::scalar::AnyMatrix;

pub use commas::could_be_misread;
pub use lines::Lines;
pub use literal::Literal;
pub use storage::{Draft, Folder, Storage};

/// What a file holds, with a note for each part of the file that was skipped.
pub struct Loaded {
    pub contents: Contents,
    pub notes: Vec<String>,
}

pub enum Contents {
    /// Rational matrices of one shape. The imaginary part is there only if it is not zero.
    Numbers {
        real: AnyMatrix,
        imaginary: Option<AnyMatrix>,
    },
    Literal(Literal),
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::new(format!("cannot read {name}: {}", words::reason(error)))
}

/// `sheet` names one of a workbook, and the name `-` is the data that is piped in.
pub fn load(folder: Folder, name: &str, sheet: Option<&str>, ctl: &Control) -> Result<Loaded> {
    let path = folder.resolve(name);
    match (name == "-").then(|| folder.storage.piped(&path)).flatten() {
        Some(piped) => read(piped?, "<stdin>", sheet, ctl),
        None => read(folder.storage.open(&path)?, &path.display().to_string(), sheet, ctl),
    }
}

fn read(reader: impl Read, name: &str, sheet: Option<&str>, ctl: &Control) -> Result<Loaded> {
    let source = Source { name, ctl };
    let mut bytes = source.bytes(reader, 0)?;
    if bytes.starts_with(b"\x1F\x8B") {
        bytes = source.bytes(MultiGzDecoder::new(&bytes[..]), 0)?;
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(&source, &bytes, sheet);
    }
    if sheet.is_some() {
        return Err(
            Error::new(format!("{name} is no workbook, so it has no sheets")).hint("leave out the sheet's name")
        );
    }
    ctl.reserve(3 * bytes.len())?;
    let (mut lines, mut text) = (Lines::new(io::Cursor::new(bytes), name, limits::DATA_FILE_BYTES), String::new());
    let as_sheet = |error: Error| error.hint("save a spreadsheet as .xlsx or CSV");
    while let Some(line) = lines.next_lossy_line().map_err(as_sheet)? {
        text.extend([&line, "\n"]);
        ctl.poll()?;
    }
    drop(lines);
    let is_utf8 = !text.contains(lines::UNREADABLE);
    read_text(&source, text).map_err(|error| match is_utf8 || !error.is_refusal() {
        true => error,
        false => error.hint("the file has bytes that are not UTF-8; save it as UTF-8"),
    })
}

fn read_text(source: &Source, text: String) -> Result<Loaded> {
    let mut notes = Vec::new();
    let text = fence::inside(source, text, &mut notes);
    let contents =
        if source.name.trim_end_matches(".gz").ends_with(".mtx") || text.lines().take(20).any(market::is_banner) {
            market::read(source, &text)?
        } else if let Some(literal) = literal::read(source, &text)? {
            Contents::Literal(literal)
        } else {
            let table = delimited::read(source, &text)?;
            notes.extend(table.notes);
            table.contents
        };
    Ok(Loaded { contents, notes })
}

struct Source<'a> {
    name: &'a str,
    ctl: &'a Control,
}

impl Source<'_> {
    /// All that `reader` gives, if that and the bytes `before` are within the limit.
    fn bytes(&self, mut reader: impl Read, before: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while (&mut reader).take(1 << 20).read_to_end(&mut bytes).map_err(|error| unreadable(self.name, &error))? > 0 {
            self.ctl.poll()?;
            if before + bytes.len() > limits::DATA_FILE_BYTES {
                return Err(Error::limit(
                    format_args!("{} is too large", self.name),
                    "256 MiB for a data file, unpacked",
                ));
            }
        }
        Ok(bytes)
    }

    /// An error in a cell. Lines and columns count from 1, and a column is a cell's place in its line.
    fn fault(&self, line: usize, column: usize, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("{}, line {line}, column {column}: {cause}", self.name))
    }
}
