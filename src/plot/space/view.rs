//! Where the eye stands, and the choice of a place from which everything can be seen.

use super::geometry::{Point, SLACK, axis, cross, dot, length, unit};
use crate::plot::PlanePoint;
use crate::plot::figures::body::{Body, Form};

/// In degrees. The eye is far away, so parallel lines are drawn parallel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// About the third axis, from the first toward the second.
    pub azimuth: f64,
    /// Above the floor.
    pub elevation: f64,
}

/// As in a book: x comes forward and to the left, y runs to the right, and z up.
const USUAL: View = View { azimuth: 30.0, elevation: 20.0 };

impl View {
    /// The eye goes no further than straight above or below. A change that is no number is none.
    pub fn turned(self, azimuth: f64, elevation: f64) -> View {
        let [azimuth, elevation] = [azimuth, elevation].map(|change| if change.is_finite() { change } else { 0.0 });
        View { azimuth: (self.azimuth + azimuth) % 360.0, elevation: (self.elevation + elevation).clamp(-90.0, 90.0) }
    }

    /// The unit vector toward the eye.
    pub fn eye(self) -> Point {
        let ((y, x), (z, level)) = (self.azimuth.to_radians().sin_cos(), self.elevation.to_radians().sin_cos());
        [level * x, level * y, z]
    }

    pub fn projection(self) -> impl Fn(Point) -> PlanePoint {
        let (y, x) = self.azimuth.to_radians().sin_cos();
        let right = [-y, x, 0.0];
        let up = cross(self.eye(), right);
        move |point| [dot(right, point), dot(up, point)]
    }

    /// Of the views from above the floor, the one whose worst sight is best, and of equals the nearest to the usual.
    pub fn chosen(bodies: &[Body]) -> View {
        let (mut normals, mut directions) = (Vec::new(), Vec::new());
        for body in bodies {
            match body.form {
                Form::Plane { normal, .. } => normals.push(normal),
                Form::Line { direction, .. } => directions.push(direction),
                Form::Arrow(tip) => directions.push(unit(tip)),
                _ => {}
            }
        }
        // Two directions are drawn as one if the plane that they span is seen edge-on.
        let all = [&directions[..], &[0, 1, 2].map(axis)].concat();
        let spanned = all.iter().enumerate().flat_map(|(k, &u)| all[..k].iter().map(move |&v| cross(u, v)));
        let spanned = Vec::from_iter(spanned.filter(|&normal| length(normal) > SLACK).map(unit));
        let merit = |view: View| {
            let eye = view.eye();
            // Each sight is the sine of an angle, as a share of what is enough.
            let worst = |of: &[Point], sine: &dyn Fn(Point) -> f64, enough: f64| {
                of.iter().map(|&v| sine(v) / enough).fold(1.0, f64::min)
            };
            let facing = |normal| dot(normal, eye).abs();
            let sights = worst(&normals, &facing, 0.4).min(worst(&directions, &|v| length(cross(v, eye)), 0.65));
            let strangeness = (view.azimuth - USUAL.azimuth).abs() + 2.0 * (view.elevation - USUAL.elevation).abs();
            sights + 0.4 * worst(&spanned, &facing, 0.2) - strangeness / 400.0
        };
        // Along an axis or a diagonal of the floor, edges of the box would cover each other.
        let turns = (-36..36).map(|k| 5 * k).filter(|turn: &i32| matches!(turn.rem_euclid(90), 15..=35 | 55..=75));
        let views = turns.flat_map(|turn| {
            [15.0, 20.0, 25.0, 30.0, 35.0, 40.0].map(|elevation| View { azimuth: f64::from(turn), elevation })
        });
        views.map(|view| (merit(view), view)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(USUAL, |(_, view)| view)
    }
}
