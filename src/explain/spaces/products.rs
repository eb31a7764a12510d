//! The working of lengths and projections under any inner product, whose values are read from its Gram matrix.

use super::Listed;
use super::questions::{conclude, relations};
use super::vectors::Letters;
use crate::base::{Control, Result};
use crate::explain::basic::systems;
use crate::explain::{Binary, Formula, Page, Unary, listed, parts, say};
use crate::linear::spaces::orthogonal::{self, Residual};
use crate::linear::spaces::products::Measured;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

fn product(u: &Formula, v: &Formula) -> Formula {
    u.clone().with(Binary::Inner, v.clone())
}

/// An inner product that is a multiple of an integral, on some vectors.
pub struct Integrals {
    /// What is integrated for each vector with each.
    pub integrands: AnyMatrix,
    pub factor: Scalar,
    pub variable: Symbol,
    pub ends: [Scalar; 2],
}

/// Writes the inner product of two combinations, by their weights, and its integral if it has one.
fn work_out(page: &mut Page, name: Formula, [left, right]: [&AnyMatrix; 2], value: Scalar) -> Result<()> {
    let (ctl, mut chain) = (page.ctl, vec![name]);
    if let Some(Integrals { integrands, factor, variable, ends: [lower, upper] }) = &page.integrals {
        let integrand = left.dot(&integrands.mul(right, ctl)?, ctl)?;
        let over = |f: Scalar| {
            Box::new([f, Scalar::indeterminate(*variable), lower.clone(), upper.clone()].map(Formula::from))
        };
        let antiderivative = integrand.integral(*variable, ctl)?.0;
        let both = [Formula::Integral(over(integrand)), Formula::Difference(over(antiderivative))];
        chain.extend(both.map(|own| Formula::sum([Formula::multiple(factor.clone(), own)])));
    }
    page.equation(chain.into_iter().chain([value.into()]));
    Ok(())
}

/// `work_out` for two of the vectors themselves, if there is an integral to show.
fn integral_of(page: &mut Page, measured: &Measured, names: &[Formula], [i, j]: [usize; 2]) -> Result<()> {
    if page.integrals.is_none() {
        return Ok(());
    }
    let units = measured.units(page.ctl)?;
    let weights = [&units.column(i, page.ctl)?, &units.column(j, page.ctl)?];
    work_out(page, product(&names[i], &names[j]), weights, measured.gram.entry(i, j))
}

/// One of some orthogonal vectors, by its weights.
struct WeightedAxis {
    name: Formula,
    weights: AnyMatrix,
    square: Scalar,
}

/// Writes the products that the projection of vector j onto the axes needs. Returns its terms in names and in numbers.
fn project(
    page: &mut Page,
    measured: &Measured,
    (j, v): (usize, &Formula),
    axes: &[WeightedAxis],
) -> Result<[Vec<(bool, Formula)>; 2]> {
    let (ctl, mut named, mut numbers) = (page.ctl, Vec::new(), Vec::new());
    for WeightedAxis { name, weights, square } in axes {
        let along = orthogonal::inner(weights, &measured.gram.column(j, ctl)?, ctl)?;
        work_out(page, product(name, v), [weights, &measured.units(ctl)?.column(j, ctl)?], along.clone())?;
        named.push((false, product(name, v).over(product(name, name)).times(name.clone())));
        if !along.is_zero() {
            let drawn = Formula::from(measured.family.combined(weights, ctl)?.vector(0, ctl)?);
            let (minus, size) = along.div(square, ctl)?.sign_and_size();
            numbers.push((minus, Formula::from(size).times(drawn)));
        }
    }

    Ok([named, numbers])
}

pub fn gram_schmidt(page: &mut Page, measured: &Measured) -> Result<()> {
    let (ctl, family) = (page.ctl, &measured.family);
    say!(page, "The Gram-Schmidt process takes the vectors in turn, and makes each orthogonal to those before it.");
    let (given, letter) = (Listed::new(Letters::V, family, &[]), Letters::U.free(&[&family.entries]));
    given.define(page)?;
    let mut axes: Vec<WeightedAxis> = Vec::new();
    for (j, Residual { vector: weights, square }) in measured.residuals(ctl)?.into_iter().enumerate() {
        let v = &given.names[j];
        if !axes.is_empty() {
            let projections = if axes.len() == 1 { "projection" } else { "projections" };
            let onto = listed(axes.iter().map(|axis| axis.name.clone()));
            say!(page, "From ", v.clone(), format!(" subtract its {projections} onto "), onto, ".");
        }
        let less = |first: Formula, terms: Vec<(bool, Formula)>| {
            Formula::sum([(false, first)].into_iter().chain(terms.into_iter().map(|(minus, term)| (!minus, term))))
        };
        let [named, numbers] = project(page, measured, (j, v), &axes)?;
        let rest = family.combined(&weights, ctl)?.vector(0, ctl)?.into();
        let chain = vec![less(v.clone(), named), less(given.drawn(j, ctl)?, numbers), rest];
        if square.is_zero() {
            page.equation(chain);
            say!(page, "Nothing is left, so ", v.clone(), " is dropped.");
            continue;
        }
        let name = Formula::indexed(letter, &[axes.len()]);
        page.equation([vec![name.clone()], chain].concat());
        if j + 1 < family.count() {
            work_out(page, product(&name, &name), [&weights; 2], square.clone())?;
        }
        axes.push(WeightedAxis { name, weights, square });
    }
    Ok(())
}

/// The first `count` vectors under one letter, and the others under another.
fn in_two(measured: &Measured, count: usize, letters: [Letters; 2], ctl: &Control) -> Result<[Listed; 2]> {
    let all = &measured.family;
    let (first, others) =
        (all.chosen(&Vec::from_iter(0..count), ctl)?, all.chosen(&Vec::from_iter(count..all.count()), ctl)?);
    Ok([Listed::new(letters[0], &first, &[all]), Listed::new(letters[1], &others, &[all])])
}

/// Of the first vector, onto the span of the others.
pub fn projection(page: &mut Page, measured: &Measured, value: Formula) -> Result<()> {
    let (ctl, gram, count) = (page.ctl, &measured.gram, measured.family.count());
    let [v, onto] = in_two(measured, 1, [Letters::V, Letters::U], ctl)?;
    say!(page, "Project ", v.names[0].clone(), " onto the span of ", listed(onto.names.clone()), ".");
    v.followed_by(&onto, ctl)?.define(page)?;
    let (v, others) = (&v.names[0], Vec::from_iter(1..count));
    let (left, right) = (gram.submatrix(&others, &others, ctl)?, gram.submatrix(&others, &[0], ctl)?);
    let name = v.clone().under("proj");
    if parts::places(count - 1, count - 1).all(|(i, j)| left.entry(i, j).is_zero() == (i != j)) {
        if count > 2 {
            say!(page, "The vectors are orthogonal, so the projection onto their span is the sum of those onto each.");
        }
        let units = measured.units(ctl)?;
        let axis = |(j, name): (usize, &Formula)| {
            Ok(WeightedAxis { name: name.clone(), weights: units.column(j + 1, ctl)?, square: left.entry(j, j) })
        };
        let axes = onto.names.iter().enumerate().map(axis).collect::<Result<Vec<_>>>()?;
        for WeightedAxis { name, weights, square } in &axes {
            work_out(page, product(name, name), [weights; 2], square.clone())?;
        }
        let [named, numbers] = project(page, measured, (0, v), &axes)?;
        page.equation([name, Formula::sum(named), Formula::sum(numbers), value]);
        return Ok(());
    }
    say!(
        page,
        "What the projection leaves of ",
        v.clone(),
        " is orthogonal to each of the others, which gives an equation for each."
    );
    say!(
        page,
        "Its row holds the inner products of that vector with all of them, and after the bar with ",
        v.clone(),
        "."
    );
    let names = [std::slice::from_ref(v), &onto.names[..]].concat();
    for (i, j) in parts::places(count, count).filter(|&(i, j)| i > 0 && (j == 0 || i <= j)) {
        integral_of(page, measured, &names, [i, j])?;
    }
    if let Some(solved) = systems::augmented(page, &left, &right)? {
        say!(page, "The weights stand after the bar.");
        page.equation([name, onto.combination(&solved.particular[0]), value]);
    }
    Ok(())
}

/// Of the first `count` vectors, within the span of the others.
pub fn complement(page: &mut Page, measured: &Measured, count: usize) -> Result<()> {
    let [inner, outer] = in_two(measured, count, [Letters::U, Letters::V], page.ctl)?;
    say!(page, "The complement is all that is orthogonal to:");
    inner.define(page)?;
    say!(page, "It lies in the span of:");
    outer.define(page)?;
    say!(
        page,
        "A combination of those is orthogonal to a vector if the same combination of their inner products with it is zero."
    );
    let names = [&inner.names[..], &outer.names].concat();
    for (i, j) in parts::places(count, outer.names.len()) {
        integral_of(page, measured, &names, [i, count + j])?;
    }
    say!(page, "Make a row of those products for ", listed(inner.names), ", and reduce.");
    let weights = relations(page, &measured.across(count, page.ctl)?)?.kernel;
    conclude(page, &outer, &weights, "the complement")
}

/// The same among all the columns, under the dot product.
pub fn complement_of_columns(page: &mut Page, measured: &Measured, count: usize) -> Result<()> {
    let [inner, _] = in_two(measured, count, [Letters::U, Letters::V], page.ctl)?;
    say!(page, "A vector lies in the complement if its inner product with each of these is zero:");
    inner.define(page)?;
    systems::homogeneous(page, &measured.across(count, page.ctl)?, "the complement")
}

/// The length of each vector, and if they are given, the vectors at length 1.
pub fn lengths(page: &mut Page, measured: &Measured, units: Option<Vec<Formula>>) -> Result<()> {
    let vectors = Listed::new(Letters::V, &measured.family, &[]);
    say!(page, "The length of a vector is the square root of its inner product with itself.");
    vectors.define(page)?;
    for (j, v) in vectors.names.iter().enumerate() {
        integral_of(page, measured, &vectors.names, [j, j])?;
        let (square, length) = (measured.gram.entry(j, j), v.clone().marked(Unary::Norm));
        let roots = [product(v, v), square.clone().into()].map(|inner| inner.marked(Unary::Root));
        page.equation([length.clone()].into_iter().chain(roots).chain([square.length(page.ctl)?.into()]));
        if let Some(units) = &units {
            page.equation([v.clone().over(length), units[j].clone()]);
        }
    }
    Ok(())
}

/// Between the first two vectors.
pub fn angle(page: &mut Page, measured: &Measured) -> Result<()> {
    lengths(page, measured, None)?;
    let (ctl, names) = (page.ctl, Listed::new(Letters::V, &measured.family, &[]).names);
    integral_of(page, measured, &names, [0, 1])?;
    let mut along = product(&names[0], &names[1]);
    let value = measured.gram.entry(0, 1);
    if value.real(ctl)?.equals(&value, ctl)? {
        say!(page, "The cosine of the angle is their inner product over the product of their lengths.");
    } else {
        say!(
            page,
            "The cosine of the angle is the real part of their inner product, over the product of their lengths."
        );
        page.equation([along.clone(), value.clone().into()]);
        along = along.under("real");
    }
    let rule = along.over(Formula::product(names.iter().map(|v| v.clone().marked(Unary::Norm))));
    let lengths = Formula::product([measured.length(0, ctl)?.into(), measured.length(1, ctl)?.into()]);
    let numbers = Formula::from(value.real(ctl)?).over(lengths);
    page.equation([Formula::name("θ").under("cos"), rule, numbers, measured.cosine(ctl)?.into()]);
    Ok(())
}
