//! The shape of a matrix, and matrices made by rearranging or pairing entries.

use crate::base::{Error, Result, words};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::{self, Page};
use crate::scalar::{AnyMatrix, Scalar};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "size",
        &[1],
        &["size(A)"],
        "The numbers of rows and of columns, as a row.",
        ["size([1, 2, 3])", "[1, 3]"],
        |c| {
            let sides = <[usize; 2]>::from(c.shape_of(0)?).map(Scalar::integer);
            c.result(AnyMatrix::from_scalars(1, 2, &sides, c.ctl)?)
        },
    )
    .sparse()
    .judged(Judge::Unique(marks::unique::entries))
    .ring(&[0]),
    Builtin::new(
        "reshape",
        &[3],
        &["reshape(A, m, n)"],
        "The entries of A, in row order, as an m×n matrix.",
        ["reshape(1..6, 2, 3)", "[1, 2, 3; 4, 5, 6]"],
        |c| {
            let (a, shape) = (c.matrix(0)?, c.shape(1)?);
            reshaped(c, &a, shape)
        },
    )
    .ring(&[0]),
    Builtin::new(
        "kron",
        &[2],
        &["kron(A, B)"],
        "The Kronecker product: each entry of A times B, as a block.",
        ["kron([1, 2], [1; 10])", "[1, 2; 10, 20]"],
        |c| {
            let (a, b) = (c.matrix(0)?, c.matrix(1)?);
            c.result(a.kron(&b, c.ctl)?)
        },
    )
    .sparse()
    .ring(&[0, 1]),
    Builtin::new(
        "cross",
        &[2],
        &["cross(u, v)"],
        "The cross product of two vectors of three entries, in the shape of u.",
        ["cross([1, 2, 3], [4, 5, 6])", "[-3, 6, -3]"],
        |c| {
            let (u, v) = (c.vector(0, Some(3))?, c.vector(1, Some(3))?);
            c.result_like(0, u.cross(&v, c.ctl)?)
        },
    )
    .judged(Judge::Unique(marks::unique::entries))
    .ring(&[0, 1])
    .worked(work_cross),
];

pub fn reshaped(c: &Call, a: &AnyMatrix, (rows, cols): (usize, usize)) -> Result<Value> {
    let count = a.area();
    if count != rows * cols {
        let given = words::count(count, "entry");
        return Err(Error::new(format!("{given} cannot make a {rows}×{cols} matrix, which has {}", rows * cols)));
    }
    c.result(a.reshaped(rows, cols, c.ctl)?)
}

fn work_cross(c: &mut Call, page: &mut Page) -> Result<()> {
    let [u, v] = working::begin(page, [&*c.vector(0, Some(3))?, &*c.vector(1, Some(3))?])?;
    explain::basic::product::cross(page, &u, &v)
}
