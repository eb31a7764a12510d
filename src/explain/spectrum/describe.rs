//! The working behind `describe`: what is computed, and the test that each property has to pass.

use super::eigenvalues;
use super::eigenvectors::{Spaces, spaces_of};
use crate::base::{Result, words};
use crate::explain::basic::{determinant, elimination};
use crate::explain::spaces::vectors::Letters;
use crate::explain::{Formula, Page, Unary, say};
use crate::linear::has_field;
use crate::linear::spectrum::eigen::Eigenspace;
use crate::scalar::AnyMatrix;

pub fn describe(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let is_in_a_field = has_field(&a.ring(), page.ctl)?;
    if is_in_a_field {
        elimination::rank(page, a)?;
    }
    if a.rows() != a.cols() {
        say!(page, "The matrix is not square, so it has none of the other properties.");
        return Ok(());
    }
    let needed = if is_in_a_field { "is not 0" } else { "is a unit" };
    say!(page, format!("The matrix is invertible if its determinant {needed}."));
    determinant::by_hand(page, a)?;
    if is_in_a_field {
        spectrum(page, a)?;
    }
    products(page, a)?;
    say!(page, "It is nilpotent if some power is 0, and its order is the least exponent above 0 that gives $I.");
    if a.ring().moduli().is_none() {
        say!(
            page,
            "It is stochastic if no entry is negative and all its rows, or all its columns, add up to 1. It is regular if \
             some power has only positive entries, and positive definite if it is Hermitian with positive eigenvalues."
        );
    }
    Ok(())
}

/// The eigenvalues, and the eigenvectors of those that are repeated.
fn spectrum(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let Some(roots) = eigenvalues::of_a(page, a)? else {
        say!(page, "Where this polynomial has as many different roots as its degree, $A is diagonalizable.");
        return Ok(());
    };
    if roots.rest.is_some() {
        say!(page, "Not every eigenvalue lies in this field, so $A is not diagonalizable over it.");
        return Ok(());
    }
    let repeated = Vec::from_iter(roots.found.into_iter().filter(|(_, times)| *times > 1));
    if repeated.is_empty() {
        let reason = if a.ring().has_indeterminates() { "Where no two are equal," } else { "None is repeated, so" };
        say!(page, reason, " $A is diagonalizable.");
        return Ok(());
    }
    say!(
        page,
        "$A is diagonalizable if each repeated eigenvalue has as many independent eigenvectors as its multiplicity."
    );
    let mut spaces = Spaces::new(Formula::name("A"), a, Letters::V);
    for Eigenspace { value, multiplicity, basis } in spaces_of(page, a, repeated)? {
        spaces.work(page, &value, &basis)?;
        say!(page, format!("That is {} for multiplicity {multiplicity}.", words::count(basis.cols(), "eigenvector")));
    }
    Ok(())
}

/// The properties that are equations in A.
fn products(page: &mut Page, a: &AnyMatrix) -> Result<()> {
    let (ctl, name, transpose) = (page.ctl, Formula::name("A"), a.transpose());
    mirrored(page, a, (Unary::Transpose, &transpose), ["symmetric", "orthogonal"])?;
    if a.ring().moduli().is_none() {
        let adjoint = a.hermitian(ctl)?;
        match adjoint.first_difference(&transpose, ctl)? {
            None => say!(page, "It is real, so Hermitian means symmetric, and unitary means orthogonal."),
            Some(_) => mirrored(page, a, (Unary::ConjugateTranspose, &adjoint), ["Hermitian", "unitary"])?,
        }
    }
    say!(page, "It is a projection if ", name.clone().power(2).equals(name.clone()), ".");
    page.equation([name.power(2), Formula::matrix(&a.mul(a, ctl)?)]);
    Ok(())
}

/// With the names for a matrix that is its own mirror image, and for one whose mirror image is its inverse.
fn mirrored(page: &mut Page, a: &AnyMatrix, (mark, image): (Unary, &AnyMatrix), names: [&str; 2]) -> Result<()> {
    let name = Formula::name("A");
    let (mirror, [equal, inverse]) = (name.clone().marked(mark), names);
    let product = mirror.clone().times(name.clone());
    say!(
        page,
        format!("$A is {equal} if "),
        mirror.clone().equals(name),
        format!(", and {inverse} if "),
        product.clone().equals(Formula::name("I")),
        "."
    );
    page.equations([vec![mirror, Formula::matrix(image)], vec![product, Formula::matrix(&image.mul(a, page.ctl)?)]]);
    Ok(())
}
