//! Lattice reduction, with δ = 0.99 and η = 0.51.
//!
//! Floating point chooses the row operations, which are exact. The method in integers then proves that the rows are
//! reduced, and finishes the work if they are not.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use crate::base::{Control, Result};

type Row = Vec<BigInt>;

/// A little stricter than what is proved, so that rounding seldom matters.
const DELTA: f64 = 0.9901;
const ETA: f64 = 0.505;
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
        let cut = |row: &Row| {
            Vec::from_iter(shifts.iter().zip(row).map(|(shift, entry)| (entry >> *shift).to_f64().unwrap_or(0.0)))
        };
        let mut floats = Floating::new(
            rows.iter().map(cut).collect(),
            shifts.iter().any(|&shift| shift > 0) && shifts.iter().all(|&shift| shift > 0),
        );
        floats.run(ctl)?;
        *rows = floats.applied_to(rows, ctl)?;
    }
}

/// Rows of small integers, each followed by its row of the transformation.
struct Floating {
    rows: Vec<Vec<f64>>,
    /// The entries that count towards a length. Where every column was cut, the transformation does too.
    counted: usize,
    width: usize,
}

fn dot(u: &[f64], v: &[f64]) -> f64 {
    let ((left, u_rest), (right, v_rest)) = (u.as_chunks::<8>(), v.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in left.iter().zip(right) {
        (0..8).for_each(|k| sums[k] += a[k] * b[k]);
    }
    sums.iter().sum::<f64>() + u_rest.iter().zip(v_rest).map(|(a, b)| a * b).sum::<f64>()
}

impl Floating {
    /// Integers up to this are exact, with bits to spare.
    const EXACT: f64 = (1u64 << 51) as f64;

    fn new(mut rows: Vec<Vec<f64>>, counts_all: bool) -> Floating {
        let (count, width) = (rows.len(), rows[0].len());
        rows.iter_mut().enumerate().for_each(|(i, row)| row.extend((0..count).map(|j| f64::from(i == j))));
        Floating { rows, counted: if counts_all { width + count } else { width }, width }
    }

    /// Stops early rather than let an entry be rounded, or if floating point loses its way.
    fn run(&mut self, ctl: &Control) -> Result<()> {
        let (count, counted) = (self.rows.len(), self.counted);
        // With b* the orthogonal vectors: mu[i][j] is the weight of b*_j in row i, and squares[j] the square of b*_j.
        let (mut mu, mut squares, mut along) = (vec![vec![0.0; count]; count], vec![0.0; count], vec![0.0; count]);
        let (mut k, mut allowance) = (0, 200 * count * count * WINDOW as usize);
        while k < count {
            ctl.poll()?;
            for attempt in 0.. {
                let (earlier, later) = self.rows.split_at_mut(k);
                let (row, (known, own)) = (&mut later[0], mu.split_at_mut(k));
                for j in 0..k {
                    along[j] = dot(&row[..counted], &earlier[j][..counted]) - dot(&known[j][..j], &along[..j]);
                    own[0][j] = along[j] / squares[j];
                }
                if own[0][..k].iter().all(|weight| weight.abs() <= ETA) {
                    break;
                }
                let before = row.clone();
                let mut reach = 0.0f64;
                for j in (0..k).rev() {
                    let times = own[0][j].round();
                    if times != 0.0 {
                        own[0][..j].iter_mut().zip(&known[j]).for_each(|(weight, other)| *weight -= times * other);
                        row.iter_mut().zip(&earlier[j]).for_each(|(entry, other)| *entry -= times * other);
                        reach += times.abs() * dot(&earlier[j], &earlier[j]).sqrt();
                    }
                }
                if attempt == 12 || !(reach + dot(&before, &before).sqrt()).lt(&Self::EXACT) {
                    *row = before;
                    return Ok(());
                }
            }
            // The square of what is left of the row after each number of projections tells how far down it moves.
            let mut rest = vec![dot(&self.rows[k][..counted], &self.rows[k][..counted])];
            (0..k).for_each(|j| rest.push(rest[j] - mu[k][j] * along[j]));
            let place = (0..k).rev().take_while(|&j| rest[j] < DELTA * squares[j]).last().unwrap_or(k);
            if allowance == 0 || !rest[place].gt(&0.0) {
                return Ok(());
            }
            self.rows[place..=k].rotate_right(1);
            mu[place..=k].rotate_right(1);
            (squares[place], k, allowance) = (rest[place], place + 1, allowance - 1);
        }
        Ok(())
    }

    fn applied_to(&self, rows: &[Row], ctl: &Control) -> Result<Vec<Row>> {
        let small = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(ToPrimitive::to_i64))));
        let combined = |weights: &[f64]| {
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
        self.rows.iter().map(|row| combined(&row[self.width..])).collect()
    }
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
