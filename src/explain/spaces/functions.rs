//! Why some functions are independent, where their coefficients would beg the question: a Wronskian, or values at points.

use crate::base::{Control, Result, unless_refused};
use crate::closed::Atom;
use crate::explain::basic::elimination::state_assumptions;
use crate::explain::{Formula, Page, listed, phrases, say};
use crate::linear::spaces::{Family, Shape};
use crate::linear::{self, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// Beyond this many functions, the determinant is too long to read.
const MOST_FUNCTIONS: usize = 8;

/// Whether they need it. Distinct powers of a letter are known to be independent.
pub fn need_a_reason(family: &Family) -> bool {
    let is_transcendental = |a: Scalar| matches!(&a, Scalar::Closed(form) if Atom::within(form).iter().any(|atom| !atom.letters.is_disjoint(&family.variables)));
    (2..=MOST_FUNCTIONS).contains(&family.count()) && family.entries.scalars().any(is_transcendental)
}

fn at(a: &AnyMatrix, point: &Substitution, ctl: &Control) -> Result<Option<AnyMatrix>> {
    unless_refused(a.map(ctl, |f| f.at(point, ctl)).and_then(|values| values.lowered(ctl)))
}

fn rank(a: &AnyMatrix, ctl: &Control) -> Result<usize> {
    Ok(unless_refused(linear::rank(a, "independent", &mut Notes::default(), ctl))?.unwrap_or(0))
}

fn stacked(rows: &[AnyMatrix], ctl: &Control) -> Result<AnyMatrix> {
    AnyMatrix::collected((rows.len(), rows[0].cols()), ctl, &mut |i, j| Ok(rows[i].entry(0, j)))
}

fn conclude(page: &mut Page, a: &AnyMatrix) -> Result<bool> {
    let det = linear::det(a, page.ctl)?;
    page.equation([Formula::det(a), det.clone().into()]);
    say!(page, "That is not zero, so these equations force all the weights to be zero.");
    state_assumptions(page, &Vec::from_iter((!det.is_constant()).then_some(det)));
    Ok(true)
}

fn wronskian(page: &mut Page, functions: &AnyMatrix, x: Symbol) -> Result<bool> {
    let (ctl, mut rows) = (page.ctl, vec![functions.clone()]);
    for k in 1..functions.cols() {
        let Some(next) = unless_refused(rows[k - 1].map(ctl, |f| f.derivative(x, ctl)))? else { return Ok(false) };
        rows.push(next);
    }
    let all = stacked(&rows, ctl)?;
    for point in (0..3).map(Scalar::integer) {
        if let Some(values) = at(&all, &Substitution::from([(x, point.clone())]), ctl)?
            && rank(&values, ctl)? == all.cols()
        {
            say!(
                page,
                "If a combination of these functions is zero, so are its derivatives. Write the derivatives of each under it:"
            );
            page.equation([Formula::name("W"), Formula::matrix(&all)]);
            say!(page, "At ", Formula::has_value(x, &point), " the determinant, which is the Wronskian, is");
            return conclude(page, &values);
        }
    }
    Ok(false)
}

fn at_points(page: &mut Page, family: &Family) -> Result<bool> {
    let (ctl, count) = (page.ctl, family.count());
    let variables = Vec::from_iter(&family.variables & &family.entries.symbols());
    let (mut rows, mut places) = (Vec::new(), Vec::new());
    // The digits of k in this base are the coordinates of a point.
    let base = if variables.len() == 1 { usize::MAX } else { 3 };
    for k in 0..8 * count {
        let digit = |place: usize| (0..place).fold(k, |rest, _| rest / base) % base;
        let point =
            Substitution::from_iter(variables.iter().enumerate().map(|(place, &x)| (x, Scalar::integer(digit(place)))));
        let Some(values) = at(&family.entries, &point, ctl)? else { continue };
        for i in 0..values.rows() {
            rows.push(values.in_rows(&[i], ctl)?);
            if rank(&stacked(&rows, ctl)?, ctl)? < rows.len() {
                rows.pop();
                continue;
            }
            let values = listed(point.iter().map(|(&x, a)| Formula::has_value(x, a)));
            let entry = (family.shape != Shape::Scalar).then(|| format!("entry {} ", i + 1));
            places.push(phrases![(!places.is_empty()).then_some("; "), entry, "at ", values]);
            if rows.len() == count {
                say!(
                    page,
                    "If a combination of these is zero, it is zero at each point. Make a row of their values ",
                    places.concat(),
                    "."
                );
                return conclude(page, &stacked(&rows, ctl)?);
            }
        }
    }
    Ok(false)
}

/// False, with nothing written, if neither way shows it.
pub fn show_independent(page: &mut Page, family: &Family) -> Result<bool> {
    let is_sequence = |x: Symbol| matches!(x.name(), "n" | "k" | "m");
    match Vec::from_iter(&family.variables & &family.entries.symbols())[..] {
        [x] if family.shape == Shape::Scalar && !is_sequence(x) && wronskian(page, &family.entries, x)? => Ok(true),
        _ => at_points(page, family),
    }
}
