//! A matrix in LaTeX: whole, or by its corners where a browser must set it.

use super::{LATEX, Latex};
use crate::base::{Error, Result, words};
use crate::explain::Figure;
use crate::render::abridged::{self, IN_A_CORNER, MOST_ENTRIES, MOST_LINES};
use crate::scalar::{AnyMatrix, Pen, Sink};

/// About the source of what fills `MOST_LINES` of a table.
const MOST_BYTES: usize = 12_000;

pub fn figure(figure: &Figure, det: bool) -> String {
    Pen::collect(&LATEX, |pen, out| whole(&figure.matrix, figure.bar, &figure.marks, det, pen, out))
}

/// Whole, unless the pen shortens and the matrix is large.
pub fn fitted(a: &AnyMatrix, bar: Option<usize>, pen: Pen, out: Sink) -> Result<()> {
    if !Latex::shortens(pen) || a.rows() * a.cols() == 0 {
        return whole(a, bar, &[], false, pen, out);
    }
    if a.rows() * a.cols() <= MOST_ENTRIES && a.rows() <= MOST_LINES {
        let mut text = String::new();
        let result = whole(a, bar, &[], false, pen, &mut |piece| {
            text += piece;
            if text.len() > MOST_BYTES { Err(Error::interrupted()) } else { Ok(()) }
        });
        if text.len() <= MOST_BYTES {
            return result.and_then(|()| out(&text));
        }
    }
    corners(a, pen, out)
}

/// Between bars if `det`. amsmath's matrices stop at ten columns and have no bar; `array` takes over there.
fn brackets(cols: usize, bar: Option<usize>, det: bool) -> [String; 2] {
    if cols <= 10 && bar.is_none() {
        let kind = if det { "vmatrix" } else { "bmatrix" };
        return [format!("\\begin{{{kind}}} "), format!(" \\end{{{kind}}}")];
    }
    let columns: String = (0..cols).map(|j| if bar == Some(j) { "|c" } else { "c" }).collect();
    let (left, right) = if det { ('|', '|') } else { ('[', ']') };
    [format!("\\left{left}\\begin{{array}}{{{columns}}} "), format!(" \\end{{array}}\\right{right}")]
}

fn whole(a: &AnyMatrix, bar: Option<usize>, marks: &[(usize, usize)], det: bool, pen: Pen, out: Sink) -> Result<()> {
    let [open, close] = brackets(a.cols(), bar, det);
    // Fractions on neighbouring rows would touch.
    let between = match pen.view.is_exact() {
        true if a.has_roots() => " \\\\[6pt] ",
        true if a.scalars().any(|entry| entry.has_denominator()) => " \\\\[3pt] ",
        _ => " \\\\ ",
    };
    let boxed = |i, j, text| if marks.contains(&(i, j)) { format!("\\boxed{{{text}}}") } else { text };
    out(&open)?;
    pen.entries(a, [" & ", between], &boxed, out)?;
    out(&close)
}

fn corners(a: &AnyMatrix, pen: Pen, out: Sink) -> Result<()> {
    let pen = Pen { notation: &Latex { most: IN_A_CORNER }, ..pen };
    let cell = |i, j| match (i, j) {
        (Some(i), Some(j)) => pen.text(&a.entry(i, j)).map(|entry| entry.text),
        (Some(_), None) => Ok("\\cdots".into()),
        (None, Some(_)) => Ok("\\vdots".into()),
        (None, None) => Ok("\\ddots".into()),
    };
    let [rows, cols] = abridged::corners(a);
    let row = |&i| Ok(words::joined(cols.iter().map(|&j| cell(i, j)).collect::<Result<Vec<_>>>()?, " & "));
    let rows = rows.iter().map(row).collect::<Result<Vec<_>>>()?;
    let [open, close] = brackets(cols.len(), None, false);
    out(&format!("{open}{}{close}", rows.join(" \\\\[3pt] ")))
}
