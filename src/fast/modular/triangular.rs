//! Triangular systems with many right-hand sides, by halves.

use ndarray::{ArrayView2, ArrayViewMut2, Axis, s};

use crate::base::{Control, Error, Result, parallel};
use crate::fast::kernel::{Kernel, row, row_mut};

#[derive(Clone, Copy, PartialEq)]
pub enum Triangle {
    /// Below the diagonal, which is taken to be all ones.
    UnitLower,
    /// The diagonal, which must hold units, and above it.
    Upper,
}

/// Replaces b by T⁻¹·b, where T is a triangle of `t`.
pub fn solve<K: Kernel>(
    kernel: K,
    triangle: Triangle,
    t: ArrayView2<K::Elem>,
    b: ArrayViewMut2<K::Elem>,
    ctl: &Control,
) -> Result<()> {
    let (n, cols) = b.dim();
    if cols < 32 || cols.saturating_mul(n * n) < K::SHARED {
        return by_halves(kernel, triangle, t, b, ctl);
    }
    let (left, right) = b.split_at(Axis(1), cols / 16 * 8);
    let part = |b| by_halves(kernel, triangle, t, b, ctl);
    let (left, right) = parallel::join(true, || part(left), || part(right));
    left.and(right)
}

fn by_halves<K: Kernel>(
    kernel: K,
    triangle: Triangle,
    t: ArrayView2<K::Elem>,
    b: ArrayViewMut2<K::Elem>,
    ctl: &Control,
) -> Result<()> {
    let n = b.nrows();
    if n <= 16 {
        return by_rows(kernel, triangle, t, b);
    }
    let half = (n / 2).next_multiple_of(4);
    let (top, bottom) = b.split_at(Axis(0), half);
    let ((mut first, p), (mut second, q)) = match triangle {
        Triangle::UnitLower => ((top, 0..half), (bottom, half..n)),
        Triangle::Upper => ((bottom, half..n), (top, 0..half)),
    };
    by_halves(kernel, triangle, t.slice(s![p.clone(), p.clone()]), first.view_mut(), ctl)?;
    kernel.sub_product(second.view_mut(), t.slice(s![q.clone(), p]), first.view(), ctl)?;
    by_halves(kernel, triangle, t.slice(s![q.clone(), q]), second, ctl)
}

fn by_rows<K: Kernel>(
    kernel: K,
    triangle: Triangle,
    t: ArrayView2<K::Elem>,
    mut b: ArrayViewMut2<K::Elem>,
) -> Result<()> {
    let (n, cols) = b.dim();
    let mut solved = vec![K::Elem::default(); n * cols];
    for step in 0..n {
        let (i, known) = if triangle == Triangle::Upper { (n - 1 - step, n - step..n) } else { (step, 0..step) };
        let line = row_mut(&mut b, i);
        kernel.sub_combination(line, &row(&t, i)[known.clone()], &solved[known.start * cols..], cols);
        if triangle == Triangle::Upper {
            kernel.scale(line, kernel.inverse(t[(i, i)]).ok_or_else(|| Error::new("a pivot is not a unit"))?);
        }
        solved[i * cols..][..cols].copy_from_slice(line);
    }
    Ok(())
}
