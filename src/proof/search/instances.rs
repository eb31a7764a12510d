//! The instances of the laws that the atoms of a problem call for.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Search;
use super::algebra::{Atom, Work};
use super::polynomial::{AtomId, Polynomial, Product};
use super::rules::{FactId, Provenance};
use crate::proof::checker::Axiom;
use crate::proof::derivation::Citation;
use crate::proof::term::{Exponent, Function, Size, Term};

/// A matrix of one term, taken apart.
enum Split {
    Multiple(Term, Term),
    Product(Term, Term),
    Identity,
}

impl Search<'_> {
    pub(super) fn cite(&mut self, citation: Citation, [left, right]: &[Term; 2]) -> Work<FactId> {
        let zero = self.rules.algebra.read(left)?.minus(&self.rules.algebra.read(right)?);
        Ok(self.rules.add(zero, Provenance::Cited(citation, left.clone())))
    }

    pub(super) fn law(&mut self, law: Axiom) -> Work<Option<FactId>> {
        self.rules.algebra.spend(1 + self.laws.len() / 8)?;
        let Some(sides) = law.sides().filter(|_| !self.laws.contains(&law)) else { return Ok(None) };
        self.laws.push(law.clone());
        self.cite(Citation::Axiom(law), &sides).map(Some)
    }

    /// Adds the laws of each atom that is new, and of those that these bring in.
    pub(super) fn laws_of_new_atoms(&mut self) -> Work<()> {
        while self.atoms_with_laws < self.rules.algebra.count() {
            let atom = self.rules.algebra.atom(self.atoms_with_laws).clone();
            self.atoms_with_laws += 1;
            for law in self.laws_of(&atom) {
                let is_inverse = matches!(law, Axiom::InverseOnRight(_));
                if let Some(fact) = self.law(law)?.filter(|_| is_inverse) {
                    self.reversible.push(fact);
                }
            }
        }
        Ok(())
    }

    fn laws_of(&self, atom: &Atom) -> Vec<Axiom> {
        let (function, p) = match atom {
            Atom::Apply(function, p) => (function, p),
            Atom::Raised(base, exponent) => return self.laws_of_power(base, *exponent),
            Atom::Opaque(Term::Iterate(x, k)) if x.shape().is_some() => {
                return vec![Axiom::OwnPower(Term::clone(x), k)];
            }
            &Atom::Opaque(Term::Basis(i, n)) => return vec![Axiom::LengthOfBasis(i, n)],
            Atom::Opaque(_) | Atom::Size(_) => return Vec::new(),
        };
        let (x, n) = (self.rules.algebra.written(p), p.shape.map_or(Size::Fixed(1), |(rows, _)| rows));
        match function {
            Function::Inverse => vec![Axiom::InverseOnRight(x.clone()), Axiom::InverseOnLeft(x)],
            Function::Det => {
                let mut laws = Vec::from_iter(self.split(p).map(|split| match split {
                    Split::Multiple(c, x) => Axiom::DetOfMultiple(c, x),
                    Split::Product(x, y) => Axiom::DetOfProduct(x, y),
                    Split::Identity => Axiom::DetOfIdentity(n),
                }));
                match &x {
                    Term::Zero(..) => laws.push(Axiom::DetOfZero(n)),
                    Term::Apply(Function::Adjoint, inner) => laws.push(Axiom::DetOfAdjoint((**inner).clone())),
                    _ if laws.is_empty() && self.rules.algebra.transposes => laws.push(Axiom::DetOfTranspose(x)),
                    _ => {}
                }
                laws
            }
            Function::Adjoint => {
                let split = self.split(p).map(|split| match split {
                    Split::Multiple(c, x) => Axiom::AdjointOfMultiple(c, x),
                    Split::Product(x, y) => Axiom::AdjointOfProduct(x, y),
                    Split::Identity => Axiom::AdjointOfIdentity(n),
                });
                split.into_iter().chain([Axiom::AdjointOnRight(x.clone()), Axiom::AdjointOnLeft(x)]).collect()
            }
            Function::Transpose | Function::Trace => Vec::new(),
        }
    }

    fn split(&self, p: &Polynomial) -> Option<Split> {
        let (algebra, (m, c)) = (&self.rules.algebra, p.single()?);
        let written = |word: &[AtomId]| algebra.written(&algebra.word(word, p.shape));
        if !c.is_one() || !m.scalars.is_empty() {
            let coefficient = Polynomial::term(None, algebra.product(&m.scalars, &[]), c.clone());
            return Some(Split::Multiple(algebra.written(&coefficient), written(&m.word)));
        }
        if m.word.is_empty() {
            return Some(Split::Identity);
        }
        let size = p.shape?.0;
        let cut = (1..m.word.len()).find(|&k| algebra.shape(m.word[k]).is_some_and(|(rows, _)| rows == size))?;
        Some(Split::Product(written(&m.word[..cut]), written(&m.word[cut..])))
    }

    fn laws_of_power(&self, base: &Polynomial, exponent: Exponent) -> Vec<Axiom> {
        let algebra = &self.rules.algebra;
        let mut laws =
            Vec::from_iter(exponent.less_one.then(|| Axiom::NextPower(algebra.written(base), exponent.size)));
        let Some((m, c)) = base.single() else { return laws };
        let term = |scalars: &[AtomId], c: BigRational| {
            algebra.written(&Polynomial::term(None, algebra.product(scalars, &[]), c))
        };
        let pair = |a: Term, b: Term| Axiom::PowerOfProduct(a, b, exponent);
        let number = |a: BigInt| pair(Term::integer(a.clone()), Term::Number(c / a));
        laws.extend(match &m.scalars[..] {
            [] if c.is_one() => Some(Axiom::PowerOfOne(exponent)),
            [] if c.abs().is_one() => Some(pair(Term::integer(-1), Term::integer(-1))),
            [] if c.is_negative() => Some(number((-1).into())),
            [] if !c.is_integer() => Some(pair(Term::integer(c.denom().clone()), Term::Number(c.clone()))),
            [] => (2..100).map(BigInt::from).find(|p| p < c.numer() && (c.numer() % p).is_zero()).map(number),
            [only] if c.is_one() => match algebra.atom(*only) {
                Atom::Apply(Function::Inverse, inverted) => {
                    Some(pair(algebra.written(inverted), algebra.written(base)))
                }
                _ => None,
            },
            [first, rest @ ..] => Some(pair(term(&[*first], BigRational::one()), term(rest, c.clone()))),
        });
        laws
    }

    /// A 1×1 part of a word, in the problem or under a trace, is a scalar. So it commutes, and is its own transpose.
    pub(super) fn single_entries(&mut self) -> Work<()> {
        let (algebra, one, mut words) = (&mut self.rules.algebra, Size::Fixed(1), Vec::new());
        for term in self.problem.terms() {
            words.extend(algebra.read(term)?.terms.into_keys().map(|m| m.word));
        }
        for id in 0..algebra.count() {
            if let Atom::Apply(Function::Trace, p) = algebra.atom(id).clone() {
                words.extend(p.terms.keys().map(|m| m.word.repeat(2)));
            }
        }
        for word in words {
            let shapes = Vec::from_iter(word.iter().filter_map(|&id| self.rules.algebra.shape(id)));
            for start in (0..shapes.len()).filter(|&k| shapes[k].0 == one) {
                if let Some(end) = (start..shapes.len()).find(|&k| shapes[k].1 == one) {
                    self.law(Axiom::SingleEntry(Term::product(self.rules.algebra.factors(&word[start..=end]))))?;
                }
            }
        }
        Ok(())
    }

    /// Where a fact reads (A − a·I)·Y = I for a letter A and an a among 0, 1 and −1, the factors may change places.
    pub(super) fn reversals(&mut self) -> Work<()> {
        for fact in std::mem::take(&mut self.reversible) {
            let zero = self.rules.facts[fact].zero.clone();
            let first = zero.lead().and_then(|(m, _)| m.word.first().copied());
            let Some(letter) =
                first.filter(|&id| zero.is_square_matrix() && self.rules.algebra.shape(id) == zero.shape)
            else {
                continue;
            };
            for shift in [0, 1, -1] {
                let x = self.rules.algebra.lone(letter).minus(&Polynomial::constant(zero.shape, shift));
                let (y, rest) = self.divided_on_left(&zero, &x, letter)?;
                let Some((_, c)) = rest.single().filter(|(m, _)| **m == Product::default()) else { continue };
                let (factor, algebra) = (-c.recip(), &self.rules.algebra);
                let y = y.scaled(&factor);
                let reversed = algebra.multiply(&y, &x)?.minus(&Polynomial::constant(zero.shape, 1));
                let factors = [algebra.written(&x), algebra.written(&y)];
                self.rules.add(reversed, Provenance::Reversal(factors, vec![self.rules.whole(fact).scaled(&factor)]));
            }
        }
        Ok(())
    }

    /// Y and R with p = X·Y + R, where no word of R starts with the letter that leads X.
    fn divided_on_left(&self, p: &Polynomial, x: &Polynomial, letter: AtomId) -> Work<(Polynomial, Polynomial)> {
        let algebra = &self.rules.algebra;
        let (mut quotient, mut rest) = (Polynomial::zero(p.shape), p.clone());
        while let Some((m, c)) = rest.terms.iter().rev().find(|(m, _)| m.word.first() == Some(&letter)) {
            let part = Polynomial::term(p.shape, algebra.product(&m.scalars, &m.word[1..]), c.clone());
            rest = rest.minus(&algebra.multiply(x, &part)?);
            quotient = quotient.plus(&part);
        }
        Ok((quotient, rest))
    }
}
