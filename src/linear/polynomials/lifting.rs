//! Roots that are fractions of the other letters, with any numbers in them, by Newton's method on power series.
//!
//! Scaled to be monic, a polynomial has only polynomials as such roots, of a degree that its coefficients bound. At a point
//! where it has no multiple root, each root there is the constant term of one series, and a polynomial root is its series.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::roots::roots;
use crate::base::{Control, Result, unless_refused};
use crate::linear::polynomials;
use crate::ring::{Dense, Ring, Symbol};
use crate::scalar::{Scalar, Scalars, Substitution};

/// In a small finite field there may be no point that serves.
const POINTS_TRIED: i32 = 20;

/// Guesses at the roots of the polynomial in x with these coefficients, from the constant up. If it splits into linear
/// factors they are all its roots, unless a finite field has too few points.
pub fn candidates(f: &[Scalar], x: Symbol, ctl: &Control) -> Result<Vec<Scalar>> {
    if let [b, a] = f {
        return Ok(vec![b.neg().div(a, ctl)?]);
    }
    let (monic, lead) = monic(&squarefree(f, x, ctl)?, ctl)?;
    let letters = BTreeSet::from_iter(monic.iter().flat_map(Scalar::symbols));
    let rng = &mut Rng::with_seed(0);
    for size in 0..POINTS_TRIED {
        let centre = Substitution::from_iter(letters.iter().map(|&y| (y, Scalar::integer(rng.i32(-size..=size)))));
        let there = monic.iter().map(|c| c.at(&centre, ctl)).collect::<Result<Vec<_>>>()?;
        let Some(starts) = unless_refused(roots(&Scalar::polynomial(x, there, ctl)?, x, &[], "roots", ctl))? else {
            break;
        };
        if starts.found.iter().all(|(_, times)| *times == 1) {
            let found = lifted(&monic, &centre, starts.repeated(), ctl)?;
            return found.iter().map(|root| root.div(&lead, ctl)).collect();
        }
    }
    Ok(Vec::new())
}

/// False only if a polynomial that is irreducible over Q has no such root. If it had one, all its roots would be conjugates
/// of that, and so of one degree e. Then the coefficient k places below the lead has a degree of at most k·e more than
/// the lead, and the constant has just that.
pub fn may_split(f: &[Scalar]) -> bool {
    let count = f.len() as i64 - 1;
    let excess = |c: &Scalar| degree(c) as i64 - degree(&f[f.len() - 1]) as i64;
    let whole = excess(&f[0]);
    let is_within = |(k, c): (i64, &Scalar)| c.is_zero() || excess(c) * count <= k * whole;
    whole % count == 0 && (0..).zip(f.iter().rev()).all(is_within)
}

/// The coefficients of a polynomial with the same roots, each once, and with no denominator.
fn squarefree(f: &[Scalar], x: Symbol, ctl: &Control) -> Result<Vec<Scalar>> {
    let p = Scalar::polynomial(x, f.iter().cloned(), ctl)?;
    let slope = p.derivative(x, ctl)?;
    let part = if slope.is_zero() { p } else { p.div(&slope, ctl)? };
    Ok(polynomials::dense(&part.numerator(), x, ctl)?.unwrap_or_default())
}

/// The monic polynomial whose roots are those of f times its lead, and that lead.
fn monic(f: &[Scalar], ctl: &Control) -> Result<(Vec<Scalar>, Scalar)> {
    let degree = f.len() - 1;
    let lead = &f[degree];
    let scaled = |k: usize| f[k].mul(&lead.pow(&(degree - k).into(), ctl)?, ctl)?.div(lead, ctl);
    Ok(((0..=degree).map(scaled).collect::<Result<_>>()?, lead.clone()))
}

/// The roots that have the values `starts` at the centre, up to the first that is no polynomial.
fn lifted(monic: &[Scalar], centre: &Substitution, starts: Vec<Scalar>, ctl: &Control) -> Result<Vec<Scalar>> {
    let shift = |sign: i32| -> Result<Substitution> {
        let moved = |(&y, c): (&Symbol, &Scalar)| {
            Ok((y, Scalar::indeterminate(y).add(&c.mul(&Scalar::integer(sign), ctl)?, ctl)?))
        };
        centre.iter().map(moved).collect()
    };
    let (there, back) = (shift(1)?, shift(-1)?);
    let f = monic.iter().map(|c| c.at(&there, ctl)).collect::<Result<Vec<_>>>()?;
    let polys = Dense(Scalars(f[0].ring()));
    let at_centre = f.iter().map(|c| truncated(c, 0, ctl)).collect::<Result<Vec<_>>>()?;
    let slope = polys.derivative(&at_centre, ctl)?;
    // A root of degree d makes x^n cancel against some c·x^k, so (n − k)·d is at most the degree of c.
    let bound = |(k, c): (usize, &Scalar)| degree(c) / (f.len() - 1 - k) as u64;
    let most = f[..f.len() - 1].iter().enumerate().map(bound).max().unwrap_or(0);
    let mut found = Vec::new();
    for mut root in starts {
        let step = polys.evaluate(&slope, &root, ctl)?.inverse(ctl)?;
        for order in 1..=most {
            let mut miss = polys.0.zero();
            for c in f.iter().rev() {
                miss = truncated(&miss.mul(&root, ctl)?.add(c, ctl)?, order, ctl)?;
            }
            root = root.sub(&miss.mul(&step, ctl)?, ctl)?;
        }
        if !polys.evaluate(&f, &root, ctl)?.is_zero() {
            break;
        }
        found.push(root.at(&back, ctl)?);
    }
    Ok(found)
}

/// The total degree of a polynomial in its letters.
fn degree(p: &Scalar) -> u64 {
    let letters = p.symbols();
    let (top, _) = p.as_quotient();
    top.terms().iter().map(|(monomial, _)| monomial.part(|x| letters.contains(&x)).degree()).max().unwrap_or(0)
}

/// The terms of a polynomial up to a total degree in its letters.
fn truncated(p: &Scalar, most: u64, ctl: &Control) -> Result<Scalar> {
    let letters = p.symbols();
    let mut terms = p.as_quotient().0.terms().to_vec();
    terms.retain(|(monomial, _)| monomial.part(|x| letters.contains(&x)).degree() <= most);
    p.part(p.polynomials().gather(terms)).div(&p.denominator(), ctl)
}
