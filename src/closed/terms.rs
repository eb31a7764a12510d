//! Closed forms as combinations of linearly independent functions of some of their letters.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::enclosure::{Point, estimate};
use super::functions::{conj, exp};
use super::ring::{Integers, integers};
use super::{Atom, Closed, Exponential, FORMAL, POLYNOMIALS, half, im, is_constant, letters, monomial, roots, scaled};
use crate::algebraic::integer;
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Ring, Symbol};

/// For each product of chosen letters and atoms, its coefficient in each of the forms that has it.
type Table = BTreeMap<Monomial, BTreeMap<usize, Fraction>>;

/// A function, and its coefficient in each of the forms that has it.
pub type CommonTerm = (Fraction, Vec<(usize, Fraction)>);

fn depends(x: Symbol, chosen: &dyn Fn(Symbol) -> bool) -> bool {
    Atom::of(x).map_or_else(|| super::varies(x) && chosen(x), |atom| atom.letters.iter().any(|&letter| chosen(letter)))
}

/// The part of an exponential that depends on the chosen letters, and the rest.
fn split(exponential: &Exponential, chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<[Exponential; 2]> {
    let holds = |a: &Fraction| letters(a).into_iter().any(chosen);
    let a = &exponential.exponent;
    let mut fixed = integer(0);
    if !holds(&a.denominator().clone().into()) {
        let terms = a.numerator().collect(|x| depends(x, chosen)).remove(&Monomial::default()).unwrap_or_default();
        fixed = Closed.settled(&terms, a.denominator(), &Integers::new(), ctl)?;
    } else if !letters(a).into_iter().all(chosen) {
        return Err(Error::new("cannot decide which of these exponentials differ by a constant factor"));
    }
    let (own, others) =
        exponential.powers.iter().cloned().partition(|power| chosen(power.letter) || holds(&power.base));
    Ok([
        Exponential { exponent: Closed.sub(a, &fixed, ctl)?, powers: own },
        Exponential { exponent: fixed, powers: others },
    ])
}

fn table(all: &[Fraction], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Table> {
    let known = integers(all.iter().flat_map(|a| [a.numerator(), a.denominator()]));
    let mut table = Table::new();
    for (k, a) in all.iter().enumerate() {
        let a = Closed.settled(a.numerator(), a.denominator(), &known, ctl)?;
        if a.denominator().symbols().into_iter().any(|x| depends(x, chosen)) {
            return Err(Error::new("cannot clear the denominators of these functions"));
        }
        let apart = |x: Symbol| {
            let Some(exponential) = Atom::of(x).and_then(Atom::exponential).filter(|_| depends(x, chosen)) else {
                return Ok(None);
            };
            FORMAL.product(split(exponential, chosen, ctl)?.map(|part| part.value(&known, ctl)), ctl).map(Some)
        };
        let top = super::calculus::formally(a.numerator(), &apart, ctl)?;
        let below = POLYNOMIALS.mul(top.denominator(), a.denominator(), ctl)?;
        for (function, coefficient) in top.numerator().collect(|x| depends(x, chosen)) {
            table.entry(function).or_default().insert(k, Closed.settled(&coefficient, &below, &known, ctl)?);
        }
    }
    let held =
        BTreeMap::from_iter(table.keys().flat_map(Monomial::powers).filter_map(|(x, _)| Some((x, Atom::of(x)?))));
    let square_roots = Vec::from_iter(held.into_values().filter(|atom| atom.radicand().is_some()));
    match roots::are_independent(&square_roots, &|x| depends(x, chosen), ctl)? {
        true => Ok(table),
        false => Err(roots::depends_on_signs()),
    }
}

/// For forms with no chosen letter below the line. Where exp(iθ) and exp(−iθ) both occur, cos θ and sin θ take their
/// places. Distinct exponents are taken to stay distinct.
pub fn in_common_terms(all: &[Fraction], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Vec<CommonTerm>> {
    let (mut table, mut found) = (table(all, chosen, ctl)?, Vec::new());
    while let Some((product, row)) = table.pop_first() {
        let (function, order) = (monomial(&product), order(&product, ctl)?);
        let conjugate = conj(&function, ctl)?;
        let partner = match conjugate.numerator().terms() {
            [(other, _)] if conjugate == monomial(other) => table.remove(other),
            _ => None,
        };
        let Some(other_row) = partner else {
            found.push((order, (function, Vec::from_iter(row))));
            continue;
        };
        let turn = if order[1] < 0.0 { Closed.neg(&im()) } else { im() };
        let cosine = scaled(&Closed.add(&function, &conjugate, ctl)?, &half(), ctl)?;
        let sine = Closed.div(&Closed.sub(&function, &cosine, ctl)?, &turn, ctl)?;
        let (mut cosines, mut sines) = (Vec::new(), Vec::new());
        for k in BTreeSet::from_iter(row.keys().chain(other_row.keys())) {
            let [ours, theirs] = [&row, &other_row].map(|row| row.get(k).cloned().unwrap_or(integer(0)));
            cosines.push((*k, Closed.add(&ours, &theirs, ctl)?));
            sines.push((*k, Closed.mul(&Closed.sub(&ours, &theirs, ctl)?, &turn, ctl)?));
        }
        let order = [order[0], order[1].abs(), order[2]];
        found.extend([(order, (cosine, cosines)), (order, (sine, sines))]);
    }
    found.retain(|(_, (_, row))| row.iter().any(|(_, c)| !Closed.is_zero(c)));
    found.arrange_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(Ordering::Equal));
    Ok(found.into_iter().map(|(_, term)| term).collect())
}

/// How fast a product grows, how fast it turns, and its degree.
fn order(product: &Monomial, ctl: &Control) -> Result<[f64; 3]> {
    let mut rate = num_complex::Complex64::ZERO;
    for exponential in product.powers().filter_map(|(x, _)| Atom::of(x)?.exponential()) {
        rate += estimate(&exponential.exponent, Point::Real, ctl)?;
        for power in &exponential.powers {
            rate += estimate(&power.base, Point::Real, ctl)?.ln();
        }
    }
    Ok([rate.re.abs(), rate.im, product.degree() as f64])
}

/// The products of letters and atoms that some forms are combinations of, and how they might become dependent.
pub struct Terms {
    pub functions: Vec<Fraction>,
    /// The radicands and bases that hold a chosen letter, where one of the functions varies with a parameter through those.
    pub bases: Option<Vec<Fraction>>,
}

pub fn terms(all: &[Fraction], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Terms> {
    let functions = Vec::from_iter(table(all, chosen, ctl)?.keys().map(monomial));
    let (mut bases, mut has_parameter) = (Vec::new(), false);
    let holds = |a: &Fraction| letters(a).into_iter().any(chosen);
    let is_parameter = |x: Symbol| super::varies(x) && !chosen(x);
    let atoms = BTreeSet::from_iter(functions.iter().flat_map(Atom::all_symbols));
    for atom in atoms.into_iter().filter_map(Atom::of) {
        let powers = atom.exponential().into_iter().flat_map(|exponential| &exponential.powers);
        let own = powers.map(|power| &power.base).chain(atom.radicand()).filter(|base| holds(base));
        let own = Vec::from_iter(own.cloned());
        has_parameter |= !own.is_empty() && atom.letters.iter().copied().any(is_parameter);
        bases.extend(own);
    }
    Ok(Terms { functions, bases: has_parameter.then_some(bases) })
}

/// What must not be zero, for the exponentials in these forms to stay distinct functions of the chosen letters.
pub fn gaps(all: &[Fraction], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Vec<Fraction>> {
    let mut exponentials = vec![Exponential::of(integer(0))];
    let products = table(all, chosen, ctl)?.into_keys().map(|product| product.part(super::atom::is_exponential));
    let products = BTreeSet::from_iter(products);
    if !products.contains(&Monomial::default()) {
        exponentials.clear();
    }
    exponentials
        .extend(products.iter().flat_map(Monomial::powers).filter_map(|(x, _)| Atom::of(x)?.exponential()).cloned());
    let mut gaps = Vec::new();
    for (k, a) in exponentials.iter().enumerate() {
        for b in &exponentials[..k] {
            // Their quotient must not be constant.
            let quotient = Exponential::combination([(a, 1.into()), (b, (-1).into())].into_iter(), ctl)?
                .value(&Integers::new(), ctl)?;
            let mut parts = Vec::new();
            for Exponential { exponent, powers } in Atom::within(&quotient).into_iter().filter_map(Atom::exponential) {
                let mut rates = exponent.numerator().collect(|x| depends(x, chosen));
                for power in powers.iter().filter(|power| chosen(power.letter)) {
                    // exp(c·x)·bˣ is constant where exp(c)·b = 1.
                    let rate = rates.remove(&Poly::indeterminate(power.letter).terms()[0].0).unwrap_or_default();
                    let rate = Closed.settled(&rate, exponent.denominator(), &Integers::new(), ctl)?;
                    let growth = Closed.mul(&exp(&rate, ctl)?, &power.base, ctl)?;
                    parts.push(Closed.sub(&growth, &integer(1), ctl)?);
                }
                parts.extend(rates.into_values().map(Fraction::from));
            }
            parts.retain(|part| !Closed.is_zero(part));
            if !parts.iter().any(is_constant) {
                gaps.extend(parts.pop());
            }
        }
    }
    Ok(gaps)
}
