//! Vectors under an inner product, which is known by its Gram matrix on them.

use super::orthogonal::{self, Residual};
use super::{Family, Space};
use crate::base::{Control, Error, Result};
use crate::linear::{self, Notes};
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

pub struct Measured {
    pub family: Family,
    /// The inner product of each vector with each. It conjugates the weights of the first.
    pub gram: AnyMatrix,
}

impl Measured {
    /// Under the sum of the products of the entries. Mod n there is nothing to conjugate.
    pub fn standard(family: Family, ctl: &Control) -> Result<Measured> {
        let entries = &family.entries;
        let adjoint = if entries.ring().moduli().is_some() { entries.transpose() } else { entries.hermitian(ctl)? };
        Ok(Measured { gram: adjoint.mul(entries, ctl)?, family })
    }

    /// Refuses the function `name` unless it is symmetric, and positive on the span of the vectors.
    pub fn check(&self, name: &str, notes: &mut Notes, ctl: &Control) -> Result<()> {
        let refuse = |why: String| Error::new(format!("{name} is no inner product: {why}"));
        if let Some((i, j)) = self.gram.first_difference(&self.gram.hermitian(ctl)?, ctl)? {
            let (u, v) = (self.family.vector(i, ctl)?.brief(), self.family.vector(j, ctl)?.brief());
            let (one, other) = (self.gram.entry(i, j).brief(), self.gram.entry(j, i).brief());
            return Err(refuse(match i == j {
                true => format!("{name}({u}, {u}) is {one}, which is not real"),
                false => format!("it is not symmetric, as {name}({u}, {v}) is {one} and {name}({v}, {u}) is {other}"),
            }));
        }
        for Residual { vector, square } in self.residuals(ctl)? {
            let vector = self.family.combined(&vector, ctl)?;
            let is_positive = if square.is_constant() {
                square.sign(ctl)?.is_gt()
            } else {
                notes.conditions.assume_positive(&square, ctl)?
            };
            if !is_positive && !vector.entries.is_zero() {
                let (v, square) = (vector.vector(0, ctl)?.brief(), square.brief());
                return Err(refuse(format!("it is not positive, as {name}({v}, {v}) is {square}")));
            }
        }
        Ok(())
    }

    /// In weights of the vectors.
    pub fn residuals(&self, ctl: &Control) -> Result<Vec<Residual>> {
        orthogonal::residuals(&self.units(ctl)?, Some(&self.gram), ctl)
    }

    /// The weights of each vector itself.
    pub fn units(&self, ctl: &Control) -> Result<AnyMatrix> {
        AnyMatrix::scalar(&Scalar::integer(1), self.family.count(), ctl)
    }

    pub fn gram_schmidt(&self, notes: &mut Notes, ctl: &Control) -> Result<Family> {
        self.family.combined(&orthogonal::axes(&self.gram, self.residuals(ctl)?, notes, ctl)?, ctl)
    }

    pub fn length(&self, j: usize, ctl: &Control) -> Result<Scalar> {
        self.gram.entry(j, j).length(ctl)
    }

    /// Of the angle between the first two vectors. For complex ones, it is the angle that they make as real vectors.
    pub fn cosine(&self, ctl: &Control) -> Result<Scalar> {
        let squares = self.gram.entry(0, 0).mul(&self.gram.entry(1, 1), ctl)?;
        if squares.is_zero() {
            return Err(Error::new("the zero vector has no direction, and so makes no angle"));
        }
        self.gram.entry(0, 1).real(ctl)?.div(&squares.length(ctl)?, ctl)
    }

    /// Each vector at length 1.
    pub fn normalized(&self, ctl: &Control) -> Result<Family> {
        let factor = |j: usize| match self.gram.entry(j, j) {
            square if square.is_zero() => Err(orthogonal::no_direction()),
            square => square.reciprocal_sqrt(ctl),
        };
        let factors = (0..self.family.count()).map(factor).collect::<Result<Vec<_>>>()?;
        self.family.combined(&AnyMatrix::diagonal_of(&factors, self.gram.shape(), &AnyRing::INTEGERS, ctl)?, ctl)
    }

    /// The first vector, projected onto the span of the others.
    pub fn projection(&self, notes: &mut Notes, ctl: &Control) -> Result<Family> {
        let others = Vec::from_iter(1..self.family.count());
        let (left, right) = (self.gram.submatrix(&others, &others, ctl)?, self.gram.submatrix(&others, &[0], ctl)?);
        notes.over_the_reals(|notes| linear::rank(&left, "proj", notes, ctl), ctl)?;
        let weights = linear::solve(&left, &right, &mut Notes::default(), ctl)?;
        let weights = weights.ok_or_else(|| linear::no_solution(&left.ring()))?.particular;
        self.family.chosen(&others, ctl)?.combined(&weights, ctl)
    }

    /// The products of the first `count` vectors, a row for each, with the others.
    pub fn across(&self, count: usize, ctl: &Control) -> Result<AnyMatrix> {
        self.gram.submatrix(&Vec::from_iter(0..count), &Vec::from_iter(count..self.family.count()), ctl)
    }

    /// What is orthogonal to the first `count` vectors, within the span of the others.
    pub fn complement(&self, count: usize, notes: &mut Notes, ctl: &Control) -> Result<Space> {
        let others = self.family.chosen(&Vec::from_iter(count..self.family.count()), ctl)?;
        let weights = Family::of_columns(self.across(count, ctl)?).relations("complement", notes, ctl)?;
        Space::new(others.combined(&weights, ctl)?.tidied(ctl)?, "complement", ctl)
    }
}
