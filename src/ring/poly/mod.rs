//! Sparse polynomials in any number of indeterminates, over Z or Z/n.

mod division;
mod kronecker;
mod monomial;
mod order;
mod packing;
mod power;
mod product;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use monomial::Monomial;

use super::{Modulus, Ring, Symbol, big};
use crate::base::{Control, Result, limits};

pub type Term = (Monomial, BigInt);

/// The nonzero terms, by falling monomial. Clones share them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Poly(Arc<Vec<Term>>);

impl Poly {
    pub fn term(monomial: Monomial, c: BigInt) -> Poly {
        Poly(Arc::new(if c.is_zero() { Vec::new() } else { vec![(monomial, c)] }))
    }

    pub fn constant(c: BigInt) -> Poly {
        Poly::term(Monomial::default(), c)
    }

    pub fn one() -> Poly {
        Poly::constant(BigInt::one())
    }

    pub fn indeterminate(x: Symbol) -> Poly {
        Poly::term(Monomial::power(x, 1), BigInt::one())
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(BigInt::is_one)
    }

    pub fn as_constant(&self) -> Option<&BigInt> {
        static ZERO: BigInt = BigInt::ZERO;
        match self.terms() {
            [] => Some(&ZERO),
            [(monomial, c)] if monomial.is_one() => Some(c),
            _ => None,
        }
    }

    pub fn degree(&self, x: Symbol) -> u32 {
        self.0.iter().map(|(monomial, _)| monomial.exponent(x)).max().unwrap_or(0)
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        self.terms().iter().map(|term| size_of_val(term) + term.1.bits() as usize / 8).sum()
    }

    pub fn total_degree(&self) -> u64 {
        self.0.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// The degree in each indeterminate that occurs.
    pub fn degrees(&self) -> FxHashMap<Symbol, u32> {
        let mut degrees = FxHashMap::default();
        for (x, k) in self.0.iter().flat_map(|(monomial, _)| monomial.powers()) {
            degrees.entry(x).and_modify(|degree| *degree = k.max(*degree)).or_insert(k);
        }
        degrees
    }

    /// Whether any of its symbols is of this kind. Unlike `symbols`, this builds nothing, and so suits every entry of a
    /// matrix.
    pub fn holds(&self, is_wanted: &dyn Fn(Symbol) -> bool) -> bool {
        let mut refused = SmallVec::<[Symbol; 4]>::new();
        for (x, _) in self.0.iter().flat_map(|(monomial, _)| monomial.powers()) {
            if refused.contains(&x) {
                continue;
            }
            if is_wanted(x) {
                return true;
            }
            if refused.len() < refused.inline_size() {
                refused.push(x);
            }
        }
        false
    }

    pub fn symbols(&self) -> BTreeSet<Symbol> {
        self.degrees().into_keys().collect()
    }

    /// Over Z, the polynomial in x with these coefficients, from the constant up.
    pub fn from_list(list: &[BigInt], x: Symbol) -> Poly {
        Polynomials::OVER_Z.gather(list.iter().zip(0..).map(|(c, k)| (Monomial::power(x, k), c.clone())).collect())
    }

    /// The coefficients of a polynomial in x alone, from the constant up. The caller has checked its degree.
    pub fn to_list(&self, x: Symbol) -> Vec<BigInt> {
        let mut list = vec![BigInt::ZERO; self.degree(x) as usize + 1];
        self.0.iter().for_each(|(monomial, c)| list[monomial.exponent(x) as usize].clone_from(c));
        list
    }

    /// The gcd of the coefficients as integers, which is 0 for the zero polynomial.
    pub fn content(&self) -> BigInt {
        self.0.iter().fold(BigInt::ZERO, |shared, (_, c)| if shared.is_one() { shared } else { big::gcd(&shared, c) })
    }

    /// Over Z.
    pub fn derivative(&self, x: Symbol) -> Poly {
        let lowered =
            |(monomial, c): &Term| Some((monomial.divided_by(&Monomial::power(x, 1))?, c * monomial.exponent(x)));
        Poly(Arc::new(self.0.iter().filter_map(lowered).collect()))
    }

    /// The sum of the coefficients' absolute values.
    pub fn norm(&self) -> BigInt {
        self.0.iter().map(|(_, c)| c.magnitude()).sum::<BigUint>().into()
    }

    /// The greatest monomial that divides every term.
    pub fn monomial_content(&self) -> Monomial {
        let first = self.0.first().map(|(monomial, _)| monomial.clone()).unwrap_or_default();
        self.0.iter().fold(first, |shared, (monomial, _)| if shared.is_one() { shared } else { shared.gcd(monomial) })
    }

    /// Reads this as a polynomial in the `chosen` indeterminates: each of their monomials, with its coefficient.
    pub fn collect(&self, chosen: impl Fn(Symbol) -> bool) -> BTreeMap<Monomial, Poly> {
        self.collect_by(&chosen)
    }

    /// Not generic, so that its maps and sorts are compiled once.
    fn collect_by(&self, chosen: &dyn Fn(Symbol) -> bool) -> BTreeMap<Monomial, Poly> {
        let mut groups: BTreeMap<Monomial, Vec<Term>> = BTreeMap::new();
        for (monomial, c) in self.terms() {
            let group = groups.entry(monomial.part(chosen)).or_insert_with(|| Vec::with_capacity(1));
            group.push((monomial.part(|x| !chosen(x)), c.clone()));
        }
        groups.into_iter().map(|(monomial, terms)| (monomial, Poly(Arc::new(terms)))).collect()
    }

    /// The nonzero coefficient of each power of x.
    pub fn coefficients(&self, x: Symbol) -> BTreeMap<u32, Poly> {
        self.collect(|y| y == x).into_iter().map(|(monomial, c)| (monomial.exponent(x), c)).collect()
    }
}

/// Z[…], or (Z/n)[…] with coefficients in 0..n.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomials(Option<Modulus>);

impl Polynomials {
    pub const OVER_Z: Polynomials = Polynomials(None);

    pub fn new(modulus: Option<Modulus>) -> Self {
        Polynomials(modulus)
    }

    pub fn modulus(&self) -> Option<&Modulus> {
        self.0.as_ref()
    }

    /// Whether there are fractions of these: the coefficients have no zero divisors.
    pub fn has_fractions(&self) -> bool {
        self.modulus().is_none_or(Modulus::is_prime)
    }

    /// The sum of terms in any order, with any integer coefficients.
    pub fn gather(&self, mut terms: Vec<Term>) -> Poly {
        // A stable sort merges runs that are already in order, as those of a sum are.
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        self.tidy(terms)
    }

    /// From distinct terms in order, with any integer coefficients.
    fn tidy(&self, mut terms: Vec<Term>) -> Poly {
        terms.retain_mut(|(_, c)| {
            if let Some(n) = &self.0 {
                *c = n.reduce(std::mem::take(c));
            }
            !c.is_zero()
        });
        terms.shrink_to_fit();
        Poly(Arc::new(terms))
    }

    pub fn map_coefficients(&self, p: &Poly, f: impl Fn(&BigInt) -> BigInt) -> Poly {
        self.tidy(p.terms().iter().map(|(monomial, c)| (monomial.clone(), f(c))).collect())
    }

    /// The image here of a polynomial with integer coefficients.
    pub fn reduce(&self, p: &Poly) -> Poly {
        if self.0.is_none() { p.clone() } else { self.map_coefficients(p, BigInt::clone) }
    }

    pub fn scale(&self, p: &Poly, factor: &BigInt) -> Poly {
        if factor.is_one() { p.clone() } else { self.map_coefficients(p, |c| big::mul(c, factor)) }
    }

    /// The unit that makes the first printed coefficient of `p` positive, or 1 mod a prime.
    pub fn normalising_unit(&self, p: &Poly) -> Result<BigInt> {
        match (p.printed_terms(1).first(), &self.0) {
            (None, _) => Ok(BigInt::one()),
            (Some((_, c)), Some(n)) => n.inverse(c),
            (Some((_, c)), None) => Ok(num_traits::Signed::signum(c)),
        }
    }

    pub fn normalised(&self, p: &Poly) -> Result<Poly> {
        Ok(self.scale(p, &self.normalising_unit(p)?))
    }
}

impl Ring for Polynomials {
    type Elem = Poly;

    fn zero(&self) -> Poly {
        Poly::default()
    }

    fn one(&self) -> Poly {
        Poly::one()
    }

    fn neg(&self, a: &Poly) -> Poly {
        self.map_coefficients(a, |c| -c)
    }

    fn add(&self, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
        if a.is_zero() || b.is_zero() {
            return Ok(if a.is_zero() { b } else { a }.clone());
        }
        // Sorting the terms takes as much room again.
        ctl.reserve(2 * (a.len() + b.len()) * size_of::<Term>())?;
        let sum = self.gather([a.terms(), b.terms()].concat());
        limits::check_terms(sum.len())?;
        Ok(sum)
    }

    fn mul(&self, a: &Poly, b: &Poly, ctl: &Control) -> Result<Poly> {
        self.dot([(a, b)], ctl)
    }

    fn is_zero(&self, a: &Poly) -> bool {
        a.is_zero()
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Poly, &'a Poly)>, ctl: &Control) -> Result<Poly> {
        let pairs: Vec<_> = pairs.into_iter().filter(|(a, b)| !a.is_zero() && !b.is_zero()).collect();
        product::sum_of_products(self, &pairs, ctl)
    }

    fn pow(&self, a: &Poly, exponent: &BigUint, ctl: &Control) -> Result<Poly> {
        power::power(self, a, exponent, ctl)
    }

    fn bits(&self, a: &Poly) -> u64 {
        if self.0.is_some() { 0 } else { product::coefficient_bits(a) }
    }

    fn awkwardness(&self, a: &Poly) -> usize {
        match a.as_constant() {
            Some(c) => usize::from(!c.magnitude().is_one()),
            None => 1 + a.len() + a.total_degree() as usize,
        }
    }
}
