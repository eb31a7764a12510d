//! An answer with letters survives substitution: at each point of a grid it is what substituting first gives.

use fastrand::Rng;

use crate::base::Prose;
use crate::eval::shown::{Case, Shown};
use crate::eval::{Environment, Outcome};
use crate::linear::{self, Notes};
use crate::ring::testing::{ctl, symbol};
use crate::scalar::{AnyMatrix, Scalar, Substitution};
use crate::value::{Value, compare};

const LETTERS: [&str; 3] = ["a", "b", "c"];
const QUESTIONS: [&str; 7] = ["rank", "inv", "solve", "nullspace", "rref", "eigenvectors", "diagonalize"];

struct Trial {
    function: &'static str,
    operands: Vec<String>,
    letters: &'static [&'static str],
    grid: Vec<Substitution>,
    environment: Environment,
}

fn scalar(code: &str) -> Scalar {
    let Value::Scalar(a) = Environment::default().value(code) else { panic!("{code}") };
    a
}

impl Trial {
    fn random(round: usize, rng: &mut Rng) -> Trial {
        let function = QUESTIONS[round % 7];
        let letters = &LETTERS[..=round / 7 % 3];
        let mut numbers = vec!["0", "1", "-1", "2"];
        if round / 21 % 2 == 1 {
            numbers.extend(["√2", "im"]);
        }
        let mut entry = || {
            let number = numbers[rng.usize(..numbers.len())];
            let [x, y] = [(); 2].map(|()| letters[rng.usize(..letters.len())]);
            match rng.u8(..12) {
                0..=4 => number.into(),
                5..=7 => x.into(),
                8 => format!("{x} - {number}"),
                9 => format!("{x} + {number}*{y}"),
                10 => format!("{x}*{y}"),
                _ => format!("1/({x} - {number})"),
            }
        };
        let mut matrix = |rows: usize, cols: usize, is_triangular: bool| {
            let row = |i| Vec::from_iter((0..cols).map(|j| if is_triangular && j < i { "0".into() } else { entry() }));
            format!("[{}]", Vec::from_iter((0..rows).map(row).map(|row| row.join(", "))).join("; "))
        };
        let n = if letters.len() < 3 && round % 5 < 2 { 3 } else { 2 };
        let operands = match function {
            "solve" => vec![matrix(n, 2, false), matrix(n, 1, false)],
            "inv" => vec![matrix(n, n, false)],
            // Conjugated, a triangular matrix hides eigenvalues that can still be written.
            "eigenvectors" | "diagonalize" => vec![format!(
                "{0}*{1}*inv({0})",
                ["[1, 0; 1, 1]", "[1, 0, 0; 1, 1, 0; 0, 1, 1]"][n - 2],
                matrix(n, n, true)
            )],
            _ => vec![matrix(2, n + round % 2, false)],
        };
        let values = ["0", "1", "-1", "√2", "im", "2", "-√2", "-im"].map(scalar);
        let values = &values[..[8, 7, 5][letters.len() - 1]];
        let mut grid = vec![Substitution::new()];
        for letter in letters {
            let extended = |point: &Substitution, value: &Scalar| {
                point.clone().into_iter().chain([(symbol(letter), value.clone())]).collect()
            };
            grid = grid.iter().flat_map(|point| values.iter().map(|value| extended(point, value))).collect();
        }
        let mut environment = Environment::default();
        environment.run_with(&format!("T = ({},)", operands.join(", ")), ctl()).1.unwrap();
        Trial { function, operands, letters, grid, environment }
    }

    fn question(&self) -> String {
        format!("{}({})", self.function, self.operands.join(", "))
    }

    fn is_conjugated(&self) -> bool {
        ["eigenvectors", "diagonalize"].contains(&self.function)
    }

    /// What the function gives after substituting, or `None` if it refuses. The outer `None` is a pole of the input.
    fn direct(&mut self, point: &Substitution) -> Option<Option<Value>> {
        let values = Vec::from_iter(point.iter().map(|(x, value)| format!("{x} = {value}"))).join(", ");
        self.environment.run_with(&format!("U = subs(T, ({values}))"), ctl()).1.ok()?;
        let arguments = if self.operands.len() == 2 { "U[1], U[2]" } else { "U[1]" };
        Some(value(self.environment.run_with(&format!("{}({arguments})", self.function), ctl()).1.ok()))
    }

    /// Whether an answer or a refusal, at the point, is the direct one.
    fn agrees(&self, answer: Option<&Value>, direct: Option<&Value>, point: &Substitution) -> bool {
        let (Some(answer), Some(direct)) = (answer, direct) else { return answer.is_none() && direct.is_none() };
        match answer.map(ctl(), |a| a.at(point, ctl())) {
            Ok(there) if self.function == "eigenvectors" => have_same_eigenspaces(&there, direct),
            Ok(there) if self.function == "diagonalize" => diagonalize_the_same(&there, direct),
            Ok(there) => compare::difference(&there, direct, ctl()).unwrap().is_none(),
            Err(_) => false,
        }
    }
}

fn value(outcome: Option<Outcome>) -> Option<Value> {
    if let Some(Outcome::Value(value)) = outcome { Some(value) } else { None }
}

fn parts(tuple: &Value) -> Vec<&Value> {
    let Value::Tuple(tuple) = tuple else { panic!("{tuple:?}") };
    tuple.values().map(Value::plain).collect()
}

/// In any order, and with any bases.
fn have_same_eigenspaces(ours: &Value, theirs: &Value) -> bool {
    let rank = |a: &AnyMatrix| linear::rank(a, "rank", &mut Notes::default(), ctl()).unwrap();
    let is_same = |ours: &Value, theirs: &Value| {
        let ([c, m, Value::Matrix(u)], [d, n, Value::Matrix(v)]) = (&parts(ours)[..], &parts(theirs)[..]) else {
            panic!()
        };
        let both = u.beside(&[(**u).clone(), (**v).clone()], ctl()).unwrap();
        let is_basis = [u.cols(), rank(u), rank(&both)] == [v.cols(); 3];
        compare::difference(c, d, ctl()).unwrap().is_none() && m == n && is_basis
    };
    let (ours, theirs) = (parts(ours), parts(theirs));
    ours.len() == theirs.len() && theirs.iter().all(|theirs| ours.iter().any(|ours| is_same(ours, theirs)))
}

/// Whether each P is invertible, and P·D·P⁻¹ is the same for both.
fn diagonalize_the_same(ours: &Value, theirs: &Value) -> bool {
    let [ours, theirs] = [ours, theirs].map(|both| {
        let [Value::Matrix(p), Value::Matrix(d)] = parts(both)[..] else { panic!("{both:?}") };
        linear::inverse(p, ctl()).and_then(|inverse| p.mul(d, ctl())?.mul(&inverse, ctl()))
    });
    ours.is_ok_and(|ours| compare::between(&ours, &theirs.unwrap(), ctl()).unwrap().is_none())
}

/// The factors in the one note that starts with `assuming`.
fn assumed(notes: &[Prose]) -> Vec<Scalar> {
    let notes = Vec::from_iter(notes.iter().map(Prose::to_string));
    let lists = Vec::from_iter(notes.iter().filter_map(|note| note.strip_prefix("assuming ")));
    assert!(lists.len() <= 1, "{notes:?}");
    let factors = lists.iter().flat_map(|list| list.split_terminator(" ≠ 0"));
    factors.map(|factor| scalar(factor.trim_start_matches(", ").trim_start_matches(" and "))).collect()
}

#[test]
fn an_answer_holds_wherever_its_assumptions_do() {
    let rng = &mut Rng::with_seed(17);
    for round in 0..crate::base::fuzz_rounds(84) {
        let mut trial = Trial::random(round as usize, rng);
        let question = trial.question();
        let (report, outcome) = trial.environment.run_with(&question, ctl());
        let (answer, assumed) = (value(outcome.ok()), assumed(&report.notes));
        for point in trial.grid.clone() {
            let Some(direct) = trial.direct(&point) else { continue };
            let agrees = trial.agrees(answer.as_ref(), direct.as_ref(), &point);
            let is_assumed = assumed.iter().all(|factor| !factor.at(&point, ctl()).unwrap().is_zero());
            if let ("inv", Some(inverse), None) = (trial.function, &answer, &direct) {
                // The question has no meaning here, and the answer must have none.
                assert!(inverse.map(ctl(), |a| a.at(&point, ctl())).is_err(), "{question} at {point:?}");
            } else if is_assumed {
                assert!(agrees, "{question} is wrong at {point:?}");
            } else if trial.function == "diagonalize" && answer.is_none() {
                // This refusal also counts the eigenvectors of one eigenvalue, which needs assumptions of its own.
            } else if trial.letters.len() == 1 {
                assert!(!agrees, "{question} leaves out {point:?} for nothing");
            }
        }
    }
}

fn applies(case: &Case, point: &Substitution) -> bool {
    let differ = |[a, b]: &[Scalar; 2]| !a.sub(b, ctl()).unwrap().at(point, ctl()).unwrap().is_zero();
    !case.equal.iter().any(differ) && case.unequal.iter().all(|any| any.iter().any(differ))
}

#[test]
fn every_point_lies_in_a_case_and_each_case_is_true() {
    let rng = &mut Rng::with_seed(18);
    for round in 0..crate::base::fuzz_rounds(84) {
        let mut trial = Trial::random(round as usize, rng);
        let question = format!("cases({})", trial.question());
        let outcome = trial.environment.run_with(&question, ctl()).1;
        let Ok(Outcome::Shown(Shown::Cases(cases))) = outcome else { panic!("{question} gave {outcome:?}") };
        for (k, case) in cases.iter().enumerate() {
            assert!(cases[..k].iter().all(|earlier| earlier.equal != case.equal), "{question} lists a case twice");
        }
        for point in trial.grid.clone() {
            let applying = Vec::from_iter(cases.iter().filter(|case| applies(case, &point)));
            assert!(!applying.is_empty(), "{question} has no case for {point:?}");
            let direct = trial.direct(&point);
            for case in applying {
                // A pole may cancel in the input, as it does in a product of matrices.
                let holds = match (&case.answer, &direct) {
                    (Err("a denominator is zero"), _) => direct.is_none() || trial.is_conjugated(),
                    (answer, Some(direct)) => trial.agrees(answer.as_ref().ok(), direct.as_ref(), &point),
                    (_, None) => false,
                };
                assert!(holds, "{question} is wrong at {point:?}");
            }
        }
    }
}
