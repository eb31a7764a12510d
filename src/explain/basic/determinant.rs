//! The working of a determinant by its formula or by expansion.

use super::{elimination, modular};
use crate::base::Result;
use crate::explain::{Figure, Formula, Page, parts, say};
use crate::linear;
use crate::matrix::cofactor::{Line, is_odd};
use crate::scalar::{AnyMatrix, Scalar};

/// How the minors of an expansion are worked out in their turn.
#[derive(Clone, Copy, PartialEq)]
pub enum Minors {
    /// Along the line with most zeros, if they are small enough to follow.
    ByBestLine,
    /// Along the first row, all the way down.
    ByFirstRow,
}

/// A determinant that has been worked out.
pub struct Found {
    pub value: Scalar,
    /// Their product is the value. Polynomials that the working met as factors are not multiplied out.
    pub factors: Vec<Scalar>,
}

impl From<Scalar> for Found {
    fn from(value: Scalar) -> Found {
        Found { factors: vec![value.clone()], value }
    }
}

/// The method that a person would pick.
pub fn by_hand(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let is_large = a.rows() > 4 && triangle(a).is_none();
    match a {
        AnyMatrix::Residues(residues) if is_large && linear::is_composite(&a.ring()) => {
            modular::det(page, &*residues.plain(page.ctl)?)
        }
        _ if is_large && !a.ring().has_indeterminates() && linear::has_field(&a.ring(), page.ctl)? => {
            elimination::det(page, a)
        }
        _ => multiplied_out(page, Formula::name("A").under("det"), a, Minors::ByBestLine).map(drop),
    }
}

/// How to call a triangular matrix of two rows or more.
pub fn triangle(a: &AnyMatrix) -> Option<&'static str> {
    let is_zero = |side: fn(&(usize, usize)) -> bool| {
        a.rows() > 1 && parts::places(a.rows(), a.cols()).filter(side).all(|(i, j)| a.entry(i, j).is_zero())
    };
    match (is_zero(|(i, j)| i > j), is_zero(|(i, j)| i < j)) {
        (true, true) => Some("diagonal, hence triangular"),
        (true, false) => Some("upper triangular"),
        (false, true) => Some("lower triangular"),
        (false, false) => None,
    }
}

pub fn with_diagonal_marked(a: &AnyMatrix) -> Figure {
    Figure::of(a).marked((0..a.rows()).map(|i| (i, i)))
}

/// The first of the rows, then the columns, with most zeros.
fn best_line(a: &AnyMatrix) -> Line {
    let lines = (0..a.rows()).map(Line::Row).chain((0..a.rows()).map(Line::Col));
    lines
        .min_by_key(|line| line.places(a.rows()).filter(|&(i, j)| !a.entry(i, j).is_zero()).count())
        .unwrap_or(Line::Row(0))
}

/// a·d − b·c, for a 2×2 matrix.
pub fn cross(a: &AnyMatrix) -> Formula {
    let entry = |(i, j)| Formula::from(a.entry(i, j));
    Formula::Sum(vec![(false, entry((0, 0)).times(entry((1, 1)))), (true, entry((0, 1)).times(entry((1, 0))))])
}

/// Works out a 2×2 determinant as a·d − b·c.
pub fn by_cross(page: &mut Page, label: Formula, a: &AnyMatrix) -> Result<Scalar> {
    let product = |minus, j, k| Ok((minus, a.entry(0, j).mul(&a.entry(1, k), page.ctl)?));
    let terms = vec![product(false, 0, 1)?, product(true, 1, 0)?];
    page.add_up(vec![label, Formula::det(a), cross(a)], terms)
}

/// Works out det(a), which goes by `label`. The last equation ends in the factors that were kept.
pub fn worked(page: &mut Page, label: Formula, a: &AnyMatrix, minors: Minors) -> Result<Found> {
    // A small minor goes by its own picture, and needs no words.
    let is_named = !matches!(label, Formula::Det(_));
    let shape = triangle(a).filter(|_| minors == Minors::ByBestLine && (is_named || a.ring().has_indeterminates()));
    match (a.rows(), shape) {
        (n, Some(shape)) => {
            if is_named {
                let which = if matches!(label, Formula::Name(..)) { "That submatrix" } else { "The matrix" };
                say!(page, format!("{which} is {shape}, so its determinant is the product of its diagonal."));
            }
            let diagonal = Vec::from_iter((0..n).map(|i| a.entry(i, i)));
            let drawn = is_named.then(|| Formula::Det(with_diagonal_marked(a)));
            let written = Formula::product(diagonal.iter().cloned().map(Formula::from));
            page.equation([label].into_iter().chain(drawn).chain([written]));
            keep(page, diagonal)
        }
        (0 | 1, None) => {
            let det = linear::det(a, page.ctl)?;
            page.equation([label, Formula::det(a), det.clone().into()]);
            Ok(det.into())
        }
        (2, None) => by_cross(page, label, a).map(Found::from),
        _ => expansion(page, label, a, if minors == Minors::ByFirstRow { Line::Row(0) } else { best_line(a) }, minors),
    }
}

/// `worked`, to the very end.
pub fn multiplied_out(page: &mut Page, label: Formula, a: &AnyMatrix, minors: Minors) -> Result<Scalar> {
    let det = worked(page, label, a, minors)?.value;
    page.carry_on(det.clone().into());
    Ok(det)
}

/// Ends the last equation in the product of `factors`, with the numbers among them multiplied.
fn keep(page: &mut Page, factors: Vec<Scalar>) -> Result<Found> {
    let product = |all: &[Scalar]| all.iter().try_fold(Scalar::integer(1), |product, a| product.mul(a, page.ctl));
    let value = product(&factors)?;
    let (polynomials, numbers): (Vec<_>, Vec<_>) = factors.into_iter().partition(|a| a.ring().has_indeterminates());
    let found = if polynomials.is_empty() || value.is_zero() {
        value.into()
    } else {
        let constant = Some(product(&numbers)?).filter(|constant| !constant.is_one());
        Found { value, factors: constant.into_iter().chain(polynomials).collect() }
    };
    page.carry_on(in_powers(&found.factors));
    Ok(found)
}

/// The product, with a repeated factor as a power.
pub fn in_powers(factors: &[Scalar]) -> Formula {
    let firsts = factors.iter().enumerate().filter(|(k, factor)| !factors[..*k].contains(factor));
    let power = |a: &Scalar| Formula::from(a.clone()).power(factors.iter().filter(|b| a == *b).count() as i64);
    Formula::product(firsts.map(|(_, factor)| power(factor)))
}

pub fn along(page: &mut Page, a: &AnyMatrix, line: Line) -> Result<()> {
    let det = expansion(page, Formula::name("A").under("det"), a, line, Minors::ByBestLine)?.value;
    page.carry_on(det.into());
    Ok(())
}

pub fn recursive(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    multiplied_out(page, Formula::name("A").under("det"), a, Minors::ByFirstRow).map(drop)
}

fn expansion(page: &mut Page, label: Formula, a: &AnyMatrix, line: Line, minors: Minors) -> Result<Found> {
    let (ctl, n) = (page.ctl, a.rows());
    let places: Vec<_> = line.places(n).filter(|&(i, j)| !a.entry(i, j).is_zero()).collect();
    let along = match line {
        Line::Row(i) => format!("row {}", i + 1),
        Line::Col(j) => format!("column {}", j + 1),
    };
    let signs = Formula::Signs(line.places(n).map(|(i, j)| is_odd(i, j)).collect());
    let zeros = ["", " The zero entry adds nothing.", " The zero entries add nothing."][(n - places.len()).min(2)];
    say!(page, "Expand ", label.clone(), format!(" along {along}, where the signs are "), signs, ".", zeros);
    let with_minors = |minor: &dyn Fn(usize) -> Vec<Formula>| {
        let term = |(k, &(i, j)): (usize, &(usize, usize))| {
            (is_odd(i, j), Formula::Product([vec![a.entry(i, j).into()], minor(k)].concat()))
        };
        Formula::sum(places.iter().enumerate().map(term))
    };
    let submatrices = places.iter().map(|&(i, j)| a.minor(i, j, ctl)).collect::<Result<Vec<_>>>()?;
    let drawn = with_minors(&|k| vec![Formula::det(&submatrices[k])]);
    page.equation([label.clone(), Formula::Det(Figure::of(a).marked(line.places(n))), drawn]);
    let mut values = Vec::new();
    for (&(i, j), minor) in places.iter().zip(submatrices) {
        values.push(if n <= 4 || places.len() == 1 || minors == Minors::ByFirstRow {
            worked(page, minor_label(&label, i, j, &minor), &minor, minors)?
        } else {
            let det = linear::det(&minor, ctl)?;
            page.equation([minor_label(&label, i, j, &minor), Formula::det(&minor), det.clone().into()]);
            det.into()
        });
    }
    if places.is_empty() {
        return Scalar::integer(0).image(&a.ring(), ctl).map(Found::from);
    }
    if n > 3 {
        say!(page, "Put the minors back into ", label.clone(), ".");
    }
    let start = vec![label, with_minors(&|k| values[k].factors.iter().cloned().map(Formula::from).collect())];
    if let ([(i, j)], [minor]) = (&places[..], &values[..]) {
        page.equation(start);
        let entry = vec![Scalar::integer(if is_odd(*i, *j) { -1 } else { 1 }), a.entry(*i, *j)];
        return keep(page, [entry, minor.factors.clone()].concat());
    }
    let term = |(&(i, j), minor): (&(usize, usize), &Found)| Ok((is_odd(i, j), a.entry(i, j).mul(&minor.value, ctl)?));
    let terms = places.iter().zip(&values).map(term).collect::<Result<_>>()?;
    page.add_up(start, terms).map(Found::from)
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
