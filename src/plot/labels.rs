//! Where the name of a curve or a figure goes.

use std::f64::consts::TAU;

use super::window::{length, moved};
use super::{Mark, Outline, Pen, Picture, PlanePoint, Tint};

/// A name that is to stand beside a point, or anywhere along a path.
pub(super) struct Naming {
    pub name: String,
    pub tint: Tint,
    pub path: Vec<PlanePoint>,
}

fn distance(point: PlanePoint, [a, b]: [PlanePoint; 2]) -> f64 {
    let (way, off) = (moved(b, -1.0, a), moved(point, -1.0, a));
    let share = if a == b { 0.0 } else { (way[0] * off[0] + way[1] * off[1]) / length(way).powi(2) };
    length(moved(off, -share.clamp(0.0, 1.0), way))
}

impl Picture {
    /// The strokes that are not faint, the arrows, and each dot as a stroke of no length.
    pub(super) fn segments(&self) -> Vec<([PlanePoint; 2], Tint)> {
        let ends = |mark: &Mark| match mark.shape {
            Outline::Stroke(ends, pen) if pen != Pen::Faint => Some(ends),
            Outline::Arrow(tip) => Some([[0.0; 2], tip]),
            Outline::Dot(point) => Some([point; 2]),
            _ => None,
        };
        self.marks.iter().filter_map(|mark| Some((ends(mark)?, mark.tint))).collect()
    }

    /// Puts each name where it is clearest of the straight marks, the other labels and these further `lines`. The picture
    /// is true to shape.
    pub(super) fn name_all(&mut self, namings: Vec<Naming>, mut lines: Vec<([PlanePoint; 2], Tint)>) {
        let gap = 0.045 * self.size()[0].max(self.size()[1]);
        lines.extend(self.segments());
        let mut labels = Vec::from_iter(self.marks.iter().filter_map(|mark| mark.label.as_ref().map(|(_, at)| *at)));
        for Naming { name, tint, path } in namings {
            let spread =
                |&[a, b]: &[PlanePoint; 2]| [0.1, 0.9, 0.25, 0.75, 0.5].map(|t| moved(a, t, moved(b, -1.0, a)));
            let own = if path.len() == 1 { path.clone() } else { path.array_windows().flat_map(spread).collect() };
            let ring = (0..12).map(|k| (f64::from(k) * TAU / 12.0).sin_cos()).map(|(y, x)| [1.15 * x, y]);
            let beside = own.iter().flat_map(|&point| ring.clone().map(move |way| moved(point, gap, way)));
            // What belongs to others counts as nearer, so that the name is not taken for theirs.
            let room = |place: PlanePoint| {
                let to_lines =
                    lines.iter().map(|&(line, of)| distance(place, line) * if of == tint { 1.0 } else { 0.6 });
                let to_labels = labels.iter().map(|&label| 0.4 * distance(place, [label; 2]));
                let to_edges = self.window.iter().flat_map(|corner| moved(place, -1.0, *corner)).map(f64::abs);
                to_lines.chain(to_labels).chain(to_edges).fold(f64::INFINITY, f64::min)
            };
            // Of places that are about as good, the first is nearest to an end.
            let rated = beside.filter(|&place| self.holds(place)).zip(0..);
            let rated = rated.map(|(place, k)| (room(place) * 0.998f64.powi(k), place));
            if let Some((_, place)) = rated.max_by(|a, b| a.0.total_cmp(&b.0)) {
                labels.push(place);
                self.marks.push(Mark { shape: Outline::Name, tint, label: Some((name, place)) });
            }
        }
    }

    /// A place for a name beside one of these points, as clear of the axes, the edges and every mark as can be.
    pub(super) fn free_place(&self, points: &[PlanePoint], tint: Tint) -> Option<PlanePoint> {
        // In these units the drawing has about its true shape.
        const SIZE: PlanePoint = [1.6, 1.0];
        const GAP: f64 = 0.07;
        let held = Vec::from_iter(points.iter().filter(|&&point| self.holds(point)));
        let own = held.iter().step_by(held.len() / 40 + 1);
        // Other curves count as twice as near, so that the name is not taken for theirs.
        let mut taken = Vec::new();
        for mark in &self.marks {
            if let Outline::Curve(path) | Outline::Dots(path) = &mark.shape {
                let weight = if mark.tint == tint { 1.0 } else { 0.5 };
                let places = path.iter().chain(mark.label.iter().map(|(_, at)| at));
                taken.extend(places.map(|&at| (self.placed(at, SIZE), weight)));
            }
        }
        let origin = self.placed(self.origin(), SIZE);
        let room = |place: PlanePoint| {
            let [x, y] = self.placed(place, SIZE);
            let to_lines = [x, SIZE[0] - x, y, SIZE[1] - y, (x - origin[0]).abs(), (y - origin[1]).abs()];
            let to_marks = taken.iter().map(|(other, weight)| weight * (x - other[0]).hypot(y - other[1]));
            to_marks.chain(to_lines).fold(f64::INFINITY, f64::min)
        };
        let [across, up] = [0, 1].map(|axis| GAP * self.size()[axis] / SIZE[axis]);
        let beside = own.flat_map(|&&[x, y]| [[x, y + up], [x, y - up], [x - across, y], [x + across, y]]);
        let rated = beside.filter(|&place| self.holds(place)).map(|place| (room(place), place));
        rated.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
    }
}
