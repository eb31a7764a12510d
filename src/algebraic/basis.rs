//! A quotient ring as a module over its coefficients: multiplying by an element is a matrix in the reduced monomials.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::{FORMAL, Ideal, QuotientRing, as_rational, cleared, rational};
use crate::base::{Control, Result, limits};
use crate::fast::{Echelon, Elimination, Methods, Numeric};
use crate::matrix::Matrix;
use crate::ring::{
    Fraction, Fractions, Modulus, Monomial, Poly, Polynomials, Quotients, Rationals, Residues, Ring, Symbol,
};

impl Ideal {
    /// The reduced monomials, from 1, with the first generator's exponent changing fastest.
    pub fn basis(&self) -> Vec<Monomial> {
        self.relations.iter().fold(vec![Monomial::default()], |lower, relation| {
            let powers = (0..relation.degree).map(|k| Monomial::power(relation.generator, k));
            powers.flat_map(|power| Vec::from_iter(lower.iter().map(|monomial| monomial.times(&power)))).collect()
        })
    }

    pub(super) fn place(&self, monomial: &Monomial) -> usize {
        let digit =
            |place: usize, r: &super::Relation| place * r.degree as usize + monomial.exponent(r.generator) as usize;
        self.relations.iter().rev().fold(0, digit)
    }

    /// Column j holds the coordinates of a times the jth monomial. Each column is an earlier one times a generator.
    pub fn matrix(self: &Arc<Ideal>, a: &Fraction, ctl: &Control) -> Result<Matrix<Fractions>> {
        // Square roots of rationals, which the limit does not count, get room of their own.
        limits::check_field(self.dimension() / 4)?;
        let (ring, size) = (QuotientRing::new(self), self.dimension());
        let (mut columns, task) = (vec![a.clone()], ctl.task(size));
        for relation in &self.relations {
            let (step, generator) = (columns.len(), Poly::indeterminate(relation.generator).into());
            for earlier in 0..step * (relation.degree as usize - 1) {
                task.advance(1)?;
                columns.push(ring.mul(&columns[earlier], &generator, ctl)?);
            }
        }
        let mut matrix = Matrix::scalar(&ring.formal(), size, &ring.zero(), ctl)?;
        for (j, column) in columns.iter().enumerate() {
            for (monomial, part) in column.numerator().collect(|x| self.is_generator(x)) {
                matrix[(self.place(&monomial), j)] = ring.ratio(part, column.denominator(), ctl)?;
            }
        }
        Ok(matrix)
    }

    /// The element with these coordinates.
    pub fn element<'a>(
        &self,
        coordinates: impl Iterator<Item = &'a Fraction> + Clone,
        ctl: &Control,
    ) -> Result<Fraction> {
        let formal = Fractions(self.ring.clone());
        let (parts, d) = formal.over_common_denominator(coordinates, ctl)?;
        let basis = Vec::from_iter(self.basis().into_iter().map(|monomial| Poly::term(monomial, BigInt::one())));
        formal.coprime(self.ring.dot(parts.iter().zip(&basis), ctl)?, d)
    }

    /// The characteristic polynomial of an element that holds generators alone, from the constant up, with its
    /// denominators cleared.
    pub fn charpoly(self: &Arc<Ideal>, a: &Fraction, ctl: &Control) -> Result<Vec<BigInt>> {
        let matrix = self.matrix(a, ctl)?;
        if let Some(n) = self.ring.modulus() {
            return Ok(Residues::charpoly(&residues(&matrix, n, ctl)?, ctl)?.into_iter().rev().collect());
        }
        let monic = Rationals::charpoly(&rationals(&matrix, ctl)?, ctl)?;
        let monic = monic.iter().rev().map(rational).collect::<Result<Vec<_>>>()?;
        Ok(cleared(Symbol::t(), &monic, ctl)?.to_list(Symbol::t()))
    }

    /// The inverse of a reduced polynomial, if it is a unit. Indeterminates outside the relations may go into the
    /// denominator, wherever there are fractions.
    pub fn inverse(self: &Arc<Ideal>, p: &Poly, ctl: &Control) -> Result<Option<Fraction>> {
        let (matrix, size) = (self.matrix(&p.clone().into(), ctl)?, self.dimension());
        let (formal, has_fractions) = (matrix.ring(), self.ring.has_fractions());
        let one = Matrix::from_fn(formal, size, 1, |i, _| if i == 0 { formal.one() } else { formal.zero() });
        if has_fractions && is_constant(&matrix) {
            let Echelon { rref, pivots } = constant_echelon(&matrix.augment(&one), ctl)?;
            let is_unit = pivots.get(size - 1) == Some(&(size - 1));
            return is_unit.then(|| self.element(rref.col(size), ctl)).transpose();
        }
        // The determinant is the norm of p, which is a unit exactly when p is.
        let (entries, scale) = match has_fractions {
            true => formal.over_common_denominator(matrix.entries().iter(), ctl)?,
            false => (matrix.entries().iter().map(|entry| entry.numerator().clone()).collect(), Poly::one()),
        };
        let matrix = Matrix::new(&self.ring, size, size, entries);
        let norm = Polynomials::det(&matrix, ctl)?;
        let reciprocal = match has_fractions {
            true if norm.is_zero() || !norm.symbols().is_disjoint(&self.bound) => None,
            true => Some(formal.ratio(&scale, &norm, ctl)?),
            false => self.ring.unit_inverse(&norm, ctl)?.map(Fraction::from),
        };
        let Some(reciprocal) = reciprocal else { return Ok(None) };
        let column = Vec::from_iter(Polynomials::adjoint(&matrix, ctl)?.col(0).cloned().map(Fraction::from));
        QuotientRing::new(self).mul(&self.element(column.iter(), ctl)?, &reciprocal, ctl).map(Some)
    }
}

fn is_constant(a: &Matrix<Fractions>) -> bool {
    a.entries().iter().all(|entry| entry.is_polynomial() && entry.numerator().as_constant().is_some())
}

fn rationals(a: &Matrix<Fractions>, ctl: &Control) -> Result<Matrix<Rationals>> {
    a.map(&Rationals, ctl, |entry| Ok(as_rational(entry).unwrap_or_default()))
}

fn residues(a: &Matrix<Fractions>, n: &Modulus, ctl: &Control) -> Result<Matrix<Residues>> {
    a.map(&Residues(n.clone()), ctl, |entry| Ok(entry.numerator().as_constant().cloned().unwrap_or_default()))
}

/// The reduced echelon form of a matrix of rationals, or of residues mod a prime.
fn constant_echelon(a: &Matrix<Fractions>, ctl: &Control) -> Result<Echelon<Fractions>> {
    Ok(match a.ring().0.modulus() {
        Some(p) => {
            let Echelon { rref, pivots } = Residues::echelon(&residues(a, p, ctl)?, ctl)?.result;
            Echelon { rref: rref.map(a.ring(), ctl, |c| Ok(super::integer(c.clone())))?, pivots }
        }
        None => {
            let Echelon { rref, pivots } = Rationals::echelon(&rationals(a, ctl)?, ctl)?.result;
            Echelon { rref: rref.map(&FORMAL, ctl, rational)?, pivots }
        }
    })
}
