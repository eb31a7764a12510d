use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::testing::*;
use super::*;

#[test]
fn ring_axioms() {
    fn check<R: Sample>(r: &R, rng: &mut Rng) -> Result<()> {
        let (add, mul) = (|a: &_, b: &_| r.add(a, b, ctl()).unwrap(), |a: &_, b: &_| r.mul(a, b, ctl()).unwrap());
        for _ in 0..150 {
            let [a, b, c] = &[(); 3].map(|()| r.sample(rng));
            assert_eq!(add(a, b), add(b, a));
            assert_eq!(mul(a, b), mul(b, a));
            assert_eq!(add(&add(a, b), c), add(a, &add(b, c)));
            assert_eq!(mul(&mul(a, b), c), mul(a, &mul(b, c)));
            assert_eq!(mul(a, &add(b, c)), add(&mul(a, b), &mul(a, c)));
            assert_eq!((&add(a, &r.zero()), &mul(a, &r.one())), (a, a));
            assert_eq!(add(a, &r.neg(a)), r.zero());
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn derived_operations_follow_from_the_axioms() {
    fn check<R: Sample>(r: &R, rng: &mut Rng) -> Result<()> {
        for length in 0..12 {
            let [u, v] = [(); 2].map(|()| Vec::from_iter((0..length).map(|_| r.sample(rng))));
            let dot = u.iter().zip(&v).try_fold(r.zero(), |sum, (a, b)| r.add(&sum, &r.mul(a, b, ctl())?, ctl()))?;
            assert_eq!(r.dot(u.iter().zip(&v), ctl())?, dot);
            let a = r.sample(rng);
            let power = (0..length).try_fold(r.one(), |power, _| r.mul(&power, &a, ctl()))?;
            assert_eq!(r.pow(&a, &(length as u32).into(), ctl())?, power);
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn nonzero_elements_of_a_field_invert() {
    fn check<F: Sample + Field>(f: &F, rng: &mut Rng) -> Result<()> {
        for a in (0..50).map(|_| f.sample(rng)).filter(|a| !f.is_zero(a)) {
            assert_eq!(f.mul(&a, &f.inverse(&a, ctl())?, ctl())?, f.one());
        }
        assert!(f.inverse(&f.zero(), ctl()).is_err());
        Ok(())
    }
    on_every_field!(check);
}

#[test]
fn big_operations_agree_with_num_bigint() {
    let rng = &mut Rng::with_seed(1);
    for (a_bits, b_bits) in [(0, 70), (64, 64), (65, 1), (500, 130), (15_900, 15_900), (40_000, 17_000)] {
        let shared = integer(rng, 40);
        let (a, b) = (integer(rng, a_bits) * &shared, (integer(rng, b_bits) | BigInt::from(1)) * &shared);
        assert_eq!(big::mul(&a, &b), &a * &b);
        assert_eq!(big::div_rem(&a, &b), a.div_rem(&b));
        assert_eq!(big::gcd(&a, &b), a.gcd(&b));
        assert_eq!(big::digits(&a), a.magnitude().to_string());
        assert_eq!(big::parse(&a.magnitude().to_string()).unwrap().magnitude(), a.magnitude());
        let n = BigInt::from(b.magnitude() + 2u8);
        assert_eq!(big::inverse_mod(&a.mod_floor(&n), &n), a.modinv(&n));
    }
}

#[test]
fn rationals_agree_with_num_rational() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let (a, b) = (Rationals.sample(rng), Rationals.sample(rng));
        assert_eq!(Rationals.add(&a, &b, ctl()).unwrap().into_raw(), (&a + &b).into_raw());
        assert_eq!(Rationals.mul(&a, &b, ctl()).unwrap().into_raw(), (&a * &b).into_raw());
    }
    let parse = |text| Rationals::parse_decimal(text, ctl()).unwrap().map(BigRational::into_raw);
    for (text, n, d) in
        [("0.10", 1, 10), (".5", 1, 2), ("3.", 3, 1), ("2.5e-3", 1, 400), ("1E+2", 100, 1), (".0", 0, 1)]
    {
        assert_eq!(parse(text), Some((n.into(), d.into())), "{text}");
    }
    for text in ["", ".", "e3", "1e", "1.2.3", "1_0", "+1", "1e+-2"] {
        assert_eq!(parse(text), None, "{text}");
    }
}

/// Shapes that take each of the four ways to multiply: listed, Kronecker, packed and unpacked.
#[test]
fn polynomial_products_follow_the_definition_and_divide_back() {
    let rng = &mut Rng::with_seed(3);
    let many: Vec<String> = (0..50).map(|k| format!("z{k}")).collect();
    let many: Vec<&str> = many.iter().map(String::as_str).collect();
    for ring in [Polynomials::OVER_Z, Polynomials::new(Some(modulus(1009)))] {
        for (names, terms, degree, bits) in [
            (&["x", "y"][..], 4, 3, 5),
            (&["x"], 300, 80, 62),
            (&["x", "y"], 200, 7, 1),
            (&["x", "y", "a"], 25, 1_000_000, 9),
            (&many, 12, 5, 9),
        ] {
            let [a, b] = [(); 2].map(|()| polynomial(&ring, rng, names, terms, degree, bits));
            let pairs = a.terms().iter().flat_map(|(m, c)| b.terms().iter().map(move |(n, d)| (m.times(n), c * d)));
            let product = ring.mul(&a, &b, ctl()).unwrap();
            assert_eq!(product, ring.gather(pairs.collect()));
            assert_eq!(ring.divide(&product, &b, ctl()).unwrap(), Some(a));
            assert_eq!(ring.divide(&ring.add(&product, &ring.one(), ctl()).unwrap(), &b, ctl()).unwrap(), None);
        }
    }
}

/// Mod 12 the units are ±1 and ±5, plus multiples of 6 in the other coefficients.
#[test]
fn units_among_polynomials_mod_a_composite() {
    let (ring, x) = (Polynomials::new(Some(modulus(12))), symbol("x"));
    for (c, a) in (0..12).flat_map(|c| (0..12).map(move |a| (c, a))) {
        let p = ring.gather(vec![(Monomial::default(), c.into()), (Monomial::power(x, 1), a.into())]);
        let inverse = ring.unit_inverse(&p, ctl()).unwrap();
        assert_eq!(inverse.is_some(), [1, 5, 7, 11].contains(&c) && a % 6 == 0);
        assert!(inverse.is_none_or(|inverse| ring.mul(&p, &inverse, ctl()).unwrap().is_one()));
    }
}

#[test]
fn pseudoprimes_are_composite() {
    // The least strong pseudoprimes to the first 4, 9 and 13 prime bases, and a square.
    for n in [3_215_031_751, 3_825_123_056_546_413_051, 3_317_044_064_679_887_385_961_981, ((1u128 << 61) - 1).pow(2)] {
        assert!(!modulus(n).is_prime(), "{n}");
    }
    assert!(modulus((BigInt::from(1) << 521) - 1).is_prime());
}
