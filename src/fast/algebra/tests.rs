//! The methods for rings with a finite basis, against the generic ones on polynomials reduced by a relation.

use fastrand::Rng;
use num_traits::ToPrimitive;

use super::*;
use crate::fast::kernel::Logs;
use crate::fast::packed::{Finite, Packed};
use crate::matrix::berkowitz;
use crate::matrix::gauss::{self, Goal};
use crate::ring::testing::*;
use crate::ring::{Field, Ring};

/// R[g] with g^d = Σ power[k]·gᵏ, and a modulus or 0. An element is its d coefficients.
#[derive(Clone, Debug, PartialEq)]
struct Adjoined {
    power: Vec<i32>,
    modulus: u32,
}

impl Adjoined {
    fn elem(&self, coefficient: impl FnMut(usize) -> BigInt) -> Vec<BigInt> {
        let reduce = |c| if self.modulus == 0 { c } else { num_integer::Integer::mod_floor(&c, &self.modulus.into()) };
        (0..self.power.len()).map(coefficient).map(reduce).collect()
    }

    fn table(&self) -> Matrix<Adjoined> {
        let (d, basis) = (self.power.len(), |k| self.elem(|l| u8::from(k == l).into()));
        Matrix::from_fn(self, d, d, |k, l| self.mul(&basis(k), &basis(l), ctl()).unwrap())
    }

    fn random(&self, rng: &mut Rng, rows: usize, cols: usize, bits: u64) -> Matrix<Adjoined> {
        Matrix::from_fn(self, rows, cols, |_, _| self.elem(|_| integer(rng, bits)))
    }

    /// With a repeated column, so that the pivots leave a gap.
    fn of_rank(&self, rng: &mut Rng, rows: usize, cols: usize, rank: usize) -> Matrix<Adjoined> {
        let a = self.random(rng, rows, rank, 9).mul(&self.random(rng, rank, cols, 9), ctl()).unwrap();
        a.replace_col(1, &Vec::from_iter(a.col(0).cloned()))
    }
}

impl Ring for Adjoined {
    type Elem = Vec<BigInt>;

    fn zero(&self) -> Vec<BigInt> {
        self.elem(|_| 0.into())
    }

    fn one(&self) -> Vec<BigInt> {
        self.elem(|k| u8::from(k == 0).into())
    }

    fn neg(&self, a: &Vec<BigInt>) -> Vec<BigInt> {
        self.elem(|k| -&a[k])
    }

    fn add(&self, a: &Vec<BigInt>, b: &Vec<BigInt>, _: &Control) -> Result<Vec<BigInt>> {
        Ok(self.elem(|k| &a[k] + &b[k]))
    }

    fn mul(&self, a: &Vec<BigInt>, b: &Vec<BigInt>, _: &Control) -> Result<Vec<BigInt>> {
        let lower = |sum: &[BigInt], k: usize| k.checked_sub(1).map_or(BigInt::ZERO, |k| sum[k].clone());
        let horner =
            |sum: Vec<BigInt>, c| self.elem(|k| lower(&sum, k) + &sum[a.len() - 1] * self.power[k] + c * &b[k]);
        Ok(a.iter().rev().fold(self.zero(), horner))
    }
}

/// For a finite field.
impl Field for Adjoined {
    fn inverse(&self, a: &Vec<BigInt>, ctl: &Control) -> Result<Vec<BigInt>> {
        self.pow(a, &(self.modulus.pow(self.power.len() as u32) - 2).into(), ctl)
    }
}

fn flat<R: GroundRing>(base: &R, a: &Matrix<Adjoined>) -> Matrix<R> {
    Matrix::new(base, a.rows(), a.cols() * a.ring().power.len(), a.entries().concat())
}

fn joined<R: GroundRing>(ring: &Adjoined, a: &Matrix<R>) -> Matrix<Adjoined> {
    let d = ring.power.len();
    Matrix::from_fn(ring, a.rows(), a.cols() / d, |i, j| a.row(i)[j * d..][..d].to_vec())
}

fn over_z(power: &[i32]) -> (Adjoined, Algebra<Integers>) {
    let ring = Adjoined { power: power.to_vec(), modulus: 0 };
    let algebra = Algebra(flat(&Integers, &ring.table()));
    (ring, algebra)
}

/// Z[i], Z[√2], roots very far apart and very close, a cubic, the fifth roots of 1, and Z × Z.
const RELATIONS: [&[i32]; 7] =
    [&[-1, 0], &[2, 0], &[1, 1_000_000], &[-1_000_999, 2001], &[1, 1, 0], &[-1, -1, -1, -1], &[0, 1]];

#[test]
fn split_primes_agree_with_berkowitz() -> Result<()> {
    let rng = &mut Rng::with_seed(51);
    for (ring, algebra) in RELATIONS.map(over_z) {
        for a in [ring.random(rng, 7, 7, 40), ring.random(rng, 6, 6, 1), ring.of_rank(rng, 6, 6, 5)] {
            let given = flat(&Integers, &a);
            assert_eq!(det(&algebra, &given, ctl())?, Some(berkowitz::det(&a, ctl())?));
            assert_eq!(charpoly(&algebra, &given, ctl())?, Some(berkowitz::charpoly(&a, ctl())?.concat()));
            assert_eq!(adjoint(&algebra, &given, ctl())?, Some(flat(&Integers, &berkowitz::adjoint(&a, ctl())?)));
        }
    }
    Ok(())
}

/// √2 times Sylvester's matrix of ±1 meets Hadamard's bound in both embeddings.
#[test]
fn the_bound_of_a_determinant_can_be_met() -> Result<()> {
    let (ring, algebra) = over_z(&[2, 0]);
    let entry = |i: usize, j: usize| ring.signed((i & j).count_ones() % 2 == 1, vec![0.into(), 1000.into()]);
    let found = det(&algebra, &flat(&Integers, &Matrix::from_fn(&ring, 32, 32, entry)), ctl())?;
    assert_eq!(found, Some(vec![BigInt::from(32 * 2_000_000).pow(16), 0.into()]));
    Ok(())
}

#[test]
fn rings_that_seldom_split_are_given_back() -> Result<()> {
    // Dual numbers, and a Galois group of 40320 elements.
    for (ring, algebra) in [&[0, 0][..], &[1, 1, 0, 0, 0, 0, 0, 0]].map(over_z) {
        assert_eq!(det(&algebra, &flat(&Integers, &ring.random(&mut Rng::with_seed(52), 4, 4, 30)), ctl())?, None);
    }
    Ok(())
}

#[test]
fn products_and_inverses_by_the_regular_representation() -> Result<()> {
    let rng = &mut Rng::with_seed(53);
    for (power, n) in RELATIONS.into_iter().chain([&[0, 0][..]]).flat_map(|power| [(power, 2), (power, 6)]) {
        let (ring, algebra) = over_z(power);
        let (a, b) = (ring.random(rng, n, n, 9), ring.random(rng, n, 2, 70));
        let given = flat(&Integers, &a);
        assert_eq!(joined(&ring, &algebra.product(&given, &flat(&Integers, &b), ctl())?), a.mul(&b, ctl())?);
        let (x, d) = algebra.inverse(&given, ctl())?.unwrap();
        let d = ring.elem(|k| &d * u8::from(k == 0));
        assert_ne!(d, ring.zero());
        assert_eq!(a.mul(&joined(&ring, &x), ctl())?, Matrix::scalar(&ring, n, &d, ctl())?);
        assert_eq!(algebra.inverse(&flat(&Integers, &ring.of_rank(rng, n, n, n)), ctl())?, None);
    }
    Ok(())
}

#[test]
fn echelon_forms_over_number_fields() -> Result<()> {
    let rng = &mut Rng::with_seed(54);
    for (ring, algebra) in RELATIONS[..6].iter().map(|power| over_z(power)) {
        let a = ring.of_rank(rng, 6, 8, 4);
        let (rref, pivots, d) = algebra.echelon(&flat(&Integers, &a), ctl())?;
        assert_eq!(pivots, [0, 2, 3, 4]);
        // The pivot columns are independent, so only one matrix combines them into A.
        let (rref, d) = (joined(&ring, &rref), ring.elem(|k| &d * u8::from(k == 0)));
        let columns = a.submatrix(&[0, 1, 2, 3, 4, 5], &pivots);
        assert_eq!(columns.mul(&rref.block(0..4, 0..8), ctl())?, a.scale(&d, ctl())?);
        assert!(rref.block(4..6, 0..8).entries().iter().all(|entry| ring.is_zero(entry)));
    }
    Ok(())
}

fn logs(ring: &Adjoined) -> Result<Option<Logs>> {
    let table = Vec::from_iter(ring.table().entries().concat().iter().filter_map(BigInt::to_u32));
    Logs::new(ring.modulus, ring.power.len(), &table, ctl())
}

#[test]
fn finite_fields_by_logarithms_and_by_the_regular_representation() -> Result<()> {
    let rng = &mut Rng::with_seed(55);
    // GF(4), the field of AES, GF(9), GF(251²), and GF(3^10), where only 30 products add up unreduced.
    let fields: [(u32, &[i32], usize); 5] = [
        (2, &[1, 1], 18),
        (2, &[1, 1, 0, 1, 1, 0, 0, 0], 5),
        (3, &[-1, 0], 18),
        (251, &[-1, 0], 6),
        (3, &[-2, -1, 0, 0, -2, -2, -2, 0, 0, 0], 3),
    ];
    for (p, power, n) in fields {
        let (ring, base) = (Adjoined { power: power.to_vec(), modulus: p }, Residues(modulus(p)));
        let (logs, algebra) = (logs(&ring)?.unwrap(), Algebra(flat(&base, &ring.table())));
        let (field, number) =
            (Finite::Field(&logs), |a: &Vec<BigInt>| a.iter().rev().fold(0, |n, c| n * p + c.to_u32().unwrap()));
        let pack =
            |a: &Matrix<Adjoined>| Packed::from_fn((a.rows(), a.cols()), ctl(), |i, j| number(&a[(i, j)]).into());
        let same = |found: Packed, a: &Matrix<Adjoined>| assert_eq!(found.first_difference(&pack(a).unwrap()), None);

        let (a, b) = (ring.random(rng, 2, 70, 9), ring.random(rng, 70, 2, 9));
        same(field.product(&pack(&a)?, &pack(&b)?, ctl())?, &a.mul(&b, ctl())?);
        for a in [ring.random(rng, n, n, 9), ring.of_rank(rng, n, n, n)] {
            let both = a.augment(&Matrix::identity(&ring, n, ctl())?);
            let (expected, (rref, pivots)) =
                (gauss::eliminate(&both, 2 * n, Goal::Reduced, ctl())?, field.echelon(&pack(&both)?, ctl())?);
            same(rref, &expected.matrix);
            assert_eq!(pivots, expected.pivots);
            assert_eq!(algebra.echelon(&flat(&base, &both), ctl())?, (flat(&base, &expected.matrix), pivots, 1.into()));
            let a = a.block(0..n.min(6), 0..n.min(6));
            let charpoly = Vec::from_iter(berkowitz::charpoly(&a, ctl())?.iter().map(|c| u64::from(number(c))));
            assert_eq!(field.charpoly(&pack(&a)?, ctl())?, charpoly);
            assert_eq!(field.det(&pack(&a)?, ctl())?, u64::from(number(&berkowitz::det(&a, ctl())?)));
            same(field.adjoint(&pack(&a)?, ctl())?, &berkowitz::adjoint(&a, ctl())?);
        }
    }
    Ok(())
}

#[test]
fn a_ring_with_zero_divisors_has_no_logarithms() -> Result<()> {
    for (modulus, power) in [(2, vec![1, 0]), (5, vec![-1, 0]), (3, vec![0, 0, 0])] {
        assert!(logs(&Adjoined { power, modulus })?.is_none());
    }
    Ok(())
}
