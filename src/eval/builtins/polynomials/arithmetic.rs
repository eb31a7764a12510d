//! Functions of polynomials, and the characteristic polynomial.

use std::cell::RefCell;
use std::collections::BTreeSet;

use num_traits::{Signed, ToPrimitive};

use crate::base::{Error, Result, limits, prose};
use crate::eval::builtins::conditions::substitution;
use crate::eval::builtins::{Builtin, Call, InProofs, Value};
use crate::eval::call::Judge;
use crate::eval::{marks, working};
use crate::explain::spaces::questions;
use crate::explain::{self, Page};
use crate::linear;
use crate::linear::polynomials::resultants;
use crate::ring::Symbol;
use crate::scalar::AnyRing;
use crate::scalar::{AnyMatrix, Scalar};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "charpoly",
        &[1, 2],
        &["charpoly(A)", "charpoly(A, x)"],
        "The characteristic polynomial det(t*I - A), in t or in x. A must not hold that indeterminate.",
        ["charpoly([1, 2; 3, 4])", "t^2 - 5*t - 2"],
        |c| {
            let a = c.square(0)?;
            Ok(linear::charpoly(&a, unused_indeterminate(c, &a)?, c.ctl)?.into())
        },
    )
    .judged(Judge::Unique(marks::unique::charpoly))
    .naming(&[1])
    .ring(&[0])
    .worked(work_charpoly),
    Builtin::new(
        "subs",
        &[2, 3],
        &["subs(e, x, v)", "subs(e, (x = a, y = b))"],
        "e with v in place of the indeterminate x. For a polynomial e, v may be a square matrix. The values of a tuple are put in all at once.",
        ["subs(x^2 + 1, x, [0, 1; 1, 0])", "[2, 0; 0, 2]"],
        substitution::subs,
)
    .naming(&[1])
    .or_more()
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "degree", &[1, 2], &["degree(p)", "degree(p, x)"], "The highest power of x, or of its only letter, in a nonzero polynomial.",
        ["degree(x^3*y + y^5, x)", "3"],
        |c| {
            let x = letter_or_only(c, 1)?;
let highest = terms(c, x)?.into_iter().next();
let (degree, lead) = highest.ok_or_else(|| c.fault(0, Error::new("the zero polynomial has no degree")))?;
c.noting(|notes, ctl| notes.assume(&[lead], ctl)).map(|()| Scalar::integer(degree).into())
        },
    )
    .naming(&[1]),
    Builtin::new(
"resultant", &[2, 3], &["resultant(p, q, x)"],
"The determinant of Sylvester's matrix of two polynomials in x. It is zero where they share a root.",
["resultant(x^2 - 1, x - y, x)", "y^2 - 1"],
|c| {
    let x = letter_or_only(c, 2)?;
    let ((p, own), (q, other)) = (coefficients(c, 0, x)?, coefficients(c, 1, x)?);
    Ok(resultants::resultant(&p, &q, &own.join(&other)?, c.ctl)?.into())
},
)
.naming(&[2]),
Builtin::new(
"discriminant", &[1, 2], &["discriminant(p, x)"],
"The discriminant of a polynomial in x. It is zero where a root is repeated.",
["discriminant(x^2 + b*x + c, x)", "b^2 - 4*c"],
|c| match letter_or_only(c, 1).and_then(|x| coefficients(c, 0, x))? {
    (p, ring) if p.len() > 1 => Ok(resultants::discriminant(&p, &ring, c.ctl)?.into()),
    _ => Err(c.fault(0, Error::new("a constant has no discriminant"))),
},
)
.naming(&[1]),
Builtin::new( "coeff",
        &[3],
        &["coeff(p, x, k)"],
        "The coefficient of x^k.",
        ["coeff((x + y)^3, x, 2)", "3*y"],
        coeff,
    )
    .naming(&[1])
    .in_proofs(InProofs::Limited),
    Builtin::new(
        "diff",
        &[2, 3],
        &["diff(e, x)", "diff(e, x, k)"],
        "The derivative in x, or the kth derivative, entry by entry.",
        ["diff(x^3*y, x)", "3*x^2*y"],
        super::diff::diff,
    )
    .naming(&[1])
    .uniform(),
    Builtin::new(
        "integrate",
        &[2, 4],
        &["integrate(e, x)", "integrate(e, x, a, b)"],
        "An antiderivative in x, or the integral from a to b, entry by entry. x must not stand below a line.",
        ["integrate(x^2, x, -1, 1)", "2/3"],
        integrate,
    )
    .judged(Judge::Choice(marks::unique::integral))
    .naming(&[1])
    .worked(work_integrate)
    .uniform(),
    Builtin::new(
        "jacobian",
        &[2],
        &["jacobian(v, [x, y])"],
        "The matrix with a row for each entry of v, and its derivative in each indeterminate.",
        ["jacobian([2x + y; x*y], [x, y])", "[2, 1; y, x]"],
        jacobian,
    )
    .naming(&[1])
    .uniform(),
    Builtin::new(
        "lift",
        &[1],
        &["lift(e)"],
        "e with its residues mod n as the integers 0..n-1.",
        ["lift([-1, 8] mod 7)", "[6, 1]"],
        |c| c.value(0)?.map(c.ctl, |a| a.lift(c.ctl)),
    ).sparse(),
];

/// The indeterminate of a characteristic or minimal polynomial.
pub fn unused_indeterminate(c: &mut Call, a: &AnyMatrix) -> Result<Symbol> {
    let t = if c.count() > 1 { c.symbol(1)? } else { Symbol::t() };
    if !a.taken_symbols().contains(&t) {
        return Ok(t);
    }
    let (name, other) = (c.builtin.name(), linear::spectrum::eigen::unused_indeterminate(a));
    let error = Error::new(format!("the matrix already holds {t}, so {name} needs another indeterminate"));
    Err(c.fault(0, error.hint(prose!("write ", ["{name}(A, {other})"]))))
}

/// The indeterminate that the second argument names in the first.
pub fn indeterminate(c: &mut Call) -> Result<Symbol> {
    // A proof must know the name before it evaluates the expression.
    let held = if c.is_in_proof() {
        BTreeSet::new()
    } else {
        &c.value(0)?.symbols() | &c.host.state().notes.conditions.letters()
    };
    c.symbol_in(1, &held)
}

/// The first argument as a polynomial in x: its nonzero coefficients, by falling exponent.
pub fn terms(c: &mut Call, x: Symbol) -> Result<Vec<(u32, Scalar)>> {
    let p = c.scalar(0)?;
    linear::polynomials::terms(&p, x, c.ctl)?.ok_or_else(|| c.needs(0, &format!("a polynomial in {x}"), &p.into()))
}

fn coeff(c: &mut Call) -> Result<Value> {
    let (x, k) = (indeterminate(c)?, c.integer(2)?);
    if k.is_negative() {
        return Err(c.needs(2, "an exponent of 0 or more", &Scalar::Integer(k).into()));
    }
    c.check_coefficient(x)?;
    match terms(c, x)?.into_iter().find(|term| Some(term.0) == k.to_u32()) {
        Some((_, coefficient)) => Ok(coefficient.into()),
        None => Ok(Scalar::integer(0).image(&c.scalar(0)?.ring(), c.ctl)?.into()),
    }
}

/// It assumes that no exponential is constant.
pub fn antiderivative(c: &mut Call, e: &Value, x: Symbol) -> Result<Value> {
    let (ctl, divisors) = (c.ctl, RefCell::new(Vec::new()));
    let integral = e.map(ctl, |a| {
        let (integral, rates) = a.integral(x, ctl)?;
        divisors.borrow_mut().extend(rates);
        Ok(integral)
    })?;
    c.noting(|notes, ctl| notes.assume(&divisors.take(), ctl)).map(|()| integral)
}

fn integrate(c: &mut Call) -> Result<Value> {
    let (e, ctl) = (c.value(0)?, c.ctl);
    let x = c.variable(1, &e.symbols())?;
    let antiderivative = antiderivative(c, &e, x)?;
    if c.count() == 2 {
        return Ok(antiderivative);
    }
    let (from, to) = (c.scalar(2)?, c.scalar(3)?);
    c.check_ends(x, [&from, &to])?;
    antiderivative.map(ctl, |a| a.substitute(x, &to, ctl)?.sub(&a.substitute(x, &from, ctl)?, ctl))
}

fn jacobian(c: &mut Call) -> Result<Value> {
    let v: Vec<_> = if let Value::Scalar(a) = c.value(0)? { vec![a] } else { c.vector(0, None)?.scalars().collect() };
    let by = c.variables(1, &v.iter().flat_map(Scalar::symbols).collect())?;
    limits::check_shape(v.len(), by.len())?;
    let entries = v.iter().flat_map(|a| by.iter().map(|&x| c.ctl.poll().and_then(|()| a.derivative(x, c.ctl))));
    c.result(AnyMatrix::from_scalars(v.len(), by.len(), &entries.collect::<Result<Vec<_>>>()?, c.ctl)?)
}

fn work_charpoly(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = working::square(c, page)?;
    explain::spectrum::eigenvalues::charpoly(page, &a, unused_indeterminate(c, &a)?)
}

fn work_integrate(c: &mut Call, page: &mut Page) -> Result<()> {
    let (ctl, e, value) = (c.ctl, c.value(0)?, c.run()?);
    if let Value::Matrix(a) = &e {
        working::begin(page, [a])?;
    }
    let x = c.variable(1, &e.symbols())?;
    let antiderivative = antiderivative(c, &e, x)?;
    let mut ends = None;
    if c.count() > 2 {
        let at = |end: Scalar| working::formula(antiderivative.map(ctl, |a| a.substitute(x, &end, ctl))?);
        ends = Some([at(c.scalar(2)?)?, at(c.scalar(3)?)?, working::formula(value)?]);
    }
    questions::integral(page, [working::formula(e)?, working::formula(antiderivative)?], ends);
    Ok(())
}

/// The letter that argument k names, or else the only one of the polynomials before it.
pub fn letter_or_only(c: &mut Call, k: usize) -> Result<Symbol> {
    let held =
        (0..k).map(|j| c.value(j).map(|p| p.symbols())).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    if c.count() > k {
        return c.symbol_in(k, &held);
    }
    match Vec::from_iter(held.into_iter().filter(|x| !x.is_pi() && !x.is_fresh()))[..] {
        [] => Ok(Symbol::fresh("t")),
        [x] => Ok(x),
        _ => {
            Err(Error::new("this holds several letters")
                .hint(prose!("name the variable last, as in ", ["degree(p, x)"])))
        }
    }
}

/// Those of argument k, from the constant up, and its ring.
fn coefficients(c: &mut Call, k: usize, x: Symbol) -> Result<(Vec<Scalar>, AnyRing)> {
    let p = c.scalar(k)?;
    let all = linear::polynomials::dense(&p, x, c.ctl)?
        .ok_or_else(|| c.needs(k, &format!("a polynomial in {x}"), &p.clone().into()))?;
    Ok((all, p.ring()))
}
