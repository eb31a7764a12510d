//! The working of a particular solution, by undetermined coefficients.

use crate::base::{Control, Result};
use crate::explain::{Formula, Page, say};
use crate::linear::dynamics::{Problem, Time};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};

/// A longer trial solution is not written out.
const MOST_TERMS: usize = 12;

/// The left side of the one equation, at y. A recurrence has its first column at n.
fn left_side(problem: &Problem, y: &Scalar, ctl: &Control) -> Result<Scalar> {
    let (mut sum, mut advanced) = (Scalar::integer(0), y.clone());
    for c in problem.coefficients.scalars() {
        sum = sum.add(&c.mul(&advanced, ctl)?, ctl)?;
        advanced = problem.time.advanced(&advanced, ctl)?;
    }
    Ok(sum)
}

/// The terms of p, and of all that it advances to, but for those that solve the equation without forcing.
fn trial_terms(problem: &Problem, p: &Scalar, ctl: &Control) -> Result<Option<Vec<Scalar>>> {
    let is_time = |x| x == problem.time.letter();
    let (mut terms, mut count) = (vec![p.clone()], 0);
    while terms.len() > count {
        if terms.len() > MOST_TERMS {
            return Ok(None);
        }
        count = terms.len();
        let advanced = terms.iter().map(|term| problem.time.advanced(term, ctl)).collect::<Result<Vec<_>>>()?;
        let common = Scalar::in_common_terms(&[terms, advanced].concat(), &is_time, ctl)?;
        terms = common.into_iter().map(|(function, _)| function).collect();
    }
    let mut kept = Vec::new();
    for term in terms {
        if !left_side(problem, &term, ctl)?.is_zero() {
            kept.push(term);
        }
    }
    Ok(Some(kept))
}

/// For a single unknown, which is written as `unknown`.
pub fn of_one_equation(page: &mut Page, problem: &Problem, unknown: &Formula, p: &Scalar) -> Result<()> {
    let (ctl, x) = (page.ctl, problem.time.letter());
    let Some(terms) = trial_terms(problem, p, ctl)? else {
        result(page, problem, p.clone().into());
        return Ok(());
    };
    let letter = Formula::free_letter(&["b", "d", "u", "B"], &[&problem.coefficients, &problem.forcing]);
    let weights = Vec::from_iter((1..=terms.len()).map(|k| Symbol::quoted(&format!("{letter}{k}"))));
    let weighted = |(&b, term): (&Symbol, &Scalar)| Scalar::indeterminate(b).mul(term, ctl);
    let parts = weights.iter().zip(&terms).map(weighted).collect::<Result<Vec<_>>>()?;
    let trial = parts.iter().try_fold(Scalar::integer(0), |sum, part| sum.add(part, ctl))?;
    say_form(page, problem, ":");
    page.equation([unknown.clone(), Formula::sum(parts.into_iter().map(|part| (false, part.into())))]);

    let mut right = problem.forcing.entry(0, 0);
    if let Time::Discrete(_) = problem.time {
        right = (0..problem.orders[0]).try_fold(right, |a, _| problem.time.advanced(&a, ctl))?;
        let latest = Scalar::indeterminate(x).add(&Scalar::integer(problem.orders[0]), ctl)?;
        say!(page, "Put it into the equation, written with its latest term at ", latest, ":");
    } else {
        say!(page, "Put it into the equation:");
    }
    let sides = [left_side(problem, &trial, ctl)?, right];
    page.equation(sides.clone().map(Formula::from));

    say!(page, "Compare the coefficients of like terms:");
    let compared = Scalar::in_common_terms(&sides, &|y| y == x, ctl)?;
    page.equations(compared.iter().map(|(_, own)| {
        let side = |k| own.iter().find(|(side, _)| *side == k).map_or(Scalar::integer(0), |(_, c)| c.clone());
        vec![side(0).into(), side(1).into()]
    }));
    say!(page, "That leaves the particular solution");
    page.equation([unknown.clone(), p.clone().into()]);
    Ok(())
}

pub fn of_system(page: &mut Page, problem: &Problem, p: &AnyMatrix) {
    result(page, problem, Formula::matrix(p));
}

fn result(page: &mut Page, problem: &Problem, p: Formula) {
    say_form(page, problem, ". Comparing coefficients gives the particular solution");
    page.equation([p]);
}

fn say_form(page: &mut Page, problem: &Problem, ending: &str) {
    say!(
        page,
        "For the forcing, try a solution of its own form, times a power of ",
        Scalar::indeterminate(problem.time.letter()),
        format!(" where that solves the equation without it{ending}")
    );
}
