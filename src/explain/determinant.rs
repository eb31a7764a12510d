//! The working of a determinant by its formula or by expansion, and of the characteristic polynomial.

use super::{Figure, Formula, Page, elimination, modular, parts, say};
use crate::base::Result;
use crate::linear;
use crate::matrix::cofactor::{Line, is_odd};
use crate::scalar::{AnyMatrix, Scalar};

/// How the minors of an expansion are worked out in their turn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Minors {
    /// Along the line with most zeros, if they are small enough to follow.
    ByBestLine,
    /// Along the first row, all the way down.
    ByFirstRow,
}

/// The method that a person would pick.
pub fn by_hand(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    match a {
        AnyMatrix::Residues(a) if a.rows() > 4 => modular::det(page, a),
        _ if a.rows() > 4 && !a.ring().has_indeterminates() => elimination::det(page, a),
        _ => worked(page, Formula::name("A").under("det"), a, Minors::ByBestLine).map(drop),
    }
}

/// The first of the rows, then the columns, with most zeros.
fn best_line(a: &AnyMatrix) -> Line {
    let lines = (0..a.rows()).map(Line::Row).chain((0..a.rows()).map(Line::Col));
    lines
        .min_by_key(|line| line.places(a.rows()).filter(|&(i, j)| !a.entry(i, j).is_zero()).count())
        .unwrap_or(Line::Row(0))
}

/// a·d − b·c, for a 2×2 matrix.
pub(super) fn cross(a: &AnyMatrix) -> Formula {
    let entry = |(i, j)| Formula::from(a.entry(i, j));
    Formula::Sum(vec![(false, entry((0, 0)).times(entry((1, 1)))), (true, entry((0, 1)).times(entry((1, 0))))])
}

/// Works out det(a), which goes by `label`.
pub(super) fn worked(page: &mut Page, label: Formula, a: &AnyMatrix, minors: Minors) -> Result<Scalar> {
    let ctl = page.ctl;
    match a.rows() {
        0 | 1 => {
            let det = linear::det(a, ctl)?;
            page.equation([label, Formula::det(a), det.clone().into()]);
            Ok(det)
        }
        2 => {
            let product = |minus, j, k| Ok((minus, a.entry(0, j).mul(&a.entry(1, k), ctl)?));
            let terms = vec![product(false, 0, 1)?, product(true, 1, 0)?];
            page.add_up(vec![label, Formula::det(a), cross(a)], terms)
        }
        _ => expansion(page, label, a, if minors == Minors::ByFirstRow { Line::Row(0) } else { best_line(a) }, minors),
    }
}

pub fn along(page: &mut Page, a: &AnyMatrix, line: Line) -> Result<()> {
    expansion(page, Formula::name("A").under("det"), a, line, Minors::ByBestLine).map(drop)
}

pub fn recursive(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    worked(page, Formula::name("A").under("det"), a, Minors::ByFirstRow).map(drop)
}

fn expansion(page: &mut Page, label: Formula, a: &AnyMatrix, line: Line, minors: Minors) -> Result<Scalar> {
    let (ctl, n) = (page.ctl, a.rows());
    let places: Vec<_> = line.places(n).filter(|&(i, j)| !a.entry(i, j).is_zero()).collect();
    let along = match line {
        Line::Row(i) => format!("row {}", i + 1),
        Line::Col(j) => format!("column {}", j + 1),
    };
    let signs = crate::base::words::joined(line.places(n).map(|(i, j)| if is_odd(i, j) { "-" } else { "+" }), " ");
    let zeros = ["", " The zero entry adds nothing.", " The zero entries add nothing."][(n - places.len()).min(2)];
    say!(page, "Expand ", label.clone(), format!(" along {along}, where the signs are {signs}.{zeros}"));
    let with_minors = |minor: &dyn Fn(usize) -> Formula| {
        let term =
            |(k, &(i, j)): (usize, &(usize, usize))| (is_odd(i, j), Formula::from(a.entry(i, j)).times(minor(k)));
        Formula::sum(places.iter().enumerate().map(term))
    };
    let drawn = with_minors(&|k| Formula::det(&parts::minor(a, places[k].0, places[k].1)));
    page.equation([label.clone(), Formula::Det(Figure::of(a).marked(line.places(n))), drawn]);
    let mut values = Vec::new();
    for &(i, j) in &places {
        let minor = parts::minor(a, i, j);
        values.push(if n <= 4 || places.len() == 1 || minors == Minors::ByFirstRow {
            worked(page, minor_label(&label, i, j, &minor), &minor, minors)?
        } else {
            let det = linear::det(&minor, ctl)?;
            page.equation([minor_label(&label, i, j, &minor), Formula::det(&minor), det.clone().into()]);
            det
        });
    }
    if places.is_empty() {
        return Scalar::integer(0).image(&a.ring(), ctl);
    }
    if n > 3 {
        say!(page, "Put the minors back into ", label.clone(), ".");
    }
    let term = |(&(i, j), value): (&(usize, usize), &Scalar)| Ok((is_odd(i, j), a.entry(i, j).mul(value, ctl)?));
    let terms = places.iter().zip(&values).map(term).collect::<Result<_>>()?;
    page.add_up(vec![label, with_minors(&|k| values[k].clone().into())], terms)
}

/// A minor that is expanded in its turn needs a name: the next letter after its parent's, with its place.
fn minor_label(parent: &Formula, i: usize, j: usize, minor: &AnyMatrix) -> Formula {
    const LETTERS: [&str; 10] = ["M", "N", "P", "Q", "S", "U", "V", "W", "Y", "Z"];
    if minor.rows() <= 2 {
        return Formula::det(minor);
    }
    let depth = LETTERS.iter().position(|letter| matches!(parent, Formula::Name(name, _) if name == letter));
    Formula::indexed(LETTERS[depth.map_or(0, |depth| depth + 1) % LETTERS.len()], &[i, j])
}

pub fn charpoly(page: &mut Page, a: &AnyMatrix, t: &Scalar) -> Result<()> {
    let shifted = AnyMatrix::scalar(t, a.rows(), page.ctl)?.sub(a, page.ctl)?;
    let name =
        Formula::Sum(vec![(false, Formula::from(t.clone()).times(Formula::name("I"))), (true, Formula::name("A"))]);
    say!(page, "The characteristic polynomial is ", name.clone().under("det"), ".");
    page.equation([Formula::name("A"), Formula::matrix(a)]);
    page.equation([name.clone(), Formula::matrix(&shifted)]);
    worked(page, name.under("det"), &shifted, Minors::ByBestLine).map(drop)
}
