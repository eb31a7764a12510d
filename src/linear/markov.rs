//! Stochastic matrices and their steady states.

use super::eigen::shifted;
use super::{Notes, nullspace, polynomials};
use crate::base::{Control, Error, Result};
use crate::scalar::{AnyMatrix, Scalar};

/// Each column's sum, less 1.
pub(super) fn excesses(a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    (0..a.cols()).map(|j| a.column(j, ctl)?.sum(ctl)?.sub(&Scalar::integer(1), ctl)).collect()
}

/// The place of the first number that is negative or not real.
pub(super) fn first_negative(a: &AnyMatrix, ctl: &Control) -> Result<Option<(usize, usize)>> {
    for (k, entry) in a.scalars().enumerate() {
        ctl.poll()?;
        if entry.is_constant() && !entry.is_zero() && !entry.is_positive(ctl)? {
            return Ok(Some((k / a.cols(), k % a.cols())));
        }
    }
    Ok(None)
}

/// Whether a square matrix of probabilities has them in its columns, and not only in its rows. Any other is refused.
pub fn is_by_columns(p: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let refusal = |why: String| Error::new(format!("steady_state needs a stochastic matrix, and {why}"));
    if let Some(modulus) = p.ring().moduli() {
        return Err(refusal(format!("there are no probabilities mod {modulus}")).hint("nullspace(P - I) works there"));
    }
    if p.rows() == 0 {
        return Err(refusal("this one has no state".into()));
    }
    if let Some((i, j)) = first_negative(p, ctl)? {
        let why = format!("[{}, {}] is {}, which is no probability", i + 1, j + 1, p.entry(i, j).brief());
        return Err(refusal(why).hint("nullspace(P - I) gives the vectors that any matrix fixes"));
    }
    let mut faults = Vec::new();
    for (line, lines) in [("column", p), ("row", &p.transpose())] {
        let excesses = excesses(lines, ctl)?;
        let Some(k) = excesses.iter().position(|excess| !excess.is_zero()) else { return Ok(line == "column") };
        faults.push(format!("{line} {} sums to {}", k + 1, excesses[k].add(&Scalar::integer(1), ctl)?.brief()));
    }
    Err(refusal(format!("here {}", faults.join(" and ")))
        .hint("every column must sum to 1, or else every row; decimals are exact, so write 1/3 for 0.333"))
}

/// The extreme steady states of a matrix whose columns sum to 1, as columns.
///
/// Each closed class of states has one, which is zero outside it. Their supports are disjoint, so they are multiples of
/// the usual basis of the null space of P − I.
fn extreme_states(p: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    let moved = shifted(p, &Scalar::integer(1), ctl)?;
    let not_stochastic = || {
        Error::new("for general values of its letters, this matrix is not stochastic")
            .hint("give the indeterminates values with subs")
    };
    let mut states = Vec::new();
    for fixed in nullspace(&moved, &mut Notes::default(), ctl)?.each_column(ctl)? {
        let total = Some(fixed.sum(ctl)?).filter(|total| !total.is_zero()).ok_or_else(not_stochastic)?;
        states.push(fixed.scale(&total.inverse(ctl)?, ctl)?);
    }
    let states = p.beside(&states, ctl)?;
    if p.ring().has_indeterminates() {
        // The eigenvalue 1 keeps its multiplicity, and so gains no eigenvector, while this coefficient is nonzero.
        let lowest = polynomials::characteristic(&moved, ctl)?.swap_remove(states.cols());
        if lowest.is_zero() {
            return Err(not_stochastic());
        }
        notes.remark("the entries are taken to be probabilities");
        notes.assume_where_real(p, &[vec![lowest], states.poles()].concat(), ctl)?;
    }
    Ok(states)
}

pub fn steady_state(p: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    let (states, count, line) = if is_by_columns(p, ctl)? {
        let states = extreme_states(p, notes, ctl)?;
        (states.clone(), states.cols(), "column")
    } else {
        let states = extreme_states(&p.transpose(), notes, ctl)?;
        (states.transpose(), states.cols(), "row")
    };
    if count > 1 {
        notes.remark(format!(
            "the steady state is not unique: each {line} is one of the {count} extreme ones, and the others are their \
             weighted averages"
        ));
    }
    Ok(states)
}
