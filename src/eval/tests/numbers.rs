//! Algebraic numbers, by the identities that define them, and by floating point as a second method.

use fastrand::Rng;
use num_complex::Complex64;

use super::spectra::assert_all;
use crate::eval::Environment;
use crate::ring::testing::ctl;
use crate::scalar::decimal::Digits;
use crate::scalar::spelling::Plain;
use crate::scalar::{Printer, View};
use crate::value::Value;

/// A random expression in radicals, and its value in floating point.
fn radical(rng: &mut Rng, depth: usize) -> (String, Complex64) {
    let n = rng.i32(2..13);
    let Some(depth) = depth.checked_sub(1) else {
        return match rng.u8(..5) {
            0 => (format!("({n}/3)"), (f64::from(n) / 3.0).into()),
            1 => (format!("sqrt(-{n})"), Complex64::new(0.0, f64::from(n).sqrt())),
            2 => (format!("{}^(1/3)", 2 << (n % 2)), f64::from(2 << (n % 2)).cbrt().into()),
            _ => (format!("sqrt({n})"), f64::from(n).sqrt().into()),
        };
    };
    let ((a, x), (b, y)) = (radical(rng, depth), radical(rng, 0));
    match rng.u8(..4) {
        0 => (format!("({a} - {b})"), x - y),
        1 => (format!("({a}*{b})"), x * y),
        2 if x.im.abs() > 1e-6 || x.re > 1e-6 => (format!("sqrt({a})"), x.sqrt()),
        _ => (format!("({a} + 1/{b})"), x + 1.0 / y),
    }
}

fn decimals(environment: &mut Environment, code: &str, count: usize) -> String {
    let Value::Scalar(a) = environment.value(code) else { panic!("{code}") };
    Printer { view: &View::Decimal(Digits { count, keeps_whole: false }), ..Printer::exact(&Plain, ctl()) }
        .text(&a)
        .unwrap()
        .text
}

fn float(environment: &mut Environment, code: &str) -> Complex64 {
    decimals(environment, code, 15).replace("*im", "i").replace("im", "i").parse().unwrap()
}

#[test]
fn random_radicals_form_a_field_and_have_their_values() {
    let (environment, rng) = (&mut Environment::default(), &mut Rng::with_seed(1));
    for _ in 0..30 {
        let ((a, x), (b, y)) = (radical(rng, 2), radical(rng, 1));
        let claims =
            ["(a + b)*(a - b) == a^2 - b^2", "(a + b) - a == b", "if(b == 0, true, (a/b)*b == a)", "sqrt(b)^2 == b"];
        assert_all(environment, &format!("a = {a}; b = {b}"), &claims);
        assert_all(
            environment,
            "0",
            &["conj(a*b) == conj(a)*conj(b)", "real(a) + imag(a)*im == a", "subs(minpoly(b), t, b) == 0"],
        );
        for (code, wanted) in [("a", x), ("a*b - b", x * y - y), ("abs(b)", y.norm().into())] {
            assert!((float(environment, code) - wanted).norm() < 1e-7, "{code} for {a} and {b}");
        }
        let text = environment.value("a*b").written(&Plain);
        assert_all(environment, "0", &[&format!("{text} == a*b")]);
    }
}

#[test]
fn roots_give_back_their_polynomial_and_come_in_order() {
    let (environment, rng) = (&mut Environment::default(), &mut Rng::with_seed(2));
    for degree in [1, 2, 3, 3, 4, 4, 4, 6, 9, 14] {
        let (lead, c) = (rng.i32(1..4), Vec::from_iter((0..degree).map(|_| rng.i32(-9..10))));
        let p = (0..degree).fold(format!("{lead}*x^{degree}"), |p, k| format!("{p} + ({})*x^{k}", c[k]));
        let (sum, product) = (format!("sum(r) == -({})/{lead}", c[degree - 1]), format!("prod(-r) == {}/{lead}", c[0]));
        assert_all(
            environment,
            &format!("p = {p}; r = roots(p)"),
            &[&sum, &product, "[subs(p, x, z) for z in r] == 0*r'"],
        );
        if degree <= 4 {
            assert_all(environment, "0", &[&format!("{lead}*prod(x - z for z in r) == p")]);
        }
        let keys = (1..=degree).map(|k| float(environment, &format!("r[{k}]"))).map(|z| (z.im != 0.0, z.re, z.im));
        assert!(Vec::from_iter(keys).is_sorted(), "{p}");
    }
}

#[test]
fn a_sum_of_square_roots_has_one_spelling() {
    let (environment, rng) = (&mut Environment::default(), &mut Rng::with_seed(3));
    for _ in 0..8 {
        let mut term =
            || format!("{}*sqrt({})/{}", rng.i32(1..4), rng.choice([-3, -1, 2, 3, 5, 6, 7]).unwrap(), rng.i32(1..3));
        let planted = environment.value(&format!("1 + {} + {} + {}", term(), term(), term()));
        assert_eq!(environment.value("sqrt(ans^2)"), planted);
        let Value::Matrix(roots) = environment.value("roots(minpoly(ans))").into_plain() else { panic!() };
        assert!(roots.scalars().any(|root| Value::from(root) == planted), "{planted:?}");
    }
}

/// Digits from PARI/GP.
#[test]
fn decimals_are_correctly_rounded() {
    let environment = &mut Environment::default();
    for (code, count, text) in [
        ("2^(1/3)", 25, "1.259921049894873164767211"),
        ("sqrt(10^40 + 1) - 10^20", 6, "5.00000e-21"),
        ("1/8 + sqrt(2)/10^30", 2, "0.13"),
        ("1/8 - sqrt(2)/10^30", 2, "0.12"),
        ("-1/8", 2, "-0.13"),
        ("999999.5", 6, "1.00000e6"),
        ("999999.4", 6, "999999"),
        ("10^6", 6, "1e6"),
        ("0.0001", 6, "0.0001"),
        ("0.000099999996", 6, "0.000100000"),
        ("0.00001", 6, "1e-5"),
        ("root(x^4 - 2, 3)", 6, "-1.18921*im"),
        ("root((x - 1/4)^4 - 2, 4)", 6, "0.25 + 1.18921*im"),
        ("2^(1/3) + im", 3, "1.26 + im"),
        ("(1 + sqrt(2))*x^2 - x/3 + (1 - im)*y", 3, "2.41*x^2 - 0.333*x + (1 - im)*y"),
    ] {
        assert_eq!(decimals(environment, code, count), text, "{code}");
    }
}

#[test]
fn equal_numbers_are_equal_however_they_are_held() {
    let hard = "p = 2^89 - 1; q = 2^107 - 1; r = 2^127 - 1";
    let claims = [
        "sqrt(p*q)*sqrt(q*r) == q*sqrt(p*r)",
        "sqrt(p^2*q) == p*sqrt(q)",
        "rank([sqrt(p*q), sqrt(p); sqrt(q), 1]) == 1",
        "sqrt(1 + sqrt(p*q))^2 - sqrt(p)*sqrt(q) == 1",
        "[4^(1/3), 0] == [(2^(1/3))^2, 0]",
        "root(x^7 - 1, 2)^7 == 1",
        "root(x^15 - 1, 15)*root(x^15 - 1, 14) == 1",
        "2^(1/6) == sqrt(2)/2^(1/3)",
        "im^(1/3) == (sqrt(3) + im)/2",
        "root(x^20 - 2*(100x - 1)^2, 2) < root(x^20 - 2*(100x - 1)^2, 3)",
        "subs(1/(x - sqrt(2)), x, -sqrt(2)) == -sqrt(2)/4",
        "floor(10^10*sqrt(2)) == 14142135623",
    ];
    assert_all(&mut Environment::default(), hard, &claims);
}
