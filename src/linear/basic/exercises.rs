//! Random matrices with small entries and a planned answer.

use std::cmp::Ordering;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::base::Draw;
use crate::base::{Arrange, Control, Error, Result};
use crate::fast::Methods;
use crate::linear::forms::frobenius::CyclicBasis;
use crate::matrix::Matrix;
use crate::ring::Integers;
use crate::scalar::{AnyMatrix, AnyRing};

/// Among this many draws of a classroom matrix, the one that looks most ordinary is taken.
const DRAWS: usize = 40;
const CLASSROOM: usize = 12;

/// Lower is better: entries past one digit, and then zeros past a few.
fn oddness(a: &Matrix<Integers>) -> (BigInt, usize) {
    let largest = a.entries().iter().map(BigInt::abs).max().unwrap_or_default();
    let zeros = a.entries().iter().filter(|entry| entry.is_zero()).count();
    (largest.max(9.into()), zeros.saturating_sub(a.entries().len() / 6))
}

/// L·U·R with its rows shuffled: R is the reduced form, and L and U are triangular with units on their diagonals.
pub fn of_rank((rows, cols): (usize, usize), rank: usize, rng: &mut Rng, ctl: &Control) -> Result<AnyMatrix> {
    if rank > rows.min(cols) {
        return Err(Error::new(format!("a {rows}×{cols} matrix has rank at most {}", rows.min(cols))));
    }
    let mut draw = || {
        let (mut pivots, mut order) = (Vec::from_iter(0..cols), Vec::from_iter(0..rows));
        rng.mix(&mut pivots[cols.min(1)..]);
        rng.mix(&mut order);
        pivots.truncate(rank);
        pivots.arrange();
        let mut fill = |shape: (usize, usize), kind: &dyn Fn(usize, usize) -> Ordering, most: i32| {
            Matrix::build(&Integers, shape.0, shape.1, ctl, |i, j| match kind(i, j) {
                Ordering::Less => Ok(BigInt::ZERO),
                Ordering::Equal => Ok(BigInt::one()),
                Ordering::Greater => Ok(rng.i32(-most..=most).into()),
            })
        };
        let in_rref = |i: usize, j: usize| {
            if j != pivots[i] && pivots.binary_search(&j).is_ok() { Ordering::Less } else { j.cmp(&pivots[i]) }
        };
        let (lower, upper) =
            (fill((rows, rank), &|i, j| order[i].cmp(&j), 2)?, fill((rank, rank), &|i, j| j.cmp(&i), 2)?);
        Integers::matrix_product(
            &Integers::matrix_product(&lower, &upper, ctl)?,
            &fill((rank, cols), &in_rref, 3)?,
            ctl,
        )
    };
    let mut best = draw()?;
    for _ in 1..if rows.max(cols) <= CLASSROOM { DRAWS } else { 1 } {
        best = std::cmp::min_by_key(best, draw()?, oddness);
    }
    Ok(best.into())
}

/// The companion matrices of the invariant factors, down a diagonal. An integer matrix is similar to D exactly when
/// those have integer coefficients.
fn companions(d: &AnyMatrix, ctl: &Control) -> Result<Matrix<Integers>> {
    let refusal = || {
        Error::new("no integer matrix is similar to this one")
            .hint("its eigenvalues must be integers, or come with all their conjugates, as 1 + im and 1 - im do")
    };
    if d.ring().has_indeterminates() {
        return Err(refusal());
    }
    let form = CyclicBasis::of(d, ctl)?.form(ctl)?;
    Matrix::build(&Integers, d.rows(), d.cols(), ctl, |i, j| form.entry(i, j).as_integer().cloned().ok_or_else(refusal))
}

/// A walk by E·A·E⁻¹, for elementary matrices E, that never lets the entries grow far.
pub fn similar(d: &AnyMatrix, rng: &mut Rng, ctl: &Control) -> Result<AnyMatrix> {
    let mut a = match d.ring() {
        AnyRing::Integers(_) | AnyRing::Residues(_) => {
            d.map(ctl, |entry| entry.lift(ctl))?.over(&Integers, ctl)?.into_owned()
        }
        ring if ring.moduli().is_some() => {
            return Err(Error::new("random_similar needs numbers, or residues mod an integer"));
        }
        _ => companions(d, ctl)?,
    };
    let (n, bound) = (a.rows(), oddness(&a).0 * 2);
    let steps = match n {
        0 | 1 => 0,
        2..=CLASSROOM => DRAWS * n * n,
        _ => 8 * n,
    };
    let (mut best, task) = (None::<Matrix<Integers>>, ctl.task(steps));
    for step in 0..steps {
        task.advance(1)?;
        let (i, sign) = (rng.place(0..n), if rng.bool() { 1 } else { -1 });
        let j = (i + rng.place(1..n)) % n;
        let conjugate = |a: &mut Matrix<Integers>, c: i32| {
            (0..n).for_each(|k| a[(i, k)] = &a[(i, k)] + &a[(j, k)] * c);
            (0..n).for_each(|k| a[(k, j)] = &a[(k, j)] - &a[(k, i)] * c);
        };
        conjugate(&mut a, sign);
        if a.row(i).iter().chain(a.col(j)).any(|entry| entry.abs() > bound) {
            conjugate(&mut a, -sign);
        }
        // A matrix with many zeros would give its eigenvalues away.
        let key = |a: &Matrix<Integers>| (oddness(a).1, oddness(a).0);
        if n <= CLASSROOM && step >= 2 * n * n && best.as_ref().is_none_or(|best| key(&a) < key(best)) {
            best = Some(a.clone());
        }
    }
    AnyMatrix::from(best.unwrap_or(a)).image(&d.ring().least(), ctl)
}
