//! A lattice of small integers that sheds, on a proven bound, the rows that no short vector needs.

use crate::base::{Control, Result};
use crate::fast::forms::lll::floating::{Rows, Triangle, length, sweep};
use crate::fast::kernel::{Float, Kernel};

pub struct Lattice {
    pub rows: Rows,
}

impl Lattice {
    /// Adds a column, and a first row that is 1 there.
    pub fn add_dimension(&mut self) {
        let unit = [vec![0.0; self.rows[0].len()], vec![1.0]].concat();
        self.rows.iter_mut().for_each(|row| row.push(0.0));
        self.rows.insert(0, unit);
    }

    /// Afterwards the rows are short, and still generate every vector of length up to `radius`.
    ///
    /// A vector that involves the last row is at least as long as that row's distance from the span of the others.
    pub fn reduce(&mut self, radius: f64, ctl: &Control) -> Result<()> {
        let (width, last) = (self.rows[0].len(), self.rows.len() - 1);
        let frame = sweep(&mut self.rows, width, ctl)?;
        if frame.triangle.get(last).is_some_and(|row| row[last] > radius) {
            let distances = self.least_distances(ctl)?;
            self.rows.truncate(1 + (1..=last).rfind(|&i| !distances[i].gt(&radius)).unwrap_or(0));
        }
        Ok(())
    }

    /// A proven lower bound on the distance of each row from the span of those before it.
    ///
    /// For any lower triangular X, the distances of C = X·rows are these times the diagonal of X, and are at least the
    /// least singular value of C. With X near the inverse of the triangle, C·Cᵀ is near I and that value near 1.
    fn least_distances(&self, ctl: &Control) -> Result<Vec<f64>> {
        let (plain, count, width) = (Float::exact(), self.rows.len(), self.rows[0].len());
        let (mut frame, rows) = (Triangle::default(), self.rows.concat());
        frame.renew(0, &self.rows, width, ctl)?;
        let lengths: Vec<_> = self.rows.iter().map(|row| length(row)).collect();
        let (mut inverse, mut products) = (Vec::new(), Rows::new());
        // The squares of two Frobenius norms: of C·Cᵀ − I, and of the rounding error in C.
        let (mut defect, mut rounding) = (0.0, 0.0);
        for (i, coordinates) in frame.triangle.iter().enumerate() {
            ctl.poll()?;
            let (mut x, mut c) = (vec![0.0; count], vec![0.0; width]);
            x[i] = 1.0;
            plain.sub_combination(&mut x[..i], &coordinates[..i], &inverse, count);
            plain.scale(&mut x, 1.0 / coordinates[i]);
            plain.sub_combination(&mut c, &x[..=i], &rows, width);
            let magnitude: f64 = x.iter().zip(&lengths).map(|(x, length)| x.abs() * length).sum();
            rounding += ((i + 2) as f64 * f64::EPSILON * magnitude).powi(2);
            defect += (plain.dot(&c, &c) - 1.0).powi(2);
            defect += 2.0 * products.iter().map(|other| plain.dot(&c, other).powi(2)).sum::<f64>();
            inverse.append(&mut x);
            products.push(c);
        }
        // The last term covers the rounding in these few sums themselves.
        let least = 1.0 - defect.sqrt() - rounding.sqrt() - 1e-6;
        Ok((0..count).map(|i| least / inverse[i * count + i].abs()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::testing::ctl;

    /// The distances of a lower triangular matrix are its diagonal.
    #[test]
    fn proven_distances_are_just_below_the_true_ones() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let entry = |i: u32, j: u32, any: i32| f64::from(if j < i { any } else { i32::from(i == j) * (40 + i as i32) });
        let rows = (0..20).map(|i| (0..20).map(|j| entry(i, j, rng.i32(-30..30))).collect()).collect();
        for (least, exact) in (Lattice { rows }).least_distances(ctl()).unwrap().into_iter().zip(40..) {
            assert!((0.999..1.0).contains(&(least / f64::from(exact))));
        }
    }
}
