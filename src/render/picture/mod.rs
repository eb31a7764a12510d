//! Pictures: in the terminal, as SVG and as TikZ.

pub mod svg;
pub mod terminal;
pub mod tikz;

use std::path::Path;

use super::legend::DECIMALS;
use super::notation::{SessionNames, Typed};
use crate::base::{Control, Error, Result};
use crate::plot::{KeyPart, Outline, Picture, PlanePoint, Tint};
use crate::scalar::spelling::{Notation, Shortened};
use crate::scalar::{AnyMatrix, Printer};

const SIGNATURE: &str = "drawn by ringmat";

/// Whether a file that starts with this line is a picture that `plot` wrote, and so may replace.
pub fn is_ours(first: &str) -> bool {
    let of_an_earlier_release = first.trim_end() == format!("<!-- {SIGNATURE} -->");
    of_an_earlier_release
        || first.starts_with("<svg ") && first.contains(&format!(" data-origin=\"{SIGNATURE}\""))
        || first.trim_end() == format!("\\begin{{tikzpicture}} % {SIGNATURE}")
}

/// Colours that readers who confuse red and green can still tell apart.
const COLOURS: [[u8; 3]; 5] = [[0, 114, 178], [213, 94, 0], [0, 158, 115], [204, 121, 167], [230, 159, 0]];

/// How much of what is behind it a plane in space covers.
const FACE_OPACITY: f64 = 0.7;

/// A plane is pale and covers much, so that the nearer of two sets the colour, and lines can be seen on it.
fn paled(tint: Tint) -> [u8; 3] {
    rgb(tint).map(|part| 255 - (255 - part) / 5 * 2)
}

fn rgb(tint: Tint) -> [u8; 3] {
    match tint {
        Tint::Grey => [110; 3],
        Tint::Ink => [20; 3],
        Tint::Colour(k) => COLOURS[k % COLOURS.len()],
    }
}

/// The text of a file, in the format that its name asks for.
pub fn file(picture: &Picture, path: &Path, ctl: &Control) -> Result<String> {
    match path.extension().and_then(|end| end.to_str()).map(str::to_ascii_lowercase).as_deref() {
        Some("svg") => svg::source(picture, ctl),
        Some("tex" | "tikz") => tikz::source(picture, ctl),
        _ => Err(Error::new(format!("plot cannot write {}", path.display()))
            .hint("end the name in .svg, or in .tex for TikZ")),
    }
}

const IN_A_KEY: Shortened = Shortened { digits: 24, terms: 12 };

fn typed(has_signs: bool) -> Typed {
    Typed { names: SessionNames::default(), most: IN_A_KEY, has_signs, is_drawn: false }
}

/// The lines of the key with their colours, for a front end that sets them in its own type.
#[cfg(target_family = "wasm")]
pub fn key_in_words(picture: &Picture, ctl: &Control) -> Result<Vec<([u8; 3], String)>> {
    let line = |words| key_line(words, &typed(true), &str::to_owned, "about ", ctl);
    picture.key.iter().map(|(tint, words)| Ok((rgb(*tint), line(words)?))).collect()
}

/// A line of the key. A number that would need a legend, or much room, is given in decimals after `about`.
fn key_line(
    words: &[KeyPart],
    notation: &dyn Notation,
    text: &dyn Fn(&str) -> String,
    about: &str,
    ctl: &Control,
) -> Result<String> {
    let (printer, mut line) = (Printer::exact(notation, ctl), String::new());
    for word in words {
        line += &match word {
            KeyPart::Text(words) => text(words),
            KeyPart::Number(a)
                if AnyMatrix::scalar(a, 1, ctl)?.has_roots()
                    || a.is_number() && a.bits() > 64 && DECIMALS.rounds(a, ctl)? =>
            {
                about.to_owned() + &Printer { view: &DECIMALS, ..printer }.text(a)?.text
            }
            KeyPart::Number(a) => printer.text(a)?.text,
        };
    }
    Ok(line)
}

/// From one barb of an arrow's head, through its tip, to the other.
fn head([tail, tip]: [PlanePoint; 2], length: f64) -> Vec<PlanePoint> {
    let back = (tail[1] - tip[1]).atan2(tail[0] - tip[0]);
    let barb = |turn: f64| [tip[0] + length * (back + turn).cos(), tip[1] + length * (back + turn).sin()];
    vec![barb(0.45), tip, barb(-0.45)]
}

/// A picture in the units of one drawing, from its lower left corner.
struct PictureLayout {
    size: PlanePoint,
    origin: PlanePoint,
    /// Along each axis, without the origin.
    ticks: [Vec<(f64, String)>; 2],
    /// A scene in space has no such axes, and says where its numbers stand.
    is_in_space: bool,
    numbers: Vec<(String, PlanePoint)>,
    shapes: Vec<(Outline, Tint)>,
    labels: Vec<(String, PlanePoint, Tint)>,
}

impl PictureLayout {
    fn new(picture: &Picture, room: PlanePoint, most_ticks: usize) -> PictureLayout {
        let size = picture.fitted(room);
        let placed = |point: &PlanePoint| picture.placed(*point, size);
        let shape = |shape: &Outline| match shape {
            Outline::Polygon(points) => Outline::Polygon(points.iter().map(placed).collect()),
            Outline::Curve(points) => Outline::Curve(points.iter().map(placed).collect()),
            Outline::Line(ends) => Outline::Line(ends.each_ref().map(placed)),
            Outline::Arrow(tip) => Outline::Arrow(placed(tip)),
            Outline::Dots(points) => Outline::Dots(points.iter().map(placed).collect()),
            Outline::Head(ends) => Outline::Head(ends.each_ref().map(placed)),
            Outline::Dot(point) => Outline::Dot(placed(point)),
            Outline::Face(points) => Outline::Face(points.iter().map(placed).collect()),
            Outline::Stroke(ends, pen) => Outline::Stroke(ends.each_ref().map(placed), *pen),
            Outline::Name | Outline::Tick => shape.clone(),
        };
        let is_in_space = picture.sight.is_some();
        let ticks = [0, 1].map(|axis| {
            let all = picture.ticks(axis, most_ticks);
            let is_crowded = axis == 0 && all.iter().any(|(_, text)| text.len() > 8);
            let ticks = if is_crowded { picture.ticks(axis, most_ticks / 2) } else { all };
            let ticks = ticks.into_iter().filter(|(value, _)| *value != 0.0 && !is_in_space);
            ticks.map(|(value, text)| (placed(&[value; 2])[axis], text)).collect()
        });
        let (mut labels, mut numbers) = (Vec::new(), Vec::new());
        for mark in &picture.marks {
            match &mark.label {
                Some((text, at)) if mark.shape == Outline::Tick => numbers.push((text.clone(), placed(at))),
                Some((text, at)) => labels.push((text.clone(), placed(at), mark.tint)),
                None => {}
            }
        }
        let shapes = picture.marks.iter().map(|mark| (shape(&mark.shape), mark.tint)).collect();
        PictureLayout { size, origin: placed(&picture.origin()), ticks, is_in_space, numbers, shapes, labels }
    }

    fn axes(&self) -> Vec<[PlanePoint; 2]> {
        let ([x, y], [width, height]) = (self.origin, self.size);
        if self.is_in_space { Vec::new() } else { vec![[[0.0, y], [width, y]], [[x, 0.0], [x, height]]] }
    }
}
