//! Blocks as LaTeX source.

use std::borrow::Cow;

use super::lines::WIDE_SPACE;
use super::size;
use crate::base::{Error, Result};
use crate::render::block::{Arrangement, Array, ArrayRow, Block, Content, MatrixMarks};
use crate::scalar::tree::Sum;
use crate::scalar::{Printer, Scalar, Sink, Text, collected};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Tex,
    /// pandoc and Jupyter take math as it stands. GitHub first reads it as Markdown, which drops a backslash before
    /// punctuation and pairs underscores. This source means the same either way, and pandoc can turn it into Word's math.
    Markdown,
}

impl Dialect {
    pub fn source(self, blocks: &[Block]) -> String {
        collected(|out| self.write(blocks, out))
    }

    pub fn write(self, blocks: &[Block], out: Sink) -> Result<()> {
        blocks.iter().try_for_each(|block| match &block.content {
            Content::Text(text) => out(&self.spelled(&text.text)),
            Content::Row(blocks) | Content::Whole(blocks) | Content::Fenced(blocks) => self.write(blocks, out),
            Content::Fraction(parts) => {
                out(&format!("\\frac{{{}}}{{{}}}", self.source(&parts[..1]), self.source(&parts[1..])))
            }
            Content::Array(Array { arrangement, rows }) => {
                let [open, close] = self.ends(*arrangement, rows.is_empty());
                out(&open)?;
                for (i, ArrayRow { space, cells }) in rows.iter().enumerate() {
                    let [start, between, end] = self.row_marks(*arrangement, i, rows.len(), *space);
                    let cells = Vec::from_iter(cells.chunks(1).map(|cell| self.source(cell)));
                    out(&[start, cells.join(&between).into(), end].concat())?;
                }
                out(&close)
            }
        })
    }

    /// For source without rows.
    pub fn spelled(self, source: &str) -> Cow<'_, str> {
        #[rustfmt::skip]
        const SAFER: [[&str; 2]; 11] = [
            ["\\{", "\\lbrace "], ["\\}", "\\rbrace "], ["\\_", "\\underline{\\ }"], ["\\;", "\\ "], ["\\,", " "], ["\\!", ""],
            ["}_{", "}_ {"], [")_{", ")_ {"], ["]_{", "]_ {"], ["](", "] ("], ["\\surd", "\\surd{}"],
        ];
        if self == Dialect::Tex || !source.bytes().any(|byte| matches!(byte, b'\\' | b'_' | b']')) {
            return source.into();
        }
        let needed = SAFER.iter().filter(move |[old, _]| source.contains(old));
        // A leaf that starts with a subscript follows a bracket or a sign.
        let source = source.strip_prefix("_{").map_or(source.into(), |rest| format!("_ {{{rest}").into());
        needed.fold(source, |source: Cow<str>, [old, new]| source.replace(old, new).into())
    }

    /// What opens and closes an array. pandoc cannot convert one with nothing in it.
    fn ends(self, arrangement: Arrangement, is_empty: bool) -> [String; 2] {
        let [open, close] = environment(arrangement);
        [open + if is_empty && self == Dialect::Markdown { "\\ " } else { "" }, close]
    }

    /// What stands before row `i` of `count`, between its cells, and after it.
    fn row_marks(self, arrangement: Arrangement, i: usize, count: usize, space: usize) -> [Cow<'static, str>; 3] {
        let (between, is_array) = match arrangement {
            Arrangement::Labelled => ("& ", false),
            Arrangement::Equations => (" &", false),
            _ => (" & ", count > 1),
        };
        let start = match (self, i) {
            // TeX reads `\\\ ` as the end of a row and a space, and Markdown makes it `\\ `. So the first row has a space too.
            (Dialect::Markdown, 0) if is_array => "\\ ".into(),
            (_, 0) => "".into(),
            (Dialect::Markdown, _) => " \\\\\\ ".repeat(1 + space / WIDE_SPACE).into(),
            (_, 1) if arrangement == Arrangement::Terms => " \\\\ \\hline ".into(),
            // A tall entry would swallow a length, but not an empty row.
            _ if space >= WIDE_SPACE => " \\\\ \\\\ ".into(),
            _ if space > 0 => format!(" \\\\[{space}pt] ").into(),
            _ => " \\\\ ".into(),
        };
        // The same space balances it. No length can follow that end of a row, so a strut parts the rows.
        let end = match (self, is_array, space) {
            (Dialect::Markdown, true, 0) => "\\ ",
            (Dialect::Markdown, true, _) => " \\phantom{\\Big|}",
            _ => "",
        };
        [start, between.into(), end.into()]
    }
}

fn environment(arrangement: Arrangement) -> [String; 2] {
    let named = |name: &str| [format!("\\begin{{{name}}} "), format!(" \\end{{{name}}}")];
    let array = |columns: &str| [format!("\\begin{{array}}{{{columns}}} "), " \\end{array}".into()];
    match arrangement {
        Arrangement::Lines => array("l"),
        Arrangement::Labelled | Arrangement::Equations => named("aligned"),
        Arrangement::Terms => array("cclr"),
        // amsmath's matrices stop at ten columns and have no bar.
        Arrangement::Matrix(MatrixMarks { cols: ..=10, bar: None, is_det, goes_on: [false, false] }) => {
            named(if is_det { "vmatrix" } else { "bmatrix" })
        }
        Arrangement::Matrix(MatrixMarks { cols, bar, is_det, goes_on }) => {
            let [open, close] = array(&String::from_iter((0..cols).map(|j| if bar == Some(j) { "|c" } else { "c" })));
            let [left, right] = if is_det { ["\\left|", "\\right|"] } else { ["\\left[", "\\right]"] };
            let left = if goes_on[0] { "\\cdots \\left." } else { left };
            [format!("{left}{open}"), close + if goes_on[1] { "\\right. \\cdots" } else { right }]
        }
    }
}

pub type Fill<'a> = &'a mut dyn FnMut(&mut Compositor) -> Result<()>;

/// Takes the blocks of one formula in order. It keeps their tree while the source is short. After that it only hands
/// on source, so a value of any size can pass through it.
pub struct Compositor<'a> {
    out: Sink<'a>,
    dialect: Dialect,
    most_bytes: usize,
    /// The source so far, while the tree is kept.
    held: Option<String>,
    /// What has been put in the innermost open part.
    blocks: Vec<Block>,
}

/// The tree of what `fill` puts down. If its source is longer than `most_bytes`, that goes to `out` instead.
pub fn compose(dialect: Dialect, most_bytes: usize, out: Sink, fill: Fill) -> Result<Option<Vec<Block>>> {
    let held = (most_bytes > 0).then(String::new);
    let mut compositor = Compositor { out, dialect, most_bytes, held, blocks: Vec::new() };
    fill(&mut compositor)?;
    Ok(compositor.held.map(|_| compositor.blocks))
}

/// The tree alone, unless its source is longer than `most_bytes`.
pub fn tree(most_bytes: usize, fill: Fill) -> Result<Option<Vec<Block>>> {
    let mut is_long = false;
    let mut refuse = |_: &str| {
        is_long = true;
        Err(Error::interrupted())
    };
    compose(Dialect::Tex, most_bytes, &mut refuse, fill).or_else(|error| if is_long { Ok(None) } else { Err(error) })
}

impl Compositor<'_> {
    fn emit(&mut self, source: &str) -> Result<()> {
        let Some(held) = &mut self.held else { return (self.out)(source) };
        *held += source;
        self.held.take_if(|held| held.len() > self.most_bytes).map_or(Ok(()), |held| (self.out)(&held))
    }

    fn emit_leaf(&mut self, source: &str) -> Result<()> {
        self.emit(&self.dialect.spelled(source))
    }

    fn keep(&mut self, block: impl FnOnce() -> Block) {
        self.blocks.extend(self.held.is_some().then(block));
    }

    /// The blocks of what `fill` puts down, apart from those before.
    fn part(&mut self, fill: Fill) -> Result<Vec<Block>> {
        let outer = std::mem::take(&mut self.blocks);
        fill(self).map(|()| std::mem::replace(&mut self.blocks, outer))
    }

    pub fn put(&mut self, blocks: impl IntoIterator<Item = Block>) -> Result<()> {
        blocks.into_iter().try_for_each(|block| {
            self.dialect
                .write(std::slice::from_ref(&block), &mut |source| self.emit(source))
                .map(|()| self.keep(|| block))
        })
    }

    pub fn scalar(&mut self, a: &Scalar, printer: Printer, is_in_matrix: bool) -> Result<()> {
        if self.held.is_some() {
            self.sum(&printer.tree(a)?, printer, is_in_matrix)
        } else {
            self.emit_leaf(&printer.text(a)?.text)
        }
    }

    pub fn sum(&mut self, sum: &Sum, printer: Printer, is_in_matrix: bool) -> Result<()> {
        self.emit_leaf(&Text::of(sum, printer.notation).text)?;
        self.blocks.extend(self.held.iter().flat_map(|_| size::terms(sum, printer.notation, is_in_matrix)));
        Ok(())
    }

    pub fn fenced(&mut self, marks @ [open, close]: [&str; 2], fill: Fill) -> Result<()> {
        let inner = self.emit_leaf(&format!("\\left{open}")).and_then(|()| self.part(fill))?;
        self.keep(|| size::fenced(marks, inner));
        self.emit_leaf(&format!("\\right{close}"))
    }

    /// `cell` puts down the one in a row and a column.
    pub fn array(
        &mut self,
        arrangement: Arrangement,
        (rows, cols): (usize, usize),
        space: usize,
        cell: &mut dyn FnMut(&mut Compositor, usize, usize) -> Result<()>,
    ) -> Result<()> {
        let [open, close] = self.dialect.ends(arrangement, rows * cols == 0);
        let mut array = Array { arrangement, rows: Vec::new() };
        self.emit(&open)?;
        for i in (0..rows).filter(|_| cols > 0) {
            let ([start, between, end], mut cells) = (self.dialect.row_marks(arrangement, i, rows, space), Vec::new());
            for j in 0..cols {
                self.emit(if j == 0 { &start } else { &between })?;
                match self.held {
                    Some(_) => cells.push(Block::row(self.part(&mut |own| cell(own, i, j))?)),
                    None => cell(self, i, j)?,
                }
            }
            self.emit(&end)?;
            array.rows.extend(self.held.is_some().then_some(ArrayRow { space, cells }));
        }
        self.keep(|| size::array(array));
        self.emit(&close)
    }

    /// One under another, flush left.
    pub fn lines(&mut self, count: usize, line: &mut dyn FnMut(&mut Compositor, usize) -> Result<()>) -> Result<()> {
        self.array(Arrangement::Labelled, (count, 2), 0, &mut |own, i, j| if j == 0 { Ok(()) } else { line(own, i) })
    }
}
