//! The working of a product.

use super::parts::places;
use super::{Formula, Page, say};
use crate::base::Result;
use crate::scalar::{AnyMatrix, Scalar};

pub fn matrices(page: &mut Page, a: &AnyMatrix, b: &AnyMatrix) -> Result<()> {
    let ctl = page.ctl;
    page.equation([Formula::name("C"), Formula::matrix(a).times(Formula::matrix(b))]);
    say!(page, "Entry (i, j) of C is row i of the left matrix times column j of the right.");
    for (i, j) in places(a.rows(), b.cols()) {
        let pairs = || (0..a.cols()).map(|k| (a.entry(i, k), b.entry(k, j)));
        let written = Formula::sum(pairs().map(|(x, y)| (false, Formula::from(x).times(y.into()))));
        let terms = pairs().map(|(x, y)| Ok((false, x.mul(&y, ctl)?))).collect::<Result<_>>()?;
        page.add_up(vec![Formula::indexed("C", &[i, j]), written], terms)?;
    }
    Ok(())
}

pub fn scaled(page: &mut Page, c: &Scalar, a: &AnyMatrix) -> Result<()> {
    let times = |right| Formula::from(c.clone()).times(right);
    page.equation([Formula::name("C"), times(Formula::matrix(a))]);
    say!(page, "Multiply each entry by ", c.clone(), ".");
    for (i, j) in places(a.rows(), a.cols()) {
        let value = c.mul(&a.entry(i, j), page.ctl)?;
        page.equation([Formula::indexed("C", &[i, j]), times(a.entry(i, j).into()), value.into()]);
    }
    Ok(())
}
