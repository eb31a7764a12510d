//! Certified isolation of the complex roots of an irreducible integer polynomial.
//!
//! Floating point guesses, and only a proven bound decides. `search` puts a disc about each root, `disc` shrinks one
//! on demand, and `order` numbers them, with `ties` for real parts that no precision can tell apart.

mod disc;
mod dyadic;
mod order;
mod search;
mod starts;
#[cfg(test)]
mod tests;
mod ties;
mod wide;

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use self::disc::{Disc, Root};
use self::dyadic::Dyadic;
use self::order::RealParts;
use crate::base::{Control, Result, limits};

/// The roots of one polynomial, numbered from 0: the real ones rising, then the others by real and then imaginary
/// part. Threads may share it, and each gains from the precision that any has asked for.
#[derive(Debug)]
pub struct Roots {
    coefficients: Vec<BigInt>,
    /// The real roots, and then those above the real line.
    isolated: Vec<Root>,
    real_count: usize,
    /// For each of `isolated`.
    rational_parts: Vec<Option<BigRational>>,
    numbered: Vec<Numbered>,
}

#[derive(Debug)]
struct Numbered {
    isolated: usize,
    /// Whether this is the conjugate of that isolated root.
    below: bool,
    conjugate: usize,
}

impl Roots {
    /// For a primitive irreducible polynomial of degree 2 or more. The coefficients rise, and the last is positive.
    pub fn new(coefficients: Vec<BigInt>, ctl: &Control) -> Result<Roots> {
        let (mut isolated, upper) = search::isolate(&coefficients, ctl)?;
        let real_count = isolated.len();
        isolated.extend(upper);
        let mut roots = Roots { coefficients, isolated, real_count, rational_parts: Vec::new(), numbered: Vec::new() };
        roots.rational_parts = order::rational_parts(&roots, ctl)?;
        roots.numbered = order::numbered(&roots, ctl)?;
        Ok(roots)
    }

    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn real_count(&self) -> usize {
        self.real_count
    }

    /// The number of the complex conjugate of root k.
    pub fn conjugate(&self, k: usize) -> usize {
        self.numbered[k].conjugate
    }

    /// The real and imaginary parts of root k times 2^bits, each within 2 of the truth. A real root has exactly 0.
    pub fn approximation(&self, k: usize, bits: u64, ctl: &Control) -> Result<(BigInt, BigInt)> {
        limits::check_bits(bits as f64)?;
        let (root, unit) = (&self.numbered[k], -(bits as i64));
        let Dyadic { re, im, .. } = self.disc(root.isolated, unit, ctl)?.centre.rounded(unit);
        Ok((re, if root.below { -im } else { im }))
    }

    pub fn rational_real_part(&self, k: usize, ctl: &Control) -> Result<Option<BigRational>> {
        ctl.poll().map(|()| self.rational_parts[self.numbered[k].isolated].clone())
    }

    /// The order of the real parts of root j of `a` and root k of `b`.
    pub fn compare(a: &Roots, j: usize, b: &Roots, k: usize, ctl: &Control) -> Result<Ordering> {
        if a.coefficients != b.coefficients {
            return RealParts::of(&[a, b]).compare([(0, a.numbered[j].isolated), (1, b.numbered[k].isolated)], ctl);
        }
        if (j < a.real_count) != (k < a.real_count) {
            return RealParts::of(&[a]).compare([j, k].map(|k| (0, a.numbered[k].isolated)), ctl);
        }
        // The roots of one real part are numbered in a run, which conjugation reverses.
        Ok((j + a.conjugate(j)).cmp(&(k + a.conjugate(k))))
    }

    fn disc(&self, isolated: usize, radius: i64, ctl: &Control) -> Result<Arc<Disc>> {
        self.isolated[isolated].within(radius, &self.coefficients, ctl)
    }
}
