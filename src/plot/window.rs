//! The window of a picture, and marks that are cut to fit it.

use std::borrow::Cow;

use super::{Mark, Outline, Picture, PlanePoint, Tint, around};
use crate::base::{Error, Result};

/// The pieces of a path that lie between two bounds on one axis, each carried up to the edge.
pub(super) fn clipped(path: &[PlanePoint], axis: usize, [low, high]: [f64; 2]) -> Vec<Vec<PlanePoint>> {
    let (mut pieces, other) = (Vec::<Vec<PlanePoint>>::new(), 1 - axis);
    let meets = |[a, b]: &&[PlanePoint; 2]| a[axis].max(b[axis]) >= low && a[axis].min(b[axis]) <= high;
    for [a, b] in path.array_windows().filter(meets) {
        let [from, to] = [*a, *b].map(|mut end| {
            let edge = end[axis].max(low).min(high);
            if edge != end[axis] {
                end[other] = a[other] + (b[other] - a[other]) * (edge - a[axis]) / (b[axis] - a[axis]);
                end[axis] = edge;
            }
            end
        });
        match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
            Some(piece) => piece.push(to),
            None => pieces.push(vec![from, to]),
        }
    }
    pieces
}

pub(super) fn too_small() -> Error {
    Error::limit("this is too small to draw", "10^-100, and 10^-12 of its distance from the origin")
}

/// p + t·v.
pub(super) fn moved(p: PlanePoint, t: f64, v: PlanePoint) -> PlanePoint {
    [p[0] + t * v[0], p[1] + t * v[1]]
}

pub(super) fn length(v: PlanePoint) -> f64 {
    v[0].hypot(v[1])
}

pub(super) fn unit(v: PlanePoint) -> PlanePoint {
    v.map(|x| x / length(v))
}

impl Picture {
    /// True to shape, about these points, and at most twice as long as it is wide.
    pub(super) fn about(points: &[PlanePoint]) -> Picture {
        let mut picture = Picture { window: around(points, 0.0), is_true_to_shape: true, ..Picture::default() };
        let size = picture.size();
        let longest = Some(size[0].max(size[1])).filter(|&longest| longest > 0.0).unwrap_or(1.0);
        for (axis, length) in size.into_iter().enumerate() {
            let margin = (0.15 * longest).max((0.65 * longest - length) / 2.0);
            picture.window[0][axis] -= margin;
            picture.window[1][axis] += margin;
        }
        picture
    }

    /// Without the room that a scene in space needs only to turn in.
    pub fn cropped(&self) -> Cow<'_, Picture> {
        if self.sight.is_none() {
            return Cow::Borrowed(self);
        }
        let ends = self.segments().into_iter().flat_map(|(ends, _)| ends);
        let labels = self.marks.iter().filter_map(|mark| mark.label.as_ref().map(|(_, at)| *at));
        Cow::Owned(Picture { window: around(&Vec::from_iter(ends.chain(labels)), 0.02), ..self.clone() })
    }

    /// Refuses a window whose points floating point cannot tell apart.
    pub(super) fn checked(self) -> Result<Picture> {
        let is_wide = |axis: usize| self.window.iter().all(|corner| self.size()[axis] > 1e-12 * corner[axis].abs());
        if is_wide(0) && is_wide(1) {
            return Ok(self);
        }
        Err(too_small())
    }

    pub(super) fn holds(&self, point: PlanePoint) -> bool {
        (0..2).all(|axis| (self.window[0][axis]..=self.window[1][axis]).contains(&point[axis]))
    }

    pub(super) fn mark(&mut self, shape: Outline, tint: Tint) {
        self.marks.push(Mark { shape, tint, label: None });
    }

    /// The pieces of a path that the window shows. A point that is not finite breaks the path.
    pub(super) fn visible(&self, path: &[PlanePoint]) -> Vec<Vec<PlanePoint>> {
        let bounds = |axis: usize| self.window.map(|corner| corner[axis]);
        let unbroken = path.split(|point| !point.iter().all(|x| x.is_finite()));
        let level = unbroken.flat_map(|piece| clipped(piece, 1, bounds(1)));
        level.flat_map(|piece| clipped(&piece, 0, bounds(0))).collect()
    }

    pub(super) fn curve(&mut self, path: &[PlanePoint], tint: Tint) {
        for mut piece in self.visible(path) {
            let size = self.size();
            piece.dedup_by(|a, b| (0..2).all(|axis| (a[axis] - b[axis]).abs() < 1e-3 * size[axis]));
            if piece.len() > 1 {
                self.mark(Outline::Curve(piece), tint);
            }
        }
    }

    pub(super) fn dots(&mut self, points: &[PlanePoint], tint: Tint) {
        let held = points.iter().copied().filter(|&point| self.holds(point)).collect();
        self.mark(Outline::Dots(held), tint);
    }

    /// The ends of a stretch of the line through a point of the window, long enough to cross all of it.
    pub(super) fn across(&self, point: PlanePoint, direction: PlanePoint) -> [PlanePoint; 2] {
        [-1.0, 1.0].map(|sign| moved(point, sign * length(self.size()), unit(direction)))
    }

    /// From edge to edge.
    pub(super) fn dashed(&mut self, point: PlanePoint, direction: PlanePoint, tint: Tint) {
        for piece in self.visible(&self.across(point, direction)) {
            self.mark(Outline::Line([piece[0], piece[1]]), tint);
        }
    }
}
