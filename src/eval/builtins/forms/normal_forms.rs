//! Normal forms over Z, Z/n and F[t], and minimal polynomials.

use crate::base::Result;
use crate::eval::builtins::polynomials::arithmetic::unused_indeterminate;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::{self, Page};
use crate::linear::forms::{lattices, normal_forms};
use crate::ring::Symbol;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "minpoly",
        &[1, 2],
        &["minpoly(A)", "minpoly(A, x)"],
        "The monic minimal polynomial, in t or in x, of a matrix over a field, or of a number over Q.",
        ["minpoly(diag(2, 2, 3))", "t^2 - 5*t + 6"],
        minpoly,
    )
    .worked(work_minpoly)
    .judged(Judge::Unique(marks::unique::minpoly))
    .naming(&[1]),
    Builtin::new(
        "hermite",
        &[1],
        &["hermite(A)"],
        "The row Hermite form over Z, Z/n or F[t]: positive or monic pivots, with the entries above each reduced by it.",
        ["hermite([2, 3; 4, 1])", "[2, 3; 0, 5]"],
        |c| {
            let a = c.matrix(0)?;
            c.noted(|notes, ctl| normal_forms::hermite(&a, notes, ctl))
        },
    )
    .on_rows().also(&["hnf"]).worked(|c, page| working::matrix(c, page).and_then(|a| explain::forms::normal_forms::hermite(page, &a))),
    Builtin::new(
        "hermite_transform",
        &[1],
        &["hermite_transform(A)"],
        "(U, H) with U*A == H, where H is hermite(A) and U is invertible in the ring.",
        ["hermite_transform([2, 3; 4, 1])", "(U = [1, 0; 2, -1], H = [2, 3; 0, 5])"],
        |c| {
            let a = c.matrix(0)?;
            c.matrices(["U", "H"], |notes, ctl| normal_forms::hermite_transform(&a, notes, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::hermite)),
    Builtin::new(
        "smith",
        &[1],
        &["smith(A)"],
        "The Smith form over Z, Z/n or F[t]: diagonal, with each entry dividing the next.",
        ["smith([4, 0; 0, 6])", "[2, 0; 0, 12]"],
        |c| {
            let a = c.matrix(0)?;
            c.result(normal_forms::smith(&a, c.ctl)?)
        },
    ).sparse().also(&["snf"]).worked(|c, page| working::matrix(c, page).and_then(|a| explain::forms::normal_forms::smith(page, &a))),
    Builtin::new(
        "smith_transform",
        &[1],
        &["smith_transform(A)"],
        "(U, S, V) with U*A*V == S, where S is smith(A), and U and V are invertible in the ring.",
        ["smith_transform([4, 6])[2]", "[2, 0]"],
        |c| {
            let a = c.matrix(0)?;
            c.matrices(["U", "S", "V"], |_, ctl| normal_forms::smith_transform(&a, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::smith)),
    Builtin::new(
        "lll",
        &[1],
        &["lll(A)"],
        "A basis of short rows for the lattice of the rows of A: exactly LLL-reduced, for δ = 0.99 and η = 0.51.",
        ["lll([1, 0; 10, 2])", "[1, 0; 0, 2]"],
        |c| {
            let [_, basis] = lattices::reduced(&*c.matrix(0)?, false, c.ctl)?;
            c.result(basis)
        },
    )
    .judged(Judge::Choice(marks::parts::lll)),
    Builtin::new(
        "lll_transform",
        &[1],
        &["lll_transform(A)"],
        "(U, B) with U*A == B, where B is a basis as lll gives it, and U holds integers.",
        ["lll_transform([1, 0; 10, 2])", "(U = [1, 0; -10, 1], B = [1, 0; 0, 2])"],
        |c| {
            let a = c.matrix(0)?;
            c.matrices(["U", "B"], |_, ctl| lattices::reduced(&a, true, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::lll_transform)),
];

fn minpoly(c: &mut Call) -> Result<Value> {
    if let Value::Scalar(a) = c.value(0)? {
        return Ok(a.minpoly(if c.count() > 1 { c.symbol(1)? } else { Symbol::t() }, c.ctl)?.into());
    }
    let a = c.square(0)?;
    let t = unused_indeterminate(c, &a)?;
    Ok(c.noting(|notes, ctl| normal_forms::minpoly(&a, t, notes, ctl))?.into())
}

fn work_minpoly(c: &mut Call, page: &mut Page) -> Result<()> {
    if let Value::Scalar(_) = c.value(0)? {
        return Err(working::only_for("the minimal polynomial of a matrix"));
    }
    let a = working::square_in_a_field(c, page)?;
    let Value::Scalar(minimal) = c.run()? else { return Ok(()) };
    explain::spectrum::minimal::minpoly(page, &a, &minimal, unused_indeterminate(c, &a)?)
}
