//! Elimination on enclosures, which needs no common field. It can show that a minor is not zero, and never that it is.

use super::Elements;
use crate::algebraic::enclosure::{Enclosure, Precision};
use crate::algebraic::{FORMAL, Relations, integer};
use crate::base::{Control, Result};
use crate::ring::Ring;

/// A minor on all the columns of a matrix of numbers, and for a square one the determinant. `None` if some column is not
/// seen to have a pivot.
pub fn minor<G: Relations>(a: &Elements<G>, precision: &mut Precision) -> Result<Option<Enclosure>> {
    let mut rows = Vec::new();
    for i in 0..a.rows() {
        rows.push(a.row(i).iter().map(|entry| precision.of(entry)).collect::<Result<Vec<_>>>()?);
    }
    let (mut minor, task) = (precision.of(&integer(1))?, precision.ctl.task(a.cols()));
    for col in 0..a.cols() {
        task.advance(1)?;
        let size = |z: &Enclosure| z.re.mid.bits().max(z.im.mid.bits());
        let candidates = (0..rows.len()).filter(|&i| !rows[i][col].may_be_zero());
        let Some(best) = candidates.max_by_key(|&i| size(&rows[i][col])) else { return Ok(None) };
        let (pivot, sign) = (rows.remove(best), if best % 2 == 1 { -1 } else { 1 });
        minor = precision.mul(&minor, &pivot[col]).times(&sign.into());
        for row in &mut rows {
            precision.ctl.poll()?;
            let Some(factor) = precision.div(&row[col], &pivot[col]) else { return Ok(None) };
            for j in col + 1..a.cols() {
                row[j] = row[j].sub(&precision.mul(&factor, &pivot[j]));
            }
        }
    }
    Ok(Some(minor))
}

/// Whether one try shows the columns to be independent.
pub fn has_independent_columns<G: Relations>(a: &Elements<G>, ctl: &Control) -> Result<bool> {
    if G::ARE_FIXED || a.ring().has_indeterminates || a.rows() < a.cols() {
        return Ok(false);
    }
    let longest = a.entries().iter().map(|entry| FORMAL.bits(entry)).max().unwrap_or(0);
    let bits = (128 + 4 * a.cols() as u64 + 2 * longest.min(2048)).next_multiple_of(256);
    Ok(minor(a, &mut Precision::new(bits, ctl))?.is_some())
}
