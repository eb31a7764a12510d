//! The working of projections, and of what is built from them: Gram–Schmidt, QR and least squares.

use super::vectors::{self, Geometry, Letters, Named, Names};
use crate::base::{Control, Result};
use crate::explain::basic::systems::{self, Unknowns};
use crate::explain::{Formula, Page, listed, parts, say};
use crate::linear::spaces::orthogonal::inner;
use crate::scalar::{AnyMatrix, Scalar};

/// One of some orthogonal vectors, none of them zero.
pub struct Axis {
    pub vector: Named,
    /// Its inner product with itself, once that is worked out.
    square: Option<Scalar>,
    /// Which of the given vectors it came from.
    source: usize,
}

/// The projection of a vector on the span of some axes: its terms in letters, its terms in numbers, and its value.
struct Projection {
    named: Vec<Formula>,
    numbers: Vec<(bool, Formula)>,
    value: AnyMatrix,
}

/// Writes the inner products that the projection of `v` needs.
fn project(page: &mut Page, geometry: Geometry, v: &Named, axes: &mut [Axis]) -> Result<Projection> {
    let (ctl, mut products) = (page.ctl, Vec::new());
    let mut sum =
        Projection { named: Vec::new(), numbers: Vec::new(), value: v.value.scale(&Scalar::integer(0), ctl)? };
    for Axis { vector: u, square, .. } in axes {
        let (chain, along) = geometry.worked(u, v, ctl)?;
        products.push(chain);
        sum.named.push(geometry.product(u, v).over(geometry.product(u, u)).times(u.name.clone()));
        if along.is_zero() {
            continue;
        }
        let (chain, own) = geometry.worked(u, u, ctl)?;
        let weight = along.div(&own, ctl)?;
        products.extend(square.replace(own).is_none().then_some(chain));
        sum.value = sum.value.add(&u.value.scale(&weight, ctl)?, ctl)?;
        sum.numbers.push(Formula::multiple(weight, u.drawn()));
    }
    page.equations(products);
    Ok(sum)
}

/// The Gram–Schmidt process.
pub fn orthogonalize(page: &mut Page, geometry: Geometry, given: &[Named], names: &mut Names) -> Result<Vec<Axis>> {
    let mut axes: Vec<Axis> = Vec::new();
    for (source, a) in given.iter().enumerate() {
        if a.value.is_zero() {
            say!(page, "The vector ", a.name.clone(), " is zero, and is dropped.");
            continue;
        }
        if !axes.is_empty() {
            let (projections, onto) = (if axes.len() == 1 { "projection" } else { "projections" }, axes.iter());
            let onto = listed(onto.map(|axis| axis.vector.name.clone()));
            say!(page, "From ", a.name.clone(), format!(" subtract its {projections} onto "), onto, ".");
        }
        let Projection { named, numbers, value } = project(page, geometry, a, &mut axes)?;
        let rest = a.value.sub(&value, page.ctl)?;
        let named =
            Formula::sum([(false, a.name.clone())].into_iter().chain(named.into_iter().map(|term| (true, term))));
        let numbers = Formula::sum(
            [(false, a.drawn())].into_iter().chain(numbers.into_iter().map(|(minus, term)| (!minus, term))),
        );
        if rest.is_zero() {
            page.equation([named, numbers, Formula::matrix(&rest)]);
            say!(
                page,
                "Nothing is left: ",
                a.name.clone(),
                " lies in the span of the vectors before it, and is dropped."
            );
        } else {
            let vector = names.next(rest);
            page.equation([vector.name.clone(), named, numbers, vector.drawn()]);
            axes.push(Axis { vector, square: None, source });
        }
    }
    Ok(axes)
}

pub fn are_orthogonal(vectors: &[Named], ctl: &Control) -> Result<bool> {
    let pairs = parts::places(vectors.len(), vectors.len()).filter(|(i, j)| i < j);
    let products = pairs.map(|(i, j)| inner(&vectors[i].value, &vectors[j].value, ctl));
    Ok(products.collect::<Result<Vec<_>>>()?.iter().all(Scalar::is_zero))
}

/// Divides each of some nonzero vectors by its length.
pub fn normalize(page: &mut Page, geometry: Geometry, vectors: &[Named], names: &mut Names) -> Result<Vec<Named>> {
    let mut unit = |v| {
        let square = vectors::length(page, geometry, v)?;
        vectors::unit(page, v, &square, names)
    };
    vectors.iter().map(&mut unit).collect()
}

/// Names the columns of `a`, and makes them orthogonal.
fn of_columns(page: &mut Page, a: &AnyMatrix) -> Result<(Geometry, Vec<Named>, Vec<Axis>)> {
    let (geometry, given) = (Geometry::of(&[a], page.ctl)?, Names::new(Letters::A, &[a]).columns(a, page.ctl)?);
    say!(page, "The Gram-Schmidt process takes these columns in turn, and makes each orthogonal to those before it.");
    given.iter().for_each(|column| column.give(page));
    page.equations(given.iter().map(Named::definition));
    geometry.explain(page);
    if given.first().is_some_and(|first| !first.value.is_zero()) {
        say!(page, "The first stays as it is.");
    }
    let axes = orthogonalize(page, geometry, &given, &mut Names::new(Letters::V, &[a]))?;
    Ok((geometry, given, axes))
}

pub fn gram_schmidt(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    match &of_columns(page, a)?.2[..] {
        [] => say!(page, "No vector is left."),
        [only] => say!(page, "The result has the one column ", only.vector.name.clone(), "."),
        all => say!(page, "The result has the columns ", listed(all.iter().map(|axis| axis.vector.name.clone())), "."),
    }
    Ok(())
}

pub fn qr(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (geometry, given, axes) = of_columns(page, a)?;
    if axes.is_empty() {
        say!(page, "No vector is left, so $Q has no columns and $R no rows.");
        return Ok(());
    }
    say!(page, "Divide each by its length. That gives the columns of $Q.");
    let vectors = Vec::from_iter(axes.iter().map(|axis| axis.vector.clone()));
    let units = normalize(page, geometry, &vectors, &mut Names::new(Letters::Q, &[a]))?;
    let rule = Formula::name("R").equals(geometry.mark(Formula::name("Q")).times(Formula::name("A")));
    say!(page, "The columns of $Q are orthonormal, so ", rule, ".");
    for (i, (q, axis)) in units.iter().zip(&axes).enumerate() {
        let entry =
            |j: usize| Ok([vec![Formula::indexed("R", &[i, j])], geometry.worked(q, &given[j], page.ctl)?.0].concat());
        page.equations((axis.source..a.cols()).map(entry).collect::<Result<Vec<_>>>()?);
    }
    if axes.iter().any(|axis| axis.source > 0) {
        say!(
            page,
            "The other entries of $R are 0, since each column of $Q is orthogonal to the columns of $A before its own."
        );
    }
    Ok(())
}

/// Writes the normal equations after the start of a sentence, and returns their two sides.
fn normal_equations(page: &mut Page, start: &str, a: &AnyMatrix, b: &Named) -> Result<[AnyMatrix; 2]> {
    let (geometry, letter) = (Geometry::of(&[a], page.ctl)?, Formula::unknown_letter(&[a, &b.value]));
    let a = Named::new("A", a);
    let adjoint = geometry.adjoint(&a, page.ctl)?;
    let left = Formula::Product(vec![adjoint.name.clone(), a.name.clone(), Formula::name(letter)]);
    say!(page, start, " the normal equations ", left.equals(adjoint.name.clone().times(b.name.clone())), ".");
    [&a, b].into_iter().for_each(|operand| operand.give(page));
    page.equations([a.definition(), b.definition()]);
    let sides = [vectors::multiply(page, &adjoint, &a)?.value, vectors::multiply(page, &adjoint, b)?.value];
    say!(page, "Bring their augmented matrix to reduced echelon form.");
    Ok(sides)
}

/// `value` is the solution that will be printed.
pub fn lstsq(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix, value: Option<&AnyMatrix>) -> Result<()> {
    let side = Named::new(if b.cols() == 1 { "b" } else { "B" }, b);
    let [left, right] = normal_equations(page, "The least-squares solutions are those of", a, &side)?;
    systems::solve_for(page, Formula::unknown_letter(&[a, b]), [&left, &right], value)
}

/// The projection of the column `v` onto the span of the columns of `a`.
pub fn proj(page: &mut Page, v: &AnyMatrix, a: &AnyMatrix) -> Result<()> {
    let (ctl, geometry) = (page.ctl, Geometry::of(&[v, a], page.ctl)?);
    let (v, name) = (Named::new(Letters::V.free(&[v, a]), v), |v: &Named| v.name.clone().under("proj"));
    let onto = match a.cols() {
        1 => vec![Named::new(Letters::U.free(&[&v.value, a]), a)],
        _ => Names::new(Letters::U, &[&v.value, a]).columns(a, page.ctl)?,
    };
    if a.is_zero() {
        say!(page, "Zero vectors span only {0}, so the projection is zero.");
    } else if onto.iter().all(|u| !u.value.is_zero()) && are_orthogonal(&onto, ctl)? {
        match &onto[..] {
            [u] => say!(page, "Project ", v.name.clone(), " onto ", u.name.clone(), "."),
            _ => say!(
                page,
                "The columns are orthogonal, so the projection onto their span is the sum of the projections onto each."
            ),
        }
        [&v].into_iter().chain(&onto).for_each(|operand| operand.give(page));
        page.equations([&v].into_iter().chain(&onto).map(Named::definition));
        geometry.explain(page);
        let mut axes = Vec::from_iter(onto.into_iter().map(|vector| Axis { vector, square: None, source: 0 }));
        let Projection { named, numbers, value } = project(page, geometry, &v, &mut axes)?;
        let (named, numbers) = (
            Formula::sum(named.into_iter().map(|term| (false, term))),
            (!numbers.is_empty()).then(|| Formula::sum(numbers)),
        );
        page.equation([name(&v), named].into_iter().chain(numbers).chain([Formula::matrix(&value)]));
    } else {
        let letter = Formula::unknown_letter(&[a, &v.value]);
        let start = "The projection is the combination of the columns whose weights solve";
        let [left, right] = normal_equations(page, start, a, &v)?;
        let Some(solved) = systems::augmented(page, &left, &right)? else { return Ok(()) };
        match solved.free.len() {
            0 => say!(page, "The solution stands after the bar."),
            _ => say!(
                page,
                "Here ",
                Unknowns::lettered(letter, a.cols()).are_free(&solved.free),
                ". Every solution gives the same projection, so take 0 for each free unknown."
            ),
        }
        let x = Named::new(letter, &solved.particular[0]);
        page.equation(x.definition());
        let value = Formula::matrix(&a.mul(&x.value, ctl)?);
        page.equation([name(&v), Formula::name("A").times(x.name.clone()), Formula::matrix(a).times(x.drawn()), value]);
    }
    Ok(())
}
