//! Factors and roots over a field of q elements: by degree first, and then by Cantor and Zassenhaus's random splits.

use fastrand::Rng;
use num_bigint::BigUint;

use super::check_degree;
use super::modulo::{Composition, Modulo};
use crate::base::{Control, Result};
use crate::ring::{Dense, FiniteField, GcdDomain, Powers, Ring};

type List<F> = Vec<<F as Ring>::Elem>;

/// The monic irreducible factors of f. A constant has none.
pub fn over_finite_field<F: FiniteField>(field: &F, f: &[F::Elem], ctl: &Control) -> Result<Powers<List<F>>> {
    check_degree(f.len().saturating_sub(1))?;
    let (polys, mut factors) = (Dense(field.clone()), Vec::new());
    for (part, k) in polys.squarefree_finite(&polys.trimmed(f.to_vec()), ctl)? {
        factors.extend(ByDegree::new(&polys, part, ctl)?.factors(&polys, ctl)?.into_iter().map(|g| (g, k)));
    }
    Ok(factors)
}

/// x^q − x has each element of the field as a simple root.
pub fn distinct_roots<F: FiniteField>(polys: &Dense<F>, f: &[F::Elem], ctl: &Control) -> Result<List<F>> {
    check_degree(f.len().saturating_sub(1))?;
    let mut f = polys.monic(f, ctl)?;
    if f.len() > 2 {
        let power = Modulo::new(polys, f.clone(), ctl)?.pow(&polys.x(), &polys.0.size())?;
        f = polys.gcd(&f, &polys.sub(&power, &polys.x(), ctl)?, ctl)?;
    }
    Ok(of_equal_degree(polys, f, 1, &polys.x(), ctl)?.iter().map(|linear| polys.0.neg(&linear[0])).collect())
}

/// The map g ↦ g^q, which is also g ↦ g(x^q).
enum Frobenius<F: FiniteField> {
    Power(BigUint),
    Composed(Composition<F>),
}

impl<F: FiniteField> Frobenius<F> {
    fn new(modulo: &Modulo<F>, x_to_q: &List<F>, uses: usize) -> Result<Self> {
        // The products in one power, against the share of one use in a composition.
        let q = modulo.polys.0.size();
        if q.bits() + q.count_ones() - 2 <= (4 * modulo.degree() / uses.max(1)).isqrt() as u64 {
            return Ok(Frobenius::Power(q));
        }
        Composition::new(modulo, x_to_q, uses).map(Frobenius::Composed)
    }

    fn apply(&self, modulo: &Modulo<F>, g: &List<F>) -> Result<List<F>> {
        match self {
            Frobenius::Power(q) => modulo.pow(g, q),
            Frobenius::Composed(composition) => composition.apply(modulo, g),
        }
    }
}

/// A monic squarefree polynomial, sorted into products of irreducible factors of one degree.
pub struct ByDegree<F: FiniteField> {
    products: Vec<(List<F>, usize)>,
    x_to_q: List<F>,
}

impl<F: FiniteField> ByDegree<F> {
    /// Kaltofen and Shoup's baby steps and giant steps. An irreducible polynomial divides x^(q^j) − x^(q^i) just
    /// when its degree divides j − i, so one giant j against each baby i covers a whole run of degrees.
    pub fn new(polys: &Dense<F>, f: List<F>, ctl: &Control) -> Result<Self> {
        let (mut modulo, half) = (Modulo::new(polys, f, ctl)?, |f: &List<F>| (f.len() - 1) / 2);
        let task = ctl.task(half(&modulo.f));
        let mut sorted = ByDegree { products: Vec::new(), x_to_q: modulo.pow(&polys.x(), &polys.0.size())? };
        let (mut babies, leap) = sorted.baby_steps(&modulo)?;
        let (mut giant, mut composition, mut done) = (leap.clone(), None::<Composition<F>>, 0);
        // With no factor of up to half its degree, what is left is irreducible.
        while done < half(&modulo.f) {
            if done > 0 {
                let uses = (half(&modulo.f) - done).div_ceil(babies.len());
                let leap =
                    composition.map_or_else(|| Composition::new(&modulo, &modulo.reduce(leap.clone())?, uses), Ok)?;
                (giant, composition) = (leap.apply(&modulo, &giant)?, Some(leap));
            }
            let gaps = babies.iter().rev().take(half(&modulo.f) - done).map(|baby| polys.sub(&giant, baby, ctl));
            let gaps = gaps.collect::<Result<Vec<_>>>()?;
            let product = gaps.iter().try_fold(polys.one(), |product, gap| modulo.mul(&product, gap))?;
            let found = polys.gcd(&modulo.f, &product, ctl)?;
            if found.len() > 1 {
                let rest = polys.div_exact(&modulo.f, &found, ctl)?;
                sorted.separate(polys, found, &gaps, done + 1, ctl)?;
                if rest.len() == 1 {
                    return Ok(sorted);
                }
                modulo = Modulo::new(polys, rest, ctl)?;
                giant = modulo.reduce(giant)?;
                babies = babies.into_iter().map(|baby| modulo.reduce(baby)).collect::<Result<_>>()?;
                composition = composition.map(|composition| composition.reduced(&modulo)).transpose()?;
            }
            done += babies.len();
            task.advance(babies.len())?;
        }
        let degree = modulo.degree();
        sorted.products.push((modulo.f, degree));
        Ok(sorted)
    }

    /// x^(q^i) for each i below some l, and for l. Once that comes round to x, every degree divides l.
    fn baby_steps(&self, modulo: &Modulo<F>) -> Result<(Vec<List<F>>, List<F>)> {
        let (most, x) = (modulo.degree().div_ceil(2).isqrt(), modulo.polys.x());
        let (mut babies, mut next) = (vec![x.clone()], self.x_to_q.clone());
        let frobenius = Frobenius::new(modulo, &self.x_to_q, most - 1)?;
        while babies.len() < most && !modulo.polys.equal(&next, &x, modulo.ctl)? {
            let after = frobenius.apply(modulo, &next)?;
            babies.push(std::mem::replace(&mut next, after));
        }
        Ok((babies, next))
    }

    /// Sorts factors whose degrees start at `least`, given for each degree in turn a multiple of those that have it.
    fn separate(
        &mut self,
        polys: &Dense<F>,
        mut f: List<F>,
        gaps: &[List<F>],
        least: usize,
        ctl: &Control,
    ) -> Result<()> {
        for (gap, degree) in gaps.iter().zip(least..) {
            if f.len() <= 2 * degree {
                break;
            }
            let product = polys.gcd(gap, &f, ctl)?;
            if product.len() > 1 {
                f = polys.div_exact(&f, &product, ctl)?;
                self.products.push((product, degree));
            }
        }
        let degree = f.len() - 1;
        self.products.extend((degree > 0).then_some((f, degree)));
        Ok(())
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.products.iter().flat_map(|(product, degree)| std::iter::repeat_n(*degree, (product.len() - 1) / degree))
    }

    pub fn factors(self, polys: &Dense<F>, ctl: &Control) -> Result<Vec<List<F>>> {
        let mut factors = Vec::new();
        for (product, degree) in self.products {
            factors.append(&mut of_equal_degree(polys, product, degree, &self.x_to_q, ctl)?);
        }
        Ok(factors)
    }
}

/// Splits a monic product of distinct irreducibles of one degree.
///
/// Mod each of them, the trace of any polynomial is an element of the field. A test that half the field passes
/// sorts them in two, and one trace serves until it is the same mod all that are left.
fn of_equal_degree<F: FiniteField>(
    polys: &Dense<F>,
    f: List<F>,
    degree: usize,
    x_to_q: &List<F>,
    ctl: &Control,
) -> Result<Vec<List<F>>> {
    let (rng, task) = (&mut Rng::with_seed(3), ctl.task(f.len()));
    let first_trace = if degree == 1 { polys.x() } else { polys.zero() };
    let (mut pending, mut factors) = (vec![(f, first_trace, x_to_q.clone())], Vec::new());
    while let Some((f, trace, x_to_q)) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            task.advance(degree)?;
            continue;
        }
        let modulo = Modulo::new(polys, f, ctl)?;
        let (mut trace, x_to_q) = (modulo.reduce(trace)?, modulo.reduce(x_to_q)?);
        if trace.len() < 2 {
            let frobenius = Frobenius::new(&modulo, &x_to_q, degree - 1)?;
            while trace.len() < 2 {
                let any = polys.trimmed((0..modulo.degree()).map(|_| polys.0.random(rng)).collect());
                trace = orbit_sum(&modulo, any, degree, |g| frobenius.apply(&modulo, g))?;
            }
        }
        let part = loop {
            let part = polys.gcd(&modulo.f, &half_test(&modulo, &trace, rng)?, ctl)?;
            if (2..modulo.f.len()).contains(&part.len()) {
                break part;
            }
        };
        pending.push((polys.div_exact(&modulo.f, &part, ctl)?, trace.clone(), x_to_q.clone()));
        pending.push((part, trace, x_to_q));
    }
    Ok(factors)
}

/// A random polynomial in t that vanishes on about half the field: (t + c)^((q − 1)/2) − 1, or for even q the trace
/// of c·t down to GF(2).
fn half_test<F: FiniteField>(modulo: &Modulo<F>, t: &List<F>, rng: &mut Rng) -> Result<List<F>> {
    let Modulo { polys, ctl, .. } = *modulo;
    let (c, q) = (polys.0.random(rng), polys.0.size());
    if !q.bit(0) {
        return orbit_sum(modulo, polys.scale(t, &c, ctl)?, polys.0.degree(), |g| modulo.mul(g, g));
    }
    polys.sub(&modulo.pow(&polys.add(t, &vec![c], ctl)?, &(q >> 1))?, &polys.one(), ctl)
}

/// g + step(g) + step(step(g)) + …, to `count` terms.
fn orbit_sum<F: FiniteField>(
    modulo: &Modulo<F>,
    g: List<F>,
    count: usize,
    step: impl Fn(&List<F>) -> Result<List<F>>,
) -> Result<List<F>> {
    (1..count).try_fold(g.clone(), |sum, _| modulo.polys.add(&step(&sum)?, &g, modulo.ctl))
}
