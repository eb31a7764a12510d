//! Powers of polynomials, refused beforehand where they cannot fit.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::{Poly, Polynomials, Term};
use crate::base::{Control, Result, limits};
use crate::ring::{Ring, big, square_and_multiply};

pub fn power(ring: &Polynomials, p: &Poly, exponent: &BigUint, ctl: &Control) -> Result<Poly> {
    match ring.modulus() {
        Some(n) if p.len() > 1 && exponent >= n.value().magnitude() && n.is_prime() => {
            return frobenius_power(ring, p, exponent, n.value().magnitude(), ctl);
        }
        Some(_) => return modular_power(ring, p, exponent, ctl),
        None => {}
    }
    let k = exponent.to_u64().unwrap_or(u64::MAX);
    limits::check_degree(p.total_degree().saturating_mul(k))?;
    if p.is_zero() || k < 2 {
        return square_and_multiply(ring, p, exponent, ctl);
    }
    let (terms, bits) = (most_terms(p, k), big::log2(&p.norm()) * k as f64);
    limits::check_terms(terms as usize)?;
    limits::check_bits(bits)?;
    // The middle coefficients come near the norm's power, and the average one has over half as many bits.
    ctl.reserve((terms * bits / 16.0) as usize)?;
    let few_products_merge = terms * 4.0 >= choose(k + p.len() as u64 - 1, k);
    if p.len() > 1 && k > 3 && few_products_merge {
        binomial_power(ring, p, k, ctl)
    } else {
        square_and_multiply(ring, p, exponent, ctl)
    }
}

/// Mod a prime q, p^q is p with every exponent times q. So p^k is a product over the digits of k in base q.
fn frobenius_power(ring: &Polynomials, p: &Poly, exponent: &BigUint, q: &BigUint, ctl: &Control) -> Result<Poly> {
    limits::check_degree(p.total_degree().saturating_mul(exponent.to_u64().unwrap_or(u64::MAX)))?;
    let (higher, times) = (power(ring, p, &(exponent / q), ctl)?, q.to_u32().unwrap_or(u32::MAX));
    let stretched = |(monomial, c): &Term| (monomial.powers().map(|(x, k)| (x, k * times)).collect(), c.clone());
    ring.mul(
        &ring.tidy(higher.terms().iter().map(stretched).collect()),
        &modular_power(ring, p, &(exponent % q), ctl)?,
        ctl,
    )
}

/// Mod n terms may vanish, so nothing is known beforehand: each squaring is judged as it comes.
fn modular_power(ring: &Polynomials, p: &Poly, exponent: &BigUint, ctl: &Control) -> Result<Poly> {
    let mut power = ring.one();
    for bit in (0..exponent.bits()).rev() {
        if power.len() > 5000 {
            limits::check_terms(most_terms(&power, 2 << bit.min(40)) as usize)?;
        }
        power = ring.mul(&power, &power, ctl)?;
        if exponent.bit(bit) {
            power = ring.mul(&power, p, ctl)?;
        }
    }
    Ok(power)
}

fn choose(n: u64, k: u64) -> f64 {
    (0..k.min(n - k)).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

/// A bound on the terms of p^k: by the choices of k terms, by the degree in each indeterminate, by total degree.
fn most_terms(p: &Poly, k: u64) -> f64 {
    let spread = |x| {
        let exponents = || p.terms().iter().map(move |(monomial, _)| monomial.exponent(x));
        let least = exponents().min().unwrap_or(0);
        let step = exponents().fold(0, |step, e| num_integer::gcd(step, e - least)).max(1);
        f64::from((p.degree(x) - least) / step) * k as f64 + 1.0
    };
    let symbols = p.symbols();
    let count = symbols.len() as u64;
    let by_choices = choose(k + p.len() as u64 - 1, k);
    if count > 64 {
        return by_choices;
    }
    let degree = p.total_degree();
    let free = count.saturating_sub(p.terms().iter().all(|(monomial, _)| monomial.degree() == degree).into());
    let by_total = choose(degree.saturating_mul(k).saturating_add(free), free);
    by_choices.min(by_total).min(symbols.into_iter().map(spread).product())
}

/// (m + r)^k = Σ C(k, i)·m^(k−i)·r^i, for the first term m. Squaring a sparse polynomial costs far more.
fn binomial_power(ring: &Polynomials, p: &Poly, k: u64, ctl: &Control) -> Result<Poly> {
    let (first, rest) = (ring.tidy(p.terms()[..1].to_vec()), ring.tidy(p.terms()[1..].to_vec()));
    let (mut binomial, mut rest_power) = (BigInt::one(), ring.one());
    let task = ctl.task(k as usize);
    let term = |i: u64| {
        task.advance(1)?;
        if i > 0 {
            binomial = &binomial * (k - i + 1) / i;
            rest_power = ring.mul(&rest_power, &rest, ctl)?;
        }
        ring.mul(&ring.scale(&ring.pow(&first, &(k - i).into(), ctl)?, &binomial), &rest_power, ctl)
    };
    ring.sum((0..=k).map(term), ctl)
}
