//! The frame of a matrix: how wide its columns are, and its lines one at a time.

use std::ops::Range;

use super::block::spaces;
use super::style::Style;
use crate::base::Result;
use crate::scalar::{Sink, Text, TextRole};

const GAP: usize = 2;
/// Both sides of the frame, each with its space.
pub const SIDES: usize = 4;

pub struct Frame {
    /// There is at least one column.
    pub widths: Vec<usize>,
    /// The number of columns before the augmenting bar.
    bar: Option<usize>,
}

impl Frame {
    pub fn new(cols: usize, bar: Option<usize>) -> Frame {
        Frame { widths: vec![0; cols], bar }
    }

    /// Makes room for a cell.
    pub fn fit(&mut self, col: usize, width: usize) {
        self.widths[col] = self.widths[col].max(width);
    }

    pub fn all(&self) -> Range<usize> {
        0..self.widths.len()
    }

    pub fn width(&self, cols: Range<usize>) -> usize {
        let bar = self.bar.is_some_and(|bar| cols.start < bar && bar < cols.end);
        self.widths[cols.clone()].iter().sum::<usize>() + GAP * (cols.len() - 1) + SIDES + usize::from(bar)
    }

    /// The longest runs of columns that fit in `room`. A column that is wider still has a run to itself.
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

    pub fn title(run: &Range<usize>) -> Text {
        let title = match run.len() {
            1 => format!("column {}", run.end),
            _ => format!("columns {} to {}", run.start + 1, run.end),
        };
        Text::in_role(TextRole::Faint, title)
    }

    /// The top line, or the bottom one.
    pub fn edge(&self, top: bool, cols: Range<usize>, style: &Style, out: Sink) -> Result<()> {
        let [left, right] = if top { ["┌ ", " ┐"] } else { ["└ ", " ┘"] };
        out(&style.paint(TextRole::Frame, style.pick(left, "+-")))?;
        let inside = self.width(cols) - SIDES;
        (0..inside).step_by(1 << 12).try_for_each(|done| out(&spaces((inside - done).min(1 << 12))))?;
        out(&style.paint(TextRole::Frame, style.pick(right, "-+")))
    }

    /// `cell` gives the one in a column as it is printed, and its width.
    pub fn row(
        &self,
        cols: Range<usize>,
        cell: &dyn Fn(usize) -> Result<(String, usize)>,
        style: &Style,
        out: Sink,
    ) -> Result<()> {
        let side = style.paint(TextRole::Frame, style.pick("│", "|"));
        out(&side)?;
        for col in cols.clone() {
            let barred = col > cols.start && self.bar == Some(col);
            if barred {
                out(&format!(" {side}"))?;
            }
            let ((cell, width), gap) = (cell(col)?, if barred || col == cols.start { 1 } else { GAP });
            out(&spaces((gap + self.widths[col]).saturating_sub(width)))?;
            out(&cell)?;
        }
        out(&format!(" {side}"))
    }
}
