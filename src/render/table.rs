//! Values in the `table` format, fitted to the terminal if there is one.

use super::block::{Block, spaces, total_width};
use super::grid::Grid;
use super::style::{Role, Style};
use super::wrap;
use crate::base::{Control, Result, words};
use crate::eval::Value;
use crate::matrix::Matrix;
use crate::ring::{Poly, Quotients};
use crate::scalar::spelling::{self, Notation, Plain, Shortened};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

const ON_A_TERMINAL: Shortened = Shortened { digits: 2000, terms: 200 };
const IN_A_CORNER: Shortened = Shortened { digits: 24, terms: 2 };
/// A matrix that needs more on a terminal is shown by its corners.
const MOST_LINES: usize = 100;
const MOST_ENTRIES: usize = 2500;
/// A longer denominator follows the table, instead of standing before it.
const WIDEST_DENOMINATOR: usize = 40;

pub fn value(name: Option<&str>, value: &Value, style: &Style, ctl: &Control) -> Result<Vec<String>> {
    let shortens = style.width.is_some() && !style.whole;
    let page = Page {
        label: name.map(|name| format!("{name} = ")).unwrap_or_default(),
        notation: if shortens { &ON_A_TERMINAL } else { &Plain },
        room: style.width.unwrap_or(usize::MAX),
        style,
        ctl,
    };
    let mut lines = match value {
        Value::Matrix(a) if a.rows() * a.cols() > MOST_ENTRIES && shortens => page.corners(a),
        Value::Matrix(a) if a.rows() * a.cols() > 0 => match page.matrix(a)? {
            lines if lines.len() > MOST_LINES && shortens => page.corners(a),
            lines => lines,
        },
        _ => page.wrapped(&page.label, &value.written(page.notation)),
    };
    if shortens && lines.iter().any(|line| line.contains(['…', '⋮']) || line.contains("...")) {
        let size = if let Value::Matrix(a) = value { format!("a {} matrix, ", a.size()) } else { String::new() };
        let note = format!("({size}shortened; :show {} prints it whole)", name.unwrap_or("ans"));
        lines.extend(
            wrap::words(&style.spelled(&note), page.room, " ").iter().map(|line| style.paint(Role::Faint, line)),
        );
    }
    Ok(lines)
}

/// The numerators of a matrix of fractions, and their denominator, if most entries have one and it is no longer
/// than one of theirs.
pub fn common_denominator(a: &AnyMatrix, ctl: &Control) -> Result<Option<(AnyMatrix, Scalar)>> {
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

struct Page<'a> {
    label: String,
    notation: &'a dyn Notation,
    room: usize,
    style: &'a Style,
    ctl: &'a Control,
}

impl Page<'_> {
    fn text(&self, text: &str) -> String {
        self.style.mathematics(&self.style.spelled(text))
    }

    fn wrapped(&self, label: &str, text: &str) -> Vec<String> {
        wrap::terms(&format!("{label}{}", self.text(text)), self.room, "  ")
    }

    fn modulus(&self, a: &AnyMatrix) -> String {
        self.text(&spelling::with_modulus(String::new(), &a.ring(), self.notation))
    }

    fn matrix(&self, a: &AnyMatrix) -> Result<Vec<String>> {
        let split = common_denominator(a, self.ctl)?;
        let (a, denominator) = split.as_ref().map_or((a, None), |(a, d)| (a, Some(spelling::spell(d, self.notation))));
        let row = |i| {
            self.ctl.poll()?;
            Ok((0..a.cols()).map(|j| self.text(&spelling::spell(&a.entry(i, j), self.notation))).collect())
        };
        let cells: Vec<Vec<String>> = (0..a.rows()).map(row).collect::<Result<_>>()?;
        let too_wide = cells.iter().flatten().any(|cell| wrap::width(cell) + 4 > self.room);
        let lines = if too_wide {
            let title = format!("{}a {} matrix{}, by entries:", self.label, a.size(), self.modulus(a));
            let entry = |(k, cell)| {
                wrap::terms(&format!("[{}, {}] = {cell}", k / a.cols() + 1, k % a.cols() + 1), self.room, "  ")
            };
            [self.style.spelled(&title)].into_iter().chain(cells.iter().flatten().enumerate().flat_map(entry)).collect()
        } else {
            let grid = Grid::new(cells, None);
            if let Some(lines) = self.in_one_frame(&grid, a, denominator.as_deref()) {
                return Ok(lines);
            }
            let title = format!("{}a {} matrix{}:", self.label, a.size(), self.modulus(a));
            [self.style.spelled(&title)].into_iter().chain(grid.broken(self.room, self.style)).collect::<Vec<_>>()
        };
        Ok(lines.into_iter().chain(denominator.iter().flat_map(|d| self.wrapped("all divided by ", d))).collect())
    }

    /// Laid out so that it can be pasted back. `None` if it does not fit.
    fn in_one_frame(&self, grid: &Grid, a: &AnyMatrix, denominator: Option<&str>) -> Option<Vec<String>> {
        let frame = grid.framed(grid.all(), self.style);
        let (middle, last) = (frame.baseline, frame.lines.len() - 1);
        let mut blocks = vec![Block::text(&self.label), frame.on_line(0), lowered(&self.modulus(a), middle)];
        let stacked = denominator.filter(|d| {
            a.rows() > 1 && wrap::width(d) <= WIDEST_DENOMINATOR && total_width(&blocks) + wrap::width(d) < self.room
        });
        if let Some(d) = stacked {
            let width = wrap::width(d);
            let bar = self.style.pick("─", "-").repeat(width);
            let fraction = [spaces((width - 1) / 2) + "1", bar + " ", self.text(d)];
            blocks.insert(
                1,
                Block::new(vec![String::new(); middle.max(2) - 1].into_iter().chain(fraction).collect()).on_line(0),
            );
        }
        let mut lines = (total_width(&blocks) <= self.room).then(|| Block::beside(&blocks))?;
        if let Some(d) = denominator.filter(|_| stacked.is_none()) {
            let bottom = format!("{} / ({})", lines.swap_remove(last), self.text(d));
            lines.extend(wrap::terms(&bottom, self.room, "  "));
        }
        Some(lines)
    }

    /// The first and last rows and columns.
    fn corners(&self, a: &AnyMatrix) -> Vec<String> {
        let ends = |count: usize, first: usize, last: usize| -> Vec<Option<usize>> {
            match count > first + last + 1 {
                true => (0..first).map(Some).chain([None]).chain((count - last..count).map(Some)).collect(),
                false => (0..count).map(Some).collect(),
            }
        };
        let cell = |i: Option<usize>, j: Option<usize>| match (i, j) {
            (Some(i), Some(j)) => {
                self.text(&words::clipped(&spelling::spell(&a.entry(i, j), &IN_A_CORNER), self.room.max(30) - 20))
            }
            (None, Some(_)) => self.style.pick("⋮", "...").into(),
            (_, None) => self.style.pick("…", "...").into(),
        };
        let (rows, cols) = (ends(a.rows(), 6, 2), ends(a.cols(), 10, 1));
        let mut cells: Vec<Vec<_>> = rows.iter().map(|&i| cols.iter().map(|&j| cell(i, j)).collect()).collect();
        loop {
            let grid = Grid::new(cells.clone(), None);
            if let Some(lines) = self.in_one_frame(&grid, a, None) {
                return lines;
            }
            let count = grid.all().len();
            if count <= 2 {
                return grid.framed(grid.all(), self.style).lines;
            }
            // Drops the last column before the gap, and at the very end the one after it.
            for row in &mut cells {
                row.remove((count - 3).max(1));
                row[(count - 3).max(1)] = cell(None, None);
            }
        }
    }
}

/// One line of text, this many lines down.
fn lowered(text: &str, by: usize) -> Block {
    Block::new(vec![String::new(); by].into_iter().chain([text.into()]).collect()).on_line(0)
}
