//! Where a polynomial vanishes for real values of its letters, and the pieces into which that cuts the line.

use std::fmt;

use num_bigint::BigInt;

use crate::base::{Control, Result};
use crate::linear::polynomials::roots::roots;
use crate::linear::{conditions, polynomials};
use crate::ring::Symbol;
use crate::scalar::{Scalar, Substitution};

#[derive(Clone, Debug)]
pub struct End {
    pub value: Scalar,
    pub is_included: bool,
}

/// An interval or a point. Where it has no end, it goes on for ever.
#[derive(Clone, Debug, Default)]
pub struct Interval {
    pub low: Option<End>,
    pub high: Option<End>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["<", "<=", "==", ">=", ">"][*self as usize])
    }
}

/// Two real sides, and how they compare.
pub type Bound = (Scalar, Comparison, Scalar);

impl Interval {
    /// From the least integer in it to the greatest, if it holds any.
    pub fn integers(&self, ctl: &Control) -> Result<Option<Interval>> {
        let at_most = |value: &Scalar, is_included: bool| -> Result<BigInt> {
            Ok(if is_included { value.floor(ctl)? } else { -value.neg().floor(ctl)? - 1 })
        };
        let low = self.low.as_ref().map(|end| at_most(&end.value.neg(), end.is_included)).transpose()?.map(|k| -k);
        let high = self.high.as_ref().map(|end| at_most(&end.value, end.is_included)).transpose()?;
        let is_empty = low.as_ref().zip(high.as_ref()).is_some_and(|(low, high)| low > high);
        let end = |k: BigInt| End { value: Scalar::integer(k), is_included: true };
        Ok((!is_empty).then(|| Interval { low: low.map(end), high: high.map(end) }))
    }

    /// That x lies in it, as a book writes that: `k > 1`, or `1 < k` and `k < 5`.
    pub fn bounds(&self, x: Symbol) -> Vec<Bound> {
        let x = Scalar::indeterminate(x);
        let below = |end: &End| if end.is_included { Comparison::AtMost } else { Comparison::Less };
        let above = |end: &End| if end.is_included { Comparison::AtLeast } else { Comparison::Greater };
        match (&self.low, &self.high) {
            (None, None) => Vec::new(),
            (None, Some(high)) => vec![(x, below(high), high.value.clone())],
            (Some(low), None) => vec![(x, above(low), low.value.clone())],
            (Some(low), Some(high)) if low.value == high.value => vec![(x, Comparison::Equal, low.value.clone())],
            (Some(low), Some(high)) => {
                vec![(low.value.clone(), below(low), x.clone()), (x, below(high), high.value.clone())]
            }
        }
    }
}

/// The real zeros of the numerators, which hold no letter but x. They rise.
fn real_zeros(all: &[Scalar], x: Symbol, ctl: &Control) -> Result<Vec<Scalar>> {
    let factors = conditions::factors(all, ctl)?;
    let product = factors.iter().try_fold(Scalar::integer(1), |product, factor| product.mul(factor, ctl))?;
    let mut zeros = Vec::new();
    for (root, _) in roots(&product, x, &[], "roots", ctl)?.found {
        if root.is_real(ctl)? {
            zeros.push(root);
        }
    }
    Ok(zeros)
}

/// A short rational number strictly between the ends.
fn inside(low: Option<&Scalar>, high: Option<&Scalar>, ctl: &Control) -> Result<Scalar> {
    let Some(low) = low else {
        return Ok(Scalar::integer(high.map(|high| high.floor(ctl)).transpose()?.map_or(BigInt::ZERO, |k| k - 1)));
    };
    let mut scale = Scalar::integer(1);
    loop {
        ctl.poll()?;
        let next = Scalar::integer(low.mul(&scale, ctl)?.floor(ctl)? + 1).div(&scale, ctl)?;
        if high.map_or(Ok(true), |high| next.compare(high, ctl).map(|order| order.is_lt()))? {
            return Ok(next);
        }
        scale = scale.mul(&Scalar::integer(2), ctl)?.mul(&scale, ctl)?;
    }
}

/// The zeros of the numerators and the open intervals around them, rising, each with a number that lies in it.
pub fn pieces(all: &[Scalar], x: Symbol, ctl: &Control) -> Result<Vec<(Interval, Scalar)>> {
    let zeros = real_zeros(all, x, ctl)?;
    let end = |value: Option<&Scalar>, is_included| value.map(|value| End { value: value.clone(), is_included });
    let mut found = Vec::new();
    for k in 0..=zeros.len() {
        let (low, high) = (zeros[..k].last(), zeros.get(k));
        found.push((Interval { low: end(low, false), high: end(high, false) }, inside(low, high, ctl)?));
        if let Some(zero) = high {
            found.push((Interval { low: end(high, true), high: end(high, true) }, zero.clone()));
        }
    }
    Ok(found)
}

/// The point at which each of the letters is 0.
pub fn origin(letters: impl IntoIterator<Item = Symbol>) -> Substitution {
    letters.into_iter().map(|x| (x, Scalar::integer(0))).collect()
}

/// True only if the numerator of a nonzero p has no real zero. In several letters, false may mean that no proof was
/// found.
pub fn never_vanishes(p: &Scalar, ctl: &Control) -> Result<bool> {
    for factor in conditions::factors(std::slice::from_ref(p), ctl)? {
        let is_nonzero = match Vec::from_iter(factor.symbols())[..] {
            [x] => real_zeros(&[factor], x, ctl)?.is_empty(),
            _ => is_sum_of_even_terms(&factor, ctl)? || has_negative_discriminant(&factor, ctl)?,
        };
        if !is_nonzero {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a polynomial is a constant times 1 plus positive multiples of squares of monomials.
fn is_sum_of_even_terms(p: &Scalar, ctl: &Control) -> Result<bool> {
    let letters = p.symbols();
    let constant = p.at(&origin(letters.clone()), ctl)?;
    if constant.is_zero() {
        return Ok(false);
    }
    for (monomial, c) in p.collect(&|x| letters.contains(&x), ctl)?.unwrap_or_default() {
        if monomial.powers().any(|(_, k)| k % 2 == 1) || !c.div(&constant, ctl)?.is_positive(ctl)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a real polynomial is quadratic in some letter, with a discriminant that is negative everywhere.
fn has_negative_discriminant(p: &Scalar, ctl: &Control) -> Result<bool> {
    for x in p.symbols() {
        if let Some([c, b, a]) = polynomials::dense(p, x, ctl)?.as_deref() {
            let gap = a.mul(c, ctl)?.mul(&Scalar::integer(4), ctl)?.sub(&b.mul(b, ctl)?, ctl)?;
            let is_real = p.conj(ctl)?.equals(p, ctl)?;
            return Ok(is_real && gap.at(&origin(gap.symbols()), ctl)?.is_positive(ctl)? && never_vanishes(&gap, ctl)?);
        }
    }
    Ok(false)
}

impl Scalar {
    /// Whether this is a real number above 0.
    pub fn is_positive(&self, ctl: &Control) -> Result<bool> {
        Ok(self.is_real(ctl)? && self.sign(ctl)?.is_gt())
    }
}
