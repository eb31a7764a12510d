//! Primes of one word: a certain test, a sieve, and the factors of a word.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_modular::{Montgomery, Reducer};

const SMALL_PRIMES: [u64; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];
/// The least composite that none of those divides.
const LEAST_ROUGH_COMPOSITE: u64 = 67 * 67;

/// No composite below 2^32 is a strong probable prime to all of these (Jaeschke).
const BASES_FOR_32_BITS: [u64; 3] = [2, 7, 61];
/// Nor is one below 2^64 to all of these (Sinclair).
const BASES_FOR_64_BITS: [u64; 7] = [2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022];

/// Below this, trial division is the quicker.
const LEAST_FOR_RHO: u64 = 1 << 18;
/// The steps of rho that share one gcd.
const BATCH: u64 = 64;

pub fn is_prime(n: u64) -> bool {
    if let Some(p) = SMALL_PRIMES.into_iter().find(|&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < LEAST_ROUGH_COMPOSITE {
        return n > 1;
    }
    let bases: &[u64] = if n >> 32 == 0 { &BASES_FOR_32_BITS } else { &BASES_FOR_64_BITS };
    let ring = Montgomery::<u64>::new(n);
    bases.iter().all(|&base| is_strong_probable_prime(&ring, base))
}

/// With n − 1 = d·2^s and d odd: base^d = 1, or base^(d·2^r) = −1 for some r < s. The base is below n.
fn is_strong_probable_prime(ring: &Montgomery<u64>, base: u64) -> bool {
    let n = ring.modulus();
    let s = (n - 1).trailing_zeros();
    let one = ring.transform(1);
    let minus_one = ring.neg(one);
    let power = ring.pow(ring.transform(base), &((n - 1) >> s));
    let squares = std::iter::successors(Some(power), |&x| Some(ring.sqr(x)));
    power == one || squares.take(s as usize).any(|x| x == minus_one)
}

/// The primes up to and including `bound`, by the sieve of Eratosthenes.
pub fn primes_up_to(bound: u64) -> impl Iterator<Item = u64> {
    // Place k stands for 2k + 1.
    let places = bound.div_ceil(2) as usize;
    let mut is_composite = vec![false; places];
    for p in (3..=bound.isqrt() as usize).step_by(2) {
        if !is_composite[p / 2] {
            for k in (p * p / 2..places).step_by(p) {
                is_composite[k] = true;
            }
        }
    }
    let odd = (1..places).filter(move |&k| !is_composite[k]).map(|k| 2 * k as u64 + 1);
    (bound >= 2).then_some(2).into_iter().chain(odd)
}

/// Each prime factor of n, with its exponent. 0 and 1 have none.
pub fn prime_factors(mut n: u64) -> BTreeMap<u64, u32> {
    let mut factors = BTreeMap::new();
    for p in SMALL_PRIMES {
        while n > 0 && n.is_multiple_of(p) {
            *factors.entry(p).or_default() += 1;
            n /= p;
        }
    }
    let mut pending = Vec::from_iter((n > 1).then_some(n));
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            *factors.entry(n).or_default() += 1;
        } else {
            let divisor = proper_divisor(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    factors
}

/// Of a composite n that none of the small primes divides.
fn proper_divisor(n: u64) -> u64 {
    if n < LEAST_FOR_RHO {
        return (67..).step_by(2).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
    }
    let root = n.isqrt();
    if root * root == n {
        return root;
    }
    let ring = Montgomery::<u64>::new(n);
    (1..).map(|c| rho(&ring, c)).find(|&divisor| divisor != n).expect("the search has no end")
}

/// A divisor of n above 1, by Pollard's rho in Brent's form. Mod a prime p, the walk x → x² + c meets itself within
/// about √p steps, and then p divides the difference. The divisor is n if the walk does so mod all of n at once.
fn rho(ring: &Montgomery<u64>, c: u64) -> u64 {
    let n = ring.modulus();
    let c = ring.transform(c);
    let step = |x: u64| ring.add(&ring.sqr(x), &c);
    let mut x = c;
    let mut batches = 1u64;
    loop {
        let anchor = x;
        for _ in 0..batches {
            let start = x;
            let mut product = 1;
            for _ in 0..BATCH {
                x = step(x);
                product = ring.mul(&product, &x.abs_diff(anchor));
            }
            if product.gcd(&n) > 1 {
                // A batch may meet several primes, which single steps tell apart.
                let walk = std::iter::successors(Some(step(start)), |&x| Some(step(x)));
                return walk.map(|x| x.abs_diff(anchor).gcd(&n)).find(|&divisor| divisor > 1).unwrap_or(n);
            }
        }
        batches *= 2;
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    fn has_no_divisor(n: u64) -> bool {
        n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
    }

    #[test]
    fn the_test_agrees_with_the_definition() {
        for n in (0..100_000).chain((1 << 32) - 500..(1 << 32) + 500) {
            assert_eq!(is_prime(n), has_no_divisor(n), "{n}");
        }
    }

    /// Each passes the strong test to several bases: the third to 2, 7 and 61, and the last to every prime up to 31.
    #[test]
    fn strong_pseudoprimes_are_composite() {
        let pseudoprimes: [&[u64]; 5] = [
            &[2251, 11_251],
            &[151, 751, 28_351],
            &[48_781, 97_561],
            &[10_670_053, 32_010_157],
            &[149_491, 747_451, 34_233_211],
        ];
        for factors in pseudoprimes {
            let n = factors.iter().product();
            assert!(!is_prime(n), "{n}");
            assert_eq!(Vec::from_iter(prime_factors(n).into_keys()), factors);
        }
    }

    #[test]
    fn the_sieve_agrees_with_the_definition() {
        for bound in (0..130).chain([10_201, 50_000]) {
            assert!(primes_up_to(bound).eq((0..=bound).filter(|&n| has_no_divisor(n))), "{bound}");
        }
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let mut rng = Rng::with_seed(1);
        let random = std::iter::repeat_with(|| rng.u64(1..)).take(300);
        let hard = [u64::MAX, 1 << 63, 4_294_967_291 * 4_294_967_279, 4_294_967_291u64.pow(2), 2_642_239u64.pow(3)];
        let powers = primes_up_to(1500).flat_map(|p| [p.pow(3), p.pow(5)]);
        for n in (1..30_000).chain(hard).chain(powers).chain(random) {
            let factors = prime_factors(n);
            assert!(factors.keys().all(|&p| is_prime(p)), "{n}");
            assert_eq!(factors.iter().map(|(p, &k)| p.pow(k)).product::<u64>(), n);
        }
        assert!(prime_factors(0).is_empty());
    }
}
