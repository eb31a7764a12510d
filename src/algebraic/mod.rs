//! Algebraic numbers and quotient rings. One mechanism serves both: a polynomial reduced by relations, over an
//! integer or over another such polynomial that holds a letter.
//!
//! A quotient ring has the relations that the user gave. An algebraic number has those of the generators that it
//! holds, so the field belongs to the number, and a common one is built only when arithmetic mixes two.

pub mod angles;
mod basis;
pub mod complex;
pub mod conjugates;
pub mod enclosure;
mod generator;
mod ideal;
pub mod isolation;
mod lowest;
mod methods;
mod norm;
mod places;
pub mod radicals;
mod relation;
mod relations;
mod ring;
pub mod roots;
mod split;
pub mod surds;
mod symmetric;
#[cfg(test)]
pub mod testing;
mod tower;
mod trager;

pub use generator::{Generator, Kind};
pub use ideal::Ideal;
pub use norm::{minpoly, norm};
pub use relation::Relation;
pub use relations::{Given, Relations, Towers};
pub use ring::{Adjoined, Algebraic, NUMBERS, QuotientRing};

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::base::{Control, Result};
use crate::ring::{Fraction, Fractions, Monomial, Poly, Polynomials, Quotients, Symbol};

/// Arithmetic that takes the generators for indeterminates.
const FORMAL: Fractions = Fractions(Polynomials::OVER_Z);

pub fn integer(n: impl Into<BigInt>) -> Fraction {
    Poly::constant(n.into()).into()
}

pub fn rational(q: &BigRational) -> Result<Fraction> {
    FORMAL.coprime(Poly::constant(q.numer().clone()), Poly::constant(q.denom().clone()))
}

pub fn as_rational(a: &Fraction) -> Option<BigRational> {
    Some(BigRational::new_raw(a.numerator().as_constant()?.clone(), a.denominator().as_constant()?.clone()))
}

/// The polynomial in x with these coefficients, each at its exponent.
fn gathered<'a>(ring: &Polynomials, x: Symbol, parts: impl IntoIterator<Item = (u32, &'a Poly)>) -> Poly {
    let terms = |(k, part): (u32, &'a Poly)| {
        part.terms().iter().map(move |(monomial, c)| (monomial.times(&Monomial::power(x, k)), c.clone()))
    };
    ring.gather(parts.into_iter().flat_map(terms).collect())
}

/// The polynomial in x with these coefficients, from the constant up, and their denominators cleared.
fn cleared(x: Symbol, coefficients: &[Fraction], ctl: &Control) -> Result<Poly> {
    let (parts, _) = FORMAL.over_common_denominator(coefficients.iter(), ctl)?;
    Ok(gathered(&FORMAL.0, x, (0..).zip(&parts)))
}
