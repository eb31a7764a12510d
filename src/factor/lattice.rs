//! LLL reduction of a lattice of small integers, which sheds the rows that no short vector needs.
//!
//! The rows are exact. Floating point only chooses the row operations, and a row is shed only on a proven bound.

use crate::base::{Control, Result};
use crate::fast::kernel::{Float, Kernel};

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// Integers up to this are exact, with a bit to spare.
const EXACT: f64 = (1u64 << 52) as f64;

type Rows = Vec<Vec<f64>>;

pub struct Lattice {
    pub rows: Rows,
}

fn largest(row: &[f64]) -> f64 {
    row.iter().map(|entry| entry.abs().to_bits()).max().map_or(0.0, f64::from_bits)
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
        let mut triangle = self.triangle(ctl)?;
        self.sweep(&mut triangle, ctl)?;
        let last = self.rows.len() - 1;
        if triangle[last][last].abs() > radius {
            let distances = self.least_distances(ctl)?;
            self.rows.truncate(1 + (1..=last).rfind(|&i| !distances[i].gt(&radius)).unwrap_or(0));
        }
        Ok(())
    }

    /// The rows in an orthonormal basis that makes them lower triangular, by the modified Gram–Schmidt process.
    fn triangle(&self, ctl: &Control) -> Result<Rows> {
        let (plain, mut units, mut triangle) = (Float::exact(), Rows::new(), Rows::new());
        for row in &self.rows {
            ctl.poll()?;
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len().next_multiple_of(8)]);
            rest.resize(row.len().next_multiple_of(8), 0.0);
            for (unit, coordinate) in units.iter().zip(&mut coordinates) {
                *coordinate = plain.dot(&rest, unit);
                plain.sub_combination(&mut rest, &[*coordinate], unit, 0);
            }
            let length = plain.dot(&rest, &rest).sqrt();
            plain.scale(&mut rest, 1.0 / length);
            coordinates[units.len()] = length;
            units.push(rest);
            triangle.push(coordinates);
        }
        Ok(triangle)
    }

    /// One run of LLL, with the triangle kept in step. It stops early rather than let an entry be rounded.
    fn sweep(&mut self, triangle: &mut Rows, ctl: &Control) -> Result<()> {
        let mut sizes: Vec<_> = self.rows.iter().map(|row| largest(row)).collect();
        let mut k = 1;
        while k < self.rows.len() {
            ctl.poll()?;
            for j in (0..k).rev() {
                if triangle[k][j].abs() > 0.51 * triangle[j][j].abs() && !self.shorten(triangle, &mut sizes, k, j) {
                    return Ok(());
                }
            }
            let (along, across) = (triangle[k][k - 1], triangle[k][k]);
            let length = (along * along + across * across).sqrt();
            if length < DELTA.sqrt() * triangle[k - 1][k - 1].abs() {
                self.rows.swap(k - 1, k);
                triangle.swap(k - 1, k);
                sizes.swap(k - 1, k);
                // A rotation of two coordinates makes it a triangle again.
                let (cos, sin) = (along / length, across / length);
                for row in &mut triangle[k - 1..] {
                    (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
                }
                triangle[k - 1][k] = 0.0;
                k = 1.max(k - 1);
            } else {
                k += 1;
            }
        }
        Ok(())
    }

    /// Takes the nearest multiple of row j from row k, if that is exact. `sizes` bounds the entries of each row.
    fn shorten(&mut self, triangle: &mut Rows, sizes: &mut [f64], k: usize, j: usize) -> bool {
        let multiple = (triangle[k][j] / triangle[j][j]).round();
        let size = |sizes: &[f64]| sizes[k] + multiple.abs() * sizes[j];
        if size(sizes) >= EXACT {
            (sizes[k], sizes[j]) = (largest(&self.rows[k]), largest(&self.rows[j]));
        }
        let is_exact = size(sizes) < EXACT;
        if is_exact {
            sizes[k] = size(sizes);
            let width = self.rows[k].len();
            for (rows, width) in [(&mut self.rows, width), (triangle, (j + 1).next_multiple_of(8))] {
                let (earlier, later) = rows.split_at_mut(k);
                Float::exact().sub_combination(&mut later[0][..width], &[multiple], &earlier[j], 0);
            }
        }
        is_exact
    }

    /// A proven lower bound on the distance of each row from the span of those before it.
    ///
    /// For any lower triangular X, the distances of C = X·rows are these times the diagonal of X, and are at least the
    /// least singular value of C. With X near the inverse of the triangle, C·Cᵀ is near I and that value near 1.
    fn least_distances(&self, ctl: &Control) -> Result<Vec<f64>> {
        let (plain, count, width) = (Float::exact(), self.rows.len(), self.rows[0].len());
        let (triangle, rows) = (self.triangle(ctl)?, self.rows.concat());
        let lengths: Vec<_> = self.rows.iter().map(|row| plain.dot(row, row).sqrt()).collect();
        let (mut inverse, mut products) = (Vec::new(), Rows::new());
        // The squares of two Frobenius norms: of C·Cᵀ − I, and of the rounding error in C.
        let (mut defect, mut rounding) = (0.0, 0.0);
        for (i, coordinates) in triangle.iter().enumerate() {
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
