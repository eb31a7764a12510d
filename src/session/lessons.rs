//! The lessons of `docs/lessons`, built into the program.

use super::{Flow, Runner, Script, Stop};
use crate::base::{Error, Result, words};
use crate::render::Printable;

macro_rules! lessons {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../docs/lessons/", $name, ".rmat")))),*]
    };
}

/// Each name and script: a first course in its order, and then the paper's theory and other rings.
pub const LESSONS: [(&str, &str); 16] = lessons![
    "row_reduction",
    "systems",
    "vector_spaces",
    "eigenvalues",
    "least_squares",
    "quadratic_forms",
    "markov_chains",
    "differential_equations",
    "true_or_false",
    "algebra",
    "permutations",
    "uniqueness",
    "cofactors",
    "charpoly",
    "hill",
    "rings"
];

fn listing() -> String {
    let title = |script: &'static str| script.lines().next().unwrap_or_default().trim_start_matches(['#', ' ']);
    let width = LESSONS.iter().map(|(name, _)| name.len()).max().unwrap_or_default();
    let lines = LESSONS
        .iter()
        .zip(1..)
        .map(|((name, script), number)| format!("  {number:>2}  {name:<width$} {}\n", title(script)));
    format!(
        "Lessons:\n{}Start a first course with :lesson row_reduction, or the theory with :lesson algebra.",
        lines.collect::<String>()
    )
}

/// A lesson has variables of its own, and leaves the user's as they are.
pub fn run(runner: &mut Runner, name: &str, script: &Script) -> Result<Flow> {
    if name.is_empty() {
        return Ok(runner.show(Printable::Text(&listing())));
    }
    let chosen = LESSONS
        .iter()
        .zip(1..)
        .find(|((known, _), number)| known.eq_ignore_ascii_case(name) || name == number.to_string());
    let Some(((name, text), _)) = chosen else {
        let known = words::list(LESSONS.map(|(name, _)| name), "and");
        return Err(Error::new(format!("there is no lesson {}", words::clipped(name, 40)))
            .hint(format!("the lessons are {known}")));
    };
    let mut class = runner.clone();
    class.environment.clear_all();
    class.settings.echo = true;
    class.settings.present |= script.name.is_none();
    if class.settings.present {
        runner.note("any key runs the statement shown; q leaves the lesson");
    }
    let flow = class.script(&Script::named(&format!("<lesson {name}>")), text.as_bytes());
    runner.failed = class.failed;
    Ok(if flow == Err(Stop::Quit) && class.settings.present { Ok(()) } else { flow })
}
