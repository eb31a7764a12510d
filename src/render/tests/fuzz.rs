//! Random statements and mangled text, through the parser, the evaluator and every format. Nothing may panic,
//! outlast Ctrl-C or ignore the memory limit, and a statement that fails must change nothing.

use std::time::Duration;

use fastrand::Rng;

use super::watch::{Watch, alone};
use crate::base::{Control, fuzz_rounds};
use crate::eval::{Environment, builtins};
use crate::render::diagnostic::{self, StatementPlace};
use crate::render::{Format, Printable, Style, write};
use crate::scalar::View;
use crate::syntax::Scanner;

const SETUP: &str = "A = [1, 2; 3, 4]; B = [x, 1, 0; 2, y, 1/2; 0, 3, 1]; M = [2, 3; 4, 0] mod 6; f(u, v) = u*v + 1; g(X) = det(X); T(p) = diff(p, x)\n\
     F = (3, z^2 + 1)";
#[rustfmt::skip]
const SCALARS: &[&str] = &[
    "0", "1", "2", "3", "-1", "1/2", "x", "y", "(x + 1)", "(1/x)", "(3 mod 4)", "(2x mod 4)", "(y mod 5)", "10^20",
    "im", "√2", "(x - √3)", "2^(1/3)", "sqrt(1 + im)", "(x^3 - x - 1)", "(z mod F)", "(z*x mod F)", "(z mod z^2)",
    "(z + y mod (4, z^2 + y^2))", "10^-320", "(x/10^320)", "exp(x)", "cos(2x)", "sin^2(x)", "cos²(x)", "pi", "30°", "(-2)^n", "sqrt(x)", "log(2)",
    "i", "`i`", "j", "e", "e^x", "f", "rank([1, x])", "radical(1 + im, 5)",
];
#[rustfmt::skip]
const MATRICES: &[&str] = &[
    "A", "B", "M", "I", "[]", "[0]", "[1, 2]", "[2; 1]", "[2, 3, 1]", "zeros(2, 0)", "zeros(0, 2)", "(B mod 5)",
    "(x*M + I)", "ones(5)", "[1, im; √2, 0]", "[x, 1; √2, x]", "[0, 1, 0; 0, 0, 1; 1, 1, 0]", "[2, 1; 0, 2]",
    "(A mod 7)", "([z, 1; 1, 1] mod F)", "([z, 1; 0, 1] mod z^2)", "(A, 1)", "[10^-320, 0]", "rotation(x)",
    "span(x, 1/(x + k))", "span([1; k], [k; 4])", "polynomials(2)", "matrices(2, 2)", "span([z, 1] mod F)", "vectors(2)",
    "kernel(B - B')", "rowspace([1, x; 2, 2x])", "kernel(M)", "solve([1, y], [2])", "solve(x + y = 1)", "solve(u' = u)", "eigenvalues(A)",
    "[A | [1; x]]", "(1, 2)", "(1, x, k)", "{A, A'}", "[[1, 2], [0, 1]]", "span{1, x}", "[1, 1; 1, 1]^n",
    "{(x, y) : x*y >= 0}", "{p in P2 : p(1) = 0}", "{[a; a + b] : a, b}", "{f : f(0) = 1}", "R^2", "solve(x^2 = y)", "nullspace([2, 3] over Z)",
    "sparse(5000, 5000, [1, 2, 3; 2, 2, -1])", "(sparse(5000, 6000, [1, 1, 1]) mod 6)",
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn call(rng: &mut Rng, depth: usize) -> String {
    let all: Vec<_> = builtins::all().filter(|builtin| builtin.name() != "load").collect();
    let forms = all[rng.usize(..all.len())].forms;
    let (name, parameters) = pick(rng, forms).trim_end_matches(')').split_once('(').unwrap();
    let arguments = parameters.split(", ").map(|parameter| match parameter {
        _ if rng.u8(..12) == 0 => expression(rng, depth),
        "i" | "j" | "k" | "m" | "n" | "r" | "d" => pick(rng, &["1", "1", "2", "2", "0", "3"]).into(),
        "x" | "f" => parameter.into(),
        "c" | "lo" | "hi" | "a" | "p" if rng.bool() => pick(rng, SCALARS).into(),
        "T" => pick(rng, &["f", "g", "T", "transpose"]).into(),
        "A" | "B" | "U" | "V" | "W" | "D" if rng.bool() => pick(rng, MATRICES).into(),
        _ => expression(rng, depth),
    });
    format!("{name}({})", arguments.collect::<Vec<_>>().join(", "))
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let Some(depth) = depth.checked_sub(1) else {
        let choices = if rng.bool() { SCALARS } else { MATRICES };
        return pick(rng, choices).into();
    };
    let [a, b] = [(); 2].map(|()| {
        let depth = rng.usize(..=depth);
        expression(rng, depth)
    });
    match rng.u8(..14) {
        0..=2 => format!(
            "({a} {} {b})",
            pick(
                rng,
                &["+", "-", "*", "*", "/", "==", "<", "·", "\\", ",", "..", "in", "and", "or not", "∩", "<=", "×"]
            )
        ),
        3 => format!(
            "({a}){}",
            pick(
                rng,
                &["'", "^2", "^-1", "^0", "[1]", "[1, 2]", "²", "[:, end]", "[2..end]", "!", "^H", "^(1/2)", "^n", "⊥"]
            )
        ),
        4 => format!("({a} mod {})", pick(rng, &["2", "4", "7", "2^70", "F", "x^2", "(x^2 - 2, y^2 - x)"])),
        5 => format!("[{a}{} {b}]", pick(rng, &[",", ";", ", 0; 0,", " |", " for x in", " for y in 1..2, x in"])),
        6 => format!("f({a}, {b})"),
        7 => format!(
            "{}({a} for x in {})",
            pick(rng, &["sum", "prod", "gcd", "all", "any"]),
            pick(rng, &["0..2", "[]", "[y, 1]"])
        ),
        8 => {
            let (name, rest) = (
                pick(rng, &["solve", "solve", "subs"]),
                pick(rng, &["", ", x", "*X", " + X'", "*u' + u", "*u(n) - u(n + 1)", "*x^2", "*X^2"]),
            );
            format!(
                "{name}({a}{rest} = {b}{})",
                pick(
                    rng,
                    &["", "", " for all x", " for X: 2x2", " as functions of x", " over R", " over Z", ", x > 0"]
                )
            )
        }
        _ => call(rng, depth),
    }
}

/// A proof with hypotheses, or sizes that are letters.
fn claim(rng: &mut Rng) -> String {
    const PLAIN: [&str; 11] = [
        "(A*M)[i, i]",
        "A^k",
        "A^H",
        "A*M",
        "inv(A)'",
        "det(y*A)",
        "y^(n - 1)",
        "trace(M^-1)",
        "adjoint(A)/y",
        "I",
        "0",
    ];
    let mut side = || if rng.bool() { pick(rng, &PLAIN).into() } else { expression(rng, 1) };
    let (left, right, inverted) = (side(), side(), side());
    let ranges = pick(rng, &["A, M: nxn", "A: 1xn, M: nx1, i: 1..n", "A, M: 2x2", "A, M: 0x0", "k: 0.., i: 1..n"]);
    let hypotheses =
        pick(rng, &["", "if A' == -A", "if invertible(_) and M == A", "if _ == A"]).replace('_', &inverted);
    format!("{}prove {left} == {right} for {ranges} {hypotheses}", pick(rng, &["", "steps "]))
}

fn statement(rng: &mut Rng) -> String {
    match rng.u8(..17) {
        15 => {
            format!("assume {} {}; {}", pick(rng, SCALARS), pick(rng, &["> 0", "<= 1", "!= y", "in Z"]), call(rng, 1))
        }
        16 => {
            let (a, b) = (expression(rng, 1), expression(rng, 1));
            match rng.u8(..4) {
                0 => format!("{}solve({a} < {b})", pick(rng, &["", "steps "])),
                1 => format!("steps is_subspace({{[x; y] : {a} {} {b}}})", pick(rng, &["=", ">", "!="])),
                2 => format!("h((x, y), v) = {a}; is_inner_product(h, R^2)"),
                _ => format!("h(x, y) = {a}; is_vector_space(R, h, f)"),
            }
        }
        13 => format!("ask {}; {}", call(rng, 1), pick(rng, &[":answer [1; 2]", ":answer none", ":answer x"])),
        14 if rng.bool() => format!("A = {} until {}", expression(rng, 1), expression(rng, 1)),
        14 => format!(
            "plot({}, {})",
            pick(rng, &["x + y + z = 1", "x - y = 0", "kernel(B)", "[1; 2; 3]"]),
            expression(rng, 1)
        ),
        10 => format!("check {} = {}", call(rng, 1), expression(rng, 1)),
        11 if rng.bool() => format!("check {} ~ {}", expression(rng, 1), expression(rng, 1)),
        11 => format!("reduce {}", expression(rng, 1)),
        12 => format!("check {0} = {0}", call(rng, 1)),
        0..=3 => format!("steps {}", call(rng, 1)),
        4 if rng.u8(..10) == 0 => claim(rng),
        4 => format!("prove {} == {} for A, M: 2x2, y: scalar, i: 1..2", expression(rng, 2), expression(rng, 1)),
        6 => format!("{}({})", pick(rng, &["cases", "steps cases", "approx", "factor"]), call(rng, 1)),
        5 => format!(
            "{} {}",
            pick(rng, &["A =", "A[1, 2] =", "M[2, 2] =", "B[:, 1..2] =", "A, M =", "assert", "steps"]),
            expression(rng, 2)
        ),
        _ => expression(rng, 3),
    }
}

const PASTED: [&str; 18] = [
    "solve(\\begin{linsys}[t]{2} x &+ &y &= &3, \\\\ & &y &= &2e-1 \\end{linsys})",
    "\\begin{amat}[r]{1} \\sfrac12 & 2 \\\\ \\noalign{} 3 & 4 \\end{amat}\\colvec{1 \\\\ 2}",
    "\\begin{aligned} & \\text{a} = r, i \\\\ & \\text{where } r = \\operatorname{root}(t^{3} - 2, 1) \\approx 1 \\end{aligned}",
    "np.linalg.solve(Matrix(((%i, 2), \\\n (3, I))).T, A.dot(b, method='LU'))",
    "solve(\\left\\{\\begin{alignedat}{2} 2x &{}+{}& y \\amp= \\sqrt[3]{8}, \\\\ x &&&= 1. \\end{alignedat}\\right.)",
    "{\\displaystyle \\mathbf {A} ={\\begin{bmatrix}{\\color {red}1}&\\boxed{a_{x}}\\end{bmatrix}}^{\\dagger}.}",
    "matrix(GF(5), 2, [1, 2, 3, 4])*vector((1, 2)) + [[1//2][2]] + [√4 ...\n | 1]'",
    "np.linalg.inv(A).T; m: matrix([1], [2])$; In [1]: A <- array([1j])",
    "\\begin{pmatrix} 1 & \\frac{x_{1}}{2} \\\\ \\lambda^{2} & -4 \\end{pmatrix}^{T}",
    "$$\\left|\\begin{array}{c|c} a b & 2 \\\\ 3 & \\left(4\\right) \\end{array}\\right| \\pmod{7}$$",
    "    ┌      ┐\n1   │ 1  2 │ mod 7\n─── │ 3  x │\nx   └      ┘",
    "+-    -+\n| 1  2 |\n+-    -+",
    "np.array([[1., -2.e3],\n [3., 4.]], dtype=float64)",
    "[[1 2 3\n 4]\n [5 6 7\n 8]]",
    "Matrix([x**2, −1]) × {{1, 2}} # note",
    "prove unique(g, 2); prove linear(1); h(p, q) = `p`⁻¹; :help “x”",
    "steps prove inv(A)' == A for A: k×k if A*A = I, A' == A and invertible(2A)",
    "prove permute(A, p) == c*A for A: 2×2, p: perm(2), i: 1..2",
];

fn mangled(rng: &mut Rng) -> String {
    const MARKS: &str = "()[]{},;:'\"`#$%&^_*/+-=!.|\\ \n\t019exTI²⁻ᵀ’−│┌┘λ₁√<>\u{a0}\u{200b}😀";
    let mut text: Vec<char> = if rng.bool() { statement(rng) } else { pick(rng, &PASTED).into() }.chars().collect();
    for _ in 0..rng.usize(..4) {
        let start = rng.usize(..=text.len());
        let end = text.len().min(start + rng.usize(..4));
        let copied = text.iter().skip(rng.usize(..=text.len())).take(rng.usize(..9)).copied().collect();
        let put: Vec<_> =
            if rng.bool() { copied } else { rng.choice(Vec::from_iter(MARKS.chars())).into_iter().collect() };
        text.splice(start..end, put);
    }
    text.into_iter().collect()
}

fn holds_any_result(format: &Format) -> bool {
    !matches!(format, Format::Csv | Format::Mtx)
}

fn exercise(code: &str, mut session: Environment, ctl: &Control) {
    let before = session.clone();
    let (report, outcome) = session.run_with(code, ctl);
    let passages: Vec<_> = Scanner::passages(code).collect();
    for (&format, width) in Format::ALL.iter().zip([Some(30), None].iter().cycle()) {
        let style = Style { format, width: *width, color: true, ..Style::default() };
        let result = outcome.as_ref().ok().and_then(Printable::result);
        for item in [Printable::Code(code), Printable::Steps(&report.steps), Printable::Steps(&report.drawing)]
            .into_iter()
            .chain(report.verdicts.iter().map(Printable::Verdict))
            .chain(result)
        {
            let mut last = None;
            let mut remember = |piece: &str| {
                last = piece.chars().last().or(last);
                Ok(())
            };
            let written = write(item, &style, report.view.as_ref().unwrap_or(&View::Exact), ctl, &mut remember);
            assert!(written.map_or_else(
                |error| !error.is_refusal() || !holds_any_result(&format),
                |()| last.is_none_or(|last| last == '\n')
            ));
        }
    }
    if let (Err(error), [passage]) = (&outcome, &passages[..]) {
        assert!(
            diagnostic::error(error, Some(StatementPlace { file: Some("f"), passage }), &Style::default())
                .starts_with("error: ")
        );
        assert!(passage.pieces.len() > 1 || session.variables().eq(before.variables()));
    }
}

fn fuzz(rounds: u64, generate: fn(&mut Rng) -> String) {
    let watch = Watch { patience: Duration::from_secs(2), grace: Duration::from_secs(10) };
    let work = || {
        let mut session = Environment::default();
        session.run_with(SETUP, &Control::default()).1.unwrap();
        session.seed(0);
        for seed in 0..fuzz_rounds(rounds) {
            let code = generate(&mut Rng::with_seed(seed));
            watch.run(&format!("seed {seed}: {code}"), |ctl| exercise(&code, session.clone(), ctl));
        }
    };
    alone(work).unwrap_or_else(|failure| panic!("{failure}"));
}

/// The value shares one entry, and so is small. Its text is larger than the memory that the watch allows.
#[test]
fn printing_keeps_to_the_memory_limit() {
    let watch = Watch { patience: Duration::from_secs(600), grace: Duration::from_secs(10) };
    let work = || {
        let value = Environment::default().value(&format!("ones(120)*x_{}", "7".repeat(5000)));
        for format in Format::ALL.into_iter().filter(holds_any_result) {
            watch.run(&format!("{format:?}"), |ctl| {
                let (style, mut bytes) = (Style { format, ..Style::default() }, 0);
                let mut count = |piece: &str| {
                    bytes += piece.len();
                    Ok(())
                };
                write(Printable::Value(None, &value), &style, &View::Exact, ctl, &mut count).unwrap();
                assert!(bytes > 120 * 120 * 5000);
            });
        }
    };
    alone(work).unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn printing_answers_ctrl_c() {
    let value = Environment::default().value("ones(100)*(x + y + z + 1)^5");
    for format in Format::ALL.into_iter().filter(holds_any_result) {
        let (ctl, mut pieces) = (Control::default(), 0);
        let mut stop = |_: &str| {
            pieces += 1;
            ctl.stop();
            Ok(())
        };
        let result =
            write(Printable::Value(None, &value), &Style { format, ..Style::default() }, &View::Exact, &ctl, &mut stop);
        assert!(result.unwrap_err().is_interruption() && pieces < 100, "{format:?}");
    }
}

#[test]
fn fuzzed_statements() {
    fuzz(6000, statement);
}

#[test]
fn fuzzed_text() {
    fuzz(10_000, mangled);
}
