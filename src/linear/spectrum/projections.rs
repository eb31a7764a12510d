//! The projection E(λ) on each eigenvalue's part of the space, and sums of the matrices (A − λ)ᵏ·E(λ).
//!
//! Each is a polynomial in A whose coefficients hold λ alone, so no splitting field is built.

use super::eigen::for_each_root;
use crate::algebraic::NUMBERS;
use crate::base::{Control, Result, limits};
use crate::closed::Closed;
use crate::fast::Methods;
use crate::linear::forms::normal_forms;
use crate::linear::{Notes, polynomials};
use crate::matrix::Matrix;
use crate::ring::{Dense, Fraction, Fractions, Ring, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Dynamic, Scalar, Scalars};

/// The multiple of (A − λ)ᵏ·E(λ) in a sum, for λ and k.
pub type Weight<'a> = &'a dyn Fn(&Scalar, usize) -> Result<Scalar>;

/// A square matrix, with what is needed to evaluate a polynomial at it.
pub struct Spectrum {
    /// A polynomial that is zero at A: for a rational matrix the minimal one, and otherwise the characteristic one.
    annihilator: Vec<Scalar>,
    /// The entries of I, A, A², … below its degree, as columns.
    powers: AnyMatrix,
}

impl Spectrum {
    /// For a matrix with entries.
    pub fn of(a: &AnyMatrix, ctl: &Control) -> Result<Spectrum> {
        let (n, t) = (a.rows(), Symbol::t());
        let annihilator = match a.is_rational() {
            true => polynomials::dense(&normal_forms::minpoly(a, t, &mut Notes::default(), ctl)?, t, ctl)?
                .unwrap_or_default(),
            false => polynomials::characteristic(a, ctl)?,
        };
        let degree = annihilator.len() - 1;
        limits::check_shape(n * n, degree)?;
        let (mut powers, task) = (vec![AnyMatrix::scalar(&Scalar::integer(1), n, ctl)?], ctl.task(degree));
        for k in 1..degree {
            task.advance(1)?;
            powers.push(powers[k - 1].mul(a, ctl)?);
        }
        let powers = AnyMatrix::build(&a.ring(), n * n, degree, ctl, |at, k| powers[k].entry(at / n, at % n))?;
        Ok(Spectrum { annihilator, powers })
    }

    /// The polynomials that give E, (A − λ)·E, … as columns of coefficients. If the annihilator is (t − λ)ᵐ·q, then E is
    /// q(A)·s(A), where s is 1/q to order m at λ.
    fn polynomials(&self, value: &Scalar, multiplicity: usize, ctl: &Control) -> Result<AnyMatrix> {
        let polys = Dense(Scalars(AnyRing::INTEGERS));
        let linear = polys.times_linear(&polys.one(), value, ctl)?;
        let (mut local, mut cofactor) = (polys.one(), self.annihilator.clone());
        while local.len() <= multiplicity
            && let (quotient, rest) = polys.div_rem(&cofactor, &linear, ctl)?
            && rest.is_empty()
        {
            (local, cofactor) = (polys.times_linear(&local, value, ctl)?, quotient);
        }
        let (unit, inverse) = polys.half_xgcd(&polys.div_rem(&cofactor, &local, ctl)?.1, &local, ctl)?;
        let mut inverse = polys.scale(&inverse, &unit[0].inverse(ctl)?, ctl)?;
        let mut columns = Vec::new();
        while !inverse.is_empty() {
            columns.push(polys.mul(&cofactor, &inverse, ctl)?);
            inverse = polys.div_rem(&polys.times_linear(&inverse, value, ctl)?, &local, ctl)?.1;
        }
        let coefficient = &mut |i: usize, k: usize| Ok(columns[k].get(i).cloned().unwrap_or(Scalar::integer(0)));
        AnyMatrix::collected((self.powers.cols(), columns.len()), ctl, coefficient)
    }

    /// The entries of E, (A − λ)·E, … as columns, for as long as they are not zero.
    pub fn components(&self, value: &Scalar, multiplicity: usize, ctl: &Control) -> Result<AnyMatrix> {
        let mut columns = Vec::new();
        for polynomial in self.polynomials(value, multiplicity, ctl)?.each_column(ctl)? {
            match self.powers.mul(&polynomial, ctl)? {
                column if column.is_zero() => break,
                column => columns.push(column),
            }
        }
        self.powers.beside(&columns, ctl)?.lowered(ctl)
    }

    /// The sum of the weighted components of all the eigenvalues. A rational matrix has one polynomial for the whole sum,
    /// which meets its powers in one product.
    pub fn sum(a: &AnyMatrix, values: &[(Scalar, u32)], weight: Weight, ctl: &Control) -> Result<AnyMatrix> {
        let spectrum = Spectrum::of(a, ctl)?;
        let find = if a.is_rational() { Spectrum::polynomials } else { Spectrum::components };
        let parts = for_each_root(a, values, ctl, |value, times| Ok((find(&spectrum, value, times, ctl)?, ())))?;
        let parts = Vec::from_iter(parts.into_iter().map(|(own, ())| own));
        let mut weights = Vec::new();
        for ((value, _), own) in values.iter().zip(&parts) {
            for k in 0..own.cols() {
                weights.push(weight(value, k)?);
            }
        }
        let (all, weights) = (parts[0].beside(&parts, ctl)?, AnyMatrix::from_scalars(weights.len(), 1, &weights, ctl)?);
        let entries =
            if a.is_rational() { spectrum.at_polynomial(&all, &weights, ctl)? } else { all.mul(&weights, ctl)? };
        entries.reshaped(a.rows(), a.cols(), ctl)?.lowered(ctl)
    }

    /// powers·(polynomials·weights). Only the entries are reduced: a coefficient holds every eigenvalue, and might need a
    /// larger field than any entry does.
    fn at_polynomial(&self, polynomials: &AnyMatrix, weights: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
        let (formal, is_closed) = (NUMBERS.formal(), matches!(weights, AnyMatrix::Closed(_)));
        let lifted = |a: &AnyMatrix| {
            let entry = |a: Scalar| if is_closed { Closed.embed(&a, ctl) } else { NUMBERS.embed(&a, ctl) };
            Matrix::build(&formal, a.rows(), a.cols(), ctl, |i, j| entry(a.entry(i, j)))
        };
        let coefficients = Fractions::matrix_product(&lifted(polynomials)?, &lifted(weights)?, ctl)?;
        let entries = Fractions::matrix_product(&lifted(&self.powers)?, &coefficients, ctl)?;
        let reduced = |entry: &Fraction| match is_closed {
            true => Ok(Closed.scalar(Closed.reduced(entry, ctl)?)),
            false => Ok(NUMBERS.scalar(NUMBERS.reduced(entry, ctl)?)),
        };
        let scalars = Scalars(AnyRing::INTEGERS);
        Matrix::build_parallel(&scalars, entries.rows(), 1, ctl, |i, _| reduced(&entries[(i, 0)]))?.stored(ctl)
    }
}
