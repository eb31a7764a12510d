//! Minimal polynomials: the generic method on a kernel, and over Z from its images.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::Ints;
use crate::base::{Control, Result};
use crate::fast::Numeric;
use crate::fast::integer::crt;
use crate::fast::integer::limbs::Limbs;
use crate::fast::kernel::{Float, Kernel, Lanes, Word, flat};
use crate::matrix::{Matrix, forms};
use crate::ring::{Integers, Residues, Ring, big};

/// From the constant up.
///
/// Mod p the degree can only fall, so degree n mod one prime means the characteristic polynomial. Otherwise take the
/// highest degree e that is seen. A monic m with those images has m(A) ≡ 0 mod each prime, and no entry of m(A) passes
/// Σ|mₖ|·ρᵏ, where ρ is a norm of A. If the primes cover that, m(A) = 0. For the true m it is at most (2ρ)ᵉ.
pub fn minpoly(a: &Ints, ctl: &Control) -> Result<Vec<BigInt>> {
    let (n, limbs, highest) = (a.rows(), Limbs::new(a, ctl)?, AtomicUsize::new(0));
    let image = |p: Float| {
        let m = on_kernel(p, n, flat(&limbs.image(p)).to_vec(), ctl)?;
        highest.fetch_max(m.len() - 1, Relaxed);
        Ok(m)
    };
    crt::primes().take(1).try_for_each(|p| image(Float::new(p)).map(drop))?;
    let widest = |a: &Ints| (0..n).map(|i| a.row(i).iter().map(BigInt::abs).sum()).fold(BigInt::from(1), BigInt::max);
    let (norm, mut spare_bits) = (widest(a).min(widest(&a.transpose())), 1.0);
    loop {
        let degree = highest.load(Relaxed);
        if degree == n {
            return Ok(Integers::charpoly(a, ctl)?.into_iter().rev().collect());
        }
        let bits = degree as f64 * (big::log2(&norm) + 1.0) + spare_bits;
        // A higher degree spoils this round, and zeros bring it to its end.
        let m = crt::from_images(bits, degree + 1, ctl, |p| match highest.load(Relaxed) > degree {
            true => Ok(Some(vec![0.0; degree + 1])),
            false => image(p).map(|m| Some(m).filter(|m| m.len() == degree + 1)),
        })?;
        let bound = m.iter().rev().try_fold(BigInt::ZERO, |sum, c| Ok(Integers.mul(&sum, &norm, ctl)? + c.abs()))?;
        if highest.load(Relaxed) == degree && big::log2(&bound) <= bits {
            return Ok(m);
        }
        spare_bits += 24.0;
    }
}

/// For a prime modulus of any size. From the constant up.
pub fn minpoly_mod(a: &Matrix<Residues>, ctl: &Control) -> Result<Vec<BigInt>> {
    fn through<K: Kernel<Elem: fmt::Debug + 'static>>(
        kernel: K,
        a: &Matrix<Residues>,
        ctl: &Control,
    ) -> Result<Vec<BigInt>> {
        let entries = a.entries().iter().map(|entry| kernel.elem(entry.to_u64().unwrap_or(0))).collect();
        Ok(on_kernel(kernel, a.rows(), entries, ctl)?.into_iter().map(|c| kernel.value(c).into()).collect())
    }
    match a.ring().0.value().to_u64() {
        Some(p @ ..=Float::MOST) => through(Float::new(p), a, ctl),
        Some(p) => through(Word::new(p), a, ctl),
        None => forms::minpoly(a, ctl),
    }
}

fn on_kernel<K: Kernel<Elem: fmt::Debug + 'static>>(
    kernel: K,
    n: usize,
    entries: Vec<K::Elem>,
    ctl: &Control,
) -> Result<Vec<K::Elem>> {
    forms::minpoly(&Matrix::new(&Lanes(kernel), n, n, entries), ctl)
}
