//! The arguments of `solve` where they are equations, read into a linear or a polynomial system.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::inequalities::is_inequality;
use crate::linear::varieties::PolynomialSystem;
use rustc_hash::FxHashMap;

use super::capitals::{Capital, shaped_capitals, unassigned_capitals};
use crate::base::{Arrange, Control, Error, Result, Span, prose, unless_refused, words};
use crate::eval::call::{Call, Host, Scoped};
use crate::linear::basic::equations::System;
use crate::linear::spaces::{Family, Flat, Shape};
use crate::linear::{self, General, Notes, Property};
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, AnyRing, Scalar};
use crate::syntax::{Clause, Expr, Kind};
use crate::value::{Value, operators};

/// The system that a call states.
pub struct Posed {
    /// Its unknowns are the entries of the capitals, and then the letters.
    pub system: System,
    pub capitals: Vec<Capital>,
    /// With `for all`, the coefficients that were equated: one for each equation of the system.
    pub equated: Option<Flat>,
}

/// Equations that are not linear. Their unknowns are the entries of the capitals, and then the letters.
pub struct Curved {
    pub system: PolynomialSystem,
    pub capitals: Vec<Capital>,
    /// What a question that needs a linear system says.
    pub refusal: Error,
}

#[derive(Clone)]
pub enum Problem {
    Linear(Arc<Posed>),
    Curved(Arc<Curved>),
}

/// The arguments, with the lists of equations opened.
#[derive(Default)]
pub struct Written<'e> {
    pub equations: Vec<(&'e Expr, &'e Expr)>,
    /// What names the unknowns.
    pub others: Vec<&'e Expr>,
    pub moduli: Vec<&'e Expr>,
    /// They pick among the solutions.
    pub inequalities: Vec<&'e Expr>,
}

fn holds_equation(expr: &Expr) -> bool {
    let is_list =
        matches!(expr.kind, Kind::Matrix(_) | Kind::Tuple(_) | Kind::Mod(..)) || expr.as_operation("and").is_some();
    expr.as_equation().is_some() || is_list && expr.children().any(holds_equation)
}

impl<'e> Written<'e> {
    /// `None` if there is no equation among the arguments.
    pub fn of(arguments: &'e [Expr]) -> Result<Option<Written<'e>>> {
        if !arguments.iter().any(holds_equation) {
            return Ok(None);
        }
        let mut written = Written::default();
        arguments.iter().try_for_each(|argument| written.take(argument, false))?;
        Ok(Some(written))
    }

    fn take(&mut self, expr: &'e Expr, in_list: bool) -> Result<()> {
        if let Kind::Mod(inner, modulus) = &expr.kind {
            self.moduli.push(modulus);
            return self.take(inner, in_list);
        }
        if let Some((left, right)) = expr.as_equation() {
            // In x^2 = 4 and x > 0, the = binds loosest.
            let (right, rest) = right.as_operation("and").and_then(<[Expr]>::split_first).unwrap_or((right, &[]));
            self.equations.push((left, right));
            rest.iter().try_for_each(|item| self.take(item, true))?;
        } else if let Some(items) = expr.as_operation("and") {
            items.iter().try_for_each(|item| self.take(item, true))?;
        } else if is_inequality(expr) {
            self.inequalities.push(expr);
        } else if let Some(items) = expr.as_list().filter(|_| holds_equation(expr)) {
            items.into_iter().try_for_each(|item| self.take(item, true))?;
        } else if in_list || holds_equation(expr) {
            return Err(no_equation(expr.span));
        } else {
            self.others.push(expr);
        }
        Ok(())
    }
}

fn no_equation(span: Span) -> Error {
    Error::new("this is no equation")
        .hint(prose!("write each with its =, as in ", ["solve(x + y = 3, x - y = 0)"]))
        .at(span)
}

/// The names that arithmetic alone joins in `expr`. A value forgets them where they cancel, as in `0*x`.
fn names_in<'e>(expr: &'e Expr, names: &mut BTreeSet<&'e str>) {
    names.extend(expr.as_name());
    if matches!(expr.kind, Kind::Sum(_) | Kind::Product(_) | Kind::Negate(_) | Kind::Matrix(_) | Kind::Transpose(_)) {
        expr.children().for_each(|part| names_in(part, names));
    }
}

/// The linear system that the arguments state, if there is an equation among them.
pub fn posed_system(c: &mut Call) -> Result<Option<Arc<Posed>>> {
    match problem(c)? {
        Some(Problem::Curved(curved)) => Err(curved.refusal.clone()),
        Some(Problem::Linear(posed)) => Ok(Some(posed)),
        None => Ok(None),
    }
}

pub fn problem(c: &mut Call) -> Result<Option<Problem>> {
    let Some(written) = Written::of(c.arguments)?.filter(|_| c.posed.is_none()) else {
        return Ok(c.posed.clone());
    };
    let (named, variables) = (listed_unknowns(c, &written)?, c.letters_after(Clause::ForAll)?);
    // An unknown that is asked for by name hides the variable of that name.
    let outer = c
        .host
        .bind(named.iter().chain(&variables).map(|&x| (x.name().into(), Scalar::indeterminate(x).into())).collect());
    let posed = pose(c, &written, named, &variables);
    c.host.unbind(outer);
    Ok(Some(c.posed.insert(posed?).clone()))
}

/// The letters in the list that follows the equations. A capital may stand there too, and is an unknown anyway.
fn listed_unknowns(c: &mut Call, written: &Written) -> Result<Vec<Symbol>> {
    let mut named = Vec::new();
    for &other in &written.others {
        let is_last = written.equations.iter().all(|(left, _)| left.span.start < other.span.start);
        if !is_last || matches!(other.kind, Kind::Sum(_) | Kind::Product(_)) {
            return Err(no_equation(other.span));
        }
        let is_no_list = |_, value: &Value, _| !matches!(value, Value::Matrix(v) if v.scalars().all(|a| a.as_indeterminate().is_some()));
        for item in other.as_list().unwrap_or(vec![other]) {
            let mut capitals = BTreeSet::new();
            unassigned_capitals(c, item, &mut capitals);
            if capitals.is_empty() || item.as_name().is_none() {
                named.extend(c.symbols_in(item, &is_no_list)?);
            }
        }
    }
    Ok(named)
}

fn pose(c: &mut Call, written: &Written, named: Vec<Symbol>, variables: &[Symbol]) -> Result<Problem> {
    let ctl = c.ctl;
    let sides = Vec::from_iter(written.equations.iter().flat_map(|&(left, right)| [left, right]));
    let capitals = shaped_capitals(c, &sides, &|host| stated(host, written, ctl).map(drop))?;
    let entries = Vec::from_iter(capitals.iter().flat_map(Capital::entries));
    ctl.reserve(entries.len().saturating_mul(Symbol::BYTES))?;
    let general = |capital: &Capital| {
        let entries = Vec::from_iter(capital.entries().into_iter().map(Scalar::indeterminate));
        Ok((capital.name.clone(), capital.with_entries(&entries, ctl)?))
    };
    c.host.bind(capitals.iter().map(general).collect::<Result<_>>()?);
    let (Stated { mut differences, letters }, divisors) = c.with_divisors(|call| stated(call.host, written, ctl))?;
    let mut unknowns = entries.clone();
    if !written.others.is_empty() {
        unknowns.extend(named);
    } else if capitals.iter().all(|capital| capital.shape == Shape::Scalar) {
        unknowns.extend(letters.iter().filter(|x| !variables.contains(x) && !entries.contains(x)));
        if unknowns.iter().any(|x| !x.is_pi()) {
            unknowns.retain(|x| !x.is_pi());
        }
        unknowns[entries.len()..].arrange_by(Symbol::cmp_names);
    }
    if let Some(x) = variables.iter().find(|x| unknowns.contains(x)) {
        return Err(Error::new(format!("{x} cannot be an unknown, since the equations are to hold for all {x}")));
    }
    if let Some(term) = term_of_a_sequence(&unknowns).filter(|_| written.others.is_empty()) {
        return Err(Error::new(format!(
            "{term} looks like a term of a sequence, but no other term is shifted from it"
        ))
        .hint(prose!(
            "put a subscript with a sum in brackets, as in ",
            ["solve(a_(n + 1) = 3a_n, a_0 = 2)"],
            ", or list the unknowns last"
        )));
    }
    if unknowns.is_empty() {
        return Err(no_unknown(c, &sides));
    }
    let mut equated = None;
    if !variables.is_empty() {
        let column = Family::of_columns(AnyMatrix::from_scalars(differences.len(), 1, &differences, ctl)?);
        let functions = Family { variables: variables.iter().copied().collect(), ..column };
        c.noting(|notes, ctl| functions.assume_distinct_terms(notes, ctl))?;
        let flat = functions.flat(ctl)?;
        differences = flat.matrix.listed(ctl)?;
        equated = Some(flat);
    }
    let is_constant = |divisor: &Scalar| variables.iter().all(|x| !divisor.symbols().contains(x));
    let divisors = Vec::from_iter(divisors.into_iter().filter(is_constant));
    let is_plain = differences.iter().all(|own| own.ring().moduli().is_none());
    if c.closes_with(Clause::OverReals) || is_plain && c.are_assumed_real(&unknowns) {
        let count = differences.len();
        differences = in_real_parts(differences, ctl)?;
        let given = letters.iter().copied().filter(|x| differences.len() > count && !unknowns.contains(x));
        c.host.state().notes.conditions.insert_letters(Property::Real, given);
    }
    let names = FxHashMap::from_iter(
        entries.iter().copied().zip(capitals.iter().flat_map(|capital| capital.entry_names(&letters))),
    );
    let linear = System::new(&differences, &divisors, unknowns.clone(), ctl).and_then(|system| {
        match written.inequalities.first() {
            Some(first) => Err(Error::new("this needs equations alone").at(first.span)),
            None => Ok(system),
        }
    });
    let mut system = match linear {
        Err(error) if error.is_refusal() => {
            let refusal = match &capitals[..] {
                [] if variables.is_empty() => for_all(&letters).into_iter().fold(error, Error::hint),
                [] => error,
                _ => Error::new(format!(
                    "these equations are not linear in {}",
                    words::list(capitals.iter().map(|own| &own.name), "and")
                )),
            };
            let is_listed = !written.others.is_empty() || !capitals.is_empty();
            let Some(unknowns) = (if is_listed { Some(unknowns) } else { curved_unknowns(c, unknowns, &differences)? })
            else {
                return Err(refusal);
            };
            let point = names.iter().map(|(&old, &new)| (old, Scalar::indeterminate(new))).collect();
            let [differences, divisors] = [differences, divisors]
                .map(|all| all.iter().map(|own| own.at(&point, ctl)).collect::<Result<Vec<_>>>());
            let unknowns = Vec::from_iter(unknowns.into_iter().map(|x| names.get(&x).copied().unwrap_or(x)));
            let is_distinct = BTreeSet::from_iter(&unknowns).len() == unknowns.len();
            return match PolynomialSystem::new(&differences?, &divisors?, unknowns, ctl)?.filter(|_| is_distinct) {
                Some(system) => Ok(Problem::Curved(Arc::new(Curved { system, capitals, refusal }))),
                None => {
                    Err(refusal.hint("beyond linear equations, solve takes those of polynomials and their quotients"))
                }
            };
        }
        system => system?,
    };
    if written.others.is_empty()
        && capitals.is_empty()
        && let Some(main) = main_unknowns(&system, ctl)?
    {
        system = System::new(&differences, &divisors, main, ctl)?;
    }
    for divisor in divisors {
        if divisor.symbols().iter().all(|x| !system.unknowns.contains(x)) {
            c.host.state().record_divisor(divisor);
        }
    }
    system.rename(&names, ctl)?;
    Ok(Problem::Linear(Arc::new(Posed { system, capitals, equated })))
}

/// For real unknowns, the real and the imaginary part of an equation are two.
fn in_real_parts(differences: Vec<Scalar>, ctl: &Control) -> Result<Vec<Scalar>> {
    let mut parts = Vec::new();
    for difference in differences {
        match difference.imag(ctl)? {
            imaginary if imaginary.is_zero() => parts.push(difference),
            imaginary => parts.extend([difference.real(ctl)?, imaginary]),
        }
    }
    Ok(parts)
}

/// All the letters, if there are as many equations or all are of one kind. Otherwise those among t..z, with the others
/// given. `None` if the equations are linear in those, since then either reading may be meant.
fn curved_unknowns(c: &Call, mut letters: Vec<Symbol>, differences: &[Scalar]) -> Result<Option<Vec<Symbol>>> {
    let main = Vec::from_iter(letters.iter().copied().filter(|x| x.is_latin_unknown()));
    let assumed = c.host.assumptions().0.letters();
    if differences.len() < letters.len()
        && letters.iter().any(|x| !assumed.contains(x))
        && (main.is_empty() || main.len() < letters.len())
    {
        letters.retain(|x| !assumed.contains(x) || main.contains(x));
    }
    if differences.len() >= letters.len()
        || main.len() == letters.len()
        || main.is_empty() && letters.iter().all(|x| !x.is_main())
    {
        return Ok(Some(letters));
    }
    let is_linear = unless_refused(System::new(differences, &[], main.clone(), c.ctl))?.is_some();
    Ok((!main.is_empty() && !is_linear).then_some(main))
}

fn no_unknown(c: &Call, sides: &[&Expr]) -> Error {
    let mut names = BTreeSet::new();
    sides.iter().for_each(|side| names_in(side, &mut names));
    names.retain(|name| c.host.is_assigned(name));
    let error = Error::new("these equations have no unknown");
    match names.iter().any(|name| Symbol::is_name(name)) && !c.closes_with(Clause::ForAll) {
        true => error.hint(ask_by_name(&Vec::from_iter(names))),
        false => error.hint("write == outside solve to compare two values"),
    }
}

/// Where some unknowns are left free, others than those that were taken were probably meant.
pub fn check_unknowns(c: &Call, Posed { system, capitals, equated }: &Posed, general: &General) -> Result<()> {
    let Some(written) = Written::of(c.arguments)?.filter(|_| capitals.is_empty() && general.kernel.cols() > 0) else {
        return Ok(());
    };
    let (main, others): (Vec<Symbol>, Vec<Symbol>) = system.unknowns.iter().partition(|x| x.is_main());
    if written.others.is_empty() && !main.is_empty() && !others.is_empty() {
        let (all, main) = (words::joined(&system.unknowns, ", "), words::joined(main, ", "));
        return Err(Error::new(format!("{} may be meant as given or as unknown", words::list(others, "and")))
            .hint(format!("list the unknowns last: [{main}] or [{all}]")));
    }
    match for_all(&system.a.symbols().into_iter().chain(system.unknowns.iter().copied()).collect()) {
        Some(cure) if main.is_empty() && equated.is_none() => {
            Err(Error::new("these equations leave an unknown free, unless they are meant to hold for all values")
                .hint(cure)
                .hint("to solve for some letters in terms of the others, list only those"))
        }
        _ => Ok(()),
    }
}

/// Why there may be no solution, if an unknown was meant where a variable has its name.
pub fn hidden_unknowns(c: &Call) -> Option<String> {
    let (mut written, mut names) = (Written::default(), BTreeSet::new());
    c.arguments.iter().try_for_each(|argument| written.take(argument, false)).ok()?;
    written.equations.iter().flat_map(|&(left, right)| [left, right]).for_each(|side| names_in(side, &mut names));
    names.retain(|name| Symbol::is_name(name) && matches!(c.host.assigned(name), Some(Value::Scalar(_))));
    (written.others.is_empty() && !names.is_empty()).then(|| ask_by_name(&Vec::from_iter(names)))
}

/// The a_n that stands beside an a_0, as in `a_n+1 = 3a_n, a_0 = 2`.
fn term_of_a_sequence(unknowns: &[Symbol]) -> Option<Symbol> {
    let is_numbered = |stem: &str| {
        unknowns
            .iter()
            .filter_map(|x| x.name().split_once('_'))
            .any(|(own, index)| own == stem && index.parse::<u32>().is_ok())
    };
    unknowns
        .iter()
        .copied()
        .find(|x| matches!(x.name().split_once('_'), Some((stem, "n" | "k" | "m")) if is_numbered(stem)))
}

/// The unknowns among t..z, if the equations can be solved for them whatever values the other letters have. Those are
/// then given, as a and b are in x + 2y = a, 2x + 5y = b.
fn main_unknowns(system: &System, ctl: &Control) -> Result<Option<Vec<Symbol>>> {
    let places = Vec::from_iter((0..system.unknowns.len()).filter(|&j| system.unknowns[j].is_latin_unknown()));
    if places.is_empty() || places.len() == system.unknowns.len() {
        return Ok(None);
    }
    let rank = |a: &AnyMatrix| unless_refused(linear::rank(a, "solve", &mut Notes::default(), ctl));
    let (main, all) = (rank(&system.a.columns(&places, ctl)?)?, rank(&system.a)?);
    Ok((main.is_some() && main == all).then(|| places.iter().map(|&j| system.unknowns[j]).collect()))
}

/// What to write if equations in these letters were meant to hold for all values of the variable among them.
fn for_all(letters: &BTreeSet<Symbol>) -> Option<String> {
    let (main, others): (Vec<Symbol>, Vec<Symbol>) = letters.iter().filter(|x| !x.is_pi()).partition(|x| x.is_main());
    let ([x], [_, ..]) = (&main[..], &others[..]) else { return None };
    Some(format!("to equate the coefficients of {x}, close the call with \"for all {x}\""))
}

/// What the equations make zero, and the letters that they are written with.
pub struct Stated {
    pub differences: Vec<Scalar>,
    pub letters: BTreeSet<Symbol>,
}

pub fn stated(host: &mut dyn Host, written: &Written, ctl: &Control) -> Result<Stated> {
    let mut differences = Vec::new();
    let mut held = BTreeSet::new();
    let mut names = BTreeSet::new();
    let moduli = written.moduli.iter().map(|modulus| host.modulus(modulus)).collect::<Result<Vec<_>>>()?;
    for &(left, right) in &written.equations {
        let here = |error: Error| error.at(left.span.to(right.span));
        let [a, b] = [host.meant(left, None)?, host.meant(right, None)?];
        if a.set_letters().zip(b.set_letters()).is_some_and(|(a, b)| !a.free.is_disjoint(&b.free)) {
            return Err(here(
                Error::new("each of these sets has parameters of its own, though they are named alike")
                    .hint(prose!(["intersect(…)"], " gives what two sets share")),
            ));
        }
        let sides = [a.laid_like(&b, ctl)?, b.laid_like(&a, ctl)?];
        host.state().letters.check(&[&a, &b]).map_err(here)?;
        held.extend(sides.iter().flat_map(Value::symbols));
        [left, right].into_iter().for_each(|side| names_in(side, &mut names));
        let difference = difference_of(&sides, ctl);
        let reduced = moduli.iter().fold(difference, |value, n| value?.reduced(n, ctl));
        match reduced.and_then(Value::sized).map_err(here)? {
            Value::Matrix(a) => differences.extend(a.listed(ctl)?),
            Value::Scalar(a) => differences.push(a),
            other => return Err(here(other.no_arithmetic())),
        }
    }
    held.extend(names.into_iter().filter(|name| host.is_letter(name)).filter_map(Symbol::named));
    let bound = AnyRing::common(differences.iter().map(Scalar::ring))?.bound_symbols();
    Ok(Stated { differences, letters: &held - &bound })
}

fn fit(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Matrix(a), Value::Matrix(b)) => a.shape() == b.shape(),
        _ => matches!(a, Value::Scalar(_)) == matches!(b, Value::Scalar(_)),
    }
}

fn ask_by_name(assigned: &[&str]) -> String {
    let names: Vec<_> = assigned.iter().filter(|name| Symbol::is_name(name)).take(8).collect();
    let verb = if names.len() == 1 { "has a value" } else { "have values" };
    format!(
        "{} {verb} already; to solve for a name all the same, list the unknowns last, as in [x, y]",
        words::list(names, "and")
    )
}

/// The left side of an equation less its right side.
pub fn difference_of(sides: &[Value; 2], ctl: &Control) -> Result<Value> {
    match sides {
        // A 0 beside a matrix is a matrix of zeros.
        [a @ Value::Matrix(_), Value::Scalar(zero)] | [Value::Scalar(zero), a @ Value::Matrix(_)] if zero.is_zero() => {
            a.map(ctl, |entry| entry.sub(zero, ctl))
        }
        [Value::Matrix(a), b @ Value::Scalar(_)] if a.shape() == (1, 1) => {
            operators::add(&a.entry(0, 0).into(), true, b, ctl)
        }

        [a, b] if a.ring().is_some() && b.ring().is_some() && !fit(a, b) => Err(Error::new(format!(
            "the sides of an equation need one shape, and these are {} and {}",
            a.description(),
            b.description()
        ))
        .hint(prose!(
            "a small letter is a scalar; for a column of unknowns write ",
            ["solve(A, b)"],
            ", or a capital, as in ",
            ["solve(A*X = b)"]
        ))),
        [a, b] => operators::add(a, true, b, ctl),
    }
}
