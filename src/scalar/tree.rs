//! A scalar as it is printed: a sum of signed terms, each a product of factors over another.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use std::convert::Infallible;

use super::Scalar;
use super::decimal::Decimal;
use crate::algebraic::{Generator, Kind, NUMBERS};
use crate::ring::{Monomial, Poly, Polynomials, Symbol, big};

/// With no terms it is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub terms: Vec<Term>,
    /// The further terms that were left out.
    pub omitted: usize,
}

/// A product of no factors is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Term {
    pub negative: bool,
    pub top: Vec<Factor>,
    pub bottom: Vec<Factor>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factor {
    pub base: Base,
    pub exponent: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// Never negative.
    Number(BigInt),
    /// A rational that leads a product, by its numerator and denominator.
    Ratio(BigInt, BigInt),
    Decimal(Decimal),
    Indeterminate(Symbol),
    Imaginary,
    Sqrt(Sum),
    /// The generator that is a numbered root of a polynomial.
    Root(Symbol),
    /// In brackets.
    Group(Sum),
}

impl From<Base> for Factor {
    fn from(base: Base) -> Factor {
        Factor { base, exponent: 1 }
    }
}

impl From<Term> for Sum {
    fn from(term: Term) -> Sum {
        Sum { terms: vec![term], omitted: 0 }
    }
}

impl Term {
    /// n/d, for a nonzero n and a positive d, in lowest terms.
    pub fn ratio(n: &BigInt, d: &BigInt) -> Term {
        let shared = big::gcd(n, d);
        Term::coprime(&(n / &shared), &(d / &shared))
    }

    fn coprime(n: &BigInt, d: &BigInt) -> Term {
        let number = |a: &BigInt| Vec::from_iter((!a.magnitude().is_one()).then(|| Base::Number(a.abs()).into()));
        Term { negative: n.is_negative(), top: number(n), bottom: number(d) }
    }

    /// With the powers of these indeterminates last, in dictionary order.
    pub fn times(mut self, monomial: &Monomial) -> Term {
        let mut powers: Vec<_> = monomial.powers().collect();
        powers.sort_by(|a, b| a.0.cmp_names(&b.0));
        self.top.extend(powers.into_iter().map(|(x, exponent)| Factor { base: Base::Indeterminate(x), exponent }));
        self
    }
}

impl Sum {
    /// The exact value without its modulus, with at most `most` terms in any one sum.
    pub fn of(a: &Scalar, most: usize) -> Sum {
        let polynomial = |p: &Poly, d: &BigInt| {
            let term = |(monomial, c): &(Monomial, BigInt)| Term::ratio(c, d).times(monomial);
            Sum { terms: p.printed_terms(most).into_iter().map(term).collect(), omitted: p.len().saturating_sub(most) }
        };
        let one = BigInt::one();
        match a {
            _ if a.is_zero() => Sum::default(),
            Scalar::Integer(a) | Scalar::Residue(a, _) => Term::coprime(a, &one).into(),
            Scalar::Rational(a) => Term::coprime(a.numer(), a.denom()).into(),
            Scalar::Polynomial(p, _) => polynomial(p, &one),
            Scalar::Adjoined(_, ring) if ring.ideal.is_none() => {
                let Ok(sum) = Sum::by_coefficients(a, most, &|p, d| Ok::<_, Infallible>(Sum::of_number(p, d, most)));
                sum
            }
            Scalar::Fraction(f, _) | Scalar::Adjoined(f, _) => match f.denominator().as_constant() {
                Some(d) => polynomial(f.numerator(), d),
                None => polynomial(f.numerator(), &one).over(polynomial(f.denominator(), &one)),
            },
        }
    }

    /// The number p/d: its rational part, then square roots by rising radicand, then the same times `im`. All that
    /// repeats for each power of the other generators.
    fn of_number(p: &Poly, d: &BigInt, most: usize) -> Sum {
        let held = Generator::within(p);
        let keyed = |(monomial, c): &(Monomial, BigInt)| {
            let (mut radicand, mut others) = (BigInt::one(), Vec::new());
            for (place, generator) in held.iter().enumerate() {
                match (&generator.kind, monomial.exponent(generator.symbol)) {
                    (_, 0) => {}
                    (Kind::Surd(n), _) => radicand *= n,
                    (Kind::Root(..) | Kind::Sqrt { .. }, exponent) => others.push((place, exponent)),
                }
            }
            let degree: u32 = others.iter().map(|(_, exponent)| exponent).sum();
            ((degree, others, radicand.is_negative(), radicand.abs()), Term::ratio(c, d))
        };
        let mut terms: Vec<_> = p.terms().iter().map(keyed).collect();
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        let finished = terms.into_iter().take(most).map(|((_, others, imaginary, radicand), mut term)| {
            term.top
                .extend((!radicand.is_one()).then(|| Base::Sqrt(Term::ratio(&radicand, &BigInt::one()).into()).into()));
            term.top.extend(imaginary.then(|| Base::Imaginary.into()));
            term.top.extend(others.into_iter().map(|(place, exponent)| match &held[place].kind {
                Kind::Sqrt { radicand, .. } => {
                    Factor { base: Base::Sqrt(Sum::of_number(radicand, &BigInt::one(), most)), exponent }
                }
                Kind::Surd(_) | Kind::Root(..) => Factor { base: Base::Root(held[place].symbol), exponent },
            }));
            term
        });
        Sum { terms: finished.collect(), omitted: p.len().saturating_sub(most) }
    }

    /// A value as a polynomial, or a fraction of two, each of whose coefficients p/d is what `number` makes of it.
    pub(super) fn by_coefficients<E>(
        a: &Scalar,
        most: usize,
        number: &dyn Fn(&Poly, &BigInt) -> std::result::Result<Sum, E>,
    ) -> std::result::Result<Sum, E> {
        let polynomial = |p: &Poly, d: &BigInt| {
            let parts = p.collect(|x| NUMBERS.is_free(x));
            let shape =
                Polynomials::OVER_Z.gather(parts.keys().map(|monomial| (monomial.clone(), BigInt::one())).collect());
            let mut sum = Sum { terms: Vec::new(), omitted: parts.len().saturating_sub(most) };
            for (monomial, _) in shape.printed_terms(most) {
                let mut coefficient = number(&parts[monomial], d)?;
                if monomial.is_one() || coefficient.terms.len() + coefficient.omitted == 1 {
                    sum.terms.extend(coefficient.terms.into_iter().map(|term| term.times(monomial)));
                    sum.omitted += coefficient.omitted;
                } else {
                    let negative = coefficient.terms.iter().all(|term| term.negative) && coefficient.omitted == 0;
                    coefficient.terms.iter_mut().for_each(|term| term.negative ^= negative);
                    sum.terms.push(Term { negative, ..coefficient.into_term() }.times(monomial));
                }
            }
            Ok(sum)
        };
        let ((top, bottom), one) = (a.as_quotient(), BigInt::one());
        match bottom.as_constant() {
            Some(d) => polynomial(&top, d),
            None => Ok(polynomial(&top, &one)?.over(polynomial(&bottom, &one)?)),
        }
    }

    /// Every base in it, at any depth.
    pub fn each_base(&self, visit: &mut dyn FnMut(&Base)) {
        for Factor { base, .. } in self.terms.iter().flat_map(|term| term.top.iter().chain(&term.bottom)) {
            visit(base);
            if let Base::Group(inner) | Base::Sqrt(inner) = base {
                inner.each_base(visit);
            }
        }
    }

    /// As one term: itself if it is a plain product, and otherwise in brackets.
    pub fn into_term(mut self) -> Term {
        match &self.terms[..] {
            [term] if term.bottom.is_empty() && self.omitted == 0 => self.terms.remove(0),
            _ => Term { top: vec![Base::Group(self).into()], ..Term::default() },
        }
    }

    /// As the base of a power: itself if it is a lone indeterminate or the like, and otherwise in brackets.
    pub fn into_factor(mut self) -> Factor {
        match &mut self.terms[..] {
            [Term { negative: false, top, bottom }]
                if matches!(top[..], [Factor { exponent: 1, .. }]) && bottom.is_empty() =>
            {
                top.remove(0)
            }
            _ => Base::Group(self).into(),
        }
    }

    /// The quotient by a sum that does not start with a minus sign.
    pub fn over(self, bottom: Sum) -> Sum {
        Term { bottom: bottom.into_term().top, ..self.into_term() }.into()
    }

    /// Whether it would be misread after a plus or minus sign.
    pub fn is_signed_or_sum(&self) -> bool {
        self.terms.len() > 1 || self.terms.iter().any(|term| term.negative)
    }

    /// Whether it would be misread as a factor of a product.
    pub fn is_compound(&self) -> bool {
        self.is_signed_or_sum() || self.terms.iter().any(|term| term.top.len() > 1 || !term.bottom.is_empty())
    }
}
