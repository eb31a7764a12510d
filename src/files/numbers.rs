//! The numbers in the cells of a data file, read exactly.

use std::borrow::Cow;

use super::lines::UNREADABLE;
use crate::base::{Control, Result};
use crate::ring::Rationals;
use crate::scalar::{Dynamic, Scalar};

pub const SIGNS: [char; 4] = ['+', '-', '−', '–'];
/// What groups thousands whichever the decimal mark is: spaces of each width, and the Swiss apostrophe.
const GAPS: [char; 7] = [' ', '\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}', '\'', '’'];

/// A signed decimal, or a quotient of two. `None` for anything else.
pub fn parse(cell: &str, ctl: &Control) -> Result<Option<Scalar>> {
    if let Ok(small) = cell.parse::<i64>() {
        return Ok(Some(Scalar::integer(small)));
    }
    let Some((top, bottom)) = cell.split_once('/') else { return decimal(cell, ctl) };
    match (decimal(top.trim_end(), ctl)?, decimal(bottom.trim_start(), ctl)?) {
        (Some(top), Some(bottom)) => top.div(&bottom, ctl).map(Some),
        _ => Ok(None),
    }
}

/// Fortran writes `1.5D+00`, and leaves the letter out of an exponent of three digits: `0.5-101`.
pub fn parse_fortran(cell: &str, ctl: &Control) -> Result<Option<Scalar>> {
    if let Some(number) = parse(cell, ctl)? {
        return Ok(Some(number));
    }
    match cell.split_at_checked(cell.len().saturating_sub(4)) {
        _ if cell.contains(['D', 'd']) && cell.contains(['.', '+', '-']) => {
            decimal(&cell.replace(['D', 'd'], "e"), ctl)
        }
        Some((size, power)) if size.contains('.') && power.starts_with(['+', '-']) && !power[1..].starts_with('0') => {
            decimal(&format!("{size}e{power}"), ctl)
        }
        _ => Ok(None),
    }
}

fn decimal(text: &str, ctl: &Control) -> Result<Option<Scalar>> {
    let negative = text.strip_prefix(['-', '−', '–']);
    let size = Rationals::parse_decimal(negative.or(text.strip_prefix('+')).unwrap_or(text), ctl)?;
    Ok(size.map(|size| Rationals.scalar(if negative.is_some() { -size } else { size })))
}

/// Whether `mark` could separate thousands here, as in `1,234` and `12.345.678`.
pub fn could_group(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches(SIGNS).split(mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'));
    leads && cell.contains(mark) && groups.all(|group| group.len() == 3 && digits(group))
}

/// The cell as `parse` reads it, if its marks are in their places for the decimal mark `point`. Of the comma and the
/// full stop, the other one may group thousands.
pub fn with_point(cell: &str, point: char) -> Option<Cow<'_, str>> {
    let other = if point == '.' { ',' } else { '.' };
    if cell.contains('/') {
        return (!cell.contains([',', other])).then_some(cell.into());
    }
    let (whole, decimals) = cell.split_at(cell.find(point).unwrap_or(cell.len()));
    match whole.chars().find(|c| *c == other || GAPS.contains(c)) {
        _ if decimals.contains(other) || decimals.matches(point).count() > 1 => None,
        None if point == '.' => Some(cell.into()),
        None => Some(cell.replace(point, ".").into()),
        Some(mark) => {
            could_group(whole, mark).then(|| (whole.replace(mark, "") + &decimals.replace(point, ".")).into())
        }
    }
}

/// Digits with nothing but marks around them: a number, or a faulty one such as `5%`, but no word.
pub fn is_figure(cell: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E');
    cell.contains(|c: char| c.is_ascii_digit())
        && !cell.contains(is_letter)
        && !cell.trim_start().starts_with(['e', 'E'])
}

/// Whether the cell is a number with one decimal mark or the other.
pub fn is_number(cell: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_digit() || ".eE/".contains(c);
    let is_unsigned = |part: &str| part.trim().trim_start_matches(SIGNS).chars().all(is_plain);
    let is_read = |text: Cow<str>| text.matches('/').count() < 2 && text.split(['e', 'E', '/']).all(is_unsigned);
    is_figure(cell) && ['.', ','].into_iter().any(|point| with_point(cell, point).is_some_and(is_read))
}

/// Whether a cell may have been meant as a number, even if it is none: it starts as one, or says that one is missing.
pub fn looks_numeric(cell: &str) -> bool {
    let bare = cell.trim_start_matches(|c: char| SIGNS.contains(&c) || ".,($€£'\"“=".contains(c) || c.is_whitespace());
    // A byte that is not UTF-8 may be a minus sign, a dash or a fraction.
    let after_bytes = bare.trim_start_matches(UNREADABLE);
    let bare =
        if after_bytes.starts_with(char::is_numeric) || bare.chars().eq([UNREADABLE]) { after_bytes } else { bare };
    let missing =
        ["nan", "na", "n/a", "inf", "infinity", "null", "none", "?"].iter().any(|word| word.eq_ignore_ascii_case(bare));
    !cell.is_empty() && (bare.is_empty() || missing || bare.starts_with(char::is_numeric) || is_spreadsheet_error(cell))
}

/// `#N/A`, `#DIV/0!` and the like.
pub fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#DIV/", "#REF!", "#VALUE!", "#NUM!", "#NAME?", "#NULL!"].iter().any(|error| text.starts_with(error))
}
