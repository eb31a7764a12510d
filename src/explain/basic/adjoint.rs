//! The working of minors, cofactors, the adjoint, and what rests on them: an inverse and Cramer's rule.

use super::determinant::{self, Minors};
use crate::base::{Result, unless_refused};
use crate::explain::spaces::vectors;
use crate::explain::{Figure, Formula, Page, parts, say};
use crate::linear;
use crate::matrix::cofactor::{Line, is_odd};
use crate::matrix::systems;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// Larger minors are not drawn when there are n² of them.
const MOST_DRAWN: usize = 4;

/// Shows what `minor` leaves out.
pub fn strike(page: &mut Page, a: &AnyMatrix, i: usize, j: usize) {
    say!(page, format!("Strike out row {} and column {}.", i + 1, j + 1));
    let struck = Line::Row(i).places(a.cols()).chain(Line::Col(j).places(a.rows()));
    page.equation([Formula::name("A"), Formula::Matrix(Figure::of(a).marked(struck))]);
}

pub fn cofactor(page: &mut Page, a: &AnyMatrix, i: usize, j: usize) -> Result<()> {
    strike(page, a, i, j);
    let (minor, label) = (a.minor(i, j, page.ctl)?, Formula::indexed("M", &[i, j]));
    let det = determinant::multiplied_out(page, label.clone(), &minor, Minors::ByBestLine)?;
    let (parity, sign) = if is_odd(i, j) { ("odd", "minus") } else { ("even", "plus") };
    say!(page, format!("{} + {} is {parity}, so the sign is {sign}.", i + 1, j + 1));
    let value = if is_odd(i, j) { det.neg() } else { det.clone() };
    let signed = |factor| Formula::integer(-1).power((i + j + 2) as i64).times(factor);
    page.equation([Formula::indexed("C", &[i, j]), signed(label), signed(det.into()), value.into()]);
    Ok(())
}

pub fn cofactors(page: &mut Page, a: &AnyMatrix) -> Result<AnyMatrix> {
    page.define("A", a);
    say!(
        page,
        "The cofactor at ($i, $j) is the determinant without row $i and column $j, negated when $i + $j is odd."
    );
    let (n, cofactors) = (a.rows(), linear::adjoint(a, page.ctl)?.transpose());
    for (i, j) in parts::places(n, n) {
        let minor = a.minor(i, j, page.ctl)?;
        let det = Formula::from(if is_odd(i, j) { cofactors.entry(i, j).neg() } else { cofactors.entry(i, j) });
        let drawn = (minor.rows() <= MOST_DRAWN).then(|| Formula::det(&minor));
        let inner = drawn.into_iter().chain([if minor.rows() == 2 { determinant::cross(&minor) } else { det }]);
        let chain = std::iter::once(Formula::indexed("C", &[i, j])).chain(inner.map(|part| part.signed(is_odd(i, j))));
        page.equation(chain.chain([cofactors.entry(i, j).into()]));
    }
    Ok(cofactors)
}

/// Returns the adjoint and the determinant.
pub fn adjoint(page: &mut Page, a: &AnyMatrix) -> Result<(AnyMatrix, Scalar)> {
    let (ctl, name) = (page.ctl, Formula::name("A"));
    let cofactors = cofactors(page, a)?;
    let adjoint = cofactors.transpose();
    say!(page, "The adjoint is the transpose of the matrix of cofactors.");
    page.equation([name.clone().under("adj"), Formula::matrix(&cofactors).transposed(), Formula::matrix(&adjoint)]);
    say!(page, "The first row and its cofactors give the determinant.");
    let pairs = || a.scalars().zip(cofactors.scalars()).take(a.cols());
    let det = linear::det(a, ctl)?;
    let terms = pairs().map(|(entry, c)| (false, Formula::from(entry).times(c.into())));
    let written = (a.rows() > 0).then(|| Formula::sum(terms));
    page.equation([name.clone().under("det")].into_iter().chain(written).chain([det.clone().into()]));
    say!(page, "Check:");
    let scaled = name.clone().under("det").times(Formula::name("I"));
    page.equation([name.clone().times(name.under("adj")), Formula::matrix(&a.mul(&adjoint, ctl)?), scaled]);
    Ok((adjoint, det))
}

/// Writes how to divide by det(A), and returns the factor to multiply by. `None` if there is none.
fn reciprocal(page: &mut Page, det: &Scalar) -> Result<Option<Formula>> {
    let label = Formula::name("A").under("det");
    match det.inverse(page.ctl) {
        Ok(inverse) if det.ring().moduli().is_some() && !inverse.is_proper_fraction() => {
            say!(page, "The determinant is a unit, since");
            let product = Formula::from(det.clone()).times(inverse.clone().into());
            page.equations([vec![product, Formula::integer(1)], vec![label.power(-1), inverse.clone().into()]]);
            Ok(Some(inverse.into()))
        }
        Ok(_) => vectors::reciprocal(det, page.ctl).map(Some),
        Err(error) if error.is_refusal() => {
            match det.is_zero() {
                true => say!(page, "The determinant is 0, so $A has no inverse."),
                false => say!(page, "The determinant has no inverse, so neither has $A."),
            }
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

/// Writes the inverse as adj(A)/det(A), up to the last multiplication.
pub fn inverse(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    if a.rows() == 2 {
        return inverse_by_formula(page, a);
    }
    let (adjoint, det) = adjoint(page, a)?;
    if let Some(factor) = reciprocal(page, &det)? {
        say!(page, "The inverse is the adjoint divided by the determinant.");
        page.equation([Formula::name("A").power(-1), factor.times(Formula::matrix(&adjoint))]);
    }
    Ok(())
}

/// The inverse of a 2×2 matrix by its formula, up to the last multiplication.
fn inverse_by_formula(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    say!(page, "For a 2×2 matrix, swap the two diagonal entries, negate the other two, and divide by the determinant.");
    let held = a.taken_symbols();
    let letters = ["a", "b", "c", "d"].into_iter().filter_map(Symbol::named).filter(|x| !held.contains(x));
    if let letters @ [_, _, _, _] = &Vec::from_iter(letters.map(Scalar::indeterminate))[..] {
        let any = AnyMatrix::from_scalars(2, 2, letters, ctl)?;
        let (factor, adjoint) = (Formula::integer(1).over(linear::det(&any, ctl)?.into()), linear::adjoint(&any, ctl)?);
        page.equation([Formula::matrix(&any).power(-1), factor.times(Formula::matrix(&adjoint))]);
    }
    let det = determinant::by_cross(page, Formula::name("A").under("det"), a)?;
    if let Some(factor) = reciprocal(page, &det)? {
        page.equation([Formula::name("A").power(-1), factor.times(Formula::matrix(&linear::adjoint(a, ctl)?))]);
    }
    Ok(())
}

/// A·X = B for a square A, in a ring that has no elimination. With no columns in B, the null space.
pub fn solve(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    say!(page, "This ring has zero divisors and no elimination, so $A is inverted.");
    inverse(page, a)?;
    let Some(inverse) = unless_refused(linear::inverse(a, page.ctl))? else { return Ok(()) };
    if b.cols() == 0 {
        say!(page, "$A is invertible, so its null space is {0}.");
        return Ok(());
    }
    let (x, named) =
        (Formula::name(Formula::unknown_letter(&[a, b])), Formula::name("A").power(-1).times(Formula::name("b")));
    page.equation([
        x,
        named,
        Formula::matrix(&inverse).times(Formula::matrix(b)),
        Formula::matrix(&inverse.mul(b, page.ctl)?),
    ]);
    Ok(())
}

pub fn cramer(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    let write = |page: &mut Page, label, figure: Figure, matrix: &AnyMatrix, det: &Scalar| {
        let cross = (matrix.rows() == 2).then(|| determinant::cross(matrix));
        page.equation([label, Formula::Det(figure)].into_iter().chain(cross).chain([det.clone().into()]));
    };
    say!(
        page,
        "Cramer's rule: unknown $i is the determinant of $A with $b in place of column $i, divided by the determinant of $A."
    );
    let det = linear::det(a, ctl)?;
    write(page, Formula::name("A").under("det"), Figure::of(a), a, &det);
    if reciprocal(page, &det)?.is_none() {
        return Ok(());
    }
    let letter = Formula::unknown_letter(&[a, b]);
    for (k, i) in parts::places(b.cols(), a.cols()) {
        let replaced = systems::cramer_matrix(&a.dynamic(ctl)?, &b.dynamic(ctl)?, i, k).stored(ctl)?;
        let top = linear::det(&replaced, ctl)?;
        let indices = &[i, k][..if b.cols() == 1 { 1 } else { 2 }];
        let figure = Figure::of(&replaced).marked(Line::Col(i).places(a.rows()));
        write(page, Formula::indexed("D", indices), figure, &replaced, &top);
        let value = top.div(&det, ctl)?;
        page.equation([Formula::indexed(letter, indices), Formula::from(top).over(det.clone().into()), value.into()]);
    }
    Ok(())
}
