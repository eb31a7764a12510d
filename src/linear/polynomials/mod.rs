//! A scalar as a polynomial in one indeterminate.

pub mod division;
pub mod factoring;
pub mod ideals;
pub mod lifting;
pub mod resultants;
pub mod roots;

use crate::base::{Control, Result, limits};
use crate::fast::Methods;
use crate::matrix::Matrix;
use crate::ring::{Dense, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, Scalars, with_ring};

/// Below this degree, Horner's rule takes hardly more products.
const LEAST_DEGREE_IN_BLOCKS: usize = 16;
/// In all the powers that are kept at once.
const MOST_ENTRIES_IN_BLOCKS: usize = 1 << 20;

/// The nonzero coefficients of the powers of x, by falling exponent. `None` if x is in the denominator.
pub fn terms(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Option<Vec<(u32, Scalar)>>> {
    let terms = p.collect(&|y| y == x, ctl)?;
    Ok(terms.map(|terms| terms.into_iter().rev().map(|(monomial, c)| (monomial.exponent(x), c)).collect()))
}

/// The value at a square matrix of the polynomial over `ring` that has these terms.
pub fn at_matrix(terms: &[(u32, Scalar)], ring: &AnyRing, a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let degree = terms.first().map_or(0, |(k, _)| *k as usize);
    let is_rational = matches!(a.ring().join(ring)?, AnyRing::Integers(_) | AnyRing::Rationals(_));
    let is_dense = degree >= LEAST_DEGREE_IN_BLOCKS && degree < 2 * terms.len();
    if is_rational && is_dense && (degree.isqrt() + 3) * a.area() <= MOST_ENTRIES_IN_BLOCKS {
        return in_blocks(terms, degree, a, ctl);
    }
    with_ring!(a.ring().join(ring)?, r => {
        let terms = terms.iter().map(|(k, term)| Ok((*k, r.embed(term, ctl)?))).collect::<Result<Vec<_>>>()?;
        Ok(a.over(&r, ctl)?.substituted_into(&terms, Methods::matrix_product, ctl)?.into())
    })
}

/// Paterson and Stockmeyer's method, in about 2·√degree products: Horner's rule in Aˢ, whose coefficients are combinations
/// of the lower powers.
fn in_blocks(terms: &[(u32, Scalar)], degree: usize, a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let (n, side) = (a.rows(), degree.isqrt() + 1);
    let task = ctl.task(2 * side);
    let mut powers = vec![AnyMatrix::scalar(&Scalar::integer(1), n, ctl)?];
    for k in 0..side {
        task.advance(1)?;
        powers.push(powers[k].mul(a, ctl)?);
    }
    let mut coefficients = vec![Scalar::integer(0); side * side];
    for (k, c) in terms {
        coefficients[*k as usize] = c.clone();
    }
    let lower = AnyMatrix::build(&a.ring(), side, n * n, ctl, |k, at| powers[k].entry(at / n, at % n))?;
    let blocks = AnyMatrix::from_scalars(side, side, &coefficients, ctl)?.mul(&lower, ctl)?;
    let block = |k: usize| AnyMatrix::build(&blocks.ring(), n, n, ctl, |i, j| blocks.entry(k, i * n + j));
    let mut value = block(side - 1)?;
    for k in (0..side - 1).rev() {
        task.advance(1)?;
        value = value.mul(&powers[side], ctl)?.add(&block(k)?, ctl)?;
    }
    Ok(value)
}

/// All the coefficients of a polynomial in x, from the constant up. `None` if x is in the denominator.
pub fn dense(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Option<Vec<Scalar>>> {
    let Some(terms) = terms(p, x, ctl)? else { return Ok(None) };
    let length = terms.first().map_or(0, |(degree, _)| *degree as usize + 1);
    limits::check_dense(length.saturating_sub(1))?;
    let mut coefficients = vec![Scalar::integer(0).image(&p.ring(), ctl)?; length];
    terms.into_iter().for_each(|(k, c)| coefficients[k as usize] = c);
    Ok(Some(coefficients))
}

/// A matrix of lists of coefficients, as one of polynomials in x.
pub fn in_terms_of(a: &Matrix<Dense<Scalars>>, x: Symbol, ctl: &Control) -> Result<AnyMatrix> {
    a.map(&a.ring().0, ctl, |f| Scalar::polynomial(x, f.iter().cloned(), ctl))?.stored(ctl)
}

/// The coefficients of the characteristic polynomial of a square matrix, from the constant up.
pub fn characteristic(a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    let t = super::spectrum::eigen::unused_indeterminate(a);
    Ok(dense(&super::charpoly(a, t, ctl)?, t, ctl)?.unwrap_or_default())
}
