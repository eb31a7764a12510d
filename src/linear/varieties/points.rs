//! Finitely many solutions over Q, by linear algebra in the quotient.
//!
//! Each unknown is a root of the minimal polynomial of its matrix there. A linear form that takes a different value at
//! each solution tells which roots belong together: each unknown is g(form)/h(form), for polynomials g and h.

use std::iter::successors;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::{MOST_SOLUTIONS, Solution, too_many};
use crate::algebraic::enclosure::{Enclosure, refine};
use crate::algebraic::{self, NUMBERS};
use crate::base::{Arrange, Control, Error, Result, parallel};
use crate::linear::Notes;
use crate::linear::forms::normal_forms::minpoly;
use crate::linear::polynomials::{dense, factoring, ideals};
use crate::matrix::Matrix;
use crate::ring::groebner::{Basis, Order, Terms};
use crate::ring::primes::is_prime;
use crate::ring::{Dense, Fraction, ImageField, Integers, Quotients, Rationals, Ring, Symbol, WordField};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// Fewer solutions are not worth a second thread.
const LEAST_SHARED: usize = 16;

/// The matrix of each unknown on the quotient, whose first basis vector is 1.
struct Quotient(Vec<AnyMatrix>);

/// In order. `None` unless the coefficients are rational and the solutions finitely many.
pub fn over_rationals(equations: &[Scalar], unknowns: &[Symbol], ctl: &Control) -> Result<Option<Vec<Solution>>> {
    let rational = |p: &Scalar| {
        let terms =
            ideals::terms(p, unknowns, ctl)?.into_iter().map(|(exponents, c)| Some((exponents, c.as_rational()?)));
        Ok(terms.collect::<Option<Terms<Rationals>>>())
    };
    let Some(given) = equations.iter().map(rational).collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    let mut basis = Basis::of(Rationals, Order::Degree, given, ctl)?;
    if basis.leads().any(|lead| lead.iter().all(|&e| e == 0)) {
        return Ok(Some(Vec::new()));
    }
    if basis.dimension(unknowns.len()) > 0 {
        return Ok(None);
    }
    let mut quotient = Quotient::of(&basis, unknowns.len(), ctl)?;
    let (mut minimal, mut repeated) = (Vec::new(), Vec::new());
    let of_unknown = |k: usize| minpoly(&quotient.0[k], unknowns[k], &mut Notes::default(), ctl);
    for (own, &x) in
        parallel::map(unknowns.len(), quotient.0[0].rows() >= LEAST_SHARED, of_unknown)?.iter().zip(unknowns)
    {
        let factors = factoring::factored(own, ctl)?.top;
        let squarefree =
            factors.iter().try_fold(Scalar::integer(1), |product, (factor, _)| product.mul(factor, ctl))?;
        if factors.iter().any(|(_, times)| *times > 1) {
            repeated.extend(rational(&squarefree)?);
        }
        minimal.push(dense(&squarefree, x, ctl)?.unwrap_or_default());
    }
    // With a squarefree polynomial in each unknown, each solution occurs once (Seidenberg).
    if !repeated.is_empty() {
        basis = Basis::of(Rationals, Order::Degree, [basis.elements, repeated].concat(), ctl)?;
        quotient = Quotient::of(&basis, unknowns.len(), ctl)?;
    }
    let roots = minimal.iter().map(|f| roots_of(f, ctl)).collect::<Result<Vec<_>>>()?;
    let mut places = quotient.places(&minimal, &roots, ctl)?;
    places.arrange();
    let solution =
        |own: Vec<usize>| own.into_iter().zip(&roots).map(|(k, all)| NUMBERS.scalar(all[k].clone())).collect();
    Ok(Some(places.into_iter().map(solution).collect()))
}

fn numbers(f: impl IntoIterator<Item = Scalar>, ctl: &Control) -> Result<Vec<Fraction>> {
    f.into_iter().map(|c| NUMBERS.embed(&c, ctl)).collect()
}

fn roots_of(f: &[Scalar], ctl: &Control) -> Result<Vec<Fraction>> {
    Ok(algebraic::roots::roots(&numbers(f.to_vec(), ctl)?, ctl)?.into_iter().map(|(root, _)| root).collect())
}

impl Quotient {
    fn of(basis: &Basis<Rationals>, unknowns: usize, ctl: &Control) -> Result<Quotient> {
        let monomials = basis.staircase(unknowns, MOST_SOLUTIONS).ok_or_else(too_many)?;
        let (places, size) = (FxHashMap::from_iter(monomials.iter().zip(0usize..)), monomials.len());
        let task = ctl.task(unknowns * size);
        let matrix = |k: usize| {
            ctl.reserve(size * size * size_of::<Scalar>())?;
            let mut entries = vec![Scalar::integer(0); size * size];
            for (j, monomial) in monomials.iter().enumerate() {
                task.advance(1)?;
                let mut raised = monomial.clone();
                raised[k] += 1;
                for (exponents, c) in basis.remainder(vec![(raised, num_traits::One::one())], ctl)? {
                    entries[places[&exponents] * size + j] = Rationals.scalar(c);
                }
            }
            AnyMatrix::from_scalars(size, size, &entries, ctl)
        };
        parallel::map(unknowns, size >= LEAST_SHARED, matrix).map(Quotient)
    }

    /// The matrix of a form that separates the solutions, and its minimal polynomial. Only finitely many forms fail.
    fn separating(&self, minimal: &[Vec<Scalar>], ctl: &Control) -> Result<(AnyMatrix, Vec<Scalar>)> {
        let (size, t) = (self.0[0].rows(), Symbol::t());
        if let Some(k) = minimal.iter().position(|f| f.len() == size + 1) {
            return Ok((self.0[k].clone(), minimal[k].clone()));
        }
        for base in 2.. {
            let shifted = |sum: AnyMatrix, next| sum.scale(&Scalar::integer(base), ctl)?.add(next, ctl);
            let form = self.0[1..].iter().try_fold(self.0[0].clone(), shifted)?;
            let f = dense(&minpoly(&form, t, &mut Notes::default(), ctl)?, t, ctl)?.unwrap_or_default();
            if f.len() == size + 1 {
                return Ok((form, f));
            }
        }
        Err(too_many())
    }

    /// h, and then the g of each unknown x. For a linear map ℓ to Q, g is the whole part of f(t)·Σ ℓ(x·formʲ)/tʲ⁺¹, and h is
    /// that of x = 1. Almost any ℓ leaves h without a root of f, which one prime shows.
    fn parametrization(&self, form: &AnyMatrix, f: &[Scalar], ctl: &Control) -> Result<Vec<Vec<BigInt>>> {
        let size = form.rows();
        let cleared = |a: &AnyMatrix| {
            let (entries, d) = Rationals.over_common_denominator(a.over(&Rationals, ctl)?.entries().iter(), ctl)?;
            Ok::<_, Error>((Matrix::new(&Integers, a.rows(), a.cols(), entries), d))
        };
        let coordinate = &mut |i, k: usize| {
            Ok(k.checked_sub(1).map_or(Scalar::integer(u8::from(i == 0)), |k| self.0[k].entry(i, 0)))
        };
        let (unknowns, _) = cleared(&AnyMatrix::collected((size, 1 + self.0.len()), ctl, coordinate)?)?;
        let ((form, d), (f, _)) = (cleared(form)?, cleared(&AnyMatrix::from_scalars(1, size + 1, f, ctl)?)?);
        let columns = Vec::from_iter((0..size).map(|k| Vec::from_iter((0..size).filter(|&i| !form.is_zero_at(i, k)))));
        let mut rng = fastrand::Rng::with_seed(0);
        for field in (1 << 31..).filter(|&p| is_prime(p)).map(WordField) {
            let (mut map, mut series) = (Matrix::from_fn(&Integers, 1, size, |_, _| rng.u8(..).into()), Vec::new());
            for j in 1..=size {
                series.push(map.mul(&unknowns, ctl)?.scale(&d.pow((size - j) as u32), ctl)?);
                let entry = |_, k: usize| Integers.dot(columns[k].iter().map(|&i| (&map[(0, i)], &form[(i, k)])), ctl);
                map = Matrix::build(&Integers, 1, size, ctl, entry)?;
            }
            let coefficient =
                |k, i| Integers.dot(f.row(0)[i + 1..].iter().zip(series.iter().map(|own| &own[(0, k)])), ctl);
            let all = Matrix::build_parallel(&Integers, unknowns.cols(), size, ctl, coefficient)?;
            let [h, image] = [all.row(0), f.row(0)].map(|list| Vec::from_iter(list.iter().map(|c| field.image(c))));
            if image[size] != 0 && h[size - 1] != 0 && Dense(field).gcd(&image, &h, ctl)?.len() == 1 {
                return Ok((0..all.rows()).map(|k| all.row(k).to_vec()).collect());
            }
        }
        Err(too_many())
    }

    /// For each solution, the place of each unknown among its `roots`, which are those of its `minimal` polynomial.
    fn places(&self, minimal: &[Vec<Scalar>], roots: &[Vec<Fraction>], ctl: &Control) -> Result<Vec<Vec<usize>>> {
        let size = self.0[0].rows();
        if let [only] = roots {
            return Ok((0..only.len()).map(|k| vec![k]).collect());
        }
        let (form, f) = self.separating(minimal, ctl)?;
        let polynomials = self.parametrization(&form, &f, ctl)?;
        let values = algebraic::roots::in_any_order(&numbers(f, ctl)?, ctl)?;
        let mut candidates = vec![Vec::from_iter(roots.iter().map(|own| Vec::from_iter(0..own.len()))); size];
        refine(128, ctl, |precision| {
            let enclosed = roots
                .iter()
                .map(|own| own.iter().map(|root| precision.of(root)).collect())
                .collect::<Result<Vec<Vec<_>>>>()?;
            let values = values.iter().map(|value| precision.of(value)).collect::<Result<Vec<_>>>()?;
            let precision = &*precision;
            parallel::chunks(&mut candidates, 1, size >= LEAST_SHARED, |at, left| {
                if left[0].iter().all(|own| own.len() <= 1) {
                    return Ok(());
                }
                let one = Enclosure::real(precision.one());
                let powers =
                    Vec::from_iter(successors(Some(one), |last| Some(precision.mul(last, &values[at]))).take(size));
                let below = Enclosure::combination(&polynomials[0], &powers);
                for ((top, own), all) in polynomials[1..].iter().zip(&mut left[0]).zip(&enclosed) {
                    if let Some(quotient) = precision.div(&Enclosure::combination(top, &powers), &below) {
                        own.retain(|&k| all[k].sub(&quotient).may_be_zero());
                    }
                }
                ctl.poll()
            })?;
            Ok(candidates.iter().flatten().all(|own| own.len() <= 1).then_some(()))
        })?;
        let only = |own: Vec<usize>| {
            own.first()
                .copied()
                .ok_or_else(|| Error::new("a root could not be identified, which is a fault in ringmat"))
        };
        candidates.into_iter().map(|each| each.into_iter().map(only).collect()).collect()
    }
}
