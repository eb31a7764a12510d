//! Bytes to text, and data files to matrices.

mod cells;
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
mod stdin;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::base::{Control, Error, Result, limits, words};
use crate::scalar::AnyMatrix;

pub use lines::Lines;
pub use literal::Literal;
pub use stdin::{load_stdin, take_stdin};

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

/// The path that a script in `folder` means by `name`. `~/` is the home folder.
pub fn resolve(folder: &Path, name: &str) -> PathBuf {
    match name.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest))) {
        Some(in_home) => in_home,
        None => folder.join(name),
    }
}

pub fn open(path: &Path) -> Result<File> {
    File::open(path).map_err(|error| Error::new(format!("cannot open {}: {}", path.display(), words::reason(&error))))
}

pub fn load(path: &Path, ctl: &Control) -> Result<Loaded> {
    let (file, name) = (open(path)?, path.display().to_string());
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    check_size(size, &name)?;
    ctl.reserve(3 * size as usize)?;
    read(file, &name, ctl)
}

fn check_size(bytes: u64, name: &str) -> Result<()> {
    if bytes > limits::DATA_FILE_BYTES as u64 {
        return Err(Error::limit(format_args!("{name} is too large"), "256 MiB for a data file"));
    }
    Ok(())
}

fn read(bytes: impl Read, name: &str, ctl: &Control) -> Result<Loaded> {
    let (mut lines, mut text) = (Lines::new(bytes, name, limits::DATA_FILE_BYTES), String::new());
    while let Some(line) = lines.next_line()? {
        text.extend([&line, "\n"]);
        check_size(text.len() as u64 - 1, name)?;
        ctl.poll()?;
    }
    let (source, mut notes) = (Source { name, ctl }, Vec::new());
    let text = fence::inside(&source, text, &mut notes);
    let contents = if name.ends_with(".mtx") || text.lines().take(20).any(market::is_banner) {
        market::read(&source, &text)?
    } else if let Some(literal) = literal::read(&source, &text)? {
        Contents::Literal(literal)
    } else {
        delimited::read(&source, &text, &mut notes)?
    };
    Ok(Loaded { contents, notes })
}

struct Source<'a> {
    name: &'a str,
    ctl: &'a Control,
}

impl Source<'_> {
    /// An error in a cell. Lines and columns count from 1, and a column is a cell's place in its line.
    fn fault(&self, line: usize, column: usize, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("{}, line {line}, column {column}: {cause}", self.name))
    }
}
