//! Small integer matrices of the kinds that meet common hypotheses, which a random one seldom does.

use crate::base::Draw;
use fastrand::Rng;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SmallMatrix {
    pub rows: usize,
    pub cols: usize,
    /// Row by row.
    pub entries: Vec<i64>,
}

/// Draws a matrix with these rows and columns.
pub type Drawing = fn(&mut Rng, usize, usize) -> SmallMatrix;

pub const FAMILIES: [Drawing; 12] = [
    |rng, m, n| SmallMatrix::build(m, n, |_, _| rng.i64(0..=1)),
    |rng, m, n| SmallMatrix::build(m, n, |_, _| rng.i64(-1..=1)),
    |rng, m, n| SmallMatrix::build(m, n, |_, _| rng.i64(-3..=3)),
    |rng, m, n| SmallMatrix::build(m, n, |_, _| if rng.place(0..m.max(n)) == 0 { small(rng) } else { 0 }),
    |rng, m, n| SmallMatrix::build(m, n, |i, j| if i == j { rng.i64(-2..=2) } else { 0 }),
    |rng, m, n| mirrored(rng, m, n, 1),
    |rng, m, n| mirrored(rng, m, n, -1),
    signed_permutation,
    // Nilpotent, idempotent, its own inverse, and of determinant 1.
    |rng, m, n| SmallMatrix::build(m, n, |i, j| i64::from(i < j && rng.bool())).disguised(rng),
    |rng, m, n| SmallMatrix::build(m, n, |i, j| i64::from(i == j && rng.bool())).disguised(rng),
    |rng, m, n| SmallMatrix::build(m, n, |i, j| if i == j { sign(rng) } else { 0 }).disguised(rng),
    |rng, m, n| SmallMatrix::build(m, n, |i, j| if i < j { rng.i64(-1..=1) } else { i64::from(i == j) }).disguised(rng),
];

fn sign(rng: &mut Rng) -> i64 {
    if rng.bool() { 1 } else { -1 }
}

fn small(rng: &mut Rng) -> i64 {
    [1, 1, 1, -1, 2][rng.place(0..5)]
}

/// Symmetric or skew, if it is square.
fn mirrored(rng: &mut Rng, m: usize, n: usize, sign: i64) -> SmallMatrix {
    let a = SmallMatrix::build(m, n, |i, j| if i == j && sign < 0 { 0 } else { rng.i64(-1..=2) });
    SmallMatrix::build(m, n, |i, j| if j < i && i < n { sign * a.at(j, i) } else { a.at(i, j) })
}

fn signed_permutation(rng: &mut Rng, m: usize, n: usize) -> SmallMatrix {
    let mut places = Vec::from_iter(0..m.max(n));
    rng.mix(&mut places);
    let is_signed = rng.bool();
    SmallMatrix::build(m, n, |i, j| {
        if places[i] != j {
            0
        } else if is_signed {
            sign(rng)
        } else {
            1
        }
    })
}

impl SmallMatrix {
    pub fn build(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> i64) -> SmallMatrix {
        SmallMatrix { rows, cols, entries: (0..rows * cols).map(|k| entry(k / cols, k % cols)).collect() }
    }

    fn at(&self, i: usize, j: usize) -> i64 {
        self.entries[i * self.cols + j]
    }

    /// A similar matrix: E·A·E⁻¹, for a few E that each add a multiple of one row to another.
    fn disguised(mut self, rng: &mut Rng) -> SmallMatrix {
        let n = self.rows;
        for _ in 0..if n == self.cols && n > 1 { rng.place(0..3) } else { 0 } {
            let (from, c) = (rng.place(0..n), sign(rng));
            let to = (from + rng.place(1..n)) % n;
            let left = SmallMatrix::build(n, n, |i, j| self.at(i, j) + if i == to { c * self.at(from, j) } else { 0 });
            self = SmallMatrix::build(n, n, |i, j| left.at(i, j) - if j == from { c * left.at(i, to) } else { 0 });
        }
        self
    }

    /// ±c·A or A ± c·I, for a hypothesis that holds the number c.
    pub fn suited_to(&self, c: i64, rng: &mut Rng) -> SmallMatrix {
        let (factor, shift) = if rng.bool() { (c * sign(rng), 0) } else { (1, c * sign(rng)) };
        self.affine(factor, shift)
    }

    fn affine(&self, factor: i64, shift: i64) -> SmallMatrix {
        SmallMatrix::build(self.rows, self.cols, |i, j| factor * self.at(i, j) + if i == j { shift } else { 0 })
    }

    /// A matrix that has much in common with this one: it commutes with it, is similar to it, or is its transpose.
    pub fn relative(&self, rng: &mut Rng) -> SmallMatrix {
        match rng.u8(..4) {
            0 => SmallMatrix::build(self.cols, self.rows, |i, j| self.at(j, i)),
            1 => self.clone().disguised(rng),
            _ => self.affine(sign(rng), rng.i64(-1..=1)),
        }
    }
}
