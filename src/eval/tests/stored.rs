//! Conditions travel: `subs` into a stored answer agrees with substituting first, or is refused.

use fastrand::Rng;

use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;
use crate::value::Value;

/// Each has one right answer, or is compared as a set. A is 2×2, B is 2×3 and b a column.
const QUESTIONS: [&str; 24] = [
    "rank(B)",
    "rref(B)",
    "pivots(B)",
    "nullity(B)",
    "nullspace(B)",
    "colspace(B)",
    "rowspace(B)",
    "solve(B, b)",
    "solve(A, b)",
    "lstsq(A, b)",
    "pinv(A)",
    "proj(b, A)",
    "A^H*A",
    "gram_schmidt(A)",
    "minpoly(A)",
    "eigenspace(A, 1)",
    "dim(intersect(span(A), span(b)))",
    "degree(A[1, 1]*x^2 + A[1, 2]*x + 1, x)",
    "if(independent(A), 1, 0)",
    "if(b in colspace(A), 1, 0)",
    "if(A == A', 1, 0)",
    "if(1 in eigenvalues([A[1, 1], 1; 0, A[2, 2]]), 1, 0)",
    "C^k",
    "C^(2k + 1)*b",
];
/// What may happen to an answer r between its statement and the substitution.
const JOURNEYS: [&str; 5] = [
    "subs(r, k, #)",
    "s = r; subs(s, (k = #))",
    "at(q, c) = subs(q, k, c); at(r, #)",
    "T = (r, 1); s, u = T; subs(s, k, #)",
    "s = subs(r, k, m - 1); subs(s, m, # + 1)",
];
const POINTS: [&str; 7] = ["0", "1", "-1", "2", "-2", "1/2", "im"];

fn answer(environment: &mut Environment, code: &str) -> Option<Value> {
    if let Ok(Outcome::Value(value)) = environment.run_with(code, ctl()).1 { Some(value) } else { None }
}

#[test]
fn substituting_later_agrees_with_substituting_first() {
    let (rng, mut agreed, mut refused) = (&mut Rng::with_seed(26), 0, 0);
    for round in 0..crate::base::fuzz_rounds(144) as usize {
        let mut matrix = |rows: usize, cols: usize, entries: &[&str]| {
            let mut row = || Vec::from_iter((0..cols).map(|_| entries[rng.usize(..entries.len())])).join(", ");
            format!("[{}]", Vec::from_iter((0..rows).map(|_| row())).join("; "))
        };
        let entries = ["0", "1", "1", "-1", "2", "k", "k", "k - 1", "k + 2"];
        let [a, wide, b] = [(2, 2), (2, 3), (2, 1)].map(|(rows, cols)| matrix(rows, cols, &entries));
        let c = ["[1, 1; 1, 1]", "[0, 1; 1, 0]", "[2, 1; 0, 3]", "[0, 1; 0, 0]"][round / QUESTIONS.len() % 4];
        let (given, question) = (format!("A = {a}; B = {wide}; b = {b}; C = {c}"), QUESTIONS[round % QUESTIONS.len()]);
        let mut later = Environment::default();
        if later.run_with(&format!("{given}; r = {question}"), ctl()).1.is_err() {
            continue;
        }
        for point in POINTS {
            let journey = JOURNEYS[rng.usize(..JOURNEYS.len())].replace('#', point);
            let Some(found) = answer(&mut later.clone(), &journey) else {
                refused += 1;
                continue;
            };
            let context = format!("{given}; r = {question}; {journey} gave {}", found.brief());
            let first = answer(&mut Environment::default(), &format!("k = {point}; {given}; {question}"));
            let first = first.unwrap_or_else(|| panic!("{context}, and has no answer there"));
            assert!(crate::value::compare::difference(&found, &first, ctl()).unwrap().is_none(), "{context}");
            agreed += 1;
        }
    }
    assert!(agreed > 2 * refused && refused > 50, "{agreed} agreed, and {refused} were refused");
}
