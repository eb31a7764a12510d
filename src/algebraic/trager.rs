//! Trager's method for the minimal polynomial of a generator g over a number field K, where g is a root of f.
//!
//! K[g]/(f) is a product of fields, one for each factor of f. If an element θ has a squarefree characteristic
//! polynomial over Q, they are also one for each factor h of that, and so the degree of g's factor is known. The
//! factor itself has far smaller coefficients than h(θ) does. It is guessed from primes, and then checked.

use std::sync::Arc;

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::enclosure::{self, Precision};
use super::{FORMAL, Generator, Ideal, QuotientRing, Relation, integer, split};
use crate::base::{Control, Result, limits};
use crate::factor;
use crate::fast::integer::reconstruct;
use crate::fast::{Echelon, Elimination};
use crate::matrix::Matrix;
use crate::ring::sparse::{self, Remainders};
use crate::ring::{
    Dense, FiniteField, Fraction, ImageField, Integers, Modulus, Monomial, Quotients, Residues, Ring, WordField, big,
};

/// The matrix that multiplies by an element, with integer entries.
struct Multiplier {
    /// The nonzero entries of each column, with their rows.
    columns: Vec<Vec<(usize, BigInt)>>,
}

impl Multiplier {
    /// For the least multiple of θ that has one, which comes with it.
    fn new(algebra: &Arc<Ideal>, theta: &Fraction, ctl: &Control) -> Result<(Multiplier, Fraction)> {
        let (matrix, size) = (algebra.matrix(theta, ctl)?, algebra.dimension());
        let (entries, scale) = FORMAL.over_common_denominator(matrix.entries().iter(), ctl)?;
        let entry = |i: usize, j: usize| Some((i, entries[i * size + j].terms().first()?.1.clone()));
        let columns = (0..size).map(|j| (0..size).filter_map(|i| entry(i, j)).collect()).collect();
        Ok((Multiplier { columns }, FORMAL.mul(theta, &scale.into(), ctl)?))
    }

    /// From the constant up, by Newton's identities. In a tower, the trace of an element is its last coordinate once
    /// it is multiplied by the derivatives of all the relations.
    fn charpoly(&self, algebra: &Arc<Ideal>, ctl: &Control) -> Result<Vec<BigInt>> {
        let (size, ring) = (self.columns.len(), QuotientRing::new(algebra));
        let slopes = algebra.relations.iter().map(|r| ring.element(&r.polynomial.derivative(r.generator), ctl));
        let slope = ring.product(slopes, ctl)?;
        let mut power = vec![BigInt::ZERO; size];
        slope.numerator().terms().iter().for_each(|(monomial, c)| power[algebra.place(monomial)] = c.clone());
        let (unit, task) = (power[size - 1].clone(), ctl.task(size));
        let (mut sums, mut falling) = (Vec::new(), vec![BigInt::one()]);
        for k in 1..=size {
            task.advance(1)?;
            let mut next = vec![BigInt::ZERO; size];
            for (column, weight) in self.columns.iter().zip(&power).filter(|(_, weight)| !weight.is_zero()) {
                column.iter().for_each(|(i, entry)| next[*i] += weight * entry);
            }
            power = next;
            sums.push(&power[size - 1] * size / &unit);
            falling.push(-Integers.dot(falling.iter().zip(sums.iter().rev()), ctl)? / k);
        }
        falling.reverse();
        Ok(falling)
    }

    /// Mod p, the linear maps w·q(θ)·θ^k, for a random w and k below `count`, at the first `count + 1` monomials.
    fn functionals(&self, q: &[BigInt], count: usize, field: WordField, ctl: &Control) -> Result<Matrix<Residues>> {
        let image =
            |column: &Vec<(usize, BigInt)>| Vec::from_iter(column.iter().map(|(i, entry)| (*i, field.image(entry))));
        let (columns, mut rng) = (Vec::from_iter(self.columns.iter().map(image)), Rng::with_seed(field.0));
        let times = |row: &[u64]| -> Result<Vec<u64>> {
            ctl.poll()?;
            columns.iter().map(|column| field.dot(column.iter().map(|(i, entry)| (&row[*i], entry)), ctl)).collect()
        };
        let (w, mut row) = (Vec::from_iter(columns.iter().map(|_| field.random(&mut rng))), vec![0; columns.len()]);
        for c in q.iter().rev() {
            row = times(&row)?;
            field.sub_combination(&mut row, &[field.image(&-c)], &w, 0, ctl)?;
        }
        let mut entries = Vec::new();
        for _ in 0..count {
            entries.extend(row[..=count].iter().map(|&entry| BigInt::from(entry)));
            row = times(&row)?;
        }
        Ok(Matrix::new(&Residues(Modulus::new(field.0.into())?), count, count + 1, entries))
    }
}

/// Monic, from the constant up.
pub fn minimal(below: &Arc<Ideal>, f: &Relation, g: &Generator, ctl: &Control) -> Result<Vec<Fraction>> {
    let (above, polys, mut rng) = (below.with(f.clone()), Dense(QuotientRing::new(below)), Rng::with_seed(1));
    limits::check_field(above.dimension())?;
    let (whole, mut spread) = (split::monic(&polys, f, ctl)?, above.relations.len() as i64);
    let (multiplier, theta, mut factors) = loop {
        spread *= 2;
        let term = |relation: &Relation| (Monomial::power(relation.generator, 1), rng.i64(-spread..=spread).into());
        let theta =
            QuotientRing::new(&above).element(&FORMAL.0.gather(above.relations.iter().map(term).collect()), ctl)?;
        let (multiplier, theta) = Multiplier::new(&above, &theta, ctl)?;
        let (_, factors) = factor::over_integers(&multiplier.charpoly(&above, ctl)?, ctl)?;
        if factors.iter().all(|(_, exponent)| *exponent == 1) {
            break (multiplier, theta, Vec::from_iter(factors.into_iter().map(|(h, _)| h)));
        }
    };
    if factors.len() == 1 {
        return Ok(whole);
    }
    let at_theta = |k: usize, precision: &mut Precision| {
        precision.polynomial(&Vec::from_iter(factors[k].iter().cloned().map(integer)), &theta)
    };
    let own = enclosure::vanishing(factors.len(), 1, &at_theta, ctl)?[0];
    let degree = factors.swap_remove(own).len() - 1;
    let others = Dense(Integers).product(factors.into_iter().map(Ok), ctl)?;

    // The first `degree` monomials are a basis of g's field, and the next is the power of g that its factor rewrites.
    // The maps that vanish on the other fields see the one relation among those.
    let (basis, mut known) = (above.basis(), Remainders::default());
    for p in sparse::primes() {
        let functionals = multiplier.functionals(&others, degree, WordField(p), ctl)?;
        let Echelon { rref, pivots } = Residues::echelon(&functionals, ctl)?.result;
        if pivots.get(degree - 1) != Some(&(degree - 1)) {
            continue;
        }
        let image = basis.iter().zip(rref.col(degree)).map(|(monomial, c)| (monomial.clone(), -c));
        known.add(&FORMAL.0.gather(image.collect()), &functionals.ring().0, ctl)?;
        let residues = Vec::from_iter(known.poly.terms().iter().map(|(_, c)| big::modulo(c, known.product())));
        let Some((lead, tail)) =
            reconstruct::fractions(&residues, known.product(), known.product().bits() / 2 - 1, ctl)?
        else {
            continue;
        };
        let terms = known
            .poly
            .terms()
            .iter()
            .map(|(monomial, _)| monomial.clone())
            .zip(tail)
            .chain([(basis[degree].clone(), lead)]);
        let guess = split::monic(&polys, &Relation::new(&FORMAL.0, g.symbol, FORMAL.0.gather(terms.collect())), ctl)?;
        let (rest, remainder) = polys.div_rem(&whole, &guess, ctl)?;
        if remainder.is_empty() && split::satisfied(vec![guess.clone(), rest], g, ctl)? == guess {
            return Ok(guess);
        }
    }
    Err(limits::too_large_a_field())
}
