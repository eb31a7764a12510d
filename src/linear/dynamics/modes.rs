//! A basis of the solutions without forcing: one for each eigenvector or link of a chain, and real where B is.

use super::functions::Function;
use super::{FirstOrder, Time};
use crate::base::{Control, Result};
use crate::closed::functions::exp;
use crate::linear::spectrum::eigen::{all_eigenvalues, assume_independent};
use crate::linear::spectrum::jordan::{self, Chains};
use crate::linear::{Notes, det};
use crate::scalar::tree::Sum;
use crate::scalar::{AnyMatrix, Scalar};

/// A row for each unknown, and a column for each solution.
pub(super) fn of(
    system: &FirstOrder,
    time: Time,
    start: &Scalar,
    notes: &mut Notes,
    ctl: &Control,
) -> Result<AnyMatrix> {
    let by_value = match system.places.len() {
        1 => of_one_equation(system, time, start, notes, ctl)?,
        _ => of_chains(system, time, start, notes, ctl)?,
    };
    let is_real = system.matrix.is_real(ctl)?;
    let mut columns = Vec::new();
    for (value, modes) in &by_value {
        let conjugate = value.conj(ctl)?;
        let is_paired = is_real && conjugate != *value && by_value.iter().any(|(other, _)| *other == conjugate);
        if !is_paired {
            columns.extend(modes.iter().cloned());
        } else if is_upper(value, ctl)? {
            for mode in modes {
                columns.extend([mode.map(ctl, |a| a.real(ctl))?, mode.map(ctl, |a| a.imag(ctl))?]);
            }
        }
    }
    columns[0].beside(&columns, ctl)?.lowered(ctl)
}

/// Whether it is the one of a conjugate pair whose imaginary part is, or is written as, positive.
fn is_upper(value: &Scalar, ctl: &Control) -> Result<bool> {
    match value.imag(ctl)? {
        part if part.is_constant() => Ok(part.sign(ctl)?.is_gt()),
        part => Ok(!Sum::of(&part, 1).terms.first().is_some_and(|term| term.negative)),
    }
}

/// tᵏ·exp(λt), or nᵏ·λⁿ, for each k below the multiplicity of λ. In a recurrence, λ = 0 frees the first terms.
fn of_one_equation(
    system: &FirstOrder,
    time: Time,
    start: &Scalar,
    notes: &mut Notes,
    ctl: &Control,
) -> Result<Vec<(Scalar, Vec<AnyMatrix>)>> {
    let (values, x) = (all_eigenvalues(&system.matrix, "solve", ctl)?, Scalar::indeterminate(time.letter()));
    let mut all: Vec<(Scalar, Vec<AnyMatrix>)> = Vec::new();
    for (value, times) in values {
        if system.matrix.ring().has_indeterminates() {
            let gaps = all.iter().map(|(other, _)| value.sub(other, ctl)).collect::<Result<Vec<_>>>()?;
            notes.assume_for(&system.matrix, &gaps, ctl)?;
        }
        if value.is_zero() && matches!(time, Time::Discrete(_)) {
            let power = Function::Power(x.sub(start, ctl)?);
            let mode = |k: u32| AnyMatrix::scalar(&power.taylor(&value, k as usize, ctl)?, 1, ctl);
            let modes = (0..times).map(mode).collect::<Result<_>>()?;
            all.push((value, modes));
            continue;
        }
        let first = match time {
            Time::Continuous(_) => value.mul(&x, ctl)?.through(exp, ctl)?,
            Time::Discrete(_) => value.power(&x, ctl)?,
        };
        let mode = |k: u32| AnyMatrix::scalar(&x.pow(&k.into(), ctl)?.mul(&first, ctl)?, 1, ctl);
        all.push((value, (0..times).map(mode).collect::<Result<_>>()?));
    }
    if let Time::Discrete(_) = time {
        let roots = Vec::from_iter(all.iter().map(|(value, _)| value.clone()).filter(|value| !value.is_zero()));
        let product = if roots.len() == all.len() { vec![det(&system.matrix, ctl)?] } else { roots };
        notes.assume_for(&system.matrix, &product, ctl)?;
    }
    Ok(all)
}

/// The flow of each vector of a chain. (B − λ) takes each to the one before it.
fn of_chains(
    system: &FirstOrder,
    time: Time,
    start: &Scalar,
    notes: &mut Notes,
    ctl: &Control,
) -> Result<Vec<(Scalar, Vec<AnyMatrix>)>> {
    let (chains, x) = (jordan::chains(&system.matrix, "solve", ctl)?, Scalar::indeterminate(time.letter()));
    let basis = system.matrix.beside(&Vec::from_iter(chains.iter().map(|found| found.vectors.clone())), ctl)?;
    assume_independent(&system.matrix, &basis, notes, ctl)?;
    let mut all = Vec::new();
    for Chains { value, vectors, lengths } in chains {
        let weight = |k: usize| match time {
            Time::Continuous(_) => {
                Function::Exp.taylor(&value.mul(&x, ctl)?, k, ctl)?.mul(&x.pow(&k.into(), ctl)?, ctl)
            }
            Time::Discrete(_) if value.is_zero() => Function::Power(x.sub(start, ctl)?).taylor(&value, k, ctl),
            Time::Discrete(_) => Function::Power(x.clone()).taylor(&value, k, ctl),
        };
        let (vectors, mut modes) = (vectors.in_rows(&system.places, ctl)?, Vec::new());
        for link in lengths.iter().flat_map(|&length| 0..length) {
            let before = Vec::from_iter((0..=link).map(|k| modes.len() - k));
            let weights = (0..=link).map(weight).collect::<Result<Vec<_>>>()?;
            let mode =
                vectors.columns(&before, ctl)?.mul(&AnyMatrix::from_scalars(link + 1, 1, &weights, ctl)?, ctl)?;
            notes.assume_for(&system.matrix, &mode.poles(), ctl)?;
            modes.push(mode);
        }
        all.push((value, modes));
    }
    Ok(all)
}
