//! The solutions of equations that are not linear, as a value, with a working and a mark.

use super::capitals;
use super::equations::{Curved, Written};
use super::inequalities::Test;
use crate::base::{Error, Result, unless_refused};
use crate::closed::signs::{self, Signs};
use crate::eval::call::{Call, Scoped};
use crate::eval::marks::{self, Mark, right, unclear, wrong};
use crate::eval::working;
use crate::explain::{self, Page, say};
use crate::linear::conditions::signs::Assumptions;
use crate::linear::varieties::{Solution, covers, is_family};
use crate::linear::{Conditions, Property};
use crate::ring::Symbol;
use crate::scalar::{Scalar, Substitution};
use crate::syntax::Clause;
use crate::value::{Meaning, Value};

const MOST_MOVES: usize = 60;

/// The inequalities beside the equations, in the unknowns.
fn inequalities(c: &mut Call, unknowns: &[Symbol]) -> Result<Vec<Test>> {
    let written = Written::of(c.arguments)?.map(|own| own.inequalities).unwrap_or_default();
    let outer = c.host.bind(unknowns.iter().map(|&x| (x.name().into(), Scalar::indeterminate(x).into())).collect());
    let tests = Test::with_poles(c, &written);
    c.host.unbind(outer);
    tests
}

/// What the assumptions on the unknowns still ask of a solution. `None` if they rule it out.
pub fn proviso(c: &mut Call, unknowns: &[Symbol], solution: &[Scalar]) -> Result<Option<Conditions>> {
    let (assumed, ctl) = (c.in_force(), c.ctl);
    let own = assumed.0.about(unknowns.iter().copied().collect());
    if own.is_empty() || solution.iter().any(|value| value.ring().moduli().is_some()) {
        return Ok(Some(Conditions::default()));
    }
    let values = unknowns.iter().copied().zip(solution.iter().cloned());
    let point = Substitution::from_iter(values.filter(|(x, value)| value.as_indeterminate() != Some(*x)));
    for (x, value) in point.iter().filter(|(x, value)| assumed.real_letters().contains(x) && !value.is_constant()) {
        if !value.imag(ctl)?.is_zero() {
            return Err(Error::new(format!("cannot tell where {x} = {} is real, as is assumed", value.brief()))
                .hint("close the call with over R, if all the unknowns are real"));
        }
    }
    let Some(left) = unless_refused(own.at(&point, ctl))? else { return Ok(None) };
    let mut open = Conditions::default();
    for condition in left.iter() {
        if assumed.contradict(condition, ctl)? {
            return Ok(None);
        }
        if !assumed.imply(condition, ctl)? {
            open.insert(condition.property, condition.of.clone());
        }
    }
    Ok(Some(open))
}

fn found(c: &mut Call, Curved { system, .. }: &Curved) -> Result<Vec<Solution>> {
    let (ctl, unknowns, assumed) = (c.ctl, &system.unknowns, c.in_force().0);
    let (tests, over_z) = (inequalities(c, unknowns)?, c.closes_with(Clause::OverIntegers));
    let is_ordered = |test: &Test| !matches!(test, Test::Sign(_, Signs::NONZERO));
    let is_real = c.closes_with(Clause::OverReals)
        || tests.iter().any(is_ordered)
        || system.ring().moduli().is_none() && c.are_assumed_real(unknowns);
    if (is_real || over_z) && system.ring().moduli().is_some() {
        return Err(Error::new(
            "these equations have a modulus, so their solutions are neither real numbers nor integers",
        ));
    }
    let mut all = c.noting(|notes, ctl| system.solve(notes, ctl))?;
    let had_any = !all.is_empty();
    if is_real {
        all = c.noting(|notes, ctl| system.real_ones(all, &assumed, notes, ctl))?;
    }
    let (mut kept, mut provisos) = (Vec::new(), Vec::new());
    for solution in all {
        if over_z && !solution.iter().all(Scalar::is_number) {
            return Err(Error::new(
                "over Z, equations that are not linear must have finitely many complex solutions, and no parameter",
            ));
        }
        let (point, mut known) = (system.point(&solution), assumed.clone());
        known.insert_letters(Property::Real, solution.iter().flat_map(Scalar::symbols).filter(|_| is_real));
        let (known, mut last) = (Assumptions(known), Scalar::integer(0));
        let signs = &mut |gap: &Scalar| {
            let Some(there) = unless_refused(gap.at(&point, ctl))? else { return Ok(Signs::NONE) };
            last = there.clone();
            if there.is_constant() && !there.is_real(ctl)? { Ok(Signs::NONZERO) } else { known.signs(&there, ctl) }
        };
        let mut is_kept = !over_z || solution.iter().all(|a| a.as_integer().is_some());
        for test in &tests {
            match test.holds(signs)? {
                Some(holds) => is_kept &= holds,
                None if is_family(&solution, unknowns) => {
                    return Err(Error::new("inequalities can pick only among finitely many solutions"));
                }
                None => return Err(signs::needed(&last.brief())),
            }
        }
        if is_kept && let Some(proviso) = proviso(c, unknowns, &solution)? {
            kept.push(solution);
            provisos.push(proviso);
        }
    }
    // A note speaks of the whole answer, so it cannot state what only some solutions need.
    for condition in provisos.iter().flat_map(Conditions::iter) {
        if !provisos.iter().all(|own| own.iter().any(|other| other == condition)) {
            return Err(signs::needed(&condition.of.brief()));
        }
        c.host.state().notes.conditions.insert(condition.property, condition.of.clone());
    }
    let kind = match () {
        () if !kept.is_empty() => return Ok(kept),
        () if !had_any => return Err(Error::absent("no solution: no numbers meet these equations")),
        () if over_z => "an integer one",
        () if tests.is_empty() && is_real => "real",
        () => "within the inequalities and the assumptions",
    };
    Err(Error::absent(format!("no solution: of the complex ones, none is {kind}")))
}

pub fn solutions(c: &mut Call, curved: &Curved) -> Result<Value> {
    let ctl = c.ctl;
    let labelled = |own: &Solution| capitals::labelled(&curved.capitals, &curved.system.unknowns, own, ctl);
    let all = found(c, curved)?.iter().map(labelled).collect::<Result<Vec<_>>>()?;
    Ok(Value::list(all)?.known_as(Meaning::Branches))
}

pub fn work(c: &mut Call, curved: &Curved, page: &mut Page) -> Result<()> {
    let system = &curved.system;
    let is_small = system.unknowns.len() <= 4 && system.equations.iter().all(|p| p.as_quotient().0.total_degree() <= 8);
    let moves = is_small.then(|| system.by_hand(c.ctl)).transpose()?.filter(|moves| moves.len() <= MOST_MOVES);
    let moves = moves.ok_or_else(|| working::only_for("polynomial equations that are few and short"))?;
    explain::basic::varieties::solve(page, system, moves)?;
    let is_narrowed = c.has_clause() || !inequalities(c, &system.unknowns)?.is_empty();
    if is_narrowed || !c.host.assumptions().0.letters().is_disjoint(&system.unknowns.iter().copied().collect()) {
        say!(page, "Keep those that are of the kind asked for.");
    }
    Ok(())
}

/// The solutions that an answer lists, each with the entries of `like`.
fn listed(like: &Value, answer: &Value, c: &Call) -> Result<Option<Vec<Solution>>> {
    let count = like.scalars().len();
    let one =
        |own: &Value| Ok(Some(marks::unknowns::arranged(like, own, c.ctl)?.scalars()).filter(|all| all.len() == count));
    match answer.plain() {
        Value::Tuple(all)
            if all.values().all(|own| matches!(own, Value::Tuple(_) | Value::Matrix(_)))
                && one(answer)?.is_none_or(|_| all.parts().len() == 1) =>
        {
            all.values().map(one).collect()
        }
        _ if count == 1 => Ok(Some(answer.scalars().into_iter().map(|own| vec![own]).collect())),
        _ => Ok(one(answer)?.map(|only| vec![only])),
    }
}

pub fn judge(c: &mut Call, curved: &Curved, answer: &Value) -> Result<Mark> {
    let (ctl, system) = (c.ctl, &curved.system);
    let so_far = c.host.state().notes.conditions.clone();
    let ours = c.scoped(|state| &mut state.notes.conditions, so_far, |c| found(c, curved)).0?;
    let Value::Tuple(all) = c.run()?.into_plain() else { return unclear("there is nothing to compare with") };
    let Some(theirs) = listed(&all.parts()[0].value, answer, c)? else {
        return wrong("each solution needs a value for each unknown");
    };
    let lies_in = |own: &Solution, others: &[Solution]| {
        others.iter().try_fold(false, |any, other| Ok::<_, Error>(any || covers(other, own, &system.unknowns, ctl)?))
    };
    for (own, k) in theirs.iter().zip(1..) {
        let point = system.point(own);
        let is_zero = |p: &Scalar| p.at(&point, ctl).map(|there| there.is_zero());
        let which = if theirs.len() == 1 { "it".into() } else { format!("solution {k}") };
        if let Some(equation) =
            system.equations.iter().map(is_zero).collect::<Result<Vec<_>>>()?.iter().position(|holds| !holds)
        {
            return wrong(format!("{which} does not solve equation {}", equation + 1));
        }
        if system.poles.iter().map(is_zero).collect::<Result<Vec<_>>>()?.contains(&true) {
            return wrong(format!("{which} makes a denominator zero"));
        }
        if !lies_in(own, &ours)? && !ours.iter().any(|other| is_family(other, &system.unknowns)) {
            return wrong(format!("{which} solves the equations, but is not of the kind asked for"));
        }
    }
    let has_letters = theirs.iter().flatten().any(|own| !own.symbols().is_empty());
    for own in &ours {
        match () {
            () if lies_in(own, &theirs)? => {}
            () if has_letters => {
                return unclear(
                    "these are solutions, but with other free letters than ours it is not seen whether they are all",
                );
            }
            () if own.iter().any(|a| a.is_constant() && !a.is_real(ctl).unwrap_or(true)) => {
                return wrong("these are solutions, but some are missing; complex ones count");
            }
            () => return wrong("these are solutions, but some are missing"),
        }
    }
    right("these are all the solutions")
}
