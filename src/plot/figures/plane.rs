//! Vectors, points and lines, drawn in the plane.

use super::body::{Body, Form, elbow_room, layered};
use crate::plot::labels::Naming;
use crate::plot::space::geometry::Point;
use crate::plot::{Outline, Pen, Picture, PlanePoint, Tint};

fn flat([x, y, _]: Point) -> PlanePoint {
    [x, y]
}

pub fn picture(bodies: &[Body]) -> Picture {
    let anchors = Vec::from_iter(bodies.iter().map(|body| flat(body.form.anchor())));
    // A line needs room on both sides of each point that is marked on it.
    let reach = anchors.iter().flatten().map(|x| x.abs()).fold(0.0, f64::max);
    let room = elbow_room(reach, 0.4);
    let corners = anchors.iter().chain(&[[0.0; 2]]).flat_map(|p| [-room, room].map(|step| p.map(|x| x + step)));
    let mut picture = Picture::about(&Vec::from_iter(corners));
    let ([[left, low], [right, high]], mut namings) = (picture.window, Vec::new());
    for body in layered(bodies) {
        let (shape, path) = match body.form {
            Form::Arrow(tip) => (Outline::Arrow(flat(tip)), vec![flat(tip)]),
            Form::Point(point) => (Outline::Dot(flat(point)), vec![flat(point)]),
            Form::Gap(ends) => (Outline::Stroke(ends.map(flat), Pen::Dashed), Vec::new()),
            Form::Line { foot, direction } => {
                let Some(ends) = picture.visible(&picture.across(flat(foot), flat(direction))).pop() else { continue };
                let pen = if body.is_repeat { Pen::Dashed } else { Pen::Bold };
                (Outline::Stroke([ends[0], ends[1]], pen), ends)
            }
            Form::Everything | Form::Plane { .. } => {
                let corners = vec![[left, low], [right, low], [right, high], [left, high]];
                (Outline::Polygon(corners.clone()), corners)
            }
        };
        picture.mark(shape, body.tint);
        namings.extend(body.name.clone().map(|name| Naming { name, tint: body.tint, path }));
    }
    // The numbers stand below one axis, and left of the other.
    let step = 0.035 * picture.size()[0].max(picture.size()[1]);
    let axes = [0.0, -step].into_iter().flat_map(|at| [[[left, at], [right, at]], [[at, low], [at, high]]]);
    picture.name_all(namings, axes.map(|axis| (axis, Tint::Grey)).collect());
    picture
}
