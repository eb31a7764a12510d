//! Solutions far shorter than Hadamard's bound, as for Hilbert and unimodular matrices: a guess from few primes,
//! which counts only once an exact product has confirmed it.

use num_bigint::BigInt;
use num_traits::One;

use super::limbs::Limbs;
use super::{Ints, bounds, crt, reconstruct};
use crate::base::{Control, Result};
use crate::fast::kernel::{Float, Kernel, flat};
use crate::fast::{Methods, modular};
use crate::matrix::Matrix;
use crate::ring::Integers;

/// The bound is divided by each of these in turn. Where both fail, an inverse has lost a few percent of its time.
const PARTS: [u64; 2] = [32, 8];
/// Fewer bits than this would save too little.
const LEAST_BITS: u64 = 200;
/// But four primes come first, which are enough for many a banded matrix.
const FIRST_BITS: u64 = 92;
/// The bits in a factor of the denominator that a mixture of the columns may have hidden.
const HIDDEN_BITS: u64 = 12;

/// d and X with A·X = d·B and d ≠ 0. `None` if no short solution was found, or if A seems singular.
pub fn solve(a: &Ints, b: &Ints, ctl: &Control) -> Result<Option<(BigInt, Ints)>> {
    let bound = bounds::minors(a, a.rows()) as u64;
    let parts = PARTS.into_iter().map(|part| bound / part).filter(|&bits| bits >= LEAST_BITS);
    let mut lengths = (bound >= 4 * FIRST_BITS).then_some(FIRST_BITS).into_iter().chain(parts).peekable();
    let limbs = lengths.peek().map(|_| Limbs::new(a, ctl)).transpose()?;
    let Some(limbs) = limbs else { return Ok(None) };
    if !is_regular(&limbs, ctl)? {
        return Ok(None);
    }
    // One mixture of the columns shows how long the whole solution is, at a fraction of the cost.
    let mut rng = fastrand::Rng::with_seed(5);
    let mixture = b.mul(&Matrix::from_fn(&Integers, b.cols(), 1, |_, _| rng.i32(1..100).into()), ctl)?;
    for bits in lengths {
        let Some((d, x)) = guess(&limbs, &mixture, [bits / 2; 2], ctl)? else { continue };
        let b = b.scale(&d, ctl)?;
        if let Some((hidden, x)) = guess(&limbs, &b, [bounds::widest(x.entries()) + 4, HIDDEN_BITS], ctl)?
            && Integers::matrix_product(a, &x, ctl)? == if hidden.is_one() { b } else { b.scale(&hidden, ctl)? }
        {
            return Ok(Some((d * hidden, x)));
        }
    }
    Ok(None)
}

/// Whether A is invertible mod the first prime, and so mod all but a few.
fn is_regular(a: &Limbs, ctl: &Control) -> Result<bool> {
    let Some(p) = crt::primes().next().map(Float::new) else { return Ok(false) };
    Ok(!Float::is_zero(modular::det(p, a.image(p), ctl)?))
}

/// Fractions that agree with A⁻¹·B mod just enough primes for a numerator and a denominator of so many bits.
fn guess(a: &Limbs, b: &Ints, [top, bottom]: [u64; 2], ctl: &Control) -> Result<Option<(BigInt, Ints)>> {
    let right = Limbs::new(b, ctl)?;
    let image = |p| {
        let echelon =
            modular::augmented(p, a.image(p).view(), b.cols(), &|mut place| place.assign(&right.image(p)), ctl)?;
        Ok(echelon.solution(ctl)?.map(|x| flat(&x).to_vec()))
    };
    let (residues, modulus) = crt::residues((top + bottom) as f64, b.entries().len(), ctl, image)?;
    let fractions = reconstruct::fractions(&residues, &modulus, top, ctl)?;
    Ok(fractions.map(|(d, numerators)| (d, Matrix::new(&Integers, b.rows(), b.cols(), numerators))))
}
