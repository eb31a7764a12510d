//! The real values of its letters at which a matrix is meant: its square roots are real there, and its conditions hold.

use super::real_line::{never_vanishes, origin};
use super::{Condition, Conditions, Property};
use crate::base::{Control, Result};
use crate::linear::conditions;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// The values that each letter is given in the search for a point, and how many points are tried.
const TRIED: [[i64; 2]; 9] = [[0, 1], [1, 1], [-1, 1], [2, 1], [-2, 1], [100, 1], [-100, 1], [1, 2], [1, 100]];
const MOST_POINTS: usize = 6561;

pub struct Domain {
    /// Signs of quotients of polynomials. To leave out any other condition only makes the domain larger.
    bounds: Conditions,
    /// What stands under the square roots.
    radicands: Vec<Scalar>,
}

/// Whether it is a quotient of polynomials, whose real zeros can be found.
pub fn is_rational(a: &Scalar) -> bool {
    !matches!(a, Scalar::Closed(_)) && a.ring().moduli().is_none() && !a.symbols().iter().any(|x| x.is_pi())
}

fn is_linear(a: &Scalar, ctl: &Control) -> Result<bool> {
    let letters = a.symbols();
    let terms = a.collect(&|x| letters.contains(&x), ctl)?;
    Ok(terms.is_some_and(|terms| terms.iter().all(|(monomial, _)| monomial.degree() <= 1)))
}

impl Domain {
    /// `None` if it cannot be told where some square root is real.
    pub fn of(a: &AnyMatrix, letters: &[Symbol], conditions: &Conditions) -> Option<Domain> {
        let (mut own, mut bounds) = (Conditions::default(), Conditions::default());
        if !letters.is_empty() {
            a.scalars().for_each(|entry| own.assume_real(&entry));
        }
        for Condition { property, of } in own.iter().chain(conditions.iter()) {
            let is_sign = matches!(property, Property::Nonzero | Property::Positive | Property::NotNegative);
            if is_sign && is_rational(of) && of.symbols().iter().all(|x| letters.contains(x)) {
                bounds.insert(*property, of.clone());
            }
        }
        let radicands = Vec::from_iter(own.with(Property::NotNegative).cloned());
        radicands.iter().all(is_rational).then_some(Domain { bounds, radicands })
    }

    pub fn holds(&self, point: &Substitution, ctl: &Control) -> Result<bool> {
        self.bounds.allow(point, ctl)
    }

    /// Its boundary lies among the zeros of these.
    pub fn edges(&self) -> Vec<Scalar> {
        self.bounds.iter().flat_map(|bound| [bound.of.numerator(), bound.of.denominator()]).collect()
    }

    /// A point from which a straight path leads to each other, with every root real and no `critical` value zero on the
    /// way. The linear bounds cut out a convex set, so they may end it. `None` if no such point was found.
    pub fn point_for_all(
        &self,
        letters: &[Symbol],
        critical: &[Scalar],
        ctl: &Control,
    ) -> Result<Option<Substitution>> {
        let (mut walls, mut nonzero) = (Vec::new(), critical.to_vec());
        for positive in self.bounds.with(Property::Positive) {
            walls.extend(is_linear(positive, ctl)?.then(|| positive.clone()));
        }
        for radicand in &self.radicands {
            if !is_linear(radicand, ctl)? {
                nonzero.extend([radicand.numerator(), radicand.denominator()]);
            }
        }
        nonzero.retain(|p| !p.is_constant());
        let walls = conditions::factors(&walls, ctl)?;
        for factor in conditions::factors(&nonzero, ctl)? {
            if !walls.contains(&factor) && !never_vanishes(&factor, ctl)? {
                return Ok(None);
            }
        }
        let (bounded, mut point) = (self.bounds.letters(), origin(letters.iter().copied()));
        for number in 0..TRIED.len().saturating_pow(bounded.len() as u32).min(MOST_POINTS) {
            ctl.poll()?;
            let digits = std::iter::successors(Some(number), |rest| Some(rest / TRIED.len()));
            for (&x, k) in bounded.iter().zip(digits) {
                let [above, below] = TRIED[k % TRIED.len()].map(Scalar::integer);
                point.insert(x, above.div(&below, ctl)?);
            }
            if self.holds(&point, ctl)? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}
