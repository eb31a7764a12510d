//! The phase portrait of a linear system in the plane, named exactly from its trace and determinant.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::f64::consts::TAU;

use super::flow::Trajectories;
use super::maps::{pair, place};
use super::window::{length, moved, unit};
use super::{KeyPart, Outline, Picture, PlanePoint, Tint};
use crate::base::{Arrange, Control, Error, Result};
use crate::linear;
use crate::linear::spectrum::eigen;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// The radius that the unit disc of a `Trajectories` is drawn with.
const SCALE: f64 = 3.0;
const PATHS: Tint = Tint::Colour(0);
const REST: Tint = Tint::Colour(1);

#[derive(Clone, Copy, PartialEq)]
enum Portrait {
    Saddle,
    Node,
    Star,
    DegenerateNode,
    Spiral,
    Centre,
    LineOfEquilibria,
    /// A line of equilibria, with the flow parallel to it.
    Shear,
    Still,
}

impl Portrait {
    fn of(a: &AnyMatrix, trace: &Scalar, det: &Scalar, ctl: &Control) -> Result<Portrait> {
        let is_diagonal = a.entry(0, 1).is_zero() && a.entry(1, 0).is_zero();
        let discriminant = trace.mul(trace, ctl)?.compare(&det.mul(&Scalar::integer(4), ctl)?, ctl)?;
        Ok(match (det.sign(ctl)?, discriminant) {
            (Less, _) => Portrait::Saddle,
            (Equal, Equal) if is_diagonal => Portrait::Still,
            (Equal, Equal) => Portrait::Shear,
            (Equal, _) => Portrait::LineOfEquilibria,
            (Greater, Greater) => Portrait::Node,
            (Greater, Equal) if is_diagonal => Portrait::Star,
            (Greater, Equal) => Portrait::DegenerateNode,
            (Greater, Less) if trace.sign(ctl)?.is_eq() => Portrait::Centre,
            (Greater, Less) => Portrait::Spiral,
        })
    }

    /// From the signs of the trace and of the lower left entry, which is the rate of turning on the first axis.
    fn name(self, trace: Ordering, turning: Ordering) -> String {
        let stable = if trace == Less { "stable" } else { "unstable" };
        let sense = if turning == Less { "clockwise" } else { "counterclockwise" };
        match self {
            Portrait::Saddle => "saddle, unstable".into(),
            Portrait::Node => format!("{stable} node"),
            Portrait::Star => format!("{stable} star"),
            Portrait::DegenerateNode => format!("{stable} degenerate node"),
            Portrait::Spiral => format!("{stable} spiral, {sense}"),
            Portrait::Centre => format!("centre, {sense}: stable, but not asymptotically"),
            Portrait::LineOfEquilibria if trace == Less => "line of equilibria: stable, but not asymptotically".into(),
            Portrait::LineOfEquilibria => "line of equilibria, unstable".into(),
            Portrait::Shear => "line of equilibria, unstable: the flow runs parallel to it".into(),
            Portrait::Still => "every point is an equilibrium".into(),
        }
    }

    /// A point on each trajectory that is drawn. The eigenlines are unit vectors, a line of equilibria first.
    fn seeds(self, flow: &Trajectories, eigenlines: &[PlanePoint]) -> Vec<PlanePoint> {
        let ring = |count: usize| {
            let angles = (0..count).map(|k| TAU * (k as f64 + 0.4) / count as f64);
            angles.map(|angle| [0.8 * angle.cos(), 0.8 * angle.sin()]).collect()
        };
        let along = |v: PlanePoint, distances: &[f64]| Vec::from_iter(distances.iter().map(|t| v.map(|x| x * t)));
        match (self, eigenlines) {
            (Portrait::Still, _) => Vec::new(),
            (Portrait::Saddle, &[u, v]) => {
                [1.0, -1.0].iter().flat_map(|&t| along(unit(moved(u, t, v)), &[-0.8, -0.4, 0.4, 0.8])).collect()
            }
            (Portrait::LineOfEquilibria, &[u, v]) => {
                let rests = along(u, &[-1.0, -0.6, -0.2, 0.2, 0.6, 1.0]);
                rests.into_iter().flat_map(|rest| [-0.45, 0.45].map(|t| moved(rest, t, v))).collect()
            }
            (Portrait::Shear, &[[x, y]]) => along([-y, x], &[-0.9, -0.6, -0.3, 0.3, 0.6, 0.9]),
            (Portrait::Centre, _) => {
                let farthest = flow.through([0.1, 0.0]).into_iter().max_by(|&a, &b| length(a).total_cmp(&length(b)));
                along(unit(farthest.unwrap_or([1.0, 0.0])), &[0.3, 0.6, 0.9])
            }
            // The tighter a spiral is wound, the fewer fit.
            (Portrait::Spiral, _) => ring((1.5 * flow.growth()).clamp(1.0, 8.0) as usize),
            _ => ring(10),
        }
    }
}

/// The matrix A and the column b of p' = Ap + b.
fn coefficients(letters: [Symbol; 2], rates: &[Scalar; 2], ctl: &Control) -> Result<(AnyMatrix, [Scalar; 2])> {
    let mut rows: [[Scalar; 3]; 2] = std::array::from_fn(|_| std::array::from_fn(|_| Scalar::integer(0)));
    for (row, rate) in rows.iter_mut().zip(rates) {
        let terms = rate.collect(&|x| letters.contains(&x), ctl)?;
        let Some(terms) = terms.filter(|terms| terms.iter().all(|(monomial, _)| monomial.degree() <= 1)) else {
            return Err(Error::new(format!("plot draws linear systems, and {} is not linear", rate.brief())));
        };
        for (monomial, c) in terms {
            if !c.is_real(ctl)? {
                let error = Error::new(format!("plot needs real constant coefficients, and {} is none", c.brief()));
                return Err(if c.is_constant() { error } else { error.hint("give its other letters values") });
            }
            row[monomial.powers().next().map_or(2, |(x, _)| usize::from(x == letters[1]))] = c;
        }
    }
    let [[a, b, e], [c, d, f]] = rows;
    Ok((AnyMatrix::from_scalars(2, 2, &[a, b, c, d], ctl)?, [e, f]))
}

/// A point where Ap + b = 0.
fn equilibrium(a: &AnyMatrix, det: &Scalar, b: [Scalar; 2], ctl: &Control) -> Result<[Scalar; 2]> {
    if b.iter().all(Scalar::is_zero) {
        return Ok(b);
    }
    if det.is_zero() {
        return Err(Error::new("plot draws a system with constant terms only if it has exactly one equilibrium")
            .hint("leave the constant terms out"));
    }
    // Cramer's rule.
    let entry =
        |i: usize, j: usize| a.entry(i, j).mul(&b[j], ctl)?.sub(&a.entry(j, j).mul(&b[i], ctl)?, ctl)?.div(det, ctl);
    Ok([entry(0, 1)?, entry(1, 0)?])
}

/// The system in which each of two letters has its rate of change.
pub fn portrait(letters: [Symbol; 2], rates: &[Scalar; 2], ctl: &Control) -> Result<Picture> {
    let (a, b) = coefficients(letters, rates, ctl)?;
    let (trace, det) = (a.entry(0, 0).add(&a.entry(1, 1), ctl)?, linear::det(&a, ctl)?);
    let kind = Portrait::of(&a, &trace, &det, ctl)?;
    let rest = equilibrium(&a, &det, b, ctl)?;
    let centre = place(&rest, ctl)?;
    let row = |i| place(&[a.entry(i, 0), a.entry(i, 1)], ctl);
    let flow = Trajectories::new([row(0)?, row(1)?]);

    let window = [-SCALE, SCALE].map(|t| moved(centre, t, [1.5, 1.05]));
    let mut picture = Picture { window, is_true_to_shape: true, ..Picture::default() }.checked()?;
    picture.key.push((PATHS, vec![KeyPart::Text(kind.name(trace.sign(ctl)?, a.entry(1, 0).sign(ctl)?))]));

    let values = eigen::eigenvalues(&a, "plot", ctl)?.found;
    let mut eigenlines = Vec::new();
    if let (Portrait::Spiral | Portrait::Centre, [(first, _), (second, _)]) = (kind, &values[..]) {
        picture.key.push((Tint::Grey, vec!["eigenvalues ".into(), first.into(), " and ".into(), second.into()]));
    } else {
        let mut spaces = eigen::eigenspaces(&a, values, ctl)?;
        spaces.arrange_by_key(|space| !space.value.is_zero());
        for (k, space) in spaces.iter().enumerate() {
            let (basis, mut line) = (Vec::from_iter(space.basis.scalars()), vec!["eigenvalue ".into()]);
            line.push((&space.value).into());
            if basis.len() == 2 {
                eigenlines.push(unit(place(&basis, ctl)?));
                picture.key.push((Tint::Colour(2 + k), [line, vec![", along ".into()], pair(&basis)].concat()));
            } else {
                picture.key.push((Tint::Grey, [line, vec![", for every vector".into()]].concat()));
            }
        }
    }

    let drawn = |p: PlanePoint| moved(centre, SCALE, p);
    let head = |p: PlanePoint| Outline::Head([drawn(moved(p, -0.01, unit(flow.velocity(p)))), drawn(p)]);
    let seeds = kind.seeds(&flow, &eigenlines);
    for &seed in &seeds {
        picture.curve(&Vec::from_iter(flow.through(seed).into_iter().map(drawn)), PATHS);
    }
    let mut heads = Vec::from_iter(seeds.into_iter().map(|seed| (seed, PATHS)));
    for (k, &direction) in eigenlines.iter().enumerate() {
        picture.dashed(centre, direction, Tint::Colour(2 + k));
        if k > 0 || !det.is_zero() {
            heads.extend([-0.9, 0.9].map(|t| (direction.map(|x| x * t), Tint::Colour(2 + k))));
        }
    }
    for (p, tint) in heads {
        if picture.holds(drawn(p)) && length(flow.velocity(p)) > 0.0 {
            picture.mark(head(p), tint);
        }
    }
    if !det.is_zero() {
        picture.mark(Outline::Dot(centre), REST);
        picture.key.push((REST, [vec!["equilibrium ".into()], pair(&rest)].concat()));
    }
    picture.name_axes(letters);
    Ok(picture)
}
