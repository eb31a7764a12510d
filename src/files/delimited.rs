//! CSV, TSV and space-separated text, and the numbers of any table.

use super::commas::{Body, refuse_grouped_thousands};
use super::margins::{Margins, margins};
use super::records::{Record, is_comment, records};
use super::separator::{self, Evidence};
use super::{Contents, Loaded, Source, complex, numbers};
use crate::base::{Result, limits, unless_refused, words};
use crate::scalar::{AnyMatrix, Scalar};

/// The records of a file or a sheet, and how they were found.
pub struct Table<'a> {
    pub source: &'a Source<'a>,
    pub records: &'a [Record],
    pub text: &'a str,
    pub separator: char,
    pub evidence: Evidence,
}

pub fn read(source: &Source, text: &str) -> Result<Loaded> {
    refuse_octave_types(source, text)?;
    let mut text = complex::closed_up(text);
    // A word processor curls every quote. Beside straight ones, the curly ones are text.
    if !text.contains('"') && text.contains('”') {
        text = text.replace(['“', '”'], "\"");
    }
    let (separator, evidence) = match separator::take_declared(&mut text) {
        Some(mark) => (mark, Evidence::Declaration),
        None => separator::guessed(&text, source.ctl)?,
    };
    if separator == ' ' && text.contains('\t') {
        text = text.replace('\t', " ");
    }
    Table { source, records: &records(source, &text, separator)?, text: &text, separator, evidence }.read()
}

/// Octave's text files tell in comments what their numbers mean. Only one full matrix is a plain table.
fn refuse_octave_types(source: &Source, text: &str) -> Result<()> {
    let types = text.lines().zip(1..).filter(|(line, _)| line.starts_with("# type: ") || line.starts_with("# ndims: "));
    match types.enumerate().find(|&(k, (kind, _))| k > 0 || !["# type: matrix", "# type: scalar"].contains(&kind)) {
        Some((_, (_, line))) => Err(source
            .fault(line, 1, "this Octave file holds more than one full matrix, or another type")
            .hint("write one matrix with csvwrite")),
        None => Ok(()),
    }
}

impl Table<'_> {
    /// A bare `i` is a number or a label, whichever makes a sound table. If both do, another complex entry decides.
    pub fn read(&self) -> Result<Loaded> {
        let as_word = self.reading(false);
        let with_units = self.records.iter().filter(|record| complex::may_be_in(record));
        let Some(record) = with_units.clone().find(|record| record.cells().any(complex::is_bare_unit)) else {
            return as_word;
        };
        match (as_word, unless_refused(self.reading(true))?) {
            (Ok(Loaded { contents: Contents::Numbers { imaginary: None, .. }, .. }), Some(other))
                if matches!(other.contents, Contents::Numbers { imaginary: Some(_), .. }) =>
            {
                Err((self.source)
                    .fault(record.line, 1, "this line is ambiguous: its i may be a label, or the imaginary unit")
                    .hint("write 1i for the number, or choose another label"))
            }
            (as_word, as_number) => as_number.map_or(as_word, Ok),
        }
    }

    fn reading(&self, i_is_number: bool) -> Result<Loaded> {
        let (source, separator, mut notes) = (self.source, self.separator, Vec::new());
        let stand_ins = self.records.iter().any(complex::may_be_in).then(|| {
            let real = |cell: &str| complex::stand_in(cell, i_is_number).unwrap_or_else(|| cell.into());
            Vec::from_iter(self.records.iter().map(|record| record.with_cells(record.cells().map(real))))
        });
        let all = stand_ins.as_deref().unwrap_or(self.records);
        let Margins { first_row, columns, width, has_header } = margins(source, all, separator, &mut notes)?;
        let rows = &all[first_row..];
        let lines = self.text.lines().zip(1..).skip(rows[0].line - 1);
        let lines = lines.filter(|(line, _)| complex::has_digit(line) && !is_comment(line));
        let may_be_inside = [',', ' '].contains(&separator) && self.evidence != Evidence::Declaration;
        let has_spaced_header = separator == ' ' && has_header && !all[first_row - 1].contains(',');
        if may_be_inside && self.evidence == Evidence::Votes && !has_spaced_header {
            separator::refuse_split_decimals(source, lines.clone())?;
        }
        // `Mass` above `1,5` and `2,25` may name one column, or be the title of two.
        let is_name = |above: &Record| above.len() == 1 && !above.set_apart && !complex::has_digit(above.cell(0));
        if separator == ','
            && may_be_inside
            && all[..first_row].last().is_some_and(is_name)
            && lines.clone().all(|(line, _)| line.contains(',') && numbers::is_number(line.trim()))
        {
            return Err(source
                .fault(rows[0].line, 1, "this comma is ambiguous: it may be a decimal point or separate two cells")
                .hint("put the line sep=; first for one column, or sep=, for two"));
        }
        let is_bare = first_row == 0 && columns.len() == width && self.evidence == Evidence::Votes;
        let body = Body { source, rows, columns: columns.clone(), separator, has_header, is_bare };
        let point = body.decimal_mark(&mut notes)?;
        if may_be_inside {
            refuse_grouped_thousands(source, lines, rows, separator, self.evidence == Evidence::Header)?;
        }
        limits::check_shape(rows.len(), columns.len())?;
        let part = |k: usize| {
            let mut entry = |i: usize, j: usize| {
                self.check_length(&rows[i], &rows[0], width)?;
                let (record, column) = (&self.records[first_row + i], columns.start + j);
                let cell = record.cell(column);
                match (cell != rows[i].cell(column)).then(|| complex::parts(cell)).flatten() {
                    Some(parts) => {
                        self.refuse_split_sum(record, column, &parts[0])?;
                        self.number(record, column, &parts[k], point)
                    }
                    None => self.number(record, column, [cell, "0"][k], point),
                }
            };
            let cols = (columns.start..columns.end.min(rows[0].len())).len();
            AnyMatrix::collected((rows.len(), cols), source.ctl, &mut entry)
        };
        let real = part(0)?;
        rows.iter().try_for_each(|record| self.check_length(record, &rows[0], width))?;
        let is_complex = |(row, written): (&Record, &Record)| columns.clone().any(|k| row.cell(k) != written.cell(k));
        let has_units = stand_ins.is_some() && rows.iter().zip(&self.records[first_row..]).any(is_complex);
        let imaginary = has_units.then(|| part(1)).transpose()?;
        let imaginary = imaginary.filter(|part| part.scalars().any(|entry| !entry.is_zero()));
        Ok(Loaded { contents: Contents::Numbers { real, imaginary }, notes })
    }

    fn check_length(&self, record: &Record, top: &Record, width: usize) -> Result<()> {
        let (here, first) = (record.len().min(width), top.len().min(width));
        if here == first {
            return Ok(());
        }
        let cause = format!("this row has {}, but line {} has {first}", words::count(here, "cell"), top.line);
        let error = self.source.fault(record.line, here.min(first) + 1, cause).hint("all rows must be equally long");
        Err(match (self.separator, here.min(first), width) {
            (',' | ' ', 1, 2) => error.hint("if each line is one number, put the line sep=; first"),
            _ => error,
        })
    }

    /// Between spaces, `1 +2i` is more likely one number than two.
    fn refuse_split_sum(&self, record: &Record, column: usize, real_part: &str) -> Result<()> {
        let (left, right) = (record.cell(column.wrapping_sub(1)), record.cell(column));
        if self.separator != ' ' || real_part != "0" || !right.starts_with('+') || !numbers::is_number(left) {
            return Ok(());
        }
        let both = words::clipped(&format!("{left} {right}"), 30);
        Err((self.source)
            .fault(record.line, column, format_args!("{both} is ambiguous: it may be one number or two"))
            .hint("close the gap for one number, or leave out the + for two"))
    }

    /// `text` is the cell in this column, or one part of it.
    fn number(&self, record: &Record, column: usize, text: &str, point: char) -> Result<Scalar> {
        let (cell, fault) = (record.cell(column), |cause: &str| self.source.fault(record.line, column + 1, cause));
        // Fortran writes between spaces. Elsewhere `0.5-100` is more likely a range.
        let parse = if self.separator == ' ' { numbers::parse_fortran } else { numbers::parse };
        match numbers::with_point(text, point).map_or(Ok(None), |plain| parse(&plain, self.source.ctl)) {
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
}
