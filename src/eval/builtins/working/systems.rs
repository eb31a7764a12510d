//! The working of row reduction, inverses, systems and normal forms.

use super::{Call, Value, begin, begin_system, in_a_field, matrix, printed, square_in_a_field, workings};
use crate::base::Result;
use crate::eval::builtins::maps;
use crate::eval::builtins::systems::{matrix_system, right_side};
use crate::eval::solve::dynamics::evolution;
use crate::eval::solve::equations::{Posed, posed_system};
use crate::explain::{self, Formula, Page};
use crate::linear;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};

pub fn rref(c: &mut Call, page: &mut Page) -> Result<()> {
    let (a, bar) = c.augmented(0)?;
    in_a_field(c, page)?;
    explain::basic::elimination::rref(page, &a, bar)
}

pub fn inv(c: &mut Call, page: &mut Page) -> Result<()> {
    inverse(&*c.square(0)?, page)
}

/// A 2×2 matrix has its formula. Otherwise by elimination for numbers in a field. With indeterminates or
/// zero divisors, through the adjoint.
pub fn inverse(a: &AnyMatrix, page: &mut Page) -> Result<()> {
    begin(page, [a])?;
    page.given("A", a);
    if a.rows() == 2 || a.ring().has_indeterminates() || !linear::has_field(&a.ring(), page.ctl)? {
        return explain::basic::adjoint::inverse(page, a);
    }
    explain::basic::elimination::inverse(page, a)
}

pub fn cramer(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = c.square(0)?;
    let [a, b] = begin_system(page, &a, &*right_side(c, &a)?)?;
    explain::basic::adjoint::cramer(page, &a, &b)
}

pub fn solve(c: &mut Call, page: &mut Page) -> Result<()> {
    if let Some(evolution) = evolution(c)? {
        return super::dynamics::solve(c, &evolution, page);
    }
    let [a, b] = matrix_system(c)?;
    system(c, &a, &b, page)
}

pub fn nullspace(c: &mut Call, page: &mut Page) -> Result<()> {
    if maps::is_of_map(c) {
        return super::spaces::kernel(c, page);
    }
    let a = c.matrix(0)?;
    system(c, &a, &linear::no_columns(&a, c.ctl)?, page)
}

fn system(c: &mut Call, given: &AnyMatrix, b: &AnyMatrix, page: &mut Page) -> Result<()> {
    let [a, b] = begin_system(page, given, b)?;
    let (ring, ctl, equations) = (a.ring(), page.ctl, posed_system(c)?);
    if let Some(Posed { system, capitals, equated }) = equations.as_deref() {
        let mut entries = system.unknowns.iter().copied().map(Scalar::indeterminate);
        for capital in capitals {
            let entries = Vec::from_iter(entries.by_ref().take(capital.shape.entries()));
            if let Value::Matrix(x) = capital.with_entries(&entries, ctl)? {
                explain::spaces::matrix_unknown(page, &capital.name, &x);
            }
        }
        if let Some(flat) = equated {
            explain::spaces::equate(page, flat);
        } else if !capitals.is_empty() {
            explain::say!(page, "Multiply out, and compare the two sides entry by entry.");
        }
        explain::basic::systems::standard_form(page, &a, &b, &system.unknowns);
    }
    if linear::has_field(&ring, ctl)? {
        return match equations {
            Some(posed) => explain::basic::systems::equations(page, &a, &b, &posed.system.unknowns),
            None if b.cols() == 0 => explain::basic::systems::nullspace(page, &a),
            None => explain::basic::systems::solve(page, &a, &b, printed(c)?.as_deref()),
        };
    }
    if equations.is_some() {
        explain::say!(page, "Their coefficients are the matrix $A, and their right sides the column $b.");
    }
    let letter = Formula::unknown_letter(&[&a, &b]);
    match given.ring().join(&ring.least())? {
        AnyRing::Residues(r) if ring.has_indeterminates() => {
            explain::say!(page, "Each monomial of $b is solved for on its own, from the same reduced rows.");
            explain::basic::modular::solve(
                page,
                letter,
                &*a.over(&r, ctl)?,
                &*linear::no_columns(&a, ctl)?.over(&r, ctl)?,
            )
        }
        AnyRing::Residues(r) => explain::basic::modular::solve(page, letter, &*a.over(&r, ctl)?, &*b.over(&r, ctl)?),
        _ if a.rows() == a.cols() => explain::basic::adjoint::solve(page, &a, &b),
        _ => Ok(()),
    }
}

pub fn colspace(c: &mut Call, page: &mut Page) -> Result<()> {
    if maps::is_of_map(c) {
        return super::spaces::image(c, page);
    }
    spanned(c, page, "column", explain::basic::elimination::colspace)
}

pub fn rowspace(c: &mut Call, page: &mut Page) -> Result<()> {
    spanned(c, page, "row", explain::basic::echelon::rowspace)
}

/// The space that each `line` of a matrix lies in. Over a field, `work` finds a basis.
fn spanned(c: &mut Call, page: &mut Page, line: &str, work: fn(&mut Page, &AnyMatrix) -> Result<()>) -> Result<()> {
    if !linear::is_composite(&c.matrix(0)?.ring()) {
        let a = in_a_field(c, page)?;
        return work(page, &a);
    }
    matrix(c, page).and_then(|_| c.run())?;
    explain::say!(
        page,
        format!("Mod a composite there need be no basis. Keep each {line} that is no combination of those before it.")
    );
    Ok(())
}

workings! {
    rank: in_a_field => explain::basic::elimination::rank,
    det_gauss: square_in_a_field => explain::basic::elimination::det,
    lu: in_a_field => explain::forms::normal_forms::lu,
    hermite: matrix => explain::forms::normal_forms::hermite,
    smith: matrix => explain::forms::normal_forms::smith,
}
