//! Echelon forms of any shape and rank, mod a prime or a composite.

use ndarray::{Array2, ArrayViewMut2, Axis, s};

use super::triangular::{self, Triangle};
use super::{WithDet, lu};
use crate::base::{Control, Result, parallel};
use crate::fast::kernel::{Kernel, row_mut};
use crate::matrix::systems::free_columns;

pub struct Echelon<K: Kernel> {
    kernel: K,
    /// The echelon form, but for what the elimination left under the pivots.
    upper: Array2<K::Elem>,
    /// The column of each row's pivot.
    pub pivots: Vec<usize>,
    /// Where each row came from. Mod a prime, the first ones are independent.
    pub order: Vec<usize>,
    odd: bool,
}

impl<K: Kernel> Echelon<K> {
    pub fn new(kernel: K, a: Array2<K::Elem>, ctl: &Control) -> Result<Self> {
        let (rows, cols) = a.dim();
        let mut echelon = Echelon { kernel, upper: a, pivots: Vec::new(), order: (0..rows).collect(), odd: false };
        parallel::within(rows.min(cols) > 100, || echelon.eliminate(ctl))?;
        Ok(echelon)
    }

    /// LU runs as far as it finds units. A column of zeros is then skipped, and any other is left to Euclid.
    fn eliminate(&mut self, ctl: &Control) -> Result<()> {
        let ((rows, cols), kernel) = (self.upper.dim(), self.kernel);
        let (mut col, task) = (0, ctl.task(rows.min(cols)));
        while self.pivots.len() < rows && col < cols {
            let top = self.pivots.len();
            let mut rest = self.upper.slice_mut(s![top.., col..]);
            if rest.column(0).iter().all(|&entry| K::is_zero(entry)) {
                col += 1;
                continue;
            }
            let mut swaps = lu::factor(kernel, rest.view_mut(), &|pivots| task.advance(pivots), ctl)?;
            if swaps.is_empty() {
                swaps.push(euclid(kernel, &mut rest, ctl)?);
            }
            for (i, other) in swaps.into_iter().enumerate() {
                self.order.swap(top + i, top + other);
                self.odd ^= i != other;
                self.pivots.push(col);
                col += 1;
            }
        }
        Ok(())
    }

    /// The determinant of the pivot columns, where every row has a pivot.
    pub fn pivot_det(&self) -> K::Elem {
        let (kernel, pivots) = (self.kernel, self.pivots.iter().enumerate());
        let product = pivots.fold(kernel.elem(1), |product, (i, &j)| kernel.mul(product, self.upper[(i, j)]));
        if self.odd { kernel.neg(product) } else { product }
    }

    /// The determinant of A, for the matrix [A | B] with A square.
    pub fn leading_det(&self) -> K::Elem {
        if self.pivots.iter().copied().eq(0..self.upper.nrows()) { self.pivot_det() } else { K::Elem::default() }
    }

    /// The columns without a pivot, in the nonzero rows of the reduced form. The pivots must be units.
    pub fn free_part(&self, ctl: &Control) -> Result<Array2<K::Elem>> {
        let rank = self.pivots.len();
        let columns = |cols: &[usize]| Array2::from_shape_fn((rank, cols.len()), |(i, k)| self.upper[(i, cols[k])]);
        let mut free = columns(&free_columns(&self.pivots, self.upper.ncols()));
        triangular::solve(self.kernel, Triangle::Upper, columns(&self.pivots).view(), free.view_mut(), ctl)?;
        Ok(free)
    }

    /// A⁻¹·B for the matrix [A | B], if A is invertible.
    pub fn solution(&self, ctl: &Control) -> Result<Option<Array2<K::Elem>>> {
        self.kernel.inverse(self.leading_det()).map(|_| self.free_part(ctl)).transpose()
    }

    /// det(A) and det(A)·A⁻¹·B for the matrix [A | B], if A is invertible.
    pub fn cramer(&self, ctl: &Control) -> Result<Option<WithDet<K>>> {
        let Some(mut solution) = self.solution(ctl)? else { return Ok(None) };
        let det = self.leading_det();
        (0..solution.nrows()).for_each(|i| self.kernel.scale(row_mut(&mut solution.view_mut(), i), det));
        Ok(Some((det, solution)))
    }
}

/// Runs Euclid's algorithm down the first column until one entry is left. Swaps its row to the top, and returns
/// where it was.
fn euclid<K: Kernel>(kernel: K, a: &mut ArrayViewMut2<K::Elem>, ctl: &Control) -> Result<usize> {
    loop {
        ctl.poll()?;
        let entries = a.column(0).into_iter().map(|&entry| kernel.value(entry)).zip(0..).filter(|&(v, _)| v != 0);
        let entries: Vec<(u64, usize)> = entries.collect();
        let (least, source) = entries.iter().copied().min().unwrap_or_default();
        if entries.len() <= 1 {
            lu::swap_rows(a, &[source]);
            return Ok(source);
        }
        let source_row = a.index_axis(Axis(0), source).to_vec();
        for (value, i) in entries.into_iter().filter(|&(_, i)| i != source) {
            kernel.sub_combination(row_mut(a, i), &[kernel.elem(value / least)], &source_row, 0);
        }
    }
}
