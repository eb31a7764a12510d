//! Which cells are labels. One that starts with a digit may be a number with a unit or a slip, and is a label only
//! if it, or its column, shows that it is none.

use super::numbers::{is_figure, is_number, looks_numeric};

fn words(cell: &str) -> impl Iterator<Item = &str> + Clone {
    cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

fn longest_word(cell: &str) -> usize {
    words(cell).map(|word| word.chars().count()).max().unwrap_or(0)
}

fn is_formula(cell: &str) -> bool {
    cell.contains(['+', '*', '^', '=', '#', '\\']) || cell.contains("sqrt")
}

/// It has a word too long for the sign of a unit, and is no formula.
pub fn is_wordy(cell: &str) -> bool {
    longest_word(cell) > 3 && !is_formula(cell) && !is_missing(cell)
}

/// `NaN`, `#N/A` or a dash.
fn is_missing(cell: &str) -> bool {
    looks_numeric(cell) && (cell.starts_with('#') || !cell.contains(char::is_numeric))
}

/// How many runs of digits the cell is made of, with `mark` between them; 0 if it holds anything else.
fn runs(cell: &str, mark: char) -> usize {
    let is_run = |run: &str| !run.is_empty() && run.bytes().all(|byte| byte.is_ascii_digit());
    if cell.split(mark).all(is_run) { cell.split(mark).count() } else { 0 }
}

/// `3 Mar 2026`, `March 3 2026` or `3-Mar-26`.
pub fn is_spelled_date(cell: &str) -> bool {
    const MONTHS: &str = "january february march april may june july august september october november december";
    let is_month =
        |word: &str| word.len() > 2 && MONTHS.split(' ').any(|month| month.starts_with(&word.to_lowercase()));
    let parts = Vec::from_iter(cell.split(|c: char| c == '-' || c.is_whitespace()).take(4));
    let is_day = |part: &str| part.trim_end_matches('.').parse().is_ok_and(|day: u8| (1..=31).contains(&day));
    match parts[..] {
        [day, month, year] if is_day(day) => is_month(month) && runs(year, '-') == 1,
        [month, day, year] => is_month(month) && is_day(day) && is_year(year),
        _ => false,
    }
}

/// A label by itself: a word, or a date, an ordinal, a quarter or a phrase that starts with a digit.
pub fn is_label(cell: &str) -> bool {
    if !looks_numeric(cell) || is_missing(cell) {
        return !looks_numeric(cell) && !cell.is_empty();
    }
    let day = cell.split(|c: char| c == 'T' || c.is_whitespace()).next().unwrap_or_default();
    let is_date = ['-', '/', '.'].into_iter().any(|mark| runs(day, mark) == 3) && !is_number(day);
    let rest = cell.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_ordinal =
        words(rest).next().is_some_and(|end| ["st", "nd", "rd", "th"].contains(&end) && rest.starts_with(end));
    let is_quarter =
        matches!(rest.trim_start_matches(|c: char| c == '-' || c.is_whitespace()), "Q1" | "Q2" | "Q3" | "Q4");
    let is_phrase = words(cell).count() > 1 && longest_word(cell) > 2 && !is_formula(cell) && !cell.contains('/');
    is_date || is_spelled_date(cell) || is_ordinal || is_quarter || is_phrase && !hides_numbers(cell)
}

/// With some other separator, part of the cell would be a number. A cell of several lines was set apart by quotes.
fn hides_numbers(cell: &str) -> bool {
    !cell.contains('\n')
        && cell.contains(['\t', ';', '|', ','])
        && cell.split(['\t', ';', '|', ',']).any(|part| is_number(part.trim()))
}

/// `18-24`, `2024-01` or `10:30`.
fn is_span(cell: &str) -> bool {
    ['-', '–', ':'].into_iter().any(|mark| runs(cell, mark) > 1)
}

pub fn is_year(cell: &str) -> bool {
    cell.len() == 4 && cell.parse().is_ok_and(|year: u32| (1800..=2100).contains(&year))
}

/// `2025/26` or `2025/2026`, which alone is a fraction.
pub fn is_season(cell: &str) -> bool {
    let Some((year, next)) = cell.split_once('/').filter(|(year, next)| is_year(year) && next.len() > 1) else {
        return false;
    };
    year.parse().is_ok_and(|year: u32| (year + 1).to_string().ends_with(next))
}

/// `01/2024` or `2024/1`, which alone is a fraction.
fn is_month_of_year(cell: &str) -> bool {
    let is_month = |text: &str| text.len() <= 2 && text.parse().is_ok_and(|month: u8| (1..=12).contains(&month));
    cell.split_once('/').is_some_and(|(a, b)| is_month(a) && is_year(b) || is_year(a) && is_month(b))
}

/// Whether a first column holds labels. `3M` is one beside `Acme`, and `2 pears` beside `3 apples`, but a column of
/// `5 kg` and `6 kg` may be data.
pub fn are_labels<'a>(mut cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_open_span = |cell: &str| cell.strip_suffix('+').is_some_and(is_number);
    let is_named = |cell: &str| !is_figure(cell) && !is_missing(cell) && longest_word(cell) > 0 && !hides_numbers(cell);
    if cells.clone().all(|cell| is_season(cell) || is_month_of_year(cell)) && cells.clone().count() > 1 {
        return true;
    }
    let first = cells.clone().next().unwrap_or_default();
    cells.clone().all(|cell| is_label(cell) || is_span(cell) || is_open_span(cell) || is_named(cell))
        && cells.any(|cell| is_label(cell) || is_span(cell) || is_wordy(cell) && words(cell).ne(words(first)))
}

/// Whether a last column holds labels. A slip in the last cell of a lone row, or a column of a matrix such as `x` and
/// `2*y`, has the same form, unless the column is `headed`.
pub fn are_last_labels<'a>(cells: impl Iterator<Item = &'a str> + Clone, headed: bool) -> bool {
    let mut filled = cells.clone().filter(|cell| !headed || !cell.is_empty());
    let is_word = |cell: &str| {
        is_label(cell) && (is_figure(cell) || longest_word(cell) > 1 && !is_formula(cell) && !looks_numeric(cell))
    };
    are_labels(filled.clone())
        && filled.clone().all(|cell| {
            !hides_numbers(cell)
                && cell.contains(']') == cell.contains('[')
                && (!is_figure(cell) || looks_numeric(cell))
        })
        && (headed || cells.count() > 1 && filled.any(is_word))
}
