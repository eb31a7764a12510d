//! The methods on coordinates against the generic ones, on both sides of `LEAST_SIDE`.

use fastrand::Rng;

use super::*;
use crate::algebraic::{Ideal, NUMBERS, QuotientRing, Relation, integer, radicals};
use crate::ring::testing::{ctl, modulus, symbol};
use crate::ring::{Field, Monomial, Polynomials};

/// Q[x] or (Z/n)[x], mod the polynomial with these coefficients from the constant up, and the powers of x there.
fn quotient(n: Option<u32>, coefficients: &[i32]) -> (QuotientRing, Vec<Fraction>) {
    let (polys, x) = (Polynomials::new(n.map(modulus)), symbol("x"));
    let power = |k| polys.gather(vec![(Monomial::power(x, k), 1.into())]).into();
    let f = polys.gather((0..).zip(coefficients).map(|(k, &c)| (Monomial::power(x, k), c.into())).collect());
    let ideal = Ideal::new(polys.clone(), vec![Relation::new(&polys, x, f)]);
    (QuotientRing::new(&ideal), (0..coefficients.len() as u32 - 1).map(power).collect())
}

/// Equal numbers need not look alike, but their difference looks zero.
fn assert_same<G: Relations>(ring: &Adjoined<G>, found: &[Fraction], expected: &[Fraction]) {
    assert_eq!(found.len(), expected.len());
    for (a, b) in found.iter().zip(expected) {
        assert!(ring.is_zero(&ring.sub(a, b, ctl()).unwrap()), "{a:?} is not {b:?}");
        assert_eq!(&ring.reduced(a, ctl()).unwrap(), a);
    }
}

#[test]
fn coordinates_agree_with_the_generic_methods() -> Result<()> {
    let rng = &mut Rng::with_seed(61);
    let sqrt = |n: i32| radicals::sqrt(&integer(n), ctl());
    let third = NUMBERS.inverse(&integer(3), ctl())?;
    for parts in [
        vec![third.clone(), sqrt(-1)?],
        // The last is no new generator, once the others are there.
        vec![sqrt(2)?, sqrt(3)?, sqrt(6)?],
        vec![integer(1), radicals::root(&third, 3, ctl())?],
    ] {
        compare_methods(NUMBERS.clone(), &parts, true, rng)?;
    }
    for ((ring, parts), is_field) in [
        (quotient(None, &[-3, 1, 2, 5]), true),
        (quotient(None, &[0, 0, 1]), false),
        (quotient(Some(2), &[1, 1, 0, 1, 1, 0, 0, 0, 1]), true),
        (quotient(Some(3), &[1, 0, 1]), true),
        (quotient(Some(1_000_003), &[1, 0, 1]), true),
        (quotient(Some(5), &[1, 0, 1]), false),
        (quotient(Some(6), &[1, 0, 1]), false),
    ] {
        compare_methods(ring, &parts, is_field, rng)?;
    }
    Ok(())
}

/// On matrices whose entries are combinations of `parts`.
fn compare_methods<G: Relations>(ring: Adjoined<G>, parts: &[Fraction], is_field: bool, rng: &mut Rng) -> Result<()> {
    for (n, is_singular) in [(2, false), (LEAST_SIDE - 1, true), (LEAST_SIDE, false), (LEAST_SIDE, true)] {
        let mut term = |part| ring.mul(part, &ring.element(integer(rng.i32(-2..3)).numerator(), ctl())?, ctl());
        let a = Matrix::build(&ring, n, n, ctl(), |_, _| ring.sum(parts.iter().map(&mut term), ctl()))?;
        let a = if is_singular { a.replace_col(1, &Vec::from_iter(a.col(0).cloned())) } else { a };
        let b = a.transpose();
        assert_same(&ring, Adjoined::matrix_product(&a, &b, ctl())?.entries(), a.mul(&b, ctl())?.entries());
        let charpoly = berkowitz::charpoly(&a, ctl())?;
        let det = ring.signed(n % 2 == 1, charpoly[n].clone());
        assert_same(&ring, &[Adjoined::det(&a, ctl())?], std::slice::from_ref(&det));
        if let Some(found) = Adjoined::quick_charpoly(&a, ctl())? {
            assert_same(&ring, &found, &charpoly);
        }
        let assert_gives = |x: &Elements<G>, c: &Fraction| {
            let (found, expected) = (a.mul(x, ctl()).unwrap(), Matrix::scalar(&ring, n, c, ctl()).unwrap());
            assert_same(&ring, found.entries(), expected.entries());
        };
        assert_gives(&Adjoined::adjoint(&a, ctl())?, &det);
        let inverse = Adjoined::matrix_inverse(&a, ctl())?.inspect(|inverse| assert_gives(inverse, &ring.one()));
        assert_eq!(inverse.is_some(), ring.unit_inverse(&det, ctl())?.is_some());
        if is_field && is_singular {
            let wide = a.block(0..3, 0..n);
            let (found, expected) =
                (Adjoined::echelon(&wide, ctl())?.result, gauss::eliminate(&wide, n, Goal::Reduced, ctl())?);
            assert_eq!(found.pivots, expected.pivots);
            assert_same(&ring, found.rref.entries(), expected.matrix.entries());
        }
    }
    Ok(())
}
