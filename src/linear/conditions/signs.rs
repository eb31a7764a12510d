//! The signs that follow from assumptions.
//!
//! In one letter the real line is cut at the zeros, and so the answer is complete. In several, a polynomial is factored;
//! each letter is moved to its bounds, so that the coefficients may show a sign; and assumptions are subtracted from it.

use std::collections::BTreeSet;

use super::domain::is_rational;
use super::real_line::{self, End, Interval};
use super::{Condition, Conditions, Property, if_feasible};
use crate::base::{Control, Result, unless_refused};
use crate::closed::signs::{self, Oracle, Signs};
use crate::closed::{Atom, Closed, Form};
use crate::linear::polynomials::factoring::{Factored, factored};
use crate::ring::{Fraction, Poly, Symbol};
use crate::scalar::{Dynamic, Scalar, Substitution};

/// So many assumptions are subtracted from a polynomial at most, and from none with more terms.
const MOST_SUBTRACTED: usize = 3;
const MOST_TERMS: usize = 40;

/// A letter in any of them but a `Nonzero` is real.
#[derive(Clone, Debug, Default)]
pub struct Assumptions(pub Conditions);

fn letters(a: &Scalar) -> BTreeSet<Symbol> {
    a.symbols().into_iter().filter(|x| !x.is_pi()).collect()
}

impl Assumptions {
    pub fn real_letters(&self) -> BTreeSet<Symbol> {
        self.0.iter().filter(|own| own.property != Property::Nonzero).flat_map(|own| letters(&own.of)).collect()
    }

    /// Whether it is known to be real.
    fn is_real(&self, a: &Scalar, ctl: &Control) -> Result<bool> {
        if a.ring().moduli().is_some() || !letters(a).is_subset(&self.real_letters()) {
            return Ok(false);
        }
        let atoms = if let Scalar::Closed(form) = a { Atom::all_symbols(form) } else { BTreeSet::new() };
        for radicand in atoms.into_iter().filter_map(|x| Atom::of(x)?.radicand()).map(|own| Closed.scalar(own.clone()))
        {
            if !radicand.is_constant()
                && (!self.is_real(&radicand, ctl)? || self.signs(&radicand, ctl)?.may_be_negative())
            {
                return Ok(false);
            }
        }
        Ok(unless_refused(a.conj(ctl).and_then(|own| own.equals(a, ctl)))? == Some(true))
    }

    /// Whether a condition adds nothing to them.
    pub fn imply(&self, condition @ Condition { property, of }: &Condition, ctl: &Control) -> Result<bool> {
        Ok(match property.signs() {
            _ if self.0.all.contains(condition) => true,
            Some(wanted) if self.is_real(of, ctl)? => self.signs(of, ctl)?.lies_in(wanted),
            _ => *property == Property::Real && self.is_real(of, ctl)?,
        })
    }

    /// Whether they rule a condition out.
    pub fn contradict(&self, new: &Condition, ctl: &Control) -> Result<bool> {
        let mut both = self.clone();
        both.0.insert_letters(Property::Real, letters(&new.of));
        let is_refuted = |known: &Assumptions, Condition { property, of }: &Condition| match property.signs() {
            Some(wanted) if known.is_real(of, ctl)? => Ok(known.signs(of, ctl)?.and(wanted) == Signs::NONE),
            _ => Ok(false),
        };
        if new.property != Property::Nonzero && is_refuted(&both, new)? || is_refuted(self, new)? {
            return Ok(true);
        }
        // The new one may rule an old one out, where the converse is not seen.
        for old in self.0.iter().filter(|_| new.property != Property::Nonzero) {
            let mut others = both.clone();
            others.0.retain(|own| own != old);
            others.0.insert_letters(Property::Real, self.real_letters());
            others.0.all.push(new.clone());
            if is_refuted(&others, old)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Those that a real value may have, where it has a value.
    pub fn signs(&self, a: &Scalar, ctl: &Control) -> Result<Signs> {
        if a.is_constant() {
            return Ok(if a.is_real(ctl)? { Signs::of(a.sign(ctl)?) } else { Signs::ANY });
        }
        let mut signs = self.as_assumed(a, ctl)?;
        if !is_rational(a) {
            let form = Closed.embed(a, ctl)?;
            let [top, bottom] = [form.numerator(), form.denominator()].map(|p| self.of_terms(p, ctl));
            return Ok(signs.and(top?.times(bottom?.and(Signs::NONZERO))));
        }
        if let [x] = Vec::from_iter(a.symbols())[..] {
            let allowed = self.pieces(x, &[a.numerator(), a.denominator()], ctl)?;
            let values = allowed
                .into_iter()
                .map(|(_, value)| unless_refused(a.substitute(x, &value, ctl).and_then(|there| there.sign(ctl))));
            signs = signs.and(
                values.collect::<Result<Vec<_>>>()?.into_iter().flatten().map(Signs::of).fold(Signs::NONE, Signs::or),
            );
            if self.0.about([x].into()).letters().len() <= 1 {
                return Ok(signs);
            }
        }
        let whole = Factored {
            constant: Scalar::integer(1),
            top: vec![(a.numerator(), 1)],
            bottom: vec![(a.denominator(), 1)],
        };
        let Factored { constant, top, bottom } = if_feasible(factored(a, ctl))?.unwrap_or(whole);
        let mut product = self.signs(&constant, ctl)?;
        for (factors, allowed) in [(top, Signs::ANY), (bottom, Signs::NONZERO)] {
            for (factor, times) in factors {
                product = product.times(self.of_factor(&factor, ctl)?.and(allowed).power(times));
            }
        }
        Ok(signs.and(product))
    }

    /// By the assumptions on a multiple of it.
    fn as_assumed(&self, a: &Scalar, ctl: &Control) -> Result<Signs> {
        let mut signs = Signs::ANY;
        for Condition { property, of } in self.0.iter().filter(|own| letters(&own.of) == letters(a)) {
            if let Some((allowed, ratio)) = property.signs().zip(unless_refused(a.div(of, ctl))?)
                && ratio.is_real(ctl)?
            {
                signs = signs.and(allowed.times(Signs::of(ratio.sign(ctl)?)));
            }
        }
        Ok(signs)
    }

    /// A sum of multiples of exponentials and roots.
    fn of_terms(&self, p: &Poly, ctl: &Control) -> Result<Signs> {
        let mut sum = Signs::ZERO;
        for (product, coefficient) in p.collect(|x| Atom::of(x).is_some() || x.is_pi()) {
            let coefficient = Closed.scalar(coefficient.into());
            let mut term = if self.is_real(&coefficient, ctl)? { self.signs(&coefficient, ctl)? } else { Signs::ANY };
            for (x, times) in product.powers() {
                let own = Closed.scalar(Poly::indeterminate(x).into());
                term = term.times(match Atom::of(x).map(|atom| (&atom.form, atom.integers().is_empty())) {
                    _ if !self.is_real(&own, ctl)? => return Ok(Signs::ANY),
                    _ if own.is_constant() => self.signs(&own, ctl)?.power(times),
                    Some((Form::Exp(_), true)) if own.real_logarithm(ctl)?.is_some() => Signs::POSITIVE,
                    Some((Form::Root(radicand), _)) => self.signs(&Closed.scalar(radicand.clone()), ctl)?,
                    _ => Signs::ANY,
                });
            }
            sum = sum.plus(term);
        }
        Ok(sum)
    }

    /// The pieces of the line, cut at the zeros of `more` too, that the assumptions on x alone allow.
    pub fn pieces(&self, x: Symbol, more: &[Scalar], ctl: &Control) -> Result<Vec<(Interval, Scalar)>> {
        let mut own = self.0.clone();
        own.retain(|Condition { property, of }| {
            property.signs().is_some() && is_rational(of) && of.symbols() == [x].into()
        });
        let edges = Vec::from_iter(
            own.iter().flat_map(|bound| [bound.of.numerator(), bound.of.denominator()]).chain(more.iter().cloned()),
        );
        let mut allowed = Vec::new();
        for (interval, value) in real_line::pieces(&edges, x, ctl)? {
            allowed.extend(own.allow(&[(x, value.clone())].into(), ctl)?.then_some((interval, value)));
        }
        Ok(allowed)
    }

    fn of_factor(&self, p: &Scalar, ctl: &Control) -> Result<Signs> {
        if p.is_constant() || !is_rational(p) || !p.conj(ctl)?.equals(p, ctl)? {
            return if p.is_constant() { self.signs(p, ctl) } else { Ok(Signs::ANY) };
        }
        let mut signs = self.as_assumed(p, ctl)?;
        if let [x] = Vec::from_iter(p.symbols())[..] {
            let values = self
                .pieces(x, std::slice::from_ref(p), ctl)?
                .into_iter()
                .map(|(_, value)| p.substitute(x, &value, ctl)?.sign(ctl));
            signs =
                signs.and(values.collect::<Result<Vec<_>>>()?.into_iter().map(Signs::of).fold(Signs::NONE, Signs::or));
        }
        if signs.only().is_some() {
            return Ok(signs);
        }
        let bounds = self.bounds(&(&self.0.about(p.symbols()).letters() | &p.symbols()), ctl)?;
        let known = self.0.about(p.symbols());
        let given = known.iter().filter(|own| {
            own.property != Property::Nonzero
                && own.of.is_polynomial()
                && own.of.symbols().len() > 1
                && is_rational(&own.of)
        });
        let given = Vec::from_iter(given.filter_map(|own| Some((own.of.clone(), own.property.signs()?))));
        Ok(signs.and(by_subtracting(p, &given, &bounds, MOST_SUBTRACTED, ctl)?))
    }

    fn bounds(&self, letters: &BTreeSet<Symbol>, ctl: &Control) -> Result<Bounds> {
        let mut bounds = Bounds::default();
        for &x in letters {
            let pieces = self.pieces(x, &[], ctl)?;
            let ends = [
                pieces.first().and_then(|(own, _)| own.low.clone()),
                pieces.last().and_then(|(own, _)| own.high.clone()),
            ];
            let mut distance = |label: &str, end: &End| {
                let u = Symbol::fresh(&format!("{label} {x}"));
                bounds.signs.push((u, if end.is_included { Signs::NOT_NEGATIVE } else { Signs::POSITIVE }));
                Scalar::indeterminate(u)
            };
            let value = match ends {
                [None, None] => continue,
                [Some(low), None] => low.value.add(&distance("above", &low), ctl)?,
                [None, Some(high)] => high.value.sub(&distance("below", &high), ctl)?,
                [Some(low), Some(high)] => {
                    let (u, v) = (distance("above", &low), distance("below", &high));
                    low.value.mul(&v, ctl)?.add(&high.value.mul(&u, ctl)?, ctl)?.div(&u.add(&v, ctl)?, ctl)?
                }
            };
            bounds.point.insert(x, value);
        }
        Ok(bounds)
    }
}

/// Each bounded letter in terms of its distances from its bounds, and the signs of those.
#[derive(Default)]
struct Bounds {
    point: Substitution,
    signs: Vec<(Symbol, Signs)>,
}

impl Bounds {
    /// By the coefficients of a polynomial there. Its denominator is then a product of sums of two distances.
    fn signs_of(&self, p: &Scalar, ctl: &Control) -> Result<Signs> {
        let there = p.at(&self.point, ctl)?;
        let [top, bottom] = [there.numerator(), there.denominator()].map(|part| -> Result<Signs> {
            let (mut sum, held) = (Signs::ZERO, part.symbols());
            for (monomial, c) in part.collect(&|x| held.contains(&x), ctl)?.unwrap_or_default() {
                let of = |x| self.signs.iter().find(|(own, _)| *own == x).map_or(Signs::ANY, |(_, signs)| *signs);
                sum = sum.plus(
                    monomial.powers().fold(Signs::of(c.sign(ctl)?), |term, (x, times)| term.times(of(x).power(times))),
                );
            }
            Ok(sum)
        });

        Ok(top?.times(bottom?.and(Signs::NONZERO)))
    }
}

/// p is c·g plus the rest, where g is assumed not negative and c makes a term of p cancel.
fn by_subtracting(
    p: &Scalar,
    given: &[(Scalar, Signs)],
    bounds: &Bounds,
    depth: usize,
    ctl: &Control,
) -> Result<Signs> {
    ctl.poll()?;
    let held = p.symbols();
    let terms = p.collect(&|x| held.contains(&x), ctl)?.unwrap_or_default();
    let mut signs = bounds.signs_of(p, ctl)?;
    if let Some((_, constant)) = terms.iter().find(|(monomial, _)| monomial.is_one()) {
        signs = signs.and(bounds.signs_of(&p.sub(constant, ctl)?, ctl)?.plus(Signs::of(constant.sign(ctl)?)));
    }
    for (k, (g, own)) in given.iter().enumerate().filter(|_| depth > 0 && terms.len() <= MOST_TERMS) {
        let (letters, others, mut tried) = (g.symbols(), &given[k + 1..], Vec::new());
        for (monomial, d) in g.collect(&|x| letters.contains(&x), ctl)?.unwrap_or_default() {
            let Some((_, c)) = terms.iter().find(|(other, _)| *other == monomial).filter(|_| signs.only().is_none())
            else {
                continue;
            };
            let ratio = c.div(&d, ctl)?;
            if !tried.contains(&ratio) {
                let rest = by_subtracting(&p.sub(&g.mul(&ratio, ctl)?, ctl)?, others, bounds, depth - 1, ctl)?;
                signs = signs.and(rest.plus(own.times(Signs::of(ratio.sign(ctl)?))));
                tried.push(ratio);
            }
        }
    }
    Ok(signs)
}

impl Oracle for Assumptions {
    fn signs(&self, a: &Fraction, ctl: &Control) -> Result<Option<Signs>> {
        let (a, ctl) = (Closed.scalar(a.clone()), &ctl.with_setting(None));
        self.is_real(&a, ctl)?.then(|| Assumptions::signs(self, &a, ctl)).transpose()
    }

    /// Each factor with a known sign gets a root of its own, so that equal roots are written alike.
    fn root(&self, a: &Fraction, ctl: &Control) -> Result<Option<Fraction>> {
        let (a, ctl) = (Closed.scalar(a.clone()), &ctl.with_setting(None));
        let is_relevant = is_rational(&a) && !letters(&a).is_disjoint(&self.real_letters());
        let Some(Factored { constant, top, bottom }) =
            if_feasible(is_relevant.then(|| factored(&a, ctl)).transpose())?.flatten()
        else {
            return Ok(None);
        };
        let (mut outside, mut inside, mut doubtful) = (Scalar::integer(1), constant, None);
        for (factor, times, sign) in
            top.into_iter().map(|(own, k)| (own, k, 1)).chain(bottom.into_iter().map(|(own, k)| (own, k, -1)))
        {
            let signs = if self.is_real(&factor, ctl)? { Assumptions::signs(self, &factor, ctl)? } else { Signs::ANY };
            let power = |base: &Scalar, k: u32| base.pow(&(i64::from(k) * sign).into(), ctl);
            if signs.may_be_negative() && signs.may_be_positive() {
                // The square of a real number is not negative.
                let squares = if self.is_real(&factor, ctl)? { times / 4 } else { 0 };
                outside = outside.mul(&power(&factor, 2 * squares)?, ctl)?;
                inside = inside.mul(&power(&factor, times - 4 * squares)?, ctl)?;
                doubtful = doubtful.or((times > 4 * squares).then_some(factor));
                continue;
            }
            let size = if signs.may_be_negative() { factor.neg() } else { factor };
            outside = outside.mul(&power(&size.sqrt(ctl)?, times)?, ctl)?;
            inside = if signs.may_be_negative() && times % 2 == 1 { inside.neg() } else { inside };
        }
        let root = inside.sqrt(ctl).map_err(|error| {
            doubtful.filter(|_| error.is_refusal()).map_or(error, |own| signs::needed(&own.brief()))
        })?;
        Closed.embed(&outside.mul(&root, ctl)?, ctl).map(Some)
    }
}
