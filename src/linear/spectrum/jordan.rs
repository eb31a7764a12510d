//! The Jordan form, and its real counterpart.

use super::eigen::{all_eigenvalues, assume_independent, eigenspace, for_each_root, kernel, shifted};
use crate::base::{Control, Error, Result, prose};
use crate::linear::Notes;
use crate::linear::basic::echelon::reduced;
use crate::matrix::Matrix;
use crate::scalar::{AnyMatrix, Scalar, Scalars};

/// The generalised eigenvectors of one eigenvalue. Each chain starts at its eigenvector, and the longer come first.
pub struct Chains {
    pub value: Scalar,
    pub vectors: AnyMatrix,
    pub lengths: Vec<usize>,
}

/// With N = A − c·I, a chain of length k ends at a vector that N^k takes to 0, and that is independent of those which
/// N^(k−1) does, and of the longer chains.
fn chains_of(a: &AnyMatrix, c: &Scalar, multiplicity: usize, ctl: &Control) -> Result<(AnyMatrix, Vec<usize>)> {
    let first = eigenspace(a, c, ctl)?;
    if first.cols() == multiplicity {
        return Ok((first, vec![1; multiplicity]));
    }
    let step = shifted(a, c, ctl)?;
    let (mut kernels, mut power) = (vec![a.beside(&[], ctl)?, first], step.clone());
    while kernels[kernels.len() - 1].cols() < multiplicity && kernels.len() <= multiplicity {
        power = power.mul(&step, ctl)?;
        kernels.push(kernel(&power, ctl)?);
    }
    // Each from its end down to the level reached.
    let mut chains: Vec<Vec<AnyMatrix>> = Vec::new();
    for [lower, upper] in kernels.array_windows().rev() {
        let mut known = vec![lower.clone()];
        for chain in &mut chains {
            chain.push(step.mul(&chain[chain.len() - 1], ctl)?);
            known.extend(chain.last().cloned());
        }
        let count = lower.cols() + chains.len();
        known.push(upper.clone());
        let pivots = reduced(&a.beside(&known, ctl)?, "jordan", ctl)?.pivots;
        for col in pivots.into_iter().filter_map(|col| col.checked_sub(count)) {
            chains.push(vec![upper.columns(&[col], ctl)?]);
        }
    }
    let lengths = chains.iter().map(Vec::len).collect();
    Ok((a.beside(&Vec::from_iter(chains.into_iter().flat_map(|chain| chain.into_iter().rev())), ctl)?, lengths))
}

pub fn chains(a: &AnyMatrix, what: &str, ctl: &Control) -> Result<Vec<Chains>> {
    let values = all_eigenvalues(a, what, ctl)?;
    let found = for_each_root(a, &values, ctl, |value, multiplicity| chains_of(a, value, multiplicity, ctl))?;
    Ok(values
        .into_iter()
        .zip(found)
        .map(|((value, _), (vectors, lengths))| Chains { value, vectors, lengths })
        .collect())
}

/// Square cells down the diagonal, as many as each length says, with an identity above each but a run's first.
fn block_form(a: &AnyMatrix, runs: &[(Vec<Vec<Scalar>>, &[usize])], ctl: &Control) -> Result<AnyMatrix> {
    let (mut form, mut at) = (Matrix::scalar(&Scalars(a.ring()), a.rows(), &Scalar::integer(0), ctl)?, 0);
    for (cell, lengths) in runs {
        for place in lengths.iter().flat_map(|&length| 0..length) {
            for (i, row) in cell.iter().enumerate() {
                row.iter().enumerate().for_each(|(j, entry)| form[(at + i, at + j)] = entry.clone());
                if place > 0 {
                    form[(at + i - cell.len(), at + i)] = Scalar::integer(1);
                }
            }
            at += cell.len();
        }
    }
    form.stored(ctl)
}

/// P and J, with A·P = P·J.
pub fn jordan(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    let all = chains(a, "jordan", ctl)?;
    let runs = Vec::from_iter(all.iter().map(|chains| (vec![vec![chains.value.clone()]], &chains.lengths[..])));
    let p = a.beside(&Vec::from_iter(all.iter().map(|chains| chains.vectors.clone())), ctl)?;
    assume_independent(a, &p, notes, ctl)?;
    Ok([p, block_form(a, &runs, ctl)?])
}

/// Real P and C, with A·P = P·C. If A·v = (a − b·i)·v, then A takes [Re v, Im v] to that times [a, −b; b, a].
pub fn rotation_scaling(a: &AnyMatrix, ctl: &Control) -> Result<[AnyMatrix; 2]> {
    for entry in a.scalars() {
        if !entry.is_real(ctl)? {
            return Err(Error::new(format!(
                "rotation_scaling needs a real matrix, and this one holds {}",
                entry.brief()
            ))
            .hint(prose!(["diagonalize(A)"], " and ", ["jordan(A)"], " take others too")));
        }
    }
    let (all, mut runs, mut columns) = (chains(a, "rotation_scaling", ctl)?, Vec::new(), Vec::new());
    for Chains { value, vectors, lengths } in &all {
        if value.is_real(ctl)? {
            runs.push((vec![vec![value.clone()]], &lengths[..]));
            columns.push(vectors.clone());
        } else if let (re, minus_b) = (value.real(ctl)?, value.imag(ctl)?)
            && minus_b.sign(ctl)?.is_lt()
        {
            runs.push((vec![vec![re.clone(), minus_b.clone()], vec![minus_b.neg(), re]], &lengths[..]));
            for vector in vectors.each_column(ctl)? {
                columns.extend([vector.map(ctl, |z| z.real(ctl))?, vector.map(ctl, |z| z.imag(ctl))?]);
            }
        }
    }
    Ok([a.beside(&columns, ctl)?, block_form(a, &runs, ctl)?])
}
