//! A sum of waves as a polynomial in the cosines and sines of a few simple angles.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::{Function, Spelling, Term, Wave};
use crate::algebraic::Relation;
use crate::base::{Arrange, Control, Result};
use crate::closed::{Atom, FORMAL, Form, POLYNOMIALS, monomial, scaled};
use crate::ring::{Fraction, Monomial, Poly, Quotients, Ring, Symbol};

const MOST_MULTIPLE: u64 = 12;
const MOST_WAVES_OF_ROOTS: usize = 3;
/// The most terms that the waves may give together.
const MOST_TERMS: u64 = 20_000;

/// A simple angle, and the indeterminates that stand for its cosine and sine.
struct Simple {
    product: Monomial,
    step: BigRational,
    cosine: Symbol,
    sine: Symbol,
}

fn share(angle: &Fraction, product: &Monomial) -> BigRational {
    let own = angle.numerator().terms().iter().find(|(other, _)| other == product);
    own.map_or(BigRational::zero(), |(_, c)| BigRational::new(c.clone(), angle.denominator().norm()))
}

/// One for each choice of simple angles: the largest, their halves, and the bare letters.
pub fn spellings(waves: &[Wave], ctl: &Control) -> Result<Vec<Spelling>> {
    // The parts of sums of roots are unrelated atoms, and splitting their angles only lengthens them.
    let has_parts = |wave: &Wave| Atom::within(&wave.angle).iter().any(|atom| matches!(atom.form, Form::Part(..)));
    if !waves.iter().all(|wave| wave.angle.is_polynomial())
        || waves.len() > MOST_WAVES_OF_ROOTS && waves.iter().any(has_parts)
    {
        return Ok(Vec::new());
    }
    let mut largest = BTreeMap::<Monomial, BigRational>::new();
    for angle in waves.iter().map(|wave| &wave.angle) {
        for (product, _) in angle.numerator().terms() {
            let (step, q) = (largest.entry(product.clone()).or_default(), share(angle, product));
            *step = BigRational::new(step.numer().gcd(q.numer()), step.denom().lcm(q.denom()));
        }
    }
    let choices: [fn(&BigRational) -> BigRational; 4] = [
        |step| BigRational::new(BigInt::one(), step.denom().clone()),
        |step| if step.numer().is_even() { step / BigInt::from(2) } else { step.clone() },
        BigRational::clone,
        |step| step / BigInt::from(2),
    ];
    let mut products = Vec::from_iter(largest.keys());
    products.arrange_by_key(|product| Vec::from_iter(product.powers().map(|(x, _)| x.name())));
    let (mut all, mut tried) = (Vec::new(), Vec::new());
    for choice in choices {
        let steps = Vec::from_iter(products.iter().map(|&product| choice(&largest[product])));
        if !tried.contains(&steps) {
            let simple = |(k, (&product, step)): (usize, (&&Monomial, &BigRational))| Simple {
                product: product.clone(),
                step: step.clone(),
                cosine: Symbol::fresh(&format!("cosine {k}")),
                sine: Symbol::fresh(&format!("sine {k}")),
            };
            all.extend(spelling(waves, &Vec::from_iter(products.iter().zip(&steps).enumerate().map(simple)), ctl)?);
            tried.push(steps);
        }
    }
    Ok(all)
}

/// `None` if it would be long.
fn spelling(waves: &[Wave], angles: &[Simple], ctl: &Control) -> Result<Option<Spelling>> {
    let (mut groups, mut cost) = (Vec::<(&[Function], Vec<Result<Fraction>>)>::new(), 0u64);
    for wave in waves {
        let multiples =
            angles.iter().map(|angle| (share(&wave.angle, &angle.product) / &angle.step).to_integer().to_i64());
        let multiples = multiples.map(|k| k.filter(|k| k.unsigned_abs() <= MOST_MULTIPLE));
        let Some(multiples) = multiples.collect::<Option<Vec<_>>>() else { return Ok(None) };
        cost = cost.saturating_add(multiples.iter().fold(1, |terms, k| (k.unsigned_abs() + 1).saturating_mul(terms)));
        if cost > MOST_TERMS {
            return Ok(None);
        }
        let [cosine, sine] = expanded(angles, &multiples, ctl)?;
        let terms = [FORMAL.mul(&wave.cosine, &cosine.into(), ctl), FORMAL.mul(&wave.sine, &sine.into(), ctl)];
        match groups.iter_mut().find(|(size, _)| *size == wave.size) {
            Some((_, group)) => group.extend(terms),
            None => groups.push((&wave.size, terms.into())),
        }
    }
    let values = angles.iter().map(|angle| scaled(&monomial(&angle.product), &angle.step, ctl));
    let (values, mut terms) = (values.collect::<Result<Vec<_>>>()?, Vec::new());
    for (size, group) in groups {
        let sum = FORMAL.sum(group, ctl)?;
        let is_wave = |x| angles.iter().any(|angle| angle.cosine == x || angle.sine == x);
        for (product, coefficient) in shortest(sum.numerator().clone(), angles, ctl)?.collect(is_wave) {
            let mut functions = size.to_vec();
            for (angle, value) in angles.iter().zip(&values) {
                let [cosines, sines] = [angle.cosine, angle.sine].map(|x| product.exponent(x));
                functions.extend((cosines > 0).then(|| Function::Cos(value.clone(), cosines)));
                functions.extend((sines > 0).then(|| Function::Sin(value.clone(), sines)));
            }
            terms.push(Term { coefficient: FORMAL.ratio(&coefficient, sum.denominator(), ctl)?, functions });
        }
    }
    Ok(Some(terms))
}

/// The cosine and the sine of a sum of multiples of the angles, by the addition formulas.
fn expanded(angles: &[Simple], multiples: &[i64], ctl: &Control) -> Result<[Poly; 2]> {
    let (ring, mut cosine, mut sine) = (POLYNOMIALS, Poly::one(), Poly::default());
    for (angle, k) in angles.iter().zip(multiples) {
        let (c, s) = (Poly::indeterminate(angle.cosine), ring.signed(*k < 0, Poly::indeterminate(angle.sine)));
        for _ in 0..k.unsigned_abs() {
            (cosine, sine) =
                (ring.dot([(&cosine, &c), (&sine, &ring.neg(&s))], ctl)?, ring.dot([(&sine, &c), (&cosine, &s)], ctl)?);
        }
    }
    Ok([cosine, sine])
}

/// For each angle in turn, p without the squares of its sine or without those of its cosine, whichever is shorter.
fn shortest(mut p: Poly, angles: &[Simple], ctl: &Control) -> Result<Poly> {
    let without = |p: &Poly, angle: &Simple, x: Symbol| {
        let squares = [angle.cosine, angle.sine].map(|x| (Monomial::power(x, 2), BigInt::one()));
        let circle = POLYNOMIALS.gather([&squares[..], &[(Monomial::default(), -BigInt::one())]].concat());
        let mut reduced = p.clone();
        Relation::new(&POLYNOMIALS, x, circle)
            .reduce(&POLYNOMIALS, &mut reduced, &mut BigInt::one(), ctl)
            .map(|_| reduced)
    };
    for angle in angles {
        p = without(&p, angle, angle.sine)?;
    }
    for angle in angles {
        let other = without(&p, angle, angle.cosine)?;
        if other.len() < p.len() {
            p = other;
        }
    }
    Ok(p)
}
