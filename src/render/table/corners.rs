//! A matrix that is too large for the terminal, by its first and last rows and columns.

use super::TablePage;
use super::matrix::Cells;
use crate::base::Result;
use crate::render::abridged::{self, IN_A_CORNER};
use crate::render::frame::Frame;
use crate::render::notation::Typed;
use crate::scalar::{AnyMatrix, Printer, Sink};

impl TablePage<'_> {
    pub(super) fn corners(&self, a: &AnyMatrix, out: Sink) -> Result<()> {
        let typed = Typed { most: IN_A_CORNER, ..self.typed };
        let printer = Printer { notation: &typed, ..self.printer };
        let (gap, most) = (self.gap("…"), self.room.max(30) - 20);
        let cell = |i: Option<usize>, j: Option<usize>| {
            Ok(self.cell(match (i, j) {
                (Some(i), Some(j)) => {
                    let mut text = printer.text(&a.entry(i, j))?;
                    if let Some((end, _)) = text.text.char_indices().nth(most) {
                        text = text.part(0..end);
                        text.append(&gap);
                    }
                    text
                }
                (None, Some(_)) => self.gap("⋮"),
                (_, None) => gap.clone(),
            }))
        };
        let ([rows, cols], modulus) = (abridged::corners(a), self.modulus(a));
        let row = |&i: &Option<usize>| cols.iter().map(|&j| cell(i, j)).collect();
        let mut texts: Vec<Vec<(String, usize)>> = rows.iter().map(row).collect::<Result<_>>()?;
        loop {
            let count = texts[0].len();
            let mut frame = Frame::new(count, None);
            texts.iter().flat_map(|row| row.iter().enumerate()).for_each(|(j, text)| frame.fit(j, text.1));
            let fits = self.fits(&frame, &modulus);
            if fits || count <= 2 {
                let cells = Cells { frame, rows: rows.len(), cell: &|i, j| Ok(texts[i][j].clone()) };
                let page = TablePage { label: if fits { self.label.clone() } else { String::new() }, ..*self };
                return page.in_one_frame(&cells, if fits { &modulus } else { "" }, None, out);
            }
            // Drops the last column before the gap, and at the very end the one after it.
            for row in &mut texts {
                row.remove((count - 3).max(1));
                row[(count - 3).max(1)] = self.cell(gap.clone());
            }
        }
    }
}
