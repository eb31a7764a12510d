//! A scene in space, as data from which the flat picture for any view is made.

mod depth;
pub(super) mod geometry;
mod paint;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use self::depth::Sheet;
use self::geometry::{HalfSpace, Point, Segment, along, axis, cross, length, moved, stretch, unit};
use self::view::View;
use super::Picture;
use super::figures::body::{Body, Form, elbow_room};
use crate::ring::Symbol;

/// Its unit of length is one step of the grid on its floor.
#[derive(Debug)]
pub struct Scene {
    bodies: Vec<Body>,
    /// The least and the greatest corner of the box that all is cut to. It holds the origin.
    corners: [Point; 2],
    /// The true length of a step is a digit times a power of ten.
    step: (i64, i32),
    letters: [Symbol; 3],
}

/// A scene, and where it is seen from.
#[derive(Clone, Debug)]
pub struct Sight {
    scene: Arc<Scene>,
    view: View,
}

/// The least and the greatest corner of a box about the bodies, in their own units.
fn bounds(bodies: &[Body]) -> [Point; 2] {
    let extreme =
        |pick: fn(f64, f64) -> f64| [0, 1, 2].map(|i| bodies.iter().map(|body| body.form.anchor()[i]).fold(0.0, pick));
    let (low, high) = (extreme(f64::min), extreme(f64::max));
    let longest = moved(high, -1.0, low).into_iter().fold(0.0, f64::max);
    if longest > 0.0 && bodies.iter().all(|body| matches!(body.form, Form::Arrow(_) | Form::Point(_))) {
        return [low, [0, 1, 2].map(|i| high[i].max(low[i] + 0.6 * longest))];
    }
    // Lines and planes need room on each side of where they meet. The tips of arrows need little.
    let has_arrows = bodies.iter().any(|body| matches!(body.form, Form::Arrow(_)));
    let reach = if has_arrows { 0.65 * longest } else { elbow_room(longest, 1.0) };
    [-reach, reach].map(|step| moved(along([low, high], 0.5), step, [1.0; 3]))
}

impl Scene {
    pub(super) fn new(mut bodies: Vec<Body>, letters: [Symbol; 3]) -> Scene {
        let [low, high] = bounds(&bodies);
        let (digit, exponent) = super::round_step(moved(high, -1.0, low).into_iter().fold(0.0, f64::max) / 7.0);
        let shrunk = |point: Point| point.map(|x| x / (f64::from(digit) * 10f64.powi(exponent)));
        for body in &mut bodies {
            match &mut body.form {
                Form::Arrow(point) | Form::Point(point) => *point = shrunk(*point),
                Form::Line { foot, .. } | Form::Plane { foot, .. } => *foot = shrunk(*foot),
                Form::Gap(ends) => *ends = ends.map(shrunk),
                Form::Everything => {}
            }
        }
        let corners = [shrunk(low).map(|x| (x + 1e-9).floor()), shrunk(high).map(|x| (x - 1e-9).ceil())];
        Scene { bodies, corners, step: (digit.into(), exponent), letters }
    }

    /// From the best view, with no key.
    pub(super) fn picture(self) -> Picture {
        Sight { view: View::chosen(&self.bodies), scene: Arc::new(self) }.picture()
    }

    fn diagonal(&self) -> f64 {
        length(moved(self.corners[1], -1.0, self.corners[0]))
    }

    fn walls(&self) -> Vec<HalfSpace> {
        let [low, high] = self.corners;
        (0..3).flat_map(|i| [HalfSpace::at(low, axis(i)), HalfSpace::at(high, axis(i)).opposite()]).collect()
    }

    /// The part of a line that lies in the box, given a point of it there.
    fn chord(&self, point: Point, direction: Point) -> Option<Segment> {
        let long = [-1.0, 1.0].map(|sign| moved(point, sign * self.diagonal(), direction));
        stretch(long, &self.walls()).map(|ends| ends.map(|t| along(long, t)))
    }

    /// The part of each plane that lies in the box.
    fn sheets(&self) -> Vec<Sheet> {
        let sheet = |body: &Body| {
            let Form::Plane { foot, normal } = body.form else { return None };
            let u = unit(cross(normal, axis(usize::from(normal[0].abs() > 0.5))));
            let (v, reach) = (cross(normal, u), self.diagonal());
            let square = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]
                .map(|[s, t]| moved(moved(foot, s * reach, u), t * reach, v));
            let corners = self.walls().iter().fold(square.to_vec(), |corners, wall| wall.cut(&corners));
            Some(Sheet { plane: HalfSpace::at(foot, normal), corners, tint: body.tint })
        };
        self.bodies.iter().filter_map(sheet).collect()
    }
}

impl Picture {
    /// A picture in space, after the eye has gone so many degrees to the right around it and so many up. It keeps its
    /// window and its key, and takes floating point alone. `None` for a picture in the plane.
    #[cfg_attr(not(test), allow(dead_code, reason = "only the page drags a picture"))]
    pub fn turned(&self, azimuth: f64, elevation: f64) -> Option<Picture> {
        let Sight { scene, view } = self.sight.clone()?;
        Some(Picture { key: self.key.clone(), ..Sight { scene, view: view.turned(azimuth, elevation) }.picture() })
    }
}
