//! A picture as an SVG document, with its key.

use svg::Document;
use svg::node::element::{Circle, Polygon, Polyline, Rectangle, Text};

use super::{FACE_OPACITY, PictureLayout, SIGNATURE, head, key_line, paled, rgb, typed};
use crate::base::{Control, Result, words};
use crate::plot::{Outline, Pen, Picture, PlanePoint, Tint};
use crate::render::wrap;

const WIDTH: f64 = 480.0;
const ROOM: PlanePoint = [420.0, 300.0];
const ROOM_IN_SPACE: PlanePoint = [440.0, 440.0];
const MARGIN: f64 = 14.0;
const LINE: f64 = 18.0;
/// The characters on a line of the key, if all are digits of a wide font.
const KEY_WIDTH: usize = 56;

fn colour(tint: Tint) -> String {
    spelled(rgb(tint))
}

fn spelled([r, g, b]: [u8; 3]) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

fn text(content: &str, [x, y]: PlanePoint, anchor: &str, tint: Option<Tint>) -> Text {
    let fill = tint.map_or("#000".into(), colour);
    Text::new(content)
        .set("x", format!("{x:.1}"))
        .set("y", format!("{y:.1}"))
        .set("text-anchor", anchor)
        .set("fill", fill)
}

pub fn source(picture: &Picture, ctl: &Control) -> Result<String> {
    let layout = PictureLayout::new(picture, if picture.sight.is_some() { ROOM_IN_SPACE } else { ROOM }, 8);
    let at = |[x, y]: PlanePoint| [x + (WIDTH - layout.size[0]) / 2.0, MARGIN + layout.size[1] - y];
    let points = |points: &[PlanePoint]| {
        words::joined(points.iter().map(|&point| at(point)).map(|[x, y]| format!("{x:.1},{y:.1}")), " ")
    };
    let line = |path: &[PlanePoint], tint, width: f64| {
        Polyline::new()
            .set("points", points(path))
            .set("fill", "none")
            .set("stroke", colour(tint))
            .set("stroke-width", width)
    };
    let mut svg = Document::new().add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "#fff"));
    let [x, y] = layout.origin;
    for (along, number) in &layout.ticks[0] {
        svg = svg.add(line(&[[*along, y - 3.0], [*along, y + 3.0]], Tint::Grey, 1.0));
        svg = svg.add(text(number, at([*along, y - 15.0]), "middle", Some(Tint::Grey)).set("font-size", 11));
    }
    for (along, number) in &layout.ticks[1] {
        svg = svg.add(line(&[[x - 3.0, *along], [x + 3.0, *along]], Tint::Grey, 1.0));
        let (beside, anchor) = if x > 20.0 { (x - 6.0, "end") } else { (x + 6.0, "start") };
        svg = svg.add(text(number, at([beside, along - 4.0]), anchor, Some(Tint::Grey)).set("font-size", 11));
    }
    svg = layout.axes().iter().fold(svg, |svg, axis| svg.add(line(axis, Tint::Grey, 1.0)));
    for &(ref shape, tint) in &layout.shapes {
        let filled = |corners: &[PlanePoint]| Polygon::new().set("points", points(corners)).set("fill", colour(tint));
        let disc = |point: PlanePoint, radius: u8| {
            let [x, y] = at(point).map(|length| format!("{length:.1}"));
            Circle::new().set("cx", x).set("cy", y).set("r", radius).set("fill", colour(tint))
        };
        svg = match shape {
            Outline::Polygon(corners) => svg.add(filled(corners).set("fill-opacity", 0.2).set("stroke", colour(tint))),
            Outline::Arrow(tip) => {
                svg.add(line(&[layout.origin, *tip], tint, 2.0)).add(filled(&head([layout.origin, *tip], 11.0)))
            }
            Outline::Line(ends) => svg.add(line(ends, tint, 1.5).set("stroke-dasharray", "6 4")),
            Outline::Curve(path) => svg.add(line(path, tint, 2.0)),
            Outline::Dot(point) => svg.add(disc(*point, 4)),
            Outline::Dots(points) => points.iter().fold(svg, |svg, &point| svg.add(disc(point, 3))),
            Outline::Head(ends) => svg.add(filled(&head(*ends, 11.0))),
            Outline::Face(corners) => {
                svg.add(filled(corners).set("fill", spelled(paled(tint))).set("fill-opacity", FACE_OPACITY))
            }
            Outline::Stroke(ends, pen) => svg.add(match pen {
                Pen::Bold => line(ends, tint, 2.0),
                Pen::Dashed => line(ends, tint, 1.5).set("stroke-dasharray", "5 4"),
                Pen::Thin => line(ends, tint, 1.0),
                Pen::Dotted => line(ends, tint, 1.0).set("stroke-dasharray", "2 2"),
                Pen::Faint => line(ends, tint, 0.8).set("stroke-opacity", 0.35),
            }),
            Outline::Name | Outline::Tick => svg,
        };
    }
    for (number, [x, y]) in &layout.numbers {
        svg = svg.add(text(number, at([*x, y - 4.0]), "middle", Some(Tint::Grey)).set("font-size", 11));
    }
    for (label, [x, y], tint) in &layout.labels {
        svg = svg.add(text(label, at([*x, y - 4.0]), "middle", Some(*tint)));
    }
    let mut down = 2.0 * MARGIN + layout.size[1];
    for (tint, words) in &picture.key {
        let swatch = Rectangle::new().set("x", MARGIN).set("y", format!("{:.1}", down + LINE - 10.0));
        svg = svg.add(swatch.set("width", 10).set("height", 10).set("fill", colour(*tint)));
        for line in wrap::words(&key_line(words, &typed(true), &str::to_owned, "about ", ctl)?, KEY_WIDTH, "") {
            down += LINE;
            svg = svg.add(text(&line, [MARGIN + 16.0, down], "start", None));
        }
    }
    let height = (down + MARGIN).ceil();
    let svg = svg.set("width", WIDTH).set("height", height).set("viewBox", (0, 0, WIDTH, height));
    // pandoc finds the size of a picture only if nothing stands before `<svg`.
    Ok(svg.set("font-family", "sans-serif").set("font-size", 12.5).set("data-origin", SIGNATURE).to_string())
}
