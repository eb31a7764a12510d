use std::fmt::Debug;

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::*;
use crate::base::Control;
use crate::ring::testing::{self, ctl, modulus, symbol};
use crate::ring::*;

const LISTS: Dense<Integers> = Dense(Integers);
const Z: Polynomials = Polynomials::OVER_Z;

fn expand<R: Ring>(ring: &R, powers: &[(R::Elem, u32)]) -> R::Elem {
    ring.product(powers.iter().map(|(base, k)| ring.pow(base, &(*k).into(), ctl())), ctl()).unwrap()
}

fn assert_same_set<T: PartialEq + Debug>(found: &[T], expected: &[T]) {
    assert!(
        found.len() == expected.len() && expected.iter().all(|item| found.contains(item)),
        "{found:?}\n{expected:?}"
    );
}

fn list(coefficients: &[i64]) -> Vec<BigInt> {
    coefficients.iter().map(|&c| c.into()).collect()
}

/// x^n + c.
fn binomial(n: usize, c: i64) -> Vec<BigInt> {
    list(&[vec![c], vec![0; n - 1], vec![1]].concat())
}

/// Primitive, and irreducible by Eisenstein's criterion at 2.
fn eisenstein(rng: &mut Rng, degree: usize, bits: u64) -> Vec<BigInt> {
    let middle = Vec::from_iter((1..degree).map(|_| testing::integer(rng, bits) * 2));
    [list(&[if rng.bool() { 2 } else { -2 }]), middle, list(&[2 * rng.i64(0..50) + 1])].concat()
}

/// The minimal polynomial of shift + Σ √p. If f(x + √p) = a + b·√p, the next is a² − p·b².
fn swinnerton_dyer(shift: i64, primes: &[i64]) -> Vec<BigInt> {
    primes.iter().fold(list(&[-shift, 1]), |f, &p| {
        let (x, p, one) = (LISTS.x(), list(&[p]), LISTS.one());
        let (a, b) = f.iter().rev().fold((LISTS.zero(), LISTS.zero()), |(a, b), c| {
            let a_next = LISTS.dot([(&a, &x), (&b, &p), (&vec![c.clone()], &one)], ctl()).unwrap();
            (a_next, LISTS.dot([(&b, &x), (&a, &one)], ctl()).unwrap())
        });
        LISTS.dot([(&a, &a), (&LISTS.mul(&b, &b, ctl()).unwrap(), &LISTS.neg(&p))], ctl()).unwrap()
    })
}

fn assert_comes_back(content: i64, planted: &[(Vec<BigInt>, u32)]) {
    let f = LISTS.scale(&expand(&LISTS, planted), &content.into(), ctl()).unwrap();
    let (constant, factors) = over_integers(&f, ctl()).unwrap();
    assert_eq!(constant, content.into());
    assert_same_set(&factors, planted);
}

#[test]
fn planted_factors_come_back_over_z() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..24 {
        let piece = |k: usize| (eisenstein(rng, 1 + round % 3 + 2 * k, [2, 30, 150][round / 8]), rng.u32(1..=2));
        let mut planted: Vec<_> = (0..round % 4).map(piece).collect();
        planted.extend((round % 5 == 0).then(|| (LISTS.x(), 3)));
        assert_comes_back([1, -1, 6, -35][round / 3 % 4], &planted);
    }
    assert_eq!(over_integers(&[], ctl()).unwrap(), (BigInt::ZERO, Vec::new()));
}

/// Mod every prime these have factors of degree 1 and 2 only.
#[test]
fn the_lattice_joins_many_small_factors() {
    assert_comes_back(1, &[(swinnerton_dyer(0, &[2, 3, 5, 7, 11, 13]), 1)]);
    let fields: [(i64, &[i64]); 4] = [(0, &[2, 3, 5, 7]), (1, &[2, 3, 5, 7]), (-3, &[2, 3, 11]), (5, &[])];
    assert_comes_back(-2, &fields.map(|(shift, primes)| (swinnerton_dyer(shift, primes), 1)));
}

/// The first precision is far too low to see these factors.
#[test]
fn the_precision_rises_until_the_factors_show() {
    let far = 1 << 60;
    let fields: [(i64, &[i64]); 3] = [(far, &[2, 3, 5]), (-far, &[2, 3]), (far + 1, &[7])];
    assert_comes_back(1, &fields.map(|(shift, primes)| (swinnerton_dyer(shift, primes), 1)));
}

/// p·x + 1 loses its degree mod the first prime, and x + 1 and x + 1 + p look alike.
#[test]
fn survives_an_unlucky_prime() {
    let p = 1_048_573;
    assert_comes_back(1, &[(list(&[1, p]), 1), (list(&[p, 0, 1]), 1)]);
    assert_comes_back(1, &[(list(&[1, 1]), 1), (list(&[1 + p, 1]), 1)]);
}

#[test]
fn roots_of_unity_have_a_factor_for_each_order() {
    let divisors = |n: usize| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
    for n in [1, 2, 9, 30, 105] {
        let mut cases = vec![(binomial(n, -1), divisors(n)), (binomial(n, 1), divisors(2 * n) - divisors(n))];
        cases.push((list(&vec![1; n]), divisors(n) - 1));
        for (f, count) in cases {
            let factors = over_integers(&f, ctl()).unwrap().1;
            assert_eq!((factors.len(), expand(&LISTS, &factors)), (count, f));
        }
    }
    // Lehmer's polynomial reads the same backwards, and is not cyclotomic.
    assert_comes_back(1, &[(list(&[1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]), 1), (list(&[1, 1, 1]), 1)]);
}

#[test]
fn polynomials_in_a_power_of_x() {
    assert_comes_back(1, &[(binomial(1000, -2), 1)]);
    assert_comes_back(1, &[(list(&[2, 0, 0, 2, 0, 0, 1]), 1), (list(&[2, 0, 0, -2, 0, 0, 1]), 1)]);
    assert_comes_back(1, &[(binomial(3, -2), 1), (binomial(3, 2), 1), (binomial(6, 4), 1)]);
}

/// Gauss: x^(q^d) − x is the product of the monic irreducibles whose degree divides d.
#[test]
fn counts_the_irreducibles_of_small_fields() {
    for (p, d, count) in [(2u64, 6, 14), (2, 7, 20), (3, 4, 24), (5, 3, 45), (11, 2, 66)] {
        let f = [vec![0, p - 1], vec![0; p.pow(d) as usize - 2], vec![1]].concat();
        let factors = mod_word(&f, p, ctl()).unwrap();
        assert_eq!((factors.len(), expand(&Dense(WordField(p)), &factors)), (count, f.clone()));
        assert_eq!(roots_mod_word(&f, p, ctl()).unwrap(), Vec::from_iter(0..p));
    }
}

/// Ben-Or's test, by long division alone: no factor of degree i divides both g and x^(q^i) − x.
fn is_irreducible<F: FiniteField>(polys: &Dense<F>, g: &[F::Elem]) -> bool {
    let times = |a: &Vec<_>, b: &Vec<_>| polys.div_rem(&polys.mul(a, b, ctl()).unwrap(), g, ctl()).unwrap().1;
    let (q, mut power) = (polys.0.size(), polys.x());
    (0..(g.len() - 1) / 2).all(|_| {
        let step = |a: Vec<_>, bit| if q.bit(bit) { times(&times(&a, &a), &power) } else { times(&a, &a) };
        power = (0..q.bits()).rev().fold(polys.one(), step);
        polys.gcd(g, &polys.sub(&power, &polys.x(), ctl()).unwrap(), ctl()).unwrap().len() == 1
    })
}

fn random_product<F: FiniteField>(polys: &Dense<F>, rng: &mut Rng, degrees: &[usize]) -> Vec<F::Elem> {
    let monic = |&n: &usize| {
        let g = (0..n).map(|_| polys.0.random(rng)).chain([polys.0.one()]).collect();
        (g, if n < 3 { rng.u32(1..=4) } else { 1 })
    };
    expand(polys, &Vec::from_iter(degrees.iter().map(monic)))
}

fn assert_complete<F: FiniteField>(polys: &Dense<F>, f: &[F::Elem], factors: &[(Vec<F::Elem>, u32)]) {
    assert_eq!(expand(polys, factors), f);
    for (k, (g, _)) in factors.iter().enumerate() {
        assert!(g.len() > 1 && is_irreducible(polys, g) && factors[..k].iter().all(|(other, _)| other != g));
    }
}

#[test]
fn factors_mod_a_word_are_irreducible() {
    let rng = &mut Rng::with_seed(2);
    for p in [2, 3, 1_000_003, (1 << 26) - 5, (1 << 26) + 15, u64::MAX - 58] {
        let polys = Dense(WordField(p));
        for degrees in [&[1, 1, 2, 2, 3][..], &[5, 5, 6], &[if p < 5 { 90 } else { 20 }], &[]] {
            let f = random_product(&polys, rng, degrees);
            let factors = mod_word(&f, p, ctl()).unwrap();
            assert_complete(&polys, &f, &factors);
            let roots = factors.iter().filter(|(g, _)| g.len() == 2).map(|(g, _)| polys.0.neg(&g[0]));
            assert_same_set(&roots_mod_word(&f, p, ctl()).unwrap(), &Vec::from_iter(roots));
        }
    }
}

#[test]
fn factors_over_larger_fields_are_irreducible() {
    fn check<F: FiniteField>(field: F, rng: &mut Rng) {
        let polys = Dense(field.clone());
        let f = random_product(&polys, rng, &[1, 1, 1, 2, 4]);
        let factors = over_finite_field(&field, &f, ctl()).unwrap();
        assert_complete(&polys, &f, &factors);
    }
    let rng = &mut Rng::with_seed(3);
    check(Residues(modulus(i128::MAX)), rng);
    for p in [2, 3, 2053] {
        check(Extension::new(WordField(p), rng, ctl()).unwrap(), rng);
    }
}

fn assert_comes_back_sparse(content: i64, planted: &[(Poly, u32)]) {
    let planted: Vec<_> = planted.iter().map(|(g, k)| (Z.normalised(g).unwrap(), *k)).collect();
    let (constant, factors) = polynomial(&Z, &Z.scale(&expand(&Z, &planted), &content.into()), ctl()).unwrap();
    assert_eq!(constant, content.into());
    assert_same_set(&factors, &planted);
}

/// Each term is a coefficient and a word of one-letter indeterminates.
fn sparse(terms: &[(i64, &str)]) -> Poly {
    let letter = |letter: char| Monomial::power(symbol(&letter.to_string()), 1);
    let word = |word: &str| word.chars().fold(Monomial::default(), |monomial, c| monomial.times(&letter(c)));
    Z.gather(terms.iter().map(|&(c, letters)| (word(letters), c.into())).collect())
}

/// (2a + 1)·x^n + 2b·x + 2 is primitive in x, and irreducible by Eisenstein's criterion, for any a and b free of x.
#[test]
fn planted_factors_come_back_in_many_indeterminates() {
    let rng = &mut Rng::with_seed(4);
    for round in 0..12 {
        let (names, bits) = (&["y", "z", "a", "b"][..1 + round % 4], [3, 3, 90][round % 3]);
        let piece = |n: usize| {
            let [a, b] = [(); 2].map(|()| testing::polynomial(&Z, rng, names, 2, 2, bits));
            let top = "x".repeat(n);
            let (twice_top, twice_x, rest) = (sparse(&[(2, &top)]), sparse(&[(2, "x")]), sparse(&[(1, &top), (2, "")]));
            let g = Z.dot([(&a, &twice_top), (&b, &twice_x), (&rest, &Poly::one())], ctl()).unwrap();
            (g, if round % 4 == 1 && n == 2 { 2 } else { 1 })
        };
        let planted: Vec<_> = (2..4 + round % 2).map(piece).collect();
        assert_comes_back_sparse([1, -4][round % 2], &planted);
    }
}

#[test]
fn factors_classical_determinants() {
    let letters = ["a", "b", "c", "d", "e"];
    let pairs = (0..5).flat_map(|j| (0..j).map(move |i| (sparse(&[(1, letters[i]), (-1, letters[j])]), 1)));
    assert_comes_back_sparse(-1, &Vec::from_iter(pairs));
    let circulant = [
        sparse(&[(1, "a"), (1, "b"), (1, "c"), (1, "d")]),
        sparse(&[(1, "a"), (-1, "b"), (1, "c"), (-1, "d")]),
        sparse(&[(1, "aa"), (-2, "ac"), (1, "cc"), (1, "bb"), (-2, "bd"), (1, "dd")]),
    ];
    assert_comes_back_sparse(1, &circulant.map(|g| (g, 1)));
    assert_comes_back_sparse(3, &[(sparse(&[(1, "ad"), (-1, "bc")]), 2), (sparse(&[(1, "b")]), 5)]);
}

/// Anchors are small at this degree, and x² − c·y^251 splits wherever c·y is a square.
#[test]
fn survives_an_unlucky_anchor() {
    for c in [1, 2, 3, 5, 6, 7] {
        assert_comes_back_sparse(1, &[(sparse(&[(1, "xx"), (-c, &"y".repeat(251))]), 1)]);
    }
}

#[test]
fn mod_a_prime_the_unit_comes_first() {
    let (ring, p) = (Polynomials::new(Some(modulus(5))), sparse(&[(3, "xxx"), (3, "x")]));
    let (unit, factors) = polynomial(&ring, &p, ctl()).unwrap();
    assert_eq!(unit, 3.into());
    assert_same_set(&factors, &[0, 2, 3].map(|c| (sparse(&[(1, "x"), (c, "")]), 1)));
    assert!(polynomial(&ring, &sparse(&[(1, "xx"), (1, "y")]), ctl()).is_err());
    assert!(polynomial(&Polynomials::new(Some(modulus(8))), &p, ctl()).is_err());
}

#[test]
fn a_vast_degree_is_refused_unless_it_is_harmless() {
    let vast = Poly::term(Monomial::power(symbol("x"), 1_000_000_000), BigInt::one());
    let plus = |word| Z.add(&vast, &sparse(&[(-1, word)]), ctl()).unwrap();
    for word in ["", "yy"] {
        assert!(polynomial(&Z, &plus(word), ctl()).unwrap_err().message().contains("limit"));
    }
    assert_comes_back_sparse(1, &[(plus("y"), 1)]);
}

fn mersenne(k: u32) -> BigUint {
    (BigUint::one() << k) - 1u32
}

fn multiplied(powers: &[(BigUint, u32)]) -> BigUint {
    powers.iter().map(|(p, k)| p.pow(*k)).product()
}

#[test]
fn planted_primes_come_back() {
    let cases = [
        vec![],
        vec![(2u32.into(), 70), (65_537u32.into(), 1), (mersenne(19), 2), (mersenne(31), 3)],
        vec![(1_000_000_000_039u64.into(), 1), (mersenne(89), 1)],
        vec![(3u32.into(), 1), (mersenne(127), 6)],
        vec![(1_000_003u32.into(), 1), (1_000_033u32.into(), 2), (1_000_037u32.into(), 1), (mersenne(521), 1)],
    ];
    for planted in cases {
        assert_eq!(integer(&multiplied(&planted), ctl()).unwrap(), planted);
    }
}

#[test]
fn a_factorial_follows_legendre() {
    let primes = (2..=3000u32).filter(|&p| (2..=p.isqrt()).all(|d| p % d != 0));
    let expected: Vec<_> = primes.map(|p| (p.into(), (1..=3000u32.ilog(p)).map(|k| 3000 / p.pow(k)).sum())).collect();
    let factorial = (1..=3000u32).product();
    assert_eq!(integer(&factorial, ctl()).unwrap(), expected);
    assert_eq!(partly(&factorial, ctl()).unwrap(), expected);
}

#[test]
fn partial_factors_are_coprime_and_no_powers() {
    let hard = mersenne(107) * mersenne(127);
    let planted = [(12u32.into(), 1), (10_007u32.into(), 3), (hard.clone(), 2)];
    let parts = partly(&multiplied(&planted), ctl()).unwrap();
    assert_eq!(multiplied(&parts), multiplied(&planted));
    assert_eq!(parts.last(), Some(&(hard, 2)));
    assert!(parts.iter().enumerate().all(|(k, (a, _))| parts[..k].iter().all(|(b, _)| b < a && a.gcd(b).is_one())));
}

#[test]
fn every_method_hears_an_interruption() {
    let stopped = &Control::default();
    stopped.stop();
    let errors = [
        integer(&mersenne(1277), stopped).err(),
        over_integers(&swinnerton_dyer(0, &[2, 3]), stopped).err(),
        mod_word(&[1, 2, 3, 4], 7, stopped).err(),
        polynomial(&Z, &sparse(&[(1, "xx"), (1, "yy"), (1, "")]), stopped).err(),
    ];
    assert!(errors.iter().all(|error| error.as_ref().is_some_and(Error::is_interruption)));
}
