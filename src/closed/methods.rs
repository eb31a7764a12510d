//! The matrix methods over closed forms.

use super::lattice::Lattice;
use super::{Atom, Closed, FORMAL};
use crate::base::{Control, Result};
use crate::fast::{Assuming, Echelon, Elimination, Methods};
use crate::matrix::gauss::{self, Goal};
use crate::matrix::{Matrix, berkowitz};
use crate::ring::{Field, Fraction, Fractions, Ring};

/// The matrix with indeterminates for its atoms and numbers. Reduction commutes with a determinant, and can wait.
fn lifted(a: &Matrix<Closed>, ctl: &Control) -> Result<Option<(Lattice, Matrix<Fractions>)>> {
    let lattice = if a.rows() > 2 { Lattice::of(a.entries().iter().flat_map(Atom::within), ctl)? } else { None };
    let Some(lattice) = lattice else { return Ok(None) };
    let lifted = a.map(&FORMAL, ctl, |entry| lattice.lift_fraction(entry, ctl))?;
    Ok(Some((lattice, lifted)))
}

impl Methods for Closed {
    fn matrix_product(a: &Matrix<Closed>, b: &Matrix<Closed>, ctl: &Control) -> Result<Matrix<Closed>> {
        a.mul(b, ctl)
    }

    fn det(a: &Matrix<Closed>, ctl: &Control) -> Result<Fraction> {
        match lifted(a, ctl)? {
            Some((lattice, lifted)) => lattice.lower_fraction(&Fractions::det(&lifted, ctl)?, ctl),
            None => berkowitz::det(a, ctl),
        }
    }

    fn adjoint(a: &Matrix<Closed>, ctl: &Control) -> Result<Matrix<Closed>> {
        match lifted(a, ctl)? {
            Some((lattice, lifted)) => {
                Fractions::adjoint(&lifted, ctl)?.map(&Closed, ctl, |entry| lattice.lower_fraction(entry, ctl))
            }
            None => berkowitz::adjoint(a, ctl),
        }
    }
}

impl Elimination for Closed {
    fn matrix_inverse(a: &Matrix<Closed>, ctl: &Control) -> Result<Option<Matrix<Closed>>> {
        match Self::det(a, ctl)? {
            det if Closed.is_zero(&det) => Ok(None),
            det => Self::adjoint(a, ctl)?.scale(&Closed.inverse(&det, ctl)?, ctl).map(Some),
        }
    }

    fn echelon(a: &Matrix<Closed>, ctl: &Control) -> Result<Assuming<Echelon<Closed>, Fraction>> {
        let done = gauss::eliminate(a, a.cols(), Goal::Reduced, ctl)?;
        let minor = done.product_of_pivots(ctl)?;
        Ok(Assuming { result: Echelon { rref: done.matrix, pivots: done.pivots }, pivots: vec![minor] })
    }

    fn rank(a: &Matrix<Closed>, ctl: &Control) -> Result<Assuming<usize, Fraction>> {
        Self::echelon(a, ctl).map(|Assuming { result, pivots }| Assuming { result: result.pivots.len(), pivots })
    }

    fn det_gauss(a: &Matrix<Closed>, ctl: &Control) -> Result<Fraction> {
        gauss::eliminate(a, a.cols(), Goal::Triangular, ctl)?.det(ctl)
    }
}
