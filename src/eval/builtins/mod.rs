//! The one table of built-in functions. Dispatch, `:help`, completion, `steps`, the soundness check of `prove` and
//! the reference page all read it. A new function is one entry.

mod algebra;
mod algebraic;
mod build;
mod cases;
mod classroom;
mod closed;
mod cofactors;
mod determinant;
mod diff;
mod eigen;
mod elimination;
mod entrywise;
mod forms;
pub mod functions;
mod limit;
mod logic;
mod maps;
mod membership;
mod norms;
mod numbers;
pub mod orthogonal;
mod outside;
mod parts;
mod pasted;
mod permutations;
mod plot;
mod plot_systems;
pub mod polynomials;
mod printing;
mod products;
mod quadratic;
mod results;
mod saved;
mod shape;
mod similarity;
mod spaces;
mod subspaces;
mod substitution;
pub mod systems;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::call::Call;
pub use super::call::{Builtin, InProofs};
use crate::value::{Meaning, Value};

pub struct Group {
    pub name: &'static str,
    pub functions: &'static [Builtin],
}

pub static GROUPS: &[Group] = &[
    Group { name: "build", functions: build::FUNCTIONS },
    Group { name: "parts", functions: parts::FUNCTIONS },
    Group { name: "shape", functions: shape::FUNCTIONS },
    Group { name: "arithmetic", functions: numbers::FUNCTIONS },
    Group { name: "logic", functions: logic::FUNCTIONS },
    Group { name: "entrywise", functions: entrywise::FUNCTIONS },
    Group { name: "algebra", functions: algebra::FUNCTIONS },
    Group { name: "permutations", functions: permutations::FUNCTIONS },
    Group { name: "determinant", functions: determinant::FUNCTIONS },
    Group { name: "cofactors", functions: cofactors::FUNCTIONS },
    Group { name: "polynomials", functions: polynomials::FUNCTIONS },
    Group { name: "inverse", functions: systems::INVERSE },
    Group { name: "systems", functions: systems::FUNCTIONS },
    Group { name: "elimination", functions: elimination::FUNCTIONS },
    Group { name: "subspaces", functions: subspaces::FUNCTIONS },
    Group { name: "spaces", functions: spaces::FUNCTIONS },
    Group { name: "printing", functions: printing::FUNCTIONS },
    Group { name: "complex", functions: algebraic::FUNCTIONS },
    Group { name: "closed", functions: closed::FUNCTIONS },
    Group { name: "eigen", functions: eigen::FUNCTIONS },
    Group { name: "dynamics", functions: functions::FUNCTIONS },
    Group { name: "orthogonality", functions: orthogonal::FUNCTIONS },
    Group { name: "norms", functions: norms::FUNCTIONS },
    Group { name: "forms", functions: forms::FUNCTIONS },
    Group { name: "similarity", functions: similarity::FUNCTIONS },
    Group { name: "quadratic", functions: quadratic::FUNCTIONS },
    Group { name: "classroom", functions: classroom::FUNCTIONS },
    Group { name: "exercises", functions: outside::EXERCISES },
    Group { name: "files", functions: outside::FILES },
    Group { name: "saved", functions: saved::FUNCTIONS },
    Group { name: "pasted", functions: pasted::FUNCTIONS },
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|group| group.functions)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().flat_map(Builtin::names).map(|name| name as &str)
}

/// The entry for a name. It matches in any letter case and without its underscores, except that `i(…)` is not `I(…)`:
/// people index with i. What a call means is for `Environment::callee` to say.
pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<String, &Builtin>> = LazyLock::new(|| {
        let spellings = |name: &str| [name.to_owned(), name.replace('_', "")];
        all().flat_map(|builtin| builtin.names().flat_map(spellings).map(move |name| (name, builtin))).collect()
    });
    BY_NAME.get(name).or_else(|| BY_NAME.get(&name.to_ascii_lowercase())).copied()
}
