//! The rank and the determinant over Q. Pivots that make no fractions come first, and primes settle the rest.

use num_bigint::BigInt;
use num_traits::One;

use super::{FEW, lifting, modular, split_det};
use crate::base::{Control, Result, limits};
use crate::fast::Methods;
use crate::fast::integer::{self, crt};
use crate::fast::kernel::Kernel;
use crate::matrix::sparse::elimination::{Admission, Eliminated, Kept, Strategy, eliminate};
use crate::ring::{GcdDomain, Integers, Ring, big};
use crate::scalar::sparse::{self, SparseScalars};
use crate::scalar::{AnyRing, CompactScalar, CompactScalars, Scalar};

/// From this size the dense determinant, which finds most of its answer by lifting, beats one elimination for each prime.
const LEAST_LIFTED: usize = 400;

pub fn is_sign(a: &CompactScalar) -> bool {
    matches!(a, CompactScalar::Word(1 | -1))
}

pub fn peeled(
    a: &SparseScalars,
    admits: Admission<CompactScalar>,
    ctl: &Control,
) -> Result<Eliminated<CompactScalars>> {
    eliminate(a, &Strategy { admits, is_in_order: false, dense_gain: 0, keeps: Kept::Nothing }, ctl)
}

fn makes_no_fraction(value: &CompactScalar, alone: [bool; 2]) -> bool {
    alone != [false; 2] || is_sign(value)
}

/// Each row times the least number that makes it whole, and those numbers.
pub fn cleared(a: &SparseScalars, ctl: &Control) -> Result<(SparseScalars, Vec<BigInt>)> {
    let (ring, whole) = (a.ring(), CompactScalars::new(&AnyRing::INTEGERS));
    if *ring == whole {
        return Ok((a.clone(), Vec::new()));
    }
    let mut scales = vec![BigInt::one(); a.shape().0];
    for entry in a.entries() {
        if let Scalar::Rational(q) = ring.scalar(&entry.value) {
            scales[entry.row as usize] = Integers.lcm(&scales[entry.row as usize], q.denom(), ctl)?;
        }
    }
    let scale = |row: u32| whole.of(&Scalar::Integer(scales[row as usize].clone()), ctl);
    Ok((a.map(&whole, ctl, &|entry| ring.mul(&entry.value, &scale(entry.row)?, ctl))?, scales))
}

/// Hadamard's bound on every minor of a matrix of integers, in bits.
pub fn minor_bits(a: &SparseScalars) -> f64 {
    let of_rows = a.nonzero_rows().map(|row| {
        big::log2(&row.iter().filter_map(|entry| entry.value.integer()).map(|a| big::mul(&a, &a)).sum()) / 2.0
    });
    of_rows.sum()
}

/// The rank mod a prime is a lower bound, and a checked basis of the null space gives the upper one.
pub fn rank(a: &SparseScalars, ctl: &Control) -> Result<usize> {
    let (a, _) = cleared(a, ctl)?;
    let (most, field) = (a.shape().0.min(a.shape().1), CompactScalars::modulo(lifting::FIRST_PRIME)?);
    let least = modular::rank(&sparse::image(&a, &field, ctl)?, ctl)?;
    if least == most {
        return Ok(least);
    }
    let done = if most - least > FEW {
        peeled(&a, &makes_no_fraction, ctl)?
    } else {
        Eliminated { pivots: Vec::new(), rest: a }
    };
    let (rest, _) = done.rest.trimmed();
    let tall = if rest.shape().0 < rest.shape().1 { rest.transpose() } else { rest };
    let of_rest = match lifting::kernel(&tall, ctl)? {
        Some(basis) => tall.shape().1 - basis.shape().0,
        None => integer::rank(&*sparse::dense(&tall, ctl)?.over(&Integers, ctl)?, ctl)?,
    };
    Ok(done.pivots.len() + of_rest)
}

pub fn det(a: &SparseScalars, ctl: &Control) -> Result<Scalar> {
    let (a, scales) = cleared(a, ctl)?;
    let Some((factor, rest)) = split_det(peeled(&a, &makes_no_fraction, ctl)?, ctl)? else {
        return Ok(Scalar::integer(0));
    };
    let (factor, (n, _)) = (a.ring().scalar(&factor), rest.shape());
    let is_dense = limits::check_shape(n, n).is_ok() && rest.entries().len() > n * n / sparse::SPARSITY;
    let of_rest = if n < 10 || is_dense && n >= LEAST_LIFTED {
        Integers::det(&*sparse::dense(&rest, ctl)?.over(&Integers, ctl)?, ctl)?
    } else {
        let mut images = crt::from_images(minor_bits(&a).min(minor_bits(&rest)), 1, ctl, |p| {
            let det = modular::det(&sparse::image(&rest, &CompactScalars::modulo(p.modulus())?, ctl)?, ctl)?;
            Ok(if let CompactScalar::Word(det) = det { Some(vec![p.elem(det.cast_unsigned())]) } else { None })
        })?;
        images.swap_remove(0)
    };
    let scale = Integers.product(scales.into_iter().map(Ok), ctl)?;
    factor.mul(&Scalar::Integer(of_rest), ctl)?.div(&Scalar::Integer(scale), ctl)
}
