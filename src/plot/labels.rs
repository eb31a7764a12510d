//! Where the name of a curve goes.

use super::{Outline, Picture, PlanePoint, Tint};

impl Picture {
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
