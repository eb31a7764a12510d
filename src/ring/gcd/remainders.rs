//! The sure gcd: the primitive remainder sequence. It keeps polynomials sparse, so it also serves huge degrees.

use num_bigint::BigInt;
use num_traits::One;

use crate::base::{Control, Result, limits};
use crate::ring::{Monomial, Poly, Polynomials, Ring, Symbol};

/// The gcd of two polynomials that are primitive in x.
pub fn gcd(ring: &Polynomials, mut a: Poly, mut b: Poly, x: Symbol, ctl: &Control) -> Result<Poly> {
    loop {
        let rest = pseudo_remainder(ring, a, &b, x, ctl)?;
        if rest.is_zero() {
            return Ok(b);
        }
        (a, b) = (b, ring.split_content(&rest, x, ctl)?.1);
    }
}

/// The remainder of a by b in x, after scaling a by as many of b's leading coefficients as it takes.
fn pseudo_remainder(ring: &Polynomials, mut a: Poly, b: &Poly, x: Symbol, ctl: &Control) -> Result<Poly> {
    let (degree, lead) = (b.degree(x), b.leading_coefficient(x));
    let mut quotient_terms = 0;
    while !a.is_zero() && a.degree(x) >= degree {
        let shift = Poly::term(Monomial::power(x, a.degree(x) - degree), BigInt::one());
        let factor = ring.neg(&ring.mul(&a.leading_coefficient(x), &shift, ctl)?);
        a = ring.dot([(&a, &lead), (b, &factor)], ctl)?;
        quotient_terms += factor.len();
        limits::check_terms(quotient_terms)?;
    }
    Ok(a)
}
