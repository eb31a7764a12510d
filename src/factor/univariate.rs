//! Polynomials in one indeterminate over Z: the shortcuts, and the choice of a prime to lift from.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::finite::ByDegree;
use super::hensel::{Lifting, PRIMES_BELOW, Small};
use super::multivariate::{squarefree, to_list};
use super::{check_degree, cyclotomic, recombine};
use crate::base::{Control, Error, Result};
use crate::fast::kernel::{Float, Lanes};
use crate::ring::primes::{is_prime, prime_factors};
use crate::ring::{Dense, GcdDomain, ImageField, Integers, Poly, Powers, Symbol, WordField, big};

type List = Vec<BigInt>;

/// The signed content of f, and its irreducible factors, each primitive with a positive leading coefficient.
pub fn over_integers(f: &[BigInt], ctl: &Control) -> Result<(BigInt, Powers<List>)> {
    let f = Dense(Integers).trimmed(f.to_vec());
    let Some(zeros) = f.iter().position(|c| !c.is_zero()) else { return Ok((BigInt::ZERO, Vec::new())) };
    check_degree(f.len() - 1 - zeros)?;
    let (content, f) = primitive(&f[zeros..], ctl)?;
    let mut factors = Vec::from_iter((zeros > 0).then(|| (Dense(Integers).x(), zeros as u32)));
    for (mut part, k) in squarefree_parts(f, ctl)? {
        let cyclotomic = cyclotomic::take_factors(&mut part, ctl)?;
        factors.extend(cyclotomic.into_iter().chain(by_deflation(part, ctl)?).map(|g| (g, k)));
    }
    Ok((content, factors))
}

/// The content of a nonzero f, with the sign of its leading coefficient, and f over that.
pub fn primitive(f: &[BigInt], ctl: &Control) -> Result<(BigInt, List)> {
    let size = f.iter().rev().try_fold(BigInt::ZERO, |shared, c| Integers.gcd(&shared, c, ctl))?;
    let content = size * f[f.len() - 1].signum();
    let part = f.iter().map(|c| Integers.div_exact(c, &content, ctl)).collect::<Result<_>>()?;
    Ok((content, part))
}

/// f/g, if that is a polynomial over Z whose coefficients have at most this many bits.
pub fn exact_quotient(f: &[BigInt], g: &[BigInt], most_bits: u64, ctl: &Control) -> Result<Option<List>> {
    let (mut rest, n) = (f.to_vec(), g.len() - 1);
    for top in (n..f.len()).rev() {
        ctl.poll()?;
        let (digit, left) = big::div_rem(&rest[top], &g[n]);
        if !left.is_zero() || digit.bits() > most_bits {
            return Ok(None);
        }
        if !digit.is_zero() {
            rest[top - n..top].iter_mut().zip(g).for_each(|(c, d)| *c -= big::mul(&digit, d));
        }
        rest[top] = digit;
    }
    Ok((n < f.len() && rest[..n].iter().all(BigInt::is_zero)).then(|| rest.split_off(n)))
}

fn primes() -> impl Iterator<Item = u64> {
    (3..PRIMES_BELOW).rev().filter(|&p| is_prime(p))
}

/// Z/p and the monic image of f there, if that is squarefree and keeps both its end terms.
fn image(f: &[BigInt], p: u64, ctl: &Control) -> Result<Option<(Small, Vec<f64>)>> {
    let polys = Dense(Lanes(Float::new(p)));
    let image = polys.monic(&polys.0.list(f.iter().map(|c| WordField(p).image(c))), ctl)?;
    ctl.poll()?;
    let keeps_ends = image.len() == f.len() && image[0] != 0.0;
    Ok((keeps_ends && polys.gcd(&image, &polys.derivative(&image, ctl)?, ctl)?.len() == 1).then_some((polys, image)))
}

/// One squarefree image spares the gcds.
fn squarefree_parts(f: List, ctl: &Control) -> Result<Powers<List>> {
    if f.len() > 1
        && let Some(p) = primes().next()
        && image(&f, p, ctl)?.is_some()
    {
        return Ok(vec![(f, 1)]);
    }
    let x = Symbol::t();
    let parts = squarefree(&Poly::from_list(&f, x), x, ctl)?;
    parts.into_iter().map(|(part, k)| Ok((primitive(&to_list(&part, x)?, ctl)?.1, k))).collect()
}

/// If f is g(x^l) for a prime l, factors g first, which leaves smaller polynomials to factor.
fn by_deflation(f: List, ctl: &Control) -> Result<Vec<List>> {
    let stride = (0..f.len()).filter(|&k| !f[k].is_zero()).fold(0, |stride, k| k.gcd(&stride));
    if stride < 2 {
        return by_lifting(f, ctl);
    }
    let l = prime_factors(stride as u64).into_keys().next_back().map_or(stride, |l| l as usize);
    let mut factors = Vec::new();
    for g in by_deflation(f.into_iter().step_by(l).collect(), ctl)? {
        let mut inflated = vec![BigInt::ZERO; (g.len() - 1) * l + 1];
        inflated.iter_mut().step_by(l).zip(&g).for_each(|(c, d)| c.clone_from(d));
        // By Capelli's theorem g(x^l) splits only if a root of g is an lth power in its field. Then so is its norm.
        let is_power = |c: &BigInt| c.magnitude().nth_root(l as u32).pow(l as u32) == *c.magnitude();
        if is_power(&g[0]) && is_power(&g[g.len() - 1]) {
            factors.append(&mut by_lifting(inflated, ctl)?);
        } else {
            factors.push(inflated);
        }
    }
    Ok(factors)
}

/// Zassenhaus's method, for a primitive squarefree f with a constant term.
fn by_lifting(f: List, ctl: &Control) -> Result<Vec<List>> {
    if f.len() <= 2 {
        return Ok(Vec::from_iter((f.len() == 2).then_some(f)));
    }
    // Bit d is set while a factor of degree d is possible: it is a sum of degrees mod every prime.
    let mut possible = (BigUint::one() << f.len()) - 1u32;
    let (mut best, mut tried) = (None::<(usize, Small, ByDegree<_>)>, 0);
    for p in primes() {
        let Some((polys, image)) = image(&f, p, ctl)? else { continue };
        let sorted = ByDegree::new(&polys, image, ctl)?;
        possible &= sorted.degrees().fold(BigUint::one(), |sums, degree| &sums << degree | sums);
        if possible.count_ones() == 2 {
            return Ok(vec![f]);
        }
        let count = sorted.degrees().count();
        let better = best.take().filter(|best| best.0 <= count).unwrap_or((count, polys, sorted));
        let fewest = best.insert(better).0;
        tried += 1;
        // Another prime is worth its cost only against a large lattice.
        if tried > (fewest / 8).min(10) {
            break;
        }
    }
    let unlucky = || Error::limit("every prime tried divides a coefficient or the discriminant", "primes below 2^20");
    let (_, polys, sorted) = best.ok_or_else(unlucky)?;
    recombine::factors(&f, Lifting::new(&polys, &f, &sorted.factors(&polys, ctl)?, ctl)?, ctl)
}
