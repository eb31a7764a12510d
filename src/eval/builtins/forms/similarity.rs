//! Companion matrices, the rational canonical form, and similarity.

use std::sync::Arc;

use crate::base::{Error, Result, prose};
use crate::eval::builtins::{Builtin, Call, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::{self, Page, say};
use crate::linear::forms::quadratic::usual_variables;
use crate::linear::forms::{frobenius, similarity};
use crate::linear::{self, polynomials};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "companion",
        &[1, 2],
        &["companion(p)", "companion(p, x)"],
        "The matrix with ones below its diagonal whose characteristic polynomial is p, made monic.",
        ["companion(t^2 - t - 1)", "[0, 1; 1, 1]"],
        |c| {
            let (coefficients, _) = monic(c)?;
            c.result(frobenius::companions(&[&coefficients], &coefficients[0].ring(), c.ctl)?)
        },
    )
    .judged(Judge::Unique(marks::unique::companion))
    .naming(&[1])
    .worked(work_companion),
    Builtin::new(
        "frobenius",
        &[1],
        &["frobenius(A)"],
        "(P, F) with A*P == P*F: the rational canonical form, over any field. Each block's polynomial divides the next.",
        ["frobenius(diag(2, 2, 3))[2]", "[2, 0, 0; 0, 0, -6; 0, 1, 5]"],
        |c| {
            let a = c.square(0)?;
            c.matrices(["P", "F"], |notes, ctl| frobenius::frobenius(&a, notes, ctl))
        },
    )
    .judged(Judge::Choice(|c, answer| marks::parts::canonical(c, answer, "F")))
    .worked(|c, page| working::square_in_a_field(c, page).and_then(|a| explain::forms::similarity::frobenius(page, &a))),
    Builtin::new(
        "similar",
        &[2],
        &["similar(A, B)"],
        "Whether inv(P)*A*P == B for some P over the field. A note gives P, or the invariant that differs.",
        ["similar([1, 1; 0, 1], I(2))", "false"],
        |c| {
            let [a, b] = squares(c)?;
            Ok(Value::Boolean(c.noting(|notes, ctl| similarity::similar(&a, &b, notes, ctl))?))
        },
    )
    .judged(Judge::OfSets)
    .worked(work_similar),
];

/// Two square matrices, of which one may be `I`.
pub fn squares(c: &mut Call) -> Result<[Arc<AnyMatrix>; 2]> {
    let sized = usize::from(matches!(c.value(0)?, Value::Identity(_)));
    let n = c.square(sized)?.rows();
    let mut square = |k| if let Value::Identity(_) = c.value(k)? { c.matrix_or_identity(k, n) } else { c.square(k) };
    Ok([square(0)?, square(1)?])
}

/// The coefficients of the first argument over its leading one, from the constant up, and its variable.
pub fn monic(c: &mut Call) -> Result<(Vec<Scalar>, Symbol)> {
    let p = c.scalar(0)?;
    let x = match usual_variables(&p)[..] {
        _ if c.count() > 1 => c.symbol_in(1, &p.symbols())?,
        [x] => x,
        [] => Symbol::t(),
        [x, y, ..] => {
            let error = Error::new(format!("this holds both {x} and {y}, so companion must be told its variable"));
            return Err(c.fault(0, error.hint(prose!("write ", ["companion(p, {x})"]))));
        }
    };
    let coefficients = polynomials::dense(&p, x, c.ctl)?.unwrap_or_default();
    let [_, .., lead] = &coefficients[..] else {
        return Err(c.needs(0, &format!("a polynomial in {x} of degree 1 or more"), &p.into()));
    };
    c.note((!lead.is_one()).then(|| format!("the polynomial is made monic, by dividing it by {}", lead.brief())));
    c.noting(|notes, ctl| notes.assume(std::slice::from_ref(lead), ctl))?;
    Ok((coefficients.iter().map(|each| each.div(lead, c.ctl)).collect::<Result<_>>()?, x))
}

fn work_companion(c: &mut Call, page: &mut Page) -> Result<()> {
    let (coefficients, x) = monic(c)?;
    working::begin(page, [&AnyMatrix::from_scalars(1, coefficients.len(), &coefficients, c.ctl)?])?;
    explain::forms::similarity::companion(page, &coefficients, x)
}

fn work_similar(c: &mut Call, page: &mut Page) -> Result<()> {
    let [a, b] = squares(c)?;
    let [a, b] = working::begin(page, [&a, &b])?;
    linear::check_field(&a.ring(), "similar", c.ctl)?;
    if a.shape() != b.shape() {
        say!(page, "Similar matrices have the same size, and these do not.");
        return Ok(());
    }
    explain::forms::similarity::similar(page, &a.lowered(c.ctl)?, &b.lowered(c.ctl)?)
}
