//! A function of the user's as an inner product.

use super::general::{general_weights, in_general};
use crate::base::{Error, Result, limits, prose, unless_refused};
use crate::eval::call::{Call, Scoped, Target};
use crate::explain::spaces::products::Integrals;
use crate::linear::spaces::orthogonal::check_inner_product;
use crate::linear::spaces::products::Measured;
use crate::linear::spaces::{Family, Shape};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Expr;
use crate::value::Value;

/// The function that the last of several arguments names.
pub fn inner_product<'c>(c: &Call<'c>) -> Option<&'c str> {
    let takes_two = |name: &&str| !matches!(c.host.target(name), Some(Target::Defined(1)));
    c.function(c.count() - 1).filter(|_| c.count() > 1).filter(takes_two)
}

/// How many arguments stand before the inner product.
pub fn count_of_vectors(c: &Call) -> usize {
    c.count() - usize::from(inner_product(c).is_some())
}

/// The vectors under the inner product of the call, or else under the standard one.
pub fn measure(c: &mut Call, family: Family) -> Result<Measured> {
    let what = c.builtin.name();
    if let Some(name) = inner_product(c) {
        let span = c.arguments[c.count() - 1].span;
        return measured_by(c, name, family).map_err(|error| error.at(span));
    }
    if family.shape == Shape::Scalar || family.has_variables() {
        return Err(Error::new(format!("{what} needs an inner product for functions")).hint(prose!(
            "define one, as in ",
            ["ip(f, g) = integrate(f*g, x, -1, 1)"],
            ", and give its name last"
        )));
    }
    // A complement needs no lengths, and mod p it is the dual code.
    if what != "complement" || family.entries.ring().moduli().is_none() {
        c.noting(|notes, _| check_inner_product(&[&family.entries], what, notes))?;
    }
    Measured::standard(family, c.ctl)
}

/// A row is the same as a column, so the function gets the one that it can take.
pub fn measured_by(c: &mut Call, name: &str, family: Family) -> Result<Measured> {
    let turned = Family { shape: family.shape.transposed(), ..family.clone() };
    if family.shape.is_line()
        && family.count() > 0
        && !can_multiply(c, name, &family)?
        && can_multiply(c, name, &turned)?
    {
        return Ok(Measured { family, ..measured_as_given(c, name, turned)? });
    }
    measured_as_given(c, name, family)
}

fn can_multiply(c: &mut Call, name: &str, family: &Family) -> Result<bool> {
    let first = family.chosen(&[0], c.ctl)?;
    Ok(unless_refused(c.aside(|c| products_of(c, name, &first, &first)).0)?.is_some())
}

fn measured_as_given(c: &mut Call, name: &str, family: Family) -> Result<Measured> {
    let (ctl, what) = (c.ctl, c.builtin.name());
    let given = products_of(c, name, &family, &family)?;
    c.noting(|notes, _| check_inner_product(&[&given], what, notes))?;
    if let Some(x) = given.symbols().intersection(&family.variables).next() {
        return Err(Error::new(format!("{name} is no inner product: its values still hold {x}")));
    }
    let gram = match family.entries.is_real(ctl)? && given.is_real(ctl)? {
        true => given.clone(),
        false => conjugating_the_first(c, name, &family, &given)?,
    };
    let measured = Measured { family, gram };
    c.noting(|notes, ctl| measured.check(name, notes, ctl))?;
    check_bilinear(c, name, &measured.family, &given)?;
    Ok(measured)
}

/// The value of the function on each vector of `left`, a row for each, and each of `right`.
fn products_of(c: &mut Call, name: &str, left: &Family, right: &Family) -> Result<AnyMatrix> {
    let (ctl, span) = (c.ctl, c.arguments[c.count() - 1].span);
    let (left, right) = (left.vectors(ctl)?, right.vectors(ctl)?);
    limits::check_shape(left.len(), right.len())?;
    let task = ctl.task(left.len() * right.len());
    AnyMatrix::collected((left.len(), right.len()), ctl, &mut |i, j| {
        task.advance(1)?;
        match c.host.apply(name, vec![left[i].clone().into(), right[j].clone().into()], span, None)? {
            Value::Scalar(a) => Ok(a),
            Value::Matrix(a) if a.shape() == (1, 1) => Ok(a.entry(0, 0)),
            other => Err(Error::new(format!("{name} is no inner product: it gives {}", other.description()))),
        }
    })
}

/// Books differ on which vector a complex inner product conjugates, and either will do.
fn conjugating_the_first(c: &mut Call, name: &str, family: &Family, gram: &AnyMatrix) -> Result<AnyMatrix> {
    let (ctl, im) = (c.ctl, Scalar::im());
    let turned = family.with_entries(family.entries.scale(&im, ctl)?);
    let (first, second) = (products_of(c, name, &turned, family)?, products_of(c, name, family, &turned)?);
    let is = |a: &AnyMatrix, c: &Scalar| Ok::<_, Error>(a.first_difference(&gram.scale(c, ctl)?, ctl)?.is_none());
    if is(&first, &im.neg())? && is(&second, &im)? {
        return Ok(gram.clone());
    }
    if is(&first, &im)? && is(&second, &im.neg())? {
        return Ok(gram.transpose());
    }
    Err(Error::new(format!("{name} is no inner product on complex vectors: it must conjugate just one of them"))
        .hint(prose!(["conj(v)"], " is the conjugate, and ", ["inner(u, v)"], " the standard inner product")))
}

/// The Gram matrix stands for the function only if that is linear in each argument.
fn check_bilinear(c: &mut Call, name: &str, family: &Family, gram: &AnyMatrix) -> Result<()> {
    let (ctl, count) = (c.ctl, family.count());
    let (left, right) = (general_weights(c, 0, count, ctl)?, general_weights(c, count, count, ctl)?);
    let (u, v) = (family.combined(&left, ctl)?, family.combined(&right, ctl)?);
    let found = in_general(c, &format!("whether {name} is linear"), &left.symbols() | &right.symbols(), |c| {
        products_of(c, name, &u, &v)
    })?;
    let expected = left.transpose().mul(&gram.mul(&right, ctl)?, ctl)?;
    match found.first_difference(&expected, ctl)? {
        None => Ok(()),
        Some(_) => Err(Error::new(format!("{name} is no inner product: it is not linear in each of its arguments"))),
    }
}

/// What the inner product of the call integrates, if its values are one multiple of the first integral in its definition.
pub fn integrals(c: &mut Call, Measured { family, gram }: &Measured) -> Result<Option<Integrals>> {
    let (ctl, vectors) = (c.ctl, family.vectors(c.ctl)?);
    let Some((parameters, body)) = inner_product(c).and_then(|name| c.host.definition(name)) else { return Ok(None) };
    let is_integral =
        |name: &str| matches!(c.host.target(name), Some(Target::Builtin(own)) if own.name() == "integrate");
    let found = body.find(&|part| part.as_call().is_some_and(|(name, _)| is_integral(name)));
    let Some((_, arguments @ [_, _, _, _])) = found.and_then(Expr::as_call).filter(|_| parameters.len() == 2) else {
        return Ok(None);
    };
    let mut evaluated = |[i, j]: [usize; 2], k: usize| {
        let outer =
            c.host.bind(parameters.iter().cloned().zip([i, j].map(|own| vectors[own].clone().into())).collect());
        let value = c.aside(|c| c.host.eval(&arguments[k], None)).0;
        c.host.unbind(outer);
        if let Value::Scalar(a) = value? { Ok(a) } else { Err(Error::new("this is no scalar")) }
    };
    let mut read = || {
        let Some(at) = (0..gram.rows()).find(|&k| !gram.entry(k, k).is_zero()) else { return Ok(None) };
        let Some(variable) = evaluated([at; 2], 1)?.as_indeterminate() else { return Ok(None) };
        let ends = [evaluated([at; 2], 2)?, evaluated([at; 2], 3)?];
        let integrands = AnyMatrix::collected(gram.shape(), ctl, &mut |i, j| evaluated([i, j], 0))?;
        let values = integrands.map(ctl, |f| {
            let antiderivative = f.integral(variable, ctl)?.0;
            antiderivative
                .substitute(variable, &ends[1], ctl)?
                .sub(&antiderivative.substitute(variable, &ends[0], ctl)?, ctl)
        })?;
        let factor = gram.entry(at, at).div(&values.entry(at, at), ctl)?;
        let agrees = gram.is_real(ctl)? && values.scale(&factor, ctl)?.first_difference(gram, ctl)?.is_none();
        Ok(agrees.then_some(Integrals { integrands, factor, variable, ends }))
    };
    unless_refused(read()).map(Option::flatten)
}
