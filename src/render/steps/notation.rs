//! Formulas for the terminal. A table's working has `·`, `−` and raised exponents throughout, and the other formats
//! ASCII throughout.

use super::Terminal;
use crate::base::words;
use crate::explain::{Figure, Formula};
use crate::render::block::{Block, spaces, total_width};
use crate::render::formula::{self, Sign, Typesetter};
use crate::render::grid::Grid;
use crate::render::notation::{Typed, WHOLE};
use crate::render::style::Role;
use crate::render::wrap;
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::scalar::spelling;

/// What an exponent is made of, and the same raised.
const LOW: &str = "0123456789-TH";
const HIGH: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀᴴ";

fn superscript(exponent: &str) -> String {
    exponent.chars().map(|c| LOW.find(c).and_then(|k| HIGH.chars().nth(k)).unwrap_or(c)).collect()
}

impl Terminal<'_> {
    /// How every scalar of a working is spelled, before `signed` changes its signs.
    fn notation(&self) -> Typed {
        Typed { names: self.style.names, most: WHOLE, has_signs: !self.style.is_ascii() }
    }

    /// A piece of a scalar's text, with the signs that the rest of the working has.
    fn signed(&self, text: &str) -> String {
        if self.style.is_ascii() {
            return text.into();
        }
        let raised = |(k, piece): (usize, &str)| match piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len())
        {
            _ if k == 0 => piece.to_owned(),
            0 => format!("^{piece}"),
            digits => superscript(&piece[..digits]) + &piece[digits..],
        };
        text.replace('*', "·").replace('-', "−").split('^').enumerate().map(raised).collect()
    }

    pub(super) fn is_inline(&self, figure: &Figure) -> bool {
        self.is_inline || figure.matrix.rows() * figure.matrix.cols() == 0
    }

    /// On one line, as it is typed.
    pub(super) fn typed(&self, figure: &Figure) -> String {
        let a = &figure.matrix;
        let Some(bar) = figure.bar.filter(|&bar| bar > 0 && a.rows() > 0) else {
            return self.signed(&a.spell(&self.notation()));
        };
        let cells = |i, cols: std::ops::Range<usize>| {
            words::joined(cols.map(|j| self.signed(&spelling::spell(&a.entry(i, j), &self.notation()))), ", ")
        };
        format!("[{}]", words::joined((0..a.rows()).map(|i| cells(i, 0..bar) + " | " + &cells(i, bar..a.cols())), "; "))
    }

    /// Within `room` if it can be: as it is, with long entries folded between their terms, or some columns at a time.
    pub(super) fn drawn(&self, figure: &Figure, det: bool, room: usize) -> Block {
        let (a, style) = (&figure.matrix, self.style);
        // A marked entry stands in square brackets, which show without colour too.
        let cell = |i, j| {
            let text = spelling::text(&a.entry(i, j), &self.notation());
            match (figure.marks.contains(&(i, j)), figure.marks.iter().any(|mark| mark.1 == j)) {
                (true, _) => text.between("[", "]"),
                (false, true) => text.between("", " "),
                (false, false) => text,
            }
        };
        let grid = |cell_room: usize| {
            let paint = |i, j, line: String| {
                if figure.marks.contains(&(i, j)) { style.paint(Role::Marked, &line) } else { style.mathematics(&line) }
            };
            let folded = |i, j| {
                let lines = wrap::terms(&cell(i, j), cell_room, "");
                Vec::from_iter(lines.into_iter().map(|line| paint(i, j, self.signed(&line))))
            };
            Grid::of_lines((0..a.rows()).map(|i| (0..a.cols()).map(|j| folded(i, j)).collect()).collect(), figure.bar)
        };
        let inside = room.saturating_sub(5);
        let attempts = [usize::MAX, inside / 2, inside / 3, inside / a.cols()];
        match attempts.into_iter().map(|cell_room| grid(cell_room.saturating_sub(2))).find(|grid| grid.width() <= room)
        {
            Some(grid) if det => grid.barred(style),
            Some(grid) => grid.framed(style),
            None => Block::new(
                det.then(|| "det of".to_owned()).into_iter().chain(grid(inside).broken(room, style)).collect(),
            ),
        }
    }

    /// What a matrix may take of a line that also holds a label, an equals sign and a dot.
    fn room_for_a_matrix(&self) -> usize {
        self.room().saturating_sub(18)
    }
}

impl Typesetter for Terminal<'_> {
    fn sign(&self, [drawn, typed, _]: Sign) -> Block {
        Block::text(self.style.pick(drawn, typed))
    }

    fn scalar(&self, a: &Scalar) -> Vec<Block> {
        let text = spelling::text(a, &self.notation());
        formula::terms(&text, |term| Block::text(self.style.mathematics(&self.signed(term))))
    }

    fn figure(&self, figure: &Figure, det: bool) -> Block {
        // Between bars, one number would read as its absolute value.
        if self.is_inline(figure) || det && figure.matrix.rows() == 1 {
            return Block::text(if det { format!("det({})", self.typed(figure)) } else { self.typed(figure) });
        }
        self.drawn(figure, det, self.room_for_a_matrix())
    }

    fn column(&self, entries: &[Formula]) -> Block {
        if self.is_inline || entries.is_empty() {
            return Block::text(format!("[{}]", words::joined(entries.iter().map(|entry| self.line(entry)), "; ")));
        }
        let cell = |entry| {
            let lines = formula::broken(self.inline().typeset(entry), self.room_for_a_matrix().saturating_sub(4));
            vec![lines.iter().flat_map(|line| Block::beside(line)).collect()]
        };
        Grid::of_lines(entries.iter().map(cell).collect(), None).framed(self.style)
    }

    fn name(&self, letter: &str, indices: &[usize]) -> Block {
        let letter = Symbol::greek_name(letter).filter(|_| self.style.is_ascii()).unwrap_or(letter);
        let between = if indices.iter().any(|&k| k > 9) { "_" } else { "" };
        Block::text(format!("{letter}{}", words::joined(indices, between)))
    }

    fn function(&self, name: &str) -> Block {
        Block::text(name)
    }

    fn times(&self, _: &Formula, _: &Formula, tall: bool) -> Block {
        Block::text(self.style.spelled(if tall { " · " } else { "·" }))
    }

    fn bracketed(&self, inner: Vec<Block>) -> Vec<Block> {
        [vec![Block::text("(")], inner, vec![Block::text(")")]].concat()
    }

    /// A quotient stays on its line if it needs no brackets there, or is too long to stand unbroken.
    fn stacked(&self, top: &Formula, bottom: &Formula) -> Option<Block> {
        if self.is_inline || !formula::is_compound(top) && !formula::is_compound(bottom) {
            return None;
        }
        let [top, bottom] = [top, bottom].map(|part| self.inline().typeset(part));
        let width = total_width(&top).max(total_width(&bottom));
        let centred = |part: &[Block]| spaces((width - total_width(part)) / 2) + &Block::beside(part).concat();
        let bar = self.style.pick("─", "-").repeat(width);
        (width <= self.room() * 2 / 3).then(|| Block::new(vec![centred(&top), bar, centred(&bottom)]))
    }

    fn is_typeset(&self) -> bool {
        false
    }

    fn raised(&self, mut base: Vec<Block>, exponent: &str) -> Vec<Block> {
        base.push(match base.last().filter(|block| block.is_tall()) {
            Some(tall) => Block::text(self.signed(exponent)).on_line(tall.baseline),
            None if self.style.is_ascii() => Block::text(format!("^{exponent}")),
            None => Block::text(superscript(exponent)),
        });
        base
    }
}
