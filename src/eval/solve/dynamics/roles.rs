//! Whether equations are differential or a recurrence, which letters are their unknowns, and which is their variable.

use std::collections::BTreeSet;

use super::occurrences::{Equation, Occurrence, letter, may_be_unknown};
use super::survey::{self, Derivative};
use super::{is_dsolve, subscripts};
use crate::base::{Arrange, Error, Result};
use crate::eval::call::Call;
use crate::eval::solve::capitals::is_free_capital;
use crate::eval::solve::equations::Written;
use crate::linear::dynamics::Time;
use crate::ring::Symbol;
use crate::syntax::{Expr, Kind};

pub struct Roles {
    /// The unknowns.
    pub names: Vec<Symbol>,
    pub time: Time,
    /// Whether the call names the variable.
    pub is_named: bool,
    /// Whether it lists the unknowns.
    pub is_listed: bool,
}

/// An item after the equations: `y`, or `y(t)` with its variable.
fn listed_item(c: &Call, item: &Expr) -> Option<(Symbol, Option<Symbol>)> {
    let unknown = |name: &str| Symbol::named(name).or(is_free_capital(c, name).then(|| Symbol::quoted(name)));
    match &item.kind {
        Kind::Name(name) => Some((unknown(name)?, None)),
        Kind::Indeterminate(x) => Some((*x, None)),
        Kind::Call { name, arguments } => match &arguments[..] {
            [x] => Some((unknown(name.trim_end_matches('_'))?, Some(letter(c, x)?))),
            _ => None,
        },
        _ => None,
    }
}

fn occurrences(equations: &[Equation]) -> impl Iterator<Item = &Occurrence> {
    equations.iter().flat_map(|equation| &equation.occurrences)
}

fn marked(equations: &[Equation]) -> BTreeSet<Symbol> {
    occurrences(equations).map(|found| found.name).collect()
}

impl Roles {
    /// `None` for equations that are neither. The terms of a recurrence that are written as names are taken out.
    pub fn of(c: &mut Call, written: &Written, equations: &mut [Equation]) -> Result<Option<Roles>> {
        let items = Vec::from_iter(written.others.iter().flat_map(|other| other.as_list().unwrap_or(vec![other])));
        let listed = Vec::from_iter(items.iter().filter_map(|item| listed_item(c, item)));
        let (names, time, is_named) = match recurrence(c, equations)? {
            Some(n) => (marked(equations), Time::Discrete(n), true),
            None => {
                let asked = listed.iter().map(|item| item.0).filter(|x| may_be_unknown(c, x.name())).collect();
                let Some((names, by)) = differentiated(c, written, equations, &asked)? else { return Ok(None) };
                let last = written.others.last().and_then(|other| other.as_symbol()).filter(|x| !names.contains(x));
                let named = by.or(listed.iter().find_map(|item| item.1)).or(argument(c, equations)).or(last);
                let x = named.unwrap_or_else(|| usual_variable(c, equations, &names));
                (names, Time::Continuous(x), named.is_some())
            }
        };
        let x = time.letter();
        let fits = |item: &Expr| {
            let is_term = |name: Symbol| names.iter().any(|y| name.name() == format!("{}_{}", y.name(), x.name()));
            listed_item(c, item)
                .is_some_and(|(y, by)| (names.contains(&y) || y == x || is_term(y)) && by.is_none_or(|by| by == x))
        };
        if let Some(other) = items.iter().find(|item| !fits(item)) {
            return Err(Error::new("this is no equation, and no unknown of the equations").at(other.span));
        }
        let mut names = Vec::from_iter(names);
        names.arrange_by(Symbol::cmp_names);
        Ok(Some(Roles { names, time, is_named, is_listed: !items.is_empty() }))
    }
}

/// The letter of a recurrence, which is shifted in the argument of an unknown.
fn recurrence(c: &Call, equations: &mut [Equation]) -> Result<Option<Symbol>> {
    let shifts = occurrences(equations).filter_map(|found| found.argument.as_ref());
    let shifts = shifts.filter(|argument| matches!(argument.kind, Kind::Sum(_)));
    let letters = shifts.flat_map(Expr::children).filter_map(|term| letter(c, term));
    let Some(n) = letters.min_by_key(|x| c.host.is_assigned(x.name())) else { return Ok(None) };
    if occurrences(equations).any(|found| found.order > 0 || found.name == n) {
        return Ok(None);
    }
    subscripts::take_running(c, equations, n)?;
    subscripts::take_fixed(equations, &Vec::from_iter(marked(equations)))?;
    // One call alone is more likely a product that lacks its sign.
    let recurs = |own: &Occurrence| occurrences(equations).filter(|found| found.name == own.name).count() > 1;
    Ok(occurrences(equations).any(|found| found.is_lowered || recurs(found)).then_some(n))
}

/// The unknowns of differential equations, and the letter that one of them is differentiated by.
fn differentiated(
    c: &mut Call,
    written: &Written,
    equations: &[Equation],
    asked: &BTreeSet<Symbol>,
) -> Result<Option<(BTreeSet<Symbol>, Option<Symbol>)>> {
    let mut names = marked(equations);
    let is_plain = names.is_empty() && !is_dsolve(c) && !equations.iter().any(|equation| equation.has_operator);
    if is_plain && (c.has_clause() || !written.moduli.is_empty()) {
        return Ok(None);
    }
    let mut all = survey::derivatives(c, equations, &Vec::from_iter(&names | asked))?;
    if is_plain {
        let is_transpose = |own: &Derivative| own.is_of_matrix || own.letters.iter().any(|x| x.needs_quotes());
        all.retain(|own| own.by.is_some() || !is_transpose(own));
        if !is_differential(&all, asked)? {
            return Ok(None);
        }
    }
    all.retain(|own| !own.letters.is_empty() && own.by.is_none_or(|x| !names.contains(&x)));
    if all.is_empty() && occurrences(equations).all(|found| found.order == 0) {
        return Ok(None);
    }
    if names.len() < equations.iter().filter(|equation| !is_condition(equation)).count()
        || all.iter().any(|own| own.is_of_matrix)
    {
        names.extend(likeliest(&all, &names, asked));
    }
    let surveyed = all.iter().filter(|own| !own.letters.is_disjoint(&names)).find_map(|own| own.by);
    let by = occurrences(equations).find_map(|found| found.by).or(surveyed);
    Ok((!names.is_empty()).then_some((names, by)))
}

fn is_condition(equation: &Equation) -> bool {
    let is_letter = |part: &Expr| part.as_symbol().is_some_and(|x| !x.is_pi());
    let is_at_number = |found: &Occurrence| found.argument.as_ref().is_some_and(|at| at.find(&is_letter).is_none());
    equation.occurrences.iter().any(is_at_number)
}

/// For a `solve` in which nothing else marks an unknown function. The derivative of what lacks the variable would be a
/// pointless 0, unless it is one of several partial ones, as at a critical point.
fn is_differential(all: &[Derivative], asked: &BTreeSet<Symbol>) -> Result<bool> {
    let may_be_unknown = |x: &Symbol| asked.is_empty() || asked.contains(x);
    let is_variable = |x: &Symbol| all.iter().any(|own| own.by == Some(*x));
    // The derivative of a·x + b lacks x, and a is still a constant.
    let is_coefficient =
        |x: &Symbol| !x.is_main() && all.iter().any(|own| own.holds_variable && own.letters.contains(x));
    let lacking = Vec::from_iter(all.iter().filter(|own| !own.holds_variable).flat_map(|own| &own.letters));
    if lacking.iter().any(|x| may_be_unknown(x) && !is_coefficient(x)) && !lacking.iter().any(|x| is_variable(x)) {
        return Ok(true);
    }
    let y = Symbol::quoted("y");
    if may_be_unknown(&y)
        && !is_variable(&y)
        && all.iter().any(|own| own.by == Some(Symbol::t()) && own.letters.contains(&y))
    {
        return Err(Error::new("it is unclear whether y depends on t").hint(
            "if it does, write dsolve in place of solve; for the partial derivative, take another letter for y or for t",
        ));
    }
    Ok(false)
}

/// The unknowns among the letters that are differentiated: those that are `asked` for, or else those of the likeliest
/// kind. A choice of too many or too few is refused later, since each unknown needs one equation.
fn likeliest(all: &[Derivative], known: &BTreeSet<Symbol>, asked: &BTreeSet<Symbol>) -> Vec<Symbol> {
    let rank = |x: &Symbol| {
        let is_bent = all.iter().any(|own| own.letters.contains(x) && !own.linear.contains(x));
        let kind = match Symbol::split(x.name()).0.as_bytes() {
            [b'u'..=b'z'] => 0,
            [b'A'..=b'Z'] => 1,
            _ if x.is_main() => 2,
            _ => 3,
        };
        // Beside other letters, an x inside exp or a power is the variable, and any letter there is a constant.
        (!asked.is_empty() && !asked.contains(x) && !known.contains(x), is_bent && (kind > 0 || x.name() == "x"), kind)
    };
    let letters = all.iter().flat_map(|own| own.letters.iter().filter(|&&x| own.by.is_some() || x != Symbol::t()));
    let best = letters.clone().chain(known).map(rank).min();
    let is_asked = |x: &Symbol| asked.contains(x) && !rank(x).1;
    letters.filter(|x| Some(rank(x)) == best || is_asked(x)).copied().collect()
}

/// The letter in `y''(x)`, from the equation of the highest order.
fn argument(c: &Call, equations: &[Equation]) -> Option<Symbol> {
    let order = |equation: &&Equation| equation.occurrences.iter().map(|found| found.order).max();
    let highest = equations.iter().rev().max_by_key(order).filter(|equation| order(equation) > Some(0))?;
    highest.occurrences.iter().find_map(|found| letter(c, found.argument.as_ref()?).filter(|x| !x.is_pi()))
}

/// t, or x if the equations hold that and no t.
fn usual_variable(c: &Call, equations: &[Equation], names: &BTreeSet<Symbol>) -> Symbol {
    let (t, x) = (Symbol::t(), Symbol::quoted("x"));
    let holds = |letter: Symbol| {
        let is_there = |part: &Expr| {
            let value = part.as_name().and_then(|name| c.host.assigned(name));
            part.as_symbol() == Some(letter) || value.is_some_and(|value| value.symbols().contains(&letter))
        };
        let arguments = occurrences(equations).filter_map(|found| found.argument.as_ref());
        let mut parts = equations.iter().flat_map(|equation| &equation.sides).chain(arguments);
        !names.contains(&letter) && parts.any(|part| part.find(&is_there).is_some())
    };
    if !holds(t) && (holds(x) || names.contains(&t)) { x } else { t }
}
