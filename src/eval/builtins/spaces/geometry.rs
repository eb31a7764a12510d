//! What a map takes to a vector, the matrices of projections and reflections, and volumes.

use crate::base::{Error, Result, prose, words};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::marks;
use crate::eval::spaces::maps::{linear_images, read_map_on};
use crate::linear::spaces::{Affine, Family, Space, orthogonal};
use crate::linear::{self, General};
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::lists::Role;
use crate::value::sets;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "preimage",
        &[2, 3],
        &["preimage(T, w, V)"],
        "All of V that your linear function T takes to the vector w, or into the subspace w. A T of several scalars needs no V.",
        ["T(x, y) = x + y; preimage(T, 2)", "[-t1 + 2; t1]"],
        preimage,
    )
    .judged(Judge::Set(marks::sets::meant))
    .of_vectors(),
    Builtin::new(
        "projection",
        &[1],
        &["projection(U)"],
        "The matrix of the orthogonal projection onto a subspace, a vector or the columns of a matrix.",
        ["projection(span([1; 1]))", "[1/2, 1/2; 1/2, 1/2]"],
        |c| projection(c).and_then(|p| c.result(p)),
    )
    .judged(Judge::OfSets)
    .of_vectors(),
    Builtin::new(
        "reflection",
        &[1],
        &["reflection(U)"],
        "The matrix of the reflection that keeps the subspace U, and reverses what is orthogonal to it.",
        ["reflection(span([1; 1]))", "[0, 1; 1, 0]"],
        |c| {
            if !c.meant(0)?.is_subspace() && c.meant(0)?.set_letters().is_none() {
                return Err(c.fault(0, Error::new("this may be the mirror, or what is normal to it").hint(prose!(
                    "write ", ["reflection(span(v))"], ", or ", ["reflection(complement(v))"]))));
            }
            let p = projection(c)?;
            c.result(p.add(&p, c.ctl)?.sub(&AnyMatrix::scalar(&Scalar::integer(1), p.rows(), c.ctl)?, c.ctl)?)
        },
    )
    .judged(Judge::OfSets)
    .of_vectors(),
    Builtin::new(
        "volume",
        &[1],
        &["volume(u, v, …)"],
        "The volume of the parallelepiped with these edges, in as many dimensions as they are.",
        ["volume((1, 0, 0), (1, 2, 0), (0, 0, 3))", "6"],
        |c| edges(c).and_then(|edges| volume(c, &edges)),
    )
    .or_more()
    .of_vectors(),
    Builtin::new(
        "area",
        &[1],
        &["area(u, v)"],
        "volume, for the parallelogram with these two edges.",
        ["area((1, 0, 0), (1, 2, 0))", "2"],
        |c| match c.family(0..c.count(), Role::Ordered)?.count() {
            2 => edges(c).and_then(|edges| volume(c, &edges)),
            count => Err(Error::new(format!("area takes the two edges of a parallelogram, and this is {}", words::count(count, "vector")))
                .hint(prose!("the triangle with corners u, v and w has ", ["area(v - u, w - u)/2"]))),
        },
    )
    .or_more()
    .of_vectors(),
];

fn preimage(c: &mut Call) -> Result<Value> {
    let (ctl, mut map) = (c.ctl, read_map_on(c, (c.count() > 2).then_some(2), Role::Spanning)?);
    let (images, given) = (linear_images(c, &mut map)?, c.meant(1)?);
    let target = match (sets::affine(&given, ctl)?, given.plain()) {
        (Some(flat), _) => Some(flat),
        (None, Value::Scalar(zero)) if zero.is_zero() => Some(Affine::of_subspace(images.chosen(&[], ctl)?, ctl)?),
        (None, _) => sets::as_vector(&given, &images.variables, ctl)?
            .map(|v| Affine::swept_by(&v, &Default::default(), ctl))
            .transpose()?
            .flatten(),
    };
    let Some(target) = target.filter(|target| sets::fit(target.point.shape, images.shape)) else {
        return Err(c.needs(1, &images.shape.description(), &given));
    };
    let mut all = images.followed_by(&target.directions, ctl)?.followed_by(&target.point, ctl)?;
    all.variables.extend(&target.point.variables);
    c.noting(|notes, ctl| all.assume_distinct_terms(notes, ctl))?;
    let (a, last) = (all.flat(ctl)?.matrix, all.count() - 1);
    let (left, right) = (a.columns(&Vec::from_iter(0..last), ctl)?, a.column(last, ctl)?);
    let Some(General { particular, kernel }) = c.noting(|notes, ctl| linear::solve(&left, &right, notes, ctl))? else {
        return Err(Error::absent(format!("no solution: {} takes no vector to {}", map.name, given.brief())));
    };
    let along = |weights: &AnyMatrix| map.domain.combined(&weights.top_rows(images.count(), ctl)?, ctl);
    if particular.is_zero() {
        return Ok(Space::new(along(&kernel)?, "preimage", ctl)?.into());
    }
    let directions = c.noting(|notes, ctl| along(&kernel)?.generators("preimage", notes, ctl))?;
    sets::in_parameters(Affine { point: along(&particular)?, directions }, &|name| c.host.is_assigned(name), ctl)
}

fn columns(c: &mut Call, role: Role) -> Result<AnyMatrix> {
    let (what, family): (_, Family) = (c.builtin.name(), c.family(0..c.count(), role)?);
    if !family.shape.is_line() || family.has_variables() {
        return Err(Error::new(format!(
            "{what} needs vectors of numbers, and each of these is {}",
            family.shape.description()
        )));
    }
    c.noting(|notes, _| orthogonal::check_inner_product(&[&family.entries], what, notes))?;
    Ok(family.entries)
}

fn projection(c: &mut Call) -> Result<AnyMatrix> {
    let a = columns(c, Role::Spanning)?;
    a.mul(&c.noting(|notes, ctl| orthogonal::pinv(&a, notes, ctl))?, c.ctl)
}

fn edges(c: &mut Call) -> Result<AnyMatrix> {
    let a = columns(c, Role::Ordered)?;
    if a.cols() > a.rows() {
        return Err(Error::new(format!("{} edges are too many for {}", a.cols(), words::count(a.rows(), "dimension")))
            .hint("if these are corners, subtract one of them from the others"));
    }
    Ok(a)
}

/// The root of the Gram determinant.
fn volume(c: &Call, edges: &AnyMatrix) -> Result<Value> {
    Ok(linear::det(&edges.hermitian(c.ctl)?.mul(edges, c.ctl)?, c.ctl)?.length(c.ctl)?.into())
}
