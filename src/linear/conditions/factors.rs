//! What it takes for a scalar with letters to be nonzero: its factors, and their zeros.

use num_bigint::BigInt;

use crate::algebraic::{self, Generator};
use crate::base::{Arrange, Control, Result, unless_refused};
use crate::closed::{Atom, Closed, Form};
use crate::linear::polynomials::factoring::factored;
use crate::linear::polynomials::roots::roots;
use crate::linear::{has_field, polynomials};
use crate::ring::{Fraction, GcdDomain, Poly, Polynomials, Symbol, big};
use crate::scalar::tree::{Base, Sum, Summand};
use crate::scalar::{Dynamic, Scalar};

/// A polynomial with more terms, or a higher degree, is not factored.
const MOST_TERMS: usize = 5000;
const MOST_DEGREE: u64 = 500;
/// Where there is no factoring, one with more terms is not split by gcds either.
const MOST_SPLIT_TERMS: usize = 60;
/// Each generator at least doubles the degree of a norm.
const MOST_NORM_GENERATORS: usize = 2;

/// The distinct factors of the numerators, as far as they can be had at little cost. Constants are left out.
pub fn factors(nonzero: &[Scalar], ctl: &Control) -> Result<Vec<Scalar>> {
    let mut found = Vec::new();
    for a in nonzero.iter().filter(|a| a.ring().has_indeterminates() && !a.is_constant()) {
        for factor in split(&a.numerator(), ctl)? {
            if !factor.is_constant() && !found.contains(&factor) {
                found.push(factor);
            }
        }
    }
    Ok(found)
}

/// What some work gives, or `None` if it is refused or meets a limit.
pub fn if_feasible<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if !error.is_interruption() => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The factors of a polynomial.
fn split(p: &Scalar, ctl: &Control) -> Result<Vec<Scalar>> {
    let (whole, ring) = (p.as_quotient().0, p.polynomials());
    if !p.ring().has_indeterminates() {
        return Ok(Vec::new());
    }
    if let Scalar::Closed(form) = p {
        return split_closed_form(p, form, ctl);
    }
    let is_modest = whole.len() <= MOST_TERMS && whole.total_degree() <= MOST_DEGREE;
    if is_modest && let Some(found) = if_feasible(factored(p, ctl))? {
        return Ok(found.top.into_iter().map(|(factor, _)| factor).collect());
    }
    let mut shared = Vec::from_iter(p.symbols());
    shared.retain(|&x| whole.monomial_content().exponent(x) > 0);
    shared.arrange_by(Symbol::cmp_names);
    let mut found = Vec::from_iter(shared.into_iter().map(Scalar::indeterminate));
    let rest = p.part(ring.div_exact(&whole, &ring.common_term(&whole), ctl)?);
    if !rest.ring().has_indeterminates() {
        return Ok(found);
    }
    let rest = normal(&rest, ctl)?;
    let may_split = is_modest && whole.len() <= MOST_SPLIT_TERMS && has_field(&p.ring(), ctl)?;
    match may_split.then(|| proper_factor(&rest, ctl)).transpose()?.flatten() {
        Some(factor) => found.extend(factors(&[rest.div(&factor, ctl)?, factor], ctl)?),
        None => found.push(rest),
    }
    Ok(found)
}

/// What all terms share, and the rest. An exponential is never zero, and a root or a power only if what is in it is.
fn split_closed_form(p: &Scalar, form: &Fraction, ctl: &Control) -> Result<Vec<Scalar>> {
    let shared = form
        .numerator()
        .monomial_content()
        .part(|x| Atom::of(x).is_none_or(|atom| atom.integers().is_empty() || atom.exponential().is_some()));
    if shared.is_one() {
        let whole = unless_refused(normal(p, ctl))?.unwrap_or_else(|| p.clone());
        let content = form_content(&whole);
        return Ok(vec![whole.div(&content, ctl)?]);
    }
    let mut parts =
        vec![p.part(Polynomials::OVER_Z.div_exact(form.numerator(), &Poly::term(shared.clone(), 1.into()), ctl)?)];
    for (x, _) in shared.powers() {
        match Atom::of(x).map(|atom| &atom.form) {
            None => parts.push(p.part(Poly::indeterminate(x))),
            Some(Form::Root(radicand)) => parts.push(Closed.scalar(radicand.clone())),
            Some(Form::Exp(exponential)) => {
                parts.extend(exponential.powers.iter().map(|power| Closed.scalar(power.base.clone())))
            }
            Some(_) => {}
        }
    }
    factors(&parts, ctl)
}

/// The number that all the printed terms of a closed form share, with the sign of the first.
fn form_content(p: &Scalar) -> Scalar {
    let tree = Sum::of(p, usize::MAX);
    let number = |term: &Summand| match (term.top.first().map(|factor| &factor.base), term.bottom.is_empty()) {
        (Some(Base::Number(n)), true) => n.clone(),
        _ => 1.into(),
    };
    let content = tree.terms.iter().fold(BigInt::ZERO, |shared, term| big::gcd(&shared, &number(term))).max(1.into());
    Scalar::Integer(if tree.terms.first().is_some_and(|term| term.negative) { -content } else { content })
}

/// The one multiple of a polynomial by a number that a denominator would be, with no integer that divides it.
fn normal(p: &Scalar, ctl: &Control) -> Result<Scalar> {
    let below = p.inverse(ctl)?.denominator();
    match below.ring().modulus() {
        Some(_) => Ok(below),
        None => below.div(&Scalar::Integer(below.as_quotient().0.content()), ctl),
    }
}

/// A gcd of polynomials over a field, of which b is not zero.
pub fn gcd(a: &Scalar, b: &Scalar, ctl: &Control) -> Result<Scalar> {
    b.div(&a.div(b, ctl)?.denominator(), ctl)
}

/// A derivative keeps the repeated factors, and those without its letter. A factor of the norm keeps a factor and its
/// conjugates.
fn proper_factor(p: &Scalar, ctl: &Control) -> Result<Option<Scalar>> {
    let mut others = p.symbols().into_iter().map(|x| p.derivative(x, ctl)).collect::<Result<Vec<_>>>()?;
    let whole = p.as_quotient().0;
    if (1..=MOST_NORM_GENERATORS).contains(&Generator::within(&whole).len())
        && let Some(norm) = if_feasible(algebraic::norm(&whole, ctl))?
    {
        others.extend(split(&Polynomials::OVER_Z.scalar(norm), ctl)?);
    }
    for other in others {
        let common = gcd(&other, p, ctl)?;
        if common.ring().has_indeterminates() && p.div(&common, ctl)?.ring().has_indeterminates() {
            return Ok(Some(common));
        }
    }
    Ok(None)
}

/// The values of one letter at which a polynomial vanishes.
pub struct Zeros {
    pub letter: Symbol,
    pub values: Vec<Scalar>,
    /// In a finite field, whether a larger one has more.
    pub has_more: bool,
}

/// The zeros of a polynomial in one letter, or of one that is a number times some letter plus terms without it. `None`
/// for any other, and where the ring has no roots to give.
pub fn zeros(p: &Scalar, ctl: &Control) -> Result<Option<Zeros>> {
    let mut letters = Vec::from_iter(p.symbols());
    letters.retain(|x| !x.is_pi());
    letters.arrange_by(Symbol::cmp_names);
    for &letter in &letters {
        if let Some([(1, lead), rest @ ..]) = polynomials::terms(p, letter, ctl)?.as_deref()
            && (lead.is_constant() || !lead.ring().has_indeterminates())
        {
            let rest = rest.first().map_or(Scalar::integer(0), |(_, rest)| rest.neg());
            return Ok(Some(Zeros { letter, values: vec![rest.div(lead, ctl)?], has_more: false }));
        }
    }
    let [letter] = letters[..] else { return Ok(None) };
    let Some(all) = if_feasible(roots(p, letter, &[], "roots", ctl))? else { return Ok(None) };
    let values = all.found.into_iter().map(|(root, _)| root).collect();
    Ok(Some(Zeros { letter, values, has_more: all.rest.is_some() }))
}
