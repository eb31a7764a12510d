//! The curve pᵀQp + 2l·p + f = 0, named exactly and drawn along the eigenvectors of Q.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use super::maps::{pair, place};
use super::window::{length, moved, too_small, unit};
use super::{KeyPart, Outline, Picture, PlanePoint, Tint, position};
use crate::base::{Control, Error, Result};
use crate::linear;
use crate::linear::spectrum::eigen;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

const STEPS: usize = 240;
const CURVE: Tint = Tint::Colour(0);
const CENTRE: Tint = Tint::Colour(1);
const AXES: [Tint; 2] = [Tint::Colour(2), Tint::Colour(3)];
const FOCUS: Tint = Tint::Colour(3);
const ASYMPTOTES: Tint = Tint::Colour(4);

type ExactVector = [Scalar; 2];

pub struct Conic {
    q: AnyMatrix,
    l: ExactVector,
    f: Scalar,
}

/// An eigenvalue of Q, with an eigenvector.
struct PrincipalAxis {
    value: Scalar,
    direction: ExactVector,
}

fn dot(u: &ExactVector, v: &ExactVector, ctl: &Control) -> Result<Scalar> {
    u[0].mul(&v[0], ctl)?.add(&u[1].mul(&v[1], ctl)?, ctl)
}

fn times(t: &Scalar, v: &ExactVector, ctl: &Control) -> Result<ExactVector> {
    Ok([t.mul(&v[0], ctl)?, t.mul(&v[1], ctl)?])
}

/// p + t·v.
fn shifted(p: &ExactVector, t: &Scalar, v: &ExactVector, ctl: &Control) -> Result<ExactVector> {
    let step = times(t, v, ctl)?;
    Ok([p[0].add(&step[0], ctl)?, p[1].add(&step[1], ctl)?])
}

fn twice(a: &Scalar, ctl: &Control) -> Result<Scalar> {
    a.add(a, ctl)
}

fn heading(v: &ExactVector, ctl: &Control) -> Result<PlanePoint> {
    place(v, ctl).map(unit)
}

fn words(before: &str, v: &ExactVector) -> Vec<KeyPart> {
    [vec![before.into()], pair(v)].concat()
}

/// The path of a parameter that runs from −1 to 1.
fn traced(point: impl Fn(f64) -> PlanePoint) -> Vec<PlanePoint> {
    (0..=STEPS).map(|k| point(2.0 * k as f64 / STEPS as f64 - 1.0)).collect()
}

/// A picture of the square that reaches this far from a point.
fn near(point: PlanePoint, reach: f64) -> Result<Picture> {
    Picture::about(&[-reach, reach].map(|t| moved(point, t, [1.0; 2]))).checked()
}

/// For a figure with no size of its own, so that the origin is in view.
fn with_origin(point: PlanePoint) -> Result<Picture> {
    near(point, length(point).max(2.0))
}

fn empty() -> Result<Picture> {
    let mut picture = with_origin([0.0; 2])?;
    picture.key.push((Tint::Grey, vec!["empty: no real point satisfies the equation".into()]));
    Ok(picture)
}

/// Lines of one direction, each through its point.
fn lines(name: &str, points: &[ExactVector], direction: &ExactVector, ctl: &Control) -> Result<Picture> {
    let places = points.iter().map(|point| place(point, ctl)).collect::<Result<Vec<_>>>()?;
    let mut picture = match places[..] {
        [a, b] => near([a[0].midpoint(b[0]), a[1].midpoint(b[1])], 1.5 * length(moved(a, -1.0, b)))?,
        _ => with_origin(places[0])?,
    };
    let mut line = words(&format!("{name} along "), direction);
    for (k, (point, place)) in points.iter().zip(places).enumerate() {
        picture.curve(&picture.across(place, heading(direction, ctl)?), CURVE);
        line.extend(words(if k == 0 { ", through " } else { " and " }, point));
    }
    picture.key.push((CURVE, line));
    Ok(picture)
}

impl Picture {
    fn named_point(&mut self, name: &str, point: &ExactVector, ctl: &Control) -> Result<()> {
        self.mark(Outline::Dot(place(point, ctl)?), CENTRE);
        self.key.push((CENTRE, words(name, point)));
        Ok(())
    }
}

impl Conic {
    /// The curve on which p is zero, if p has degree 1 or 2 in these letters.
    pub fn of(p: &Scalar, [x, y]: [Symbol; 2], ctl: &Control) -> Result<Option<Conic>> {
        let terms = p.collect(&|letter| letter == x || letter == y, ctl)?.unwrap_or_default();
        if !matches!(terms.iter().map(|(monomial, _)| monomial.degree()).max(), Some(1 | 2)) {
            return Ok(None);
        }
        // The symmetric matrix of p, as a form in x, y and 1.
        let mut form: [[Scalar; 3]; 3] = std::array::from_fn(|_| std::array::from_fn(|_| Scalar::integer(0)));
        for (monomial, c) in terms {
            if !c.is_real(ctl)? {
                return Err(Error::new(format!("plot needs real numbers, and {} is none", c.brief())));
            }
            let mut factors = monomial.powers().flat_map(|(letter, k)| vec![usize::from(letter == y); k as usize]);
            let (i, j) = (factors.next().unwrap_or(2), factors.next().unwrap_or(2));
            form[i][j] = if i == j { c } else { c.div(&Scalar::integer(2), ctl)? };
            form[j][i] = form[i][j].clone();
        }
        let [[a, b, d], [_, c, e], [.., f]] = form;
        Ok(Some(Conic { q: AnyMatrix::from_scalars(2, 2, &[a, b.clone(), b, c], ctl)?, l: [d, e], f }))
    }

    pub fn picture(&self, ctl: &Control) -> Result<Picture> {
        let det = linear::det(&self.q, ctl)?.sign(ctl)?;
        let mut axes = Vec::new();
        for space in eigen::eigenspaces(&self.q, eigen::eigenvalues(&self.q, "plot", ctl)?.found, ctl)? {
            let axis =
                |j| PrincipalAxis { value: space.value.clone(), direction: [0, 1].map(|i| space.basis.entry(i, j)) };
            axes.extend((0..space.basis.cols()).map(axis));
        }
        let [a, b] = &axes[..] else { return Err(Error::new("cannot find the axes of this conic")) };
        match (det, a.value.is_zero(), b.value.is_zero()) {
            (Ordering::Less | Ordering::Greater, ..) => self.central([a, b], ctl),
            (_, true, true) => self.straight(ctl),
            (_, true, false) => self.parabolic(b, &a.direction, ctl),
            (_, false, _) => self.parabolic(a, &b.direction, ctl),
        }
    }

    /// Q is zero.
    fn straight(&self, ctl: &Control) -> Result<Picture> {
        let t = self.f.neg().div(&twice(&dot(&self.l, &self.l, ctl)?, ctl)?, ctl)?;
        let direction = [twice(&self.l[1], ctl)?, twice(&self.l[0], ctl)?.neg()];
        lines("a line", &[times(&t, &self.l, ctl)?], &direction, ctl)
    }

    /// About the centre −Q⁻¹l, and along the axes, the equation is λu² + μv² = k.
    fn central(&self, mut axes: [&PrincipalAxis; 2], ctl: &Control) -> Result<Picture> {
        let q = |i, j| self.q.entry(i, j);
        let adjoint = [[q(1, 1), q(0, 1).neg()], [q(1, 0).neg(), q(0, 0)]];
        let scale = linear::det(&self.q, ctl)?.inverse(ctl)?.neg();
        let centre = times(&scale, &[dot(&adjoint[0], &self.l, ctl)?, dot(&adjoint[1], &self.l, ctl)?], ctl)?;
        let k = self.f.add(&dot(&self.l, &centre, ctl)?, ctl)?.neg();
        if k.sign(ctl)?.is_eq() {
            return self.collapsed(&centre, axes, ctl);
        }
        let mut squares = [k.div(&axes[0].value, ctl)?, k.div(&axes[1].value, ctl)?];
        let order = squares[0].compare(&squares[1], ctl)?;
        if order.is_lt() {
            squares.reverse();
            axes.reverse();
        }
        if squares[0].sign(ctl)?.is_lt() {
            return empty();
        }
        let is_closed = squares[1].sign(ctl)?.is_gt();
        let halves = [squares[0].sqrt(ctl)?, if is_closed { squares[1].clone() } else { squares[1].neg() }.sqrt(ctl)?];
        let (middle, [a, b]) = (place(&centre, ctl)?, place(&halves, ctl)?);
        if a == 0.0 {
            return Err(too_small());
        }
        let (u, v) = (heading(&axes[0].direction, ctl)?, heading(&axes[1].direction, ctl)?);
        let at = |s: f64, t: f64| moved(moved(middle, s, u), t, v);

        let mut picture;
        if is_closed {
            let path = traced(|t| at(a * (t * TAU / 2.0).cos(), b * (t * TAU / 2.0).sin()));
            picture = Picture::about(&path).checked()?;
            picture.curve(&path, CURVE);
        } else {
            picture = near(middle, 2.5 * a)?;
            let end = (length(picture.size()) / a.hypot(b)).asinh();
            for side in [a, -a] {
                picture.curve(&traced(|t| at(side * (t * end).cosh(), b * (t * end).sinh())), CURVE);
            }
        }
        let (name, axis_names) = match (is_closed, order.is_eq()) {
            (true, true) => (vec!["circle of radius ".into(), (&halves[0]).into()], &[][..]),
            (true, false) => (vec!["ellipse".into()], &["major", "minor"][..]),
            (false, _) => (vec!["hyperbola".into()], &["transverse", "conjugate"][..]),
        };
        picture.key.push((CURVE, name));
        for (k, name) in axis_names.iter().enumerate() {
            picture.dashed(middle, [u, v][k], AXES[k]);
            let along = words(&format!("{name} axis along "), &axes[k].direction);
            picture.key.push((AXES[k], [along, vec![", semi-axis ".into(), (&halves[k]).into()]].concat()));
        }
        if !is_closed {
            let mut line = Vec::new();
            for (before, direction) in ["asymptotes along ", " and "].into_iter().zip(self.null_directions(ctl)?) {
                picture.dashed(middle, heading(&direction, ctl)?, ASYMPTOTES);
                line.extend(words(before, &direction));
            }
            picture.key.push((ASYMPTOTES, line));
        }
        picture.named_point("centre ", &centre, ctl).map(|()| picture)
    }

    /// The two directions in which an indefinite Q vanishes: the slopes solve a + 2bm + cm² = 0.
    fn null_directions(&self, ctl: &Control) -> Result<[ExactVector; 2]> {
        let (a, b, c, one) = (self.q.entry(0, 0), self.q.entry(0, 1), self.q.entry(1, 1), Scalar::integer(1));
        if c.is_zero() {
            return Ok([[one.clone(), a.neg().div(&twice(&b, ctl)?, ctl)?], [c, one]]);
        }
        let root = linear::det(&self.q, ctl)?.neg().sqrt(ctl)?;
        let slope = |root: &Scalar| root.sub(&b, ctl)?.div(&c, ctl);
        Ok([[one.clone(), slope(&root)?], [one, slope(&root.neg())?]])
    }

    /// λu² + μv² = 0.
    fn collapsed(&self, centre: &ExactVector, axes: [&PrincipalAxis; 2], ctl: &Control) -> Result<Picture> {
        let middle = place(centre, ctl)?;
        let mut picture = with_origin(middle)?;
        if axes[0].value.sign(ctl)? == axes[1].value.sign(ctl)? {
            return picture.named_point("a single point, ", centre, ctl).map(|()| picture);
        }
        let mut line = Vec::new();
        for (before, direction) in ["two crossing lines, along ", " and "].into_iter().zip(self.null_directions(ctl)?) {
            picture.curve(&picture.across(middle, heading(&direction, ctl)?), CURVE);
            line.extend(words(before, &direction));
        }
        picture.key.push((CURVE, line));
        picture.named_point("they meet at ", centre, ctl).map(|()| picture)
    }

    /// Qn = λn and Qm = 0. At foot + s·n + t·m, the equation is λ|n|²·s² + 2(l·m)·t = k.
    fn parabolic(
        &self,
        PrincipalAxis { value, direction: n }: &PrincipalAxis,
        m: &ExactVector,
        ctl: &Control,
    ) -> Result<Picture> {
        let weight = value.mul(&dot(n, n, ctl)?, ctl)?;
        let foot = times(&dot(&self.l, n, ctl)?.neg().div(&weight, ctl)?, n, ctl)?;
        let k = self.f.add(&dot(&self.l, &foot, ctl)?, ctl)?.neg();
        let slope = dot(&self.l, m, ctl)?;
        if slope.sign(ctl)?.is_eq() {
            let square = k.div(&weight, ctl)?;
            return match square.sign(ctl)? {
                Ordering::Less => empty(),
                Ordering::Equal => lines("a double line", &[foot], m, ctl),
                Ordering::Greater => {
                    let s = square.sqrt(ctl)?;
                    lines(
                        "two parallel lines",
                        &[shifted(&foot, &s.neg(), n, ctl)?, shifted(&foot, &s, n, ctl)?],
                        m,
                        ctl,
                    )
                }
            };
        }
        let vertex = shifted(&foot, &k.div(&twice(&slope, ctl)?, ctl)?, m, ctl)?;
        let to_focus = slope.neg().div(&twice(&value.mul(&dot(m, m, ctl)?, ctl)?, ctl)?, ctl)?;
        let opening = times(&Scalar::integer(to_focus.sign(ctl)? as i8), m, ctl)?;

        // With the focus at distance p, the curve is (2pt, pt²).
        let p = position(&to_focus, ctl)?.abs() * length(place(m, ctl)?);
        if p == 0.0 {
            return Err(too_small());
        }
        let (tip, u, v) = (place(&vertex, ctl)?, heading(n, ctl)?, heading(&opening, ctl)?);
        let arc = |end: f64| traced(|t| moved(moved(tip, 2.0 * p * t * end, u), p * (t * end).powi(2), v));
        let mut picture = Picture::about(&arc(3.0)).checked()?;
        picture.curve(&arc(6.0), CURVE);
        picture.dashed(tip, v, AXES[0]);
        picture.key.extend([(CURVE, vec!["parabola".into()]), (AXES[0], words("axis, opening along ", &opening))]);
        picture.named_point("vertex ", &vertex, ctl)?;
        let focus = shifted(&vertex, &to_focus, m, ctl)?;
        picture.mark(Outline::Dots(vec![place(&focus, ctl)?]), FOCUS);
        picture.key.push((FOCUS, words("focus ", &focus)));
        Ok(picture)
    }
}
