//! The null space over Q, from its image mod a prime. Each vector is checked exactly.
//!
//! The null space mod p is never the smaller. So if each vector of its basis lifts to a null vector over Q that ends at
//! the same place, those are the basis that the reduced echelon form gives.

use num_bigint::BigInt;
use num_traits::Zero;

use super::rational::{cleared, minor_bits};
use super::{FEW, Pivots, modular};
use crate::base::{Control, Error, Result, limits, parallel};
use crate::fast::integer::reconstruct;
use crate::matrix::sparse::elimination::{Kept, Strategy, eliminate};
use crate::matrix::sparse::{SparseEntry, SparseLine, SparseMatrix, kernel, summed};
use crate::ring::primes::is_prime;
use crate::ring::{Field, Quotients, Rationals, Ring};
use crate::scalar::sparse::{self, SparseScalars};
use crate::scalar::{AnyRing, CompactScalar, CompactScalars, Dynamic};

pub const FIRST_PRIME: u64 = (1 << 31) - 1;

/// The rows are the basis. `None` where many are long and the dense method can have them, as it lifts all at once.
pub fn kernel(a: &SparseScalars, ctl: &Control) -> Result<Option<SparseScalars>> {
    let (a, _) = cleared(a, ctl)?;
    let (columns, rationals) = (a.transpose(), CompactScalars::new(&AnyRing::Rationals(Rationals)));
    'primes: for p in (2..=FIRST_PRIME).rev().filter(|&p| is_prime(p)) {
        let system = NullSystem { a: &a, columns: &columns, field: CompactScalars::modulo(p)?, p: p.into(), ctl };
        let image = modular::kernel(&sparse::image(&a, &system.field, ctl)?, ctl)?;
        let (mut found, mut long) = (Vec::new(), Vec::new());
        for row in image.nonzero_rows() {
            let places = Vec::from_iter(row.iter().map(|entry| entry.col));
            let residues = Vec::from_iter(row.iter().filter_map(|entry| entry.value.integer()));
            match system.checked(&places, &residues, &system.p)? {
                Some(vector) => found.push((row[0].row, vector)),
                None => long.push((row[0].row, places[places.len() - 1])),
            }
        }
        if long.len() > FEW && limits::check_shape(a.shape().0, a.shape().1).is_ok() {
            return Ok(None);
        }
        let pivots = if long.is_empty() { Vec::new() } else { system.factored(&image)? };
        for (k, free) in long {
            let Some(vector) = system.lifted(&pivots, free)? else { continue 'primes };
            found.push((k, vector));
        }
        let mut entries = found
            .into_iter()
            .flat_map(|(row, vector)| vector.into_iter().map(move |(col, value)| Ok(SparseEntry { row, col, value })));
        return SparseMatrix::collect(&rationals, image.shape(), &mut entries, ctl).map(Some);
    }
    Err(Error::limit("the numbers are too long", "3 million digits here"))
}

/// A·x = 0, for a matrix of integers and one prime.
struct NullSystem<'a> {
    a: &'a SparseScalars,
    columns: &'a SparseScalars,
    field: CompactScalars,
    p: BigInt,
    ctl: &'a Control,
}

impl NullSystem<'_> {
    /// The null vector with short fractions that has these residues at these places, if there is one.
    fn checked(
        &self,
        places: &[u32],
        residues: &[BigInt],
        modulus: &BigInt,
    ) -> Result<Option<SparseLine<CompactScalar>>> {
        let (ring, ctl) = (self.a.ring(), self.ctl);
        let Some((d, numerators)) = reconstruct::fractions(residues, modulus, modulus.bits() / 2 - 1, ctl)? else {
            return Ok(None);
        };
        let mut terms = Vec::new();
        for (&j, weight) in places.iter().zip(numerators.iter().filter_map(|x| ring.of_integer(x))) {
            ctl.poll()?;
            for entry in self.columns.row(j as usize) {
                terms.push((entry.col, ring.mul(&entry.value, &weight, ctl)?));
            }
        }
        if !summed(ring, terms, ctl)?.is_empty() {
            return Ok(None);
        }
        let rationals = CompactScalars::new(&AnyRing::Rationals(Rationals));
        let entry = |k: usize| {
            ctl.poll()?;
            Ok((places[k], rationals.of(&Rationals.scalar(Rationals.ratio(&numerators[k], &d, ctl)?), ctl)?))
        };
        parallel::map(places.len(), d.bits() > 1000, entry).map(Some)
    }

    /// The elimination of the columns that are not free, with each pivot inverted.
    fn factored(&self, image: &SparseScalars) -> Result<Pivots> {
        let (field, ctl) = (&self.field, self.ctl);
        let free = Vec::from_iter(image.nonzero_rows().map(|row| row[row.len() - 1].col));
        let bound = self.a.map(field, ctl, &|entry| match free.binary_search(&entry.col) {
            Ok(_) => Ok(field.zero()),
            Err(_) => field.image(self.a.ring(), &entry.value, ctl),
        })?;
        let strategy =
            Strategy { admits: &|_, _| true, is_in_order: false, dense_gain: 0, keeps: Kept::RowsAndMultiples };
        let mut pivots = eliminate(&bound, &strategy, ctl)?.pivots;
        for pivot in &mut pivots {
            pivot.entry.value = field.inverse(&pivot.entry.value, ctl)?;
        }
        Ok(pivots)
    }

    /// The null vector that ends in a 1 at a free column, by Dixon's lifting. `None` if the prime misled.
    fn lifted(&self, pivots: &Pivots, free: u32) -> Result<Option<SparseLine<CompactScalar>>> {
        let ((rows, cols), ctl) = (self.a.shape(), self.ctl);
        let mut residual = vec![BigInt::ZERO; rows];
        for entry in self.columns.row(free as usize) {
            residual[entry.col as usize] = -entry.value.integer().unwrap_or_default();
        }
        let enough = (2.0 * minor_bits(self.a) + 8.0) as usize / (self.p.bits() as usize - 1) + 1;
        let (mut digits, task) = (Vec::new(), ctl.task(enough));
        while digits.len() < enough {
            for _ in 0..(digits.len() / 2 + 2).min(enough - digits.len()) {
                task.advance(1)?;
                digits.push(self.next_digits(pivots, &mut residual)?);
            }
            ctl.reserve(16 * cols * digits.len())?;
            let unknown = |j: usize| {
                let of_digits = digits.iter().rev().fold(BigInt::ZERO, |x, digit: &Vec<u32>| x * &self.p + digit[j]);
                ctl.poll().map(|()| of_digits + u8::from(j == free as usize))
            };
            // A sample shows that the digits are too few, and saves assembling the rest.
            let (modulus, places) = (self.p.pow(digits.len() as u32), Vec::from_iter(0..=free));
            let sample = (0..=free as usize).step_by(1 + free as usize / 8).map(unknown).collect::<Result<Vec<_>>>()?;
            if reconstruct::fractions(&sample, &modulus, modulus.bits() / 2 - 1, ctl)?.is_some()
                && let Some(vector) = self.checked(&places, &parallel::map(places.len(), true, unknown)?, &modulus)?
            {
                return Ok(Some(vector));
            }
        }
        Ok(None)
    }

    /// The next digit of each unknown in base p. The residual stays exact in the rows of the pivots, which alone count.
    fn next_digits(&self, pivots: &Pivots, residual: &mut [BigInt]) -> Result<Vec<u32>> {
        let side = residual.iter().filter_map(|r| self.field.of_integer(r)).collect();
        let x = kernel::solve(&self.field, self.a.shape().1, pivots, side, self.ctl)?;
        let x = Vec::from_iter(x.iter().map(|x| if let CompactScalar::Word(digit) = x { *digit as u32 } else { 0 }));
        for entry in self.a.entries() {
            residual[entry.row as usize] -= entry.value.integer().unwrap_or_default() * x[entry.col as usize];
        }
        residual.iter_mut().filter(|r| !r.is_zero()).for_each(|r| *r /= &self.p);
        Ok(x)
    }
}
