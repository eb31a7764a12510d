use fastrand::Rng;
use num_bigint::BigInt;

use super::*;
use crate::matrix::gauss::{self, Goal};
use crate::matrix::testing::{deficient, random};
use crate::matrix::{RowOp, berkowitz};
use crate::ring::testing::{Sample, ctl, modulus, on_rings};
use crate::ring::{Dense, Field, Integers, Rationals, Residues};

fn is_normal<R: Principal>(ring: &R, a: &R::Elem) -> bool {
    ring.equal(&ring.mul(&ring.normaliser(a, ctl()).unwrap(), a, ctl()).unwrap(), a, ctl()).unwrap()
}

fn is_unit<R: Principal>(ring: &R, a: &R::Elem) -> bool {
    !ring.is_zero(a) && ring.mul(&ring.normaliser(a, ctl()).unwrap(), a, ctl()).unwrap() == ring.one()
}

fn assert_invertible<R: Principal>(u: &Matrix<R>) {
    assert!(is_unit(&u.ring, berkowitz::charpoly(u, ctl()).unwrap().last().unwrap()), "{u:?}");
}

fn assert_hermite<R: Principal>(h: &Matrix<R>) {
    let pivot = |i| (0..h.cols).find(|&j| !h.is_zero_at(i, j)).unwrap_or(h.cols + i);
    for (i, j) in (0..h.rows).map(|i| (i, pivot(i))).filter(|&(_, j)| j < h.cols) {
        assert!(is_normal(&h.ring, &h[(i, j)]) && (0..i).all(|above| pivot(above) < j), "{h:?}");
        assert!((0..i).all(|above| h.ring.is_zero(&h.ring.quotient(&h[(above, j)], &h[(i, j)], ctl()).unwrap())));
    }
}

fn assert_smith<R: Principal>(s: &Matrix<R>) {
    assert!((0..s.rows).all(|i| (0..s.cols).all(|j| i == j || s.is_zero_at(i, j))), "{s:?}");
    let mut previous = &s.ring.one();
    for entry in s.diagonal() {
        let divides = || !s.ring.is_zero(previous) && s.ring.exact_quotient(entry, previous, ctl()).unwrap().is_some();
        assert!(s.ring.is_zero(entry) || is_normal(&s.ring, entry) && divides(), "{s:?}");
        previous = entry;
    }
}

fn replay<R: Principal>(a: &mut Matrix<R>, op: &RowOp<R::Elem>) {
    assert!(
        !matches!(op, RowOp::Append { .. }) && !matches!(op, RowOp::Scale { factor, .. } if !is_unit(&a.ring, factor))
    );
    a.apply(op, ctl()).unwrap();
}

fn check_forms<R: Principal>(a: &Matrix<R>) -> Result<()> {
    let (u, h) = hermite_transform(a, ctl())?;
    assert_hermite(&h);
    assert_invertible(&u);
    assert_eq!([&u.mul(a, ctl())?, &hermite(a, ctl())?], [&h, &h]);
    let (steps, mut replayed) = (hermite_steps(a, ctl())?, a.clone());
    steps.ops.iter().for_each(|(_, op)| replay(&mut replayed, op));
    assert_eq!([&steps.matrix, &replayed], [&h, &h]);

    let (u, s, v) = smith_transform(a, ctl())?;
    assert_smith(&s);
    [&u, &v].into_iter().for_each(assert_invertible);
    assert_eq!([&u.mul(a, ctl())?.mul(&v, ctl())?, &smith(a, ctl())?], [&s, &s]);
    let ((reached, steps), mut replayed) = (smith_steps(a, ctl())?, a.clone());
    for SmithStep { line, op, .. } in steps {
        let turned = |a: Matrix<R>| if line == Line::Column { a.transpose() } else { a };
        replayed = turned(replayed);
        replay(&mut replayed, &op);
        replayed = turned(replayed);
    }
    assert_eq!([&reached, &replayed], [&s, &s]);
    Ok(())
}

/// Every shape up to `most`: at random, as a product through a diagonal of any size, and diagonal.
fn check_shapes<R: Principal>(ring: &R, rng: &mut Rng, most: usize, entry: impl Fn(&mut Rng) -> R::Elem) -> Result<()> {
    for (m, n) in (0..=most).flat_map(|m| (0..=most).map(move |n| (m, n))) {
        let inner = rng.usize(..=most);
        let mut matrix = |rows, cols, full: bool| {
            Matrix::from_fn(ring, rows, cols, |i, j| if full || i == j { entry(rng) } else { ring.zero() })
        };
        check_forms(&matrix(m, n, true))?;
        check_forms(
            &matrix(m, inner, true).mul(&matrix(inner, inner, false), ctl())?.mul(&matrix(inner, n, true), ctl())?,
        )?;
        check_forms(&matrix(m + 2, n + 2, false))?;
    }
    Ok(())
}

#[test]
fn forms_of_numbers_obey_their_definitions() {
    fn check<R: Principal + Sample>(ring: &R, rng: &mut Rng) -> Result<()> {
        check_shapes(ring, rng, 4, |rng| ring.sample(rng))
    }
    on_rings!(check: Integers, Residues(modulus(7)), Residues(modulus(8)), Residues(modulus(6)), Residues(modulus(360)));
    on_rings!(check: Residues(modulus(6u128.pow(40))));
}

#[test]
fn forms_of_polynomials_obey_their_definitions() {
    fn check<F: Field + Sample>(field: &F, rng: &mut Rng) -> Result<()> {
        let ring = Dense(field.clone());
        check_shapes(&ring, rng, 3, |rng| ring.trimmed((0..rng.usize(..3)).map(|_| field.sample(rng)).collect()))
    }
    on_rings!(check: Rationals, Residues(modulus(2)), Residues(modulus(5)));
}

pub fn ints(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> i64) -> Matrix<Integers> {
    Matrix::from_fn(&Integers, rows, cols, |i, j| entry(i, j).into())
}

#[test]
fn textbook_forms() -> Result<()> {
    let of = |entries: [i64; 9]| ints(3, 3, |i, j| entries[3 * i + j]);
    assert_eq!(smith(&of([2, 4, 4, -6, 6, 12, 10, 4, 16]), ctl())?, of([2, 0, 0, 0, 2, 0, 0, 0, 156]));
    assert_eq!(hermite(&of([-4, 6, 2, 0, 0, -10, 0, 5, -3]), ctl())?, of([4, 4, 2, 0, 5, 7, 0, 0, 10]));
    let mod_8 = |entries| Matrix::new(&Residues(modulus(8)), 3, 3, of(entries).entries);
    assert_eq!(smith(&mod_8([4, 2, 6, 4, 5, 6, 0, 0, 2]), ctl())?, mod_8([1, 0, 0, 0, 2, 0, 0, 0, 4]));
    Ok(())
}

#[test]
fn transforms_stay_near_the_size_of_minors() -> Result<()> {
    let mut rng = Rng::with_seed(2);
    let widest = |a: &Matrix<Integers>| a.entries.iter().map(BigInt::bits).max().unwrap();
    for (m, n) in [(30, 30), (30, 15), (15, 30)] {
        // A row of 30 such entries is shorter than 2^9.
        let (a, hadamard) = (ints(m, n, |_, _| rng.i64(-100..=100)), 9 * m.min(n) as u64);
        assert!(widest(&hermite_transform(&a, ctl())?.0) <= hadamard);
        let (u, _, v) = smith_transform(&a, ctl())?;
        assert!(widest(&u).max(widest(&v)) <= 2 * hadamard);
    }
    let (u, s, v) = smith_transform(&ints(40, 40, |i, j| if i == j { rng.i64(1..1 << 30) } else { 0 }), ctl())?;
    assert!(widest(&u).max(widest(&v)) <= 8 * widest(&s));
    Ok(())
}

/// A matrix with these Jordan blocks, as (eigenvalue, size), after some similarities that keep it dense and small.
pub fn similar_to<R: Ring>(ring: &R, rng: &mut Rng, blocks: &[(R::Elem, usize)]) -> Matrix<R> {
    let rows: Vec<_> = blocks.iter().flat_map(|(value, size)| (1..=*size).map(move |k| (value, k < *size))).collect();
    let n = rows.len();
    let mut a = Matrix::from_fn(ring, n, n, |i, j| match rows[i] {
        (value, _) if i == j => value.clone(),
        (_, true) if i + 1 == j => ring.one(),
        _ => ring.zero(),
    });
    for _ in 0..3 * n {
        let (row, source) = (rng.usize(..n), rng.usize(..n));
        if row != source {
            a.apply(&RowOp::Add { row, source, factor: ring.one() }, ctl()).unwrap();
            a = a.transpose();
            a.apply(&RowOp::Add { row: source, source: row, factor: ring.neg(&ring.one()) }, ctl()).unwrap();
            a = a.transpose();
        }
    }
    a
}

#[test]
fn the_minimal_polynomial_is_the_first_relation_between_the_powers() {
    fn check<F: Field + Sample>(field: &F, rng: &mut Rng) -> Result<()> {
        for round in 0..36 {
            let (n, values) = (round / 6, [field.sample(rng), field.sample(rng)]);
            let blocks: Vec<_> = (0..n).map(|_| (values[rng.usize(..2)].clone(), rng.usize(1..4))).collect();
            let a = match round % 3 {
                0 => random(field, rng, n, n),
                1 => deficient(field, rng, n, n, n / 2),
                _ => similar_to(field, rng, &blocks),
            };
            let (m, mut powers) = (minpoly(&a, ctl())?, vec![Matrix::identity(field, a.rows, ctl())?]);
            for k in 1..m.len() {
                powers.push(powers[k - 1].mul(&a, ctl())?);
            }
            let powers = Matrix::from_fn(field, a.entries.len(), m.len(), |at, k| powers[k].entries[at].clone());
            assert_eq!(gauss::eliminate(&powers, m.len(), Goal::Triangular, ctl())?.pivots.len(), m.len() - 1);
            assert_eq!(m.last(), Some(&field.one()));
            assert!(
                powers.mul(&Matrix::new(field, m.len(), 1, m), ctl())?.entries.iter().all(|sum| field.is_zero(sum))
            );
        }
        Ok(())
    }
    on_rings!(check: Rationals, Residues(modulus(2)), Residues(modulus(3)), Residues(modulus(i128::MAX)));
}
