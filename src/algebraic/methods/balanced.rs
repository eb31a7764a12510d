//! Matrices with many square roots of rationals. Often each row and column has its own, as in the Q and R of `qr`, and
//! scaling them takes the roots away.

use rustc_hash::FxHashSet;

use super::{Elements, symbols};
use crate::algebraic::{Adjoined, Generator, Relations};
use crate::base::{Control, Error, Result, limits, prose};
use crate::fast::Methods;
use crate::matrix::Matrix;
use crate::ring::{Field, Fraction, Poly, Ring};

/// With fewer square roots the field is small enough as it is.
const LEAST_ROOTS: usize = 5;

/// How many generators a matrix of numbers holds, if they are many and all are square roots of rationals.
pub fn many_surds<G: Relations>(a: &Elements<G>) -> Option<usize> {
    if G::ARE_FIXED {
        return None;
    }
    let held = symbols(a);
    let are_surds = held.iter().all(|&x| Generator::of(x).is_some_and(Generator::is_surd));
    (are_surds && held.len() >= LEAST_ROOTS).then_some(held.len())
}

/// M = L·A·R, with the diagonals of L and R.
pub struct Balanced<G: Relations> {
    pub matrix: Elements<G>,
    pub left: Vec<Fraction>,
    pub right: Vec<Fraction>,
}

/// Scales each line so as to clear the first term of one entry, along a tree that joins the rows and columns. `None`
/// unless that leaves fewer square roots.
pub fn balanced<G: Relations>(a: &Elements<G>, ctl: &Control) -> Result<Option<Balanced<G>>> {
    let Some(count) = many_surds(a) else { return Ok(None) };
    let (ring, rows) = (a.ring(), a.rows());
    // The lines are the rows, and then the columns.
    let mut factors = vec![None; rows + a.cols()];
    while let Some(start) = factors.iter().position(Option::is_none) {
        factors[start] = Some(ring.one());
        let mut waiting = vec![(start, ring.one())];
        while let Some((line, factor)) = waiting.pop() {
            for other in if line < rows { rows..factors.len() } else { 0..rows } {
                let entry = &a[(line.min(other), line.max(other) - rows)];
                if factors[other].is_none() && !ring.is_zero(entry) {
                    let (monomial, _) = ring.mul(entry, &factor, ctl)?.numerator().terms()[0].clone();
                    let own = Fraction::from(Poly::term(monomial, 1.into()));
                    factors[other] = Some(own.clone());
                    waiting.push((other, own));
                }
            }
        }
    }
    let mut left = Vec::from_iter(factors.into_iter().flatten());
    let right = left.split_off(rows);
    let matrix = scaled(a, &left, &right, ctl)?;
    Ok((symbols(&matrix).len() < count).then_some(Balanced { matrix, left, right }))
}

/// L·A·R, for these diagonals.
pub fn scaled<G: Relations>(
    a: &Elements<G>,
    left: &[Fraction],
    right: &[Fraction],
    ctl: &Control,
) -> Result<Elements<G>> {
    let ring = a.ring();
    Matrix::build_parallel(ring, a.rows(), a.cols(), ctl, |i, j| {
        ring.mul(&ring.mul(&left[i], &a[(i, j)], ctl)?, &right[j], ctl)
    })
}

pub fn inverses<G: Relations>(a: &Elements<G>, all: &[Fraction], ctl: &Control) -> Result<Vec<Fraction>> {
    all.iter().map(|factor| a.ring().inverse(factor, ctl)).collect()
}

/// Refuses a dense matrix whose determinant can be expected to have too many terms. Those are bounded by the size of the
/// field, by the choices of one kind of term from each row, and by the terms in all the n! products.
pub fn check_terms<G: Relations>(a: &Elements<G>) -> Result<()> {
    let Some(count) = many_surds(a) else { return Ok(()) };
    let (mut by_kinds, mut by_products) = (1.0, 1.0);
    for i in 0..a.rows() {
        let terms = a.row(i).iter().map(|entry| entry.numerator().terms());
        let kinds = FxHashSet::from_iter(terms.clone().flatten().map(|(monomial, _)| monomial));
        by_kinds *= kinds.len() as f64;
        by_products *= ((i + 1) * terms.map(<[_]>::len).max().unwrap_or(0)) as f64;
    }
    let zeros = a.entries().iter().filter(|entry| a.ring().is_zero(entry)).count();
    let is_dense = 4 * zeros <= a.entries().len();
    if is_dense && (count as f64).exp2().min(by_kinds).min(by_products) > limits::SURD_TERMS as f64 {
        let cause = format!("with {count} independent square roots, this determinant would have too many terms");
        return Err(Error::limit(cause, format_args!("{} terms", limits::SURD_TERMS))
            .hint(prose!("for decimals, round the entries first, as in ", ["approx(det(round(A, 20)))"])));
    }
    Ok(())
}

/// A·B, if the square roots of A's columns and of B's rows cancel.
pub fn product<G: Relations>(a: &Elements<G>, b: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
    let Some(first) = balanced(a, ctl)? else { return Ok(None) };
    let Some(second) = balanced(b, ctl)? else { return Ok(None) };
    let ring = a.ring();
    let between = first.right.iter().zip(&second.left).map(|(x, y)| ring.inverse(&ring.mul(x, y, ctl)?, ctl));
    let left = scaled(&first.matrix, &vec![ring.one(); a.rows()], &between.collect::<Result<Vec<_>>>()?, ctl)?;
    if symbols(&left).len() >= symbols(a).len() {
        return Ok(None);
    }
    let inner = Adjoined::matrix_product(&left, &second.matrix, ctl)?;
    scaled(&inner, &inverses(a, &first.left, ctl)?, &inverses(a, &second.right, ctl)?, ctl).map(Some)
}
