//! The factor of a generator's polynomial, over a number field, that the generator is a root of.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::Zero;

use super::enclosure::{self, Precision};
use super::{FORMAL, Generator, Kind, QuotientRing, Relation};
use crate::base::{Control, Result};
use crate::ring::{Dense, Field, Fraction, Poly, Ring, Symbol};

type Polys = Dense<QuotientRing>;

/// The coefficients of p in x, from the constant up.
fn coefficients(polys: &Polys, p: &Poly, x: Symbol, ctl: &Control) -> Result<Vec<Fraction>> {
    let parts = p.coefficients(x);
    let part = |k| parts.get(&k).map_or_else(|| Ok(polys.0.zero()), |part| polys.0.element(part, ctl));
    Ok(polys.trimmed((0..=p.degree(x)).map(part).collect::<Result<_>>()?))
}

pub fn monic(polys: &Polys, relation: &Relation, ctl: &Control) -> Result<Vec<Fraction>> {
    let f = coefficients(polys, &relation.polynomial, relation.generator, ctl)?;
    let scale = FORMAL.inverse(&f[f.len() - 1], ctl)?;
    polys.scale(&f, &scale, ctl)
}

/// The polynomial that another root of g's polynomial has in the field of the `lower` generators, if that is shorter,
/// and g is a root of it too. So it is for the eigenvalues of a matrix with irrational entries.
pub fn of_sibling(polys: &Polys, g: &Generator, lower: &[&Generator], ctl: &Control) -> Result<Option<Vec<Fraction>>> {
    for (other, relation) in lower.iter().zip(&polys.0.ideal().relations).rev() {
        if other.is_sibling_of(g) && (2..=g.degree() / 2).contains(&relation.degree) {
            let shared = monic(polys, relation, ctl)?;
            let (rest, _) = polys.div_rem(&monic(polys, g.relation(ctl)?, ctl)?, &shared, ctl)?;
            if satisfied(vec![shared.clone(), rest], g, ctl)? == shared {
                return Ok(Some(shared));
            }
        }
    }
    Ok(None)
}

/// Splits from f, of which g is a root, the roots that are seen to lie in the field of the `lower` generators: other
/// roots of g's polynomial, their negatives if it is even, and a power of a root of unity.
pub fn by_known_roots(
    polys: &Polys,
    mut f: Vec<Fraction>,
    g: &Generator,
    lower: &[&Generator],
    ctl: &Control,
) -> Result<Vec<Fraction>> {
    let field = &polys.0;
    let Kind::Root(roots, k) = g.kind else { return Ok(f) };
    let linear = |root: &Fraction| Ok(vec![field.neg(&field.reduced(root, ctl)?), field.one()]);
    let (n, real, mut known) = (roots.degree(), roots.real_count(), BTreeMap::new());
    for other in lower {
        let Kind::Root(same, j) = other.kind else { continue };
        if std::ptr::eq(same, roots) {
            known.insert(j, other.number());
            // Negation reverses the order of the real roots, and that of the others.
            if roots.coefficients().iter().skip(1).step_by(2).all(BigInt::is_zero) {
                known.insert(if j < real { real - 1 - j } else { real + n - 1 - j }, field.neg(&other.number()));
            }
        }
    }
    if let Some(itself) = known.get(&k) {
        return linear(itself);
    }
    for root in known.values() {
        let (rest, remainder) = polys.div_rem(&f, &linear(root)?, ctl)?;
        if remainder.is_empty() {
            f = rest;
        }
    }
    let Some(guess) = power_near(field, g, lower, ctl)? else { return Ok(f) };
    let (rest, remainder) = polys.div_rem(&f, &linear(&guess)?, ctl)?;
    if !remainder.is_empty() {
        return Ok(f);
    }
    satisfied(vec![linear(&guess)?, rest], g, ctl)
}

/// The one of some coprime polynomials that g is a root of.
pub fn satisfied(mut factors: Vec<Vec<Fraction>>, g: &Generator, ctl: &Control) -> Result<Vec<Fraction>> {
    let value = |k: usize, precision: &mut Precision| precision.polynomial(&factors[k], &g.number());
    let own = enclosure::vanishing(factors.len(), 1, &value, ctl)?[0];
    Ok(factors.swap_remove(own))
}

/// A guess: plus or minus a power of a lower root on the unit circle, which looks equal to g.
fn power_near(field: &QuotientRing, g: &Generator, lower: &[&Generator], ctl: &Control) -> Result<Option<Fraction>> {
    let mut precision = Precision::new(64, ctl);
    let mut estimate = |g: &Generator| precision.of(&g.number()).map(|z| z.estimate(64));
    let (target, is_near) = (estimate(g)?, |a: Complex64, b: Complex64| (a - b).norm() < 1e-9);
    for other in lower.iter().filter(|_| is_near(target.norm().into(), 1.0.into())) {
        let (base, most) = (estimate(other)?, 8 * other.degree());
        let signed = (1..most).flat_map(|k| [(k, false, base.powu(k)), (k, true, -base.powu(k))]);
        if let Some((k, negative, _)) = signed.into_iter().find(|&(.., power)| is_near(power, target)) {
            return Ok(Some(field.signed(negative, field.pow(&other.number(), &k.into(), ctl)?)));
        }
    }
    Ok(None)
}
