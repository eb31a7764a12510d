//! A picture as TikZ, with its key. It needs no library, and may stand in math mode or out of it.

use super::{Layout, SIGNATURE, key_line, rgb};
use crate::base::{Control, Result, words};
use crate::explain::picture::{Picture, Point, Shape, Tint};
use crate::render::latex::{self, Latex};

/// In centimetres.
const ROOM: Point = [11.0, 7.0];

fn colour(tint: Tint) -> String {
    let [r, g, b] = rgb(tint);
    format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn path(points: &[Point]) -> String {
    words::joined(points.iter().map(|[x, y]| format!("({x:.3},{y:.3})")), " -- ")
}

pub fn source(picture: &Picture, ctl: &Control) -> Result<String> {
    let (layout, grey) = (Layout::new(picture, ROOM, 8), colour(Tint::Grey));
    let mut lines = vec![format!("\\begin{{tikzpicture}} % {SIGNATURE}")];
    lines.extend(layout.axes().map(|axis| format!("\\draw[{grey}] {};", path(&axis))));
    let [x, y] = layout.origin;
    for (axis, side) in ["below", "left"].into_iter().enumerate() {
        for (along, number) in &layout.ticks[axis] {
            let ends = [0.06, -0.06].map(|step| if axis == 0 { [*along, y + step] } else { [x + step, *along] });
            lines.push(format!("\\draw[{grey}] {} node[{side}] {{$\\scriptstyle {number}$}};", path(&ends)));
        }
    }
    for (shape, tint) in &layout.shapes {
        let colour = colour(*tint);
        lines.push(match shape {
            Shape::Polygon(corners) => format!("\\filldraw[{colour}, fill opacity=0.2] {} -- cycle;", path(corners)),
            Shape::Arrow(tip) => format!("\\draw[{colour}, very thick, -latex] {};", path(&[layout.origin, *tip])),
            Shape::Line(ends) => format!("\\draw[{colour}, thick, dashed] {};", path(ends)),
            Shape::Curve(points) => format!("\\draw[{colour}, thick] {};", path(points)),
            Shape::Dot(point) => format!("\\fill[{colour}] {} circle (2.5pt);", path(&[*point])),
        });
    }
    for (label, at, tint) in &layout.labels {
        lines.push(format!("\\node[{}] at {} {{${}$}};", colour(*tint), path(&[*at]), latex::text(label)));
    }
    // After an opening, a minus is a sign and not a subtraction.
    let text = |words: &str| format!("{}\\mathopen{{}}", latex::text(words));
    for (k, (tint, words)) in picture.key.iter().enumerate() {
        let (at, line) =
            (path(&[[0.0, -0.8 - 0.6 * k as f64]]), key_line(words, &Latex, &text, "\\text{about }", ctl)?);
        lines.push(format!("\\fill[{}] {at} circle (3pt); \\node[right=4pt] at {at} {{${line}$}};", colour(*tint)));
    }
    Ok(lines.join("\n") + "\n\\end{tikzpicture}")
}
