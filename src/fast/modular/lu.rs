//! LU factorisation by halves, so that nearly all the work is block products.

use ndarray::{ArrayViewMut2, Axis, s};

use super::triangular::{self, Triangle};
use crate::base::{Control, Result};
use crate::fast::kernel::{Kernel, row_mut};

/// Eliminates column after column, in place, until one has no unit to pivot on. Returns, for each pivot, the row
/// that was swapped up to it. Below and right of the pivots it leaves what remains to be eliminated.
pub fn factor<K: Kernel>(
    kernel: K,
    a: ArrayViewMut2<K::Elem>,
    on_pivots: &dyn Fn(usize) -> Result<()>,
    ctl: &Control,
) -> Result<Vec<usize>> {
    let (rows, cols) = a.dim();
    if rows == 0 || cols <= K::PANEL {
        let swaps = factor_panel(kernel, a);
        return on_pivots(swaps.len()).map(|()| swaps);
    }
    let half = if cols > rows { rows } else { (cols / 2).next_multiple_of(8) };
    let (mut left, mut right) = a.split_at(Axis(1), half);
    let mut swaps = factor(kernel, left.view_mut(), on_pivots, ctl)?;
    let done = swaps.len();
    swap_rows(&mut right, &swaps);
    let (mut upper, mut rest) = right.split_at(Axis(0), done);
    triangular::solve(kernel, Triangle::UnitLower, left.slice(s![..done, ..done]), upper.view_mut(), ctl)?;
    kernel.sub_product(rest.view_mut(), left.slice(s![done.., ..done]), upper.view(), ctl)?;
    if done == half {
        let later = factor(kernel, rest, on_pivots, ctl)?;
        swap_rows(&mut left.slice_mut(s![done.., ..]), &later);
        swaps.extend(later.iter().map(|row| row + done));
    }
    Ok(swaps)
}

/// Swaps each row i with row `swaps[i]`, which is not above it.
pub fn swap_rows<E>(a: &mut ArrayViewMut2<E>, swaps: &[usize]) {
    for (i, &other) in swaps.iter().enumerate().filter(|&(i, &other)| i != other) {
        let (mut above, mut below) = a.view_mut().split_at(Axis(0), other);
        row_mut(&mut above, i).swap_with_slice(row_mut(&mut below, 0));
    }
}

/// Crout's order on a narrow block: each step finishes one column of L and one row of U, with one reduction an
/// entry. L is kept by columns and U by rows, so both are runs of memory.
fn factor_panel<K: Kernel>(kernel: K, mut a: ArrayViewMut2<K::Elem>) -> Vec<usize> {
    let (rows, cols) = a.dim();
    if rows == 0 {
        return Vec::new();
    }
    let zero = K::Elem::default();
    let (mut columns, mut upper) = (vec![zero; rows * cols], vec![zero; cols * cols]);
    for i in 0..rows {
        row_mut(&mut a, i).iter().enumerate().for_each(|(j, &entry)| columns[j * rows + i] = entry);
    }
    let (mut swaps, mut factors) = (Vec::with_capacity(cols), Vec::with_capacity(cols));
    for j in 0..cols {
        let done = swaps.len();
        let (lower, column) = columns[..(j + 1) * rows].split_at_mut(j * rows);
        factors.clear();
        factors.extend((0..done).map(|k| upper[k * cols + j]));
        column[..done].copy_from_slice(&factors);
        kernel.sub_combination(&mut column[done..], &factors, &lower[done.min(lower.len())..], rows);
        let unit = |i: usize| Some((i, kernel.inverse(Some(column[i]).filter(|&entry| entry != zero)?)?));
        let Some((pivot_row, inverse)) = (j..rows).filter(|_| done == j).find_map(unit) else { continue };
        swaps.push(pivot_row);
        if pivot_row != j {
            columns.chunks_mut(rows).for_each(|column| column.swap(j, pivot_row));
        }
        kernel.scale(&mut columns[j * rows..][j + 1..rows], inverse);
        let (earlier, row) = upper[..(j + 1) * cols].split_at_mut(j * cols);
        row.iter_mut().enumerate().for_each(|(k, entry)| *entry = columns[k * rows + j]);
        let (factors, row) = row.split_at_mut(j + 1);
        kernel.sub_combination(row, &factors[..j], &earlier[earlier.len().min(j + 1)..], cols);
    }
    for i in 0..rows {
        row_mut(&mut a, i).iter_mut().enumerate().for_each(|(j, entry)| *entry = columns[j * rows + i]);
    }
    swaps
}
