//! The inverse, and linear systems.

use std::sync::Arc;

use super::Release::V0_1;
use super::{Builtin, Call, Value};
use crate::base::limits::STEPS_SIZE;
use crate::base::{Error, Result, words};
use crate::eval::steps;
use crate::explain::{self, Page};
use crate::linear::{self, General, with_field};
use crate::ring::{Residues, Symbol};
use crate::scalar::{AnyMatrix, AnyRing, with_matrix, with_pair};

pub const INVERSE: &[Builtin] = &[Builtin::original(
    "inv",
    &[1],
    &["inv(A)"],
    "The inverse, also written A^-1. Mod n it exists exactly when det(A) is a unit.",
    ["inv([3, 3; 2, 5] mod 26)", "[15, 17; 20, 9] mod 26"],
    |c| {
        let a = c.square(0)?;
        c.result(linear::inverse(&a, c.ctl)?)
    },
)
.reducing(&[0])
.also(&[("inverse", V0_1)])
.worked(|c, page| inverse_steps(&*c.square(0)?, page))];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::original(
        "solve",
        &[2],
        &["solve(A, b)"],
        "Every X with A*X == b: the one solution, or the general one in parameters t1, t2, ….",
        ["solve([1, 1; 2, 2], [1; 2])", "[-t1 + 1; t1]"],
        |c| {
            let a = c.matrix(0)?;
            let b = right_side(c, &a)?;
            let general = c.noting(|notes, ctl| linear::solve(&a, &b, notes, ctl))?;
            in_parameters(c, general.ok_or_else(linear::no_solution)?, [&a, &b])
        },
    )
    .worked(|c, page| {
        let a = c.matrix(0)?;
        solve_steps(&a, &*right_side(c, &a)?, page)
    }),
    Builtin::original(
        "cramer",
        &[2],
        &["cramer(A, b)"],
        "The solution of A*X == b by Cramer's rule, for an invertible A.",
        ["cramer([2, 1; 1, 3], [3; 5])", "[4/5; 7/5]"],
        cramer,
    )
    .worked(|c, page| {
        let a = c.square(0)?;
        let b = right_side(c, &a)?;
        steps::begin(page, &[&a, &b], STEPS_SIZE)?;
        with_pair!(a, b, c.ctl, (a, b) => explain::adjoint::cramer(page, a, b))
    }),
    Builtin::original(
        "nullspace",
        &[1],
        &["nullspace(A)"],
        "A matrix whose columns generate all x with A*x == 0. Over a field they are a basis.",
        ["nullspace([1, 2; 2, 4])", "[-2; 1]"],
        |c| {
            let a = c.matrix(0)?;
            let kernel = c.noting(|notes, ctl| linear::nullspace(&a, notes, ctl))?;
            c.result(kernel)
        },
    )
    .worked(|c, page| {
        let a = c.matrix(0)?;
        solve_steps(&a, &linear::no_columns(&a, c.ctl)?, page)
    }),
];

/// The second argument, with a row for each row of `a`. A row vector of that length stands for a column.
pub fn right_side(c: &mut Call, a: &AnyMatrix) -> Result<Arc<AnyMatrix>> {
    match c.matrix_or_identity(1, a.rows())? {
        b if b.rows() == a.rows() => Ok(b),
        b if b.shape() == (1, a.rows()) => Ok(Arc::new(b.transpose())),
        b => {
            let rows = words::count(a.rows(), "row");
            Err(c.fault(
                1,
                Error::new(format!(
                    "a {} system needs a right-hand side of {rows}, and this one is {}",
                    a.size(),
                    b.size()
                )),
            ))
        }
    }
}

/// With the parameters t1, t2, …, but for those that the system holds and those that name a variable.
pub fn in_parameters(c: &Call, general: General, [a, b]: [&AnyMatrix; 2]) -> Result<Value> {
    let held = &a.symbols() | &b.symbols();
    let unassigned = (1u64..).map(|k| format!("t{k}")).filter(|name| c.evaluator.session.variable(name).is_none());
    let fresh = unassigned.filter_map(|name| Symbol::named(&name)).filter(|t| !held.contains(t));
    c.result(general.with_parameters(fresh, c.ctl)?)
}

fn cramer(c: &mut Call) -> Result<Value> {
    let a = c.square(0)?;
    let b = right_side(c, &a)?;
    c.result(linear::cramer(&a, &b, c.ctl)?)
}

/// By elimination for numbers in a field. With indeterminates or a composite modulus, through the adjoint.
pub fn inverse_steps(a: &AnyMatrix, page: &mut Page) -> Result<()> {
    steps::begin(page, &[a], STEPS_SIZE)?;
    if a.ring().has_indeterminates() || linear::is_composite(&a.ring()) {
        return with_matrix!(a, a => explain::adjoint::inverse(page, a));
    }
    with_field!(a, "inv", page.ctl, a => explain::elimination::inverse(page, a))
}

fn solve_steps(a: &AnyMatrix, b: &AnyMatrix, page: &mut Page) -> Result<()> {
    steps::begin(page, &[a, b], STEPS_SIZE)?;
    let (ring, ctl) = (a.ring().join(&b.ring())?, page.ctl);
    let Some(n) = ring.modulus().filter(|_| linear::is_composite(&ring)) else {
        return with_field!(a.image(&ring, ctl)?, "solve", ctl, a => explain::elimination::solve(page, a, &*b.over(a.ring(), ctl)?));
    };
    match (&ring, a.ring().has_indeterminates(), Residues(n.clone())) {
        (AnyRing::Residues(_), _, r) => explain::modular::solve(page, &*a.over(&r, ctl)?, &*b.over(&r, ctl)?),
        (_, false, r) => {
            explain::say!(page, "Each monomial of b is solved for on its own, from the same reduced rows.");
            explain::modular::solve(page, &*a.over(&r, ctl)?, &*linear::no_columns(a, ctl)?.over(&r, ctl)?)
        }
        _ if a.rows() == a.cols() => {
            explain::say!(page, "With polynomials mod a composite there is no elimination, so A is inverted.");
            with_matrix!(&a.image(&ring, ctl)?, a => explain::adjoint::inverse(page, a))
        }
        _ => Ok(()),
    }
}
