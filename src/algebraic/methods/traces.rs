//! Products such as Q·D·Qᵀ, where the columns of A are conjugates, and the rows of B are too.
//!
//! The sum over the roots λ of a(λ)·c(λ)·b(λ) is Σ aᵤ·hᵤ₊ᵥ·bᵥ, where hₜ is the sum of c(λ)·λᵗ. So the roots of one
//! polynomial make a product of three matrices that hold none of them.

use super::{Elements, enclosed, symbols};
use crate::algebraic::conjugates::{self, Conjugation};
use crate::algebraic::isolation::Roots;
use crate::algebraic::{Adjoined, FORMAL, Generator, Kind, NUMBERS, Relations, symmetric};
use crate::base::{Arrange, Control, Result};
use crate::fast::Methods;
use crate::matrix::Matrix;
use crate::ring::{Field, Fraction, Monomial, Poly, Quotients, Ring, Symbol};

/// For a lower degree, the plain product is as quick.
const LEAST_DEGREE: usize = 5;

/// A column of A and its row of B, written in the first root of their polynomial.
#[derive(PartialEq)]
struct TraceTerm {
    first: &'static Generator,
    column: Vec<Fraction>,
    row: Vec<Fraction>,
    /// Of the square roots that both had as a factor, each with whether that was one over its root.
    radicands: Vec<(bool, Fraction)>,
}

/// The nested square roots that every term of these numbers holds, and the numbers without them. `None` if terms differ.
fn without_square_roots<'a>(line: impl Iterator<Item = &'a Fraction>) -> Option<(Monomial, Vec<Fraction>)> {
    let (mut shared, mut stripped) = (None, Vec::new());
    for entry in line {
        let is_nested = |x: &Symbol| Generator::of(*x).is_some_and(|held| matches!(held.kind, Kind::Sqrt { .. }));
        let nested = Vec::from_iter(entry.symbols().into_iter().filter(is_nested));
        let mut parts = entry.numerator().collect(|x| nested.contains(&x));
        let Some((monomial, part)) = parts.pop_first() else {
            stripped.push(entry.clone());
            continue;
        };
        if !parts.is_empty() || *shared.get_or_insert_with(|| monomial.clone()) != monomial {
            return None;
        }
        stripped.push(Fraction::as_given(part, entry.denominator().clone()));
    }
    Some((shared.unwrap_or_default(), stripped))
}

/// Column k and row k with their root, if they share their square roots, and hold one root beside those of rationals.
fn pair<G: Relations>(a: &Elements<G>, b: &Elements<G>, k: usize) -> Option<(&'static Generator, TraceTerm)> {
    let ((shared, column), (again, row)) = (without_square_roots(a.col(k))?, without_square_roots(b.row(k).iter())?);
    let mut radicands = Vec::new();
    for (x, _) in shared.powers() {
        let Kind::Sqrt { radicand, is_reciprocal, .. } = &Generator::of(x)?.kind else { return None };
        radicands.push((*is_reciprocal, Fraction::from(radicand.clone())));
    }
    let numbers = column.iter().chain(&row).chain(radicands.iter().map(|(_, radicand)| radicand));
    let held = Generator::closure(numbers.flat_map(Fraction::symbols));
    let root = *held.last()?;
    let Kind::Root(roots, _) = root.kind else { return None };
    if shared != again || roots.degree() < LEAST_DEGREE || !conjugates::lie_beside(root, &held) {
        return None;
    }
    let first = Generator::root(roots, 0);
    let conjugation = Conjugation::new(root, first);
    let moved = |line: Vec<Fraction>| line.iter().map(|entry| conjugation.image(entry)).collect();
    let mut radicands = Vec::from_iter(radicands.iter().map(|(below, n)| (*below, conjugation.image(n))));
    radicands.arrange_by_key(|(below, _)| *below);
    Some((root, TraceTerm { first, column: moved(column), row: moved(row), radicands }))
}

impl TraceTerm {
    /// The coefficients of each number in the powers of the root, as a row.
    fn coefficients<G: Relations>(&self, ring: &Adjoined<G>, all: &[Fraction], ctl: &Control) -> Result<Elements<G>> {
        let parts = Vec::from_iter(all.iter().map(|number| number.numerator().coefficients(self.first.symbol)));
        let none = Poly::default();
        Matrix::build(ring, all.len(), self.first.degree() as usize, ctl, |i, k| {
            FORMAL.ratio(parts[i].get(&(k as u32)).unwrap_or(&none), all[i].denominator(), ctl)
        })
    }

    /// The sum of column times row over all the roots. `None` if an inverse at one root need not serve the others.
    fn sum<G: Relations>(&self, ring: &Adjoined<G>, roots: &Roots, ctl: &Control) -> Result<Option<Elements<G>>> {
        let held = Generator::closure(self.radicands.iter().flat_map(|(_, radicand)| radicand.symbols()));
        let surds = Vec::from_iter(held.into_iter().filter(|generator| generator.is_surd()));
        let d = roots.degree();
        if conjugates::degree_over(self.first, &surds, ctl)? < d {
            return Ok(None);
        }
        let square = |(below, n): &(bool, Fraction)| if *below { NUMBERS.inverse(n, ctl) } else { Ok(n.clone()) };
        let weight = self.coefficients(ring, &[NUMBERS.product(self.radicands.iter().map(square), ctl)?], ctl)?;
        let sums = symmetric::power_sums(roots, 3 * d, ctl)?;
        let traces = weight.mul(&Matrix::from_fn(ring, d, 2 * d - 1, |u, t| sums[u + t].clone()), ctl)?;
        let hankel = Matrix::from_fn(ring, d, d, |u, v| traces[(0, u + v)].clone());
        let left = Adjoined::matrix_product(&self.coefficients(ring, &self.column, ctl)?, &hankel, ctl)?;
        Adjoined::matrix_product(&left, &self.coefficients(ring, &self.row, ctl)?.transpose(), ctl).map(Some)
    }
}

/// A·B, where its conjugates spare the work.
pub fn product<G: Relations>(a: &Elements<G>, b: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
    match by_families(a, b, ctl)? {
        None if a.rows() == a.cols() && b.rows() == b.cols() => if_diagonal(a, b, ctl),
        found => Ok(found),
    }
}

/// In Qᵀ·Q, each zero needs two roots together. But for an invertible B, A·B = D just if (B·A)·B = B·D, which needs one
/// at a time.
fn if_diagonal<G: Relations>(a: &Elements<G>, b: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
    let Some(reversed) = by_families(b, a, ctl)? else { return Ok(None) };
    if holds_roots(&reversed, 1) || !enclosed::has_independent_columns(b, ctl)? {
        return Ok(None);
    }
    let (ring, n) = (a.ring(), a.rows());
    let entry = |i, j| if i == j { ring.dot(a.row(i).iter().zip(b.col(j)), ctl) } else { Ok(ring.zero()) };
    let diagonal = Matrix::build(ring, n, n, ctl, entry)?;
    let difference = reversed.mul(b, ctl)?.first_difference(&b.mul(&diagonal, ctl)?, ctl)?;
    Ok(difference.is_none().then_some(diagonal))
}

fn holds_roots<G: Relations>(a: &Elements<G>, least: usize) -> bool {
    let is_root = |x: &Symbol| Generator::of(*x).is_some_and(|held| matches!(held.kind, Kind::Root(..)));
    symbols(a).into_iter().filter(is_root).count() >= least
}

/// A·B, if some of its columns and rows run through all the roots of a polynomial.
fn by_families<G: Relations>(a: &Elements<G>, b: &Elements<G>, ctl: &Control) -> Result<Option<Elements<G>>> {
    let ring = a.ring();
    if G::ARE_FIXED || ring.has_indeterminates || !holds_roots(a, LEAST_DEGREE) {
        return Ok(None);
    }
    let pairs = (0..a.cols()).map(|k| ctl.poll().map(|()| pair(a, b, k))).collect::<Result<Vec<_>>>()?;
    let (mut left, mut total) = (Vec::from_iter(0..a.cols()), None::<Elements<G>>);
    for (k, (root, own)) in pairs.iter().enumerate().filter_map(|(k, pair)| Some((k, pair.as_ref()?))) {
        let Kind::Root(roots, 0) = root.kind else { continue };
        let place_of = |number: usize| {
            let wanted = Generator::root(roots, number);
            left.iter().copied().find(|&j| matches!(&pairs[j], Some((root, pair)) if *root == wanted && pair == own))
        };
        let Some(family) = Option::<Vec<_>>::from_iter((0..roots.degree()).map(place_of)) else { continue };
        if family.contains(&k)
            && let Some(sum) = own.sum(ring, roots, ctl)?
        {
            left.retain(|j| !family.contains(j));
            total = Some(total.map_or(Ok(sum.clone()), |total| total.add(&sum, ctl))?);
        }
    }
    let Some(total) = total else { return Ok(None) };
    let columns = Matrix::from_fn(ring, a.rows(), left.len(), |i, k| a[(i, left[k])].clone());
    let rows = Matrix::from_fn(ring, left.len(), b.cols(), |k, j| b[(left[k], j)].clone());
    total.add(&columns.mul(&rows, ctl)?, ctl).map(Some)
}
