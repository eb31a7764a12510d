//! Linear systems.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::Arrange;
use crate::base::{Error, Result, prose, words};
use crate::eval::builtins::spaces::maps;
use crate::eval::builtins::{Builtin, Call, Meaning, Value};
use crate::eval::call::{Arguments, Asked, Judge};
use crate::eval::marks::Mark;
use crate::eval::solve::dynamics::{self, Evolution, evolution};
use crate::eval::solve::equations::Written;
use crate::eval::solve::equations::{Posed, check_unknowns, hidden_unknowns, posed_system};
use crate::eval::solve::equations::{Problem, problem};
use crate::eval::solve::{capitals, inequalities, polynomials};
use crate::eval::{marks, working};
use crate::explain::basic::board::Exercise;
use crate::explain::dynamics::equations::Names;
use crate::explain::{self, Formula, Page};
use crate::linear::Property;
use crate::linear::dynamics::Time;
use crate::linear::forms::lattices;
use crate::linear::{self, General, Notes};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::Clause;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin::new(
        "solve",
        &[1, 2],
        &["solve(A, b)", "solve([A | b])", "solve(x + y = 3, x - y = 1)", "solve(k*x = 1, [x])"],
        "Every X with A*X == b, also written A\\b: the one solution, or the general one in parameters t1, t2, …. \
         For linear equations, a tuple with the value of each unknown, which may be a matrix, or a function as in dsolve. \
         For polynomial ones, a tuple of such. It also solves inequalities in one letter, and closes with over R or over Z.",
        ["solve([1, 1; 2, 2], [1; 2])", "[-t1 + 1; t1]"],
        solve,
    ).sparse()
    .on_board(Exercise::System)
    .judged(Judge::Set(judge_solutions))
    .in_cases(Asked::Solve)
    .taking(Arguments::Equations)
    .or_more()
    .uniform()
    .closing(&[Clause::ForAll, Clause::Shape, Clause::OverReals, Clause::OverIntegers])
    .worked(work_solve),
    Builtin::new(
        "dsolve",
        &[1, 2],
        &["dsolve(y' = 2y, y(0) = 1)", "dsolve(a(n + 1) = 2a(n))"],
        "solve, for differential equations and recurrences with constant coefficients. Here X' is a derivative even \
         for a capital, and no transpose.",
        ["dsolve(y' = 2y, y(0) = 1)", "(y = exp(2*t),)"],
        solve,
    )
    .on_board(Exercise::System)
    .judged(Judge::Set(marks::sets::evolution))
    .taking(Arguments::Evolutions)
    .or_more()
    .also(&["rsolve"])
    .worked(work_solve),
    Builtin::new(
        "cramer",
        &[2],
        &["cramer(A, b)"],
        "The solution of A*X == b by Cramer's rule, for an invertible A.",
        ["cramer([2, 1; 1, 3], [3; 5])", "[4/5; 7/5]"],
        cramer,
    )
    .judged(Judge::Unique(marks::unique::entries))
    .uniform()
    .worked(work_cramer),
    Builtin::new(
        "nullspace",
        &[1, 2],
        &["nullspace(A)", "nullspace(T, V)"],
        "The subspace of all x with A*x == 0. As a matrix, its columns generate it, and over a field they are a basis. \
         For your linear function T, the subspace of V that it takes to zero.",
        ["nullspace([1, 2; 2, 4])", "[-2; 1]"],
        |c| {
            if maps::is_of_map(c) {
                return maps::kernel(c);
            }
            let a = c.matrix(0)?;
if is_over_integers(c) {
    let kernel = lattices::solve(&a, &linear::no_columns(&a, c.ctl)?, c.ctl)?.map(|general| general.kernel);
    return c.result(kernel.ok_or_else(no_integers)?);
}
let kernel = c.noting(|notes, ctl| linear::nullspace(&a, notes, ctl))?;
            Ok(c.result(kernel)?.known_as(Meaning::Columns))
        },
    ).sparse()
    .on_board(Exercise::Matrix)
    .judged(Judge::Set(|c, answer| if is_over_integers(c) { marks::lattices::basis(&c.run()?, answer, c.ctl) } else { marks::sets::nullspace(c, answer) }))
    .in_cases(Asked::Nullspace)
    .also(&["null", "kernel", "ker"])
.closing(&[Clause::FunctionsOf, Clause::OverIntegers])
    .worked(work_nullspace),
];

fn solve(c: &mut Call) -> Result<Value> {
    let has_unit =
        !c.host.is_letter("i") && !c.host.is_assigned("i") && c.arguments.iter().any(|argument| argument.mentions("i"));
    solution(c).map_err(|error| match error {
        _ if !error.is_refusal() => error,
        _ if has_unit => error
            .hint(prose!("i is the imaginary unit here; to solve for it, list the unknowns last, as in ", ["[i, v]"])),
        _ => dynamics::with_hints_on_derivatives(c, error),
    })
}

/// The real parts of the rows, and then their imaginary parts.
fn in_real_parts(a: &AnyMatrix, ctl: &crate::base::Control) -> Result<Arc<AnyMatrix>> {
    let parts = [a.map(ctl, |own| own.real(ctl))?.transpose(), a.map(ctl, |own| own.imag(ctl))?.transpose()];
    Ok(Arc::new(parts[0].beside(&parts, ctl)?.transpose()))
}

fn is_over_integers(c: &Call) -> bool {
    c.closes_with(Clause::OverIntegers)
}

fn no_integers() -> Error {
    Error::absent("no solution: no integers meet these equations")
}

fn meet_assumptions(c: &mut Call, posed: &Posed, values: &[Scalar]) -> Result<()> {
    let proviso = polynomials::proviso(c, &posed.system.unknowns, values)?;
    let proviso =
        proviso.ok_or_else(|| Error::absent("no solution: what solves the equations breaks the assumptions"))?;
    c.host.state().notes.conditions.append(&proviso);
    Ok(())
}

/// Whether equations with rational numbers have unknowns that are all assumed to be integers.
fn is_of_integers(c: &Call, Posed { system, .. }: &Posed) -> bool {
    c.are_assumed_integers(&system.unknowns) && system.a.is_rational() && system.b.is_rational() && !system.has_poles()
}

fn asks_for_integers(c: &Call, problem: Option<&Problem>) -> bool {
    matches!(problem, Some(Problem::Linear(posed)) if is_of_integers(c, posed)) || is_over_integers(c)
}

/// With integer parameters.
fn integer_solutions(c: &mut Call) -> Result<Value> {
    let ([a, b], posed) = (matrix_system(c)?, posed_system(c)?);
    let general = lattices::solve(&a, &b, c.ctl)?.ok_or_else(no_integers)?;
    let is_taken = |t: &Symbol| posed.as_ref().is_some_and(|own| own.system.unknowns.contains(t));
    let all = general.with_parameters(fresh_parameters(c, [&a, &b]).filter(|t| !is_taken(t)), c.ctl)?;
    c.host.state().notes.conditions.insert_letters(Property::Integer, all.symbols());
    let plain = match &posed {
        Some(posed) if !posed.system.has_poles() => {
            let values = all.listed(c.ctl)?;
            meet_assumptions(c, posed, &values)?;
            labelled(c, posed, &values)?
        }
        Some(_) => return Err(Error::new("over Z, the equations may not divide by an unknown")),
        None => c.result(all)?,
    };
    Ok(plain.known_as(Meaning::Lattice))
}

fn solution(c: &mut Call) -> Result<Value> {
    if inequalities::are_posed(c.arguments) {
        return Err(inequalities::no_value());
    }
    if let Some(evolution) = dynamics::evolution(c)? {
        if is_over_integers(c) {
            return Err(Error::new("over Z is for equations without derivatives or terms of a sequence"));
        }
        return dynamics::solutions(c, &evolution);
    }
    match problem(c)? {
        Some(Problem::Curved(curved)) => return polynomials::solutions(c, &curved),
        linear if asks_for_integers(c, linear.as_ref()) => return integer_solutions(c),
        _ => {}
    }
    if let Some(posed) = posed_system(c)? {
        let system = &posed.system;
        let general = match c.noting(|notes, ctl| system.solve(notes, ctl)) {
            Err(error) if error.is_refusal() => return Err(hidden_unknowns(c).into_iter().fold(error, Error::hint)),
            general => general?,
        };
        check_unknowns(c, &posed, &general)?;
        let value = named_values(c, &posed, general)?;
        meet_assumptions(c, &posed, &value.scalars())?;
        return Ok(value);
    }
    let [mut a, mut b] = matrix_system(c)?;
    if c.closes_with(Clause::OverReals) {
        [a, b] = [in_real_parts(&a, c.ctl)?, in_real_parts(&b, c.ctl)?];
    }
    match c.noting(|notes, ctl| linear::solve(&a, &b, notes, ctl))? {
        Some(general) => in_parameters(c, general, [&a, &b]),
        None => Err(linear::no_solution(&a.ring().join(&b.ring())?)),
    }
}

fn judge_solutions(c: &mut Call, answer: &Value) -> Result<Mark> {
    let is_rewritten = |posed: Arc<Posed>| !posed.capitals.is_empty() || posed.equated.is_some();
    if evolution(c)?.is_some() {
        return marks::sets::evolution(c, answer);
    }
    match problem(c)? {
        Some(Problem::Curved(curved)) => return polynomials::judge(c, &curved, answer),
        linear if asks_for_integers(c, linear.as_ref()) => return marks::lattices::solutions(&c.run()?, answer, c.ctl),
        _ => {}
    }
    if posed_system(c)?.is_some_and(is_rewritten) {
        return marks::sets::meant(c, answer);
    }
    let [a, b] = matrix_system(c)?;
    marks::sets::system([&a, &b], &c.run()?, answer, c.ctl)
}

fn labelled(c: &Call, Posed { system, capitals, .. }: &Posed, values: &[Scalar]) -> Result<Value> {
    capitals::labelled(capitals, &system.unknowns, values, c.ctl)
}

/// A tuple with the value of each unknown.
pub fn named_values(c: &Call, posed @ Posed { system, capitals, .. }: &Posed, general: General) -> Result<Value> {
    let mut fresh = fresh_parameters(c, [&system.a, &system.b]).filter(|t| !system.unknowns.contains(t));
    let values = match capitals.is_empty() {
        true => system.values(general, &mut fresh, c.ctl)?,
        false => general.with_parameters(fresh, c.ctl)?.listed(c.ctl)?,
    };
    let (plain, given) = (labelled(c, posed, &values)?, &system.a.symbols() | &system.b.symbols());
    let free = &plain.symbols() - &given;
    Ok(Value::solutions(plain, free, given, []))
}

/// The A and b of a call of `solve`, which may be written as equations. Other programs take
/// `solve([x + y - 1, x - y], [x, y])` for equations, and so it is refused: as A and b it would answer another question.
pub fn matrix_system(c: &mut Call) -> Result<[Arc<AnyMatrix>; 2]> {
    if let Some(posed) = posed_system(c)? {
        return Ok([&posed.system.a, &posed.system.b].map(|side| Arc::new(side.clone())));
    }
    let has_clause = c.has_clause() && !is_over_integers(c) && !c.closes_with(Clause::OverReals);
    if c.count() == 1
        && !has_clause
        && let Value::Matrix(both) = c.value(0)?
    {
        let refusal = || {
            Error::new("solve needs a right-hand side").hint(prose!(
                "write ",
                ["solve(A, b)"],
                ", or put a bar before it: ",
                ["solve([A | b])"]
            ))
        };
        let bar = c.meant(0)?.bar().ok_or_else(refusal)?;
        let side = |places| both.columns(&Vec::from_iter(places), c.ctl)?.lowered(c.ctl).map(Arc::new);
        return Ok([side(0..bar)?, side(bar..both.cols())?]);
    }
    let write_equations = |why: &str| {
        Error::new(why).hint(prose!("write each equation with its =, as in ", ["solve(x + y - 1 = 0, x - y - 3 = 0)"]))
    };
    if c.count() != 2 || has_clause || matches!(c.value(0)?, Value::Scalar(_) | Value::Boolean(_) | Value::Tuple(_)) {
        return Err(write_equations("solve needs equations, or a matrix and a right-hand side"));
    }
    let a = c.matrix(0)?;
    let listed: Option<Vec<_>> = match c.value(1)? {
        Value::Matrix(b) if b.is_vector() => b.scalars().map(|entry| entry.as_indeterminate()).collect(),
        Value::Tuple(b) => b.values().map(Value::as_indeterminate).collect(),
        other => other.as_indeterminate().map(|x| vec![x]),
    };
    let held = if a.is_vector() { a.symbols() } else { BTreeSet::new() };
    if listed.is_some_and(|listed| listed.iter().any(|x| held.contains(x))) {
        return Err(write_equations("these look like equations and their unknowns, and not like A and b"));
    }
    let b = right_side(c, &a)?;
    Ok([a, b])
}

/// The second argument, with a row for each row of `a`. A row vector of that length stands for a column, and so does 0.
pub fn right_side(c: &mut Call, a: &AnyMatrix) -> Result<Arc<AnyMatrix>> {
    if let Value::Scalar(zero) = c.value(1)?
        && zero.is_zero()
    {
        return Ok(Arc::new(AnyMatrix::build(&zero.ring(), a.rows(), 1, c.ctl, |_, _| zero.clone())?));
    }
    match c.matrix_or_identity(1, a.rows())? {
        b if b.rows() == a.rows() => Ok(b),
        b if b.shape() == (1, a.rows()) => Ok(Arc::new(b.transpose())),
        b => {
            let rows = words::count(a.rows(), "row");
            Err(c.fault(
                1,
                Error::new(format!(
                    "a {} system needs a right-hand side of {rows}, and this one is {}",
                    a.size(),
                    b.size()
                )),
            ))
        }
    }
}

/// t1, t2, …, but for those that a system holds and those that name a variable.
fn fresh_parameters<'s, 'c>(c: &'s Call<'c>, system: [&AnyMatrix; 2]) -> impl Iterator<Item = Symbol> + use<'s, 'c> {
    let held: BTreeSet<_> = system.iter().flat_map(|side| side.taken_symbols()).collect();
    let unassigned = (1u64..).map(|k| format!("t{k}")).filter(|name| !c.host.is_assigned(name));
    unassigned.map(|name| Symbol::quoted(&name)).filter(move |t| !held.contains(t))
}

pub fn in_parameters(c: &Call, general: General, system: [&AnyMatrix; 2]) -> Result<Value> {
    let (plain, given) = (
        c.result(general.with_parameters(fresh_parameters(c, system), c.ctl)?)?,
        &system[0].symbols() | &system[1].symbols(),
    );
    let free = &plain.symbols() - &given;
    Ok(Value::solutions(plain, free, given, []))
}

fn cramer(c: &mut Call) -> Result<Value> {
    let a = c.square(0)?;
    let b = right_side(c, &a)?;
    c.result(linear::cramer(&a, &b, c.ctl)?)
}

fn work_evolution(c: &mut Call, evolution: &Evolution, page: &mut Page) -> Result<()> {
    let system = evolution.problem.first_order(&mut Notes::default(), c.ctl)?;
    working::begin(page, [&system.matrix])?;
    let entry = |(name, k): (&'static str, usize)| {
        if evolution.length.is_some() {
            Formula::indexed(name, &[k])
        } else {
            Symbol::named(name).map_or(Formula::name(name), |x| Scalar::indeterminate(x).into())
        }
    };
    let entry = |own| match evolution.problem.time {
        Time::Discrete(n) if evolution.length.is_none() => entry(own).subscripted(Scalar::indeterminate(n).into()),
        _ => entry(own),
    };
    let each = evolution.names.iter().flat_map(|name| (0..evolution.length.unwrap_or(1)).map(|k| (name.name(), k)));
    let names = Names {
        unknowns: each.map(entry).collect(),
        constants: dynamics::constants(c, evolution, system.matrix.rows()),
    };
    explain::dynamics::equations::solve(page, &evolution.problem, &system, &names)
}

fn work_cramer(c: &mut Call, page: &mut Page) -> Result<()> {
    let a = c.square(0)?;
    let [a, b] = working::begin_system(page, &a, &*right_side(c, &a)?)?;
    explain::basic::adjoint::cramer(page, &a, &b)
}

fn work_solve(c: &mut Call, page: &mut Page) -> Result<()> {
    if inequalities::are_posed(c.arguments) {
        return inequalities::work(c, page);
    }
    if let Some(evolution) = evolution(c)? {
        return work_evolution(c, &evolution, page);
    }
    if let Some(Problem::Curved(curved)) = problem(c)? {
        return polynomials::work(c, &curved, page);
    }
    let [a, b] = matrix_system(c)?;
    work_system(c, &a, &b, page)
}

fn work_nullspace(c: &mut Call, page: &mut Page) -> Result<()> {
    if maps::is_of_map(c) {
        return maps::work_kernel(c, page);
    }
    let a = c.matrix(0)?;
    work_system(c, &a, &linear::no_columns(&a, c.ctl)?, page)
}

fn work_system(c: &mut Call, given: &AnyMatrix, b: &AnyMatrix, page: &mut Page) -> Result<()> {
    if is_over_integers(c) {
        return Err(working::only_for("linear equations over a field, or mod n"));
    }
    let [a, b] = working::begin_system(page, given, b)?;
    let (ring, ctl, equations) = (a.ring(), page.ctl, posed_system(c)?);
    if let Some(posed) = equations.as_ref().filter(|posed| posed.capitals.is_empty() && posed.equated.is_none())
        && Written::of(c.arguments)?.is_some_and(|written| written.others.is_empty())
        && linear::has_field(&ring, ctl)?
    {
        let (unknowns, mut order) = (&posed.system.unknowns, Vec::from_iter(0..a.cols()));
        order.arrange_by(|&i, &j| unknowns[i].cmp_unknowns(&unknowns[j]));
        return explain::basic::systems::equations_in_order(page, [&a, &b], unknowns, &order);
    }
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
            None => explain::basic::systems::solve(page, &a, &b, working::printed(c)?.as_deref()),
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
