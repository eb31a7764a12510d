//! Where the relations of a ring come from: a modulus that the user gave, or the generators of algebraic numbers.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Generator, Ideal, Relation, norm, tower};
use crate::base::{Control, Result};
use crate::ring::{Fraction, Poly, Polynomials, Symbol};

/// What `Adjoined` needs to know of the symbols that it adjoins.
pub trait Relations: Clone + Debug + PartialEq + Send + Sync {
    /// Whether the same relations hold whatever an element meets. Each element then has one form, and a sum of reduced
    /// polynomials is reduced.
    const ARE_FIXED: bool;

    /// The polynomials that the relations reduce.
    fn polynomials(&self) -> Polynomials;

    /// Those that hold for every element.
    fn fixed(&self) -> &[Relation];

    /// Whether x may vary: it is no generator, and stands in no relation.
    fn is_letter(&self, x: Symbol) -> bool;

    /// Replaces p by a multiple of it that is reduced, and multiplies `scale` likewise.
    fn reduce(&self, p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<()>;

    /// The inverse of a reduced polynomial that is not zero, over a denominator with no generator. `None` if it is no
    /// unit.
    fn inverse(&self, p: &Poly, ctl: &Control) -> Result<Option<Fraction>>;

    /// The relations among these symbols, unless they may leave more than `most` reduced monomials.
    fn among(&self, symbols: BTreeSet<Symbol>, most: usize, ctl: &Control) -> Result<Option<Arc<Ideal>>>;

    /// Whether the elements without letters make a field.
    fn make_a_field(&self, ctl: &Control) -> Result<bool>;
}

/// The relations of a polynomial modulus.
#[derive(Clone, Debug, PartialEq)]
pub struct Given(pub Arc<Ideal>);

impl Relations for Given {
    const ARE_FIXED: bool = true;

    fn polynomials(&self) -> Polynomials {
        self.0.ring.clone()
    }

    fn fixed(&self) -> &[Relation] {
        &self.0.relations
    }

    fn is_letter(&self, x: Symbol) -> bool {
        !self.0.bound.contains(&x)
    }

    fn reduce(&self, p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<()> {
        self.0.reduce(p, scale, ctl).map(drop)
    }

    fn inverse(&self, p: &Poly, ctl: &Control) -> Result<Option<Fraction>> {
        self.0.inverse(p, ctl)
    }

    fn among(&self, _: BTreeSet<Symbol>, most: usize, _: &Control) -> Result<Option<Arc<Ideal>>> {
        let is_small = self.0.parameter().is_none() && self.0.dimension() <= most;
        Ok(is_small.then(|| self.0.clone()))
    }

    fn make_a_field(&self, ctl: &Control) -> Result<bool> {
        self.0.is_field(ctl)
    }
}

/// The relations of whichever generators a number holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Towers;

impl Relations for Towers {
    const ARE_FIXED: bool = false;

    fn polynomials(&self) -> Polynomials {
        Polynomials::OVER_Z
    }

    fn fixed(&self) -> &[Relation] {
        &[]
    }

    fn is_letter(&self, x: Symbol) -> bool {
        Generator::of(x).is_none()
    }

    fn reduce(&self, p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<()> {
        tower::reduce(p, scale, ctl)
    }

    fn inverse(&self, p: &Poly, ctl: &Control) -> Result<Option<Fraction>> {
        norm::inverse(p, ctl)
    }

    fn among(&self, symbols: BTreeSet<Symbol>, most: usize, ctl: &Control) -> Result<Option<Arc<Ideal>>> {
        let held = Generator::closure(symbols);
        let degrees = held.iter().map(|generator| generator.degree() as usize);
        let is_small = degrees.fold(1, usize::saturating_mul) <= most;
        is_small.then(|| tower::tower(&held, ctl)).transpose()
    }

    fn make_a_field(&self, _: &Control) -> Result<bool> {
        Ok(true)
    }
}
