//! `gram_schmidt`, `proj`, `norm` and `normalize` where their vectors are no plain columns, or have the user's inner
//! product.

use crate::base::{Error, Result, prose, unless_refused};
use crate::eval::builtins::{Call, Meaning, Value};
use crate::eval::spaces::products::{count_of_vectors, inner_product, integrals, measure};
use crate::eval::working;
use crate::explain::spaces::products as measures;
use crate::explain::{Formula, Page};
use crate::linear::spaces::products::Measured;
use crate::linear::spaces::{Family, Vector};
use crate::value::lists::Role;

#[derive(Clone, Copy, PartialEq)]
pub enum Process {
    Normalizing,
    Projecting,
    Orthogonalizing,
}

/// Whether the call is one of those, and not about matrices alone.
pub fn is_general(c: &mut Call, process: Process) -> Result<bool> {
    if inner_product(c).is_some() || c.has_clause() {
        return Ok(true);
    }
    let values = (0..c.count()).map(|k| c.meant(k)).collect::<Result<Vec<_>>>()?;
    let is_list = |value: &Value| match (value.plain(), value.meaning()) {
        (_, Some(Meaning::Rows)) => true,
        (_, Some(Meaning::Columns)) => c.count() > 1 && process != Process::Projecting,
        (_, Some(Meaning::Solutions(letters))) if !letters.free.is_empty() => process != Process::Normalizing,
        (Value::Matrix(a), _) => process == Process::Orthogonalizing && c.count() == 1 && a.rows() == 1 && a.cols() > 1,
        (plain, _) => matches!(plain, Value::Scalar(_) | Value::Tuple(_) | Value::Space(_)),
    };
    let is_whole_matrix = matches!(&values[..], [Value::Matrix(a), _, ..] if !a.is_vector());
    Ok(values.iter().any(is_list) || is_whole_matrix)
}

/// All the vectors before the inner product.
pub fn all(c: &mut Call) -> Result<Measured> {
    let family = c.family(0..count_of_vectors(c), Role::Ordered)?;
    measure(c, family)
}

/// The vector of `norm`.
pub fn one(c: &mut Call) -> Result<Measured> {
    let [v, _] = c.vector_and_family(0..0, Role::Vector)?;
    measure(c, v)
}

/// The vectors of `angle`.
pub fn pair(c: &mut Call) -> Result<Measured> {
    let both = c.family(0..count_of_vectors(c), Role::Vector)?;
    if both.count() != 2 {
        return Err(Error::new("angle needs two vectors, and after them at most the name of an inner product"));
    }
    measure(c, both)
}

/// The vector of `proj`, and then those that it is projected onto.
pub fn projected(c: &mut Call) -> Result<Measured> {
    if count_of_vectors(c) < 2 {
        return Err(
            Error::new("proj needs a vector, and what to project it onto").hint(prose!("write ", ["proj(v, U, f)"]))
        );
    }
    let [v, onto] = c.vector_and_family(1..count_of_vectors(c), Role::Spanning)?;
    let both = v.followed_by(&onto, c.ctl)?;
    measure(c, both)
}

/// Columns come back as a matrix, and any other vectors as a tuple.
fn listed(c: &Call, family: Family) -> Result<Value> {
    if family.shape.is_line() { c.result(family.entries) } else { Value::list(family.vectors(c.ctl)?) }
}

pub fn gram_schmidt(c: &mut Call) -> Result<Value> {
    let measured = all(c)?;
    let axes = c.noting(|notes, ctl| measured.gram_schmidt(notes, ctl))?;
    listed(c, axes)
}

pub fn proj(c: &mut Call) -> Result<Value> {
    let measured = projected(c)?;
    let image = c.noting(|notes, ctl| measured.projection(notes, ctl))?;
    like_the_first(c, &image)
}

/// The one vector of a family, as a tuple if the first argument is one.
fn like_the_first(c: &mut Call, family: &Family) -> Result<Value> {
    match family.vector(0, c.ctl)? {
        Vector::Matrix(v) => c.result_like(0, v),
        scalar => Ok(scalar.into()),
    }
}

pub fn norm(c: &mut Call) -> Result<Value> {
    Ok(one(c)?.length(0, c.ctl)?.into())
}

pub fn normalize(c: &mut Call) -> Result<Value> {
    let given = c.value(0)?;
    let is_one = count_of_vectors(c) == 1
        && (matches!(given, Value::Scalar(_) | Value::Matrix(_)) || given.as_entries().is_some());
    let units = normalized(c)?.normalized(c.ctl)?;
    if is_one && units.count() == 1 { like_the_first(c, &units) } else { listed(c, units) }
}

/// The vectors of `normalize`. A lone matrix is one, unless the inner product is for its columns.
pub fn normalized(c: &mut Call) -> Result<Measured> {
    let is_matrix = matches!(c.value(0)?, Value::Matrix(a) if !a.is_vector());
    if is_matrix
        && c.count() == 2
        && inner_product(c).is_some()
        && let Some(whole) = unless_refused(one(c))?
    {
        return Ok(whole);
    }
    all(c)
}

pub fn work_gram_schmidt(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = all(c)?;
    working::begin(page, [&measured.gram])?;
    page.integrals = integrals(c, &measured)?;
    measures::gram_schmidt(page, &measured)
}

pub fn work_proj(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = projected(c)?;
    working::begin(page, [&measured.gram])?;
    page.integrals = integrals(c, &measured)?;
    measures::projection(page, &measured, working::formula(c.run()?)?)
}

pub fn work_norm(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = one(c)?;
    working::vectors(c, page, [&measured.family])?;
    page.integrals = integrals(c, &measured)?;
    c.run().and_then(|_| measures::lengths(page, &measured, None))
}

pub fn work_angle(c: &mut Call, page: &mut Page) -> Result<()> {
    let measured = pair(c)?;
    working::vectors(c, page, [&measured.family])?;
    page.integrals = integrals(c, &measured)?;
    c.run().and_then(|_| measures::angle(page, &measured))
}

pub fn work_normalize(c: &mut Call, page: &mut Page) -> Result<()> {
    c.run()?;
    let measured = match c.value(0)? {
        Value::Matrix(v) if v.is_vector() && c.count() == 1 => one(c)?,
        _ => normalized(c)?,
    };
    working::vectors(c, page, [&measured.family])?;
    page.integrals = integrals(c, &measured)?;
    let units = measured.normalized(c.ctl)?.vectors(c.ctl)?;
    measures::lengths(page, &measured, Some(units.into_iter().map(Formula::from).collect()))
}
