//! Answers on a locus where a square matrix is singular, read from its adjoint. That is found once for all such loci,
//! where an elimination would run on each, in a field as large as the matrix.

use super::locus::Locus;
use super::question::{Answer, Finding, NO_INVERSE, NO_SOLUTION, Question};
use crate::base::{Control, Result};
use crate::linear::basic::equations::System;
use crate::linear::{adjoint, det};
use crate::scalar::{AnyMatrix, Scalar};

/// With fewer rows, elimination is quick, and its pivots are simpler.
const LEAST_ROWS: usize = 7;

/// Where `det` is zero, the question has this answer.
pub struct Singular {
    det: Scalar,
    answer: Answer,
    /// If there are any, the answer needs one of these to be nonzero.
    witnesses: Option<Vec<Scalar>>,
}

impl Singular {
    /// A nonzero entry of adj(A) shows the rank n − 1. And A·x = b would make adj(A)·b equal to det(A)·x, which is zero.
    pub fn of(question: Question, a: &AnyMatrix, tableau: &AnyMatrix, ctl: &Control) -> Result<Option<Singular>> {
        if a.rows() < LEAST_ROWS || a.rows() != a.cols() || !a.ring().has_indeterminates() {
            return Ok(None);
        }
        let letters = tableau.symbols().len();
        let numerators = |b: &AnyMatrix| adjoint(a, ctl)?.mul(b, ctl).map(Some);
        let (answer, witnesses) = match question {
            Question::Inverse => (NO_INVERSE, None),
            Question::Independent => (Answer::Truth(false), None),
            // In several letters, the pivots of an elimination set the order of the cases.
            _ if letters > 1 => return Ok(None),
            Question::Rank => (Answer::Rank(a.rows() - 1), Some(adjoint(a, ctl)?)),
            Question::Solve(b) | Question::Equations(System { b, .. }) => (NO_SOLUTION, numerators(b)?),
            Question::Spans(b) => (Answer::Truth(false), numerators(b)?),
            Question::Rref | Question::Nullspace | Question::Eigenvectors | Question::Diagonalize => return Ok(None),
        };
        let witnesses = witnesses.map(|all| all.listed(ctl)).transpose()?;
        Ok(Some(Singular { det: det(a, ctl)?, answer, witnesses }))
    }

    /// For a locus on which the matrix is defined. `None` if an elimination must tell.
    pub fn on(&self, locus: &Locus, ctl: &Control) -> Result<Option<Finding>> {
        if !locus.annuls(&self.det, ctl)? {
            return Ok(None);
        }
        let Some(witnesses) = &self.witnesses else { return Ok(Some((self.answer.clone(), Vec::new()))) };
        for witness in witnesses {
            if !locus.annuls(witness, ctl)? {
                return Ok(Some((self.answer.clone(), vec![witness.clone()])));
            }
        }
        Ok(None)
    }
}
