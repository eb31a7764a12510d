//! The working of the characteristic polynomial, and of its roots.

use crate::base::{Result, unless_refused};
use crate::explain::basic::determinant::{self, Found, Minors, in_powers};
use crate::explain::{Binary, Formula, Page, Phrase, Unary, listed, phrases, say};
use crate::linear;
use crate::linear::polynomials::factoring::Factored;
use crate::linear::polynomials::roots::Roots;
use crate::linear::polynomials::{self, factoring};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A longer polynomial is not worth factoring for the reader.
const MOST_TERMS: usize = 200;

/// λ, unless the matrix holds it.
pub fn letter(a: &AnyMatrix) -> Symbol {
    let held = a.taken_symbols();
    let is_free = |name: &&str| held.iter().all(|x| Symbol::greek_name(x.name()) != Some(*name));
    ["lambda", "mu"]
        .into_iter()
        .find(is_free)
        .map_or_else(|| linear::spectrum::eigen::unused_indeterminate(a), Symbol::quoted)
}

/// `name` − c·I.
pub fn shifted(name: &Formula, c: &Scalar) -> Formula {
    let (minus, multiple) = Formula::multiple(c.clone(), Formula::name("I"));
    if c.is_zero() { name.clone() } else { Formula::Sum(vec![(false, name.clone()), (!minus, multiple)]) }
}

/// det(t·I − `name`).
fn characteristic(name: &Formula, t: Symbol) -> Formula {
    Formula::from(Scalar::indeterminate(t)).times(Formula::name("I")).minus(name.clone()).under("det")
}

pub fn expand(page: &mut Page, name: &Formula, a: &AnyMatrix, t: Symbol) -> Result<Found> {
    let matrix = AnyMatrix::scalar(&Scalar::indeterminate(t), a.rows(), page.ctl)?.sub(a, page.ctl)?;
    determinant::worked(page, characteristic(name, t), &matrix, Minors::ByBestLine)
}

/// Its constant unless that is 1, and each irreducible factor as often as it occurs. A linear one is t − c, to show its
/// root. `None` in a ring that has no factoring.
pub fn irreducible_factors(page: &Page, p: &Scalar, t: Symbol) -> Result<Option<Vec<Scalar>>> {
    let ctl = page.ctl;
    let found = (p.terms() <= MOST_TERMS).then(|| unless_refused(factoring::factored(p, ctl))).transpose()?.flatten();
    let Some(Factored { mut constant, top, .. }) = found.filter(|found| found.bottom.is_empty()) else {
        return Ok(None);
    };
    let mut factors = Vec::new();
    for (mut factor, times) in top {
        if let Some([_, lead]) = polynomials::dense(&factor, t, ctl)?.as_deref() {
            (factor, constant) = (factor.div(lead, ctl)?, constant.mul(&lead.pow(&times.into(), ctl)?, ctl)?);
        }
        factors.extend(vec![factor; times as usize]);
    }
    Ok(Some((!constant.is_one()).then_some(constant).into_iter().chain(factors).collect()))
}

/// Ends the last equation in `factors`, if they split it further than it is.
pub fn split_further(page: &mut Page, found: &Found, factors: &[Scalar]) {
    let count = |all: &[Scalar]| all.iter().filter(|factor| factor.ring().has_indeterminates()).count();
    if count(factors) > count(&found.factors) {
        page.carry_on(in_powers(factors));
    }
}

pub fn charpoly(page: &mut Page, a: &AnyMatrix, t: Symbol) -> Result<()> {
    let name = Formula::name("A");
    say!(page, "The characteristic polynomial is ", characteristic(&name, t), ".");
    page.define("A", a);
    let found = expand(page, &name, a, t)?;
    let factors = irreducible_factors(page, &found.value, t)?.unwrap_or_default();
    split_further(page, &found, &factors);
    if found.factors.len() > 1 {
        page.carry_on(found.value.into());
    }
    Ok(())
}

/// Says what the roots of a polynomial in t alone are, unless it is linear. It is irreducible, or else quadratic.
fn solve_factor(page: &mut Page, f: &Scalar, t: Symbol) -> Result<()> {
    let ctl = page.ctl;
    match &polynomials::dense(f, t, ctl)?.unwrap_or_default()[..] {
        [] | [_] | [_, _] => {}
        _ if f.ring().moduli().is_some() => say!(page, "The polynomial ", f.clone(), " has no root in this field."),
        [c, b, a] if b.is_zero() => {
            say!(page, "The roots of ", f.clone(), " are the two square roots of ", c.neg().div(a, ctl)?, ".");
        }
        [c, b, a] => {
            let [a_, b_, c_] = [a, b, c].map(|coefficient| Formula::from(coefficient.clone()));
            let four =
                Formula::product([Formula::integer(4)].into_iter().chain((!a.is_one()).then_some(a_)).chain([c_]));
            let discriminant = b.mul(b, ctl)?.sub(&Scalar::integer(4).mul(&a.mul(c, ctl)?, ctl)?, ctl)?;
            let twice = Formula::from(a.add(a, ctl)?);
            let roots = |square: Formula| {
                Formula::from(b.neg()).with(Binary::PlusMinus, square.marked(Unary::Root)).over(twice.clone())
            };
            say!(page, "The quadratic formula gives the roots of ", f.clone(), ":");
            page.equation([
                Scalar::indeterminate(t).into(),
                roots(b_.power(2).minus(four)),
                roots(discriminant.into()),
            ]);
        }
        all => say!(
            page,
            "The polynomial ",
            f.clone(),
            format!(" does not factor over the rationals, and has {} different roots.", all.len() - 1)
        ),
    }
    Ok(())
}

/// `2`, or `2 (multiplicity 3)`.
fn counted((value, times): &(Scalar, u32)) -> Vec<Phrase> {
    phrases![value.clone(), (*times > 1).then(|| format!(" (multiplicity {times})"))]
}

/// Works out the eigenvalues of `a`, which goes by `name`. `None` if they are refused, and the working then ends in
/// the polynomial that could not be solved.
pub fn of(page: &mut Page, name: &Formula, a: &AnyMatrix) -> Result<Option<Roots>> {
    let (ctl, t) = (page.ctl, letter(a));
    let roots = unless_refused(linear::spectrum::eigen::eigenvalues(a, "eigenvalues", ctl))?;
    let found = expand(page, name, a, t)?;
    let is_in_t_alone = found.value.symbols().len() == 1;
    let irreducible = if is_in_t_alone || roots.is_none() { irreducible_factors(page, &found.value, t)? } else { None };
    let mut unsolved = match (irreducible, &roots) {
        (Some(factors), _) => {
            split_further(page, &found, &factors);
            factors
        }
        (None, Some(_)) if is_in_t_alone && a.rows() == 2 && found.value.ring().moduli().is_none() => found.factors,
        (None, Some(roots)) => {
            let factor = |root: &Scalar| Scalar::indeterminate(t).sub(root, ctl);
            let factors = roots.repeated().iter().map(factor).collect::<Result<Vec<_>>>()?;
            split_further(page, &found, &[factors, Vec::from_iter(roots.rest.clone())].concat());
            Vec::from_iter(roots.rest.clone())
        }
        (None, None) => Vec::new(),
    };
    let Some(roots) = roots else { return Ok(None) };
    unsolved.dedup();
    unsolved.iter().try_for_each(|factor| solve_factor(page, factor, t))?;
    let values = listed(roots.found.iter().map(counted));
    let here = roots.rest.is_some().then_some(" in this field");
    match roots.found.len() {
        0 => say!(page, "So there is no eigenvalue", here, "."),
        1 => say!(page, "The only eigenvalue", here, " is ", values, "."),
        _ => say!(page, "The eigenvalues", here, " are ", values, "."),
    }
    Ok(Some(roots))
}

/// Says how a polynomial in t splits, and what its roots are.
pub fn of_polynomial(page: &mut Page, p: &Scalar, t: Symbol, roots: &Roots) -> Result<()> {
    let mut factors = irreducible_factors(page, p, t)?.unwrap_or_default();
    let split = (factors.len() > 1).then(|| in_powers(&factors));
    page.equation([p.clone().into()].into_iter().chain(split).chain([Formula::integer(0)]));
    factors.dedup();
    factors.iter().try_for_each(|factor| solve_factor(page, factor, t))?;
    let start = ["There is no root", "The only root is ", "The roots are "][roots.found.len().min(2)];
    say!(page, start, listed(roots.found.iter().map(counted)), ".");
    Ok(())
}

/// `of`, for the matrix that was asked about.
pub fn of_a(page: &mut Page, a: &AnyMatrix) -> Result<Option<Roots>> {
    let (name, t) = (Formula::name("A"), letter(a));
    say!(page, "The eigenvalues of $A are the roots of ", characteristic(&name, t), ".");
    page.define("A", a);
    of(page, &name, a)
}

pub fn eigenvalues(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    of_a(page, a).map(drop)
}
