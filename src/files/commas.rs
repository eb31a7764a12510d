//! What a comma, point or space between digits means in one file: a separator of cells or of thousands, a decimal
//! mark, or too doubtful to read.

use std::ops::Range;

use super::Source;
use super::labels::is_season;
use super::margins::is_numbering;
use super::numbers::{could_group, is_number, looks_numeric, with_point};
use super::records::Record;
use super::separator::masked;
use crate::base::{Error, Result, words};

/// Where `mark`, a comma or a space, separates cells, `1,234` is two. That is in doubt if a cell starts with zeros,
/// as in `1,000` and `1 000`, or if every line could be one number such as `1,234` or `1 234,5`.
pub fn refuse_grouped_thousands<'a>(
    source: &Source,
    lines: impl Iterator<Item = (&'a str, usize)> + Clone,
    rows: &[Record],
    mark: char,
    is_shown_by_header: bool,
) -> Result<()> {
    let could_be_one = |line: &str| match line.split_once(',') {
        Some((whole, decimals)) if mark == ' ' => could_group(whole, mark) && !decimals.contains(mark),
        _ => could_group(line, mark),
    };
    let all_could = !is_shown_by_header
        && lines.clone().all(|(line, _)| could_be_one(line.trim()))
        && lines.clone().any(|(line, _)| line.contains(','))
        && rows.iter().any(|record| record.cell(0).len() < 3);
    for (line, number) in lines {
        source.ctl.poll()?;
        let line = masked(line);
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

/// Whether a first row of these numbers, with commas between them, could be taken for a header, a label or one number.
/// It cannot if each has a sign.
pub fn could_be_misread(row: &[String]) -> bool {
    is_numbering(row.iter().map(String::as_str)) || is_season(&row[0]) || could_group(&row.join(","), ',')
}

/// The cells of a table that hold its numbers.
pub struct Body<'a> {
    pub source: &'a Source<'a>,
    pub rows: &'a [Record],
    pub columns: Range<usize>,
    pub separator: char,
    pub has_header: bool,
    /// It has no margins, and its separator is a guess.
    pub is_bare: bool,
}

type Place<'a> = (&'a Record, usize);

impl Body<'_> {
    /// The first cell that passes a `test` which needs one of `marks`.
    fn find(&self, marks: &[char], test: impl Fn(&str) -> bool) -> Result<Option<Place<'_>>> {
        for record in self.rows.iter().filter(|record| marks.iter().any(|&mark| record.contains(mark))) {
            self.source.ctl.poll()?;
            if let Some(column) = self.columns.clone().find(|&column| test(record.cell(column))) {
                return Ok(Some((record, column)));
            }
        }
        Ok(None)
    }

    fn ambiguous(&self, (record, column): Place, why: &str) -> Error {
        let cause = format!("{} is ambiguous: {why}", words::clipped(record.cell(column), 30));
        let error = self.source.fault(record.line, column + 1, cause);
        error.hint("save the numbers with a decimal point and no thousands separator")
    }

    fn is_one_row_or_column(&self) -> bool {
        self.rows.len().min(self.columns.len()) == 1
    }

    /// The decimal mark of the whole file. `1,234` alone does not say; a `0,5` or `1,234.5` elsewhere does.
    pub fn decimal_mark(&self, notes: &mut Vec<String>) -> Result<char> {
        if let Some(place) =
            self.find(&[','], |cell| cell.contains(',') && cell.contains('/') && looks_numeric(cell))?
        {
            return Err(self.ambiguous(place, "its comma may be a decimal point or separate two cells"));
        }
        let rules_out = |point| self.find(&[',', '.'], |cell| with_point(cell, point).is_none() && is_number(cell));
        let grouped_by = |mark| self.find(&[mark], |cell| could_group(cell, mark));
        let (point, other) = match (rules_out('.')?, rules_out(',')?) {
            (Some(place), Some(_)) => {
                return Err(self.ambiguous(place, "the file has both decimal commas and decimal points"));
            }
            (Some(_), None) => (',', '.'),
            (None, Some(_)) => ('.', ','),
            (None, None) => {
                if let Some(place) = grouped_by(',')? {
                    return Err(self.ambiguous(place, "its comma may be a decimal point or separate thousands"));
                }
                // Semicolons go with decimal commas, and there a point groups thousands.
                if self.separator == ';'
                    && let Some(place) = grouped_by('.')?
                {
                    return Err(self.ambiguous(place, "between semicolons its point may separate thousands"));
                }
                ('.', ',')
            }
        };
        if let Some((record, column)) = grouped_by(other)? {
            let (cell, name) = (words::clipped(record.cell(column), 30), self.source.name);
            notes.push(format!("{cell} in line {} of {name} was read as {}", record.line, cell.replace(other, "")));
        }
        // `1,2;3,4` may be meant as a ringmat literal is, and a column of cells such as `1,2` as rows of two.
        let could_separate = self.separator == ';' || self.separator == ' ' && self.columns.len() == 1;
        let has_commas = |record: &Record| self.columns.clone().all(|k| record.cell(k).contains(','));
        if could_separate && self.is_bare && self.is_one_row_or_column() && self.rows.iter().all(has_commas) {
            let error = self.ambiguous((&self.rows[0], 0), "its comma may be a decimal point or separate two cells");
            return Err(
                error.hint("for decimal commas put the line sep=; first, and for a matrix put brackets around it")
            );
        }
        self.refuse_spaced_cells(point).map(|()| point)
    }

    /// `1 250` between other separators is one number, unless the table is as regular with the space as a separator:
    /// tabs are often mixed with spaces, and `1 250; 3 400` is how a literal has its rows.
    fn refuse_spaced_cells(&self, point: char) -> Result<()> {
        let is_spaced = |cell: &str| cell.contains(' ') && !cell.contains('/') && is_number(cell);
        let gaps = |record: &Record| self.columns.clone().map(|k| record.cell(k).matches(' ').count()).sum::<usize>();
        let could_mix = self.separator != ';' && self.separator != '|' || point == '.' && self.is_one_row_or_column();
        match self.find(&[' '], is_spaced)? {
            Some(place)
                if could_mix
                    && !self.has_header
                    && self.rows.iter().all(|record| gaps(record) == gaps(place.0))
                    && self.find(&[' '], |cell| is_spaced(cell) && cell.contains(" 0"))?.is_none() =>
            {
                Err(self.ambiguous(place, "it may be one number or two"))
            }
            _ => Ok(()),
        }
    }
}
