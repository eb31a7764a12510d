//! Row reduction over a field, and what it takes to be nonzero.

use super::{Notes, with_field};
use crate::base::{Control, Result, words};
use crate::fast::Elimination;
use crate::matrix::{Matrix, RowOp};
use crate::ring::{GcdDomain, Poly};
use crate::scalar::spelling::Shortened;
use crate::scalar::{AnyMatrix, Dynamic, Scalar, spelling, with_ring};

/// The reduced echelon form, and the columns of its pivots.
pub fn rref(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<(AnyMatrix, Vec<usize>)> {
    with_field!(a, what, ctl, a => {
        let echelon = Elimination::echelon(a, ctl)?;
        notes.extend(assumption(a, &echelon.pivots, ctl)?);
        Ok((echelon.result.rref.into(), echelon.result.pivots))
    })
}

pub fn rank(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<usize> {
    with_field!(a, what, ctl, a => {
        let rank = Elimination::rank(a, ctl)?;
        notes.extend(assumption(a, &rank.pivots, ctl)?);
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

/// The note that names what an elimination took to be nonzero: its last pivot, split into the factors in view.
pub(super) fn assumption<F: Dynamic>(a: &Matrix<F>, pivots: &[F::Elem], ctl: &Control) -> Result<Option<String>> {
    let mut pivots: Vec<Scalar> = pivots.iter().map(|pivot| a.ring().scalar(pivot.clone())).collect();
    let Some(last) = pivots.pop().filter(|last| last.ring().has_indeterminates()) else { return Ok(None) };
    let (ring, whole) = (last.polynomials(), last.as_quotient().0);
    let primitive = |p: &Poly| ring.normalised(&ring.div_exact(p, &ring.common_term(p), ctl)?);
    let mut factors: Vec<_> = whole.monomial_content().powers().map(|(x, _)| x).collect();
    factors.sort_by(|a, b| a.cmp_names(b));
    let (mut factors, mut rest) = (Vec::from_iter(factors.into_iter().map(Poly::indeterminate)), primitive(&whole)?);
    for earlier in pivots {
        let mut earlier = primitive(&earlier.as_quotient().0)?;
        for known in &factors {
            while let Some(quotient) = ring.divide(&earlier, known, ctl)? {
                earlier = quotient;
            }
        }
        while let Some(quotient) = if earlier.is_one() { None } else { ring.divide(&rest, &earlier, ctl)? } {
            rest = quotient;
            if !factors.contains(&earlier) {
                factors.push(earlier.clone());
            }
        }
    }
    factors.extend(Some(rest).filter(|rest| rest.as_constant().is_none()));
    let nonzero = |p: Poly| format!("{} ≠ 0", spelling::spell(&ring.scalar(p), &IN_A_NOTE));
    Ok(Some(format!("assuming {}", words::list(factors.into_iter().map(nonzero), "and"))))
}
