//! LLL reduction of a lattice of small integers, which sheds the rows that no short vector needs.
//!
//! The rows are exact. Floating point only chooses the row operations, and a row is shed only on a proven bound.

use crate::base::{Control, Result};
use crate::fast::kernel::{Float, Kernel};

/// Lovász's constant.
const DELTA: f64 = 0.99;
/// Integers up to this are exact, with a bit to spare.
const EXACT: f64 = (1u64 << 52) as f64;

type Rows = Vec<Vec<f64>>;

pub struct Lattice {
    pub rows: Rows,
}

fn length(row: &[f64]) -> f64 {
    Float::exact().dot(row, row).sqrt()
}

/// The first few rows, in an orthonormal basis that makes them lower triangular.
#[derive(Default)]
struct Triangle {
    /// The basis, one vector after another.
    units: Vec<f64>,
    triangle: Rows,
}

impl Triangle {
    /// Keeps the first `kept` rows, and takes the rest of `rows` afresh. Gram and Schmidt's projection is made twice,
    /// which keeps the basis orthogonal to the last place.
    fn renew(&mut self, kept: usize, rows: &[Vec<f64>], ctl: &Control) -> Result<()> {
        let (plain, width) = (Float::exact(), rows[0].len());
        self.triangle.truncate(kept);
        self.units.truncate(kept * width);
        for row in &rows[kept..] {
            ctl.poll()?;
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; (width + 1).next_multiple_of(8)]);
            for _ in 0..2 {
                let parts: Vec<_> = self.units.chunks(width).map(|unit| plain.dot(&rest, unit)).collect();
                plain.sub_combination(&mut rest, &parts, &self.units, width);
                coordinates.iter_mut().zip(parts).for_each(|(sum, part)| *sum += part);
            }
            let distance = length(&rest);
            coordinates[self.triangle.len()] = distance;
            self.units.extend(rest.iter().map(|entry| entry / distance));
            self.triangle.push(coordinates);
        }
        Ok(())
    }

    /// Takes from row k the nearest multiple of each earlier row, from the last down, and returns those multiples.
    fn shorten(&mut self, k: usize) -> Vec<(usize, f64)> {
        let ((earlier, later), mut multiples) = (self.triangle.split_at_mut(k), Vec::new());
        for (j, row) in earlier.iter().enumerate().rev() {
            if later[0][j].abs() > 0.51 * row[j] {
                let multiple = (later[0][j] / row[j]).round();
                Float::exact().sub_combination(&mut later[0][..(j + 1).next_multiple_of(8)], &[multiple], row, 0);
                multiples.push((j, multiple));
            }
        }
        multiples
    }

    /// Swaps row k with the one before if that shortens it enough. A rotation then restores the triangle.
    fn swaps(&mut self, k: usize) -> bool {
        let (along, across) = (self.triangle[k][k - 1], self.triangle[k][k]);
        let distance = (along * along + across * across).sqrt();
        let gains = distance < DELTA.sqrt() * self.triangle[k - 1][k - 1];
        if gains {
            let (cos, sin, width) = (along / distance, across / distance, self.units.len() / self.triangle.len());
            let turn = |a: f64, b: f64| (cos * a + sin * b, sin * a - cos * b);
            self.triangle.swap(k - 1, k);
            self.triangle[k - 1..].iter_mut().for_each(|row| (row[k - 1], row[k]) = turn(row[k - 1], row[k]));
            self.triangle[k - 1][k] = 0.0;
            let (first, second) = self.units[(k - 1) * width..].split_at_mut(width);
            first.iter_mut().zip(second).for_each(|(a, b)| (*a, *b) = turn(*a, *b));
        }
        gains
    }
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
        let (frame, last) = (self.sweep(ctl)?, self.rows.len() - 1);
        if frame.triangle.get(last).is_some_and(|row| row[last] > radius) {
            let distances = self.least_distances(ctl)?;
            self.rows.truncate(1 + (1..=last).rfind(|&i| !distances[i].gt(&radius)).unwrap_or(0));
        }
        Ok(())
    }

    /// One run of LLL. It stops early rather than let an entry be rounded, or if floating point loses its way.
    fn sweep(&mut self, ctl: &Control) -> Result<Triangle> {
        let mut sizes: Vec<_> = self.rows.iter().map(|row| length(row)).collect();
        let (mut frame, mut k, mut misses) = (Triangle::default(), 1, 0);
        while k < self.rows.len() && misses < 8 {
            ctl.poll()?;
            if frame.triangle.len() <= k {
                frame.renew(frame.triangle.len(), &self.rows[..=k], ctl)?;
            }
            let multiples = frame.shorten(k);
            if !multiples.is_empty() {
                if !self.subtract(k, &multiples, &sizes) {
                    break;
                }
                // A row that shrank a long way has lost digits in the frame, and then its length there is wrong.
                sizes[k] = length(&self.rows[k]);
                if (sizes[k] - length(&frame.triangle[k][..=k])).abs() > 1e-7 * frame.triangle[k][k] + 1e-12 * sizes[k]
                {
                    misses += 1;
                    frame.renew(if misses == 4 { 0 } else { k }, &self.rows[..=k], ctl)?;
                    continue;
                }
            }
            misses = 0;
            if frame.swaps(k) {
                self.rows.swap(k - 1, k);
                sizes.swap(k - 1, k);
                k = 1.max(k - 1);
            } else {
                k += 1;
            }
        }
        Ok(frame)
    }

    /// Takes multiples of earlier rows from row k, unless that cannot be exact. `sizes` bounds the entries of each row.
    fn subtract(&mut self, k: usize, multiples: &[(usize, f64)], sizes: &[f64]) -> bool {
        let reach = sizes[k] + multiples.iter().map(|&(j, multiple)| multiple.abs() * sizes[j]).sum::<f64>();
        let (earlier, later) = self.rows.split_at_mut(k);
        if reach < EXACT {
            for &(j, multiple) in multiples {
                Float::exact().sub_combination(&mut later[0], &[multiple], &earlier[j], 0);
            }
            return true;
        }
        if !reach.lt(&(EXACT * EXACT)) {
            return false;
        }
        // The result may be small though the sums on the way are not.
        let mut wide: Vec<_> = later[0].iter().map(|&entry| i128::from(entry as i64)).collect();
        for &(j, multiple) in multiples {
            let multiple = multiple as i128;
            wide.iter_mut().zip(&earlier[j]).for_each(|(sum, &entry)| *sum -= multiple * i128::from(entry as i64));
        }
        let fits = wide.iter().all(|entry| entry.abs() < EXACT as i128);
        if fits {
            later[0] = wide.into_iter().map(|entry| entry as f64).collect();
        }
        fits
    }

    /// A proven lower bound on the distance of each row from the span of those before it.
    ///
    /// For any lower triangular X, the distances of C = X·rows are these times the diagonal of X, and are at least the
    /// least singular value of C. With X near the inverse of the triangle, C·Cᵀ is near I and that value near 1.
    fn least_distances(&self, ctl: &Control) -> Result<Vec<f64>> {
        let (plain, count, width) = (Float::exact(), self.rows.len(), self.rows[0].len());
        let (mut frame, rows) = (Triangle::default(), self.rows.concat());
        frame.renew(0, &self.rows, ctl)?;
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

    #[test]
    fn a_row_stays_exact_or_stays_as_it_was() {
        let (long, many) = ((1u64 << 40) as f64, (1u64 << 30) as f64 + 1.0);
        let mut lattice = Lattice { rows: vec![vec![long + 1.0, 0.0], vec![long, 1.0], vec![3.0, 5.0]] };
        let sizes = [2.0 * long; 3];
        assert!(!lattice.subtract(2, &[(0, many)], &sizes));
        assert!(lattice.subtract(2, &[(0, many), (1, -many)], &sizes));
        assert_eq!(lattice.rows[2], [3.0 - many, 5.0 + many]);
    }
}
