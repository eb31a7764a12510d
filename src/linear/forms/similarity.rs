//! Whether two matrices are similar, with a change of basis or an invariant that tells them apart.

use super::frobenius::CyclicBasis;
use crate::base::{Arrange, Control, Result, words};
use crate::linear::spectrum::eigen::unused_indeterminate;
use crate::linear::{Notes, charpoly, check_field, conditions, det, inverse, polynomials};
use crate::scalar::{AnyMatrix, Scalar, Substitution};

/// A larger P is not written in a note, and so is not computed.
const MOST_WRITTEN: usize = 8;
const LONGEST_NOTE: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
pub enum Invariant {
    Trace,
    Determinant,
    Characteristic,
    Minimal,
    Factors,
}

impl Invariant {
    fn plural(self) -> &'static str {
        match self {
            Invariant::Trace => "traces",
            Invariant::Determinant => "determinants",
            Invariant::Characteristic => "characteristic polynomials",
            Invariant::Minimal => "minimal polynomials",
            Invariant::Factors => "invariant factors",
        }
    }
}

pub enum Similarity {
    /// The bases that bring each to their common rational canonical form.
    Similar([CyclicBasis; 2]),
    /// An invariant, its value for each, and scalars that keep the two apart where none is zero.
    Apart { invariant: Invariant, values: [Vec<Scalar>; 2], nonzero: Vec<Scalar> },
}

/// Of some scalars, a nonzero one that vanishes as seldom as can be had. `None` if all are zero.
pub fn witness(all: impl Iterator<Item = Scalar>, ctl: &Control) -> Result<Option<Scalar>> {
    let mut nonzero = Vec::new();
    for a in all.filter(|a| !a.is_zero()) {
        if !a.ring().has_indeterminates() {
            return Ok(Some(a));
        }
        nonzero.push(a.numerator());
    }
    nonzero.arrange_by_key(|a| (a.symbols().len(), a.terms()));
    let Some(mut least) = nonzero.first().cloned() else { return Ok(None) };
    // In one letter, polynomials vanish together exactly where their gcd does.
    let letters = least.symbols();
    for other in nonzero.iter().filter(|other| letters.len() == 1 && other.symbols() == letters) {
        least = conditions::gcd(other, &least, ctl)?;
    }
    Ok(Some(least))
}

impl Similarity {
    /// For square matrices of one size over one field, and general values of any letters.
    pub fn of(a: &AnyMatrix, b: &AnyMatrix, ctl: &Control) -> Result<Similarity> {
        let t = unused_indeterminate(&a.beside(&[a.clone(), b.clone()], ctl)?);
        let (ours, theirs) = (charpoly(a, t, ctl)?, charpoly(b, t, ctl)?);
        let gaps = polynomials::dense(&ours.sub(&theirs, ctl)?, t, ctl)?.unwrap_or_default();
        if let Some(gap) = witness(gaps.iter().cloned(), ctl)? {
            let (invariant, values) = if gaps.len() == a.rows() {
                (Invariant::Trace, [a.trace(ctl)?, b.trace(ctl)?])
            } else if !gaps[0].is_zero() {
                (Invariant::Determinant, [det(a, ctl)?, det(b, ctl)?])
            } else {
                (Invariant::Characteristic, [ours, theirs])
            };
            return Ok(Similarity::Apart { invariant, values: values.map(|value| vec![value]), nonzero: vec![gap] });
        }
        let (ours, theirs) = (CyclicBasis::of(a, ctl)?, CyclicBasis::of(b, ctl)?);
        let Some(gap) = witness(ours.form(ctl)?.sub(&theirs.form(ctl)?, ctl)?.scalars(), ctl)? else {
            return Ok(Similarity::Similar([ours, theirs]));
        };
        let nonzero = [vec![gap], ours.nonzero(a, ctl)?, theirs.nonzero(b, ctl)?].concat();
        let values = [ours.invariant_factors(t, ctl)?, theirs.invariant_factors(t, ctl)?];
        if let (Some(ours), Some(theirs)) = (values[0].last(), values[1].last())
            && !ours.equals(theirs, ctl)?
        {
            let values = [vec![ours.clone()], vec![theirs.clone()]];
            return Ok(Similarity::Apart { invariant: Invariant::Minimal, values, nonzero });
        }
        Ok(Similarity::Apart { invariant: Invariant::Factors, values, nonzero })
    }
}

/// A matrix P with A·P = P·B and no denominators, from bases in which A and B have the same matrix.
fn change_of_basis([ours, theirs]: &[CyclicBasis; 2], ctl: &Control) -> Result<AnyMatrix> {
    ours.p.mul(&inverse(&theirs.p, ctl)?, ctl)?.primitive(ctl)
}

/// The note on similar matrices, and what it takes to be nonzero.
fn naming_p([a, b]: [&AnyMatrix; 2], bases: &[CyclicBasis; 2], ctl: &Control) -> Result<(String, Vec<Scalar>)> {
    let claim = |p: &str| format!("inv(P)*A*P == B for the first matrix A, the second B, and P = {p}");
    let mut note = claim("frobenius(A)[1]*inv(frobenius(B)[1])");
    let nonzero = if a.rows() > MOST_WRITTEN {
        [bases[0].nonzero(a, ctl)?, bases[1].nonzero(b, ctl)?].concat()
    } else {
        let p = change_of_basis(bases, ctl)?;
        note = Some(claim(&p.to_string())).filter(|note| note.len() <= LONGEST_NOTE).unwrap_or(note);
        vec![det(&p, ctl)?]
    };
    let singular = conditions::factors(&nonzero, ctl)?;
    if !singular.is_empty() {
        note += &format!(", where {}", words::list(singular.iter().map(|f| format!("{} ≠ 0", f.brief())), "and"));
    }
    Ok((note, singular))
}

/// For square matrices.
pub fn similar(a: &AnyMatrix, b: &AnyMatrix, notes: &mut Notes, ctl: &Control) -> Result<bool> {
    let ring = a.ring().join(&b.ring())?;
    check_field(&ring, "similar", ctl)?;
    if a.shape() != b.shape() {
        notes.remark(format!("the sizes differ: {} and {}", a.size(), b.size()));
        return Ok(false);
    }
    let (a, b) = (a.image(&ring, ctl)?.lowered(ctl)?, b.image(&ring, ctl)?.lowered(ctl)?);
    let (is_similar, (note, nonzero)) = match Similarity::of(&a, &b, ctl)? {
        Similarity::Similar(bases) => (true, naming_p([&a, &b], &bases, ctl)?),
        Similarity::Apart { invariant, values, nonzero } => {
            let [ours, theirs] = values.map(|all| match &all[..] {
                [only] => only.brief(),
                _ => format!("({})", words::clipped(&words::joined(all.iter().map(Scalar::brief), ", "), LONGEST_NOTE)),
            });
            (false, (format!("the {} differ: {ours} and {theirs}", invariant.plural()), nonzero))
        }
    };
    notes.remark(note);
    let stays_right = |point: &Substitution| {
        let mut further = Notes::default();
        let there = similar(&a.at(point, ctl)?, &b.at(point, ctl)?, &mut further, ctl)?;
        Ok(there == is_similar && further.assumed().is_empty())
    };
    notes.assume_unless(&a.beside(&[a.clone(), b.clone()], ctl)?, &nonzero, &stays_right, ctl)?;
    Ok(is_similar)
}
