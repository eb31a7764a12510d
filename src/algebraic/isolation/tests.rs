use std::cmp::Ordering::{Equal, Greater, Less};
use std::f64::consts::TAU;

use fastrand::Rng;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Roots;
use crate::base::Control;
use crate::ring::testing::{ctl, integer};

fn ints(f: &[i64]) -> Vec<BigInt> {
    f.iter().map(|&a| a.into()).collect()
}

fn roots(f: &[i64]) -> Roots {
    Roots::new(ints(f), ctl()).unwrap()
}

fn ten_to(power: u32) -> BigInt {
    BigInt::from(10).pow(power)
}

/// f·(a·x + b).
fn times_linear<T: num_traits::Num + Clone>(f: &[T], a: T, b: T) -> Vec<T> {
    let at = |k: usize| f.get(k).cloned().unwrap_or_else(T::zero);
    (0..=f.len()).map(|k| at(k) * b.clone() + at(k.wrapping_sub(1)) * a.clone()).collect()
}

/// The polynomial whose roots are all the sums ±√a ± √b ± …: each step is (p + q·√a)(p − q·√a) for f(x + √a).
fn surd_sums(radicands: &[i64]) -> Vec<BigInt> {
    radicands.iter().fold(ints(&[0, 1]), |f, &a| {
        let (mut p, mut q) = (vec![BigInt::ZERO; f.len()], vec![BigInt::ZERO; f.len()]);
        for c in f.iter().rev() {
            let shifted = |g: &[BigInt], k: usize| k.checked_sub(1).map_or(BigInt::ZERO, |k| g[k].clone());
            (p, q) = (0..f.len()).map(|k| (shifted(&p, k) + &q[k] * a, shifted(&q, k) + &p[k])).unzip();
            p[0] += c;
        }
        let mut product = vec![BigInt::ZERO; 2 * f.len() - 1];
        for (i, j) in (0..f.len()).flat_map(|i| (0..f.len()).map(move |j| (i, j))) {
            product[i + j] += &p[i] * &p[j] - &q[i] * &q[j] * a;
        }
        product
    })
}

/// Checks that the roots multiply out to f, that they are in order as far as `bits` show, and that coarser
/// approximations, taken first, keep their promise.
fn check(f: Vec<BigInt>, bits: u64) -> Roots {
    let (n, roots) = (f.len() - 1, Roots::new(f.clone(), ctl()).unwrap());
    let all = |bits| (0..n).map(|k| roots.approximation(k, bits, ctl()).unwrap()).collect::<Vec<_>>();
    let bits = bits + f.iter().map(BigInt::bits).max().unwrap() + 2 * n as u64;
    let (coarse, fine) = (all(bits / 3), all(bits));
    let mut product = vec![Complex::from(&f[n] << bits)];
    for (k, (re, im)) in fine.iter().enumerate() {
        let gap = bits - bits / 3;
        assert!((re - (&coarse[k].0 << gap)).bits().max((im - (&coarse[k].1 << gap)).bits()) <= gap + 1);
        assert_eq!(im.is_zero(), k < roots.real_count());
        assert_eq!(fine[roots.conjugate(k)], (re.clone(), -im));
        if k + 1 < n && k + 1 != roots.real_count() {
            let (next_re, next_im) = &fine[k + 1];
            let order = if (re - next_re).bits() <= 2 { Equal } else { re.cmp(next_re) };
            assert!(order == Less || order == Equal && im < next_im, "{k} of {f:?}");
            assert_eq!(Roots::compare(&roots, k, &roots, k + 1, ctl()).unwrap(), order);
        }
        product = times_linear(&product, (BigInt::one() << bits).into(), Complex::new(-re, -im));
        product.iter_mut().for_each(|z| *z = Complex::new(&z.re >> bits, &z.im >> bits));
    }
    assert!(product.iter().zip(&f).all(|(z, a)| (&z.re - (a << bits)).bits().max(z.im.bits()) < bits - 20), "{f:?}");
    roots
}

fn assert_near(roots: &Roots, mut expected: Vec<(f64, f64)>) {
    expected.sort_by(|a, b| (a.1 != 0.0, a).partial_cmp(&(b.1 != 0.0, b)).unwrap());
    for (k, (x, y)) in expected.into_iter().enumerate() {
        let (re, im) = roots.approximation(k, 40, ctl()).unwrap();
        let off = |found: BigInt, truth: f64| (found.to_f64().unwrap() - truth * 40f64.exp2()).abs();
        assert!(off(re, x).max(off(im, y)) < 2.01, "root {k}");
    }
}

#[test]
fn random_roots_multiply_out_to_their_polynomial() {
    let mut rng = Rng::with_seed(1);
    for round in 0..60 {
        // Irreducible by Eisenstein's criterion at 2. The widest pass the range of a double.
        let widest = [4, 60, 1500][round % 3];
        let mut coefficient = |odd: u8| {
            let bits = rng.u64(1..=widest);
            integer(&mut rng, bits) * 2 + odd
        };
        let mut f = vec![coefficient(1) * 2];
        f.extend((0..=round / 6).map(|_| coefficient(0)));
        f.push(BigInt::abs(&coefficient(1)));
        check(f, 100 + 2 * widest);
    }
}

#[test]
fn clusters_and_ill_conditioned_roots_come_apart() {
    // x^n ∓ 2(a·x − 1)^m has m roots very near 1/a.
    for (n, a, m, sign, real) in [(20, 2, 2, -2, 4), (20, 30, 2, 2, 0), (12, 40, 5, -2, 2)] {
        let mut f = (0..m).fold(ints(&[sign]), |f, _| times_linear(&f, ten_to(a), (-1).into()));
        f.resize(n, BigInt::ZERO);
        f.push(BigInt::one());
        assert_eq!(check(f, 2500).real_count(), real);
    }
    let nearly = |places: Vec<BigInt>| {
        let mut f = places.iter().fold(ints(&[1]), |f, place| times_linear(&f, BigInt::one(), -place));
        f[0] -= 1;
        check(f, 100).real_count()
    };
    assert_eq!(nearly((1..=40).map(BigInt::from).collect()), 40);
    assert_eq!(nearly((0..8).map(|k| ten_to(200) + ten_to(20 * k)).collect()), 8);
}

#[test]
fn roots_of_unity_and_sums_of_surds_are_where_they_belong() {
    let pair =
        |k: i32| [-1.0, 1.0].map(|sign| ((TAU * f64::from(k) / 61.0).cos(), sign * (TAU * f64::from(k) / 61.0).sin()));
    assert_near(&roots(&[1; 61]), (1..=30).flat_map(pair).collect());
    for radicands in [&[-1][..], &[2, 3, 5, 7], &[-2, -3], &[2, -3, -5], &[2, 3, -5, -7, -11]] {
        let add = |sums: Vec<(f64, f64)>, &a: &i64| {
            let root = Complex::from(a as f64).sqrt();
            sums.iter().flat_map(|&(x, y)| [(x + root.re, y + root.im), (x - root.re, y - root.im)]).collect()
        };
        assert_near(&check(surd_sums(radicands), 100), radicands.iter().fold(vec![(0.0, 0.0)], add));
    }
}

#[test]
fn real_parts_that_nearly_tie_are_told_apart() {
    let mut f: Vec<_> = surd_sums(&[2, -3, -5]).iter().map(|a| a * ten_to(400)).collect();
    f[1] += 1;
    let roots = check(f, 500);
    assert_eq!(Roots::compare(&roots, 1, &roots, 2, ctl()).unwrap(), Less);
}

#[test]
fn equal_real_parts_are_proved_where_their_conjugates_are_not_real() {
    // The roots are ∛2·ω ± i·(√3 ± √5), for each cube root ω of 1. The coefficients are a resultant from PARI.
    let roots = check(ints(&[15696, 12672, 4320, -13344, 2544, -2688, 4504, 0, 780, -8, 48, 0, 1]), 100);
    let cube_root = self::roots(&[-2, 0, 0, 1]);
    let equal = |k| (0..12).filter(|&j| Roots::compare(&roots, j, &cube_root, k, ctl()).unwrap() == Equal).count();
    assert_eq!([0, 1, 2].map(equal), [4, 8, 8]);
}

#[test]
fn a_rational_real_part_is_found_exactly() {
    let parts = |roots: Roots| Vec::from_iter((0..roots.degree()).map(|k| roots.rational_real_part(k, ctl()).unwrap()));
    let part = |n: i32, d: i32| Some(BigRational::new(n.into(), d.into()));
    assert_eq!(parts(roots(&[1, 0, 3, 0, 1])), vec![part(0, 1); 4]);
    assert_eq!(parts(roots(&[1, 0, 0, 0, 1])), vec![None; 4]);
    // (3x − 1)⁴ − 2.
    assert_eq!(parts(roots(&[-1, -12, 54, -108, 81])), [None, None, part(1, 3), part(1, 3)]);
    let nearly_even = vec![ten_to(90), BigInt::one(), ten_to(90) * 3, BigInt::ZERO, ten_to(90)];
    assert_eq!(parts(check(nearly_even, 100)), vec![None; 4]);
}

#[test]
fn real_parts_compare_across_polynomials() {
    let compare = |a: &Roots, j, b: &Roots, k| Roots::compare(a, j, b, k, ctl()).unwrap();
    let (half_root, eighth) = (roots(&[-1, 0, 2]), roots(&[1, 0, 0, 0, 1]));
    assert_eq!([0, 1, 2, 3].map(|k| compare(&half_root, 1, &eighth, k)), [Greater, Greater, Equal, Equal]);
    let [a, b] = [&[2, -3][..], &[2, -5, -7]].map(|radicands| Roots::new(surd_sums(radicands), ctl()).unwrap());
    assert_eq!([(0, 3), (1, 4), (3, 4)].map(|(j, k)| compare(&a, j, &b, k)), [Equal, Less, Equal]);
    let above_root_two = Roots::new(vec![-ten_to(300) * 2 - 1, BigInt::ZERO, ten_to(300)], ctl()).unwrap();
    assert_eq!(compare(&above_root_two, 1, &a, 3), Greater);
    assert_eq!(compare(&roots(&[1, 1, 1]), 0, &roots(&[5, 1, 1]), 1), Equal);
    // The roots of x⁴ − 2 are −r, r, −r·i and r·i.
    let fourth = roots(&[-2, 0, 0, 0, 1]);
    assert_eq!([0, 1, 2].map(|j| compare(&fourth, j, &fourth, 3)), [Less, Greater, Equal]);
}

#[test]
fn a_stopped_refinement_leaves_the_roots_usable() {
    let (roots, stopped) = (roots(&[-2, 0, 1]), Control::default());
    stopped.stop();
    assert!(roots.approximation(1, 50_000, &stopped).unwrap_err().is_interruption());
    assert!(Roots::new(ints(&[1, 1, 1]), &stopped).unwrap_err().is_interruption());
    let (re, _) =
        std::thread::scope(|scope| scope.spawn(|| roots.approximation(1, 50_000, ctl())).join()).unwrap().unwrap();
    assert!((re - (BigInt::from(2) << 100_000u32).sqrt()).abs() <= BigInt::from(2));
    assert!(roots.approximation(1, u64::MAX, ctl()).unwrap_err().message().contains("limit"));
}
