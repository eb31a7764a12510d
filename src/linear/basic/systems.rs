//! `solve` and `nullspace`: the method for each ring, and the general solution.

use std::collections::BTreeMap;

use super::echelon::last_pivot;
use super::packed;
use crate::algebraic::QuotientRing;
use crate::base::{Control, Error, Result, prose};
use crate::fast::{self, Assuming, Echelon, Elimination};
use crate::linear::{Notes, has_field, is_composite, no_field, with_quotients};
use crate::matrix::systems::{self, Solutions};
use crate::matrix::{Matrix, howell};
use crate::ring::{Monomial, Poly, Polynomials, Residues, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Stored, Substitution};

/// One solution if there is any, and columns that generate the nullspace.
type AnySolutions = (Option<AnyMatrix>, AnyMatrix);

fn dynamic<R: Stored>(solutions: Solutions<R>) -> AnySolutions {
    (solutions.particular.map(Into::into), solutions.kernel.into())
}

fn solutions(a: &AnyMatrix, b: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnySolutions> {
    if let Some(solutions) = crate::linear::sparse::solutions(a, b, ctl)? {
        return Ok(solutions);
    }
    let ring = a.ring().join(&b.ring())?;
    if let Some((field, a)) = packed::field(a, &ring, ctl)?
        && let Some(b) = b.words(&ring, ctl)?
    {
        let (particular, kernel) = field.solutions(&a, &b, ctl)?;
        return Ok((particular.map(|x| AnyMatrix::from_words(&ring, x)), AnyMatrix::from_words(&ring, kernel)));
    }
    Matrix::<Residues>::reserve(a.rows(), a.cols() + b.cols(), ctl)?;
    match &ring {
        AnyRing::Residues(r) if is_composite(&ring) => {
            composite(&*a.over(r, ctl)?, &*b.over(r, ctl)?, ctl).map(dynamic)
        }
        AnyRing::Quotient(r) if !has_field(&ring, ctl)? => {
            let inverse =
                if a.rows() == a.cols() { QuotientRing::matrix_inverse(&*a.over(r, ctl)?, ctl)? } else { None };
            let inverse = inverse.ok_or_else(|| no_field(&ring, "a system whose matrix is not invertible"))?;
            unique(&inverse, &*b.over(r, ctl)?, ctl).map(dynamic)
        }
        _ => with_quotients!(ring, field => {
            let both = a.over(&field, ctl)?.augment(&*b.over(&field, ctl)?);
            let Assuming { result: Echelon { rref, pivots }, pivots: minors } = Elimination::echelon(&both, ctl)?;
            assume_solutions([a, b], &pivots, &last_pivot(&both, minors), notes, ctl)?;
            systems::solutions(&rref, &pivots, a.cols(), ctl).map(dynamic)
        }, else r => composite_polynomials(a, &*b.over(&r, ctl)?, ctl)),
    }
}

/// Assumes what the solutions of A·X = B need, given the pivots of [A | B] and a minor on those.
fn assume_solutions(
    [a, b]: [&AnyMatrix; 2],
    pivots: &[usize],
    minor: &Scalar,
    notes: &mut Notes,
    ctl: &Control,
) -> Result<()> {
    if !minor.ring().has_indeterminates() {
        return Ok(());
    }
    let both = a.beside(&[a.clone(), b.clone()], ctl)?;
    if pivots.iter().all(|&col| col < a.cols()) {
        return notes.assume_pivots(&both, pivots, minor, ctl);
    }
    let still_has_none = |point: &Substitution| {
        let mut further = Notes::default();
        Ok(solve(&a.at(point, ctl)?, &b.at(point, ctl)?, &mut further, ctl)?.is_none() && further.is_empty())
    };
    notes.assume_unless(&both, std::slice::from_ref(minor), &still_has_none, ctl)
}

pub fn nullspace(a: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    solutions(a, &no_columns(a, ctl)?, notes, ctl)?.1.lowered(ctl)
}

/// Every solution of A·X = B: `particular` plus any combinations of the columns of `kernel`.
#[derive(Clone)]
pub struct General {
    pub particular: AnyMatrix,
    pub kernel: AnyMatrix,
}

/// `None` if the equations contradict each other.
pub fn solve(a: &AnyMatrix, b: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<Option<General>> {
    let (particular, kernel) = solutions(a, b, notes, ctl)?;
    particular.map(|x| Ok(General { particular: x.lowered(ctl)?, kernel: kernel.lowered(ctl)? })).transpose()
}

pub fn no_solution(ring: &AnyRing) -> Error {
    let error = Error::absent("no solution: the equations contradict each other");
    if ring.moduli().is_some() {
        error
    } else {
        error.hint(prose!(["lstsq(A, b)"], " finds what comes nearest, by least squares"))
    }
}

impl General {
    /// As one matrix, each of whose columns takes parameters of its own from `fresh`.
    pub fn with_parameters(self, fresh: impl Iterator<Item = Symbol>, ctl: &Control) -> Result<AnyMatrix> {
        let (free, cols) = (self.kernel.cols(), self.particular.cols());
        if free == 0 {
            return Ok(self.particular);
        }
        Matrix::<Polynomials>::reserve(free, cols, ctl)?;
        let fresh: Vec<_> = fresh.take(free * cols).map(Scalar::indeterminate).collect();
        let parameters = AnyMatrix::from_scalars(cols, free, &fresh, ctl)?.transpose();
        self.particular.add(&self.kernel.mul(&parameters, ctl)?, ctl)
    }
}

/// The right-hand side that makes a system ask for the nullspace.
pub fn no_columns(a: &AnyMatrix, ctl: &Control) -> Result<AnyMatrix> {
    AnyMatrix::from_scalars(a.rows(), 0, &[], ctl)
}

fn composite(a: &Matrix<Residues>, b: &Matrix<Residues>, ctl: &Control) -> Result<Solutions<Residues>> {
    if a.rows() == a.cols()
        && let Some(inverse) = Residues::matrix_inverse(a, ctl)?
    {
        return unique(&inverse, b, ctl);
    }
    howell::Solver::new(a, ctl)?.solve(b, ctl)
}

fn unique<R: fast::Methods>(inverse: &Matrix<R>, b: &Matrix<R>, ctl: &Control) -> Result<Solutions<R>> {
    Ok(Solutions {
        particular: Some(R::matrix_product(inverse, b, ctl)?),
        kernel: inverse.block(0..inverse.rows(), 0..0),
    })
}

/// Polynomials mod a composite have no elimination. An invertible A needs none, and with numbers in A each
/// monomial of b makes a system of its own.
fn composite_polynomials(a: &AnyMatrix, b: &Matrix<Polynomials>, ctl: &Control) -> Result<AnySolutions> {
    let ring = b.ring();
    let numbers = ring.modulus().filter(|_| !a.ring().has_indeterminates()).map(|n| Residues(n.clone()));
    let Some(numbers) = numbers else {
        let inverse = if a.rows() == a.cols() { fast::unit_inverse(&*a.over(ring, ctl)?, ctl)? } else { None };
        let inverse = inverse.ok_or_else(|| {
            Error::new("mod a composite, a matrix of polynomials must be invertible for its system to be solved")
                .hint("reduce mod a prime factor, or give the indeterminates values with subs")
        })?;
        return unique(&inverse, b, ctl).map(dynamic);
    };
    let mut systems: BTreeMap<(usize, &Monomial), Vec<_>> = BTreeMap::new();
    for (i, k) in (0..b.rows()).flat_map(|i| (0..b.cols()).map(move |k| (i, k))) {
        for (monomial, c) in b[(i, k)].terms() {
            systems.entry((k, monomial)).or_insert_with(|| vec![0.into(); b.rows()])[i] = c.clone();
        }
    }
    let sides = Matrix::new(&numbers, systems.len(), b.rows(), systems.values().flatten().cloned().collect());
    let Solutions { particular, kernel } = composite(&*a.over(&numbers, ctl)?, &sides.transpose(), ctl)?;
    let gathered = |x: &Matrix<Residues>, i: usize, k: usize| -> Poly {
        let terms = systems.keys().zip(x.row(i)).filter(|(key, _)| key.0 == k);
        ring.gather(terms.map(|(key, c)| (key.1.clone(), c.clone())).collect())
    };
    let particular = particular.map(|x| Matrix::build(ring, a.cols(), b.cols(), ctl, |i, k| Ok(gathered(&x, i, k))));
    Ok((particular.transpose()?.map(Into::into), kernel.into()))
}
