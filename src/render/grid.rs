//! Cells aligned in columns, inside a frame.

use std::ops::Range;

use super::block::{Block, spaces};
use super::style::{Role, Style};
use super::wrap;

const GAP: usize = 2;
/// Both sides of the frame, each with its space.
const FRAME: usize = 4;

pub struct Grid {
    /// By rows. There is at least one column.
    cells: Vec<Vec<String>>,
    widths: Vec<usize>,
    /// The number of columns before the augmenting bar.
    bar: Option<usize>,
}

impl Grid {
    pub fn new(cells: Vec<Vec<String>>, bar: Option<usize>) -> Grid {
        let mut widths = vec![0; cells.first().map_or(0, Vec::len)];
        for row in &cells {
            widths.iter_mut().zip(row).for_each(|(width, cell)| *width = wrap::width(cell).max(*width));
        }
        Grid { cells, widths, bar }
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

    pub fn all(&self) -> Range<usize> {
        0..self.widths.len()
    }

    /// The width with the frame.
    pub fn width(&self, cols: Range<usize>) -> usize {
        let bar = self.bar.is_some_and(|bar| cols.start < bar && bar < cols.end);
        self.widths[cols.clone()].iter().sum::<usize>() + GAP * (cols.len() - 1) + FRAME + usize::from(bar)
    }

    /// The longest runs of columns that fit in `room`; a column that is wider still has a run to itself.
    pub fn runs(&self, room: usize) -> Vec<Range<usize>> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for col in self.all() {
            match runs.last_mut() {
                Some(run) if self.width(run.start..col + 1) <= room => run.end += 1,
                _ => runs.push(col..col + 1),
            }
        }
        runs
    }

    fn rows(&self, cols: Range<usize>, style: &Style) -> Vec<String> {
        let edge = style.paint(Role::Frame, style.pick("│", "|"));
        let line = |row: &Vec<String>| {
            let mut line = edge.clone();
            for col in cols.clone() {
                let barred = col > cols.start && self.bar == Some(col);
                if barred {
                    line.extend([" ", &edge]);
                }
                let gap = if barred || col == cols.start { 1 } else { GAP };
                line.extend([&spaces(gap + self.widths[col] - wrap::width(&row[col])), &row[col]].map(String::as_str));
            }
            line + " " + &edge
        };
        self.cells.iter().map(line).collect()
    }

    /// Between bars alone, as a determinant is written.
    pub fn barred(&self, style: &Style) -> Block {
        Block::new(self.rows(self.all(), style))
    }

    pub fn framed(&self, cols: Range<usize>, style: &Style) -> Block {
        let inside = self.width(cols.clone()) - 2;
        let edge = |left, right| {
            let ascii = format!("+-{}-+", spaces(inside - 2));
            style.paint(Role::Frame, style.pick(&format!("{left}{}{right}", spaces(inside)), &ascii))
        };
        Block::new([edge('┌', '┐')].into_iter().chain(self.rows(cols, style)).chain([edge('└', '┘')]).collect())
    }

    /// One frame after another, each with its columns named.
    pub fn broken(&self, room: usize, style: &Style) -> Vec<String> {
        let part = |run: Range<usize>| {
            let title = match run.len() {
                1 => format!("column {}", run.end),
                _ => format!("columns {} to {}", run.start + 1, run.end),
            };
            [style.paint(Role::Faint, &title)].into_iter().chain(self.framed(run, style).lines)
        };
        self.runs(room).into_iter().flat_map(part).collect()
    }
}
