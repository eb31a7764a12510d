//! Subspaces.

use super::{Family, Shape, Vector, holds_all};
use crate::base::{Arrange, Control, Result, words};
use crate::linear::basic::echelon;
use crate::linear::spectrum::eigen::unused_indeterminate;
use crate::linear::{Notes, is_composite};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A span, without the vectors that are redundant for every value of the parameters. One that is needed at some value
/// stays, so a subspace assumes nothing, and its vectors are sure to be a basis only if they hold no parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Space {
    family: Family,
    /// The redundant vectors that are combinations only with fractions, and so may be needed under a modulus.
    spare: Option<AnyMatrix>,
    /// It is `polynomials(n)`, whose variable nobody has named.
    pub is_in_usual_letter: bool,
}

impl Space {
    pub fn new(family: Family, what: &str, ctl: &Control) -> Result<Space> {
        let a = family.flat(ctl)?.matrix;
        if is_composite(&a.ring()) {
            return Ok(Space::of_basis(family.generators(what, &mut Notes::default(), ctl)?));
        }
        let echelon::Reduced { rref, pivots, .. } = echelon::reduced(&a, what, ctl)?;
        let (mut kept, mut spare) = (Vec::new(), Vec::new());
        for j in 0..a.cols() {
            let has_pole = || (0..pivots.len()).any(|i| rref.entry(i, j).is_proper_fraction());
            if pivots.binary_search(&j).is_ok() || has_pole() && is_needed(&a, &kept, j, what, ctl)? {
                kept.push(j);
            } else if (0..pivots.len()).any(|i| rref.entry(i, j).has_denominator()) {
                spare.push(j);
            }
        }
        let spare = (!spare.is_empty()).then(|| family.entries.columns(&spare, ctl)).transpose()?;
        Ok(Space { spare, ..Space::of_basis(family.chosen(&kept, ctl)?) })
    }

    /// For vectors that are known to be independent.
    pub fn of_basis(mut family: Family) -> Space {
        let letters = family.entries.symbols();
        let held = &family.variables & &letters;
        if held == family.usual_variables() {
            family.variables = held;
        } else if family.variables.is_empty() {
            // Constants with parameters are functions of a letter that they do not hold.
            family.variables.insert(unused_indeterminate(&family.entries));
        }
        Space { family, spare: None, is_in_usual_letter: false }
    }

    /// 1, x, …, xⁿ.
    pub fn polynomials(n: usize, x: Symbol, ctl: &Control) -> Result<Space> {
        let power = &mut |_, k: usize| Scalar::indeterminate(x).pow(&k.into(), ctl);
        let entries = AnyMatrix::collected((1, n + 1), ctl, power)?;
        Ok(Space::of_basis(Family { shape: Shape::Scalar, entries, variables: [x].into() }))
    }

    pub fn family(&self) -> &Family {
        &self.family
    }

    /// Vectors that span it, and under any modulus span what the vectors that it was made of do.
    pub fn generators(&self, ctl: &Control) -> Result<Family> {
        let spare = self.spare.clone().map(|spare| self.family.with_entries(spare));
        spare.map_or(Ok(self.family.clone()), |spare| self.family.followed_by(&spare, ctl))
    }

    pub fn has_spare_vectors(&self) -> bool {
        self.spare.is_some()
    }

    /// The same space, with its vectors spelled otherwise.
    pub fn respelled(&self, entries: AnyMatrix) -> Space {
        Space { family: self.family.with_entries(entries), ..self.clone() }
    }

    /// The variables, if its vectors alone would be read with others.
    pub fn named_variables(&self) -> Option<Vec<Symbol>> {
        let usual = self.family.usual_variables();
        let mut named = Vec::from_iter(self.family.variables.iter().copied());
        named.arrange_by(Symbol::cmp_names);
        (usual != self.family.variables).then_some(named)
    }

    /// The vectors that it is written with: for the zero space, its zero.
    pub fn written_vectors(&self, ctl: &Control) -> Result<Vec<Vector>> {
        if self.family.count() == 0 { self.family.zero(ctl)?.vectors(ctl) } else { self.family.vectors(ctl) }
    }

    /// Whether it is written with one vector, which standing alone would be taken for a list of its columns or entries.
    pub fn needs_tuple(&self) -> bool {
        let is_list = match self.family.shape {
            Shape::Scalar => false,
            Shape::Matrix(1, _) => self.family.entries.ring().has_indeterminates(),
            Shape::Matrix(_, cols) => cols != 1,
        };
        is_list && self.family.count() <= 1
    }

    /// Its image under a map of rings, such as a substitution or a reduction, which gave these entries.
    pub fn mapped(&self, entries: AnyMatrix, ctl: &Control) -> Result<Space> {
        let mut family = self.family.with_entries(entries);
        let new = &family.entries.symbols() - &self.family.entries.symbols();
        // A variable may have been given another name.
        if self.family.has_variables() && !family.has_variables() && !new.is_empty() {
            family.variables = new;
        } else if family.variables.is_empty() {
            family.variables = family.shape.usual_variables(new, family.is_closed());
        }
        Space::new(family, "span", ctl)
    }

    pub fn description(&self) -> String {
        format!("a subspace spanned by {}", words::count(self.family.count(), "vector"))
    }
}

/// Whether column j lies outside the span of the `kept` ones at some value of the parameters.
fn is_needed(a: &AnyMatrix, kept: &[usize], j: usize, what: &str, ctl: &Control) -> Result<bool> {
    let (columns, mut notes) = (a.columns(&[kept, &[j]].concat(), ctl)?, Notes::default());
    holds_all(&columns, kept.len(), what, &mut notes, ctl)?;
    Ok(!notes.is_empty())
}
