//! Gröbner bases of scalars, as polynomials in some of their letters.

use std::collections::BTreeSet;

use crate::base::{Arrange, Control, Result};
use crate::ring::groebner::{Basis, Order, Terms};
use crate::ring::{Monomial, Poly, Polynomials, Symbol};
use crate::scalar::{AnyRing, Dynamic, Scalar, Scalars};

/// The terms of the numerator.
pub fn terms(p: &Scalar, unknowns: &[Symbol], ctl: &Control) -> Result<Terms<Scalars>> {
    let terms = p.numerator().collect(&|x| unknowns.contains(&x), ctl)?.unwrap_or_default();
    let exponents = |monomial: &Monomial| unknowns.iter().map(|&x| monomial.exponent(x)).collect();
    Ok(terms.into_iter().filter(|(_, c)| !c.is_zero()).map(|(monomial, c)| (exponents(&monomial), c)).collect())
}

pub fn scalar(p: &Terms<Scalars>, unknowns: &[Symbol], ctl: &Control) -> Result<Scalar> {
    p.iter().try_fold(Scalar::integer(0), |sum, (exponents, c)| {
        let monomial = unknowns.iter().copied().zip(exponents.iter().copied()).collect();
        sum.add(&c.mul(&Polynomials::OVER_Z.scalar(Poly::term(monomial, 1.into())), ctl)?, ctl)
    })
}

pub fn basis_in(polynomials: &[Scalar], unknowns: &[Symbol], order: Order, ctl: &Control) -> Result<Basis<Scalars>> {
    let all = polynomials.iter().map(|p| terms(p, unknowns, ctl)).collect::<Result<_>>()?;
    Basis::of(Scalars(AnyRing::INTEGERS), order, all, ctl)
}

fn letters(polynomials: &[Scalar]) -> Vec<Symbol> {
    let mut letters = Vec::from_iter(BTreeSet::from_iter(polynomials.iter().flat_map(Scalar::symbols)));
    letters.arrange_by(Symbol::cmp_names);
    letters
}

/// The reduced basis in all their letters, which solves for those that are early in the dictionary. It holds a number if
/// the polynomials have no common zero.
pub fn basis(polynomials: &[Scalar], ctl: &Control) -> Result<Vec<Scalar>> {
    let letters = letters(polynomials);
    basis_in(polynomials, &letters, Order::Lexicographic, ctl)?
        .elements
        .iter()
        .map(|p| scalar(p, &letters, ctl))
        .collect()
}

/// Whether p lies in the ideal that has such a basis.
pub fn follows(p: &Scalar, basis: &[Scalar], ctl: &Control) -> Result<bool> {
    if p.is_zero() || basis.is_empty() {
        return Ok(p.is_zero());
    }
    let letters = letters(&[basis, std::slice::from_ref(p)].concat());
    let elements = basis.iter().map(|own| terms(own, &letters, ctl)).collect::<Result<_>>()?;
    let basis = Basis::given(Scalars(AnyRing::INTEGERS), Order::Lexicographic, elements, ctl)?;
    Ok(basis.remainder(basis.sorted(terms(p, &letters, ctl)?), ctl)?.is_empty())
}
