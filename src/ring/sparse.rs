//! The tools of sparse interpolation: values at the powers of a point, the coefficients that they determine, and
//! Chinese remainders.

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::primes::is_prime;
use super::{Dense, ImageField, Modulus, Monomial, Poly, Polynomials, Ring, Symbol, big};
use crate::base::{Control, Result};

pub type Point<E> = FxHashMap<Symbol, E>;

/// The largest prime below 2^62.
pub const FIRST_PRIME: u64 = (1 << 62) - 57;

pub fn primes() -> impl Iterator<Item = u64> {
    (0..=FIRST_PRIME).rev().filter(|&p| is_prime(p))
}

/// The value of the part of `monomial` that `point` covers.
pub fn value<F: ImageField>(field: &F, monomial: &Monomial, point: &Point<F::Elem>, ctl: &Control) -> Result<F::Elem> {
    let mut powers = monomial.powers().filter_map(|(y, k)| Some(field.power(point.get(&y)?, k.into(), ctl)));
    let first = powers.next().unwrap_or_else(|| Ok(field.one()))?;
    powers.try_fold(first, |product, power| field.mul(&product, &power?, ctl))
}

/// Sums of terms at step¹, step², …, for one product a term.
pub struct Walk<E> {
    /// The sum that a term belongs to, its present value, and its monomial's value at the step.
    pub terms: Vec<(usize, E, E)>,
    pub sums: usize,
}

impl<E: Clone> Walk<E> {
    /// Some indeterminates of p stay at `anchor` and some move by `steps`. The others decide the `place` of a term.
    pub fn new<F: ImageField<Elem = E>>(
        field: &F,
        p: &Poly,
        place: impl Fn(&Monomial) -> usize,
        [anchor, steps]: [&Point<E>; 2],
        ctl: &Control,
    ) -> Result<Self> {
        let start = |(monomial, c): &(Monomial, _)| {
            let first = field.mul(&field.image(c), &value(field, monomial, anchor, ctl)?, ctl)?;
            Ok((place(monomial), first, value(field, monomial, steps, ctl)?))
        };
        let terms: Vec<_> = p.terms().iter().map(start).collect::<Result<_>>()?;
        Ok(Walk { sums: terms.iter().map(|term| term.0 + 1).max().unwrap_or(0), terms })
    }

    pub fn advance<R: Ring<Elem = E>>(&mut self, ring: &R, ctl: &Control) -> Result<Vec<E>> {
        ctl.poll()?;
        let mut sums = vec![ring.zero(); self.sums];
        for (k, value, step) in &mut self.terms {
            *value = ring.mul(value, step, ctl)?;
            sums[*k] = ring.add(&sums[*k], value, ctl)?;
        }
        Ok(sums)
    }
}

/// Solves transposed Vandermonde systems: for each node, its c in every list of values Σ c·node¹, Σ c·node², ….
/// `None` if a node is zero or two are equal.
pub fn coefficients<F: ImageField>(
    polys: &Dense<F>,
    nodes: &[F::Elem],
    lists: &[Vec<F::Elem>],
    ctl: &Control,
) -> Result<Option<Vec<Vec<F::Elem>>>> {
    let (field, mut solved) = (&polys.0, Vec::new());
    let all =
        nodes.iter().try_fold(polys.one(), |p, node| ctl.poll().and_then(|()| polys.times_linear(&p, node, ctl)))?;
    for node in nodes {
        ctl.poll()?;
        // The polynomial that vanishes at all the other nodes picks out one c.
        let mut others = all[1..].to_vec();
        for k in (1..others.len()).rev() {
            others[k - 1] = field.add(&others[k - 1], &field.mul(&others[k], node, ctl)?, ctl)?;
        }
        let weight = field.mul(&polys.evaluate(&others, node, ctl)?, node, ctl)?;
        if field.is_zero(&weight) {
            return Ok(None);
        }
        let scale = field.inverse(&weight, ctl)?;
        let pick = |values: &Vec<F::Elem>| field.mul(&field.dot(others.iter().zip(values), ctl)?, &scale, ctl);
        solved.push(lists.iter().map(pick).collect::<Result<_>>()?);
    }
    Ok(Some(solved))
}

/// The polynomial over Z with the least coefficients that has the images seen so far.
#[derive(Clone)]
pub struct Remainders {
    pub poly: Poly,
    product: BigInt,
}

impl Default for Remainders {
    fn default() -> Self {
        Remainders { poly: Poly::default(), product: BigInt::one() }
    }
}

impl Remainders {
    pub fn product(&self) -> &BigInt {
        &self.product
    }

    pub fn add(&mut self, image: &Poly, p: &Modulus, ctl: &Control) -> Result<()> {
        let (ring, inverse) = (Polynomials::OVER_Z, p.inverse(&self.product)?);
        let correction = ring.map_coefficients(&ring.sub(image, &self.poly, ctl)?, |miss| {
            let digit = p.reduce(miss * &inverse);
            big::mul(&p.centred(digit), &self.product)
        });
        self.poly = ring.add(&self.poly, &correction, ctl)?;
        self.product *= p.value();
        Ok(())
    }

    /// Coefficients this far below the product of the primes are seldom an accident.
    pub fn is_settled(&self) -> bool {
        Polynomials::OVER_Z.bits(&self.poly) + 16 < self.product.bits()
    }
}
