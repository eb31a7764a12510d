//! Hermite and Smith forms over F[x], by linear algebra over F where the matrix allows it. Over Q, Euclid's algorithm on
//! polynomials swells their coefficients.

use super::frobenius::CyclicBasis;
use crate::base::{Control, Result};
use crate::linear::polynomials::{dense, in_terms_of};
use crate::linear::{General, Notes, adjoint, conditions, det, solve};
use crate::matrix::{Matrix, forms};
use crate::ring::{Dense, Ring, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, Scalar, Scalars};

type Lists = Matrix<Dense<Scalars>>;

/// With fewer rows, Euclid's algorithm is as quick.
const LEAST_ROWS: usize = 5;
/// The degree of a determinant is the size of a system.
const MOST_DEGREE: usize = 400;

pub fn smith(a: &Lists, ctl: &Control) -> Result<Lists> {
    let Some(factors) = of_pencil(a, ctl)? else { return forms::smith_by(hermite, a, ctl) };
    let (ring, ones) = (a.ring(), a.rows() - factors.len());
    Ok(Matrix::from_fn(ring, a.rows(), a.cols(), |i, j| match i.checked_sub(ones) {
        _ if i != j => ring.zero(),
        Some(k) => factors[k].clone(),
        None => ring.one(),
    }))
}

/// The invariant factors, other than 1, of x·B − C for an invertible B: those of the rational canonical form of B⁻¹·C.
fn of_pencil(a: &Lists, ctl: &Control) -> Result<Option<Vec<Vec<Scalar>>>> {
    if a.rows() < LEAST_ROWS || a.rows() != a.cols() || a.entries().iter().any(|f| f.len() > 2) {
        return Ok(None);
    }
    let field = &a.ring().0;
    let coefficient =
        |k: usize| a.map(field, ctl, |f| Ok(f.get(k).cloned().unwrap_or_else(|| field.zero())))?.stored(ctl);
    let (b, c) = (coefficient(1)?, coefficient(0)?.scale(&Scalar::integer(-1), ctl)?);
    // The forms of an irrational number differ with the way that it was found.
    if matches!(b.ring().join(&c.ring())?, AnyRing::Algebraic(_)) {
        return Ok(None);
    }
    let Some(quotient) = only_solution(&b, &c, ctl)? else { return Ok(None) };
    Ok(Some(CyclicBasis::of(&quotient, ctl)?.chains.into_iter().map(|chain| chain.polynomial).collect()))
}

fn only_solution(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Option<AnyMatrix>> {
    let general = solve(a, b, &mut Notes::default(), ctl)?;
    Ok(general.filter(|General { kernel, .. }| kernel.cols() == 0).map(|general| general.particular))
}

pub fn hermite(a: &Lists, ctl: &Control) -> Result<Lists> {
    with_one_pivot(a, ctl)?.map_or_else(|| forms::hermite(a, ctl), Ok)
}

/// The form of [A | B] over Q[x], if it has the usual shape: all pivots but the last are 1.
///
/// Let d be det(A), and w the last column of adj(A). Each row r of A has r·w ≡ 0 mod d. If wₙ is a unit mod d, the rows
/// with that property have index d, as the span of those of A has, so the two are the same. A basis is d·eₙ, and each
/// eᵢ − (wᵢ/wₙ)·eₙ. With H for that basis, the rest of the form is H·A⁻¹·B.
fn with_one_pivot(both: &Lists, ctl: &Control) -> Result<Option<Lists>> {
    let (n, ring, x) = (both.rows(), both.ring(), Symbol::t());
    let is_rational = both.entries().iter().flatten().all(|c| matches!(c, Scalar::Integer(_) | Scalar::Rational(_)));
    if n < LEAST_ROWS || both.cols() < n || !is_rational {
        return Ok(None);
    }
    let row_degree = |i: usize| both.row(i)[..n].iter().map(|f| f.len().saturating_sub(1)).max().unwrap_or(0);
    if (0..n).map(row_degree).sum::<usize>() > MOST_DEGREE {
        return Ok(None);
    }
    let a = in_terms_of(&both.block(0..n, 0..n), x, ctl)?;
    let d = det(&a, ctl)?;
    if d.is_zero() || !conditions::gcd(&det(&a.minor(n - 1, n - 1, ctl)?, ctl)?, &d, ctl)?.is_number() {
        return Ok(None);
    }
    let list = |p: &Scalar| dense(p, x, ctl).map(Option::unwrap_or_default);
    let (adjoint, pivot) = (adjoint(&a, ctl)?, ring.monic(&list(&d)?, ctl)?);
    let w = (0..n).map(|i| list(&adjoint.entry(i, n - 1))).collect::<Result<Vec<_>>>()?;
    let Some(ratios) = quotients_mod(&w[..n - 1], &w[n - 1], &pivot, ctl)? else { return Ok(None) };
    let h = Matrix::from_fn(ring, n, n, |i, j| match ratios.get(i) {
        Some(ratio) if j == n - 1 => ring.neg(ratio),
        None if j == n - 1 => pivot.clone(),
        _ if i == j => ring.one(),
        _ => ring.zero(),
    });
    let right = adjoint.mul(&in_terms_of(&both.block(0..n, n..both.cols()), x, ctl)?, ctl)?;
    let multiple = in_terms_of(&h, x, ctl)?.mul(&right, ctl)?;
    let rest = Matrix::build(ring, n, multiple.cols(), ctl, |i, j| list(&multiple.entry(i, j).div(&d, ctl)?))?;
    Ok(Some(h.augment(&rest)))
}

/// Each f/g mod m, if g is a unit there: the solutions of one system, whose columns are g, x·g, x²·g, … mod m.
fn quotients_mod(all: &[Vec<Scalar>], g: &[Scalar], m: &[Scalar], ctl: &Control) -> Result<Option<Vec<Vec<Scalar>>>> {
    let (ring, degree) = (Dense(Scalars(AnyRing::INTEGERS)), m.len() - 1);
    let reduced = |f: &[Scalar]| ring.div_rem(f, m, ctl).map(|(_, rest)| rest);
    let as_columns = |lists: &[Vec<Scalar>]| {
        let entry = &mut |i: usize, j: usize| Ok(lists[j].get(i).cloned().unwrap_or(Scalar::integer(0)));
        AnyMatrix::collected((degree, lists.len()), ctl, entry)
    };
    let (mut multiples, mut next) = (Vec::new(), reduced(g)?);
    for _ in 0..degree {
        let shifted = reduced(&ring.mul(&next, &ring.x(), ctl)?)?;
        multiples.push(std::mem::replace(&mut next, shifted));
    }
    let sides = all.iter().map(|f| reduced(f)).collect::<Result<Vec<_>>>()?;
    let Some(solved) = only_solution(&as_columns(&multiples)?, &as_columns(&sides)?, ctl)? else { return Ok(None) };
    Ok(Some((0..all.len()).map(|j| ring.trimmed((0..degree).map(|i| solved.entry(i, j)).collect())).collect()))
}
