//! Which mark separates a table's cells.
//!
//! Titles and labels may hold any punctuation, and a number may hold commas and spaces. A header shows the mark, if it
//! has as many as each row. Otherwise each line votes for the mark that sets its figures apart, with a weight for each
//! figure. A wrong mark leaves other marks inside the numbers, and the file is then refused.

use super::labels::is_spelled_date;
use super::numbers::{self, is_number, looks_numeric};
use super::records::{is_comment, markdown_rule};
use super::{Source, complex};
use crate::base::{Control, Result, words};

const MARKS: [char; 4] = ['\t', ';', '|', ','];
/// How many lines have a say, from each end of the file.
const VOTERS: usize = 32;

/// How a separator is known.
#[derive(Clone, Copy, PartialEq)]
pub enum Evidence {
    Declaration,
    Header,
    Votes,
}

/// The mark of a first line such as `sep=;`, which is emptied. A spreadsheet may have quoted or padded it.
pub fn take_declared(text: &mut String) -> Option<char> {
    let (start, line) = (text.len() - text.trim_start().len(), text.trim_start().lines().next()?);
    let mut marks = line.trim_start_matches('"').strip_prefix("sep=")?.chars();
    let mark = marks.next().filter(|&mark| mark.is_ascii() && !mark.is_alphanumeric() && mark != '"')?;
    marks.all(|c| c == mark || "\",; \t".contains(c)).then_some(())?;
    text.replace_range(start..start + line.len(), "");
    Some(mark)
}

/// ' ' is any run of blanks. Of marks with equal votes, the one nearest the end wins, since titles come first.
pub fn guessed(text: &str, ctl: &Control) -> Result<(char, Evidence)> {
    if markdown_rule(text).is_some() {
        return Ok(('|', Evidence::Header));
    }
    let mut all = text.lines().filter(|line| !is_comment(line) && !line.trim().is_empty());
    let mut lines = Vec::from_iter(all.by_ref().take(VOTERS).map(masked));
    lines.extend(Vec::from_iter(all.rev().take(VOTERS)).into_iter().rev().map(masked));
    let has_digits = lines.iter().any(|line| complex::has_digit(line));
    let mut voters = Vec::from_iter(lines.iter().filter(|line| !has_digits || complex::has_digit(line)));
    let mut opening = text.lines().skip_while(|line| is_comment(line) || !complex::has_digit(line));
    let is_titled = opening.next().is_some_and(|first| first.contains(char::is_alphabetic))
        && opening.next().is_some_and(|second| second.trim().is_empty());
    voters.drain(..usize::from(is_titled && voters.len() > 1));
    let votes = voters.iter().map(|line| ctl.poll().map(|()| (vote(line), is_number(line))));
    let votes: Vec<_> = votes.collect::<Result<_>>()?;
    let total =
        |mark: &char| votes.iter().filter(|((own, _), _)| own == mark).map(|((_, weight), _)| weight).sum::<usize>();
    let winner = votes.iter().map(|((mark, _), _)| *mark).max_by_key(total).unwrap_or(' ');
    if let Some(mark) = [winner].into_iter().chain(MARKS).find(|&mark| mark != ' ' && has_header(&lines, mark)) {
        return Ok((mark, Evidence::Header));
    }
    // One short line among lines such as `1,5` may be a row cut off. Several make a column with decimal commas.
    let is_column = votes.iter().filter(|&&((mark, _), is_one)| mark == ' ' && is_one).count() > 1
        && votes.iter().all(|&((mark, _), is_one)| mark != ',' || is_one);
    Ok((if winner == ',' && is_column { ' ' } else { winner }, Evidence::Votes))
}

/// The line without a remark at its end, and with `0` for each quoted figure and `q` for other quoted text, so that
/// only true separators are left. A lone quote that starts no cell ends one that began on an earlier line.
pub fn masked(line: &str) -> String {
    let line = line.split_once(" # ").map(|(row, _)| row).filter(|row| row.ends_with(char::is_numeric)).unwrap_or(line);
    let starts_cell = |(before, _): (&str, &str)| before.trim().is_empty() || before.trim_end().ends_with(MARKS);
    let starts_inside = line.matches('"').count() % 2 == 1 && !line.rsplit_once('"').is_some_and(starts_cell);
    let parts = line.split('"').zip(usize::from(starts_inside)..).map(|(part, k)| match k % 2 {
        0 => part,
        _ if is_figure(part) => "0",
        _ => "q",
    });
    String::from_iter(parts).trim_matches(' ').into()
}

/// Whether the last lines hold `mark` equally often, and the first of those is names with the mark between them. In
/// `Marks, spring` and `f(x,y)` it is punctuation.
fn has_header(lines: &[String], mark: char) -> bool {
    let count = |line: &String| line.matches(mark).count();
    let marks = lines.last().map_or(0, count);
    let first = lines.iter().rposition(|line| count(line) != marks).map_or(0, |k| k + 1);
    let [header, row, ..] = &lines[first..] else { return false };
    let is_spaced = |line: &str| line.contains(&format!("{mark} "));
    marks > 0
        && (is_spaced(row) || !is_spaced(header))
        && header.split(mark).all(|name| name.contains('(') == name.contains(')'))
        && !header.split(|c| MARKS.contains(&c) || c == ' ').any(numbers::is_figure)
}

fn is_figure(cell: &str) -> bool {
    numbers::is_figure(cell) || complex::parts(cell).is_some()
}

fn cut(line: &str, mark: char) -> impl Iterator<Item = &str> {
    let separates = move |c| c == mark || mark == ' ' && c == '\t';
    line.split(separates).map(str::trim).filter(|cell| !cell.is_empty())
}

/// A mark and its weight, which is doubled for a line that holds only figures.
fn vote(line: &str) -> (char, usize) {
    let line = line.trim();
    // The comma of `Ada;EUR 1,50` is no separator, though it has a figure on its right.
    let ends_in_decimal = |cell: &str| {
        let end = cell.rsplit(|c: char| c.is_alphabetic() || c == ' ').next().unwrap_or_default();
        end.contains(',') && !end.starts_with(',') && is_number(end)
    };
    // In `0,5 1,5` the spaces separate and the commas are decimal. In `Lot 3 4,7,8` they cannot be.
    let is_spaced =
        |cell: &str| cut(cell, ' ').filter(|word| looks_numeric(word)).count() > 1 && !is_spelled_date(cell);
    let holds_cells = |word: &str| !is_number(word) && complex::parts(word).is_none() && cut(word, ',').any(is_number);
    let commas_are_decimal = || {
        !line.contains(", ")
            && !line.contains(" ,")
            && cut(line, ',').any(is_spaced)
            && !cut(line, ' ').any(holds_cells)
    };
    let sets_apart = |&mark: &char| match mark {
        ',' => cut(line, mark).any(is_figure) && !commas_are_decimal(),
        _ => cut(line, mark).any(|cell| is_figure(cell) || ends_in_decimal(cell)),
    };
    let mut present = MARKS.into_iter().filter(|&mark| line.contains(mark));
    let unspaced = present.clone().next().filter(|_| !cut(line, ' ').any(is_figure));
    let mark = present.find(sets_apart).or(unspaced).unwrap_or(' ');
    let (figures, cells) = (cut(line, mark).filter(|cell| is_figure(cell)).count(), cut(line, mark).count());
    // Prose with a few numbers in it has no say, and nor has a header such as `route;Route 66`.
    let is_prose = 2 * figures < cells || line.contains(['\t', ';', '|']);
    let weight = if mark == ' ' && is_prose { 0 } else { figures };
    (mark, if figures == cells { 2 * weight } else { weight })
}

/// Refuses rows such as `Ada 1,5`, `Lot 3 4,7` or `7,5 New York`, which are a label and numbers whether the comma
/// or the spaces separate. `Week 1,5` above `Week 2,7` is not one, since `Week` alone would tell no row from another.
pub fn refuse_split_decimals<'a>(source: &Source, mut rows: impl Iterator<Item = (&'a str, usize)>) -> Result<()> {
    /// What stands before the number with the comma.
    fn name(line: &str) -> Option<&str> {
        let is_decimal =
            |word: &str| word.contains(',') && !word.starts_with(',') && !word.ends_with(',') && is_number(word);
        let ((first, after), (before, last)) = (line.trim().split_once(' ')?, line.trim().rsplit_once(' ')?);
        match (is_decimal(first), is_decimal(last)) {
            _ if line.split(',').any(is_spelled_date) => None,
            (false, true) if !before.contains(',') && !is_figure(first) => Some(before.trim_end()),
            (true, false) if !after.contains(',') && !is_figure(last) => Some(""),
            _ => None,
        }
    }
    let Some((top, number)) = rows.next() else { return Ok(()) };
    let Some(first) = name(top) else { return Ok(()) };
    let Some(names) = rows.map(|(line, _)| name(line)).collect::<Option<Vec<_>>>() else { return Ok(()) };
    let is_series =
        first.ends_with(char::is_alphabetic) && !names.is_empty() && names.iter().all(|&name| name == first);
    if is_series {
        return Ok(());
    }
    let line = words::clipped(top.trim(), 40);
    Err(source
        .fault(number, 1, format_args!("{line} is ambiguous: its comma may end a cell or be part of a number"))
        .hint("put the line sep=, first if the comma separates cells, or else save the numbers with a decimal point"))
}
