//! What is drawn lies on what was asked for. The expected values come from the functions of `f64`.

use super::{Outline, Picture, PlanePoint, Tint};
use crate::eval::shown::Shown;
use crate::eval::{Environment, Outcome};
use crate::ring::testing::ctl;

pub(super) fn plotted(arguments: &str) -> Picture {
    match Environment::default().run_with(&format!("plot({arguments})"), ctl()).1.unwrap() {
        Outcome::Shown(Shown::Picture(picture, _)) => picture,
        other => panic!("{other:?}"),
    }
}

/// The pieces of the first curve.
fn pieces(picture: &Picture) -> Vec<Vec<PlanePoint>> {
    let first = picture.marks.iter().filter(|mark| mark.tint == Tint::Colour(0));
    let piece = |shape: &Outline| {
        if let Outline::Curve(path) | Outline::Dots(path) = shape { Some(path.clone()) } else { None }
    };
    first.filter_map(|mark| piece(&mark.shape)).collect()
}

#[test]
fn a_graph_has_the_values_of_its_function_and_a_piece_for_each_branch() {
    type Reference = fn(f64) -> f64;
    let graphs: [(&str, Reference, usize); 11] = [
        ("exp(-t/3)*cos(2t + 1), 0..pi", |t| (-t / 3.0).exp() * (2.0 * t + 1.0).cos(), 1),
        ("tan(x), -5..5", f64::tan, 5),
        ("1/x, -1..2", |x| 1.0 / x, 2),
        ("1/(x - sqrt(2))^2, 0..3", |x| (x - 2f64.sqrt()).powi(-2), 2),
        ("sqrt(x^2 - 2), -3..3", |x| (x * x - 2.0).sqrt(), 2),
        ("atan(2)*2^x + log(3), -1..1", |x| 2f64.atan() * x.exp2() + 3f64.ln(), 1),
        ("exp(x), 0..1000", f64::exp, 1),
        ("exp(x)/(1 + exp(x)), -1000..1000", |x| 1.0 / (1.0 + (-x).exp()), 1),
        ("(x - 1)^30, 0..2", |x| (x - 1.0).powi(30), 1),
        ("1/(1 + exp(1/x)), -1..2", |x| 1.0 / (1.0 + (1.0 / x).exp()), 2),
        ("(-1/2)^n + delta(n, 1)", |n| (-0.5f64).powi(n as i32) + f64::from(n == 1.0), 1),
    ];
    for (arguments, function, count) in graphs {
        let picture = plotted(arguments);
        let pieces = pieces(&picture);
        assert_eq!(pieces.len(), count, "{arguments}");
        // A piece may end where its last step meets the edge.
        let is_inside = |point: &PlanePoint| picture.window.iter().all(|corner| corner[1] != point[1]);
        for [x, y] in pieces.concat().into_iter().filter(is_inside) {
            assert!((y - function(x)).abs() < 1e-5 * picture.size()[1], "{arguments} at {x}: {y}");
        }
    }
}

#[test]
fn a_pole_does_not_set_the_height() {
    for arguments in ["tan(x)", "tan(x), -pi/2..pi/2", "1/x", "1/x, 0..1", "1/(x - 1/7)^2, -3..3", "exp(1/x)"] {
        let height = plotted(arguments).size()[1];
        assert!((1.0..50.0).contains(&height), "{arguments}: {height}");
    }
}

#[test]
fn a_conic_satisfies_its_equation() {
    let conics: [[i32; 6]; 7] = [
        [2, 4, 5, -3, 1, -7],
        [1, -3, 1, 2, 0, 5],
        [0, 1, 0, 2, -1, 1],
        [4, -4, 1, 3, 5, -2],
        [-1, 0, 0, 2, 3, 1],
        [1, 2, 1, 1, 1, -6],
        [2, 1, -1, 1, 1, 0],
    ];
    for [a, b, c, d, e, f] in conics {
        let equation = format!("({a})*x^2 + ({b})*x*y + ({c})*y^2 + ({d})*x + ({e})*y + ({f}) = 0");
        let points = pieces(&plotted(&equation)).concat();
        assert!(points.len() >= 4, "{equation}");
        let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(f64::from);
        for [x, y] in points {
            assert!((a * x * x + b * x * y + c * y * y + d * x + e * y + f).abs() < 0.02, "{equation} at {x}, {y}");
        }
    }
}

#[test]
fn each_arrow_of_a_portrait_points_along_the_flow() {
    let picture = plotted("x' = x + 2y - 1, y' = 3x - 6");
    let heads =
        picture.marks.iter().filter_map(|mark| if let Outline::Head(ends) = mark.shape { Some(ends) } else { None });
    let heads = Vec::from_iter(heads);
    assert!(heads.len() >= 8);
    for [tail, [x, y]] in heads {
        let turn = (y - tail[1]).atan2(x - tail[0]) - (3.0 * x - 6.0).atan2(x + 2.0 * y - 1.0);
        assert!(turn.cos() > 0.9999, "at {x}, {y}");
    }
}
