//! Resultants and discriminants, as determinants of Sylvester's matrix. So they need no division.

use crate::base::{Control, Result, limits};
use crate::linear;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

/// The shifts of two polynomials with a lead each, whose coefficients rise from the constant.
fn sylvester(p: &[Scalar], q: &[Scalar], ctl: &Control) -> Result<Vec<Scalar>> {
    let size = p.len() + q.len() - 2;
    limits::check_shape(size, size).and_then(|()| ctl.reserve(size * size * size_of::<Scalar>()))?;
    let row =
        |f: &[Scalar], shift: usize| {
            Vec::from_iter((0..size).map(|j| {
                j.checked_sub(shift).and_then(|k| f.iter().rev().nth(k)).cloned().unwrap_or(Scalar::integer(0))
            }))
        };
    Ok((0..q.len() - 1).flat_map(|k| row(p, k)).chain((0..p.len() - 1).flat_map(|k| row(q, k))).collect())
}

fn det(entries: &[Scalar], ring: &AnyRing, ctl: &Control) -> Result<Scalar> {
    let size = entries.len().isqrt();
    linear::det(&AnyMatrix::from_scalars(size, size, entries, ctl)?, ctl)?
        .add(&Scalar::integer(0).image(&ring.least(), ctl)?, ctl)
}

pub fn resultant(p: &[Scalar], q: &[Scalar], ring: &AnyRing, ctl: &Control) -> Result<Scalar> {
    if p.is_empty() || q.is_empty() {
        return Scalar::integer(0).image(&ring.least(), ctl);
    }
    det(&sylvester(p, q, ctl)?, ring, ctl)
}

/// For a degree n of at least 1: the resultant with the derivative, with the lead taken out of the first column.
pub fn discriminant(p: &[Scalar], ring: &AnyRing, ctl: &Control) -> Result<Scalar> {
    let n = p.len() - 1;
    let slope = (1..=n).map(|k| p[k].mul(&Scalar::integer(k), ctl)).collect::<Result<Vec<_>>>()?;
    let mut entries = sylvester(p, &slope, ctl)?;
    entries[0] = Scalar::integer(1);
    entries[(n - 1) * (2 * n - 1)] = Scalar::integer(n);
    det(&entries, ring, ctl).map(|det| if n * (n - 1) / 2 % 2 == 1 { det.neg() } else { det })
}
