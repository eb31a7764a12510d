//! The working of a product: of matrices, by a scalar, and of two vectors.

use crate::base::{Control, Result};
use crate::explain::{Binary, Formula, Page, added, parts, say};
use crate::scalar::{AnyMatrix, Scalar};

/// The members that lead from the products of the pairs to their sum, and that sum.
pub fn sum_of_products(pairs: impl Iterator<Item = (Scalar, Scalar)>, ctl: &Control) -> Result<(Vec<Formula>, Scalar)> {
    let pairs = Vec::from_iter(pairs);
    let terms = pairs.iter().map(|(x, y)| Ok((false, x.mul(y, ctl)?))).collect::<Result<_>>()?;
    let written = Formula::sum(pairs.into_iter().map(|(x, y)| (false, Formula::from(x).times(y.into()))));
    let (rest, sum) = added(terms, ctl)?;
    Ok(([vec![written], rest].concat(), sum))
}

/// Writes the chain of each entry of C, a row at a time.
fn each_entry(
    page: &mut Page,
    (rows, cols): (usize, usize),
    chain: impl Fn(usize, usize) -> Result<Vec<Formula>>,
) -> Result<()> {
    let labelled = |(i, j)| Ok([vec![Formula::indexed("C", &[i, j])], chain(i, j)?].concat());
    for run in Vec::from_iter(parts::places(rows, cols)).chunks(if cols > 2 { cols } else { 12 }) {
        page.equations(run.iter().copied().map(labelled).collect::<Result<Vec<_>>>()?);
    }
    Ok(())
}

pub fn matrices(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    page.equation([Formula::name("C"), Formula::matrix(a).times(Formula::matrix(b))]);
    say!(page, "Entry ($i, $j) of $C is row $i of the left matrix times column $j of the right.");
    let entry = |i, j| Ok(sum_of_products((0..a.cols()).map(|k| (a.entry(i, k), b.entry(k, j))), ctl)?.0);
    each_entry(page, (a.rows(), b.cols()), entry)
}

pub fn scaled(page: &mut Page, c: &Scalar, a: &AnyMatrix) -> Result<()> {
    let (ctl, times) = (page.ctl, |right| Formula::from(c.clone()).times(right));
    page.equation([Formula::name("C"), times(Formula::matrix(a))]);
    say!(page, "Multiply each entry by ", c.clone(), ".");
    each_entry(page, a.shape(), |i, j| Ok(vec![times(a.entry(i, j).into()), c.mul(&a.entry(i, j), ctl)?.into()]))
}

pub fn dot(page: &mut Page, u: &AnyMatrix, v: &AnyMatrix) -> Result<()> {
    say!(page, "Multiply the entries in like places, and add the products.");
    let (members, _) = sum_of_products(u.scalars().zip(v.scalars()), page.ctl)?;
    page.equation(
        [Formula::matrix(&parts::upright(u)).with(Binary::Dot, Formula::matrix(&parts::upright(v)))]
            .into_iter()
            .chain(members),
    );
    Ok(())
}

/// For two vectors of three entries.
pub fn cross(page: &mut Page, u: &AnyMatrix, v: &AnyMatrix) -> Result<()> {
    let (u, v) = (parts::upright(u), parts::upright(v));
    let column = |entry: &dyn Fn(usize, usize) -> Formula| {
        Formula::Column(
            (0..3).map(|k| entry((k + 1) % 3, (k + 2) % 3).minus(entry((k + 2) % 3, (k + 1) % 3))).collect(),
        )
    };
    let [left, right] = [["u", "p", "U"], ["v", "q", "V"]].map(|letters| Formula::free_letter(&letters, &[&u, &v]));
    page.given(left, &u);
    page.given(right, &v);
    let product = Formula::name(left).with(Binary::Cross, Formula::name(right));
    say!(page, "Each entry of the cross product is a 2×2 determinant of the entries in the other two places.");
    page.equation([product, column(&|i, j| Formula::indexed(left, &[i]).times(Formula::indexed(right, &[j])))]);
    let value = u.cross(&v, page.ctl)?;
    let written = column(&|i, j| Formula::from(u.entry(i, 0)).times(v.entry(j, 0).into()));
    page.equation([Formula::matrix(&u).with(Binary::Cross, Formula::matrix(&v)), written, Formula::matrix(&value)]);
    Ok(())
}
