//! Cyclotomic factors, which are common in practice and split mod every prime into many pieces.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::univariate::exact_quotient;
use crate::base::{Control, Result};
use crate::ring::primes::prime_factors;

/// Divides cyclotomic factors out of a squarefree f, and returns them. It looks only where f reads the same backwards,
/// up to sign, as any product of them does.
pub fn take_factors(f: &mut Vec<BigInt>, ctl: &Control) -> Result<Vec<Vec<BigInt>>> {
    let n = f.len() - 1;
    if !f[n].is_one() || f.iter().zip(f.iter().rev()).any(|(a, b)| a.magnitude() != b.magnitude()) {
        return Ok(Vec::new());
    }
    if f[1..n].iter().all(BigInt::is_zero) {
        // The roots of x^n − 1 have orders that divide n. Those of x^n + 1 have the other orders that divide 2n.
        let is_order = |m: &usize| (2 * n).is_multiple_of(*m) && n.is_multiple_of(*m) == f[0].is_negative();
        let factors = (1..=2 * n).filter(is_order).map(|m| cyclotomic(m, ctl)).collect();
        *f = vec![BigInt::one()];
        return factors;
    }
    let rough: Vec<_> = f.iter().map(|c| c.to_f64().unwrap_or(f64::INFINITY)).collect();
    let (norm, mut factors) = (rough.iter().map(|c| c.abs()).sum::<f64>(), Vec::new());
    let most_bits = f.len() as u64 + norm.log2().min(1024.0) as u64;
    // m/φ(m) is below 6 for every m in reach. Floating point picks the orders to try, and a division decides.
    for m in (1..6 * n).take_while(|_| norm.is_finite()) {
        ctl.poll()?;
        if totient(m) >= f.len() {
            continue;
        }
        let root = Complex64::cis(TAU / m as f64);
        if rough.iter().rev().fold(Complex64::ZERO, |value, c| value * root + c).norm() < 1e-9 * norm {
            let factor = cyclotomic(m, ctl)?;
            if let Some(rest) = exact_quotient(f, &factor, most_bits, ctl)? {
                *f = rest;
                factors.push(factor);
            }
        }
    }
    Ok(factors)
}

fn primes_of(m: usize) -> impl Iterator<Item = usize> {
    prime_factors(m as u64).into_keys().map(|p| p as usize)
}

fn totient(m: usize) -> usize {
    primes_of(m).fold(m, |count, p| count / p * (p - 1))
}

/// Φ_m. For m > 1 it is Π (1 − x^(m/d))^μ(d) over the squarefree divisors d, taken as a power series.
fn cyclotomic(m: usize, ctl: &Control) -> Result<Vec<BigInt>> {
    let mut powers = vec![(m, true)];
    for p in primes_of(m) {
        powers.extend(powers.clone().into_iter().map(|(k, multiplies)| (k / p, !multiplies)));
    }
    let mut series = vec![BigInt::ZERO; totient(m) + 1];
    series[0] = if m == 1 { -BigInt::one() } else { BigInt::one() };
    for (k, multiplies) in powers {
        ctl.poll()?;
        if multiplies {
            (k..series.len()).rev().for_each(|i| series[i] = &series[i] - &series[i - k]);
        } else {
            (k..series.len()).for_each(|i| series[i] = &series[i] + &series[i - k]);
        }
    }
    Ok(series)
}
