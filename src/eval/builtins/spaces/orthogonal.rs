//! Lengths, projections, and the decompositions that have orthonormal columns.

use std::sync::Arc;

use super::products::{self, Process};
use crate::base::{Result, limits, words};
use crate::eval::builtins::basic::systems::{in_parameters, right_side};
use crate::eval::builtins::forms::quadratic::{self, form_or_square};
use crate::eval::builtins::{Builtin, Call, Meaning, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::{self, Page};
use crate::linear::spaces::orthogonal;
use crate::linear::spectrum::spectral;
use crate::scalar::AnyMatrix;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "inner",
        &[2],
        &["inner(u, v)"],
        "The inner product of two vectors. Unlike dot, it conjugates u.",
        ["inner([im, 1], [im, 1])", "2"],
        inner,
    )
    .judged(Judge::Unique(marks::unique::inner))
    .uniform(),
    Builtin::new(
        "normalize",
        &[1, 2],
        &["normalize(A)", "normalize(v, f)"],
        "A vector, each column of a matrix or each vector of a list, at length 1, under your inner product f if you give one.",
        ["normalize([3, 4])", "[3/5, 4/5]"],
        |c| {
            if c.count() > 1 || products::is_general(c, Process::Normalizing)? {
                return products::normalize(c);
            }
            let a = c.columns(0)?;
            check(c, &[&a])?;
            let units = match a.rows() {
                1 => orthogonal::unit_columns(&a.transpose(), c.ctl)?.transpose(),
                _ => orthogonal::unit_columns(&a, c.ctl)?,
            };
            c.noted(|notes, ctl| orthogonal::assume_defined(&a, &units, notes, ctl).map(|()| units))
        },
    )
    .judged(Judge::Unique(marks::unique::entries))
    .also(&["normalise"])
    .of_vectors()
    .worked(super::products::work_normalize),
    Builtin::new(
        "proj",
        &[2],
        &["proj(v, A)", "proj(v, U, f)"],
        "v projected onto a vector, a subspace or the columns of a matrix, under your inner product f if you give one. It keeps the shape of v.",
        ["proj([3, 1], [1, 1])", "[2, 2]"],
        |c| {
            if c.count() > 2 || products::is_general(c, Process::Projecting)? {
                return products::proj(c);
            }
            let (v, a) = projected(c)?;
            let image = c.noting(|notes, ctl| orthogonal::proj(&v, &a, notes, ctl))?;
            let is_column = c.matrix(0)?.cols() == 1;
            c.result(if is_column { image } else { image.transpose() })
        },
    )
    .judged(Judge::Unique(marks::unique::entries))
    .or_more()
    .of_vectors()
    .uniform()
    .worked(work_proj),
    Builtin::new(
        "gram_schmidt",
        &[1],
        &["gram_schmidt(A)", "gram_schmidt(u, v, …)", "gram_schmidt(u, v, …, f)"],
        "The orthogonal vectors that the process makes of these or of the columns of A, unscaled, under your inner product f \
         if you give one. A zero one is dropped. Columns come back as a matrix, and other vectors as a tuple.",
        ["gram_schmidt([1, 1; 1, 0])", "[1, 1/2; 1, -1/2]"],
        |c| {
            if products::is_general(c, Process::Orthogonalizing)? {
                return products::gram_schmidt(c);
            }
            let a = columns(c)?;
            check(c, &[&a])?;
            c.noted(|notes, ctl| orthogonal::gram_schmidt(&a, notes, ctl))
        },
    )
    .judged(Judge::Choice(marks::vectors::gram_schmidt))
    .or_more()
    .of_vectors()
    .worked(work_gram_schmidt),
    Builtin::new(
        "qr",
        &[1],
        &["qr(A)"],
        "(Q, R) with A == Q*R, where Q is normalize(gram_schmidt(A)).",
        ["qr([3, 1; 4, 3])", "(Q = [3/5, -4/5; 4/5, 3/5], R = [5, 3; 0, 1])"],
        |c| {
            let a = c.matrix(0)?;
            check(c, &[&a])?;
            c.matrices(["Q", "R"], |notes, ctl| orthogonal::qr(&a, notes, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::qr))
    .worked(|c, page| working::accepted(c, page).and_then(|a| explain::spaces::orthogonal::qr(page, &a))),
    Builtin::new(
        "lstsq",
        &[2],
        &["lstsq(A, b)"],
        "Every x that brings A*x nearest to b, with parameters as in solve.",
        ["lstsq([0, 1; 1, 1; 2, 1], [6; 0; 0])", "[-3; 5]"],
        |c| {
            let a = c.matrix(0)?;
            let b = right_side(c, &a)?;
            check(c, &[&a, &b])?;
            let general = c.noting(|notes, ctl| orthogonal::lstsq(&a, &b, notes, ctl))?;
            in_parameters(c, general, [&a, &b])
        },
    )
    .judged(Judge::Set(marks::sets::least_squares))
    .uniform()
    .worked(work_lstsq),
    Builtin::new(
        "pinv",
        &[1],
        &["pinv(A)"],
        "The Moore–Penrose inverse, for any shape and rank.",
        ["pinv([1, 2; 1, 2])", "[1/10, 1/10; 1/5, 1/5]"],
        |c| {
            let a = c.matrix(0)?;
            check(c, &[&a])?;
            c.noted(|notes, ctl| orthogonal::pinv(&a, notes, ctl))
        },
    )
    .worked(|c, page| working::accepted(c, page).and_then(|a| explain::basic::echelon::pinv(page, &a))),
    Builtin::new(
        "spectral",
        &[1],
        &["spectral(A)", "spectral(q)"],
        "For A == A^H, or a quadratic form: (Q, D) as in diagonalize, and Q has orthonormal columns.",
        ["spectral([9, 12; 12, 16])", "(Q = [-4/5, 3/5; 3/5, 4/5], D = [0, 0; 0, 25])"],
        |c| {
            let a = quadratic::form_or_square(c)?;
            check(c, &[&a])?;
            c.matrices(["Q", "D"], |notes, ctl| {
                let [q, d] = spectral::spectral(&a, ctl)?;
                orthogonal::assume_defined(&a, &q, notes, ctl).map(|()| [q, d])
            })
        },
    )
    .judged(Judge::Choice(|c, answer| marks::parts::spectral(&*quadratic::form_or_square(c)?, answer, c.ctl)))
    .worked(work_spectral),
    Builtin::new(
        "singular_values",
        &[1],
        &["singular_values(A)"],
        "A column of the singular values, falling.",
        ["singular_values([3, 0; 4, 5])", "[3*sqrt(5); sqrt(5)]"],
        |c| {
            let a = c.matrix(0)?;
            check(c, &[&a])?;
            Ok(c.result(AnyMatrix::column_of(&spectral::singular_values(&a, c.ctl)?, &a.ring(), c.ctl)?)?.known_as(Meaning::Numbers))
        },
    )
    .judged(Judge::Unique(marks::sets::singular_values))
    .worked(|c, page| working::accepted(c, page).and_then(|a| explain::spectrum::spectral::singular_values(page, &a))),
    Builtin::new(
        "svd",
        &[1],
        &["svd(A)"],
        "(U, S, V) with A == U*S*V^H. U and V are square, with orthonormal columns.",
        ["svd([3; 4])", "(U = [3/5, -4/5; 4/5, 3/5], S = [5; 0], V = [1])"],
        |c| {
            let a = c.matrix(0)?;
            check(c, &[&a])?;
            c.matrices(["U", "S", "V"], |_, ctl| spectral::svd(&a, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::svd))
    .worked(|c, page| working::accepted(c, page).and_then(|a| explain::spectrum::spectral::svd(page, &a))),
];

pub fn check(c: &mut Call, operands: &[&AnyMatrix]) -> Result<()> {
    let name = c.builtin.name();
    c.noting(|notes, _| orthogonal::check_inner_product(operands, name, notes))
}

fn inner(c: &mut Call) -> Result<Value> {
    let u = c.vector(0, None)?;
    let v = c.vector(1, Some(u.area()))?;
    check(c, &[&u, &v])?;
    Ok(orthogonal::inner(&u, &v, c.ctl)?.into())
}

/// A matrix, or several vectors as the columns of one.
pub fn columns(c: &mut Call) -> Result<Arc<AnyMatrix>> {
    if c.count() == 1 {
        return c.columns(0);
    }
    let (count, length) = (c.count(), c.vector(0, None)?.scalars().count());
    let column = |k| c.vector(k, Some(length))?.reshaped(length, 1, c.ctl);
    let all = (0..count).map(column).collect::<Result<Vec<_>>>()?;
    all[0].beside(&all, c.ctl).map(Arc::new)
}

/// The arguments of `proj`: the vector as a column, and the columns that it is projected onto.
pub fn projected(c: &mut Call) -> Result<(AnyMatrix, AnyMatrix)> {
    let v = c.vector(0, None)?;
    let v = if v.cols() == 1 { (*v).clone() } else { v.transpose() };
    let a = match c.columns(1)? {
        a if a.rows() == v.rows() => (*a).clone(),
        a if a.shape() == (1, v.rows()) => a.transpose(),
        a => {
            let wanted = format!("a vector, or columns, of {}", words::count(v.rows(), "entry"));
            return Err(c.needs(1, &wanted, &Value::Matrix(a)));
        }
    };
    check(c, &[&v, &a]).map(|()| (v, a))
}

fn work_spectral(c: &mut Call, page: &mut Page) -> Result<()> {
    working::check_size(&*form_or_square(c)?, limits::STEPS_SIZE)?;
    c.run()?;
    let a = quadratic::open_form(c, page)?;
    explain::spectrum::spectral::spectral(page, &a)?;
    if let Some(form) = quadratic::form(c)? {
        explain::spectrum::spectral::new_form(page, &form.variables, &spectral::spectral(&a, c.ctl)?[1]);
    }
    Ok(())
}

fn work_gram_schmidt(c: &mut Call, page: &mut Page) -> Result<()> {
    if products::is_general(c, Process::Orthogonalizing)? {
        return super::products::work_gram_schmidt(c, page);
    }
    let [a] = working::begin(page, [&*columns(c)?])?;
    c.run().and_then(|_| explain::spaces::orthogonal::gram_schmidt(page, &a))
}

fn work_proj(c: &mut Call, page: &mut Page) -> Result<()> {
    if c.count() > 2 || products::is_general(c, Process::Projecting)? {
        return super::products::work_proj(c, page);
    }
    let (v, a) = projected(c)?;
    let [v, a] = working::begin(page, [&v, &a])?;
    explain::spaces::orthogonal::proj(page, &v, &a)
}

fn work_lstsq(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::accepted(c, page)?;
    let [a, b] = working::begin(page, [&a, &*right_side(c, &a)?])?;
    explain::spaces::orthogonal::lstsq(page, &a, &b, working::printed(c)?.as_deref())
}
