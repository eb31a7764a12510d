//! Each fast method against a generic one, on both sides of its cut-offs and on inputs made to break it.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Zero;

use super::integer::{crt, short};
use super::methods::Domain;
use super::*;
use crate::matrix::gauss::{self, Goal};
use crate::matrix::testing::{deficient, random};
use crate::matrix::{bareiss, berkowitz, cofactor, howell, leibniz};
use crate::ring::testing::*;
use crate::ring::{Integers, Monomial, Polynomials, Rationals, Residues, Ring};

type Ints = Matrix<Integers>;

fn integers(rng: &mut Rng, rows: usize, cols: usize, bits: u64) -> Ints {
    Matrix::from_fn(&Integers, rows, cols, |_, _| integer(rng, bits))
}

fn of_rank(rng: &mut Rng, rows: usize, cols: usize, rank: usize) -> Ints {
    integers(rng, rows, rank, 3).mul(&integers(rng, rank, cols, 3), ctl()).unwrap()
}

/// By Horner's rule on the bits, so in any ring.
fn over<R: Ring>(ring: &R, a: &Ints) -> Matrix<R> {
    let image = |entry: &BigInt| {
        let double = |sum: R::Elem, bit| {
            let digit = if entry.magnitude().bit(bit) { ring.one() } else { ring.zero() };
            ring.add(&ring.add(&sum, &sum, ctl())?, &digit, ctl())
        };
        Ok(ring.signed(*entry < BigInt::ZERO, (0..entry.bits()).rev().try_fold(ring.zero(), double)?))
    };
    a.map(ring, ctl(), image).unwrap()
}

/// det, adjoint and the product, against Berkowitz and the definition.
fn assert_methods<R: Methods>(a: &Matrix<R>) -> Result<()> {
    assert_eq!(R::det(a, ctl())?, berkowitz::det(a, ctl())?);
    assert_eq!(R::adjoint(a, ctl())?, berkowitz::adjoint(a, ctl())?);
    assert_eq!(R::matrix_product(a, &a.transpose(), ctl())?, a.mul(&a.transpose(), ctl())?);
    Ok(())
}

/// `assert_methods`, and charpoly.
fn assert_numeric<R: Numeric>(a: &Matrix<R>) -> Result<()> {
    assert_eq!(R::charpoly(a, ctl())?, berkowitz::charpoly(a, ctl())?);
    assert_methods(a)
}

fn assert_elimination<F: Elimination>(a: &Matrix<F>) -> Result<()> {
    let (expected, found) = (gauss::eliminate(a, a.cols(), Goal::Reduced, ctl())?, F::echelon(a, ctl())?.result);
    assert_eq!(F::rank(a, ctl())?.result, expected.pivots.len());
    assert_eq!((found.rref, found.pivots), (expected.matrix, expected.pivots));
    Ok(())
}

fn assert_inverse<F: Elimination>(a: &Matrix<F>, det: &F::Elem) -> Result<()> {
    let inverse = F::matrix_inverse(a, ctl())?;
    assert_eq!(inverse.is_some(), a.ring().inverse(det, ctl()).is_ok());
    if let Some(inverse) = inverse {
        assert_eq!(a.mul(&inverse, ctl())?, Matrix::identity(a.ring(), a.rows(), ctl())?);
    }
    Ok(())
}

#[test]
fn every_ring_agrees_with_the_definitions() {
    fn check<R: Sample + Methods>(r: &R, rng: &mut Rng) -> Result<()> {
        for (n, rank) in [(0, 0), (1, 1), (1, 0), (2, 2), (3, 3), (3, 2), (3, 1), (4, 4), (4, 4)] {
            let a = if n == rank { random(r, rng, n, n) } else { deficient(r, rng, n, n, rank) };
            assert_eq!(R::det(&a, ctl())?, leibniz::det(&a, ctl())?);
            assert_eq!(R::adjoint(&a, ctl())?, cofactor::cofactors(&a, leibniz::det, ctl())?.transpose());
            assert_methods(&a)?;
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn every_field_agrees_with_gauss() {
    fn check<F: Sample + Elimination>(f: &F, rng: &mut Rng) -> Result<()> {
        for (rows, cols) in [(0, 2), (2, 0), (1, 1), (2, 2), (3, 3), (2, 4), (4, 2), (5, 5), (5, 6)] {
            for a in [random(f, rng, rows, cols), deficient(f, rng, rows, cols, rows.min(cols) / 2)] {
                assert_elimination(&a)?;
                if rows == cols && rows < 5 {
                    assert_eq!(F::det_gauss(&a, ctl())?, leibniz::det(&a, ctl())?);
                    assert_inverse(&a, &leibniz::det(&a, ctl())?)?;
                }
            }
        }
        Ok(())
    }
    on_every_field!(check);
}

/// The largest primes of each kernel and the smallest of the next, and composites like them.
const PRIMES: [u64; 7] = [2, 3, 1_000_003, (1 << 26) - 5, (1 << 26) + 15, (1 << 61) - 1, u64::MAX - 58];
const COMPOSITES: [u64; 6] = [4, 26, 210, 1 << 26, 1 << 32, u64::MAX];

#[test]
fn word_moduli_around_the_panel_widths() -> Result<()> {
    let rng = &mut Rng::with_seed(21);
    for n in PRIMES.into_iter().chain(COMPOSITES) {
        let ring = Residues(modulus(n));
        for size in [15, 17, 33, 70] {
            // Multiples of 2 and 3 make columns with no unit.
            let scaled = Matrix::from_fn(&Integers, size, size, |i, _| integer(rng, 70) * [2, 3][i % 2]);
            for a in
                [integers(rng, size, size, 70), of_rank(rng, size, size, size - 1), scaled].map(|a| over(&ring, &a))
            {
                let det = howell::triangular(&a, ctl())?.det(ctl())?;
                assert_eq!(Residues::det(&a, ctl())?, det);
                assert_inverse(&a, &det)?;
                if size < 20 {
                    assert_methods(&a)?;
                }
            }
        }
    }
    Ok(())
}

#[test]
fn modular_echelon_forms_with_any_pivots() -> Result<()> {
    let rng = &mut Rng::with_seed(22);
    for (p, (rows, cols, rank)) in
        PRIMES.into_iter().flat_map(|p| [(40, 90, 35), (90, 40, 20), (5, 70, 5)].map(|shape| (p, shape)))
    {
        let repeating: Vec<_> = (0..cols).map(|j: usize| rng.usize(j.saturating_sub(2)..=j)).collect();
        let a = of_rank(rng, rows, cols, rank).submatrix(&Vec::from_iter(0..rows), &repeating);
        assert_elimination(&over(&Residues(modulus(p)), &a))?;
    }
    Ok(())
}

#[test]
fn moduli_past_one_word() -> Result<()> {
    let (rng, two) = (&mut Rng::with_seed(31), BigInt::from(2));
    // The last two have 48 and 49 words.
    for n in [two.pow(127) - 1, two.pow(128) - 159, two.pow(64), two.pow(70) * 15, two.pow(3072) - 1, two.pow(3072)] {
        let (ring, long) = (Residues(modulus(n.clone())), n.bits() > 128);
        for size in (1..=9).chain([20, 37]).filter(|&size| !long || size < 6) {
            // Sparse rows put the pivots out of order, and multiples of 2 and 3 make rows with no unit.
            let sparse = Matrix::from_fn(&Integers, size, size, |_, _| rng.i32(-4..4).max(0).into());
            let scaled = Matrix::from_fn(&Integers, size, size, |_, j| integer(rng, 4) * [2, 3][j % 2]);
            for a in [integers(rng, size, size, 140), of_rank(rng, size, size, size - 1), sparse, scaled] {
                let det = ring.0.reduce(bareiss::det(&a, ctl())?);
                let a = over(&ring, &a);
                assert_eq!(Residues::det(&a, ctl())?, det);
                assert_inverse(&a, &det)?;
                if ring.0.is_prime() {
                    if size <= 20 {
                        assert_numeric(&a)?;
                    }
                    assert_elimination(&a.block(0..size, 0..size / 2))?;
                    assert_elimination(&a.block(0..size, 0..size / 2).augment(&a))?;
                }
            }
        }
    }
    let no_unit = Matrix::new(&Residues(modulus(6u128.pow(40))), 2, 2, [2, 3, 3, 2].map(BigInt::from).into());
    assert_inverse(&no_unit, &(-5).into())
}

/// The sizes lie on both sides of the blocks in which a vector is expressed, and of the rows that add up unreduced.
#[test]
fn modular_charpolys_of_every_structure() -> Result<()> {
    let rng = &mut Rng::with_seed(32);
    for (n, p) in [15, 17, 48, 50, 120].into_iter().flat_map(|n| [(n, 1_000_003), (n, u64::MAX - 58)]) {
        let ring = Residues(modulus(p));
        for a in
            [integers(rng, n, n, 70), Matrix::from_fn(&Integers, n, n, |_, _| u8::from(rng.usize(..n) == 0).into())]
        {
            let a = a.map(&ring, ctl(), |entry| Ok(ring.0.reduce(entry.clone())))?;
            let t = ring.0.reduce(integer(rng, 70));
            let value = Residues::charpoly(&a, ctl())?.iter().fold(BigInt::ZERO, |sum, c| ring.0.reduce(sum * &t + c));
            assert_eq!(value, Residues::det(&Matrix::scalar(&ring, n, &t, ctl())?.sub(&a, ctl())?, ctl())?);
        }
    }
    Ok(())
}

#[test]
fn large_products_are_split_between_threads() -> Result<()> {
    let rng = &mut Rng::with_seed(23);
    let (a, b) = (integers(rng, 61, 300, 70), integers(rng, 300, 150, 70));
    let exact = a.mul(&b, ctl())?;
    for ring in [1_000_003, (1 << 61) - 1, u64::MAX].map(|n| Residues(modulus(n))) {
        assert_eq!(Residues::matrix_product(&over(&ring, &a), &over(&ring, &b), ctl())?, over(&ring, &exact));
    }
    assert_eq!(Integers::matrix_product(&a, &b, ctl())?, exact);
    Ok(())
}

#[test]
fn integer_products_around_the_bound_of_f64() -> Result<()> {
    for (side, bits) in [(7, 24), (8, 24), (16, 24), (17, 24), (16, 25), (33, 24), (8, 240), (8, 241)] {
        let a = Matrix::from_fn(&Integers, side, side, |_, _| (BigInt::from(1) << bits) - 1);
        assert_eq!(Integers::matrix_product(&a, &a, ctl())?, a.mul(&a, ctl())?);
    }
    Ok(())
}

/// Sylvester's matrix of ±1, whose determinant meets Hadamard's bound.
fn hadamard(n: usize, scale: i64) -> Ints {
    Matrix::from_fn(&Integers, n, n, |i, j| if (i & j).count_ones() % 2 == 0 { scale } else { -scale }.into())
}

/// The first row times the first primes of both the remaindering and the lifting.
fn unlucky(rng: &mut Rng, rows: usize, cols: usize) -> Ints {
    let primes: BigInt = crt::primes().take(3).chain([2_097_143, 2_097_133]).product();
    Matrix::from_fn(&Integers, rows, cols, |i, _| if i == 0 { integer(rng, 3) * &primes } else { integer(rng, 8) })
}

#[test]
fn integers_on_hard_inputs() -> Result<()> {
    let rng = &mut Rng::with_seed(24);
    for n in [9, 10, 16] {
        let mut lopsided = integers(rng, n, n, 5);
        lopsided[(3, 2)] = integer(rng, 5000);
        let derogatory =
            Matrix::from_fn(&Integers, n, n, |i, j| BigInt::from(if i == j { 2 } else { u8::from(i == j + 4) }));
        let ranks = [n - 1, n - 2, 0].map(|rank| of_rank(rng, n, n, rank));
        for a in [integers(rng, n, n, 300), unlucky(rng, n, n), lopsided, derogatory, hadamard(n, 1 << 30)]
            .iter()
            .chain(&ranks)
        {
            assert_methods(a)?;
            assert_elimination(&over(&Rationals, a))?;
            assert_inverse(&over(&Rationals, a), &berkowitz::det(a, ctl())?.into())?;
        }
    }
    Ok(())
}

/// The zero column is the one without a pivot, and the zero row gives the last.
#[test]
fn singular_adjoints_wherever_the_rank_is_lost() -> Result<()> {
    let (rng, ring) = (&mut Rng::with_seed(25), Residues(modulus(1009)));
    for (i, j) in (0..5).flat_map(|i| (0..5).map(move |j| (i, j))) {
        let (a, zeros) = (over(&ring, &integers(rng, 5, 5, 9)), vec![BigInt::zero(); 5]);
        assert_methods(&a.replace_row(i, &zeros))?;
        assert_numeric(&a.replace_row(i, &zeros).replace_col(j, &zeros))?;
    }
    Ok(())
}

#[test]
fn determinants_around_the_use_of_a_divisor() -> Result<()> {
    let rng = &mut Rng::with_seed(26);
    for a in [
        integers(rng, 79, 79, 8),
        integers(rng, 80, 80, 8),
        integers(rng, 81, 81, 45),
        unlucky(rng, 80, 80),
        of_rank(rng, 80, 80, 79),
    ] {
        assert_eq!(Integers::det(&a, ctl())?, bareiss::det(&a, ctl())?);
    }
    assert_eq!(Integers::det(&hadamard(128, 9), ctl())?, BigInt::from(128 * 81).pow(64));
    Ok(())
}

#[test]
fn integer_systems_by_lifting_and_by_primes() -> Result<()> {
    let rng = &mut Rng::with_seed(27);
    let long_side = integers(rng, 30, 30, 4).augment(&integers(rng, 30, 1, 900));
    let shapes = [(23, 24, 6), (24, 25, 6), (33, 35, 70), (33, 36, 6), (40, 12, 6)]
        .map(|(m, n, bits)| integers(rng, m, n, bits));
    for a in shapes.iter().chain(&[long_side, unlucky(rng, 26, 27), of_rank(rng, 40, 31, 30), of_rank(rng, 15, 40, 11)])
    {
        let (found, expected) = (Integers::fraction_free(a, ctl())?, bareiss::eliminate(a, Goal::Reduced, ctl())?);
        assert_eq!(found.pivots, expected.pivots);
        assert_eq!(
            found.matrix.scale(&expected.denominator(), ctl())?,
            expected.matrix.scale(&found.denominator(), ctl())?
        );
    }
    Ok(())
}

#[test]
fn short_solutions_are_guessed_and_only_true_ones_kept() -> Result<()> {
    let rng = &mut Rng::with_seed(30);
    let (a, x) = (integers(rng, 12, 12, 400), integers(rng, 12, 5, 20));
    let b = a.mul(&x, ctl())?;
    let (d, found) = short::solve(&a.scale(&35.into(), ctl())?, &b, ctl())?.unwrap();
    assert_eq!((d, found), (35.into(), x));
    // Mod each prime that a guess uses, this system is the one above.
    let mut disguised = b.clone();
    disguised[(0, 0)] += crt::primes().take(40).product::<BigInt>();
    assert_eq!(short::solve(&a, &disguised, ctl())?, None);
    assert_eq!(short::solve(&a, &integers(rng, 12, 5, 400), ctl())?, None);
    assert_eq!(short::solve(&a.replace_row(0, a.row(1)), &b, ctl())?, None);

    // Entry (i, j) of the inverse is i·(n + 1 − j)/(n + 1), for i ≤ j. The first size is below the first guess.
    for n in [40, 60] {
        let entry = |i: usize, j| BigInt::from([2, -1, 0][i.abs_diff(j).min(2)] * 50);
        let identity = Matrix::identity(&Integers, n, ctl())?;
        let expected = Matrix::from_fn(&Integers, n, n, |i, j| ((i.min(j) + 1) * (n - i.max(j))).into());
        let a = Matrix::from_fn(&Integers, n, n, entry);
        assert_eq!(short::solve(&a, &identity, ctl())?.is_some(), n == 60);
        let (d, x) = Integers::scaled_inverse(&a, ctl())?;
        assert_eq!(x.scale(&(50 * (n + 1)).into(), ctl())?, expected.scale(&d, ctl())?);
    }

    let entry = |i, j| num_rational::BigRational::new(1.into(), BigInt::from(i + j + 1));
    let hilbert = Matrix::from_fn(&Rationals, 70, 70, entry);
    // The entries of its inverse add up to n².
    let inverse = Rationals::matrix_inverse(&hilbert, ctl())?.unwrap();
    assert_eq!(inverse.sum(ctl())?, BigInt::from(70 * 70).into());
    Ok(())
}

#[test]
fn polynomials_by_interpolation_minors_and_berkowitz() -> Result<()> {
    let rng = &mut Rng::with_seed(28);
    for ring in [Polynomials::OVER_Z, Polynomials::new(Some(modulus(6)))] {
        for (n, names, degree, bits) in [
            (4, &["x"][..], 3, 4),
            (5, &["x"], 3, 90),
            (6, &["x", "y"], 1, 4),
            (7, &["x", "y", "a"], 1, 2),
            (5, &["x"], 1 << 24, 4),
        ] {
            let a = Matrix::from_fn(&ring, n, n, |_, _| {
                polynomial(&ring, rng, names, if degree > 3 { 1 } else { 3 }, degree, bits)
            });
            assert_eq!(interpolate::Grid::new(&a, 1, ctl())?.is_some(), degree <= 3);
            assert_methods(&a)?;
            assert_methods(&a.replace_row(0, a.row(1)))?;
        }
    }
    // Too many minors, and too high a degree for a grid. det(x^k·J + B) is linear in x^k, as J has rank 1.
    let (ring, b, high) = (Polynomials::OVER_Z, integers(rng, 21, 21, 30), Monomial::power(symbol("x"), 1 << 20));
    let a =
        b.map(&ring, ctl(), |c| Ok(ring.gather(vec![(high.clone(), 1.into()), (Monomial::default(), c.clone())])))?;
    let expected =
        vec![(high, Integers::adjoint(&b, ctl())?.sum(ctl())?), (Monomial::default(), bareiss::det(&b, ctl())?)];
    assert_eq!(Polynomials::det(&a, ctl())?, ring.gather(expected));
    Ok(())
}

#[test]
fn fast_methods_hear_an_interruption() {
    let (rng, stopped) = (&mut Rng::with_seed(29), Control::default());
    stopped.stop();
    let a = integers(rng, 90, 90, 8);
    let m = over(&Residues(modulus(7)), &a);
    assert!(Integers::det(&a, &stopped).unwrap_err().is_interruption());
    assert!(Integers::adjoint(&a, &stopped).unwrap_err().is_interruption());
    assert!(Residues::det(&m, &stopped).unwrap_err().is_interruption());
    assert!(Residues::charpoly(&m, &stopped).unwrap_err().is_interruption());
}
