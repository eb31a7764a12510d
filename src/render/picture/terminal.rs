//! A picture in characters: braille cells of 2×4 dots, or one ASCII sign a cell.

use super::{PictureLayout, head, key_line, typed};
use crate::base::{Control, Result};
use crate::plot::{Outline, Pen, Picture, PlanePoint, Tint};
use crate::render::{Style, wrap};
use crate::scalar::TextRole;

/// In cells. With its key, a picture fits on a terminal of 24 lines.
const COLUMNS: usize = 64;
const ROWS: usize = 17;
/// A box in space is about as high as it is wide, and would be too coarse in so few.
const ROWS_IN_SPACE: usize = 25;

const ROLES: [TextRole; 5] =
    [TextRole::Frame, TextRole::Failure, TextRole::Comment, TextRole::Keyword, TextRole::Number];
/// What draws each colour where there are no dots.
const SIGNS: [char; 5] = ['*', 'o', '#', ':', '~'];
/// What fills a plane of each colour in space, so that planes differ where there is no colour.
const SHADES: [char; 5] = ['░', '╱', '▒', '╲', '·'];

fn role(tint: Tint) -> TextRole {
    match tint {
        Tint::Grey => TextRole::Faint,
        Tint::Ink => TextRole::Heading,
        Tint::Colour(k) => ROLES[k % ROLES.len()],
    }
}

fn sign(tint: Tint) -> char {
    match tint {
        Tint::Grey => '.',
        Tint::Ink => '@',
        Tint::Colour(k) => SIGNS[k % SIGNS.len()],
    }
}

fn shade(tint: Tint) -> char {
    if let Tint::Colour(k) = tint { SHADES[k % SHADES.len()] } else { ' ' }
}

/// What stands in the key for the marks of one colour, so that they can be told apart without it.
fn emblem(picture: &Picture, tint: Tint) -> char {
    let own = || picture.marks.iter().filter(|mark| mark.tint == tint && tint != Tint::Grey).map(|mark| &mark.shape);
    // A stroke may be only the shaft of an arrow, or the plumb line of a point.
    match own().find(|shape| !matches!(shape, Outline::Stroke(..) | Outline::Name)).or(own().next()) {
        Some(Outline::Face(_)) => shade(tint),
        Some(Outline::Polygon(_)) => '▱',
        Some(Outline::Arrow(_) | Outline::Head(_)) => '→',
        Some(Outline::Line(_)) => '⋯',
        Some(Outline::Curve(_) | Outline::Stroke(..)) => '─',
        Some(Outline::Dot(_)) => '●',
        Some(Outline::Dots(_)) => '•',
        Some(Outline::Name | Outline::Tick) | None => ' ',
    }
}

/// The character that points most nearly from one point to the other.
fn pointer([tail, tip]: [PlanePoint; 2], is_ascii: bool) -> char {
    let compass: &[char] =
        if is_ascii { &['>', '^', '<', 'v'] } else { &['→', '↗', '↑', '↖', '←', '↙', '↓', '↘'] };
    let turns = (tip[1] - tail[1]).atan2(tip[0] - tail[0]) / std::f64::consts::TAU + 1.0;
    compass[(turns * compass.len() as f64).round() as usize % compass.len()]
}

/// The ASCII sign that runs most nearly from one point to the other.
fn slant([a, b]: [PlanePoint; 2]) -> char {
    let half_turns = (b[1] - a[1]).atan2(b[0] - a[0]) / std::f64::consts::PI + 1.0;
    ['-', '/', '|', '\\'][(4.0 * half_turns).round() as usize % 4]
}

#[derive(Clone, Copy)]
struct CanvasCell {
    dots: u8,
    /// Shown in place of the dots.
    letter: Option<char>,
    tint: Tint,
}

/// Its unit is a dot, which is about as wide as it is high.
struct Canvas {
    /// From the bottom up.
    rows: Vec<Vec<CanvasCell>>,
    is_ascii: bool,
}

impl Canvas {
    fn cell(&mut self, [x, y]: PlanePoint) -> Option<&mut CanvasCell> {
        self.rows.get_mut(y.round() as usize / 4)?.get_mut(x.round() as usize / 2)
    }

    fn dot(&mut self, point: PlanePoint, tint: Tint, sign: char) {
        // The bits of a braille cell, by column and then from the bottom up.
        const BITS: [[u8; 4]; 2] = [[0x40, 0x04, 0x02, 0x01], [0x80, 0x20, 0x10, 0x08]];
        let (bit, letter) =
            (BITS[point[0].round() as usize % 2][point[1].round() as usize % 4], self.is_ascii.then_some(sign));
        if let Some(cell) = self.cell(point) {
            *cell = CanvasCell { dots: cell.dots | bit, letter, tint };
        }
    }

    /// Every `gap`th dot along a path.
    fn stroke(&mut self, path: &[PlanePoint], gap: usize, tint: Tint, sign: char) {
        for [a, b] in path.array_windows() {
            let steps = (b[0] - a[0]).abs().max((b[1] - a[1]).abs()).ceil().max(1.0);
            for k in (0..=steps as usize).step_by(gap) {
                self.dot([0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * k as f64 / steps), tint, sign);
            }
        }
    }

    /// Covers each cell whose middle lies in a convex polygon.
    fn fill(&mut self, corners: &[PlanePoint], tint: Tint, letter: char) {
        let sides = Vec::from_iter(corners.iter().zip(corners.iter().cycle().skip(1)));
        for (i, row) in self.rows.iter_mut().enumerate() {
            let y = 4.0 * i as f64 + 1.5;
            let crossing = sides.iter().filter(|(a, b)| (a[1] <= y) != (b[1] <= y));
            let xs = Vec::from_iter(crossing.map(|(a, b)| a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1])));
            for (j, cell) in row.iter_mut().enumerate() {
                let x = 2.0 * j as f64 + 0.5;
                if xs.iter().any(|&edge| edge <= x) && xs.iter().any(|&edge| edge > x) {
                    *cell = CanvasCell { dots: 0, letter: Some(letter), tint };
                }
            }
        }
    }

    fn put(&mut self, letter: char, point: PlanePoint, tint: Tint) {
        if let Some(cell) = self.cell(point) {
            *cell = CanvasCell { letter: Some(letter), tint, ..*cell };
        }
    }

    /// About a point, and moved to stay on the canvas.
    fn write(&mut self, text: &str, [x, y]: PlanePoint, tint: Tint) {
        let (length, room) = (text.chars().count() as f64, self.rows[0].len() as f64);
        let start = (x / 2.0 - (length - 1.0) / 2.0).min(room - length).max(0.0).floor();
        for (k, letter) in text.chars().enumerate() {
            self.put(letter, [2.0 * (start + k as f64), y], tint);
        }
    }

    fn lines(&self, style: &Style) -> impl Iterator<Item = String> {
        let letter = |cell: &CanvasCell| match cell.dots {
            0 => cell.letter.unwrap_or(' '),
            dots => cell.letter.or(char::from_u32(0x2800 + u32::from(dots))).unwrap_or(' '),
        };
        self.rows.iter().rev().map(move |row| {
            let length = row.iter().rposition(|cell| letter(cell) != ' ').map_or(0, |last| last + 1);
            let runs = row[..length].chunk_by(|a, b| a.tint == b.tint);
            runs.map(|run| style.paint(role(run[0].tint), &String::from_iter(run.iter().map(letter)))).collect()
        })
    }
}

pub fn lines(picture: &Picture, style: &Style, ctl: &Control) -> Result<Vec<String>> {
    let (room, is_ascii) = (style.width.unwrap_or(80), style.is_ascii());
    let rows = if picture.sight.is_some() { ROWS_IN_SPACE } else { ROWS };
    let dots = [2 * COLUMNS.min(room) - 1, 4 * rows - 1].map(|dots| dots as f64);
    let layout = PictureLayout::new(&picture.cropped(), dots, 6);
    let row = vec![CanvasCell { dots: 0, letter: None, tint: Tint::Grey }; layout.size[0].round() as usize / 2 + 1];
    let mut canvas = Canvas { rows: vec![row; layout.size[1].round() as usize / 4 + 1], is_ascii };
    for (axis, sign) in layout.axes().iter().zip(['-', '|']) {
        canvas.stroke(axis, 2, Tint::Grey, sign);
    }
    let [x, y] = layout.origin;
    for &(ref shape, tint) in &layout.shapes {
        match shape {
            Outline::Polygon(corners) => canvas.stroke(&[&corners[..], &corners[..1]].concat(), 1, tint, sign(tint)),
            Outline::Arrow(tip) => {
                canvas.stroke(&[layout.origin, *tip], 1, tint, sign(tint));
                canvas.stroke(&head([layout.origin, *tip], if is_ascii { 0.0 } else { 5.0 }), 1, tint, sign(tint));
            }
            Outline::Line(ends) => canvas.stroke(ends, 4, tint, sign(tint)),
            Outline::Curve(path) => canvas.stroke(path, 1, tint, sign(tint)),
            Outline::Dot(point) => {
                canvas.write(style.pick("●", if tint == Tint::Ink { "@" } else { "o" }), *point, tint)
            }
            // They come after the ticks, which would hide them.
            Outline::Dots(_) => {}
            Outline::Head(ends) => canvas.put(pointer(*ends, is_ascii), ends[1], tint),
            Outline::Face(corners) => canvas.fill(corners, tint, if is_ascii { sign(tint) } else { shade(tint) }),
            Outline::Stroke(ends, Pen::Thin) if tint == Tint::Grey => canvas.stroke(ends, 1, tint, slant(*ends)),
            Outline::Stroke(ends, Pen::Bold | Pen::Thin) => canvas.stroke(ends, 1, tint, sign(tint)),
            Outline::Stroke(ends, Pen::Dashed) => canvas.stroke(ends, if is_ascii { 4 } else { 2 }, tint, sign(tint)),
            Outline::Stroke(ends, Pen::Dotted) => canvas.stroke(ends, 4, tint, '.'),
            Outline::Stroke(_, Pen::Faint) | Outline::Name | Outline::Tick => {}
        }
    }
    layout.numbers.iter().for_each(|(number, at)| canvas.write(number, *at, Tint::Grey));
    for (along, number) in &layout.ticks[0] {
        canvas.write(number, [*along, if y < 4.0 { y + 4.0 } else { y - 4.0 }], Tint::Grey);
    }
    for (along, number) in &layout.ticks[1] {
        canvas.write(number, [x - 1.0 - number.len() as f64, *along], Tint::Grey);
    }
    for (shape, tint) in &layout.shapes {
        if let Outline::Dots(points) = shape {
            points.iter().for_each(|&point| canvas.put(if is_ascii { sign(*tint) } else { '•' }, point, *tint));
        }
    }
    layout.labels.iter().for_each(|(label, at, tint)| canvas.write(label, *at, *tint));

    let mut lines = Vec::from_iter(canvas.lines(style));
    for (tint, words) in &picture.key {
        let swatch = style.paint(role(*tint), &if is_ascii { sign(*tint) } else { emblem(picture, *tint) }.to_string());
        let line = style.spelled(&key_line(words, &typed(!is_ascii), &str::to_owned, "about ", ctl)?);
        lines.extend(wrap::words(&format!("{swatch} {line}"), room, "  "));
    }
    Ok(lines)
}
