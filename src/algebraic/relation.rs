//! One relation, which rewrites a power of its generator in lower ones.

use num_bigint::BigInt;
use num_traits::One;

use super::gathered;
use crate::base::{Control, Result};
use crate::ring::{Integers, Poly, Polynomials, Ring, Symbol, big};

/// lead·g^degree = Σ tail·g^k.
#[derive(Clone, Debug, PartialEq)]
pub struct Relation {
    pub generator: Symbol,
    pub degree: u32,
    /// What the relation makes zero.
    pub polynomial: Poly,
    lead: BigInt,
    tail: Vec<(u32, Poly)>,
}

impl Relation {
    /// The highest power of the generator must have a positive integer as its coefficient, and mod n that is 1.
    pub fn new(ring: &Polynomials, generator: Symbol, polynomial: Poly) -> Relation {
        let mut parts = polynomial.coefficients(generator);
        let (degree, lead) = parts.pop_last().unwrap_or_default();
        let (lead, tail) = (lead.norm(), parts.iter().map(|(&k, part)| (k, ring.neg(part))).collect());
        Relation { generator, degree, polynomial, lead, tail }
    }

    /// Replaces p by a multiple of it whose degree in the generator is reduced, and multiplies `scale` likewise.
    /// False if there was nothing to reduce.
    pub fn reduce(&self, ring: &Polynomials, p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<bool> {
        let Some(excess) = p.degree(self.generator).checked_sub(self.degree) else { return Ok(false) };
        // Each step divides by the lead once.
        let factor = Integers.pow(&self.lead, &(excess + 1).into(), ctl)?;
        let mut parts = ring.scale(p, &factor).coefficients(self.generator);
        while let Some(top) = parts.last_entry().filter(|top| *top.key() >= self.degree) {
            ctl.poll()?;
            let (k, mut quotient) = top.remove_entry();
            if !self.lead.is_one() {
                quotient = ring.map_coefficients(&quotient, |c| big::div_rem(c, &self.lead).0);
            }
            for (j, part) in self.tail.iter().filter(|_| !quotient.is_zero()) {
                let sum = parts.entry(k - self.degree + j).or_default();
                *sum = ring.add(sum, &ring.mul(&quotient, part, ctl)?, ctl)?;
            }
        }
        (*p, *scale) = (gathered(ring, self.generator, parts.iter().map(|(&k, part)| (k, part))), &*scale * factor);
        Ok(true)
    }

    /// For a quadratic relation over Z and a reduced p = u + v·g: a positive multiple of p at the other root.
    pub fn at_other_root(&self, p: &Poly, ctl: &Control) -> Result<Poly> {
        let (ring, mut parts) = (Polynomials::OVER_Z, p.coefficients(self.generator));
        let [u, v] = [0, 1].map(|k| parts.remove(&k).unwrap_or_default());
        // The roots add up to tail₁/lead.
        let sum = self.tail.iter().find(|(k, _)| *k == 1).map(|(_, part)| part.clone()).unwrap_or_default();
        let constant = ring.add(&ring.scale(&u, &self.lead), &ring.mul(&v, &sum, ctl)?, ctl)?;
        Ok(gathered(&ring, self.generator, [(0, &constant), (1, &ring.scale(&v, &-&self.lead))]))
    }
}
