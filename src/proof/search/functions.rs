//! What the rules for matrices say about their traces, determinants and adjoints.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::One;

use super::Search;
use super::algebra::{Atom, Work};
use super::polynomial::{AtomId, Polynomial};
use super::rules::{Multiple, Provenance};
use crate::proof::checker::Axiom;
use crate::proof::term::Function;

/// The matrices whose products in pairs are compared.
const MOST_FACTORS: usize = 14;
/// The multiples of rules whose traces are taken in one round, unasked.
const MOST_TRACED: usize = 24;

impl Search<'_> {
    /// Applies the rules inside each trace, determinant and adjoint so far.
    pub(super) fn rewrite_arguments(&mut self) -> Work<()> {
        for id in 0..self.rules.algebra.count() {
            match self.rules.algebra.atom(id).clone() {
                Atom::Apply(Function::Trace, word) => self.rewrite_trace(&word)?,
                Atom::Apply(function @ (Function::Det | Function::Adjoint), p) => {
                    self.rewrite_inside(id, function, p)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn rewrite_inside(&mut self, id: AtomId, function: Function, p: Polynomial) -> Work<()> {
        let (rest, taken) = self.rules.reduce(p.clone())?;
        if !taken.is_empty() {
            let zero = self.rules.algebra.lone(id).minus(&self.rules.algebra.apply(function, &rest)?);
            if self.met.insert(zero.clone()) {
                self.rules.add(zero, Provenance::Inside(function, p, taken));
            }
        }
        Ok(())
    }

    /// A rule may apply to any turn of the word.
    fn rewrite_trace(&mut self, word: &Polynomial) -> Work<()> {
        let Some((m, _)) = word.lead() else { return Ok(()) };
        for turn in self.rules.algebra.turns(&m.word)? {
            let shape = self.rules.algebra.shape(turn[0]).map(|(rows, _)| (rows, rows));
            let term = (&self.rules.algebra.product(&[], &turn), &BigRational::one());
            self.rules.algebra.spend(self.rules.active.len() / 4)?;
            let multiples = self.rules.active.iter().filter_map(|&rule| self.rules.cancelling(rule, term, shape));
            for multiple in Vec::from_iter(multiples.filter(|multiple| multiple.left.word.is_empty())) {
                self.take_trace(multiple)?;
            }
        }
        Ok(())
    }

    /// The traces of the first rules, and if `widely` those of each matrix times them too.
    pub(super) fn traces_of_rules(&mut self, widely: bool) -> Work<()> {
        let (algebra, mut multiples) = (&self.rules.algebra, Vec::new());
        for whole in self.rules.active.iter().map(|&rule| self.rules.whole(rule)) {
            let Some((rows, cols)) = whole.shape else { continue };
            let closing = (0..algebra.count()).filter(|&id| widely && algebra.shape(id) == Some((cols, rows)));
            let shape = Some((cols, cols));
            multiples.extend((rows == cols).then(|| whole.clone()));
            multiples.extend(closing.map(|id| Multiple { left: algebra.product(&[], &[id]), shape, ..whole.clone() }));
        }
        multiples.into_iter().take(MOST_TRACED).try_for_each(|multiple| self.take_trace(multiple))
    }

    fn take_trace(&mut self, multiple: Multiple) -> Work<()> {
        let value = self.rules.value(&multiple)?;
        let zero = self.rules.algebra.apply(Function::Trace, &value)?;
        if self.met.insert(zero.clone()) {
            self.rules.add(zero, Provenance::Linear(Function::Trace, multiple));
        }
        Ok(())
    }

    /// The square matrices that the problem names, or takes the determinant or the inverse of, and the multiples of I
    /// that might be taken out of those.
    pub(super) fn square_factors(&self) -> Work<Vec<Polynomial>> {
        let algebra = &self.rules.algebra;
        let (mut factors, mut scalars) = (Vec::new(), vec![Polynomial::constant(None, -1)]);
        for id in 0..algebra.count() {
            match algebra.atom(id) {
                Atom::Apply(Function::Det | Function::Inverse, p) => factors.push(p.clone()),
                Atom::Raised(base, _) => scalars.push(base.clone()),
                _ => {}
            }
            factors.push(algebra.lone(id));
        }
        factors.retain(Polynomial::is_square_matrix);
        if let Some(sum) = factors.iter().find(|p| p.terms.len() > 1) {
            let identity = Polynomial::constant(sum.shape, 1);
            factors.extend(scalars.iter().map(|c| algebra.multiply(c, &identity)).collect::<Work<Vec<_>>>()?);
        }
        let mut seen = std::collections::BTreeSet::new();
        factors.retain(|p| *p != Polynomial::constant(p.shape, 1) && seen.insert(p.clone()));
        factors.truncate(MOST_FACTORS);
        Ok(factors)
    }

    /// Where a product of two factors equals another, or a factor, or I or 0, its determinant says something.
    pub(super) fn equal_products(&mut self, factors: &[Polynomial]) -> Work<()> {
        let mut by_value: BTreeMap<Polynomial, Vec<(Polynomial, Option<Axiom>)>> = BTreeMap::new();
        for x in factors {
            for known in [x.clone(), Polynomial::constant(x.shape, 1), Polynomial::zero(x.shape)] {
                let same = by_value.entry(self.rules.reduce(known.clone())?.0).or_default();
                if !same.contains(&(known.clone(), None)) {
                    same.push((known, None));
                }
            }
            for y in factors.iter().filter(|y| y.shape == x.shape) {
                let algebra = &self.rules.algebra;
                let (product, law) =
                    (algebra.multiply(x, y)?, Axiom::DetOfProduct(algebra.written(x), algebra.written(y)));
                by_value.entry(self.rules.reduce(product.clone())?.0).or_default().push((product, Some(law)));
            }
        }
        for (matrix, law) in by_value.into_values().filter(|same| same.len() > 1).flatten() {
            // A single word is taken apart by the laws of its own determinant.
            match law.filter(|_| matrix.terms.len() > 1) {
                Some(law) => drop(self.law(law)?),
                None => drop(self.rules.algebra.apply(Function::Det, &matrix)?),
            }
        }
        Ok(())
    }
}
