//! The Gram–Schmidt process as an elimination: clearing below the diagonal of AᵀA, with Aᵀ beside it, leaves the
//! residuals there. With dₖ the leading minors of AᵀA, the kth has the square dₖ/dₖ₋₁, and is whole times dₖ₋₁.

use num_bigint::BigInt;
use num_traits::One;

use super::limbs::Limbs;
use super::{Ints, crt, echelon, rank, suits};
use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::fast::kernel::{Float, Kernel, flat};
use crate::matrix::Matrix;
use crate::ring::{Integers, big};

/// A residual and its square, each times `scale`.
pub struct Scaled {
    pub vector: Vec<BigInt>,
    pub square: BigInt,
    pub scale: BigInt,
}

/// For each column its residual, unless that is zero. `None` where primes do not suit.
pub fn residuals(a: &Ints, ctl: &Control) -> Result<Option<Vec<Option<Scaled>>>> {
    if !suits(a) {
        return Ok(None);
    }
    let pivots = if rank(a, ctl)? == a.cols() { Vec::from_iter(0..a.cols()) } else { echelon(a, ctl)?.pivots };
    let (count, length) = (pivots.len(), a.rows());
    let vectors = Matrix::from_fn(&Integers, count, length, |k, i| a[(i, pivots[k])].clone());
    let gram = Integers::matrix_product(&vectors, &vectors.transpose(), ctl)?;
    // Hadamard's bound holds for each minor, and so for a scaled residual, whose length is √(dₖ₋₁·dₖ).
    let bits: f64 = (0..count).map(|k| big::log2(&gram[(k, k)])).sum();
    if count == 0 || bits > crt::MOST_BITS as f64 {
        return Ok(None);
    }
    let both = gram.augment(&vectors);
    let limbs = Limbs::new(&both, ctl)?;
    let image = |p: Float| eliminated(p, flat(&limbs.image(p)).to_vec(), count, ctl);
    let mut integers = crt::from_images(bits, count * (length + 1), ctl, image)?.into_iter();

    let (mut all, mut scale) = (Vec::from_iter((0..a.cols()).map(|_| None)), BigInt::one());
    for j in pivots {
        let square = integers.next().unwrap_or_default();
        let vector = integers.by_ref().take(length).collect();
        all[j] = Some(Scaled { vector, scale: std::mem::replace(&mut scale, square.clone()), square });
    }
    Ok(Some(all))
}

/// Mod p, for each of the `count` rows of [AᵀA | Aᵀ], dₖ and then the scaled residual. `None` if p divides a minor.
fn eliminated(p: Float, mut rows: Vec<f64>, count: usize, ctl: &Control) -> Result<Option<Vec<f64>>> {
    let width = rows.len() / count;
    let (mut results, mut inverses, mut minor) = (Vec::new(), Vec::new(), p.elem(1));
    for k in 0..count {
        ctl.poll()?;
        let (above, below) = rows.split_at_mut(k * width);
        let row = &mut below[k..width];
        if k > 0 {
            // By symmetry, what is to be cleared in this row is what the rows above have in its column.
            let factors = Vec::from_iter((0..k).map(|j| p.mul(above[j * width + k], inverses[j])));
            p.sub_combination(row, &factors, &above[k..], width);
        }
        let Some(inverse) = p.inverse(row[0]) else { return Ok(None) };
        inverses.push(inverse);
        results.extend(row[..1].iter().chain(&row[count - k..]).map(|&entry| p.mul(entry, minor)));
        minor = p.mul(minor, row[0]);
    }
    Ok(Some(results))
}
