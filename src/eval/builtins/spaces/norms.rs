//! The sizes of a vector or a matrix.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::orthogonal::check;
use crate::base::Result;
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::spaces::products::inner_product;
use crate::eval::working;
use crate::explain;
use crate::explain::Page;
use crate::linear::spaces::norms::{self, Norm};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Kind;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "norm",
        &[1, 2],
        &["norm(v)", "norm(A, 1)", "norm(A, 2)", "norm(A, inf)", "norm(v, f)"],
        "The length of a vector, or the Frobenius norm of a matrix. With 1, 2 or inf, that norm of a vector or an operator. With your inner product f, the length under that.",
        ["norm([1, 2, 2])", "3"],
        |c| {
            if is_of_general_vector(c)? {
                return super::products::norm(c);
            }
            let (a, kind) = measured(c, Norm::Frobenius)?;
            Ok(norms::norm(&a, kind, c.ctl)?.into())
        },
    )
    .of_vectors()
    .worked(work_norm),
    Builtin::new(
        "cond",
        &[1, 2],
        &["cond(A)", "cond(A, 1)", "cond(A, inf)"],
        "The largest singular value over the smallest. With a norm, that of A times that of its inverse.",
        ["cond([3, 0; 4, 5])", "3"],
        |c| {
            let (a, kind) = measured(c, Norm::Power(2))?;
            Ok(norms::cond(&a, kind, c.ctl)?.into())
        },
    )
    .worked(work_cond),
];

/// Whether it has the user's inner product, or needs one.
pub fn is_of_general_vector(c: &mut Call) -> Result<bool> {
    let is_function = |value: Value| matches!(value, Value::Scalar(a) if a.ring().has_indeterminates());
    Ok(inner_product(c).is_some() || c.has_clause() || c.count() == 1 && is_function(c.value(0)?))
}

/// The matrix, and the norm that follows it or else the `usual` one.
pub fn measured(c: &mut Call, usual: Norm) -> Result<(Arc<AnyMatrix>, Norm)> {
    let a = c.matrix(0)?;
    check(c, &[&a])?;
    Ok((a, if c.count() == 1 { usual } else { named_norm(c)? }))
}

fn named_norm(c: &mut Call) -> Result<Norm> {
    let word = match &c.arguments[1].kind {
        Kind::Text(word) => Some(word.as_str()),
        _ => c.arguments[1].as_name().filter(|name| !c.host.is_assigned(name)),
    };
    match word.map(str::to_ascii_lowercase).as_deref() {
        Some("inf" | "infinity" | "oo") => return Ok(Norm::Infinity),
        Some("fro" | "frobenius") => return Ok(Norm::Frobenius),
        _ => {}
    }
    let given = c.exact(1)?;
    match &given {
        Value::Scalar(Scalar::Integer(p)) if let Some(p @ 1..) = p.to_u32() => Ok(Norm::Power(p)),
        _ => Err(c.needs(1, "1, 2 or inf", &given)),
    }
}

fn work_norm(c: &mut Call, page: &mut Page) -> Result<()> {
    if is_of_general_vector(c)? {
        return super::products::work_norm(c, page);
    }
    let (a, kind) = measured(c, Norm::Frobenius)?;
    working::matrix(c, page).and_then(|_| c.run())?;
    explain::spaces::norms::norm(page, &a, kind)
}

fn work_cond(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, kind) = measured(c, Norm::Power(2))?;
    let Value::Scalar(value) = working::matrix(c, page).and_then(|_| c.run())? else { return Ok(()) };
    explain::spaces::norms::cond(page, &a, kind, value)
}
