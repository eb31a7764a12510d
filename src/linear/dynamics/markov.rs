//! Stochastic matrices and their steady states.

use crate::base::{Control, Error, Result, prose};
use crate::linear::spectrum::eigen::shifted;
use crate::linear::{Notes, nullspace, polynomials, solve};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

/// Each column's sum, less 1.
pub fn excesses(a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    column_sums(a, ctl)?.iter().map(|sum| sum.sub(&Scalar::integer(1), ctl)).collect()
}

fn column_sums(a: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    AnyMatrix::build(&AnyRing::INTEGERS, 1, a.rows(), ctl, |_, _| Scalar::integer(1))?.mul(a, ctl)?.listed(ctl)
}

/// The place of the first number that is negative or not real.
pub fn first_negative(a: &AnyMatrix, ctl: &Control) -> Result<Option<(usize, usize)>> {
    for (place, entry) in a.nonzeros() {
        ctl.poll()?;
        if entry.is_constant() && !entry.is_positive(ctl)? {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

/// Whether a square matrix of probabilities has them in its columns, and not only in its rows. Any other is refused.
pub fn is_by_columns(p: &AnyMatrix, ctl: &Control) -> Result<bool> {
    let refusal = |why: String| Error::new(format!("steady_state needs a stochastic matrix, and {why}"));
    if let Some(modulus) = p.ring().moduli() {
        return Err(refusal(format!("there are no probabilities mod {modulus}"))
            .hint(prose!(["nullspace(P - I)"], " works there")));
    }
    if p.rows() == 0 {
        return Err(refusal("this one has no state".into()));
    }
    if let Some((i, j)) = first_negative(p, ctl)? {
        let why = format!("[{}, {}] is {}, which is no probability", i + 1, j + 1, p.entry(i, j).brief());
        return Err(refusal(why).hint(prose!(["nullspace(P - I)"], " gives the vectors that any matrix fixes")));
    }
    let mut faults = Vec::new();
    for (line, lines) in [("column", p), ("row", &p.transpose())] {
        let excesses = excesses(lines, ctl)?;
        let Some(k) = excesses.iter().position(|excess| !excess.is_zero()) else { return Ok(line == "column") };
        faults.push(format!("{line} {} sums to {}", k + 1, excesses[k].add(&Scalar::integer(1), ctl)?.brief()));
    }
    Err(refusal(format!("here {}", faults.join(" and "))).hint(prose!(
        "every column must sum to 1, or else every row; decimals are exact, so write ",
        ["1/3"],
        " for 0.333"
    )))
}

/// A matrix of probabilities whose sums miss 1 by no more than rounding to a few decimals explains.
pub struct Rounded {
    /// The first sum that is not 1, as in "row 2 sums to 999/1000".
    pub fault: String,
    by_rows: bool,
    by_columns: bool,
}

/// Each sum of a rounded chain is within the reciprocal of this from 1.
const NEARNESS: u8 = 200;

impl Rounded {
    /// `None` for a matrix that is stochastic, or far from it.
    pub fn of(p: &AnyMatrix, ctl: &Control) -> Result<Option<Rounded>> {
        let is_of_numbers = p.ring().moduli().is_none() && !p.ring().has_indeterminates() && p.is_real(ctl)?;
        if p.rows() < 2 || !is_of_numbers || first_negative(p, ctl)?.is_some() {
            return Ok(None);
        }
        let (one, mut faults) = (Scalar::integer(1), [None, None]);
        for (fault, (line, lines)) in faults.iter_mut().zip([("row", &p.transpose()), ("column", p)]) {
            let (excesses, mut is_near) = (excesses(lines, ctl)?, true);
            let Some(k) = excesses.iter().position(|excess| !excess.is_zero()) else { return Ok(None) };
            for excess in &excesses {
                is_near &= excess.abs(ctl)?.mul(&Scalar::integer(NEARNESS), ctl)?.sub(&one, ctl)?.sign(ctl)?.is_le();
            }
            // A lone entry would be 1 in a chain, and nobody rounds that.
            let mut counts = vec![0; lines.cols()];
            lines.nonzeros().for_each(|((_, j), _)| counts[j] += 1);
            is_near &= !excesses.iter().enumerate().any(|(j, excess)| !excess.is_zero() && counts[j] == 1);
            let sum = excesses[k].add(&one, ctl)?;
            *fault = is_near.then(|| format!("{line} {} sums to {}", k + 1, sum.brief()));
        }
        let [by_rows, by_columns] = faults.each_ref().map(Option::is_some);
        Ok(faults.into_iter().flatten().next().map(|fault| Rounded { fault, by_rows, by_columns }))
    }

    /// Adds the way to make the sums exact, for the matrix of this name.
    pub fn cured(&self, mut error: Error, name: &str) -> Error {
        if self.by_rows {
            error = error.hint(prose!(
                "to make each row sum to 1, write ",
                ["inv(diag({name}*ones(rows({name}), 1)))*{name}"],
                " for the matrix {name}"
            ));
        }
        if self.by_columns {
            error = error.hint(prose!(
                "to make each column sum to 1, write ",
                ["{name}*inv(diag(ones(1, rows({name}))*{name}))"],
                " for the matrix {name}"
            ));
        }
        error
    }
}

/// The one P with states(n + 1) = P·states(n), or for a row states(n)·P, if a formula in n alone has one.
pub fn transition(states: &AnyMatrix, n: Symbol, ctl: &Control) -> Result<Option<AnyMatrix>> {
    if states.rows() < 2 {
        let of_column = if states.cols() < 2 { None } else { transition(&states.transpose(), n, ctl)? };
        return Ok(of_column.map(|p| p.transpose()));
    }
    if !matches!(states.ring(), AnyRing::Closed(_)) || states.symbols().iter().any(|x| *x != n && !x.is_pi()) {
        return Ok(None);
    }
    let at = |k: Scalar| states.map(ctl, |a| a.substitute(n, &k, ctl))?.lowered(ctl);
    let mut first = vec![at(Scalar::integer(0))?];
    let steps = if states.cols() < states.rows() { states.rows() } else { 1 };
    for k in 1..=steps {
        if matches!(first[k - 1].ring(), AnyRing::Closed(_)) {
            return Ok(None);
        }
        first.push(at(Scalar::integer(k))?);
    }
    let [before, after] = [first[0].beside(&first[..steps], ctl)?, first[0].beside(&first[1..], ctl)?];
    let found = solve(&before.transpose(), &after.transpose(), &mut Notes::default(), ctl)?;
    let Some(p) = found.filter(|found| found.kernel.cols() == 0).map(|found| found.particular.transpose()) else {
        return Ok(None);
    };
    let next = at(Scalar::indeterminate(n).add(&Scalar::integer(1), ctl)?)?;
    Ok(p.mul(states, ctl)?.sub(&next, ctl)?.is_zero().then_some(p.lowered(ctl)?))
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
    let fixed = nullspace(&moved, &mut Notes::default(), ctl)?;
    let scale = |total: &Scalar| if total.is_zero() { Err(not_stochastic()) } else { total.inverse(ctl) };
    let scales = column_sums(&fixed, ctl)?.iter().map(scale).collect::<Result<Vec<_>>>()?;
    let states = fixed.mul(&AnyMatrix::diagonal_of(&scales, (scales.len(), scales.len()), &p.ring(), ctl)?, ctl)?;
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
