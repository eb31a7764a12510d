//! The least k > 0 with Aᵏ = I.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::algebraic;
use crate::base::{Control, Error, Result};
use crate::factor;
use crate::linear::polynomials::factoring::factored;
use crate::linear::spectrum::eigen::unused_indeterminate;
use crate::linear::{charpoly, polynomials};
use crate::ring::{Polynomials, Symbol};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// A longer number takes too long to factor for one line of a description.
const MOST_BITS: u64 = 140;
/// The products of entries that may be spent on trying one power after another.
const MOST_PRODUCTS: usize = 200_000;

/// The k for which an irreducible polynomial over Z is the k-th cyclotomic one. Its degree φ(k) is above k/7.
fn cyclotomic_index(f: &[BigInt], ctl: &Control) -> Result<Option<usize>> {
    let degree = f.len() - 1;
    if !f[degree].is_one() || !f[0].abs().is_one() {
        return Ok(None);
    }
    let mut power = vec![BigInt::ZERO; degree];
    power[0] = BigInt::one();
    let one = power.clone();
    for k in 1..=7 * degree {
        ctl.poll()?;
        power.insert(0, BigInt::ZERO);
        let top = power.pop().unwrap_or_default();
        for (c, own) in power.iter_mut().zip(f) {
            *c -= &top * own;
        }
        if power == one {
            return Ok(Some(k));
        }
    }
    Ok(None)
}

/// The least k with λᵏ = 1 for each root λ of a polynomial in t over the complex numbers, if there is one. Conjugates
/// have the same order, so its norm serves as well.
pub fn of_roots(p: &Scalar, t: Symbol, ctl: &Control) -> Result<Option<BigInt>> {
    let whole = p.as_quotient().0;
    let rational = if let Scalar::Algebraic(..) = p { algebraic::norm(&whole, ctl)? } else { whole };
    let mut order = BigInt::one();
    for (f, _) in factored(&Polynomials::OVER_Z.scalar(rational), ctl)?.top {
        let coefficients = polynomials::dense(&f, t, ctl)?.unwrap_or_default();
        let integers = Vec::from_iter(coefficients.iter().filter_map(Scalar::as_integer).cloned());
        let Some(k) = cyclotomic_index(&integers, ctl)? else { return Ok(None) };
        order = order.lcm(&k.into());
    }
    Ok(Some(order))
}

fn is_identity(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(a.first_difference(&AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?, ctl)?.is_none())
}

/// The number of elements of the finite field of A, which has characteristic p.
fn field_size(a: &AnyMatrix, p: &BigInt, ctl: &Control) -> Result<BigInt> {
    let generators = a.ring().bound_symbols().into_iter().map(|z| Scalar::indeterminate(z).image(&a.ring(), ctl));
    let generators = AnyMatrix::column_of(&generators.collect::<Result<Vec<_>>>()?, &a.ring(), ctl)?;
    let mut size = p.clone();
    while generators.map(ctl, |z| z.pow(&size, ctl))?.first_difference(&generators, ctl)?.is_some() {
        size *= p;
    }
    Ok(size)
}

/// For an invertible A over a finite field of q elements and characteristic p. An eigenvalue of degree d has an order
/// that divides qᵈ − 1, and the Jordan blocks add a power of p. From that multiple, each prime is taken while it can be.
pub fn in_finite_field(a: &AnyMatrix, p: &BigInt, ctl: &Control) -> Result<BigInt> {
    let (t, q) = (unused_indeterminate(a), field_size(a, p, ctl)?);
    let (mut order, mut primes) = (p.clone(), vec![p.clone()]);
    while order < a.rows().into() {
        order *= p;
    }
    for (f, _) in factored(&charpoly(a, t, ctl)?, ctl)?.top {
        let units: BigInt = q.pow(f.as_quotient().0.degree(t)) - 1;
        if units.bits() > MOST_BITS {
            return Err(Error::limit("the order needs the factors of a long number", format!("{MOST_BITS} bits")));
        }
        primes.extend(factor::integer(units.magnitude(), ctl)?.into_iter().map(|(prime, _)| BigInt::from(prime)));
        order = order.lcm(&units);
    }
    for prime in primes {
        while order.is_multiple_of(&prime) && is_identity(&a.pow(&(&order / &prime), ctl)?, ctl)? {
            order /= &prime;
        }
    }
    Ok(order)
}

/// The order, if it is small enough to be met by trying.
pub fn by_trial(a: &AnyMatrix, ctl: &Control) -> Result<Option<usize>> {
    let mut power = a.clone();
    for k in 1..=MOST_PRODUCTS / a.rows().max(2).pow(3) {
        if is_identity(&power, ctl)? {
            return Ok(Some(k));
        }
        power = power.mul(a, ctl)?;
    }
    Ok(None)
}
