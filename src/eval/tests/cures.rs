//! A cure must work when it is typed.
//!
//! `prose!` registers each piece of code, so none has to be listed to be tested. Fixed code is run as it stands. Code that
//! is put together from the user's text needs a statement in `REFUSED` that brings it on, and the tests fail until it has
//! one.

use regex::Regex;

use crate::base::{CodeTemplate, FILLED, Phrase};
use crate::eval::{Environment, builtins};
use crate::ring::testing::ctl;
use crate::syntax::foreign::methods::{self, TRANSLATIONS};

/// What the letters of a hint stand for. A cure must work in one of these.
const SETTINGS: [&str; 4] = [
    "A = [2, 1; 1, 2]; B = A; M = A; D = A; T = (A, A); u = [1; 2]; v = u; w = u; b = u; i = 1; j = 2; m = 2; n = 2; \
     p = x^2 - 1; f(x) = x; r = 1/3",
    "A = [2, 1, 0; 1, 2, 0; 0, 0, 1]; u = [1; 2; 3]; v = [1, 0, 1]; L = (v, v); a = x^2; b = x; p = x^2 - 1; k = 1; c = 1",
    "A = [2, 1; 1, 2]; v = [1, 2]; c = true; d = true; n = 1; f(A) = det(A); P, D = diagonalize(A); x = 2; e = 1/2",
    "T(p) = diff(p, x); B = polynomials(1); D = B; U = span(x); u = x; v = 1; f(a, b) = integrate(a*b, x, 0, 1); \
     ip(a, b) = f(a, b); A = [1, 0; 0, 1]; N = kernel([1, 1]); S = solve([1, 1], [1]); L = eigenvalues(A)[:]",
];

/// A statement that is refused in the first setting, and the value of its first cure, worked by hand.
const REFUSED: &[(&str, &str)] = &[
    ("A.eigenspaces_right()", "((1, 1, [-1; 1]), (3, 1, [1; 1]))"),
    ("M.jordan_form(transformation=True)", "([-1, 1; 1, 1], [1, 0; 0, 3])"),
    ("Matrix([[1, 2], [2, 4]]).T.rref()", "[1, 2; 0, 0]"),
    ("np.linalg.solve(A.T, vector([3, 3]))", "[1; 1]"),
    ("cosh^-1(0)", "1"),
    ("f + A", ""),
    ("np.zeros((1, 2))", "[0, 0]"),
    ("A.dot(A - I)", "[3, 3; 3, 3]"),
    ("[1, 2; 0, 0].kernel()", "[0; 1]"),
    ("T.P", "A"),
    ("matrix{{1}, {2}}", "[1; 2]"),
    ("det[1 2; 3 4]", "-2"),
    ("A[1 0; 0 1]", "A"),
    ("L, U = lu(A)", ""),
    ("2 - A", "[0, -1; -1, 0]"),
    ("A = [1, 2]; A + 1", "[2, 3]"),
    ("A + (1 mod 7)", "[3, 1; 1, 3] mod 7"),
    ("√n^2", "2"),
    ("sage: 1 + 1", "2"),
    ("n <- 3", ""),
    ("C <- [1, 2]", ""),
    ("x + 1 = 2", "false"),
    ("det(A) = 3", "true"),
    ("A(1, 2) = 3", ""),
    ("f(1) = 3", ""),
    ("a_(n + 1) = 2a_n", ""),
    ("[1:3]", "[1, 2, 3]"),
    ("6/2(1 + 2)", "9"),
    ("2^3x", "8*x"),
    ("$x(x + 1)$", "x^2 + x"),
    ("0x1", "0"),
    ("[1, 2 -3]", ""),
    ("[1,000]", ""),
    ("$2e-1$", "2*e - 1"),
    ("I_n", "[1, 0; 0, 1]"),
    ("A(1, 2)", "1"),
    ("g(1)", ""),
    ("p(x + 1)", ""),
    ("det", ""),
    ("detr(A)", ""),
    ("companion(x*y)", ""),
    ("t in polynomials(1)", ""),
    ("sin(x) in solve(y' = y)", ""),
    ("sin(pi*t)*(-1)^t", ""),
    ("K = [k]; det(K) where k = 2", ""),
    ("len(A)", ""),
    ("ux", "[x; 2x]"),
    ("Speed", ""),
    ("C[1, 1] = 2", ""),
    ("det(A, A)", ""),
    ("1 + plot(A)", ""),
    ("charpoly([t])", ""),
    ("diff(r^2, r)", ""),
    ("(-8)^(1/3)", "-2"),
    ("a = x; b = x*y + 1; divide(a, b)", ""),
    ("assume x in R; abs(x - 1)", ""),
    ("diagonalize([0, 1; 1, 1] mod 2)", ""),
    ("matrix(GF(4), [[1]])", ""),
    ("r = 1\nwhere\n  r = 2", ""),
    ("ker A", ""),
    ("A.norm(ord=1)", ""),
    ("Q = [0.333, 0.666; 0.666, 0.333]; steady_state(Q)", "[1/3, 2/3; 2/3, 1/3]"),
];

fn environment(setting: &str) -> Environment {
    let mut environment = Environment::default();
    environment.run_with(setting, ctl()).1.unwrap();
    environment
}

/// Why the code fails in every setting. Of code that leaves something out, only the functions can be checked.
fn fault(code: &str) -> Option<String> {
    if code.contains('…') {
        let called = Regex::new(r"(\w{2,})\(").unwrap();
        let unknown = called.captures_iter(code).find(|call| builtins::find(&call[1]).is_none() && &call[1] != "array");
        return unknown.map(|call| format!("{code}: there is no {}", &call[1]));
    }
    let code = if code.starts_with("mod ") { &format!("x {code}") } else { code };
    let errors: Option<Vec<_>> =
        SETTINGS.iter().map(|setting| environment(setting).run_with(code, ctl()).1.err()).collect();
    errors.map(|errors| format!("{code}: {}", errors[0].message()))
}

/// The code of a template, if it has no hole.
fn fixed(template: &CodeTemplate) -> Option<String> {
    let has_hole = template.format.replace("{{", "").contains('{');
    (!has_hole).then(|| template.format.replace("{{", "{").replace("}}", "}"))
}

/// The code in the hints of a refusal, and then in its notes.
fn cures_of(statement: &str) -> Vec<String> {
    let (report, outcome) = environment(SETTINGS[0]).run_with(statement, ctl());
    let phrases = [outcome.expect_err(statement).hints(), &report.notes].concat().into_iter().flat_map(|prose| prose.0);
    phrases.filter_map(|phrase| if let Phrase::Code(code) = phrase { Some(code) } else { None }).collect()
}

#[test]
fn the_code_in_every_fixed_hint_runs() {
    let all = Vec::from_iter(inventory::iter::<CodeTemplate>().filter_map(fixed));
    assert!(all.len() > 100 && all.contains(&"lstsq(A, b)".into()), "{all:?}");
    let faults = Vec::from_iter(all.iter().filter_map(|code| fault(code)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_cure_that_is_put_together_has_a_refusal_that_brings_it_on() {
    REFUSED.iter().for_each(|(statement, _)| drop(cures_of(statement)));
    let given = FILLED.take();
    let missing =
        Vec::from_iter(inventory::iter::<CodeTemplate>().filter(|own| fixed(own).is_none() && !given.contains(own)));
    assert!(missing.is_empty(), "add a statement to REFUSED for each of these: {missing:?}");
}

#[test]
fn the_cures_of_each_refusal_run_and_give_what_was_meant() {
    let mut faults = Vec::new();
    for &(statement, value) in REFUSED {
        let cures = cures_of(statement);
        let environment = &mut environment(SETTINGS[0]);
        environment.run_with(statement, ctl()).1.unwrap_err();
        let failing = cures.iter().filter(|code| environment.clone().run_with(code, ctl()).1.is_err());
        faults.extend(failing.filter_map(|code| fault(code)));
        let gives_value =
            |cure: &String| environment.run_with(&format!("assert ({cure}) == ({value})"), ctl()).1.is_ok();
        if !value.is_empty() && !cures.first().is_some_and(gives_value) {
            faults.push(format!("{statement}: {cures:?} does not give {value}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_method_of_another_program_has_a_cure_that_runs() {
    let operands = [
        ["A", "b", ""],
        ["A", "A", ""],
        ["A", "x", ""],
        ["A", "2", "2"],
        ["p", "x", "1"],
        ["m", "n", ""],
        ["u", "v", ""],
    ];
    for (names, code) in TRANSLATIONS {
        for name in *names {
            let works = |[owner, rest @ ..]: &[&str; 3]| {
                let statement = format!("{owner}.{name}({})", rest[..methods::arity(code) - 1].join(", "));
                cures_of(&statement).first().is_some_and(|cure| fault(cure).is_none())
            };
            assert!(operands.iter().any(works), "{name}: {code}");
        }
    }
}
