//! A table written with any mix of separators, quoting, padding, comments and labels loads as itself or is refused.

use fastrand::Rng;
use num_rational::Ratio;

use super::outcome;
use crate::base::{fuzz_rounds, words};

const LABELS: [&str; 16] = [
    "Ada",
    "north",
    "New York",
    "Oak; red",
    "Smith, J.",
    "in|out",
    "the \"big\" one",
    "80 °C, wet",
    "1st",
    "2nd try",
    "2026-01-05",
    "2026 Q1",
    "plot B7",
    "Route 66",
    "# of cats",
    "O'Neil",
];
const COMMENTS: [&str; 8] =
    ["# note", "# old,\"x", "# 1,2;3\t4|5", "#", "  # \"", "# from MatrixMarket", "#says \"so", "# 7 8 9"];
const TITLES: [&str; 5] = ["Results", "Marks; spring, autumn", "Exercise 3", "2026 results", "Table 2: run 3 of 4"];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The habits of one writer.
struct FileStyle {
    separator: char,
    markdown: bool,
    point: char,
    group: Option<char>,
    /// Of ten cells that need no quotes, how many get them.
    quoting: u8,
    padded: bool,
}

impl FileStyle {
    fn new(rng: &mut Rng) -> FileStyle {
        let (separator, point) = (pick(rng, &[',', ',', ';', '\t', '|', ' ']), pick(rng, &['.', '.', ',']));
        let group = pick(rng, &[if point == '.' { ',' } else { '.' }, ' ', '\u{a0}', '\'']);
        let (markdown, group) = (separator == '|' && rng.bool(), (rng.u8(..3) == 0).then_some(group));
        FileStyle { separator, markdown, point, group, quoting: pick(rng, &[0, 0, 3, 10]), padded: rng.bool() }
    }

    /// A value and its spelling.
    fn number(&self, rng: &mut Rng) -> (Ratio<i64>, String) {
        let (sign, minus) = pick(rng, &[(1, ""), (1, ""), (-1, "-")]);
        let most = pick(rng, &[10, 10, 1000, 100_000, 100_000_000]);
        let whole = rng.i64(0..most);
        if rng.u8(..10) == 0 {
            let bottom = rng.i64(2..30);
            return (Ratio::new(sign * whole, bottom), format!("{minus}{whole}/{bottom}"));
        }
        let mut text = whole.to_string();
        if let Some(group) = self.group {
            (1..text.len()).rev().skip(2).step_by(3).for_each(|at| text.insert(at, group));
        }
        let places = pick(rng, &[0, 0, 1, 2, 3]);
        let (scale, decimals) = (10i64.pow(places), rng.i64(0..10i64.pow(places)));
        if places > 0 {
            text += &format!("{}{decimals:01$}", self.point, places as usize);
        }
        (Ratio::new(sign * (whole * scale + decimals), scale), format!("{minus}{text}"))
    }

    fn line(&self, cells: &[String], rng: &mut Rng) -> String {
        let written = cells.iter().map(|cell| {
            let must = cell.contains([self.separator, '"'])
                || cell.starts_with('#')
                || cell.is_empty() && self.separator == ' ';
            let quoted = must || rng.u8(..10) < self.quoting;
            let cell = if quoted { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() };
            let mut padding = || " ".repeat(if self.padded { rng.usize(..3) } else { 0 });
            format!("{}{cell}{}", padding(), padding())
        });
        let line = words::joined(written, &self.separator.to_string());
        if self.markdown { format!("|{line}|") } else { line }
    }
}

/// A file, and the matrix that it was written from. `None` for a file that is also the plain spelling of another.
fn table(rng: &mut Rng) -> Option<(String, String)> {
    let (style, rows, cols) = (FileStyle::new(rng), rng.usize(1..5), rng.usize(1..5));
    let (first_labels, last_labels) = (rng.u8(..3) == 0, rng.u8(..4) == 0);
    let (mut lines, mut matrix, mut spelled) = (Vec::new(), Vec::new(), Vec::new());
    let labelled = |cells: Vec<String>, first: &str, last: &str| {
        let (first, last) = (first_labels.then(|| first.into()), last_labels.then(|| last.into()));
        Vec::from_iter(first.into_iter().chain(cells).chain(last))
    };
    let title = (rng.u8(..5) == 0).then(|| pick(rng, &TITLES));
    lines.extend(title.into_iter().flat_map(|title| [title.into(), String::new()]));
    if style.markdown || rng.bool() {
        let names = (0..cols).map(|_| pick(rng, &LABELS[..14]).into()).collect();
        let header = labelled(names, pick(rng, &["", "name"]), "site");
        lines.push(style.line(&header, rng));
        lines.extend(style.markdown.then(|| format!("|{}", "--:|".repeat(header.len()))));
    }
    for _ in 0..rows {
        lines.extend((rng.u8(..6) == 0).then(|| pick(rng, &COMMENTS).into()));
        lines.extend((rng.u8(..12) == 0).then(String::new));
        let (values, cells): (Vec<_>, Vec<_>) = (0..cols).map(|_| style.number(rng)).unzip();
        spelled.extend(cells.clone());
        let cells = labelled(cells, pick(rng, &LABELS), pick(rng, &LABELS));
        lines.push(style.line(&cells, rng));
        matrix.push(words::joined(values, ", "));
    }
    if rng.u8(..8) == 0 {
        lines.insert(0, "```csv".into());
        lines.push("```".into());
    }
    // `1.250` is a decimal unless the file shows otherwise, and a bare `1,5` or `1 250` is two cells unless some other
    // separator stands beside it.
    let shows_commas = spelled.iter().any(|cell| cell.contains(',') || cell.matches('.').count() > 1);
    let hides_points = style.point == ',' && !shows_commas && spelled.iter().any(|cell| cell.contains('.'));
    let is_lone = cols == 1 && !first_labels && !last_labels && !style.markdown;
    let could_split = |marks: &[char]| spelled.iter().any(|cell| cell.contains(marks));
    let splits = is_lone && could_split(&[',', ' '])
        || style.separator == ' ' && cols == 1 && could_split(&[','])
        || style.separator == ',' && style.quoting < 10 && could_split(&[' ']);
    let text = lines.join(pick(rng, &["\n", "\r\n"]));
    (!hides_points && !splits).then(|| (text, format!("[{}]", matrix.join("; "))))
}

#[test]
fn a_table_loads_as_itself_or_is_refused() {
    let (mut loaded, mut refused, mut wrong) = (0, 0, Vec::new());
    for (text, matrix) in (0..fuzz_rounds(5000)).filter_map(|seed| table(&mut Rng::with_seed(seed))) {
        match outcome(text.as_bytes()) {
            Ok((found, _)) if found == matrix => loaded += 1,
            Ok((found, _)) => wrong.push(format!("{text:?} gave {found}")),
            Err(_) => refused += 1,
        }
    }
    wrong.sort_by_key(String::len);
    assert!(wrong.is_empty(), "{} misread:\n{}", wrong.len(), wrong[..wrong.len().min(30)].join("\n"));
    assert!(loaded > 9 * refused, "{loaded} loaded and {refused} refused");
}
