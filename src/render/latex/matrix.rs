//! A matrix in LaTeX: whole, or by its corners where a browser must set it.

use super::size::leaf;
use super::source::{Compositor, tree};
use super::{LATEX, Latex};
use crate::base::{Control, Result};
use crate::explain::Figure;
use crate::render::abridged::{self, IN_A_CORNER, MOST_ENTRIES, MOST_LINES};
use crate::render::block::{Arrangement, Block, MatrixMarks};
use crate::scalar::{AnyMatrix, Printer, Text, TextRole};

/// About the source of what fills `MOST_LINES` of a table.
const MOST_BYTES: usize = 12_000;

pub fn figure(Figure { matrix: a, bar, marks }: &Figure, det: bool) -> Vec<Block> {
    let (ctl, frame) = (Control::default(), MatrixMarks::new(a.cols(), *bar, det));
    let blocks = tree(usize::MAX, &mut |out| whole(a, frame, marks, Printer::exact(&LATEX, &ctl), out));
    blocks.ok().flatten().unwrap_or_default()
}

/// Whole, unless the printer shortens and the matrix is large.
pub fn fitted(a: &AnyMatrix, bar: Option<usize>, printer: Printer, out: &mut Compositor) -> Result<()> {
    let mut all = |out: &mut Compositor| whole(a, MatrixMarks::new(a.cols(), bar, false), &[], printer, out);
    if !Latex::shortens(printer) && !a.is_vast() || a.area() == 0 {
        return all(out);
    }
    let is_small = a.area() <= MOST_ENTRIES && a.rows() <= MOST_LINES;
    match if is_small { tree(MOST_BYTES, &mut all)? } else { None } {
        Some(blocks) => out.put(blocks),
        None => corners(a, printer, out),
    }
}

fn whole(
    a: &AnyMatrix,
    frame: MatrixMarks,
    boxed: &[(usize, usize)],
    printer: Printer,
    out: &mut Compositor,
) -> Result<()> {
    // Fractions on neighbouring rows would touch.
    let space = match printer.view.is_exact() {
        true if a.has_roots() => 6,
        true if a.scalars().any(|entry| entry.has_denominator()) => 3,
        _ => 0,
    };
    let mut ready = printer.ahead(a);
    out.array(Arrangement::Matrix(frame), a.shape(), space, &mut |out, i, j| {
        if boxed.contains(&(i, j)) {
            out.put([leaf("\\boxed{", 0)])?;
            return out.scalar(&a.entry(i, j), printer, true).and_then(|()| out.put([leaf("}", 0)]));
        }
        match ready(i, j)? {
            Some(tree) => out.sum(&tree, printer, true),
            None => out.scalar(&a.entry(i, j), printer, true),
        }
    })
}

fn corners(a: &AnyMatrix, printer: Printer, out: &mut Compositor) -> Result<()> {
    let (printer, [rows, cols]) = (Printer { notation: &Latex { most: IN_A_CORNER }, ..printer }, abridged::corners(a));
    let matrix = Arrangement::Matrix(MatrixMarks::new(cols.len(), None, false));
    out.array(matrix, (rows.len(), cols.len()), 3, &mut |out, i, j| {
        let dots = match (rows[i], cols[j]) {
            (Some(i), Some(j)) => return out.scalar(&a.entry(i, j), printer, true),
            (Some(_), None) => "\\cdots",
            (None, Some(_)) => "\\vdots",
            (None, None) => "\\ddots",
        };
        out.put([leaf(Text::in_role(TextRole::Gap, dots), 2)])
    })
}
