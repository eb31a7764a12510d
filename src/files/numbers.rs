//! The numbers in the cells of a data file, read exactly.

use crate::base::{Control, Result};
use crate::ring::Rationals;
use crate::scalar::{Dynamic, Scalar};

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

fn decimal(text: &str, ctl: &Control) -> Result<Option<Scalar>> {
    let negative = text.strip_prefix(['-', '−', '–']);
    let size = Rationals::parse_decimal(negative.or(text.strip_prefix('+')).unwrap_or(text), ctl)?;
    Ok(size.map(|size| Rationals.scalar(if negative.is_some() { -size } else { size })))
}

/// Whether `mark` could separate thousands here, as in `1,234` and `12.345.678`.
pub fn could_group(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches(['+', '-', '−', '–']).split(mark);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0'));
    leads && cell.contains(mark) && groups.all(|group| group.len() == 3 && digits(group))
}

/// Whether a cell was meant as a number, even if it is none: it starts as one, or says that one is missing. Such
/// a cell is never taken for a label.
pub fn looks_numeric(cell: &str) -> bool {
    let bare = cell.trim_start_matches(['+', '-', '−', '–', '.', ',', '(', '$', '€', '£', '\'', '=', ' ']);
    let missing =
        ["nan", "na", "n/a", "inf", "infinity", "null", "none", "?"].iter().any(|word| word.eq_ignore_ascii_case(bare));
    !cell.is_empty() && (bare.is_empty() || missing || bare.starts_with(char::is_numeric) || is_spreadsheet_error(cell))
}

/// `#N/A`, `#DIV/0!` and the like.
pub fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#DIV/", "#REF!", "#VALUE!", "#NUM!", "#NAME?", "#NULL!"].iter().any(|error| text.starts_with(error))
}
