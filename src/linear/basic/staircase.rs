//! How far a matrix is on its way to an echelon form.

use crate::scalar::AnyMatrix;

impl AnyMatrix {
    /// The column of the first entry of a row that is not zero.
    pub fn leading(&self, row: usize) -> Option<usize> {
        (0..self.cols()).find(|&j| !self.entry(row, j).is_zero())
    }

    /// The leading entries of the top rows, for as long as every row below starts further right.
    pub fn settled_pivots(&self) -> Vec<(usize, usize)> {
        let starts = Vec::from_iter((0..self.rows()).map(|i| self.leading(i)));
        let settled = |i: usize| starts[i].filter(|&j| starts[i + 1..].iter().flatten().all(|&below| below > j));
        (0..self.rows()).map_while(|i| Some((i, settled(i)?))).collect()
    }

    pub fn is_echelon(&self) -> bool {
        (self.settled_pivots().len()..self.rows()).all(|i| self.leading(i).is_none())
    }

    pub fn is_reduced_echelon(&self) -> bool {
        let is_done = |(i, j)| self.entry(i, j).is_one() && (0..i).all(|above| self.entry(above, j).is_zero());
        self.is_echelon() && self.settled_pivots().into_iter().all(is_done)
    }
}
