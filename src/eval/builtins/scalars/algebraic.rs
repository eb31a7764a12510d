//! Roots and complex numbers.

use num_traits::ToPrimitive;

use crate::base::{Control, Error, Result, prose, words};
use crate::eval::builtins::dynamics::functions::{of_matrix, square_root, work_function};
use crate::eval::builtins::{Builtin, Call, Meaning, Value};
use crate::eval::call::Judge;
use crate::eval::marks;
use crate::eval::working;
use crate::explain::spectrum::eigenvalues;
use crate::explain::{Page, say};
use crate::linear;
use crate::ring::{Symbol, big};
use crate::scalar::{AnyMatrix, Scalar};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "sqrt",
        &[1],
        &["sqrt(a)"],
        "The principal square root of a number, a polynomial, a fraction or a square matrix, also written √a or a^(1/2). im is sqrt(-1).",
        ["sqrt(8) + sqrt(-1/4)", "2*sqrt(2) + im/2"],
        sqrt,
    )
    .spelling()
    .judged(Judge::Unique(marks::unique::square_root))
    .of_matrices(square_root)
    .worked(work_function),
    Builtin::new(
        "roots",
        &[1, 2],
        &["roots(p)", "roots(p, x)"],
        "A column of all complex roots, each as often as it occurs: the real ones rising, then the others by real and then imaginary part. In a finite field, the roots there.",
        ["roots(x^3 - 2x)", "[-sqrt(2); 0; sqrt(2)]"],
        |c| {
            let (p, found) = roots(c, (c.count() > 1).then_some(1))?;
            Ok(c.result(AnyMatrix::column_of(&found.repeated(), &p.ring(), c.ctl)?)?.known_as(Meaning::Numbers))
        },
    )
    .worked(work_roots)
    .judged(Judge::Unique(marks::sets::meant))
    .naming(&[1]),
    Builtin::new(
        "root",
        &[2],
        &["root(p, k)"],
        "The kth distinct root of a polynomial, in the order of roots.",
        ["root(x^3 - 2, 1)^3", "2"],
        root,
    )
    .spelling(),
    Builtin::new(
        "radical",
        &[2],
        &["radical(a, n)"],
        "The principal nth root of an algebraic number, kept as a closed form. Roots of a matrix hold it where a^(1/n) would need too large a field.",
        ["radical(2, 12)^13", "2*radical(2, 12)"],
        |c| {
            let (a, n) = (c.scalar(0)?.number("radical", c.ctl)?, c.integer(1)?);
            let degree = u32::try_from(&n).ok().filter(|&n| n > 0);
            let degree = degree.ok_or_else(|| c.needs(1, "a degree from 1 to 2^32", &Scalar::Integer(n).into()))?;
            let root = crate::closed::roots::radical(&a, degree, c.ctl)?;
            Ok(crate::scalar::Dynamic::scalar(&crate::closed::Closed, root).into())
        },
    )
    .spelling(),
    Builtin::new(
        "conj",
        &[1],
        &["conj(e)"],
        "The complex conjugate, entry by entry. A^H is the conjugate transpose.",
        ["conj([1 + im, 2])", "[1 - im, 2]"],
        |c| complex_part(c, Scalar::conj),
    ).sparse()
    .also(&["conjugate"])
    .uniform(),
    Builtin::new("real", &[1], &["real(e)"], "The real part, entry by entry.", ["real((1 + 2im)^2)", "-3"], |c| {
        complex_part(c, Scalar::real)
    })
    .uniform(),
    Builtin::new("imag", &[1], &["imag(e)"], "The imaginary part, entry by entry.", ["imag((1 + 2im)^2)", "4"], |c| {
        complex_part(c, Scalar::imag)
    })
    .uniform(),
    Builtin::new(
        "abs",
        &[1],
        &["abs(e)"],
        "The absolute value of a real or complex number, entry by entry.",
        ["abs([-2, 3 + 4im])", "[2, 5]"],
        |c| entrywise(c)?.map(c.ctl, |a| a.abs(c.ctl)),
    )
    .spelling(),
];

fn sqrt(c: &mut Call) -> Result<Value> {
    match c.value(0)? {
        Value::Scalar(a) => Ok(a.sqrt(c.ctl)?.into()),
        _ => of_matrix(c),
    }
}

fn entrywise(c: &mut Call) -> Result<Value> {
    match c.value(0)? {
        value @ (Value::Scalar(_) | Value::Matrix(_) | Value::Identity(_)) => Ok(value),
        vector if vector.as_entries().is_some() => Ok(vector),
        other => Err(c.needs(0, "a scalar or a matrix", &other)),
    }
}

fn complex_part(c: &mut Call, part: fn(&Scalar, &Control) -> Result<Scalar>) -> Result<Value> {
    let value = entrywise(c)?;
    let result = value.map(c.ctl, |a| part(a, c.ctl))?;
    c.noting(|notes, _| {
        value.each_scalar(&mut |a| {
            notes.conditions.assume_real(a);
            Ok(())
        })
    })?;
    Ok(result)
}

/// The first argument and its roots, in its only indeterminate or in the one that argument `named` names.
fn roots(c: &mut Call, named: Option<usize>) -> Result<(Scalar, linear::polynomials::roots::Roots)> {
    let p = match c.value(0)? {
        Value::Scalar(p) => p,
        other => {
            return Err(c
                .needs(0, "a polynomial", &other)
                .hint(prose!("write it out, as in ", ["roots(x^2 - 3x + 2)"])));
        }
    };
    let mut letters = Vec::from_iter(p.symbols());
    if letters.len() > 1 {
        letters.retain(|x| !x.is_pi());
    }
    let x = match (named, &letters[..]) {
        (Some(k), _) => c.symbol_in(k, &p.symbols())?,
        (None, []) => Symbol::fresh("t"),
        (None, &[x]) => x,
        (None, _) => {
            let error = Error::new(format!("{} holds several indeterminates", p.brief()));
            return Err(c.fault(0, error.hint(prose!("name the unknown, as in ", ["roots(p, x)"]))));
        }
    };
    let name = c.builtin.name();
    let found =
        c.noting(|notes, ctl| Ok(linear::polynomials::roots::roots(&p, x, &[], name, ctl)?.noted("root", notes)))?;
    let lead = linear::polynomials::terms(&p, x, c.ctl)?.into_iter().flatten().next().map(|(_, lead)| lead);
    c.noting(|notes, ctl| notes.assume(lead.as_slice(), ctl))?;
    Ok((p, found))
}

fn root(c: &mut Call) -> Result<Value> {
    if let Value::Scalar(a) = c.value(0)?
        && !a.ring().has_indeterminates()
    {
        return Err(c.needs(0, "a polynomial", &a.into()).hint(prose!(
            "the cube root of 2 is ",
            ["2^(1/3)"],
            ", or ",
            ["root(x^3 - 2, 1)"]
        )));
    }
    let (mut found, k) = (roots(c, None)?.1.found, c.integer(1)?);
    match k.to_usize().filter(|k| (1..=found.len()).contains(k)) {
        Some(k) => Ok(found.swap_remove(k - 1).0.into()),
        None => {
            let (k, count) = (big::brief(&k), words::count(found.len(), "distinct root"));
            Err(c.fault(1, Error::new(format!("there is no root {k}: the polynomial has {count}, numbered from 1"))))
        }
    }
}

/// A determinant or the like that gives the polynomial is worked first.
fn work_roots(c: &mut Call, page: &mut Page) -> Result<()> {
    let (p, found) = roots(c, (c.count() > 1).then_some(1))?;
    let [x] = Vec::from_iter(p.symbols())[..] else { return Err(working::only_for("a polynomial in one letter")) };
    c.host
        .outermost_call(&c.arguments[0], &mut |inner| inner.builtin.steps.map_or(Ok(()), |work| work(inner, page)))?;
    if page.steps.is_empty() {
        page.state_modulus(&p.ring());
    }
    say!(page, "Set the polynomial to zero, and factor it as far as it goes.");
    eigenvalues::of_polynomial(page, &p, x, &found)
}
