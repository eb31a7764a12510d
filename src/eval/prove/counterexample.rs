//! From a nonzero difference of polynomials to small integers that show it, checked by evaluating afresh.

use std::collections::{BTreeMap, BTreeSet};

use super::cases::Case;
use crate::base::{Arrange, Control, Error, Result};
use crate::ring::{Poly, Polynomials, Symbol};
use crate::scalar::{AnyMatrix, Dynamic, Scalar};
use crate::value::Value;
use crate::value::compare::{self, Difference};

/// A value for some indeterminates. The others are 0.
type Point = BTreeMap<Symbol, Scalar>;

/// Keeps only the terms within the indeterminates of one term that has fewest. Those then get, one by one, the
/// first of 0, 1, −1, 2, … that leaves the polynomial nonzero; its degree bounds how many can fail.
fn nonzero_point(p: &Poly, ctl: &Control) -> Result<Point> {
    let fewest = p.printed_terms(usize::MAX).into_iter().min_by_key(|(monomial, _)| monomial.powers().count());
    let mut kept: Vec<_> = fewest.iter().flat_map(|(monomial, _)| monomial.powers()).map(|(x, _)| x).collect();
    kept.arrange_by(Symbol::cmp_names);
    let within = p.collect(|x| !kept.contains(&x)).pop_first().map(|(_, within)| within).unwrap_or_default();
    let (mut rest, mut point) = (Polynomials::OVER_Z.scalar(within), Point::new());
    for x in kept {
        for value in (1..).map(|k: i64| Scalar::integer(if k % 2 == 0 { k / 2 } else { -(k / 2) })) {
            let next = rest.substitute(x, &value, ctl)?;
            if !next.is_zero() {
                rest = next;
                point.insert(x, value);
                break;
            }
        }
    }
    Ok(point)
}

fn at(value: &Value, point: &Point, ctl: &Control) -> Result<Value> {
    let zero = Scalar::integer(0);
    value.map(ctl, |a| {
        a.symbols().into_iter().try_fold(a.clone(), |a, x| a.substitute(x, point.get(&x).unwrap_or(&zero), ctl))
    })
}

/// `sides` are those of `case`, and differ. Returns the value of each name, those `assigned` too, then of each side.
pub fn find(
    case: Case,
    assigned: Case,
    sides: &[Value; 2],
    difference: &Difference,
    ctl: &Control,
    evaluate: impl FnOnce(&Case) -> Result<[Value; 2]>,
) -> Result<Case> {
    let point = match difference.scalar_of(&sides[0]).zip(difference.scalar_of(&sides[1])) {
        Some((left, right)) => nonzero_point(&left.sub(&right, ctl)?.as_quotient().0, ctl)?,
        None => Point::new(),
    };
    let quantified: BTreeSet<_> = case.iter().flat_map(|(_, value)| value.symbols()).collect();
    let mut shown =
        case.into_iter().map(|(name, value)| Ok((name, at(&value, &point, ctl)?))).collect::<Result<Case>>()?;
    let [left, right] = evaluate(&shown)?.map(|side| at(&side, &point, ctl));
    let (left, right) = (left?, right?);
    if compare::difference(&left, &right, ctl)?.is_none() {
        return Err(Error::new(
            "the sides differ as polynomials, but agree on the counterexample, so there is no verdict",
        ));
    }
    let mut free: Vec<_> = (&(&sides[0].symbols() | &sides[1].symbols()) - &quantified).into_iter().collect();
    free.arrange_by(Symbol::cmp_names);
    shown.extend(assigned);
    for x in free {
        let name = if shown.iter().any(|(name, _)| name == x.name()) { format!("`{x}`") } else { x.to_string() };
        shown.push((name, point.get(&x).cloned().unwrap_or(Scalar::integer(0)).into()));
    }
    let size =
        [&left, &right].into_iter().find_map(|side| if let Value::Matrix(a) = side { Some(a.rows()) } else { None });
    for (name, side) in [("left side", left), ("right side", right)] {
        let side = match side {
            Value::Identity(c) => Value::matrix(AnyMatrix::scalar(&c, size.unwrap_or(1), ctl)?, ctl)?,
            side => side,
        };
        shown.push((name.into(), side));
    }
    Ok(shown)
}
