//! Which mark separates a table's cells.
//!
//! Titles and labels may hold any punctuation, and a number may hold commas and spaces. So each line votes for the
//! mark that sets its figures apart, with a weight for each figure. A wrong mark leaves other marks inside the
//! numbers, and the file is then refused.

use std::ops::Range;

use super::Source;
use super::cells::{masked, separates};
use super::numbers::{is_figure, is_number, looks_numeric};
use super::records::{Record, is_comment, markdown_rule};
use crate::base::{Control, Result, words};

/// How many lines vote, from each end of the file.
const VOTERS: usize = 32;

/// By a first line such as `sep=;`.
pub fn declared(text: &str) -> Option<char> {
    let line = text.trim_start().lines().next()?;
    let &[mark] = line.trim_matches('"').strip_prefix("sep=")?.as_bytes() else { return None };
    Some(mark.into())
}

/// ' ' is any run of blanks. Of marks with equal votes, the one nearest the end wins, since titles come first.
pub fn guessed(text: &str, ctl: &Control) -> Result<char> {
    if markdown_rule(text).is_some() {
        return Ok('|');
    }
    let is_voter = |line: &&str| !is_comment(line) && line.contains(char::is_numeric);
    let mut opening = text.lines().skip_while(|line| !is_voter(line));
    let is_titled = opening.next().is_some_and(|first| first.contains(char::is_alphabetic))
        && opening.next().is_some_and(|second| second.trim().is_empty())
        && opening.any(|line| is_voter(&line));
    let mut lines = text.lines().filter(is_voter);
    if is_titled {
        lines.next();
    }
    let mut voters = Vec::from_iter(lines.by_ref().take(VOTERS));
    voters.extend(Vec::from_iter(lines.rev().take(VOTERS)).into_iter().rev());
    let mut votes = Vec::new();
    for line in voters {
        ctl.poll()?;
        let line = masked(line);
        let line = line
            .split_once(" # ")
            .map(|(row, _)| row)
            .filter(|row| row.ends_with(char::is_numeric))
            .unwrap_or(&line)
            .trim();
        votes.push((vote(line), is_number(line)));
    }
    let total =
        |mark: &char| votes.iter().filter(|((own, _), _)| own == mark).map(|((_, weight), _)| weight).sum::<usize>();
    let winner = votes.iter().map(|((mark, _), _)| *mark).max_by_key(total).unwrap_or(' ');
    // One short line among lines such as `1,5` may be a row cut off. Several make a column with decimal commas.
    let is_column = votes.iter().filter(|&&((mark, _), is_one)| mark == ' ' && is_one).count() > 1
        && votes.iter().all(|&((mark, _), is_one)| mark != ',' || is_one);
    Ok(if winner == ',' && is_column { ' ' } else { winner })
}

fn cut(line: &str, mark: char) -> impl Iterator<Item = &str> {
    line.split(move |c| separates(mark, c)).map(str::trim).filter(|cell| !cell.is_empty())
}

/// A mark and its weight, which is doubled for a line that holds only figures.
fn vote(line: &str) -> (char, usize) {
    // The comma of `Ada;EUR 1,50` is no separator, though it has a figure on its right.
    let ends_in_decimal = |cell: &str| {
        let end = cell.rsplit(|c: char| c.is_alphabetic() || c == ' ').next().unwrap_or_default();
        end.contains(',') && !end.starts_with(',') && is_number(end)
    };
    // In `0,5 1,5` the spaces separate and the commas are decimal.
    let is_spaced = |cell: &str| cut(cell, ' ').filter(|word| looks_numeric(word)).count() > 1;
    let commas_are_decimal = || !line.contains(", ") && !line.contains(" ,") && cut(line, ',').any(is_spaced);
    let sets_apart = |&mark: &char| match mark {
        ',' => cut(line, mark).any(is_figure) && !commas_are_decimal(),
        _ => cut(line, mark).any(|cell| is_figure(cell) || ends_in_decimal(cell)),
    };
    let mut present = ['\t', ';', '|', ','].into_iter().filter(|&mark| line.contains(mark));
    let unspaced = || present.clone().next().filter(|_| !cut(line, ' ').any(is_figure));
    let fallback = unspaced();
    let mark = present.find(sets_apart).or(fallback).unwrap_or(' ');
    let (figures, cells) = (cut(line, mark).filter(|cell| is_figure(cell)).count(), cut(line, mark).count());
    // Prose with a few numbers in it has no say, and nor has a header such as `route;Route 66`.
    let is_prose = 2 * figures < cells || line.contains(['\t', ';', '|']);
    let weight = if mark == ' ' && is_prose { 0 } else { figures };
    (mark, if figures == cells { 2 * weight } else { weight })
}

/// `Ada 1,5` above `Bo 2,25` is more likely a name and a decimal than a label and a number. `Week 1,5` above
/// `Week 2,25` is not.
pub fn refuse_split_decimals(source: &Source, rows: &[Record], columns: &Range<usize>) -> Result<()> {
    fn name(record: &Record) -> Option<&str> {
        let (name, whole) = record.cell(0).rsplit_once(' ')?;
        is_number(&format!("{whole},{}", record.cell(1))).then_some(name.trim_end())
    }
    if *columns != (1..2)
        || rows.iter().any(|row| name(row).is_none())
        || rows.iter().all(|row| name(row) == name(&rows[0]))
    {
        return Ok(());
    }
    let line = words::clipped(&format!("{},{}", rows[0].cell(0), rows[0].cell(1)), 40);
    Err(source
        .fault(rows[0].line, 1, format_args!("{line} is ambiguous: its comma may end a label or be part of a number"))
        .hint("put the line sep=, first if the comma separates cells, or else save the numbers with a decimal point"))
}
