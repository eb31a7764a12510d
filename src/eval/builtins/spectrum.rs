//! Eigenvalues, eigenvectors and the forms that they give.

use super::{Builtin, Call, Meaning, Value};
use crate::base::{Error, Result};
use crate::eval::call::{Asked, Judge};
use crate::eval::{marks, working};
use crate::explain::{self, Page};
use crate::linear;
use crate::scalar::{AnyMatrix, Scalar};
use crate::value::Part;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "eigenvalues",
        &[1],
        &["eigenvalues(A)"],
        "A column of the roots of charpoly(A), in the order of roots. It equals any vector of them in any order.",
        ["eigenvalues([2, 2; -1, 4])", "[3 - im; 3 + im]"],
        |c| {
            let a = c.square(0)?;
            let values = spectrum(c, &a)?.repeated();
            Ok(c.result(AnyMatrix::column_of(&values, &a.ring(), c.ctl)?)?.known_as(Meaning::Numbers))
        },
    )
    .judged(Judge::Unique(marks::sets::meant))
    .also(&["eigvals", "eig", "eigenvals"])
    .worked(|c, page| working::square_in_a_field(c, page).and_then(|a| explain::spectrum::eigenvalues::eigenvalues(page, &a))),
    Builtin::new(
        "eigenspace",
        &[2],
        &["eigenspace(A, c)"],
        "The subspace of all v with A*v == c*v. As a matrix, its columns are a basis, with denominators cleared.",
        ["eigenspace([4, 1; 2, 3], 2)", "[-1; 2]"],
        eigenspace,
    )
    .judged(Judge::Set(marks::sets::meant))
    .worked(work_eigenspace),
    Builtin::new(
        "eigenvectors",
        &[1],
        &["eigenvectors(A)"],
        "For each distinct eigenvalue, its multiplicity and a basis of its eigenspace.",
        ["eigenvectors([2, 1; 0, 2])", "((value = 2, multiplicity = 2, basis = [1; 0]),)"],
        eigenvectors,
    )
    .judged(Judge::Choice(marks::vectors::eigenvectors))
    .in_cases(Asked::Eigenvectors)
    .also(&["eigvecs", "eigenvects"])
    .worked(|c, page| working::square_in_a_field(c, page).and_then(|a| explain::spectrum::eigenvectors::eigenvectors(page, &a))),
    Builtin::new(
        "diagonalize",
        &[1],
        &["diagonalize(A)"],
        "(P, D) with A*P == P*D, P invertible and D diagonal, in the order of eigenvalues.",
        ["diagonalize([4, 1; 2, 3])", "(P = [-1, 1; 2, 1], D = [2, 0; 0, 5])"],
        |c| {
            let a = c.square(0)?;
            c.matrices(["P", "D"], |notes, ctl| linear::spectrum::eigen::diagonalize(&a, notes, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::diagonalize))
    .in_cases(Asked::Diagonalize)
    .also(&["diagonalise"])
    .worked(|c, page| working::square_in_a_field(c, page).and_then(|a| explain::spectrum::eigenvectors::diagonalize(page, &a))),
    Builtin::new(
        "jordan",
        &[1],
        &["jordan(A)"],
        "(P, J) with A*P == P*J. J has ones above its diagonal, and the larger blocks of an eigenvalue first.",
        ["jordan([3, 1; -1, 1])", "(P = [1, 1; -1, 0], J = [2, 1; 0, 2])"],
        |c| {
            let a = c.square(0)?;
            c.matrices(["P", "J"], |notes, ctl| linear::spectrum::jordan::jordan(&a, notes, ctl))
        },
    )
    .judged(Judge::Choice(marks::parts::jordan))
    .worked(|c, page| working::square_in_a_field(c, page).and_then(|a| explain::spectrum::eigenvectors::jordan(page, &a))),
    Builtin::new(
        "rotation_scaling",
        &[1],
        &["rotation_scaling(A)"],
        "For a real A, real (P, C) with A*P == P*C. C has a block [a, -b; b, a], with b > 0, for each pair a ± b*im. If A lacks eigenvectors, C is its real Jordan form.",
        ["rotation_scaling([2, 2; -1, 4])[2]", "[3, -1; 1, 3]"],
        |c| {
            let a = c.square(0)?;
            c.matrices(["P", "C"], |_, ctl| linear::spectrum::jordan::rotation_scaling(&a, ctl))
        },
    )
    .worked(|c, page| working::accepted(c, page).and_then(|a| explain::spectrum::eigenvectors::rotation_scaling(page, &a)))
    .judged(Judge::Choice(|c, answer| marks::parts::canonical(c, answer, "C"))),
    Builtin::new(
        "steady_state",
        &[1],
        &["steady_state(P)"],
        "The probability vector that P fixes: a column if the columns of P sum to 1, else a row. With several, the extreme ones.",
        ["steady_state([0.5, 0.3; 0.5, 0.7])", "[3/8; 5/8]"],
        |c| {
            let p = c.square(0)?;
            if let Some(rounded) = linear::dynamics::markov::Rounded::of(&p, c.ctl)? {
                let cause = format!("steady_state needs a stochastic matrix, and this one looks rounded: {}", rounded.fault);
                return Err(rounded.cured(Error::new(cause), c.arguments[0].as_name().unwrap_or("P")));
            }
            c.noted(|notes, ctl| linear::dynamics::markov::steady_state(&p, notes, ctl))
        },
    ).sparse()
    .judged(Judge::Choice(marks::vectors::steady_state))
    .worked(|c, page| working::accepted(c, page).and_then(|a| explain::dynamics::markov::steady_state(page, &a))),
];

fn spectrum(c: &mut Call, a: &AnyMatrix) -> Result<linear::polynomials::roots::Roots> {
    let name = c.builtin.name();
    c.noting(|notes, ctl| Ok(linear::spectrum::eigen::eigenvalues(a, name, ctl)?.noted("eigenvalue", notes)))
}

fn eigenspace(c: &mut Call) -> Result<Value> {
    let (a, value) = (c.square(0)?, c.scalar(1)?);
    let basis = linear::spectrum::eigen::eigenspace(&a, &value, c.ctl)?;
    c.noting(|notes, ctl| linear::spectrum::eigen::assume_eigenspace(&a, &value, &basis, notes, ctl))?;
    c.note((basis.cols() == 0).then(|| format!("{} is not an eigenvalue", value.brief())));
    Ok(c.result(basis)?.known_as(Meaning::Columns))
}

fn eigenvectors(c: &mut Call) -> Result<Value> {
    let a = c.square(0)?;
    let values = spectrum(c, &a)?.found;
    linear::spectrum::eigen::check_readable(&values, "eigenvectors")?;
    let spaces = linear::spectrum::eigen::eigenspaces(&a, values, c.ctl)?;
    c.noting(|notes, ctl| linear::spectrum::eigen::assume_eigenspaces(&a, &spaces, notes, ctl))?;
    described(c, spaces)
}

/// A tuple with each eigenvalue, its multiplicity and its basis.
pub fn described(c: &Call, spaces: Vec<linear::spectrum::eigen::Eigenspace>) -> Result<Value> {
    let mut parts = Vec::new();
    for space in spaces {
        let (multiplicity, basis) =
            (Scalar::integer(space.multiplicity).into(), c.result(space.basis)?.known_as(Meaning::Columns));
        let value = Value::labelled([("value", space.value.into()), ("multiplicity", multiplicity), ("basis", basis)])?;
        parts.push(Part { label: None, value });
    }
    Value::tuple(parts)
}

fn work_eigenspace(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, value) = (c.square(0)?, c.scalar(1)?);
    let [a, value] = working::begin(page, [&a, &AnyMatrix::scalar(&value, 1, c.ctl)?])?;
    explain::spectrum::eigenvectors::eigenspace(page, &a, &value.entry(0, 0))
}
