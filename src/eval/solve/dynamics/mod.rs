//! The arguments of `solve` where they are differential equations or recurrences, with their conditions.

mod answer;
mod evolution;
mod leibniz;
mod occurrences;

use std::collections::BTreeSet;
use std::sync::Arc;

use num_traits::ToPrimitive;

pub use self::answer::{constants, solutions};
pub use self::evolution::Evolution;
use self::evolution::{Place, Row};
use self::occurrences::Occurrence;
use crate::base::{Arrange, Error, Result, unless_refused};
use crate::eval::call::{Call, StandIns, Target, Written, stated};
use crate::eval::value::Value;
use crate::linear::dynamics::Time;
use crate::linear::equations::System;
use crate::ring::Symbol;
use crate::scalar::{AnyMatrix, Scalar};
use crate::syntax::{Expr, Kind};

/// No recurrence reaches further back.
const MOST_SHIFT: usize = 1000;

/// One equation, and where the unknowns stand in it.
struct Equation<'e> {
    sides: (&'e Expr, &'e Expr),
    occurrences: Vec<(Occurrence<'e>, Place)>,
}

impl Call<'_> {
    /// What the arguments state, if an unknown in them is differentiated or shifted.
    pub fn evolution(&mut self) -> Result<Option<Arc<Evolution>>> {
        let Some(written) = Written::of(self.arguments)?.filter(|_| self.evolution.is_none()) else {
            return Ok(self.evolution.clone());
        };
        let mut capitals = Vec::new();
        for (left, right) in &written.equations {
            [left, right].into_iter().for_each(|side| self.capital_functions(side, &mut capitals));
        }
        let marked = self.each_occurrence(&written, &capitals)?;
        let mut names = Vec::from_iter(BTreeSet::from_iter(marked.iter().flatten().map(|found| found.name)));
        names.arrange_by(Symbol::cmp_names);
        let Some(time) = self.time(&written, &marked, &names)? else {
            self.note(Vec::from_iter(written.equations.iter().filter_map(|(left, _)| self.note_on_transpose(left))));
            return Ok(None);
        };
        if let Some(extra) = written.moduli.first().or(self.clauses.first().as_ref()) {
            return Err(Error::new("a differential equation or a recurrence takes no modulus and no closing words")
                .at(extra.span));
        }
        let lists_unknowns = |list: &&Expr| {
            list.as_list().unwrap_or(vec![list]).iter().all(|item| {
                item.as_symbol()
                    .or_else(|| Symbol::named(item.as_call()?.0))
                    .is_some_and(|x| names.contains(&x) || x == time.letter())
            })
        };
        if let Some(other) = written.others.iter().find(|other| !lists_unknowns(other)) {
            return Err(Error::new("this is no equation, and no unknown of the equations").at(other.span));
        }
        let all = self.each_occurrence(&written, &names)?;
        let x = time.letter();
        let outer = self.host.bind(vec![(x.name().into(), Scalar::indeterminate(x).into())]);
        let evolution = self.evolving(&written, all, names, time);
        self.host.unbind(outer);
        Ok(Some(self.evolution.insert(Arc::new(evolution?)).clone()))
    }

    fn each_occurrence<'e>(&self, written: &Written<'e>, unknowns: &[Symbol]) -> Result<Vec<Vec<Occurrence<'e>>>> {
        let each = |&(left, right): &(&'e Expr, &'e Expr)| {
            let mut found = Vec::new();
            [left, right].into_iter().try_for_each(|side| self.occurrences(side, unknowns, &mut found)).map(|()| found)
        };
        written.equations.iter().map(each).collect()
    }

    /// With a derivative, the variable is the one that is named, or else t, or else x. A recurrence has its letter in
    /// the arguments of its unknowns.
    fn time(&mut self, written: &Written, marked: &[Vec<Occurrence>], names: &[Symbol]) -> Result<Option<Time>> {
        let all = || marked.iter().flatten();
        if all().all(|found| found.order == 0) {
            let is_shift = |argument: &&Expr| matches!(argument.kind, Kind::Sum(_));
            let letter = |argument: &Expr| argument.children().find_map(Expr::as_symbol);
            let shifted = all().filter_map(|found| found.argument).filter(is_shift).find_map(letter);
            // One call alone is more likely a product that lacks its sign.
            let recurs = |name: &Symbol| all().filter(|found| found.name == *name).count() > 1;
            return Ok(shifted.filter(|n| !names.contains(n) && names.iter().any(recurs)).map(Time::Discrete));
        }
        let first = marked.iter().find(|own| own.iter().any(|found| found.order > 0));
        let argument = first.into_iter().flatten().find_map(|found| found.argument?.as_symbol().filter(|x| !x.is_pi()));
        if let Some(named) = all().find_map(|found| found.by).or(argument) {
            return Ok(Some(Time::Continuous(named)));
        }
        let (t, x) = (Symbol::t(), Symbol::quoted("x"));
        let holds = |letter: Symbol| {
            let is_in_value = |part: &Expr| {
                part.as_name()
                    .and_then(|name| self.host.assigned(name))
                    .is_some_and(|value| value.symbols().contains(&letter))
            };
            let is_there = |side: &Expr| side.mentions(letter.name()) || side.find(&is_in_value).is_some();
            !names.contains(&letter) && written.equations.iter().any(|(left, right)| is_there(left) || is_there(right))
        };
        if !holds(t) && (holds(x) || names.contains(&t)) {
            self.note(["the variable is taken to be x".into()]);
            return Ok(Some(Time::Continuous(x)));
        }
        Ok(Some(Time::Continuous(t)))
    }

    fn place(&mut self, found: &Occurrence, time: Time) -> Result<Place> {
        let (x, refuse) = (time.letter(), |why: String| Error::new(why).at(found.node.span));
        if found.by.is_some_and(|by| by != x) || found.name == x {
            return Err(refuse(format!(
                "these equations must have one variable, which is no unknown, and that is {x}"
            )));
        }
        let point = match found.argument.map(|argument| self.host.eval(argument, None)).transpose()? {
            Some(Value::Scalar(point)) => point,
            None if matches!(time, Time::Continuous(_)) => Scalar::indeterminate(x),
            _ => return Err(refuse(format!("{} needs a scalar for its argument here", found.name))),
        };
        if !point.symbols().contains(&x) {
            return Ok(Place::Fixed(found.order, point));
        }
        let shift = point.sub(&Scalar::indeterminate(x), self.ctl)?;
        match (time, shift.as_integer().and_then(ToPrimitive::to_i64)) {
            (Time::Continuous(_), Some(0)) => Ok(Place::Running(found.order as i64)),
            (Time::Discrete(_), Some(shift)) if shift.unsigned_abs() <= MOST_SHIFT as u64 => Ok(Place::Running(shift)),
            (Time::Continuous(_), _) => {
                Err(refuse(format!("the argument of {} must be {x}, or a point without it", found.name)))
            }
            (Time::Discrete(_), _) => Err(refuse(format!(
                "the argument of {} must be {x} plus an integer up to {MOST_SHIFT}, or a point",
                found.name
            ))),
        }
    }

    /// The unknowns are scalars if that makes sense of the equations, and otherwise columns.
    fn evolving(
        &mut self,
        written: &Written,
        all: Vec<Vec<Occurrence>>,
        names: Vec<Symbol>,
        time: Time,
    ) -> Result<Evolution> {
        let mut equations = Vec::new();
        for (&sides, found) in written.equations.iter().zip(all) {
            let placed = |found| self.place(&found, time).map(|place| (found, place));
            equations.push(Equation { sides, occurrences: found.into_iter().map(placed).collect::<Result<_>>()? });
        }
        let (mut sizes, unknowns) = (BTreeSet::new(), Vec::from_iter(names.iter().map(|x| x.name())));
        for (left, right) in &written.equations {
            [left, right].into_iter().try_for_each(|side| self.sizes_in(side, &unknowns, &mut sizes))?;
        }
        let mut read = |length: Option<usize>| {
            let each = equations.iter().map(|equation| self.rows(equation, &names, length, time));
            each.collect::<Result<Vec<_>>>().map(|rows| (rows, length))
        };
        let mut found = read(None);
        for size in sizes.into_iter().filter(|&size| size > 1) {
            if found.as_ref().is_err_and(Error::is_refusal) {
                found = read(Some(size));
            }
        }
        let (rows, length) = found?;
        self.assembled(rows.into_iter().flatten().collect(), names, length, time)
    }

    fn rows(&mut self, equation: &Equation, names: &[Symbol], length: Option<usize>, time: Time) -> Result<Vec<Row>> {
        let (ctl, count) = (self.ctl, length.unwrap_or(1));
        let (mut stand_ins, mut meanings, mut symbols) = (StandIns::default(), Vec::new(), Vec::new());
        for (found, place) in &equation.occurrences {
            let first = names.iter().position(|&name| name == found.name).unwrap_or(0) * count;
            let mut entry = |k: usize| {
                let known = meanings.iter().position(|meaning| *meaning == (first + k, place.clone()));
                Scalar::indeterminate(match known {
                    Some(at) => symbols[at],
                    None => {
                        meanings.push((first + k, place.clone()));
                        symbols.push(Symbol::fresh(&place.label(found.name, length.map(|_| k))));
                        symbols[symbols.len() - 1]
                    }
                })
            };
            let entries = Vec::from_iter((0..count).map(&mut entry));
            let value = if length.is_some() {
                Value::matrix(AnyMatrix::from_scalars(count, 1, &entries, ctl)?, ctl)?
            } else {
                entries[0].clone().into()
            };
            stand_ins.put(found.node, value);
            found.apart.iter().for_each(|factor| stand_ins.put(factor, Scalar::integer(1).into()));
        }
        let outer = self.host.ledger().stand_ins.replace(stand_ins);
        let system = self.linear_in(equation.sides, &symbols, time);
        self.host.ledger().stand_ins = outer;
        let System { a, b, .. } = system?;
        let row = |i: usize| {
            let terms =
                meanings.iter().enumerate().map(|(k, (unknown, place))| (*unknown, place.clone(), a.entry(i, k)));
            Row { terms: terms.filter(|(.., c)| !c.is_zero()).collect(), right: b.entry(i, 0) }
        };
        let is_running = |(_, place): &(usize, Place)| matches!(place, Place::Running(_));
        let span = equation.sides.0.span.to(equation.sides.1.span);
        if meanings.is_empty() {
            return Err(Error::new("this equation holds no unknown function").at(span));
        }
        if !meanings.iter().all(is_running) && (meanings.iter().any(is_running) || b.symbols().contains(&time.letter()))
        {
            return Err(Error::new(format!("this mixes a value at a point with {}", time.letter()))
                .hint("a condition is an equation of its own, between values at points")
                .at(span));
        }
        Ok((0..a.rows()).map(row).collect())
    }

    /// The equation in the stand-ins. If it is not linear with constant coefficients, the first term that is not is marked.
    fn linear_in(&mut self, (left, right): (&Expr, &Expr), symbols: &[Symbol], time: Time) -> Result<System> {
        let (ctl, x) = (self.ctl, time.letter());
        let checked =
            |differences: &[Scalar]| match unless_refused(System::new(differences, &[], symbols.to_vec(), ctl))? {
                None => Err(Error::new("this is not linear in the unknowns")
                    .hint("solve takes linear equations with constant coefficients")),
                Some(system) if system.a.symbols().contains(&x) => {
                    Err(Error::new(format!("this has varying coefficients: they hold {x}"))
                        .hint("solve takes linear equations with constant coefficients"))
                }
                Some(system) => Ok(system),
            };
        let one = Written { equations: vec![(left, right)], ..Written::default() };
        let whole = checked(&stated(self.host, &one, ctl)?.differences);
        if whole.as_ref().is_err_and(Error::is_refusal) {
            let terms = |side: &'_ Expr| if matches!(side.kind, Kind::Sum(_)) { side.children().count() } else { 0 };
            for side in [left, right] {
                for term in side.children().take(terms(side)).chain([side]) {
                    let mut entries = Vec::new();
                    self.host.eval(term, None)?.each_scalar(&mut |a| {
                        entries.push(a.clone());
                        Ok(())
                    })?;
                    checked(&entries).map_err(|error| error.at(term.span))?;
                }
            }
        }
        whole.map_err(|error| error.at(left.span.to(right.span)))
    }
}
