//! Zippel's sparse interpolation of a gcd over one finite field.
//!
//! Setting every indeterminate but x to a number leaves a univariate gcd. Scaled to a known leading coefficient,
//! those are values of one polynomial H. H is recovered one indeterminate at a time, on the guess that a
//! coefficient that vanished at a random point is zero. The caller checks the result.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::base::{Control, Result};
use crate::ring::sparse::{self, Point, Walk};
use crate::ring::{Dense, ImageField, Monomial, Poly, Ring, Symbol};

/// Find H = gcd(a, b), scaled so that its leading coefficient in x is `lead`.
pub struct Problem<'a> {
    pub a: &'a Poly,
    pub b: &'a Poly,
    pub lead: &'a Poly,
    pub x: Symbol,
}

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

pub struct Zippel<'a, F: ImageField> {
    polys: Dense<F>,
    problem: &'a Problem<'a>,
    ctl: &'a Control,
    /// Values for the indeterminates not yet recovered.
    anchor: Point<F::Elem>,
}

impl<'a, F: ImageField> Zippel<'a, F> {
    pub fn new(field: &F, problem: &'a Problem, rng: &mut Rng, ctl: &'a Control) -> Self {
        let others = (&problem.a.symbols() | &problem.b.symbols()).into_iter().filter(|&y| y != problem.x);
        Zippel { polys: Dense(field.clone()), problem, ctl, anchor: others.map(|y| (y, field.random(rng))).collect() }
    }

    /// H at the anchor. Its degree is at least that of the gcd, since `lead` does not vanish there.
    pub fn first_image(&self) -> Result<Option<Vec<F::Elem>>> {
        Ok(self.images(&Point::default(), 1)?.and_then(|mut images| images.pop()))
    }

    /// The terms of H.
    pub fn interpolate(mut self, rng: &mut Rng) -> Result<Option<Terms<F::Elem>>> {
        let zero = self.polys.0.zero();
        let constant = |c| Vec::from_iter((c != zero).then(|| (Monomial::default(), c)));
        let mut known: Partial<F::Elem> = lucky!(self.first_image()?).into_iter().map(constant).collect();
        let mut steps = Point::default();
        for y in self.anchor.keys().copied().collect::<BTreeSet<_>>() {
            known = lucky!(self.extend(known, y, &steps, rng)?);
            self.anchor.remove(&y);
            steps.insert(y, self.polys.0.random(rng));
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
        let (polys, field, ctl) = (&self.polys, &self.polys.0, self.ctl);
        let mut in_y: Vec<Vec<F::Elem>> = known.iter().flatten().map(|(_, c)| vec![c.clone()]).collect();
        let mut vanishing = polys.times_linear(&polys.one(), &self.anchor[&y], ctl)?;
        for _ in 0..self.problem.a.degree(y).min(self.problem.b.degree(y)) {
            let at = field.random(rng);
            let weight = lucky!(Some(polys.evaluate(&vanishing, &at, ctl)?).filter(|c| !field.is_zero(c)));
            let scale = field.inverse(&weight, ctl)?;
            self.anchor.insert(y, at.clone());
            let mut changed = false;
            for (p, value) in in_y.iter_mut().zip(lucky!(self.coefficients(&known, steps)?)) {
                let excess = field.mul(&field.sub(&polys.evaluate(p, &at, ctl)?, &value, ctl)?, &scale, ctl)?;
                changed |= !field.is_zero(&excess);
                p.resize(vanishing.len(), field.zero());
                field.sub_combination(p, &[excess], &vanishing, 0, ctl)?;
            }
            if !changed {
                break;
            }
            vanishing = polys.times_linear(&vanishing, &at, ctl)?;
        }
        let mut in_y = in_y.into_iter();
        let expand = |((monomial, _), p): ((Monomial, _), Vec<F::Elem>)| {
            let nonzero = p.into_iter().zip(0..).filter(|(c, _)| !field.is_zero(c));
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
            let nodes = terms.iter().map(|(monomial, _)| sparse::value(&self.polys.0, monomial, steps, self.ctl));
            let values = images.iter().take(terms.len()).map(|image| image[k].clone()).collect();
            let solved = sparse::coefficients(&self.polys, &nodes.collect::<Result<Vec<_>>>()?, &[values], self.ctl)?;
            coefficients.extend(lucky!(solved).into_iter().flatten());
        }
        Ok(Some(coefficients))
    }

    /// H with the recovered indeterminates at steps¹, steps², …, steps^count and the others at the anchor.
    fn images(&self, steps: &Point<F::Elem>, count: usize) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let (polys, ctl, Problem { a, b, lead, x }) = (&self.polys, self.ctl, self.problem);
        let walk = |p| Walk::new(&polys.0, p, |monomial| monomial.exponent(*x) as usize, [&self.anchor, steps], ctl);
        let (mut walks, mut images) = ([walk(a)?, walk(b)?, walk(lead)?], Vec::new());
        for _ in 0..count {
            let [a, b, lead] = walks.each_mut().map(|walk| walk.advance(&polys.0, ctl).map(|p| polys.trimmed(p)));
            let lead = lucky!(lead?.pop());
            let gcd = lucky!(Some(polys.gcd(&a?, &b?, ctl)?).filter(|gcd| !gcd.is_empty()));
            images.push(polys.scale(&gcd, &lead, ctl)?);
        }
        Ok(Some(images))
    }
}
