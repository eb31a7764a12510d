//! What lies in front of what: the order in which planes are painted, and the parts of lines that they hide.

use super::geometry::{HalfSpace, Point, SLACK, Segment, along, cross, dot, length, moved, sides, stretch, unit};
use crate::base::Arrange;
use crate::plot::Tint;

/// A convex piece of a plane.
#[derive(Clone)]
pub struct Sheet {
    /// Its boundary is the plane.
    pub plane: HalfSpace,
    /// Counterclockwise about the normal.
    pub corners: Vec<Point>,
    pub tint: Tint,
}

/// The sheets, cut along each other, from the back to the front. Nothing on the far side of a plane can cover what is
/// on its near side, so the first sheet parts the others, and each side is ordered in the same way.
pub fn back_to_front(sheets: &[Sheet], eye: Point) -> Vec<Sheet> {
    let [first, others @ ..] = sheets else { return Vec::new() };
    let near = first.plane.toward(eye);
    let (level, apart): (Vec<&Sheet>, Vec<&Sheet>) =
        others.iter().partition(|sheet| sheet.corners.iter().all(|&corner| near.depth(corner) == 0.0));
    let [behind, before] = [near.opposite(), near].map(|side| {
        let pieces = apart.iter().map(|&sheet| Sheet { corners: side.cut(&sheet.corners), ..*sheet });
        back_to_front(&Vec::from_iter(pieces.filter(|piece| !piece.corners.is_empty())), eye)
    });
    behind.into_iter().chain([first].into_iter().chain(level).cloned()).chain(before).collect()
}

/// What some sheets hide from the eye. Behind each is a prism: the intersection of a few half-spaces.
pub struct Shadows(Vec<Vec<HalfSpace>>);

impl Shadows {
    pub fn new(sheets: &[Sheet], eye: Point) -> Shadows {
        let prism = |sheet: &Sheet| {
            // A sheet does not hide what lies in it.
            let far = sheet.plane.toward(eye).opposite();
            let mut bounds = vec![HalfSpace { level: far.level + 100.0 * SLACK, ..far }];
            let turn = dot(sheet.plane.normal, eye).signum();
            for [a, b] in sides(&sheet.corners) {
                let inward = cross(eye, moved(b, -1.0, a)).map(|x| turn * x);
                bounds.extend((length(inward) > SLACK).then(|| HalfSpace::at(a, unit(inward))));
            }
            bounds
        };
        let has_area = |sheet: &&Sheet| !sheet.corners.is_empty() && dot(sheet.plane.normal, eye).abs() > SLACK;
        Shadows(sheets.iter().filter(has_area).map(prism).collect())
    }

    /// The pieces of a segment in their order, each with whether it is hidden.
    pub fn split(&self, segment: Segment) -> Vec<(Segment, bool)> {
        // A piece that is shorter than this share could not be seen.
        const LEAST: f64 = 1e-3;
        let mut hidden = Vec::from_iter(self.0.iter().filter_map(|prism| stretch(segment, prism)));
        hidden.retain(|[from, to]| to - from > LEAST);
        hidden.arrange_by(|a, b| a[0].total_cmp(&b[0]));
        let (mut pieces, mut reached) = (Vec::<([f64; 2], bool)>::new(), 0.0);
        for [from, to] in hidden {
            if from > reached + LEAST {
                pieces.extend([([reached, from], false), ([from, to], true)]);
            } else if let Some(([_, end], _)) = pieces.last_mut() {
                *end = to.max(reached);
            } else {
                pieces.push(([0.0, to], true));
            }
            reached = to.max(reached);
        }
        pieces.extend((reached < 1.0 - LEAST).then_some(([reached, 1.0], false)));
        pieces.into_iter().map(|(ends, is_hidden)| (ends.map(|t| along(segment, t)), is_hidden)).collect()
    }
}
