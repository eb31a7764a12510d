//! Formulas for the terminal. A table's working has `·`, `−` and raised exponents throughout, and the other formats
//! ASCII throughout.

use super::{TerminalTypesetter, flat};
use crate::base::{Control, words};
use crate::explain::{Figure, Formula};
use crate::render::block::{Arrangement, Array, Block, Content, MatrixMarks};
use crate::render::formula::{self, Sign, Typesetter};
use crate::render::frame::Frame;
use crate::render::notation::{Script, Typed, superscript};
use crate::render::wrap;
use crate::ring::Symbol;
use crate::scalar::spelling::WHOLE;
use crate::scalar::tree::Sum;
use crate::scalar::{Printer, Scalar, Text, TextRole};

/// From cells of several lines. If any has more than one, an empty line parts the rows.
fn grid(cells: Vec<Vec<Vec<Block>>>, marks: MatrixMarks) -> Array {
    let gap = usize::from(cells.iter().flatten().any(|cell| cell.len() > 1));
    let lines = |row: &Vec<Vec<Block>>| {
        let line = |k: usize| row.iter().map(|cell| cell.get(k).cloned().unwrap_or(Block::text(""))).collect();
        Vec::from_iter((0..row.iter().map(Vec::len).max().unwrap_or(0) + gap).map(line))
    };
    let mut lines: Vec<_> = cells.iter().flat_map(lines).collect();
    lines.truncate(lines.len() - gap);
    Array::new(Arrangement::Matrix(marks), 0, lines)
}

fn in_frame(array: Array, det: bool) -> Block {
    let frame = array.frame();
    array.block(frame.width(frame.all()), if det { 0 } else { 2 })
}

impl TerminalTypesetter<'_> {
    fn notation(&self) -> Typed {
        let has_signs = !self.style.is_ascii();
        Typed { names: self.style.names, most: WHOLE, has_signs, is_drawn: has_signs }
    }

    fn text(&self, a: &Scalar) -> Text {
        let sum = if self.style.is_ascii() { Sum::of(a, usize::MAX) } else { Sum::bookish(a, usize::MAX) };
        Text::of(&sum.with_w_last(), &self.notation())
    }

    pub(super) fn is_inline(&self, figure: &Figure) -> bool {
        self.is_inline || figure.matrix.area() == 0
    }

    /// On one line, as it is typed.
    pub(super) fn typed(&self, figure: &Figure) -> Text {
        Printer::exact(&self.notation(), &Control::default())
            .matrix_text(&figure.matrix, figure.bar)
            .unwrap_or_default()
    }

    /// Within `room` if it can be: as it is, with long entries folded between their terms, or some columns at a time.
    pub(super) fn framed(&self, figure: &Figure, det: bool, room: usize) -> Block {
        let (a, marks) = (&figure.matrix, MatrixMarks::new(figure.matrix.cols(), figure.bar, det));
        // A marked entry stands in square brackets, which show without colour too.
        let cell = |i, j| {
            let text = self.text(&a.entry(i, j));
            match (figure.marks.contains(&(i, j)), figure.marks.iter().any(|mark| mark.1 == j)) {
                (true, _) => text.between("[", "]"),
                (false, true) => text.between("", " "),
                (false, false) => text,
            }
        };
        let grid = |cell_room: usize| {
            let folded = |i, j| {
                let is_marked = figure.marks.contains(&(i, j));
                let block =
                    |line: Text| Block::text(if is_marked { Text::in_role(TextRole::Marked, line.text) } else { line });
                Vec::from_iter(wrap::lines(&cell(i, j), cell_room, "").into_iter().map(block))
            };
            grid((0..a.rows()).map(|i| (0..a.cols()).map(|j| folded(i, j)).collect()).collect(), marks)
        };
        let inside = room.saturating_sub(5);
        let attempts = [usize::MAX, inside / 2, inside / 3, inside / a.cols()].into_iter();
        let mut blocks = attempts.map(|cell_room| in_frame(grid(cell_room.saturating_sub(2)), det));
        blocks.find(|block| block.width <= room).unwrap_or_else(|| {
            let (all, marks) = (grid(inside), MatrixMarks { is_det: false, ..marks });
            let part = |run| [Block::text(Frame::title(&run)), in_frame(all.strip(marks, run), false)];
            let parts = all.frame().runs(room).into_iter().flat_map(part);
            Block::stack(det.then(|| Block::text("det of")).into_iter().chain(parts).collect())
        })
    }

    /// What a matrix may take of a line that also holds a label, an equals sign and a dot.
    fn room_for_a_matrix(&self) -> usize {
        self.room().saturating_sub(18)
    }
}

impl Typesetter for TerminalTypesetter<'_> {
    fn sign(&self, [drawn, typed, _]: Sign) -> Block {
        Block::text(self.style.pick(drawn, typed))
    }

    fn written(&self, blocks: &[Block]) -> String {
        self.drawn(blocks).join("\n")
    }

    fn scalar(&self, a: &Scalar) -> Vec<Block> {
        let text = self.text(a);
        text.starting_with_operators().map(|at| Block::text(text.part(at.clone())).breakable(at.start > 0)).collect()
    }

    fn figure(&self, figure: &Figure, det: bool) -> Block {
        // Between bars, one number would read as its absolute value.
        if self.is_inline(figure) || det && figure.matrix.rows() == 1 {
            return Block::text(if det { self.typed(figure).between("det(", ")") } else { self.typed(figure) });
        }
        self.framed(figure, det, self.room_for_a_matrix())
    }

    fn column(&self, entries: &[Formula]) -> Block {
        if self.is_inline || entries.is_empty() {
            let entries = entries.iter().map(|entry| flat(&self.inline().typeset(entry)));
            return Block::text(Text::joined(entries, "; ").between("[", "]"));
        }
        let cell = |entry| vec![self.folded(self.inline().typeset(entry), self.room_for_a_matrix().saturating_sub(4))];
        in_frame(grid(entries.iter().map(cell).collect(), MatrixMarks::new(1, None, false)), false)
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
        let parts = [top, bottom].map(|part| Block::row(self.inline().typeset(part)));
        let width = parts[0].width.max(parts[1].width);
        (width <= self.room() * 2 / 3).then(|| Block::new(Content::Fraction(parts.into()), width, 3))
    }

    fn limits(&self, [lower, upper]: [String; 2]) -> Block {
        let small = Script::Lowered.of(&lower).zip(Script::Raised.of(&upper));
        Block::text(small.map_or_else(|| format!("_({lower})^({upper})"), |(lower, upper)| lower + &upper))
    }

    fn is_typeset(&self) -> bool {
        false
    }

    fn raised(&self, mut base: Vec<Block>, exponent: &str) -> Vec<Block> {
        base.push(match base.last().filter(|block| block.is_tall()) {
            Some(tall) => Block::text(exponent.replace('-', self.style.pick("−", "-"))).on_line(tall.baseline),
            None if self.style.is_ascii() => Block::text(format!("^{exponent}")),
            None => Block::text(superscript(exponent)),
        });
        base
    }
}
