//! `solve` and `nullspace`: the method for each ring, and the general solution.

use std::collections::{BTreeMap, BTreeSet};

use super::evaluator::Evaluator;
use super::linear::{self, with_quotients};
use super::operators;
use super::value::Value;
use crate::base::{Control, Error, Result};
use crate::fast::{self, Elimination};
use crate::matrix::systems::{self, Solutions};
use crate::matrix::{Matrix, howell};
use crate::ring::{Monomial, Poly, Polynomials, Residues, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Stored};

/// One solution if there is any, and columns that generate the nullspace.
type AnySolutions = (Option<AnyMatrix>, AnyMatrix);

fn dynamic<R: Stored>(solutions: Solutions<R>) -> AnySolutions {
    (solutions.particular.map(Into::into), solutions.kernel.into())
}

impl Evaluator<'_> {
    fn solutions(&mut self, a: &AnyMatrix, b: &AnyMatrix) -> Result<AnySolutions> {
        let (ring, ctl) = (a.ring().join(&b.ring())?, self.ctl);
        Matrix::<Residues>::reserve(a.rows(), a.cols() + b.cols(), ctl)?;
        match &ring {
            AnyRing::Residues(r) if linear::is_composite(&ring) => {
                composite(&*a.over(r, ctl)?, &*b.over(r, ctl)?, ctl).map(dynamic)
            }
            _ => with_quotients!(ring, field => {
                let both = a.over(&field, ctl)?.augment(&*b.over(&field, ctl)?);
                let echelon = Elimination::echelon(&both, ctl)?;
                self.note(linear::assumption(&both, &echelon.pivots, ctl)?);
                systems::solutions(&echelon.result.rref, &echelon.result.pivots, a.cols(), ctl).map(dynamic)
            }, else r => composite_polynomials(a, &*b.over(&r, ctl)?, ctl)),
        }
    }

    pub fn nullspace(&mut self, a: &AnyMatrix) -> Result<Value> {
        let kernel = self.solutions(a, &no_columns(a, self.ctl)?)?.1;
        Value::matrix(kernel, self.ctl)
    }

    /// Each column of the solution gets parameters of its own.
    pub fn solve(&mut self, a: &AnyMatrix, b: &AnyMatrix) -> Result<Value> {
        let ((particular, kernel), ctl) = (self.solutions(a, b)?, self.ctl);
        let particular = particular.ok_or_else(|| Error::new("no solution: the equations contradict each other"))?;
        let (particular, free) = (Value::matrix(particular, ctl)?, kernel.cols());
        if free == 0 {
            return Ok(particular);
        }
        Matrix::<Polynomials>::reserve(free, b.cols(), ctl)?;
        let held = &a.symbols() | &b.symbols();
        let fresh: Vec<_> = self.fresh_parameters(&held).take(free * b.cols()).map(Scalar::indeterminate).collect();
        let parameters = Value::matrix(AnyMatrix::from_scalars(b.cols(), free, &fresh, ctl)?.transpose(), ctl)?;
        operators::add(&particular, false, &operators::multiply(&Value::matrix(kernel, ctl)?, &parameters, ctl)?, ctl)
    }

    /// t1, t2, …, but for those that the system holds and those that name a variable.
    fn fresh_parameters(&self, held: &BTreeSet<Symbol>) -> impl Iterator<Item = Symbol> {
        let unassigned = (1u64..).map(|k| format!("t{k}")).filter(|name| self.session.variable(name).is_none());
        unassigned.filter_map(|name| Symbol::named(&name)).filter(|t| !held.contains(t))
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
