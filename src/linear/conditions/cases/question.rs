//! The questions that `cases` takes, each answered on one locus.

use super::elimination::{eigenspaces, eliminate, restricted};
use super::locus::Locus;
use crate::base::{Control, Error, Result};
use crate::linear::basic::equations::System;
use crate::linear::spectrum::diagonalizable::is_diagonalizable_in_general;
use crate::linear::spectrum::eigen::{Eigenspace, assembled};
use crate::linear::{General, check_field, det};
use crate::matrix::systems;
use crate::scalar::{AnyMatrix, Scalar};

#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// With the right-hand side.
    Solve(&'a AnyMatrix),
    /// The matrix is that of this system.
    Equations(&'a System),
    /// Whether the columns span these.
    Spans(&'a AnyMatrix),
    Independent,
    Rank,
    Rref,
    Nullspace,
    Inverse,
    Eigenvectors,
    Diagonalize,
}

#[derive(Clone)]
pub enum Answer {
    Truth(bool),
    Rank(usize),
    Matrix(AnyMatrix),
    Solutions(General),
    Eigenspaces(Vec<Eigenspace>),
    /// P and D.
    Diagonalization([AnyMatrix; 2]),
    /// Why there is nothing to give.
    None(&'static str),
}

pub const POLE: &str = "a denominator is zero";
pub const UNDEFINED: Answer = Answer::None(POLE);
const NOT_DIAGONALIZABLE: Answer = Answer::None("not diagonalizable");
const UNWRITTEN: Answer = Answer::None("diagonalizable, but its eigenvalues cannot be written in the parameters");
pub const NO_SOLUTION: Answer = Answer::None("no solution");
pub const NO_INVERSE: Answer = Answer::None("no inverse");

/// An answer that holds on a locus, wherever these scalars are nonzero. A diagonalization needs det(P) as well, which is
/// found only if the answer is listed.
pub type Finding = (Answer, Vec<Scalar>);

impl Answer {
    fn matrices(&self) -> Vec<&AnyMatrix> {
        match self {
            Answer::Truth(_) | Answer::Rank(_) | Answer::None(_) => Vec::new(),
            Answer::Matrix(a) => vec![a],
            Answer::Solutions(General { particular, kernel }) => vec![particular, kernel],
            Answer::Eigenspaces(spaces) => spaces.iter().map(|space| &space.basis).collect(),
            Answer::Diagonalization([p, d]) => vec![p, d],
        }
    }

    /// What must be nonzero for it to be an answer as it stands.
    pub(super) fn nonzero(&self, ctl: &Control) -> Result<Vec<Scalar>> {
        let mut nonzero = Vec::from_iter(self.matrices().into_iter().flat_map(AnyMatrix::poles));
        if let Answer::Diagonalization([p, _]) = self {
            nonzero.push(det(p, ctl)?);
        }
        Ok(nonzero)
    }

    /// Whether this answer, on the locus, is the one that was found there. It needs `nonzero`.
    pub(super) fn covers(&self, nonzero: &[Scalar], special: &Answer, locus: &Locus, ctl: &Control) -> Result<bool> {
        // Any basis of eigenvectors will do, so the general one serves wherever it stays a basis.
        if let (Answer::Diagonalization(_), Answer::Diagonalization(_)) = (self, special) {
            let vanishing = nonzero.iter().map(|a| locus.annuls(a, ctl)).collect::<Result<Vec<_>>>()?;
            return Ok(!vanishing.contains(&true));
        }
        let is_alike = match (self, special) {
            (Answer::Truth(p), Answer::Truth(q)) => p == q,
            (Answer::Rank(r), Answer::Rank(s)) => r == s,
            (Answer::Eigenspaces(ours), Answer::Eigenspaces(theirs)) => are_alike(ours, theirs, locus, ctl)?,
            (Answer::None(why), Answer::None(because)) => why == because,
            _ => std::mem::discriminant(self) == std::mem::discriminant(special),
        };
        let pairs = Vec::from_iter(self.matrices().into_iter().zip(special.matrices()));
        if !is_alike || pairs.iter().any(|(a, b)| a.shape() != b.shape()) {
            return Ok(false);
        }
        for (ours, theirs) in pairs.iter().flat_map(|(a, b)| a.scalars().zip(b.scalars())) {
            match locus.restricted(&ours, ctl)? {
                Some(ours) if locus.annuls(&ours.sub(&theirs, ctl)?, ctl)? => {}
                Some(_) | None => return Ok(false),
            }
        }
        Ok(true)
    }
}

impl Question<'_> {
    /// All that is eliminated to answer it for A.
    pub(super) fn tableau(self, a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        let right = match self {
            Question::Solve(b) | Question::Spans(b) | Question::Equations(System { b, .. }) => Some(b.clone()),
            Question::Inverse => Some(AnyMatrix::scalar(&Scalar::integer(1), a.rows(), ctl)?),
            Question::Independent
            | Question::Rank
            | Question::Rref
            | Question::Nullspace
            | Question::Eigenvectors
            | Question::Diagonalize => None,
        };
        let tableau = a.beside(&Vec::from_iter([a.clone()].into_iter().chain(right)), ctl)?;
        check_field(&tableau.ring(), "cases", ctl)?;
        Ok(tableau)
    }

    /// For a tableau that is defined on the locus, and whose first `cols` columns are A.
    pub(super) fn ask(self, tableau: &AnyMatrix, cols: usize, locus: &Locus, ctl: &Control) -> Result<Finding> {
        // Were entries that vanish on the locus made zero, the characteristic polynomial might no longer split.
        let solved = || tableau.at(&locus.solved, ctl);
        match self {
            Question::Eigenvectors => {
                eigenspaces(&solved()?, locus, ctl).map(|(spaces, nonzero)| (Answer::Eigenspaces(spaces), nonzero))
            }
            Question::Diagonalize => diagonalization(&solved()?, locus, ctl),
            _ => self.by_elimination(&restricted(tableau, locus, ctl)?, cols, locus, ctl),
        }
    }

    fn by_elimination(self, tableau: &AnyMatrix, cols: usize, locus: &Locus, ctl: &Control) -> Result<Finding> {
        let (rref, pivots, mut nonzero) = eliminate(tableau, locus, ctl)?;
        let is_consistent = pivots.iter().all(|&col| col < cols);
        let solutions = || {
            let found = systems::solutions(&rref.dynamic(ctl)?, &pivots, cols, ctl)?;
            let particular = found.particular.map_or_else(|| rref.columns(&[], ctl), |x| x.stored(ctl))?;
            Ok::<_, Error>(General { particular, kernel: found.kernel.stored(ctl)? })
        };
        let answer = match self {
            Question::Spans(_) => Answer::Truth(is_consistent),
            Question::Independent => Answer::Truth(pivots.len() == cols),
            Question::Rank => Answer::Rank(pivots.len()),
            Question::Rref => Answer::Matrix(rref),
            Question::Nullspace | Question::Eigenvectors | Question::Diagonalize => Answer::Matrix(solutions()?.kernel),
            Question::Inverse if is_consistent => Answer::Matrix(solutions()?.particular),
            // The determinant is zero on the whole locus.
            Question::Inverse => return Ok((NO_INVERSE, Vec::new())),
            Question::Solve(_) | Question::Equations(_) if !is_consistent => NO_SOLUTION,
            Question::Solve(_) => Answer::Solutions(solutions()?),
            Question::Equations(system) => off_the_poles(system, solutions()?, locus, &mut nonzero, ctl)?,
        };
        Ok((answer, nonzero))
    }
}

/// Where the eigenvalues need roots of the parameters, it still says whether there is a basis of eigenvectors.
fn diagonalization(a: &AnyMatrix, locus: &Locus, ctl: &Control) -> Result<Finding> {
    let (spaces, nonzero) = match eigenspaces(a, locus, ctl) {
        Err(error) if error.is_refusal() && locus.is_solved() && a.ring().moduli().is_none() => {
            let (is_diagonalizable, nonzero) = is_diagonalizable_in_general(a, ctl)?;
            return Ok((if is_diagonalizable { UNWRITTEN } else { NOT_DIAGONALIZABLE }, nonzero));
        }
        found => found?,
    };
    if spaces.iter().map(|space| space.basis.cols()).sum::<usize>() < a.rows() {
        return Ok((NOT_DIAGONALIZABLE, nonzero));
    }
    Ok((Answer::Diagonalization(assembled(a, spaces, ctl)?), nonzero))
}

/// The solutions, unless they are all poles of the equations. They are not, where what is added to `nonzero` is so.
fn off_the_poles(
    system: &System,
    general: General,
    locus: &Locus,
    nonzero: &mut Vec<Scalar>,
    ctl: &Control,
) -> Result<Answer> {
    'poles: for pole in system.poles_at(&general, ctl)? {
        let terms = pole.collect(&|x| system.unknowns.contains(&x), ctl)?;
        for (_, c) in terms.unwrap_or_default() {
            if !locus.annuls(&c, ctl)? {
                nonzero.push(c);
                continue 'poles;
            }
        }
        return Ok(NO_SOLUTION);
    }
    Ok(Answer::Solutions(general))
}

/// Whether two lists have the same eigenvalues on the locus, as often each.
fn are_alike(ours: &[Eigenspace], theirs: &[Eigenspace], locus: &Locus, ctl: &Control) -> Result<bool> {
    for (ours, theirs) in ours.iter().zip(theirs) {
        if ours.multiplicity != theirs.multiplicity || !locus.annuls(&ours.value.sub(&theirs.value, ctl)?, ctl)? {
            return Ok(false);
        }
    }
    Ok(ours.len() == theirs.len())
}
