use fastrand::Rng;
use num_bigint::BigInt;

use super::*;
use crate::fast::Methods;
use crate::linear::forms::normal_forms;
use crate::linear::{self, Notes};
use crate::ring::testing::{ctl, integer, modulus};
use crate::ring::{Integers, Rationals, Residues};
use crate::scalar::{Stored, with_pair};

fn rings() -> Vec<AnyRing> {
    let moduli = [2, 7, 12, 65521, (1 << 61) - 1, u128::from(u64::MAX - 58), (1 << 89) - 1];
    [AnyRing::INTEGERS, Rationals.as_any()].into_iter().chain(moduli.map(|n| Residues(modulus(n)).as_any())).collect()
}

/// Below the size at which anything is sparse by itself, with about `per_row` entries in a row.
fn draw(rng: &mut Rng, ring: &AnyRing, (rows, cols): (usize, usize), per_row: usize) -> Result<AnyMatrix> {
    let bits = [1, 1, 2, 5, 70][rng.usize(..5)];
    AnyMatrix::collected((rows, cols), ctl(), &mut |_, _| {
        let top = Scalar::Integer(if rng.usize(..cols) < per_row { integer(rng, bits) } else { BigInt::ZERO });
        top.div(&Scalar::integer(if *ring == Rationals.as_any() { rng.u8(1..4) } else { 1 }), ctl())
    })?
    .image(ring, ctl())
}

fn forced(a: &AnyMatrix) -> Result<AnyMatrix> {
    Ok(AnyMatrix::Sparse(a.to_sparse(&a.ring(), ctl())?.into_owned()))
}

#[track_caller]
fn assert_same(found: &AnyMatrix, expected: &AnyMatrix) {
    assert_eq!(found.shape(), expected.shape());
    assert!(found.scalars().eq(expected.scalars()), "{found} is not {expected}");
}

/// The larger shapes are packed where they are dense.
#[test]
fn arithmetic_is_the_same_in_every_storage() -> Result<()> {
    let rng = &mut Rng::with_seed(330);
    for (ring, n) in rings().iter().flat_map(|ring| [1, 5, 33].map(|n| (ring, n))) {
        let (a, b) = (draw(rng, ring, (n, n), 2)?, draw(rng, &AnyRing::INTEGERS, (n, n), 2)?);
        let (x, y, c) = (forced(&a)?, forced(&b)?, Scalar::Integer(integer(rng, 64)));
        assert_same(&x.add(&y, ctl())?, &a.add(&b, ctl())?);
        assert_same(&y.sub(&x, ctl())?, &b.sub(&a, ctl())?);
        assert_same(&x.add(&b, ctl())?, &a.add(&b, ctl())?);
        assert_same(&x.hadamard(&y, ctl())?, &a.hadamard(&b, ctl())?);
        assert_same(&x.scale(&c, ctl())?, &a.scale(&c, ctl())?);
        assert_same(&x.pow(&3.into(), ctl())?, &a.pow(&3.into(), ctl())?);
        assert_same(&x.transpose(), &a.transpose());
        let plain = with_pair!(a, b, ctl(), (a, b) => AnyMatrix::from(a.mul(b, ctl())?));
        let product = x.to_sparse(ring, ctl())?.mul(&*y.to_sparse(ring, ctl())?, ctl())?;
        assert_same(&AnyMatrix::Sparse(product), &plain);
        assert_eq!((x.sum(ctl())?, x.trace(ctl())?), (a.sum(ctl())?, a.trace(ctl())?));
        assert_eq!(x.first_difference(&y, ctl())?, a.first_difference(&b, ctl())?);
        assert_eq!(x, a);

        let [rows, cols] = [4, 3].map(|count| Vec::from_iter((0..count).map(|_| rng.usize(..n))));
        let part = x.submatrix(&rows, &cols, ctl())?;
        assert_same(&part, &a.submatrix(&rows, &cols, ctl())?);
        let kron = AnyMatrix::Sparse(x.to_sparse(ring, ctl())?.kron(&*part.to_sparse(ring, ctl())?, ctl())?);
        let entry = &mut |i, j| a.entry(i / 4, j / 3).mul(&part.entry(i % 4, j % 3), ctl());
        assert_same(&kron, &AnyMatrix::collected((4 * n, 3 * n), ctl(), entry)?);
        let (mut changed, lines) = ([x, a], Vec::from_iter((0..n).rev().step_by(2)));
        let block = draw(rng, ring, (lines.len(), lines.len()), 1)?;
        changed.iter_mut().try_for_each(|a| a.overwrite(&lines, &lines, &block, ctl()))?;
        assert_same(&changed[0], &changed[1]);
    }
    Ok(())
}

#[test]
fn elimination_is_the_same_in_every_storage() -> Result<()> {
    let (rng, notes) = (&mut Rng::with_seed(332), &mut Notes::default());
    for (ring, round) in rings().iter().flat_map(|ring| (0..14).map(move |round| (ring, round))) {
        let (rows, cols) = [(1, 1), (6, 6), (14, 14), (9, 13), (13, 8), (36, 36), (8, 48)][round % 7];
        let mut a = draw(rng, ring, (rows, cols), 2 + round % 3)?;
        if round >= 7 {
            a = draw(rng, ring, (rows, rows), 2)?.mul(&a, ctl())?.image(ring, ctl())?;
        } else if rows == cols {
            a = a.add(&AnyMatrix::scalar(&Scalar::integer(2), rows, ctl())?, ctl())?;
        }
        let x = forced(&a)?;
        if rows == cols {
            assert_eq!(det(&x, ctl())?, Some(linear::det(&a, ctl())?), "{a}");
        }
        if *ring != Rationals.as_any() && rows < 30 {
            assert_same(&smith(&x, ctl())?.unwrap(), &normal_forms::smith(&a, ctl())?);
        }
        if is_composite(ring) {
            continue;
        }
        assert_eq!(rank(&x, ctl())?, Some(linear::rank(&a, "rank", notes, ctl())?), "{a}");
        assert_same(&linear::nullspace(&x, notes, ctl())?, &linear::nullspace(&a, notes, ctl())?);
        for b in [draw(rng, ring, (rows, 1), 1)?, a.mul(&draw(rng, ring, (cols, 2), 2)?, ctl())?] {
            let [found, expected] = [&x, &a].map(|a| linear::solve(a, &b, notes, ctl()).unwrap());
            assert_eq!(found.is_some(), expected.is_some(), "{a}");
            found.zip(expected).inspect(|(found, expected)| assert_same(&found.particular, &expected.particular));
        }
    }
    Ok(())
}

/// Mod the first prime this has a lower rank, and other pivots.
#[test]
fn an_unlucky_prime_is_passed_over() -> Result<()> {
    let p = lifting::FIRST_PRIME as i64;
    let a = AnyMatrix::from_scalars(2, 3, &[p, 1, 2, 0, p, 3 * p].map(Scalar::integer), ctl())?;
    assert_eq!(rank(&forced(&a)?, ctl())?, Some(2));
    let notes = &mut Notes::default();
    assert_same(&linear::nullspace(&forced(&a)?, notes, ctl())?, &linear::nullspace(&a, notes, ctl())?);
    Ok(())
}

/// No entry is a unit, so every prime takes an elimination of its own.
#[test]
fn a_banded_determinant_agrees_with_the_dense_one() -> Result<()> {
    let rng = &mut Rng::with_seed(333);
    let entry = |i: usize, j: usize| Scalar::integer(if i.abs_diff(j) < 2 { rng.i32(2..50) } else { 0 });
    let a = AnyMatrix::build(&AnyRing::INTEGERS, 100, 100, ctl(), entry)?;
    assert_eq!(det(&forced(&a)?, ctl())?, Some(Scalar::Integer(Integers::det(&*a.over(&Integers, ctl())?, ctl())?)));
    Ok(())
}
