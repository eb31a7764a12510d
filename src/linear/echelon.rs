//! Row reduction over a field, and what it takes to be nonzero.

use super::{Notes, packed, with_field};
use crate::base::{Control, Result, words};
use crate::fast::Elimination;
use crate::matrix::{Matrix, RowOp};
use crate::scalar::spelling::Shortened;
use crate::scalar::{AnyMatrix, Dynamic, Scalar, spelling, with_ring};

/// The reduced echelon form, and the columns of its pivots.
pub fn rref(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<(AnyMatrix, Vec<usize>)> {
    if let Some((field, words)) = packed::field(a, &a.ring(), ctl)? {
        return field.echelon(&words, ctl).map(|(rref, pivots)| (AnyMatrix::from_words(&a.ring(), rref), pivots));
    }
    with_field!(a, what, ctl, a => {
        let echelon = Elimination::echelon(a, ctl)?;
        notes.extend(last_pivot(a, &echelon.pivots, ctl)?);
        Ok((echelon.result.rref.into(), echelon.result.pivots))
    })
}

pub fn rank(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<usize> {
    if let Some((field, words)) = packed::field(a, &a.ring(), ctl)? {
        return field.rank(&words, ctl);
    }
    with_field!(a, what, ctl, a => {
        let rank = Elimination::rank(a, ctl)?;
        notes.extend(last_pivot(a, &rank.pivots, ctl)?);
        Ok(rank.result)
    })
}

pub fn det_gauss(a: &AnyMatrix, ctl: &Control) -> Result<Scalar> {
    with_field!(a, "det_gauss", ctl, a => Ok(a.ring().scalar(Elimination::det_gauss(a, ctl)?)))
}

/// A after one row operation, whose factor may lie in a larger ring.
pub fn row_operation(a: &AnyMatrix, op: &RowOp<Scalar>, ctl: &Control) -> Result<AnyMatrix> {
    let factor = op.factor().cloned().unwrap_or(Scalar::integer(1));
    with_ring!(a.ring().join(&factor.ring())?, r => {
        let (mut changed, factor) = (a.over(&r, ctl)?.into_owned(), r.embed(&factor, ctl)?);
        changed.apply(&op.map(|_| factor), ctl)?;
        Ok(changed.into())
    })
}

const IN_A_NOTE: Shortened = Shortened { digits: 200, terms: 120 };

/// The note that names the factors of what was taken to be nonzero.
pub(super) fn assumption(nonzero: &[Scalar], ctl: &Control) -> Result<Option<String>> {
    let mut factors = Vec::new();
    super::factoring::add_conditions(&mut factors, nonzero, ctl)?;
    let nonzero = factors.iter().map(|factor| format!("{} ≠ 0", spelling::spell(factor, &IN_A_NOTE)));
    Ok((!factors.is_empty()).then(|| format!("assuming {}", words::list(nonzero, "and"))))
}

/// The note for an elimination, which holds wherever its last pivot is nonzero.
pub(super) fn last_pivot<F: Dynamic>(a: &Matrix<F>, pivots: &[F::Elem], ctl: &Control) -> Result<Option<String>> {
    assumption(pivots.last().map(|last| a.ring().scalar(last.clone())).as_slice(), ctl)
}
