//! Subspaces.

use super::{Family, Shape, Vector, holds_all};
use crate::base::{Arrange, Control, Result, words};
use crate::linear::eigen::unused_indeterminate;
use crate::linear::{Notes, echelon};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A span, without the vectors that are redundant for every value of the parameters. One that is needed at some value
/// stays, so a subspace assumes nothing, and its vectors are sure to be a basis only if they hold no parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Space(Family);

impl Space {
    pub fn new(family: Family, what: &str, ctl: &Control) -> Result<Space> {
        let a = family.flat(ctl)?.matrix;
        let echelon::Reduced { rref, pivots, .. } = echelon::reduced(&a, what, ctl)?;
        let mut kept = Vec::new();
        for j in 0..a.cols() {
            let has_pole = || (0..pivots.len()).any(|i| rref.entry(i, j).is_proper_fraction());
            if pivots.binary_search(&j).is_ok() || has_pole() && is_needed(&a, &kept, j, what, ctl)? {
                kept.push(j);
            }
        }
        Ok(Space::of_basis(family.chosen(&kept, ctl)?))
    }

    /// For vectors that are known to be independent.
    pub fn of_basis(mut family: Family) -> Space {
        let letters = family.entries.symbols();
        let held = &family.variables & &letters;
        if held == family.shape.usual_variables(letters) {
            family.variables = held;
        } else if family.variables.is_empty() {
            // Constants with parameters are functions of a letter that they do not hold.
            family.variables.insert(unused_indeterminate(&family.entries));
        }
        Space(family)
    }

    /// 1, x, …, xⁿ.
    pub fn polynomials(n: usize, x: Symbol, ctl: &Control) -> Result<Space> {
        let power = &mut |_, k: usize| Scalar::indeterminate(x).pow(&k.into(), ctl);
        let entries = AnyMatrix::collected((1, n + 1), ctl, power)?;
        Ok(Space::of_basis(Family { shape: Shape::Scalar, entries, variables: [x].into() }))
    }

    pub fn family(&self) -> &Family {
        &self.0
    }

    /// The variables, if its vectors alone would be read with others.
    pub fn named_variables(&self) -> Option<Vec<Symbol>> {
        let usual = self.0.shape.usual_variables(self.0.entries.symbols());
        let mut named = Vec::from_iter(self.0.variables.iter().copied());
        named.arrange_by(Symbol::cmp_names);
        (usual != self.0.variables).then_some(named)
    }

    /// The vectors that it is written with: for the zero space, its zero.
    pub fn written_vectors(&self, ctl: &Control) -> Result<Vec<Vector>> {
        if self.0.count() == 0 { self.0.zero(ctl)?.vectors(ctl) } else { self.0.vectors(ctl) }
    }

    /// Whether it is written with one vector, which standing alone would be taken for a list of its columns or entries.
    pub fn needs_tuple(&self) -> bool {
        let is_list = match self.0.shape {
            Shape::Scalar => false,
            Shape::Matrix(1, _) => self.0.entries.ring().has_indeterminates(),
            Shape::Matrix(_, cols) => cols != 1,
        };
        is_list && self.0.count() <= 1
    }

    /// Its image under a map of rings, such as a substitution or a reduction, which gave these entries.
    pub fn mapped(&self, entries: AnyMatrix, ctl: &Control) -> Result<Space> {
        let mut family = self.0.with_entries(entries);
        let new = &family.entries.symbols() - &self.0.entries.symbols();
        // A variable may have been given another name.
        if self.0.has_variables() && !family.has_variables() && !new.is_empty() {
            family.variables = new;
        } else if family.variables.is_empty() {
            family.variables = family.shape.usual_variables(new);
        }
        Space::new(family, "span", ctl)
    }

    pub fn description(&self) -> String {
        format!("a subspace spanned by {}", words::count(self.0.count(), "vector"))
    }
}

/// Whether column j lies outside the span of the `kept` ones at some value of the parameters.
fn is_needed(a: &AnyMatrix, kept: &[usize], j: usize, what: &str, ctl: &Control) -> Result<bool> {
    let (columns, mut notes) = (a.columns(&[kept, &[j]].concat(), ctl)?, Notes::default());
    holds_all(&columns, kept.len(), what, &mut notes, ctl)?;
    Ok(!notes.is_empty())
}
