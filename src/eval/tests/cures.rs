//! A cure must work when it is typed.
//!
//! The cures are found in the source, so none has to be listed to be tested. Code in the fixed text of a hint is run as
//! it stands. A hint that is put together from the user's text needs a statement in `REFUSED` that brings it on, and
//! the tests fail until it has one.

use std::path::{Path, PathBuf};

use regex::Regex;

use crate::eval::{Environment, builtins};
use crate::ring::testing::ctl;
use crate::syntax::foreign::methods::{self, TRANSLATIONS};

/// What the letters of a hint stand for. A cure must work in one of these.
const SETTINGS: [&str; 4] = [
    "A = [2, 1; 1, 2]; B = A; M = A; D = A; T = (A, A); u = [1; 2]; v = u; b = u; i = 1; j = 2; m = 2; n = 2; \
     p = x^2 - 1; f(x) = x; r = 1/3",
    "A = [2, 1, 0; 1, 2, 0; 0, 0, 1]; u = [1; 2; 3]; v = [1, 0, 1]; a = x^2; b = x; p = x^2 - 1; k = 1; c = 1",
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
    ("solve(x^2 = 1)", ""),
    ("diagonalize([0, 1; 1, 1] mod 2)", ""),
    ("matrix(GF(4), [[1]])", ""),
    ("r = 1\nwhere\n  r = 2", ""),
    ("prove Q == Q", ""),
    ("ker A", ""),
    ("A.norm(ord=1)", ""),
    ("Q = [0.333, 0.666; 0.666, 0.333]; steady_state(Q)", "[1/3, 2/3; 2/3, 1/3]"),
];

fn environment(setting: &str) -> Environment {
    let mut environment = Environment::default();
    environment.run_with(setting, ctl()).1.unwrap();
    environment
}

/// The text cut at the spaces that stand outside all brackets.
fn words(text: &str) -> Vec<&str> {
    let mut depth = 0usize;
    let is_gap = |c: char| {
        depth = (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        c == ' ' && depth == 0
    };
    text.split(is_gap).collect()
}

/// The runs of words that are no English, and hold a bracket or an operator between operands.
fn code_in(hint: &str) -> Vec<String> {
    let english = Regex::new(r"^([A-Za-z][a-z'-]+|a|NumPy|SymPy's|LaTeX)[,;:.?]?$").unwrap();
    let is_code = Regex::new(r"[\w)\]…][(\[*/^·']|\[.*\]|\S (=|==|<|mod|\+|-|\\cdot) \S|\d\.\.").unwrap();
    let starts_and_ends_with_values = Regex::new(r"^(-\S|[\w(\[`√]).*[\w)\]`'…†]$").unwrap();
    let (mut runs, mut run) = (Vec::new(), Vec::new());
    for word in words(hint) {
        let is_english = english.is_match(word) && !["mod", "prove"].contains(&word);
        let is_target =
            word.len() == 2 && word.starts_with(char::is_uppercase) && hint.contains(" = ") && !run.contains(&"=");
        if !is_english {
            run.push(word);
        }
        if is_english || word.ends_with([';', ':', '?']) || word.ends_with(',') && !is_target {
            runs.push(std::mem::take(&mut run).join(" "));
        }
    }
    runs.push(run.join(" "));
    let trimmed = runs.iter().map(|run| run.trim_end_matches([',', ';', ':', '?']));
    trimmed.filter(|run| is_code.is_match(run) && starts_and_ends_with_values.is_match(run)).map(String::from).collect()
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

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let products = paths.filter(|path| !path.file_name().unwrap().to_string_lossy().starts_with("test"));
    products.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// Each string inside a call of `hint`, and each other that says what to write. The cures of `cli` and `session` are commands and flags.
fn hints_in_source() -> Vec<String> {
    let token = Regex::new(r#"(?s)//[^\n]*|'(?:\\.|[^\\'])'|"((?:\\.|[^\\"])*)"|\.hint\(|[()]"#).unwrap();
    let line_break = Regex::new(r"\\\r?\n\s*").unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut hints = Vec::new();
    for path in sources(&source)
        .iter()
        .filter(|path| ["cli", "session"].iter().all(|part| !path.starts_with(source.join(part))))
    {
        let text = std::fs::read_to_string(path).unwrap();
        let mut depth = 0;
        for found in token.captures_iter(text.split("\nmod tests {").next().unwrap()) {
            match (&found[0], found.get(1).map(|string| string.as_str())) {
                (_, Some(string)) if depth > 0 || string.contains("write ") && !string.contains("cannot write") => {
                    hints.push(line_break.replace_all(string, "").replace("\\\"", "\"").replace("\\\\", "\\"));
                }
                (".hint(", _) => depth += 1,
                ("(", _) if depth > 0 => depth += 1,
                (")", _) if depth > 0 => depth -= 1,
                _ => {}
            }
        }
    }
    hints
}

fn hole() -> Regex {
    Regex::new(r"\{\w*\}").unwrap()
}

/// The hints of a refusal, and then its notes.
fn hints_of(statement: &str) -> Vec<String> {
    let (report, outcome) = environment(SETTINGS[0]).run_with(statement, ctl());
    [outcome.expect_err(statement).hints(), &report.notes].concat()
}

/// What looks like code, and is prose, a part of a statement, or in need of a file.
const FRAGMENTS: &[&str] = &["[ and ]", "Z/n", "c*I", "perm(3)", "subs(e, x, v)", "load(\"m.csv\")"];

#[test]
fn the_code_in_every_fixed_hint_runs() {
    let fixed = hints_in_source().into_iter().filter(|hint| !hole().is_match(hint));
    let all = Vec::from_iter(fixed.flat_map(|hint| code_in(&hint)));
    assert!(all.len() > 100 && all.contains(&"lstsq(A, b)".into()), "{all:?}");
    let faults =
        Vec::from_iter(all.iter().filter(|code| !FRAGMENTS.contains(&code.as_str())).filter_map(|code| fault(code)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_cures_of_each_refusal_run_and_give_what_was_meant() {
    let mut faults = Vec::new();
    for &(statement, value) in REFUSED {
        let cures = Vec::from_iter(hints_of(statement).iter().flat_map(|hint| code_in(hint)));
        let environment = &mut environment(SETTINGS[0]);
        environment.run_with(statement, ctl()).1.unwrap_err();
        let failing = cures.iter().filter(|code| environment.clone().run_with(code, ctl()).1.is_err());
        faults.extend(failing.filter(|code| !FRAGMENTS.contains(&code.as_str())).filter_map(|code| fault(code)));
        let gives_value =
            |cure: &String| environment.run_with(&format!("assert ({cure}) == ({value})"), ctl()).1.is_ok();
        if !value.is_empty() && !cures.first().is_some_and(gives_value) {
            faults.push(format!("{statement}: {cures:?} does not give {value}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_cure_that_is_put_together_has_a_refusal_that_brings_it_on() {
    let given = Vec::from_iter(REFUSED.iter().flat_map(|(statement, _)| hints_of(statement)));
    let offers_code = Regex::new(r"(write|as in|out:|you mean|for example)\b.*\{|\w\(\{").unwrap();
    let is_given = |template: &String| {
        let pattern = Vec::from_iter(hole().split(template).map(regex::escape)).join(".*");
        let pattern = Regex::new(&format!("^{pattern}$")).unwrap();
        given.iter().any(|hint| pattern.is_match(hint))
    };
    let templates = hints_in_source().into_iter().filter(|hint| hole().is_match(hint) && offers_code.is_match(hint));
    let missing = Vec::from_iter(templates.filter(|template| !is_given(template)));
    assert!(missing.is_empty(), "add a statement to REFUSED for each of these:\n{}", missing.join("\n"));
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
                hints_of(&statement)[0].strip_prefix("write ").is_some_and(|cure| fault(cure).is_none())
            };
            assert!(operands.iter().any(works), "{name}: {code}");
        }
    }
}
