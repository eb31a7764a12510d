//! Linear algebra mod a number of one word.

mod echelon;
mod hessenberg;
mod lu;
mod triangular;

use ndarray::{Array2, ArrayView2, ArrayViewMut2, s};

pub use echelon::Echelon;
pub use hessenberg::charpoly;

use super::kernel::Kernel;
use crate::base::{Control, Result};

/// A determinant, and a matrix of minors that goes with it.
pub type WithDet<K> = (<K as Kernel>::Elem, Array2<<K as Kernel>::Elem>);

pub fn product<K: Kernel>(
    kernel: K,
    mut a: Array2<K::Elem>,
    b: ArrayView2<K::Elem>,
    ctl: &Control,
) -> Result<Array2<K::Elem>> {
    ctl.reserve(a.nrows() * b.ncols() * size_of::<K::Elem>())?;
    a.mapv_inplace(|entry| kernel.neg(entry));
    let mut c = Array2::default((a.nrows(), b.ncols()));
    kernel.sub_product(c.view_mut(), a.view(), b, ctl)?;
    Ok(c)
}

pub fn det<K: Kernel>(kernel: K, a: Array2<K::Elem>, ctl: &Control) -> Result<K::Elem> {
    Ok(Echelon::new(kernel, a, ctl)?.leading_det())
}

/// The echelon form of [A | B], where `fill` writes B over zeros.
pub fn augmented<K: Kernel>(
    kernel: K,
    a: ArrayView2<K::Elem>,
    cols: usize,
    fill: &dyn Fn(ArrayViewMut2<K::Elem>),
    ctl: &Control,
) -> Result<Echelon<K>> {
    ctl.reserve(2 * a.nrows() * (a.ncols() + cols) * size_of::<K::Elem>())?;
    let mut both = Array2::default((a.nrows(), a.ncols() + cols));
    both.slice_mut(s![.., ..a.ncols()]).assign(&a);
    fill(both.slice_mut(s![.., a.ncols()..]));
    Echelon::new(kernel, both, ctl)
}

/// The echelon form of [A | I].
pub fn with_identity<K: Kernel>(kernel: K, a: ArrayView2<K::Elem>, ctl: &Control) -> Result<Echelon<K>> {
    augmented(kernel, a, a.nrows(), &|mut right| right.diag_mut().fill(kernel.elem(1)), ctl)
}

/// The determinant and the adjoint mod a prime, singular or not.
pub fn det_adjoint<K: Kernel>(kernel: K, a: ArrayView2<K::Elem>, ctl: &Control) -> Result<WithDet<K>> {
    let (n, zero) = (a.nrows(), K::Elem::default());
    let echelon = with_identity(kernel, a, ctl)?;
    if let Some(solved) = echelon.cramer(ctl)? {
        return Ok(solved);
    }
    if echelon.pivots.partition_point(|&col| col < n) + 1 < n {
        return Ok((zero, Array2::default((n, n))));
    }
    // At rank n − 1 the adjoint is c·x·y, where A·x = 0 and y·A = 0. Column j of A has no pivot, and column i of
    // I has the last. With x[j] = y[i] = 1, c is the cofactor at (i, j): the pivot columns' determinant, up to sign.
    let (free, pivots) = (echelon.free_part(ctl)?, &echelon.pivots);
    let (j, i) = ((0..n).find(|&col| pivots[col] != col).unwrap_or(n - 1), pivots[n - 1] - n);
    let c = if (j + n - 1) % 2 == 1 { kernel.neg(echelon.pivot_det()) } else { echelon.pivot_det() };
    let one = kernel.elem(1);
    let x = |k: usize| if k == j { one } else { kernel.neg(free[(k - usize::from(k > j), 0)]) };
    let y = |k: usize| if k == i { one } else { free[(n - 1, k + usize::from(k < i))] };
    Ok((zero, Array2::from_shape_fn((n, n), |(row, col)| kernel.mul(kernel.mul(c, x(row)), y(col)))))
}
