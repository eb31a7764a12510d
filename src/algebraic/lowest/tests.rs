//! Planted common factors, cancelled by both methods.

use fastrand::Rng;

use super::*;
use crate::algebraic::testing::quotient;
use crate::algebraic::{Generator, NUMBERS, integer, radicals};
use crate::ring::Field;
use crate::ring::testing::{ctl, symbol};

/// x + c·y + d and its like, with c and d drawn from `numbers`. Two of these are equal or coprime.
fn linear<G: Relations>(ring: &Adjoined<G>, numbers: &[Fraction], rng: &mut Rng) -> Result<Fraction> {
    let [x, y] = ["x", "y"].map(|name| Fraction::from(Poly::indeterminate(symbol(name))));
    let [c, d] = [(); 2].map(|()| &numbers[rng.usize(..numbers.len())]);
    ring.sum([Ok(x), ring.mul(c, &y, ctl()), Ok(d.clone())], ctl())
}

fn cancel_planted<G: Relations>(ring: &Adjoined<G>, numbers: &[Fraction], has_primes: bool) -> Result<()> {
    let rng = &mut Rng::with_seed(171);
    for _ in 0..12 {
        let [top, first, second, shared, again] = [(); 5].map(|()| linear(ring, numbers, rng).unwrap());
        if top == first || top == second {
            continue;
        }
        let bottom = ring.mul(&first, &second, ctl())?;
        let common = ring.product([&shared, &again, &numbers[1]].map(|factor| Ok(factor.clone())), ctl())?;
        let (a, b) =
            ring.cross_multiplied(&ring.mul(&top, &common, ctl())?, &ring.mul(&bottom, &common, ctl())?, ctl())?;
        let by_primes = primes::cofactors(ring, &a, &b, ctl())?;
        assert_eq!(by_primes.is_some(), has_primes);
        for (above, below) in by_primes.into_iter().chain([remainders::cofactors(ring, &a, &b, ctl())?]) {
            let found = ring.normalised(&above, &below, ctl())?;
            // The planted denominator is monic, so the one found is an integer times it.
            let scale = Fraction::from(ring.first_printed(found.denominator()));
            assert!(scale.numerator().as_constant().is_some());
            assert!(ring.equal(&ring.div(&found.denominator().clone().into(), &scale, ctl())?, &bottom, ctl())?);
            assert!(ring.equal(&ring.div(&found.numerator().clone().into(), &scale, ctl())?, &top, ctl())?);
        }
    }
    Ok(())
}

#[test]
fn a_planted_factor_cancels_over_number_fields() -> Result<()> {
    let ring = NUMBERS.with_indeterminates(true);
    let sqrt = |n: i32| radicals::sqrt(&integer(n), ctl());
    let vast = ring.div(&sqrt(3)?, &integer(BigInt::from(10).pow(40) + 1), ctl())?;
    cancel_planted(&ring, &[integer(0), sqrt(2)?, ring.neg(&sqrt(2)?), Generator::im().number(), vast], true)?;
    let cube_root = radicals::root(&integer(2), 3, ctl())?;
    cancel_planted(&ring, &[integer(1), cube_root.clone(), ring.mul(&cube_root, &cube_root, ctl())?], true)
}

#[test]
fn a_planted_factor_cancels_over_fields_that_are_quotients() -> Result<()> {
    for (field, has_primes) in [(quotient(0, &[1, 0, 2]), true), (quotient(2, &[1, 1, 1]), false)] {
        let ring = field.with_indeterminates(true);
        let z = Fraction::from(Poly::indeterminate(symbol("z")));
        cancel_planted(&ring, &[integer(0), z.clone(), ring.add(&z, &ring.one(), ctl())?, integer(1)], has_primes)?;
    }
    Ok(())
}
