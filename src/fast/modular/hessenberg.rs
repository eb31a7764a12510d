//! The characteristic polynomial mod a prime, through a similar matrix in Hessenberg form.

use std::ops::Range;

use ndarray::Array2;

use crate::base::{Control, Result, parallel};
use crate::fast::kernel::{Kernel, flat};

/// The coefficients of det(tI − A), from tⁿ down.
///
/// Builds a basis v₀, v₁, … in which vₖ·A = Σⱼ≤ₖ hⱼ·vⱼ + s·vₖ₊₁, each vₖ being 1 at its own pivot and 0 at the
/// earlier ones. If nothing is left over, s = 0 and a unit vector starts anew. The leading blocks of the matrix
/// of the h and s have polynomials that obey pₖ₊₁ = t·pₖ − Σⱼ≤ₖ hⱼ·sⱼ⋯sₖ₋₁·pⱼ.
pub fn charpoly<K: Kernel>(kernel: K, a: &Array2<K::Elem>, ctl: &Control) -> Result<Vec<K::Elem>> {
    parallel::within(a.len() >= 2 * K::SHARED, || by_chains(kernel, a, ctl))
}

/// `sub_combination`, with half of the rows on each of two threads if they are many.
fn sub_shared<K: Kernel>(kernel: K, out: &mut [K::Elem], factors: &[K::Elem], rows: &[K::Elem], stride: usize) {
    if factors.len() * out.len() < K::SHARED {
        return kernel.sub_combination(out, factors, rows, stride);
    }
    let ((first, second), mut other) = (factors.split_at(factors.len() / 2), vec![K::Elem::default(); out.len()]);
    parallel::join(
        true,
        || kernel.sub_combination(out, first, rows, stride),
        || kernel.sub_combination(&mut other, second, &rows[first.len() * stride..], stride),
    );
    kernel.sub_combination(out, &[kernel.neg(kernel.elem(1))], &other, 0);
}

fn by_chains<K: Kernel>(kernel: K, a: &Array2<K::Elem>, ctl: &Control) -> Result<Vec<K::Elem>> {
    let (n, zero, one) = (a.nrows(), K::Elem::default(), kernel.elem(1));
    // Moving each pivot to place k, in A and in every vector, keeps the zeros of vₖ in front.
    let mut a = flat(a).to_vec();
    a.iter_mut().for_each(|entry| *entry = kernel.neg(*entry));
    let (mut basis, mut polynomials) = (vec![zero; n * n], vec![zero; (n + 1) * (n + 1)]);
    let (mut rest, mut links) = (vec![zero; n], Vec::new());
    polynomials[0] = one;
    let task = ctl.task(n);
    for k in 0..n {
        task.advance(1)?;
        let found = (k..n).find(|&j| rest[j] != zero);
        if let Some(j) = found.filter(|&j| j != k) {
            rest.swap(k, j);
            a.chunks_mut(n).chain(basis.chunks_mut(n)).for_each(|row| row.swap(k, j));
            (0..n).for_each(|col| a.swap(k * n + col, j * n + col));
        }
        kernel.scale(&mut links, rest[k]);
        links.push(one);
        let inverse = kernel.inverse(rest[k]).unwrap_or(zero);
        kernel.scale(&mut rest[k..], inverse);
        rest[k] = one;
        basis[k * n..][k..n].copy_from_slice(&rest[k..]);

        rest.fill(zero);
        sub_shared(kernel, &mut rest, &basis[k * n..][k..n], &a[k * n..], n);
        express(kernel, &mut rest, &basis, n, 0..k + 1, 48);

        let factors: Vec<_> = rest.iter().zip(&links).map(|(&h, &link)| kernel.mul(h, link)).collect();
        let (earlier, next) = polynomials.split_at_mut((k + 1) * (n + 1));
        next[1..k + 2].copy_from_slice(&earlier[k * (n + 1)..][..=k]);
        // pⱼ has no terms above tʲ, so each stretch of coefficients needs only the later polynomials.
        for start in (0..=k).step_by(STRETCH) {
            let stretch = &mut next[start..(k + 1).min(start + STRETCH)];
            kernel.sub_combination(stretch, &factors[start..], &earlier[start * (n + 2)..], n + 1);
        }
    }
    Ok(polynomials[n * (n + 1)..].iter().rev().copied().collect())
}

const STRETCH: usize = 64;

/// Takes multiples of the basis vectors in `vectors` from `w` until it is zero at their pivots, and leaves the
/// multiples in those places. They are found a `block` at a time, so that the rest of `w` is seldom reduced.
fn express<K: Kernel>(kernel: K, w: &mut [K::Elem], basis: &[K::Elem], n: usize, vectors: Range<usize>, block: usize) {
    for start in vectors.clone().step_by(block) {
        let end = vectors.end.min(start + block);
        if block > 8 {
            express(kernel, &mut w[..end], basis, n, start..end, 8);
        } else {
            for j in start + 1..end {
                let (known, rest) = w[start..].split_at_mut(j - start);
                kernel.sub_combination(&mut rest[..1], known, &basis[start * n + j..], n);
            }
        }
        let (known, rest) = w[start..].split_at_mut(end - start);
        kernel.sub_combination(rest, known, &basis[start * n + end..], n);
    }
}
