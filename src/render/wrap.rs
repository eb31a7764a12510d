//! Measuring text, and breaking it between words or terms.

use unicode_width::UnicodeWidthStr;

use crate::scalar::spelling::Text;

/// The columns that `text` takes on a terminal; colours take none.
pub fn width(text: &str) -> usize {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.len();
    }
    let mut parts = text.split("\x1b[");
    let first = parts.next().into_iter();
    first
        .chain(parts.map(|part| part.split_once('m').map_or(part, |(_code, shown)| shown)))
        .map(|part| part.width())
        .sum()
}

/// Fills lines of `room` columns with `pieces`. Later lines start with `indent`. There is always a first line.
pub fn fill(pieces: impl Iterator<Item = impl AsRef<str>>, room: usize, indent: &str) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for piece in pieces {
        let piece = piece.as_ref();
        if used > indent.len() && used + width(piece.trim_end()) > room {
            lines.push(line.trim_end().into());
            (line, used) = (indent.into(), indent.len());
        }
        line += piece;
        used += width(piece);
    }
    lines.push(line);
    lines
}

pub fn words(text: &str, room: usize, indent: &str) -> Vec<String> {
    fill(text.split_inclusive(' '), room, indent)
}

/// A line ends in its sign, so that pasted back it is an error and not a shorter polynomial.
pub fn terms(text: &Text, room: usize, indent: &str) -> Vec<String> {
    fill(text.ending_in_operators(), room, indent)
}
