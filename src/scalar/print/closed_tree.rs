//! The tree of a closed form, in the shortest of its spellings.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::One;

use super::decimal::Digits;
use super::spelling::Plain;
use super::tree::{Base, Factor, Sum, Summand};
use crate::algebraic::Generator;
use crate::base::memo::Memoized;
use crate::base::{Arrange, Control, Result};
use crate::closed::spelling::{Function, Spelling, spellings};
use crate::closed::{self, Atom, Form};
use crate::ring::{Fraction, GcdDomain, Monomial, Poly, Polynomials, Symbol, big};
use crate::scalar::Text;

pub(super) struct Speller<'a> {
    /// The most terms in any one sum.
    pub most: usize,
    /// For constants in decimals.
    pub digits: Option<Digits>,
    pub ctl: &'a Control,
}

impl Sum {
    /// A value too large to spell within the limits is left out whole.
    pub(super) fn of_closed_form(a: &Fraction, most: usize) -> Sum {
        let speller = Speller { most, digits: None, ctl: &Control::default() };
        speller.fraction(a).unwrap_or_else(|_| Sum { terms: Vec::new(), omitted: a.numerator().len() })
    }

    fn holds_imaginary(&self) -> bool {
        let mut found = false;
        self.each_base(&mut |base| found |= *base == Base::Imaginary);
        found
    }

    fn negated(mut self) -> Sum {
        self.terms.iter_mut().for_each(|term| term.negative = !term.negative);
        self
    }
}

/// The exact tree of what stands inside a function, with at most so many terms. Every spelling of the function asks for it.
#[derive(PartialEq, Eq, Hash)]
struct TreeOf([Vec<(Monomial, BigInt)>; 2], usize);

impl Memoized for TreeOf {
    type Answer = Sum;

    fn bytes(&self, tree: &Sum) -> usize {
        let mut bases = 0;
        tree.each_base(&mut |_| bases += 1);
        4 * bases * size_of::<Summand>()
    }
}

impl Speller<'_> {
    fn inner(&self, a: &Fraction) -> Result<Sum> {
        if self.digits.is_some() || Atom::within(a).is_empty() {
            return self.fraction(a);
        }
        TreeOf([a.numerator(), a.denominator()].map(|p| p.terms().to_vec()), self.most).answer(|| self.fraction(a))
    }

    pub fn fraction(&self, a: &Fraction) -> Result<Sum> {
        if let Some(digits) = self.digits.filter(|_| closed::is_constant(a)) {
            return digits.constant(a, self.ctl);
        }
        if let Some(d) = a.denominator().as_constant() {
            return self.polynomial(a.numerator(), d);
        }
        let (top, bottom) = self.sides(a)?;
        let is_backwards = bottom.terms.first().is_some_and(|term| term.negative);
        Ok(if is_backwards { top.negated().over(bottom.negated()) } else { top.over(bottom) })
    }

    /// Above and below the line. Two exponentials make twice a cosine, so a common factor may show only now.
    fn sides(&self, a: &Fraction) -> Result<(Sum, Sum)> {
        let (top, bottom) =
            (self.shortest(a.numerator(), &BigInt::one())?, self.shortest(a.denominator(), &BigInt::one())?);
        let content = |c: &Fraction| if c.denominator().is_one() { c.numerator().content() } else { BigInt::one() };
        let terms = top.0.iter().chain(&bottom.0);
        let shared = terms.fold(BigInt::ZERO, |shared, term| big::gcd(&shared, &content(&term.coefficient)));
        let shared = shared.max(BigInt::one());
        let top =
            if shared.is_one() && self.digits.is_none() { top.1 } else { self.polynomial(a.numerator(), &shared)? };
        Ok((top, self.below(a.denominator(), &shared)?))
    }

    /// The roots that all its terms share stand once.
    fn below(&self, p: &Poly, d: &BigInt) -> Result<Sum> {
        let roots = p.monomial_content().part(|x| Atom::of(x).is_some_and(|atom| atom.radicand().is_some()));
        if roots.is_one() || p.len() == 1 {
            return self.polynomial(p, d);
        }
        let roots = Poly::term(roots, BigInt::one());
        let mut term = self.polynomial(&Polynomials::OVER_Z.div_exact(p, &roots, self.ctl)?, d)?.into_term();
        term.top.extend(self.polynomial(&roots, &BigInt::one())?.into_term().top);
        Ok(term.into())
    }

    fn polynomial(&self, p: &Poly, d: &BigInt) -> Result<Sum> {
        let (spelling, exact) = self.shortest(p, d)?;
        if self.digits.is_none() { Ok(exact) } else { self.spelled(&spelling) }
    }

    /// The spelling of p/d that has no i if any has none, and then the fewest characters, with its exact tree.
    fn shortest(&self, p: &Poly, d: &BigInt) -> Result<(Spelling, Sum)> {
        let exact = Speller { digits: None, ..*self };
        let tree = |spelling: Spelling| exact.spelled(&spelling).map(|tree| (spelling, tree));
        let mut all = spellings(p, d, self.ctl)?.into_iter().map(tree).collect::<Result<Vec<_>>>()?;
        let is_complex = |tree: &Sum| {
            let mut found = false;
            tree.each_base(&mut |base| {
                found |= matches!(base, Base::Root(x) if Generator::of(*x).is_some_and(|root| !root.is_real()))
            });
            found
        };
        // In exponentials, a complex root of a polynomial hides its i.
        if let [first, .., (_, last)] = &all[..]
            && is_complex(last)
            && !first.1.holds_imaginary()
        {
            all.pop();
        }
        let cost =
            |(_, tree): &(Spelling, Sum)| (tree.holds_imaginary(), tree.omitted, Text::of(tree, &Plain).text.len());
        Ok(all.into_iter().min_by_key(cost).unwrap_or_default())
    }

    fn spelled(&self, spelling: &Spelling) -> Result<Sum> {
        let mut sum = Sum::default();
        for term in spelling {
            self.ctl.poll()?;
            let functions =
                term.functions.iter().map(|function| self.function(function)).collect::<Result<Vec<_>>>()?;
            for (factors, number) in self.products(term.coefficient.numerator())? {
                if sum.terms.len() >= self.most {
                    sum.omitted += 1;
                    continue;
                }
                let factors = [factors, functions.clone()].concat();
                let number = match (self.digits, term.coefficient.denominator()) {
                    (Some(digits), d) => digits.sum(&number, &d.norm(), self.ctl)?,
                    (None, d) => Sum::of_number(&number, &d.norm(), self.most),
                };
                if factors.is_empty() || number.terms.len() + number.omitted == 1 {
                    sum.omitted += number.omitted;
                    sum.terms.extend(
                        number
                            .terms
                            .into_iter()
                            .map(|term| Summand { top: [term.top, factors.clone()].concat(), ..term }),
                    );
                } else {
                    let (negative, size) = number.unsigned();
                    sum.terms.push(Summand {
                        negative,
                        top: [size.into_term().top, factors].concat(),
                        bottom: Vec::new(),
                    });
                }
            }
        }
        Ok(sum)
    }

    /// Each product of letters and atoms in p, with its number. Those without atoms come first, as a polynomial's would.
    fn products(&self, p: &Poly) -> Result<Vec<(Vec<Factor>, Poly)>> {
        let is_written = |x| if self.digits.is_some() { closed::varies(x) } else { Generator::of(x).is_none() };
        let mut groups = BTreeMap::new();
        for (atoms, rest) in p.collect(|x| is_written(x) && Atom::of(x).is_some()) {
            let factor = |(x, exponent)| Ok(Factor { base: self.atom(x)?, exponent });
            let mut factors = atoms.powers().map(factor).collect::<Result<Vec<_>>>()?;
            let text = |factors: &[Factor]| {
                Text::of(&Summand { top: factors.to_vec(), ..Summand::default() }.into(), &Plain).text
            };
            factors
                .arrange_by_key(|factor| (!matches!(factor.base, Base::Sqrt(_)), text(std::slice::from_ref(factor))));
            groups.insert((!factors.is_empty(), text(&factors)), (factors, rest));
        }
        let mut all = Vec::new();
        for (atoms, rest) in groups.into_values() {
            let mut numbers = rest.collect(is_written);
            for product in Monomial::as_printed(numbers.keys(), usize::MAX) {
                let letters =
                    Summand::default().times(&product.part(Symbol::is_pi)).times(&product.part(|x| !x.is_pi()));
                all.push(([letters.top, atoms.clone()].concat(), numbers.remove(&product).unwrap_or_default()));
            }
        }
        Ok(all)
    }

    fn atom(&self, x: Symbol) -> Result<Base> {
        Ok(match Atom::of(x).map(|atom| &atom.form) {
            None => Base::Indeterminate(x),
            Some(Form::Root(radicand)) => Base::Sqrt(self.inner(radicand)?),
            Some(form) => {
                Base::Call(form.name(), form.parts().iter().map(|part| self.inner(part)).collect::<Result<_>>()?)
            }
        })
    }

    fn function(&self, function: &Function) -> Result<Factor> {
        let call = |name, a: &Fraction, exponent| Ok(Factor { base: Base::Call(name, vec![self.inner(a)?]), exponent });
        match function {
            Function::Exp(a) => call("exp", a, 1),
            Function::Cos(a, k) => call("cos", a, *k),
            Function::Sin(a, k) => call("sin", a, *k),
            Function::Power(base, exponent) => Ok(Base::Power(self.fraction(base)?, self.fraction(exponent)?).into()),
        }
    }
}
