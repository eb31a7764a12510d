//! Gröbner bases over a field, which decide whether a polynomial follows from some equations.
//!
//! The order is lexicographic with the letters in dictionary order, so a basis solves for early letters in terms of late
//! ones, and has an equation in the last letter alone if there is any.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{Monomial, Poly, Polynomials, Symbol};
use crate::scalar::{Dynamic, Scalar};

/// The elements that a basis may have on its way.
const MOST_ELEMENTS: usize = 200;

/// An exponent for each letter.
type Exponents = Vec<u32>;

/// The nonzero terms of a polynomial. The last leads.
type Terms = BTreeMap<Exponents, Scalar>;

/// Monic polynomials, by which every polynomial has one remainder.
struct Reducers<'a> {
    letters: Vec<Symbol>,
    elements: Vec<Terms>,
    ctl: &'a Control,
}

/// The reduced basis of the ideal that these polynomials generate. It holds a number if they have no common zero.
pub fn basis(polynomials: &[Scalar], ctl: &Control) -> Result<Vec<Scalar>> {
    let mut basis = Reducers::in_letters_of(polynomials, ctl);
    for p in polynomials {
        basis.insert(basis.terms(p)?)?;
    }
    // Buchberger's criterion: where two leading terms are made to cancel, the rest must leave no remainder.
    let mut later = 0;
    while later < basis.elements.len() {
        for earlier in 0..later {
            if let Some(difference) = basis.cancelled(earlier, later)? {
                basis.insert(difference)?;
            }
        }
        later += 1;
    }
    basis.reduced()
}

/// Whether p lies in the ideal that has this basis.
pub fn follows(p: &Scalar, basis: &[Scalar], ctl: &Control) -> Result<bool> {
    if p.is_zero() || basis.is_empty() {
        return Ok(p.is_zero());
    }
    let mut divisors = Reducers::in_letters_of(&[basis, std::slice::from_ref(p)].concat(), ctl);
    for element in basis {
        divisors.elements.push(monic(divisors.terms(element)?, ctl)?);
    }
    Ok(divisors.remainder(divisors.terms(p)?)?.is_empty())
}

fn lead(p: &Terms) -> &[u32] {
    p.last_key_value().map_or(&[], |(exponents, _)| exponents)
}

/// a/b, if b divides a.
fn quotient(a: &[u32], b: &[u32]) -> Option<Exponents> {
    a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
}

fn monic(p: Terms, ctl: &Control) -> Result<Terms> {
    let Some((_, c)) = p.last_key_value() else { return Ok(p) };
    let inverse = c.inverse(ctl)?;
    p.into_iter().map(|(exponents, c)| Ok((exponents, c.mul(&inverse, ctl)?))).collect()
}

/// Adds c·shift·q to p.
fn add_multiple(p: &mut Terms, c: &Scalar, shift: &[u32], q: &Terms, ctl: &Control) -> Result<()> {
    for (exponents, d) in q {
        let place = Vec::from_iter(exponents.iter().zip(shift).map(|(a, b)| a + b));
        let sum = c.mul(d, ctl)?.add(&p.remove(&place).unwrap_or(Scalar::integer(0)), ctl)?;
        if !sum.is_zero() {
            p.insert(place, sum);
        }
    }
    ctl.poll()
}

impl<'a> Reducers<'a> {
    fn in_letters_of(polynomials: &[Scalar], ctl: &'a Control) -> Self {
        let mut letters = Vec::from_iter(BTreeSet::from_iter(polynomials.iter().flat_map(Scalar::symbols)));
        letters.arrange_by(Symbol::cmp_names);
        Reducers { letters, elements: Vec::new(), ctl }
    }

    fn terms(&self, p: &Scalar) -> Result<Terms> {
        let terms = p.numerator().collect(&|x| self.letters.contains(&x), self.ctl)?.unwrap_or_default();
        let exponents = |monomial: &Monomial| self.letters.iter().map(|&x| monomial.exponent(x)).collect();
        Ok(terms.into_iter().map(|(monomial, c)| (exponents(&monomial), c)).collect())
    }

    fn scalar(&self, p: &Terms) -> Result<Scalar> {
        let mut sum = Scalar::integer(0);
        for (exponents, c) in p {
            let monomial = self.letters.iter().copied().zip(exponents.iter().copied()).collect();
            let power = Polynomials::OVER_Z.scalar(Poly::term(monomial, 1.into()));
            sum = sum.add(&c.mul(&power, self.ctl)?, self.ctl)?;
        }
        Ok(sum)
    }

    fn remainder(&self, mut p: Terms) -> Result<Terms> {
        let mut rest = Terms::new();
        while let Some((exponents, c)) = p.last_key_value() {
            match self.elements.iter().find_map(|q| Some((quotient(exponents, lead(q))?, q))) {
                Some((shift, q)) => {
                    let factor = c.neg();
                    add_multiple(&mut p, &factor, &shift, q, self.ctl)?;
                }
                None => rest.extend(p.pop_last()),
            }
        }
        Ok(rest)
    }

    /// Adds the remainder of p, unless that is zero.
    fn insert(&mut self, p: Terms) -> Result<()> {
        let rest = self.remainder(p)?;
        if rest.is_empty() {
            return Ok(());
        }
        if self.elements.len() == MOST_ELEMENTS {
            return Err(Error::limit("a case has too many equations", MOST_ELEMENTS)
                .hint("give some parameters values with subs"));
        }
        self.elements.push(monic(rest, self.ctl)?);
        Ok(())
    }

    /// The least combination of two elements in which their leading terms cancel. `None` if those are coprime, since
    /// it then leaves no remainder.
    fn cancelled(&self, i: usize, j: usize) -> Result<Option<Terms>> {
        let (p, q) = (&self.elements[i], &self.elements[j]);
        if lead(p).iter().zip(lead(q)).all(|(a, b)| *a == 0 || *b == 0) {
            return Ok(None);
        }
        let mut difference = Terms::new();
        for (sign, own, other) in [(1, p, q), (-1, q, p)] {
            let shift = Vec::from_iter(lead(other).iter().zip(lead(own)).map(|(a, b)| a.saturating_sub(*b)));
            add_multiple(&mut difference, &Scalar::integer(sign), &shift, own, self.ctl)?;
        }
        Ok(Some(difference))
    }

    /// Each element by the lower ones, which drops it if one of those divides its lead.
    fn reduced(mut self) -> Result<Vec<Scalar>> {
        let mut rising = std::mem::take(&mut self.elements);
        rising.arrange_by(|p, q| lead(p).cmp(lead(q)));
        for p in rising {
            self.insert(p)?;
        }
        self.elements.iter().map(|p| self.scalar(p)).collect()
    }
}
