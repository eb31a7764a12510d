//! Worked steps for the terminal: drawn for `table`, and one line each for `plain`.

use super::block::{Block, spaces, total_width};
use super::formula::{self, Typesetter};
use super::grid::Grid;
use super::style::{Format, Role, Style};
use super::{put_lines, wrap};
use crate::base::{Control, Result, words};
use crate::explain::{Figure, Formula, Phrase, Step, Term};
use crate::matrix::RowOp;
use crate::scalar::spelling::{self, Plain};
use crate::scalar::{Scalar, Sink};

/// The width of working that goes to a pipe, and the most that prose takes anywhere.
const PAGE: usize = 80;
const INDENT: &str = "  ";

pub struct Terminal<'a>(pub &'a Style);

pub fn write(steps: &[Step], style: &Style, ctl: &Control, out: Sink) -> Result<()> {
    let terminal = Terminal(style);
    let mut before: Option<(&Step, usize)> = None;
    for step in steps {
        reserve(step, ctl)?;
        let own = terminal.step(step);
        // Air goes before a new sentence and around anything tall; frames bring their own.
        let apart = before.is_some_and(|(before, height)| match (before, step) {
            (Step::Text(_), _) | (Step::Rows { .. }, Step::Rows { .. }) => false,
            (_, Step::Text(_)) => true,
            _ => height > 1 || own.len() > 1,
        });
        put_lines((apart && !terminal.is_flat()).then_some(""), out)?;
        before = Some((step, own.len()));
        put_lines(own, out)?;
    }
    put_lines((!steps.is_empty() && !terminal.is_flat()).then_some(""), out)
}

/// A step is laid out whole, so there must be room for its text before any is made.
pub fn reserve(step: &Step, ctl: &Control) -> Result<()> {
    /// Its tree, its text, and the copies of that which are laid side by side.
    const TERM_BYTES: usize = 400;
    let mut bytes = 0usize;
    step.each_scalar(&mut |a| bytes = bytes.saturating_add(a.terms() * TERM_BYTES + a.bits() * 2));
    ctl.reserve(bytes)
}

impl Terminal<'_> {
    fn is_flat(&self) -> bool {
        self.0.format != Format::Table
    }

    fn room(&self) -> usize {
        if self.is_flat() { usize::MAX / 2 } else { self.0.width.unwrap_or(PAGE).saturating_sub(INDENT.len()) }
    }

    /// A formula with no matrix in it, or any formula in a flat format.
    pub fn line(&self, formula: &Formula) -> String {
        Block::beside(&self.typeset(formula)).concat()
    }

    pub fn sentence(&self, phrases: &[Phrase]) -> String {
        let part = |phrase: &Phrase| match phrase {
            Phrase::Words(words) => self.0.spelled(words),
            Phrase::Math(formula) => self.line(formula),
        };
        phrases.iter().map(part).collect()
    }

    pub fn operation(&self, op: &RowOp<Scalar>) -> String {
        let (row, other) = formula::row_op(op);
        let (arrow, mut other) = (if let RowOp::Swap(..) = op { "↔" } else { "←" }, self.line(&other));
        if let RowOp::Add { .. } = op {
            other = other.replacen(&format!("R{} - ", row + 1), &format!("R{} − ", row + 1), 1);
        }
        self.0.spelled(&format!("R{} {arrow} {other}", row + 1))
    }

    fn step(&self, step: &Step) -> Vec<String> {
        let body = match step {
            Step::Text(phrases) => {
                return wrap::words(
                    &self.sentence(phrases),
                    if self.is_flat() { self.room() } else { self.room().min(PAGE - 2) },
                    "",
                );
            }
            Step::Equation(chain) => self.equation(chain),
            Step::Rows { ops, result } => self.rows(ops, result),
            Step::Terms(terms) => self.terms(terms),
        };
        body.into_iter()
            .map(|line| if line.is_empty() || self.is_flat() { line } else { format!("{INDENT}{line}") })
            .collect()
    }

    fn equation(&self, chain: &[Formula]) -> Vec<String> {
        let parts = self.chain(chain, self.room());
        let indent = parts.first().map_or(0, |(label, _)| total_width(label));
        let mut lines: Vec<String> = Vec::new();
        let mut was_tall = false;
        for (label, rest) in parts {
            let part = Block::beside(&[vec![Block::text(spaces(indent - total_width(&label)))], label, rest].concat());
            lines.extend((!lines.is_empty() && (was_tall || part.len() > 1)).then(String::new));
            was_tall = part.len() > 1;
            lines.extend(part);
        }
        lines
    }

    /// Each operation stands beside the row that it made, or above the matrix if there is no room.
    fn rows(&self, ops: &[RowOp<Scalar>], result: &Figure) -> Vec<String> {
        let texts = ops.iter().map(|op| self.operation(op));
        if self.is_inline(result) {
            let ops = if ops.is_empty() { String::new() } else { words::joined(texts, ", ") + ": " };
            return vec![ops + &result.matrix.spell(&Plain)];
        }
        let figure = self.drawn(result, false, self.room());
        let mut margin = vec![String::new(); result.matrix.rows() + 2];
        ops.iter().zip(texts.clone()).for_each(|(op, text)| margin[formula::row_op(op).0 + 1] = format!("   {text}"));
        let margin = Block::new(margin);
        if figure.lines.len() == margin.lines.len() && figure.width + margin.width <= self.room() {
            return Block::beside(&[figure, margin]);
        }
        texts.flat_map(|text| wrap::words(&text, self.room(), INDENT)).chain(Block::beside(&[figure])).collect()
    }

    fn terms(&self, terms: &[Term]) -> Vec<String> {
        let cells = |term: &Term| {
            let (p, sign) =
                (words::joined(term.permutation.iter().map(|k| k + 1), " "), if term.odd { "-" } else { "+" });
            [p, sign.into(), self.line(&term.product), self.line(&term.value.clone().into())]
        };
        let head = ["p", "sign", "product", "term"].map(|title| self.0.paint(Role::Heading, title));
        let rows: Vec<_> = [head].into_iter().chain(terms.iter().map(cells)).collect();
        let widths = [0, 1, 2, 3].map(|k| rows.iter().map(|row| wrap::width(&row[k])).max().unwrap_or(0));
        let pad = |row: &[String; 4], k: usize| spaces(widths[k] - wrap::width(&row[k]));
        let start = |row: &[String; 4]| format!("{}{}   {}{}   ", row[0], pad(row, 0), row[1], pad(row, 1));
        if widths.iter().sum::<usize>() + 9 <= self.room() {
            return rows
                .iter()
                .map(|row| format!("{}{}{}   {}{}", start(row), row[2], pad(row, 2), pad(row, 3), row[3]))
                .collect();
        }
        // Too wide for four columns: each term goes under its product.
        let indent = spaces(widths[0] + widths[1] + 6);
        let folded = |row: &[String; 4]| {
            let term = format!("{indent}{} {}", self.0.pick("→", "->"), row[3]);
            [start(row) + &row[2], term]
                .into_iter()
                .flat_map(|line| wrap::words(&line, self.room(), &format!("{indent}  ")))
        };
        rows.iter().flat_map(folded).collect()
    }

    fn is_inline(&self, figure: &Figure) -> bool {
        self.is_flat() || figure.matrix.rows() * figure.matrix.cols() == 0
    }

    /// Within `room` if it can be: as it is, with long entries folded between their terms, or some columns at a time.
    fn drawn(&self, figure: &Figure, det: bool, room: usize) -> Block {
        let a = &figure.matrix;
        // A marked entry stands in square brackets, which show without colour too.
        let cell = |i, j| {
            let text = spelling::text(&a.entry(i, j), &Plain);
            match (figure.marks.contains(&(i, j)), figure.marks.iter().any(|mark| mark.1 == j)) {
                (true, _) => text.between("[", "]"),
                (false, true) => text.between("", " "),
                (false, false) => text,
            }
        };
        let grid = |cell_room: usize| {
            let paint = |i, j, line: String| {
                if figure.marks.contains(&(i, j)) {
                    self.0.paint(Role::Marked, &line)
                } else {
                    self.0.mathematics(&line)
                }
            };
            let folded = |i, j| {
                Vec::from_iter(wrap::terms(&cell(i, j), cell_room, "").into_iter().map(|line| paint(i, j, line)))
            };
            Grid::of_lines((0..a.rows()).map(|i| (0..a.cols()).map(|j| folded(i, j)).collect()).collect(), figure.bar)
        };
        let inside = room.saturating_sub(5);
        let attempts =
            [usize::MAX, inside / 2, inside / 3, inside / a.cols()].map(|cell_room| grid(cell_room.saturating_sub(2)));
        match attempts.iter().find(|grid| grid.width() <= room) {
            Some(grid) if det => grid.barred(self.0),
            Some(grid) => grid.framed(self.0),
            None => Block::new(
                det.then(|| "det of".to_owned()).into_iter().chain(grid(inside).broken(room, self.0)).collect(),
            ),
        }
    }
}

impl Typesetter for Terminal<'_> {
    fn scalar(&self, a: &Scalar) -> Vec<Block> {
        formula::terms(&spelling::text(a, &Plain), |term| Block::text(self.0.mathematics(term)))
    }

    fn figure(&self, figure: &Figure, det: bool) -> Block {
        let a = &figure.matrix;
        // Between bars, one number would read as its absolute value.
        if self.is_inline(figure) || det && a.rows() == 1 {
            return Block::text(if det { format!("det({})", a.spell(&Plain)) } else { a.spell(&Plain) });
        }
        // The rest of the line may hold a label, an equals sign and a dot.
        self.drawn(figure, det, self.room().saturating_sub(18))
    }

    fn name(&self, letter: &str, indices: &[usize]) -> Block {
        Block::text(format!(
            "{letter}{}",
            words::joined(indices, if indices.iter().any(|&k| k > 9) { "_" } else { "" })
        ))
    }

    fn function(&self, name: &str) -> Block {
        Block::text(name)
    }

    fn times(&self, tall: bool) -> Block {
        Block::text(self.0.spelled(if tall { " · " } else { "·" }))
    }

    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block> {
        [vec![Block::text("(")], inner, vec![Block::text(")")]].concat()
    }

    fn quotient(&self, top: &Formula, bottom: &Formula) -> Vec<Block> {
        [self.factor(top), vec![Block::text("/")], self.factor(bottom)].concat()
    }

    fn raised(&self, mut base: Vec<Block>, exponent: &str) -> Vec<Block> {
        let tall = base.last().filter(|block| block.is_tall()).map(|block| block.baseline);
        base.push(
            tall.map_or_else(
                || Block::text(format!("^{exponent}")),
                |baseline| Block::text(exponent).on_line(baseline),
            ),
        );
        base
    }
}
