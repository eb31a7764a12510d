//! Each generic method against the Leibniz definition, or against brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_bigint::BigInt;

use super::gauss::Goal;
use super::testing::{deficient, random};
use super::*;
use crate::ring::testing::*;
use crate::ring::{Field, GcdDomain, Integers, Polynomials, Residues};

/// Every size up to 4, at full rank and below.
fn squares<R: Sample>(r: &R, rng: &mut Rng) -> Vec<Matrix<R>> {
    let mut squares: Vec<_> = [0, 1, 1, 2, 2, 3, 3, 4].iter().map(|&n| random(r, rng, n, n)).collect();
    squares.extend([(2, 1), (3, 2), (3, 1)].map(|(n, rank)| deficient(r, rng, n, n, rank)));
    squares
}

#[test]
fn division_free_methods_equal_the_definitions() {
    fn check<R: Sample>(r: &R, rng: &mut Rng) -> Result<()> {
        for a in squares(r, rng) {
            let (det, adjoint) = (leibniz::det(&a, ctl())?, cofactor::cofactors(&a, leibniz::det, ctl())?.transpose());
            assert_eq!((&berkowitz::det(&a, ctl())?, &berkowitz::adjoint(&a, ctl())?), (&det, &adjoint));
            assert_eq!((minors::det(&a, ctl())?, minors::adjoint(&a, ctl())?), (Some(det), Some(adjoint)));
            let (t, coefficients) = (r.sample(rng), berkowitz::charpoly(&a, ctl())?);
            let value =
                coefficients.iter().try_fold(r.zero(), |value, c| r.add(&r.mul(&value, &t, ctl())?, c, ctl()))?;
            assert_eq!(value, leibniz::det(&Matrix::scalar(r, a.rows, &t, ctl())?.sub(&a, ctl())?, ctl())?);
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn eliminations_equal_the_definition() {
    fn by_gauss<F: Sample + Field>(f: &F, rng: &mut Rng) -> Result<()> {
        for a in squares(f, rng) {
            assert_eq!(gauss::eliminate(&a, a.cols, Goal::Triangular, ctl())?.det(ctl())?, leibniz::det(&a, ctl())?);
        }
        Ok(())
    }
    fn by_bareiss<R: Sample + GcdDomain>(r: &R, rng: &mut Rng) -> Result<()> {
        for a in squares(r, rng) {
            assert_eq!(bareiss::det(&a, ctl())?, leibniz::det(&a, ctl())?);
        }
        Ok(())
    }
    fn by_euclid(r: &Residues, rng: &mut Rng) -> Result<()> {
        for a in squares(r, rng) {
            assert_eq!(howell::triangular(&a, ctl())?.det(ctl())?, leibniz::det(&a, ctl())?);
        }
        Ok(())
    }
    on_every_field!(by_gauss);
    on_rings!(by_bareiss: Integers, Polynomials::OVER_Z, Polynomials::new(Some(modulus(3))));
    on_rings!(by_euclid: Residues(modulus(8)), Residues(modulus(30)), Residues(modulus(6u128.pow(40))));
}

/// Every column of `length` residues.
fn all_columns(ring: &Residues, n: usize, length: usize) -> impl Iterator<Item = Matrix<Residues>> {
    (0..n.pow(length as u32)).map(move |k| Matrix::from_fn(ring, length, 1, |i, _| (k / n.pow(i as u32) % n).into()))
}

#[test]
fn solutions_mod_small_composites_equal_brute_force() {
    let rng = &mut Rng::with_seed(8);
    for n in [4, 6, 8, 9, 12] {
        let ring = Residues(modulus(n));
        for round in 0..60 {
            let (rows, cols, factor) = (rng.usize(..4), rng.usize(..4), rng.usize(1..4));
            let a = Matrix::from_fn(&ring, rows, cols, |_, _| (factor * rng.usize(..n) % n).into());
            let solvable = a.mul(&random(&ring, rng, cols, 1), ctl()).unwrap();
            let b = if round % 2 == 0 { solvable } else { random(&ring, rng, rows, 1) };
            let entries = |x: Matrix<Residues>| x.entries;
            let solves = |x: &Matrix<Residues>| a.mul(x, ctl()).unwrap() == b;
            let expected: BTreeSet<Vec<BigInt>> = all_columns(&ring, n, cols).filter(solves).map(entries).collect();
            let found = howell::Solver::new(&a, ctl()).unwrap().solve(&b, ctl()).unwrap();
            let general = |x: &Matrix<Residues>| {
                let shifted = |t| x.add(&found.kernel.mul(&t, ctl()).unwrap(), ctl()).unwrap();
                Vec::from_iter(all_columns(&ring, n, found.kernel.cols).map(shifted))
            };
            assert_eq!(found.particular.iter().flat_map(general).map(entries).collect::<BTreeSet<_>>(), expected);
        }
    }
}

#[test]
fn permutations_are_listed_in_order_with_the_parity_of_their_inversions() {
    let all: Vec<_> = Permutation::all(5).collect();
    assert_eq!(all.len(), 120);
    assert!(all.is_sorted_by(|p, q| p[..] < q[..]));
    for (number, p) in all.iter().enumerate() {
        assert_eq!(p.is_odd(), p.inversions().count() % 2 == 1);
        assert_eq!(p.compose(&p.inverse()), Permutation::identity(5));
        assert_eq!(&Permutation::numbered(5, number), p);
    }
}
