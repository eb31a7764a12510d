//! Elimination and eigenspaces on a locus.

use super::locus::Locus;
use crate::base::{Control, Error, Result};
use crate::linear::Notes;
use crate::linear::basic::echelon::{self, Reduced};
use crate::linear::spectrum::eigen::{self, Eigenspace};
use crate::matrix::gauss::{self, Goal};
use crate::matrix::{Matrix, RowOp, systems};
use crate::ring::{Field, Ring};
use crate::scalar::{AnyMatrix, Scalar, Scalars};

/// A in the parameters that are left, for an A that is defined on the locus.
pub fn restricted(a: &AnyMatrix, locus: &Locus, ctl: &Control) -> Result<AnyMatrix> {
    let there = a.map(ctl, |entry| locus.restricted(entry, ctl)?.ok_or_else(Error::division_by_zero))?;
    a.beside(&[there], ctl)
}

/// The eigenspaces on the locus of a matrix in the parameters that are left, and what they take to be nonzero.
pub fn eigenspaces(a: &AnyMatrix, locus: &Locus, ctl: &Control) -> Result<(Vec<Eigenspace>, Vec<Scalar>)> {
    let values = eigen::eigenvalues(a, "cases", ctl)?.found;
    if locus.is_solved() {
        let spaces = eigen::eigenspaces(a, values, ctl)?;
        let mut notes = Notes::default();
        eigen::assume_eigenspaces(a, &spaces, &mut notes, ctl)?;
        return Ok((spaces, notes.assumed().to_vec()));
    }
    let mut spaces: Vec<Eigenspace> = Vec::new();
    let mut nonzero = Vec::new();
    'values: for (value, times) in values {
        for space in &mut spaces {
            let gap = space.value.sub(&value, ctl)?;
            if locus.annuls(&gap, ctl)? {
                space.multiplicity += times as usize;
                continue 'values;
            }
            nonzero.push(gap);
        }
        let (rref, pivots, divisors) =
            eliminate(&restricted(&eigen::shifted(a, &value, ctl)?, locus, ctl)?, locus, ctl)?;
        let basis = systems::solutions(&rref.dynamic(ctl)?, &pivots, a.cols(), ctl)?.kernel.stored(ctl)?;
        nonzero.extend(divisors);
        spaces.push(Eigenspace { value, multiplicity: times as usize, basis });
    }
    Ok((spaces, nonzero))
}

/// The reduced echelon form on the locus, its pivot columns, and what it takes to be nonzero.
pub fn eliminate(a: &AnyMatrix, locus: &Locus, ctl: &Control) -> Result<(AnyMatrix, Vec<usize>, Vec<Scalar>)> {
    if locus.is_solved() {
        let Reduced { rref, pivots, minor } = echelon::reduced(a, "cases", ctl)?;
        return Ok((rref, pivots, vec![minor]));
    }
    let ring = OnLocus { scalars: Scalars(a.ring()), locus };
    let done = gauss::eliminate(&Matrix::new(&ring, a.rows(), a.cols(), a.listed(ctl)?), a.cols(), Goal::Reduced, ctl)?;
    // The locus may have several components, so the product of the pivots does not speak for each of them.
    let scales = done.ops.iter().filter(|(_, op)| matches!(op, RowOp::Scale { .. })).filter_map(|(_, op)| op.factor());
    let nonzero = scales.map(Scalar::denominator).collect();
    let rref = Matrix::new(&ring.scalars, a.rows(), a.cols(), done.matrix.entries().to_vec()).stored(ctl)?;
    Ok((rref, done.pivots, nonzero))
}

/// Scalars as functions on a locus: a sum that vanishes there is zero.
#[derive(Clone, Debug, PartialEq)]
struct OnLocus<'a> {
    scalars: Scalars,
    locus: &'a Locus,
}

impl Ring for OnLocus<'_> {
    type Elem = Scalar;

    fn zero(&self) -> Scalar {
        self.scalars.zero()
    }

    fn one(&self) -> Scalar {
        self.scalars.one()
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        a.neg()
    }

    fn add(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
        let sum = a.add(b, ctl)?;
        Ok(if self.locus.annuls(&sum, ctl)? { self.zero() } else { sum })
    }

    fn mul(&self, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
        self.add(&a.mul(b, ctl)?, &self.zero(), ctl)
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        a.is_zero()
    }

    fn awkwardness(&self, a: &Scalar) -> usize {
        self.scalars.awkwardness(a)
    }
}

impl Field for OnLocus<'_> {
    fn inverse(&self, a: &Scalar, ctl: &Control) -> Result<Scalar> {
        a.inverse(ctl)
    }
}
