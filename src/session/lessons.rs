//! The lessons of `docs/lessons`, built into the program.

use super::shelf::{self, Shelf, shelf};
use super::{Flow, Runner, Script, Settings};
use crate::base::{Error, Result, words};
use crate::render::Printable;

/// A first course in its order, and then the paper's theory and other rings.
pub const LESSONS: &Shelf = shelf!["lessons":
    "row_reduction",
    "systems",
    "vector_spaces",
    "subspaces",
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

/// At the prompt, a lesson waits for a key at each statement, and for an answer at each question.
pub fn run(runner: &mut Runner, name: &str, script: &Script) -> Result<Flow> {
    if name.is_empty() {
        let advice = "Start a first course with :lesson row_reduction, or the theory with :lesson algebra.";
        return Ok(runner.show(Printable::Text(&format!("Lessons:\n{}{advice}", shelf::listing(LESSONS)))));
    }
    let Some((name, text)) = shelf::find(LESSONS, name) else {
        let known = words::list(LESSONS.iter().map(|(name, _)| name), "and");
        return Err(Error::new(format!("there is no lesson {}", words::clipped(name, 40)))
            .hint(format!("the lessons are {known}")));
    };
    let is_at_prompt = script.name.is_none();
    let settings = Settings { echo: true, present: runner.settings.present || is_at_prompt, ..runner.settings };
    if let Some(advice) = runner.front_end.advice_on_pauses().filter(|_| settings.present) {
        runner.note(advice);
    }
    let start = |class: &mut Runner| Ok(class.script(&Script::named(&format!("<lesson {name}>")), text.as_bytes()));
    runner.hold_class(settings, (is_at_prompt, false), script, start)
}
