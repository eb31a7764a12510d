//! Whether some power of a matrix of numbers has only positive entries.

use super::order;
use crate::base::{Control, Result};
use crate::linear::det;
use crate::linear::dynamics::markov::first_negative;
use crate::linear::spectrum::eigen::{all_eigenvalues, eigenspace};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// With negative entries, this many squarings are tried before the eigenvalues are.
const SQUARINGS: usize = 4;

fn is_positive(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    Ok(first_negative(a, ctl)?.is_none() && a.scalars().all(|entry| !entry.is_zero()))
}

pub fn has_positive_power(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    if first_negative(a, ctl)?.is_none() {
        return is_primitive(a, ctl);
    }
    // The powers of a unitary matrix have orthogonal columns. All its eigenvalues are of one size, which is dear to show.
    let identity = AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?;
    if a.rows() > 1 && a.hermitian(ctl)?.mul(a, ctl)?.first_difference(&identity, ctl)?.is_none() {
        return Ok(false);
    }
    let mut power = a.clone();
    for _ in 0..SQUARINGS {
        power = power.mul(&power, ctl)?;
        if is_positive(&power, ctl)? {
            return Ok(true);
        }
    }
    has_perron_root(a, ctl)
}

/// With no negative entry, only the places of the zeros count. By Wielandt's bound, if any power is positive, all are
/// from the exponent (n − 1)² + 1 on.
fn is_primitive(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let pattern = |a: &AnyMatrix| a.map(ctl, |entry| Ok(Scalar::integer(u8::from(!entry.is_zero()))));
    let mut power = pattern(a)?;
    for _ in 0..2 * a.rows().next_power_of_two().ilog2() {
        power = pattern(&power.mul(&power, ctl)?)?;
    }
    is_positive(&power, ctl)
}

/// Whether the eigenvector of a simple eigenvalue is a multiple of a positive vector.
fn has_positive_eigenvector(a: &AnyMatrix, value: &Scalar, ctl: &Control) -> Result<bool> {
    let v = eigenspace(a, value, ctl)?;
    if value.is_real(ctl)? && a.is_real(ctl)? {
        let signs = v.scalars().map(|entry| entry.sign(ctl)).collect::<Result<Vec<_>>>()?;
        return Ok(signs.iter().all(|&sign| sign == signs[0]));
    }
    let first = v.entry(0, 0).conj(ctl)?;
    for entry in v.scalars() {
        if !entry.mul(&first, ctl)?.is_positive(ctl)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// By Perron's theorem and its converse, some power is positive exactly when a simple eigenvalue λ is larger in size than
/// all others, has positive eigenvectors on both sides, and has a positive power itself.
fn has_perron_root(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let conjugate = a.hermitian(ctl)?.transpose();
    let is_real = a.first_difference(&conjugate, ctl)?.is_none();
    // A real eigenvector is one of the conjugate too, so their commutator annuls it.
    if !is_real && !det(&a.mul(&conjugate, ctl)?.sub(&conjugate.mul(a, ctl)?, ctl)?, ctl)?.is_zero() {
        return Ok(false);
    }
    let values = all_eigenvalues(a, "describe", ctl)?;
    let mut candidates = Vec::new();
    for (k, (value, _)) in values.iter().enumerate() {
        if !is_real || value.is_real(ctl)? {
            candidates.push(k);
        }
    }
    // The real eigenvalues rise, so the largest in size is at one end.
    if is_real && candidates.len() > 2 {
        candidates.drain(1..candidates.len() - 1);
    }
    for k in candidates {
        let (value, times) = &values[k];
        if *times > 1 || value.is_zero() || !has_positive_eigenvector(a, value, ctl)? {
            continue;
        }
        if !has_positive_eigenvector(&a.transpose(), value, ctl)? {
            return Ok(false);
        }
        let square = value.mul(&value.conj(ctl)?, ctl)?;
        for (other, _) in values[..k].iter().chain(&values[k + 1..]) {
            if other.mul(&other.conj(ctl)?, ctl)?.compare(&square, ctl)?.is_ge() {
                return Ok(false);
            }
        }
        let turn = value.div(&value.conj(ctl)?, ctl)?.minpoly(Symbol::t(), ctl)?;
        return Ok(order::of_roots(&turn, Symbol::t(), ctl)?.is_some());
    }
    Ok(false)
}
