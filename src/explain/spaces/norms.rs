//! The working of norms, and of the condition number.

use super::vectors::{self, Geometry, Letters, Named};
use crate::base::Result;
use crate::explain::spectrum::spectral;
use crate::explain::{Formula, Page, listed, parts, say};
use crate::linear::inverse;
use crate::linear::spaces::norms::{self, Norm};
use crate::scalar::{AnyMatrix, Scalar};

/// Writes the sum of the sizes in each column, which are the `line`s of a matrix, and names the largest.
fn largest_sum(page: &mut Page, a: &AnyMatrix, line: &str) -> Result<()> {
    say!(page, format!("Add up the absolute values of the entries in each {line}."));
    let (mut chains, mut sums) = (Vec::new(), Vec::new());
    for column in norms::sizes(a, page.ctl)?.each_column(page.ctl)? {
        let sum = column.sum(page.ctl)?;
        chains.push(vec![Formula::sum(column.scalars().map(|size| (false, size.into()))), sum.clone().into()]);
        sums.push(sum);
    }
    page.equations(chains);
    say!(page, "The norm is the largest of these sums, ", norms::largest(sums, page.ctl)?, ".");
    Ok(())
}

fn of_vector(page: &mut Page, v: &AnyMatrix, kind: Norm) -> Result<()> {
    let ctl = page.ctl;
    match kind {
        Norm::Frobenius | Norm::Power(2) => {
            let (geometry, v) = (Geometry::of(&[v], ctl)?, Named::new(Letters::V.free(&[v]), v));
            v.give(page);
            say!(page, "The length of ", v.name.clone(), " is the square root of its inner product with itself.");
            geometry.explain(page);
            vectors::length(page, geometry, &v)?;
        }
        Norm::Infinity => {
            let sizes = norms::sizes(v, ctl)?;
            say!(
                page,
                "The absolute values of the entries are ",
                listed(sizes.scalars()),
                ". The norm is the largest."
            );
        }
        Norm::Power(p) => {
            let sizes = norms::sizes(v, ctl)?;
            match p {
                1 => say!(page, "The norm is the sum of the absolute values of the entries."),
                _ => say!(
                    page,
                    format!("Add up the absolute values to the power {p}. The norm is that to the power 1/{p}.")
                ),
            }
            let terms = Formula::sum(sizes.scalars().map(|size| (false, Formula::from(size).power(p.into()))));
            page.equation([terms, sizes.map(ctl, |size| size.pow(&p.into(), ctl))?.sum(ctl)?.into()]);
        }
    }
    Ok(())
}

pub fn norm(page: &mut Page, a: &AnyMatrix, kind: Norm) -> Result<()> {
    match kind {
        _ if a.area() == 0 => say!(page, "There is no entry, so the norm is 0."),
        _ if a.is_vector() => of_vector(page, &parts::upright(a), kind)?,
        Norm::Frobenius => {
            say!(page, "The Frobenius norm is the length of the vector of all the entries.");
            of_vector(page, &a.reshaped(a.area(), 1, page.ctl)?, kind)?;
        }
        Norm::Power(1) => largest_sum(page, a, "column")?,
        Norm::Infinity => largest_sum(page, &a.transpose(), "row")?,
        Norm::Power(_) => {
            spectral::singular_values(page, a)?;
            say!(page, "The 2-norm is the largest singular value.");
        }
    }
    Ok(())
}

/// `value` is the condition number.
pub fn cond(page: &mut Page, a: &AnyMatrix, kind: Norm, value: Scalar) -> Result<()> {
    let (ctl, name) = (page.ctl, Formula::name("A"));
    let rule = if kind == Norm::Power(2) {
        spectral::singular_values(page, a)?;
        say!(page, "The condition number is the largest over the smallest.");
        Formula::indexed("σ", &[0]).over(Formula::indexed("σ", &[a.rows().min(a.cols()) - 1]))
    } else {
        say!(page, "The condition number is the norm of $A times that of its inverse.");
        let mut factors = Vec::new();
        for (name, value) in [(name.clone(), a.clone()), (name.clone().power(-1), inverse(a, ctl)?)] {
            page.equation([name, Formula::matrix(&value)]);
            norm(page, &value, kind)?;
            factors.push(norms::norm(&value, kind, ctl)?.into());
        }
        Formula::product(factors)
    };
    page.equation([name.under("cond"), rule, value.into()]);
    Ok(())
}
