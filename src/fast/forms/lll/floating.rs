//! LLL on rows of small integers. The rows are exact, and floating point only chooses the row operations.

use crate::base::{Control, Result};
use crate::fast::kernel::{Float, Kernel};

/// Lovász's constant and the bound on a weight, a little stricter than what `lll` proves, so that rounding seldom matters.
const DELTA: f64 = 0.9901;
const ETA: f64 = 0.505;
/// Integers up to this are exact, with a bit to spare.
const EXACT: f64 = (1u64 << 52) as f64;

pub type Rows = Vec<Vec<f64>>;

pub fn length(row: &[f64]) -> f64 {
    Float::exact().dot(row, row).sqrt()
}

/// The first few rows, in an orthonormal basis that makes them lower triangular.
#[derive(Default)]
pub struct Triangle {
    /// The basis, one vector after another.
    units: Vec<f64>,
    pub triangle: Rows,
}

impl Triangle {
    /// Keeps the first `kept` rows, and takes the first `width` entries of the other `rows` afresh. Gram and Schmidt's
    /// projection is made twice, which keeps the basis orthogonal to the last place.
    pub fn renew(&mut self, kept: usize, rows: &[Vec<f64>], width: usize, ctl: &Control) -> Result<()> {
        let plain = Float::exact();
        self.triangle.truncate(kept);
        self.units.truncate(kept * width);
        for row in &rows[kept..] {
            ctl.poll()?;
            let (mut rest, mut coordinates) = (row[..width].to_vec(), vec![0.0; (width + 1).next_multiple_of(8)]);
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
            if later[0][j].abs() > ETA * row[j] {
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

/// One run of LLL, in which the first `width` entries of a row count. It stops early rather than let an entry be rounded,
/// or if floating point loses its way.
pub fn sweep(rows: &mut [Vec<f64>], width: usize, ctl: &Control) -> Result<Triangle> {
    let mut sizes: Vec<_> = rows.iter().map(|row| length(row)).collect();
    let (mut frame, mut k, mut misses) = (Triangle::default(), 1, 0);
    // Each swap shrinks a product of Gram determinants, which are integers unless the rows are dependent.
    let mut allowance = 10_000 * rows.len().saturating_pow(2) as u64;
    while k < rows.len() && misses < 8 && allowance > 0 {
        ctl.poll()?;
        if frame.triangle.len() <= k {
            frame.renew(frame.triangle.len(), &rows[..=k], width, ctl)?;
        }
        let multiples = frame.shorten(k);
        if !multiples.is_empty() {
            if !subtract(rows, k, &multiples, &sizes) {
                break;
            }
            // A row that shrank a long way has lost digits in the frame, and then its length there is wrong.
            sizes[k] = length(&rows[k]);
            if (length(&rows[k][..width]) - length(&frame.triangle[k][..=k])).abs()
                > 1e-7 * frame.triangle[k][k] + 1e-12 * sizes[k]
            {
                misses += 1;
                frame.renew(if misses == 4 { 0 } else { k }, &rows[..=k], width, ctl)?;
                continue;
            }
        }
        misses = 0;
        if frame.swaps(k) {
            rows.swap(k - 1, k);
            sizes.swap(k - 1, k);
            allowance -= 1;
            k = 1.max(k - 1);
        } else {
            k += 1;
        }
    }
    Ok(frame)
}

/// Takes multiples of earlier rows from row k, unless that cannot be exact. `sizes` bounds the entries of each row.
fn subtract(rows: &mut [Vec<f64>], k: usize, multiples: &[(usize, f64)], sizes: &[f64]) -> bool {
    let reach = sizes[k] + multiples.iter().map(|&(j, multiple)| multiple.abs() * sizes[j]).sum::<f64>();
    let (earlier, later) = rows.split_at_mut(k);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_stays_exact_or_stays_as_it_was() {
        let (long, many) = ((1u64 << 40) as f64, (1u64 << 30) as f64 + 1.0);
        let mut rows = [vec![long + 1.0, 0.0], vec![long, 1.0], vec![3.0, 5.0]];
        let sizes = [2.0 * long; 3];
        assert!(!subtract(&mut rows, 2, &[(0, many)], &sizes));
        assert!(subtract(&mut rows, 2, &[(0, many), (1, -many)], &sizes));
        assert_eq!(rows[2], [3.0 - many, 5.0 + many]);
    }
}
