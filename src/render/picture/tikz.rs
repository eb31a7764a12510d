//! A picture as TikZ, with its key. It needs no library, and may stand in math mode or out of it.

use super::{FACE_OPACITY, IN_A_KEY, PictureLayout, SIGNATURE, head, key_line, paled, rgb, typed};
use crate::base::{Control, Result, words};
use crate::plot::{KeyPart, Outline, Pen, Picture, PlanePoint, Tint};
use crate::render::latex;
use crate::render::latex::Latex;
use crate::scalar::Scalar;

/// In centimetres.
const ROOM: PlanePoint = [11.0, 7.0];
const ROOM_IN_SPACE: PlanePoint = [11.0, 8.5];
/// The characters of the key that fit under a picture.
const KEY_WIDTH: usize = 72;

fn colour(tint: Tint) -> String {
    spelled(rgb(tint))
}

fn spelled([r, g, b]: [u8; 3]) -> String {
    format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn path(points: &[PlanePoint]) -> String {
    words::joined(points.iter().map(|[x, y]| format!("({x:.3},{y:.3})")), " -- ")
}

/// A tick such as 5e-7 is a power of ten.
fn tick(number: &str) -> String {
    match number.split_once('e') {
        Some(("1", exponent)) => format!("10^{{{exponent}}}"),
        Some(("-1", exponent)) => format!("-10^{{{exponent}}}"),
        Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
        None => number.into(),
    }
}

pub fn source(picture: &Picture, ctl: &Control) -> Result<String> {
    let room = if picture.sight.is_some() { ROOM_IN_SPACE } else { ROOM };
    let (layout, grey) = (PictureLayout::new(&picture.cropped(), room, 8), colour(Tint::Grey));
    let mut lines = vec![format!("\\begin{{tikzpicture}} % {SIGNATURE}")];
    lines.extend(layout.axes().iter().map(|axis| format!("\\draw[{grey}] {};", path(axis))));
    let [x, y] = layout.origin;
    for (axis, side) in ["below", "left"].into_iter().enumerate() {
        for (along, number) in &layout.ticks[axis] {
            let ends = [0.06, -0.06].map(|step| if axis == 0 { [*along, y + step] } else { [x + step, *along] });
            let number = tick(number);
            lines.push(format!("\\draw[{grey}] {} node[{side}] {{$\\scriptstyle {number}$}};", path(&ends)));
        }
    }
    for (shape, tint) in &layout.shapes {
        let colour = colour(*tint);
        lines.push(match shape {
            Outline::Polygon(corners) => format!("\\filldraw[{colour}, fill opacity=0.2] {} -- cycle;", path(corners)),
            Outline::Arrow(tip) => format!("\\draw[{colour}, very thick, -latex] {};", path(&[layout.origin, *tip])),
            Outline::Line(ends) => format!("\\draw[{colour}, thick, dashed] {};", path(ends)),
            Outline::Curve(points) => format!("\\draw[{colour}, thick] {};", path(points)),
            Outline::Dot(point) => format!("\\fill[{colour}] {} circle (2.5pt);", path(&[*point])),
            Outline::Dots(points) => {
                let discs = points.iter().map(|&point| format!(" {} circle (2pt)", path(&[point])));
                format!("\\fill[{colour}]{};", String::from_iter(discs))
            }
            Outline::Head(ends) => format!("\\fill[{colour}] {} -- cycle;", path(&head(*ends, 0.25))),
            Outline::Face(corners) => {
                format!("\\fill[{}, fill opacity={FACE_OPACITY}] {} -- cycle;", spelled(paled(*tint)), path(corners))
            }
            Outline::Stroke(ends, pen) => {
                let style = match pen {
                    Pen::Bold => "very thick",
                    Pen::Dashed => "thick, dashed",
                    Pen::Thin => "semithick",
                    Pen::Dotted => "semithick, densely dotted",
                    Pen::Faint => "thin, draw opacity=0.35",
                };
                format!("\\draw[{colour}, {style}] {};", path(ends))
            }
            Outline::Name | Outline::Tick => continue,
        });
    }
    for (number, at) in &layout.numbers {
        lines.push(format!("\\node[{grey}] at {} {{$\\scriptstyle {}$}};", path(&[*at]), tick(number)));
    }
    for (label, at, tint) in &layout.labels {
        lines.push(format!("\\node[{}] at {} {{${}$}};", colour(*tint), path(&[*at]), latex::text::text(label)));
    }
    let lengths = picture.key.iter().map(|(_, words)| length(words, ctl)).collect::<Result<Vec<_>>>()?;
    let is_long = lengths.into_iter().any(|length| length > KEY_WIDTH);
    lines.extend(if is_long { key_in_paragraphs(picture, ctl)? } else { key_in_lines(picture, ctl)? });
    Ok(lines.join("\n") + "\n\\end{tikzpicture}")
}

fn length(words: &[KeyPart], ctl: &Control) -> Result<usize> {
    Ok(key_line(words, &typed(true), &str::to_owned, "about ", ctl)?.chars().count())
}

/// After an opening, a minus is a sign and not a subtraction.
fn text(words: &str) -> String {
    format!("{}\\mathopen{{}}", latex::text::text(words))
}

fn key_in_lines(picture: &Picture, ctl: &Control) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    for (k, (tint, words)) in picture.key.iter().enumerate() {
        let at = path(&[[0.0, -0.8 - 0.6 * k as f64]]);
        let line = key_line(words, &Latex { most: IN_A_KEY }, &text, "\\text{about }", ctl)?;
        lines.push(format!("\\fill[{}] {at} circle (3pt); \\node[right=4pt] at {at} {{${line}$}};", colour(*tint)));
    }
    Ok(lines)
}

/// TeX breaks each entry between its words and its terms, and the next hangs from it.
fn key_in_paragraphs(picture: &Picture, ctl: &Control) -> Result<Vec<String>> {
    let breakable = |words: &str| words::joined(words.split_inclusive(' ').map(text), "\\allowbreak");
    let style = format!("anchor=north west, align=flush left, text width={}cm", ROOM[0] - 0.5);
    let (mut lines, mut above) = (Vec::new(), "0.15,-0.55".to_owned());
    for (k, (tint, words)) in picture.key.iter().enumerate() {
        let line = key_line(&unstacked(words, ctl)?, &Latex { most: IN_A_KEY }, &breakable, "\\text{about }", ctl)?;
        lines.push(format!("\\node[{style}] (key{k}) at ({above}) {{${line}$}};"));
        lines.push(format!("\\fill[{}] ([xshift=-4pt]key{k}.base west) ++(0,2.5pt) circle (3pt);", colour(*tint)));
        above = format!("key{k}.south west");
    }
    Ok(lines)
}

/// A wide fraction cannot break, so it is written with a slash.
fn unstacked(words: &[KeyPart], ctl: &Control) -> Result<Vec<KeyPart>> {
    let mut line = Vec::new();
    for word in words {
        match word {
            KeyPart::Number(a @ (Scalar::Fraction(..) | Scalar::Algebraic(..)))
                if a.is_proper_fraction() && length(std::slice::from_ref(word), ctl)? > KEY_WIDTH =>
            {
                let (top, bottom) = (KeyPart::Number(a.numerator()), KeyPart::Number(a.denominator()));
                line.extend(["(".into(), top, ") / (".into(), bottom, ")".into()]);
            }
            _ => line.push(word.clone()),
        }
    }
    Ok(line)
}
