//! Complex cells, such as `1+2i`, `(0.3-1j)` and `1 - 2im`.

use std::ops::Range;

use super::numbers::{SIGNS, is_number};
use super::records::Record;

const UNITS: [&str; 4] = ["im", "i", "j", "I"];

/// The texts of a cell's real and imaginary parts.
pub fn parts(cell: &str) -> Option<[String; 2]> {
    let cell = cell.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(cell).trim();
    let unit = UNITS.into_iter().find(|unit| cell.ends_with(unit))?;
    // NumPy writes a negative part as `+-2`.
    let sum = cell[..cell.len() - unit.len()].replace("+-", "-");
    let is_sign = |&(at, _): &(usize, &str)| !sum[..at].ends_with(['e', 'E']);
    let (real, imaginary) = sum.split_at(sum.rmatch_indices(SIGNS).find(is_sign).map_or(0, |(at, _)| at));
    let size = imaginary.strip_prefix(SIGNS).unwrap_or(imaginary);
    let sign = &imaginary[..imaginary.len() - size.len()];
    let size = match (size.trim(), size.trim().strip_suffix('*')) {
        // Alone, j and I are too often something else.
        ("", _) if real.is_empty() && ["j", "I"].contains(&unit) => return None,
        ("", _) => "1",
        (_, Some(factor)) => factor.trim(),
        // The unit of `1/2i` may stand below the line.
        (size, None) if size.contains('/') || unit == "I" => return None,
        (size, None) => size,
    };
    let real = if real.is_empty() { "0" } else { real.trim() };
    (is_number(real) && is_number(size)).then(|| [real.into(), format!("{sign}{size}")])
}

pub fn has_digit(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

/// A quick test that most records of real numbers fail.
pub fn may_be_in(record: &Record) -> bool {
    ['i', 'j', 'I'].into_iter().any(|unit| record.contains(unit)) && record.cells().any(|cell| parts(cell).is_some())
}

pub fn is_bare_unit(cell: &str) -> bool {
    ["i", "im", "(i)"].contains(&cell)
}

/// For a complex cell, a real one with its decimal mark, by which the table's layout is judged. Being negative, it is
/// no year and numbers no row.
pub fn stand_in(cell: &str, i_is_number: bool) -> Option<String> {
    let [real, imaginary] = parts(cell).filter(|_| i_is_number || !is_bare_unit(cell))?;
    let marked =
        [',', '.'].into_iter().find_map(|mark| [&real, &imaginary].into_iter().find(|part| part.contains(mark)));
    Some(format!("-{}", marked.map_or("1", |part| part.trim_start_matches(SIGNS))))
}

/// The places of the words that may be an imaginary unit.
fn units(text: &str) -> impl Iterator<Item = Range<usize>> {
    let starts = text.match_indices(['i', 'j', 'I']).map(|(at, _)| at);
    starts.filter(|&at| !text[..at].ends_with(char::is_alphabetic)).filter_map(|at| {
        let is_word =
            |unit: &&str| text[at..].strip_prefix(unit).is_some_and(|rest| !rest.starts_with(char::is_alphanumeric));
        UNITS.into_iter().find(is_word).map(|unit| at..at + unit.len())
    })
}

/// The text with `1+2i` for each `1 + 2i`, whose spaces would pass for separators.
pub fn closed_up(text: &str) -> String {
    let (mut closed, mut done) = (String::new(), 0);
    for unit in units(text) {
        let pending = &text[done..unit.end];
        done = unit.end;
        let mut words = pending.rsplitn(3, ' ');
        match (words.next(), words.next(), words.next()) {
            (Some(imaginary), Some(sign @ ("+" | "-" | "−")), Some(before))
                if before.ends_with(|c: char| c.is_ascii_digit() || c == '.')
                    && parts(&format!("0+{imaginary}")).is_some() =>
            {
                closed.extend([before, sign, imaginary]);
            }
            _ => closed.push_str(pending),
        }
    }
    closed + &text[done..]
}
