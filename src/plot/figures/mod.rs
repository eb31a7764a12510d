//! Vectors and affine sets, in the plane or in space, with a key that names each and what they share.

pub(super) mod body;
mod locus;
mod plane;
mod relations;
#[cfg(test)]
mod tests;

use self::body::{Body, Form};
pub use self::locus::Locus;
use self::locus::{Exact, dot, is_zero};
use super::space::Scene;
use super::{KeyPart, Picture, Tint};
use crate::base::{Control, Error, Result};
use crate::ring::Symbol;
use crate::scalar::Scalar;

/// n planes cut each other into about n³ pieces.
const MOST_FIGURES: usize = 32;

pub enum Object {
    Vector(Exact),
    /// The solutions of one equation, which the key shows.
    Equation(Locus),
    Set(Locus),
}

pub struct Figure {
    pub object: Object,
    /// The variable that holds it.
    pub name: Option<String>,
    /// The call that gave it, such as `nullspace(A)`.
    pub source: Option<String>,
}

impl Object {
    fn locus(&self) -> Option<&Locus> {
        if let Object::Equation(locus) | Object::Set(locus) = self { Some(locus) } else { None }
    }
}

pub fn check_count(figures: usize) -> Result<()> {
    if figures > MOST_FIGURES {
        return Err(Error::limit("this is too much for one picture", format_args!("{MOST_FIGURES} vectors and sets")));
    }
    Ok(())
}

/// A picture in the making.
struct Sketch<'s> {
    /// The letter along each axis.
    axes: &'s [Symbol],
    figures: &'s [Figure],
    names: Vec<String>,
    bodies: Vec<Body>,
    key: Vec<(Tint, Vec<KeyPart>)>,
    ctl: &'s Control,
}

/// A figure with no name of its own is called by its kind and its place, as L2 is.
fn names(figures: &[Figure]) -> Vec<String> {
    let is_taken = |name: &String| figures.iter().any(|figure| figure.name.as_ref() == Some(name));
    let made = |k: usize| {
        let letter = match figures[k].object.locus().map(|locus| locus.dimension().filter(|_| locus.is_proper())) {
            None => 'v',
            Some(Some(1)) => 'L',
            Some(Some(2)) => 'P',
            Some(_) => 'S',
        };
        let name = format!("{letter}{}", k + 1);
        if is_taken(&name) { name + "'" } else { name }
    };
    (0..figures.len()).map(|k| figures[k].name.clone().unwrap_or_else(|| made(k))).collect()
}

fn tuple(v: &[Scalar]) -> Vec<KeyPart> {
    let entries = v.iter().enumerate().flat_map(|(i, a)| [if i == 0 { "(" } else { ", " }.into(), a.into()]);
    entries.chain([")".into()]).collect()
}

impl Sketch<'_> {
    fn equation(&self, locus: &Locus) -> Result<Vec<KeyPart>> {
        let (normal, level) = locus.equation();
        let letters = Vec::from_iter(self.axes.iter().copied().map(Scalar::indeterminate));
        Ok(vec![KeyPart::Number(dot(normal, &letters, self.ctl)?), " = ".into(), level.into()])
    }

    /// A point by its coordinates, a line in parametric form, and a plane by its equation.
    fn described(&self, locus: &Locus) -> Result<Vec<KeyPart>> {
        let Some(point) = &locus.point else { return Ok(vec!["no point".into()]) };
        Ok(match &locus.directions[..] {
            _ if !locus.is_proper() => vec![if point.len() == 2 { "the whole plane" } else { "all of space" }.into()],
            [] => [vec!["the point ".into()], tuple(point)].concat(),
            [along] => {
                let unused = ["t", "s", "r"].map(Symbol::quoted).into_iter().find(|t| !self.axes.contains(t));
                let t = KeyPart::Number(Scalar::indeterminate(unused.unwrap_or_else(|| Symbol::quoted("k"))));
                let start = if is_zero(point) { Vec::new() } else { [tuple(point), vec![" + ".into()]].concat() };
                [vec!["the line ".into()], start, vec![t, " ".into()], tuple(along)].concat()
            }
            _ => [vec!["the plane ".into()], self.equation(locus)?].concat(),
        })
    }

    /// Figure k, with its line of the key.
    fn add(&mut self, k: usize) -> Result<()> {
        let (Figure { object, source, .. }, name) = (&self.figures[k], self.names[k].clone());
        let title = source.as_ref().map_or(name.clone(), |source| format!("{name} = {source}"));
        let (sign, words) = match object {
            Object::Vector(v) => (" = ", [tuple(v), self.bearings(k, v)?].concat()),
            Object::Set(locus) => (": ", self.described(locus)?),
            Object::Equation(locus) if locus.is_proper() => {
                let kind = if self.axes.len() == 2 { "the line " } else { "the plane " };
                (": ", [vec![kind.into()], self.equation(locus)?].concat())
            }
            Object::Equation(locus) => {
                let outcome = if locus.point.is_some() { ", true at every point" } else { ", true at no point" };
                (": ", [self.equation(locus)?, vec![outcome.into()]].concat())
            }
        };
        let form = match object {
            Object::Vector(v) => Some(Form::of_vector(v, self.ctl)?),
            Object::Equation(locus) | Object::Set(locus) => Form::of_locus(locus, self.ctl)?,
        };
        let (tint, is_repeat) = (Tint::Colour(k), self.is_repeat(k)?);
        self.key.push((tint, [vec![KeyPart::Text(title + sign)], words].concat()));
        self.bodies.extend(form.map(|form| Body { form, tint, name: Some(name), is_repeat }));
        Ok(())
    }
}

/// Each figure has as many coordinates as there are axes: two or three.
pub fn figures(figures: &[Figure], axes: &[Symbol], ctl: &Control) -> Result<Picture> {
    check_count(figures.len())?;
    let mut sketch = Sketch { axes, figures, names: names(figures), bodies: Vec::new(), key: Vec::new(), ctl };
    (0..figures.len()).try_for_each(|k| sketch.add(k))?;
    sketch.add_shared()?;
    sketch.add_projections()?;
    let Sketch { bodies, key, .. } = sketch;
    let findings = figures.len()..key.len();
    if let [x, y, z] = *axes {
        return Ok(Picture { key, findings, ..Scene::new(bodies, [x, y, z]).picture() });
    }
    let mut picture = Picture { key, findings, ..plane::picture(&bodies) };
    if axes != ["x", "y"].map(Symbol::quoted) {
        picture.name_axes([axes[0], axes[1]]);
    }
    Ok(picture)
}
