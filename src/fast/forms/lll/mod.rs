//! Lattice reduction, with δ = 0.99 and η = 0.51.
//!
//! Floating point chooses the row operations, which are exact. The method in integers then proves that the rows are
//! reduced, and finishes the work if they are not.

pub mod floating;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use crate::base::{Control, Result};

type Row = Vec<BigInt>;

/// The leading bits of the long columns that one round reduces.
const WINDOW: u64 = 40;

/// A reduced basis of the lattice of independent rows.
pub fn reduced(rows: Vec<Row>, ctl: &Control) -> Result<Vec<Row>> {
    let width = rows.first().map_or(0, Vec::len);
    reduced_by(rows, width, ctl)
}

/// The same, where only the first `width` entries of a row count, and the others follow along.
pub fn reduced_by(mut rows: Vec<Row>, width: usize, ctl: &Control) -> Result<Vec<Row>> {
    if rows.len() > 1 {
        gradually(&mut rows, width, ctl)?;
        Exact { rows: &mut rows, width, minors: vec![BigInt::one()], weights: Vec::new(), ctl }.run()?;
    }
    Ok(rows)
}

/// Reduces the leading bits of the rows beside an identity, which records the operations, for as long as that shortens them.
fn gradually(rows: &mut Vec<Row>, width: usize, ctl: &Control) -> Result<()> {
    let longest = |rows: &[Row], j: usize| rows.iter().map(|row| row[j].bits()).max().unwrap_or(0);
    let mut before = u64::MAX;
    loop {
        let mut bits = Vec::from_iter((0..width).map(|j| longest(rows, j)));
        let total = rows.iter().map(|row| row[..width].iter().map(BigInt::bits).max().unwrap_or(0)).sum();
        if total >= std::mem::replace(&mut before, total) {
            return Ok(());
        }
        let shifts = {
            let own = bits.clone();
            bits.sort_unstable();
            // The columns that are far longer than most are let in a window at a time.
            let usual = bits[width / 2];
            let shared = usual.saturating_sub(WINDOW / 2);
            Vec::from_iter(own.into_iter().map(|own| own.saturating_sub(usual - shared + WINDOW / 2).max(shared)))
        };
        let cut = |(i, row): (usize, &Row)| {
            let leading = shifts.iter().zip(row).map(|(shift, entry)| (entry >> *shift).to_f64().unwrap_or(0.0));
            Vec::from_iter(leading.chain((0..rows.len()).map(|j| f64::from(i == j))))
        };
        let mut floats = Vec::from_iter(rows.iter().enumerate().map(cut));
        // Where every column was cut, the identity counts too, and keeps the operations small.
        let counted = if shifts.iter().all(|&shift| shift > 0) { width + rows.len() } else { width };
        floating::sweep(&mut floats, counted, ctl)?;
        *rows = combined(rows, &floats, width, ctl)?;
    }
}

/// The combinations of the rows whose weights follow the first `width` entries of each of `reduced`.
fn combined(rows: &[Row], reduced: &[Vec<f64>], width: usize, ctl: &Control) -> Result<Vec<Row>> {
    let small = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(ToPrimitive::to_i64))));
    let combination = |weights: &[f64]| {
        ctl.poll()?;
        let (mut words, mut long) = (vec![0i128; rows[0].len()], vec![BigInt::ZERO; rows[0].len()]);
        for (i, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            for (j, entry) in small[i].iter().enumerate() {
                match entry.and_then(|entry| words[j].checked_add(weight as i128 * i128::from(entry))) {
                    Some(sum) => words[j] = sum,
                    None => long[j] += &rows[i][j] * BigInt::from_f64(weight).unwrap_or_default(),
                }
            }
        }
        Ok(long.into_iter().zip(words).map(|(long, word)| long + word).collect())
    };
    reduced.iter().map(|row| combination(&row[width..])).collect()
}

/// De Weger's form of the method, in which every number is an integer.
struct Exact<'a> {
    rows: &'a mut [Row],
    width: usize,
    /// The Gram determinant of the first k rows.
    minors: Vec<BigInt>,
    /// The weight of the jth orthogonal vector in a row, times minor j + 1.
    weights: Vec<Row>,
    ctl: &'a Control,
}

impl Exact<'_> {
    fn run(&mut self) -> Result<()> {
        self.take_next()?;
        let mut k = 1;
        while k < self.rows.len() {
            self.ctl.poll()?;
            if k == self.weights.len() {
                self.take_next()?;
            }
            self.shorten(k, k - 1);
            let swapped = &self.minors[k + 1] * &self.minors[k - 1] + self.weights[k][k - 1].pow(2);
            if &swapped * 100u8 < self.minors[k].pow(2) * 99u8 {
                self.swap(k, swapped / &self.minors[k]);
                k = 1.max(k - 1);
            } else {
                (0..k - 1).rev().for_each(|j| self.shorten(k, j));
                k += 1;
            }
        }
        Ok(())
    }

    fn take_next(&mut self) -> Result<()> {
        let (k, mut own) = (self.weights.len(), Row::new());
        for j in 0..=k {
            self.ctl.poll()?;
            let mut u: BigInt = self.rows[k][..self.width].iter().zip(&self.rows[j]).map(|(a, b)| a * b).sum();
            for i in 0..j {
                u = (&self.minors[i + 1] * u - &own[i] * self.weights.get(j).map_or(&own[i], |other| &other[i]))
                    / &self.minors[i];
            }
            own.push(u);
        }
        self.minors.extend(own.pop());
        self.weights.push(own);
        Ok(())
    }

    fn shorten(&mut self, k: usize, j: usize) {
        let minor = &self.minors[j + 1];
        if self.weights[k][j].abs() * 100u8 <= minor * 51u8 {
            return;
        }
        let times = (&self.weights[k][j] * 2u8 + minor).div_floor(&(minor * 2u8));
        for all in [&mut *self.rows, &mut self.weights[..]] {
            let (earlier, later) = all.split_at_mut(k);
            later[0]
                .iter_mut()
                .zip(&earlier[j])
                .filter(|(_, other)| !other.is_zero())
                .for_each(|(entry, other)| *entry -= &times * other);
        }
        self.weights[k][j] -= times * minor;
    }

    /// Row k with the one before, whose new minor is given.
    fn swap(&mut self, k: usize, minor: BigInt) {
        self.rows.swap(k - 1, k);
        let shared = self.weights[k].pop().unwrap_or_default();
        self.weights.swap(k - 1, k);
        for row in &mut self.weights[k + 1..] {
            let upper = (&self.minors[k + 1] * &row[k - 1] - &shared * &row[k]) / &self.minors[k];
            row[k - 1] = (&minor * &row[k] + &shared * &upper) / &self.minors[k + 1];
            row[k] = upper;
        }
        self.weights[k].push(shared);
        self.minors[k] = minor;
    }
}
