//! A proof, by primes, that a polynomial has no small factor over a number field.
//!
//! Where each relation of a tower has a simple root mod p, those roots map the field's p-integers onto Z/p. A
//! factor over the field then maps to one mod p, so its degree is a sum of the degrees found there.

use std::collections::BTreeSet;

use super::{Ideal, Relation};
use crate::base::{Control, Result};
use crate::factor;
use crate::ring::primes::is_prime;
use crate::ring::sparse::{self, Point};
use crate::ring::{Dense, ImageField, Ring, WordField};

/// Each prime that serves rules a false degree out about half the time.
const SERVING_PRIMES: usize = 24;
const PRIMES_TRIED: usize = 200_000;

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

fn place(tower: &Ideal, field: WordField, ctl: &Control) -> Result<Option<Point<u64>>> {
    let (polys, mut point) = (Dense(field), Point::default());
    for relation in &tower.relations {
        let Some(f) = image(relation, field, &point, ctl)? else { return Ok(None) };
        let Some(&root) = factor::roots_mod_word(&f, field.0, ctl)?.first() else { return Ok(None) };
        if polys.evaluate(&polys.derivative(&f, ctl)?, &root, ctl)? == 0 {
            return Ok(None);
        }
        point.insert(relation.generator, root);
    }
    Ok(Some(point))
}

/// A lower bound on the degree of any factor of f over the tower. If that is its own, f is irreducible.
pub fn least_degree(tower: &Ideal, f: &Relation, ctl: &Control) -> Result<usize> {
    let (mut possible, mut served) = (BTreeSet::from_iter(1..=f.degree as usize), 0);
    for p in primes().take(PRIMES_TRIED) {
        ctl.poll()?;
        if possible.len() == 1 || served == SERVING_PRIMES {
            break;
        }
        let Some(point) = place(tower, WordField(p), ctl)? else { continue };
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
