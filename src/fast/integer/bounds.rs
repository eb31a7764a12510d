//! Bounds on results, in bits. They are computed in floating point; `crt` adds two bits, far more than the error.

use num_bigint::BigInt;

use super::Ints;

pub fn widest(entries: &[BigInt]) -> u64 {
    entries.iter().map(BigInt::bits).max().unwrap_or(0)
}

pub fn average(entries: &[BigInt]) -> u64 {
    entries.iter().map(BigInt::bits).sum::<u64>() / entries.len().max(1) as u64
}

/// The most bits an entry can have without standing far out from the others.
pub fn ordinary(entries: &[BigInt]) -> u64 {
    4 * average(entries) + 128
}

pub fn is_even(entries: &[BigInt]) -> bool {
    widest(entries) <= ordinary(entries)
}

/// A sum of squares, with entries too large for `f64` counted apart.
#[derive(Clone, Copy, Default)]
struct Length {
    squares: f64,
    large: usize,
    large_bits: u64,
}

impl Length {
    fn of(entry: &BigInt) -> Length {
        // The top word, rounded up if there is more below it.
        let (mut words, none) = (entry.iter_u64_digits(), Length::default());
        match (words.next_back().unwrap_or(0) as f64, words.len() as i32) {
            (word, 0) => Length { squares: word * word, ..none },
            (top, below @ ..6) => Length { squares: ((top + 1.0) * 2f64.powi(64 * below)).powi(2), ..none },
            _ => Length { large: 1, large_bits: entry.bits(), ..none },
        }
    }

    fn add(&mut self, other: Length) {
        self.squares += other.squares;
        self.large += other.large;
        self.large_bits = self.large_bits.max(other.large_bits);
    }

    /// At least log₂ of the Euclidean length, and at least 0.
    fn bits(self) -> f64 {
        let small = self.squares.max(1.0).log2() / 2.0;
        if self.large == 0 { small } else { small.max(self.large_bits as f64 + (self.large as f64).log2() / 2.0) + 0.5 }
    }
}

/// The bits in the length of each row, and of each column.
fn lengths(a: &Ints) -> [Vec<f64>; 2] {
    let (mut rows, mut cols) = (vec![Length::default(); a.rows()], vec![Length::default(); a.cols()]);
    for (i, row) in rows.iter_mut().enumerate() {
        for (entry, col) in a.row(i).iter().map(Length::of).zip(&mut cols) {
            row.add(entry);
            col.add(entry);
        }
    }
    [rows, cols].map(|lines| lines.into_iter().map(Length::bits).collect())
}

/// Hadamard's bound on every minor of order up to `order`: the product of the longest rows, or columns.
pub fn minors(a: &Ints, order: usize) -> f64 {
    let [by_rows, by_cols] = lengths(a).map(|mut bits| {
        bits.sort_by(|a, b| b.total_cmp(a));
        bits.iter().take(order).sum::<f64>()
    });
    by_rows.min(by_cols)
}

/// A coefficient is a sum of principal minors, and Hadamard's bounds on all of them add up to Π(1 + length).
pub fn charpoly(a: &Ints) -> f64 {
    let one_more = |bits: &f64| bits + (1.0 + (-bits).exp2()).log2();
    let [by_rows, by_cols] = lengths(a).map(|bits| bits.iter().map(one_more).sum::<f64>());
    by_rows.min(by_cols)
}
