//! The exact order of real parts, and the numbering of the roots that follows from it.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::disc::Disc;
use super::dyadic::Dyadic;
use super::ties::{self, Attempt, Label};
use super::{Numbered, Roots};
use crate::base::{Arrange, Control, Result};
use crate::ring::{Integers, Ring};

/// Real parts that agree to this many bits below the gaps between roots are worth an attempt to prove them equal.
const SUSPICIOUS_BITS: i64 = 256;

/// Compares real parts of the roots of one polynomial, or of two different ones.
pub struct RealParts<'a> {
    polynomials: &'a [&'a Roots],
    /// The sets of roots that have been proved to share one.
    equal: Vec<Vec<Label>>,
}

impl<'a> RealParts<'a> {
    pub fn of(polynomials: &'a [&'a Roots]) -> Self {
        RealParts { polynomials, equal: Vec::new() }
    }

    pub fn compare(&mut self, pair: [Label; 2], ctl: &Control) -> Result<Ordering> {
        let [(a, j), (b, k)] = pair.map(|(which, k)| (self.polynomials[which], k));
        let may_tie = match (&a.rational_parts[j], &b.rational_parts[k]) {
            (Some(x), Some(y)) => return Ok((x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))),
            (None, None) => j >= a.real_count || k >= b.real_count,
            (Some(_), None) | (None, Some(_)) => false,
        };
        if pair[0] == pair[1] || self.equal.iter().any(|set| pair.iter().all(|label| set.contains(label))) {
            return Ok(Ordering::Equal);
        }
        let start = a.isolated[j].crowding.min(b.isolated[k].crowding);
        let (mut bits, mut next_attempt) = (start, if may_tie { start.max(0) + SUSPICIOUS_BITS } else { i64::MAX });
        loop {
            if let Some(order) = apart(&*a.disc(j, -bits, ctl)?, &*b.disc(k, -bits, ctl)?) {
                return Ok(order);
            }
            if bits == next_attempt {
                match ties::attempt(self.polynomials, pair, bits, ctl)? {
                    Attempt::Proved(sets) => break self.equal.extend(sets),
                    Attempt::Needs(more) => next_attempt = more,
                }
            }
            bits = next_attempt.min(2 * bits - start + 32);
        }
        Ok(Ordering::Equal)
    }
}

/// The order of the real parts, if the discs show it.
fn apart(a: &Disc, b: &Disc) -> Option<Ordering> {
    let Dyadic { re, unit, .. } = a.centre.minus(&b.centre);
    (!re.is_zero() && re.bits() as i64 + unit > a.radius.max(b.radius) + 2).then(|| re.cmp(&BigInt::ZERO))
}

/// The real part of each isolated root, where it is rational.
///
/// If α has the rational real part c, then f(2c − x) shares the root α with the irreducible f. So the roots are
/// symmetric about c, which is their mean. And if they are, the mirror image of a root whose disc meets that line is
/// too near to be another root.
pub fn rational_parts(roots: &Roots, ctl: &Control) -> Result<Vec<Option<BigRational>>> {
    let (f, n) = (&roots.coefficients, roots.degree());
    let (top, bottom) = (-&f[n - 1], &f[n] * n);
    let meets_line = |k: usize| {
        let disc = roots.isolated[k].disc();
        let centre = Dyadic::integer(&top).over(&Dyadic::integer(&bottom), disc.radius - 2);
        k >= roots.real_count && apart(&disc, &Disc { centre, radius: disc.radius }).is_none()
    };
    let on_line: Vec<_> = (0..roots.isolated.len()).map(meets_line).collect();
    let mean = (n.is_multiple_of(2) && on_line.contains(&true)).then(|| BigRational::new(top, bottom));
    let axis = match mean {
        Some(mean) if is_symmetric(f, &mean, ctl)? => Some(mean),
        _ => None,
    };
    Ok(on_line.into_iter().map(|on_line| axis.clone().filter(|_| on_line)).collect())
}

/// Whether f(c + x) has only even powers. With c = p/q, that is qⁿ·f((p + y)/q), shifted by Horner's rule.
fn is_symmetric(f: &[BigInt], c: &BigRational, ctl: &Control) -> Result<bool> {
    let (mut g, mut power) = (f.to_vec(), BigInt::one());
    for a in g.iter_mut().rev() {
        *a = Integers.mul(a, &power, ctl)?;
        power = Integers.mul(&power, c.denom(), ctl)?;
    }
    for done in 0..g.len() {
        ctl.poll()?;
        for k in (done + 1..g.len()).rev() {
            let carried = Integers.mul(&g[k], c.numer(), ctl)?;
            g[k - 1] += carried;
        }
        if done % 2 == 1 && !g[done].is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The real roots, rising, and then the others by real and then imaginary part.
pub fn numbered(roots: &Roots, ctl: &Control) -> Result<Vec<Numbered>> {
    let (polynomials, mut numbered) = ([roots], Vec::new());
    let mut parts = RealParts::of(&polynomials);
    for column in columns(&mut parts, 0..roots.real_count, ctl)? {
        numbered.push(Numbered { isolated: column[0], below: false, conjugate: numbered.len() });
    }
    for mut column in columns(&mut parts, roots.real_count..roots.isolated.len(), ctl)? {
        // These roots differ in height alone, and by far more than their radii.
        let centre = |k: usize| roots.isolated[k].disc().centre.clone();
        column.arrange_by(|&j, &k| centre(j).minus(&centre(k)).im.cmp(&BigInt::ZERO));
        let rising = column.iter().rev().map(|&k| (k, true)).chain(column.iter().map(|&k| (k, false)));
        let conjugates = (numbered.len()..numbered.len() + 2 * column.len()).rev();
        numbered.extend(rising.zip(conjugates).map(|((isolated, below), conjugate)| Numbered {
            isolated,
            below,
            conjugate,
        }));
    }
    Ok(numbered)
}

/// These isolated roots in groups of one real part, from left to right.
fn columns(parts: &mut RealParts, roots: std::ops::Range<usize>, ctl: &Control) -> Result<Vec<Vec<usize>>> {
    let mut columns: Vec<Vec<usize>> = Vec::new();
    for k in roots {
        let mut failure = None;
        let place = columns.binary_search_by(|column| {
            let order = ctl.poll().and_then(|()| parts.compare([(0, column[0]), (0, k)], ctl));
            order.map_err(|error| failure = Some(error)).unwrap_or(Ordering::Equal)
        });
        failure.map_or(Ok(()), Err)?;
        match place {
            Ok(at) => columns[at].push(k),
            Err(at) => columns.insert(at, vec![k]),
        }
    }
    Ok(columns)
}
