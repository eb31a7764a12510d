//! The working of polynomial equations: substitution and factoring.

use crate::base::Result;
use crate::explain::spectrum::eigenvalues;
use crate::explain::{Formula, Page, Phrase, listed, say};
use crate::linear::varieties::{Move, PolynomialSystem};
use crate::ring::Symbol;
use crate::scalar::Scalar;

fn is_zero(p: &Scalar) -> Formula {
    Formula::from(p.clone()).equals(Formula::integer(0))
}

fn values(unknowns: &[Symbol], solution: &[Scalar]) -> Vec<Phrase> {
    let value = |(&x, value): (&Symbol, &Scalar)| match value.as_indeterminate() == Some(x) {
        true => crate::explain::phrases!["any ", value.clone()],
        false => crate::explain::phrases![Formula::has_value(x, value)],
    };
    listed(unknowns.iter().zip(solution).map(value))
}

fn show(page: &mut Page, equations: &[Scalar]) {
    page.equations(equations.iter().map(|p| vec![p.clone().into(), Formula::integer(0)]));
}

pub fn solve(page: &mut Page, system: &PolynomialSystem, moves: Vec<Move>) -> Result<()> {
    let has_several = system.unknowns.len() > 1;
    page.state_modulus(system.ring());
    say!(
        page,
        "Bring everything to one side",
        (!system.poles.is_empty()).then_some(", and clear the denominators"),
        "."
    );
    if has_several || system.equations.len() > 1 {
        show(page, &system.equations);
    }
    for own in moves {
        match own {
            Move::Solved { equation, unknown, value, left } => {
                let rest = if left.is_empty() { "." } else { ". Put that into the rest:" };
                say!(page, "From ", is_zero(&equation), " we get ", Formula::has_value(unknown, &value), rest);
                show(page, &left);
            }
            Move::Put { unknown, value, left } if !left.is_empty() => {
                say!(page, "With ", Formula::has_value(unknown, &value), ", what is left is");
                show(page, &left);
            }
            Move::Put { .. } => {}
            Move::Factored(p, factors) => {
                say!(page, "A product is zero only if a factor is, and ", p, " has the factors ", listed(factors), ".");
            }
            Move::Case(p) => say!(page, "Suppose that ", is_zero(&p), "."),
            Move::Otherwise(p) => say!(page, "Otherwise we may divide by ", p, "."),
            Move::Roots(p, x, roots) => eigenvalues::of_polynomial(page, &p, x, &roots)?,
            Move::Combined(equations) => {
                say!(page, "Subtract multiples of the equations from each other, to eliminate their leading terms:");
                show(page, &equations);
            }
            Move::Contradiction(p) => say!(page, "But ", is_zero(&p), " is false, so there is no solution here."),
            Move::Found(solution) => {
                let point = system.point(&solution);
                let pole =
                    system.poles.iter().find(|pole| pole.at(&point, page.ctl).is_ok_and(|there| there.is_zero()));
                match pole {
                    Some(pole) => say!(
                        page,
                        "Leave out ",
                        values(&system.unknowns, &solution),
                        ", since the equations divide by ",
                        pole.clone(),
                        "."
                    ),
                    None if has_several => say!(page, "That gives ", values(&system.unknowns, &solution), "."),
                    None => {}
                }
            }
        }
    }
    Ok(())
}
