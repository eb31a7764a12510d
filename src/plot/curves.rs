//! The graph of a polynomial, with its real roots.

use num_rational::BigRational;

use super::window::clipped;
use super::{KeyPart, Mark, Outline, Picture, Tint, around, position};
use crate::base::{Arrange, Control, Result};
use crate::linear::polynomials;
use crate::linear::polynomials::roots::roots;
use crate::ring::{Dense, Powers, Rationals, Symbol};
use crate::scalar::decimal::estimate;
use crate::scalar::{Dynamic, Scalar, Scalars};

const SAMPLES: usize = 400;

pub(super) fn real_roots(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Powers<Scalar>> {
    let mut real = Vec::new();
    for root in roots(p, x, &[], "plot", ctl)?.found {
        real.extend(root.0.is_real(ctl)?.then_some(root));
    }
    Ok(real)
}

/// The window holds every root and turning point. Heights are found exactly, so no cancellation bends the curve.
pub fn polynomial(p: &Scalar, x: Symbol, ctl: &Control) -> Result<Picture> {
    let coefficients = polynomials::dense(p, x, ctl)?.unwrap_or_default();
    coefficients.iter().try_for_each(|c| position(c, ctl).map(drop))?;
    let at = |x: f64| {
        let x = Rationals.scalar(BigRational::from_float(x).unwrap_or_default());
        Ok(estimate(&Dense(Scalars(p.ring())).evaluate(&coefficients, &x, ctl)?, ctl)?.clamp(-1e200, 1e200))
    };
    let (zeros, mut points) = (real_roots(p, x, ctl)?, Vec::new());
    for (root, _) in zeros.iter().chain(&real_roots(&p.derivative(x, ctl)?, x, ctl)?) {
        let x = position(root, ctl)?;
        points.push([x, at(x)?]);
    }
    let [[left, _], [right, _]] = around(&points, 0.3);
    let (across, task) = (|k: usize| left + (right - left) * k as f64 / SAMPLES as f64, ctl.task(SAMPLES + 1));
    let mut xs = Vec::from_iter((0..=SAMPLES).map(across).chain(points.iter().map(|point| point[0])));
    xs.arrange_by(f64::total_cmp);
    let path = xs.into_iter().map(|x| Ok([x, task.advance(1).and_then(|()| at(x))?])).collect::<Result<Vec<_>>>()?;

    // Without two turning points or roots to span, the ends set the height.
    let heights = if points.len() > 2 { &points } else { &path };
    let [[_, low], [_, high]] =
        around(&[heights, &[[left, 0.0]][..]].concat(), if points.len() > 2 { 0.5 } else { 0.1 });
    let mut picture = Picture { window: [[left, low], [right, high]], ..Picture::default() };
    let curve = |piece| Mark { shape: Outline::Curve(piece), tint: Tint::Colour(0), label: None };
    picture.marks.extend(clipped(&path, 1, [low, high]).into_iter().map(curve));
    picture.key.push((Tint::Colour(0), vec![p.into()]));
    for ((root, times), point) in zeros.iter().zip(&points) {
        picture.marks.push(Mark { shape: Outline::Dot([point[0], 0.0]), tint: Tint::Colour(1), label: None });
        let repeated = (*times > 1).then(|| KeyPart::Text(format!(", of multiplicity {times}")));
        picture.key.push((Tint::Colour(1), ["root ".into(), root.into()].into_iter().chain(repeated).collect()));
    }
    picture.key.extend(zeros.is_empty().then(|| (Tint::Grey, vec!["no real root".into()])));
    Ok(picture)
}
