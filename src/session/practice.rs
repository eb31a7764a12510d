//! `:practice`: the topics of `docs/practice`, built into the program, and the questions of any script.

use super::shelf::{self, Shelf, shelf};
use super::{Flow, Runner, Script, Settings, Sheet};
use crate::base::{Error, Result, words};
use crate::render::Printable;

/// In the order of a course.
pub const TOPICS: &Shelf = shelf!["practice":
    "products",
    "row_reduction",
    "systems",
    "free_unknowns",
    "inverses",
    "lu",
    "cofactors",
    "determinants",
    "cramer",
    "parameters",
    "subspaces",
    "independence",
    "null_spaces",
    "column_spaces",
    "coordinates",
    "linearity",
    "linear_maps",
    "characteristic_polynomials",
    "eigenvalues",
    "eigenvectors",
    "diagonalization",
    "powers",
    "markov_chains",
    "projections",
    "complements",
    "gram_schmidt",
    "least_squares",
    "quadratic_forms",
    "symmetric_matrices",
    "singular_values",
    "differential_equations",
    "differential_systems",
    "recurrences",
    "modular_systems",
    "modular_inverses",
];

pub fn run(runner: &mut Runner, name: &str, script: &Script) -> Result<Flow> {
    if name.is_empty() {
        let advice = "Get a question with :practice products, and reply with :answer. :hint and :reveal help.";
        return Ok(runner.show(Printable::Text(&format!("Topics:\n{}{advice}", shelf::listing(TOPICS)))));
    }
    let settings = Settings { sheet: Some(Sheet::Questions), keep_going: false, time: false, ..runner.settings };
    if let Some((name, text)) = shelf::find(TOPICS, name) {
        let untitled = text.trim_start_matches(|c| c != '\n');
        let start =
            |class: &mut Runner| Ok(class.script(&Script::named(&format!("<practice {name}>")), untitled.as_bytes()));
        return runner.hold_class(settings, (true, false), script, start);
    }
    let path = script.folder_in(&*runner.storage).resolve(name);
    runner.hold_class(settings, (true, true), script, |class| class.file(&path)).map_err(|error| {
        if name.contains(['.', '/', '\\']) {
            return error;
        }
        let error = Error::new(format!("there is no topic or file named {}", words::clipped(name, 40)));
        let starts_so = TOPICS.iter().map(|(topic, _)| *topic).find(|topic| topic.starts_with(name));
        match starts_so.or_else(|| words::nearest(name, TOPICS.iter().map(|(topic, _)| *topic))) {
            Some(nearest) => error.hint(format!("did you mean {nearest}?")),
            None => error.hint(":practice lists the topics"),
        }
    })
}
