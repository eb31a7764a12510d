//! Row reduction over a field, and what it takes to be nonzero.

use super::packed;
use crate::base::{Control, Result};
use crate::fast::Elimination;
use crate::linear::{Notes, with_field};
use crate::matrix::{Matrix, RowOp};
use crate::scalar::{AnyMatrix, Dynamic, Scalar, with_ring};

/// The reduced echelon form, and the columns of its pivots. Both are right wherever those columns stay independent.
pub fn rref(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<(AnyMatrix, Vec<usize>)> {
    let Reduced { rref, pivots, minor } = reduced(a, what, ctl)?;
    notes.assume_pivots(a, &pivots, &minor, ctl)?;
    Ok((rref, pivots))
}

/// A reduced echelon form, which holds wherever `minor` is nonzero.
pub struct Reduced {
    pub rref: AnyMatrix,
    pub pivots: Vec<usize>,
    pub minor: Scalar,
}

pub fn reduced(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Reduced> {
    if let Some((field, words)) = packed::field(a, &a.ring(), ctl)? {
        let (rref, pivots) = field.echelon(&words, ctl)?;
        return Ok(Reduced { rref: AnyMatrix::from_words(&a.ring(), rref), pivots, minor: Scalar::integer(1) });
    }
    with_field!(a, what, ctl, a => {
        let echelon = Elimination::echelon(a, ctl)?;
        let minor = last_pivot(a, echelon.pivots);
        Ok(Reduced { rref: echelon.result.rref.into(), pivots: echelon.result.pivots, minor })
    })
}

pub fn rank(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<usize> {
    let (rank, minor) = rank_and_minor(a, what, ctl)?;
    notes.assume_rank(a, rank, &minor, ctl)?;
    Ok(rank)
}

/// The rank, which holds wherever the scalar is nonzero.
pub fn rank_and_minor(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<(usize, Scalar)> {
    if let Some(rank) = crate::linear::sparse::rank(a, ctl)? {
        return Ok((rank, Scalar::integer(1)));
    }
    if let Some((field, words)) = packed::field(a, &a.ring(), ctl)? {
        return Ok((field.rank(&words, ctl)?, Scalar::integer(1)));
    }
    with_field!(a, what, ctl, a => {
        let rank = Elimination::rank(a, ctl)?;
        Ok((rank.result, last_pivot(a, rank.pivots)))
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

/// What an elimination of A with these pivots takes to be nonzero.
pub fn last_pivot<F: Dynamic>(a: &Matrix<F>, mut pivots: Vec<F::Elem>) -> Scalar {
    pivots.pop().map_or(Scalar::integer(1), |last| a.ring().scalar(last))
}
