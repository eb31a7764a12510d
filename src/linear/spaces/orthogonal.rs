//! Lengths, projections and least squares, under the inner product uᴴ·v.

use crate::base::{Control, Error, Result, parallel, prose};
use crate::fast::integer;
use crate::fast::integer::orthogonal::Scaled;
use crate::linear::basic::echelon::{Reduced, reduced};
use crate::linear::{General, Notes, inverse, no_solution, rank, solve};
use crate::matrix::Matrix;
use crate::ring::{Integers, Quotients, Rationals, big};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar};

/// Refuses a modulus, under which a vector may be orthogonal to itself. Notes what is assumed of indeterminates.
pub fn check_inner_product(operands: &[&AnyMatrix], what: &str, notes: &mut Notes) -> Result<()> {
    if let Some(modulus) = operands.iter().find_map(|a| a.ring().moduli()) {
        return Err(Error::new(format!("{what} has no meaning mod {modulus}, where there is no length or angle"))
            .hint(prose!(["dot(u, v)"], " works under any modulus, and ", ["lift(…)"], " drops the modulus")));
    }
    operands.iter().for_each(|a| notes.take_as_real(a));
    Ok(())
}

/// Each is read in row order.
pub fn inner(u: &AnyMatrix, v: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    u.hermitian(ctl)?.transpose().dot(v, ctl)
}

pub fn no_direction() -> Error {
    Error::new("the zero vector has no direction, and cannot be given length 1")
}

pub fn norm(v: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    inner(v, v, ctl)?.length(ctl)
}

/// Assumes that what was made of A has no pole at the real values of its letters.
pub fn assume_defined(a: &AnyMatrix, result: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<()> {
    notes.over_the_reals(|notes| notes.assume_for(a, &result.poles(), ctl), ctl)
}

/// Each column at length 1.
pub fn unit_columns(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let task = ctl.task(a.cols());
    let unit = |(j, column): (usize, &AnyMatrix)| match task.advance(1).and_then(|()| inner(column, column, ctl))? {
        square if !square.is_zero() => column.scale(&square.reciprocal_sqrt(ctl)?, ctl),
        _ if a.cols() == 1 => Err(no_direction()),
        _ => Err(Error::new(format!("column {} is zero, and cannot be given length 1", j + 1))),
    };
    a.beside(&a.each_column(ctl)?.iter().enumerate().map(unit).collect::<Result<Vec<_>>>()?, ctl)
}

/// What the Gram–Schmidt process leaves of one column, and the inner product of that with itself.
pub struct Residual {
    pub vector: AnyMatrix,
    pub square: Scalar,
}

/// Each column less its projections on those before it, under the inner product uᴴ·G·v, or uᴴ·v without a `gram`.
pub fn residuals(a: &AnyMatrix, gram: Option<&AnyMatrix>, ctl: &Control) -> Result<Vec<Residual>> {
    if gram.is_none()
        && a.is_rational()
        && let Some(all) = by_primes(&*a.over(&Rationals, ctl)?, ctl)?
    {
        return Ok(all);
    }
    let are_polynomials = |a: &AnyMatrix| matches!(a.ring(), AnyRing::Integers(_) | AnyRing::Polynomials(_));
    match a.ring().has_indeterminates() && are_polynomials(a) && gram.is_none_or(are_polynomials) {
        true => without_fractions(a, gram, ctl),
        false => by_projections(a, gram, ctl),
    }
}

/// Times the Gram determinant of the axes before it, a residual is a polynomial. So only the last division needs a gcd.
fn without_fractions(a: &AnyMatrix, gram: Option<&AnyMatrix>, ctl: &Control) -> Result<Vec<Residual>> {
    // For each axis: its multiple u, G·u, and the Gram determinant that it ends.
    let (mut all, mut axes, task) = (Vec::new(), Vec::<(AnyMatrix, AnyMatrix, Scalar)>::new(), ctl.task(a.cols()));
    for v in a.each_column(ctl)? {
        task.advance(1)?;
        let (mut whole, mut below) = (v.clone(), Scalar::integer(1));
        for (axis, dual, det) in &axes {
            let rest = whole.scale(det, ctl)?.sub(&axis.scale(&inner(dual, &v, ctl)?, ctl)?, ctl)?;
            (whole, below) = (rest.map(ctl, |entry| entry.div(&below, ctl))?, det.clone());
        }
        let dual = gram.map_or_else(|| Ok(whole.clone()), |gram| gram.mul(&whole, ctl))?;
        let det = inner(&dual, &v, ctl)?;
        all.push(Residual { vector: whole.map(ctl, |entry| entry.div(&below, ctl))?, square: det.div(&below, ctl)? });
        axes.extend((!det.is_zero()).then_some((whole, dual, det)));
    }
    Ok(all)
}

/// `residuals` of the columns with their denominators cleared, unless the matrix is tiny or its entries are vast.
fn by_primes(a: &Matrix<Rationals>, ctl: &Control) -> Result<Option<Vec<Residual>>> {
    let cleared = (0..a.cols()).map(|j| Rationals.over_common_denominator(a.col(j), ctl));
    let (columns, denominators): (Vec<_>, Vec<_>) = cleared.collect::<Result<Vec<_>>>()?.into_iter().unzip();
    let whole = Matrix::from_fn(&Integers, a.rows(), a.cols(), |i, j| columns[j][i].clone());
    let Some(found) = integer::orthogonal::residuals(&whole, ctl)? else { return Ok(None) };
    let residual = |j: usize| {
        let Some(Scaled { vector, scale, square }) = &found[j] else {
            let vector = AnyMatrix::build(&AnyRing::INTEGERS, a.rows(), 1, ctl, |_, _| Scalar::integer(0))?;
            return Ok(Residual { vector, square: Scalar::integer(0) });
        };
        let below = big::mul(scale, &denominators[j]);
        let vector = Matrix::build(&Rationals, a.rows(), 1, ctl, |i, _| Rationals.ratio(&vector[i], &below, ctl))?;
        let square = Rationals.ratio(square, &big::mul(&below, &denominators[j]), ctl)?;
        Ok(Residual { vector: AnyMatrix::from(vector).lowered(ctl)?, square: Rationals.scalar(square) })
    };
    parallel::map(a.cols(), true, residual).map(Some)
}

fn by_projections(a: &AnyMatrix, gram: Option<&AnyMatrix>, ctl: &Control) -> Result<Vec<Residual>> {
    let (mut all, task) = (Vec::new(), ctl.task(a.cols()));
    // For each axis u, G·u and ⟨u, u⟩.
    let (mut axes, mut duals) = (Vec::new(), Vec::new());
    for v in a.each_column(ctl)? {
        task.advance(1)?;
        let weight = |(dual, square): &(AnyMatrix, Scalar)| inner(dual, &v, ctl)?.div(square, ctl);
        let weights = duals.iter().map(weight).collect::<Result<Vec<_>>>()?;
        let along = a.beside(&axes, ctl)?.mul(&AnyMatrix::column_of(&weights, &a.ring(), ctl)?, ctl)?;
        let vector = v.sub(&along, ctl)?.lowered(ctl)?;
        let dual = gram.map_or_else(|| Ok(vector.clone()), |gram| gram.mul(&vector, ctl))?;
        let square = inner(&dual, &vector, ctl)?;
        if !square.is_zero() {
            axes.push(vector.clone());
            duals.push((dual, square.clone()));
        }
        all.push(Residual { vector, square });
    }
    Ok(all)
}

/// The residuals of `a` that are not zero.
fn nonzero(a: &AnyMatrix, mut residuals: Vec<Residual>, notes: &mut Notes, ctl: &Control) -> Result<Vec<Residual>> {
    residuals.retain(|residual| !residual.square.is_zero());
    let squares = Vec::from_iter(residuals.iter().map(|residual| residual.square.clone()));
    notes.over_the_reals(|notes| notes.assume_for(a, &squares, ctl), ctl)?;
    Ok(residuals)
}

/// The same, as columns.
pub fn axes(a: &AnyMatrix, residuals: Vec<Residual>, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    let columns = nonzero(a, residuals, notes, ctl)?.into_iter().map(|residual| residual.vector);
    a.beside(&Vec::from_iter(columns), ctl)
}

pub fn gram_schmidt(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    axes(a, residuals(a, None, ctl)?, notes, ctl)
}

/// Q and R, with A = Q·R. For a residual u, Q has the column u/‖u‖ and R the row uᴴ·A/‖u‖, so the root comes last.
pub fn qr(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    let found = nonzero(a, residuals(a, None, ctl)?, notes, ctl)?;
    let axes = a.beside(&Vec::from_iter(found.iter().map(|residual| residual.vector.clone())), ctl)?;
    let products = axes.hermitian(ctl)?.mul(a, ctl)?.transpose();
    let task = ctl.task(found.len());
    let scaled = |k: usize| {
        let scale = task.advance(1).and_then(|()| found[k].square.reciprocal_sqrt(ctl))?;
        Ok((found[k].vector.scale(&scale, ctl)?, products.column(k, ctl)?.scale(&scale, ctl)?))
    };
    // Roots of anything but rationals are ordered as they were made, which must not depend on a race.
    let is_shared = a.is_rational() && found.len() >= 10;
    let (q, r): (Vec<_>, Vec<_>) = parallel::map(found.len(), is_shared, scaled)?.into_iter().unzip();
    Ok([a.beside(&q, ctl)?, products.beside(&r, ctl)?.transpose()])
}

/// The solutions of the normal equations AᴴA·x = Aᴴb.
pub fn lstsq(a: &AnyMatrix, b: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<General> {
    let adjoint = a.hermitian(ctl)?;
    let (left, right) = (adjoint.mul(a, ctl)?, adjoint.mul(b, ctl)?);
    notes.over_the_reals(|notes| solve(&left, &right, notes, ctl), ctl)?.ok_or_else(|| no_solution(&a.ring()))
}

/// The columns of v projected onto the column space of A.
pub fn proj(v: &AnyMatrix, a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    assume_real_rank(a, notes, ctl)?;
    a.mul(&lstsq(a, v, &mut Notes::default(), ctl)?.particular, ctl)
}

/// A projection and a pseudoinverse are continuous wherever the rank stays.
fn assume_real_rank(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<()> {
    if a.ring().has_indeterminates() {
        notes.over_the_reals(|notes| rank(a, "rank", notes, ctl), ctl)?;
    }
    Ok(())
}

/// With A = C·R, where C has independent columns and R independent rows, A⁺ = Rᴴ·(Cᴴ·A·Rᴴ)⁻¹·Cᴴ.
pub fn pinv(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    assume_real_rank(a, notes, ctl)?;
    let Reduced { rref, pivots, .. } = reduced(a, "pinv", ctl)?;
    if a.shape() == (pivots.len(), pivots.len()) {
        return inverse(a, ctl);
    }
    let (left, right) = (a.columns(&pivots, ctl)?.hermitian(ctl)?, rref.top_rows(pivots.len(), ctl)?.hermitian(ctl)?);
    right.mul(&inverse(&left.mul(a, ctl)?.mul(&right, ctl)?, ctl)?, ctl)?.mul(&left, ctl)
}
