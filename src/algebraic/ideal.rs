//! A set of relations with a generator each: a modulus that the user gave, or a tower of number fields.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use fastrand::Rng;
use num_bigint::BigInt;

use super::{QuotientRing, Relation, places};
use crate::base::{Control, Result, limits};
use crate::factor;
use crate::ring::{Dense, Poly, Polynomials, Powers, Residues, Ring, Symbol};

/// The leading terms are powers of different generators, so the relations are a Gröbner basis: a polynomial has one
/// remainder, in whatever order they are used.
#[derive(Debug)]
pub struct Ideal {
    pub ring: Polynomials,
    pub relations: Vec<Relation>,
    /// Every indeterminate in the relations: the generators, and any others.
    pub bound: BTreeSet<Symbol>,
    /// What the polynomials were multiplied or divided by to make the relations. An integer modulus that joins them
    /// must have this as a unit.
    pub scale: BigInt,
    is_field: OnceLock<bool>,
    pub(super) places: places::Found,
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Ideal) -> bool {
        std::ptr::eq(self, other) || self.ring == other.ring && self.relations == other.relations
    }
}

impl Ideal {
    pub fn new(ring: Polynomials, relations: Vec<Relation>) -> Arc<Ideal> {
        Ideal::scaled(ring, relations, 1.into())
    }

    pub fn scaled(ring: Polynomials, relations: Vec<Relation>, scale: BigInt) -> Arc<Ideal> {
        let bound = relations.iter().flat_map(|relation| relation.polynomial.symbols()).collect();
        Arc::new(Ideal { ring, relations, bound, scale, is_field: OnceLock::new(), places: places::Found::default() })
    }

    /// With one more relation.
    pub(super) fn with(&self, relation: Relation) -> Arc<Ideal> {
        Ideal::new(self.ring.clone(), [&self.relations[..], &[relation]].concat())
    }

    pub fn is_generator(&self, x: Symbol) -> bool {
        self.relations.iter().any(|relation| relation.generator == x)
    }

    /// The number of reduced monomials in the generators.
    pub fn dimension(&self) -> usize {
        self.relations.iter().fold(1, |size, relation| size.saturating_mul(relation.degree as usize))
    }

    /// As `Relation::reduce`, by all the relations.
    pub fn reduce(&self, p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<bool> {
        let (mut changed, mut settled) = (false, 0);
        for relation in self.relations.iter().rev().cycle() {
            settled += 1;
            if relation.reduce(&self.ring, p, scale, ctl)? {
                (changed, settled) = (true, 1);
            }
            if settled == self.relations.len() {
                break;
            }
        }
        Ok(changed)
    }

    /// An indeterminate of the relations that is no generator, as s is in c² + s² − 1.
    pub fn parameter(&self) -> Option<Symbol> {
        self.bound.iter().copied().find(|&x| !self.is_generator(x))
    }

    pub fn is_field(self: &Arc<Ideal>, ctl: &Control) -> Result<bool> {
        if let Some(&known) = self.is_field.get() {
            return Ok(known);
        }
        let possible = self.parameter().is_none() && self.ring.has_fractions();
        let found = possible && self.has_primitive_element(ctl)?;
        Ok(*self.is_field.get_or_init(|| found))
    }

    /// The distinct irreducible factors over Q or Z/p, with their exponents.
    fn factors(&self, f: &[BigInt], ctl: &Control) -> Result<Powers<Vec<BigInt>>> {
        match self.ring.modulus() {
            Some(p) => factor::over_finite_field(&Residues(p.clone()), f, ctl),
            None => Ok(factor::over_integers(f, ctl)?.1),
        }
    }

    /// In a field, the characteristic polynomial of an element is a power of an irreducible one that the element
    /// satisfies, and for most elements the first power. Any other ring fails that for most elements.
    fn has_primitive_element(self: &Arc<Ideal>, ctl: &Control) -> Result<bool> {
        if let [only] = &self.relations[..] {
            limits::check_dense(only.degree as usize)?;
            return Ok(matches!(self.factors(&only.polynomial.to_list(only.generator), ctl)?[..], [(_, 1)]));
        }
        limits::check_field(self.dimension())?;
        let (ring, rng) = (QuotientRing::new(self), &mut Rng::with_seed(0));
        loop {
            let element = ring.random_element(rng, &|rng| rng.i32(-9..=9).into());
            let [(factor, exponent)] = &self.factors(&self.charpoly(&element, ctl)?, ctl)?[..] else {
                return Ok(false);
            };
            let factor: Vec<_> = factor.iter().cloned().map(super::integer).collect();
            if *exponent == 1 || !ring.is_zero(&Dense(ring.clone()).evaluate(&factor, &element, ctl)?) {
                return Ok(*exponent == 1);
            }
        }
    }
}
