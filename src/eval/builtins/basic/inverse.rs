//! The inverse.

use crate::base::{Error, Result};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::{Asked, Judge};
use crate::eval::{marks, working};
use crate::explain::basic::board::Exercise;
use crate::explain::{self, Page};
use crate::linear;
use crate::scalar::AnyMatrix;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "inv",
        &[1],
        &["inv(A)"],
        "The inverse, also written A^-1. Mod n it exists exactly when det(A) is a unit.",
        ["inv([3, 3; 2, 5] mod 26)", "[15, 17; 20, 9] mod 26"],
        |c| {
            if let (Value::Scalar(a), false) = (c.value(0)?, c.is_in_proof()) {
                return Ok(a.inverse(c.ctl)?.into());
            }
            let a = c.square(0)?;
            c.result(linear::inverse(&a, c.ctl)?)
        },
    )
    .on_board(Exercise::Inverse)
    .judged(Judge::Unique(marks::unique::inverse))
    .in_cases(Asked::Inverse)
    .reducing(&[0])
    .also(&["inverse"])
    .worked(work_inv),
    Builtin::new(
        "invertible",
        &[1],
        &["invertible(A)"],
        "Whether A has an inverse: it is square, and det(A) is a unit. A scalar will do too. In prove it is a hypothesis or a claim.",
        ["invertible([2, 0; 0, 1] mod 26)", "false"],
        |c| {
            let det = match c.value(0)? {
                Value::Scalar(a) | Value::Identity(a) => a,
                Value::Matrix(a) if a.rows() != a.cols() => return Ok(Value::Boolean(false)),
                _ => linear::det(&*c.square(0)?, c.ctl)?,
            };
            let is_unit = crate::base::unless_refused(det.inverse(c.ctl))?.is_some();
            if is_unit {
                c.noting(|notes, ctl| notes.assume(&[det.numerator()], ctl))?;
            } else if !det.symbols().is_empty() {
                return Err(Error::new(format!(
                    "that depends on the letters: it is invertible where {} is a unit",
                    det.brief()
                ))
                .hint("give the letters values with subs"));
            }
            Ok(Value::Boolean(is_unit))
        },
    ).sparse(),
];

fn work_inv(c: &mut Call, page: &mut Page) -> Result<()> {
    work_inverse(&*c.square(0)?, page)
}

/// A 2×2 matrix has its formula. Otherwise by elimination for numbers in a field. With indeterminates or
/// zero divisors, through the adjoint.
pub fn work_inverse(a: &AnyMatrix, page: &mut Page) -> Result<()> {
    working::begin(page, [a])?;
    page.given("A", a);
    if a.rows() == 2 || a.ring().has_indeterminates() || !linear::has_field(&a.ring(), page.ctl)? {
        return explain::basic::adjoint::inverse(page, a);
    }
    explain::basic::elimination::inverse(page, a)
}
