//! The flat picture of a scene: its box, then its planes from the back to the front, then lines, arrows and points.

use super::depth::{Shadows, Sheet, back_to_front};
use super::geometry::{Point, Segment, along, axis, moved, sides};
use super::{Scene, Sight};
use crate::plot::figures::body::{Body, Form, layered};
use crate::plot::labels::Naming;
use crate::plot::window::length;
use crate::plot::{Mark, Outline, Pen, Picture, PlanePoint, Tint, tick_text};

struct Painter<'s> {
    scene: &'s Scene,
    eye: Point,
    flat: &'s dyn Fn(Point) -> PlanePoint,
    shadows: Shadows,
    picture: Picture,
    namings: Vec<Naming>,
}

/// The point with one coordinate changed.
fn with(mut point: Point, i: usize, x: f64) -> Point {
    point[i] = x;
    point
}

impl Sight {
    pub(super) fn picture(self) -> Picture {
        let (scene, eye, projection) = (&*self.scene, self.view.eye(), self.view.projection());
        // The window holds the ball about the box, so that a picture keeps its size and its place as it turns.
        let (centre, radius) = (along(scene.corners, 0.5), 0.56 * scene.diagonal());
        let flat = |point| projection(moved(point, -1.0, centre));
        let picture = Picture { window: [[-radius; 2], [radius; 2]], is_true_to_shape: true, ..Picture::default() };
        let sheets = scene.sheets();
        let shadows = Shadows::new(&sheets, eye);
        let mut painter = Painter { scene, eye, flat: &flat, shadows, picture, namings: Vec::new() };
        painter.room();
        painter.planes(&sheets);
        painter.axes();
        scene.bodies.iter().for_each(|body| painter.plumb_lines(body));
        layered(&scene.bodies).for_each(|body| painter.body(body, &sheets));
        let Painter { mut picture, namings, .. } = painter;
        picture.name_all(namings, Vec::new());
        Picture { sight: Some(self.clone()), ..picture }
    }
}

impl Painter<'_> {
    fn stroke(&mut self, segment: Segment, pen: Pen, tint: Tint) {
        self.picture.mark(Outline::Stroke(segment.map(self.flat), pen), tint);
    }

    /// With the second pen where a plane is in front of it.
    fn line(&mut self, segment: Segment, pens: [Pen; 2], tint: Tint) {
        for (piece, is_hidden) in self.shadows.split(segment) {
            self.stroke(piece, pens[usize::from(is_hidden)], tint);
        }
    }

    /// The floor with its grid, the two far walls, and numbers along three edges that nothing stands before.
    fn room(&mut self) {
        let [low, high] = self.scene.corners;
        let end = |i: usize, is_near: bool| if (self.eye[i] > 0.0) == is_near { high[i] } else { low[i] };
        let (near, far) = ([end(0, true), end(1, true), low[2]], [end(0, false), end(1, false), low[2]]);
        let top = |point| with(point, 2, high[2]);
        self.stroke([far, top(far)], Pen::Faint, Tint::Grey);
        let wings = [0, 1].map(|i| with(far, i, near[i]));
        for (i, wing) in wings.into_iter().enumerate() {
            for k in low[i] as i64 + 1..high[i] as i64 {
                self.stroke([far, near].map(|end| with(end, i, k as f64)), Pen::Faint, Tint::Grey);
            }
            self.stroke([top(far), top(wing)], Pen::Faint, Tint::Grey);
            self.stroke([wing, top(wing)], Pen::Faint, Tint::Grey);
            self.line([far, wing], [Pen::Dotted, Pen::Faint], Tint::Grey);
            self.line([wing, near], [Pen::Dotted, Pen::Faint], Tint::Grey);
            self.numbers(i, near, moved([0.0; 3], self.eye[1 - i].signum(), axis(1 - i)));
        }
        let left = wings[usize::from((self.flat)(wings[1])[0] < (self.flat)(wings[0])[0])];
        let right = moved(moved(far, 1.0, near), -1.0, left);
        let outward = with(moved(left, -1.0, right), 2, 0.0);
        self.line([left, top(left)], [Pen::Dotted, Pen::Faint], Tint::Grey);
        self.numbers(2, left, outward);
    }

    /// Beside the edge through `corner` that runs along axis i. One is left out if it would touch another.
    fn numbers(&mut self, i: usize, corner: Point, outward: Point) {
        let ([low, high], gap) = (self.scene.corners, 0.045 * self.scene.diagonal());
        let [from, to] = [corner, moved(corner, 1.0, outward)].map(self.flat);
        let away = [to[0] - from[0], if i < 2 { to[1] - from[1] } else { 0.0 }];
        let stride = if high[i] - low[i] > 4.0 { 2 } else { 1 };
        // An axis that lies in the floor runs through the place of the 0.
        let is_shown = |&k: &i64| k % stride == 0 && (k != 0 || low[2] < 0.0);
        for k in (low[i] as i64..=high[i] as i64).filter(is_shown) {
            let edge = (self.flat)(with(corner, i, k as f64));
            let at = [0, 1].map(|j| edge[j] + gap * away[j] / length(away).max(1e-9));
            let mut taken = self.picture.marks.iter().filter_map(|mark| mark.label.as_ref());
            if taken.all(|(_, other)| (at[0] - other[0]).abs() > 1.6 * gap || (at[1] - other[1]).abs() > gap) {
                let (digit, exponent) = self.scene.step;
                let (_, text) = tick_text(k * digit, exponent, (-3..4).contains(&exponent));
                self.picture.marks.push(Mark { shape: Outline::Tick, tint: Tint::Grey, label: Some((text, at)) });
            }
        }
    }

    fn planes(&mut self, sheets: &[Sheet]) {
        for piece in back_to_front(sheets, self.eye).into_iter().filter(|piece| !piece.corners.is_empty()) {
            self.picture.mark(Outline::Face(piece.corners.into_iter().map(self.flat).collect()), piece.tint);
        }
        for sheet in sheets {
            sides(&sheet.corners).for_each(|side| self.line(side, [Pen::Thin, Pen::Faint], sheet.tint));
        }
    }

    /// Each runs out of the box at its positive end, where its letter stands.
    fn axes(&mut self) {
        let ([low, high], beyond) = (self.scene.corners, 0.06 * self.scene.diagonal());
        for (i, letter) in self.scene.letters.into_iter().enumerate() {
            let ends = [low[i], high[i] + beyond].map(|x| moved([0.0; 3], x, axis(i)));
            self.line(ends, [Pen::Thin, Pen::Faint], Tint::Grey);
            self.namings.push(Naming { name: letter.to_string(), tint: Tint::Grey, path: vec![(self.flat)(ends[1])] });
        }
    }

    /// Down to the floor from a point, the tip of an arrow or the ends of a line; and the shadow there.
    fn plumb_lines(&mut self, body: &Body) {
        let (ends, hung) = match body.form {
            Form::Point(point) => ([point; 2], 1),
            Form::Arrow(tip) => ([tip, [0.0; 3]], 1),
            // Where planes meet, they show the depth themselves.
            Form::Line { foot, direction } if body.name.is_some() => match self.scene.chord(foot, direction) {
                Some(chord) => (chord, 2),
                None => return,
            },
            _ => return,
        };
        let shadow = ends.map(|end| with(end, 2, self.scene.corners[0][2]));
        (0..hung).for_each(|k| self.stroke([ends[k], shadow[k]], Pen::Dotted, body.tint));
        self.stroke(shadow, Pen::Faint, body.tint);
    }

    fn body(&mut self, body: &Body, sheets: &[Sheet]) {
        let (tint, flat) = (body.tint, self.flat);
        let path = match body.form {
            Form::Point(point) => {
                self.picture.mark(Outline::Dot(flat(point)), tint);
                vec![point]
            }
            Form::Arrow(tip) => {
                self.line([[0.0; 3], tip], [Pen::Bold, Pen::Dashed], tint);
                let ends = [[0.0; 3], tip].map(flat);
                // An arrow that points at the eye has no direction on the page.
                let is_end_on = length([0, 1].map(|j| ends[1][j] - ends[0][j])) < 1e-3;
                self.picture.mark(if is_end_on { Outline::Dot(ends[1]) } else { Outline::Head(ends) }, tint);
                vec![tip]
            }
            Form::Line { foot, direction } => {
                let Some(chord) = self.scene.chord(foot, direction) else { return };
                let pens = match tint {
                    Tint::Grey => [Pen::Thin, Pen::Faint],
                    _ if body.is_repeat => [Pen::Dashed; 2],
                    _ => [Pen::Bold, Pen::Dashed],
                };
                self.line(chord, pens, tint);
                chord.to_vec()
            }
            Form::Gap(ends) => return self.stroke(ends, Pen::Dashed, tint),
            Form::Plane { .. } => {
                // The name goes by the longest stretch of its edge that is in plain view.
                let own = sheets.iter().filter(|sheet| sheet.tint == tint).flat_map(|sheet| sides(&sheet.corners));
                let pieces = own.flat_map(|side| self.shadows.split(side));
                let seen = |&(piece, is_hidden): &(Segment, bool)| {
                    let [a, b] = piece.map(flat);
                    length([b[0] - a[0], b[1] - a[1]]) * if is_hidden { 1e-3 } else { 1.0 }
                };
                pieces.max_by(|a, b| seen(a).total_cmp(&seen(b))).map_or(Vec::new(), |(piece, _)| piece.to_vec())
            }
            Form::Everything => Vec::new(),
        };
        let path = path.into_iter().map(flat).collect();
        self.namings.extend(body.name.clone().map(|name| Naming { name, tint, path }));
    }
}
