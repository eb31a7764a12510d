//! A scalar as a polynomial in one indeterminate.

use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, with_ring};

/// The nonzero coefficients of the powers of x, by falling exponent. `None` if x is in the denominator.
pub fn terms(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Option<Vec<(u32, Scalar)>>> {
    let (ring, (top, bottom)) = (p.polynomials(), p.as_quotient());
    if bottom.degree(x) > 0 {
        return Ok(None);
    }
    let bottom = ring.scalar(bottom);
    let term = |(k, part)| Ok((k, ring.scalar(part).div(&bottom, ctl)?));
    top.coefficients(x).into_iter().rev().map(term).collect::<Result<_>>().map(Some)
}

/// The value at a square matrix of the polynomial over `ring` that has these terms.
pub fn at_matrix(terms: &[(u32, Scalar)], ring: &AnyRing, a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    with_ring!(a.ring().join(ring)?, r => {
        let terms = terms.iter().map(|(k, term)| Ok((*k, r.embed(term, ctl)?))).collect::<Result<Vec<_>>>()?;
        Ok(a.over(&r, ctl)?.substituted_into(&terms, Methods::matrix_product, ctl)?.into())
    })
}
