//! The one table of built-in functions. Dispatch, `:help`, completion, `steps`, the soundness check of `prove` and
//! the reference page all read it. A new function is one entry.

mod algebra;
mod build;
mod cofactors;
mod determinant;
mod elimination;
mod outside;
mod parts;
mod permutations;
mod polynomials;
pub mod systems;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::call::Call;
use super::value::Value;
use crate::base::Result;
use crate::explain::Page;

pub struct Builtin {
    /// Each way to call it. `…` stands for any more arguments.
    pub forms: &'static [&'static str],
    pub aliases: &'static [&'static str],
    pub summary: &'static str,
    /// Code, and what it prints in `plain`.
    pub example: [&'static str; 2],
    pub purity: Purity,
    pub(super) run: fn(&mut Call) -> Result<Value>,
    pub(super) steps: Option<fn(&mut Call, &mut Page) -> Result<()>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purity {
    /// Built from +, − and × alone, so it commutes with every map of rings: `prove` may use it, and `mod` may
    /// reduce its arguments.
    Ring,
    /// Commutes with a map of rings wherever it is defined on both sides: `mod` may reduce its arguments.
    Division,
    /// Ring arithmetic on the coefficients of one indeterminate. Each such function guards its own use in a proof.
    Formal,
    /// Picks pivots, compares, or looks at how a value is written.
    Other,
    /// Reads a file or draws random numbers.
    Outside,
}

pub struct Group {
    pub name: &'static str,
    pub functions: &'static [Builtin],
}

pub static GROUPS: [Group; 12] = [
    Group { name: "build", functions: build::FUNCTIONS },
    Group { name: "parts", functions: parts::FUNCTIONS },
    Group { name: "algebra", functions: algebra::FUNCTIONS },
    Group { name: "permutations", functions: permutations::FUNCTIONS },
    Group { name: "determinant", functions: determinant::FUNCTIONS },
    Group { name: "cofactors", functions: cofactors::FUNCTIONS },
    Group { name: "polynomials", functions: polynomials::FUNCTIONS },
    Group { name: "inverse", functions: systems::INVERSE },
    Group { name: "systems", functions: systems::FUNCTIONS },
    Group { name: "elimination", functions: elimination::FUNCTIONS },
    Group { name: "exercises", functions: outside::EXERCISES },
    Group { name: "files", functions: outside::FILES },
];

impl Builtin {
    const fn new(
        forms: &'static [&'static str],
        summary: &'static str,
        example: [&'static str; 2],
        purity: Purity,
        run: fn(&mut Call) -> Result<Value>,
    ) -> Builtin {
        Builtin { forms, aliases: &[], summary, example, purity, run, steps: None }
    }

    const fn also(self, aliases: &'static [&'static str]) -> Builtin {
        Builtin { aliases, ..self }
    }

    const fn worked(self, steps: fn(&mut Call, &mut Page) -> Result<()>) -> Builtin {
        Builtin { steps: Some(steps), ..self }
    }

    pub fn name(&self) -> &'static str {
        self.forms[0].split('(').next().unwrap_or_default()
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name()).chain(self.aliases.iter().copied())
    }

    pub fn has_steps(&self) -> bool {
        self.steps.is_some()
    }

    /// Whether a pending modulus may reach its arguments.
    pub(super) fn reduces(&self) -> bool {
        matches!(self.purity, Purity::Ring | Purity::Division)
    }

    pub(super) fn reduces_its_matrix(&self) -> bool {
        self.reduces() && self.forms[0].ends_with("(A)")
    }

    pub(super) fn takes(&self, count: usize) -> bool {
        self.forms.iter().any(|form| if form.contains('…') { count > 0 } else { form.split(',').count() == count })
    }
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|group| group.functions)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().flat_map(Builtin::names).map(|name| name as &str)
}

/// In any letter case, except that `i(…)` is not `I(…)`: people index with i.
pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> =
        LazyLock::new(|| all().flat_map(|builtin| builtin.names().map(move |name| (name, builtin))).collect());
    BY_NAME.get(name).or_else(|| BY_NAME.get(&*name.to_ascii_lowercase())).copied()
}
