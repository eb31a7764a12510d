//! A particular solution, by undetermined coefficients.

use super::{FirstOrder, Time};
use crate::base::{Arrange, Control, Error, Result, limits};
use crate::closed::Atom;
use crate::linear::{Notes, polynomials, solve};
use crate::scalar::{AnyMatrix, Scalar};

/// Of the first-order system. Each exponential in the forcing gives one part of it.
pub(super) fn particular(system: &FirstOrder, time: Time, notes: &mut Notes, ctl: &Control) -> Result<AnyMatrix> {
    let (x, size) = (time.letter(), system.matrix.rows());
    let refuse = |a: &Scalar| {
        Error::new(format!("cannot solve with the forcing term {}", a.brief())).hint(format!(
            "it must be made of polynomials in {x}, and of powers, exp, cos and sin of what is linear in {x}"
        ))
    };
    let mut parts: Vec<(Scalar, Vec<Vec<Scalar>>)> = Vec::new();
    for (i, entry) in system.forcing.scalars().enumerate() {
        for (exponential, p) in entry.by_exponentials(x, ctl)?.ok_or_else(|| refuse(&entry))? {
            let place = parts.iter().position(|(known, _)| *known == exponential).unwrap_or_else(|| {
                parts.push((exponential, vec![Vec::new(); size]));
                parts.len() - 1
            });
            parts[place].1[i] = polynomials::dense(&p, x, ctl)?.ok_or_else(|| refuse(&entry))?;
        }
    }
    let mut sum = system.forcing.scale(&Scalar::integer(0), ctl)?;
    for (exponential, polynomial) in parts {
        let atoms = if let Scalar::Closed(form) = &exponential { Atom::within(form) } else { Vec::new() };
        if atoms.iter().any(|atom| atom.exponential().is_none()) {
            return Err(refuse(&exponential));
        }
        let rate = time.advanced(&exponential, ctl)?.div(&exponential, ctl)?;
        if rate.symbols().contains(&x) {
            return Err(refuse(&exponential));
        }
        sum = sum.add(&response(system, time, &rate, &polynomial, notes, ctl)?.scale(&exponential, ctl)?, ctl)?;
    }
    sum.lowered(ctl)
}

/// The column q of polynomials for which q·E answers the forcing p·E, where E advances by `rate`. Its degree is that of p,
/// or higher at resonance. The low coefficients of the unknowns come last, so that they are the ones left at zero.
fn response(
    system: &FirstOrder,
    time: Time,
    rate: &Scalar,
    p: &[Vec<Scalar>],
    notes: &mut Notes,
    ctl: &Control,
) -> Result<AnyMatrix> {
    let (size, x) = (system.matrix.rows(), time.letter());
    // The coefficient of x^j in what x^k·E advances to, over E.
    let advance = |j: usize, k: usize| match time {
        Time::Continuous(_) if j == k => Ok(rate.clone()),
        Time::Continuous(_) => Ok(Scalar::integer(if j + 1 == k { k } else { 0 })),
        Time::Discrete(_) => Scalar::integer(k).binomial(&j.into(), ctl)?.mul(rate, ctl),
    };
    let least = p.iter().map(Vec::len).max().unwrap_or(0);
    for length in least..=least + size {
        let mut unknowns = Vec::from_iter((0..length).rev().flat_map(|k| (0..size).map(move |i| (k, i))));
        unknowns.arrange_by_key(|(_, i)| system.places.contains(i));
        limits::check_shape(unknowns.len(), unknowns.len())?;
        let entry = &mut |row: usize, col: usize| {
            let ((j, i), (k, other)) = (unknowns[row], unknowns[col]);
            let own = if i == other { advance(j, k)? } else { Scalar::integer(0) };
            if j == k { own.sub(&system.matrix.entry(i, other), ctl) } else { Ok(own) }
        };
        let a = AnyMatrix::collected((unknowns.len(), unknowns.len()), ctl, entry)?;
        let b = Vec::from_iter(unknowns.iter().map(|&(j, i)| p[i].get(j).cloned().unwrap_or(Scalar::integer(0))));
        let b = AnyMatrix::from_scalars(b.len(), 1, &b, ctl)?;
        let Some(found) = solve(&a, &b, &mut Notes::default(), ctl)? else { continue };
        notes.assume_for(&b, &found.particular.poles(), ctl)?;
        let polynomial = &mut |i: usize, _| {
            let own = unknowns.iter().zip(found.particular.scalars()).filter(|((_, other), _)| *other == i);
            Scalar::polynomial(x, Vec::from_iter(own.map(|(_, c)| c)).into_iter().rev(), ctl)
        };
        return AnyMatrix::collected((size, 1), ctl, polynomial);
    }
    Err(Error::new("no particular solution was found, which is a fault in ringmat"))
}
