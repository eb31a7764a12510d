//! The conditions of a set, once its names have values.

use super::Context;
use crate::base::{Error, Result};
use crate::eval::solve::equations::difference_of;
use crate::linear::spaces::{Family, Variables};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind, Relation};
use crate::value::Value;
use crate::value::compare::comparable;

/// The entries that an equation makes zero. `None` if its sides are no vectors.
pub fn differences(c: &mut Context, (left, right): (&Expr, &Expr)) -> Result<Option<Vec<Scalar>>> {
    let [a, b] = [c.host.meant(left, None)?, c.host.meant(right, None)?];
    let is_vector = |side: &Value| !side.is_subspace() && (side.ring().is_some() || side.as_entries().is_some());
    if !is_vector(&a) || !is_vector(&b) {
        return Ok(None);
    }
    let difference = difference_of(&comparable([a.laid_like(&b, c.ctl)?, b.laid_like(&a, c.ctl)?]), c.ctl);
    Ok(Some(difference.map_err(|error| error.at(left.span.to(right.span)))?.scalars()))
}

/// What must be zero for these to be so at all values of the variables.
pub fn coefficients(c: &mut Context, all: &[Scalar], variables: &Variables) -> Result<Vec<Scalar>> {
    let (ctl, column) = (c.ctl, Family::of_columns(AnyMatrix::from_scalars(all.len(), 1, all, c.ctl)?));
    let functions = Family { variables: variables.clone(), ..column };
    if functions.has_variables() {
        functions.assume_distinct_terms(c.notes(), ctl)?;
    }
    functions.flat(ctl)?.matrix.listed(ctl)
}

/// Whether all are zero. Where that depends on a parameter, it is assumed not.
pub fn are_zero(c: &mut Context, all: &[Scalar], variables: &Variables) -> Result<bool> {
    let mut gaps = coefficients(c, all, variables)?;
    gaps.retain(|gap| !gap.is_zero());
    if let Some(simplest) = gaps.iter().min_by_key(|gap| (gap.ring().has_indeterminates(), gap.terms())) {
        let ctl = c.ctl;
        c.notes().assume(std::slice::from_ref(simplest), ctl)?;
    }
    Ok(gaps.is_empty())
}

/// Whether a condition holds for all values of the variables.
pub fn holds(c: &mut Context, condition: &Expr, variables: &Variables) -> Result<bool> {
    for (word, settling) in [("and", false), ("or", true)] {
        if let Some(operands) = condition.as_operation(word) {
            for operand in operands {
                if holds(c, operand, variables)? == settling {
                    return Ok(settling);
                }
            }
            return Ok(!settling);
        }
    }
    if let Some([operand]) = condition.as_operation("not") {
        return holds(c, operand, variables).map(|truth| !truth);
    }
    if let Some([item, numbers]) = condition.as_operation("in")
        && let Some(name @ ("Z" | "Q" | "R")) = numbers.as_name().filter(|name| !c.host.is_assigned(name))
    {
        let items = c.host.eval(item, None)?.scalars();
        return items.iter().try_fold(true, |all, a| Ok(all && is_among(a, name, c)?));
    }
    if let Kind::Compare { left, right, relation } = &condition.kind
        && let Some(gaps) =
            differences(c, (left, right)).or_else(|error| if is_order(*relation) { Ok(None) } else { Err(error) })?
    {
        match (relation, &gaps[..]) {
            (Relation::Equal, _) => return are_zero(c, &gaps, variables),
            (Relation::Unequal, _) => return are_zero(c, &gaps, variables).map(|truth| !truth),
            (Relation::Greater | Relation::AtLeast, [gap]) if gap.real_logarithm(c.ctl)?.is_some() => return Ok(true),
            (Relation::Less | Relation::AtMost, [gap]) if gap.neg().real_logarithm(c.ctl)?.is_some() => {
                return Ok(true);
            }
            _ => {}
        }
    }
    c.host.condition(condition)
}

fn is_order(relation: Relation) -> bool {
    !matches!(relation, Relation::Equal | Relation::Unequal)
}

fn is_among(a: &Scalar, numbers: &str, c: &Context) -> Result<bool> {
    let a = a.number(&format!("in {numbers}"), c.ctl).and_then(|_| a.simplest(&mut Default::default(), c.ctl))?;
    match numbers {
        "Z" => Ok(a.as_integer().is_some()),
        "Q" => Ok(a.as_rational().is_some()),
        _ => a.is_real(c.ctl),
    }
}

/// Whether each condition holds. One that divides by zero does not.
pub fn all_hold(c: &mut Context, conditions: &[Expr], variables: &Variables) -> Result<bool> {
    match conditions.iter().try_fold(true, |all, condition| Ok(all && holds(c, condition, variables)?)) {
        Err::<_, Error>(error) if error.message() == Error::division_by_zero().message() => Ok(false),
        outcome => outcome,
    }
}
