//! The choice of method, a file for each ring.

mod integers;
mod polynomials;
mod quotients;
mod residues;

pub use polynomials::unit_inverse;

use num_bigint::BigInt;

use super::Methods;
use crate::base::{Control, Result};
use crate::matrix::bareiss::FractionFree;
use crate::matrix::{AnyMatrix, Matrix};
use crate::ring::{
    Dynamic, Fractions, GcdDomain, Integers, Monomial, Poly, Polynomials, Quotients, Rationals, Ring, Scalar, Symbol,
};

/// What a domain provides to its field of quotients, which clears denominators and works here.
pub trait Domain: Methods + GcdDomain {
    /// d and X with A·X = d·I, where d = 0 only if A is singular. The determinant and the adjoint always serve.
    fn scaled_inverse(a: &Matrix<Self>, ctl: &Control) -> Result<(Self::Elem, Matrix<Self>)>;
    /// The reduced echelon form over a common denominator.
    fn fraction_free(a: &Matrix<Self>, ctl: &Control) -> Result<FractionFree<Self>>;
    /// The rank, and the pivots whose last must be nonzero for it to hold.
    fn rank_minors(a: &Matrix<Self>, ctl: &Control) -> Result<(usize, Vec<Self::Elem>)>;
}

/// det(tI − A), for a square A that does not hold t.
pub fn charpoly(a: &AnyMatrix, t: Symbol, ctl: &Control) -> Result<Scalar> {
    let in_t = |ring: &Polynomials, coefficients: Vec<BigInt>| {
        ring.gather(coefficients.into_iter().rev().zip(0..).map(|(c, k)| (Monomial::power(t, k), c)).collect())
    };
    match a {
        AnyMatrix::Integers(a) => {
            Ok(Polynomials::OVER_Z.scalar(in_t(&Polynomials::OVER_Z, integers::charpoly(a, ctl)?)))
        }
        AnyMatrix::Residues(a) => {
            let ring = Polynomials::new(Some(a.ring().0.clone()));
            Ok(ring.scalar(in_t(&ring, residues::charpoly(a, ctl)?)))
        }
        AnyMatrix::Rationals(a) => {
            // With A = M/d, det(tI − A) = det(dt·I − M)/dⁿ.
            let (entries, d) = Rationals.over_common_denominator(a.entries().iter(), ctl)?;
            let mut coefficients = integers::charpoly(&Matrix::new(&Integers, a.rows(), a.rows(), entries), ctl)?;
            let mut power = Integers.one();
            for c in coefficients.iter_mut().rev() {
                (*c, power) = (Integers.mul(c, &power, ctl)?, Integers.mul(&power, &d, ctl)?);
            }
            let (field, d) = (Fractions(Polynomials::OVER_Z), Poly::constant(coefficients[0].clone()));
            Ok(field.scalar(field.ratio(&in_t(field.base(), coefficients), &d, ctl)?))
        }
        AnyMatrix::Polynomials(a) => charpoly_by_det(a, t, ctl),
        AnyMatrix::Fractions(a) => charpoly_by_det(a, t, ctl),
    }
}

fn charpoly_by_det<R: Methods>(a: &Matrix<R>, t: Symbol, ctl: &Control) -> Result<Scalar> {
    let (ring, t) = (a.ring(), a.ring().embed(&Scalar::indeterminate(t), ctl)?);
    Ok(ring.scalar(R::det(&Matrix::scalar(ring, a.rows(), &t, ctl)?.sub(a, ctl)?, ctl)?))
}
