//! Slices, comprehensions, equations and the small functions, each against its definition, over every ring.

use fastrand::Rng;

use super::{environment, holds};
use crate::base::Result;
use crate::eval::{Environment, Outcome};
use crate::ring::testing::{Sample, ctl, on_every_field, on_every_ring};
use crate::scalar::Stored;
use crate::value::Value;

#[test]
fn slices_and_comprehensions_agree_with_the_functions() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        let environment = &mut environment(r, rng, 2, 3);
        for claim in [
            "A[end, :] == row(A, 2)",
            "A[[2, 1], 2..end] == submatrix(A, [2, 1], [2, 3])",
            "[A[i, j] for j in 1..3, i in 1..2] == A'",
            "sum(X[j]*A[:, j] for j in 1..3) == A*X",
            "prod(e for e in X) == prod(X)",
            "B = A; B[2, :] = X; B == replace_row(A, 2, X)",
            "B = ones(2, 3); B[:, [3, 1]] = A[:, 1..2]; B == [col(A, 2) | ones(2, 1) | col(A, 1)]",
            "reshape(A, 1, 6) == [row(A, 1), row(A, 2)]",
            "kron(A, A')*kron(X, [1; 2]) == kron(A*X, A'*[1; 2])",
            "X·cross(A[1, :], A[2, :])' == det([X'; A])",
        ] {
            holds(environment, claim);
        }
        Ok(())
    }
    on_every_ring!(check);
}

#[test]
fn the_solution_of_equations_satisfies_them() {
    fn check<R: Sample + Stored>(r: &R, rng: &mut Rng) -> Result<()> {
        for rows in 1..=3 {
            let environment = &mut environment(r, rng, rows, 3);
            holds(environment, "U = [u1; u2; u3]; S = solve(A*U = A*X, U); subs(A*U, S) == A*X");
            holds(environment, "rank(jacobian([value for value in S], U)) == 3 - rank(A)");
        }
        Ok(())
    }
    on_every_field!(check);
}

#[test]
fn division_and_derivatives_obey_their_laws() {
    let rng = &mut Rng::with_seed(41);
    for (k, ring) in ["", "/6", " mod 7"].repeat(10).into_iter().enumerate() {
        let environment = &mut Environment::default();
        environment.seed(rng.u64(..));
        let polynomial = |n: usize| format!("(x^{n} + sum(random(1)[1]*x^k for k in 0..{n} - 1)){ring}");
        let [a, b, g] = [k % 5 + 1, k % 3 + 1, 2].map(polynomial);
        environment.value(&format!("a = {a}; b = {b}; g = {g}; q, r = divide(a, b); d = gcd(a*g, b*g); 0"));
        for claim in [
            "a == q*b + r",
            "if(r == 0, true, degree(r, x) < degree(b, x))",
            "(divide(a*g, d)[2], divide(b*g, d)[2], divide(d, g)[2]) == (0, 0, 0)",
            "degree(d*lcm(a*g, b*g)/(a*b*g^2), x) == 0",
            "diff(a, x) == coeff(subs(a, x, x + h), h, 1)",
            "diff(a/b, x)*b^2 == diff(a, x)*b - a*diff(b, x)",
        ] {
            assert_eq!(
                environment.value(claim),
                Value::Boolean(true),
                "{claim} for {}",
                environment.value("(a, b, g)").brief()
            );
        }
    }
}

#[test]
fn rounding_and_counting_match_their_definitions() {
    let environment = &mut Environment::default();
    for (n, d) in (-12i32..=12).flat_map(|n| [-4, -3, 1, 2, 5].map(|d| (n, d))) {
        let ratio = f64::from(n) / f64::from(d);
        let expected = format!(
            "({}, {}, (quotient = {}, remainder = {}))",
            ratio.floor(),
            ratio.round(),
            n.div_euclid(d),
            n.rem_euclid(d)
        );
        assert_eq!(
            environment.value(&format!("(floor({n}/{d}), round({n}/{d}), divide({n}, {d}))")),
            environment.value(&expected)
        );
    }
    for claim in ["sum(binomial(9, k)*x^k for k in -1..10) == (1 + x)^9", "30! == prod(1..30)"] {
        assert_eq!(environment.value(claim), Value::Boolean(true), "{claim}");
    }
}

/// Each `#` is a power, which the left side may reduce early. The right side is handed the exact value.
#[test]
fn mod_reaches_no_index_bound_or_condition() {
    const FORMS: [&str; 12] = [
        "sum(k*# for k in 1..#)",
        "if(# > 7, #, -#)",
        "(#..# + 20)[#]",
        "[k^2 + # for k in [#, 1] if k < #][1]",
        "(#, #)[min(#, 2)]",
        "floor(#/3) + gcd(#, 6)",
        "binomial(#, #) + #!",
        "kron([#, 1], [2, #])·cross([#, 1, 0], [1, 1, #])[[1, 2, 3, 3]]",
        "divide(#, 3)[2] + numerator(#/6)",
        "diff(x^#*#, x)",
        "f(#, #)",
        "size(reshape(1..#, 1, #))[2]",
    ];
    let (rng, mut compared) = (&mut Rng::with_seed(42), 0);
    for (form, n) in FORMS.repeat(8).into_iter().zip([4, 5, 7, 6, 3].into_iter().cycle()) {
        let power = |part: &str| format!("({}^2){part}", rng.u8(2..5));
        let (first, rest) = form.split_once('#').unwrap();
        let code = format!("{first}{}", rest.split('#').map(power).collect::<String>());
        let environment = &mut Environment::default();
        let exact = format!("f(a, n) = if(n <= 0, a, a*f(a, n - 3)); E = {code}; E mod {n}");
        if let Ok(Outcome::Value(expected)) = environment.run_with(&exact, ctl()).1 {
            assert_eq!(environment.value(&format!("{code} mod {n}")), expected, "{code} mod {n}");
            compared += 1;
        }
    }
    assert!(compared > 80);
}

#[test]
fn a_run_of_rows_gets_one_note() {
    let environment = &mut Environment::default();
    let lines = ["M = [1 2]", "[3 4]", "[5 6]", "[7 8 9]", "v = [1 2 3]", "[k for k in 1..3]"];
    assert_eq!(lines.map(|code| environment.run_with(code, ctl()).0.notes.len()), [0, 1, 0, 0, 0, 0]);
}
