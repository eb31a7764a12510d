//! The determinant and what rests on it: the adjoint, the inverse, Cramer's rule and the characteristic polynomial.

use super::packed;
use crate::algebraic::{Adjoined, Relations};
use crate::base::{Control, Error, Result, prose};
use crate::fast::{self, Elimination, Methods, Numeric};
use crate::linear::sparse;
use crate::linear::{is_composite, with_quotients};
use crate::matrix::Matrix;
use crate::matrix::matchings;
use crate::matrix::systems::cramer_numerators;
use crate::ring::{Fraction, Rationals, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, with_pair, with_ring};

pub fn check_square(a: &AnyMatrix, what: &str) -> Result<()> {
    match a.rows() == a.cols() {
        true => Ok(()),
        false => Err(Error::new(format!("{what} needs a square matrix, and this one is {}", a.size()))),
    }
}

pub fn det(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    if let Some(det) = sparse::det(a, ctl)? {
        return Ok(det);
    }
    if let Some((ring, words)) = packed::finite(a, &a.ring(), ctl)? {
        return Scalar::integer(ring.det(&words, ctl)?).image(&a.ring(), ctl);
    }
    with_ring!(a.ring(), r => Ok(r.scalar(Methods::det(&*a.over(&r, ctl)?, ctl)?)))
}

pub fn adjoint(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    if let Some((field, words)) = packed::field(a, &a.ring(), ctl)? {
        return Ok(AnyMatrix::from_words(&a.ring(), field.adjoint(&words, ctl)?));
    }
    with_ring!(a.ring(), r => Ok(Methods::adjoint(&*a.over(&r, ctl)?, ctl)?.into()))
}

/// The solution of A·X = B as quotients of determinants.
pub fn cramer(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let det = det(&a.image(&a.ring().join(&b.ring())?, ctl)?, ctl)?;
    let reciprocal = det.inverse(ctl).map_err(|error| match error.is_refusal() {
        true => not_invertible(&det).hint(prose!(
            "Cramer's rule divides by the determinant; ",
            ["solve(A, b)"],
            " does not need to"
        )),
        false => error,
    })?;
    with_pair!(a, b, ctl, (a, b) => AnyMatrix::from(cramer_numerators(a, b, Methods::det, ctl)?))
        .scale(&reciprocal, ctl)
}

pub fn inverse(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let a = &*a.to_dense(ctl)?;
    let inverse = if let Some((ring, words)) = packed::finite(a, &a.ring(), ctl)? {
        ring.inverse(&words, ctl)?.map(|inverse| AnyMatrix::from_words(&a.ring(), inverse))
    } else if let AnyMatrix::Integers(a) = a {
        fast::integer_inverse(&*a.plain(ctl)?, ctl)?.map(AnyMatrix::from)
    } else {
        with_quotients!(a.ring(),
            field => Elimination::matrix_inverse(&*a.over(&field, ctl)?, ctl)?.map(AnyMatrix::from),
            else ring => fast::unit_inverse(&*a.over(&ring, ctl)?, ctl)?.map(AnyMatrix::from))
    };
    match inverse {
        Some(inverse) => Ok(inverse),
        // Over a field the determinant can only be zero.
        None if !is_composite(&a.ring()) && a.ring().bound_symbols().is_empty() => {
            Err(not_invertible(&Scalar::integer(0).image(&a.ring(), ctl)?))
        }
        None => Err(not_invertible(&det(a, ctl)?)),
    }
}

/// Why a matrix with this determinant has no inverse.
pub fn not_invertible(det: &Scalar) -> Error {
    let shown = det.brief();
    Error::absent(match det {
        _ if det.is_zero() => format!("the matrix is singular: its determinant is {shown}, so it has no inverse"),
        Scalar::Residue(d, ring) => {
            format!("the matrix is not invertible: its determinant is {shown}; {}", ring.0.why_no_unit(d))
        }
        _ => format!("the matrix is not invertible: its determinant, {shown}, is not a unit, so it has no inverse"),
    })
}

/// det(tI − A), for a square A that does not hold t.
pub fn charpoly(a: &AnyMatrix, t: Symbol, ctl: &Control) -> Result<Scalar> {
    fn of_numbers<R: Numeric + Dynamic>(a: &Matrix<R>, t: Symbol, ctl: &Control) -> Result<Scalar> {
        let coefficients = R::charpoly(a, ctl)?.into_iter().rev().map(|c| a.ring().scalar(c));
        Scalar::polynomial(t, coefficients, ctl)
    }
    fn by_det<R: Methods + Dynamic>(a: &Matrix<R>, t: Symbol, ctl: &Control) -> Result<Scalar> {
        let (ring, t) = (a.ring(), a.ring().embed(&Scalar::indeterminate(t), ctl)?);
        Ok(ring.scalar(R::det(&Matrix::scalar(ring, a.rows(), &t, ctl)?.sub(a, ctl)?, ctl)?))
    }
    fn with_generators<G: Relations>(a: &Matrix<Adjoined<G>>, t: Symbol, ctl: &Control) -> Result<Scalar>
    where
        Adjoined<G>: Dynamic<Elem = Fraction>,
    {
        match Adjoined::quick_charpoly(a, ctl)? {
            Some(falling) => Scalar::polynomial(t, falling.into_iter().rev().map(|c| a.ring().scalar(c)), ctl),
            None => by_det(&a.map(&a.ring().with_indeterminates(true), ctl, |entry| Ok(entry.clone()))?, t, ctl),
        }
    }
    match a {
        AnyMatrix::Integers(a) => of_numbers(&*a.plain(ctl)?, t, ctl),
        AnyMatrix::Rationals(a) => of_numbers(a, t, ctl),
        AnyMatrix::Residues(a) => of_numbers(&*a.plain(ctl)?, t, ctl),
        AnyMatrix::Polynomials(a) => by_det(a, t, ctl),
        AnyMatrix::Fractions(a) => by_det(a, t, ctl),
        AnyMatrix::Closed(a) => by_det(a, t, ctl),
        AnyMatrix::Algebraic(own) => with_generators(own, t, ctl),
        AnyMatrix::Quotient(own) => with_generators(own, t, ctl),
        AnyMatrix::Sparse(_) => charpoly(&*a.to_dense(ctl)?, t, ctl),
    }
}

pub fn permanent(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    with_ring!(a.ring(), r => Ok(r.scalar(matchings::permanent(&*a.over(&r, ctl)?, ctl)?)))
}

pub fn pfaffian(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    let has_zero_diagonal = (0..a.rows()).all(|k| a.entry(k, k).is_zero());
    if !has_zero_diagonal || a.transpose().first_difference(&a.scale(&Scalar::integer(-1), ctl)?, ctl)?.is_some() {
        return Err(Error::new("pfaffian needs a matrix with A' == -A, and zeros on its diagonal"));
    }
    match a.ring() {
        AnyRing::Integers(_) | AnyRing::Rationals(_) => {
            Ok(Rationals.scalar(matchings::pfaffian_by_pivots(&*a.over(&Rationals, ctl)?, ctl)?))
        }
        AnyRing::Residues(r) if r.0.is_prime() => Ok(r.scalar(matchings::pfaffian_by_pivots(&*a.over(&r, ctl)?, ctl)?)),
        ring => with_ring!(ring, r => Ok(r.scalar(matchings::pfaffian(&*a.over(&r, ctl)?, ctl)?))),
    }
}
