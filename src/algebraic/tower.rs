//! The field of some generators: each with its minimal polynomial over those before it.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::{
    FORMAL, Generator, Ideal, Kind, NUMBERS, QuotientRing, Relation, cleared, integer, places, radicals, split,
    symmetric, trager,
};
use crate::base::memo::Memoized;
use crate::base::{Control, Result, limits};
use crate::ring::{Dense, Fraction, Monomial, Poly, Quotients, Ring, Symbol, big};

#[derive(PartialEq, Eq, Hash)]
struct TowerOf(Vec<Symbol>);

impl Memoized for TowerOf {
    type Answer = Arc<Ideal>;

    fn bytes(&self, tower: &Arc<Ideal>) -> usize {
        tower.relations.iter().map(|relation| 2 * relation.polynomial.bytes()).sum()
    }
}

/// Reduces p in the field of its generators, as `Relation::reduce` does. The cheap relations come first, and a
/// generator that has cancelled is dropped, so a field is built only as far as the result needs it.
pub fn reduce(p: &mut Poly, scale: &mut BigInt, ctl: &Control) -> Result<()> {
    let mut held = Generator::within(p);
    by_own_relations(p, scale, &held, ctl)?;
    if are_independent(&held) || are_upright_and_independent(&held, ctl)? {
        return Ok(());
    }
    if let Some(split) = with_finer_surds(p, &held, ctl)? {
        (*p, *scale) = (split.numerator().clone(), &*scale * split.denominator().norm());
        return Ok(());
    }
    symmetric::reduce(p, scale, ctl)?;
    held = Generator::within(p);
    let mut count = 0;
    while count < held.len() && !are_independent(&held) {
        count += 1;
        if tower(&held[..count], ctl)?.reduce(p, scale, ctl)? {
            let left = Generator::within(p);
            if left.len() < held.len() {
                (held, count) = (left, 0);
            }
        }
    }
    Ok(())
}

/// Reduces p by the relations that define its generators. That of 1/√n has a long denominator, so the terms with one
/// such generator are kept apart from those with another, and no term is multiplied by them all.
fn by_own_relations(p: &mut Poly, scale: &mut BigInt, held: &[&Generator], ctl: &Control) -> Result<()> {
    let in_turn = |p: &mut Poly, scale: &mut BigInt| {
        for generator in held.iter().rev() {
            if p.degree(generator.symbol) >= generator.degree() {
                generator.relation(ctl)?.reduce(&FORMAL.0, p, scale, ctl)?;
            }
        }
        Ok(())
    };
    let is_squared = |g: &&&Generator| g.is_reciprocal() && p.degree(g.symbol) >= 2;
    let squared = Vec::from_iter(held.iter().filter(is_squared).map(|generator| generator.symbol));
    if squared.len() < 2 {
        return in_turn(p, scale);
    }
    let reduced = |(monomial, part): (Monomial, Poly)| {
        let (mut part, mut own) = (FORMAL.0.mul(&part, &Poly::term(monomial, BigInt::one()), ctl)?, BigInt::one());
        in_turn(&mut part, &mut own)?;
        FORMAL.ratio(&part, &Poly::constant(own), ctl)
    };
    let sum = FORMAL.sum(p.collect(|x| squared.contains(&x)).into_iter().map(reduced), ctl)?;
    (*p, *scale) = (sum.numerator().clone(), &*scale * sum.denominator().norm());
    Ok(())
}

/// p, reduced, if it holds the square root of a number that was too hard to factor, and another shows a factor of it.
fn with_finer_surds(p: &Poly, held: &[&Generator], ctl: &Control) -> Result<Option<Fraction>> {
    let radicands = held.iter().filter_map(|g| if let Kind::Surd(n) = &g.kind { Some((g, n)) } else { None });
    for (coarse, n) in radicands.clone().filter(|(g, n)| n.bits() > 64 && p.degree(g.symbol) > 0) {
        ctl.poll()?;
        if let Some(shared) =
            radicands.clone().map(|(_, m)| big::gcd(m, n)).find(|shared| !shared.is_one() && shared != n)
        {
            let [first, second] = [n / &shared, shared].map(|part| radicals::sqrt(&integer(part), ctl));
            let product = NUMBERS.mul(&first?, &second?, ctl)?;
            return Generator::replace(&p.clone().into(), &|g| Ok((g == *coarse).then(|| product.clone())), ctl)
                .map(Some);
        }
    }
    Ok(None)
}

/// Whether the defining relations are plainly the minimal ones. No product of coprime non-squares is a square.
fn are_independent(generators: &[&Generator]) -> bool {
    let mut product = BigInt::one();
    let is_coprime = |generator: &&Generator| match &generator.kind {
        Kind::Surd(n) => {
            let shared = big::gcd(n, &product);
            product *= n;
            shared.is_one()
        }
        Kind::Root(..) | Kind::Sqrt { .. } => false,
    };
    generators.len() <= 1 || generators.iter().all(is_coprime)
}

/// The same for one root and square roots above it, of which some are 1/√n. That has the field of √n, which is built
/// without the long inverse of n.
fn are_upright_and_independent(generators: &[&'static Generator], ctl: &Control) -> Result<bool> {
    let roots = generators.iter().filter(|generator| matches!(generator.kind, Kind::Root(..))).count();
    if roots != 1 || generators.len() > 4 || !generators.iter().any(|generator| generator.is_reciprocal()) {
        return Ok(false);
    }
    let upright = Generator::closure(generators.iter().map(|generator| generator.upright().symbol));
    let whole: usize = generators.iter().map(|generator| generator.degree() as usize).product();
    Ok(upright.len() == generators.len() && whole <= limits::FIELD_DEGREE && tower(&upright, ctl)?.dimension() == whole)
}

/// For generators in order, with all that lie under their roots.
pub fn tower(generators: &[&'static Generator], ctl: &Control) -> Result<Arc<Ideal>> {
    TowerOf(generators.iter().map(|generator| generator.symbol).collect()).answer(|| match generators.split_last() {
        Some((last, lower)) if !are_independent(generators) => {
            let below = tower(lower, ctl)?;
            Ok(below.with(minimal(last, lower, &below, ctl)?))
        }
        _ => {
            let relations = generators.iter().map(|generator| generator.relation(ctl).cloned());
            Ok(Ideal::new(FORMAL.0, relations.collect::<Result<_>>()?))
        }
    })
}

/// The minimal polynomial of g over the field `below` of the `lower` generators.
fn minimal(g: &'static Generator, lower: &[&'static Generator], below: &Arc<Ideal>, ctl: &Control) -> Result<Relation> {
    let polys = Dense(QuotientRing::new(below));
    let relation = |f: &[Fraction]| Ok(Relation::new(&FORMAL.0, g.symbol, cleared(g.symbol, f, ctl)?));
    let counted = lower.iter().zip(&below.relations).filter(|(generator, _)| !generator.is_surd());
    let counted: usize = counted.map(|(_, relation)| relation.degree as usize).product();

    let essential = lower.iter().filter(|generator| !generator.is_surd()).chain([&g]);
    let essential = Generator::closure(essential.map(|generator| generator.symbol));
    let f = if let Some(shared) = split::of_sibling(&polys, g, lower, ctl)? {
        split::by_known_roots(&polys, shared, g, lower, ctl)?
    } else if essential.len() <= lower.len() && !g.is_surd() {
        let f = split::monic(&polys, &tower(&essential, ctl)?.relations[essential.len() - 1], ctl)?;
        // Square roots make a Galois extension, so they could only split f into 2, 4, … factors of one degree.
        if f.len() % 2 == 0 {
            return relation(&f);
        }
        f
    } else {
        split::by_known_roots(&polys, split::monic(&polys, g.relation(ctl)?, ctl)?, g, lower, ctl)?
    };
    let (whole, degree) = (relation(&f)?, f.len() - 1);
    let least = places::least_degree(below, &whole, ctl)?;
    if counted > 1 {
        limits::check_field(counted * least)?;
    }
    if least == degree {
        return Ok(whole);
    }
    relation(&trager::minimal(below, &whole, g, ctl)?)
}
