//! The working of x″ = A·x by the eigenvectors of A itself, with no system of twice the size.

use super::functions::is_diagonalizable;
use crate::base::{Control, Result};
use crate::closed::functions::{cos, exp, sin};
use crate::explain::spectrum::{eigenvalues, eigenvectors};
use crate::explain::{Formula, Page, listed, say};
use crate::linear::dynamics::{FirstOrder, Problem, Time};
use crate::linear::spectrum::eigen::all_eigenvalues;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A, if the equations have that form and it has a basis of eigenvectors.
pub fn matrix(problem: &Problem, system: &FirstOrder, ctl: &Control) -> Result<Option<AnyMatrix>> {
    if !matches!(problem.time, Time::Continuous(_)) || problem.orders.iter().any(|&order| order != 2) {
        return Ok(None);
    }
    let speeds = Vec::from_iter(system.places.iter().map(|place| place + 1));
    let a = system.matrix.submatrix(&speeds, &system.places, ctl)?.lowered(ctl)?;
    Ok((system.matrix.submatrix(&speeds, &speeds, ctl)?.is_zero() && is_diagonalizable(&a, ctl)?).then_some(a))
}

/// Two solutions of u″ = value·u.
fn solutions(value: &Scalar, t: &Scalar, ctl: &Control) -> Result<[Scalar; 2]> {
    let is_negative = match value.is_constant() {
        true => value.is_real(ctl)? && value.sign(ctl)?.is_lt(),
        false => value.clone().sign_and_size().0,
    };
    let angle = if is_negative { value.neg() } else { value.clone() }.sqrt(ctl)?.mul(t, ctl)?;
    Ok(match () {
        () if value.is_zero() => [Scalar::integer(1), t.clone()],
        () if is_negative => [angle.through(cos, ctl)?, angle.through(sin, ctl)?],
        () => [angle.neg().through(exp, ctl)?, angle.through(exp, ctl)?],
    })
}

pub fn normal_modes(page: &mut Page, a: &AnyMatrix, t: Symbol, unknowns: &[Formula]) -> Result<()> {
    say!(
        page,
        "Put ",
        listed(unknowns.to_vec()),
        " in a column. Without forcing, its second derivative is $A times it."
    );
    eigenvectors::eigenvectors(page, a)?;
    let (u, value) = (Formula::name("u"), Formula::from(Scalar::indeterminate(eigenvalues::letter(a))));
    say!(
        page,
        "For an eigenvector $v with the eigenvalue ",
        value.clone(),
        ", the multiple ",
        u.clone().times(Formula::name("v")),
        " is a solution if the second derivative of $u is ",
        value.clone().times(u),
        "."
    );
    for (own, _) in all_eigenvalues(a, "solve", page.ctl)? {
        let both = listed(solutions(&own, &Scalar::indeterminate(t), page.ctl)?);
        say!(page, "For ", value.clone().equals(own.into()), ", $u is any combination of ", both, ".");
    }
    Ok(())
}
