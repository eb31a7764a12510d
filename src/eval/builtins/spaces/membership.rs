//! `v in S`, where S is a subspace, a solution set, the columns of a matrix, or a list.

use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Call, Meaning, Value};
use crate::eval::call::Scoped;
use crate::eval::working;
use crate::explain::Page;
use crate::explain::spaces::questions;
use crate::linear::Notes;
use crate::linear::spaces::{Family, Shape};
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::lists::Role;
use crate::value::sets::Solutions;
use crate::value::solutions;

/// Whether the question is about items: of a tuple, or of one plain vector.
fn is_list(value: &Value) -> bool {
    let is_span = value.is_subspace() || matches!(value.plain(), Value::Matrix(a) if a.rows() > 1 && a.cols() > 1);
    !is_span && value.set_letters().is_none()
}

fn item_or_span() -> Error {
    Error::new("this may ask about the items of the list, or about their span").hint(prose!(
        "write ",
        ["v in span(L)"],
        " for the span, or compare with an item by =="
    ))
}

/// A vector, and the vectors in whose span it must lie for the call to be true.
pub fn spanned(c: &mut Call) -> Result<[Family; 2]> {
    let set = c.meant(1)?;
    match Solutions::of(&set, c.ctl)? {
        Some(solutions) => {
            let offset = solutions.offset(&c.value(0)?, c.ctl)?;
            c.noting(|notes, ctl| solutions.set.assume_distinct_terms(&offset, notes, ctl))?;
            Ok([offset, solutions.set.directions])
        }
        None if is_list(&set) => Err(item_or_span()),
        None => c.vector_and_family(1..2, Role::Spanning),
    }
}

pub fn is_member(c: &mut Call) -> Result<bool> {
    let (v, (set, conditions)) = (c.value(0)?, c.with_conditions(|c| c.meant(1))?);
    if let Some(solutions) = Solutions::of(&set, c.ctl)? {
        return c.noting(|notes, ctl| solutions.contains_under(&conditions, &v, notes, ctl));
    }
    c.host.state().notes.conditions.append(&conditions);
    if let Some(is_member) = solutions::contains(&set, &v, c.ctl)? {
        // A family may leave out the points at which its equations divide by zero.
        let point = solutions::point(&set, &v);
        return Ok(is_member && conditions.allow(&point, c.ctl)?);
    }
    if let Value::Set(_) = set {
        return super::axioms::is_member(c, &set);
    }
    if !is_list(&set) {
        let [v, space] = spanned(c)?;
        return c.noting(|notes, ctl| space.spans(&v, "in", notes, ctl));
    }
    let mut are_scalars = matches!(set.plain(), Value::Matrix(_));
    if let Value::Tuple(tuple) = &set {
        are_scalars = tuple.values().all(|part| matches!(part, Value::Scalar(_)));
    }
    let [v, list] = match v {
        Value::Scalar(a) if are_scalars => {
            let items = set.scalars();
            if set.meaning() == Some(&Meaning::Numbers) || set.symbols().iter().all(|x| x.is_pi()) {
                return is_among(c, &a, &items);
            }
            let variables = c
                .named_variables()?
                .unwrap_or(Shape::Scalar.usual_variables(&a.symbols() | &set.symbols(), set.is_closed()));
            let functions = |all: &[Scalar]| {
                let entries = AnyMatrix::from_scalars(1, all.len(), all, c.ctl)?;
                Ok::<_, Error>(Family { shape: Shape::Scalar, entries, variables: variables.clone() })
            };
            [functions(&[a])?, functions(&items)?]
        }
        _ => c.vector_and_family(1..2, Role::Spanning)?,
    };
    for item in list.entries.each_column(c.ctl)? {
        if item.first_difference(&v.entries, c.ctl)?.is_none() {
            return Ok(true);
        }
    }
    // One vector with letters may be meant as all its values.
    let mut assumed = Notes::default();
    if list.spans(&v, "in", &mut assumed, c.ctl)?
        || list.count() == 1 && !list.parameters().is_empty() && !assumed.is_empty()
    {
        return Err(item_or_span());
    }
    c.host.state().notes.append(assumed);
    Ok(false)
}

fn is_among(c: &mut Call, a: &Scalar, items: &[Scalar]) -> Result<bool> {
    let (mut gaps, task) = (Vec::new(), c.ctl.task(items.len()));
    for item in items {
        task.advance(1)?;
        if a.equals(item, c.ctl)? {
            return Ok(true);
        }
        if !a.is_constant() || !item.is_constant() {
            gaps.push(a.sub(item, c.ctl)?);
        }
    }
    c.noting(|notes, ctl| notes.assume(&gaps, ctl)).map(|()| false)
}

pub fn work_membership(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.meant(1)?.set_letters().is_some() || matches!(c.meant(1)?, Value::Set(_)) {
        return Err(
            Error::new("steps has no working to show for this").hint("put the vector into the equations with subs")
        );
    }
    let [v, space] = spanned(c)?;
    working::vectors(c, page, [&v, &space])?;
    questions::membership(page, &v, &space)
}
