//! The working of questions about vectors, maps and inner products.

use super::{Call, Value, begin};
use crate::base::{Error, Result};
use crate::eval::builtins::{maps, membership, polynomials, products, spaces};
use crate::eval::call::Scoped;
use crate::eval::spaces::maps::{Linearity, images_under, linear_images, read_map, test_linearity};
use crate::explain::spaces::maps::Mapped;
use crate::explain::spaces::{products as measures, questions};
use crate::explain::{Formula, Page};
use crate::linear::spaces::Family;
use crate::linear::{self, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Relation;
use crate::value::lists::{self, Role};

/// Opens the working on some vectors, which must be few and lie over a field.
fn open<const N: usize>(c: &Call, page: &mut Page, families: [&Family; N]) -> Result<()> {
    let flat =
        families.map(|family| family.flat(c.ctl).map(|flat| flat.matrix)).into_iter().collect::<Result<Vec<_>>>()?;
    let moved = begin::<N>(page, std::array::from_fn(|k| &flat[k]))?;
    moved.iter().try_for_each(|a| linear::check_field(&a.ring(), c.builtin.name(), c.ctl))
}

fn of_list(c: &mut Call, page: &mut Page, role: Role, work: fn(&mut Page, &Family) -> Result<()>) -> Result<()> {
    let family = c.family(0..c.count(), role)?;
    open(c, page, [&family])?;
    work(page, &family)
}

pub fn independent(c: &mut Call, page: &mut Page) -> Result<()> {
    of_list(c, page, Role::Ordered, questions::independent)
}

pub fn basis(c: &mut Call, page: &mut Page) -> Result<()> {
    of_list(c, page, Role::Spanning, questions::basis)
}

pub fn dim(c: &mut Call, page: &mut Page) -> Result<()> {
    let family = spaces::dimensioned(c)?;
    open(c, page, [&family])?;
    questions::dimension(page, &family)
}

pub fn membership(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.meant(1)?.set_letters().is_some() {
        return Err(
            Error::new("steps has no working to show for this").hint("put the vector into the equations with subs")
        );
    }
    let [v, space] = membership::spanned(c)?;
    open(c, page, [&v, &space])?;
    questions::membership(page, &v, &space)
}

pub fn comparison(page: &mut Page, [left, right]: &[Value; 2], relation: Relation) -> Result<()> {
    let [left, right] = lists::both([left, right], "a comparison of subspaces", &mut Notes::default(), page.ctl)?;
    begin(page, [&left.flat(page.ctl)?.matrix, &right.flat(page.ctl)?.matrix])?;
    questions::inclusions(page, [&left, &right], [relation != Relation::AtLeast, relation != Relation::AtMost])
}

pub fn coords(c: &mut Call, page: &mut Page) -> Result<()> {
    let [vectors, basis] = spaces::coordinated(c)?;
    open(c, page, [&vectors, &basis])?;
    questions::coordinates(page, &vectors, &basis)
}

pub fn intersect(c: &mut Call, page: &mut Page) -> Result<()> {
    let [left, right] = &spaces::intersected(c)?[..] else {
        return Err(Error::new("steps intersects two subspaces at a time"));
    };
    open(c, page, [left, right])?;
    questions::intersection(page, left, right)
}

pub fn complement(c: &mut Call, page: &mut Page) -> Result<()> {
    let (measured, count) = spaces::complemented(c)?;
    open(c, page, [&Family::of_columns(measured.across(count, c.ctl)?)])?;
    measures::complement(page, &measured, count)
}

fn of_map(c: &mut Call, page: &mut Page, work: fn(&Mapped, &mut Page) -> Result<()>) -> Result<()> {
    let mut map = read_map(c, Role::Spanning)?;
    let images = linear_images(c, &mut map)?;
    open(c, page, [&map.domain, &images])?;
    work(&Mapped { name: map.name, domain: &map.domain, images: &images }, page)
}

pub fn kernel(c: &mut Call, page: &mut Page) -> Result<()> {
    of_map(c, page, |map, page| map.kernel(page))
}

pub fn image(c: &mut Call, page: &mut Page) -> Result<()> {
    of_map(c, page, |map, page| map.image(page))
}

pub fn matrix_of_map(c: &mut Call, page: &mut Page) -> Result<()> {
    let maps::Between { map, images, target } = maps::between(c)?;
    open(c, page, [&map.domain, &images, &target])?;
    Mapped { name: map.name, domain: &map.domain, images: &images }.matrix(page, &target)
}

pub fn is_linear(c: &mut Call, page: &mut Page) -> Result<()> {
    let (ctl, mut map) = (c.ctl, read_map(c, Role::Spanning)?);
    let linearity = test_linearity(c, &mut map)?;
    open(c, page, [&map.domain])?;
    match linearity {
        Linearity::Linear(images) => {
            let letter = Formula::free_letter(&["c", "a", "b", "k"], &[&map.domain.entries, &images.entries]);
            let weights = (1..=images.count()).map(|k| Scalar::indeterminate(Symbol::quoted(&format!("{letter}{k}"))));
            let weights = AnyMatrix::from_scalars(images.count(), 1, &Vec::from_iter(weights), ctl)?;
            let image = c.aside(|c| images_under(c, &map, &map.domain.combined(&weights, ctl)?)).0?;
            Mapped { name: map.name, domain: &map.domain, images: &images }.linearity(page, &weights, &image)
        }
        Linearity::OverTheReals(_) => Ok(()),
        Linearity::Not(witness) => Mapped { name: map.name, domain: &witness.vectors, images: &witness.images }
            .witness(page, witness.factor.as_ref()),
    }
}

pub fn gram_schmidt(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = products::all(c)?;
    begin(page, [&measured.gram])?;
    measures::gram_schmidt(page, &measured)
}

pub fn proj(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = products::projected(c)?;
    begin(page, [&measured.gram])?;
    measures::projection(page, &measured, formula(c.run()?)?)
}

pub fn norm(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = products::one(c)?;
    open(c, page, [&measured.family])?;
    c.run().and_then(|_| measures::lengths(page, &measured, None))
}

pub fn angle(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = products::pair(c)?;
    open(c, page, [&measured.family])?;
    c.run().and_then(|_| measures::angle(page, &measured))
}

pub fn normalize(c: &mut Call, page: &mut Page) -> Result<()> {
    c.run()?;
    let measured = match c.value(0)? {
        Value::Matrix(v) if v.is_vector() && c.count() == 1 => products::one(c)?,
        _ => products::normalized(c)?,
    };
    open(c, page, [&measured.family])?;
    let units = measured.normalized(c.ctl)?.vectors(c.ctl)?;
    measures::lengths(page, &measured, Some(units.into_iter().map(Formula::from).collect()))
}

pub fn integrate(c: &mut Call, page: &mut Page) -> Result<()> {
    let (ctl, e, value) = (c.ctl, c.value(0)?, c.run()?);
    if let Value::Matrix(a) = &e {
        begin(page, [a])?;
    }
    let x = c.variable(1, &e.symbols())?;
    let antiderivative = polynomials::antiderivative(c, &e, x)?;
    let mut ends = None;
    if c.count() > 2 {
        let at = |end: Scalar| formula(antiderivative.map(ctl, |a| a.substitute(x, &end, ctl))?);
        ends = Some([at(c.scalar(2)?)?, at(c.scalar(3)?)?, formula(value)?]);
    }
    questions::integral(page, [formula(e)?, formula(antiderivative)?], ends);
    Ok(())
}

fn formula(value: Value) -> Result<Formula> {
    match value.laid(true, &Default::default())? {
        Value::Scalar(a) => Ok(a.into()),
        Value::Matrix(a) => Ok(Formula::matrix(&a)),
        other => Err(Error::new(format!("steps has no working to show for {}", other.description()))),
    }
}
