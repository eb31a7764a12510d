//! `cases`, `describe` and `plot`.

use super::plot::plot;
use crate::base::{Error, Result, prose};
use crate::eval::builtins::conditions::cases::{cases, work_cases};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Output;
use crate::eval::shown::Shown;
use crate::eval::working;
use crate::explain;
use crate::linear::spectrum::describe::describe;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "cases",
        &[1],
        &["cases(e)"],
        "Answers \"for which k?\" for a call of solve, rank, rref, nullspace, inv, eigenvectors, diagonalize, signature, independent or dim, or for v in U: the general case, then each special one.",
        ["cases(rank([1, 1; 1, k]))", "k != 1: 2\nk == 1: 1"],
        has_no_value,
    )
    .giving(Output::Shown(cases))
.worked(work_cases),
    Builtin::new(
        "describe",
        &[1],
        &["describe(A)"],
        "Lists the rank, determinant, eigenvalues and order of A, and whether it is symmetric, orthogonal, diagonalizable and so on. It names a 2×2 or 3×3 rotation or reflection.",
        ["describe([0, -1; 1, 0])", "rank: 2\ndeterminant: 1\neigenvalues: -im, im\norder: 4\n…"],
        has_no_value,
    )
    .giving(Output::Shown(|c| {
        let a = c.matrix(0)?;
        c.noting(|notes, ctl| describe(&a, notes, ctl)).map(Shown::Description)
    }))
    .worked(|c, page| working::matrix(c, page).and_then(|a| explain::spectrum::describe::describe(page, &a))),
    Builtin::new(
        "plot",
        &[1],
        &["plot(A)", "plot(u, …)", "plot(f, …, a..b)", "plot(x + y = 3, …)", "plot(x' = A*x)"],
        "Draws a real 2×2 matrix as a map; vectors, linear equations, subspaces and solution sets, in the plane or in space, with what they share; functions of one letter, on a range if one is given, beside the rows of an n×2 matrix as points; a conic with its axes; or the phase portrait of a linear system. A last argument that ends in .svg or .tex names a file to write.",
        ["plot([2, 1; 1, 3], \"map.svg\")", ""],
        has_no_value,
    )
    .or_more()
    .giving(Output::Shown(plot)),
];

fn has_no_value(c: &mut Call) -> Result<Value> {
    let name = c.builtin.name();
    Err(Error::new(format!("{name} shows something, and has no value")).hint(prose!(
        "write ",
        ["{name}(…)"],
        " as a statement of its own"
    )))
}
