//! Functions of one letter and tables of points, on the same axes.

use std::f64::consts::TAU;

use super::curves::real_roots;
use super::samples::Samples;
use super::{KeyPart, Picture, PlanePoint, TOO_LARGE, Tint, around, position};
use crate::base::prose;
use crate::base::{Arrange, Control, Error, Result, words};
use crate::closed::Closed;
use crate::closed::floating::Floating;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Dynamic, Scalar};

/// The roots of a polynomial of higher degree are not sought just to choose a range.
const MOST_DEGREE: u64 = 8;

#[derive(Default)]
pub struct Graphs {
    /// Each may have a name.
    pub functions: Vec<(Option<String>, Scalar)>,
    /// Each row of these is a point.
    pub tables: Vec<AnyMatrix>,
    pub range: Option<[Scalar; 2]>,
}

fn rows(table: &AnyMatrix, ctl: &Control) -> Result<Vec<PlanePoint>> {
    let row =
        |i| ctl.poll().and_then(|()| Ok([position(&table.entry(i, 0), ctl)?, position(&table.entry(i, 1), ctl)?]));
    (0..table.rows()).map(row).collect()
}

fn given_range([first, last]: &[Scalar; 2], ctl: &Control) -> Result<[f64; 2]> {
    let ends = [position(first, ctl)?, position(last, ctl)?];
    if first.compare(last, ctl)?.is_ge() {
        return Err(Error::new(format!("the range from {} to {} is empty", first.brief(), last.brief()))
            .hint("put the smaller end first"));
    }
    Ok(ends)
}

fn is_small_rational(f: &Scalar, x: Symbol) -> bool {
    let (top, bottom) = f.as_quotient();
    let is_small = top.terms().iter().chain(bottom.terms()).all(|(term, _)| term.degree() <= MOST_DEGREE);
    is_small && f.bits() < 256 && !matches!(f, Scalar::Closed(_)) && f.symbols().iter().all(|&letter| letter == x)
}

impl Graphs {
    fn letter(&self) -> Result<Symbol> {
        let mut letters = Vec::from_iter(self.functions.iter().flat_map(|(_, f)| f.symbols()).filter(|x| !x.is_pi()));
        letters.arrange_by(Symbol::cmp_names);
        letters.dedup();
        if letters.len() > 1 {
            let letters = words::list(&letters, "and");
            return Err(Error::new(format!("plot draws functions of one letter, and here there are {letters}")).hint(
                prose!("give the others values with subs; a conic is an equation, as in ", ["plot(x^2 + y^2 = 1)"]),
            ));
        }
        Ok(letters.pop().unwrap_or_else(Symbol::t))
    }

    /// Where the rational functions have roots, poles and turning points, and where each meets the next.
    fn landmarks(&self, x: Symbol, ctl: &Control) -> Result<Vec<PlanePoint>> {
        let rational = Vec::from_iter(self.functions.iter().map(|(_, f)| f).filter(|f| is_small_rational(f, x)));
        let mut polynomials = Vec::new();
        for (k, f) in rational.iter().enumerate() {
            polynomials.extend([f.numerator(), f.denominator(), f.derivative(x, ctl)?.numerator()]);
            if let Some(next) = rational.get(k + 1) {
                polynomials.push(f.sub(next, ctl)?.numerator());
            }
        }
        let mut places = Vec::new();
        for p in polynomials.iter().filter(|p| !p.is_constant()) {
            for (root, _) in real_roots(p, x, ctl)? {
                places.push([position(&root, ctl)?, 0.0]);
            }
        }
        Ok(places)
    }

    fn usual_range(&self, x: Symbol, functions: &[Floating], data: &[PlanePoint], ctl: &Control) -> Result<[f64; 2]> {
        let spanning = |points: &[PlanePoint], margin| around(points, margin).map(|corner| corner[0]);
        if !data.is_empty() {
            return Ok(spanning(data, 0.15));
        }
        if functions.iter().any(Floating::is_sequence) {
            return Ok([-0.5, 20.5]);
        }
        let landmarks = self.landmarks(x, ctl)?;
        if !landmarks.is_empty() && self.functions.iter().all(|(_, f)| is_small_rational(f, x)) {
            return Ok(spanning(&landmarks, 0.75));
        }
        // The domain may start far out, as that of √(x − 100) does.
        for reach in [TAU, 30.0, 300.0, 3e3, 3e4, 3e6] {
            for function in functions {
                if Samples::new(function, [-reach, reach], ctl)?.heights(ctl)?.is_some() {
                    return Ok([-reach, reach]);
                }
            }
        }
        Ok([-TAU, TAU])
    }

    pub fn picture(&self, ctl: &Control) -> Result<Picture> {
        let x = self.letter()?;
        let floating = |(_, f): &(_, Scalar)| match f.ring().moduli() {
            Some(_) => Err(Error::new("plot needs real numbers, and a value under mod is none")),
            None => Floating::new(Closed.embed(f, ctl)?, x, ctl),
        };
        let functions = self.functions.iter().map(floating).collect::<Result<Vec<_>>>()?;
        let tables = self.tables.iter().map(|table| rows(table, ctl)).collect::<Result<Vec<_>>>()?;
        let mut shown = tables.concat();
        let [left, right] = match &self.range {
            Some(range) => given_range(range, ctl)?,
            None => self.usual_range(x, &functions, &shown, ctl)?,
        };
        shown.retain(|point| (left..=right).contains(&point[0]));
        let samples = functions.iter().map(|f| Samples::new(f, [left, right], ctl)).collect::<Result<Vec<_>>>()?;
        for samples in &samples {
            shown.extend(samples.heights(ctl)?.into_iter().flatten().map(|y| [left, y]));
        }
        if shown.is_empty() {
            return Err(Error::new("there is nothing to draw: no value in this range is real and below 10^100").hint(
                prose!(
                    "give another range, as in ",
                    ["plot(sqrt(t), 0..4)"],
                    ", or draw ",
                    ["real(…)"],
                    " and ",
                    ["imag(…)"]
                ),
            ));
        }
        let [[_, low], [_, high]] = around(&shown, 0.1);
        let mut picture = Picture { window: [[left, low], [right, high]], ..Picture::default() }.checked()?;

        let (count, mut labels) = (samples.len(), Vec::new());
        for (k, ((name, f), samples)) in self.functions.iter().zip(&samples).enumerate() {
            let (tint, first_mark) = (Tint::Colour(k), picture.marks.len());
            if functions[k].is_sequence() {
                picture.dots(&samples.points, tint);
            } else {
                picture.curve(&samples.path(high - low, ctl)?, tint);
            }
            // A name tells the curves apart where there is no colour.
            let name = name.clone().or_else(|| (count > 1).then(|| format!("f{}", k + 1)));
            let mut line = Vec::from_iter(name.iter().map(|name| KeyPart::Text(format!("{name} = "))));
            line.push(f.into());
            line.extend(remark(&samples.points, functions[k].is_sequence()).map(KeyPart::from));
            picture.key.push((tint, line));
            if let Some(name) = name.filter(|_| count > 1 && picture.marks.len() > first_mark) {
                labels.push((first_mark, name, &samples.points));
            }
        }
        for (k, table) in tables.iter().enumerate() {
            let tint = Tint::Colour(count + k);
            let outside = table.iter().filter(|&&point| !picture.holds(point)).count();
            let remark = if outside > 0 { format!(", {outside} of them outside the range") } else { String::new() };
            picture.dots(table, tint);
            picture.key.push((tint, vec![KeyPart::Text(words::count(table.len(), "point") + &remark)]));
        }
        for (mark, name, points) in labels {
            ctl.poll()?;
            picture.marks[mark].label = picture.free_place(points, picture.marks[mark].tint).map(|place| (name, place));
        }
        Ok(picture)
    }
}

/// What the key says of the values that are not drawn as a curve.
fn remark(points: &[PlanePoint], is_sequence: bool) -> Option<&'static str> {
    let are_huge = |pair: &[PlanePoint; 2]| pair.iter().all(|point| point[1].abs() >= TOO_LARGE);
    if points.iter().all(|point| point[1].is_nan()) {
        Some(", which has no real value in this range")
    } else if points.array_windows().any(are_huge) {
        Some(", left out where its size passes 1e100")
    } else if is_sequence {
        Some(", at the integers")
    } else {
        points.array_windows().any(|[a, b]| a[1].is_nan() && b[1].is_nan()).then_some(", where it is real")
    }
}
