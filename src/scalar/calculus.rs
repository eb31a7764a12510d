//! A scalar as a function of its indeterminates: its terms, its values and its derivatives.

use std::collections::{BTreeMap, BTreeSet};

use super::{Dynamic, Scalar};
use crate::base::{Arrange, Control, Error, Result};
use crate::closed::{Atom, Closed, calculus, limit, terms};
use crate::ring::{Fraction, Monomial, Poly, Polynomials, Symbol, fold_balanced};

/// A value for each of some indeterminates.
pub type Substitution = BTreeMap<Symbol, Scalar>;

/// A function, and its coefficient in each of some scalars that has it, after the place of that scalar.
pub type CommonTerm = (Scalar, Vec<(usize, Scalar)>);

impl Scalar {
    /// The indeterminate that this is.
    pub fn as_indeterminate(&self) -> Option<Symbol> {
        let x = self.symbols().pop_first()?;
        (*self == Scalar::indeterminate(x)).then_some(x)
    }

    /// In lowest terms. A rational coefficient has a denominator too.
    pub fn numerator(&self) -> Scalar {
        self.part(self.as_quotient().0)
    }

    pub fn denominator(&self) -> Scalar {
        self.part(self.as_quotient().1)
    }

    /// As a polynomial in the `chosen` indeterminates: each of their monomials, with its coefficient. `None` if one
    /// of them is in the denominator, or inside a closed form.
    pub fn collect(&self, chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Option<Vec<(Monomial, Scalar)>>> {
        self.ring().bound_symbols().into_iter().filter(|&x| chosen(x)).try_for_each(|x| self.check_free(x))?;
        let bottom = self.denominator();
        let inside = if let Scalar::Closed(a) = self { Atom::within(a) } else { Vec::new() };
        if bottom.symbols().iter().chain(inside.iter().flat_map(|atom| &atom.letters)).any(|&x| chosen(x)) {
            return Ok(None);
        }
        let term = |(monomial, c)| Ok((monomial, self.part(c).div(&bottom, ctl)?));
        self.as_quotient()
            .0
            .collect(|x| chosen(x) && inside.iter().all(|atom| atom.symbol != x))
            .into_iter()
            .map(term)
            .collect::<Result<_>>()
            .map(Some)
    }

    /// Some scalars as combinations of the same independent functions of the `chosen` indeterminates, none of which may
    /// stand below a line. The functions come by rising degree.
    pub fn in_common_terms(all: &[Scalar], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Vec<CommonTerm>> {
        if all.iter().any(|a| matches!(a, Scalar::Closed(_))) {
            let term = |(function, row): terms::CommonTerm| {
                (Closed.scalar(function), row.into_iter().map(|(k, c)| (k, Closed.scalar(c))).collect())
            };
            return Ok(terms::in_common_terms(&Scalar::each_closed(all, ctl)?, chosen, ctl)?
                .into_iter()
                .map(term)
                .collect());
        }
        let mut terms: BTreeMap<Monomial, Vec<(usize, Scalar)>> = BTreeMap::new();
        for (k, a) in all.iter().enumerate() {
            ctl.poll()?;
            let collected = a.collect(chosen, ctl)?;
            for (monomial, c) in collected.ok_or_else(|| Error::new(format!("{} is no polynomial", a.brief())))? {
                terms.entry(monomial).or_default().push((k, c));
            }
        }
        let mut order = Monomial::as_printed(terms.keys(), usize::MAX);
        order.arrange_by_key(Monomial::degree);
        let term = |monomial: Monomial| {
            let coefficients = terms.remove(&monomial).unwrap_or_default();
            (Polynomials::OVER_Z.scalar(Poly::term(monomial, 1.into())), coefficients)
        };
        Ok(order.into_iter().map(term).collect())
    }

    /// The functions that these are combinations of, if one has a parameter in a root or a power of a chosen letter. With
    /// them come the radicands and the bases.
    pub fn terms_with_varying_bases(
        all: &[Scalar],
        chosen: &dyn Fn(Symbol) -> bool,
        ctl: &Control,
    ) -> Result<Option<[Vec<Scalar>; 2]>> {
        let terms::Terms { functions, bases } = terms::terms(&Scalar::each_closed(all, ctl)?, chosen, ctl)?;
        Ok(bases.map(|bases| [functions, bases].map(|each| each.into_iter().map(|a| Closed.scalar(a)).collect())))
    }

    /// Where there are none of those: what must not be zero, for the functions of `in_common_terms` to stay distinct.
    pub fn gaps_between_terms(all: &[Scalar], chosen: &dyn Fn(Symbol) -> bool, ctl: &Control) -> Result<Vec<Scalar>> {
        Ok(terms::gaps(&Scalar::each_closed(all, ctl)?, chosen, ctl)?
            .into_iter()
            .map(|gap| Closed.scalar(gap))
            .collect())
    }

    /// As a sum of products of atoms that depend on x, each with its polynomial in x. `None` if x stands below the line.
    pub fn by_exponentials(&self, x: Symbol, ctl: &Control) -> Result<Option<Vec<(Scalar, Scalar)>>> {
        let below = self.denominator();
        if below.symbols().contains(&x) {
            return Ok(None);
        }
        let parts = self.as_quotient().0.collect(|y| Atom::of(y).is_some_and(|atom| atom.letters.contains(&x)));
        let term = |(product, p)| Ok((self.part(Poly::term(product, 1.into())), self.part(p).div(&below, ctl)?));
        parts.into_iter().map(term).collect::<Result<_>>().map(Some)
    }

    /// The limit as x grows without bound. What that takes to be nonzero goes into `nonzero`, even if there is none.
    pub fn limit(&self, x: Symbol, nonzero: &mut Vec<Scalar>, ctl: &Control) -> Result<Scalar> {
        let mut needed = Vec::new();
        let limit = limit::limit(&Closed.embed(self, ctl)?, x, &mut needed, ctl);
        nonzero.extend(needed.into_iter().map(|a| Closed.scalar(a)));
        Ok(Closed.scalar(limit?))
    }

    /// The same value, where these letters stand for integers: sin(πn) is then 0.
    pub fn at_integers(&self, letters: &BTreeSet<Symbol>, ctl: &Control) -> Result<Scalar> {
        match self {
            Scalar::Closed(a) => Ok(Closed.scalar(Closed.at_integers(a, letters, ctl)?)),
            _ => Ok(self.clone()),
        }
    }

    fn each_closed(all: &[Scalar], ctl: &Control) -> Result<Vec<Fraction>> {
        all.iter().map(|a| Closed.embed(a, ctl)).collect()
    }

    /// The sum of the images under `f` of the terms of a polynomial in the `chosen` indeterminates.
    fn sum_over_terms(
        &self,
        chosen: &dyn Fn(Symbol) -> bool,
        f: &dyn Fn(&Monomial, Scalar) -> Result<Scalar>,
        ctl: &Control,
    ) -> Result<Scalar> {
        let terms = self.collect(chosen, ctl)?.unwrap_or_default().into_iter().map(|(monomial, c)| f(&monomial, c));
        Ok(fold_balanced(terms, |a, b| a.add(b, ctl), ctl)?.unwrap_or_else(|| self.clone()))
    }

    /// The value at a point, with all its coordinates put in at once. One by one, x/y at (0, 0) would pass for 0.
    pub fn at(&self, point: &Substitution, ctl: &Control) -> Result<Scalar> {
        if let Scalar::Closed(a) = self {
            let point = point.iter().map(|(&x, value)| Ok((x, Closed.embed(value, ctl)?))).collect::<Result<_>>()?;
            return Ok(Closed.scalar(calculus::at(a, &point, ctl)?));
        }
        let term = |monomial: &Monomial, c: Scalar| {
            monomial.powers().try_fold(c, |product, (x, k)| product.mul(&point[&x].pow(&k.into(), ctl)?, ctl))
        };
        let value = |p: Scalar| p.sum_over_terms(&|x| point.contains_key(&x), &term, ctl);
        let (top, bottom) = (value(self.numerator())?, value(self.denominator())?);
        if matches!(self, Scalar::Quotient(_, ring) if !ring.ideal().is_field(ctl)?)
            && top.is_zero()
            && bottom.is_zero()
            && point.values().any(|v| !v.is_zero())
        {
            // With zero divisors a denominator holds no generator, and so has the conjugates of its roots too. Moved to
            // 0, which is its own conjugate, such a root cancels.
            let offsets = Vec::from_iter((0..point.len()).map(|k| Symbol::fresh(&format!("offset {k}"))));
            let moved = point.iter().zip(&offsets).map(|((&x, v), &h)| Ok((x, v.add(&Scalar::indeterminate(h), ctl)?)));
            let origin = offsets.iter().map(|&h| (h, Scalar::integer(0))).collect();
            return self.at(&moved.collect::<Result<_>>()?, ctl)?.at(&origin, ctl);
        }
        top.div(&bottom, ctl)
    }

    pub fn derivative(&self, x: Symbol, ctl: &Control) -> Result<Scalar> {
        if let Scalar::Closed(a) = self {
            return Ok(Closed.scalar(calculus::derivative(a, x, ctl)?));
        }
        let term = |monomial: &Monomial, c: Scalar| {
            let k = monomial.exponent(x);
            c.mul(&Scalar::integer(k), ctl)?.mul(&Scalar::indeterminate(x).pow(&k.saturating_sub(1).into(), ctl)?, ctl)
        };
        let slope = |p: &Scalar| p.sum_over_terms(&|y| y == x, &term, ctl);
        // (n/d)' = (n' − (n/d)·d')/d.
        let bottom = self.denominator();
        slope(&self.numerator())?.sub(&self.mul(&slope(&bottom)?, ctl)?, ctl)?.div(&bottom, ctl)
    }

    /// The antiderivative in x that has no constant term, and the rates of the exponentials, which it divides by.
    pub fn integral(&self, x: Symbol, ctl: &Control) -> Result<(Scalar, Vec<Scalar>)> {
        if self.denominator().symbols().contains(&x) {
            return Err(Error::new(format!("cannot integrate {}, which has {x} below the line", self.brief())));
        }
        if let Scalar::Closed(a) = self {
            let Some((integral, rates)) = calculus::integral(a, x, ctl)? else {
                return Err(Error::new(format!("cannot integrate {}", self.brief()))
                    .hint("integrate takes polynomials times exp, cos and sin of what is linear in its variable"));
            };
            return Ok((Closed.scalar(integral), rates.into_iter().map(|rate| Closed.scalar(rate)).collect()));
        }
        let term = |monomial: &Monomial, c: Scalar| {
            let k = monomial.exponent(x) + 1;
            c.div(&Scalar::integer(k), ctl)?.mul(&Scalar::indeterminate(x).pow(&k.into(), ctl)?, ctl)
        };
        Ok((self.sum_over_terms(&|y| y == x, &term, ctl)?, Vec::new()))
    }
}
