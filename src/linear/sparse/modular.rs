//! Elimination mod n. What has filled in goes to the dense kernels.

use num_integer::Integer;
use num_traits::One;

use super::{FEW, Pivots, split_det};
use crate::base::{Control, Result};
use crate::fast::Methods;
use crate::fast::packed::{Finite, Packed};
use crate::linear::is_composite;
use crate::matrix::sparse::elimination::{Eliminated, Kept, SparsePivot, Strategy, eliminate};
use crate::matrix::sparse::{SparseEntry, kernel};
use crate::ring::Ring;
use crate::scalar::sparse::{self, SparseScalars};
use crate::scalar::{CompactScalar, CompactScalars, Dynamic, Scalar, with_ring};

pub fn is_unit(ring: &CompactScalars, a: &CompactScalar) -> bool {
    matches!(ring.scalar(a), Scalar::Residue(a, ring) if a.gcd(ring.0.value()).is_one())
}

/// Mod a prime every entry may be a pivot.
fn over_field(ring: &CompactScalars, keeps: Kept) -> Strategy<'static, CompactScalar> {
    let dense_gain = match ring.word_modulus() {
        Some(2) => 20_000,
        Some(_) => 400,
        None => 0,
    };
    Strategy { admits: &|_, _| true, is_in_order: false, dense_gain, keeps }
}

/// `None` if there are no entries, or the modulus is past one word.
fn in_words(a: &SparseScalars, ctl: &Control) -> Result<Option<(Finite<'static>, Packed)>> {
    let Some(n) = a.ring().word_modulus().filter(|_| !a.entries().is_empty()) else { return Ok(None) };
    Ok(sparse::packed(a, ctl)?.map(|packed| (Finite::Mod(n), packed)))
}

pub fn rank(a: &SparseScalars, ctl: &Control) -> Result<usize> {
    let Eliminated { pivots, rest } = eliminate(a, &over_field(a.ring(), Kept::Nothing), ctl)?;
    let of_rest = in_words(&rest.trimmed().0, ctl)?.map_or(Ok(0), |(field, rest)| field.rank(&rest, ctl))?;
    Ok(pivots.len() + of_rest)
}

pub fn det(a: &SparseScalars, ctl: &Control) -> Result<CompactScalar> {
    let (ring, is_field) = (a.ring(), !is_composite(a.ring().any()));
    let admits = |value: &CompactScalar, alone: [bool; 2]| is_field || alone != [false; 2] || is_unit(ring, value);
    let done = eliminate(a, &Strategy { admits: &admits, ..over_field(ring, Kept::Nothing) }, ctl)?;
    let Some((factor, rest)) = split_det(done, ctl)? else { return Ok(ring.zero()) };
    let of_rest = match in_words(&rest, ctl)? {
        Some((kernel, rest)) => Scalar::integer(kernel.det(&rest, ctl)?),
        None => with_ring!(ring.any(), r => r.scalar(Methods::det(&*sparse::dense(&rest, ctl)?.over(r, ctl)?, ctl)?)),
    };
    ring.mul(&factor, &ring.of(&of_rest, ctl)?, ctl)
}

/// All the pivots, with their rows.
fn pivots(a: &SparseScalars, is_in_order: bool, ctl: &Control) -> Result<Pivots> {
    let Eliminated { mut pivots, rest } =
        eliminate(a, &Strategy { is_in_order, ..over_field(a.ring(), Kept::Rows) }, ctl)?;
    let (rest, [rows, cols]) = rest.trimmed();
    if let Some((field, rest)) = in_words(&rest, ctl)? {
        let (rref, leading) = field.echelon(&rest, ctl)?;
        for (i, first) in leading.into_iter().enumerate() {
            ctl.poll()?;
            let nonzero = (first + 1..cols.len()).filter(|&j| rref.get(i, j) != 0);
            let others = nonzero.map(|j| (cols[j], CompactScalar::Word(rref.get(i, j)))).collect();
            let entry = SparseEntry { row: rows[i], col: cols[first], value: a.ring().one() };
            pivots.push(SparsePivot { entry, others, below: Vec::new() });
        }
    }
    Ok(pivots)
}

/// The rows are the basis of the null space that the reduced echelon form gives, mod a prime.
pub fn kernel(a: &SparseScalars, ctl: &Control) -> Result<SparseScalars> {
    let (rows, cols) = a.shape();
    if cols <= rows + FEW {
        let any = pivots(a, false, ctl)?;
        if cols <= any.len() + FEW {
            return kernel::canonical(&kernel::basis(a.ring(), cols, &any, ctl)?, ctl);
        }
    }
    kernel::basis(a.ring(), cols, &pivots(a, true, ctl)?, ctl)
}
