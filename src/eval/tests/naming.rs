//! Meaning follows the value: in the statements of `tests/cases`, giving an argument a name first changes no answer.

use fastrand::Rng;

use crate::base::{Span, limits};
use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;
use crate::syntax::{self, Cue, Expr, Kind, Scanner, Statement};
use crate::value::Value;

const NAME: &str = "Named";

/// The lines of each case that runs with no flag and ends in no error.
fn scripts() -> Vec<Vec<String>> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let mut paths = Vec::from_iter(folder.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|own| own == "txt"));
    paths.sort();
    let mut all = Vec::new();
    for text in paths.iter().map(|path| std::fs::read_to_string(path).unwrap()) {
        let is_plain = |case: &&str| !case.lines().any(|line| line.starts_with("$ ") || line.starts_with("! "));
        let lines = |case: &str| case.lines().filter_map(|line| line.strip_prefix("> ")).map(String::from).collect();
        all.extend(text.split("\n\n").filter(is_plain).map(lines));
    }
    all
}

/// The places of the arguments and operands that have a value by themselves.
fn operands(expr: &Expr, environment: &Environment, found: &mut Vec<Span>) {
    let is_name_of_function = |part: &Expr| part.as_name().is_some_and(|name| environment.callee(name).is_some());
    let binds = |part: &Expr| {
        matches!(
            part.kind,
            Kind::Comprehension(_) | Kind::Where(..) | Kind::Clause(..) | Kind::Index(..) | Kind::Set(_)
        )
    };
    if binds(expr) || expr.as_equation().is_some_and(|_| matches!(expr.kind, Kind::Equation(..))) {
        return;
    }
    // An outer mod spares a power from being expanded, an unknown hides its variable, and `if` evaluates one branch.
    let hides = matches!(expr.kind, Kind::Mod(..)) || expr.children().any(|part| matches!(part.kind, Kind::Clause(..)));
    let is_lazy = expr.as_call().and_then(|(name, _)| environment.builtin(name)).is_some_and(|builtin| {
        ["if", "and", "or"].contains(&builtin.name())
            || builtin.takes_equations() && expr.find(&|part| part.as_equation().is_some()).is_some()
    });
    for part in expr.children().filter(|part| !hides && !is_lazy && !binds(part)) {
        let is_operand = matches!(expr.kind, Kind::Call { .. } | Kind::Compare { .. } | Kind::Sum(_));
        // In `subs(p, x, x)` one x is a letter, whatever value the other has.
        let is_shadowed = part.as_name().is_some_and(|name| environment.variable(name).is_some())
            && expr
                .as_call()
                .and_then(|(name, _)| environment.builtin(name))
                .is_some_and(|own| !own.letters.is_empty());
        found.extend(
            (is_operand && !is_shadowed && !is_name_of_function(part) && part.cue() != Some(&Cue::ListOfRows))
                .then_some(part.span),
        );
        operands(part, environment, found);
    }
}

/// The line with one of its operands named in a statement before it.
fn with_a_name(line: &str, environment: &Environment, rng: &mut Rng) -> Option<[String; 2]> {
    let passage = Scanner::passages(line).next().filter(|passage| passage.pieces.len() == 1)?;
    let Ok(Statement::Value(expr)) = syntax::parse(&passage.text, &passage.pieces[0], ctl()) else { return None };
    let is_as_written = |part: &Expr| {
        let is_outside = |(name, _)| environment.builtin(name).is_some_and(|builtin| builtin.is_outside);
        matches!(part.as_name(), Some("e" | "i")) || part.as_call().is_some_and(is_outside)
    };
    let mut places = Vec::new();
    operands(&expr, environment, &mut places);
    let is_pasted = line.contains('\\')
        || line.to_lowercase().contains("matrix(") && line.contains("([")
        || line.contains("array(")
        || line.contains("matrix(GF");
    let Span { start, end } = rng.choice(places).filter(|_| expr.find(&is_as_written).is_none() && !is_pasted)?;
    let text = passage.text.trim_end();
    Some([format!("{NAME} = {}", &text[start..end]), format!("{}({NAME}){}", &text[..start], &text[end..])])
}

fn answer(environment: &mut Environment, code: &str) -> Option<Value> {
    if let Ok(Outcome::Value(value)) = environment.run_with(code, ctl()).1 { Some(value) } else { None }
}

#[test]
fn a_name_for_an_argument_changes_no_answer() {
    let work = || {
        let (rng, mut compared, mut faults) = (&mut Rng::with_seed(crate::base::fuzz_rounds(1)), 0, Vec::new());
        for script in scripts() {
            let mut environment = Environment::default();
            for line in &script {
                let (mut named, variant) = (environment.clone(), with_a_name(line, &environment, rng));
                let (Some(expected), Some([naming, rest])) = (answer(&mut environment, line), variant) else {
                    continue;
                };
                // Some parts are no values, such as I, or the inf of a norm.
                if named.run_with(&naming, ctl()).1.is_ok() {
                    compared += 1;
                    let found = answer(&mut named, &rest).map(|value| (value.brief(), value.meaning().cloned()));
                    if found != Some((expected.brief(), expected.meaning().cloned())) {
                        faults.push(format!("{line}  |  {naming}; {rest}  |  {found:?}"));
                    }
                }
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
        assert!(compared > 500, "{compared}");
    };
    std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(work).unwrap().join().unwrap();
}
