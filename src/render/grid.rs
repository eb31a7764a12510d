//! A small matrix of finished cells, drawn as a block.

use std::ops::Range;

use super::block::Block;
use super::frame::Frame;
use super::style::Style;
use crate::scalar::collected;

pub struct Grid {
    /// By rows. There is at least one column.
    cells: Vec<Vec<String>>,
    frame: Frame,
}

impl Grid {
    pub fn new(cells: Vec<Vec<String>>, bar: Option<usize>) -> Grid {
        let mut frame = Frame::new(cells.first().map_or(0, Vec::len), bar);
        cells.iter().flat_map(|row| row.iter().enumerate()).for_each(|(col, cell)| frame.fit(col, cell));
        Grid { cells, frame }
    }

    /// From cells of several lines. If any has more than one, an empty line parts the rows.
    pub fn of_lines(cells: Vec<Vec<Vec<String>>>, bar: Option<usize>) -> Grid {
        let gap = usize::from(cells.iter().flatten().any(|cell| cell.len() > 1));
        let lines = |row: &Vec<Vec<String>>| {
            let line = |k: usize| row.iter().map(|cell| cell.get(k).cloned().unwrap_or_default()).collect();
            Vec::from_iter((0..row.iter().map(Vec::len).max().unwrap_or(0) + gap).map(line))
        };
        let mut lines: Vec<_> = cells.iter().flat_map(lines).collect();
        lines.truncate(lines.len() - gap);
        Grid::new(lines, bar)
    }

    /// With the frame.
    pub fn width(&self) -> usize {
        self.frame.width(self.frame.all())
    }

    fn rows(&self, cols: Range<usize>, style: &Style) -> Vec<String> {
        let line =
            |row: &Vec<String>| collected(|out| self.frame.row(cols.clone(), &|col| Ok(row[col].clone()), style, out));
        self.cells.iter().map(line).collect()
    }

    fn part(&self, cols: Range<usize>, style: &Style) -> Vec<String> {
        let edge = |top| vec![collected(|out| self.frame.edge(top, cols.clone(), style, out))];
        [edge(true), self.rows(cols.clone(), style), edge(false)].concat()
    }

    /// Between bars alone, as a determinant is written.
    pub fn barred(&self, style: &Style) -> Block {
        Block::new(self.rows(self.frame.all(), style))
    }

    pub fn framed(&self, style: &Style) -> Block {
        Block::new(self.part(self.frame.all(), style))
    }

    /// One frame after another, each with its columns named.
    pub fn broken(&self, room: usize, style: &Style) -> Vec<String> {
        let part = |(title, run)| [vec![title], self.part(run, style)].concat();
        self.frame.runs(room, style).into_iter().flat_map(part).collect()
    }
}
