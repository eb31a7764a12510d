//! Sums of products of polynomials: the inner loop of every symbolic determinant.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::packing::{Keys, Packed, Unpacked};
use super::{Poly, Polynomials, Term, kronecker};
use crate::base::{Control, Result, limits};
use crate::ring::{Symbol, big};

pub type Pairs<'a> = [(&'a Poly, &'a Poly)];

pub fn coefficient_bits(p: &Poly) -> u64 {
    p.terms().iter().map(|(_, c)| c.bits()).max().unwrap_or(0)
}

/// Σ a·b over pairs of nonzero polynomials.
pub fn sum_of_products(ring: &Polynomials, pairs: &Pairs, ctl: &Control) -> Result<Poly> {
    ctl.poll()?;
    if let [(a, b)] = pairs
        && (a.is_one() || b.is_one())
    {
        return Ok(if a.is_one() { *b } else { *a }.clone());
    }
    let (mut products, mut bits) = (0, 0);
    for (a, b) in pairs {
        limits::check_degree(a.total_degree() + b.total_degree())?;
        bits = bits.max(coefficient_bits(a) + coefficient_bits(b));
        products = a.len().saturating_mul(b.len()).saturating_add(products);
    }
    if ring.modulus().is_none() {
        limits::check_bits(bits as f64 - 2.0)?;
    }
    let by_single_terms = products <= limits::TERMS && pairs.iter().all(|(a, b)| a.len().min(b.len()) == 1);
    let sum = if products <= 32 || by_single_terms {
        ring.gather(listed(pairs, products, ctl)?)
    } else if let Some(packed) = Packed::new(&degrees(pairs)) {
        match kronecker::sum_of_products(&packed, pairs, products, bits, ctl)? {
            Some(terms) => ring.tidy(terms),
            None => ring.tidy(hashed(&packed, pairs, ctl)?),
        }
    } else {
        ring.tidy(hashed(&Unpacked, pairs, ctl)?)
    };
    limits::check_terms(sum.len())?;
    Ok(sum)
}

/// A bound on the degree of the sum in each indeterminate.
fn degrees(pairs: &Pairs) -> FxHashMap<Symbol, u32> {
    let mut bounds = FxHashMap::default();
    for (a, b) in pairs {
        let mut degrees = a.degrees();
        b.degrees().into_iter().for_each(|(x, k)| *degrees.entry(x).or_default() += k);
        for (x, k) in degrees {
            bounds.entry(x).and_modify(|bound| *bound = k.max(*bound)).or_insert(k);
        }
    }
    bounds
}

/// Every product of two terms, as long ordered runs.
fn listed(pairs: &Pairs, products: usize, ctl: &Control) -> Result<Vec<Term>> {
    ctl.reserve(products * size_of::<Term>())?;
    let mut terms = Vec::with_capacity(products);
    for (a, b) in pairs {
        for (m, c) in a.terms() {
            for (n, d) in b.terms() {
                if terms.len() % 64 == 63 {
                    ctl.poll()?;
                }
                terms.push((m.times(n), big::mul(c, d)));
            }
        }
    }
    Ok(terms)
}

/// Adds each product into a table of monomials. Returns the terms in order.
fn hashed<K: Keys>(keys: &K, pairs: &Pairs, ctl: &Control) -> Result<Vec<Term>> {
    let mut sums: FxHashMap<K::Key, BigInt> = FxHashMap::default();
    let task = ctl.task(pairs.iter().map(|(a, b)| a.len().saturating_mul(b.len())).fold(0, usize::saturating_add));
    for (a, b) in pairs {
        let b_keys = keys.keys(b);
        for (m, (_, c)) in keys.keys(a).iter().zip(a.terms()) {
            for (run_keys, run) in b_keys.chunks(1024).zip(b.terms().chunks(1024)) {
                // A table that grows is there twice for a while.
                if sums.len() + run.len() > sums.capacity() {
                    ctl.reserve(sums.capacity() * size_of::<(K::Key, BigInt)>() * 5 / 2)?;
                }
                for (n, (_, d)) in run_keys.iter().zip(run) {
                    *sums.entry(K::times(m, n)).or_default() += big::mul(c, d);
                }
                task.advance(run.len())?;
            }
            limits::check_terms(sums.len())?;
        }
    }
    ctl.reserve(sums.len() * size_of::<(K::Key, BigInt)>())?;
    let mut sorted = Vec::with_capacity(sums.len());
    sorted.extend(sums.into_iter().filter(|(_, c)| c.bits() > 0));
    sorted.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    ctl.reserve(sorted.len() * size_of::<Term>())?;
    let mut terms = Vec::with_capacity(sorted.len());
    for (key, c) in sorted {
        if terms.len() % 1024 == 1023 {
            ctl.poll()?;
        }
        terms.push((keys.monomial(key), c));
    }
    Ok(terms)
}
