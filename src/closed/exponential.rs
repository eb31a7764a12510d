//! The one normal form of exp(a) and λⁿ.
//!
//! The part of an exponent that makes an algebraic number leaves it: a rational multiple of iπ, of a logarithm or of i
//! times an angle. So does such a multiple of an integer letter, which makes a base. A power is kept by its base, with
//! λⁿ·μⁿ = (λμ)ⁿ, and that needs no relations among numbers. Only a base with a plain logarithm moves into the exponent.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::atom::{Key, is_exponential};
use super::enclosure::{self, Point};
use super::ring::Integers;
use super::{
    Atom, Closed, FORMAL, Form, POLYNOMIALS, functions, is_algebraic, is_constant, letters, logarithms, monomial,
    symbol, varies,
};
use crate::algebraic::{Generator, angles, as_rational, integer};
use crate::base::memo::Memoized;
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{Fraction, Monomial, Poly, Ring, Symbol};

/// exp(q·log c) is written as a root of c if q has no larger denominator.
const MOST_ROOT: u32 = 12;

/// exp(exponent), times the powers.
#[derive(Clone, Debug, PartialEq)]
pub struct Exponential {
    pub exponent: Fraction,
    /// One for a letter at most, in order.
    pub powers: Vec<Power>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Power {
    pub letter: Symbol,
    pub base: Fraction,
    /// Unless the base is a positive number, the letter stands for an integer.
    pub is_positive: bool,
}

/// Powers of atoms, and the letters that are integers.
#[derive(PartialEq, Eq, Hash)]
struct ProductOf(Monomial, Vec<Symbol>);

impl Memoized for ProductOf {
    type Answer = Fraction;

    fn bytes(&self, value: &Fraction) -> usize {
        value.numerator().bytes() + value.denominator().bytes()
    }
}

/// It gives each exponential its one atom, and so is never freed.
#[derive(Default)]
struct KnownExponentials {
    /// The value of each normal form.
    values: FxHashMap<Key, Fraction>,
    /// By their fingerprints, rising.
    atoms: Vec<(f64, &'static Atom)>,
}

static KNOWN: LazyLock<Mutex<KnownExponentials>> = LazyLock::new(Mutex::default);

fn known() -> std::sync::MutexGuard<'static, KnownExponentials> {
    KNOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Exponential {
    pub fn of(exponent: Fraction) -> Exponential {
        Exponential { exponent, powers: Vec::new() }
    }

    pub(super) fn integers(&self) -> impl Iterator<Item = Symbol> {
        self.powers.iter().filter(|power| !power.is_positive).map(|power| power.letter)
    }

    /// The product of these powers of atoms, in which the `integers` are such.
    pub(super) fn product(atoms: &[(&Atom, u32)], integers: &Integers, ctl: &Control) -> Result<Fraction> {
        let powers = atoms.iter().map(|(atom, k)| (atom.symbol, *k)).collect();
        let factors = atoms.iter().filter_map(|(atom, k)| Some((atom.exponential()?, BigInt::from(*k))));
        ProductOf(powers, integers.iter().copied().collect())
            .answer(|| Exponential::combination(factors, ctl)?.value(integers, ctl))
    }

    /// The product of these powers, not yet in normal form.
    pub(super) fn combination<'a>(
        factors: impl Iterator<Item = (&'a Exponential, BigInt)>,
        ctl: &Control,
    ) -> Result<Exponential> {
        let (mut terms, mut powers) = (Vec::new(), Vec::new());
        for (factor, k) in factors {
            terms.push(FORMAL.mul(&factor.exponent, &integer(k.clone()), ctl));
            for power in &factor.powers {
                powers.push(Power { base: Closed.integer_power(&power.base, &k, ctl)?, ..power.clone() });
            }
        }
        Ok(Exponential { exponent: Closed.sum(terms, ctl)?, powers })
    }

    /// Its value: a number times at most two atoms. Here a letter may have several powers.
    pub(super) fn value(self, integers: &Integers, ctl: &Control) -> Result<Fraction> {
        let integers: Integers = self.integers().chain(integers.iter().copied()).collect();
        let (mut exponent, mut bases) = (self.exponent, BTreeMap::new());
        for Power { letter, base, .. } in self.powers {
            multiply(&mut bases, letter, &base, ctl)?;
        }
        let mut factor = integer(1);
        exponent = without_roots(&exponent, &integers, &mut factor, &mut bases, ctl)?;
        let mut powers = Vec::new();
        for (letter, base) in bases {
            let is_positive = is_constant(&base) && functions::is_positive(&base, ctl)?;
            match is_positive && has_plain_logarithm(&base, ctl)? {
                true => {
                    exponent =
                        Closed.add(&exponent, &Closed.mul(&logarithms::log(&base, ctl)?, &symbol(letter), ctl)?, ctl)?
                }
                false if Atom::within(&base).iter().any(|atom| atom.exponential().is_some()) => {
                    return Err(awkward_base());
                }
                false => powers.push(Power { letter, base, is_positive }),
            }
        }
        let (constant, varying) = split_constant(&exponent, ctl)?;
        let parts = [Exponential::of(constant), Exponential { exponent: varying, powers }];
        FORMAL.product(parts.map(|part| part.interned(ctl)).into_iter().chain([Ok(factor)]), ctl)
    }

    /// The atom that this normal form is, or a constant times one that is known. Numbers have several forms, so atoms
    /// whose fingerprints are near are compared exactly.
    fn interned(self, ctl: &Control) -> Result<Fraction> {
        if Closed.is_zero(&self.exponent) && self.powers.is_empty() {
            return Ok(integer(1));
        }
        let key = Form::Exp(self.clone()).key();
        if let Some(value) = known().values.get(&key) {
            return Ok(value.clone());
        }
        let print = self.fingerprint(ctl)?;
        let reach = 1e-9 * print.abs().max(1.0);
        let mut compared = Vec::new();
        loop {
            let mut known = known();
            let start = known.atoms.partition_point(|(other, _)| *other < print - reach);
            let mut near = known.atoms[start..].iter().take_while(|(other, _)| *other <= print + reach);
            let Some(&(_, atom)) = near.find(|(_, atom)| !compared.contains(&atom.symbol)) else {
                let atom = Atom::interned(Form::Exp(self));
                let place = known.atoms.partition_point(|(other, _)| *other < print);
                known.atoms.insert(place, (print, atom));
                return Ok(known.values.entry(key).or_insert(atom.value()).clone());
            };
            drop(known);
            if let Some(value) = self.as_multiple_of(atom, ctl)? {
                return Ok(self::known().values.entry(key).or_insert(value).clone());
            }
            compared.push(atom.symbol);
        }
    }

    /// A number that two normal forms share if they are constants and equal, or vary and have a constant quotient.
    fn fingerprint(&self, ctl: &Control) -> Result<f64> {
        let mixed = |a: &Fraction, point| enclosure::estimate(a, point, ctl).map(|z| z.re + 0.73 * z.im);
        let mut print = match is_constant(&self.exponent) {
            true => mixed(&self.exponent, Point::First)?,
            false => enclosure::change(&self.exponent, ctl).map(|z| z.re + 0.73 * z.im)?,
        };
        for Power { letter, base, .. } in &self.powers {
            print += mixed(&FORMAL.mul(base, &symbol(*letter), ctl)?, Point::First)?;
        }
        Ok(if print.is_finite() { print.clamp(-1e300, 1e300) } else { 1e300 })
    }

    fn as_multiple_of(&self, atom: &Atom, ctl: &Control) -> Result<Option<Fraction>> {
        let Some(other) = atom.exponential().filter(|other| other.powers.len() == self.powers.len()) else {
            return Ok(None);
        };
        let own: Integers =
            letters(&self.exponent).into_iter().chain(self.powers.iter().map(|power| power.letter)).collect();
        if own.is_empty() != atom.letters.is_empty() {
            return Ok(None);
        }
        for (ours, theirs) in self.powers.iter().zip(&other.powers) {
            if ours.letter != theirs.letter || !Closed.equal(&ours.base, &theirs.base, ctl)? {
                return Ok(None);
            }
        }
        let gap = Closed.sub(&self.exponent, &other.exponent, ctl)?;
        if !Closed.is_zero(&gap) && (own.is_empty() || !is_constant(&gap)) {
            return Ok(None);
        }
        FORMAL.mul(&Exponential::of(gap).value(&Integers::new(), ctl)?, &atom.value(), ctl).map(Some)
    }

    /// An a with exp(a) equal to this. There is none if a base is not positive.
    pub(super) fn logarithm(&self, ctl: &Control) -> Result<Option<Fraction>> {
        let mut terms = vec![Ok(self.exponent.clone())];
        for Power { letter, base, is_positive } in &self.powers {
            if !is_positive {
                return Ok(None);
            }
            terms.push(Closed.mul(&logarithms::log(base, ctl)?, &symbol(*letter), ctl));
        }
        Closed.sum(terms, ctl).map(Some)
    }
}

pub(super) fn awkward_base() -> Error {
    Error::new(
        "a power with a letter in its exponent cannot have a sum of exponentials or another such power for its base",
    )
}

fn multiply(bases: &mut BTreeMap<Symbol, Fraction>, letter: Symbol, factor: &Fraction, ctl: &Control) -> Result<()> {
    let base = bases.entry(letter).or_insert_with(|| integer(1));
    *base = Closed.mul(base, factor, ctl)?;
    Ok(())
}

/// Whether log gives a positive constant in a form that products keep: so it does for the roots of rationals.
fn has_plain_logarithm(base: &Fraction, ctl: &Control) -> Result<bool> {
    Ok(!is_algebraic(base) || logarithms::as_radical(base, ctl)?.is_some())
}

/// The terms without a letter, and the others.
fn split_constant(a: &Fraction, ctl: &Control) -> Result<(Fraction, Fraction)> {
    let below: Fraction = a.denominator().clone().into();
    if !is_constant(&below) {
        return Ok((integer(0), a.clone()));
    }
    let constant = a.numerator().collect(varies).remove(&Monomial::default()).unwrap_or_default();
    let varying = POLYNOMIALS.sub(a.numerator(), &constant, ctl)?;
    let over = |p: &Poly| Closed.settled(p, a.denominator(), &Integers::new(), ctl);
    Ok((over(&constant)?, over(&varying)?))
}

/// What the exponential of a constant is a root of.
enum Origin<'a> {
    /// The constant is iπ.
    HalfTurn,
    Log(&'a Fraction),
    /// The constant is i times the angle of this unit.
    Angle(&'a Fraction),
}

impl Origin<'_> {
    fn of(constant: &Monomial) -> Option<Origin<'static>> {
        let im = Generator::im().symbol;
        let real = constant.part(|x| x != im);
        let [(x, 1)] = Vec::from_iter(real.powers())[..] else { return None };
        match (Atom::of(x).map(|atom| &atom.form), constant.exponent(im)) {
            (None, 1) if x.is_pi() => Some(Origin::HalfTurn),
            (Some(Form::Log(a)), 0) => Some(Origin::Log(a)),
            (Some(Form::Angle { unit, .. }), 1) => Some(Origin::Angle(unit)),
            _ => None,
        }
    }

    /// exp(q·constant).
    fn power(&self, q: &BigRational, ctl: &Control) -> Result<Fraction> {
        match self {
            Origin::HalfTurn => angles::unit(q, ctl),
            Origin::Log(a) | Origin::Angle(a) => functions::principal_root(a, q, ctl),
        }
    }

    /// Whether that is better written as a root than as an exponential.
    fn is_plain(&self, q: &BigRational) -> bool {
        let degree = q.denom().to_u32().unwrap_or(u32::MAX);
        match self {
            Origin::HalfTurn => true,
            Origin::Log(a) if is_algebraic(a) => degree <= MOST_ROOT,
            Origin::Log(a) | Origin::Angle(a) => degree == 1 || degree == 2 && is_algebraic(a),
        }
    }
}

/// The exponent without the terms that make a number or a base, which go into `factor` and `bases`.
fn without_roots(
    exponent: &Fraction,
    integers: &Integers,
    factor: &mut Fraction,
    bases: &mut BTreeMap<Symbol, Fraction>,
    ctl: &Control,
) -> Result<Fraction> {
    let undecided = || Error::new("cannot decide what this exponential is at the integers that its letters stand for");
    let Some(below) = exponent.denominator().as_constant() else {
        let holds_constants =
            exponent.numerator().symbols().into_iter().any(|x| !varies(x) && Generator::of(x).is_none());
        return if holds_constants && !letters(exponent).is_disjoint(integers) {
            Err(undecided())
        } else {
            Ok(exponent.clone())
        };
    };
    let (mut kept, mut logarithms) = (Vec::new(), Vec::new());
    for term @ (product, c) in exponent.numerator().terms() {
        let (varying, q) = (product.part(varies), BigRational::new(c.clone(), below.clone()));
        let letter =
            varying.powers().next().map(|(x, _)| x).filter(|&x| varying.degree() == 1 && Atom::of(x).is_none());
        match (Origin::of(&product.part(|x| !varies(x))), letter) {
            (Some(source), None) if varying.is_one() && source.is_plain(&q) => {
                *factor = Closed.mul(factor, &source.power(&q, ctl)?, ctl)?
            }
            (Some(source @ Origin::Log(_)), Some(letter)) => logarithms.push((term, source, letter, q)),
            (Some(source), Some(letter)) if integers.contains(&letter) => {
                multiply(bases, letter, &source.power(&q, ctl)?, ctl)?
            }
            (Some(Origin::HalfTurn), None) if letters(&monomial(&varying)).is_subset(integers) => {
                return Err(undecided());
            }
            _ => kept.push(term.clone()),
        }
    }
    // Those that are not plain come first, since they make a base.
    logarithms.arrange_by_key(|(_, source, ..)| matches!(source, Origin::Log(a) if as_rational(a).is_some()));
    for (term, source, letter, q) in logarithms {
        let Origin::Log(a) = source else { continue };
        // A plain one joins a base that is there.
        match is_algebraic(a) && (bases.contains_key(&letter) || !has_plain_logarithm(a, ctl)?) {
            true => multiply(bases, letter, &source.power(&q, ctl)?, ctl)?,
            false => kept.push(term.clone()),
        }
    }
    if kept.len() == exponent.numerator().len() {
        return Ok(exponent.clone());
    }
    Closed.settled(&POLYNOMIALS.gather(kept), exponent.denominator(), &Integers::new(), ctl)
}

/// base^letter, for a base that is not zero. An exponential in the base joins the exponent.
pub(super) fn power(base: &Fraction, letter: Symbol, ctl: &Control) -> Result<Fraction> {
    if letters(base).contains(&letter) {
        return Err(Error::new(format!("{letter} stands in both the base and the exponent of this power")));
    }
    let (mut base, mut exponent) = (base.clone(), integer(0));
    if let [(shared, rest)] = &Vec::from_iter(base.numerator().collect(is_exponential))[..] {
        for exponential in shared.powers().filter_map(|(x, _)| Atom::of(x)?.exponential()) {
            exponent = Closed.add(&exponent, &exponential.logarithm(ctl)?.ok_or_else(awkward_base)?, ctl)?;
        }
        base = Closed.settled(rest, base.denominator(), &Integers::new(), ctl)?;
    }
    if !Atom::within(&base).iter().all(|atom| atom.integers().is_empty()) {
        return Err(awkward_base());
    }
    let mut exponent = Closed.mul(&exponent, &symbol(letter), ctl)?;
    // A real constant that is not algebraic is a sign times the exponential of a logarithm.
    if is_constant(&base) && !is_algebraic(&base) && functions::is_real(&base, ctl)? {
        let is_negative = !functions::is_positive(&base, ctl)?;
        let size = logarithms::log(&Closed.signed(is_negative, base), ctl)?;
        exponent = Closed.add(&exponent, &Closed.mul(&size, &symbol(letter), ctl)?, ctl)?;
        base = Closed.signed(is_negative, integer(1));
    }
    let powers = vec![Power { letter, base, is_positive: false }];
    Closed.reduced(&Exponential { exponent, powers }.value(&Integers::new(), ctl)?, ctl)
}
