//! The tree of a value whose coefficients are not plain rationals.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use std::cmp::Reverse;

use super::tree::{Base, Factor, Sum, Summand};
use crate::algebraic::{Generator, Kind, NUMBERS};
use crate::base::Arrange;
use crate::ring::{Monomial, Poly, Polynomials, Symbol};
use crate::scalar::Scalar;

impl Sum {
    /// The number p/d: its rational part, then square roots by rising radicand, then the same times `im`. All that
    /// repeats for each power of the roots of polynomials, falling, and then for the nested square roots.
    pub fn of_number(p: &Poly, d: &BigInt, most: usize) -> Sum {
        let held = Generator::within(p);
        // Beyond square roots of rationals, a denominator and the nested roots that all terms share stand once.
        let is_nested = |x| Generator::of(x).is_some_and(|generator| matches!(generator.kind, Kind::Sqrt { .. }));
        let shared = p.monomial_content().part(is_nested);
        if p.len() > 1 && (!shared.is_one() || !d.is_one() && !held.iter().all(|generator| generator.is_surd())) {
            let content = p.content();
            let divided =
                p.terms().iter().filter_map(|(monomial, c)| Some((monomial.divided_by(&shared)?, c / &content)));
            let (negative, inner) =
                Sum::of_number(&Polynomials::OVER_Z.gather(divided.collect()), &BigInt::one(), most).unsigned();
            let mut outer = Sum::of_number(&Poly::term(shared, content), d, most);
            for term in &mut outer.terms {
                let numbers = term.top.iter().take_while(|factor| matches!(factor.base, Base::Number(_))).count();
                term.top.insert(numbers, Base::Group(inner.clone()).into());
                term.negative = negative;
            }
            return outer;
        }
        let keyed = |(monomial, c): &(Monomial, BigInt)| {
            let (mut radicand, mut others) = (BigInt::one(), Vec::new());
            for (place, generator) in held.iter().enumerate() {
                match (&generator.kind, monomial.exponent(generator.symbol)) {
                    (_, 0) => {}
                    (Kind::Surd(n), _) => radicand *= n,
                    (Kind::Root(..) | Kind::Sqrt { .. }, exponent) => others.push((place, exponent)),
                }
            }
            let degree = |nested: bool| {
                let counted = others.iter().filter(|(place, _)| is_nested(held[*place].symbol) == nested);
                counted.map(|(_, exponent)| exponent).sum::<u32>()
            };
            (
                ((degree(true), Reverse(degree(false))), others.clone(), radicand.is_negative(), radicand.abs()),
                Summand::ratio(c, d),
            )
        };
        let mut terms: Vec<_> = p.terms().iter().map(keyed).collect();
        terms.arrange_by(|a, b| a.0.cmp(&b.0));
        let finished = terms.into_iter().take(most).map(|((_, others, imaginary, radicand), mut term)| {
            term.top.extend(
                (!radicand.is_one()).then(|| Base::Sqrt(Summand::ratio(&radicand, &BigInt::one()).into()).into()),
            );
            term.top.extend(imaginary.then(|| Base::Imaginary.into()));
            for (generator, exponent) in others.into_iter().map(|(place, exponent)| (held[place], exponent)) {
                let (side, base) = match &generator.kind {
                    Kind::Sqrt { radicand, is_reciprocal, .. } => {
                        let base = Base::Nested(generator.symbol, Sum::of_number(radicand, &BigInt::one(), most));
                        (if *is_reciprocal { &mut term.bottom } else { &mut term.top }, base)
                    }
                    Kind::Surd(_) | Kind::Root(..) => (&mut term.top, Base::Root(generator.symbol)),
                };
                side.push(Factor { base, exponent });
            }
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
            let parts = p.collect(|x| NUMBERS.is_letter(x));
            let mut sum = Sum { terms: Vec::new(), omitted: parts.len().saturating_sub(most) };
            for monomial in &Monomial::as_printed(parts.keys(), most) {
                let coefficient = number(&parts[monomial], d)?;
                if monomial.is_one() || coefficient.terms.len() + coefficient.omitted == 1 {
                    sum.terms.extend(coefficient.terms.into_iter().map(|term| term.times(monomial)));
                    sum.omitted += coefficient.omitted;
                } else {
                    let (negative, coefficient) = coefficient.unsigned();
                    sum.terms.push(Summand { negative, ..coefficient.into_term() }.times(monomial));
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

    /// Whether every term has a minus sign, and if so the sum without them.
    pub(super) fn unsigned(mut self) -> (bool, Sum) {
        let negative = self.terms.iter().all(|term| term.negative) && self.omitted == 0;
        self.terms.iter_mut().for_each(|term| term.negative ^= negative);
        (negative, self)
    }
}

impl Base {
    /// A root as `root` would be asked for it, with x in its polynomial.
    pub fn numbered(root: Symbol, x: Symbol, most: usize) -> Option<Base> {
        let Kind::Root(roots, k) = Generator::of(root)?.kind else { return None };
        let polynomial = Scalar::Polynomial(Poly::from_list(roots.coefficients(), x), Polynomials::OVER_Z);
        Some(Base::Numbered(Sum::of(&polynomial, most), k + 1))
    }
}
