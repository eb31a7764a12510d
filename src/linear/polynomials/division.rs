//! Division with a remainder, and greatest common divisors, for numbers and for polynomials.

use std::collections::BTreeMap;

use crate::base::{Arrange, Control, Error, Result, limits, prose};
use crate::linear::{is_composite, polynomials};
use crate::ring::{GcdDomain, Polynomials, Symbol, big, fold_balanced};
use crate::scalar::{AnyRing, Dynamic, Scalar};

fn check_polynomial(a: &Scalar, what: &str) -> Result<()> {
    match a.is_proper_fraction() {
        true => Err(Error::new(format!("{what} needs numbers or polynomials, and {} is a fraction", a.brief()))
            .hint(prose!(["numerator(…)"], " and ", ["denominator(…)"], " take it apart"))),
        false => Ok(()),
    }
}

/// The quotient and the remainder. For real numbers the quotient is an integer and 0 ≤ r < |b|. Polynomials are divided
/// in `x`, or in an indeterminate in which b has a number as its leading coefficient.
pub fn divide(a: &Scalar, b: &Scalar, x: Option<Symbol>, ctl: &Control) -> Result<(Scalar, Scalar)> {
    let ring = a.ring().join(&b.ring())?;
    let (a, b) = (a.image(&ring, ctl)?, b.image(&ring, ctl)?);
    if b.is_zero() {
        return Err(Error::division_by_zero());
    }
    let quotient = match x {
        Some(x) => long_division(&a, &b, x, ctl)?,
        None if ring.has_indeterminates() || ring.moduli().is_some() => polynomial_quotient(&a, &b, ctl)?,
        None if b.sign(ctl)?.is_lt() => Scalar::Integer(-a.div(&b.neg(), ctl)?.floor(ctl)?),
        None => Scalar::Integer(a.div(&b, ctl)?.floor(ctl)?),
    };
    let remainder = a.sub(&quotient.mul(&b, ctl)?, ctl)?;
    Ok((quotient, remainder))
}

fn polynomial_quotient(a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
    [a, b].into_iter().try_for_each(|p| check_polynomial(p, "divide"))?;
    let mut candidates = Vec::from_iter(b.symbols());
    candidates.arrange_by(|x, y| y.is_main().cmp(&x.is_main()).then(x.cmp_names(y)));
    let Some(&x) = candidates.first() else { return a.div(b, ctl) };
    let quotient = long_division(a, b, x, ctl)?;
    if quotient.is_proper_fraction() {
        return Err(Error::new(format!("in powers of {x}, the quotient by {} is no polynomial", b.brief()))
            .hint(prose!("name the indeterminate to divide in, as in ", ["divide(a, b, {x})"])));
    }
    Ok(quotient)
}

/// The quotient of polynomials in x, whose coefficients may be fractions in the other indeterminates.
fn long_division(a: &Scalar, b: &Scalar, x: Symbol, ctl: &Control) -> Result<Scalar> {
    let terms = |p: &Scalar| {
        polynomials::terms(p, x, ctl)?.ok_or_else(|| Error::new(format!("{} is no polynomial in {x}", p.brief())))
    };
    let (mut rest, divisor, mut quotient) = (BTreeMap::from_iter(terms(a)?), terms(b)?, Vec::new());
    let ((degree, lead), lower) = divisor.split_first().ok_or_else(Error::division_by_zero)?;
    let inverse = lead.inverse(ctl)?;
    while let Some((k, c)) = rest.pop_last().filter(|(k, _)| k >= degree) {
        limits::check_terms(quotient.len()).and_then(|()| ctl.poll())?;
        let factor = c.mul(&inverse, ctl)?;
        for (j, d) in lower.iter().filter(|_| !factor.is_zero()) {
            let entry = rest.entry(k - degree + j).or_insert(Scalar::integer(0));
            *entry = entry.sub(&factor.mul(d, ctl)?, ctl)?;
        }
        quotient.push((k - degree, factor));
    }
    let term = |(k, c): (u32, Scalar)| c.mul(&Scalar::indeterminate(x).pow(&k.into(), ctl)?, ctl);
    fold_balanced(quotient.into_iter().map(term), |p, q| p.add(q, ctl), ctl)?.map_or(a.sub(a, ctl), Ok)
}

/// Of them all, in their common ring: positive, with its content over Z, and monic over a field.
pub fn gcd(all: &[Scalar], ctl: &Control) -> Result<Scalar> {
    let ring = common_ring(all, "gcd")?;
    all.iter().try_fold(Scalar::integer(0), |g, a| gcd_in(&ring, &g, a, ctl))
}

pub fn lcm(all: &[Scalar], ctl: &Control) -> Result<Scalar> {
    let ring = common_ring(all, "lcm")?;
    let Some((first, others)) = all.split_first() else { return Ok(Scalar::integer(1)) };
    // Mod n, each residue stands for the divisor of n that has the same multiples.
    if let AnyRing::Residues(_) = ring {
        let divisors = all.iter().map(|a| gcd_in(&ring, a, a, ctl)?.lift(ctl)).collect::<Result<Vec<_>>>()?;
        return lcm(&divisors, ctl)?.image(&ring, ctl);
    }
    let multiple = others.iter().try_fold(first.clone(), |m, a| match gcd_in(&ring, &m, a, ctl)? {
        g if g.is_zero() => Ok(g),
        g => m.mul(&a.div(&g, ctl)?, ctl),
    })?;
    gcd_in(&ring, &multiple, &Scalar::integer(0), ctl)
}

fn common_ring(all: &[Scalar], what: &str) -> Result<AnyRing> {
    all.iter().try_for_each(|a| check_polynomial(a, what))?;
    if let Some(a) = all.iter().find(|a| matches!(a, Scalar::Closed(_))) {
        return Err(Error::new(format!("{what} needs rationals, residues or polynomials, and this is {}", a.brief())));
    }
    let ring = AnyRing::common(all.iter().map(Scalar::ring))?;
    // As elements of a field they would all have the gcd 1, though 1 + im divides 2 among the Gaussian integers.
    match all
        .iter()
        .find(|a| matches!(a, Scalar::Algebraic(..) | Scalar::Quotient(..)))
        .filter(|_| !ring.has_indeterminates())
    {
        Some(a) => {
            Err(Error::new(format!("{what} needs rationals, residues or polynomials, and this is {}", a.brief())))
        }
        None => Ok(ring),
    }
}

fn gcd_in(ring: &AnyRing, a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
    let (a, b) = (a.image(ring, ctl)?, b.image(ring, ctl)?);
    let [(a_top, a_bottom), (b_top, b_bottom)] = [&a, &b].map(Scalar::as_quotient);
    let over_z = Polynomials::OVER_Z;
    match ring {
        AnyRing::Integers(_) | AnyRing::Rationals(_) => over_z
            .scalar(over_z.gcd(&a_top, &b_top, ctl)?)
            .div(&over_z.scalar(over_z.lcm(&a_bottom, &b_bottom, ctl)?), ctl),
        AnyRing::Residues(r) => {
            let [a, b] = [a_top, b_top].map(|p| p.as_constant().cloned().unwrap_or_default());
            Scalar::Integer(big::gcd(&big::gcd(&a, &b), r.0.value())).image(ring, ctl)
        }
        AnyRing::Algebraic(_) | AnyRing::Quotient(_) | AnyRing::Closed(_) => euclid(a, b, ctl),
        AnyRing::Polynomials(_) if is_composite(ring) => euclid(a, b, ctl),
        AnyRing::Polynomials(r) => Ok(r.scalar(r.gcd(&a_top, &b_top, ctl)?)),
        AnyRing::Fractions(r) => {
            let g = r.0.gcd(&a_top, &b_top, ctl)?;
            let lead = g.printed_terms(1).first().map_or(1.into(), |(_, c)| c.clone());
            r.0.scalar(g).div(&Scalar::Integer(lead), ctl)
        }
    }
}

/// The monic gcd of polynomials in one indeterminate. It is refused where a leading coefficient is no unit.
fn euclid(mut a: Scalar, mut b: Scalar, ctl: &Control) -> Result<Scalar> {
    let held = Vec::from_iter(&a.symbols() | &b.symbols());
    let ([] | [_]) = held[..] else {
        return Err(Error::new("over this ring, gcd and lcm need polynomials in one indeterminate"));
    };
    let x = held.first().copied().unwrap_or(Symbol::t());
    while !b.is_zero() {
        (a, b) = (b.clone(), divide(&a, &b, Some(x), ctl)?.1);
    }
    match polynomials::terms(&a, x, ctl)?.unwrap_or_default().first() {
        Some((_, lead)) => a.div(lead, ctl),
        None => Ok(a),
    }
}
