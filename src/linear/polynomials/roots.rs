//! The roots of a polynomial: complex ones, those in a finite field, or those that are written in other indeterminates.

use num_bigint::BigInt;

use super::{factoring, lifting};
use crate::algebraic::{self, NUMBERS};
use crate::base::{Arrange, Control, Error, Result, prose, unless_refused, words};
use crate::closed;
use crate::linear::{Notes, check_field, polynomials};
use crate::ring::{Dense, Monomial, Polynomials, Powers, Ring, Symbol};
use crate::scalar::spelling::{self, BRIEF, Plain};
use crate::scalar::tree::Sum;
use crate::scalar::{AnyRing, Dynamic, Scalar, Scalars, Text};

/// The highest degree of a factor with letters whose roots may be written with square roots.
const MOST_BY_RADICALS: usize = 4;

/// Distinct roots in the order of the language, each with its multiplicity.
pub struct Roots {
    pub found: Powers<Scalar>,
    /// In a finite field, the product of the factors that have no root there.
    pub rest: Option<Scalar>,
}

impl Roots {
    /// Each as often as it occurs.
    pub fn repeated(&self) -> Vec<Scalar> {
        self.found.iter().flat_map(|(root, times)| std::iter::repeat_n(root.clone(), *times as usize)).collect()
    }

    /// Notes those that lie outside the field. Each is a `noun`.
    pub fn noted(self, noun: &str, notes: &mut Notes) -> Roots {
        notes.extend(self.rest.as_ref().map(|rest| outside(noun, rest)));
        self
    }
}

pub fn outside(noun: &str, rest: &Scalar) -> String {
    format!("not every {noun} lies in this field: {} has no root in it", rest.brief())
}

/// The roots of p as a polynomial in x. `likely` are values worth trying where p cannot be factored.
pub fn roots(p: &Scalar, x: Symbol, likely: &[Scalar], what: &str, ctl: &Control) -> Result<Roots> {
    check_field(&p.ring(), what, ctl)?;
    let f = polynomials::dense(p, x, ctl)?.ok_or_else(|| {
        let error = Error::new(format!("{what} needs a polynomial in {x}, and this is {}", p.brief()));
        if matches!(p, Scalar::Closed(_)) { error } else { error.hint("take its numerator") }
    })?;
    if f.is_empty() {
        return Err(Error::new("every number is a root of the zero polynomial"));
    }
    if f.iter().any(|c| c.ring().has_indeterminates()) {
        return with_parameters(p, x, f, likely, ctl);
    }
    match p.ring().moduli() {
        None => {
            let f = f.iter().map(|c| NUMBERS.embed(c, ctl)).collect::<Result<Vec<_>>>()?;
            let found =
                algebraic::roots::roots(&f, ctl)?.into_iter().map(|(root, times)| (NUMBERS.scalar(root), times));
            Ok(Roots { found: found.collect(), rest: None })
        }
        Some(modulus) if p.ring().modulus().is_none() => {
            Err(Error::new(format!("{what} works over the complex numbers and over finite fields, not mod {modulus}"))
                .hint(prose!(
                    "use the number itself in place of the modulus: im, ",
                    ["sqrt(2)"],
                    " or ",
                    ["root(p, k)"]
                )))
        }
        Some(_) => in_finite_field(p, x, ctl),
    }
}

/// They rise as the integers that stand for them do, or as numerals whose digits are their coefficients.
fn in_finite_field(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Roots> {
    let (mut found, mut rest) = (Vec::new(), None::<Scalar>);
    for (factor, times) in factoring::factored(p, ctl)?.top {
        match &polynomials::dense(&factor, x, ctl)?.unwrap_or_default()[..] {
            [constant, _] => found.push((constant.neg(), times)),
            _ => rest = Some(rest.unwrap_or(Scalar::integer(1)).mul(&factor.pow(&times.into(), ctl)?, ctl)?),
        }
    }
    let mut generators = Vec::from_iter(p.ring().bound_symbols());
    generators.arrange_by(Symbol::cmp_names);
    found.arrange_by_key(|(root, _)| {
        let key = |(monomial, c): &(Monomial, BigInt)| {
            (Vec::from_iter(generators.iter().map(|&g| monomial.exponent(g))), c.clone())
        };
        let mut digits = Vec::from_iter(root.as_quotient().0.terms().iter().map(key));
        digits.arrange_by(|a, b| b.cmp(a));
        digits
    });
    Ok(Roots { found, rest })
}

/// The factors of p over Q, each by its coefficients. Under a modulus, the integers nearest to 0 are those most likely to
/// factor as their residues do.
fn rational_factors(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Vec<Vec<Scalar>>> {
    let whole = match (p, p.ring().modulus()) {
        (Scalar::Algebraic(..) | Scalar::Closed(_), _) => return Ok(Vec::new()),
        (_, None) => p.as_quotient().0,
        (_, Some(n)) => Polynomials::OVER_Z.map_coefficients(&p.as_quotient().0, |c| n.centred(c.clone())),
    };
    let factors = factoring::factored(&Polynomials::OVER_Z.scalar(whole), ctl)?.top;
    factors.iter().map(|(factor, _)| Ok(polynomials::dense(factor, x, ctl)?.unwrap_or_default())).collect()
}

/// The roots of the linear ones among those factors.
fn rational_candidates(p: &Scalar, factors: &[Vec<Scalar>], ctl: &Control) -> Result<Vec<Scalar>> {
    if let Scalar::Closed(_) = p {
        return Ok([0, 1, -1].map(Scalar::integer).into());
    }
    let mut candidates = Vec::new();
    for factor in factors {
        if let [b, a] = &factor[..] {
            let root = b.neg().div(a, ctl)?;
            candidates.extend(unless_refused(root.image(&root.ring().join(&p.ring())?, ctl))?);
        }
    }
    Ok(candidates)
}

/// Divides each candidate out of f as often as it goes.
fn divide_out(f: &mut Vec<Scalar>, candidates: Vec<Scalar>, found: &mut Powers<Scalar>, ctl: &Control) -> Result<()> {
    let polys = Dense(Scalars(f[0].ring()));
    for root in candidates {
        let linear = [root.neg(), polys.0.one()];
        let mut times = 0;
        while let (quotient, remainder) = polys.div_rem(f, &linear, ctl)?
            && remainder.is_empty()
        {
            *f = quotient;
            times += 1;
        }
        found.extend((times > 0).then_some((root, times)));
    }
    Ok(())
}

/// Each root is a guess that is proved by dividing it out.
fn with_parameters(p: &Scalar, x: Symbol, mut f: Vec<Scalar>, likely: &[Scalar], ctl: &Control) -> Result<Roots> {
    let factors = rational_factors(p, x, ctl)?;
    let is_hopeless = |factor: &Vec<Scalar>| factor.len() > MOST_BY_RADICALS + 1 && !lifting::may_split(factor);
    if p.ring().moduli().is_none() && factors.iter().any(is_hopeless) {
        return Err(does_not_split(p, x, ctl)?);
    }
    let mut found = Vec::new();
    divide_out(&mut f, [rational_candidates(p, &factors, ctl)?, likely.to_vec()].concat(), &mut found, ctl)?;
    if f.len() > 1 && !f.iter().any(|c| matches!(c, Scalar::Closed(_))) {
        let candidates = lifting::candidates(&f, x, ctl)?;
        divide_out(&mut f, candidates, &mut found, ctl)?;
    }
    let mut radicals = Vec::new();
    if f.len() > 1 {
        let rest = if p.ring().moduli().is_none() { by_radicals(&f, x, ctl)? } else { None };
        let Some(rest) = rest else { return Err(does_not_split(p, x, ctl)?) };
        radicals = rest;
    }
    listed(found, radicals, matches!(p, Scalar::Closed(_)), ctl)
}

/// The roots of the product of all x − value, which may be far too long to multiply out. Some value holds a letter.
pub fn among(values: &[Scalar], ctl: &Control) -> Result<Roots> {
    let mut found = Powers::<Scalar>::new();
    'values: for value in values {
        for (known, times) in &mut found {
            if ctl.poll().and_then(|()| known.equals(value, ctl))? {
                *times += 1;
                continue 'values;
            }
        }
        found.push((value.clone(), 1));
    }
    listed(found, Vec::new(), false, ctl)
}

/// Numbers come first, then the others in dictionary order, and then those that needed square roots of letters.
fn listed(found: Powers<Scalar>, radicals: Powers<Scalar>, is_closed: bool, ctl: &Control) -> Result<Roots> {
    let (mut numbers, mut others): (Vec<_>, Vec<_>) = found.into_iter().partition(|(root, _)| root.is_number());
    others.arrange_by_key(|(root, _)| factoring::dictionary_key(&spelling::spell(root, &Plain)));
    for root in radicals {
        if root.0.is_number() { numbers.push(root) } else { others.push(root) }
    }
    let mut found = [in_order(numbers, ctl)?, others].concat();
    if is_closed || found.iter().any(|(root, _)| matches!(root, Scalar::Closed(_))) {
        found = real_ones_first(found, ctl)?;
    }
    Ok(Roots { found, rest: None })
}

/// The real constants rising, and then the others as they stand.
fn real_ones_first(all: Powers<Scalar>, ctl: &Control) -> Result<Powers<Scalar>> {
    let (mut real, mut others) = (Powers::<Scalar>::new(), Vec::new());
    for root in all {
        if !root.0.is_real(ctl)? {
            others.push(root);
            continue;
        }
        let below = real.iter().map(|(other, _)| other.compare(&root.0, ctl)).collect::<Result<Vec<_>>>()?;
        real.insert(below.iter().filter(|order| order.is_lt()).count(), root);
    }
    Ok([real, others].concat())
}

/// The roots of a polynomial whose factors have numbers for coefficients, or degree 1 or 2 in x or in x². `None` if it is
/// not seen to have such.
fn by_radicals(f: &[Scalar], x: Symbol, ctl: &Control) -> Result<Option<Powers<Scalar>>> {
    let (polys, whole) = (Dense(Scalars(AnyRing::INTEGERS)), Scalar::polynomial(x, f.to_vec(), ctl)?.numerator());
    let parts = match whole {
        Scalar::Polynomial(..) => {
            let dense = |(factor, times)| Ok((polynomials::dense(&factor, x, ctl)?.unwrap_or_default(), times));
            factoring::factored(&whole, ctl)?.top.into_iter().map(dense).collect::<Result<_>>()?
        }
        // Euclid's algorithm would swell the coefficients, only to find this out.
        _ if f.len() > MOST_BY_RADICALS + 1 && looks_squarefree(&whole, x, ctl)? => vec![(f.to_vec(), 1)],
        _ => polys.squarefree(f, ctl)?,
    };
    let mut found = Vec::new();
    for (part, times) in parts {
        let part = polys.monic(&part, ctl)?;
        let own = match &part[..] {
            [] | [_] => Vec::new(),
            _ if part.iter().all(Scalar::is_number) => {
                roots(&Scalar::polynomial(x, part.clone(), ctl)?, x, &[], "roots", ctl)?.repeated()
            }
            [c, _] => vec![c.neg()],
            [c, b, _] => quadratic(b, c, ctl)?.into(),
            [c, first, b, third, _] if first.is_zero() && third.is_zero() => {
                let pair = |square: Scalar| quadratic(&Scalar::integer(0), &square.neg(), ctl);
                quadratic(b, c, ctl)?.map(pair).into_iter().collect::<Result<Vec<_>>>()?.concat()
            }
            _ => return Ok(None),
        };
        found.extend(own.into_iter().map(|root| (root, times)));
    }
    Ok(Some(found))
}

/// Among closed forms, a common factor may go unfound.
fn looks_squarefree(p: &Scalar, x: Symbol, ctl: &Control) -> Result<bool> {
    let slope = p.derivative(x, ctl)?;
    let below = slope.div(p, ctl)?.denominator();
    Ok(below.as_quotient().0.degree(x) == p.as_quotient().0.degree(x))
}

/// The roots of x² + b·x + c: −b/2 less a square root, and then plus it.
fn quadratic(b: &Scalar, c: &Scalar, ctl: &Control) -> Result<[Scalar; 2]> {
    let middle = b.div(&Scalar::integer(-2), ctl)?;
    let root = middle.mul(&middle, ctl)?.sub(c, ctl)?.through(closed::roots::either_root, ctl)?;
    let root = if Sum::of(&root, 1).terms.first().is_some_and(|term| term.negative) { root.neg() } else { root };
    Ok([middle.sub(&root, ctl)?, middle.add(&root, ctl)?])
}

/// Distinct complex numbers, in the order of `roots`.
fn in_order(numbers: Powers<Scalar>, ctl: &Control) -> Result<Powers<Scalar>> {
    let numbers = numbers.into_iter().map(|(root, times)| Ok((NUMBERS.embed(&root, ctl)?, times)));
    let sorted = algebraic::complex::sorted(numbers.collect::<Result<_>>()?, ctl)?;
    Ok(sorted.into_iter().map(|(root, times)| (NUMBERS.scalar(root), times)).collect())
}

fn does_not_split(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Error> {
    let shown = match factoring::tree(p, ctl) {
        Ok(tree) => words::clipped(&Text::of(&tree, &BRIEF).text, 400),
        Err(error) if error.is_refusal() => p.brief(),
        Err(error) => return Err(error),
    };
    // Under a modulus, the candidates may have missed a root.
    let fault = match p {
        _ if p.ring().moduli().is_some() => format!("was not split into linear factors in {x}"),
        Scalar::Closed(_) | Scalar::Algebraic(..) => {
            format!("was not split into factors of degree 1 or 2 in {x} or its square")
        }
        _ => format!("does not split into factors of degree 1 or 2 in {x} or its square"),
    };
    let error = Error::new(format!("{shown} {fault}, so its roots cannot be written"));
    Ok(match p.symbols().into_iter().any(|letter| letter != x && !letter.is_pi()) {
        true => error.hint("give the other letters values with subs"),
        false => {
            error.hint("higher degrees need algebraic numbers: put a fraction in place of pi, a logarithm or an angle")
        }
    })
}
