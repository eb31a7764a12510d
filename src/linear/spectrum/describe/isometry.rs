//! A real orthogonal 2×2 or 3×3 matrix as a rotation or a reflection.

use num_traits::ToPrimitive;

use super::{Fact, Phrase, order, scalar};
use crate::base::{Control, Result};
use crate::linear::det;
use crate::linear::spaces::Vector;
use crate::linear::spectrum::eigen::eigenspace;
use crate::ring::Symbol;
use crate::scalar::decimal::estimate;
use crate::scalar::{AnyMatrix, Scalar};

fn words(text: &str) -> Vec<Phrase> {
    vec![Phrase::Words(text.into())]
}

/// The angle from 0° to 180° that has this cosine, in degrees. It is rational, and so exact, just when its point on the
/// unit circle is a root of unity.
fn degrees(cosine: &Scalar, ctl: &Control) -> Result<(f64, Option<Scalar>)> {
    let (one, t) = (Scalar::integer(1), Symbol::t());
    // Near 0° and 180° the cosine alone would lose the digits.
    let (below, above) = (estimate(&one.sub(cosine, ctl)?, ctl)?, estimate(&one.add(cosine, ctl)?, ctl)?);
    let about = 2.0 * below.sqrt().atan2(above.sqrt()).to_degrees();
    let circle = Scalar::polynomial(t, [one.clone(), cosine.mul(&Scalar::integer(-2), ctl)?, one], ctl)?;
    let Some(order) = order::of_roots(&circle, t, ctl)? else { return Ok((about, None)) };
    let steps = (about * order.to_f64().unwrap_or(0.0) / 360.0).round() as i64;
    Ok((about, Some(Scalar::integer(360 * steps).div(&Scalar::Integer(order), ctl)?)))
}

/// That angle, or with `parts` = 2 the half of it.
fn angle(cosine: &Scalar, parts: u8, ctl: &Control) -> Result<Vec<Phrase>> {
    let (about, exact) = degrees(cosine, ctl)?;
    if let Some(exact) = exact {
        let own = exact.div(&Scalar::integer(parts), ctl)?;
        return Ok(words(&if own.has_denominator() { format!("({own})°") } else { format!("{own}°") }));
    }
    let half = Scalar::integer(1).add(cosine, ctl)?.div(&Scalar::integer(2), ctl)?;
    let cosine = if parts == 2 { half.sqrt(ctl)? } else { cosine.clone() };
    let about = about / f64::from(parts);
    let about = if about < 0.01 { format!(" (about {about:.2e}°)") } else { format!(" (about {about:.2}°)") };
    Ok([words("the angle with cosine "), vec![scalar(cosine)], words(&about)].concat())
}

/// A short positive multiple of a nonzero real vector.
fn direction(v: &AnyMatrix, ctl: &Control) -> Result<Vec<Phrase>> {
    let first = v.scalars().find(|entry| !entry.is_zero()).unwrap_or(Scalar::integer(1));
    Ok(vec![Phrase::Math(Vector::Matrix(v.scale(&first.abs(ctl)?.inverse(ctl)?, ctl)?.primitive(ctl)?))])
}

/// The line that A multiplies by `sign`.
fn axis(a: &AnyMatrix, sign: i8, ctl: &Control) -> Result<Vec<Phrase>> {
    let v = eigenspace(a, &Scalar::integer(sign), ctl)?;
    let first = v.scalars().find(|entry| !entry.is_zero()).unwrap_or(Scalar::integer(1));
    direction(&v.scale(&first, ctl)?, ctl)
}

fn in_the_plane(a: &AnyMatrix, is_proper: bool, ctl: &Control) -> Result<Fact> {
    let (cosine, sine) = (a.entry(0, 0), a.entry(1, 0));
    let sense = words([" clockwise", "", " counterclockwise"][(sine.sign(ctl)? as i8 + 1) as usize]);
    if is_proper {
        return Ok(Fact { name: "rotation", value: [words("by "), angle(&cosine, 1, ctl)?, sense].concat() });
    }
    let slant = [words(", at "), angle(&cosine, 2, ctl)?, sense, words(" from the x-axis")].concat();
    Ok(Fact { name: "reflection", value: [words("in the line along "), axis(a, 1, ctl)?, slant].concat() })
}

/// The trace is 2·cos θ ± 1, and A − Aᵀ is the cross product with 2·sin θ times the unit axis.
fn in_space(a: &AnyMatrix, is_proper: bool, ctl: &Control) -> Result<Fact> {
    let sign = if is_proper { 1 } else { -1 };
    let cosine = a.trace(ctl)?.sub(&Scalar::integer(sign), ctl)?.div(&Scalar::integer(2), ctl)?;
    let skew = a.sub(&a.transpose(), ctl)?;
    let spin = AnyMatrix::from_scalars(3, 1, &[skew.entry(2, 1), skew.entry(0, 2), skew.entry(1, 0)], ctl)?;
    let turn = [words("by "), angle(&cosine, 1, ctl)?].concat();
    let about_spin = || Ok([turn.clone(), words(" counterclockwise about the axis "), direction(&spin, ctl)?].concat());
    let (name, value) = match (is_proper, spin.is_zero(), cosine.is_one()) {
        (true, true, true) => ("rotation", words("by 0°")),
        (true, true, false) => ("rotation", [words("by 180° about the axis "), axis(a, 1, ctl)?].concat()),
        (true, false, _) => ("rotation", about_spin()?),
        (false, true, true) => ("reflection", [words("in the plane with normal "), axis(a, -1, ctl)?].concat()),
        (false, true, false) => ("reflection", words("through the origin")),
        (false, false, _) => {
            let mirror = words(", then a reflection in the plane normal to it");
            ("rotary reflection", [words("a rotation "), about_spin()?, mirror].concat())
        }
    };
    Ok(Fact { name, value })
}

/// For a real orthogonal matrix of numbers. `None` unless it is 2×2 or 3×3.
pub fn named(a: &AnyMatrix, ctl: &Control) -> Result<Option<Fact>> {
    match a.rows() {
        2 => in_the_plane(a, det(a, ctl)?.is_one(), ctl).map(Some),
        3 => in_space(a, det(a, ctl)?.is_one(), ctl).map(Some),
        _ => Ok(None),
    }
}
