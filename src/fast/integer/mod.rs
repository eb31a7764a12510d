//! Integer matrices through their images mod many primes. Every result rests on a proven bound.

pub mod bounds;
pub mod crt;
pub mod dixon;
pub mod echelon;
pub mod limbs;
pub mod orthogonal;
pub mod reconstruct;
pub mod short;

use num_bigint::BigInt;
use num_traits::{One, Zero};

pub use echelon::{echelon, rank};

use self::limbs::Limbs;
use super::kernel::{Float, Kernel, flat};
use super::modular;
use super::packed::Packed;
use crate::base::{Control, Result};
use crate::matrix::Matrix;
use crate::ring::Integers;

type Ints = Matrix<Integers>;

/// Whether primes beat arithmetic on the integers themselves, which wins on tiny matrices and vast entries.
pub fn suits(a: &Ints) -> bool {
    let size = a.rows().min(a.cols());
    let bound = || (0..a.rows()).map(|i| bounds::widest(a.row(i)) + 12).sum::<u64>();
    size >= 10 && bounds::average(a.entries()) <= 300 * (size * size) as u64 && bound() <= crt::MOST_BITS
}

/// `bits` bounds the product of two entries. Small sums are exact in `f64` as they are, and need no primes.
pub fn product(a: &Ints, b: &Ints, bits: u64, ctl: &Control) -> Result<Ints> {
    let (rows, cols) = (a.rows(), b.cols());
    Ints::reserve(rows, cols, ctl)?;
    if bits <= 52
        && let Some((a, b)) = Packed::of(a, ctl)?.zip(Packed::of(b, ctl)?)
        && let Some(product) = a.integer_product(&b, ctl)?
    {
        return Ok(product.unpacked(&Integers));
    }
    let (bits, a, b) = (bits as f64 + (a.cols() as f64).log2(), Limbs::new(a, ctl)?, Limbs::new(b, ctl)?);
    let entries = crt::from_images(bits, rows * cols, ctl, |p| {
        Ok(Some(flat(&modular::product(p, a.image(p), b.image(p).view(), ctl)?).to_vec()))
    })?;
    Ok(Matrix::new(&Integers, rows, cols, entries))
}

/// For a large matrix, one p-adic solve first finds a divisor of det that is usually most of it, and the primes
/// need only cover the rest (Abbott, Bronstein and Mulders).
pub fn det(a: &Ints, ctl: &Control) -> Result<BigInt> {
    let (bits, limbs) = (bounds::minors(a, a.rows()), Limbs::new(a, ctl)?);
    let mut divisor = BigInt::one();
    if a.rows() >= 80 && bits > 600.0 && dixon::suits(a) {
        match dixon::det_divisor(a, ctl)? {
            Some(found) => divisor = found,
            None if rank(a, ctl)? < a.rows() => return Ok(BigInt::zero()),
            None => {}
        }
    }
    let mut rest = crt::from_images(bits - (divisor.bits() - 1) as f64, 1, ctl, |p| {
        let Some(inverse) = p.inverse(limbs::residue(&divisor, p)) else { return Ok(None) };
        Ok(Some(vec![p.mul(modular::det(p, limbs.image(p), ctl)?, inverse)]))
    })?;
    Ok(rest.swap_remove(0) * divisor)
}

/// Rebuilds a determinant and a matrix from the images that `f` gives of both.
fn det_with_matrix(
    bits: f64,
    (rows, cols): (usize, usize),
    ctl: &Control,
    f: impl Fn(Float) -> Result<Option<modular::WithDet<Float>>> + Sync,
) -> Result<(BigInt, Ints)> {
    let image = |p| Ok(f(p)?.map(|(det, matrix)| [flat(&matrix), &[det]].concat()));
    let mut entries = crt::from_images(bits, rows * cols + 1, ctl, image)?;
    Ok((entries.swap_remove(rows * cols), Matrix::new(&Integers, rows, cols, entries)))
}

pub fn det_adjoint(a: &Ints, ctl: &Control) -> Result<(BigInt, Ints)> {
    let (n, limbs) = (a.rows(), Limbs::new(a, ctl)?);
    det_with_matrix(bounds::minors(a, n), (n, n), ctl, |p| {
        modular::det_adjoint(p, limbs.image(p).view(), ctl).map(Some)
    })
}

/// d and X with A·X = d·I, where d = 0 only if A is singular.
pub fn scaled_inverse(a: &Ints, ctl: &Control) -> Result<(BigInt, Ints)> {
    let identity = Matrix::identity(&Integers, a.rows(), ctl)?;
    short::solve(a, &identity, ctl)?.map_or_else(|| det_adjoint(a, ctl), Ok)
}

/// The coefficients of det(tI − A), from tⁿ down.
pub fn charpoly(a: &Ints, ctl: &Control) -> Result<Vec<BigInt>> {
    let limbs = Limbs::new(a, ctl)?;
    crt::from_images(bounds::charpoly(a), a.rows() + 1, ctl, |p| modular::charpoly(p, &limbs.image(p), ctl).map(Some))
}

/// d and X with A·X = d·B and d ≠ 0, for an A known to be nonsingular.
fn solve(a: &Ints, b: &Ints, ctl: &Control) -> Result<(BigInt, Ints)> {
    let n = a.rows();
    if n >= 24
        && b.cols() <= 1 + n / 32
        && dixon::suits(a)
        && let Some(solved) = dixon::solve(a, b, ctl)?
    {
        return Ok(solved);
    }
    if let Some(solved) = short::solve(a, b, ctl)? {
        return Ok(solved);
    }
    // By Cramer's rule, det(A) and the entries of det(A)·A⁻¹·B are minors of [A | B].
    let both = a.augment(b);
    let limbs = Limbs::new(&both, ctl)?;
    det_with_matrix(bounds::minors(&both, n), (n, b.cols()), ctl, |p| {
        modular::Echelon::new(p, limbs.image(p), ctl)?.cramer(ctl)
    })
}
