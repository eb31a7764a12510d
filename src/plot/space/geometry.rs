//! Points, segments and convex polygons in space, in floating point.

pub type Point = [f64; 3];
pub type Segment = [Point; 2];

/// Lengths below this are rounding errors, in a box whose sides are a few units long.
pub const SLACK: f64 = 1e-7;

pub fn dot(u: Point, v: Point) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

pub fn cross(u: Point, v: Point) -> Point {
    [0, 1, 2].map(|i| u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3])
}

/// p + t·v.
pub fn moved(p: Point, t: f64, v: Point) -> Point {
    [0, 1, 2].map(|i| p[i] + t * v[i])
}

pub fn length(v: Point) -> f64 {
    v[0].hypot(v[1]).hypot(v[2])
}

pub fn unit(v: Point) -> Point {
    v.map(|x| x / length(v))
}

pub fn along([a, b]: Segment, t: f64) -> Point {
    moved(a, t, moved(b, -1.0, a))
}

/// The unit vector of an axis.
pub fn axis(i: usize) -> Point {
    [0, 1, 2].map(|j| f64::from(i == j))
}

pub fn sides(corners: &[Point]) -> impl Iterator<Item = Segment> {
    (0..corners.len()).map(|k| [corners[k], corners[(k + 1) % corners.len()]])
}

/// The points x with normal·x ≥ level.
#[derive(Clone, Copy, Debug)]
pub struct HalfSpace {
    pub normal: Point,
    pub level: f64,
}

impl HalfSpace {
    pub fn at(point: Point, normal: Point) -> HalfSpace {
        HalfSpace { normal, level: dot(normal, point) }
    }

    /// How far a point lies inside it. That is 0 within rounding of its boundary.
    pub fn depth(self, point: Point) -> f64 {
        Some(dot(self.normal, point) - self.level).filter(|depth| depth.abs() > SLACK).unwrap_or(0.0)
    }

    pub fn opposite(self) -> HalfSpace {
        HalfSpace { normal: self.normal.map(|x| -x), level: -self.level }
    }

    /// This or its opposite, whichever one enters by going far enough in this direction.
    pub fn toward(self, direction: Point) -> HalfSpace {
        if dot(self.normal, direction) < 0.0 { self.opposite() } else { self }
    }

    /// The part of a convex polygon that lies in it, by Sutherland and Hodgman's method.
    pub fn cut(self, corners: &[Point]) -> Vec<Point> {
        let mut kept = Vec::new();
        for side in sides(corners) {
            let [from, to] = side.map(|end| self.depth(end));
            kept.extend((from >= 0.0).then_some(side[0]));
            kept.extend((from * to < 0.0).then(|| along(side, from / (from - to))));
        }
        if kept.len() < 3 { Vec::new() } else { kept }
    }
}

/// The stretch of a segment that lies in all these half-spaces, as fractions of the way along it.
pub fn stretch(segment: Segment, bounds: &[HalfSpace]) -> Option<[f64; 2]> {
    let [mut first, mut last] = [0f64, 1f64];
    for bound in bounds {
        let [from, to] = segment.map(|end| bound.depth(end));
        match (from < 0.0, to < 0.0) {
            (true, true) => return None,
            (true, false) => first = first.max(from / (from - to)),
            (false, true) => last = last.min(from / (from - to)),
            (false, false) => {}
        }
    }
    (first + SLACK < last).then_some([first, last])
}
