use fastrand::Rng;

use super::*;
use crate::ring::Monomial;
use crate::ring::testing::{ctl, modulus, polynomial, symbol};

fn rings() -> [Polynomials; 6] {
    let primes = [2, 3, 10_007, (1 << 61) - 1, i128::MAX].map(|p| Polynomials::new(Some(modulus(p))));
    std::array::from_fn(|k| primes.get(k).cloned().unwrap_or(Polynomials::OVER_Z))
}

/// g·u and g·(u·v + 1), whose gcd is g since u and u·v + 1 are coprime.
fn planted(ring: &Polynomials, rng: &mut Rng, names: &[&str], terms: usize, bits: u64) -> [Poly; 3] {
    let [g, u, v] = [(); 3].map(|()| polynomial(ring, rng, names, terms, 2, bits));
    let other = ring.add(&ring.mul(&u, &v, ctl()).unwrap(), &ring.one(), ctl()).unwrap();
    [ring.mul(&g, &u, ctl()).unwrap(), ring.mul(&g, &other, ctl()).unwrap(), ring.normalised(&g).unwrap()]
}

#[test]
fn finds_a_planted_factor() {
    let rng = &mut Rng::with_seed(5);
    for ring in rings() {
        for (names, terms, bits) in [(&["x"][..], 3, 200), (&["x", "y"], 4, 3), (&["x", "y", "z", "a", "b"], 5, 70)] {
            for _ in 0..8 {
                let [a, b, g] = planted(&ring, rng, names, terms, bits);
                assert_eq!(ring.gcd(&a, &b, ctl()).unwrap(), g);
            }
        }
    }
}

/// The fallback would hide a modular method that always gave up, so each is also run alone.
#[test]
fn each_method_works_alone() {
    let (rng, x) = (&mut Rng::with_seed(6), symbol("x"));
    for ring in rings() {
        let cases = std::iter::repeat_with(|| planted(&ring, rng, &["x", "y", "z"], 3, 40));
        for polys in cases.filter(|[a, _, g]| g.degree(x) > 0 && !a.is_zero()).take(5) {
            let [a, b, g] = polys.map(|p| ring.normalised(&ring.split_content(&p, x, ctl()).unwrap().1).unwrap());
            assert_eq!(ring.normalised(&modular::gcd(&ring, &a, &b, x, ctl()).unwrap().unwrap()).unwrap(), g);
            assert_eq!(ring.normalised(&remainders::gcd(&ring, a, b, x, ctl()).unwrap()).unwrap(), g);
        }
    }
}

fn in_x(terms: &[(u32, i128)]) -> Poly {
    Polynomials::OVER_Z.gather(terms.iter().map(|&(k, c)| (Monomial::power(symbol("x"), k), c.into())).collect())
}

#[test]
fn huge_degrees_stay_sparse() {
    let minus_one = |k| in_x(&[(k, 1), (0, -1)]);
    let gcd = Polynomials::OVER_Z.gcd(&minus_one(600_000_000), &minus_one(900_000_000), ctl());
    assert_eq!(gcd.unwrap(), minus_one(300_000_000));
}

/// Mod the first prime, x + 2 and x + 2 + p look like one factor, and p·x + 1 loses its degree.
#[test]
fn survives_an_unlucky_prime() {
    let (ring, p) = (Polynomials::OVER_Z, (1 << 62) - 57);
    for g in [in_x(&[(1, 1), (0, 5)]), in_x(&[(1, p), (0, 1)])] {
        let [a, b] = [2, 2 + p].map(|c| ring.mul(&g, &in_x(&[(1, 1), (0, c)]), ctl()).unwrap());
        assert_eq!(ring.gcd(&a, &b, ctl()).unwrap(), g);
    }
}
