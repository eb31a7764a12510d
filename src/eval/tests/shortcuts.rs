//! The ways round swelling with letters, on both sides of the sizes at which they start. Each is set against a planted
//! answer, or against what defines it.

use super::spectra::assert_all;
use crate::eval::shown::Shown;
use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;

fn seeded() -> Environment {
    let mut environment = Environment::default();
    environment.seed(23);
    environment
}

/// Makes A similar to the diagonal matrix of these entries.
fn hidden(entries: &str) -> String {
    format!("D = diag({entries}); U = random_unimodular(rows(D)); A = U*D*inv(U)")
}

#[test]
fn a_pencil_has_the_planted_invariant_factors() {
    for (entries, factors) in [
        ("1, 1, 2, 3", "1, 1, t - 1, (t - 1)*(t - 2)*(t - 3)"),
        ("1, 1, 2, 2, 3", "1, 1, 1, (t - 1)*(t - 2), (t - 1)*(t - 2)*(t - 3)"),
        ("0, 0, 0, 0, 0, 0", "t, t, t, t, t, t"),
    ] {
        let setup = format!("{}; S = diag({factors}); V = random_unimodular(rows(A))", hidden(entries));
        let claims = ["smith(t*I - A) == S", "smith(V*(A - t*I)/3) == S", "smith(t*I - A mod 7) == (S mod 7)"];
        assert_all(&mut seeded(), &setup, &claims);
    }
    assert_all(&mut seeded(), "A = diag(t, t - 1, 1, 2, 0)", &["smith(A) == diag(1, 1, 1, t^2 - t, 0)"]);
}

#[test]
fn a_hermite_form_over_polynomials_is_the_planted_one() {
    for n in [4, 5, 6] {
        for (last, first) in [("t^3 + t/2 + 1", "1"), ("t^3 - t", "t")] {
            let setup = format!(
                "n = {n}; H = I(n); H[1, 1] = {first}; H[:, n] = random(n, 1) + t^2*random(n, 1); H[n, n] = {last}; \
                 L = I(n); L[n, 1] = t; A = random_unimodular(n)*L*random_unimodular(n)*H; \
                 U, K = hermite_transform(A); P, S, Q = smith_transform(A)"
            );
            let claims = ["hermite(A) == H", "K == H", "U*A == H", "P*A*Q == S", "S == smith(H)", "hermite(L) == I"];
            assert_all(&mut seeded(), &setup, &claims);
        }
    }
}

#[test]
fn a_minimal_polynomial_with_letters_is_the_planted_one() {
    for (entries, minimal) in [
        ("a, b, 1", "(t - a)*(t - b)*(t - 1)"),
        ("a, a, 1", "(t - a)*(t - 1)"),
        ("pi, sqrt(pi)^2, exp(1)", "(t - pi)*(t - exp(1))"),
        ("cos(x)^2, 1 - sin(x)^2, 0", "(t - cos(x)^2)*t"),
    ] {
        assert_all(&mut seeded(), &hidden(entries), &[&format!("minpoly(A) == {minimal}")]);
    }
    assert_all(&mut seeded(), "A = generic(a, 4)", &["minpoly(A) == det_leibniz(t*I - A)"]);
}

#[test]
fn the_discriminant_is_zero_where_eigenvalues_meet() {
    let (report, _) = seeded().run_with("describe([0, 0, 0, -k; 1, 0, 0, 4; 0, 1, 0, 0; 0, 0, 1, 0])", ctl());
    // t⁴ − 4t + k has the discriminant 256·(k³ − 27).
    assert!(report.notes.iter().any(|note| note.to_string().contains("k - 3 ≠ 0")), "{:?}", report.notes);
}

#[test]
fn conjugate_roots_with_a_letter_are_still_found() {
    let claims = ["roots(x^5 - 2*k^5, x)[1]^5 == 2*k^5"];
    assert_all(&mut seeded(), "0", &claims);
    let (_, outcome) = seeded().run_with("roots(x^5 + k*x^4 - 2, x)", ctl());
    assert!(outcome.is_err_and(|error| error.message().contains("does not split")));
}

#[test]
fn a_root_of_many_conjugates_has_the_matrix_for_its_power() {
    assert_all(&mut seeded(), "A = random(5)", &["sqrt(A)^2 == A"]);
}

/// Each case as its first equation and its answer.
fn cases(environment: &mut Environment, question: &str) -> Vec<String> {
    let Ok(Outcome::Shown(Shown::Cases(all))) = environment.run_with(&format!("cases({question})"), ctl()).1 else {
        panic!("{question} has no cases");
    };
    let line = |case: &crate::eval::shown::Case| {
        let place = case.equal.first().map_or("else".into(), |[_, value]| value.brief());
        format!("{place}: {}", case.answer.as_ref().map_or_else(|why| (*why).into(), |value| value.description()))
    };
    all.iter().map(line).collect()
}

#[test]
fn a_large_matrix_is_singular_at_its_eigenvalues() {
    for n in [6, 7] {
        let environment = &mut seeded();
        let entries = format!("[2, 3, 3, ones(1, {n} - 3)]");
        environment.value(&format!("{}; M = A - k*I; b = U[:, 1]; 0", hidden(&entries)));
        let ranks = [format!("else: {n}"), "1: 3".into(), format!("2: {}", n - 1), format!("3: {}", n - 2)];
        assert_eq!(cases(environment, "rank(M)"), ranks);
        assert_eq!(cases(environment, "inv(M)")[1..], ["1: no inverse", "2: no inverse", "3: no inverse"]);
        assert_eq!(cases(environment, "b in span(M)"), ["else: true", "2: false"]);
        assert!(cases(environment, "solve(M, b)").contains(&"2: no solution".into()));
    }
}

#[test]
fn a_triangular_matrix_has_the_eigenvalues_of_a_similar_one() {
    for entries in ["b, 2, a, b, -1", "√2, a + 1, 1/a", "exp(1), 1, -1"] {
        assert_all(&mut seeded(), &hidden(entries), &["eigenvalues(D) == eigenvalues(A)"]);
    }
    assert_all(&mut seeded(), "v = generic(a, 40, 1)", &["eigenvalues(diag(v)) == v"]);
}

#[test]
fn a_long_polynomial_at_a_matrix_is_the_sum_of_its_terms() {
    for (degree, a) in [(15, "random(3)"), (16, "random(3)"), (24, "random(3)/2"), (25, "random(1)"), (17, "zeros(0)")]
    {
        let setup = format!("A = {a}; p = sum((k - 3)/7*x^k for k in 0..{degree})");
        assert_all(&mut seeded(), &setup, &[&format!("subs(p, x, A) == sum((k - 3)/7*A^k for k in 0..{degree})")]);
    }
}
