//! A scalar as a polynomial in one indeterminate.

use crate::base::{Control, Result, limits};
use crate::fast::Methods;
use crate::matrix::Matrix;
use crate::ring::{Dense, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, Scalars, with_ring};

/// The nonzero coefficients of the powers of x, by falling exponent. `None` if x is in the denominator.
pub fn terms(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Option<Vec<(u32, Scalar)>>> {
    let terms = p.collect(&|y| y == x, ctl)?;
    Ok(terms.map(|terms| terms.into_iter().rev().map(|(monomial, c)| (monomial.exponent(x), c)).collect()))
}

/// The value at a square matrix of the polynomial over `ring` that has these terms.
pub fn at_matrix(terms: &[(u32, Scalar)], ring: &AnyRing, a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    with_ring!(a.ring().join(ring)?, r => {
        let terms = terms.iter().map(|(k, term)| Ok((*k, r.embed(term, ctl)?))).collect::<Result<Vec<_>>>()?;
        Ok(a.over(&r, ctl)?.substituted_into(&terms, Methods::matrix_product, ctl)?.into())
    })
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
    let t = super::eigen::unused_indeterminate(a);
    Ok(dense(&super::charpoly(a, t, ctl)?, t, ctl)?.unwrap_or_default())
}
