//! Whether v, A·v, A²·v, … span the space, without those vectors.
//!
//! Their entries grow with each power. The steps of Horner's rule on the characteristic polynomial span the same, and are
//! the coefficients of adj(t·I − A)·v: minors of A, which are no larger than its determinant.

use fastrand::Rng;

use crate::base::{Control, Result};
use crate::linear::basic::echelon::rank_and_minor;
use crate::linear::conditions::if_feasible;
use crate::linear::{det, polynomials};
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// V, A·V + c₁·V, A²·V + c₁·A·V + c₂·V, …: the steps before the last in finding m(A)·V, for a monic m from its constant
/// up. They differ from V, A·V, A²·V, … by a triangular matrix with a unit diagonal.
pub fn horner_steps(a: &AnyMatrix, m: &[Scalar], v: &AnyMatrix, ctl: &Control) -> Result<Vec<AnyMatrix>> {
    let (mut steps, task) = (Vec::<AnyMatrix>::new(), ctl.task(m.len()));
    for c in m.iter().skip(1).rev() {
        task.advance(1)?;
        let step = match steps.last() {
            Some(last) => a.mul(last, ctl)?.add(&v.scale(c, ctl)?, ctl)?.lowered(ctl)?,
            None => v.clone(),
        };
        steps.push(step);
    }
    Ok(steps)
}

/// True only if the chain of v spans the space. It does if it does at one point, so false proves nothing where there are
/// letters.
pub fn is_cyclic(a: &AnyMatrix, v: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let rng = &mut Rng::with_seed(23);
    let letters = (&a.symbols() | &v.symbols()).into_iter().filter(|x| !x.is_pi());
    let point = Substitution::from_iter(letters.map(|x| (x, Scalar::integer(rng.i32(2..40)))));
    let spans = || {
        let there = if point.is_empty() { None } else { Some([a.at(&point, ctl)?, v.at(&point, ctl)?]) };
        let [a, v] = there.as_ref().map_or([a, v], <[_; 2]>::each_ref);
        let steps = a.beside(&horner_steps(a, &polynomials::characteristic(a, ctl)?, v, ctl)?, ctl)?;
        // Over Q, one prime shows a full rank.
        match steps.is_rational() {
            true => Ok(rank_and_minor(&steps, "rank", ctl)?.0 == a.rows()),
            false => Ok(!det(&steps, ctl)?.is_zero()),
        }
    };
    Ok(if_feasible(spans())? == Some(true))
}

/// True only if the minimal polynomial is the characteristic one.
pub fn has_cyclic_vector(a: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let rng = &mut Rng::with_seed(29);
    let v = AnyMatrix::build(&a.ring().least(), a.rows(), 1, ctl, |_, _| Scalar::integer(rng.i32(1..100)))?;
    is_cyclic(a, &v, ctl)
}
