//! Dixon's p-adic lifting: after one inverse mod p, each further digit of a solution costs O(n²).

use std::collections::VecDeque;

use ndarray::Array2;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::limbs::residue;
use super::{Ints, bounds, reconstruct};
use crate::base::{Control, Result, parallel};
use crate::fast::kernel::{Float, Kernel, flat};
use crate::fast::modular;
use crate::matrix::Matrix;
use crate::ring::primes::is_prime;
use crate::ring::{Integers, Ring, big};

/// Below this, 4096 products of two balanced digits add up exactly in `f64`.
const PRIME_BOUND: u64 = 1 << 21;

/// Every entry gets as many digits as the longest, so none may be far longer than the rest.
pub fn suits(a: &Ints) -> bool {
    bounds::is_even(a.entries())
}

/// The digits of `a` in base p, each in −p/2..p/2, lowest first.
fn digits(a: &BigInt, p: u64) -> impl Iterator<Item = i64> {
    let (mut rest, sign, base) = (a.magnitude().clone(), if a.is_negative() { -1 } else { 1 }, p.into());
    std::iter::from_fn(move || {
        (!rest.is_zero()).then(|| {
            let (quotient, digit) = rest.div_rem(&base);
            let digit = digit.to_i64().unwrap_or(0);
            let carries = digit > p as i64 / 2;
            rest = quotient + u32::from(carries);
            sign * if carries { digit - p as i64 } else { digit }
        })
    })
}

struct Lifter {
    p: Float,
    /// −(Aᵀ)⁻¹ mod p.
    inverse: Array2<f64>,
    /// Row j holds digit 0 of each entry in column j of A, then digit 1 of each, and so on.
    planes: Vec<f64>,
    depth: usize,
}

impl Lifter {
    /// `None` if A is singular mod the two primes tried.
    fn new(a: &Ints, ctl: &Control) -> Result<Option<Lifter>> {
        let (n, depth) = (a.rows(), bounds::widest(a.entries()) as usize / 20 + 1);
        ctl.reserve((depth + 5).saturating_mul(n * n * size_of::<f64>()))?;
        for p in (0..PRIME_BOUND).rev().filter(|&p| is_prime(p)).take(2).map(Float::new) {
            let mut planes = vec![0.0; n * depth * n];
            parallel::chunks(&mut planes, depth * n, n > 100, |j, row| {
                for (i, entry) in a.col(j).enumerate() {
                    match depth {
                        1 => row[i] = residue(entry, p),
                        _ => {
                            digits(entry, p.modulus()).enumerate().for_each(|(k, digit)| row[k * n + i] = digit as f64)
                        }
                    }
                }
                ctl.poll()
            })?;
            let negated = Array2::from_shape_fn((n, n), |(j, i)| -planes[j * depth * n + i]);
            if let Some(inverse) = modular::with_identity(p, negated.view(), ctl)?.solution(ctl)? {
                return Ok(Some(Lifter { p, inverse, planes, depth }));
            }
        }
        Ok(None)
    }

    /// The first `wanted` entries of A⁻¹·b, mod p^steps.
    ///
    /// The residual is kept in digits too, with the carries put off: each step takes A·x from it, which makes its
    /// lowest digit a multiple of p, and shifts it down.
    fn lift(&self, b: &[&BigInt], steps: usize, wanted: usize, ctl: &Control) -> Result<Vec<BigInt>> {
        let (n, p) = (b.len(), self.p.modulus() as i128);
        let mut b_digits: Vec<_> = b.iter().map(|entry| digits(entry, p as u64)).collect();
        let mut next_digits = || b_digits.iter_mut().map(|digits| digits.next().unwrap_or(0).into()).collect();
        let mut residual: VecDeque<Vec<i128>> = (0..self.depth).map(|_| next_digits()).collect();
        let (mut found, task) = (vec![Vec::with_capacity(steps); wanted], ctl.task(steps));
        for _ in 0..steps {
            task.advance(1)?;
            let lowest: Vec<_> = residual[0].iter().map(|r| self.p.reduce((r % p) as i64 as f64)).collect();
            let (mut x, mut change) = (vec![0.0; n], vec![0.0; self.depth * n]);
            self.p.sub_combination(&mut x, &lowest, flat(&self.inverse), n);
            Float::exact().sub_combination(&mut change, &x, &self.planes, self.depth * n);
            residual.iter_mut().flatten().zip(change).for_each(|(r, change)| *r += i128::from(change as i64));
            residual.push_back(next_digits());
            let carries = residual.pop_front().unwrap_or_default();
            residual[0].iter_mut().zip(carries).for_each(|(r, carry)| *r += carry / p);
            found.iter_mut().zip(x).for_each(|(digits, digit)| digits.push(digit as i32));
        }
        parallel::map(wanted, wanted > 16, |i| from_digits(&found[i], p as i64, ctl))
    }

    /// A common denominator d of the first `wanted` rows of A⁻¹·B, and those rows times d.
    fn solve(&self, a: &Ints, b: &Ints, wanted: usize, ctl: &Control) -> Result<Option<(BigInt, Ints)>> {
        // By Cramer's rule each entry is a minor of [A | B] over det(A). A modulus above twice the product of
        // their bounds leaves one such fraction for a residue.
        let n = a.rows();
        let top_bits = bounds::minors(&a.augment(b), n) as u64 + 2;
        let steps = ((top_bits as f64 + bounds::minors(a, n) + 3.0) / (self.p.modulus() as f64).log2()) as usize + 1;
        let modulus = Integers.pow(&self.p.modulus().into(), &steps.into(), ctl)?;
        let columns = parallel::map(b.cols(), true, |k| self.lift(&Vec::from_iter(b.col(k)), steps, wanted, ctl))?;
        let fractions = reconstruct::fractions(&columns.concat(), &modulus, top_bits, ctl)?;
        Ok(fractions.map(|(d, by_columns)| (d, Matrix::new(&Integers, b.cols(), wanted, by_columns).transpose())))
    }
}

/// Σ digits[k]·pᵏ, by merging neighbours.
fn from_digits(digits: &[i32], p: i64, ctl: &Control) -> Result<BigInt> {
    const RUN: usize = 6;
    let horner = |run: &[i32]| run.iter().rev().fold(0, |sum, &digit| sum * i128::from(p) + i128::from(digit));
    let mut parts: Vec<BigInt> = digits.chunks(RUN).map(|run| horner(run).into()).collect();
    let mut base = BigInt::from(p).pow(RUN as u32);
    while parts.len() > 1 {
        ctl.poll()?;
        parts = parts
            .chunks(2)
            .map(|pair| pair.get(1).map_or(BigInt::ZERO, |high| big::mul(high, &base)) + &pair[0])
            .collect();
        if parts.len() > 1 {
            base = big::mul(&base, &base);
        }
    }
    Ok(parts.pop().unwrap_or_default())
}

/// d and X with A·X = d·B. `None` if A seems singular.
pub fn solve(a: &Ints, b: &Ints, ctl: &Control) -> Result<Option<(BigInt, Ints)>> {
    Lifter::new(a, ctl)?.map_or(Ok(None), |lifter| lifter.solve(a, b, a.rows(), ctl))
}

/// A divisor of det(A): the denominator of a few entries of a solution. `None` if A seems singular.
pub fn det_divisor(a: &Ints, ctl: &Control) -> Result<Option<BigInt>> {
    let mut rng = fastrand::Rng::with_seed(3);
    let b = Matrix::from_fn(&Integers, a.rows(), 1, |_, _| rng.i32(-99..100).into());
    Lifter::new(a, ctl)?.map_or(Ok(None), |lifter| Ok(lifter.solve(a, &b, 4, ctl)?.map(|(d, _)| d)))
}
