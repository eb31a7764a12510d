//! Choosing, rounding, counting and dividing.

use std::cmp::Ordering;

use crate::base::Control;
use crate::base::{Error, Result};
use crate::eval::builtins::{Builtin, Call, InProofs, Value};
use crate::eval::call::Judge;
use crate::eval::marks;
use crate::linear;
use crate::linear::polynomials::division;
use crate::scalar::AnyMatrix;
use crate::scalar::Scalar;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "if",
        &[3],
        &["if(c, a, b)"],
        "a if c is true, and b if not. Only that one is evaluated, so a function may call itself.",
        ["f(n) = if(n <= 1, 1, n*f(n - 1)); f(5)", "120"],
        |c| {
            let holds = c.host.condition(&c.arguments[0])?;
            c.meant(if holds { 1 } else { 2 })
        },
    ).sparse()
    .reducing(&[1, 2])
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "min",
        &[1],
        &["min(a, b, …)", "min(A)"],
        "The least of these real numbers, or of the entries of A.",
        ["min(3, 1/2, 2)", "1/2"],
        |c| extreme(c, Ordering::Less),
    )
    .or_more(),
    Builtin::new(
        "max",
        &[1],
        &["max(a, b, …)", "max(A)"],
        "The greatest of these real numbers, or of the entries of A.",
        ["max([1, 7; -9, 2])", "7"],
        |c| extreme(c, Ordering::Greater),
    )
    .or_more(),
    Builtin::new(
        "sort",
        &[1],
        &["sort(v)"],
        "The real entries of a vector, rising.",
        ["sort([3, 1, 2])", "[1, 2, 3]"],
        sort,
    ),
    Builtin::new(
        "floor",
        &[1],
        &["floor(e)"],
        "The greatest integer that is not above e, entry by entry.",
        ["floor([7/2, -7/2])", "[3, -4]"],
        |c| c.value(0)?.map(c.ctl, |a| a.floor(c.ctl).map(Scalar::Integer)),
    ),
    Builtin::new(
        "round",
        &[1, 2],
        &["round(e)", "round(e, places)"],
        "The nearest integer, or number of so many decimal places, entry by entry. Halves go away from zero.",
        ["round([5/2, -1/3])", "[3, 0]"],
        |c| {
            let (e, places) = (c.value(0)?, if c.count() > 1 { c.integer(1)? } else { 0.into() });
            e.map(c.ctl, |a| a.round(&places, c.ctl))
        },
    ),
    Builtin::new("factorial", &[1], &["factorial(n)"], "1*2*…*n, also written n!.", ["factorial(5)", "120"], |c| {
        Ok(Scalar::factorial(&c.integer(0)?, c.ctl)?.into())
    })
    .spelling()
    .ring(&[]),
    Builtin::new(
        "binomial",
        &[2],
        &["binomial(n, k)"],
        "n*(n - 1)*…*(n - k + 1)/k!, where n may be any scalar. In a proof it must be an integer.",
        ["binomial(5, 2)", "10"],
        |c| {
            let n = if c.is_in_proof() { Scalar::Integer(c.integer(0)?) } else { c.scalar(0)? };
            Ok(n.binomial(&c.integer(1)?, c.ctl)?.into())
        },
    )
    .spelling()
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "numerator",
        &[1],
        &["numerator(c)"],
        "What stands above the line in lowest terms, with the sign.",
        ["numerator(x/2 - 1/3)", "3*x - 2"],
        |c| Ok(c.scalar(0)?.numerator().into()),
    ),
    Builtin::new(
        "denominator",
        &[1],
        &["denominator(c)"],
        "What stands below the line in lowest terms.",
        ["denominator(-4/6)", "3"],
        |c| Ok(c.scalar(0)?.denominator().into()),
    ),
    Builtin::new(
        "gcd",
        &[1],
        &["gcd(a, b, …)", "gcd(A)"],
        "The greatest common divisor of numbers or polynomials. Over a field it is monic.",
        ["gcd(x^2 - 1, x^2 + 2x + 1)", "x + 1"],
        |c| Ok(division::gcd(&c.scalars()?, c.ctl)?.into()),
    )
    .judged(Judge::Unique(marks::unique::associate))
    .or_more(),
    Builtin::new(
        "lcm",
        &[1],
        &["lcm(a, b, …)", "lcm(A)"],
        "The least common multiple of numbers or polynomials.",
        ["lcm(4, 6, 10)", "60"],
        |c| Ok(division::lcm(&c.scalars()?, c.ctl)?.into()),
    )
    .judged(Judge::Unique(marks::unique::associate))
    .or_more(),
    Builtin::new(
        "divide",
        &[2, 3],
        &["divide(a, b)", "divide(a, b, x)"],
        "The quotient and the remainder, of numbers or of polynomials in x. The remainder of numbers is never negative.",
        ["divide(x^3 + 2, x - 1)", "(quotient = x^2 + x + 1, remainder = 3)"],
        divide,
    )
    .judged(Judge::Equal)
    .naming(&[2])
    .uniform(),
];

fn extreme(c: &mut Call, wanted: Ordering) -> Result<Value> {
    let all = c.scalars()?;
    let mut best = all.first().ok_or_else(|| Error::new(format!("{} needs at least one number", c.builtin.name())))?;
    for next in &all {
        if next.compare(best, c.ctl)? == wanted {
            best = next;
        }
    }
    Ok(best.clone().into())
}

fn sort(c: &mut Call) -> Result<Value> {
    let (v, ctl) = (c.vector(0, None)?, c.ctl);
    let sorted = rising(v.listed(ctl)?, ctl)?;
    c.result_like(0, AnyMatrix::from_scalars(v.rows(), v.cols(), &sorted, ctl)?)
}

/// By merging, since a comparison can fail, and the standard sort may then panic.
fn rising(mut all: Vec<Scalar>, ctl: &Control) -> Result<Vec<Scalar>> {
    if all.len() < 2 {
        return Ok(all);
    }
    let later = rising(all.split_off(all.len() / 2), ctl)?;
    let (mut earlier, mut merged) = (rising(all, ctl)?.into_iter().peekable(), Vec::new());
    for next in later {
        ctl.poll()?;
        while earlier.peek().map(|own| own.compare(&next, ctl)).transpose()?.is_some_and(Ordering::is_le) {
            merged.extend(earlier.next());
        }
        merged.push(next);
    }
    Ok(merged.into_iter().chain(earlier).collect())
}

fn divide(c: &mut Call) -> Result<Value> {
    let (a, b) = (c.scalar(0)?, c.scalar(1)?);
    let x = if c.count() > 2 { Some(c.variable(2, &(&a.symbols() | &b.symbols()))?) } else { None };
    let (quotient, remainder) = division::divide(&a, &b, x, c.ctl)?;
    if let Some(x) = x
        && let Some((_, lead)) = linear::polynomials::terms(&b, x, c.ctl)?.into_iter().flatten().next()
    {
        c.noting(|notes, ctl| notes.assume(&[lead], ctl))?;
    }
    Value::labelled([("quotient", quotient.into()), ("remainder", remainder.into())])
}
