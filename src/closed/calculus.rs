//! A closed form as a function of its letters: its values, derivatives and integrals.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::functions::{delta, exp, power};
use super::ring::Integers;
use super::{Atom, Closed, Exponential, FORMAL, Form, POLYNOMIALS, letters, logarithms, monomial, roots, symbol};
use crate::algebraic::{as_rational, integer};
use crate::base::{Control, Error, Result};
use crate::ring::{Field, Fraction, Monomial, Poly, Ring, Symbol};

/// The value of a symbol, or `None` if it stays.
type Images<'a> = &'a dyn Fn(Symbol) -> Result<Option<Fraction>>;

/// p with its symbols replaced all at once, and nothing reduced.
pub(super) fn formally(p: &Poly, image: Images, ctl: &Control) -> Result<Fraction> {
    let mut images = FxHashMap::default();
    for x in p.symbols() {
        images.extend(image(x)?.map(|value| (x, value)));
    }
    let term = |(product, rest): (Monomial, Poly)| {
        let power = |(x, k): (Symbol, u32)| {
            if k > 2 { Closed.pow(&images[&x], &k.into(), ctl) } else { FORMAL.pow(&images[&x], &k.into(), ctl) }
        };
        FORMAL.product(product.powers().map(power).chain([Ok(rest.into())]), ctl)
    };
    super::formal_sum(p.collect(|x| images.contains_key(&x)).into_iter().map(term), ctl)
}

pub fn mapped(a: &Fraction, image: Images, ctl: &Control) -> Result<Fraction> {
    let value = |p: &Poly| Closed.reduced(&formally(p, image, ctl)?, ctl);
    Closed.div(&value(a.numerator())?, &value(a.denominator())?, ctl)
}

/// The value at a point, with all its coordinates put in at once.
pub fn at(a: &Fraction, point: &BTreeMap<Symbol, Fraction>, ctl: &Control) -> Result<Fraction> {
    if point.keys().any(|x| x.is_pi()) {
        return Err(pi_is_a_number());
    }
    let image = |x: Symbol| match Atom::of(x) {
        Some(atom) if point.keys().any(|letter| atom.letters.contains(letter)) => of_atom(atom, point, ctl).map(Some),
        _ => Ok(point.get(&x).cloned()),
    };
    mapped(a, &image, ctl)
}

fn pi_is_a_number() -> Error {
    Error::new("beside exp, cos, log or a root, pi is the number, and cannot vary")
}

fn of_atom(atom: &Atom, point: &BTreeMap<Symbol, Fraction>, ctl: &Control) -> Result<Fraction> {
    let there = |a: &Fraction| at(a, point, ctl);
    match &atom.form {
        Form::Exp(Exponential { exponent, powers }) => {
            let mut factors = vec![exp(&there(exponent)?, ctl)];
            for own in powers {
                let count = there(&symbol(own.letter))?;
                if !own.is_positive && as_rational(&count).is_some_and(|q| !q.is_integer()) {
                    return Err(Error::new(format!("{} stands for an integer here", own.letter)));
                }
                factors.push(power(&there(&own.base)?, &count, ctl));
            }
            Closed.product(factors, ctl)
        }
        Form::Root(radicand) => roots::sqrt(&there(radicand)?, ctl),
        Form::Delta(n, k) => delta(&Closed.sub(&there(&symbol(*n))?, &integer(k.clone()), ctl)?),
        Form::Log(_) | Form::Angle { .. } | Form::Radical(..) | Form::Part(..) => Ok(atom.value()),
    }
}

pub fn derivative(a: &Fraction, x: Symbol, ctl: &Control) -> Result<Fraction> {
    if x.is_pi() {
        return Err(pi_is_a_number());
    }
    let slope = |p: &Poly| {
        let depends = |&y: &Symbol| y == x || Atom::of(y).is_some_and(|atom| atom.letters.contains(&x));
        let chain = |y: Symbol| {
            let inner =
                Atom::of(y).map_or(Ok(integer(1)), |atom| Closed.mul(&atom.value(), &rate(atom, x, ctl)?, ctl))?;
            FORMAL.mul(&p.derivative(y).into(), &inner, ctl)
        };
        Closed.sum(p.symbols().into_iter().filter(depends).map(chain), ctl)
    };
    // (n/d)' = (n' − (n/d)·d')/d.
    let top = Closed.sub(&slope(a.numerator())?, &Closed.mul(a, &slope(a.denominator())?, ctl)?, ctl)?;
    Closed.settled(top.numerator(), &POLYNOMIALS.mul(top.denominator(), a.denominator(), ctl)?, &Integers::new(), ctl)
}

/// The derivative of an atom, over the atom.
fn rate(atom: &Atom, x: Symbol, ctl: &Control) -> Result<Fraction> {
    if atom.integers().contains(&x) {
        return Err(Error::new(format!("{x} stands for an integer here, so there is no derivative or integral in it")));
    }
    let relative = |a: &Fraction| Closed.div(&derivative(a, x, ctl)?, a, ctl);
    match &atom.form {
        Form::Exp(Exponential { exponent, powers }) => {
            let each = powers.iter().map(|power| match power.letter == x {
                true => logarithms::log(&power.base, ctl),
                false => Closed.mul(&symbol(power.letter), &relative(&power.base)?, ctl),
            });
            Closed.sum(each.chain([derivative(exponent, x, ctl)]), ctl)
        }
        Form::Root(radicand) => Closed.div(&relative(radicand)?, &integer(2), ctl),
        Form::Log(_) | Form::Angle { .. } | Form::Delta(..) | Form::Radical(..) | Form::Part(..) => Ok(integer(0)),
    }
}

/// An antiderivative of a sum of terms c·xᵏ·exp(r·x), and the rates r that it divides by. `None` for anything else.
pub fn integral(a: &Fraction, x: Symbol, ctl: &Control) -> Result<Option<(Fraction, Vec<Fraction>)>> {
    if x.is_pi() {
        return Err(pi_is_a_number());
    }
    let (mut terms, mut rates) = (Vec::new(), Vec::new());
    let depends = |y: Symbol| Atom::of(y).is_some_and(|atom| atom.letters.contains(&x));
    for (product, factor) in a.numerator().collect(depends) {
        let (atoms, mut factor) = (Atom::within(&monomial(&product)), Fraction::from(factor));
        let rate = match atoms[..] {
            [] => {
                let raised = |(k, c): (u32, Poly)| {
                    FORMAL.div(
                        &FORMAL.mul(&c.into(), &monomial(&Monomial::power(x, k + 1)), ctl)?,
                        &integer(k + 1),
                        ctl,
                    )
                };
                terms.extend(factor.numerator().coefficients(x).into_iter().map(raised));
                continue;
            }
            [atom] if atom.exponential().is_some() => rate(atom, x, ctl)?,
            _ => return Ok(None),
        };
        if letters(&rate).contains(&x) {
            return Ok(None);
        }
        // ∫ p·E = p·E/r − ∫ p'·E/r.
        let step = Closed.inverse(&rate, ctl)?;
        while !Closed.is_zero(&factor) {
            factor = Closed.mul(&factor, &step, ctl)?;
            terms.push(FORMAL.mul(&factor, &monomial(&product), ctl));
            factor = Closed.neg(&derivative(&factor, x, ctl)?);
        }
        rates.push(rate);
    }
    let below = Fraction::from(a.denominator().clone());
    if letters(&below).contains(&x) {
        return Ok(None);
    }
    Ok(Some((Closed.div(&Closed.sum(terms, ctl)?, &below, ctl)?, rates)))
}

/// What a step of 1 in x multiplies a product of atoms by, if they are exponentials and that does not depend on x.
pub fn ratio_of_steps(product: &Fraction, x: Symbol, ctl: &Control) -> Result<Option<Fraction>> {
    if !Atom::within(product).iter().all(|atom| atom.exponential().is_some()) {
        return Ok(None);
    }
    let next = at(product, &[(x, FORMAL.add(&symbol(x), &integer(1), ctl)?)].into(), ctl)?;
    Ok(Some(Closed.div(&next, product, ctl)?).filter(|ratio| !letters(ratio).contains(&x)))
}
