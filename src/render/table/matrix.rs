//! A whole matrix: in one frame, some columns at a time, or entry by entry.

use std::ops::Range;

use super::TablePage;
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::render::block::spaces;
use crate::render::frame::{Frame, SIDES};
use crate::render::{put_lines, wrap};
use crate::ring::{Poly, Quotients};
use crate::scalar::{AnyMatrix, Dynamic, Scalar, Sink, Text, collected};

/// A longer denominator follows the table, instead of standing before it.
const WIDEST_DENOMINATOR: usize = 40;
/// Cells are measured first and written later. These many bytes of them are kept, and the rest are made twice.
const KEPT_BYTES: usize = 4 << 20;

/// The numerators of a matrix of fractions, and their denominator, if most entries have one and it is no longer
/// than one of theirs.
fn common_denominator(a: &AnyMatrix, ctl: &Control) -> Result<Option<(AnyMatrix, Scalar)>> {
    let AnyMatrix::Fractions(a) = a else { return Ok(None) };
    let (field, ring) = (a.ring(), a.ring().base());
    let nonzero = || a.entries().iter().filter(|entry| !entry.numerator().is_zero());
    let denominators = || nonzero().filter(|entry| !entry.is_polynomial()).map(|entry| entry.denominator());
    let Some(highest) = denominators().max_by_key(|d| d.total_degree()) else { return Ok(None) };
    if denominators().count() < 2 || 2 * denominators().count() <= nonzero().count() {
        return Ok(None);
    }
    let without_number = |d: &Poly| ring.divide(d, &Poly::constant(ring.common_term(d).terms()[0].1.clone()), ctl);
    for d in denominators().filter(|&d| d != highest) {
        if ring.divide(highest, &without_number(d)?.unwrap_or_else(|| d.clone()), ctl)?.is_none() {
            return Ok(None);
        }
    }
    let (numerators, d) = field.over_common_denominator(a.entries().iter(), ctl)?;
    Ok(Some((Matrix::new(ring, a.rows(), a.cols(), numerators).into(), ring.scalar(d))))
}

/// The cells of a matrix, by row and column, and the frame that they fit.
pub struct Cells<'a> {
    pub frame: Frame,
    pub rows: usize,
    pub cell: &'a dyn Fn(usize, usize) -> Result<(String, usize)>,
}

impl TablePage<'_> {
    pub(super) fn matrix(&self, a: &AnyMatrix, out: Sink) -> Result<()> {
        let split = if self.printer.view.is_exact() { common_denominator(a, self.printer.ctl)? } else { None };
        let (a, denominator) = split.as_ref().map_or((a, None), |(a, d)| (a, Some(d)));
        let denominator = denominator.map(|d| self.printer.text(d)).transpose()?;

        let make = |i, j| Ok(self.cell(self.printer.text(&a.entry(i, j))?));
        let (mut frame, mut kept, mut bytes) = (Frame::new(a.cols(), self.bar), Vec::new(), 0);
        let task = self.printer.ctl.task(2 * a.area());
        for (i, j) in (0..a.rows()).flat_map(|i| (0..a.cols()).map(move |j| (i, j))) {
            let cell: (String, usize) = task.advance(1).and_then(|()| make(i, j))?;
            frame.fit(j, cell.1);
            bytes += cell.0.len() + size_of_val(&cell);
            kept.extend((bytes < KEPT_BYTES).then_some(cell));
        }
        let cell = |i: usize, j: usize| {
            task.advance(1)?;
            kept.get(i * a.cols() + j).map_or_else(|| make(i, j), |cell| Ok(cell.clone()))
        };
        let (cells, modulus) = (Cells { frame, rows: a.rows(), cell: &cell }, self.modulus(a));
        if self.fits(&cells.frame, &modulus) {
            return self.in_one_frame(&cells, &modulus, denominator.as_ref(), out);
        }

        let title = format!("{}a {} matrix{modulus}", self.label, a.size());
        if cells.frame.all().any(|j| cells.frame.width(j..j + 1) > self.room.max(SIDES)) {
            put_lines([self.style.spelled(&title) + ", by entries:"], out)?;
            for (k, entry) in a.scalars().enumerate() {
                self.wrapped(
                    &format!("[{}, {}] = ", k / a.cols() + 1, k % a.cols() + 1),
                    &self.printer.text(&entry)?,
                    out,
                )?;
            }
        } else {
            put_lines([self.style.spelled(&title) + ":"], out)?;
            for run in cells.frame.runs(self.room) {
                put_lines((run != cells.frame.all()).then(|| self.painted(&Frame::title(&run))), out)?;
                (0..cells.rows + 2)
                    .try_for_each(|k| self.line(&cells, k, run.clone(), out).and_then(|()| out("\n")))?;
            }
        }
        denominator.map_or(Ok(()), |d| self.wrapped("all divided by ", &d, out))
    }

    /// As it is printed, and its width.
    pub(super) fn cell(&self, text: Text) -> (String, usize) {
        let width = wrap::width(&text.text);
        (if text.roles.is_empty() { text.text } else { self.painted(&text) }, width)
    }

    pub(super) fn modulus(&self, a: &AnyMatrix) -> String {
        self.painted(&self.printer.modulus(&a.ring()))
    }

    fn width(&self, frame: &Frame, modulus: &str) -> usize {
        wrap::width(&self.label) + frame.width(frame.all()) + wrap::width(modulus)
    }

    pub(super) fn fits(&self, frame: &Frame, modulus: &str) -> bool {
        self.width(frame, modulus) <= self.room
    }

    /// Line k of the frame, whose edges count too.
    fn line(&self, cells: &Cells, k: usize, cols: Range<usize>, out: Sink) -> Result<()> {
        match k {
            _ if k == 0 || k > cells.rows => cells.frame.edge(k == 0, cols, self.style, out),
            _ => cells.frame.row(cols, &|j| (cells.cell)(k - 1, j), self.style, out),
        }
    }

    /// Laid out so that it can be pasted back.
    pub(super) fn in_one_frame(
        &self,
        cells: &Cells,
        modulus: &str,
        denominator: Option<&Text>,
        out: Sink,
    ) -> Result<()> {
        let (middle, last, width) = (cells.rows.div_ceil(2), cells.rows + 1, self.width(&cells.frame, modulus));
        let stacked = denominator
            .map(|d| self.painted(d))
            .filter(|d| cells.rows > 1 && wrap::width(d) <= WIDEST_DENOMINATOR && width + wrap::width(d) < self.room);
        let fraction = stacked.as_ref().map(|d| {
            let width = wrap::width(d);
            [spaces((width - 1) / 2) + "1", self.style.pick("─", "-").repeat(width) + " ", d.clone()]
        });
        let margin = wrap::width(&self.label) + fraction.as_ref().map_or(0, |lines| wrap::width(&lines[1]));
        for k in 0..=last {
            let mut left = if k == 0 { self.label.clone() } else { spaces(wrap::width(&self.label)) };
            left.extend((k + 1).checked_sub(middle.max(2)).and_then(|k| fraction.as_ref()?.get(k)).cloned());
            left += &spaces(margin - wrap::width(&left));
            if let Some(d) = denominator.filter(|_| k == last && stacked.is_none()) {
                let bottom = left + &collected(|out| self.line(cells, k, cells.frame.all(), out));
                return self.wrapped(&bottom, &d.between(" / (", ")"), out);
            }
            out(&left)?;
            self.line(cells, k, cells.frame.all(), out)?;
            put_lines([if k == middle { modulus } else { "" }], out)?;
        }
        Ok(())
    }
}
