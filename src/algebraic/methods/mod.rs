//! The choice of matrix method over the algebraic numbers and quotient rings.

mod balanced;
mod coordinates;
mod enclosed;
mod gram;
mod numbered;
#[cfg(test)]
mod tests;
mod traces;

use std::collections::BTreeSet;

use self::balanced::{Balanced, balanced, inverses, many_surds, scaled};
use self::coordinates::Span;
use self::numbered::Numbered;
use super::{Adjoined, Relations};
use crate::base::{Control, Result};
use crate::fast::packed::Packed;
use crate::fast::{Assuming, Echelon, Elimination, Methods};
use crate::matrix::gauss::{self, Goal};
use crate::matrix::{Matrix, berkowitz};
use crate::ring::{Field, Fraction, Fractions, Ring, Symbol};

type Elements<G> = Matrix<Adjoined<G>>;

/// With a shorter side, coordinates do not repay the table of products that they need.
const LEAST_SIDE: usize = 6;

fn symbols<G: Relations>(a: &Elements<G>) -> BTreeSet<Symbol> {
    let mut found = BTreeSet::new();
    for entry in a.entries() {
        if entry.holds(&|x| !found.contains(&x)) {
            found.extend(entry.symbols());
        }
    }
    found
}

/// The matrix with its generators as indeterminates. Reduction commutes with a determinant, and can wait till the
/// end unless several generators swell on the way.
fn lifted<G: Relations>(a: &Elements<G>, ctl: &Control) -> Result<Option<Matrix<Fractions>>> {
    let generators = symbols(a).into_iter().filter(|&x| !a.ring().is_letter(x)).count();
    let has_fractions = a.ring().formal().0.has_fractions();
    let small = if many_surds(a).is_some_and(|count| count > 8) { 8 } else { 5 };
    let serves = has_fractions && (generators <= 1 || a.rows() <= small || a.ring().has_indeterminates);
    serves.then(|| a.map(&a.ring().formal(), ctl, |entry| Ok(entry.clone()))).transpose()
}

/// The ring of small dimension that holds matrices of some size.
fn span<'a, G: Relations>(matrices: &[&'a Elements<G>], ctl: &Control) -> Result<Option<Span<'a, G>>> {
    if matrices.iter().all(|a| a.rows().min(a.cols()) >= LEAST_SIDE) { Span::of(matrices, ctl) } else { Ok(None) }
}

/// A square matrix's result in a small finite field, or else by the primes that split its ring, if either serves.
fn by_kernels<G: Relations, T>(
    a: &Elements<G>,
    in_field: impl FnOnce(&Numbered<G>, &Packed) -> Result<T>,
    by_primes: impl FnOnce(&Span<G>) -> Result<Option<T>>,
    ctl: &Control,
) -> Result<Option<T>> {
    let Some(span) = span(&[a], ctl)? else { return Ok(None) };
    match Numbered::new(&span, a, ctl)? {
        Some(numbered) => in_field(&numbered, &numbered.numbers(a, ctl)?).map(Some),
        None if span.ideal.ring.modulus().is_some() => Ok(None),
        None => by_primes(&span),
    }
}

impl<G: Relations> Methods for Adjoined<G> {
    fn matrix_product(a: &Elements<G>, b: &Elements<G>, ctl: &Control) -> Result<Elements<G>> {
        let Some(span) = span(&[a, b], ctl)? else {
            let is_large = a.rows().min(a.cols()).min(b.cols()) >= LEAST_SIDE;
            if is_large && let Some(product) = balanced::product(a, b, ctl)? {
                return Ok(product);
            }
            return traces::product(a, b, ctl)?.map_or_else(|| a.mul(b, ctl), Ok);
        };
        match Numbered::new(&span, a, ctl)? {
            Some(k) => k.elements(&k.field().product(&k.numbers(a, ctl)?, &k.numbers(b, ctl)?, ctl)?, ctl),
            None if span.can_represent(b) => span.product(a, b, ctl),
            None => a.mul(b, ctl),
        }
    }

    fn det(a: &Elements<G>, ctl: &Control) -> Result<Fraction> {
        if let Some(det) = by_kernels(a, |k, a| k.element(k.field().det(a, ctl)?, ctl), |span| span.det(a, ctl), ctl)? {
            return Ok(det);
        }
        if let Some(det) = gram::det(a, ctl)? {
            return Ok(det);
        }
        if let Some(Balanced { matrix, left, right }) = balanced(a, ctl)? {
            let scale = a.ring().product(left.into_iter().chain(right).map(Ok), ctl)?;
            return a.ring().div(&Self::det(&matrix, ctl)?, &scale, ctl);
        }
        balanced::check_terms(a)?;
        match lifted(a, ctl)? {
            Some(lifted) => a.ring().reduced(&Fractions::det(&lifted, ctl)?, ctl),
            None => berkowitz::det(a, ctl),
        }
    }

    fn adjoint(a: &Elements<G>, ctl: &Control) -> Result<Elements<G>> {
        let in_field = |k: &Numbered<G>, a: &Packed| k.elements(&k.field().adjoint(a, ctl)?, ctl);
        if let Some(adjoint) = by_kernels(a, in_field, |span| span.adjoint(a, ctl), ctl)? {
            return Ok(adjoint);
        }
        match lifted(a, ctl)? {
            Some(lifted) => Fractions::adjoint(&lifted, ctl)?.map(a.ring(), ctl, |entry| a.ring().reduced(entry, ctl)),
            None => berkowitz::adjoint(a, ctl),
        }
    }
}

impl<G: Relations> Adjoined<G> {
    /// The coefficients of det(tI − A), from tⁿ down, if there is a quicker way to them than that determinant.
    pub fn quick_charpoly(a: &Elements<G>, ctl: &Control) -> Result<Option<Vec<Fraction>>> {
        if let Some(Balanced { left, .. }) = balanced(a, ctl)? {
            let similar = scaled(a, &left, &inverses(a, &left, ctl)?, ctl)?;
            if symbols(&similar).len() < symbols(a).len() {
                return Self::quick_charpoly(&similar, ctl);
            }
        }
        let in_field =
            |k: &Numbered<G>, a: &Packed| k.field().charpoly(a, ctl)?.iter().map(|&c| k.element(c, ctl)).collect();
        by_kernels(a, in_field, |span| span.charpoly(a, ctl), ctl)
    }
}

impl<G: Relations> Elimination for Adjoined<G> {
    fn matrix_inverse(a: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
        let ring = a.ring();
        if let Some(Balanced { matrix, left, right }) = balanced(a, ctl)? {
            return Self::matrix_inverse(&matrix, ctl)?.map(|inverse| scaled(&inverse, &right, &left, ctl)).transpose();
        }
        if gram::is_transposed(a) {
            return Ok(Self::matrix_inverse(&a.transpose(), ctl)?.map(|inverse| inverse.transpose()));
        }
        if let Some(gram) = gram::simple(a, ctl)? {
            return Self::matrix_inverse(&gram, ctl)?.map(|inverse| a.transpose().mul(&inverse, ctl)).transpose();
        }
        if let Some(span) = Span::of(&[a], ctl)? {
            if let Some(k) = Numbered::new(&span, a, ctl)? {
                return k.field().inverse(&k.numbers(a, ctl)?, ctl)?.map(|x| k.elements(&x, ctl)).transpose();
            }
            if span.can_represent(a) && span.ideal.ring.has_fractions() {
                return span.inverse(a, ctl);
            }
        }
        let reciprocal = ring.unit_inverse(&Self::det(a, ctl)?, ctl)?;
        reciprocal.map(|reciprocal| Self::adjoint(a, ctl)?.scale(&reciprocal, ctl)).transpose()
    }

    fn echelon(a: &Elements<G>, ctl: &Control) -> Result<Assuming<Echelon<Self>, Fraction>> {
        let ring = a.ring();
        if let Some(span) = Span::of(&[a], ctl)? {
            if let Some(k) = Numbered::new(&span, a, ctl)? {
                let (rref, pivots) = k.field().echelon(&k.numbers(a, ctl)?, ctl)?;
                return Ok(Assuming { result: Echelon { rref: k.elements(&rref, ctl)?, pivots }, pivots: Vec::new() });
            }
            if span.can_represent(a) && ring.relations.make_a_field(ctl)? {
                return Ok(Assuming { result: span.echelon(a, ctl)?, pivots: Vec::new() });
            }
        }
        if enclosed::has_independent_columns(a, ctl)? {
            let rref = Matrix::from_fn(ring, a.rows(), a.cols(), |i, j| if i == j { ring.one() } else { ring.zero() });
            return Ok(Assuming { result: Echelon { rref, pivots: (0..a.cols()).collect() }, pivots: Vec::new() });
        }
        if let Some(Balanced { matrix, right, .. }) = balanced(a, ctl)? {
            // A has the rows of M·R⁻¹, and each of those is scaled back to a pivot of 1.
            let Echelon { rref, pivots } = Self::echelon(&matrix, ctl)?.result;
            let left = Vec::from_iter((0..a.rows()).map(|i| pivots.get(i).map_or(ring.one(), |&j| right[j].clone())));
            let rref = scaled(&rref, &left, &inverses(a, &right, ctl)?, ctl)?;
            return Ok(Assuming { result: Echelon { rref, pivots }, pivots: Vec::new() });
        }
        // A wide matrix that starts with an invertible block reduces by its inverse.
        let n = a.rows();
        if let Some(first) = (a.cols() >= n && !ring.has_indeterminates).then(|| a.block(0..n, 0..n))
            && gram::simple(&first, ctl)?.is_some()
            && let Some(inverse) = Self::matrix_inverse(&first, ctl)?
        {
            let rref = Matrix::identity(ring, n, ctl)?.augment(&inverse.mul(&a.block(0..n, n..a.cols()), ctl)?);
            return Ok(Assuming { result: Echelon { rref, pivots: (0..n).collect() }, pivots: Vec::new() });
        }
        let done = gauss::eliminate(a, a.cols(), Goal::Reduced, ctl)?;
        let minor = if ring.has_indeterminates { done.product_of_pivots(ctl)? } else { ring.one() };
        Ok(Assuming { result: Echelon { rref: done.matrix, pivots: done.pivots }, pivots: vec![minor] })
    }

    fn rank(a: &Elements<G>, ctl: &Control) -> Result<Assuming<usize, Fraction>> {
        let is_wide = a.rows() < a.cols() && Span::of(&[a], ctl)?.is_none();
        if is_wide && enclosed::has_independent_columns(&a.transpose(), ctl)? {
            return Ok(Assuming { result: a.rows(), pivots: Vec::new() });
        }
        Self::echelon(a, ctl).map(|Assuming { result, pivots }| Assuming { result: result.pivots.len(), pivots })
    }

    fn det_gauss(a: &Elements<G>, ctl: &Control) -> Result<Fraction> {
        gauss::eliminate(a, a.cols(), Goal::Triangular, ctl)?.det(ctl)
    }
}
