//! π, exp and log on enclosures. Every rounding and every tail of a series goes into the radius.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::algebraic::enclosure::{Enclosure, Interval, Precision};
use crate::base::{Control, Result, limits};

/// A bound on both parts together, in units.
fn size(z: &Enclosure) -> BigInt {
    z.re.mid.abs() + &z.re.radius + z.im.mid.abs() + &z.im.radius
}

fn each_part(z: &Enclosure, f: impl Fn(&Interval) -> Interval) -> Enclosure {
    Enclosure { re: f(&z.re), im: f(&z.im) }
}

fn finer(z: &Enclosure, bits: u64) -> Enclosure {
    z.times(&(BigInt::one() << bits))
}

fn coarser(z: &Enclosure, bits: u64) -> Enclosure {
    each_part(z, |part| part.rounded(|n| n >> bits))
}

fn divided(z: &Enclosure, k: u64) -> Enclosure {
    each_part(z, |part| part.rounded(|n| n / k))
}

/// A series in z with its tail, which is real if z is.
fn with_tail(mut sum: Enclosure, z: &Enclosure, tail: &BigInt) -> Enclosure {
    sum.re.radius += tail;
    if !z.im.is_zero() {
        sum.im.radius += tail;
    }
    sum
}

/// By Machin's formula, 16·atan(1/5) − 4·atan(1/239). Each term is off by less than two units, and so is the tail.
pub fn pi(bits: u64, ctl: &Control) -> Result<Interval> {
    let guard = 32;
    let arctangent = |n: u32| -> Result<Interval> {
        let (mut power, mut sum, mut k) = ((BigInt::one() << (bits + guard)) / n, BigInt::ZERO, 0u64);
        while !power.is_zero() {
            ctl.poll()?;
            let term = &power / (2 * k + 1);
            sum += if k % 2 == 0 { term } else { -term };
            power /= n * n;
            k += 1;
        }
        Ok(Interval { mid: sum, radius: (2 * k + 2).into() })
    };
    Ok(arctangent(5)?.times(&16.into()).sub(&arctangent(239)?.times(&4.into())).rounded(|n| n >> guard))
}

/// Taylor's series at z/2ᵏ, squared k times. `None` if z is too wide to say anything.
pub fn exp(z: &Enclosure, bits: u64, ctl: &Control) -> Result<Option<Enclosure>> {
    if z.re.radius.bits().max(z.im.radius.bits()) + 2 > bits {
        return Ok(None);
    }
    let growth =
        (z.re.mid.clone().max(BigInt::ZERO) >> bits).to_f64().unwrap_or(f64::INFINITY) * std::f64::consts::LOG2_E;
    limits::check_bits(growth)?;
    let halvings = size(z).bits().saturating_sub(bits) + bits.isqrt() / 2 + 2;
    let guard = 2 * halvings + 32;
    let work = Precision::new(bits + guard, ctl);
    let small = finer(z, guard - halvings);
    let mut term = Enclosure::real(work.one());
    let (mut sum, mut k) = (term.clone(), 0);
    // As the argument is below 1/4, the tail is below the last term.
    while size(&term).bits() > 6 {
        ctl.poll()?;
        k += 1;
        term = divided(&work.mul(&term, &small), k);
        sum = sum.add(&term);
    }
    sum = with_tail(sum, z, &size(&term));
    for _ in 0..halvings {
        ctl.poll()?;
        sum = work.mul(&sum, &sum);
    }
    Ok(Some(coarser(&sum, guard)))
}

/// The principal logarithm: 2ᵏ times the series for log(1 + u) at the 2ᵏth root of z. `None` if z may lie on the cut.
pub fn log(z: &Enclosure, bits: u64, ctl: &Control) -> Result<Option<Enclosure>> {
    let nearness = bits.isqrt() / 4 + 2;
    let most_roots = nearness + 64;
    let guard = 2 * most_roots;
    let work = Precision::new(bits + guard, ctl);
    let (one, mut root, mut count) = (Enclosure::real(work.one()), finer(z, guard), 0);
    while size(&root.sub(&one)).bits() + nearness > work.bits {
        ctl.poll()?;
        let Some(next) = sqrt(&root, work.bits).filter(|_| count < most_roots) else { return Ok(None) };
        (root, count) = (next, count + 1);
    }
    let minus_u = one.sub(&root);
    let (mut power, mut sum, mut k) = (one, Enclosure::default(), 0);
    // As u is below 1/4, the tail is below the last power.
    while size(&power).bits() > 6 {
        ctl.poll()?;
        k += 1;
        power = work.mul(&power, &minus_u);
        sum = sum.sub(&divided(&power, k));
    }
    Ok(Some(coarser(&with_tail(sum, z, &size(&power)), guard - count)))
}

/// The principal root, with real part √((|z| + x)/2). `None` if z may lie on the cut.
pub fn sqrt(z: &Enclosure, bits: u64) -> Option<Enclosure> {
    if z.im.is_zero() {
        return z.re.sign().filter(|sign| sign.is_gt()).map(|_| Enclosure::real(z.re.sqrt(bits)));
    }
    let size = z.re.mul(&z.re, bits).add(&z.im.mul(&z.im, bits)).sqrt(bits);
    let re = size.add(&z.re).rounded(|n| n >> 1).sqrt(bits);
    Some(Enclosure { im: z.im.over(&re.times(&2.into()), bits)?, re })
}
