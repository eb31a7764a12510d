//! The working of a product.

use super::{Formula, Page, say};
use crate::base::Result;
use crate::matrix::Matrix;
use crate::scalar::Stored;

pub fn matrices<R: Stored>(page: &mut Page, a: &Matrix<R>, b: &Matrix<R>) -> Result<()> {
    let (ring, ctl) = (a.ring(), page.ctl);
    page.equation([Formula::name("C"), Formula::matrix(a).times(Formula::matrix(b))]);
    say!(page, "Entry (i, j) of C is row i of the left matrix times column j of the right.");
    for (i, j) in (0..a.rows()).flat_map(|i| (0..b.cols()).map(move |j| (i, j))) {
        let pairs = || a.row(i).iter().zip(b.col(j));
        let written =
            Formula::sum(pairs().map(|(x, y)| (false, Formula::element(ring, x).times(Formula::element(ring, y)))));
        let terms = pairs().map(|(x, y)| Ok((false, ring.scalar(ring.mul(x, y, ctl)?)))).collect::<Result<_>>()?;
        page.add_up(vec![Formula::indexed("C", &[i, j]), written], terms, ring.scalar(ring.zero()))?;
    }
    Ok(())
}

pub fn scaled<R: Stored>(page: &mut Page, c: &R::Elem, a: &Matrix<R>) -> Result<()> {
    let (ring, product) = (a.ring(), a.scale(c, page.ctl)?);
    let times = |right| Formula::element(ring, c).times(right);
    page.equation([Formula::name("C"), times(Formula::matrix(a))]);
    say!(page, "Multiply each entry by ", Formula::element(ring, c), ".");
    for (i, j) in (0..a.rows()).flat_map(|i| (0..a.cols()).map(move |j| (i, j))) {
        let (entry, value) = (Formula::element(ring, &a[(i, j)]), Formula::element(ring, &product[(i, j)]));
        page.equation([Formula::indexed("C", &[i, j]), times(entry), value]);
    }
    Ok(())
}
