//! Zippel's sparse interpolation of a gcd over one finite field.
//!
//! Setting every indeterminate but x to a number leaves a univariate gcd. Scaled to a known leading coefficient,
//! those are values of one polynomial H. H is recovered one indeterminate at a time, on the guess that a
//! coefficient that vanished at a random point is zero. The caller checks the result.

use std::collections::BTreeSet;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::dense;
use super::fields::Finite;
use crate::base::{Control, Result};
use crate::ring::{Monomial, Poly, Symbol};

/// Find H = gcd(a, b), scaled so that its leading coefficient in x is `lead`.
pub struct Problem<'a> {
    pub a: &'a Poly,
    pub b: &'a Poly,
    pub lead: &'a Poly,
    pub x: Symbol,
}

type Point<E> = FxHashMap<Symbol, E>;

type Terms<E> = Vec<(Monomial, E)>;

/// For each power of x, the terms of its coefficient.
type Partial<E> = Vec<Terms<E>>;

/// Unwraps an `Option`, or reports an unlucky choice of points.
macro_rules! lucky {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

pub struct Zippel<'a, F: Finite> {
    field: &'a F,
    problem: &'a Problem<'a>,
    ctl: &'a Control,
    /// Values for the indeterminates not yet recovered.
    anchor: Point<F::Elem>,
}

impl<'a, F: Finite> Zippel<'a, F> {
    pub fn new(field: &'a F, problem: &'a Problem, rng: &mut Rng, ctl: &'a Control) -> Self {
        let others = (&problem.a.symbols() | &problem.b.symbols()).into_iter().filter(|&y| y != problem.x);
        Zippel { field, problem, ctl, anchor: others.map(|y| (y, field.random(rng))).collect() }
    }

    /// H at the anchor. Its degree is at least that of the gcd, since `lead` does not vanish there.
    pub fn first_image(&self) -> Result<Option<Vec<F::Elem>>> {
        Ok(self.images(&Point::default(), 1)?.and_then(|mut images| images.pop()))
    }

    /// The terms of H.
    pub fn interpolate(mut self, rng: &mut Rng) -> Result<Option<Terms<F::Elem>>> {
        let zero = F::Elem::default();
        let constant = |c| Vec::from_iter((c != zero).then(|| (Monomial::default(), c)));
        let mut known: Partial<F::Elem> = lucky!(self.first_image()?).into_iter().map(constant).collect();
        let mut steps = Point::default();
        for y in self.anchor.keys().copied().collect::<BTreeSet<_>>() {
            known = lucky!(self.extend(known, y, &steps, rng)?);
            self.anchor.remove(&y);
            steps.insert(y, self.field.random(rng));
        }
        let x = self.problem.x;
        let with_x = |(terms, k): (Vec<(Monomial, _)>, u32)| {
            terms.into_iter().map(move |(monomial, c)| (monomial.times(&Monomial::power(x, k)), c))
        };
        Ok(Some(known.into_iter().zip(0..).flat_map(with_x).collect()))
    }

    /// Turns each known coefficient, a value at the anchor's y, into a polynomial in y: Newton's interpolation,
    /// until a further point changes nothing.
    fn extend(
        &mut self,
        known: Partial<F::Elem>,
        y: Symbol,
        steps: &Point<F::Elem>,
        rng: &mut Rng,
    ) -> Result<Option<Partial<F::Elem>>> {
        let (field, zero) = (self.field, F::Elem::default());
        let mut in_y: Vec<Vec<F::Elem>> = known.iter().flatten().map(|(_, c)| vec![c.clone()]).collect();
        let mut vanishing = dense::times_linear(field, &[field.one()], &self.anchor[&y]);
        for _ in 0..self.problem.a.degree(y).min(self.problem.b.degree(y)) {
            let at = field.random(rng);
            let scale = lucky!(field.inverse(&dense::evaluate(field, &vanishing, &at)));
            self.anchor.insert(y, at.clone());
            let mut changed = false;
            for (p, value) in in_y.iter_mut().zip(lucky!(self.coefficients(&known, steps)?)) {
                let miss = field.mul(&field.sub(&value, &dense::evaluate(field, p, &at)), &scale);
                changed |= miss != zero;
                p.resize(vanishing.len(), zero.clone());
                p.iter_mut().zip(&vanishing).for_each(|(c, v)| *c = field.add(c, &field.mul(&miss, v)));
            }
            if !changed {
                break;
            }
            vanishing = dense::times_linear(field, &vanishing, &at);
        }
        let mut in_y = in_y.into_iter();
        let expand = |((monomial, _), p): ((Monomial, _), Vec<F::Elem>)| {
            let nonzero = p.into_iter().zip(0..).filter(|(c, _)| *c != F::Elem::default());
            nonzero.map(move |(c, k)| (monomial.times(&Monomial::power(y, k)), c))
        };
        Ok(Some(known.into_iter().map(|terms| terms.into_iter().zip(&mut in_y).flat_map(expand).collect()).collect()))
    }

    /// The coefficients of the monomials of `known`, at the present anchor.
    fn coefficients(&self, known: &Partial<F::Elem>, steps: &Point<F::Elem>) -> Result<Option<Vec<F::Elem>>> {
        let images = lucky!(self.images(steps, known.iter().map(Vec::len).max().unwrap_or(0))?);
        if images.iter().any(|image| image.len() != known.len()) {
            return Ok(None);
        }
        let mut coefficients = Vec::new();
        for (k, terms) in known.iter().enumerate() {
            // A transposed Vandermonde system: image i is Σ c·node^i. The polynomial that vanishes at all the
            // other nodes picks out one c.
            let (field, zero) = (self.field, F::Elem::default());
            let nodes: Vec<_> = terms.iter().map(|(monomial, _)| self.value(monomial, steps)).collect();
            let all = nodes.iter().fold(vec![field.one()], |p, node| dense::times_linear(field, &p, node));
            for node in &nodes {
                self.ctl.poll()?;
                let others = dense::over_linear(field, &all, node);
                let products = others.iter().zip(&images).map(|(c, image)| field.mul(c, &image[k]));
                let sum = products.fold(zero.clone(), |sum, product| field.add(&sum, &product));
                let weight = field.mul(&dense::evaluate(field, &others, node), node);
                coefficients.push(field.mul(&sum, &lucky!(field.inverse(&weight))));
            }
        }
        Ok(Some(coefficients))
    }

    /// The value of the part of `monomial` that `point` covers.
    fn value(&self, monomial: &Monomial, point: &Point<F::Elem>) -> F::Elem {
        let powers = monomial.powers().filter_map(|(y, k)| Some(self.field.pow(point.get(&y)?, k.into())));
        powers.reduce(|a, b| self.field.mul(&a, &b)).unwrap_or_else(|| self.field.one())
    }

    /// H with the recovered indeterminates at steps¹, steps², …, steps^count and the others at the anchor.
    fn images(&self, steps: &Point<F::Elem>, count: usize) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let (field, Problem { a, b, lead, x }) = (self.field, self.problem);
        let start = |(monomial, c): &(Monomial, _)| {
            let value = field.mul(&field.image(c), &self.value(monomial, &self.anchor));
            (monomial.exponent(*x) as usize, value, self.value(monomial, steps))
        };
        let mut walks = [a, b, lead].map(|p| (p.degree(*x) as usize, p.terms().iter().map(start).collect::<Vec<_>>()));
        let mut images = Vec::new();
        for _ in 0..count {
            let [a, b, lead] = walks.each_mut().map(|(degree, terms)| {
                let mut p = vec![F::Elem::default(); *degree + 1];
                for (k, value, step) in terms {
                    *value = field.mul(value, step);
                    p[*k] = field.add(&p[*k], value);
                }
                p
            });
            let lead = lucky!(dense::trimmed(lead).pop());
            images.push(lucky!(dense::gcd(field, a, b, self.ctl)?).iter().map(|c| field.mul(c, &lead)).collect());
        }
        Ok(Some(images))
    }
}
