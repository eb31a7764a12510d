//! Equations as rewriting rules, completed by Mora's procedure. Each remembers where it came from.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::algebra::{Algebra, Work};
use super::polynomial::{AtomId, Polynomial, Product, without};
use crate::proof::derivation::Citation;
use crate::proof::term::{Function, Shape, Term};

pub type FactId = usize;

/// A polynomial that is known to be zero.
pub struct KnownZero {
    pub zero: Polynomial,
    pub origin: Provenance,
}

#[derive(Clone)]
pub enum Provenance {
    /// The difference of the sides of an equation, of which this is the left.
    Cited(Citation, Term),
    Sum(Vec<Multiple>),
    /// The transpose or the trace of a multiple.
    Linear(Function, Multiple),
    /// f(X) − f(X − S), for the sum S of these multiples.
    Inside(Function, Polynomial, Vec<Multiple>),
    /// Y·X − I, where X·Y − I is the sum of these multiples.
    Reversal([Term; 2], Vec<Multiple>),
}

/// `c·left·fact·right`, which has this shape.
#[derive(Clone)]
pub struct Multiple {
    pub fact: FactId,
    pub c: BigRational,
    pub left: Product,
    pub right: Product,
    pub shape: Shape,
}

impl Multiple {
    pub fn scaled(self, factor: &BigRational) -> Multiple {
        Multiple { c: self.c * factor, ..self }
    }

    /// The same multiple of any polynomial.
    pub fn of(&self, p: &Polynomial, algebra: &Algebra) -> Work<Polynomial> {
        let mut multiple = Polynomial::zero(self.shape);
        for (m, c) in &p.terms {
            let (product, c) = (self.left.times(m).times(&self.right), c * &self.c);
            algebra.spend_on(&product, &c)?;
            multiple.add_term(product, c);
        }
        Ok(multiple)
    }
}

pub struct Rules<'a> {
    pub algebra: Algebra<'a>,
    pub facts: Vec<KnownZero>,
    /// The facts whose leading terms are replaced by the rest.
    pub active: Vec<FactId>,
    /// Sums that are yet to be reduced, by degree and then by age. One of two multiples is an overlap of rules.
    waiting: BTreeMap<(usize, usize), Vec<Multiple>>,
    age: usize,
    /// If not, a rule applies only where its leading coefficient divides that of the term.
    divides: bool,
}

impl<'a> Rules<'a> {
    pub fn new(algebra: Algebra<'a>, divides: bool) -> Self {
        Rules { algebra, facts: Vec::new(), active: Vec::new(), waiting: BTreeMap::new(), age: 0, divides }
    }

    pub fn whole(&self, fact: FactId) -> Multiple {
        let (left, right) = Default::default();
        Multiple { fact, c: BigRational::one(), left, right, shape: self.facts[fact].zero.shape }
    }

    pub fn add(&mut self, zero: Polynomial, origin: Provenance) -> FactId {
        self.facts.push(KnownZero { zero, origin });
        self.wait(0, vec![self.whole(self.facts.len() - 1)]);
        self.facts.len() - 1
    }

    fn wait(&mut self, degree: usize, sum: Vec<Multiple>) {
        self.age += 1;
        self.waiting.insert((degree, self.age), sum);
    }

    /// The degree of the next overlap, or 0 for a fact that is no rule yet.
    pub fn next_degree(&self) -> Option<usize> {
        self.waiting.first_key_value().map(|((degree, _), _)| *degree)
    }

    pub fn value(&self, multiple: &Multiple) -> Work<Polynomial> {
        multiple.of(&self.facts[multiple.fact].zero, &self.algebra)
    }

    /// Where the leading word of a rule stands in `word`. A scalar stands anywhere, and I wherever its size fits.
    fn place(&self, rule: FactId, word: &[AtomId], shape: Shape) -> Option<usize> {
        let zero = &self.facts[rule].zero;
        let (lead, Some((size, _))) = (&zero.lead()?.0.word, zero.shape) else { return Some(word.len()) };
        if lead.is_empty() {
            let later = word.iter().filter_map(|&id| self.algebra.shape(id)).map(|(_, cols)| cols);
            return std::iter::once(shape?.0).chain(later).position(|own| own == size);
        }
        word.windows(lead.len()).position(|part| part == lead)
    }

    /// The multiple of a rule that starts with c·m, if its leading word stands at `place` in that.
    fn fitted(&self, rule: FactId, place: usize, (m, c): (&Product, &BigRational), shape: Shape) -> Option<Multiple> {
        let (lead, d) = self.facts[rule].zero.lead()?;
        let scalars = without(&m.scalars, &lead.scalars);
        if scalars.len() + lead.scalars.len() != m.scalars.len() {
            return None;
        }
        let left = self.algebra.product(&scalars, &m.word[..place]);
        let right = self.algebra.product(&[], &m.word[place + lead.word.len()..]);
        let quotient = if d.is_one() { c.clone() } else { c / d };
        (self.divides || (quotient.denom() <= c.denom())).then_some(Multiple {
            fact: rule,
            c: quotient,
            left,
            right,
            shape,
        })
    }

    /// The multiple of a rule that cancels this term, if there is one.
    pub fn cancelling(&self, rule: FactId, term: (&Product, &BigRational), shape: Shape) -> Option<Multiple> {
        let lead = self.facts[rule].zero.lead()?.0;
        if lead.weight > term.0.weight || lead.scalars.first().is_some_and(|id| !term.0.scalars.contains(id)) {
            return None;
        }
        self.fitted(rule, self.place(rule, &term.0.word, shape)?, term, shape)
    }

    /// What remains of p when no rule applies, and the multiples that were taken from it.
    pub fn reduce(&self, mut p: Polynomial) -> Work<(Polynomial, Vec<Multiple>)> {
        let (mut rest, mut taken) = (Polynomial::zero(p.shape), Vec::new());
        while let Some(term) = p.lead() {
            self.algebra.spend(1 + self.active.len() / 8)?;
            match self.active.iter().find_map(|&rule| self.cancelling(rule, term, p.shape)) {
                Some(multiple) => {
                    p = p.minus(&self.value(&multiple)?);
                    taken.push(multiple);
                }
                None => rest.terms.extend(p.terms.pop_last()),
            }
        }
        Ok((rest, taken))
    }

    /// Reduces the next sum that waits. True if that made a new rule.
    pub fn advance(&mut self) -> Work<bool> {
        let Some((_, mut sum)) = self.waiting.pop_first() else { return Ok(false) };
        if sum.len() > 1 && sum.iter().any(|multiple| !self.active.contains(&multiple.fact)) {
            return Ok(false);
        }
        let total =
            sum.iter().try_fold(Polynomial::zero(sum[0].shape), |total, each| Ok(total.plus(&self.value(each)?)));
        let (rest, taken) = self.reduce(total?)?;
        let Some((_, lead)) = rest.lead() else { return Ok(false) };
        let factor = if self.divides { lead.recip() } else { lead.signum() };
        sum.extend(taken.into_iter().map(|multiple| multiple.scaled(&-BigRational::one())));
        let origin = Provenance::Sum(sum.into_iter().map(|multiple| multiple.scaled(&factor)).collect());
        self.facts.push(KnownZero { zero: rest.scaled(&factor), origin });
        self.adopt(self.facts.len() - 1)?;
        Ok(true)
    }

    /// A rule whose leading term the new one cancels is reduced again.
    fn adopt(&mut self, rule: FactId) -> Work<()> {
        self.algebra.spend(1 + self.active.len())?;
        for old in std::mem::take(&mut self.active) {
            let zero = &self.facts[old].zero;
            match zero.lead().and_then(|term| self.cancelling(rule, term, zero.shape)) {
                Some(_) => self.wait(0, vec![self.whole(old)]),
                None => self.active.push(old),
            }
        }
        self.active.push(rule);
        for other in self.active.clone() {
            let mut found = self.overlaps(rule, other);
            if other != rule {
                found.extend(self.overlaps(other, rule));
            }
            self.algebra.spend(2 * found.len())?;
            for (degree, sum) in found {
                self.wait(degree, sum);
            }
        }
        Ok(())
    }

    /// For each shortest term that starts with the lead of f and holds that of g too: its degree, and the difference of
    /// the two multiples that start with it.
    fn overlaps(&self, f: FactId, g: FactId) -> Vec<(usize, Vec<Multiple>)> {
        let (first, second) = (&self.facts[f].zero, &self.facts[g].zero);
        let Some(((m, c), (n, d))) = first.lead().zip(second.lead()) else { return Vec::new() };
        let more = without(&n.scalars, &m.scalars);
        let mut meetings = Vec::new();
        for shared in (1..m.word.len().min(n.word.len())).filter(|&k| m.word.ends_with(&n.word[..k])) {
            let shape = first.shape.zip(second.shape).map(|((rows, _), (_, cols))| (rows, cols));
            meetings.push((m.word.len() - shared, &n.word[shared..], shape));
        }
        let is_coprime = n.word.is_empty() && more.len() == n.scalars.len() && (c.is_one() || d.is_one());
        if f != g && !is_coprime {
            meetings.extend(self.place(g, &m.word, first.shape).map(|place| (place, &[][..], first.shape)));
        }
        let difference = |(place, tail, shape)| {
            let product = m.times(&self.algebra.product(&more, tail));
            let common = BigRational::from_integer(c.numer().lcm(d.numer()));
            let ours = self.fitted(f, 0, (&product, &common), shape)?;
            Some((product.degree().max(1), vec![ours, self.fitted(g, place, (&product, &-common), shape)?]))
        };
        meetings.into_iter().filter_map(difference).collect()
    }
}
