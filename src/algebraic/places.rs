//! The places of a number field, and a proof by them that a polynomial has no small factor over it.
//!
//! Where each relation of a tower has a simple root mod p, those roots map the field's p-integers onto Z/p. A
//! factor over the field then maps to one mod p, so its degree is a sum of the degrees found there.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use num_bigint::BigInt;

use super::{Ideal, Relation};
use crate::base::{Control, Result};
use crate::factor;
use crate::ring::primes::is_prime;
use crate::ring::sparse::{self, Point};
use crate::ring::{Dense, ImageField, Modulus, Monomial, Poly, Polynomials, Ring, WordField};

/// Each prime that serves rules a false degree out about half the time.
const SERVING_PRIMES: usize = 24;
const PRIMES_TRIED: usize = 200_000;
const LARGE_PRIMES_TRIED: usize = 5000;

pub fn primes() -> impl Iterator<Item = u64> {
    (1009..).filter(|&p| is_prime(p))
}

/// The relation as a polynomial in its generator mod p, unless that lowers its degree.
fn image(relation: &Relation, field: WordField, point: &Point<u64>, ctl: &Control) -> Result<Option<Vec<u64>>> {
    let mut f = vec![0; relation.degree as usize + 1];
    for (monomial, c) in relation.polynomial.terms() {
        let (k, value) = (monomial.exponent(relation.generator) as usize, sparse::value(&field, monomial, point, ctl)?);
        f[k] = field.add(&f[k], &field.mul(&field.image(c), &value, ctl)?, ctl)?;
    }
    Ok(Some(f).filter(|f| f.last() != Some(&0)))
}

/// A map from a number field to Z/p.
#[derive(Clone, Debug)]
pub struct Place {
    pub field: WordField,
    /// The image of each generator.
    point: Point<u64>,
}

impl Place {
    /// The value of the generators in a monomial.
    pub fn value(&self, monomial: &Monomial, ctl: &Control) -> Result<u64> {
        sparse::value(&self.field, monomial, &self.point, ctl)
    }

    /// A polynomial mod p in the letters alone.
    pub fn image(&self, p: &Poly, ctl: &Control) -> Result<Poly> {
        let term = |(monomial, c): &(Monomial, BigInt)| {
            let value = self.field.mul(&self.field.image(c), &self.value(monomial, ctl)?, ctl)?;
            Ok((monomial.part(|x| !self.point.contains_key(&x)), value.into()))
        };
        let ring = Polynomials::new(Some(Modulus::new(self.field.0.into())?));
        Ok(ring.gather(p.terms().iter().map(term).collect::<Result<_>>()?))
    }

    /// The places that also map the generator of `relation`.
    fn extended(&self, relation: &Relation, ctl: &Control) -> Result<Vec<Place>> {
        let Some(f) = image(relation, self.field, &self.point, ctl)? else { return Ok(Vec::new()) };
        let polys = Dense(self.field);
        let slope = polys.derivative(&f, ctl)?;
        let mut places = Vec::new();
        for root in factor::roots_mod_word(&f, self.field.0, ctl)? {
            if polys.evaluate(&slope, &root, ctl)? != 0 {
                let mut place = self.clone();
                place.point.insert(relation.generator, root);
                places.push(place);
            }
        }
        Ok(places)
    }
}

/// One place over p, if the first root of each relation leads to one.
fn place(tower: &Ideal, field: WordField, ctl: &Control) -> Result<Option<Place>> {
    let mut place = Place { field, point: Point::default() };
    for relation in &tower.relations {
        let Some(first) = place.extended(relation, ctl)?.into_iter().next() else { return Ok(None) };
        place = first;
    }
    Ok(Some(place))
}

/// All the places over p, if there are as many as the field has dimensions.
fn splitting(tower: &Ideal, field: WordField, ctl: &Control) -> Result<Option<Vec<Place>>> {
    let mut places = vec![Place { field, point: Point::default() }];
    for relation in &tower.relations {
        for lower in std::mem::take(&mut places) {
            let above = lower.extended(relation, ctl)?;
            if above.len() < relation.degree as usize {
                return Ok(None);
            }
            places.extend(above);
        }
    }
    Ok(Some(places))
}

/// What has been found of a field's places over large primes.
#[derive(Debug, Default)]
pub struct Found {
    first: OnceLock<Option<Place>>,
    splittings: Mutex<Vec<Arc<[Place]>>>,
}

/// What `find` gives for the first large prime below `bound` that it serves, among some thousands.
fn search<T>(bound: u64, find: impl Fn(WordField) -> Result<Option<T>>, ctl: &Control) -> Result<Option<T>> {
    for p in (0..bound).rev().filter(|&p| is_prime(p)).take(LARGE_PRIMES_TRIED) {
        ctl.poll()?;
        if let Some(found) = find(WordField(p))? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

impl Ideal {
    /// A place over a large prime, unless those are too rare.
    pub fn some_place(&self, ctl: &Control) -> Result<Option<&Place>> {
        if let Some(known) = self.places.first.get() {
            return Ok(known.as_ref());
        }
        let found = search(sparse::FIRST_PRIME + 1, |field| place(self, field, ctl), ctl)?;
        Ok(self.places.first.get_or_init(|| found).as_ref())
    }
}

/// The places over each large prime that splits the field whole. They end where such primes are too rare: one in as
/// many as the Galois group has elements does.
pub fn splittings<'a>(tower: &'a Ideal, ctl: &'a Control) -> impl Iterator<Item = Result<Arc<[Place]>>> {
    let known = || tower.places.splittings.lock().unwrap_or_else(PoisonError::into_inner);
    let numbered = move |k: usize| {
        if let Some(places) = known().get(k) {
            return Ok(Some(places.clone()));
        }
        let bound = k.checked_sub(1).map_or(sparse::FIRST_PRIME + 1, |before| known()[before][0].field.0);
        let found = search(bound, |field| splitting(tower, field, ctl), ctl)?.map(Arc::<[Place]>::from);
        // Another thread may have found it meanwhile.
        let mut known = known();
        if known.len() == k {
            known.extend(found.clone());
        }
        Ok(found)
    };
    (0..).map_while(move |k| numbered(k).transpose())
}

/// A lower bound on the degree of any factor of f over the tower. If that is its own, f is irreducible.
pub fn least_degree(tower: &Ideal, f: &Relation, ctl: &Control) -> Result<usize> {
    let (mut possible, mut served) = (BTreeSet::from_iter(1..=f.degree as usize), 0);
    for p in primes().take(PRIMES_TRIED) {
        ctl.poll()?;
        if possible.len() == 1 || served == SERVING_PRIMES {
            break;
        }
        let Some(Place { point, .. }) = place(tower, WordField(p), ctl)? else { continue };
        let Some(image) = image(f, WordField(p), &point, ctl)? else { continue };
        let mut sums = BTreeSet::from([0]);
        for (factor, times) in factor::mod_word(&image, p, ctl)? {
            (0..times).for_each(|_| sums.extend(Vec::from_iter(sums.iter().map(|sum| sum + factor.len() - 1))));
        }
        possible.retain(|degree| sums.contains(degree));
        served += 1;
    }
    Ok(possible.first().copied().unwrap_or(1))
}
