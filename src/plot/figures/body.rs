//! A figure in floating point, ready to be drawn. One in the plane has 0 for its third coordinate.

use super::locus::{Locus, dot, minus, times};
use crate::base::{Control, Result};
use crate::plot::space::geometry::{Point, unit};
use crate::plot::{Tint, position};
use crate::scalar::Scalar;

/// A line or a plane is given by its point nearest to the origin, and a unit vector.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// From the origin.
    Arrow(Point),
    Point(Point),
    Line {
        foot: Point,
        direction: Point,
    },
    Plane {
        foot: Point,
        normal: Point,
    },
    /// From the tip of a vector to that of its projection.
    Gap([Point; 2]),
    Everything,
}

#[derive(Clone, Debug)]
pub struct Body {
    pub form: Form,
    pub tint: Tint,
    pub name: Option<String>,
    /// Whether an earlier body is the same set, which this one must not hide.
    pub is_repeat: bool,
}

pub fn located(v: &[Scalar], ctl: &Control) -> Result<Point> {
    let mut point = [0.0; 3];
    for (x, a) in point.iter_mut().zip(v) {
        *x = position(a, ctl)?;
    }
    Ok(point)
}

/// The unit vector along v, which is not zero. It is scaled exactly first, so its entries may have any size.
fn heading(v: &[Scalar], ctl: &Control) -> Result<Point> {
    let mut largest = Scalar::integer(0);
    for a in v {
        let size = if a.sign(ctl)?.is_lt() { a.neg() } else { a.clone() };
        if size.compare(&largest, ctl)?.is_gt() {
            largest = size;
        }
    }
    located(&times(&largest.inverse(ctl)?, v, ctl)?, ctl).map(unit)
}

impl Form {
    pub fn of_vector(v: &[Scalar], ctl: &Control) -> Result<Form> {
        located(v, ctl).map(|tip| if tip == [0.0; 3] { Form::Point(tip) } else { Form::Arrow(tip) })
    }

    /// `None` for the empty set.
    pub fn of_locus(locus: &Locus, ctl: &Control) -> Result<Option<Form>> {
        let Some(point) = &locus.point else { return Ok(None) };
        let projected = |v: &[Scalar]| times(&dot(point, v, ctl)?.div(&dot(v, v, ctl)?, ctl)?, v, ctl);
        Ok(Some(match &locus.directions[..] {
            _ if !locus.is_proper() => Form::Everything,
            [] => Form::Point(located(point, ctl)?),
            [along] => {
                let foot = located(&minus(point, &projected(along)?, ctl)?, ctl)?;
                Form::Line { foot, direction: heading(along, ctl)? }
            }
            _ => {
                let (normal, _) = locus.equation();
                Form::Plane { foot: located(&projected(normal)?, ctl)?, normal: heading(normal, ctl)? }
            }
        }))
    }

    /// A point that must be in view for this to be.
    pub fn anchor(&self) -> Point {
        match *self {
            Form::Arrow(point) | Form::Point(point) | Form::Gap([point, _]) => point,
            Form::Line { foot, .. } | Form::Plane { foot, .. } => foot,
            Form::Everything => [0.0; 3],
        }
    }
}

/// How far a picture of lines and planes reaches about what is marked in it, which spans this length. Simple fractions
/// are seen among whole numbers.
pub fn elbow_room(span: f64, share: f64) -> f64 {
    if span == 0.0 || span > 0.1 { (share * span).max(2.0) } else { share * span }
}

/// In the order of drawing, so that the large do not cover the small.
pub fn layered(bodies: &[Body]) -> impl Iterator<Item = &Body> {
    let layer = |body: &Body| match body.form {
        Form::Everything | Form::Plane { .. } => 0,
        Form::Line { .. } | Form::Gap(_) => 1,
        Form::Arrow(_) => 2,
        Form::Point(_) => 3,
    };
    (0..4).flat_map(move |k| bodies.iter().filter(move |body| layer(body) == k))
}

impl Body {
    pub fn unnamed(form: Form, tint: Tint) -> Body {
        Body { form, tint, name: None, is_repeat: false }
    }
}
