//! The choice of matrix method over the algebraic numbers and quotient rings.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::basis::constant_echelon;
use super::tower::tower;
use super::{Adjoined, Generator, Ideal};
use crate::base::{Control, Result};
use crate::fast::{Assuming, Echelon, Elimination, Methods};
use crate::matrix::gauss::{self, Goal};
use crate::matrix::{Matrix, RowOp, berkowitz};
use crate::ring::{Field, Fraction, Fractions, Modulus, Ring, Symbol};

type Elements = Matrix<Adjoined>;

/// Up to this degree, elimination is quickest on the matrices that multiply by the entries.
const SMALL_FIELD: usize = 16;
const MOST_BLOCK_ENTRIES: usize = 1 << 20;

fn symbols(a: &Elements) -> BTreeSet<Symbol> {
    a.entries().iter().flat_map(|entry| entry.numerator().degrees().into_keys()).collect()
}

/// The matrix with its generators as indeterminates. Reduction commutes with a determinant, and can wait till the
/// end unless several generators swell on the way.
fn lifted(a: &Elements, ctl: &Control) -> Result<Option<Matrix<Fractions>>> {
    let generators = symbols(a).into_iter().filter(|&x| !a.ring().is_free(x)).count();
    let has_fractions = a.ring().formal().0.modulus().is_none_or(Modulus::is_prime);
    let serves = has_fractions && (generators <= 1 || a.rows() <= 5 || a.ring().has_indeterminates);
    serves.then(|| a.map(&a.ring().formal(), ctl, |entry| Ok(entry.clone()))).transpose()
}

impl Methods for Adjoined {
    fn matrix_product(a: &Elements, b: &Elements, ctl: &Control) -> Result<Elements> {
        a.mul(b, ctl)
    }

    fn det(a: &Elements, ctl: &Control) -> Result<Fraction> {
        match lifted(a, ctl)? {
            Some(lifted) => a.ring().reduced(&Fractions::det(&lifted, ctl)?, ctl),
            None => berkowitz::det(a, ctl),
        }
    }

    fn adjoint(a: &Elements, ctl: &Control) -> Result<Elements> {
        match lifted(a, ctl)? {
            Some(lifted) => Fractions::adjoint(&lifted, ctl)?.map(a.ring(), ctl, |entry| a.ring().reduced(entry, ctl)),
            None => berkowitz::adjoint(a, ctl),
        }
    }
}

/// One small field that holds all the entries of a matrix of numbers, if there is one.
fn small_field(a: &Elements, ctl: &Control) -> Result<Option<Arc<Ideal>>> {
    let field = match &a.ring().ideal {
        _ if a.ring().has_indeterminates => return Ok(None),
        Some(ideal) if ideal.is_field(ctl)? => ideal.clone(),
        Some(_) => return Ok(None),
        None => {
            let held = Generator::closure(symbols(a));
            if held.iter().fold(1usize, |most, g| most.saturating_mul(g.relation.degree as usize)) > SMALL_FIELD {
                return Ok(None);
            }
            tower(&held, ctl)?
        }
    };
    let size = field.dimension();
    Ok((size <= SMALL_FIELD && a.entries().len() * size * size <= MOST_BLOCK_ENTRIES).then_some(field))
}

/// Each entry becomes the block that multiplies by it. That respects row operations and takes 1 to I, so the blocks
/// of the reduced form are the reduced form of the blocks.
fn echelon_by_blocks(a: &Elements, field: &Arc<Ideal>, ctl: &Control) -> Result<Echelon<Adjoined>> {
    let (ring, size) = (a.ring(), field.dimension());
    let block = |entry| field.matrix(&Adjoined::quotient(field).reduced(entry, ctl)?, ctl);
    let blocks = a.entries().iter().map(block).collect::<Result<Vec<_>>>()?;
    let entry = |i: usize, j: usize| Ok(blocks[i / size * a.cols() + j / size][(i % size, j % size)].clone());
    let whole = Matrix::build(&ring.formal(), a.rows() * size, a.cols() * size, ctl, entry)?;
    let Echelon { rref, pivots } = constant_echelon(&whole, ctl)?;
    let entry =
        |i: usize, j| ring.reduced(&field.element((0..size).map(|k| &rref[(i * size + k, j * size)]), ctl)?, ctl);
    let pivots = pivots.iter().step_by(size).map(|col| col / size).collect();
    Ok(Echelon { rref: Matrix::build(ring, a.rows(), a.cols(), ctl, entry)?, pivots })
}

/// A·Aᵀ, if that needs no root of a polynomial though A does. So it is for a matrix of eigenvectors, whose columns
/// are conjugates: each lies in a small field, and all together in a vast one.
fn simple_gram(a: &Elements, ctl: &Control) -> Result<Option<Elements>> {
    let roots = |a: &Elements| Generator::closure(symbols(a)).iter().filter(|generator| !generator.is_surd()).count();
    if a.ring().ideal.is_some() || a.rows() != a.cols() || roots(a) < 3 {
        return Ok(None);
    }
    match a.mul(&a.transpose(), ctl) {
        Err(error) if error.is_interruption() => Err(error),
        gram => Ok(gram.ok().filter(|gram| roots(gram) == 0)),
    }
}

impl Elimination for Adjoined {
    fn matrix_inverse(a: &Elements, ctl: &Control) -> Result<Option<Elements>> {
        let (ring, n) = (a.ring(), a.rows());
        if let Some(gram) = simple_gram(a, ctl)? {
            return Self::matrix_inverse(&gram, ctl)?.map(|inverse| a.transpose().mul(&inverse, ctl)).transpose();
        }
        if small_field(a, ctl)?.is_some() {
            let Echelon { rref, pivots } = Self::echelon(&a.augment(&Matrix::identity(ring, n, ctl)?), ctl)?.result;
            return Ok(pivots.iter().all(|&col| col < n).then(|| rref.block(0..n, n..2 * n)));
        }
        let reciprocal = ring.unit_inverse(&Self::det(a, ctl)?, ctl)?;
        reciprocal.map(|reciprocal| Self::adjoint(a, ctl)?.scale(&reciprocal, ctl)).transpose()
    }

    fn echelon(a: &Elements, ctl: &Control) -> Result<Assuming<Echelon<Adjoined>, Fraction>> {
        let ring = a.ring();
        if let Some(field) = small_field(a, ctl)? {
            return Ok(Assuming { result: echelon_by_blocks(a, &field, ctl)?, pivots: Vec::new() });
        }
        // A wide matrix that starts with an invertible block reduces by its inverse.
        let n = a.rows();
        if let Some(first) = (a.cols() >= n && !ring.has_indeterminates).then(|| a.block(0..n, 0..n))
            && simple_gram(&first, ctl)?.is_some()
            && let Some(inverse) = Self::matrix_inverse(&first, ctl)?
        {
            let rref = Matrix::identity(ring, n, ctl)?.augment(&inverse.mul(&a.block(0..n, n..a.cols()), ctl)?);
            return Ok(Assuming { result: Echelon { rref, pivots: (0..n).collect() }, pivots: Vec::new() });
        }
        let done = gauss::eliminate(a, a.cols(), Goal::Reduced, ctl)?;
        // The rows were divided by the pivots, whose product is the minor that must not vanish.
        let scales = done.ops.iter().filter(|(_, op)| matches!(op, RowOp::Scale { .. }) && ring.has_indeterminates);
        let minor =
            ring.inverse(&ring.product(scales.filter_map(|(_, op)| op.factor().cloned()).map(Ok), ctl)?, ctl)?;
        Ok(Assuming { result: Echelon { rref: done.matrix, pivots: done.pivots }, pivots: vec![minor] })
    }

    fn rank(a: &Elements, ctl: &Control) -> Result<Assuming<usize, Fraction>> {
        Self::echelon(a, ctl).map(|Assuming { result, pivots }| Assuming { result: result.pivots.len(), pivots })
    }

    fn det_gauss(a: &Elements, ctl: &Control) -> Result<Fraction> {
        gauss::eliminate(a, a.cols(), Goal::Triangular, ctl)?.det(ctl)
    }
}
