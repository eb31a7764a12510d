//! How many eigenvalues of a Hermitian matrix are positive, negative and zero.
//!
//! They are all real, so Descartes' rule of signs counts them exactly from the characteristic polynomial. That needs no
//! pivot, and so a minor that vanishes is no special case.

use super::quadratic::check_mirrored;
use crate::base::{Arrange, Control, Error, Result, prose, words};
use crate::closed::Atom;
use crate::linear::conditions::Conditions;
use crate::linear::conditions::domain::{Domain, is_rational};
use crate::linear::conditions::real_line::{self, Interval};
use crate::linear::{Notes, polynomials};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signature {
    pub positive: usize,
    pub negative: usize,
    pub zero: usize,
}

impl Signature {
    pub fn name(self) -> &'static str {
        match (self.positive, self.negative, self.zero) {
            (_, 0, 0) => "positive definite",
            (0, _, 0) => "negative definite",
            (0, 0, _) => "zero, and so both positive and negative semidefinite",
            (_, 0, _) => "positive semidefinite",
            (0, _, _) => "negative semidefinite",
            _ => "indefinite",
        }
    }

    /// From the coefficients of the characteristic polynomial at a point, from the constant up.
    fn at(coefficients: &[Scalar], point: &Substitution, ctl: &Control) -> Result<Signature> {
        let mut signs = Vec::new();
        for c in coefficients {
            signs.push(if point.is_empty() { c.sign(ctl)? } else { c.at(point, ctl)?.sign(ctl)? });
        }
        let zero = signs.iter().take_while(|sign| sign.is_eq()).count();
        signs.retain(|sign| sign.is_ne());
        let positive = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        Ok(Signature { positive, negative: coefficients.len() - 1 - zero - positive, zero })
    }
}

/// Some real values of the letters, at which the matrix has one signature.
pub struct Region {
    /// Of the one letter. With any other number of letters, it is everything.
    pub interval: Interval,
    /// One of its points.
    pub point: Substitution,
    /// `None` at a pole.
    pub signature: Option<Signature>,
}

/// Refuses a square matrix that has no signature.
pub fn check_hermitian(a: &AnyMatrix, what: &str, notes: &mut Notes, ctl: &Control) -> Result<()> {
    if let Some(modulus) = a.ring().moduli() {
        return Err(Error::new(format!(
            "{what} has no meaning mod {modulus}, where no number is positive or negative"
        ))
        .hint(prose!(["ldl(A)"], " works mod a prime, and ", ["lift(…)"], " drops the modulus")));
    }
    notes.take_as_real(a);
    check_mirrored(a, &a.hermitian(ctl)?, what, "for a real A, the form x'*A*x has the matrix (A + A')/2", ctl)
}

fn may_depend(letters: &[Symbol]) -> Error {
    Error::new(format!("the signature may depend on {}", words::list(letters, "and")))
}

const BY_PIVOTS: &str = "ldl(…) gives the pivots, whose signs are the signature";

/// The regions of a Hermitian matrix that lie within the conditions, rising, with neighbours merged where they agree. It
/// has no meaning where one of `divisors` is zero. The eigenvalues move continuously, so the signature changes only at a
/// pole, where the rank falls, or across values at which a square root is not real.
pub fn regions(
    a: &AnyMatrix,
    divisors: &[Scalar],
    conditions: &Conditions,
    ctl: &Control,
) -> Result<(Option<Symbol>, Vec<Region>)> {
    let coefficients = polynomials::characteristic(a, ctl)?;
    let poles = [divisors, &a.poles()].concat();
    let lowest = coefficients.iter().find(|c| !c.is_zero());
    let critical = Vec::from_iter(poles.iter().chain(lowest).cloned());
    let mut letters = a.symbols();
    letters.extend(poles.iter().flat_map(Scalar::symbols));
    let mut letters = Vec::from_iter(letters.into_iter().filter(|x| !x.is_pi()));
    letters.arrange_by(Symbol::cmp_names);
    let is_plain = critical.iter().all(|p| p.is_constant() || is_rational(p)) && !coefficients.iter().any(jumps);
    let Some(domain) = Domain::of(a, &letters, conditions).filter(|_| is_plain || letters.is_empty()) else {
        return Err(may_depend(&letters).hint(BY_PIVOTS));
    };
    let [x] = letters[..] else {
        // Where the assumptions settle the sign of each coefficient, any point that meets them will do.
        let is_settled = |c: &Scalar| {
            Ok::<_, Error>(
                c.is_constant()
                    || c.assumed_gap(&Scalar::integer(0), ctl)?.is_some_and(|(_, signs)| signs.only().is_some()),
            )
        };
        let are_settled =
            coefficients.iter().chain(&poles).try_fold(true, |all, c| Ok::<_, Error>(all && is_settled(c)?))?;
        let Some(point) = domain.point_for_all(&letters, if are_settled { &[] } else { &critical }, ctl)? else {
            let cure = "cases(signature(…)) takes one parameter; give the others values with subs";
            return Err(may_depend(&letters).hint(cure).hint(crate::closed::signs::cure()).hint(BY_PIVOTS));
        };
        let signature = Some(Signature::at(&coefficients, &point, ctl)?);
        return Ok((None, vec![Region { interval: Interval::default(), point, signature }]));
    };
    let (mut found, mut follows_gap) = (Vec::<Region>::new(), false);
    for (interval, value) in real_line::pieces(&[critical, domain.edges()].concat(), x, ctl)? {
        let point = Substitution::from([(x, value)]);
        let there = poles.iter().map(|pole| pole.numerator().at(&point, ctl)).collect::<Result<Vec<_>>>()?;
        let is_defined = !there.iter().any(Scalar::is_zero);
        if is_defined && !domain.holds(&point, ctl)? {
            follows_gap = true;
            continue;
        }
        let signature = is_defined.then(|| Signature::at(&coefficients, &point, ctl)).transpose()?;
        match found.last_mut() {
            Some(last) if last.signature == signature && !follows_gap => last.interval.high = interval.high,
            _ => found.push(Region { interval, point, signature }),
        }
        follows_gap = false;
    }
    if found.iter().all(|region| region.signature.is_none()) {
        return Err(Error::new(format!(
            "there is no signature, since no real {x} meets the conditions of this matrix"
        ))
        .hint("what stands under a square root must not be negative"));
    }
    Ok((Some(x), found))
}

/// Whether it is defined only at the integers, as (−1)ⁿ is, and so may change its sign without passing through zero.
fn jumps(a: &Scalar) -> bool {
    let Scalar::Closed(form) = a else { return false };
    Atom::all_symbols(form).into_iter().filter_map(Atom::of).any(|atom| !atom.integers().is_empty())
}

/// The signature that a Hermitian matrix has at all real values of its letters that meet the conditions, and some such
/// values.
pub fn signature(a: &AnyMatrix, conditions: &Conditions, ctl: &Control) -> Result<(Signature, Substitution)> {
    let (letter, regions) = regions(a, &[], conditions, ctl)?;
    let mut defined = regions.into_iter().filter_map(|region| Some((region.signature?, region.point)));
    match defined.next() {
        Some((first, point)) if defined.all(|(other, _)| other == first) => Ok((first, point)),
        _ => Err(Error::new(format!("the signature depends on {}", words::list(letter, "and")))
            .hint(prose!(["cases(signature(…))"], " gives it for each real value"))
            .hint(crate::closed::signs::cure())),
    }
}
