//! Whether a set is a subspace: it holds zero, and the sums and multiples of its members.

use super::Context;
use super::members::Members;
use crate::base::{Error, Result, unless_refused};
use crate::eval::call::Scoped;
use crate::explain::spaces::closure::Escape;
use crate::linear::spaces::Family;
use crate::linear::{self, Notes};
use crate::scalar::Scalar;

/// `None` if it is one.
pub fn escape(c: &mut Context, set: &Members) -> Result<Option<Escape>> {
    let (ctl, zero) = (c.ctl, set.zero(c.ctl)?);
    if is_outside(c, set, &zero)? {
        return Ok(Some(Escape::Zero(zero.vector(0, ctl)?)));
    }
    let ring = zero.entries.ring();
    let is_closed = match set {
        Members::Flat(_) => return Ok(None),
        Members::Functions(functions) if functions.is_linear(c) => return Ok(None),
        Members::Listed(all, _) if !linear::is_composite(&ring) => {
            linear::check_field(&ring, "is_subspace", ctl).map(|()| ring.moduli().is_some() || all.entries.is_zero())?
        }
        _ => matches!(set, Members::Listed(..)),
    };
    let members = set.samples(c)?;
    // A finite set is closed if it is so under adding each of some members that span it, and under the generators of the field.
    let addends = match set {
        Members::Listed(all, _) => {
            let spanning = all.generators("is_subspace", &mut Notes::default(), ctl)?;
            (0..spanning.count()).map(|j| spanning.chosen(&[j], ctl)).collect::<Result<_>>()?
        }
        _ => members.clone(),
    };
    let mut factors = vec![Scalar::integer(-1), Scalar::integer(2)];
    match ring.moduli() {
        Some(n) => {
            let generators = zero.entries.ring().bound_symbols().into_iter().map(Scalar::indeterminate);
            factors = generators.map(|x| x.image(&x.ring().modulo(&n, ctl)?, ctl)).collect::<Result<_>>()?;
        }
        None => factors.extend([Scalar::integer(2).inverse(ctl)?, Scalar::integer(100), Scalar::integer(2).sqrt(ctl)?]),
    }
    let task = ctl.task(members.len());
    for (k, u) in members.iter().enumerate() {
        task.advance(1)?;
        for v in addends.iter().take(if is_closed { usize::MAX } else { k }) {
            let sum = u.with_entries(u.entries.add(&v.entries, ctl)?);
            if is_outside(c, set, &sum)? {
                return Ok(Some(Escape::Sum([v.vector(0, ctl)?, u.vector(0, ctl)?, sum.vector(0, ctl)?])));
            }
        }
    }
    for (factor, u) in factors.iter().flat_map(|factor| members.iter().map(move |u| (factor, u))) {
        let multiple = u.with_entries(u.entries.scale(factor, ctl)?);
        if is_outside(c, set, &multiple)? {
            return Ok(Some(Escape::Multiple(factor.clone(), [u.vector(0, ctl)?, multiple.vector(0, ctl)?])));
        }
    }
    match is_closed {
        true => Ok(None),
        false => Err(Error::new("cannot decide whether this is a subspace").hint(
            "its conditions are not linear equations, but no sum or multiple of small members was found to leave it",
        )),
    }
}

/// True only if that is known. What it assumes is then noted.
fn is_outside(c: &mut Context, set: &Members, v: &Family) -> Result<bool> {
    let (is_inside, notes) = c.aside(|c| set.contains(c, v));
    let is_inside = if matches!(set, Members::Flat(_) | Members::Listed(..)) {
        Some(is_inside?)
    } else {
        unless_refused(is_inside)?
    };
    if is_inside == Some(false) || matches!(set, Members::Flat(_)) {
        c.notes().append(notes);
    }
    Ok(is_inside == Some(false))
}
