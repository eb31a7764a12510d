//! Functions that take a matrix apart or change one line of it.

use crate::eval::builtins::{Builtin, Value};
use crate::eval::call::Judge;
use crate::eval::marks;
use crate::matrix::cofactor::Line;
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::compare::{self, Difference};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new("rows", &[1], &["rows(A)"], "The number of rows.", ["rows([1, 2, 3])", "1"], |c| {
        Ok(Scalar::integer(c.shape_of(0)?.0).into())
    })
    .sparse()
    .ring(&[0]),
    Builtin::new("cols", &[1], &["cols(A)"], "The number of columns.", ["cols([1, 2, 3])", "3"], |c| {
        Ok(Scalar::integer(c.shape_of(0)?.1).into())
    })
    .sparse()
    .ring(&[0]),
    Builtin::new(
        "entry",
        &[3],
        &["entry(A, i, j)"],
        "The entry in row i and column j, also written A[i, j].",
        ["entry([1, 2; 3, 4], 2, 1)", "3"],
        |c| {
            let a = c.matrix(0)?;
            Ok(a.entry(c.row(1, &a)?, c.col(2, &a)?).into())
        },
    )
    .sparse()
    .ring(&[0]),
    Builtin::new("row", &[2], &["row(A, i)"], "Row i, as a 1×n matrix.", ["row([1, 2; 3, 4], 2)", "[3, 4]"], |c| {
        let a = c.matrix(0)?;
        let i = c.row(1, &a)?;
        c.result(a.in_rows(&[i], c.ctl)?)
    })
    .sparse()
    .ring(&[0]),
    Builtin::new(
        "col",
        &[2],
        &["col(A, j)"],
        "Column j, as an m×1 matrix.",
        ["col([1, 2; 3, 4], 2)", "[2; 4]"],
        |c| {
            let a = c.matrix(0)?;
            let j = c.col(1, &a)?;
            c.result(a.column(j, c.ctl)?)
        },
    )
    .sparse()
    .ring(&[0]),
    Builtin::new(
        "submatrix",
        &[3],
        &["submatrix(A, rows, cols)"],
        "The entries in the listed rows and columns, in the order listed.",
        ["submatrix([1, 2, 3; 4, 5, 6], [2], [3, 1])", "[6, 4]"],
        |c| {
            let a = c.matrix(0)?;
            let (rows, cols) = (c.indices(1, a.rows(), "row")?, c.indices(2, a.cols(), "column")?);
            c.result(a.submatrix(&rows, &cols, c.ctl)?)
        },
    )
    .sparse()
    .ring(&[0]),
    Builtin::new(
        "replace_row",
        &[3],
        &["replace_row(A, i, v)"],
        "A with the vector v as row i.",
        ["replace_row(I(2), 1, [5, 6])", "[5, 6; 0, 1]"],
        |c| {
            let a = c.matrix(0)?;
            let (i, v) = (c.row(1, &a)?, c.vector(2, Some(a.cols()))?);
            c.result(a.replace(Line::Row(i), &v, c.ctl)?)
        },
    )
    .on_rows()
    .ring(&[0, 2]),
    Builtin::new(
        "replace_col",
        &[3],
        &["replace_col(A, j, v)"],
        "A with the vector v as column j.",
        ["replace_col(I(2), 1, [5, 6])", "[5, 0; 6, 1]"],
        |c| {
            let a = c.matrix(0)?;
            let (j, v) = (c.col(1, &a)?, c.vector(2, Some(a.rows()))?);
            c.result(a.replace(Line::Col(j), &v, c.ctl)?)
        },
    )
    .on_rows()
    .ring(&[0, 2]),
    Builtin::new(
        "delete_row",
        &[2],
        &["delete_row(A, i)"],
        "A without row i.",
        ["delete_row([1, 2; 3, 4], 1)", "[3, 4]"],
        |c| {
            let a = c.matrix(0)?;
            let i = c.row(1, &a)?;
            c.result(a.delete_row(i, c.ctl)?)
        },
    )
    .on_rows()
    .ring(&[0]),
    Builtin::new(
        "delete_col",
        &[2],
        &["delete_col(A, j)"],
        "A without column j.",
        ["delete_col([1, 2; 3, 4], 1)", "[2; 4]"],
        |c| {
            let a = c.matrix(0)?;
            let j = c.col(1, &a)?;
            c.result(a.delete_col(j, c.ctl)?)
        },
    )
    .ring(&[0]),
    Builtin::new(
        "first_difference",
        &[2],
        &["first_difference(A, B)"],
        "The first place [i, j], in row order, where A and B differ; [] if they are equal.",
        ["first_difference([1, 2; 3, 4], [1, 2; 0, 0])", "[2, 1]"],
        |c| {
            let (a, b) = c.alike()?;
            match compare::between(&a, &b, c.ctl)? {
                Some(Difference::Entry(i, j)) => Ok(Value::indices(&[i, j])),
                _ => c.result(AnyMatrix::from_scalars(0, 0, &[], c.ctl)?),
            }
        },
    )
    .judged(Judge::Unique(marks::unique::entries)),
];
