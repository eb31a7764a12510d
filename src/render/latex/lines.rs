//! How wide a formula will print, and the lines of one that is wider than paper. TeX lets it run off the page.
//!
//! This reads the LaTeX that the other modules write, so it serves values, cases and workings alike.

/// In the widths of a digit: a line of text, and half of the margin after it.
const ROOM: usize = 80;
/// Between the columns of a matrix.
const GAP: usize = 2;
const NEXT_LINE: &str = " \\\\[4pt] & \\quad ";

/// The formula as it is, or in lines that fit.
pub fn fitted(source: &str) -> String {
    within(source, ROOM)
}

fn within(source: &str, room: usize) -> String {
    match &lines(source, room)[..] {
        [only] => only.clone(),
        all => format!("\\begin{{aligned}} & {} \\end{{aligned}}", all.join(NEXT_LINE)),
    }
}

/// The source cut again and again as `until` cuts it.
fn parts<'s>(mut source: &'s str, starts: &dyn Fn(&str) -> bool) -> Vec<&'s str> {
    let mut all = Vec::new();
    while all.is_empty() || !source.is_empty() {
        let part = until(source, starts);
        all.push(part);
        source = &source[part.len()..];
    }
    all
}

/// Up to the first later place, outside all braces, brackets and environments, whose rest `starts` something.
fn until<'s>(source: &'s str, starts: &dyn Fn(&str) -> bool) -> &'s str {
    let (mut depth, mut is_escaped) = (0usize, false);
    for (at, c) in source.char_indices() {
        let rest = &source[at..];
        if std::mem::take(&mut is_escaped) {
            continue;
        }
        if depth == 0 && at > 0 && starts(rest) {
            return &source[..at];
        }
        let is =
            |command: &str| rest.strip_prefix(command).is_some_and(|after| !after.starts_with(char::is_alphabetic));
        depth += usize::from(c == '{' || is("\\begin") || is("\\left"));
        depth = depth.saturating_sub(usize::from(c == '}' || is("\\end") || is("\\right")));
        is_escaped = c == '\\';
    }
    source
}

/// An environment with rows and columns.
struct Table<'s> {
    /// The letters and bars that set the columns of an `array`.
    columns: Option<&'s str>,
    name: &'s str,
    /// What stands before each row, and its cells.
    rows: Vec<(&'s str, Vec<&'s str>)>,
}

impl<'s> Table<'s> {
    /// The one that `source` starts with, and what follows it.
    fn first(source: &'s str) -> Option<(Table<'s>, &'s str)> {
        let (name, mut body) = source.strip_prefix("\\begin{")?.split_once('}')?;
        let (end, mut columns) = (format!("\\end{{{name}}}"), None);
        if name == "array" {
            let (letters, rest) = body.strip_prefix('{')?.split_once('}')?;
            (columns, body) = (Some(letters), rest);
        }
        let inside = until(body, &|rest| rest.starts_with(&end));
        let row = |text: &'s str| {
            let cells = text.strip_prefix("\\\\").map_or(text, |rest| match rest.strip_prefix('[') {
                Some(space) => space.split_once(']').map_or(space, |(_, cells)| cells),
                None => rest,
            });
            let cell = |cell: &'s str| cell.strip_prefix('&').unwrap_or(cell).trim();
            (
                &text[..text.len() - cells.len()],
                parts(cells, &|rest| rest.starts_with('&')).into_iter().map(cell).collect(),
            )
        };
        let rows = parts(inside, &|rest| rest.starts_with("\\\\")).into_iter().map(row).collect();
        Some((Table { columns, name, rows }, body[inside.len()..].strip_prefix(&end)?))
    }

    fn widths(&self) -> Vec<usize> {
        let count = self.rows.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
        let is_matrix = self.name != "aligned";
        let cells = |j: usize| self.rows.iter().filter_map(move |(_, cells)| cells.get(j));
        let widest = |j: usize| cells(j).map(|cell| width_in(cell, is_matrix)).max().unwrap_or(0);
        (0..count).map(|j| widest(j) + if is_matrix { GAP } else { 0 }).collect()
    }

    /// For `aligned`: each row that is too wide goes on in further ones.
    fn with_rows_broken(&self, room: usize) -> String {
        let room = room.saturating_sub(self.widths()[0]).max(room / 2);
        let row = |(before, cells): &(&str, Vec<&str>)| {
            let rest = lines(&cells[1..].join(" & "), room).join(NEXT_LINE);
            format!("{before} {} & {rest} ", cells[0])
        };
        format!("\\begin{{aligned}}{}\\end{{aligned}}", String::from_iter(self.rows.iter().map(row)))
    }

    /// For a matrix: as many columns as fit to a line, with its brackets left open where dots say that it goes on.
    fn in_strips(&self, [open, close]: [char; 2], room: usize) -> Vec<String> {
        let (widths, room) = (self.widths(), room.saturating_sub(10));
        let (mut starts, mut used) = (vec![0], 0);
        for (j, own) in widths.iter().enumerate() {
            if used > 0 && used + own > room {
                starts.push(j);
                used = 0;
            }
            used += own;
        }
        starts.push(widths.len());
        let letters = self.columns.map_or("c".repeat(widths.len()), String::from);
        let letters = Vec::from_iter(letters.split_inclusive(char::is_alphabetic));
        let strip = |ends: &[usize]| {
            let is_broken = widths[ends[0]] > room;
            let cell = |cell: &&str| if is_broken { within(cell, room) } else { cell.to_string() };
            let row = |(before, cells): &(&str, Vec<&str>)| {
                let before = if is_broken && !before.is_empty() { "\\\\[18pt]" } else { before };
                let own = cells.iter().take(ends[1]).skip(ends[0]);
                format!("{before} {} ", Vec::from_iter(own.map(cell)).join(" & "))
            };
            let left = if ends[0] == 0 { format!("\\left{open}") } else { "\\cdots \\left.".into() };
            let right = if ends[1] == widths.len() { format!("\\right{close}") } else { "\\right. \\cdots".into() };
            let letters = String::from_iter(letters.iter().copied().take(ends[1]).skip(ends[0]));
            format!(
                "{left}\\begin{{array}}{{{letters}}}{}\\end{{array}}{right}",
                String::from_iter(self.rows.iter().map(row))
            )
        };
        starts.windows(2).map(strip).collect()
    }
}

/// What is inside the braces that `source` starts with, and what follows them.
fn group(source: &str) -> Option<(&str, &str)> {
    let rest = source.strip_prefix('{')?;
    let inside = if rest.starts_with('}') { "" } else { until(rest, &|rest| rest.starts_with('}')) };
    Some((inside, rest[inside.len()..].strip_prefix('}')?))
}

/// A guess, in the widths of a digit.
fn width(source: &str) -> usize {
    width_in(source, false)
}

/// In a matrix, fractions are set in smaller type.
fn width_in(mut source: &str, is_in_matrix: bool) -> usize {
    let mut total = 0;
    while let Some(c) = source.chars().next() {
        let plain = match c {
            '+' | '-' | '=' | '<' | '>' => 2,
            ' ' | '{' | '}' | '&' => 0,
            _ => 1,
        };
        let (own, rest) = width_of_first(source, is_in_matrix).unwrap_or((plain, &source[c.len_utf8()..]));
        (total, source) = (total + own, rest);
    }
    total
}

/// For a command or a script, with what follows it.
fn width_of_first(source: &str, is_in_matrix: bool) -> Option<(usize, &str)> {
    if let Some((table, rest)) = Table::first(source) {
        return Some((table.widths().iter().sum(), rest));
    }
    let small = |width: usize| (width * 3).div_ceil(4);
    if let Some(script) = source.strip_prefix(['^', '_']) {
        return group(script).map(|(inside, rest)| (small(width_in(inside, true)), rest));
    }
    let command = source.strip_prefix('\\')?;
    let (name, rest) = command.split_at(command.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(command.len()));
    Some(match name {
        "" => (1, rest.get(1..)?),
        "frac" => {
            let (top, rest) = group(rest)?;
            let (bottom, rest) = group(rest)?;
            let wider = width(top).max(width(bottom));
            (if is_in_matrix { small(wider) } else { wider + 1 }, rest)
        }
        "text" => group(rest).map(|(words, rest)| (words.chars().count() * 9 / 10, rest))?,
        "left" => (1, rest),
        "right" | "mathrm" | "mathit" | "operatorname" | "boxed" | "phantom" => (0, rest),
        "cos" | "sin" | "det" | "approx" | "neq" => (3, rest),
        "sqrt" | "quad" | "cdot" | "ln" => (2, rest),
        _ => (1, rest),
    })
}

/// A line breaks between formulas that stand side by side, then before a sign, and inside a term only if that alone is too wide.
fn lines(source: &str, room: usize) -> Vec<String> {
    if width(source) <= room {
        return vec![source.into()];
    }
    if let neighbours @ [_, _, ..] = &parts(source, &|rest| rest.starts_with(" \\quad "))[..] {
        return neighbours.iter().flat_map(|own| lines(own.trim_start_matches(" \\quad "), room)).collect();
    }
    let (mut all, mut used) = (vec![String::new()], 0);
    let is_break = |rest: &str| [" + ", " - ", " = ", " \\cdot "].iter().any(|sign| rest.starts_with(sign));
    for piece in parts(source, &is_break).into_iter().flat_map(|term| pieces(term, room)) {
        let own = width(&piece);
        // A name stays beside its value, and each later strip of a matrix has a line of its own.
        if used > 8 && used + own > room || piece.starts_with("\\cdots") {
            all.push("{}".into());
            used = 2;
        }
        used += own;
        all.last_mut().into_iter().for_each(|line| *line += &piece);
    }
    all
}

/// One term, cut inside the first table or brackets in it that are too wide.
fn pieces(term: &str, room: usize) -> Vec<String> {
    if width(term) <= room {
        return vec![term.into()];
    }
    let cut = |part: &str| {
        let (brackets, inside) = match part.strip_prefix("\\left").and_then(|rest| rest.split_at_checked(1)) {
            Some(("[", inside)) => (['[', ']'], inside),
            Some(("|", inside)) => (['|', '|'], inside),
            _ if part.starts_with("\\begin{vmatrix}") => (['|', '|'], part),
            _ => (['[', ']'], part),
        };
        let (table, rest) = Table::first(inside).filter(|_| width(part) > room)?;
        let (mut all, rest) = match table.name {
            "aligned" => (vec![table.with_rows_broken(room)], rest),
            "array" => (table.in_strips(brackets, room), rest.strip_prefix("\\right")?.get(1..)?),
            _ => (table.in_strips(brackets, room), rest),
        };
        *all.last_mut()? += rest;
        Some(all)
    };
    let each = parts(term, &|rest| rest.starts_with("\\begin") || rest.starts_with("\\left"));
    each.into_iter().flat_map(|part| cut(part).unwrap_or_else(|| vec![part.into()])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::words;

    #[test]
    fn a_fraction_is_as_wide_as_its_wider_part_and_a_matrix_as_its_columns() {
        assert_eq!(width(r"\frac{123}{45678} + x^{100}"), 6 + 2 + 1 + 3);
        assert_eq!(width(r"\begin{bmatrix} 1 & 234 \\[3pt] 56 & 7 \end{bmatrix}"), 2 + 3 + 2 * GAP);
    }

    #[test]
    fn a_long_sum_keeps_its_terms_on_lines_that_fit() {
        let sum = words::joined((100..140).map(|k| format!("\\frac{{{k} - x}}{{7}}")), " + ");
        let all = lines(&sum, ROOM);
        assert!(all.len() == 5 && all.iter().all(|line| width(line) <= ROOM), "{all:?}");
        assert_eq!(all.concat().replace("{} ", " "), sum);
    }

    #[test]
    fn a_wide_matrix_comes_in_strips_of_columns_and_keeps_its_bar() {
        let [a, b, c] = ["1", "2", "3"].map(|digit| digit.repeat(30));
        let matrix = format!(r"\left[\begin{{array}}{{cc|c}} {a} & {b} & {c} \\ 4 & 5 & 6 \end{{array}}\right]");
        let first = format!(r"A = \left[\begin{{array}}{{cc}} {a} & {b} \\ 4 & 5 \end{{array}}\right. \cdots");
        let second = format!(r"{{}}\cdots \left.\begin{{array}}{{|c}} {c} \\ 6 \end{{array}}\right]");
        assert_eq!(lines(&format!("A = {matrix}"), ROOM), [first, second]);
    }
}
