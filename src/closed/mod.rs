//! Closed forms: exponentials, powers with a letter in the exponent, logarithms, angles, and square roots of what is
//! no algebraic number.
//!
//! An element is a quotient of polynomials in letters, algebraic numbers and atoms. An atom is a symbol that no user can
//! name, and stands for one of those forms. `ring` keeps products of atoms reduced, and `zero` proves that what does not
//! look like zero is not, or else refuses. cos and sin are sums of exponentials, which only `spelling` takes apart.

mod atom;
pub mod calculus;
pub mod enclosure;
mod exponential;
pub mod floating;
pub mod functions;
mod lattice;
pub mod limit;
pub mod logarithms;
mod methods;
mod quotients;
mod relations;
mod ring;
pub mod roots;
mod series;
pub mod signs;
pub mod spelling;
pub mod terms;
#[cfg(test)]
mod testing;
mod zero;

use std::collections::BTreeSet;

use num_rational::BigRational;

pub use self::atom::{Atom, Form};
pub use self::exponential::{Exponential, Power};
pub use self::ring::Closed;
use crate::algebraic::{self, Adjoined, Algebraic, Generator, Towers};
use crate::base::{Control, Result};
use crate::ring::{Fraction, Fractions, Monomial, Poly, Polynomials, Quotients, Ring, Symbol};

/// Arithmetic that takes the atoms and the generators for indeterminates.
const FORMAL: Fractions = Fractions(POLYNOMIALS);
const POLYNOMIALS: Polynomials = Polynomials::OVER_Z;
/// Arithmetic that knows the algebraic numbers, and takes the atoms for indeterminates.
static OVER_NUMBERS: Algebraic = Adjoined { relations: Towers, has_indeterminates: true };

/// Whether x is a letter, or an atom that depends on one. π is no letter.
pub fn varies(x: Symbol) -> bool {
    match Atom::of(x) {
        Some(atom) => !atom.letters.is_empty(),
        None => Generator::of(x).is_none() && !x.is_pi(),
    }
}

/// The letters of a, inside its atoms too.
pub fn letters(a: &Fraction) -> BTreeSet<Symbol> {
    let inside = |x: Symbol| Atom::of(x).map_or(BTreeSet::from([x]), |atom| atom.letters.clone());
    a.symbols().into_iter().filter(|&x| varies(x)).flat_map(inside).collect()
}

pub fn is_constant(a: &Fraction) -> bool {
    !a.symbols().into_iter().any(varies)
}

pub fn is_algebraic(a: &Fraction) -> bool {
    a.symbols().into_iter().all(|x| Generator::of(x).is_some())
}

fn symbol(x: Symbol) -> Fraction {
    Poly::indeterminate(x).into()
}

fn monomial(monomial: &Monomial) -> Fraction {
    Poly::term(monomial.clone(), 1.into()).into()
}

fn pi() -> Fraction {
    symbol(Symbol::pi())
}

fn im() -> Fraction {
    Generator::im().number()
}

/// The formal sum of many terms. Where their denominators are integers, they are gathered at once.
fn formal_sum(terms: impl IntoIterator<Item = Result<Fraction>>, ctl: &Control) -> Result<Fraction> {
    let terms = terms.into_iter().collect::<Result<Vec<_>>>()?;
    if terms.len() < 4 || !terms.iter().all(Fraction::is_polynomial) {
        return FORMAL.sum(terms.into_iter().map(Ok), ctl);
    }
    let count: usize = terms.iter().map(|term| term.numerator().len()).sum();
    ctl.reserve(4 * count * size_of::<(Monomial, num_bigint::BigInt)>())?;
    let (tops, below) = FORMAL.over_common_denominator(terms.iter(), ctl)?;
    drop(terms);
    FORMAL.ratio(&POLYNOMIALS.gather(tops.iter().flat_map(Poly::terms).cloned().collect()), &below, ctl)
}

/// q·a.
fn scaled(a: &Fraction, q: &BigRational, ctl: &Control) -> Result<Fraction> {
    Closed.mul(a, &algebraic::rational(q)?, ctl)
}

fn half() -> BigRational {
    BigRational::new_raw(1.into(), 2.into())
}
