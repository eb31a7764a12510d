//! Sets of solutions that are not flat: those of polynomial equations, and the integer ones of linear equations.

use super::{Meaning, Value, sets};
use crate::base::{Control, Error, Result};
use crate::linear::forms::lattices;
use crate::linear::spaces::{Affine, Variables};
use crate::linear::varieties::covers;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// The values of a vector as all its letters run through the integers. `None` unless it is linear in them.
pub fn as_lattice(value: &Value, ctl: &Control) -> Result<Option<Affine>> {
    sets::as_vector(value, &Variables::new(), ctl)?.map_or(Ok(None), |v| Affine::swept_by(&v, &value.symbols(), ctl))
}

/// Whether each point of `inner` is one of `outer`.
pub fn lattice_holds(outer: &Affine, inner: &Affine, ctl: &Control) -> Result<bool> {
    if outer.point.entries.rows() != inner.point.entries.rows() {
        return Ok(false);
    }
    let is_reached = |v: &AnyMatrix| {
        Ok::<_, Error>(v.is_rational() && lattices::solve(&outer.directions.entries, v, ctl)?.is_some())
    };
    let needed = outer.offset(inner, ctl)?.followed_by(&inner.directions, ctl)?.entries.each_column(ctl)?;
    needed.into_iter().try_fold(true, |all, v| Ok(all && is_reached(&v.lowered(ctl)?)?))
}

/// The entries of each solution, and the unknown of each entry.
fn branches(value: &Value) -> (Vec<Vec<Scalar>>, Vec<Option<Symbol>>) {
    let Value::Tuple(all) = value.plain() else { return Default::default() };
    let unknowns = match all.values().next().map(Value::plain) {
        Some(Value::Tuple(first)) => first
            .parts()
            .iter()
            .flat_map(|part| {
                let name = part.label.as_deref().and_then(Symbol::named);
                part.value.scalars().into_iter().map(move |_| name)
            })
            .collect(),
        _ => Vec::new(),
    };
    (all.values().map(Value::scalars).collect(), unknowns)
}

/// In the order of the labels of `like`, if it has them.
fn entries_like(like: &Value, v: &Value) -> Vec<Scalar> {
    let (Value::Tuple(own), Value::Tuple(theirs)) = (like.plain(), v.plain()) else { return v.scalars() };
    let part = |label: &Option<String>| theirs.parts().iter().find(|part| label.is_some() && part.label == *label);
    let sorted = own.parts().iter().map(|own| part(&own.label)).collect::<Option<Vec<_>>>();
    sorted.map_or(v.scalars(), |parts| parts.into_iter().flat_map(|part| part.value.scalars()).collect())
}

/// The value that v gives each labelled unknown of a tuple of solutions.
pub fn point(set: &Value, v: &Value) -> Substitution {
    let first = if let Value::Tuple(all) = set.plain() { all.values().next() } else { None };
    let entries = first.map(|like| entries_like(like, v)).unwrap_or_default();
    branches(set).1.into_iter().zip(entries).filter_map(|(x, value)| Some((x?, value))).collect()
}

/// Whether v is one of the solutions. `None` for any other kind of set.
pub fn contains(set: &Value, v: &Value, ctl: &Control) -> Result<Option<bool>> {
    let first = match (set.meaning(), set.plain()) {
        (Some(Meaning::Branches), Value::Tuple(all)) => all.values().next().unwrap_or(set),
        (Some(Meaning::Lattice), _) => set,
        _ => return Ok(None),
    };
    let entries = entries_like(first, v);
    if entries.len() != first.scalars().len() {
        return Err(Error::new(format!(
            "each of these solutions has {} values, and this is {}",
            first.scalars().len(),
            v.description()
        )));
    }
    if set.meaning() == Some(&Meaning::Lattice) {
        let (outer, inner) = (as_lattice(set, ctl)?, as_lattice(&Value::list(entries)?, ctl)?);
        return outer.zip(inner).map_or(Ok(false), |(outer, inner)| lattice_holds(&outer, &inner, ctl)).map(Some);
    }
    let (all, labels) = branches(set);
    for own in &all {
        // A free entry of a matrix has no label, and first stands alone in its own place.
        let unknown = |k: usize| labels[k].or(own[k].as_indeterminate().filter(|_| !own[..k].contains(&own[k])));
        let unknowns =
            Vec::from_iter((0..own.len().min(labels.len())).map(|k| unknown(k).unwrap_or(Symbol::fresh("entry"))));
        if covers(own, &entries, &unknowns, ctl)? {
            return Ok(Some(true));
        }
    }
    Ok(Some(false))
}

/// Whether two values are the same such set. `None` if neither is one.
pub fn are_equal(sides: [&Value; 2], ctl: &Control) -> Result<Option<bool>> {
    let Some(k) = sides.iter().position(|side| matches!(side.meaning(), Some(Meaning::Branches | Meaning::Lattice)))
    else {
        return Ok(None);
    };
    let (own, other) = (sides[k], sides[1 - k]);
    if own.meaning() == Some(&Meaning::Lattice) {
        let other = Value::list(entries_like(own, other))?;
        let Some((a, b)) = as_lattice(own, ctl)?.zip(as_lattice(&other, ctl)?) else { return Ok(Some(false)) };
        let is_flat = sides[1 - k].set_letters().is_some_and(|letters| !letters.free.is_empty());
        return Ok(Some(!is_flat && lattice_holds(&a, &b, ctl)? && lattice_holds(&b, &a, ctl)?));
    }
    let Value::Tuple(ours) = own.plain() else { return Ok(None) };
    let Some(like) = ours.values().next() else { return Ok(None) };
    let theirs = match other.plain() {
        _ if like.scalars().len() == 1 => Vec::from_iter(other.scalars().into_iter().map(|a| vec![a])),
        Value::Tuple(all) if other.as_entries().is_none() => all.values().map(|one| entries_like(like, one)).collect(),
        _ => vec![entries_like(like, other)],
    };
    let (ours, _) = branches(own);
    let is_among = |one: &Vec<Scalar>, all: &[Vec<Scalar>]| {
        all.iter()
            .filter(|other| other.len() == one.len())
            .try_fold(false, |any, other| Ok::<_, Error>(any || covers(other, one, &[], ctl)?))
    };
    let lies_in = |some: &[Vec<Scalar>], all: &[Vec<Scalar>]| {
        some.iter().try_fold(true, |each, one| Ok::<_, Error>(each && is_among(one, all)?))
    };
    match lies_in(&ours, &theirs)? && lies_in(&theirs, &ours)? {
        false if !own.symbols().is_empty() && !other.symbols().is_empty() => Err(Error::new(
            "these solutions are written differently, and with free letters it is not seen whether they are the same",
        )),
        are_same => Ok(Some(are_same)),
    }
}
