//! Each right form of an answer is right, and with one entry changed the mark agrees with the definition.

use fastrand::Rng;

use crate::eval::call::Output;
use crate::eval::{Environment, Finding, builtins};
use crate::ring::testing::ctl;
use crate::value::Value;

/// Q, Q(√2), two finite fields and Z/12: a generator of each, and what follows a matrix over it.
pub const RINGS: [(&str, &str); 5] =
    [("1/2", ""), ("√2", ""), ("2", " mod 5"), ("x", " mod (2, x^2 + x + 1)"), ("2", " mod 12")];

pub fn matrix(rng: &mut Rng, (generator, modulus): (&str, &str), rows: usize, cols: usize) -> String {
    let mut entry = || format!("{} + {}*{generator}", rng.i8(-3..=3), u8::from(rng.u8(..4) == 0));
    let mut row = || Vec::from_iter((0..cols).map(|_| entry())).join(", ");
    format!("([{}]{modulus})", Vec::from_iter((0..rows).map(|_| row())).join("; "))
}

pub fn mark(environment: &mut Environment, work: &str) -> (Finding, String) {
    let (report, outcome) = environment.run_with(&format!("check {work}"), ctl());
    outcome.unwrap_or_else(|error| panic!("{work}: {}", error.message()));
    (report.verdicts[0].finding, report.verdicts[0].headline.to_string())
}

#[test]
fn every_built_in_is_judged() {
    let mut faults = Vec::new();
    for builtin in
        builtins::all().filter(|own| !own.is_outside && !matches!(own.output, Output::Shown(_) | Output::Factors))
    {
        let (environment, code) = (&mut Environment::default(), builtin.example[0]);
        // Some examples show one part of the value.
        let code = code.strip_suffix("[2]").unwrap_or(code);
        let ours = environment.value(code);
        let question = crate::syntax::Scanner::passages(code).last().and_then(|passage| {
            passage.pieces.last().map(|piece| passage.text[piece.span.start..piece.span.end].to_owned())
        });
        let question = question.unwrap();
        let has_other_forms =
            matches!(ours, Value::Tuple(_) | Value::Space(_)) || ours.meaning().is_some() && ours.bar().is_none();
        if has_other_forms
            && builtin.judge.is_none()
            && question.starts_with(builtin.name())
            && builtin.name() != "saved"
        {
            faults.push(format!("{} must say how it is judged", builtin.name()));
        }
        let other =
            if let Value::Boolean(truth) = ours { (!truth).to_string() } else { "diag(1, 2, 3, 4, 5, 6, 7)".into() };
        for (answer, wanted) in [("ans", Finding::Right), (&other, Finding::Wrong)] {
            let (found, text) = mark(environment, &format!("({question}) = {answer}"));
            faults.extend((found != wanted).then(|| format!("{question} = {answer}: {text}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A question; how to make another right answer from ours, of which X is a matrix; that answer; and what defines it.
/// M is invertible, K diagonal and invertible, and L has the eigenvalues 0, 1 and -1.
const QUESTIONS: [[&str; 4]; 9] = [
    ["nullspace(A)", "N = nullspace(A)[:, :]; X = N*M[1..cols(N), 1..cols(N)]", "X", "A*X == 0 and rank(X) == cols(X)"],
    [
        "colspace(A')",
        "N = colspace(A')[:, :]; X = N*M[1..cols(N), 1..cols(N)]",
        "X",
        "rank([A', X]) == rank(A) and rank(X) == cols(X)",
    ],
    ["ref(A)", "X = M[1..2, 1..2]*rref(A)", "X", "rref(X) == rref(A) and ref(X) == X"],
    [
        "solve(A, A*M[:, 1])",
        "N = nullspace(A)[:, :]; X = [M[:, 1] + N[:, 1], N*M[1..cols(N), 1..cols(N)]]",
        "X*[1; [u, v, w, z][1, 1..cols(N)]']",
        "A*X[:, 1] == A*M[:, 1] and A*X[:, 2..end] == 0 and rank(X[:, 2..end]) == cols(N)",
    ],
    ["inv(M)", "X = inv(M)", "X", "X*M == I"],
    [
        "diagonalize(L)",
        "P, D = diagonalize(L); X = (P*K)[:, [2, 3, 1]]; D = D[[2, 3, 1], [2, 3, 1]]",
        "(X, D)",
        "L*X == X*D and det(X) != 0",
    ],
    [
        "eigenvectors(L)",
        "P, D = diagonalize(L); X = (P*K)[:, [3, 1, 2]]",
        "X",
        "det(X) != 0 and sum(rank([X[:, j], L*X[:, j]]) for j in 1..3) == 3",
    ],
    [
        "jordan(M[1..3, 1..3])",
        "P, J = jordan(M[1..3, 1..3]); X = -P",
        "(X, J)",
        "M[1..3, 1..3]*X == X*J and det(X) != 0",
    ],
    ["lu(L)", "P, F, U = lu(L); X = inv(K)*U", "(P, F*K, X)", "F*K*X == P*L and X[2, 1] == 0 and X[3, 1..2] == 0"],
];

/// The same, where there are lengths.
const ORTHOGONAL: [[&str; 4]; 3] = [
    [
        "gram_schmidt(G)",
        "X = gram_schmidt(G)*K",
        "X",
        "det(X) != 0 and X'*X == diag(diag(X'*X)) and rank([X[:, 1], G[:, 1]]) == 1 and rank([X[:, 1..2], G[:, 1..2]]) == 2",
    ],
    ["qr(G)", "Q, R = qr(G); X = -R", "(-Q, X)", "G == -Q*X"],
    ["svd(diag(3, 2))", "U, S, V = svd(diag(3, 2)); X = -U", "(X, S, -V)", "X*S*(-V)' == diag(3, 2)"],
];

#[test]
fn other_forms_are_right_and_a_changed_entry_is_marked_by_the_definition() {
    let rng = &mut Rng::with_seed(28);
    for ring @ (_, modulus) in RINGS.repeat(3) {
        let environment = &mut Environment::default();
        let (a, m, low) = (matrix(rng, ring, 2, 4), matrix(rng, ring, 4, 4), matrix(rng, ring, 3, 3));
        // In characteristic 2 the third eigenvalue is the generator.
        let third = if ring.0 == "x" { "x" } else { "-1" };
        environment.value(&format!(
            "A = {a}; M = {m}; M = [if(i < j, M[i, j], delta(i, j)) for i in 1..4, j in 1..4]{modulus}; G = {low}; \
             G = [if(i > j, G[i, j], delta(i, j)) for i in 1..3, j in 1..3]*M[1..3, 1..3]; \
             K = diag(1, {third}, {third}){modulus}; L = G*diag(0, 1, {third})*inv(G); 0"
        ));
        let questions = match modulus {
            "" => [&QUESTIONS[..], &ORTHOGONAL].concat(),
            " mod 12" => vec![QUESTIONS[4]],
            _ => QUESTIONS.to_vec(),
        };
        for [question, making, answer, definition] in questions {
            let Value::Matrix(x) = environment.value(&format!("{making}; X")).into_plain() else { panic!("{making}") };
            let work = format!("{question} = {answer}");
            let (found, text) = mark(environment, &work);
            assert_eq!(found, Finding::Right, "{work} for {a}, {m}, {low}: {text}");
            let place = format!("X[{}, {}]", rng.usize(1..=x.rows()), rng.usize(1..=x.cols()));
            let is_right = environment.value(&format!("{place} = {place} + 1; {definition}")) == Value::Boolean(true);
            let (found, text) = mark(environment, &work);
            assert_eq!(
                found,
                if is_right { Finding::Right } else { Finding::Wrong },
                "{work} at {place} for {a}, {m}, {low}: {text}"
            );
        }
    }
}
