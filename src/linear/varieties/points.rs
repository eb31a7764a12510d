//! Finitely many solutions over Q, by linear algebra in the quotient.
//!
//! Each unknown is a root of the minimal polynomial of its matrix there. A linear form that takes a different value at
//! each solution tells which roots belong together: with f its minimal polynomial, each unknown is h(form)/f'(form).

use rustc_hash::FxHashMap;

use super::{MOST_SOLUTIONS, Solution, too_many};
use crate::algebraic::enclosure::refine;
use crate::algebraic::{self, NUMBERS};
use crate::base::{Arrange, Control, Error, Result};
use crate::linear::basic::echelon;
use crate::linear::polynomials::{dense, factoring, ideals};
use crate::ring::groebner::{Basis, Order, Terms};
use crate::ring::{Fraction, Rationals, Symbol};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// The matrix of each unknown on the quotient, whose first basis vector is 1.
struct Quotient(Vec<AnyMatrix>);

/// In order. `None` unless the coefficients are rational and the solutions finitely many.
pub fn over_rationals(equations: &[Scalar], unknowns: &[Symbol], ctl: &Control) -> Result<Option<Vec<Solution>>> {
    let rational = |p: &Scalar| {
        let terms =
            ideals::terms(p, unknowns, ctl)?.into_iter().map(|(exponents, c)| Some((exponents, c.as_rational()?)));
        Ok(terms.collect::<Option<Terms<Rationals>>>())
    };
    let Some(given) = equations.iter().map(rational).collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    let mut basis = Basis::of(Rationals, Order::Degree, given, ctl)?;
    if basis.leads().any(|lead| lead.iter().all(|&e| e == 0)) {
        return Ok(Some(Vec::new()));
    }
    if basis.dimension(unknowns.len()) > 0 {
        return Ok(None);
    }
    let mut quotient = Quotient::of(&basis, unknowns.len(), ctl)?;
    let (mut minimal, mut repeated) = (Vec::new(), Vec::new());
    for (matrix, &x) in quotient.0.iter().zip(unknowns) {
        let factors =
            factoring::factored(&Scalar::polynomial(x, minimal_polynomial(&powers(matrix, ctl)?, ctl)?, ctl)?, ctl)?
                .top;
        let squarefree =
            factors.iter().try_fold(Scalar::integer(1), |product, (factor, _)| product.mul(factor, ctl))?;
        if factors.iter().any(|(_, times)| *times > 1) {
            repeated.extend(rational(&squarefree)?);
        }
        minimal.push(dense(&squarefree, x, ctl)?.unwrap_or_default());
    }
    // With a squarefree polynomial in each unknown, each solution occurs once (Seidenberg).
    if !repeated.is_empty() {
        basis = Basis::of(Rationals, Order::Degree, [basis.elements, repeated].concat(), ctl)?;
        quotient = Quotient::of(&basis, unknowns.len(), ctl)?;
    }
    let roots = minimal.iter().map(|f| roots_of(f, ctl)).collect::<Result<Vec<_>>>()?;
    let mut places = quotient.places(&roots, ctl)?;
    places.arrange();
    let solution =
        |own: Vec<usize>| own.into_iter().zip(&roots).map(|(k, all)| NUMBERS.scalar(all[k].clone())).collect();
    Ok(Some(places.into_iter().map(solution).collect()))
}

fn numbers(f: impl IntoIterator<Item = Scalar>, ctl: &Control) -> Result<Vec<Fraction>> {
    f.into_iter().map(|c| NUMBERS.embed(&c, ctl)).collect()
}

fn roots_of(f: &[Scalar], ctl: &Control) -> Result<Vec<Fraction>> {
    Ok(algebraic::roots::roots(&numbers(f.to_vec(), ctl)?, ctl)?.into_iter().map(|(root, _)| root).collect())
}

/// The columns 1, a, a², …, one more than there are rows.
fn powers(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    let mut columns =
        vec![AnyMatrix::collected((a.rows(), 1), ctl, &mut |i, _| Ok(Scalar::integer(u8::from(i == 0))))?];
    for k in 0..a.rows() {
        columns.push(a.mul(&columns[k], ctl)?);
    }
    columns[0].beside(&columns, ctl)
}

/// The first relation among the powers, from the constant up.
fn minimal_polynomial(powers: &AnyMatrix, ctl: &Control) -> Result<Vec<Scalar>> {
    let echelon::Reduced { rref, pivots, .. } = echelon::reduced(powers, "solve", ctl)?;
    Ok((0..pivots.len()).map(|i| rref.entry(i, pivots.len()).neg()).chain([Scalar::integer(1)]).collect())
}

impl Quotient {
    fn of(basis: &Basis<Rationals>, unknowns: usize, ctl: &Control) -> Result<Quotient> {
        let monomials = basis.staircase(unknowns, MOST_SOLUTIONS).ok_or_else(too_many)?;
        let (places, size) = (FxHashMap::from_iter(monomials.iter().zip(0usize..)), monomials.len());
        let task = ctl.task(unknowns * size);
        let matrix = |k: usize| {
            ctl.reserve(size * size * size_of::<Scalar>())?;
            let mut entries = vec![Scalar::integer(0); size * size];
            for (j, monomial) in monomials.iter().enumerate() {
                task.advance(1)?;
                let mut raised = monomial.clone();
                raised[k] += 1;
                for (exponents, c) in basis.remainder(vec![(raised, num_traits::One::one())], ctl)? {
                    entries[places[&exponents] * size + j] = Rationals.scalar(c);
                }
            }
            AnyMatrix::from_scalars(size, size, &entries, ctl)
        };
        (0..unknowns).map(matrix).collect::<Result<_>>().map(Quotient)
    }

    /// The powers of a form that separates the solutions, and its minimal polynomial. Only finitely many forms fail.
    fn separating(&self, roots: &[Vec<Fraction>], ctl: &Control) -> Result<(AnyMatrix, Vec<Scalar>)> {
        let size = self.0[0].rows();
        let mut form = roots.iter().position(|own| own.len() == size).map(|k| self.0[k].clone());
        for base in 2.. {
            let combined = || {
                self.0[1..]
                    .iter()
                    .try_fold(self.0[0].clone(), |sum, next| sum.scale(&Scalar::integer(base), ctl)?.add(next, ctl))
            };
            let powers = powers(&form.take().map_or_else(combined, Ok)?, ctl)?;
            let f = minimal_polynomial(&powers, ctl)?;
            if f.len() == size + 1 {
                return Ok((powers, f));
            }
        }
        Err(too_many())
    }

    /// For each solution, the place of each unknown among its `roots`.
    fn places(&self, roots: &[Vec<Fraction>], ctl: &Control) -> Result<Vec<Vec<usize>>> {
        let size = self.0[0].rows();
        if let [only] = roots {
            return Ok((0..only.len()).map(|k| vec![k]).collect());
        }
        let (powers, f) = self.separating(roots, ctl)?;
        let slope = (1..=size).map(|k| f[k].mul(&Scalar::integer(k), ctl)).collect::<Result<Vec<_>>>()?;
        let basis = powers.columns(&Vec::from_iter(0..size), ctl)?;
        let at_form = basis.mul(&AnyMatrix::from_scalars(size, 1, &slope, ctl)?, ctl)?;
        let products = self.0.iter().map(|matrix| matrix.mul(&at_form, ctl)).collect::<Result<Vec<_>>>()?;
        let rref = echelon::reduced(&basis.beside(&[vec![basis.clone()], products].concat(), ctl)?, "solve", ctl)?.rref;
        let tops = (0..roots.len())
            .map(|k| numbers((0..size).map(|i| rref.entry(i, size + k)), ctl))
            .collect::<Result<Vec<_>>>()?;
        let (slope, values) = (numbers(slope, ctl)?, algebraic::roots::in_any_order(&numbers(f, ctl)?, ctl)?);
        let mut candidates = vec![Vec::from_iter(roots.iter().map(|own| Vec::from_iter(0..own.len()))); size];
        refine(128, ctl, |precision| {
            let enclosed = roots
                .iter()
                .map(|own| own.iter().map(|root| precision.of(root)).collect())
                .collect::<Result<Vec<Vec<_>>>>()?;
            for (value, left) in
                values.iter().zip(&mut candidates).filter(|(_, left)| left.iter().any(|own| own.len() > 1))
            {
                ctl.poll()?;
                let below = precision.polynomial(&slope, value)?;
                for ((top, own), all) in tops.iter().zip(left).zip(&enclosed) {
                    let above = precision.polynomial(top, value)?;
                    if let Some(quotient) = precision.div(&above, &below) {
                        own.retain(|&k| all[k].sub(&quotient).may_be_zero());
                    }
                }
            }
            Ok(candidates.iter().flatten().all(|own| own.len() <= 1).then_some(()))
        })?;
        let only = |own: Vec<usize>| {
            own.first()
                .copied()
                .ok_or_else(|| Error::new("a root could not be identified, which is a fault in ringmat"))
        };
        candidates.into_iter().map(|each| each.into_iter().map(only).collect()).collect()
    }
}
