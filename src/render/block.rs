//! The tree of boxes in which mathematics is laid out. Each format measures its own leaves, and has an emitter:
//! `draw` for the terminal, and `latex::source`.

use std::ops::Range;

use super::frame::Frame;
use super::wrap;
use crate::scalar::Text;

#[derive(Clone)]
pub struct Block {
    pub content: Content,
    /// In the widths of a digit.
    pub width: usize,
    /// In lines of text.
    pub height: usize,
    /// The line on which one-line neighbours sit.
    pub baseline: usize,
    /// Whether a line may start here.
    pub before: LineBreak,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LineBreak {
    Never,
    Allowed,
    /// Taken whenever the formula needs more than one line.
    Preferred,
}

#[derive(Clone)]
pub enum Content {
    Text(Text),
    Row(Vec<Block>),
    /// A row that no line may end in.
    Whole(Vec<Block>),
    /// A row whose first and last blocks are brackets that grow with the rest.
    Fenced(Vec<Block>),
    Fraction(Box<[Block; 2]>),
    Array(Array),
}

#[derive(Clone)]
pub struct Array {
    pub arrangement: Arrangement,
    pub rows: Vec<ArrayRow>,
}

#[derive(Clone)]
pub struct ArrayRow {
    /// The points of space above it, on paper.
    pub space: usize,
    pub cells: Vec<Block>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arrangement {
    Matrix(MatrixMarks),
    /// One column, set flush left.
    Lines,
    /// Labels flush right, and what follows each flush left.
    Labelled,
    /// The same, where what follows starts with its `=`.
    Equations,
    /// The Leibniz sum, under its headings.
    Terms,
}

#[derive(Clone, Copy, PartialEq)]
pub struct MatrixMarks {
    pub cols: usize,
    /// The number of columns before the augmenting bar.
    pub bar: Option<usize>,
    pub is_det: bool,
    /// Whether there are more columns to the left, and to the right.
    pub goes_on: [bool; 2],
}

impl MatrixMarks {
    pub fn new(cols: usize, bar: Option<usize>, is_det: bool) -> MatrixMarks {
        MatrixMarks { cols, bar, is_det, goes_on: [false; 2] }
    }
}

impl Array {
    pub fn new(arrangement: Arrangement, space: usize, rows: impl IntoIterator<Item = Vec<Block>>) -> Array {
        Array { arrangement, rows: rows.into_iter().map(|cells| ArrayRow { space, cells }).collect() }
    }

    /// The widths of its columns.
    pub fn frame(&self) -> Frame {
        let mut frame = match self.arrangement {
            Arrangement::Matrix(marks) => Frame::new(marks.cols.max(1), marks.bar),
            _ => Frame::new(self.rows.first().map_or(1, |row| row.cells.len()), None),
        };
        self.rows.iter().flat_map(|row| row.cells.iter().enumerate()).for_each(|(j, cell)| frame.fit(j, cell.width));
        frame
    }

    /// Some columns of a matrix.
    pub fn strip(&self, marks: MatrixMarks, cols: Range<usize>) -> Array {
        let bar = marks.bar.filter(|bar| cols.contains(bar)).map(|bar| bar - cols.start);
        let marks = MatrixMarks { cols: cols.len(), bar, goes_on: [cols.start > 0, cols.end < marks.cols], ..marks };
        let row = |row: &ArrayRow| ArrayRow { cells: row.cells[cols.clone()].into(), ..*row };
        Array { arrangement: Arrangement::Matrix(marks), rows: self.rows.iter().map(row).collect() }
    }

    /// `edges` is the number of lines that its brackets add.
    pub fn block(self, width: usize, edges: usize) -> Block {
        let height = self.rows.iter().map(|row| total_height(&row.cells).max(1)).sum::<usize>() + edges;
        Block::new(Content::Array(self), width, height)
    }
}

pub fn spaces(count: usize) -> String {
    " ".repeat(count)
}

impl Block {
    /// With its baseline in the middle.
    pub fn new(content: Content, width: usize, height: usize) -> Block {
        Block { content, width, height, baseline: height.saturating_sub(1) / 2, before: LineBreak::Never }
    }

    /// As wide as a terminal shows it.
    pub fn text(text: impl Into<Text>) -> Block {
        let text = text.into();
        let width = wrap::width(&text.text);
        Block::new(Content::Text(text), width, 1)
    }

    /// Side by side, with their baselines level.
    pub fn row(blocks: Vec<Block>) -> Block {
        let baseline = blocks.iter().map(|block| block.baseline).max().unwrap_or(0);
        let (width, height) = (total_width(&blocks), total_height(&blocks).max(1));
        Block::new(Content::Row(blocks), width, height).on_line(baseline)
    }

    /// One under another.
    pub fn stack(lines: Vec<Block>) -> Block {
        let width = lines.iter().map(|line| line.width).max().unwrap_or(0);
        Array::new(Arrangement::Lines, 0, lines.into_iter().map(|line| vec![line])).block(width, 0)
    }

    pub fn on_line(self, baseline: usize) -> Block {
        Block { baseline, ..self }
    }

    pub fn breakable(self, is_breakable: bool) -> Block {
        Block { before: if is_breakable { LineBreak::Allowed } else { LineBreak::Never }, ..self }
    }

    /// The blocks of a row, or else itself.
    pub fn inside(&self) -> &[Block] {
        if let Content::Row(blocks) = &self.content { blocks } else { std::slice::from_ref(self) }
    }

    pub fn is_tall(&self) -> bool {
        self.height > 1
    }

    /// Whether it, or any block inside it, passes the test.
    pub fn holds(&self, test: &dyn Fn(&Block) -> bool) -> bool {
        let any = |blocks: &[Block]| blocks.iter().any(|block| block.holds(test));
        test(self)
            || match &self.content {
                Content::Text(_) => false,
                Content::Row(blocks) | Content::Whole(blocks) | Content::Fenced(blocks) => any(blocks),
                Content::Fraction(parts) => any(&parts[..]),
                Content::Array(array) => array.rows.iter().any(|row| any(&row.cells)),
            }
    }
}

pub fn total_width(blocks: &[Block]) -> usize {
    blocks.iter().map(|block| block.width).sum()
}

pub fn total_height(blocks: &[Block]) -> usize {
    let above = blocks.iter().map(|block| block.baseline).max().unwrap_or(0);
    blocks.iter().map(|block| above - block.baseline + block.height).max().unwrap_or(0)
}

/// The runs of blocks that a line cannot break inside.
pub fn runs(blocks: &[Block]) -> impl Iterator<Item = &[Block]> {
    blocks.chunk_by(|_, next| next.before == LineBreak::Never)
}
