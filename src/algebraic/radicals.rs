//! Principal roots.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::enclosure::{self, Precision, refine};
use super::{FORMAL, Generator, Kind, NUMBERS, as_rational, complex, integer, minpoly, rational, roots, surds};
use crate::base::{Arrange, Control, Result, limits};
use crate::factor;
use crate::ring::{Field, Fraction, Integers, Poly, Ring};

/// |a| as outer^n·inner, with inner an integer from which no nth power is seen to split off. `inner` comes as
/// powers of coprime bases.
fn split_power(a: &BigRational, n: u32, ctl: &Control) -> Result<(Fraction, Vec<(BigInt, u32)>)> {
    let (mut outer, mut inner) = (Vec::new(), Vec::new());
    for (part, sign) in [(a.numer(), 1), (a.denom(), -1)] {
        for (base, exponent) in factor::partly(part.magnitude(), ctl)? {
            let (whole, rest) = (sign * i64::from(exponent)).div_mod_floor(&n.into());
            let power = FORMAL.pow(&integer(base.clone()), &whole.unsigned_abs().into(), ctl)?;
            outer.push(if whole < 0 { FORMAL.inverse(&power, ctl) } else { Ok(power) });
            inner.extend((rest > 0).then(|| (base.into(), rest as u32)));
        }
    }
    Ok((FORMAL.product(outer, ctl)?, inner))
}

fn rational_sqrt(a: &BigRational, ctl: &Control) -> Result<Fraction> {
    if a.is_zero() {
        return Ok(integer(0));
    }
    let (outer, inner) = split_power(a, 2, ctl)?;
    let surds = inner.into_iter().map(|(base, _)| Generator::surd(base)).chain(a.is_negative().then(Generator::im));
    FORMAL.mul(&outer, &Poly::term(surds.map(|surd| (surd.symbol, 1)).collect(), BigInt::one()).into(), ctl)
}

/// √(u + v) = √((u + s)/2) ± √((u − s)/2), where u and v² are rational and s = √(u² − v²) is too.
fn denested(a: &Fraction, ctl: &Control) -> Result<Option<Fraction>> {
    let [(monomial, _), (last, u)] = a.numerator().terms() else { return Ok(None) };
    if !last.is_one() || !monomial.powers().all(|(x, _)| Generator::of(x).is_some_and(Generator::is_surd)) {
        return Ok(None);
    }
    let u = NUMBERS.ratio(Poly::constant(u.clone()), a.denominator(), ctl)?;
    let v = NUMBERS.sub(a, &u, ctl)?;
    let s = sqrt(&NUMBERS.mul(a, &NUMBERS.sub(&u, &v, ctl)?, ctl)?, ctl)?;
    if as_rational(&s).is_none() {
        return Ok(None);
    }
    // The first root is positive and the larger, so the sum is the principal root, and twice their product is v.
    let first = sqrt(&NUMBERS.div(&NUMBERS.add(&u, &s, ctl)?, &integer(2), ctl)?, ctl)?;
    NUMBERS.add(&first, &NUMBERS.div(&v, &NUMBERS.add(&first, &first, ctl)?, ctl)?, ctl).map(Some)
}

pub fn sqrt(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    if let Some(a) = as_rational(a) {
        return rational_sqrt(&a, ctl);
    }
    let is_real = complex::is_real(a, ctl)?;
    if is_real && complex::compare(a, &integer(0), ctl)?.is_lt() {
        return NUMBERS.mul(&Generator::im().number(), &sqrt(&NUMBERS.neg(a), ctl)?, ctl);
    }
    if let Some(root) = denested(a, ctl)? {
        return Ok(root);
    }
    let content = a.numerator().content();
    let (outer, _) = split_power(&BigRational::new_raw(content, a.denominator().norm()), 2, ctl)?;
    let radicand = FORMAL.div(a, &FORMAL.mul(&outer, &outer, ctl)?, ctl)?;
    let root = NUMBERS.mul(&outer, &Generator::sqrt(radicand.numerator().clone(), is_real, false).number(), ctl)?;
    surds::Search::default().square_root(root, a, ctl)
}

/// 1/√a, for a positive a.
pub fn reciprocal_sqrt(a: &Fraction, ctl: &Control) -> Result<Fraction> {
    let root = sqrt(a, ctl)?;
    if let [(monomial, _)] = root.numerator().terms()
        && let Some(own) = Generator::bare(&Poly::term(monomial.clone(), BigInt::one()).into())
        && let Kind::Sqrt { radicand, is_real: true, is_reciprocal: false, .. } = &own.kind
    {
        let reciprocal = Generator::sqrt(radicand.clone(), true, true);
        return FORMAL.mul(&reciprocal.number(), &FORMAL.div(&own.number(), &root, ctl)?, ctl);
    }
    NUMBERS.inverse(&root, ctl)
}

/// The nth root of least argument. The caller refuses an odd root of a negative number, which has two readings.
pub fn root(a: &Fraction, n: u32, ctl: &Control) -> Result<Fraction> {
    match n {
        _ if n == 1 || NUMBERS.is_zero(a) => return Ok(a.clone()),
        _ if n.is_multiple_of(2) => return root(&sqrt(a, ctl)?, n / 2, ctl),
        _ => {}
    }
    let Some(positive) = as_rational(a) else { return odd_root(a, n, ctl) };
    let (outer, inner) = split_power(&positive, n, ctl)?;
    let shared = inner.iter().fold(n, |shared, (_, exponent)| num_integer::gcd(shared, *exponent));
    if shared == n {
        return Ok(outer);
    }
    limits::check_field((n / shared) as usize)?;
    let powers = inner.iter().map(|(base, exponent)| Integers.pow(base, &(exponent / shared).into(), ctl));
    let inner = rational(&Integers.product(powers, ctl)?.into())?;
    NUMBERS.mul(&outer, &odd_root(&inner, n / shared, ctl)?, ctl)
}

/// Among the roots of m(tⁿ), where m is a's minimal polynomial, n have a as their nth power. The principal one has
/// the greatest real part, and is alone in that.
fn odd_root(a: &Fraction, n: u32, ctl: &Control) -> Result<Fraction> {
    let (m, n) = (minpoly(a, ctl)?, n as usize);
    limits::check_field((m.len() - 1).saturating_mul(n))?;
    let spread = (0..=(m.len() - 1) * n).map(|k| if k % n == 0 { m[k / n].clone() } else { BigInt::ZERO });
    let mut equation = vec![integer(0); n + 1];
    (equation[0], equation[n]) = (NUMBERS.neg(a), integer(1));
    let all = roots::unsorted(&Vec::from_iter(spread), ctl)?.concat();
    let miss = |k: usize, precision: &mut Precision| precision.polynomial(&equation, &all[k].0);
    let ours = enclosure::vanishing(all.len(), n, &miss, ctl)?;
    refine(64, ctl, |precision| {
        let parts = ours.iter().map(|&k| Ok((precision.of(&all[k].0)?.re, k)));
        let mut parts = parts.collect::<Result<Vec<_>>>()?;
        parts.arrange_by(|a, b| b.0.mid.cmp(&a.0.mid));
        let is_clear = parts[1..].iter().all(|(other, _)| parts[0].0.sub(other).sign().is_some_and(Ordering::is_gt));
        Ok(is_clear.then(|| all[parts[0].1].0.clone()))
    })
}
