//! How tall a formula will print. TeX cannot end a page inside one, so what is tall must come in parts.

/// The rows of a matrix that surely fit on a page, with room for fractions in some.
pub const PAGE_HEIGHT: usize = 32;
/// A part is lower, so that little of a page stays empty before it.
pub const PART_HEIGHT: usize = 24;

/// The rows of an environment so far.
#[derive(Default)]
struct Rows {
    finished: usize,
    /// The height of the tallest thing on the last row.
    last: usize,
}

impl Rows {
    fn height(&self) -> usize {
        self.finished + self.last.max(1)
    }
}

/// In rows of a matrix. Rows add up, and what stands side by side is as tall as the tallest.
pub fn height(source: &str) -> usize {
    let (mut rows, mut outer) = (Rows::default(), Vec::new());
    let mut rest = source;
    while let Some((_, command)) = rest.split_once('\\') {
        rest = command.strip_prefix('\\').unwrap_or(command);
        if command.starts_with('\\') {
            rows = Rows { finished: rows.height(), last: 0 };
        } else if command.starts_with("begin{") {
            outer.push(std::mem::take(&mut rows));
        } else if command.starts_with("end{") {
            let inner = std::mem::replace(&mut rows, outer.pop().unwrap_or_default());
            rows.last = rows.last.max(inner.height());
        } else if command.starts_with("frac") {
            rows.last = rows.last.max(2);
        }
    }
    rows.height()
}

/// Runs of lines, each no taller than `PART_HEIGHT` unless one line is.
pub fn in_parts(lines: &[String]) -> Vec<&[String]> {
    let (mut parts, mut start, mut used) = (Vec::new(), 0, 0);
    for (k, own) in lines.iter().map(|line| height(line)).enumerate() {
        if used + own > PART_HEIGHT && k > start {
            parts.push(&lines[start..k]);
            (start, used) = (k, 0);
        }
        used += own;
    }
    parts.push(&lines[start..]);
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbours_share_their_rows_and_lines_add_theirs() {
        let column = r"\begin{bmatrix} 1 \\ \frac{1}{2} \\ 3 \end{bmatrix}";
        assert_eq!(height(&format!("{column} + {column}")), 4);
        assert_eq!(height(&format!(r"\begin{{aligned}} & x \\[4pt] & {column} \end{{aligned}}")), 5);
        let lines = vec![column.to_owned(); 13];
        assert_eq!(Vec::from_iter(in_parts(&lines).iter().map(|part| part.len())), [6, 6, 1]);
    }
}
