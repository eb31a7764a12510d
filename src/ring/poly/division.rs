//! Exact division of polynomials, and the units of (Z/n)[…].

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::packing::{Keys, Packed, Unpacked};
use super::{Poly, Polynomials, Term};
use crate::base::{Control, Error, Result, limits};
use crate::ring::{Ring, Symbol, big};

impl Polynomials {
    /// a/b if b divides a. Mod n, `None` also where b's leading coefficient is no unit.
    pub fn divide(&self, a: &Poly, b: &Poly, ctl: &Control) -> Result<Option<Poly>> {
        if b.is_zero() {
            return Err(Error::division_by_zero());
        }
        if a.is_zero() || b.is_one() {
            return Ok(Some(a.clone()));
        }
        let lead = &b.terms()[0].1;
        let inverse = match self.modulus().map(|n| n.inverse(lead)) {
            Some(Err(_)) => return Ok(None),
            inverse => inverse.transpose()?,
        };
        let over_lead = |c: &BigInt| match (self.modulus(), &inverse) {
            (Some(n), Some(inverse)) => Some(n.reduce(c * inverse)),
            _ => Some(big::div_rem(c, lead)).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient),
        };
        if let [(divisor, _)] = b.terms() {
            let terms = a.terms().iter().map(|(monomial, c)| Some((monomial.divided_by(divisor)?, over_lead(c)?)));
            return Ok(terms.collect::<Option<_>>().map(|terms| self.tidy(terms)));
        }
        let degrees = a.degrees();
        let mut room = degrees.clone();
        for (x, k) in b.degrees() {
            let Some(left) = degrees.get(&x).and_then(|degree| degree.checked_sub(k)) else { return Ok(None) };
            room.insert(x, left);
        }
        let terms = match Packed::new(&degrees) {
            Some(packed) => long_division(&packed, a, b, &room, over_lead, ctl)?,
            None => long_division(&Unpacked, a, b, &room, over_lead, ctl)?,
        };
        Ok(terms.map(|terms| self.tidy(terms)))
    }

    /// The inverse of a unit of (Z/n)[…]: a unit constant c plus a nilpotent polynomial.
    pub fn unit_inverse(&self, p: &Poly, ctl: &Control) -> Result<Option<Poly>> {
        let (Some(n), Some(((last, c), rest))) = (self.modulus(), p.terms().split_last()) else { return Ok(None) };
        // No prime divides n more often than n has bits.
        let nilpotent = |(_, a): &Term| a.modpow(&n.value().bits().into(), n.value()).is_zero();
        let Some(c_inverse) = n.inverse(c).ok().filter(|_| last.is_one() && rest.iter().all(nilpotent)) else {
            return Ok(None);
        };
        // With e = 1 − p/c, 1/p = (1 + e)(1 + e²)(1 + e⁴)…/c, and the powers of e reach zero.
        let mut inverse = Poly::constant(c_inverse);
        let mut error = self.sub(&self.one(), &self.mul(p, &inverse, ctl)?, ctl)?;
        while !error.is_zero() {
            inverse = self.mul(&inverse, &self.add(&self.one(), &error, ctl)?, ctl)?;
            error = self.mul(&error, &error, ctl)?;
        }
        Ok(Some(inverse))
    }

    /// a/b mod a composite, where there are no fractions. `None` unless b is a unit, or divides a in just one way.
    pub fn divide_by_regular(&self, a: &Poly, b: &Poly, ctl: &Control) -> Result<Option<Poly>> {
        if let (Some(c), Some(n)) = (b.as_constant(), self.modulus()) {
            return Ok(Some(self.scale(a, &n.inverse(c)?)));
        }
        if let Some(inverse) = self.unit_inverse(b, ctl)? {
            return self.mul(a, &inverse, ctl).map(Some);
        }
        let regular = self.modulus().is_none_or(|n| n.inverse(&b.terms()[0].1).is_ok());
        Ok(self.divide(a, b, ctl)?.filter(|_| regular))
    }
}

/// Cancels the leading term of the remainder until none is left. A quotient term whose degree passes `room`
/// shows that the division is not exact; this also keeps every key within its packing.
fn long_division<K: Keys>(
    keys: &K,
    a: &Poly,
    b: &Poly,
    room: &FxHashMap<Symbol, u32>,
    over_lead: impl Fn(&BigInt) -> Option<BigInt>,
    ctl: &Control,
) -> Result<Option<Vec<Term>>> {
    let mut rest: BTreeMap<_, _> = keys.keys(a).into_iter().zip(a.terms().iter().map(|(_, c)| c.clone())).collect();
    let b_keys = keys.keys(b);
    let mut quotient = Vec::new();
    while let Some((key, c)) = rest.pop_last() {
        let Some(factor) = over_lead(&c) else { return Ok(None) };
        if factor.is_zero() {
            continue;
        }
        let monomial = keys.monomial(key).divided_by(&b.terms()[0].0);
        let Some(monomial) = monomial.filter(|m| m.powers().all(|(x, k)| k <= room[&x])) else { return Ok(None) };
        let key = keys.key(&monomial);
        for (b_key, (_, d)) in b_keys.iter().zip(b.terms()).skip(1) {
            *rest.entry(K::times(&key, b_key)).or_default() -= big::mul(&factor, d);
        }
        quotient.push((monomial, factor));
        limits::check_terms(quotient.len())?;
        ctl.poll()?;
    }
    Ok(Some(quotient))
}
