//! The one table of built-in functions. Dispatch, `:help`, completion, `steps`, the soundness check of `prove` and
//! the reference page all read it. A new function is one entry.

pub mod basic;
mod conditions;
mod display;
pub mod dynamics;
mod forms;
mod outside;
pub mod polynomials;
mod results;
mod scalars;
mod spaces;
mod spectrum;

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
    Group { name: "build", functions: basic::build::FUNCTIONS },
    Group { name: "parts", functions: basic::parts::FUNCTIONS },
    Group { name: "shape", functions: basic::shape::FUNCTIONS },
    Group { name: "arithmetic", functions: scalars::numbers::FUNCTIONS },
    Group { name: "logic", functions: scalars::logic::FUNCTIONS },
    Group { name: "entrywise", functions: basic::entrywise::FUNCTIONS },
    Group { name: "algebra", functions: basic::algebra::FUNCTIONS },
    Group { name: "permutations", functions: basic::permutations::FUNCTIONS },
    Group { name: "determinant", functions: basic::determinant::FUNCTIONS },
    Group { name: "cofactors", functions: basic::cofactors::FUNCTIONS },
    Group { name: "polynomials", functions: polynomials::arithmetic::FUNCTIONS },
    Group { name: "inverse", functions: basic::inverse::FUNCTIONS },
    Group { name: "systems", functions: basic::systems::FUNCTIONS },
    Group { name: "elimination", functions: basic::elimination::FUNCTIONS },
    Group { name: "subspaces", functions: spaces::subspaces::FUNCTIONS },
    Group { name: "spaces", functions: spaces::vectors::FUNCTIONS },
    Group { name: "axioms", functions: spaces::axioms::FUNCTIONS },
    Group { name: "geometry", functions: spaces::geometry::FUNCTIONS },
    Group { name: "printing", functions: display::printing::FUNCTIONS },
    Group { name: "complex", functions: scalars::algebraic::FUNCTIONS },
    Group { name: "closed", functions: scalars::closed::FUNCTIONS },
    Group { name: "eigen", functions: spectrum::FUNCTIONS },
    Group { name: "dynamics", functions: dynamics::functions::FUNCTIONS },
    Group { name: "orthogonality", functions: spaces::orthogonal::FUNCTIONS },
    Group { name: "norms", functions: spaces::norms::FUNCTIONS },
    Group { name: "forms", functions: forms::normal_forms::FUNCTIONS },
    Group { name: "similarity", functions: forms::similarity::FUNCTIONS },
    Group { name: "quadratic", functions: forms::quadratic::FUNCTIONS },
    Group { name: "classroom", functions: display::classroom::FUNCTIONS },
    Group { name: "exercises", functions: outside::sources::EXERCISES },
    Group { name: "files", functions: outside::sources::FILES },
    Group { name: "saved", functions: outside::saved::FUNCTIONS },
    Group { name: "pasted", functions: outside::pasted::FUNCTIONS },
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
