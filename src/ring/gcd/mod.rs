//! The gcd of polynomials in many indeterminates, over Z or a prime modulus.
//!
//! Cheap reductions come first. What is left goes to a modular method whose answer is checked by division, and,
//! should that give up, to a remainder sequence, which is slow but sure.

mod modular;
mod remainders;
#[cfg(test)]
mod tests;
mod zippel;

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;

use super::{GcdDomain, Poly, Polynomials, Ring, Symbol, big};
use crate::base::{Arrange, Control, Error, Result};

impl GcdDomain for Polynomials {
    fn gcd(&self, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
        self.normalised(&gcd(self, a, b, ctl)?)
    }

    fn div_exact(&self, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
        self.divide(a, b, ctl)?.ok_or_else(|| Error::new("a division failed, so the modulus is not prime after all"))
    }
}

impl Polynomials {
    /// The greatest single term that divides a nonzero p.
    pub fn common_term(&self, p: &Poly) -> Poly {
        let number = if self.modulus().is_some() { BigInt::one() } else { p.content() };
        Poly::term(p.monomial_content(), number)
    }

    /// The content of a nonzero p as a polynomial in x, and its primitive part.
    pub fn split_content(&self, p: &Poly, x: Symbol, ctl: &Control) -> Result<(Poly, Poly)> {
        let content = gcd_free_of(self, &BTreeSet::from([x]), &[p], ctl)?;
        let primitive = self.div_exact(p, &content, ctl)?;
        Ok((content, primitive))
    }
}

impl Poly {
    pub fn leading_coefficient(&self, x: Symbol) -> Poly {
        self.coefficients(x).pop_last().map(|(_, c)| c).unwrap_or_default()
    }
}

/// A gcd, up to a unit.
fn gcd(ring: &Polynomials, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
    ctl.poll()?;
    if a.is_zero() || b.is_one() || a == b {
        return Ok(b.clone());
    }
    if b.is_zero() || a.is_one() {
        return Ok(a.clone());
    }
    let (a_term, b_term) = (ring.common_term(a), ring.common_term(b));
    let ((m, c), (n, d)) = (&a_term.terms()[0], &b_term.terms()[0]);
    let shared = Poly::term(m.gcd(n), big::gcd(c, d));
    if a.len() == 1 || b.len() == 1 {
        return Ok(shared);
    }
    let (a, b) = (ring.div_exact(a, &a_term, ctl)?, ring.div_exact(b, &b_term, ctl)?);
    ring.mul(&shared, &gcd_of_sums(ring, &a, &b, ctl)?, ctl)
}

/// For polynomials that no single term divides.
fn gcd_of_sums(ring: &Polynomials, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    let unshared = &a.symbols() ^ &b.symbols();
    // A leading coefficient with few terms keeps the modular method's scaled gcd small.
    let cost = |&x: &Symbol| {
        let lead = |p: &Poly, degree| p.terms().iter().filter(|(monomial, _)| monomial.exponent(x) == degree).count();
        let degree = a_degrees[&x].max(b_degrees[&x]);
        (degree > modular::MOST_DEGREE, lead(a, a_degrees[&x]).min(lead(b, b_degrees[&x])), degree, x)
    };
    let main = if unshared.is_empty() { a_degrees.keys().copied().min_by_key(cost) } else { None };
    let Some(x) = main else { return gcd_free_of(ring, &unshared, &[a, b], ctl) };
    let only_x = BTreeSet::from([x]);
    if modular::is_free_of(ring, a, b, x, ctl)? {
        return gcd_free_of(ring, &only_x, &[a, b], ctl);
    }
    for (larger, smaller) in [(a, b), (b, a)] {
        if smaller.len() <= larger.len() && ring.divide(larger, smaller, ctl)?.is_some() {
            return Ok(smaller.clone());
        }
    }
    let ((a_content, a), (b_content, b)) = (ring.split_content(a, x, ctl)?, ring.split_content(b, x, ctl)?);
    let primitive = match modular::gcd(ring, &a, &b, x, ctl)? {
        Some(found) => found,
        None => remainders::gcd(ring, a, b, x, ctl)?,
    };
    ring.mul(&gcd(ring, &a_content, &b_content, ctl)?, &primitive, ctl)
}

/// The greatest common divisor of `polys` among those that hold none of `symbols`: the gcd of all their
/// coefficients, taken smallest first.
fn gcd_free_of(ring: &Polynomials, symbols: &BTreeSet<Symbol>, polys: &[&Poly], ctl: &Control) -> Result<Poly> {
    let mut parts: Vec<_> = polys.iter().flat_map(|p| p.collect(|x| symbols.contains(&x)).into_values()).collect();
    parts.arrange_by_key(Poly::len);
    parts.iter().try_fold(ring.zero(), |so_far, part| ring.gcd(&so_far, part, ctl))
}
