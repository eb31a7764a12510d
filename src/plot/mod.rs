//! Pictures, as data. Positions are floating point; every number in the key is exact.

mod conics;
mod curves;
mod figures;
mod flow;
mod graphs;
mod labels;
mod maps;
mod portraits;
mod samples;
mod space;
#[cfg(test)]
mod tests;
mod window;

pub use conics::Conic;
pub use curves::polynomial;
pub use figures::{Figure, Locus, Object, check_count, figures};
pub use graphs::Graphs;
pub use maps::{map, vectors};
pub use portraits::portrait;

use crate::base::{Control, Error, Result};
use crate::ring::Symbol;
use crate::scalar::Scalar;
use crate::scalar::decimal::estimate;

pub type PlanePoint = [f64; 2];

/// No number of this size is drawn.
const TOO_LARGE: f64 = 1e100;

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// Filled.
    Polygon(Vec<PlanePoint>),
    /// From the origin.
    Arrow(PlanePoint),
    /// Dashed, between two points.
    Line([PlanePoint; 2]),
    Curve(Vec<PlanePoint>),
    Dot(PlanePoint),
    /// Smaller than a dot.
    Dots(Vec<PlanePoint>),
    /// The head alone of an arrow from the first point to the second.
    Head([PlanePoint; 2]),
    /// A piece of a plane in space. It has no border, and what is behind it shows through.
    Face(Vec<PlanePoint>),
    Stroke([PlanePoint; 2], Pen),
    /// Nothing but its label, which is a name.
    Name,
    /// Nothing but its label, which is a number on a scale.
    Tick,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pen {
    Bold,
    /// For what would be bold, were it not hidden.
    Dashed,
    Thin,
    Dotted,
    /// For what a coarse drawing is clearer without.
    Faint,
}

/// Grey, the colour of text, or one of a few colours that repeat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tint {
    Grey,
    Ink,
    Colour(usize),
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub shape: Outline,
    pub tint: Tint,
    /// A few letters, and where they stand.
    pub label: Option<(String, PlanePoint)>,
}

/// A piece of a line of the key.
#[derive(Clone, Debug)]
pub enum KeyPart {
    Text(String),
    Number(Scalar),
}

#[derive(Clone, Debug, Default)]
pub struct Picture {
    /// The lower left and the upper right corner. No mark lies outside.
    pub window: [PlanePoint; 2],
    /// Whether both axes have one scale.
    pub is_true_to_shape: bool,
    /// From the back to the front.
    pub marks: Vec<Mark>,
    pub key: Vec<(Tint, Vec<KeyPart>)>,
    /// The lines of the key that say what was found, which a question may be about.
    pub findings: std::ops::Range<usize>,
    /// The scene in space that it shows. Then its axes are among its marks.
    pub sight: Option<space::Sight>,
}

impl From<&str> for KeyPart {
    fn from(text: &str) -> KeyPart {
        KeyPart::Text(text.into())
    }
}

impl From<&Scalar> for KeyPart {
    fn from(a: &Scalar) -> KeyPart {
        KeyPart::Number(a.clone())
    }
}

fn check_real(a: &Scalar, ctl: &Control) -> Result<()> {
    if !a.is_real(ctl)? {
        return Err(Error::new(format!("plot needs real numbers, and {} is none", a.brief())));
    }
    Ok(())
}

/// Where a real number is drawn.
fn position(a: &Scalar, ctl: &Control) -> Result<f64> {
    check_real(a, ctl)?;
    Some(estimate(a, ctl)?)
        .filter(|x| x.abs() < TOO_LARGE)
        .ok_or_else(|| Error::limit("a number is too large to draw", "10^100"))
}

/// The least window that holds the points, with a margin.
fn around(points: &[PlanePoint], margin: f64) -> [PlanePoint; 2] {
    let ends = [0, 1].map(|axis| {
        let [low, high] =
            [f64::min, f64::max].map(|pick| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0));
        let length = if high - low > 1e-9 * high.abs().max(1e-90) { high - low } else { high.abs().max(4.0) };
        [low - margin * length, high + margin * length]
    });
    [0, 1].map(|end| [ends[0][end], ends[1][end]])
}

/// The least round number that is no less than this, as 1, 2, 5 or 10 and a power of ten.
fn round_step(least: f64) -> (i32, i32) {
    let exponent = least.log10().floor() as i32;
    ([1, 2, 5].into_iter().find(|&m| f64::from(m) * 10f64.powi(exponent) >= least).unwrap_or(10), exponent)
}

/// The number digits·10^exponent, and its text: in full if `is_plain`.
fn tick_text(digits: i64, exponent: i32, is_plain: bool) -> (f64, String) {
    let value: f64 = format!("{digits}e{exponent}").parse().unwrap_or(0.0);
    (value, if is_plain || digits == 0 { value.to_string() } else { format!("{value:e}") })
}

impl Picture {
    /// As it stands on a sheet of questions.
    pub fn without_findings(&self) -> Picture {
        let mut picture = Picture { findings: 0..0, ..self.clone() };
        picture.key.drain(self.findings.clone());
        picture
    }

    /// Says in the key which letter runs along each axis.
    pub fn name_axes(&mut self, letters: [Symbol; 2]) {
        let [x, y] = letters.map(|letter| KeyPart::Number(Scalar::indeterminate(letter)));
        self.key.push((Tint::Grey, vec![x, " across, ".into(), y, " up".into()]));
    }

    /// The width and the height of the window.
    pub fn size(&self) -> PlanePoint {
        [0, 1].map(|axis| self.window[1][axis] - self.window[0][axis])
    }

    /// The size of a drawing that fits in `room`.
    pub fn fitted(&self, room: PlanePoint) -> PlanePoint {
        let size = self.size();
        let scale = (room[0] / size[0]).min(room[1] / size[1]);
        if self.is_true_to_shape { size.map(|length| length * scale) } else { room }
    }

    /// Where a point lies in a drawing of this size, from its lower left corner.
    pub fn placed(&self, point: PlanePoint, size: PlanePoint) -> PlanePoint {
        [0, 1].map(|axis| (point[axis] - self.window[0][axis]) / self.size()[axis] * size[axis])
    }

    /// Where the axes cross: at the origin, or at the edge that is nearest to it.
    pub fn origin(&self) -> PlanePoint {
        [0, 1].map(|axis| 0f64.max(self.window[0][axis]).min(self.window[1][axis]))
    }

    /// At most `most` round numbers along an axis, each with its text.
    pub fn ticks(&self, axis: usize, most: usize) -> Vec<(f64, String)> {
        let length = if self.is_true_to_shape { self.size()[0].max(self.size()[1]) } else { self.size()[axis] };
        let (multiple, exponent) = round_step(length / most as f64);
        let [first, last] = [0, 1].map(|end| self.window[end][axis] / (f64::from(multiple) * 10f64.powi(exponent)));
        // A narrow window far from 0 needs all its digits either way.
        let farthest = self.window[0][axis].abs().max(self.window[1][axis].abs());
        let is_plain = (-4..6).contains(&exponent) || (0.01..1e6).contains(&farthest);
        let tick = |k: i64| tick_text(k * i64::from(multiple), exponent, is_plain);
        (first.ceil() as i64..=last.floor() as i64).map(tick).collect()
    }
}
