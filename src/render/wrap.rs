//! Measuring text, and breaking it between words or terms.

/// The columns that `text` takes on a terminal; colours take none.
pub fn width(text: &str) -> usize {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) { text.len() } else { console::measure_text_width(text) }
}

/// Fills lines of `room` columns with `pieces`. Later lines start with `indent`. There is always a first line.
fn fill<'a>(pieces: impl Iterator<Item = &'a str>, room: usize, indent: &str) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for piece in pieces {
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

/// Where each later term of a polynomial starts: at the space before its sign.
pub fn term_starts(text: &str) -> impl Iterator<Item = usize> {
    text.as_bytes()
        .windows(3)
        .enumerate()
        .filter(|(_, three)| matches!(three, [b' ', b'+' | b'-', b' ']))
        .map(|(at, _)| at)
}

/// `text` cut at each of `places`.
pub fn cut(text: &str, places: impl Iterator<Item = usize>) -> impl Iterator<Item = &str> {
    places.chain([text.len()]).scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}

/// A line ends in its sign, so that pasted back it is an error and not a shorter polynomial.
pub fn terms(text: &str, room: usize, indent: &str) -> Vec<String> {
    fill(cut(text, term_starts(text).map(|at| at + 3)), room, indent)
}
