//! A scalar as it is printed: a sum of signed terms, each a product of factors over another.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use std::convert::Infallible;

use super::decimal::Decimal;
use crate::base::Arrange;
use crate::ring::{Monomial, Poly, Symbol, big};
use crate::scalar::Scalar;

/// With no terms it is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    pub terms: Vec<Summand>,
    /// The further terms that were left out.
    pub omitted: usize,
}

/// A product of no factors is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Summand {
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
    /// An angle.
    Degrees(u32),
    Imaginary,
    Sqrt(Sum),
    /// The square root of this irrational number, with the generator that it is, or is one over.
    Nested(Symbol, Sum),
    /// The generator that is a root of a polynomial. It is written as `Numbered` unless it is given a name.
    Root(Symbol),
    /// A polynomial, and the number of one of its roots.
    Numbered(Sum, usize),
    /// A function of closed forms, and its arguments.
    Call(&'static str, Vec<Sum>),
    /// A base, and an exponent with a letter.
    Power(Sum, Sum),
    /// In brackets.
    Group(Sum),
}

impl From<Base> for Factor {
    fn from(base: Base) -> Factor {
        Factor { base, exponent: 1 }
    }
}

impl From<Summand> for Sum {
    fn from(term: Summand) -> Sum {
        Sum { terms: vec![term], omitted: 0 }
    }
}

impl Summand {
    /// n/d, for a nonzero n and a positive d, in lowest terms.
    pub fn ratio(n: &BigInt, d: &BigInt) -> Summand {
        let shared = big::gcd(n, d);
        Summand::coprime(&(n / &shared), &(d / &shared))
    }

    fn coprime(n: &BigInt, d: &BigInt) -> Summand {
        let number = |a: &BigInt| Vec::from_iter((!a.magnitude().is_one()).then(|| Base::Number(a.abs()).into()));
        Summand { negative: n.is_negative(), top: number(n), bottom: number(d) }
    }

    /// With the powers of these indeterminates last, in dictionary order.
    pub fn times(mut self, monomial: &Monomial) -> Summand {
        let mut powers: Vec<_> = monomial.powers().collect();
        powers.arrange_by(|a, b| a.0.cmp_names(&b.0));
        self.top.extend(powers.into_iter().map(|(x, exponent)| Factor { base: Base::Indeterminate(x), exponent }));
        self
    }
}

impl Sum {
    /// The exact value without its modulus, with at most `most` terms in any one sum.
    pub fn of(a: &Scalar, most: usize) -> Sum {
        let polynomial = |p: &Poly, d: &BigInt| {
            let term = |(monomial, c): &(Monomial, BigInt)| Summand::ratio(c, d).times(monomial);
            Sum { terms: p.printed_terms(most).into_iter().map(term).collect(), omitted: p.len().saturating_sub(most) }
        };
        let one = BigInt::one();
        match a {
            _ if a.is_zero() => Sum::default(),
            Scalar::Integer(a) | Scalar::Residue(a, _) => Summand::coprime(a, &one).into(),
            Scalar::Rational(a) => Summand::coprime(a.numer(), a.denom()).into(),
            Scalar::Polynomial(p, _) => polynomial(p, &one),
            Scalar::Algebraic(..) => {
                let Ok(sum) = Sum::by_coefficients(a, most, &|p, d| Ok::<_, Infallible>(Sum::of_number(p, d, most)));
                sum
            }
            Scalar::Closed(a) => Sum::of_closed_form(a, most),
            Scalar::Fraction(f, _) | Scalar::Quotient(f, _) => match f.denominator().as_constant() {
                Some(d) => polynomial(f.numerator(), d),
                None => polynomial(f.numerator(), &one).over(polynomial(f.denominator(), &one)),
            },
        }
    }

    /// How many are written: its terms or a zero, and a remark on those left out.
    pub fn summands(&self) -> usize {
        self.terms.len().max(1) + usize::from(self.omitted > 0)
    }

    /// With at most this many terms, here and under a root.
    pub fn cut(mut self, most: usize) -> Sum {
        self.omitted += self.terms.len().saturating_sub(most);
        self.terms.truncate(most);
        self.rewrite(&|base| match base {
            Base::Sqrt(inner) => Some(Base::Sqrt(inner.clone().cut(most))),
            Base::Numbered(inner, k) => Some(Base::Numbered(inner.clone().cut(most), *k)),
            _ => None,
        });
        self
    }

    /// Every base in it, at any depth.
    pub fn each_base(&self, visit: &mut dyn FnMut(&Base)) {
        for Factor { base, .. } in self.terms.iter().flat_map(|term| term.top.iter().chain(&term.bottom)) {
            visit(base);
            if let Base::Group(inner) | Base::Sqrt(inner) | Base::Nested(_, inner) | Base::Numbered(inner, _) = base {
                inner.each_base(visit);
            } else if let Base::Call(_, arguments) = base {
                arguments.iter().for_each(|argument| argument.each_base(visit));
            } else if let Base::Power(inner, _) = base {
                inner.each_base(visit);
            }
        }
    }

    /// Replaces each base, from the outside in, by what `image` gives for it.
    pub fn rewrite(&mut self, image: &dyn Fn(&Base) -> Option<Base>) {
        for Factor { base, .. } in self.terms.iter_mut().flat_map(|term| term.top.iter_mut().chain(&mut term.bottom)) {
            if let Some(image) = image(base) {
                *base = image;
            } else if let Base::Group(inner) | Base::Sqrt(inner) | Base::Nested(_, inner) | Base::Power(inner, _) = base
            {
                inner.rewrite(image);
            } else if let Base::Call(_, arguments) = base {
                arguments.iter_mut().for_each(|argument| argument.rewrite(image));
            }
        }
    }

    /// As one term: itself if it is a plain product, and otherwise in brackets.
    pub fn into_term(mut self) -> Summand {
        match &self.terms[..] {
            [term] if term.bottom.is_empty() && self.omitted == 0 => self.terms.remove(0),
            _ => Summand { top: vec![Base::Group(self).into()], ..Summand::default() },
        }
    }

    /// As the base of a power: itself if it is a lone indeterminate or the like, and otherwise in brackets.
    pub fn into_factor(mut self) -> Factor {
        match &mut self.terms[..] {
            [Summand { negative: false, top, bottom }]
                if matches!(top[..], [Factor { exponent: 1, .. }]) && bottom.is_empty() =>
            {
                top.remove(0)
            }
            _ => Base::Group(self).into(),
        }
    }

    /// The quotient by a sum that does not start with a minus sign.
    pub fn over(self, bottom: Sum) -> Sum {
        Summand { bottom: bottom.into_term().top, ..self.into_term() }.into()
    }

    /// Whether it is one letter or one whole number.
    pub fn is_single(&self) -> bool {
        let [Summand { negative: false, top, bottom }] = &self.terms[..] else { return false };
        bottom.is_empty() && matches!(top[..], [Factor { base: Base::Number(_) | Base::Indeterminate(_), exponent: 1 }])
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
