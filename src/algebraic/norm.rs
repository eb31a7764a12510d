//! Products of conjugates: they invert a number, and give minimal polynomials.

use num_bigint::BigInt;

use super::tower::tower;
use super::{FORMAL, Generator, NUMBERS, QuotientRing};
use crate::base::{Control, Result, limits};
use crate::fast::Methods;
use crate::ring::{Field, Fraction, Fractions, GcdDomain, Poly, Ring, Symbol};

/// p at the other root of its last generator, if that is quadratic over the earlier ones. Times p, it is free of
/// that generator, and square roots of rationals never fill their whole field this way.
fn partner(p: &Poly, held: &[&'static Generator], ctl: &Control) -> Result<Option<Poly>> {
    let field = tower(held, ctl)?;
    let Some(last) = field.relations.last().filter(|last| last.degree == 2) else { return Ok(None) };
    limits::check_field(p.collect(|x| field.is_generator(x)).len())?;
    last.at_other_root(p, ctl).map(Some)
}

/// The inverse of a reduced polynomial that is not zero.
pub fn inverse(p: &Poly, ctl: &Control) -> Result<Option<Fraction>> {
    let held = Generator::within(p);
    if held.is_empty() {
        return FORMAL.inverse(&p.clone().into(), ctl).map(Some);
    }
    let Some(partner) = partner(p, &held, ctl)? else {
        let inverse = tower(&held, ctl)?.inverse(p, ctl)?;
        return inverse.map(|inverse| NUMBERS.reduced(&inverse, ctl)).transpose();
    };
    let partner = NUMBERS.element(&partner, ctl)?;
    NUMBERS.div(&partner, &NUMBERS.mul(&p.clone().into(), &partner, ctl)?, ctl).map(Some)
}

/// A polynomial over Z that p divides, and whose other factors are conjugates of p.
pub fn norm(p: &Poly, ctl: &Control) -> Result<Poly> {
    let held = Generator::within(p);
    if held.is_empty() {
        return Ok(p.clone());
    }
    match partner(p, &held, ctl)? {
        Some(partner) => norm(NUMBERS.element(&FORMAL.0.mul(p, &partner, ctl)?, ctl)?.numerator(), ctl),
        None => Ok(Fractions::det(&tower(&held, ctl)?.matrix(&p.clone().into(), ctl)?, ctl)?.numerator().clone()),
    }
}

/// The minimal polynomial of a number: primitive, with a positive leading coefficient, from the constant up.
pub fn minpoly(a: &Fraction, ctl: &Control) -> Result<Vec<BigInt>> {
    let (t, field) = (Symbol::t(), tower(&Generator::within(a.numerator()), ctl)?);
    let power = if field.relations.iter().all(|relation| relation.degree <= 2) {
        norm(FORMAL.sub(&Poly::indeterminate(t).into(), a, ctl)?.numerator(), ctl)?
    } else {
        let power = field.charpoly(&QuotientRing::new(&field).reduced(a, ctl)?, ctl)?;
        Poly::from_list(&power, t)
    };
    // The gcd with the derivative holds all copies of the minimal polynomial but one, and the content.
    let repeated = FORMAL.0.gcd(&power, &power.derivative(t), ctl)?;
    Ok(FORMAL.0.normalised(&FORMAL.0.div_exact(&power, &repeated, ctl)?)?.to_list(t))
}
