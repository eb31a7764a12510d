use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::*;
use crate::fast::Methods;
use crate::fast::integer::crt;
use crate::matrix::forms::tests::{ints, similar_to};
use crate::ring::testing::{ctl, integer, modulus};
use crate::ring::{Dense, Rationals, Residues, Ring};

fn small(rng: &mut Rng, rows: usize, cols: usize) -> Ints {
    ints(rows, cols, |_, _| rng.i64(-9..=9))
}

fn product(factors: &[&Ints]) -> Ints {
    factors[1..].iter().fold(factors[0].clone(), |product, factor| product.mul(factor, ctl()).unwrap())
}

/// Matrices of this shape with few invariant factors or many, and of full rank or not.
fn kinds(rng: &mut Rng, m: usize, n: usize) -> Vec<Ints> {
    let (k, p) = (m.min(n), crt::primes().next().unwrap() as i64);
    let mut through = |inner, factors: &[i64]| {
        let diagonal = ints(inner, inner, |i, j| if i == j { factors[i % factors.len()] } else { 0 });
        product(&[&small(rng, m, inner), &diagonal, &small(rng, inner, n)])
    };
    let mut kinds =
        vec![through(k, &[1, 2, 6, 4]), through(k - 2, &[1]), through(1, &[1]), through(k, &[1, p, 1 << 40, i64::MAX])];
    kinds.extend([
        small(rng, m, n),
        ints(m, n, |i, j| if i <= j { rng.i64(-9..9) | 1 } else { 0 }),
        small(rng, m, n).scale(&6.into(), ctl()).unwrap(),
        ints(m, n, |_, j| if j % 4 == 0 { 0 } else { rng.i64(..) }),
        ints(m, n, |i, j| if i == j { k as i64 - 1 } else { -1 }),
        ints(m, n, |i, j| if i.abs_diff(j) <= 1 { rng.i64(1..9) } else { 0 }),
        ints(m, n, |i, j| if i.abs_diff(j) <= 2 { rng.i64(1..9) } else { 0 }),
    ]);
    kinds
}

#[test]
fn forms_agree_with_the_generic_ones() -> Result<()> {
    let mut rng = Rng::with_seed(4);
    for a in [(9, 9), (10, 10), (10, 13), (14, 10)].into_iter().flat_map(|(m, n)| kinds(&mut rng, m, n)) {
        assert_eq!(hermite(&a, ctl())?, forms::hermite(&a, ctl())?);
        assert_eq!(hermite_transform(&a, ctl())?, forms::hermite_transform(&a, ctl())?);
        let (u, s, v) = smith_transform(&a, ctl())?;
        assert_eq!([&product(&[&u, &a, &v]), &smith(&a, ctl())?, &forms::smith(&a, ctl())?], [&s; 3]);
        assert!(Integers::det(&u, ctl())?.abs().is_one() && Integers::det(&v, ctl())?.abs().is_one());
    }
    // With I beside them, these are on the two sides of the test for a matrix near its form.
    for a in [small(&mut rng, 20, 4), small(&mut rng, 20, 5)] {
        let (u, h) = hermite_transform(&a, ctl())?;
        assert_eq!((product(&[&u, &a]), Integers::det(&u, ctl())?.abs()), (h, BigInt::one()));
    }
    // Large enough for p-adic lifting.
    let a = ints(66, 66, |_, _| rng.i64(-1..=1));
    assert_eq!(hermite(&a, ctl())?, forms::hermite(&a, ctl())?);
    Ok(())
}

#[test]
fn a_complete_graph_has_its_known_sandpile_group() -> Result<()> {
    let form = smith(&ints(40, 40, |i, j| if i == j { 39 } else { -1 }), ctl())?;
    assert_eq!(form, ints(40, 40, |i, j| if i != j || i == 39 { 0 } else { [1, 40][i.min(1)] }));
    Ok(())
}

/// The product of (t − λ)^size over the largest block of each λ.
fn planted<R: Ring>(ring: &R, blocks: &[(R::Elem, usize)]) -> Result<Vec<R::Elem>> {
    let (mut m, mut roots) = (vec![ring.one()], Vec::new());
    for (value, size) in blocks {
        for _ in roots.iter().filter(|&&root| root == value).count()..*size {
            m = Dense(ring.clone()).times_linear(&m, value, ctl())?;
            roots.push(value);
        }
    }
    Ok(m)
}

#[test]
fn planted_minimal_polynomials_come_back() -> Result<()> {
    let mut rng = Rng::with_seed(6);
    for count in [0, 1, 2, 3, 4, 6, 8, 13] {
        let values = [3, 3, 100].map(|bits| integer(&mut rng, bits));
        let blocks: Vec<_> = (0..count).map(|_| (values[rng.usize(..3)].clone(), rng.usize(1..6))).collect();
        assert_eq!(minpoly(&similar_to(&Integers, &mut rng, &blocks), ctl())?, planted(&Integers, &blocks)?);
        for p in [2, 3, (1 << 26) - 5, (1 << 26) + 15, u128::from(u64::MAX - 58), (1 << 89) - 1] {
            let ring = Residues(modulus(p));
            let blocks: Vec<_> = blocks.iter().map(|(value, size)| (ring.0.reduce(value.clone()), *size)).collect();
            assert_eq!(minpoly_mod(&similar_to(&ring, &mut rng, &blocks), ctl())?, planted(&ring, &blocks)?);
        }
    }
    Ok(())
}

#[test]
fn primes_that_hide_a_factor_do_not_mislead() -> Result<()> {
    let mut rng = Rng::with_seed(8);
    for (skipped, hidden, repeats) in [(0, 1, 1), (0, 5, 2), (1, 3, 2)] {
        let gap: BigInt = crt::primes().skip(skipped).take(hidden).product();
        let blocks = [vec![(BigInt::one(), 1); repeats], vec![(gap + 1, 1)]].concat();
        assert_eq!(minpoly(&similar_to(&Integers, &mut rng, &blocks), ctl())?, planted(&Integers, &blocks)?);
    }
    for a in kinds(&mut rng, 7, 7) {
        let generic = forms::minpoly(&a.map(&Rationals, ctl(), |entry| Ok(entry.clone().into()))?, ctl())?;
        assert_eq!(minpoly(&a, ctl())?, generic.iter().map(|c| c.to_integer()).collect::<Vec<_>>());
    }
    Ok(())
}
