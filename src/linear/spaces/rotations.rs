//! The matrices of counterclockwise turns.

use super::orthogonal;
use crate::base::{Control, Error, Result};
use crate::closed::functions::{cos, sin};
use crate::linear::Notes;
use crate::scalar::{AnyMatrix, Scalar};

pub fn in_the_plane(angle: &Scalar, ctl: &Control) -> Result<AnyMatrix> {
    let (cosine, sine) = (angle.through(cos, ctl)?, angle.through(sin, ctl)?);
    AnyMatrix::from_scalars(2, 2, &[cosine.clone(), sine.neg(), sine, cosine], ctl)
}

/// Rodrigues' formula, I + sin a·K + (1 − cos a)·K², where K·v is the cross product of the unit axis with v.
pub fn about(axis: &AnyMatrix, angle: &Scalar, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    if axis.is_zero() || !axis.is_real(ctl)? {
        return Err(Error::new("an axis must be a real vector that is not zero"));
    }
    let square = orthogonal::inner(axis, axis, ctl)?;
    notes.over_the_reals(|notes| notes.assume(std::slice::from_ref(&square), ctl), ctl)?;
    let [x, y, z] = [0, 1, 2].map(|k| axis.entry(k / axis.cols(), k % axis.cols()));
    let [zero, one] = [0, 1].map(Scalar::integer);
    let entries = [zero.clone(), z.neg(), y.clone(), z, zero.clone(), x.neg(), y.neg(), x, zero];
    let cross = AnyMatrix::from_scalars(3, 3, &entries, ctl)?;
    let first = cross.scale(&angle.through(sin, ctl)?.mul(&square.reciprocal_sqrt(ctl)?, ctl)?, ctl)?;
    let second = cross.mul(&cross, ctl)?.scale(&one.sub(&angle.through(cos, ctl)?, ctl)?.div(&square, ctl)?, ctl)?;
    AnyMatrix::scalar(&one, 3, ctl)?.add(&first, ctl)?.add(&second, ctl)
}
