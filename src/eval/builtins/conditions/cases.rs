//! The questions that `cases` takes, and the values of its answers.

use std::sync::Arc;

use crate::base::{Error, Result, prose, words};
use crate::eval::builtins::basic::systems::{in_parameters, matrix_system, named_values};
use crate::eval::builtins::forms::quadratic::{counts, hermitian, in_its_variables};
use crate::eval::builtins::spaces::{maps, membership, vectors};
use crate::eval::builtins::{Call, Meaning, Value, spectrum};
use crate::eval::call::{Asked, Scoped};
use crate::eval::shown::{Case, Shown};
use crate::eval::solve::dynamics;
use crate::eval::solve::equations::{check_unknowns, posed_system};
use crate::eval::working;
use crate::explain::{self, Page};
use crate::linear::Property;
use crate::linear::conditions::Condition;
use crate::linear::conditions::cases::{self, Answer, Question};
use crate::linear::forms::signature::{self, Region, Signature};
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::Clause;
use crate::value::lists::Role;

fn no_question() -> Error {
    Error::new("cases needs a call of solve, rank, rref, nullspace, inv, eigenvectors, diagonalize, signature, independent or dim, or v in U")
        .hint(prose!("write, for example, ", ["cases(rank([1, k; k, 1]))"], "; ", ["roots(p)"], " says where a determinant is 0"))
}

pub fn cases(c: &mut Call) -> Result<Shown> {
    of_argument(c, None).map(Shown::Cases)
}

pub fn work_cases(c: &mut Call, page: &mut Page) -> Result<()> {
    of_argument(c, Some(page)).map(drop)
}

fn of_argument(c: &mut Call, mut page: Option<&mut Page>) -> Result<Vec<Case>> {
    let mut all = Vec::new();
    let mut ask = |question: &mut Call| split(question, page.as_deref_mut()).map(|cases| all = cases);
    if c.host.outermost_call(&c.arguments[0], &mut ask)? { Ok(all) } else { Err(c.fault(0, no_question())) }
}

/// The pieces of the real line. Notes name those on which the form is definite or semidefinite.
fn signatures(c: &mut Call, page: Option<&mut Page>) -> Result<Vec<Case>> {
    let (a, divisors) = c.with_divisors(hermitian)?;
    let (letter, regions) = c.noting(|notes, ctl| signature::regions(&a, &divisors, &notes.conditions, ctl))?;
    if let Some(page) = page {
        working::begin(page, [&a])?;
        explain::conditions::signatures(page, &a, letter, &regions)?;
    }
    let variables = in_its_variables(c)?;
    let mut all = Vec::new();
    for Region { interval, signature, .. } in regions {
        let bounds = letter.map_or(Vec::new(), |x| interval.bounds(x));
        let typed = bounds.iter().map(|(left, sign, right)| format!("{} {sign} {}", left.brief(), right.brief()));
        let place = if bounds.is_empty() { String::new() } else { format!(" where {}", words::list(typed, "and")) };
        let is_one_sided = |found: &Signature| (found.positive == 0) != (found.negative == 0);
        c.note(signature.filter(is_one_sided).map(|found| format!("{}{place}{variables}", found.name())));
        let answer = signature.map(counts).transpose()?.ok_or(cases::POLE);
        all.push(Case { equal: Vec::new(), unequal: Vec::new(), bounds: vec![bounds], answer });
    }
    Ok(all)
}

fn split(c: &mut Call, page: Option<&mut Page>) -> Result<Vec<Case>> {
    let asked = c.builtin.asked.ok_or_else(no_question)?;
    if [Clause::OverReals, Clause::OverIntegers].into_iter().any(|over| c.closes_with(over)) {
        return Err(Error::new("cases takes no question over R or over Z"));
    }
    if asked == Asked::Signature {
        return signatures(c, page);
    }
    let (operands, divisors) = c.with_divisors(|c| match asked {
        Asked::Independent | Asked::Dimension | Asked::Membership => flattened(c, asked),
        Asked::Solve if dynamics::evolution(c)?.is_some() => {
            Err(Error::new("cases takes no differential equation or recurrence")
                .hint("solve it alone, and read what the note assumes"))
        }
        Asked::Solve => Ok(Vec::from(matrix_system(c)?)),
        Asked::Nullspace if maps::is_of_map(c) => {
            Err(no_question().hint(prose!("for a map, write ", ["cases(nullspace(matrix(T, B)))"])))
        }
        Asked::Rank | Asked::Rref | Asked::Nullspace => Ok(vec![c.matrix(0)?]),
        Asked::Inverse | Asked::Eigenvectors | Asked::Diagonalize | Asked::Signature => Ok(vec![c.square(0)?]),
    })?;
    let system = if asked == Asked::Solve { posed_system(c)? } else { None };
    let question = match (asked, &system) {
        (_, Some(posed)) => Question::Equations(&posed.system),
        (Asked::Solve, None) => Question::Solve(&operands[1]),
        (Asked::Independent, None) => Question::Independent,
        (Asked::Membership, None) => Question::Spans(&operands[1]),
        (Asked::Rank | Asked::Dimension, None) => Question::Rank,
        (Asked::Rref, None) => Question::Rref,
        (Asked::Nullspace, None) => Question::Nullspace,
        (Asked::Eigenvectors, None) => Question::Eigenvectors,
        (Asked::Diagonalize, None) => Question::Diagonalize,
        (_, None) => Question::Inverse,
    };
    let (mut all, found) = (Vec::new(), cases::cases(question, &operands[0], &divisors, c.ctl)?);
    if let Some(page) = page {
        page.given("A", &operands[0]);
        working::begin(page, [&operands[0]])?;
        explain::conditions::cases(page, question, &operands[0], &divisors, &found)?;
    }
    for cases::Case { equal, mut unequal, answer } in found {
        let (assumed, ctl) = (c.host.assumptions(), c.ctl);
        let differ = |[left, right]: &[Scalar; 2]| {
            let is_implied = |of| assumed.imply(&Condition { property: Property::Nonzero, of }, ctl);
            !assumed.0.is_empty() && left.sub(right, ctl).and_then(is_implied).unwrap_or(false)
                || left
                    .as_indeterminate()
                    .is_some_and(|x| !assumed.0.allow(&[(x, right.clone())].into(), ctl).unwrap_or(true))
        };
        if equal.iter().any(differ) {
            continue;
        }
        unequal.retain(|any| !any.iter().any(differ));
        let answer = match (answer, &system) {
            (Answer::Rank(rank), _) => Ok(Scalar::integer(rank).into()),
            (Answer::Truth(truth), _) => Ok(Value::Boolean(truth)),
            (Answer::Matrix(a), _) if asked == Asked::Nullspace => Ok(c.result(a)?.known_as(Meaning::Columns)),
            (Answer::Matrix(a), _) if asked == Asked::Rref => Ok(c.result(a)?.with_bar(c.meant(0)?.bar())),
            (Answer::Matrix(a), _) => Ok(c.result(a)?),
            (Answer::Solutions(general), Some(posed)) => {
                check_unknowns(c, posed, &general)?;
                c.noting(|notes, ctl| posed.system.assume_free_off_poles(&general, notes, ctl))?;
                Ok(named_values(c, posed, general)?)
            }
            (Answer::Solutions(general), None) => Ok(in_parameters(c, general, [&operands[0], &operands[1]])?),
            (Answer::Eigenspaces(spaces), _) => Ok(spectrum::described(c, spaces)?),
            (Answer::Diagonalization(both), _) => Ok(c.matrices(["P", "D"], |_, _| Ok(both))?),
            (Answer::None(why), _) => Err(why),
        };
        all.push(Case { equal, unequal, bounds: Vec::new(), answer });
    }
    Ok(all)
}

/// The columns of a list of vectors. For `v in U`, those of U and then that of v.
fn flattened(c: &mut Call, asked: Asked) -> Result<Vec<Arc<AnyMatrix>>> {
    let ctl = c.ctl;
    let (families, notes) = c.aside(|c| match asked {
        Asked::Membership => membership::spanned(c).map(|[v, space]| (space, Some(v))),
        Asked::Dimension => Ok((vectors::dimensioned(c)?, None)),
        _ => Ok((c.family(0..c.count(), Role::Ordered)?, None)),
    });
    let (family, vector) = families?;
    if let Some(factor) = notes.assumed().first() {
        return Err(Error::new(format!(
            "these vectors were found assuming {} ≠ 0, so their cases are lost",
            factor.brief()
        ))
        .hint(
            "cases cannot see inside exp, a power or a root: ask without it, and try each value in the note with subs",
        )
        .hint(prose!(
            "for a subspace, ask about the vectors or the matrix that it came from, as in ",
            ["cases(nullspace(matrix(T, B)))"]
        )));
    }
    c.host.state().notes.append(notes);
    // A function may have poles.
    if let Some(divisors) = &mut c.host.state().divisors {
        divisors.retain(|divisor| divisor.symbols().is_disjoint(&family.variables));
    }
    let all = vector.as_ref().map_or_else(|| Ok(family.clone()), |v| family.followed_by(v, ctl))?.flat(ctl)?.matrix;
    let parts = [0..family.count(), family.count()..all.cols()];
    parts.into_iter().map(|part| all.columns(&Vec::from_iter(part), ctl).map(Arc::new)).collect()
}
