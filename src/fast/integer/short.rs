//! Solutions far shorter than Hadamard's bound, as for Hilbert and unimodular matrices: a guess from few primes,
//! which counts only once an exact product has confirmed it.

use num_bigint::BigInt;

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

/// d and X with A·X = d·B and d ≠ 0. `None` if no short solution was found, or if A seems singular.
pub fn solve(a: &Ints, b: &Ints, ctl: &Control) -> Result<Option<(BigInt, Ints)>> {
    let bound = bounds::minors(a, a.rows()) as u64;
    let mut lengths = PARTS.into_iter().map(|part| bound / part).filter(|&bits| bits >= LEAST_BITS).peekable();
    if lengths.peek().is_none() || !is_regular(a, ctl)? {
        return Ok(None);
    }
    // One mixture of the columns shows how long the whole solution is, at a fraction of the cost.
    let mut rng = fastrand::Rng::with_seed(5);
    let mixture = b.mul(&Matrix::from_fn(&Integers, b.cols(), 1, |_, _| rng.i32(1..100).into()), ctl)?;
    for bits in lengths {
        let Some((d, x)) = guess(a, &mixture, bits, ctl)? else { continue };
        if let Some((d, x)) = guess(a, b, 2 * d.bits().max(bounds::widest(x.entries())) + 64, ctl)?
            && Integers::matrix_product(a, &x, ctl)? == b.scale(&d, ctl)?
        {
            return Ok(Some((d, x)));
        }
    }
    Ok(None)
}

/// Whether A is invertible mod the first prime, and so mod all but a few.
fn is_regular(a: &Ints, ctl: &Control) -> Result<bool> {
    let Some(p) = crt::primes().next().map(Float::new) else { return Ok(false) };
    Ok(!Float::is_zero(modular::det(p, Limbs::new(a, ctl)?.image(p), ctl)?))
}

/// Fractions that agree with A⁻¹·B mod a number of `bits` bits, half of which go to their numerators.
fn guess(a: &Ints, b: &Ints, bits: u64, ctl: &Control) -> Result<Option<(BigInt, Ints)>> {
    let both = a.augment(b);
    let limbs = Limbs::new(&both, ctl)?;
    let image = |p| Ok(modular::Echelon::new(p, limbs.image(p), ctl)?.solution(ctl)?.map(|x| flat(&x).to_vec()));
    let (residues, modulus) = crt::residues(bits as f64, b.entries().len(), ctl, image)?;
    let fractions = reconstruct::fractions(&residues, &modulus, bits / 2, ctl)?;
    Ok(fractions.map(|(d, numerators)| (d, Matrix::new(&Integers, b.rows(), b.cols(), numerators))))
}
