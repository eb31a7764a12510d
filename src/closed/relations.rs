//! Small linear relations among logarithms, and among angles and π, such as acos x + asin x = π/2.
//!
//! Floating point guesses one, and it is proved by multiplying out the numbers that the atoms are the logarithms of.
//! One that is missed makes a later test for zero undecided, and never wrong.

use std::f64::consts::PI;

use num_rational::BigRational;

use super::enclosure::{self, Point};
use super::logarithms::if_decided;
use super::{Atom, Closed, FORMAL, Form, pi};
use crate::algebraic::{angles, as_rational, integer, rational};
use crate::base::memo::Memoized;
use crate::base::{Arrange, Control, Result};
use crate::ring::{Field, Fraction, Ring, Symbol};

const MOST_ATOMS: usize = 5;
const MOST_WEIGHT: i32 = 4;
/// Angles may add up to a multiple of π over this.
const PARTS_OF_PI: i32 = 12;

/// An atom, and its value in the others.
type Solved = Option<(Symbol, Fraction)>;

#[derive(PartialEq, Eq, Hash)]
struct RelationAmong(Vec<Symbol>);

impl Memoized for RelationAmong {
    type Answer = Solved;
}

pub(super) fn among(atoms: &[&'static Atom], ctl: &Control) -> Result<Solved> {
    for are_angles in [false, true] {
        let mut group = Vec::from_iter(atoms.iter().filter_map(|atom| match &atom.form {
            Form::Log(a) if !are_angles => Some((*atom, a)),
            Form::Angle { unit, .. } if are_angles => Some((*atom, unit)),
            _ => None,
        }));
        // The logarithms of primes are independent. They come first, and so are kept.
        group.arrange_by_key(|(_, a)| as_rational(a).is_none());
        if !(2..=MOST_ATOMS).contains(&group.len()) || as_rational(group[group.len() - 1].1).is_some() {
            continue;
        }
        let question = RelationAmong(group.iter().map(|(atom, _)| atom.symbol).collect());
        let solved = question.answer(|| search(&group, are_angles, ctl))?;
        if solved.is_some() {
            return Ok(solved);
        }
    }
    Ok(None)
}

/// Each atom comes with its exponential, or that of i times it.
fn search(group: &[(&Atom, &Fraction)], are_angles: bool, ctl: &Control) -> Result<Solved> {
    let values = group.iter().map(|(atom, _)| Ok(enclosure::estimate(&atom.value(), Point::First, ctl)?.re));
    let values = values.collect::<Result<Vec<_>>>()?;
    let choices = 2 * MOST_WEIGHT + 1;
    // The digits stand for 0, 1, −1, 2, −2, …, so small relations among the first atoms come first.
    let weight = |digit: i32| if digit % 2 == 1 { (digit + 1) / 2 } else { -digit / 2 };
    for choice in 1..choices.pow(group.len() as u32) {
        let weights = Vec::from_iter((0..group.len() as u32).map(|k| weight(choice / choices.pow(k) % choices)));
        let sum: f64 = weights.iter().zip(&values).map(|(&k, value)| f64::from(k) * value).sum();
        let parts = if are_angles { (sum * f64::from(PARTS_OF_PI) / PI).round() } else { 0.0 };
        if (sum - parts * PI / f64::from(PARTS_OF_PI)).abs() > 1e-11 {
            continue;
        }
        let q = BigRational::new((parts as i32).into(), PARTS_OF_PI.into());
        let powers = group.iter().zip(&weights).map(|((_, a), &k)| Closed.integer_power(a, &k.into(), ctl));
        if if_decided(
            Closed.product(powers, ctl).and_then(|product| Closed.equal(&product, &angles::unit(&q, ctl)?, ctl)),
        )? {
            let last = weights.iter().rposition(|&k| k != 0).unwrap_or(0);
            let others = (0..last).map(|k| FORMAL.mul(&group[k].0.value(), &integer(-weights[k]), ctl));
            let sum = FORMAL.sum(others.chain([FORMAL.mul(&pi(), &rational(&q)?, ctl)]), ctl)?;
            return Ok(Some((group[last].0.symbol, FORMAL.div(&sum, &integer(weights[last]), ctl)?)));
        }
    }
    Ok(None)
}
