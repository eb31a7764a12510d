//! Planes are drawn where they are, in the right order, from any side.

use super::depth::{Shadows, Sheet, back_to_front};
use super::geometry::{Point, along, cross, dot, length, moved, sides, unit};
use crate::plot::tests::plotted;
use crate::plot::{Outline, Picture, Tint};

/// Three planes n·x = c, and their picture.
fn planes(rng: &mut fastrand::Rng) -> ([(Point, f64); 3], Picture) {
    let planes = [(); 3].map(|()| {
        let mut normal = [(); 3].map(|()| f64::from(rng.i32(-3..=3)));
        normal[rng.usize(..3)] = f64::from(rng.i32(1..=3));
        (normal, f64::from(rng.i32(-5..=5)))
    });
    let equations = planes.map(|([a, b, c], d)| format!("({a})*x + ({b})*y + ({c})*z = {d}"));
    (planes, plotted(&equations.join(", ")))
}

/// How far toward the eye the ray from a point meets a sheet, if it does so well within its edges.
fn hit(sheet: &Sheet, from: Point, eye: Point, margin: f64) -> Option<f64> {
    let normal = sheet.plane.normal;
    let t = (sheet.plane.level - dot(normal, from)) / dot(normal, eye);
    let is_within = |[a, b]: [Point; 2]| {
        dot(cross(moved(b, -1.0, a), moved(moved(from, t, eye), -1.0, a)), normal) > margin * length(moved(b, -1.0, a))
    };
    sides(&sheet.corners).all(is_within).then_some(t)
}

#[test]
fn pieces_lie_in_their_planes_and_the_nearer_is_painted_later() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        let (planes, picture) = planes(&mut rng);
        let sight = picture.turned(360.0 * rng.f64(), 120.0 * rng.f64() - 80.0).unwrap().sight.unwrap();
        let (scene, eye) = (&sight.scene, sight.view.eye());
        let (sheets, step) = (scene.sheets(), scene.step.0 as f64 * 10f64.powi(scene.step.1));
        assert!(sheets.iter().all(|sheet| sheet.corners.len() >= 3), "{planes:?}");
        let (pieces, shadows) = (back_to_front(&sheets, eye), Shadows::new(&sheets, eye));
        for piece in &pieces {
            let Tint::Colour(k) = piece.tint else { panic!() };
            let (normal, level) = planes[k];
            assert!(piece.corners.iter().all(|&at| (step * dot(normal, at) - level).abs() < 1e-5), "{planes:?}");
        }
        let mut somewhere = || [0, 1, 2].map(|i| along(scene.corners, rng.f64())[i]);
        for _ in 0..20 {
            let from = somewhere();
            let depths = Vec::from_iter(pieces.iter().filter_map(|piece| hit(piece, from, eye, 1e-6)));
            assert!(depths.is_sorted_by(|a, b| *a <= b + 1e-6), "{planes:?}");
            assert_eq!(depths.len(), sheets.iter().filter_map(|sheet| hit(sheet, from, eye, 1e-6)).count());
            for (piece, is_hidden) in shadows.split([from, somewhere()]) {
                let is_behind = |sheet| hit(sheet, along(piece, 0.5), eye, 0.0).is_some_and(|t| t > 0.0);
                assert_eq!(sheets.iter().any(is_behind), is_hidden, "{planes:?}");
            }
        }
    }
}

#[test]
fn the_first_view_shows_no_plane_edge_on_and_no_arrow_end_on() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..40 {
        let (planes, picture) = planes(&mut rng);
        let eye = picture.sight.unwrap().view.eye();
        assert!(planes.iter().all(|(normal, _)| dot(unit(*normal), eye).abs() > 0.1), "{planes:?}");
    }
    // This points at the usual place of the eye.
    let eye = plotted("[81, 47, 34]").sight.unwrap().view.eye();
    assert!(length(cross(unit([81.0, 47.0, 34.0]), eye)) > 0.4);
}

#[test]
fn a_turned_picture_keeps_its_window_and_holds_its_marks() {
    assert!(plotted("x + y = 3, x - y = 1").turned(10.0, 0.0).is_none());
    let picture = plotted("x = 0, x + y + z = 1, [0, 0, 2], span([1, 0, 0])");
    let view = picture.sight.as_ref().unwrap().view;
    let square_on = [[0.0, 0.0], [90.0, 0.0], [0.0, 90.0], [45.0, -400.0], [f64::NAN, f64::INFINITY]];
    for [azimuth, elevation] in square_on {
        let turned = picture.turned(azimuth - view.azimuth, elevation - view.elevation).unwrap();
        assert_eq!((turned.window, turned.key.len()), (picture.window, picture.key.len()));
        for mark in &turned.marks {
            let points = match &mark.shape {
                Outline::Face(corners) => &corners[..],
                Outline::Stroke(ends, _) | Outline::Head(ends) => ends,
                _ => &[],
            };
            let mut all = points.iter().chain(mark.label.iter().map(|(_, at)| at));
            assert!(all.all(|&at| turned.holds(at)), "{mark:?} from {azimuth}, {elevation}");
        }
    }
}
