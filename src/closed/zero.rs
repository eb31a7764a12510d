//! The proof that a reduced polynomial is not zero.
//!
//! Exponentials whose quotients are not constant are linearly independent over the rational functions, and over their
//! algebraic extensions. So are the products of square roots of which none is a square. Thus it is enough that one
//! coefficient, which is a constant, is not zero. For constants there is a theorem in a few cases, and otherwise an
//! enclosure must show it.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::enclosure::{self, Point, enclosed};
use super::logarithms::as_small_ratio;
use super::ring::integers;
use super::{Atom, Closed, FORMAL, Form, POLYNOMIALS, calculus, is_algebraic, roots, symbol, varies};
use crate::algebraic::enclosure::Precision;
use crate::algebraic::{Generator, integer};
use crate::base::{Control, Error, Result};
use crate::ring::{Fraction, Monomial, Poly, Ring, Symbol};

/// The precisions that are tried, beyond the bits of the coefficients.
const TRIED: [u64; 4] = [64, 512, 4096, 16384];
/// A divisor is tried on so many classes of its integer letters at most.
const MOST_CLASSES: usize = 720;

/// For a reduced polynomial with terms.
pub(super) fn certify(p: &Poly, ctl: &Control) -> Result<()> {
    let roots =
        Vec::from_iter(Atom::among(p).into_iter().filter(|atom| atom.radicand().is_some() && !atom.letters.is_empty()));
    if let Some(last) = roots.iter().max_by_key(|atom| atom.depth)
        && !roots::are_independent(&roots, &varies, ctl)?
    {
        // u + v·g is zero for no choice of signs unless its product with u − v·g is.
        let norm = POLYNOMIALS.mul(p, &at_other_root(p, last.symbol), ctl)?;
        return match Closed.is_zero(&Closed.reduced(&norm.into(), ctl)?) {
            true => Err(roots::depends_on_signs()),
            false => Ok(()),
        };
    }
    let coefficients = Vec::from_iter(p.collect(varies).into_values());
    if coefficients.iter().any(is_nonzero_by_theorem) {
        return Ok(());
    }
    for bits in TRIED {
        let mut precision = Precision::new(bits + POLYNOMIALS.bits(p), ctl);
        for coefficient in &coefficients {
            if enclosed(&coefficient.clone().into(), &mut precision)?.is_some_and(|z| !z.may_be_zero()) {
                return Ok(());
            }
        }
    }
    Err(Error::new("cannot decide whether this is zero: no identity that ringmat knows makes it so")
        .hint("its constants cancel to thousands of digits, and no theorem says whether they do exactly"))
}

/// p with the sign of a square root changed.
pub(super) fn at_other_root(p: &Poly, root: Symbol) -> Poly {
    let term = |(product, c): &(Monomial, BigInt)| {
        (product.clone(), if product.exponent(root) % 2 == 1 { -c } else { c.clone() })
    };
    POLYNOMIALS.gather(p.terms().iter().map(term).collect())
}

/// No atom is zero. π is transcendental, and so are the logarithm and the angle of an algebraic number. The exponentials
/// of distinct algebraic numbers are linearly independent over those (Lindemann–Weierstrass).
fn is_nonzero_by_theorem(constant: &Poly) -> bool {
    let products = constant.collect(|x| Generator::of(x).is_none());
    let held = BTreeSet::from_iter(products.keys().flat_map(|product| product.powers().map(|(x, _)| x)));
    let forms = Vec::from_iter(held.iter().map(|&x| Atom::of(x).map(|atom| &atom.form)));
    let is_transcendental = match forms[..] {
        [None] => true,
        [Some(Form::Log(a) | Form::Angle { unit: a, .. })] => is_algebraic(a),
        _ => {
            forms.iter().all(|form| matches!(form, Some(Form::Exp(exponential)) if is_algebraic(&exponential.exponent)))
        }
    };
    products.len() == 1 || is_transcendental
}

/// Refuses a divisor that is zero for infinitely many values of its integer letters.
pub(super) fn check_divisor(p: &Poly, ctl: &Control) -> Result<()> {
    let (atoms, a) = (Atom::among(p), Fraction::from(p.clone()));
    if atoms.iter().any(|atom| matches!(atom.form, Form::Delta(..))) {
        return Err(Error::new("cannot divide by an expression with delta in it")
            .hint("give its letter a value with subs first"));
    }
    let mut classes = vec![a];
    for n in integers([p]) {
        let period = period(&atoms, n, ctl)?;
        if period.saturating_mul(classes.len()) > MOST_CLASSES {
            return Err(Error::limit("the powers in this divisor repeat too slowly to try them all", MOST_CLASSES));
        }
        let on_class = |a: &Fraction, r: usize| {
            let each = FORMAL.add(&FORMAL.mul(&symbol(n), &integer(period), ctl)?, &integer(r), ctl)?;
            calculus::at(a, &[(n, each)].into(), ctl)
        };
        if period > 1 {
            classes = classes.iter().flat_map(|a| (0..period).map(|r| on_class(a, r))).collect::<Result<_>>()?;
        }
        if classes.iter().any(|a| Closed.is_zero(a)) {
            return Err(Error::new(format!("cannot divide by this: it is zero for infinitely many integers {n}")));
        }
    }
    Ok(())
}

/// A period after which any two bases of n that differ by a root of unity have equal powers.
fn period(atoms: &[&Atom], n: Symbol, ctl: &Control) -> Result<usize> {
    let mut turns = vec![0.0];
    for power in atoms.iter().filter_map(|atom| atom.exponential()).flat_map(|exponential| &exponential.powers) {
        if power.letter == n {
            turns.push(enclosure::estimate(&power.base, Point::First, ctl)?.arg() / TAU);
        }
    }
    let gaps = turns.iter().enumerate().flat_map(|(k, a)| turns[..k].iter().filter_map(move |b| as_small_ratio(a - b)));
    Ok(gaps.fold(BigInt::from(1), |period, gap| period.lcm(gap.denom())).to_usize().unwrap_or(usize::MAX))
}
