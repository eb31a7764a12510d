//! Linear maps, given as functions: their matrix, kernel and image.

use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Call, Value};
use crate::eval::call::Scoped;
use crate::eval::spaces::maps::{Linearity, Map, images_under, linear_images, read_map, test_linearity};
use crate::eval::working;
use crate::explain::spaces::maps::Mapped;
use crate::explain::{Formula, Page};
use crate::linear::spaces::{Coordinates, Family, Shape, Space};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::lists::Role;

/// Whether a function that also takes a matrix is asked about a map.
pub fn is_of_map(c: &Call) -> bool {
    c.count() > 1 || c.function(0).is_some()
}

pub fn is_linear(c: &mut Call) -> Result<Value> {
    let mut map = read_map(c, Role::Spanning)?;
    match test_linearity(c, &mut map)? {
        Linearity::Linear(_) => Ok(Value::Boolean(true)),
        Linearity::OverTheReals(_) => Err(Error::new(format!(
            "{} conjugates, so it is linear over the real numbers and not over the complex ones",
            map.name
        ))
        .hint("for real vectors, write it with dot and ' in place of inner and ^H")),
        Linearity::Not(witness) => {
            c.note([map.in_words(&witness, c.ctl)?]);
            Ok(Value::Boolean(false))
        }
    }
}

pub fn kernel(c: &mut Call) -> Result<Value> {
    let mut map = read_map(c, Role::Spanning)?;
    let images = linear_images(c, &mut map)?;
    Ok(c.noting(|notes, ctl| map.domain.kernel(&images, "kernel", notes, ctl))?.into())
}

pub fn image(c: &mut Call) -> Result<Value> {
    let mut map = read_map(c, Role::Spanning)?;
    Ok(Space::new(linear_images(c, &mut map)?, "image", c.ctl)?.into())
}

/// A map on a basis, the images of that, and the basis that they are to be written in.
pub struct Between<'c> {
    pub map: Map<'c>,
    pub images: Family,
    pub target: Family,
}

pub fn between<'c>(c: &mut Call<'c>) -> Result<Between<'c>> {
    if c.count() > 3 {
        return Err(Error::new("matrix takes a function and at most two bases")
            .hint(prose!("put the vectors of each in brackets, as in ", ["matrix(T, (1, x, x^2))"])));
    }
    let (ctl, mut map) = (c.ctl, read_map(c, Role::Ordered)?);
    let none = map.domain.chosen(&[], ctl)?;
    c.noting(|notes, ctl| map.domain.coordinates(&none, "matrix", notes, ctl))
        .map_err(|error| c.fault(c.count().min(2) - 1, error))?;
    let mut images = linear_images(c, &mut map)?;
    let mut target = match c.count() {
        1 if images.has_variables() && map.domain.has_variables() => map.domain.clone(),
        1 if images.has_variables() => {
            return Err(Error::new(format!("the values of {} are functions, so they need a basis", map.name))
                .hint(prose!("give both bases, as in ", ["matrix(T, B, polynomials(2))"])));
        }
        1 => Family::units(images.shape, ctl)?,
        2 => map.domain.clone(),
        _ => c.family(2..3, Role::Ordered)?,
    };
    // A number is a vector of one entry, and a 0 the zero of every space.
    if images.entries.is_zero() && images.shape == Shape::Scalar {
        images = target.with_entries(target.zero(ctl)?.entries.columns(&vec![0; images.count()], ctl)?);
    } else if images.shape.entries() == 1 && target.shape.entries() == 1 {
        images.shape = target.shape;
    }
    target.variables.extend(&images.variables);
    images.variables.clone_from(&target.variables);
    if !images.shape.fits(target.shape) {
        return Err(outside(c, &map, &images, 0)?);
    }
    Ok(Between { map, images, target })
}

pub fn matrix(c: &mut Call) -> Result<Value> {
    let Between { map, images, target } = between(c)?;
    let found = c.noting(|notes, ctl| target.coordinates(&images, "matrix", notes, ctl));
    match found.map_err(|error| c.fault(c.count() - 1, error))? {
        Coordinates::Found(a) => c.result(a),
        Coordinates::Outside(j) => Err(outside(c, &map, &images, j)?),
    }
}

fn outside(c: &Call, map: &Map, images: &Family, j: usize) -> Result<Error> {
    let (vector, image) = (map.domain.vector(j, c.ctl)?.brief(), images.vector(j, c.ctl)?.brief());
    let error =
        Error::new(format!("{} takes {vector} to {image}, which lies outside the span of this basis", map.name));
    let error = c.fault(c.count() - 1, error);
    Ok(if c.count() <= 2 {
        error.hint(prose!("give a basis of the target too, as in ", ["matrix(T, B, D)"]))
    } else {
        error
    })
}

fn work_on_map(c: &mut Call, page: &mut Page, work: fn(&Mapped, &mut Page) -> Result<()>) -> Result<()> {
    let mut map = read_map(c, Role::Spanning)?;
    let images = linear_images(c, &mut map)?;
    working::vectors(c, page, [&map.domain, &images])?;
    work(&Mapped { name: map.name, domain: &map.domain, images: &images }, page)
}

pub fn work_kernel(c: &mut Call, page: &mut Page) -> Result<()> {
    work_on_map(c, page, |map, page| map.kernel(page))
}

pub fn work_image(c: &mut Call, page: &mut Page) -> Result<()> {
    work_on_map(c, page, |map, page| map.image(page))
}

pub fn work_matrix(c: &mut Call, page: &mut Page) -> Result<()> {
    let Between { map, images, target } = between(c)?;
    working::vectors(c, page, [&map.domain, &images, &target])?;
    Mapped { name: map.name, domain: &map.domain, images: &images }.matrix(page, &target)
}

pub fn work_is_linear(c: &mut Call, page: &mut Page) -> Result<()> {
    let (ctl, mut map) = (c.ctl, read_map(c, Role::Spanning)?);
    let linearity = test_linearity(c, &mut map)?;
    working::vectors(c, page, [&map.domain])?;
    match linearity {
        Linearity::Linear(images) => {
            let held = [&map.domain.entries, &images.entries];
            let [a, b, k] = [["a", "p", "alpha"], ["b", "q", "beta"], ["c", "k", "gamma"]]
                .map(|own| Formula::free_letter(&own, &held));
            let (factor, count) = (Scalar::indeterminate(Symbol::quoted(k)), images.count());
            let weights = AnyMatrix::collected((count, 4), ctl, &mut |i, j| {
                let [u, v] = [a, b].map(|letter| Scalar::indeterminate(Symbol::quoted(&format!("{letter}{}", i + 1))));
                [Ok(u.clone()), Ok(v.clone()), u.add(&v, ctl), u.mul(&factor, ctl)][j].clone()
            })?;
            let vectors = map.domain.combined(&weights, ctl)?;
            let images = c.aside(|c| images_under(c, &map, &vectors)).0?;
            Mapped { name: map.name, domain: &vectors, images: &images }.linearity(page, factor)
        }
        Linearity::OverTheReals(_) => Ok(()),
        Linearity::Not(witness) => Mapped { name: map.name, domain: &witness.vectors, images: &witness.images }
            .witness(page, witness.factor.as_ref()),
    }
}
