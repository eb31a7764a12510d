//! Measuring text, and breaking it between words or terms.

use unicode_width::UnicodeWidthStr;

use crate::scalar::Text;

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

/// Fills lines of `room` columns. Later lines start with `indent`. There is always a first line.
///
/// A line ends in its sign, so that pasted back it is an error and not a shorter polynomial.
pub fn lines(text: &Text, room: usize, indent: &str) -> Vec<Text> {
    let (mut lines, mut start, mut used) = (Vec::new(), 0, 0);
    let line = |start, end| text.part(start..end).between(if start > 0 { indent } else { "" }, "");
    for piece in text.ending_in_operators() {
        let own = &text.text[piece.clone()];
        if used > indent.len() && used + width(own.trim_end()) > room {
            lines.push(line(start, start + text.text[start..piece.start].trim_end().len()));
            (start, used) = (piece.start, indent.len());
        }
        used += width(own);
    }
    lines.push(line(start, text.text.len()));
    lines
}

pub fn words(text: &str, room: usize, indent: &str) -> Vec<String> {
    lines(&Text::words(text), room, indent).into_iter().map(|line| line.text).collect()
}
